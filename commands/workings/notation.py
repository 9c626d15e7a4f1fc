"""Numbers, terms and formulas as they are written within a working."""

from collections.abc import Sequence
from itertools import islice

from gmpy2 import mpq

from ijuconsole.core.cf.bihomographic import value_of
from ijuconsole.core.cf.gosper import homographic
from ijuconsole.core.cf.periods import find_period
from ijuconsole.core.cf.terms import iter_terms
from ijuconsole.core.errors import DivisionByZero, Undecided
from ijuconsole.core.matrices import Matrix
from ijuconsole.core.notation.brackets import bracket_form
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.digits import format_real
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.core.reals.surd import Surd
from ijuconsole.render.document import written

_DIGITS = 10
_OPENING_TERMS = 10
_UNCERTAIN = "not certain"


def decimal(x: Number, digits: int = _DIGITS) -> str:
    try:
        return format_real(x, digits)
    except Undecided:
        return _UNCERTAIN


def shown(x: Number) -> str:
    """Exactly if it is a rational or a surd, else by its first digits."""
    x = exact_form(x)
    if isinstance(x, mpq):
        return written(x.numerator if x.denominator == 1 else x)
    return str(x) if isinstance(x, Surd) else decimal(x)


def ratio(numerator: int, denominator: int) -> str:
    """As it stands: not reduced, and even over 0."""
    return f"{written(numerator)}/{written(denominator)}"


def factor(number: int) -> str:
    """In parentheses if it is negative."""
    return f"({written(number)})" if number < 0 else written(number)


def remainder_after(x: Number, prefix: Matrix) -> str:
    """What is left of x once the terms of this matrix are taken out."""
    p, p1, q, q1 = prefix
    try:
        return shown(value_of(homographic(q1, -p1, -q, p), x, None))
    except DivisionByZero:
        return "infinity"
    except Undecided:
        return _UNCERTAIN


def bracketed(terms: Sequence[int], goes_on: bool = False) -> str:
    """The bracket form of the first few terms."""
    return bracket_form(terms[:_OPENING_TERMS], open_ended=goes_on or len(terms) > _OPENING_TERMS)


def opening_terms(x: Number) -> str:
    """How the continued fraction of x begins."""
    if isinstance(x, Surd) and (found := find_period(x, _OPENING_TERMS)):
        return bracket_form(found.head, found.period)
    terms: list[int] = []
    try:
        terms.extend(islice(iter_terms(x), _OPENING_TERMS + 1))
    except Undecided:
        return bracketed(terms, goes_on=True) if terms else decimal(x)
    return bracketed(terms)


def linear(coefficients: Sequence[int], names: Sequence[str]) -> str:
    """A sum such as `2xy - x + 3`."""
    text = ""
    for coefficient, name in zip(coefficients, names, strict=True):
        if coefficient:
            size = "" if abs(coefficient) == 1 and name else written(abs(coefficient))
            text += f" {'-' if coefficient < 0 else '+'} {size}{name}"
    return ("-" if text.startswith(" -") else "") + text[3:] or "0"


def quotient(top: Sequence[int], bottom: Sequence[int], names: Sequence[str]) -> str:
    """One `linear` sum over another, with only the parentheses that it needs."""
    above, below = linear(top, names), linear(bottom, names)
    if below == "1":
        return above
    above = f"({above})" if " " in above else above
    return f"{above}/{below if len(below) == 1 or below.isdigit() else f'({below})'}"
