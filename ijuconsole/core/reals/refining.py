"""Ever tighter enclosures: how the precision rises, when to try a proof, when to stop."""

from collections.abc import Iterator
from itertools import count

from gmpy2 import mpq

from ..errors import Undecided
from ..euclid import simplest
from ..interval import Interval
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits
from ..rationals import magnitude
from . import balls
from .base import ZERO, Number, Real, Sum, collected, sum_of
from .evaluation import evaluate
from .graph import walk
from .writing import fits, written_out

FIRST_BITS = 64
# The precision cap, in bits beyond what the question and the size of the input call for.
_PATIENCE = 1 << 16
_PATIENCE_IF_SLOW = 1 << 12
_LOSS_PER_LEVEL = 32  # what a step of a chaotic loop may cost
_SUSPICIOUS_BITS = 400  # a number this near a simple fraction is worth a proof
_MOST_CANCELLED_BITS = 1 << 25
_MOST_SCALE_BITS = 1 << 21
_TYPED_DEPTH = 16
_QUICK_PROOF_BITS = 1 << 13
_MOST_PROOF_WORK = 1 << 27  # bits times nodes


def enclosures(x: Number, bits: int = FIRST_BITS) -> Iterator[Interval]:
    """Ever tighter intervals around x, the first about 2^-bits wide, up to the precision cap.

    A number that is proved to be rational ends with a single point.
    """
    if isinstance(x, Real):
        x = x.known if x.known is not None else x if x.large else collected(x)
    if not isinstance(x, Real):
        yield Interval(mpq(x), mpq(x))
        return
    check_digits(as_size(bits) * DIGITS_PER_BIT - 100, "the working value")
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
    precision = FIRST_BITS
    while not isinstance(x.known, mpq):
        ball = evaluate(x, precision)
        if ball.is_finite():
            accuracy, exponent = balls.accuracy_of(ball), balls.upper_exponent(ball)
            if accuracy is None:
                return exponent, exponent
            if accuracy > precision and ball.contains(0):  # its width tells nothing of its size
                return -precision, 0
            if accuracy > 0 or exponent + accuracy > 8 or (x.partial and precision > x.size):
                return exponent, max(exponent, 0) + 16 if x.partial else precision - accuracy
            if precision > 1 << 12 and not x.large:  # huge terms cancel
                from .proofs import rational_value

                if (value := rational_value(x)) is not None:
                    settle(x, value)
                    continue
                if -accuracy < _MOST_CANCELLED_BITS:
                    return exponent, precision - accuracy
                break
        if precision > _PATIENCE_IF_SLOW and precision >= _patience(x) + _allowed_loss(x):
            break
        precision *= 2
    else:
        return magnitude(x.known) + 2, 0
    raise Undecided(f"cannot decide the value of the expression: {why_undecided(x)}")


