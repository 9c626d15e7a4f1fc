"""Integer arithmetic that checks the size of its result, and announces long work, first.

An operand may be an `int` if it is small. Small operands skip the estimates.
"""

import math
from typing import Any, TypeAlias

import gmpy2
from gmpy2 import mpz

from .errors import DivisionByZero, IjuError
from .plumbing import work
from .plumbing.limits import DIGITS_PER_BIT, as_size, check_digits, is_small
from .plumbing.lowest_terms import CHEAP_BITS

Whole: TypeAlias = Any  # an `int` or an `mpz`

SMALL_PRIMES = gmpy2.primorial(1000)  # their product: one gcd tries them all


def log10(number: Whole) -> float:
    """log10 of the absolute value of an integer of any size; 0 for zero."""
    shift = number.bit_length() - 64
    if shift <= 0:
        return math.log10(abs(int(number)) or 1)
    return math.log10(abs(int(number >> shift))) + int(shift) * DIGITS_PER_BIT


def _prepare(digits: float, seconds_per_digit: float) -> None:
    check_digits(digits)
    work.expect(digits * seconds_per_digit)


def add(a: Whole, b: Whole) -> Whole:
    total = a + b
    if not is_small(total.bit_length()):
        check_digits(log10(total))  # only one digit longer than what is already held
    return total


def multiply(a: Whole, b: Whole) -> Whole:
    bits_a, bits_b = a.bit_length(), b.bit_length()
    if not is_small(bits_a + bits_b) and a and b:
        _prepare(log10(a) + log10(b), work.product_rate(min(bits_a, bits_b)))
    return a * b


def divide(a: Whole, b: Whole) -> tuple[Whole, Whole]:
    """The quotient cut toward zero, and the remainder with the sign of a."""
    if not b:
        raise DivisionByZero
    if (bits := a.bit_length()) > CHEAP_BITS:
        shorter = min(b.bit_length(), max(0, bits - b.bit_length()))
        work.expect(3 * bits * DIGITS_PER_BIT * work.product_rate(shorter))
    return divmod(a, b) if a >= 0 < b else gmpy2.t_divmod(a, b)


def remainder(a: Whole, b: Whole) -> Whole:
    """With the sign of a."""
    return a % b if a >= 0 < b and a.bit_length() < CHEAP_BITS else divide(a, b)[1]


def _expect_gcd(a: Whole, b: Whole) -> None:
    shorter, longer = sorted((a.bit_length(), b.bit_length()))
    work.expect((shorter * work.GCD + 3 * longer * work.product_rate(shorter)) * DIGITS_PER_BIT)


def gcd(a: Whole, b: Whole) -> Whole:
    if a.bit_length() + b.bit_length() > CHEAP_BITS:
        _expect_gcd(a, b)
    elif type(a) is int and type(b) is int:
        return math.gcd(a, b)
    return gmpy2.gcd(a, b)


def lcm(a: Whole, b: Whole) -> Whole:
    if is_small(a.bit_length() + b.bit_length()):
        return gmpy2.lcm(a, b)
    return abs(multiply(a // gcd(a, b), b)) if a and b else mpz(0)


def extended_gcd(a: Whole, b: Whole) -> tuple[Whole, Whole, Whole]:
    """(g, s, t) with g = s*a + t*b."""
    if a.bit_length() + b.bit_length() > CHEAP_BITS:
        _expect_gcd(a, b)
    return gmpy2.gcdext(a, b)


def integer_power(base: Whole, exponent: Whole) -> Whole:
    """base^exponent for exponent >= 0; 0^0 is 1."""
    if abs(base) <= 1:
        return base if exponent % 2 else mpz(bool(base) or not exponent)
    if not is_small(exponent * base.bit_length() + 1):
        _prepare(as_size(exponent) * log10(base) + 1e-6, work.MULTIPLY)
    return mpz(base) ** exponent


def factorial(n: Whole) -> Whole:
    if n < 0:
        raise IjuError("a negative number has no factorial")
    if not is_small(n * n.bit_length()):
        size = as_size(n)
        _prepare(math.lgamma(size + 1) / math.log(10) if size < 1e300 else size, 5 * work.MULTIPLY)
    return gmpy2.fac(n)


def fibonacci(n: Whole) -> Whole:
    """F_n, with F_-n = (-1)^(n+1) F_n."""
    if not is_small(abs(n)):
        _prepare(as_size(abs(n)) * math.log10((1 + 5**0.5) / 2), work.MULTIPLY)
    value = gmpy2.fib(abs(n))
    return -value if n < 0 and n % 2 == 0 else value


def binomial(n: Whole, k: Whole) -> Whole:
    """n(n-1)...(n-k+1)/k! for any n; 0 for k < 0."""
    if 0 <= k <= n and is_small(k * n.bit_length() + 1):
        return gmpy2.comb(n, k)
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


def square_root(n: Whole) -> Whole:
    """The floor of the square root of n >= 0."""
    if (bits := n.bit_length()) > CHEAP_BITS:
        work.expect(bits * DIGITS_PER_BIT * 2 * work.MULTIPLY)
    elif type(n) is int:
        return math.isqrt(n)
    return gmpy2.isqrt(n)


def inverse_modulo(a: Whole, modulus: Whole) -> Whole:
    if a.bit_length() + modulus.bit_length() > CHEAP_BITS:
        _expect_gcd(a, modulus)
    try:
        return gmpy2.invert(a, modulus)
    except ZeroDivisionError:
        problem = "there is no inverse: the number and the modulus have a common factor"
        raise IjuError(problem) from None


def power_modulo(base: Whole, exponent: Whole, modulus: Whole) -> Whole:
    if exponent < 0:
        base, exponent = inverse_modulo(base, modulus), -exponent
    steps, bits = exponent.bit_length(), modulus.bit_length()
    if steps + bits > CHEAP_BITS:
        work.expect(steps * 4 * (bits + 64) * DIGITS_PER_BIT * work.product_rate(bits))
    return gmpy2.powmod(base, exponent, modulus)
