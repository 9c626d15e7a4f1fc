"""The gamma function and Riemann's zeta function.

Their cost grows much faster than their precision. So where a value lies extremely near a simple
number, it is written as that number plus a small excess, which a short ball can enclose.
"""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq, mpz

from ... import integers
from ...errors import DivisionByZero, Undecided
from ...pairing import in_pairs
from ...plumbing import work
from ...plumbing.limits import as_size, check_digits
from ...rationals import height, reduced
from .. import deferring
from ..applying import apply, is_tiny
from ..arithmetic import check_exponent, divide, root, whole_power
from ..balls import Precision, library, upper_exponent
from ..base import ONE, ZERO, Number, Real, multiply
from ..decide import check_not_integer, compare, enclose, sign, to_float, undecided
from ..nodes import PI, Applied, Function

if TYPE_CHECKING:
    from flint import arb

_SMALL_INTEGER = 1000  # up to here, values at integers and halves are written out
_NEARLY_ONE = 200  # past this, zeta is 1 and a tiny tail
_TINY_BITS = 1000
_HALF = mpq(1, 2)


def _beside_integer(x: Number) -> tuple[mpq, Number] | None:
    """(n, h) with x = n + h, for a small integer n and an extremely small h that is not zero."""
    near = to_float(x)
    if isinstance(x, Real) and x.partial or abs(near) > _SMALL_INTEGER or near != round(near):
        return None
    n = mpq(round(near))
    return (n, h) if is_tiny(h := x - n, _TINY_BITS) else None


def _excess(name: str, series: Callable[[Any], Any]) -> Function:
    """f(n + h) - f(n) for a tiny h, as a function of n and h."""

    def excess(n: "arb", h: "arb") -> "arb":
        flint, smallness = library(), -upper_exponent(h)
        precision = flint.ctx.prec
        if precision < smallness:  # the mean value theorem
            slope: arb = series(flint.arb_series([n.union(n + h), 1], prec=2))[1]
            return h * slope
        with Precision(precision + smallness):
            ends: list[arb] = [series(flint.arb_series([at], prec=1))[0] for at in (n + h, n)]
            return ends[0] - ends[1]

    spelling = f"({name}({{0}}+{{1}})-{name}({{0}}))"
    return Function(f"{name} excess", excess, slow=True, spelling=spelling)


def _check_gamma(x: Number) -> None:
    near = to_float(x)
    check_exponent(abs(near) * 1000)
    if isinstance(x, Real):
        if near < _HALF and not _beside_integer(x):
            try:
                if sign(x) <= 0:
                    check_not_integer(x)
            except Undecided:
                raise undecided(
                    "whether gamma has a pole here", x, enclose(x, 64), "the argument"
                ) from None
    elif x.denominator == 1 and x <= 0:
        raise DivisionByZero("gamma has a pole at zero and at each negative integer")


def _rising(x: Number, count: int) -> Number:
    return in_pairs(multiply, [ONE, *(x + i for i in range(count))])


def _exact_gamma(x: Number) -> Number | None:
    if not isinstance(x, Real) and x.denominator == 1:
        return deferring.factorial(x.numerator - 1)
    if not isinstance(x, Real) and x.denominator == 2 and abs(x) < _SMALL_INTEGER:
        steps = int(x - _HALF)
        factor = _rising(_HALF, steps) if steps >= 0 else divide(ONE, _rising(x, -steps))
        return root(PI, 2) * factor
    if beside := _beside_integer(x):
        n, h = beside
        if n <= 0:
            return divide(1 + Applied(_GAMMA_EXCESS, ONE, h), _rising(x, int(1 - n)))
        return apply(GAMMA, n) + Applied(_GAMMA_EXCESS, n, h)
    return None


