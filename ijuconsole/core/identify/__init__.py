"""Guesses at what a decimal is. Lattice reduction proposes; certified arithmetic checks."""

import math
import re
from collections.abc import Iterator, Sequence

from flint import arb, fmpq, fmpq_poly, fmpz_poly
from gmpy2 import mpq, mpz

from ..euclid import simplest
from ..interval import Interval
from ..notation.literals import NUMBER, as_expression
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT
from ..rationals import from_decimal, magnitude
from ..reals.base import Number, Real
from ..reals.decide import enclose, enclosures
from ..reals.recognize import exact_form
from ..symbolic.polynomials import format_polynomial
from .forms import closed_form, named, over_basis
from .relations import is_surprising, relations, working_with

USUAL_DEGREE = 24
_EXACT_INPUT_DIGITS = 60
_DIGITS_PER_UNKNOWN = 12  # that are worked out for an exact input, if -degree or -basis asks
# Further digits only check a guess.
_MOST_FORM_DIGITS = 80
_MOST_POLYNOMIAL_DIGITS = 250
_MOST_DIGITS_PER_UNKNOWN = 100
_EVERY_DEGREE = 16
_MOST_MAGNITUDE = 100


def plausible_range(text: str, x: Number, unknowns: int = 0) -> Interval:
    """Where the number meant by `text`, which reads as x, may lie: its digits cut or rounded."""
    literal = NUMBER.fullmatch(as_expression(text).lstrip("+-"))
    if isinstance(x, Real) or literal is None or not literal["fraction"] or literal["period"]:
        if not isinstance(x := exact_form(x), Real):
            return Interval(x, x)
        bits = int((_EXACT_INPUT_DIGITS + unknowns * _DIGITS_PER_UNKNOWN) / DIGITS_PER_BIT)
        rough = next((each for each in enclosures(x) if not each.holds(mpq(0))), None)
        return enclose(x, bits + (max(0, -magnitude(rough.lo or rough.hi)) if rough else 0))
    places = sum(map(str.isdigit, literal["fraction"])) - mpz(literal["tens"] or 0)
    unit = from_decimal(mpz(1), -places)
    found = Interval(abs(x) - unit / 2, abs(x) + unit, False, True)
    return found.negated() if x < 0 else found


def guesses(
    interval: Interval, degree: int | None = None, basis: Sequence[tuple[str, Number]] = ()
) -> list[str]:
    """Forms whose values lie in the interval, and that are clearly shorter than its digits."""
    fraction = simplest(interval)
    if interval.is_point or not fraction:
        return [str(fraction)] if _cost(fraction) < 1000 else []
    known = (interval.accuracy() + magnitude(fraction)) * DIGITS_PER_BIT
    fractions = [str(fraction)] if _cost(fraction) <= max(2.5, 0.7 * known) else []
    if _cost(fraction) <= known / 2 and not basis or known < 2:
        return fractions
    work.expect(math.inf)
    related = form = polynomial = None
    if basis:
        with working_with(interval, _bits(known, _MOST_DIGITS_PER_UNKNOWN * (len(basis) + 2))) as x:
            related = over_basis(x, [named(*each) for each in basis], interval)
    if _cost(fraction) > known / 2 and abs(magnitude(fraction)) <= _MOST_MAGNITUDE:
        if not related:
            with working_with(interval, _bits(known, _MOST_FORM_DIGITS)) as x:
                form = closed_form(x, min(known, _MOST_FORM_DIGITS), interval)
        # Beside a form with pi or a logarithm, a polynomial would be the less likely guess.
        if degree or set(re.findall("[a-z]+", related or form or "")) <= {"sqrt", "root", "phi"}:
            polynomial = _polynomial(interval, known, degree)
    found = [related, form, *fractions, polynomial and f"a root of {polynomial}"]
    return list(dict.fromkeys(filter(None, found))) or _scaled_guesses(interval, fraction)


def _bits(known: float, most: float) -> int:
    return int(min(known + 2, most) / DIGITS_PER_BIT)


def _cost(fraction: mpq) -> float:
    """The digits that it takes to write a fraction."""
    bits: int = fraction.numerator.bit_length() + fraction.denominator.bit_length() - 1
    return bits * DIGITS_PER_BIT


def _scaled_guesses(interval: Interval, inside: mpq) -> list[str]:
    """A very large or small number may be a simple one times a power of ten."""
    exponent = round(magnitude(inside) * DIGITS_PER_BIT)
    if abs(exponent) < 3:
        return []
    exponent -= abs(inside) < from_decimal(mpz(1), exponent)
    scale = from_decimal(mpz(1), -exponent)
    found = guesses(interval._replace(lo=interval.lo * scale, hi=interval.hi * scale), degree=1)
    factors = [f"({each})" if re.search(".[-+]", each) else each for each in found[:1]]
    return [f"{each}*1e{exponent}".removeprefix("1*") for each in factors]


def _polynomial(interval: Interval, known: float, most: int | None) -> str | None:
    """An irreducible polynomial of a degree from 2 to `most` with a root in the interval."""
    digits = _MOST_POLYNOMIAL_DIGITS if most is None else _MOST_DIGITS_PER_UNKNOWN * (most + 1)
    # Past this degree, even coefficients of -1, 0 and 1 would fit any number.
    highest = min(USUAL_DEGREE if most is None else most, int(2 * known))
    with working_with(interval, _bits(known, digits)) as x:
        powers = [x**power for power in range(highest + 1)]
        for degree in _degrees(highest):
            work.progress(f"trying degree {degree}")
            relation = next(relations(powers[: degree + 1]), [])
            for factor, _ in fmpz_poly(relation).factor()[1]:
                if factor.degree() > 1 and _fits(factor, powers, interval):
                    return format_polynomial(fmpq_poly(factor))
    return None


def _degrees(highest: int) -> Iterator[int]:
    """A search at one degree finds those below it too, if there are digits to spare."""
    degree = 2
    while degree < highest:
        yield degree
        degree += 1 if degree < _EVERY_DEGREE else degree // 4
    if highest >= 2:
        yield highest


def _fits(polynomial: fmpz_poly, powers: list[arb], interval: Interval) -> bool:
    if not is_surprising(list(map(int, polynomial.coeffs())), powers):
        return False
    low, high = (polynomial(fmpq(int(end.numerator), int(end.denominator))) for end in interval[:2])
    return bool(low * high <= 0)
