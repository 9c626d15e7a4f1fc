"""The settings of a box, in order of how close one formula comes to its target."""

from collections.abc import Callable, Iterator

from gmpy2 import mpq

from . import products
from .products import Choices, Factors, Window, corner, free, volume
from .ranking import Rank, Ranking, Spans, nearest_one
from .shapes import Obstacle, Shape


class Reading:
    """`lead` is the place of that formula, and `shape` is its shape in the box."""

    def __init__(
        self,
        ranking: Ranking,
        box: Factors,
        spans: Spans,
        lead: int,
        shape: Shape,
        products_of: Callable[[Factors], Choices],
    ) -> None:
        self.ranking, self.box, self.spans, self.lead, self.shape = ranking, box, spans, lead, shape
        self.over, self.under = shape.choices[: shape.tops], shape.choices[shape.tops :]
        self.tops, self.bottoms = products_of(self.over), products_of(self.under)
        self.reached = Rank((), ())  # all settings that precede it have been offered
        if window := self._window():
            self.tops, self.bottoms = products.within(self.tops, self.bottoms, window)

    def _window(self) -> Window | None:
        """Bounds on the quotients of the two products that may still count."""
        if not (self.tops and self.bottoms):
            return None
        low, high = mpq(self.tops[0], self.bottoms[-1]), mpq(self.tops[-1], self.bottoms[0])
        limit = self.ranking.limit
        close = limit and (1 - limit.misses[0], 1 + limit.misses[0])
        for span in filter(None, [self.spans[self.lead], close]):
            least, most = sorted(end / self.shape.coefficient for end in span)
            low, high = max(low, least), min(high, most)
        return (low, high) if low <= high else None

    def setup_cost(self) -> int:
        return products.setup_cost(self.tops, self.bottoms) if self._window() else 0

    def attempts(self, explore: Callable[[Factors], None]) -> Iterator[bool]:
        """Offer each setting to the ranking; say for each step whether it got anywhere.

        Where the lead's fields leave others free, that part of the box goes to `explore`.
        """
        if not (window := self._window()):
            return
        ranking = self.ranking
        shares = list(map(nearest_one, self.spans))
        # Formulas that are proportional miss least where the highest and the lowest balance.
        factors = self._proportional()
        misses = [abs(share - 1) * (i not in factors) for i, share in enumerate(shares)]
        low, high = min(factors.values()), max(factors.values())
        centre, least_miss = 2 / (low + high), (high - low) / (high + low)
        # If the quotient fixes all the values, then one setting for each quotient may be enough.
        varying = sum(bool(free(self.box, goal.places)) for goal in ranking.goals)
        once, done = ranking.rules.by_value and len(factors) == varying, set[mpq]()
        multiples = products.common_multiple(self.over), products.common_multiple(self.under)
        for found in products.quotients_near(
            centre, self.tops, self.bottoms, window, multiples, done
        ):
            yield False
            if found is None:
                continue
            distance, value, bottom = found
            misses[self.lead] = least_miss + abs(low) * distance
            for place, factor in factors.items():
                shares[place] = value * factor
            self.reached = rank = Rank((*sorted(misses, reverse=True),), (*shares,))
            if ranking.is_beaten(rank):
                return
            if once and rank.shares in ranking.seen:
                done.add(value)
                continue
            top, allowed = int(value * bottom), ranking.allowed
            if multiples[0] % top or multiples[1] % bottom:
                continue
            for part in self._parts(top, bottom):
                if part is None:
                    yield False
                elif volume(part) > 1:
                    before = ranking.ranked
                    explore(part)
                    yield ranking.ranked > before
                elif ranking.is_beaten(Rank(*rank[:2], ranking.rules.tie(setting := corner(part)))):
                    return
                else:
                    yield ranking.offer(setting)
                if once and ranking.allowed > allowed:
                    done.add(value)
                    break

    def _proportional(self) -> dict[int, mpq]:
        """By its place, the coefficient of each formula that has the lead's terms and sign."""
        found = {self.lead: self.shape.coefficient}
        for place, goal in enumerate(self.ranking.goals):
            if place != self.lead and self.shape.coefficient > 0:
                try:
                    other = goal.shape(self.box)
                except Obstacle:
                    continue
                if other[1:] == self.shape[1:] and other.coefficient > 0:
                    found[place] = other.coefficient
        return found

    def _parts(self, top: int, bottom: int) -> Iterator[Factors | None]:
        """Those in which the two products have these values, and None for each dead end."""
        ascending = self.ranking.rules.ascending
        for num in products.factorizations(top, self.over, ascending):
            den = None
            for den in products.factorizations(bottom, self.under, ascending):
                yield from self.shape.settings(self.box, num + den)
            if den is None:
                return
