"""Equalities that hold whatever the parts are: x as a rational function of them, multiplied out.

The parts can first be rewritten. With exp(u) and exp(iu) for each term u of an argument, every
addition formula of the circular and hyperbolic functions is plain algebra, and a rational multiple
of pi gives a root of unity. Logarithms of rationals become sums over coprime integers.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

from gmpy2 import mpq, mpz, remove

from ..balls import library
from ..base import ONE, ZERO, Number, Product, Real, Sum
from ..graph import walk
from ..nodes import PI, Applied, E
from ..surd import Surd
from .separation import coprime_basis

Quotient = tuple[Any, Any]  # of two polynomials; the second is not zero at our numbers

_MOST_UNKNOWNS = 200
_HALF_TURN = True, PI
_MOST_STEPS_IN_A_HALF_TURN = 10_000
# Whether the argument is an angle; and the value from t = p/q = exp(argument, times i if so).
_BY_EXPONENTIALS: dict[str, tuple[bool, Callable[[Any, Any, Any], Quotient]]] = {
    "exp": (False, lambda p, q, i: (p, q)),
    "sinh": (False, lambda p, q, i: (p * p - q * q, 2 * p * q)),
    "cosh": (False, lambda p, q, i: (p * p + q * q, 2 * p * q)),
    "tanh": (False, lambda p, q, i: (p * p - q * q, p * p + q * q)),
    "coth": (False, lambda p, q, i: (p * p + q * q, p * p - q * q)),
    "sin": (True, lambda p, q, i: (p * p - q * q, 2 * i * p * q)),
    "cos": (True, lambda p, q, i: (p * p + q * q, 2 * p * q)),
    "tan": (True, lambda p, q, i: (p * p - q * q, i * (p * p + q * q))),
}


def holds_identically(x: Real, is_open: Callable[[Real], bool]) -> bool:
    """Whether x is zero as an identity, looking only into the parts that are open."""
    numerator = Expansion(x, is_open, rewriting=True).numerator
    return numerator is not None and bool(numerator.is_zero())


def constant_value(x: Real) -> mpq | None:
    """The rational that x is as an identity, if it is one."""
    found = Expansion(x, bool, rewriting=True)
    if found.numerator is None:
        return None
    top, bottom = found.numerator, found.reduced(found.denominator)
    if top.is_zero():
        return ZERO
    ratio = top.leading_coefficient() / bottom.leading_coefficient()
    return mpq(int(ratio.p), int(ratio.q)) if top == ratio * bottom else None


def _exponential_form(part: Real) -> tuple[str, dict[Number, mpq]] | None:
    """The function's name, and its argument as multiples of its terms, 1 among them."""
    if part is E:
        return "exp", {ONE: ONE}
    if not isinstance(part, Applied) or part.function.name not in _BY_EXPONENTIALS:
        return None
    [argument] = part.arguments
    constant, terms = argument.as_sum() if isinstance(argument, Real) else (argument, {})
    return part.function.name, dict([(ONE, constant), *terms.items()])


def _logged(part: Real) -> mpq | None:
    """The rational of which the part is the natural logarithm."""
    is_log = isinstance(part, Applied) and part.function.name == "log"
    argument = part.key[2] if is_log else None
    return argument if isinstance(argument, mpq) else None