def _patience(x: Real) -> int:
    if x.large:  # each further bit costs a pass over all the steps of a loop
        if not x.algebraic and not x.slow:  # and a function costs far more than a product
            return 1024 + min(2 * x.depth, 2048) + (1 << 21) // x.depth + 2 * x.size
        usual = min(_PATIENCE, 2048 + min(8 * x.depth, 1 << 15) + (1 << 21) // x.depth)
        scale = 0
    else:
        # So that sin(exp(1e5)) has the precision that its argument needs.
        usual = _PATIENCE if x.algebraic else min(_PATIENCE, (1 << 21) // x.weight)
        known = [node.enclosure for node in walk(x) if node.precision]
        scales = (abs(balls.upper_exponent(ball)) for ball in known if ball.rel_accuracy_bits() > 0)
        scale = max((each for each in scales if each < _MOST_SCALE_BITS), default=0)
    if x.slow:
        return _PATIENCE_IF_SLOW + min(x.size + scale, 3 * _PATIENCE_IF_SLOW)
    return usual + 4 * x.size + 2 * scale


def _allowed_loss(x: Real) -> int:
    return _LOSS_PER_LEVEL * x.depth if x.large and not x.partial else 0


def _ball_enclosures(x: Real, bits: int) -> Iterator[Interval]:
    # A constant is kept out of the ball, where it would hide the sign of a tiny remainder.
    offset, varying = ZERO, x
    if isinstance(x, Sum) and x.constant and (bits < _QUICK_PROOF_BITS or x.slow):
        rest = sum_of(ZERO, x.terms)
        assert isinstance(rest, Real)
        offset, varying = x.constant, rest
    exponent, loss = probe(varying)
    precision = first_precision = max(FIRST_BITS, bits + loss + 16)
    tiny = max(0, -exponent)
    search = _ProofSearch(x)
    reached = patience = cap = 0
    gave_sign = False
    for attempt in count():
        if varying.known is not None:
            yield from enclosures(varying.known + offset, bits)
            return
        if x.rational and (attempt > 2 or loss > _PATIENCE) and fits(x):
            yield from enclosures(written_out(x))
            return
        ball = evaluate(varying, precision)
        interval = None
        if ball.is_finite():
            # A very tiny number is written out only if its sign was not enough.
            finest = max(bits, precision + (tiny if gave_sign or tiny < _PATIENCE else 0))
            gave_sign = ball > 0 or ball < 0
            interval = balls.interval_of(ball, finest + FIRST_BITS)
            if offset:
                interval = interval._replace(lo=interval.lo + offset, hi=interval.hi + offset)
            yield interval
            if interval.is_point:
                return
        if not attempt:
            patience = _patience(x)
            cap = 2 * first_precision + patience + _allowed_loss(x)
            cap += 0 if x.slow or abs(exponent) > _MOST_CANCELLED_BITS else 2 * abs(exponent)
        if interval is not None:
            accuracy = interval.accuracy()
            if x.partial and attempt and accuracy <= reached + 1:
                return
            reached = accuracy
            if x.large and accuracy >= 2 * (bits + tiny) + patience:
                cap = precision
            if attempt and not x.partial:
                wanted = search.step(interval, accuracy, is_last=precision >= cap)
                if x.known is not None:
                    yield from enclosures(x.known, bits)
                    return
                if wanted and wanted > accuracy:
                    cap = max(cap, precision + wanted - accuracy + FIRST_BITS)
        if precision >= cap:
            return
        precision = min(2 * precision, cap)


class _ProofSearch:
    """Watches the enclosures of x for a fraction far simpler than chance would put there."""

    def __init__(self, x: Real) -> None:
        self._x = x
        self._refuted: mpq | None = None

    def step(self, interval: Interval, accuracy: int, is_last: bool) -> int:
        """Sets `x.known` upon a proof. Returns the accuracy that would give one, if in reach."""
        x = self._x
        is_near = accuracy >= _SUSPICIOUS_BITS + min(2 * x.size, 2000)
        # A loop's number may well be near its limit without being it, so a proof is tried last.
        is_iterated = x.large and x.depth > _TYPED_DEPTH
        if is_iterated and is_near and self._refuted is None and not is_last:
            self._refuted = ZERO
            if not isinstance(plain := collected(x), Real):
                settle(x, plain)
        if is_iterated and not is_last or not (x.algebraic and not x.large or is_near or is_last):
            return 0
        if accuracy > 1 << 22 and not x.algebraic:
            return 0
        candidate = simplest(interval)
        is_uncanny = 2 * candidate.denominator.bit_length() + 64 < accuracy
        needed = float("inf")
        if (is_uncanny or not x.large) if x.algebraic else is_uncanny and not x.large:
            from .proofs.separation import separation_bits

            needed = separation_bits(x, candidate)
        if accuracy >= needed:
            settle(x, candidate)
        elif (
            is_uncanny
            and needed > _QUICK_PROOF_BITS
            and (is_iterated or candidate != self._refuted)
        ):
            self._refuted = candidate
            proves(x, candidate)
        if x.known is None and is_uncanny and is_last and needed * len(walk(x)) < _MOST_PROOF_WORK:
            work.expect(needed * DIGITS_PER_BIT * work.GCD)
            return int(needed) + 1
        return 0


def proves(x: Real, value: Number) -> bool:
    """Whether x is proved, without enclosures, to be this rational or surd."""
    from .proofs import is_zero

    if proved := is_zero(x - value):
        settle(x, value)
    return proved


def settle(x: Real, value: Number) -> None:
    """Note what x is proved to be."""
    x.known = value
    if isinstance(x, Sum) and len(x.operands) == 1:
        [(real, coefficient)] = x.terms.items()
        real.known = (value - x.constant) / coefficient


def why_undecided(x: Number) -> str:
    if isinstance(x, Real) and x.partial:
        return "the number is known only in part"
    return "the precision cap was reached"
