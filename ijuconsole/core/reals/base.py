"""The type of a real number that is not known to be rational."""

from typing import TYPE_CHECKING, Any, TypeAlias

from gmpy2 import mpq

from ..interval import Interval

if TYPE_CHECKING:
    from flint import arb


class Real:
    """An immutable expression that can be enclosed at any precision.

    It has + - * / with other reals and with rationals, but no order and no numeric equality:
    those may be undecidable, and belong to `decide`. `==` compares expressions.
    """

    partial = False  # known only in part, so that precision stops helping
    algebraic = False  # built from rationals and roots, so that equality can be decided
    slow = False  # holds a function whose cost grows much faster than its precision
    size = 0  # bits of the rationals in it: a measure of how close a coincidence may be

    def __init__(self, *arguments: Any) -> None:
        self._arguments = arguments
        self._hash: int | None = None
        self._best: tuple[int, arb] | None = None

    def _inherit(self, operands: "list[Real]", size: int = 0) -> None:
        self.partial = any(operand.partial for operand in operands)
        self.algebraic = all(operand.algebraic for operand in operands)
        self.slow = any(operand.slow for operand in operands)
        self.size = size + sum(operand.size for operand in operands)

    def ball(self, precision: int) -> "arb":
        """A ball that holds the number. FLINT's context is already set to `precision`."""
        if self._best is None or self._best[0] < precision:
            self._best = precision, self._evaluate(precision)
        return +self._best[1]

    def _evaluate(self, precision: int) -> "arb":
        from .balls import ball_around

        bounds = self.bounds(precision)
        assert bounds is not None
        return ball_around(bounds)

    def bounds(self, bits: int) -> Interval | None:
        """An enclosure no wider than 2^-bits (unless partial), if there is one without Arb."""
        return None

    def __eq__(self, other: object) -> bool:
        return self is other or (
            type(other) is type(self)
            and hash(self) == hash(other)
            and self._arguments == other._arguments
        )

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash((type(self).__name__, self._arguments))
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments

    def __add__(self, other: "Number") -> "Number":
        return _arithmetic().add(self, other)

    def __sub__(self, other: "Number") -> "Number":
        return self + -other

    def __rsub__(self, other: "Number") -> "Number":
        return -self + other

    def __mul__(self, other: "Number") -> "Number":
        return _arithmetic().multiply(self, other)

    def __truediv__(self, other: "Number") -> "Number":
        return _arithmetic().divide(self, other)

    def __rtruediv__(self, other: "Number") -> "Number":
        return _arithmetic().divide(other, self)

    def __neg__(self) -> "Number":
        return self * -1

    __radd__ = __add__
    __rmul__ = __mul__


Number: TypeAlias = Any  # an mpq or a Real; gmpy2 has no type information to say so with


def as_number(value: Any) -> Number:
    """A Real as it is; an integer or a fraction as an mpq."""
    return value if type(value) is mpq or isinstance(value, Real) else mpq(value)


def _arithmetic() -> Any:
    # Arithmetic builds the subclasses of Real, so it cannot be imported before they exist.
    from . import arithmetic

    return arithmetic
