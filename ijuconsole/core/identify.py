"""Guesses at the closed form of a decimal. mpmath proposes; certified arithmetic checks."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import mpmath
from flint import fmpq_poly, fmpz_poly
from gmpy2 import mpq, mpz

from .errors import IjuError
from .euclid import simplest
from .interval import Interval
from .notation.expressions import evaluate, parse
from .notation.literals import NUMBER, as_expression
from .plumbing import work
from .plumbing.limits import DIGITS_PER_BIT
from .poly.polynomials import format_polynomial
from .rationals import from_decimal, magnitude
from .reals.base import Number, Real
from .reals.decide import compare, enclose
from .reals.recognize import exact_form
from .reals.spelling import spell

_EXACT_INPUT_BITS = 200
_MOST_SEARCH_DIGITS = 80
_MOST_DEGREE = 8
_CONSTANT_SETS = [[], ["pi"], ["e"], ["log(2)"], ["pi^2"], ["sqrt(pi)"], ["euler"], ["catalan"]]
_CONSTANT_SETS += [["apery"], ["sqrt(2)", "sqrt(3)"], ["pi", "e"], ["log(2)", "log(3)"]]


def plausible_range(text: str, x: Number) -> Interval:
    """Where the number meant by `text`, which reads as x, may lie: its digits cut or rounded."""
    literal = NUMBER.fullmatch(as_expression(text).lstrip("+-"))
    if literal is None or not literal["fraction"] or literal["period"] or literal["more"]:
        return enclose(x, _EXACT_INPUT_BITS) if isinstance(x, Real) else Interval(x, x)
    places = sum(map(str.isdigit, literal["fraction"])) - mpz(literal["tens"] or 0)
    unit = from_decimal(mpz(1), -places)
    found = Interval(abs(x) - unit / 2, abs(x) + unit, False, True)
    return found.negated() if x < 0 else found


def guesses(interval: Interval) -> list[str]:
    """Forms whose values lie in the interval, and that are shorter than its digits."""
    fraction = simplest(interval)
    if interval.is_point or not fraction:
        return [str(fraction)] if _cost(fraction) < 1000 else []
    known = (interval.accuracy() + magnitude(fraction)) * DIGITS_PER_BIT
    fractions = [str(fraction)] if _cost(fraction) <= max(2.5, 0.7 * known) else []
    if _cost(fraction) <= known / 2 or known < 2 or abs(magnitude(fraction)) > 100:
        return fractions
    work.expect(float("inf"))
    digits = min(known, _MOST_SEARCH_DIGITS)
    with mpmath.workdps(max(30, int(digits) + 10)):
        middle = (interval.lo + interval.hi) / 2
        near = mpmath.mpf(int(middle.numerator)) / int(middle.denominator)
        tolerance = abs(near) * mpmath.mpf(10) ** -digits
        polynomial = next(_polynomials(near, tolerance, digits, interval), None)
        form = _closed_form(near, tolerance, digits, interval)
    return [each for each in (form, *fractions, polynomial and f"a root of {polynomial}") if each]


def _cost(fraction: mpq) -> float:
    """The digits that it takes to write a fraction."""
    bits: int = fraction.numerator.bit_length() + fraction.denominator.bit_length() - 1
    return bits * DIGITS_PER_BIT


def _closed_form(near: Any, tolerance: Any, digits: float, interval: Interval) -> str | None:
    """The shortest form in the first set of constants that has one."""
    largest = int(min(1000, 10 ** (digits / 3) + 2))
    for done, names in enumerate(_CONSTANT_SETS):
        work.progress("trying constants", done / len(_CONSTANT_SETS))
        # Given a dict, mpmath takes the keys as labels, and evaluates no text.
        values = {f"({name})": _approximately(name) for name in names}
        proposals = []
        with suppress(TypeError):  # mpmath's own slip, when a loose tolerance makes log(x) zero
            proposals = mpmath.identify(near, values, tolerance * 10, largest, full=True)
        forms = [form for text in proposals if (form := _verified(text, interval))]
        shortest = min(forms, key=_symbols, default=None)
        # A form with as many symbols as the number has digits would fit any number.
        if shortest and _symbols(shortest) <= max(2, 0.6 * digits):
            return shortest
    return None


def _verified(proposal: str, interval: Interval) -> str | None:
    with suppress(IjuError):
        value = exact_form(evaluate(parse(proposal)))
        if isinstance(value, Real) and compare(value, interval.lo) > 0 > compare(
            value, interval.hi
        ):
            return spell(value)
    return None


def _symbols(text: str) -> int:
    return len(re.findall(r"[0-9]|[a-z]+", text))


def _approximately(text: str) -> Any:
    low = enclose(evaluate(parse(text)), mpmath.mp.prec + 10).lo
    return mpmath.mpf(int(low.numerator)) / int(low.denominator)


def _polynomials(near: Any, tolerance: Any, digits: float, interval: Interval) -> Iterator[str]:
    for degree in range(2, _MOST_DEGREE + 1):
        largest = int(10 ** (0.7 * digits / (degree + 1)))
        slack = tolerance * largest * degree * max(1, abs(near)) ** (degree - 1)
        powers = [near**power for power in range(degree + 1)]
        found = largest > 1 and mpmath.pslq(powers, slack, largest + 1, maxsteps=10_000)
        for factor, _ in fmpz_poly(found).factor()[1] if found else ():
            coefficients = [mpz(int(each)) for each in factor.coeffs()]
            low, high = (_value_at(coefficients, end) for end in interval[:2])
            if factor.degree() > 1 and low * high <= 0:
                yield format_polynomial(fmpq_poly(factor))


def _value_at(coefficients: list[mpz], x: mpq) -> mpq:
    return sum(coefficient * x**power for power, coefficient in enumerate(coefficients))
