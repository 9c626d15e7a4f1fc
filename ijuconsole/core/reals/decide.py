"""Certain answers about real numbers, by enclosing them ever more tightly."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import TYPE_CHECKING, TypeVar

import gmpy2
from gmpy2 import mpq, mpz

from ..errors import Undecided
from ..euclid import simplest
from ..interval import Interval
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, check_digits
from ..rationals import magnitude
from .base import Number, Real, as_number
from .separation import separation_bits

if TYPE_CHECKING:
    from flint import arb

T = TypeVar("T")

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


def by_sign(x: Number, answer: Callable[[int], T], question: str, subject: str) -> T:
    """The answer for the sign of x. It is certain once every possible sign gives the same."""
    if not isinstance(x, Real):
        return answer(gmpy2.sign(x))
    if (ball := rough_ball(x)) is not None:
        return answer(1 if ball > 0 else -1)
    interval = None
    for interval in enclosures(x):
        least = 1 if interval.is_above(0) else gmpy2.sign(interval.lo)
        greatest = -1 if interval.is_below(0) else gmpy2.sign(interval.hi)
        answers = {answer(each) for each in range(least, greatest + 1)}
        if len(answers) == 1:
            return answers.pop()
    raise undecided(question, x, interval, subject)


def rough_ball(x: Real) -> "arb | None":
    """A ball with the sign and a few bits of x, which spares writing out a huge or tiny number."""
    if x.bounds(0) is not None:
        return None
    from . import balls

    ball = balls.evaluate(x, FIRST_BITS)
    return ball if ball.is_finite() and ball.rel_accuracy_bits() > 4 and ball != 0 else None


def sign(x: Number, question: str = "the sign", subject: str = "the number") -> int:
    return by_sign(x, int, question, subject)


def compare(x: Number, y: Number, answer: Callable[[int], int] = int) -> int:
    """-1, 0 or 1 as x is less than, equal to or greater than y; or `answer` of that."""
    if not isinstance(x, Real) and not isinstance(y, Real):
        return answer(int(x > y) - int(x < y))
    return by_sign(as_number(x) - y, answer, "which is larger", "the difference")


def floors(interval: Interval) -> tuple[mpz, mpz]:
    """The least and the greatest floor of a number in the interval."""
    lo, hi, _, hi_open = interval
    return lo.numerator // lo.denominator, (hi.numerator - hi_open) // hi.denominator


def _integer_from(x: Number, candidates: Callable[[Interval], tuple[mpz, mpz]], what: str) -> mpz:
    interval = None
    for interval in enclosures(x):
        least, greatest = candidates(interval)
        if least == greatest:
            return least
    raise undecided(what, x, interval, "the number")


def _ceilings(interval: Interval) -> tuple[mpz, mpz]:
    least, greatest = floors(interval.negated())
    return -greatest, -least


def floor(x: Number) -> mpz:
    return _integer_from(x, floors, "the floor")


def ceiling(x: Number) -> mpz:
    return _integer_from(x, _ceilings, "the ceiling")


def check_not_integer(x: Real) -> None:
    """Raise Undecided if x cannot be told from an integer."""
    floor(x)
    ceiling(x)


def truncate(x: Number) -> mpz:
    """x cut toward zero."""

    def candidates(interval: Interval) -> tuple[mpz, mpz]:
        down, up = floors(interval), _ceilings(interval)
        least, greatest = (d if d >= 0 else u for d, u in zip(down, up, strict=True))
        return least, greatest

    return _integer_from(x, candidates, "the integer part")


def nearest_integer(x: Number) -> mpz:
    """A half goes away from zero."""

    def candidates(interval: Interval) -> tuple[mpz, mpz]:
        lo, hi, half = interval.lo, interval.hi, mpq(1, 2)
        up = floors(interval._replace(lo=lo + half, hi=hi + half))
        down = _ceilings(interval._replace(lo=lo - half, hi=hi - half))
        return up[0] if lo >= 0 else down[0], up[1] if hi >= 0 else down[1]

    return _integer_from(x, candidates, "the nearest integer")


def to_float(x: Number) -> float:
    """A float near x, for estimates and plots; 0 or infinite past a float's range."""
    if (
        isinstance(x, Real)
        and (ball := rough_ball(x)) is not None
        and ball.rel_accuracy_bits() > 52
    ):
        return float(ball)
    middle = mpq(0)
    for interval in enclosures(x):
        middle = interval.lo if interval.is_point else (interval.lo + interval.hi) / 2
        if interval.is_point or interval.accuracy() > min(1100, 55 - magnitude(middle)):
            break
    try:
        return float(middle)
    except OverflowError:
        return float("inf") if middle > 0 else float("-inf")
