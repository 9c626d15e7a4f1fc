"""Euclid's algorithm: the schoolbook steps, and the same terms by divide and conquer.

The leading 2n bits of a pair decide the terms that shrink it by about n bits. So the fast version
expands a truncated pair, and applies the terms' matrix to the whole pair. Whatever the truncation
did, a result with a > b > 0 proves every term right; otherwise the last terms are taken back.
"""

from collections.abc import Iterator

from gmpy2 import mpq, mpz

from .interval import Interval
from .matrices import IDENTITY, Matrix, apply, multiply
from .plumbing import work
from .plumbing.limits import DIGITS_PER_BIT
from .rationals import coprime

CUTOVER_BITS = 256  # a pair that has to shrink by no more than this is expanded step by step
_GUARD_BITS = 24
SHORT_BITS = 600  # up to here, nothing beats a plain loop over Python's integers
_WORTH_FLINT_BITS = 150_000  # expanding this much here takes as long as importing FLINT
SECONDS_PER_BIT = 3 * work.GCD * DIGITS_PER_BIT

_bits_expanded = 0


def steps(a: mpz, b: mpz) -> Iterator[tuple[mpz, mpz, mpz, mpz]]:
    """The dividend, divisor, quotient and remainder of each division, for b > 0."""
    while b:
        quotient, remainder = divmod(a, b)
        yield a, b, quotient, remainder
        a, b = b, remainder


def as_term(quotient: int) -> int:
    """A term as an int while that is the lighter type."""
    return int(quotient) if quotient.bit_length() < 64 else quotient