class Expansion:
    """x over one denominator. `numerator` is a polynomial in `unknowns`; None if they are many.

    Without `rewriting`, the unknowns are the parts of x that are neither sums nor products.
    """

    def __init__(self, x: Real, is_open: Callable[[Real], bool], rewriting: bool) -> None:
        def is_arithmetic(node: Real) -> bool:
            return isinstance(node, Sum | Product) and is_open(node)

        nodes = walk(x, is_arithmetic) if is_arithmetic(x) else []
        parts = {part: None for node in nodes for part in node.operands if not is_arithmetic(part)}
        # Each unknown, with the coefficients of its equation if it has one.
        self._equations: dict[Any, Sequence[int] | None] = {}
        self._steps: dict[tuple[bool, Number], int] = {}
        self._bases: list[mpz] = []
        self._rewriting = rewriting
        self._choose_unknowns(list(parts))
        self.unknowns = list(self._equations)
        self.numerator: Any = None
        if not nodes or len(self.unknowns) > _MOST_UNKNOWNS:
            return
        self._ring = library().fmpq_mpoly_ctx.get(("t", len(self.unknowns)))
        self._symbols = dict(zip(self.unknowns, self._ring.gens(), strict=True))
        self._quotients = {part: self._part(part) for part in parts}
        for node in nodes:
            self._quotients[node] = self._quotient(node)
        top, self.denominator = self._quotients[x]
        self.numerator = self.reduced(top)

    def reduced(self, polynomial: Any) -> Any:
        """Its remainder by the equations of the unknowns."""
        for unknown, equation in self._equations.items():
            if equation:
                symbol = self._symbols[unknown]
                polynomial %= sum(int(n) * symbol**power for power, n in enumerate(equation) if n)
        return polynomial

    def _choose_unknowns(self, parts: list[Real]) -> None:
        logged: list[mpz] = []
        for part in parts:
            if not self._rewriting:
                self._equations[part] = part.polynomial
            elif form := _exponential_form(part):
                # The unknown is the exponential of the fraction of a term that all multiples share.
                for term, multiple in form[1].items():
                    key = _BY_EXPONENTIALS[form[0]][0], term
                    self._steps[key] = math.lcm(self._steps.get(key, 2), int(multiple.denominator))
                    self._equations[key] = None
            elif (number := _logged(part)) is not None:
                logged += number.numerator, number.denominator
            elif isinstance(part, Surd):
                self._equations["sqrt", part.d] = -part.d, 0, 1
            else:
                self._equations[part] = part.polynomial
        self._bases = coprime_basis(logged)
        self._equations |= {("log", base): None for base in self._bases}
        if 0 < self._steps.get(_HALF_TURN, 0) <= _MOST_STEPS_IN_A_HALF_TURN:
            order = 2 * self._steps[_HALF_TURN]
            self._equations[_HALF_TURN] = library().fmpz_poly.cyclotomic(order).coeffs()
        elif self._steps:
            self._equations["i"] = 1, 0, 1

    def _part(self, part: Real) -> Quotient:
        symbols, one = self._symbols, self._constant(ONE)
        if part in symbols:
            return symbols[part], one
        if isinstance(part, Surd):
            return self._constant(part.a) + self._constant(part.b) * symbols["sqrt", part.d], one
        if (x := _logged(part)) is not None:
            counts = {
                n: remove(x.numerator, n)[1] - remove(x.denominator, n)[1] for n in self._bases
            }
            return sum(count * symbols["log", n] for n, count in counts.items() if count), one
        form = _exponential_form(part)
        assert form is not None
        is_angle, formula = _BY_EXPONENTIALS[form[0]]
        powers = [
            ((symbols[is_angle, term], one), int(multiple * self._steps[is_angle, term]))
            for term, multiple in form[1].items()
        ]
        i = (
            symbols["i"]
            if "i" in symbols
            else symbols[_HALF_TURN] ** (self._steps[_HALF_TURN] // 2)
        )
        return formula(*self._product(powers), i)

    def _constant(self, number: mpq) -> Any:
        return self._ring.constant(library().fmpq(int(number.numerator), int(number.denominator)))

    def _quotient(self, node: Real) -> Quotient:
        if isinstance(node, Product):
            return self._product([(self._quotients[real], n) for real, n in node.factors.items()])
        assert isinstance(node, Sum)
        top, bottom = self._constant(node.constant), self._constant(ONE)
        for real, multiple in node.terms.items():
            above, below = self._quotients[real]
            common = bottom.gcd(below)
            top = top * (below / common) + self._constant(multiple) * above * (bottom / common)
            bottom *= below / common
        return top, bottom

    def _product(self, powers: list[tuple[Quotient, int]]) -> Quotient:
        top = bottom = self._constant(ONE)
        for quotient, exponent in powers:
            above, below = quotient[:: 1 if exponent > 0 else -1]
            top, bottom = top * above ** abs(exponent), bottom * below ** abs(exponent)
        return top, bottom