def _gamma_for_calcium(x: Number) -> str:
    """Calcium knows the recurrence. Reflection and duplication leave it fewer distinct values."""
    if isinstance(x, Real) or height(x) > 40 or abs(x) > 50:
        return "gamma({0})"
    if not 0 < x < 1:
        steps = int(x // 1)
        factor = _rising(x - steps, steps) if steps > 0 else divide(ONE, _rising(x, -steps))
        return f"({factor})*{_gamma_for_calcium(x - steps)}"
    if x > _HALF:
        return f"(pi/sin(pi*{x})/{_gamma_for_calcium(1 - x)})"
    if x.denominator % 4 == 2 and x != _HALF:
        double, beside = _gamma_for_calcium(2 * x), _gamma_for_calcium(x + _HALF)
        return f"(2^({1 - 2 * x})*sqrt(pi)*{double}/{beside})"
    return f"gamma({x})"


def _bernoulli(n: mpz) -> mpq:
    size = as_size(n)
    check_digits(size * math.log10(max(1.0, size / (2 * math.pi * math.e))))
    work.expect(size**2 * 1e-10)
    number = library().fmpq.bernoulli(int(n))
    return reduced(mpz(int(number.p)), mpz(int(number.q)))


def _check_zeta(x: Number) -> None:
    if compare(x, ONE) == 0:
        raise DivisionByZero("zeta has a pole at 1")
    is_trivial_zero = not isinstance(x, Real) and x < 0 and x % 2 == 0
    if not is_trivial_zero:
        check_exponent(to_float(x) * 1000 if compare(x, ZERO, lambda order: order < 0) else 0)


def _exact_zeta(x: Number) -> Number | None:
    if not isinstance(x, Real) and x.denominator == 1:
        n = x.numerator
        if n <= 0 and n % 2 == 0:
            return ZERO if n else -_HALF
        if n < 0:
            return deferring.value_at(_NEGATIVE_ZETA, as_size(-n) * n.bit_length(), x)
        if n % 2 == 0 and n <= _SMALL_INTEGER:
            factor = abs(_bernoulli(n)) * 2 ** (n - 1) / integers.factorial(n)
            return multiply(whole_power(PI, n), factor)
    if to_float(x) > _NEARLY_ONE:
        return 1 + Applied(_ZETA_TAIL, x)
    if beside := _beside_integer(x):
        near, h = beside
        if near == 1:
            return divide(ONE, h) + Applied(_ZETA_WITHOUT_POLE, h)
        return apply(ZETA, near) + Applied(_ZETA_EXCESS, near, h)
    return None


def _zeta_tail(s: "arb") -> "arb":
    """zeta(s) - 1 for a large s. The terms after the nth add up to less than the nth."""
    flint = library()
    last = 2 * 2 ** min(flint.ctx.prec / max(float(s.lower()), 1.0), 20)
    if not s > 100 or last > 100:
        return s.zeta(flint.arb(2))
    terms: list[arb] = [flint.arb(n) ** -s for n in range(2, math.ceil(last) + 2)]
    return sum(terms[:-1], (2 * terms[-1]).union(flint.arb(0)))


_GAMMA_EXCESS = _excess("gamma", lambda series: series.gamma())
_ZETA_EXCESS = _excess("zeta", lambda series: series.zeta())
_NEGATIVE_ZETA = Function(
    "long zeta",
    lambda n: n.zeta(),
    exact=lambda n: _bernoulli(1 - n.numerator) / (n - 1),
    spelling="zeta({0})",
)
_ZETA_TAIL = Function("zeta tail", _zeta_tail, slow=True, spelling="(zeta({0})-1)")
_ZETA_WITHOUT_POLE = Function(
    "zeta without its pole",
    lambda h: library().arb_series([1 + h], prec=1).zeta(deflate=True)[0],
    slow=True,
    spelling="(zeta(1+{0})-1/{0})",
)
GAMMA = Function(
    "gamma",
    lambda x: x.gamma(),
    domain=_check_gamma,
    exact=_exact_gamma,
    slow=True,
    calcium=_gamma_for_calcium,
)
ZETA = Function("zeta", lambda x: x.zeta(), domain=_check_zeta, exact=_exact_zeta, slow=True)
ENTRIES = [GAMMA, ZETA]
