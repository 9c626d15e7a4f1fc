"""Certain answers about real numbers, by enclosing them ever more tightly."""

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

import gmpy2
from gmpy2 import mpq, mpz

from ..errors import Undecided
from ..interval import Interval
from ..rationals import magnitude
from .balls import upper_exponent
from .base import Number, Real, as_number
from .decimals import describe
from .evaluation import evaluate
from .refining import FIRST_BITS as FIRST_BITS
from .refining import enclosures as enclosures
from .refining import why_undecided

if TYPE_CHECKING:
    from flint import arb

T = TypeVar("T")
_LONGEST_EXPONENT_BITS = 2000


def undecided(
    question: str, x: Number, interval: Interval | None, subject: str = "it"
) -> Undecided:
    """The error for a question about x that its best enclosure leaves open."""
    known = f"; what is certain is that {subject} is {describe(interval)}" if interval else ""
    return Undecided(f"cannot decide {question}: {why_undecided(x)}{known}", ("IJU", "UNDECIDED"))


def enclose(x: Number, bits: int) -> Interval:
    """An interval around x no wider than 2^-bits, or the best there is if x is known in part."""
    interval = None
    for interval in enclosures(x, bits + 3):
        if interval.is_point or interval.accuracy() >= bits:
            return interval
    if interval is not None and isinstance(x, Real) and x.partial:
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
    precision = FIRST_BITS
    while not ((ball := evaluate(x, precision)).is_finite() and ball.rel_accuracy_bits() > 4):
        # A long exponent uses up the precision. Any other loss is left to `enclosures`.
        if precision > _LONGEST_EXPONENT_BITS or x.large or x.partial or _is_moderate(ball):
            return None
        precision *= 4
    return None if ball.is_zero() else ball


def _is_moderate(ball: "arb") -> bool:
    return ball.is_finite() and abs(upper_exponent(ball)) < 1 << 30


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
    if isinstance(x, Real) and (ball := rough_ball(x)) is not None and abs(float(ball)) < 1e15:
        # No multiple of a half lies in the ball, so any point of it gives the same integer.
        halves = (2 * ball).floor().unique_fmpz()
        if halves is not None and 2 * ball > halves:
            point = mpq(2 * int(halves) + 1, 4)
            return candidates(Interval(point, point))[0]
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
    if type(x) is mpq:
        return x.numerator // x.denominator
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
        and (ball.rel_accuracy_bits() > 52 or abs(upper_exponent(ball)) > 1100)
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
