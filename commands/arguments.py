"""The kinds of numeric argument. Every one goes through `core.notation.reader`."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING, Annotated, Any, TypeGuard

from gmpy2 import mpq, mpz

from ijuconsole.core.errors import IjuError
from ijuconsole.core.integers import Whole
from ijuconsole.core.notation import reader
from ijuconsole.core.plumbing import work
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.base import Real as RealNumber
from ijuconsole.values import Value
from ijuconsole.values.spliced import Spliced, Template
from ijuconsole.verbs import SMALL_BITS, Kind

from .operands import expression_text, native, spliced_reader

if TYPE_CHECKING:
    from ijuconsole.core.cf.sequences import TermSequence


_SECONDS_PER_TERM = 5e-7
_FEW_TERMS = 1000
_INTEGER_TYPES = frozenset({int, mpz})
_TERM_BREAK = re.compile(r"[\w)]\s+[-+]?[\w(.…]")  # a space that no operator bridges


def read_integer(word: Value) -> mpz:
    return reader.read_integer(native(word))


def read_rational(word: Value) -> mpq:
    return reader.read_rational(native(word))


def _is_read(word: Value) -> TypeGuard[Number]:
    """Whether a word is already the number that reading it would give."""
    if isinstance(word, RealNumber):
        return word.known is None and not word.rational
    return type(word) is mpq


def read_real(word: Value) -> Number:
    return word if _is_read(word) else reader.read_real(native(word))


@lru_cache(maxsize=256)
def _may_list_terms(template: Template) -> bool:
    """Whether a word such as "$a -$b" or "\\[$a;$b]" has the shape of a sequence of terms."""
    shape = "1".join(template).strip()
    return shape[:1] + shape[-1:] == "[]" or bool(_TERM_BREAK.search(shape))


def _spliced_terms(template: Template) -> Callable[..., Value]:
    if _may_list_terms(template):
        return lambda *values: expression_text(Spliced(template, values))
    return spliced_reader(template)


def _native_terms(word: Value) -> reader.Source:
    if type(word) is Spliced and _may_list_terms(word.template):
        word = expression_text(word)
    if isinstance(word, (list, str)) and len(word) > _FEW_TERMS:
        work.expect(len(word) * _SECONDS_PER_TERM)  # now, so that a long list is read only once
    if type(word) is list and len(word) > 1 and _INTEGER_TYPES.issuperset(map(type, word)):
        return word
    return native(word)


def read_sequence(word: Value) -> "TermSequence":
    return reader.read_sequence(_native_terms(word))


def read_terms_or_real(word: Value) -> "TermSequence | Number":
    return word if _is_read(word) else reader.read_terms_or_real(_native_terms(word))


def read_fraction(word: Value) -> Number:
    found = read_terms_or_real(word)
    return found if isinstance(found, (mpq, RealNumber)) else found.value()


def numeric(read: Callable[[Value], Any], label: str) -> Kind:
    """The kind of a word that `read` takes as one number, through `operands.native`."""
    return Kind(read, label, splice=spliced_reader)


def terms_or_number(read: Callable[[Value], Any], label: str) -> Kind:
    """The kind of a word that `read` passes to one of the readers of terms above."""
    return Kind(read, label, splice=_spliced_terms)


def at_least(least: int) -> Kind:
    def read(word: Value) -> mpz:
        number = read_integer(word)
        if number < least:
            got = reader.sketch(native(word))
            raise IjuError(f'expected an integer of at least {least} but got "{got}"')
        return number

    return numeric(read, "N")._replace(from_int=mpz, least=least)


def _unconverted(kind: Kind) -> Kind:
    """An integer's kind that gives a small one as an `int`."""

    def read(word: Value) -> Whole:
        assert kind.read is not None
        number = kind.read(word)
        return int(number) if number.bit_length() < SMALL_BITS else number

    return kind._replace(read=read, from_int=int)


def _read_base(word: Value) -> int:
    base = read_integer(word)
    if not 2 <= base <= 36:
        got = reader.sketch(native(word))
        raise IjuError(f'expected an integer from 2 to 36 but got "{got}"')
    return int(base)


Base = Annotated[int, numeric(_read_base, "B")]
_INTEGER = numeric(read_integer, "N")._replace(from_int=mpz)
Integer = Annotated[mpz, _INTEGER]
Natural = Annotated[mpz, at_least(0)]
Positive = Annotated[mpz, at_least(1)]
# The same three for a verb that takes an `int` as well as an `mpz`, which saves a loop time.
Int = Annotated[Whole, _unconverted(_INTEGER)]
NaturalInt = Annotated[Whole, _unconverted(at_least(0))]
PositiveInt = Annotated[Whole, _unconverted(at_least(1))]
Rational = Annotated[mpq, numeric(read_rational, "X")._replace(from_int=mpq, as_is=mpq)]
Real = Annotated[Number, numeric(read_real, "X")._replace(from_int=mpq, as_is=mpq)]
# For the cf verbs, where a list of integers is a continued fraction.
Fraction = Annotated[Number, terms_or_number(read_fraction, "X")._replace(from_int=mpq, as_is=mpq)]
