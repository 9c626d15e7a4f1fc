"""Quadratic surds, with exact arithmetic."""

from typing import TYPE_CHECKING

from gmpy2 import gcd, is_square, isqrt, lcm, mpq, mpz, remove

from .. import rationals
from ..integers import SMALL_PRIMES
from ..interval import Interval
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT
from ..radix import decimal_digits
from ..rationals import from_binary, height
from .balls import library, rational_ball
from .base import LIKE_NAME, LIKE_SUM, ONE, ZERO, Number, Real, Speller, multiply

if TYPE_CHECKING:
    from flint import arb

_FACTORED_BITS = 80
_CANCELLING_BITS = 200
_LONGEST_POWER_BITS = 1 << 20


class Surd(Real):
    """a + b*sqrt(d), for rational a and b != 0, and an integer d > 1 that is not a square."""

    algebraic = True

    def __init__(self, a: mpq, b: mpq, d: mpz) -> None:
        self.a, self.b, self.d = a, b, d
        self.size = (height(a) if a else 1) + (2 if b is ONE else height(b)) + d.bit_length()
        self.binding = LIKE_SUM if a or b != ONE else LIKE_NAME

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

    def _evaluate(self, precision: int) -> "arb":
        ball: arb = library().arb(int(self.d)).sqrt()
        if self.size > _CANCELLING_BITS and self.a and (self.a > 0) != (self.b > 0):
            # The two parts may cancel to many places, and those of the conjugate do not.
            p, s, q = self.over_one_denominator()
            return int(p * p - s * s * self.d) / ((int(p) - int(s) * ball) * int(q))
        if self.b != ONE:
            ball *= rational_ball(self.b)
        return ball + rational_ball(self.a) if self.a else ball

    def spelled(self, text_of: Speller) -> str:
        return str(self)

    def as_sum(self) -> tuple[mpq, dict[Real, mpq]]:
        return self.a, {self if self.binding == LIKE_NAME else Surd(ZERO, ONE, self.d): self.b}

    def _plus(self, other: Number) -> Number | None:
        pair = self._in_own_field(other)
        return pair and surd(rationals.add(self.a, pair[0]), rationals.add(self.b, pair[1]), self.d)

    def _times(self, other: Number) -> Number | None:
        if not isinstance(other, Real):
            a, b = self.a and rationals.multiply(self.a, other), rationals.multiply(self.b, other)
            return surd(a, b, self.d)
        if pair := self._in_own_field(other):
            return self.times(*pair)
        if isinstance(other, Surd) and not self.a and not other.a:
            return multiply(square_root(mpq(self.d * other.d)), rationals.multiply(self.b, other.b))
        return None

    def _raised(self, exponent: int) -> Number | None:
        return self.power(exponent) if abs(exponent) == 1 or self.is_short(exponent) else None

    def is_short(self, exponent: int) -> bool:
        """Whether a power is better multiplied out than put off."""
        return abs(exponent) * self.size < _LONGEST_POWER_BITS

    def power(self, exponent: int) -> Number:
        base = self if exponent > 0 else self.reciprocal()
        result: Number = base
        for bit in bin(abs(exponent))[3:]:
            result = multiply(multiply(result, result), base if bit == "1" else ONE)
        return result

    def _in_own_field(self, other: Number) -> tuple[mpq, mpq] | None:
        """(a, b) with other = a + b*sqrt(d), if there are such rationals."""
        if not isinstance(other, Real):
            return other, ZERO
        if isinstance(other, Surd) and (b := other.coefficient_for(self.d)) is not None:
            return other.a, b
        return None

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
        if not self.a:
            return Surd(ZERO, 1 / (self.b * self.d), self.d)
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
    top, bottom = number.numerator, number.denominator
    outside_top, d = _split_square(top)
    if bottom == 1:
        factor = ONE if outside_top == 1 else mpq(outside_top)
    else:
        outside_bottom, inside_bottom = _split_square(bottom)
        factor = rationals.coprime(outside_top, outside_bottom * inside_bottom)
        d *= inside_bottom
    return factor if d == 1 else Surd(ZERO, factor, d)


def _split_square(n: mpz) -> tuple[mpz, mpz]:
    """(s, d) with n = s*s*d. Past 80 bits, d may keep a square factor of large primes."""
    if n.bit_length() > _FACTORED_BITS:
        work.expect(n.bit_length() * DIGITS_PER_BIT * work.CONVERT)
    outside, inside = mpz(1), gcd(n, SMALL_PRIMES)
    n //= inside
    repeated = gcd(n, inside)
    while repeated > 1:
        # Each of its primes stands once inside, or not at all, and `count` more times in n.
        n, count = remove(n, repeated)
        outside *= repeated ** (count // 2)
        if count % 2:
            paired = gcd(inside, repeated)
            outside, inside = outside * paired, inside * repeated // paired**2
        repeated = gcd(n, repeated)
    if is_square(n):
        return outside * isqrt(n), inside
    if n > 10**9 and n.bit_length() <= _FACTORED_BITS:
        from ..primes import factors

        for prime, count in factors(n):
            root = prime ** (count // 2)
            outside, n = outside * root, n // root**2
    return outside, inside * n
