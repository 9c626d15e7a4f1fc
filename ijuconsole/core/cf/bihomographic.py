"""Bihomographic functions of real numbers: Gosper's stream on integer terms, and the exact value.

The value settles a stream that stalls. It is also the faster way to the terms, since the stream's
coefficients grow with each term. So the stream runs only where its steps are shown.
"""

from collections.abc import Callable, Iterator
from itertools import islice

from gmpy2 import mpq

from ..interval import Interval
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT
from ..rationals import height, reduced
from ..reals.arithmetic import add, divide, multiply
from ..reals.base import Number, Real
from ..reals.decide import enclose
from ..reals.partial import Partial
from .gosper import DIFFERENCE, PRODUCT, QUOTIENT, SUM, Form, Stream, swapped
from .terms import iter_terms, terms_of

_SPARE_BITS = 256
_SHORT_BITS = 4000
_ZERO = mpq(0)
_OPERATIONS: dict[Form, Callable[[Number, Number], Number]] = {
    SUM: add,
    DIFFERENCE: lambda x, y: add(x, -y),
    PRODUCT: multiply,
    QUOTIENT: divide,
}


def result_terms(form: Form, x: Number, y: Number | None, count: int | None = None) -> list[int]:
    """The terms of the result, as `terms_of` counts them. With no y, the form is homographic."""
    return terms_of(value_of(form, x, y), count)


def stream(form: Form, x: Number, y: Number | None) -> Stream:
    def settle(given: int) -> Iterator[int]:
        return islice(iter_terms(value_of(form, x, y)), given, None)

    return Stream(form, iter_terms(x), None if y is None else iter_terms(y), floors, settle)


def floors(form: Form) -> list[int]:
    """Tails are positive, so the denominator is not zero if e, f, g and h have one sign."""
    tops, bottoms = form[:4], form[4:]
    if min(bottoms) <= 0 <= max(bottoms):
        return []
    return [top // bottom for top, bottom in zip(tops, bottoms, strict=True)]


def value_of(form: Form, x: Number, y: Number | None) -> Number:
    if y is None:
        y = _ZERO
    if not (isinstance(x, Real) or isinstance(y, Real)):
        p, q, r, s = x.numerator, x.denominator, y.numerator, y.denominator
        if p.bit_length() + q.bit_length() + r.bit_length() + s.bit_length() > _SHORT_BITS:
            work.expect((height(x) + height(y)) * DIGITS_PER_BIT * work.GCD)
        a, b, c, d, e, f, g, h = form
        return reduced(
            p * (a * r + b * s) + q * (c * r + d * s), p * (e * r + f * s) + q * (g * r + h * s)
        )
    if (operation := _OPERATIONS.get(form)) and not _any_partial(x, y):
        return operation(x, y)
    if not isinstance(x, Real):
        form, x, y = swapped(form), y, x
    if not isinstance(y, Real):
        form = _at_rational(form, y)
    elif isinstance(x, Real) and _any_partial(x, y) and (image := _image(form, x, y)):
        return image.lo if image.is_point else Partial(image)
    tops, bottoms = form[:4], form[4:]
    # Taking out the ratio of the leading coefficients shows a constant for what it is, and leaves
    # a lone operand in one place, so that an interval is not widened.
    ratio = next((reduced(t, b) for t, b in zip(tops, bottoms, strict=True) if b), mpq(0))
    rest = tuple(top - ratio * bottom for top, bottom in zip(tops, bottoms, strict=True))
    return add(ratio, divide(_bilinear(rest, x, y), _bilinear(bottoms, x, y)))


def _any_partial(*numbers: Number) -> bool:
    return any(isinstance(number, Real) and number.partial for number in numbers)


def _at_rational(form: Form, y: mpq) -> Form:
    """The form with y's value put in."""
    pairs = zip(form[::2], form[1::2], strict=True)
    b, d, f, h = (with_y * y.numerator + without * y.denominator for with_y, without in pairs)
    return (0, b, 0, d, 0, f, 0, h)


def _bilinear(coefficients: Form, x: Number, y: Number) -> Number:
    a, b, c, d = map(mpq, coefficients)
    return add(add(multiply(multiply(a, x), y), multiply(b, x)), add(multiply(c, y), d))


def _at_point(coefficients: Form, x: mpq, y: mpq) -> mpq:
    value = _bilinear(coefficients, x, y)
    assert not isinstance(value, Real)
    return value


def _image(form: Form, x: Real, y: Real) -> Interval | None:
    """All the results for operands anywhere in their intervals; None if a pole may be among them.

    The function is monotonic in each operand, so its extremes are at the corners.
    """
    bits = _SPARE_BITS + 2 * (x.size + y.size + max(each.bit_length() for each in form))
    points = [
        (u, v, u_open or v_open)
        for u, u_open in _samples(x, bits)
        for v, v_open in _samples(y, bits)
    ]
    bottoms = [_at_point(form[4:], u, v) for u, v, _ in points]
    if min(bottoms) <= 0 <= max(bottoms):
        return None
    results = [
        (_at_point(form[:4], u, v) / bottom, is_open)
        for (u, v, is_open), bottom in zip(points, bottoms, strict=True)
    ]
    lo, hi = min(results)[0], max(results)[0]
    return Interval(lo, hi, (lo, False) not in results, (hi, False) not in results)


def _samples(x: Real, bits: int) -> list[tuple[mpq, bool]]:
    """The ends, and whether each is open. The middle shows an extreme that a whole edge reaches."""
    lo, hi, lo_open, hi_open = enclose(x, bits)
    return [(lo, lo_open), ((lo + hi) / 2, False), (hi, hi_open)]
