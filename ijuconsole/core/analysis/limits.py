"""The value of a0 + b1/(a1 + b2/(a2 + ...)), for terms that repeat or are polynomials.

The terms come in cycles. The convergents at one place in the cycle obey a recurrence of three
terms, whose tails `tails` encloses. The fraction converges if each place does, to one value.
"""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import Any, NamedTuple

from flint import arb, ctx, fmpq_poly
from gmpy2 import mpq

from ..errors import DivisionByZero, IjuError, Undecided
from ..matrices import IDENTITY, Matrix, multiply, term_product
from ..pairing import in_pairs
from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from ..rationals import reduced
from ..reals.base import Number
from ..reals.decide import compare
from ..reals.surd import square_root
from ..symbolic.enclosing import ball_of
from ..symbolic.functions import Function
from ..symbolic.polynomials import ONE, ZERO, as_rational, matrix_product
from ..symbolic.signs import advanced, integer_values, integer_zeros, settled_from, shifted
from .products import EndlessProduct, Entries, Ratios
from .tails import Asymptote, Tail, classify, order_for

_MOST_SLOW_BITS = 10_500


class Diverges(IjuError):
    """The convergents have no limit."""


class Unbounded(Diverges):
    """The convergents tend to infinity."""


_DIVERGES = "the continued fraction diverges: its convergents"
SWINGS = f"{_DIVERGES} swing without settling"
APART = f"{_DIVERGES} go by turns toward different values"
UNKNOWN = "cannot decide whether the continued fraction converges"


