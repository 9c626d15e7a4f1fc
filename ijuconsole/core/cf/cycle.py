"""The period of sqrt(D), crossed in giant steps (Shanks's infrastructure).

A complete quotient (P + sqrt(D))/Q stands for the ideal [Q, P + sqrt(D)] of Z[sqrt(D)]. Those in
the period of sqrt(D) are the reduced principal ideals. The distance of one is the logarithm of its
generator, and once round the period is the regulator: the logarithm of the fundamental unit.
Multiplying two ideals and reducing the product adds their distances, to within a known margin.

Distances are floats, and only steer the search. Ideals and generators are exact.
"""

import math
from collections.abc import Iterator
from itertools import islice

from gmpy2 import gcdext, mpz

from ..integers import multiply
from ..plumbing import work
from ..plumbing.limits import check_digits
from .periods import period_reach, states, with_root

Ideal = tuple[int, int]  # P and Q
Element = tuple[int, int]  # x and y of x + y*sqrt(D)

_POINT = 64  # the bits of sqrt(D) that are kept after the point
_SECONDS_PER_STEP = 1e-6
# A regulator is about sqrt(D), or else short by design. Far past the reach, only those are sought.
_HOPELESS = 1e5
_SHORT_REACH = 1e7
LONG_BITS = 2000  # for a longer D, giant steps cost more than they save


