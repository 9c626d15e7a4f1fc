"""Certain answers about real numbers, by enclosing them ever more tightly."""

from collections.abc import Callable, Iterator
from itertools import count

from gmpy2 import mpq, mpz

from .. import work
from ..errors import Undecided
from ..euclid import simplest
from ..interval import Interval
from ..limits import DIGITS_PER_BIT, check_digits
from ..rationals import magnitude
from .base import Number, Real, as_number
from .separation import separation_bits

FIRST_BITS = 64
# The precision cap, in bits beyond what the question and the size of the input call for.
_PATIENCE = 1 << 16
_PATIENCE_IF_SLOW = 1 << 12
_MOST_PROOF_BITS = 1 << 25


def enclosures(x: Number, bits: int = FIRST_BITS) -> Iterator[Interval]:
    """Ever tighter intervals around x, the first about 2^-bits wide, up to the precision cap.

    A number that is proved to be rational ends with a single point.
    """
    if not isinstance(x, Real):
        yield Interval(mpq(x), mpq(x))
        return
    check_digits(bits * DIGITS_PER_BIT - 100, "the working value")
    first = x.bounds(bits)
    if first is None:
        yield from _ball_enclosures(x, bits)
        return
    yield first
    while not x.partial:
        # These numbers are irrational, so every question about them is decided in the end.
        bits = 2 * bits + FIRST_BITS
        check_digits(bits * DIGITS_PER_BIT, "the working value")
        tighter = x.bounds(bits)
        assert tighter is not None
        yield tighter


def probe(x: Real) -> tuple[int, int]:
    """An e with |x| < 2^e, and how many bits of absolute accuracy an evaluation loses."""
    from . import balls

    for precision in _doubling(FIRST_BITS, _patience(x)):
        ball = balls.evaluate(x, precision)
        if not ball.is_finite():
            continue
        accuracy = balls.accuracy_of(ball)
        exponent = balls.upper_exponent(ball)
        if accuracy is None:
            return exponent, exponent
        if accuracy > 0 or exponent + accuracy > 8 or (x.partial and precision > x.size):
            return exponent, max(exponent, 0) + 16 if x.partial else precision - accuracy
        if precision > 1 << 12 and -accuracy < 1 << 25:
            return exponent, precision - accuracy  # large terms cancel
    raise Undecided(f"cannot decide the value of the expression: {why_undecided(x)}")


def _patience(x: Real) -> int:
    return _PATIENCE_IF_SLOW + x.size if x.slow else _PATIENCE + 4 * x.size


def _doubling(start: int, limit: int) -> Iterator[int]:
    while start < limit:
        yield start
        start *= 2
    yield limit


def _ball_enclosures(x: Real, bits: int) -> Iterator[Interval]:
    from . import balls

    exponent, loss = probe(x)
    precision = max(FIRST_BITS, bits + loss + 16)
    tiny = max(0, -exponent)
    cap = 2 * precision + _patience(x) + (0 if x.slow else 2 * abs(exponent))
    reached = None
    for attempt in count():
        ball = balls.evaluate(x, precision)
        if ball.is_finite():
            interval = balls.interval_of(ball, max(bits, precision + tiny) + FIRST_BITS)
            yield interval
            if interval.is_point:
                return
            accuracy = interval.accuracy()
            if x.partial and reached is not None and accuracy <= reached + 1:
                return
            reached = accuracy
            if x.algebraic and attempt:
                candidate = simplest(interval)
                needed = separation_bits(x, candidate)
                if accuracy >= needed:
                    yield Interval(candidate, candidate)
                    return
                # Only a fraction far simpler than chance would put there is worth a long proof.
                if 3 * candidate.denominator.bit_length() < accuracy and needed < _MOST_PROOF_BITS:
                    cap = max(cap, precision + int(needed) - accuracy + FIRST_BITS)
                    work.expect(needed * DIGITS_PER_BIT * work.GCD)
        if precision >= cap:
            return
        precision = min(2 * precision, cap)


def why_undecided(x: Number) -> str:
    if isinstance(x, Real) and x.partial:
        return "the number is known only in part"
    return "the precision cap was reached"


def undecided(
    question: str, x: Number, interval: Interval | None, subject: str = "it"
) -> Undecided:
    """The error for a question about x that its best enclosure leaves open."""
    from .digits import describe

    known = f"; what is certain is that {subject} is {describe(interval)}" if interval else ""
    return Undecided(f"cannot decide {question}: {why_undecided(x)}{known}", ("IJU", "UNDECIDED"))


def enclose(x: Number, bits: int) -> Interval:
    """An interval around x no wider than 2^-bits, or the best there is if x is known in part."""
    interval = None
    for interval in enclosures(x, bits + 3):
        if interval.is_point or interval.accuracy() >= bits:
            return interval
    if interval is not None and x.partial:
        return interval
    raise undecided(f"the value to {bits:,} bits", x, interval)


def sign(x: Number, question: str = "the sign", subject: str = "the number") -> int:
    if not isinstance(x, Real):
        return int(x > 0) - int(x < 0)
    if x.bounds(0) is None:
        from . import balls

        # A ball settles most signs without writing out a huge or a tiny number.
        ball = balls.evaluate(x, FIRST_BITS)
        if ball > 0 or ball < 0:
            return 1 if ball > 0 else -1
    interval = None
    for interval in enclosures(x):
        if interval.is_above(0) or interval.is_below(0) or interval.is_point:
            return int(interval.is_above(0)) - int(interval.is_below(0))
    raise undecided(question, x, interval, subject)


def compare(x: Number, y: Number) -> int:
    """-1, 0 or 1 as x is less than, equal to or greater than y."""
    if not isinstance(x, Real) and not isinstance(y, Real):
        return int(x > y) - int(x < y)
    return sign(as_number(x) - y, "which is larger", "the difference")


def floors(interval: Interval) -> tuple[mpz, mpz]:
    """The least and the greatest floor of a number in the interval."""
    lo, hi, _, hi_open = interval
    return lo.numerator // lo.denominator, (hi.numerator - hi_open) // hi.denominator


def _integer_from(x: Number, candidates: Callable[[Interval], tuple[mpz, mpz]]) -> mpz:
    interval = None
    for interval in enclosures(x):
        least, greatest = candidates(interval)
        if least == greatest:
            return least
    raise undecided("the integer part", x, interval, "the number")


def floor(x: Number) -> mpz:
    return _integer_from(x, floors)


def truncate(x: Number) -> mpz:
    """x cut toward zero."""

    def candidates(interval: Interval) -> tuple[mpz, mpz]:
        (least, greatest), (down, up) = floors(interval), floors(interval.negated())
        return least if least >= 0 else -up, greatest if greatest >= 0 else -down

    return _integer_from(x, candidates)


def to_float(x: Number) -> float:
    """A float near x, for estimates and plots; 0 or infinite past a float's range."""
    middle = mpq(0)
    for interval in enclosures(x):
        middle = interval.lo if interval.is_point else (interval.lo + interval.hi) / 2
        if interval.is_point or interval.accuracy() > min(1100, 55 - magnitude(middle)):
            break
    try:
        return float(middle)
    except OverflowError:
        return float("inf") if middle > 0 else float("-inf")