class Expansion:
    """The expansion of a fraction, part way: the fraction is [terms..., a/b]."""

    def __init__(self, a: int, b: int, cutover: int = CUTOVER_BITS) -> None:
        self.a, self.b = mpz(a), mpz(b)
        self.terms: list[int] = []
        self.cutover = cutover

    def step(self, m: Matrix) -> Matrix:
        """Take one term, and return `m` times its matrix."""
        quotient, remainder = divmod(self.a, self.b)
        self.a, self.b = self.b, remainder
        self.terms.append(as_term(quotient))
        return m[0] * quotient + m[1], m[0], m[2] * quotient + m[3], m[2]

    def undo(self, m: Matrix) -> Matrix:
        """Take back the last term, and return `m` without its matrix."""
        term = self.terms.pop()
        self.a, self.b = term * self.a + self.b, self.a
        return m[1], m[0] - term * m[1], m[3], m[2] - term * m[3]

    def shrink(self, bits: int) -> Matrix:
        """Take terms until b is about `bits` shorter than a was, and return their matrix.

        Needs a > b >= 0, which holds after any step.
        """
        length = self.a.bit_length()
        target = max(0, length - bits)
        if self.b.bit_length() <= target:
            return IDENTITY
        spare = length - 2 * bits - _GUARD_BITS
        if bits <= self.cutover:
            return self._shrink_leading(max(0, spare), bits)
        if spare > bits // 8:
            return self._shrink_leading(spare, bits)
        first = self.shrink(bits // 2)
        if self.a.bit_length() - target > bits * 3 // 4 and self.b.bit_length() > target:
            first = self.step(first)  # a long term, which no truncation would reveal
        if self.b.bit_length() <= target:
            return first
        return multiply(first, self.shrink(self.a.bit_length() - target))

    def _shrink_leading(self, spare: int, bits: int) -> Matrix:
        a, b, terms = self.a, self.b, self.terms
        start = len(terms)
        high_a, high_b = a >> spare, b >> spare
        if high_a == high_b:
            return self.step(IDENTITY)
        if bits <= self.cutover:
            m = _schoolbook(high_a, high_b, bits, terms)
            self.a, self.b = unapply(m, len(terms) - start, a, b)
        else:
            self.a, self.b = high_a, high_b
            m = self.shrink(bits)
            low_a, low_b = a - (high_a << spare), b - (high_b << spare)
            low_a, low_b = unapply(m, len(terms) - start, low_a, low_b)
            self.a, self.b = (self.a << spare) + low_a, (self.b << spare) + low_b
        while len(terms) > start and not self.a > self.b > 0:
            m = self.undo(m)
        return m if len(terms) > start else self.step(m)


def unapply(m: Matrix, count: int, a: mpz, b: mpz) -> tuple[mpz, mpz]:
    """The inverse of the matrix of `count` terms, times the column (a, b)."""
    x, y = apply((m[3], m[1], m[2], m[0]), a, -b)
    return (-x, y) if count & 1 else (x, -y)


def _schoolbook(a: mpz, b: mpz, bits: int, terms: list[int]) -> Matrix:
    """Append likely terms of a/b until it has shrunk by `bits`; return their exact matrix."""
    # The cofactor of a rides in the low bits, so that each term costs a single division.
    room = min(bits, a.bit_length()) + 8
    x, y = int(a) << room | 1, int(b) << room
    stop = 1 << max(0, a.bit_length() - bits) + room - 1
    append = terms.append
    while y > stop:
        quotient, x = divmod(x, y)
        append(quotient)
        if x <= stop:
            x, y = y, x
            break
        quotient, y = divmod(y, x)
        append(quotient)
    half = 1 << room - 1
    rest_x, u = divmod(mpz(x + half), half << 1)
    rest_y, v = divmod(mpz(y + half), half << 1)
    u, v = u - half, v - half
    return abs((rest_y - v * a) // b), abs((rest_x - u * a) // b), abs(v), abs(u)


def expand(a: int, b: int, count: int | None = None, cutover: int = CUTOVER_BITS) -> list[int]:
    """The terms of a/b for b > 0: all of them, or the first `count`."""
    if a.bit_length() < SHORT_BITS > b.bit_length() and cutover == CUTOVER_BITS:
        a, b, terms = int(a), int(b), []
        while b:
            terms.append(a // b)
            if not (a := a % b):
                break
            terms.append(b // a)
            b %= a
        return terms if count is None or count >= len(terms) else terms[:count]
    expansion = Expansion(a, b, cutover)
    terms = expansion.terms
    expansion.step(IDENTITY)
    length = expansion.a.bit_length()
    wants_all = count is None or count > length // 2  # a term takes 1.7 bits on average
    if wants_all and expansion.b and cutover == CUTOVER_BITS and (rest := _by_flint(expansion)):
        rest[:0] = terms
        return rest if count is None else rest[: min(count, len(rest))]
    while expansion.b and (count is None or len(terms) < count):
        left = expansion.a.bit_length()
        bits = max(left // 4, cutover)
        if count is not None:
            bits = min(bits, max(2 * (count - len(terms)), (length - left) // 4) + 16)
        if left > 10_000:
            work.expect(bits * SECONDS_PER_BIT * 4)
            work.progress("expanding", None if count else 1 - left / length)
        taken = len(terms)
        expansion.shrink(bits)
        if len(terms) == taken:
            expansion.step(IDENTITY)
    return terms if count is None else terms[:count]


def _by_flint(expansion: Expansion) -> list[int] | None:
    """The remaining terms, in half our time; None until the import would have paid for itself."""
    global _bits_expanded
    bits = expansion.a.bit_length()
    _bits_expanded += bits
    if _bits_expanded < _WORTH_FLINT_BITS:
        return None
    from .flint_terms import expander

    work.expect(bits * SECONDS_PER_BIT / 2)
    work.progress("expanding")
    by_flint = expander()
    return by_flint(expansion.a, expansion.b) if by_flint else None


class CommonPrefix:
    """The terms that all numbers of an interval share, and what is left of its ends after them."""

    def __init__(self, interval: Interval, cutover: int = CUTOVER_BITS) -> None:
        lo, hi, self._low_open, self._high_open = interval
        self.terms: list[int] = []
        self.matrix = IDENTITY
        self._low = lo.numerator, lo.denominator
        self._high = hi.numerator, hi.denominator
        self._extend(limit=1)
        if self.terms and self._high[1] and (bits := interval.accuracy() // 2 - 4) > cutover:
            self._leap(bits, cutover)
        self._extend()

    def _leap(self, bits: int, cutover: int) -> None:
        """Expand the low end alone, as far as the width allows, then drop what the other lacks."""
        work.expect(bits * SECONDS_PER_BIT)
        work.progress("expanding")
        low = Expansion(*self._low, cutover)
        if low.a == low.b:
            # The low end is an open 1: expand the other end instead.
            low, self._high = Expansion(*self._high, cutover), self._low
            self._low_open, self._high_open = self._high_open, self._low_open
        m = low.shrink(bits)
        c, d = unapply(m, len(low.terms), *self._high)
        while low.terms and not (c > d > 0 and low.b):
            c, d = low.terms[-1] * c + d, c
            m = low.undo(m)
        self.terms += low.terms
        self.matrix = multiply(self.matrix, m)
        self._low, self._high = (low.a, low.b), (c, d)
        if low.a * d > c * low.b:
            self._swap_ends()

    def _swap_ends(self) -> None:
        self._low, self._high = self._high, self._low
        self._low_open, self._high_open = self._high_open, self._low_open

    def _extend(self, limit: int | None = None) -> None:
        while self._high[1] and len(self.terms) != limit:
            (a, b), (c, d) = self._low, self._high
            term = a // b
            if term != (c - self._high_open) // d:
                return
            self.terms.append(as_term(term))
            p, p1, q, q1 = self.matrix
            self.matrix = p * term + p1, p, q * term + q1, q
            self._low, self._high = (b, a - term * b), (d, c - term * d)
            self._swap_ends()

    def simplest(self) -> mpq:
        """The fraction of the interval that lies nearest the root of the Stern-Brocot tree."""
        p, p1, q, q1 = self.matrix
        if not self._high[1] and not self._high_open:
            return coprime(p, q)
        a, b = self._low
        last = (a - (not self._low_open)) // b + 1
        return coprime(p * last + p1, q * last + q1)


def common_terms(interval: Interval, cutover: int = CUTOVER_BITS) -> list[int]:
    """The terms with which every number of the interval begins."""
    if interval.is_point:
        return expand(interval.lo.numerator, interval.lo.denominator, cutover=cutover)
    return CommonPrefix(interval, cutover).terms


def simplest(interval: Interval, cutover: int = CUTOVER_BITS) -> mpq:
    """The fraction in the interval with the smallest denominator, then the smallest magnitude."""
    lo, hi, low_open, high_open = interval
    if lo == hi:
        return lo
    if lo <= 0 and not interval.is_above(0):
        return -simplest(interval.negated(), cutover) if interval.is_below(0) else mpq(0)
    ends = lo.numerator, lo.denominator, hi.numerator, hi.denominator
    if (ends[1] | ends[2] | ends[3]).bit_length() >= SHORT_BITS or cutover != CUTOVER_BITS:
        return CommonPrefix(interval, cutover).simplest()
    a, b, c, d = map(int, ends)
    p, p1, q, q1 = 1, 0, 0, 1
    while True:
        term = a // b
        a, c = a - term * b, c - term * d
        if (a or low_open) and d and c - high_open < d:  # no integer lies between the ends
            a, b, c, d, low_open, high_open = d, c, b, a, high_open, low_open
            p, p1, q, q1 = term * p + p1, p, term * q + q1, q
        else:
            term += bool(a or low_open)
            return mpq(term * p + p1, term * q + q1)
