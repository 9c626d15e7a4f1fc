"""The real roots of a polynomial with rational coefficients, as exact numbers."""

from collections.abc import Iterator
from functools import cmp_to_key
from itertools import pairwise

from flint import arb, arb_poly, fmpq_poly, fmpz_poly
from gmpy2 import mpq

from ..errors import IjuError
from ..plumbing import work
from ..reals.arithmetic import root
from ..reals.base import Number, Real, Speller, multiply
from ..reals.decide import compare
from ..reals.surd import square_root
from ..symbolic import formulas
from ..symbolic.polynomials import expect_factoring
from .zeros import Isolated, narrowed

_SHIFT = fmpz_poly([1, 1])


class Algebraic(Real):
    """A real root of an irreducible polynomial. The least has `place` 1."""

    algebraic = True

    def __init__(self, polynomial: tuple[int, ...], place: int, where: Isolated) -> None:
        self.polynomial, self._place, self._where = polynomial, place, where
        self._coefficients = list(polynomial)
        self.size = sum(each.bit_length() for each in polynomial)

    def _evaluate(self, precision: int) -> arb:
        work.expect(len(self._coefficients) * (precision * 3e-8 + 1e-5))
        whole = fmpz_poly(self._coefficients)
        value, slope = arb_poly(whole), arb_poly(whole.derivative())
        return narrowed(value, slope, self._where, precision)

    def spelled(self, text_of: Speller) -> str:
        formula = formulas.polynomial([*map(mpq, self._coefficients)], formulas.X)
        return f"rootof({formulas.text_of(formula, text_of)},{self._place})"


def real_roots(polynomial: fmpq_poly) -> list[Number]:
    """Each once, from the least."""
    expect_factoring(polynomial)
    roots = [
        each for factor, _ in polynomial.numer().factor()[1] for each in _of_irreducible(factor)
    ]
    return sorted(roots, key=cmp_to_key(compare))


def root_of(polynomial: fmpq_poly, place: int | None) -> Number:
    """The only real root, or the one at this place from the least."""
    if not polynomial:
        raise IjuError("every number is a root of 0")
    roots = real_roots(polynomial)
    has = f"the polynomial has {len(roots) or 'no'} real root{'s' * (len(roots) > 1)}"
    if place is None and len(roots) > 1:
        raise IjuError(f"{has}: choose one with rootof(POLY, n), where 1 is the smallest")
    if not 1 <= (1 if place is None else place) <= len(roots):
        raise IjuError(f"{has}, so n must be from 1 to {len(roots)}" if roots else has)
    return roots[(place or 1) - 1]


def _of_irreducible(factor: fmpz_poly) -> list[Number]:
    coefficients = tuple(map(int, factor.coeffs()))
    (c, *middle, a), degree = coefficients, factor.degree()
    if degree == 2:
        b = middle[0]
        roots = [square_root(mpq(b * b - 4 * a * c))] if b * b > 4 * a * c else []
        return [(each * side - b) / (2 * a) for each in roots for side in (-1, 1)]
    if not any(middle):
        sides = (1,) if degree % 2 else (-1, 1) if c < 0 else ()
        return [multiply(root(mpq(-c, a), degree), side) for side in sides]
    mirrored = factor(fmpz_poly([0, -1]))
    spans = sorted(
        [*((-high, -low) for low, high in _positive_roots(mirrored)), *_positive_roots(factor)]
    )
    # The leading coefficient is positive, so the polynomial rises through its last root.
    return [
        Algebraic(coefficients, place, Isolated(*span, (len(spans) - place) % 2 == 0))
        for place, span in enumerate(spans, 1)
    ]


def _positive_roots(polynomial: fmpz_poly) -> Iterator[tuple[mpq, mpq]]:
    """An interval around each, by Descartes' rule of signs and bisection. None is rational."""
    degree, lead = polynomial.degree(), abs(polynomial.leading_coefficient()).bit_length()
    sizes = (
        -((lead - 1 - abs(c).bit_length()) // (degree - i))
        for i, c in enumerate(polynomial.coeffs()[:-1])
    )
    exponent = max(0, *sizes) + 1  # Fujiwara's bound
    # Each polynomial has the roots that lie in its interval, moved to lie between 0 and 1.
    pending = [(polynomial(fmpz_poly([0, 2**exponent])), mpq(0), mpq(2**exponent))]
    seconds = 0.0
    while pending:
        moved, low, width = pending.pop()
        work.expect(seconds := seconds + 3e-5 + degree**2 * moved.height_bits() * 1e-10)
        coefficients = moved.coeffs()
        signs = [each > 0 for each in fmpz_poly(coefficients[::-1])(_SHIFT).coeffs() if each]
        changes = sum(before != after for before, after in pairwise(signs))
        if changes == 1:
            yield low, low + width
        elif changes:
            left = fmpz_poly([each << degree - i for i, each in enumerate(coefficients)])
            left /= left.content()
            pending += (left, low, width / 2), (left(_SHIFT), low + width / 2, width / 2)