class PrincipalCycle:
    """It is searched to a distance of about `reach`, in O(sqrt(reach)) steps; less if D is long."""

    def __init__(self, d: int, reach: float) -> None:
        self.d, self.root = with_root(d)
        self._fine_root = with_root(d << 2 * _POINT)[1]
        self._margin = 2 * math.log(int(4 * d)) + 2
        self._distances: dict[Ideal, float] = {}  # of the baby steps
        self._stride: tuple[Ideal, float] | None = None
        self.regulator = math.inf  # if it is beyond `searched`
        if self.root > _HOPELESS * reach:
            reach = _SHORT_REACH
        # A giant step costs about as much as margin/4 baby steps.
        window = math.sqrt(int(min(self.root, reach)) * self._margin / 4) + 4 * self._margin
        if d.bit_length() > LONG_BITS:
            window = math.inf
        steps = period_reach(d)
        work.expect(2 * min(window, steps) * _SECONDS_PER_STEP * (1 + d.bit_length() / 1000))
        last, walked = self._take_baby_steps(window, steps)
        self.searched = walked
        if self._stride:
            self.searched = max(walked, min(reach, self._stride[1] * steps / self._margin))
            if (found := self._leap_from(last, self.searched)) is not None:
                self.regulator = walked - found
        # How far `distance_of` looks. Without the regulator, no search can prove that it is done.
        self.horizon = self.regulator if self.is_closed else min(self.searched, 10 * walked)

    @property
    def is_closed(self) -> bool:
        return self.regulator < math.inf

    def _take_baby_steps(self, window: float, most: int) -> tuple[Ideal, float]:
        """Note the distances up to `window`; return the last ideal with its own."""
        distances, fine_root, log = self._distances, self._fine_root, math.log
        distance, earlier_q = 0.0, 1
        ideal = self.root, 1
        distances[ideal] = distance
        for _, p, q in islice(states(*ideal, self.d, self.root), 1, most + 1):
            distance += log(int((p << _POINT) + fine_root)) - log(int(earlier_q << _POINT))
            ideal, earlier_q = (p, q), q
            if q == 1:
                self.regulator = distance
                return ideal, distance
            distances[ideal] = distance
            if distance > window:
                break
        # With this stride, a giant step moves on, and cannot pass over all the baby steps.
        short = (each for each in reversed(distances.items()) if each[1] < distance - self._margin)
        if window < math.inf and (stride := next(short, None)) and stride[1] > 2 * self._margin:
            self._stride = stride
        return ideal, distance

    def _leap_from(self, ideal: Ideal, end: float) -> float | None:
        """A distance of the ideal, by giant steps from it to the next of the baby steps."""
        if self._stride is None:
            return None
        stride, length = self._stride
        travelled = 0.0
        while travelled < end:
            product, factor = self._product(ideal, stride)
            ideal, multiplier = next(self.onward(product))
            travelled += length + self.log(multiplier) - math.log(int(factor * product[1]))
            if (distance := self._distances.get(ideal)) is not None:
                return distance - travelled
        return None

    def distance_of(self, ideal: Ideal) -> float | None:
        """The logarithm of a generator of a reduced ideal; None if the search finds none."""
        distance = self._distances.get(ideal)
        return self._leap_from(ideal, self.horizon) if distance is None else distance

    def _product(self, first: Ideal, second: Ideal) -> tuple[Ideal, int]:
        """The product of two invertible ideals, as a primitive one times an integer."""
        (p1, q1), (p2, q2) = first, second
        common, u, v = gcdext(q1, q2)
        factor, s, w = gcdext(common, p1 + p2)
        q = q1 * q2 // (factor * factor)
        p = (s * (u * q1 * p2 + v * q2 * p1) + w * (p1 * p2 + self.d)) // factor
        p = self.root - (self.root - p) % q
        like_d = type(self.d)
        return (like_d(p), like_d(q)), like_d(factor)

    def onward(self, ideal: Ideal) -> Iterator[tuple[Ideal, Element]]:
        """The reduced ideals that follow. Each is the given one times its element, over Q."""
        root, y, earlier_y = self.root, 0, 1
        for term, p, q in states(*ideal, self.d, root):
            if 0 < p <= root and root - p < q <= root + p:
                yield (p, q), (p * y + q * earlier_y, y)
            y, earlier_y = term * y + earlier_y, y

    def log(self, element: Element) -> float:
        """The logarithm of the absolute value of a short element."""
        x, y = element
        larger = math.log(int((abs(x) << _POINT) + abs(y) * self._fine_root)) - _POINT * math.log(2)
        return larger if x * y >= 0 else math.log(int(abs(x * x - self.d * y * y))) - larger

    def generator(self, ideal: Ideal, distance: float) -> Element:
        """The generator of a reduced ideal that lies at this distance, by repeated squaring."""
        p, q = ideal
        if distance < math.log(int(q)) / 2 - 0.1:
            # The conjugate ideal lies ahead, as the two generators multiply to Q.
            mirrored = self.root - (self.root + p) % q, q
            x, y = self.generator(mirrored, math.log(int(q)) - distance)
            return x, -y
        check_digits(2 * distance / math.log(10))
        halvings = max(0, int(distance / (4 * self._margin))).bit_length()
        here, element, reached = (self.root, 1), (1, 0), 0.0
        for left in range(halvings, -1, -1):
            square, factor = self._product(here, here)
            divisor = factor * square[1]
            start = 2 * reached - math.log(int(divisor))
            # Each stage stops short, so that the next, at twice the distance, has not overshot.
            goal = distance / 2**left - 2 * self._margin if left else distance - 0.4
            for here, multiplier in self.onward(square):
                if (left or here == ideal) and (reached := start + self.log(multiplier)) >= goal:
                    break
            x, y = times(times(element, element, self.d), multiplier, self.d)
            element = x // divisor, y // divisor
        return element


def times(first: Element, second: Element, d: int) -> Element:
    (a, b), (x, y) = first, second
    if a.bit_length() + x.bit_length() < 4000:
        return a * x + d * b * y, a * y + b * x
    a, b, x, y = mpz(a), mpz(b), mpz(x), mpz(y)
    if first is second:
        return multiply(a, a) + d * multiply(b, b), 2 * multiply(a, b)
    ax, by = multiply(a, x), multiply(b, y)
    return ax + d * by, multiply(a + b, x + y) - ax - by
