"""The one reader of numbers. It never runs a command or reads a variable."""

import re
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING, Any, TypeAlias

from gmpy2 import mpq, mpz

from ..errors import IjuError, Undecided, excerpt
from ..plumbing.limits import DIGITS_PER_BIT
from ..rationals import quick_rational
from ..reals.base import Number, Real

if TYPE_CHECKING:
    from ..cf.sequences import TermSequence

Source: TypeAlias = Any  # text, or an int, an mpz, an mpq or a Real

# Two or more integers; but in "1 000 000" the zeros show that the spaces group digits.
_LIST = re.compile(r"[+-]?[0-9]++(?:\s++[+-]?(?:0|[1-9][0-9]*+))++(?:\s*+(?:\.\.\.|…))?")
_LIST_WITH_GROUP = re.compile(r"(?:[+-]?[0-9]++\s++)++\(.*\)", re.DOTALL)
# All in parentheses, 2k is a rule's term and not 2000.
_RULE = re.compile(r"\((?=.*[0-9]k\b)(?:[^()]|\([^()]*\))*+\)", re.DOTALL)
_BRACKETED = re.compile(r"\[\s*[-+(]*\s*[0-9][^][]*+\]")


def read_real(word: Source, expected: str = "a number", integer_expected: bool = False) -> Number:
    if type(word) is not str:
        return word if isinstance(word, Real) else mpq(word)
    quick = quick_rational(word)
    if quick is not None:
        return quick
    from .expressions import evaluate, parse
    from .literals import as_expression
    from .syntax import NotAnExpression

    try:
        return evaluate(parse(as_expression(word, integer_expected)))
    except NotAnExpression as error:
        reason = f": {error}" if word.strip() else ""
        raise NotAnExpression(f'expected {expected} but got "{excerpt(word)}"{reason}') from None


def read_rational(word: Source) -> mpq:
    return _rational(word, "a rational number", integer_expected=False)


def read_integer(word: Source) -> mpz:
    if type(word) is str:
        if len(word) < 600 and word.isascii() and word.isdigit():
            return mpz(word)
    elif type(word) is not mpq and not isinstance(word, Real):
        return mpz(word)
    number = _rational(word, "an integer", integer_expected=True)
    if number.denominator != 1:
        raise IjuError(f'expected an integer but got "{sketch(word)}"')
    return number.numerator


def _rational(word: Source, expected: str, integer_expected: bool) -> mpq:
    number = read_real(word, expected, integer_expected)
    if not isinstance(number, Real):
        return number
    from ..reals.deferring import required
    from ..reals.recognize import exact_form, looks_rational

    exact = required(number) if number.rational else exact_form(number, surds=False)
    if not isinstance(exact, Real):
        return exact
    problem = f'expected {expected} but got "{sketch(word)}"'
    if exact.partial:
        raise Undecided(f"{problem}, which is known only in part: cannot decide its exact value")
    if looks_rational(exact):
        raise Undecided(f"{problem}: cannot decide whether it is exactly rational")
    raise IjuError(f"{problem}, which is not known to be rational")


@cache
def _sequence_type() -> "type[TermSequence]":
    from ..cf.sequences import TermSequence

    return TermSequence


def read_sequence(word: Source) -> "TermSequence":
    """A list of terms or the bracket form; a list may also be given as its integers."""
    if type(word) is not str:
        return _sequence_type()(word if type(word) is list else [read_integer(word)])
    from .brackets import parse_sequence
    from .expressions import evaluate
    from .syntax import NotAnExpression

    try:
        return parse_sequence(word, evaluate)
    except NotAnExpression as error:
        raise IjuError(f'expected a list of terms but got "{excerpt(word)}": {error}') from None


def read_terms_or_real(word: Source) -> "TermSequence | Number":
    """A list of terms or a bracket form as its terms; any other word as a number."""
    if _is_plain_sequence(word):
        return read_sequence(word)
    if type(word) is not str:
        return read_real(word)
    from .syntax import NotAnExpression

    try:
        return read_real(word)
    except NotAnExpression:
        # Such as {1 1e3 2} or (2k), which are lists only because they are no expressions.
        if re.search(r"\s|^\(", word.strip()):
            with suppress(IjuError):
                return read_sequence(word)
        raise


def _is_plain_sequence(word: Source) -> bool:
    """Whether a word that may be a number is written as a list of terms or in brackets."""
    if type(word) is not str:
        return type(word) is list
    word = word.replace("−", "-").strip()
    return any(form.fullmatch(word) for form in (_LIST, _LIST_WITH_GROUP, _RULE, _BRACKETED))


def sketch(word: Source) -> str:
    """A word for a message: a short piece of a text, or a number without converting a huge one."""
    if type(word) is str:
        return excerpt(word)
    if isinstance(word, Real):
        from ..reals.digits import format_real

        return format_real(word, 30)
    bits = max(word.numerator.bit_length(), word.denominator.bit_length())
    if bits < 2000:
        return excerpt(str(word))
    return f"a {'negative ' * (word < 0)}number of about {int(bits * DIGITS_PER_BIT):,} digits"
