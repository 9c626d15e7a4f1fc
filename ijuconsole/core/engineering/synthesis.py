"""The search for a cheap chain of stages whose staircase keeps to a corridor.

Chains are taken in order of their operators. Each is tried with a last stage that would finish it,
and extended by stages that leave less to do. Of the chains with as many operators, only the few
that leave least are kept, so the formula is the cheapest found, and not proved the cheapest.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from gmpy2 import mpq

from ..euclid import simplest
from ..farey.neighbors import locate_rational
from ..interval import Interval
from ..plumbing import work
from ..reals import decide
from .chains import Chain, Constants, Span, Stage, build, placements
from .conversion import Conversion, Proof
from .corridor import Corridor, Piece
from .formulas import Formula, Overflow, Workshop
from .staircase import Staircase

_BEAM = 8  # chains that are extended, of those with as many operators
_MOST_STAGES = 7
_LEAST_SLACK = mpq(1, 16)


class _Found(NamedTuple):
    cost: tuple[int, ...]
    formula: Formula
    staircases: list[Staircase]


def best_formula(task: Conversion, divides: bool) -> Proof:
    """The cheapest exact formula found; else one in the narrowest wider corridor that has any."""
    corridors = [Corridor.of(piece.staircase(task.line)) for piece in task.pieces]
    slack = _LEAST_SLACK
    while not (found := _cheapest(task, corridors, divides)):
        corridors = [_around(piece, task, slack) for piece in task.pieces]
        slack *= 2
    return task.prove(found.formula, found.staircases)


def _around(piece: Piece, task: Conversion, slack: mpq) -> Corridor:
    h, k, offset, first, last = piece.staircase(task.line)
    middle = [(x, mpq(h * x + offset, k)) for x in (first, last)]
    return Corridor([(x, y - slack) for x, y in middle], [(x, y + slack) for x, y in middle])


def _cheapest(task: Conversion, corridors: list[Corridor], divides: bool) -> _Found | None:
    """Counting from another origin than 0 takes an operator, but may leave more room."""
    origins = [0, task.first]
    if task.signed:
        origins.append((task.first + task.last + 1) // 2)
    ends = [x for piece in task.pieces for x in (piece.first, piece.last)]
    shop = Workshop(ends, task.lowest, task.highest, divides)
    searches = []
    for origin in dict.fromkeys(origins):
        if origin == 0 or max(task.last - origin, origin - task.first) < max(map(abs, ends)):
            with suppress(Overflow):
                searches.append(_Search(task, corridors, shop, origin))
    best = None
    for operators in count():
        if not any(search.pending for search in searches) or best and operators > best.cost[0]:
            break
        work.progress("trying longer formulas")
        for search in searches:
            best = search.advance(operators, best)
    return best


class _Search:
    """For formulas in u = x - origin."""

    def __init__(
        self, task: Conversion, corridors: list[Corridor], shop: Workshop, origin: int
    ) -> None:
        self.task, self.shop, self.origin = task, shop, origin
        self.u = shop.total([(1, shop.x), (-origin, None)])
        self.test = _negative_test(task.pieces, shop)
        self.corridors = [each.moved(-origin, 0) for each in corridors]
        self.intercept = _height(task.pieces[0], origin)
        self.slopes = list(self._slope_ranges())
        self.pending: dict[int, list[Chain]] = defaultdict(list)
        self.best: _Found | None = None
        if self.slopes:
            self.slope = simplest(self.slopes[0])
            for whole in {0, int(self.slope // 1), -int(-self.slope // 1)}:
                if abs(whole) <= self._most(whole):
                    self._queue(Chain(), Stage(whole, 1), 0)

    def _slope_ranges(self) -> Iterator[Interval]:
        """All the slopes that will do; then those that spare a constant, or a product by a test."""
        estimate = self.task.line.estimate
        every: Interval | None = Interval(estimate - 2, estimate + 2)
        for corridor in self.corridors:
            every = every and corridor.slopes(every)
        if every is None:
            return
        main, *others = self.corridors
        shared = [main.joined(other.moved(0, -jump)) for other in others for jump in (0, 1)]
        ranges = [
            corridor.slopes(every, intercept)
            for corridor in (main, *shared)
            for intercept in dict.fromkeys([None, 0, int(self.intercept // 1)])
        ]
        yield from dict.fromkeys(filter(None, [every, *ranges]))

    def _most(self, sign: int | mpq) -> int:
        """The largest magnitude of a multiplier of this sign by which u still fits."""
        ends = [1, *(-end if sign < 0 else end for end in self.u.ends if end)]
        return min((self.shop.highest if end > 0 else self.shop.lowest) // end for end in ends)

    def _queue(self, chain: Chain, stage: Stage, operators: int) -> None:
        operators += self._operators(stage) + (stage.h != 0)
        self.pending[operators].append(chain.then(stage))

    def _operators(self, stage: Stage) -> int:
        """The fewest that a stage takes, without those that add to its product."""
        product, uses = abs(stage.h) > 1, stage.h != 0
        if not stage.split:
            return (stage.k > 1) + product + uses * (self.origin != 0)
        return 2 * product + (3 if self.shop.divides else 6) + 2 * (self.origin != 0)

    def advance(self, operators: int, best: _Found | None) -> _Found | None:
        """Finish and extend the chains that have this many operators so far."""
        self.best = best
        while chains := self.pending.pop(operators, None):
            # A chain leaves less to do the fewer bits the rest of the slope needs.
            distinct = {(each.h, each.k, each.stages[-1].split): each for each in chains}
            for chain in sorted(distinct.values(), key=self._left_to_do)[:_BEAM]:
                self._finish(chain, operators)
                if len(chain.stages) < _MOST_STAGES:
                    for stage in self._next_stages(chain):
                        self._queue(chain, stage, operators)
        return self.best

    def _left_to_do(self, chain: Chain) -> tuple[mpq, int]:
        return abs(self.slope - mpq(chain.h, chain.k)), -chain.k

    def _rest(self, chain: Chain, slope: mpq) -> mpq:
        """The slope that the stages after these must have."""
        return chain.sign * (chain.k * slope - chain.h)

    def _next_stages(self, chain: Chain) -> Iterator[Stage]:
        rest = self._rest(chain, self.slope)
        if rest == 0:
            return
        size, room = abs(rest), self.shop.highest
        most = self._most(rest)
        # A split multiplies a remainder, under k, and needs room for the inner stages too.
        root = int(mpq(room) / size // 1).bit_length() // 2
        near: list[tuple[mpq, bool]] = []
        for shift in {int(most / size // 1).bit_length(), int(1 / size // 1).bit_length() + 1}:
            near += [(each, False) for each in _dyadic(size, shift - 1, 2)]
        near += [(each, True) for each in _dyadic(size, root, 3)]
        if self.shop.divides:
            for hmax in {1, most} if most else ():
                near += [(each, False) for each in locate_rational(size, room, hmax) if each]
            for kmax in (1 << root, 1 << root >> 1) if root else ():
                near += [(each, True) for each in locate_rational(size, min(room, kmax)) if each]
        for fraction, split in dict.fromkeys(near):
            if fraction.denominator > 1 and self._leaves_room(size, fraction, split, rest > 0):
                yield self._stage(fraction if rest > 0 else -fraction, split)
        if chain.stages[-1].h or len(chain.stages) == 1:
            # A bare shift drops leading zeros of the slope, or lets a half be added last.
            limit = self.shop.highest / (size * max(self.u.high, -self.u.low, 1))
            for shift in {1, int(min(1 / size, limit) // 1).bit_length() - 1}:
                if shift > 0 and 1 << shift <= limit:
                    yield Stage(0, 1 << shift, 1 if self.task.signed or rest > 0 else -1)

    def _leaves_room(self, size: mpq, fraction: mpq, split: bool, rising: bool) -> bool:
        """Whether a stage's sum fits, once the inner stages have made up the slope's size."""
        h, k = fraction.numerator, fraction.denominator
        reach, room = max(self.u.high, -self.u.low), self.shop.highest
        if not split:
            return bool(h <= self._most(1 if rising else -1) and size * k * reach < room + 2)
        inner = (size * k - h) * reach
        return bool(h * (k - 1) + abs(inner) <= room and (inner > 0 or self.task.signed))

    def _stage(self, fraction: mpq, split: bool, negated: bool = False) -> Stage:
        sign = -1 if negated or (fraction < 0 and not self.task.signed) else 1
        return Stage(sign * int(fraction.numerator), int(fraction.denominator), sign, split)

    def _finish(self, chain: Chain, operators: int) -> None:
        if len(chain.stages) == 1:
            self._try(chain, operators - 1)
        for fraction in dict.fromkeys(self._last_fractions(chain)):
            for split in (False, True):
                if _fits_split(fraction, self.shop.highest) if split else self._fits(fraction):
                    for negated in {False, self.task.signed and fraction < 0}:
                        stage = self._stage(fraction, split, negated)
                        self._try(chain.then(stage), operators + self._operators(stage))

    def _fits(self, fraction: mpq) -> bool:
        return _multiplier(fraction) <= self._most(fraction)

    def _last_fractions(self, chain: Chain) -> Iterator[mpq]:
        for lo, hi, lo_open, hi_open in self.slopes:
            rest = Interval(chain.k * lo - chain.h, chain.k * hi - chain.h, lo_open, hi_open)
            rest = rest if chain.sign > 0 else rest.negated()
            plainest = simplest(rest)
            if not (self._fits(plainest) or _fits_split(plainest, self.shop.highest)):
                continue
            if self.shop.divides and plainest:
                yield plainest
            for shift in range(plainest.denominator.bit_length() - 1, self.task.bits):
                beside = (mpq((rest.lo * 2**shift) // 1 + step, 1 << shift) for step in (0, 1, 2))
                if inside := [each for each in beside if each and rest.holds(each)]:
                    yield from inside
                    break

    def _try(self, chain: Chain, operators: int) -> None:
        """Give the chain its constants, as few as fit, if that may beat the best."""
        spans = [each.offsets(chain.h, chain.k) for each in self.corridors]
        usual = int(self.intercept * chain.k // 1)
        for offsets, jump, jump_stage in _jumps(chain, spans, self.test is not None):
            extra = 0 if not jump else 2 if abs(jump) == 1 else 3
            for constants in range(4):
                if self.best and operators + extra + constants > self.best.cost[0]:
                    break
                ways = placements(chain, offsets, usual, constants)
                if sum(self._take(chain, Constants(way, jump, jump_stage)) for way in ways):
                    break

    def _take(self, chain: Chain, constants: Constants) -> bool:
        try:
            formula = build(self.shop, self.u, self.test, chain, constants)
        except Overflow:
            return False
        cost = (*formula.cost(), abs(self.origin), chain.k)
        if self.best is None or cost < self.best.cost:
            weights = chain.weights()
            offset = chain.offset - chain.h * self.origin
            offset += sum(c * weight for c, weight in zip(constants.values, weights, strict=True))
            step = constants.jump * weights[constants.jump_stage]
            staircases = [
                Staircase(chain.h, chain.k, offset + i * step, piece.first, piece.last)
                for i, piece in enumerate(self.task.pieces)
            ]
            self.best = _Found(cost, formula, staircases)
        return True


def _jumps(chain: Chain, spans: Sequence[Span], has_test: bool) -> Iterator[tuple[Span, int, int]]:
    """The offsets for the first piece, with what a stage must add on the second, if any."""
    (low, high), (other_low, other_high) = spans[0], spans[-1]
    if low > high or other_low > other_high:
        return
    options = {(0, 0): 0}
    if has_test:
        for stage, weight in enumerate(chain.weights()):
            for step in (other_low - low, other_high - high):
                for jump in (1 if weight > 0 else -1, step // weight, -(-step // weight)):
                    options[jump, stage * (jump != 0)] = jump * weight
    for (jump, stage), step in options.items():
        shared = max(low, other_low - step), min(high, other_high - step)
        if shared[0] <= shared[1]:
            yield shared, jump, stage


def _negative_test(pieces: Sequence[Piece], shop: Workshop) -> Formula | None:
    """The formula that is 1 on the second piece and 0 on the first, if it fits."""
    if len(pieces) == 1:
        return None
    main, other = pieces
    try:
        if other.first < main.first:
            return shop.apply("<", shop.x, shop.constant(main.first))
        return shop.apply("<", shop.constant(main.last), shop.x)
    except Overflow:
        return None


def _height(piece: Piece, x: int) -> mpq:
    """About where the piece's line is at x, counted so that its floor is the result."""
    bounds = decide.enclose(piece.slope * x + piece.intercept if x else piece.intercept, 256)
    return bounds.hi + (piece.sign < 0)


def _multiplier(fraction: mpq) -> int:
    return abs(int(fraction.numerator))


def _fits_split(fraction: mpq, room: int) -> bool:
    return bool(0 < _multiplier(fraction) * (fraction.denominator - 1) <= room)


def _dyadic(size: mpq, shift: int, shifts: int) -> Iterator[mpq]:
    """The fractions on either side, over 2^shift and over a few smaller powers."""
    for k in (1 << each for each in range(shift, max(shift - shifts, 0), -1)):
        below = size * k // 1
        yield from (mpq(h, k) for h in (below, below + 1) if h)
