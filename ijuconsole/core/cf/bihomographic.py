"""Bihomographic functions of real numbers: Gosper's stream on integer terms, and the exact value.

The value settles a stream that stalls. It is also the faster way to many terms, since the stream's
coefficients grow with each term and the fast expansion's cost does not.
"""

from collections.abc import Iterator
from itertools import islice

from gmpy2 import mpq, mpz

from ..interval import Interval
from ..rationals import height, reduced
from ..reals.arithmetic import add, divide, multiply
from ..reals.base import Number, Real
from ..reals.decide import enclose
from ..reals.partial import Partial
from ..reals.recognize import exact_form
from .gosper import Form, Stream, swapped
from .terms import DEFAULT_COUNT, iter_terms, terms_of

STREAM_TERMS = 100
STREAM_BITS = 1000
_SPARE_BITS = 256


def result_terms(form: Form, x: Number, y: Number | None, count: int | None = None) -> list[int]:
    """The terms of the result, as `terms_of` counts them. With no y, the form is homographic."""
    value = exact_form(value_of(form, x, y))
    if not suits_stream(form, x, y) or (count or 0) > STREAM_TERMS:
        return terms_of(value, count)
    if count is None and isinstance(value, Real):
        count = DEFAULT_COUNT
    return list(islice(stream(form, x, y).terms(), count and int(count)))


def suits_stream(form: Form, *operands: Number | None) -> bool:
    """Whether the input is short and exact. Terms alone would say less than an interval does."""
    reals = [each for each in operands if isinstance(each, Real)]
    bits = sum(height(each) for each in (*form, *operands) if isinstance(each, int | mpz | mpq))
    return bits + sum(real.size for real in reals) < STREAM_BITS and not _any_partial(*reals)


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
        y = mpq(0)
    if not isinstance(x, Real):
        form, x, y = swapped(form), y, x
    if not isinstance(y, Real):
        form = _at_rational(form, y)
    elif _any_partial(x, y) and (image := _image(form, x, y)):
        return image.lo if image.is_point else Partial(image)
    tops, bottoms = form[:4], form[4:]
    if not isinstance(x, Real):
        return reduced(
            *(each[1] * x.numerator + each[3] * x.denominator for each in (tops, bottoms))
        )
    # Taking out the ratio of the leading coefficients shows a constant for what it is, and leaves
    # a lone operand in one place, so that an interval is not widened.
    ratio = next((reduced(t, b) for t, b in zip(tops, bottoms, strict=True) if b), mpq(0))
    rest = tuple(top - ratio * bottom for top, bottom in zip(tops, bottoms, strict=True))
    return add(ratio, divide(_bilinear(rest, x, y), _bilinear(bottoms, x, y)))


def _any_partial(*numbers: Real) -> bool:
    return any(number.partial for number in numbers)


def _at_rational(form: Form, y: mpq) -> Form:
    """The form with y's value put in."""
    pairs = zip(form[::2], form[1::2], strict=True)
    b, d, f, h = (with_y * y.numerator + without * y.denominator for with_y, without in pairs)
    return (0, b, 0, d, 0, f, 0, h)


def _bilinear(coefficients: Form, x: Number, y: Number) -> Number:
    a, b, c, d = map(mpq, coefficients)
    return add(add(multiply(multiply(a, x), y), multiply(b, x)), add(multiply(c, y), d))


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
    bottoms = [_bilinear(form[4:], u, v) for u, v, _ in points]
    if min(bottoms) <= 0 <= max(bottoms):
        return None
    results = [
        (_bilinear(form[:4], u, v) / bottom, is_open)
        for (u, v, is_open), bottom in zip(points, bottoms, strict=True)
    ]
    lo, hi = min(results)[0], max(results)[0]
    return Interval(lo, hi, (lo, False) not in results, (hi, False) not in results)


def _samples(x: Real, bits: int) -> list[tuple[mpq, bool]]:
    """The ends, and whether each is open. The middle shows an extreme that a whole edge reaches."""
    lo, hi, lo_open, hi_open = enclose(x, bits)
    return [(lo, lo_open), ((lo + hi) / 2, False), (hi, hi_open)]
