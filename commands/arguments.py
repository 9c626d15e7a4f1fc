"""The kinds of numeric argument. Every one goes through `core.reader`."""

from typing import Annotated

from gmpy2 import mpq, mpz

from ijuconsole.core import reader
from ijuconsole.core.errors import IjuError, excerpt
from ijuconsole.core.reals.base import Number
from ijuconsole.values import Value, to_text
from ijuconsole.values.approximation import Approximation
from ijuconsole.verbs import Kind


def _native(word: Value) -> reader.Source:
    """A number that is already native stays so; any other value is read from its text."""
    if type(word) in (str, int, mpz, mpq):
        return word
    return word.fraction if isinstance(word, Approximation) else to_text(word)


def read_integer(word: Value) -> mpz:
    return reader.read_integer(_native(word))


def read_rational(word: Value) -> mpq:
    return reader.read_rational(_native(word))


def read_real(word: Value) -> Number:
    return reader.read_real(_native(word))


def at_least(least: int) -> Kind:
    def read(word: Value) -> mpz:
        number = read_integer(word)
        if number < least:
            got = excerpt(word if isinstance(word, str) else reader.sketch(number))
            raise IjuError(f'expected an integer of at least {least} but got "{got}"')
        return number

    return Kind(read, "N")


Integer = Annotated[mpz, Kind(read_integer, "N")]
Natural = Annotated[mpz, at_least(0)]
Positive = Annotated[mpz, at_least(1)]
Rational = Annotated[mpq, Kind(read_rational, "X")]
Real = Annotated[Number, Kind(read_real, "X")]
