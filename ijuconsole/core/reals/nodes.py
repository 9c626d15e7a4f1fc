"""Roots, constants and the values of functions."""

import sys
from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

from ..rationals import height
from .balls import library
from .base import Number, Real, Speller, ball_of, raised

if TYPE_CHECKING:
    from flint import arb

RISING, FALLING = 1, -1
ANY_NUMBER = sys.maxsize
_LONGEST_POWER_BITS = 1 << 20


class Root(Real):
    """The positive `index`th root of a positive number."""

    def __init__(self, radicand: Number, index: int) -> None:
        self.radicand, self.index = radicand, index
        self._inherit(0 if isinstance(radicand, Real) else height(radicand))

    def _evaluate(self, precision: int) -> "arb":
        ball = ball_of(self.radicand, precision)
        return ball.sqrt() if self.index == 2 else ball.root(self.index)

    def _raised(self, exponent: int) -> Number | None:
        power, rest = divmod(exponent, self.index)
        if rest:
            return None
        if isinstance(self.radicand, Real):
            return raised(self.radicand, power)
        return self.radicand**power if self.size * abs(power) < _LONGEST_POWER_BITS else None

    def spelled(self, text_of: Speller) -> str:
        radicand = text_of(self.radicand)
        return f"sqrt({radicand})" if self.index == 2 else f"root({radicand},{self.index})"


class Constant(Real):
    """A constant, by its name in `calc` and the name of Arb's method."""

    def __init__(self, name: str, method: str, slow: bool = False) -> None:
        self.name, self._method, self.slow = name, method, slow

    def _evaluate(self, precision: int) -> "arb":
        result: arb = getattr(library().arb, self._method)()
        return result

    def spelled(self, text_of: Speller) -> str:
        return self.name


PI, E = Constant("pi", "pi"), Constant("e", "const_e")
EULER = Constant("euler", "const_euler")

_declared: dict[tuple[str, str], "Function"] = {}


class Function:
    """All that is known of one function; `applying.apply` gives its value.

    `enclose` maps balls to a ball, which is not finite outside the domain. `domain` raises for
    numbers outside it. `exact` gives the value in a simpler form, or None; a function that is
    defined by others has only that. `trend` says that a function of one argument is monotone on
    its domain, an interval. `calcium` is its text for the prover, and `spelling` its text for
    `calc` if it has no name there: both have {0}, {1} ... for the arguments.
    """

    def __init__(
        self,
        name: str,
        enclose: Callable[..., "arb"] | None = None,
        *,
        domain: Callable[..., object] | None = None,
        exact: Callable[..., Number | None] | None = None,
        trend: int = 0,
        arity: tuple[int, int] = (1, 1),
        slow: bool = False,
        calcium: str | Callable[..., str | None] | None = None,
        spelling: str | None = None,
    ) -> None:
        self.name, self.enclose, self.domain, self.exact = name, enclose, domain, exact
        self.trend, self.arity, self.slow = trend, arity, slow
        self.calcium, self.spelling = calcium, spelling
        # A worker may have imported the declaring module when the console has not.
        self._module: str = sys._getframe(1).f_globals["__name__"]
        _declared[self._module, name] = self

    def __reduce__(self) -> tuple[Any, ...]:
        return _find_function, (self._module, self.name)


def _find_function(module: str, name: str) -> Function:
    import_module(module)
    return _declared[module, name]


class Applied(Real):
    """A function's value at arguments inside its domain."""

    def __init__(self, function: Function, *arguments: Number) -> None:
        self.function, self.arguments, self.slow = function, arguments, function.slow
        self._inherit(sum([height(each) for each in arguments if isinstance(each, mpq)]))
        self.algebraic = False

    def _evaluate(self, precision: int) -> "arb":
        assert self.function.enclose is not None
        return self.function.enclose(*[ball_of(each, precision) for each in self.arguments])

    def spelled(self, text_of: Speller) -> str:
        texts = list(map(text_of, self.arguments))
        if self.function.spelling:
            return self.function.spelling.format(*(f"({text})" for text in texts))
        return f"{self.function.name}({','.join(texts)})"


def argument_of(function: Function, x: Number) -> Number | None:
    """The y for which x is written function(y)."""
    return x.arguments[0] if isinstance(x, Applied) and x.function is function else None
