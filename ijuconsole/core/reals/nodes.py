"""The expressions that are evaluated with Arb."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

from ..rationals import height
from .base import Number, Real

if TYPE_CHECKING:
    from flint import arb


def _ball_of(number: Number, precision: int) -> "arb":
    from .balls import rational_ball

    return number.ball(precision) if isinstance(number, Real) else rational_ball(number)


class _Compound(Real):
    def _derive(self, *operands: Number) -> None:
        reals = [operand for operand in operands if isinstance(operand, Real)]
        self._inherit(reals, sum(height(each) for each in operands if not isinstance(each, Real)))


class Sum(_Compound):
    """A rational plus rational multiples of distinct reals."""

    def __init__(self, constant: mpq, terms: frozenset[tuple[Real, mpq]]) -> None:
        super().__init__(constant, terms)
        self.constant, self.terms = constant, terms
        self._derive(constant, *(part for term in terms for part in term))

    def _evaluate(self, precision: int) -> "arb":
        total = _ball_of(self.constant, precision)
        for real, coefficient in self.terms:
            total += real.ball(precision) * _ball_of(coefficient, precision)
        return total


class Product(_Compound):
    """Distinct numbers to integer powers. A factor with a negative power is not zero."""

    def __init__(self, factors: frozenset[tuple[Number, int]]) -> None:
        super().__init__(factors)
        self.factors = factors
        self._derive(*(factor for factor, _ in factors))
        self.size += sum(exponent.bit_length() for _, exponent in factors)

    def _evaluate(self, precision: int) -> "arb":
        from flint import arb

        above, below = arb(1), arb(1)
        for factor, exponent in self.factors:
            value = _power(_ball_of(factor, precision), abs(exponent))
            if exponent > 0:
                above *= value
            else:
                below *= value
        return above / below


def _power(ball: "arb", exponent: int) -> "arb":
    # Arb's own power is nan for a ball that holds zero.
    result = ball
    for bit in bin(exponent)[3:]:
        result = result * result * ball if bit == "1" else result * result
    return result


class Root(_Compound):
    """The positive `index`th root of a positive number."""

    def __init__(self, radicand: Number, index: int) -> None:
        super().__init__(radicand, index)
        self.radicand, self.index = radicand, index
        self._derive(radicand)

    def _evaluate(self, precision: int) -> "arb":
        ball = _ball_of(self.radicand, precision)
        return ball.sqrt() if self.index == 2 else ball.root(self.index)


_BALL_FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    "abs": abs,
    "log2": lambda ball: ball.log_base(2),
    "log10": lambda ball: ball.log_base(10),
}


class Function(_Compound):
    """One of Arb's functions, by the name of its method, inside its domain."""

    def __init__(self, name: str, argument: Number) -> None:
        super().__init__(name, argument)
        self.name, self.argument = name, argument
        self._derive(argument)
        self.algebraic = False
        self.slow = self.slow or name in ("gamma", "zeta")

    def _evaluate(self, precision: int) -> "arb":
        ball = _ball_of(self.argument, precision)
        special = _BALL_FUNCTIONS.get(self.name)
        result: arb = special(ball) if special else getattr(ball, self.name)()
        return result


class Constant(Real):
    """One of Arb's constants, by the name of its method."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.name = name

    def _evaluate(self, precision: int) -> "arb":
        from flint import arb

        result: arb = getattr(arb, self.name)()
        return result
