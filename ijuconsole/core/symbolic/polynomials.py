"""Polynomials in x over the rationals: FLINT's, with their sizes checked and their text."""

import math
from collections.abc import Sequence

from flint import fmpq, fmpq_poly
from gmpy2 import mpq, mpz

from ..pairing import in_pairs
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits
from ..rationals import coprime

X = fmpq_poly([0, 1])
ZERO = fmpq_poly()
ONE = fmpq_poly([1])
# FLINT keeps a machine word for every power of x, even where the coefficient is 0.
_DIGITS_PER_SLOT = 19
_SHORT_QUOTIENT = 8


def constant(number: mpq) -> fmpq_poly:
    return fmpq_poly([int(number.numerator)], int(number.denominator))


def from_rationals(coefficients: Sequence[mpq]) -> fmpq_poly:
    """From the lowest up."""
    return fmpq_poly([fmpq(int(each.numerator), int(each.denominator)) for each in coefficients])


def as_rational(number: fmpq) -> mpq:
    return coprime(mpz(int(number.p)), mpz(int(number.q)))


def value_at(polynomial: fmpq_poly, point: int) -> mpq:
    _prepare(1, _height(polynomial) + polynomial.degree() * math.log2(int(abs(point)) or 1))
    return as_rational(polynomial(int(point)))


def reversed_to(polynomial: fmpq_poly, degree: int) -> fmpq_poly:
    """x^degree * p(1/x)."""
    return fmpq_poly(polynomial.coeffs()[::-1]).left_shift(degree - polynomial.degree())


def digits_in(polynomial: fmpq_poly) -> float:
    """An upper estimate of the room that it takes."""
    return len(polynomial) * (_height(polynomial) * DIGITS_PER_BIT + _DIGITS_PER_SLOT)


def _height(polynomial: fmpq_poly) -> int:
    return int(polynomial.numer().height_bits() + polynomial.denom().bit_length())


def _prepare(slots: float, bits: float) -> None:
    digits = slots * (bits * DIGITS_PER_BIT + _DIGITS_PER_SLOT)
    check_digits(digits, "the polynomial")
    work.expect(digits * work.GCD)


def product(a: fmpq_poly, b: fmpq_poly) -> fmpq_poly:
    _prepare(len(a) + len(b), _height(a) + _height(b))
    return a * b


def matrix_product(m: tuple[fmpq_poly, ...], n: tuple[fmpq_poly, ...]) -> tuple[fmpq_poly, ...]:
    """Of two 2x2 matrices, by rows."""
    return tuple(
        product(m[row], n[column]) + product(m[row + 1], n[column + 2])
        for row in (0, 2)
        for column in (0, 1)
    )


def term_matrix(terms: Sequence[fmpq_poly]) -> tuple[fmpq_poly, ...]:
    """The last two convergents as (p, p1, q, q1), by a product tree."""
    matrices: list[tuple[fmpq_poly, ...]] = [(term, ONE, ONE, ZERO) for term in terms]
    return in_pairs(matrix_product, matrices) if matrices else (ONE, ZERO, ZERO, ONE)


def expect_factoring(polynomial: fmpq_poly) -> None:
    """Announce the search for its factors or its roots."""
    work.expect(len(polynomial) ** 3 * (1 + _height(polynomial) / 30) ** 2 * 2e-6)


def check_power(base: fmpq_poly, exponent: int) -> None:
    """Refuse a power that would pass the size limit."""
    times = min(as_size(exponent), 1e300)
    _prepare(max(0, base.degree()) * times + 1, times * _growth(base))


def power(base: fmpq_poly, exponent: int) -> fmpq_poly:
    """For an exponent that is not negative."""
    if base.degree() <= 0 and base[0] in (-1, 0, 1):
        return base ** (exponent and 2 - exponent % 2)
    check_power(base, exponent)
    # FLINT would expand a binomial such as 0 + x in full, with every binomial coefficient.
    low = next(degree for degree in range(len(base)) if base[degree])
    return (base.right_shift(low) ** exponent).left_shift(low * exponent)


def quotient(a: fmpq_poly, b: fmpq_poly) -> fmpq_poly:
    """a // b, whose coefficients can grow with each step of the long division."""
    slots = len(a) - len(b) + 1
    bits: float = _height(a) + _height(b)
    if slots > _SHORT_QUOTIENT:
        lower = b.truncate(b.degree()) / b.leading_coefficient()
        bits += slots / (b.degree() - lower.degree()) * _growth(lower)
    _prepare(max(slots, 1), bits)
    return a // b


def _growth(factor: fmpq_poly) -> float:
    """At most how many bits a product with `factor` adds to a coefficient."""
    weight = sum(map(abs, factor.numer().coeffs())) * factor.denom()
    return math.log2(int(weight) or 1)


def root_part(radicand: fmpq_poly) -> fmpq_poly:
    """The polynomial part of the square root of a monic polynomial of even degree."""
    half = radicand.degree() // 2
    root = ONE.left_shift(half)
    # Newton's method: each step doubles the number of leading coefficients that are right.
    for _ in range(half.bit_length()):
        root = (root + quotient(radicand, root)) / 2
    return root


def format_polynomial(polynomial: fmpq_poly) -> str:
    """As in `-1/4*x^2+x+3/8`."""
    terms = [_monomial(each, degree) for degree, each in enumerate(polynomial.coeffs()) if each]
    return "".join(reversed(terms)).removeprefix("+") or "0"


def _monomial(coefficient: fmpq, degree: int) -> str:
    sign, size = "-" if coefficient < 0 else "+", abs(coefficient)
    if degree == 0:
        return f"{sign}{size}"
    variable = "x" if degree == 1 else f"x^{degree}"
    return f"{sign}{variable}" if size == 1 else f"{sign}{size}*{variable}"
