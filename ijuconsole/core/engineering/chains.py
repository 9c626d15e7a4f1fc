"""A staircase worked out in stages, each of which keeps its values small.

A stage is floor((h*u + inner + c)/k), where `inner` is the next stage or its negative. Since
floor((n + floor(v))/k) = floor((n + v)/k), a chain of them is a single staircase, whose h and k may
be far wider than any value in the chain. The first stage has k = 1: it is the whole part.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from .formulas import Formula, Term, Workshop

Span = tuple[int, int]


class Stage(NamedTuple):
    h: int
    k: int
    sign: int = 1  # with which it enters the stage before
    split: bool = False  # as h*(u/k) + (h*(u%k) + inner + c)/k


class Chain(NamedTuple):
    """With no constants, the stages give floor((h*u + offset)/k)."""

    stages: tuple[Stage, ...] = ()
    h: int = 0
    k: int = 1
    offset: int = 0
    sign: int = 1  # with which the last stage enters the result

    def then(self, stage: Stage) -> "Chain":
        # -floor(v/k) is floor((k - 1 - v)/k).
        sign, k = self.sign * stage.sign, stage.k
        offset = self.offset * k + (stage.sign < 0) * self.sign * (k - 1)
        if self.sign < 0:
            offset += k - 1
        return Chain((*self.stages, stage), self.h * k + sign * stage.h, self.k * k, offset, sign)

    def weights(self) -> list[int]:
        """What 1 more in each stage's constant adds to the offset."""
        weights, weight = [], self.k
        for stage in self.stages:
            weight = weight // stage.k * stage.sign
            weights.append(weight)
        return weights


class Constants(NamedTuple):
    """Of each stage; and what one stage adds where a test holds."""

    values: Sequence[int]
    jump: int = 0
    jump_stage: int = 0


def placements(chain: Chain, offsets: Span, usual: int, count: int) -> Iterator[list[int]]:
    """Ways to reach one of the offsets with `count` constants; past 2, with one in every stage."""
    weights = chain.weights()
    outward = range(len(weights))[::-1]
    low, high, usual = (each - chain.offset for each in (*offsets, usual))
    if count == 0:
        if low <= 0 <= high:
            yield [0] * len(weights)
        return
    for used in combinations(outward, count if count < 3 else max(len(weights), 3)):
        unit = abs(weights[used[0]])
        least, most = -(-low // unit), high // unit
        picks = (min(max(least, pick), most) for pick in (usual // unit, least, most))
        for total in dict.fromkeys(picks) if least <= most else ():
            for borrow in range(1 + (count > 1)):
                yield _digits(total * unit, weights, used, borrow)


def _digits(total: int, weights: list[int], used: Sequence[int], borrow: int) -> list[int]:
    """The total in a mixed radix. With `borrow`, all digits but the outermost are negative."""
    digits = [0] * len(weights)
    for inner, outer in pairwise(used):
        radix = abs(weights[outer] // weights[inner])
        digits[inner] = total // weights[inner] % radix - borrow * radix
        total -= digits[inner] * weights[inner]
    digits[used[-1]] = total // weights[used[-1]]
    return digits


def build(
    shop: Workshop, u: Formula, test: Formula | None, chain: Chain, constants: Constants
) -> Formula:
    """The formula of a chain, from the inside out."""
    inner: list[Term] = []
    for place, stage in reversed([*enumerate(chain.stages)]):
        jump = constants.jump * (place == constants.jump_stage)
        addends = [*inner, (constants.values[place], None), (jump, test)]
        if stage.split:
            formula = _split(shop, u, stage, [term for term in addends if term[0]])
        else:
            formula = shop.quotient(shop.total([(stage.h, u), *addends]), stage.k)
        inner = [(stage.sign, formula)]
    return formula


def _split(shop: Workshop, u: Formula, stage: Stage, addends: list[Term]) -> Formula:
    h, k = stage.h, stage.k
    remainder = shop.remainder(u, k)
    if h == 1 and len(addends) == 1 and addends[0][1] is None and 0 < addends[0][0] < k:
        rest = shop.apply("<", shop.constant(k - 1 - addends[0][0]), remainder)
    else:
        rest = shop.quotient(shop.total([(h, remainder), *addends]), k)
    ends = (
        (h * end + sum(factor * (part.ends[i] if part else 1) for factor, part in addends)) // k
        for i, end in enumerate(u.ends)
    )
    return shop.known_sum((h, shop.quotient(u, k)), rest, tuple(ends))
