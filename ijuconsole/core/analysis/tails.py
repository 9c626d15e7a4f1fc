"""The tails w_n = 1 + c(n)/w_(n+1) of a continued fraction, for a rational function c.

How c behaves at infinity decides whether the fraction converges, and how fast:

    c(n)                               the fraction
    tends to more than -1/4            converges geometrically or faster
    g*n, or -1/4 + g/n, for g > 0      converges as exp(-sqrt(n))
    g*n^2 for g > 0                    converges as a power of n (Seidel and Stern)
    -1/4 + g/n^2 for g >= -1/16        converges as a power of n, or as 1/log(n)
    of degree 3 or more                diverges (Stern and Stolz)
    anything else                      diverges: its recurrence has no minimal solution (Pincherle)
"""

import math
from operator import mul
from typing import Any, NamedTuple

from flint import arb, arb_poly, ctx, fmpq, fmpq_poly
from gmpy2 import mpq

from ..plumbing import work
from ..reals.base import Number
from ..reals.surd import square_root
from ..symbolic.functions import Function
from ..symbolic.pade import approximant, may_be_rational
from ..symbolic.polynomials import ONE, X, as_rational, constant, reversed_to
from ..symbolic.signs import advanced, leading_sign, settled_from

_QUARTER = fmpq(1, 4)
_MOST_GUESSED_DEGREE = 64


class Tail(NamedTuple):
    """With t = n^(-1/root), the tail is w = G(t)/t^pole for a power series G.

    G starts with `offset + sqrt(radicand)`; if `is_parabolic`, with 1/2 and then that.
    """

    c: Function
    pole: int
    root: int
    is_parabolic: bool
    offset: fmpq
    radicand: fmpq

    @property
    def is_fast(self) -> bool:
        return not (self.pole or self.is_parabolic)

    def decay(self) -> Number | None:
        """The e for which the convergents move by about n^-e; None if they move by less."""
        if self.is_fast or self.root == 2:
            return None
        root = square_root(as_rational(self.radicand))
        return 1 / root if self.pole else 1 + 4 * root

    def bracket_from(self) -> int:
        """An n from which `bracket` holds: c is positive, or from -1/4 to 0."""
        c = self.c
        parts = [c.a, c.c] if leading_sign(c.a) > 0 else [c.a, c.c, 4 * c.a + c.c]
        return max(map(settled_from, parts))

    def bracket(self) -> tuple[tuple[arb, arb], ...]:
        """The ends of an interval that holds the tail, as ratios.

        It is from 1 to infinity if c > 0, and from 1/2 to 1 by Worpitzky's theorem if not.
        """
        far = (arb(1), arb(0)) if leading_sign(self.c.a) > 0 else (arb(1), arb(2))
        return (arb(1), arb(1)), far

    def scaled(self) -> tuple[fmpq_poly, fmpq_poly]:
        """The numerator and the denominator in t of C = c * t^(2*pole)."""
        degree = max(self.c.a.degree(), self.c.c.degree())
        top, bottom = (reversed_to(each, degree)(X**self.root) for each in (self.c.a, self.c.c))
        return top, bottom.right_shift(2 * self.pole)

    def series(self, lead: Any, order: int) -> list[Any]:
        """G up to t^order, as rationals or as balls, whichever `lead` is.

        G solves (G - t^pole) * H = C, where H = t^pole * w_(n+1).
        """
        pole, root, lag = self.pole, self.root, int(self.is_parabolic)
        zero, size = lead * 0, order + 2
        top, bottom = ([zero + c for c in each.coeffs()] for each in self.scaled())
        wanted: list[Any] = []
        for i in range(size):
            rest = sum(map(mul, bottom[1:], reversed(wanted)), zero)
            wanted.append(((top[i] if i < len(top) else zero) - rest) / bottom[0])
        g, h = [zero] * size, [zero] * size

        def enter(j: int, term: Any) -> None:
            # In H, t^j becomes t^j * (1 + t^root)^((pole - j)/root).
            g[j] = term
            for count, i in enumerate(range(j, size, root)):
                h[i] += term
                term = term * (pole - j - root * count) / (root * (count + 1))

        if lag:
            enter(0, zero + fmpq(1, 2))
        enter(lag, lead)
        for j in range(lag + 1, order + 1):
            i = j + lag
            residue = sum(map(mul, g[:j], h[i::-1]), zero) - h[i - pole] - wanted[i]
            pivot = 2 * lead + (fmpq(j, 2) if lag and root == 1 else -1 if self.is_fast else 0)
            enter(j, -residue / pivot)
        return g[: order + 1]

    def closed_form(self) -> Function | None:
        """The tail as a rational function of n, if Padé's approximant to G turns out to be it."""
        root = square_root(as_rational(self.radicand))
        if self.root != 1 or not isinstance(root, mpq):
            return None
        degree = min(max(self.c.a.degree(), self.c.c.degree()) + 8, _MOST_GUESSED_DEGREE)
        work.expect(degree**4 * 1e-7)
        series = self.series(self.offset + constant(root)[0], 2 * degree + 1)
        if not may_be_rational(series, degree):
            return None
        guess = approximant(fmpq_poly(series), degree, degree)
        top, bottom = (reversed_to(each, degree) for each in (guess.a, guess.c))
        w = Function(top.left_shift(self.pole), bottom)
        return None if (w - Function(ONE)) * advanced(w) - self.c else w


