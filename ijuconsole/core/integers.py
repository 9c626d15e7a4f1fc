"""Integer arithmetic that checks the size of its result, and announces long work, first."""

import math
from typing import Any, TypeAlias

import gmpy2
from gmpy2 import mpz

from .errors import DivisionByZero, IjuError
from .plumbing import work
from .plumbing.limits import DIGITS_PER_BIT, as_size, check_digits, is_small

Whole: TypeAlias = Any  # an `int` or an `mpz`

SMALL_PRIMES = gmpy2.primorial(1000)  # their product: one gcd tries them all


def log10(number: mpz) -> float:
    """log10 of the absolute value of an integer of any size; 0 for zero."""
    shift = max(0, int(number.bit_length()) - 64)
    return math.log10(int(abs(number >> shift)) or 1) + shift * DIGITS_PER_BIT


def _prepare(digits: float, seconds_per_digit: float) -> None:
    check_digits(digits)
    work.expect(digits * seconds_per_digit)


def add(a: mpz, b: mpz) -> mpz:
    total = a + b
    if not is_small(total.bit_length()):
        check_digits(log10(total))  # only one digit longer than what is already held
    return total


def multiply(a: mpz, b: mpz) -> mpz:
    bits_a, bits_b = a.bit_length(), b.bit_length()
    if not is_small(bits_a + bits_b) and a and b:
        _prepare(log10(a) + log10(b), work.product_rate(min(bits_a, bits_b)))
    return a * b


def divide(a: mpz, b: mpz) -> tuple[mpz, mpz]:
    """The quotient cut toward zero, and the remainder with the sign of a."""
    if not b:
        raise DivisionByZero
    if not is_small(bits := a.bit_length()):
        shorter = min(b.bit_length(), max(0, bits - b.bit_length()))
        work.expect(3 * bits * DIGITS_PER_BIT * work.product_rate(shorter))
    quotient, remainder = gmpy2.t_divmod(a, b)
    return quotient, remainder


def _expect_gcd(a: mpz, b: mpz) -> None:
    shorter, longer = sorted((a.bit_length(), b.bit_length()))
    work.expect((shorter * work.GCD + 3 * longer * work.product_rate(shorter)) * DIGITS_PER_BIT)


def gcd(a: mpz, b: mpz) -> mpz:
    _expect_gcd(a, b)
    return gmpy2.gcd(a, b)


def lcm(a: mpz, b: mpz) -> mpz:
    return abs(multiply(a // gcd(a, b), b)) if a and b else mpz(0)


def extended_gcd(a: mpz, b: mpz) -> tuple[mpz, mpz, mpz]:
    """(g, s, t) with g = s*a + t*b."""
    _expect_gcd(a, b)
    g, s, t = gmpy2.gcdext(a, b)
    return g, s, t


def integer_power(base: mpz, exponent: mpz) -> mpz:
    """base^exponent for exponent >= 0; 0^0 is 1."""
    if abs(base) <= 1:
        return base if exponent % 2 else mpz(bool(base) or not exponent)
    _prepare(as_size(exponent) * log10(base) + 1e-6, work.MULTIPLY)
    return base**exponent


def factorial(n: mpz) -> mpz:
    if n < 0:
        raise IjuError("a negative number has no factorial")
    size = as_size(n)
    _prepare(math.lgamma(size + 1) / math.log(10) if size < 1e300 else size, 5 * work.MULTIPLY)
    return gmpy2.fac(n)


def fibonacci(n: mpz) -> mpz:
    """F_n, with F_-n = (-1)^(n+1) F_n."""
    _prepare(as_size(abs(n)) * math.log10((1 + 5**0.5) / 2), work.MULTIPLY)
    value = gmpy2.fib(abs(n))
    return -value if n < 0 and n % 2 == 0 else value


def binomial(n: mpz, k: mpz) -> mpz:
    """n(n-1)...(n-k+1)/k! for any n; 0 for k < 0."""
    if k < 0 or 0 <= n < k:
        return mpz(0)
    if n < 0:
        return binomial(k - n - 1, k) * (-1 if k % 2 else 1)
    k = min(k, n - k)
    if k == 0:
        return mpz(1)
    # The entropy bound: k log(n/k) + (n-k) log(n/(n-k)).
    share = 10 ** (log10(k) - log10(n))
    rest = -(1 - share) * math.log1p(-share) / share if share else 1.0
    _prepare(as_size(k) * (log10(n) - log10(k) + rest / math.log(10)), work.GCD)
    return gmpy2.comb(n, k)


def square_root(n: mpz) -> mpz:
    """The floor of the square root of n >= 0."""
    work.expect(n.bit_length() * DIGITS_PER_BIT * 2 * work.MULTIPLY)
    return gmpy2.isqrt(n)


def inverse_modulo(a: mpz, modulus: mpz) -> mpz:
    g, s, _ = extended_gcd(a, modulus)
    if g != 1:
        raise IjuError("there is no inverse: the number and the modulus have a common factor")
    return s % modulus


def power_modulo(base: mpz, exponent: mpz, modulus: mpz) -> mpz:
    if exponent < 0:
        base, exponent = inverse_modulo(base, modulus), -exponent
    bits = modulus.bit_length()
    work.expect(exponent.bit_length() * 4 * (bits + 64) * DIGITS_PER_BIT * work.product_rate(bits))
    return gmpy2.powmod(base, exponent, modulus)
