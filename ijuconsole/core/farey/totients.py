"""The length of a Farey series or of a window of it, in about n^(2/3) steps.

By Moebius inversion, the totients up to n add up to the sum over d of mu(d) * T(n // d), where T is
the triangular number. Dirichlet's hyperbola method cuts that sum at sqrt(n), and then needs only
Mertens' function M at the quotients n // i. A sieve gives the small values of M, and the same
method gives each large one from smaller ones.
"""

from array import array
from collections.abc import Callable, Sequence
from functools import cache
from itertools import accumulate, compress, repeat
from math import isqrt
from operator import floordiv, mul

from gmpy2 import mpq

from ..errors import TooLarge
from ..plumbing import parallel, work

HIGHEST_ORDER = 10**12
_LARGEST_SIEVE = 60_000_000  # abs(M) stays under 2^15 up to here
_LOW_ORDER = 150  # up to here, the plain sum is the faster
_PARALLEL_ORDER = 10**8
_SECONDS_PER_STEP = 4e-7
_NEGATE = bytes(-byte % 256 for byte in range(256))


def check_order(order: int) -> None:
    if order > HIGHEST_ORDER:
        raise TooLarge(
            f"an order above {HIGHEST_ORDER:,} is out of reach; the length is about 0.30396 * N^2"
        )


def farey_length(order: int) -> int:
    """How many fractions in [0, 1] have a denominator of at most `order` (Eq. 4.44)."""
    check_order(order)
    return 1 + _in_lowest_terms(int(order), _triangle)


def window_length(order: int, first: mpq, last: mpq) -> int:
    """How many fractions of the series run from its term `first` to its term `last`."""
    check_order(order)
    (a, b), (c, d) = ((int(end.numerator), int(end.denominator)) for end in (first, last))
    # Each whole unit between the ends adds a triangle, and may be very many.
    (low, a), (high, c) = divmod(a, b), divmod(c, d)
    units = high - low

    def pairs(n: int) -> int:
        return units * _triangle(n) + _floor_sum(n, c, d) - _floor_sum(n, a, b)

    work.expect(order**0.5 * (b * d).bit_length() * _SECONDS_PER_STEP)
    work.expect(order**0.5 * units.bit_length() * 1e-9)
    return 1 + _in_lowest_terms(int(order), pairs)


def _in_lowest_terms(order: int, pairs: Callable[[int], int]) -> int:
    """How many h/k of a window are reduced, where pairs(n) counts all its h/k with k <= n."""
    if order <= _LOW_ORDER:
        return sum([sign * pairs(order // d) for d, sign in _low_signs() if d <= order])
    work.expect(order ** (2 / 3) * _SECONDS_PER_STEP)
    root = isqrt(order)
    mertens = _Mertens(order)
    mu, at_quotient = mertens.mu, mertens.at_quotient

    def share(indices: range) -> int:
        # The divisors past the root are taken together where they have the same quotient i.
        return sum(mu[d] * pairs(order // d) for d in indices if mu[d]) + sum(
            (at_quotient(i) - (at_quotient(i + 1) if i < root else mertens.small[root])) * pairs(i)
            for i in indices
        )

    pieces = parallel.cores() if order >= _PARALLEL_ORDER else 1
    shares = [range(first, root + 1, pieces) for first in range(1, pieces + 1)]
    return sum(parallel.run_all(share, shares))


@cache
def _low_signs() -> list[tuple[int, int]]:
    return [(d, sign) for d, sign in enumerate(_moebius(_LOW_ORDER)) if sign]


def _floor_sum(n: int, h: int, k: int) -> int:
    """The sum of i*h // k for i from 1 to n, where 0 <= h < k.

    It counts the lattice points under a line. Counting them along the other axis exchanges h and k,
    so the steps are those of Euclid's algorithm.
    """
    total, offset, n = 0, 0, n + 1
    while (top := h * n + offset) >= k:
        n, offset = divmod(top, k)
        whole, rest = divmod(k, h)
        total += whole * (n * (n - 1) // 2) + offset // h * n
        h, k, offset = rest, h, offset % h
    return total


def _triangle(n: int) -> int:
    return n * (n + 1) // 2


def _moebius(limit: int) -> Sequence[int]:
    """mu(0) to mu(limit), with mu(0) = 0."""
    is_prime = bytearray(b"\0\0" + b"\1" * (limit - 1))
    signs = bytearray(b"\0" + b"\1" * limit)
    for p in range(2, isqrt(limit) + 1):
        if is_prime[p]:
            is_prime[p * p :: p] = bytes(limit // p - p + 1)
            signs[p * p :: p * p] = bytes(limit // (p * p))
    for p in compress(range(limit + 1), is_prime):
        signs[p::p] = signs[p::p].translate(_NEGATE)
    return array("b", signs)


class _Mertens:
    """M(n // i) for every i."""

    def __init__(self, n: int) -> None:
        self.n = n
        limit = max(isqrt(n), min(int(2 * n ** (2 / 3)), n, _LARGEST_SIEVE))
        work.progress("sieving")
        self.mu = _moebius(limit)
        self.small = array("h", accumulate(self.mu))
        self.count = n // (limit + 1)  # how many of the quotients are past the sieve
        self.large = [0] * (self.count + 1)
        pieces = parallel.cores() if n >= _PARALLEL_ORDER else 1
        shares = [range(first, self.count + 1, pieces) for first in range(1, pieces + 1)]
        for first, parts in enumerate(parallel.run_all(self._sieved_parts, shares), 1):
            self.large[first::pieces] = parts
        for i in range(self.count, 0, -1):
            self.large[i] -= sum(self.large[2 * i : i * isqrt(n // i) + 1 : i])

    def at_quotient(self, i: int) -> int:
        return self.large[i] if i <= self.count else self.small[self.n // i]

    def _sieved_parts(self, indices: range) -> list[int]:
        """Each M(n // i), but for the large values of M that are still to be subtracted."""
        parts: list[int] = []
        for i in indices:
            if len(parts) % 16 == 0:
                work.progress("counting", (i / self.count) ** 0.5)
            # The sum of mu(a) over all pairs with a*b <= v is 1.
            v = self.n // i
            root = isqrt(v)
            quotients = list(map(floordiv, repeat(v), range(1, root + 1)))
            by_a = sum(map(mul, quotients, self.mu[1 : root + 1]))
            by_b = sum(map(self.small.__getitem__, quotients[self.count // i :]))
            parts.append(1 + root * self.small[root] - by_a - by_b)
        return parts