def classify(c: Function) -> Tail | None:
    """None if the fraction diverges. c is not 0."""
    degree, lead = c.a.degree() - c.c.degree(), c.a.leading_coefficient()
    if degree > 0:
        return Tail(c, 1, 3 - degree, False, fmpq(0), lead) if lead > 0 and degree < 3 else None
    excess = c + Function(ONE / 4)
    degree, lead = excess.a.degree() - excess.c.degree(), excess.a.leading_coefficient()
    if excess and degree >= -1:
        if lead < 0:
            return None
        return (
            Tail(c, 0, 2, True, fmpq(0), lead) if degree else Tail(c, 0, 1, False, fmpq(1, 2), lead)
        )
    radicand = _QUARTER**2 + (lead if degree == -2 else 0)
    return Tail(c, 0, 1, True, -_QUARTER, radicand) if radicand >= 0 else None


class Asymptote:
    """A slow tail's series up to t^order, with a proved bound on what it leaves out.

    Let G be that polynomial, and E = (G - t^pole) * H - C what it misses the equation by. Schwarz's
    lemma bounds E by M * t^(p+1). A step back from n + 1 to n shrinks an error of K * t^p by a
    share that is at least proportional to t, so for K large enough the band G +/- K * t^p maps into
    itself and holds a solution. That is the tail: there is only one positive solution if c > 0,
    and if c < 0 it is the maximal one by Wall's criterion.
    """

    def __init__(self, tail: Tail, order: int) -> None:
        self._tail = tail
        coefficients = tail.series(arb(tail.radicand).sqrt() + tail.offset, order)
        self._g = arb_poly(coefficients)
        self._power = order + tail.is_parabolic  # p
        with ctx.workprec(53):
            self._radius, self._miss = self._bound_miss([each.abs_upper() for each in coefficients])

    def _bound_miss(self, sizes: list[arb]) -> tuple[arb, arb]:
        """A radius within which |E| <= M * t^(p+1), and M."""
        top, bottom = (arb_poly([*map(abs, each.coeffs())]) for each in self._tail.scaled())
        series = arb_poly(sizes)
        rates = [
            float((size / sizes[0]).log()) / j for j, size in enumerate(sizes) if j and size > 0
        ]
        radius = arb(-max(1.5, *rates, 0)).exp().mid()
        while not bottom(radius) < bottom[0] * 1.5:
            radius /= 2
        # On that disc, t at n + 1 is within a factor `stretch` of t at n.
        stretch = 1 / (1 - radius)
        product = (series(radius) + 1) * stretch * series(radius * stretch)
        most = product + top(radius) / (2 * bottom[0] - bottom(radius))
        return radius, most / radius ** (self._power + 1)

    def at(self, n: int) -> tuple[tuple[arb, arb], ...]:
        """The ends of an interval that holds w_n, as ratios; none if n is too small for a proof."""
        tail = self._tail
        t = 1 / arb(n).root(tail.root)
        with ctx.workprec(53):
            error = self._error(n, t) if n >= 10 and t < self._radius else None
        if error is None:
            return ()
        middle, scale = self._g(t), t**tail.pole
        return (middle - error, scale), (middle + error, scale)

    def _error(self, n: int, t: arb) -> arb | None:
        """K * t^p, if the band maps into itself at every step from n on."""
        tail, span = self._tail, arb(0).union(t)
        slope = self._g.right_shift(1)(span)  # (G - G(0))/t
        size = self._g[0] + span * slope - (span if tail.pole else 1)  # G - t^pole
        # Over t: by how much H exceeds |G - t^pole|, plus what the narrowing of the band gains.
        margin = 1 + slope - slope if tail.pole else slope * (1 + arb(1).union(1 - arb(1) / n))
        if tail.root == 1:
            margin += 3 * abs(size)
        if not (margin > 0 and (size > 0 if tail.pole else size < 0)):
            return None
        error: arb = (2 * self._miss / margin.lower() * t**self._power).upper()
        return error if 2 * error < margin.lower() * t else None


def order_for(bits: int) -> int:
    """The order that balances the cost of the series against that of the steps before it."""
    return int(bits / (math.log2(bits) + 1)) + 8