class GeneralFraction(NamedTuple):
    """Pairs (a, b): those of `head`, from (a0, 1), and then those of `cycle` for j = 0, 1, ..."""

    head: Sequence[tuple[int, int]]
    cycle: Sequence[tuple[fmpq_poly, fmpq_poly]]

    def rotated(self) -> "GeneralFraction":
        """The same terms, with one more in the head."""
        (a, b), *rest = self.cycle
        first = int(a[0].p), int(b[0].p)
        return GeneralFraction([*self.head, first], [*rest, (shifted(a, 1), shifted(b, 1))])

    def columns(self, start: int, stop: int) -> list[list[int]]:
        """The a and the b of these cycles."""
        return [
            list(chain(*zip(*(integer_values(p, start, stop) for p in side), strict=True)))
            for side in zip(*self.cycle, strict=True)
        ]

    def exact_product(self, cycles: int, extra: int = 0) -> Matrix:
        """The product of the head, of so many cycles, and of `extra` terms more."""
        count = cycles * len(self.cycle) + extra
        size = max(abs(p(cycles + 1).p).bit_length() for pair in self.cycle for p in pair)
        check_digits(count * (size // 3 + 1), "a convergent")
        work.expect(as_size(count) * size * 2e-7)
        a, b = self.columns(0, cycles + 1)
        return multiply(
            term_product(*zip(*self.head, strict=True)), term_product(a[:count], b[:count])
        )


def limit(fraction: GeneralFraction) -> "Number | Limit":
    """The value if it is found to be a rational or a surd, else the means to enclose it."""
    if (ended := _ended(fraction)) is not None:
        return ended
    if all(p.degree() < 1 for pair in fraction.cycle for p in pair):
        return _periodic(fraction)
    work.expect(len(fraction.cycle) ** 3 * max(len(p) for p in chain(*fraction.cycle)) ** 2 * 1e-5)
    places = [Limit(fraction)]
    for _ in fraction.cycle[1:]:
        places.append(Limit(places[-1].fraction.rotated()))
    if len(places) == 1 or all(_gap_closes(*pair) for pair in pairwise([*places, places[0]])):
        return places[0] if (exact := places[0].exact()) is None else exact
    values = [place.rough() for place in places]
    if any(not values[0].overlaps(each) for each in values):
        raise Diverges(APART)
    raise Undecided(UNKNOWN)


def _ended(fraction: GeneralFraction) -> mpq | None:
    """A numerator of 0 ends the fraction."""
    a, b = zip(*fraction.head, strict=True)
    ends = [
        (j, place)
        for place, (_, numerator) in enumerate(fraction.cycle)
        for j in (integer_zeros(numerator, 0) if numerator else [0])
    ]
    if 0 in b:
        p, _, q, _ = term_product(a[: b.index(0)], b[: b.index(0)])
    elif ends:
        p, _, q, _ = fraction.exact_product(*min(ends))
    else:
        return None
    if not q:
        raise DivisionByZero("the continued fraction divides by zero")
    return reduced(p, q)


def _applied(matrix: Matrix, x: Number, y: Number) -> Number:
    """The value of a fraction whose tail is x/y."""
    p, p1, q, q1 = map(mpq, matrix)
    bottom = q * x + q1 * y
    if isinstance(bottom, mpq) and not bottom:
        raise Unbounded(f"{_DIVERGES} grow without bound")
    return (p * x + p1 * y) / bottom


def _periodic(fraction: GeneralFraction) -> Number:
    """The tail is the eigenvector of the period's matrix that has the larger eigenvalue."""
    a, b = fraction.columns(0, 1)
    p, p1, q, q1 = term_product(a, b)
    trace, discriminant = p + q1, (p - q1) ** 2 + 4 * p1 * q
    if not trace or discriminant < 0 or not (discriminant or p1 or q):
        raise Diverges(SWINGS)
    larger = (square_root(mpq(discriminant)) * (1 if trace > 0 else -1) + trace) / 2
    if discriminant and isinstance(larger, mpq):
        # Thiele's oscillation: a convergent of the period that is the other eigenvector stays so.
        smaller, (x, x1, y, y1) = trace - larger, IDENTITY
        for term, numerator in zip(a, b, strict=True):
            if smaller * x == p * x + p1 * y and smaller * y == q * x + q1 * y:
                raise Diverges(APART)
            x, x1, y, y1 = term * x + numerator * x1, x, term * y + numerator * y1, y
    tail = (larger - q1, mpq(q)) if q or larger != q1 else (mpq(p1), larger - p)
    return _applied(fraction.exact_product(0), *tail)


def _gap_closes(this: "Limit", following: "Limit") -> bool:
    """Whether neighbouring convergents are seen to approach each other.

    The determinant formula ties their gap to how far each moves in a cycle. If those moves are
    j^-e and j^-f, the square of the gap is j^(d - e - f), for the degree d below.
    """
    if this.tail is None or following.tail is None:
        return False
    e, f = this.tail.decay(), following.tail.decay()
    if e is None or f is None:
        return True
    numerators = [b.degree() for _, b in this.fraction.cycle]
    d = sum(numerators) + numerators[0] - this.corner.degree() - following.corner.degree()
    return compare(e + f, mpq(d)) > 0


class Limit(EndlessProduct):
    """The limit of the convergents that end a cycle.

    With (A, B; C, D) the matrix of cycle j, they obey y_(j+1) = alpha*y_j + beta*y_(j-1). What is
    left of the fraction before cycle j is (A + (w - 1)*alpha)/C, for the tail w of
    c = beta(j+1)/(alpha(j)*alpha(j+1)).
    """

    def __init__(self, fraction: GeneralFraction) -> None:
        self.fraction = fraction
        matrices: list[tuple[fmpq_poly, ...]] = [(a, ONE, b, ZERO) for a, b in fraction.cycle]
        self._first, b, self.corner, d = in_pairs(matrix_product, matrices)
        self.tail: Tail | None = None  # None if these convergents are all the same
        self._asymptotes: dict[int, Asymptote] = {}
        if not self.corner:
            return
        corner = Function(self.corner)
        self._alpha = Function(self._first) + corner * advanced(Function(d) / corner, -1)
        if not self._alpha:
            raise Diverges(APART)
        beta = advanced(corner) * Function(b * self.corner - self._first * d) / corner
        self.tail = classify(c := beta / (self._alpha * advanced(self._alpha)))
        if self.tail is None:
            raise Diverges(APART if c.degree > 2 else SWINGS)
        zeros = [j for p in (self.corner, self._alpha.a) for j in integer_zeros(p, 0)]
        self._start = max(zeros, default=0) + 2
        self.is_slow = not self.tail.is_fast
        self.most_bits = _MOST_SLOW_BITS if self.is_slow else self.most_bits
        self.most_steps //= len(fraction.cycle)
        self.seconds_per_step *= sum(len(a) + len(b) for a, b in fraction.cycle) / 4

    def exact(self) -> Number | None:
        """The limit, if the tail is a constant or is found to be a rational function."""
        assert self.tail is not None
        c = self.tail.c
        if c.is_polynomial and c.a.degree() == 0:
            j, w = self._start, square_root(as_rational(c.a[0]) + mpq(1, 4)) + mpq(1, 2)
        elif (closed := self.tail.closed_form()) is not None:
            j = max(settled_from(each, self._start) for each in (closed.a, closed.c))
            w = as_rational(closed.a(j) / closed.c(j))
        else:
            return None
        first, alpha, corner = map(as_rational, self._entries(j))
        return _applied(self.fraction.exact_product(j), (w - 1) * alpha + first, corner)

    def rough(self) -> arb:
        if self.tail is not None:
            return super().rough()
        with ctx.workprec(256):
            return ball_of(_applied(self.opening(), mpq(1), mpq(0)))

    def _entries(self, j: int) -> tuple[Any, Any, Any]:
        return self._first(j), self._alpha.a(j) / self._alpha.c(j), self.corner(j)

    def opening(self) -> Entries:
        return self.fraction.exact_product(0)

    def block(self, start: int, stop: int) -> Entries:
        return term_product(*self.fraction.columns(start, stop))

    def first_stop(self, bits: int) -> int:
        assert self.tail is not None
        return max(self._start, 4 * bits if self.is_slow else max(16, self.tail.bracket_from()))

    def tails(self, j: int, bits: int) -> Ratios:
        assert self.tail is not None
        if self.is_slow and bits not in self._asymptotes:
            work.expect(order_for(bits) ** 2 * 1e-5)
            self._asymptotes = {bits: Asymptote(self.tail, order_for(bits))}
        ends = self._asymptotes[bits].at(j) if self.is_slow else self.tail.bracket()
        if not ends and self.tail.pole and j >= self.tail.bracket_from():
            ends = self.tail.bracket()
        first, alpha, corner = self._entries(j)
        return [(scale * first + (w - scale) * alpha, scale * corner) for w, scale in ends]
