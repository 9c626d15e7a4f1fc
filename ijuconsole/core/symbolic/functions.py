"""Rational and quadratic functions of x: the values of continued fractions of polynomials.

Each is a Laurent series in 1/x. Its polynomial part plays the floor, and a square root is the
series whose leading coefficient is positive.
"""

import math
import operator
from collections.abc import Iterator

from flint import fmpq, fmpq_poly
from gmpy2 import mpq

from ..errors import DivisionByZero, IjuError
from ..pairing import in_pairs
from . import formulas
from .formulas import Formula, NoFormula
from .polynomials import (
    ONE,
    ZERO,
    X,
    as_rational,
    check_power,
    constant,
    expect_factoring,
    format_polynomial,
    power,
    product,
    quotient,
    root_part,
)


class Function:
    """(a + b*sqrt(d))/c in lowest terms. c and d are monic; d is squarefree, or 1 if b = 0."""

    __slots__ = ("a", "b", "c", "d")

    def __init__(
        self, a: fmpq_poly, c: fmpq_poly = ONE, b: fmpq_poly = ZERO, d: fmpq_poly = ONE
    ) -> None:
        if not c:
            raise DivisionByZero
        if not c.is_one():
            common = c.gcd(a).gcd(b) * c.leading_coefficient()
            a, b, c = a / common, b / common, c / common
        self.a, self.b, self.c, self.d = a, b, c, d if b else ONE

    @property
    def is_rational(self) -> bool:
        return not self.b

    @property
    def is_polynomial(self) -> bool:
        return self.is_rational and self.c.is_one()

    @property
    def degree(self) -> float:
        """Of a rational function."""
        return int(self.a.degree() - self.c.degree()) if self.a else -math.inf

    def __bool__(self) -> bool:
        return bool(self.a or self.b)

    def shares_field(self, other: "Function") -> bool:
        return self.is_rational or other.is_rational or self.d == other.d

    def _radicand(self, other: "Function") -> fmpq_poly:
        if not self.shares_field(other):
            raise IjuError("an expression may hold the square root of only one polynomial")
        return self.d if self.b else other.d

    def __neg__(self) -> "Function":
        return Function(-self.a, self.c, -self.b, self.d)

    def __add__(self, other: "Function") -> "Function":
        if self.is_polynomial and other.is_polynomial:
            return Function(self.a + other.a)
        a = product(self.a, other.c) + product(other.a, self.c)
        b = product(self.b, other.c) + product(other.b, self.c)
        return Function(a, product(self.c, other.c), b, self._radicand(other))

    def __sub__(self, other: "Function") -> "Function":
        return self + -other

    def __mul__(self, other: "Function") -> "Function":
        if self.is_polynomial and other.is_polynomial:
            return Function(product(self.a, other.a))
        d = self._radicand(other)
        a = product(self.a, other.a) + product(product(self.b, other.b), d)
        b = product(self.a, other.b) + product(self.b, other.a)
        return Function(a, product(self.c, other.c), b, d)

    def __truediv__(self, other: "Function") -> "Function":
        return self * other.reciprocal()

    def reciprocal(self) -> "Function":
        a, b, c, d = self.a, self.b, self.c, self.d
        if not b:
            return Function(c, a)
        return Function(product(a, c), product(a, a) - product(product(b, b), d), -product(b, c), d)

    def __pow__(self, exponent: int) -> "Function":
        if exponent < 0:
            return self.reciprocal() ** -exponent
        if self.is_rational:
            return Function(power(self.a, exponent), power(self.c, exponent))
        for part in (self.a, self.b, self.c, self.d):
            check_power(part, exponent)
        result = Function(ONE)
        for bit in f"{exponent:b}":
            result = result * result * self if bit == "1" else result * result
        return result

    def sqrt(self) -> "Function":
        if not self.is_rational:
            raise IjuError("a square root may not hold another")
        if not self:
            return self
        whole = product(self.a, self.c)
        leading = whole.leading_coefficient()
        if whole.degree() % 2 or leading < 0 or not (leading.p * leading.q).is_square():
            raise IjuError(
                "a square root has polynomial terms only if its degree is even and its leading"
                " coefficient is a square"
            )
        outside, inside = ONE * (leading.p * leading.q).isqrt() / leading.q, ONE
        for factor, count in whole.factor_squarefree()[1]:
            monic = factor / factor.leading_coefficient()
            outside, inside = outside * power(monic, count // 2), inside * power(monic, count % 2)
        if inside.is_one():
            return Function(outside, self.c)
        return Function(ZERO, self.c, outside, inside)

    def terms(self) -> Iterator[fmpq_poly]:
        """The continued fraction: finite for a rational function, else endless."""
        return self.euclid() if self.is_rational else (term for term, _, _ in self.tails())

    def euclid(self, depth: float = math.inf) -> Iterator[fmpq_poly]:
        """The terms of a rational function whose convergents have denominators of lower degree."""
        # The tail is scale * a/b. Kept monic, the remainders have coefficients of linear length;
        # only the scale's grows as the square of the count of terms.
        a, b, scale = self.a, self.c, fmpq(1)
        while self.c.degree() - b.degree() < depth:
            whole = quotient(a, b)
            yield whole * scale
            if not (rest := a - whole * b):
                return
            leading = rest.leading_coefficient()
            a, b, scale = b, rest / leading, 1 / (scale * leading)

    def tails(self) -> Iterator[tuple[fmpq_poly, fmpq_poly, fmpq_poly]]:
        """Each term of a quadratic function, with the p and q of its tail (p + w)/q."""
        # Here w = b*c*sqrt(d), and q divides w^2 - p^2.
        factor = product(self.b, self.c)
        square = product(product(factor, factor), self.d)
        leading = factor.leading_coefficient()
        root = root_part(square / leading**2) * leading
        p, q = product(self.a, self.c), product(self.c, self.c)
        while True:
            term = quotient(p + root, q)
            yield term, p, q
            p = term * q - p
            q = (square - product(p, p)) / q

    def __str__(self) -> str:
        """With integer coefficients above and below, unless it is a polynomial."""
        a, b, c = self.a, self.b, self.c
        if not self.is_polynomial:
            scale = a.denom().lcm(b.denom()).lcm(c.denom())
            a, b, c = a * scale, b * scale, c * scale
        top = format_polynomial(a)
        if b:
            factor = {"1": "", "-1": "-"}.get(format_polynomial(b), _grouped(b, "+-") + "*")
            root = f"{factor}sqrt({format_polynomial(self.d)})"
            top = f"{top}+{root}".replace("+-", "-") if a else root
        if c.is_one():
            return top
        if a:
            top = f"({top})" if b else _grouped(a, "+-")
        return f"{top}/{_grouped(c, '+-*')}"


def function_of(formula: Formula, variable: Formula = formulas.X) -> Function:
    """A formula in that variable with + - * /, whole powers, and perhaps one square root."""
    operation, operands = formula.operation, formula.operands
    if formula == variable:
        return Function(X)
    if formula.is_constant:
        if formula.rational is None:
            raise NoFormula("its coefficients and exponents must be rational")
        return Function(constant(formula.rational))
    if operation in ("+", "*"):
        parts = [function_of(each, variable) for each in operands]
        return in_pairs(operator.add if operation == "+" else operator.mul, parts)
    if operation != "^":
        raise NoFormula(f"{variable.operation} may stand only under + - * / ^ and sqrt")
    exponent = operands[1].rational
    if exponent is None or exponent.denominator > 2:
        raise NoFormula("an exponent must be an integer")
    base = function_of(operands[0], variable)
    return (base if exponent.denominator == 1 else base.sqrt()) ** int(exponent.numerator)


def factors_of(formula: Formula) -> Iterator[tuple[list[mpq], int]]:
    """Of a rational function of x: the coefficients of each irreducible factor, and its power."""
    function = function_of(formula)
    for part, side in ((function.a, 1), (function.c, -1)):
        expect_factoring(part)
        unit, factors = part.factor()
        yield [as_rational(unit)], side
        yield from (([*map(as_rational, each.coeffs())], side * n) for each, n in factors)


def _grouped(polynomial: fmpq_poly, operators: str) -> str:
    """Its text, in parentheses if it holds one of these operators."""
    text = format_polynomial(polynomial)
    return f"({text})" if any(each in text[1:] for each in operators) else text
