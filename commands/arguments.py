"""The kinds of numeric argument. Every one goes through `core.notation.reader`."""

from typing import TYPE_CHECKING, Annotated

from gmpy2 import mpq, mpz

from ijuconsole.core.errors import IjuError
from ijuconsole.core.notation import reader
from ijuconsole.core.plumbing import work
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.base import Real as RealNumber
from ijuconsole.values import Value
from ijuconsole.verbs import Kind

from .operands import native

if TYPE_CHECKING:
    from ijuconsole.core.cf.sequences import TermSequence


_SECONDS_PER_TERM = 5e-7


def read_integer(word: Value) -> mpz:
    return reader.read_integer(native(word))


def read_rational(word: Value) -> mpq:
    return reader.read_rational(native(word))


def read_real(word: Value) -> Number:
    return reader.read_real(native(word))


def _native_terms(word: Value) -> reader.Source:
    if isinstance(word, list | str):
        work.expect(len(word) * _SECONDS_PER_TERM)  # now, so that a long list is read only once
    if type(word) is list and len(word) > 1 and set(map(type, word)) <= {int, mpz}:
        return word
    return native(word)


def read_sequence(word: Value) -> "TermSequence":
    return reader.read_sequence(_native_terms(word))


def read_terms_or_real(word: Value) -> "TermSequence | Number":
    return reader.read_terms_or_real(_native_terms(word))


def read_fraction(word: Value) -> Number:
    found = read_terms_or_real(word)
    return found if isinstance(found, mpq | RealNumber) else found.value()


def at_least(least: int) -> Kind:
    def read(word: Value) -> mpz:
        number = read_integer(word)
        if number < least:
            got = reader.sketch(native(word))
            raise IjuError(f'expected an integer of at least {least} but got "{got}"')
        return number

    return Kind(read, "N")


Integer = Annotated[mpz, Kind(read_integer, "N")]
Natural = Annotated[mpz, at_least(0)]
Positive = Annotated[mpz, at_least(1)]
Rational = Annotated[mpq, Kind(read_rational, "X")]
Real = Annotated[Number, Kind(read_real, "X")]
# For the cf verbs, where a list of integers is a continued fraction.
Fraction = Annotated[Number, Kind(read_fraction, "X")]
