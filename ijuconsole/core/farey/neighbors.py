"""The fractions next to a number among all h/k with k <= kmax and |h| <= hmax."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice
from typing import NamedTuple, TypeVar

from gmpy2 import cmp, isqrt, mpq, mpz

from .. import euclid
from ..errors import IjuError
from ..integers import log10
from ..interval import Interval
from ..matrices import IDENTITY, multiply
from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from ..rationals import coprime
from ..reals.base import Number, Real
from ..reals.decide import FIRST_BITS, enclosures, rough_ball, sign, undecided
from ..reals.glance import glance
from ..reals.surd import Surd

T = TypeVar("T")
_KEPT = 1000
_BEYOND = "X is beyond hmax in magnitude; -clamp gives the nearest end of the range"


class Place(NamedTuple):
    """Where a number lies in the series. A neighbour is None where the series has ended."""

    left: mpq | None
    exact: mpq | None  # the number itself, if it can be formed
    right: mpq | None

    @property
    def is_outside(self) -> bool:
        return self.exact is None and (self.left is None or self.right is None)

    @property
    def only_side(self) -> mpq:
        """The one neighbour of a place outside the series."""
        side = self.right if self.left is None else self.left
        assert side is not None
        return side


def locate_rational(
    x: mpq, kmax: int, hmax: int | None = None, cutover: int = euclid.CUTOVER_BITS
) -> Place:
    """The last convergent that fits is one neighbour, and an intermediate fraction the other."""
    numerator = x.numerator
    a: int = abs(numerator)
    b: int = x.denominator
    is_short = a.bit_length() + b.bit_length() <= 4 * cutover
    if is_short:  # Python's own integers are faster at this size
        a, b, kmax, hmax = int(a), int(b), int(kmax), hmax and int(hmax)
    if hmax is None:
        hmax = (a // b + 2) * kmax
    p, p1, q, q1 = 1, 0, 0, 1
    above = True  # whether p/q lies above |x|, as 1/0 does
    if not is_short and a // b <= hmax:
        a, b, (p, p1, q, q1), above = _leap(a, b, kmax, hmax, cutover)
    while b:
        term = a // b
        next_q = term * q + q1
        if next_q > kmax or (next_p := term * p + p1) > hmax:
            break
        a, b = b, a - term * b
        p, p1 = next_p, p
        q, q1 = next_q, q
        above = not above
    return _place(p, q, p1, q1, kmax, hmax, above, None if b else x, numerator < 0)


def _place(
    p: int,
    q: int,
    p1: int,
    q1: int,
    kmax: int,
    hmax: int,
    above: bool,
    exact: mpq | None,
    negative: bool,
) -> Place:
    """From the last convergent of |x| that fits, and the one before it."""
    other = _furthest(p, q, p1, q1, kmax, hmax)
    if exact is None:
        near = coprime(p, q) if q else None
    else:
        near = _furthest(p, q, p - p1, q - q1, kmax, hmax)
    left, right = (other, near) if above else (near, other)
    if negative:
        left, right = right and -right, left and -left
    return Place(left, exact, right)


def _locate_surd(x: Surd, kmax: int, hmax: int | None) -> tuple[Place, mpq, int]:
    """The place of a short surd by the recurrence for its terms, with no enclosure.

    With it come a fraction and the side of it on which x lies, which tell the nearer neighbour.
    """
    whole, times, common = x.over_one_denominator()
    # x is (top + sqrt(d))/bottom, where bottom divides d - top^2.
    scale = int(common if times > 0 else -common)
    top, bottom, d = int(whole) * scale, int(common) * scale, int(x.d * (times * common) ** 2)
    root = int(isqrt(d))
    negative = (top + root >= 0) != (bottom > 0)
    a, b = top, -bottom if negative else bottom
    kmax = int(kmax)
    hmax = (abs(top) + root + 2) * kmax if hmax is None else int(hmax)
    p, p1, q, q1, above = 1, 0, 0, 1, True
    while True:
        term = (a + root + (b < 0)) // b
        next_q = term * q + q1
        if next_q > kmax or (next_p := term * p + p1) > hmax:
            break
        a = term * b - a
        b = (d - a * a) // b
        p, p1, q, q1, above = next_p, p, next_q, q, not above
    left, _, right = place = _place(p, q, p1, q1, kmax, hmax, above, None, negative)
    middle = mpq(0) if left is None or right is None else (left + right) / 2
    rest = middle * bottom - top
    return place, middle, 1 if (rest < 0 or rest * rest < d) == (bottom > 0) else -1


def _leap(
    a: int, b: int, kmax: int, hmax: int, cutover: int
) -> tuple[mpz, mpz, tuple[mpz, mpz, mpz, mpz], bool]:
    """Take all but the last few terms that fit, by the fast expansion."""
    bits = min(kmax.bit_length(), hmax.bit_length() - (a // b).bit_length(), b.bit_length())
    work.expect(bits * euclid.SECONDS_PER_BIT)
    expansion = euclid.Expansion(a, b, cutover)
    m = expansion.step(IDENTITY)
    m = multiply(m, expansion.shrink(max(0, bits - 2)))
    while m[2] > kmax or m[0] > hmax:
        m = expansion.undo(m)
    return expansion.a, expansion.b, m, len(expansion.terms) % 2 == 0


def _furthest(p: int, q: int, base_p: int, base_q: int, kmax: int, hmax: int) -> mpq | None:
    """(t*p + base_p)/(t*q + base_q) for the largest t that fits; None if that is 1/0."""
    times = (hmax - base_p) // p if p else kmax
    if q and (most := (kmax - base_q) // q) < times:
        times = most
    denominator = times * q + base_q
    return coprime(times * p + base_p, denominator) if denominator else None


def walk(previous: mpq, current: mpq, kmax: int, hmax: int | None = None) -> Iterator[mpq]:
    """The series beyond `current`, going away from its neighbour `previous`."""
    p0, q0, p, q = previous.numerator, previous.denominator, current.numerator, current.denominator
    while True:
        times = (kmax + q0) // q
        if hmax is not None and p:
            times = min(times, (hmax + (p0 if p > 0 else -p0)) // abs(p))
        p0, q0, p, q = p, q, times * p - p0, times * q - q0
        if q <= 0:
            return
        yield coprime(p, q)


def _is_nearer_left(x: mpq, left: mpq, right: mpq) -> int:
    """Positive, zero or negative as x is nearer left, midway, or nearer right."""
    if x.denominator.bit_length() + left.denominator.bit_length() < euclid.SHORT_BITS:
        side: int = cmp(left + right, x + x)
        return side
    (a, b), (h, k), (m, n) = ((y.numerator, y.denominator) for y in (x, left, right))
    excess = (h * n + m * k) * b - 2 * a * (k * n)
    return int(cmp(excess, 0))


def nearest_in(place: Place, x: mpq, lean: int = 0) -> mpq:
    """The closest fraction to x, or to a number just beside x on the side of `lean`."""
    left, exact, right = place
    if exact is not None:
        return exact
    if left is None or right is None:
        return place.only_side
    side = _is_nearer_left(x, left, right) or -lean or (1 if left >= 0 else -1)
    return left if side > 0 else right


def decide_at(
    x: Number, kmax: int, hmax: int | None, answer: Callable[[Place, mpq, int], T], question: str
) -> T:
    """An answer that is monotonic in x is certain once it is the same at both ends of an enclosure.

    `answer` is given the place of an end, the end, and the side on which x lies if the end is open.
    """
    if not isinstance(x, Real):
        return answer(locate_rational(x, kmax, hmax), x, 0)
    if type(x) is Surd and x.size + kmax.bit_length() < euclid.SHORT_BITS:
        return answer(*_locate_surd(x, kmax, hmax))
    if hmax is not None and (ball := rough_ball(x)) is not None and abs(ball) > int(hmax) + 1:
        # Beyond hmax all numbers are alike, and this one may have millions of digits.
        return decide_at(mpq(hmax + 1) * sign(x), kmax, hmax, answer, question)
    interval = None
    for interval in enclosures(x, 2 * min(kmax, hmax or kmax).bit_length() + FIRST_BITS):
        low, high = _places_of_ends(interval, kmax, hmax)
        found = answer(low, interval.lo, interval.lo_open)
        if found == answer(high, interval.hi, -interval.hi_open):
            return found
    raise undecided(question, x, interval, "the number")


def _places_of_ends(interval: Interval, kmax: int, hmax: int | None) -> tuple[Place, Place]:
    low = locate_rational(interval.lo, kmax, hmax)
    if interval.lo_open and low.exact is not None:
        low = Place(low.exact, None, low.right)
    if low.exact is None and (low.right is None or interval.is_below(low.right)):
        return low, low
    high = locate_rational(interval.hi, kmax, hmax)
    if interval.hi_open and high.exact is not None:
        high = Place(high.left, None, high.exact)
    return low, high


def locate(x: Number, kmax: int, hmax: int | None = None) -> Place:
    return decide_at(x, kmax, hmax, lambda place, end, lean: place, "the neighbours")


def closest(x: Number, kmax: int, hmax: int | None = None) -> mpq:
    """The closest fraction, also to a number beyond hmax. A tie goes to the smaller magnitude."""
    return decide_at(x, kmax, hmax, nearest_in, "the closest fraction")


def approximate(x: Number, kmax: int, hmax: int | None, rule: str, clamp: bool = False) -> mpq:
    """The fraction that a rule picks: closest, neversmaller, neverlarger, pred or succ."""
    if rule == "closest" and (seen := glance(x, 2 * kmax.bit_length())):
        top, bottom, slack = seen
        if (quick := _plainly_closest(top, bottom, slack, kmax, hmax)) is not None:
            return quick
    found = decide_at(x, kmax, hmax, partial(_pick, rule, clamp), "the fraction")
    if isinstance(found, str):
        raise IjuError(found)
    return found


def _plainly_closest(top: int, bottom: int, slack: int, kmax: int, hmax: int | None) -> mpq | None:
    """The closest fraction to all within slack/bottom of top/bottom, or None in any doubt."""
    a, b = abs(top), bottom
    if hmax is not None and a >= hmax * b:
        return None
    p, p1, q, q1 = 1, 0, 0, 1
    while b:
        term = a // b
        next_p, next_q = term * p + p1, term * q + q1
        if next_q > kmax or hmax and next_p > hmax:
            break
        a, b = b, a - term * b
        p1, p = p, next_p
        q1, q = q, next_q
    if b or slack:
        times = (kmax - q1) // q
        if hmax and p:
            times = min(times, (hmax - p1) // p)
        other = times * q + q1
        # The distances to the convergent and to the intermediate fraction, times bottom*q*other.
        near, far, doubt = b * other, (a - times * b) * q, slack * q * other
        if near <= doubt or far <= doubt or abs(near - far) <= 2 * doubt:
            return None
        if far < near:
            p, q = times * p + p1, other
    return mpq(p if top > 0 else -p, q)


def _pick(rule: str, clamp: bool, place: Place, x: mpq, lean: int) -> mpq | str:
    """The fraction, or why there is none; a refusal too must hold at both ends to be certain."""
    left, exact, right = place
    if (left is None or right is None) and exact is None and not clamp:
        return _BEYOND
    if rule == "closest":
        return nearest_in(place, x, lean)
    if exact is not None and rule.startswith("never"):
        return exact
    neighbour = right if rule in ("neversmaller", "succ") else left
    return f"-{rule} has no answer: the series ends at hmax" if neighbour is None else neighbour


def surroundings(
    x: Number, kmax: int, hmax: int | None, count: int, clamp: bool = False
) -> Iterator[tuple[int, mpq]]:
    """Up to `count` fractions on each side of x with their indices; x has index 0 if it fits."""
    left, exact, right = place = locate(x, kmax, hmax)
    if place.is_outside and not clamp:
        raise IjuError(_BEYOND)
    if hmax is not None:
        count = min(count, 2 * hmax * kmax + 1)
    sample = next(y for y in (right, left, exact) if y is not None)
    check_digits(2 * as_size(count) * (log10(sample.numerator) + log10(kmax) + log10(count) + 1))
    count = int(count)

    def outward(first: mpq | None, behind: mpq | None) -> Iterator[mpq]:
        if first is None:
            return iter(())
        if behind is None:  # the series ends at `first`, so its other neighbour starts the walk
            inner = locate_rational(first, kmax, hmax)
            return chain([first], outward(inner.left if first > 0 else inner.right, first))
        return chain([first], walk(behind, first, kmax, hmax))

    # The lower side is walked out and then back, so that only its far end is ever held.
    lower = islice(outward(left, right if exact is None else exact), count)
    far_end = deque(enumerate(lower, 1), maxlen=_KEPT)
    far_end.reverse()
    below: Iterable[mpq] = [fraction for _, fraction in far_end]
    depth = far_end[0][0] if far_end else 0
    if depth > _KEPT:
        below = chain(below, walk(far_end[-2][1], far_end[-1][1], kmax, hmax))
    above = islice(outward(right, left if exact is None else exact), count)
    middle = [] if exact is None else [(0, exact)]
    return chain(zip(range(-depth, 0), below, strict=False), middle, enumerate(above, 1))
