"""A formula as a quotient of products of positive integer terms, such as c/(d*(a*c + b)).

In that shape its values can be listed in order of closeness to a target, without trying each
setting. Terms may share fields. They are listed as if they did not, and then solved in turn.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from gmpy2 import mpq

from ..notation.syntax import Node
from . import trees
from .products import Choices, Factors, corner, count_below, size, volume

# Pairs of a product of fields, by their places, and an integer coefficient; in order.
Polynomial: TypeAlias = tuple[tuple[tuple[int, ...], int], ...]
Product: TypeAlias = tuple[mpq, dict[Polynomial, int]]  # a coefficient, and powers of terms

_MOST_MONOMIALS = 32
_LEAST_DENSITY = mpq(1, 2)  # of a term's values among the integers that stand in for them


class Obstacle(Exception):
    """There is no shape until one of these fields is narrowed; with none, there is no value."""

    def __init__(self, places: Sequence[int], widest_first: bool = False) -> None:
        self.places, self.widest_first = places, widest_first


class Shape(NamedTuple):
    coefficient: mpq
    terms: list[Polynomial]  # the numerator's, then the denominator's
    choices: Factors  # for each term, at least the values that it takes
    tops: int  # how many are the numerator's
    order: list[int]  # in which each term is linear in the fields that are still free
    is_loose: bool  # some terms share a field
    bare: list[int]  # the field of each term, if they are all nothing else

    def lone_fields(self) -> list[int]:
        """Those that make a term by themselves."""
        return [places[0] for places in map(_places, self.terms) if len(places) == 1]

    def settings(self, box: Factors, values: Sequence[int]) -> Iterable[Factors | None]:
        """The parts of a box in which the terms have these values, and None for each dead end."""
        if not self.bare:
            return self._solved(box, values, 0)
        edges = list(box)
        for place, value in zip(self.bare, values, strict=True):
            edges[place] = (value,)
        return [(*edges,)]

    def _solved(self, box: Factors, values: Sequence[int], done: int) -> Iterator[Factors | None]:
        if done == len(self.order):
            yield box
            return
        place = self.order[done]
        for part in _solutions(box, *_linear(self.terms[place], box, values[place])):
            yield from self._solved(part, values, done + 1) if part else [None]


def shape_of(product: Product, box: Factors) -> Shape:
    coefficient, powers = product
    sides: tuple[list[tuple[Polynomial, Choices]], ...] = [], []
    for term, exponent in sorted(powers.items()):
        if abs(exponent) > 1:
            raise Obstacle(_places(term))
        low, high = _ends(term, box)
        if low <= 0 <= high:
            raise Obstacle(_places(term), widest_first=True)
        if high < 0:
            term = tuple((fields, -each) for fields, each in term)
            coefficient, low, high = -coefficient, -high, -low
        sides[exponent < 0].append((term, _choices(term, box, low, high)))
    terms = [term for side in sides for term, _ in side]
    choices = tuple(each for side in sides for _, each in side)
    used = [place for term in terms for place in _places(term)]
    bare = used if terms == [(((place,), 1),) for place in used] else []
    order = [] if bare else _solving_order(terms)
    return Shape(coefficient, terms, choices, len(sides[0]), order, len({*used}) < len(used), bare)


def expander(tree: Node, names: Sequence[str]) -> Callable[[Factors], Product]:
    """A field that has one value left counts as a constant."""
    places = trees.positions(tree, names)
    if not places:
        constant = trees.stand_in(trees.folded(tree).value)
        return lambda box: (constant, {})
    if tree.kind == "variable":
        free: Product = mpq(1), {(((places[0],), 1),): 1}
        return lambda box: (mpq(box[places[0]][0]), {}) if size(box[places[0]]) == 1 else free
    if factors := trees.factors(tree):
        parts = [(expander(factor, names), exponent) for factor, exponent in factors]
        return lambda box: _multiplied([(part(box), exponent) for part, exponent in parts])
    if (addends := trees.addends(tree))[0][0] is not tree:
        parts = [(expander(addend, names), sign) for addend, sign in addends]
        return lambda box: _added([(part(box), sign) for part, sign in parts])

    value_at = trees.evaluator(tree, names)

    def opaque(box: Factors) -> Product:
        if any(size(box[place]) > 1 for place in places):
            raise Obstacle(places)
        value = value_at(corner(box))
        if value is None:
            raise Obstacle(())
        return trees.stand_in(value), {}

    return opaque


def _multiplied(parts: list[tuple[Product, int]]) -> Product:
    coefficient, powers = mpq(1), dict[Polynomial, int]()
    for (factor, factor_powers), exponent in parts:
        if factor == 0 and exponent < 0:
            raise Obstacle(())
        coefficient *= factor**exponent
        for term, each in factor_powers.items():
            powers[term] = powers.get(term, 0) + each * exponent
    return coefficient, {term: each for term, each in powers.items() if each and coefficient}


def _added(parts: list[tuple[Product, int]]) -> Product:
    """What all the parts have in common, denominators included, times the sum of the rest."""
    every = {term for (_, powers), _ in parts for term in powers}
    common = {term: min(powers.get(term, 0) for (_, powers), _ in parts) for term in every}
    total: dict[tuple[int, ...], mpq] = defaultdict(mpq)
    for (coefficient, powers), sign in parts:
        own = multiplied_out({term: powers.get(term, 0) - least for term, least in common.items()})
        if own is None:
            raise Obstacle([place for each in every for place in _places(each)])
        for fields, weight in own:
            total[fields] += sign * coefficient * weight
    pairs = sorted((fields, each) for fields, each in total.items() if each)
    if not pairs:
        return mpq(0), {}
    unit = mpq(
        math.gcd(*(each.numerator for _, each in pairs)),
        math.lcm(*(each.denominator for _, each in pairs)),
    ) * (1 if pairs[-1][1] > 0 else -1)
    rest = tuple((fields, int(each / unit)) for fields, each in pairs)
    return _multiplied([((unit, common), 1), ((mpq(1), {rest: 1} if rest[-1][0] else {}), 1)])


def multiplied_out(powers: dict[Polynomial, int]) -> Polynomial | None:
    """The product of the positive powers; None if it is long."""
    total: dict[tuple[int, ...], int] = {(): 1}
    for term, exponent in powers.items():
        for _ in range(exponent):
            before, total = total, defaultdict(int)
            for fields, weight in before.items():
                for others, each in term:
                    total[(*sorted(fields + others),)] += weight * each
            if len(total) > _MOST_MONOMIALS:
                return None
    return tuple(sorted(total.items()))


def _places(term: Polynomial) -> list[int]:
    return sorted({place for fields, _ in term for place in fields})


def _ends(term: Polynomial, box: Factors) -> tuple[int, int]:
    low = high = 0
    for fields, coefficient in term:
        corners = [coefficient]
        for place in fields:
            corners = [each * end for each in corners for end in (box[place][0], box[place][-1])]
        low, high = low + min(corners), high + max(corners)
    return low, high


def _choices(term: Polynomial, box: Factors, low: int, high: int) -> Choices:
    places = _places(term)
    step = math.gcd(*(coefficient for fields, coefficient in term if fields))
    if len(places) == 1 and not isinstance(listed := box[places[0]], range):
        slope = term[-1][1]
        start = low - slope * listed[0 if slope > 0 else -1]
        return tuple(start + slope * each for each in (listed if slope > 0 else listed[::-1]))
    spread = range(low, high + 1, step)
    if volume([box[place] for place in places]) < _LEAST_DENSITY * size(spread):
        raise Obstacle(places)
    return spread


def _solving_order(terms: list[Polynomial]) -> list[int]:
    known: set[int] = set()
    order, left = [], list(range(len(terms)))

    def unknown(fields: Sequence[int]) -> list[int]:
        return [place for place in fields if place not in known]

    while left:
        linear = [i for i in left if all(len(unknown(fields)) < 2 for fields, _ in terms[i])]
        if not linear:
            raise Obstacle(
                [place for i in left for fields, _ in terms[i] if fields[1:] for place in fields]
            )
        order.append(best := min(linear, key=lambda i: len(unknown(_places(terms[i])))))
        if not unknown(_places(terms[best])):  # it could only be checked, and would seldom agree
            raise Obstacle(_places(terms[best]))
        left.remove(best)
        known.update(_places(terms[best]))
    return order


def _linear(term: Polynomial, box: Factors, value: int) -> tuple[list[tuple[int, int]], int]:
    """For term = value: the free fields and their weights, heaviest first, and their sum."""
    weights: dict[int, int] = {}
    for fields, coefficient in term:
        free = None
        for place in fields:
            if size(box[place]) == 1:
                coefficient *= box[place][0]
            else:
                free = place
        if free is None:
            value -= coefficient
        else:
            weights[free] = weights.get(free, 0) + coefficient
    return sorted(weights.items(), key=lambda pair: -abs(pair[1])), value


def _solutions(
    box: Factors, weights: list[tuple[int, int]], total: int
) -> Iterator[Factors | None]:
    """The heaviest field takes all that it can first, as the whole part of a divider does."""
    if not weights:
        yield box if total == 0 else None
        return
    (place, weight), *rest = weights
    choices = box[place]
    if weight:
        low, high = _ends(tuple(((other,), each) for other, each in rest), box)
        least, most = (total - high, total - low) if weight > 0 else (total - low, total - high)
        choices = choices[
            count_below(choices, -(-least // weight)) : count_below(choices, most // weight + 1)
        ]
    if not choices:
        yield None
    for choice in reversed(choices) if weight > 0 else choices:
        pinned = (*box[:place], (choice,), *box[place + 1 :])
        yield from _solutions(pinned, rest, total - weight * choice)
