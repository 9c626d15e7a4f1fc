"""Functions that round, choose, or work on integers."""

from collections.abc import Callable
from functools import partial, reduce
from typing import TYPE_CHECKING

from gmpy2 import mpq, mpz

from ... import integers
from ...errors import IjuError, TooLarge, Undecided
from ...pairing import in_pairs
from ...plumbing.limits import as_size
from ...rationals import are_small, from_decimal
from .. import decide, deferring
from ..applying import absolute
from ..arithmetic import divide
from ..balls import library
from ..base import ONE, ZERO, Number, Product, Real, add, multiply
from ..decide import check_not_integer, compare, floor, nearest_integer, sign
from ..nodes import ANY_NUMBER, Applied, Function
from ..recognize import exact_form
from ..writing import Deferred

if TYPE_CHECKING:
    from flint import arb


def rational(x: Number, what: str, expected: str = "a rational number") -> mpq:
    """x as a rational; `what` names it in the error."""
    if isinstance(x, Real):
        x = deferring.required(x) if x.rational else exact_form(x, surds=False)
    if isinstance(x, Real):
        check_not_integer(x)
        raise IjuError(f"{what} must be {expected}")
    return x


def whole(x: Number, what: str) -> mpz:
    """x as an integer; `what` names it in the error."""
    x = rational(x, what, "an integer")
    if x.denominator != 1:
        raise IjuError(f"{what} must be an integer")
    return x.numerator


def factorial(x: Number) -> Number:
    return deferring.factorial(whole(x, "the argument of a factorial"))


def floor_divide(x: Number, y: Number) -> Number:
    if isinstance(x, Real) or isinstance(y, Real) or x.denominator != 1 or y.denominator != 1:
        return mpq(floor(divide(x, y)))
    quotient, remainder = integers.divide(x.numerator, y.numerator)
    return mpq(quotient - bool(remainder and (remainder < 0) != (y < 0)))


def modulo(x: Number, y: Number) -> Number:
    """The remainder with the sign of y."""
    if type(x) is mpq and type(y) is mpq and y and are_small(x, y):
        return x % y
    if isinstance(y, Real) or y.denominator != 1 or not y:
        return add(x, multiply(y, -floor(divide(x, y))))
    if isinstance(x, Product) and (powers := _integer_powers(x)):
        residues = (integers.power_modulo(*pair, abs(y.numerator)) for pair in powers)
        x = mpq(reduce(integers.multiply, residues))
    if isinstance(x, Real) or x.denominator != 1:
        return add(x, multiply(y, -floor(divide(x, y))))
    remainder = integers.divide(x.numerator, y.numerator)[1]
    return mpq(remainder + y if remainder and (remainder < 0) != (y < 0) else remainder)


def _integer_powers(x: Product) -> list[tuple[mpz, mpz]] | None:
    """The bases and exponents of a huge power that was put off."""
    powers = []
    for factor, exponent in x.factors.items():
        base = factor.value if isinstance(factor, Deferred) else factor
        if isinstance(base, Real) or base.denominator != 1 or exponent < 0:
            return None
        powers.append((base.numerator, mpz(exponent)))
    return powers


def _exact_abs(x: Number) -> Number | None:
    if isinstance(x, Real) and x.partial:
        return absolute(x)
    try:
        return -x if sign(x) < 0 else x
    except Undecided:
        return None


ABS = Function("abs", abs, exact=_exact_abs, calcium="abs({0})")


def _extreme(direction: int, *numbers: Number) -> Number:
    def pick(x: Number, y: Number) -> Number:
        try:
            return x if compare(x, y) == direction else y
        except Undecided:
            gap = x - y
            assert isinstance(gap, Real)
            return (x + y + (absolute(gap) if gap.partial else Applied(ABS, gap)) * direction) / 2

    return reduce(pick, numbers)


def _of_integers(operation: Callable[[mpz, mpz], mpz], name: str, *numbers: Number) -> Number:
    return mpq(abs(reduce(operation, (whole(x, f"an argument of {name}") for x in numbers))))


def _round(x: Number, places: Number = ZERO) -> Number:
    if places == ZERO:
        return mpq(nearest_integer(x))
    count = whole(places, "the number of places")
    return from_decimal(nearest_integer(multiply(x, from_decimal(mpz(1), count))), -count)


def _binomial(n: Number, k: Number) -> Number:
    count = whole(k, "the second argument of binomial")
    if not isinstance(n, Real) and n.denominator == 1:
        bits = as_size(min(count, n.numerator - count)) * n.numerator.bit_length()
        return deferring.value_at(_BINOMIAL, bits if 0 < count < n else 0, n, mpq(count))
    if count > 100_000:
        raise TooLarge("binomial takes a second argument of at most 100,000 with such a first")
    falling = in_pairs(multiply, [ONE, *(n - i for i in range(count))])
    return divide(falling, mpq(integers.factorial(count))) if count >= 0 else ZERO


def _nearest_float(width: int, x: Number) -> Number:
    from ..floats import nearest_float

    return nearest_float(x, width)


def _fibonacci(n: Number) -> Number:
    index = whole(n, "the argument of intfib")
    return deferring.value_at(_FIBONACCI, as_size(max(index, 0)), mpq(index))


def _fibonacci_ball(n: "arb") -> "arb":
    """For n > 0. The other term of Binet's formula is under a half."""
    root = library().arb(5).sqrt()
    ball: arb = ((1 + root) / 2) ** n / root + library().arb(0, 0.5)
    return ball


_BINOMIAL = Function(
    "long binomial",
    lambda n, k: (n + 1).gamma() / ((k + 1).gamma() * (n - k + 1).gamma()),
    exact=lambda n, k: mpq(integers.binomial(n.numerator, k.numerator)),
    spelling="binomial({0},{1})",
)
_FIBONACCI = Function(
    "long intfib",
    _fibonacci_ball,
    exact=lambda n: mpq(integers.fibonacci(n.numerator)),
    spelling="intfib({0})",
)


_SEVERAL = (1, ANY_NUMBER)
ENTRIES = [
    ABS,
    Function("floor", exact=lambda x: mpq(floor(x))),
    Function("ceil", exact=lambda x: mpq(decide.ceiling(x))),
    Function("round", exact=_round, arity=(1, 2)),
    Function("trunc", exact=lambda x: mpq(decide.truncate(x))),
    Function("frac", exact=lambda x: add(x, -floor(x))),
    Function("sign", exact=lambda x: mpq(sign(x))),
    Function("num", exact=lambda x: mpq(rational(x, "the argument of num").numerator)),
    Function("den", exact=lambda x: mpq(rational(x, "the argument of den").denominator)),
    Function("min", exact=partial(_extreme, -1), arity=_SEVERAL),
    Function("max", exact=partial(_extreme, 1), arity=_SEVERAL),
    Function("gcd", exact=partial(_of_integers, integers.gcd, "gcd"), arity=_SEVERAL),
    Function("lcm", exact=partial(_of_integers, integers.lcm, "lcm"), arity=_SEVERAL),
    Function("binomial", exact=_binomial, arity=(2, 2)),
    Function("intfib", exact=_fibonacci),
    Function("float32", exact=partial(_nearest_float, 32)),
    Function("float64", exact=partial(_nearest_float, 64)),
]
