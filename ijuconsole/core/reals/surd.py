"""Quadratic surds, with exact arithmetic."""

from gmpy2 import gcd, is_square, isqrt, lcm, mpq, mpz, remove

from .. import rationals
from ..integers import SMALL_PRIMES
from ..interval import Interval
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT
from ..radix import decimal_digits
from ..rationals import from_binary, height
from .base import Number, Real

_FACTORED_BITS = 80


class Surd(Real):
    """a + b*sqrt(d), for rational a and b != 0, and an integer d > 1 that is not a square."""

    algebraic = True

    def __init__(self, a: mpq, b: mpq, d: mpz) -> None:
        super().__init__(a, b, d)
        self.a, self.b, self.d = a, b, d
        self.size = height(a) + height(b) + d.bit_length()

    def over_one_denominator(self) -> tuple[mpz, mpz, mpz]:
        """Integers (p, s, q) with q > 0 such that the surd is (p + s*sqrt(d))/q."""
        a, b = self.a, self.b
        q = lcm(a.denominator, b.denominator)
        return a.numerator * (q // a.denominator), b.numerator * (q // b.denominator), q

    def bounds(self, bits: int) -> Interval:
        work.expect((bits + self.size) * DIGITS_PER_BIT * work.CONVERT)
        p, s, q = self.over_one_denominator()
        root = isqrt(s * s * self.d << 2 * bits)
        low = ((p << bits) + (root if s > 0 else -root - 1)) // q
        return Interval(from_binary(low, -bits), from_binary(low + 1, -bits), True, True)

    def coefficient_for(self, d: mpz) -> mpq | None:
        """The b that writes this surd with sqrt(d), if the two roots have a rational ratio."""
        if d == self.d:
            return self.b
        product = d * self.d
        return self.b * mpq(isqrt(product), d) if is_square(product) else None

    def times(self, a: mpq, b: mpq) -> Number:
        """The product with a + b*sqrt(d)."""
        add, multiply = rationals.add, rationals.multiply
        return surd(
            add(multiply(self.a, a), multiply(self.b, b) * self.d),
            add(multiply(self.a, b), multiply(self.b, a)),
            self.d,
        )

    def reciprocal(self) -> "Surd":
        work.expect(self.size * DIGITS_PER_BIT * work.GCD * 4)
        norm = self.a**2 - self.b**2 * self.d
        return Surd(self.a / norm, -self.b / norm, self.d)

    def __str__(self) -> str:
        p, s, q = self.over_one_denominator()
        factor = "" if abs(s) == 1 else f"{decimal_digits(abs(s))}*"
        text = f"{'-' if s < 0 else '+' if p else ''}{factor}sqrt({decimal_digits(self.d)})"
        if p:
            text = decimal_digits(p) + text
        if q == 1:
            return text
        return f"({text})/{decimal_digits(q)}" if p else f"{text}/{decimal_digits(q)}"


def surd(a: mpq, b: mpq, d: mpz) -> Number:
    """a + b*sqrt(d) for a d that is not a square."""
    return Surd(a, b, d) if b else a


def square_root(number: mpq) -> Number:
    """The square root of a rational that is not negative."""
    if not number:
        return number
    work.expect(height(number) * DIGITS_PER_BIT * work.CONVERT)
    outside_top, inside_top = _split_square(number.numerator)
    outside_bottom, inside_bottom = _split_square(number.denominator)
    factor = rationals.coprime(outside_top, outside_bottom * inside_bottom)
    d = inside_top * inside_bottom
    return factor if d == 1 else Surd(mpq(0), factor, d)


def _split_square(n: mpz) -> tuple[mpz, mpz]:
    """(s, d) with n = s*s*d. Past 80 bits, d may keep a square factor of large primes."""
    outside = inside = mpz(1)
    small, prime = gcd(n, SMALL_PRIMES), 1
    while small > 1:
        prime += 1
        if small % prime == 0:
            small //= prime
            n, count = remove(n, prime)
            outside *= mpz(prime) ** (count // 2)
            inside *= prime ** (count % 2)
    if is_square(n):
        return outside * isqrt(n), inside
    if n > 10**9 and n.bit_length() <= _FACTORED_BITS:
        from flint import fmpz

        for factor, count in fmpz(int(n)).factor():
            root = int(factor) ** (count // 2)
            outside, n = outside * root, n // root**2
    return outside, inside * n
