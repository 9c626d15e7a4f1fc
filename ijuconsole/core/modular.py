"""Divisors and residues: what follows from the factors of a modulus, and what needs none."""

import math
from collections.abc import Sequence

from gmpy2 import (
    gcd,
    invert,
    isqrt,
    legendre,
    mpq,
    mpz,
    next_prime,
    powmod,
    prev_prime,
    remove,
)

from . import integers, primes
from .errors import IjuError
from .euclid import SECONDS_PER_BIT, Expansion
from .plumbing import work
from .plumbing.limits import as_size, check_digits, is_small
from .rationals import coprime

Factors = Sequence[tuple[int, int]]  # primes with their exponents

_SECONDS_PER_ITEM = 5e-7
_FEW = 1000
_WORD = 1 << 64  # below this, Python's own integers are the faster


def neighbouring_prime(n: int, upward: bool) -> int:
    """The next prime above n, or below an n that is over 2."""
    step = next_prime if upward else prev_prime
    if n.bit_length() < 64:  # GMP's test includes Baillie-PSW, which is exact here
        return int(step(n))
    work.expect((n.bit_length() / 1000) ** 3 * 0.1 if n > 0 else 0)
    n = step(n)
    while not primes.is_prime(n):
        n = step(n)
    return n


def totient(n: int) -> int:
    for prime in primes.flat_factors(n)[::2]:
        n -= n // prime
    return n


def _check_list(count: int, largest: int) -> None:
    """Before a list of `count` numbers up to `largest` is made."""
    if count > _FEW or not is_small(largest.bit_length()):
        digits = as_size(count) * (integers.log10(largest) / 2 + 1)
        # Even a short number takes the room of some tens of digits.
        check_digits(max(digits, as_size(count) * 10), "the list")
        work.expect(as_size(count) * _SECONDS_PER_ITEM + digits * work.MULTIPLY)


def divisors(n: int) -> list[int]:
    """The positive divisors, in rising order."""
    if not n:
        raise IjuError("every integer divides zero")
    factors = primes.flat_factors(abs(n))
    if n.bit_length() > 24:
        _check_list(math.prod(exponent + 1 for exponent in factors[1::2]), n)
    found = [1]
    for index in range(0, len(factors), 2):
        prime, layer = factors[index], len(found)
        # The list feeds itself: each divisor is the prime times the one a layer before it.
        for earlier in range(layer * factors[index + 1]):
            found.append(found[earlier] * prime)
    found.sort()
    return found


def order(a: int, modulus: int) -> int:
    """The least k > 0 with a^k = 1. Modulo each prime power, it divides the totient."""
    if gcd(a, modulus) != 1:
        raise IjuError("there is no order: the number and the modulus have a common factor")
    found, factors = 1, iter(primes.flat_factors(modulus))
    for prime in factors:
        exponent, part, base = next(factors), prime - 1, mpz(a % prime)
        for factor in primes.flat_factors(part)[::2]:
            while not part % factor and powmod(base, part // factor, prime) == 1:
                part //= factor
        if exponent > 1:
            # Lifting the exponent: each further factor p of k adds one to those of a^k - 1.
            part = 2 if prime == 2 and a % 4 == 3 else part
            excess = integers.power_modulo(a, part, mpz(prime) ** exponent) - 1
            part *= prime ** (exponent - remove(excess, prime)[1]) if excess else 1
        found = math.lcm(found, part)
    return found


def square_roots(a: int, factors: Factors) -> list[int]:
    """Every x with x^2 = a, in rising order, modulo the number that has these factors."""
    if len(factors) == 1 and factors[0][1] == 1 and (prime := factors[0][0]) > 2 and a % prime:
        root = _root_modulo_prime(a, prime)
        return sorted((root, prime - root)) if root else []
    modulus = period = count = 1
    parts = []
    for prime, exponent in factors:
        residues, step = _roots_modulo_power(a, prime, exponent)
        if not residues:
            return []
        parts.append((residues, step))
        modulus, period, count = modulus * prime**exponent, period * step, count * len(residues)
    _check_list(count * (modulus // period), modulus)
    roots = [0]
    for residues, step in parts:
        rest = period // step
        one = rest * pow(rest, -1, step)  # 1 modulo this step, and 0 modulo the others
        roots = [(root + residue * one) % period for root in roots for residue in residues]
    roots.sort()
    if period == modulus:
        return roots
    return [start + root for start in range(0, modulus, period) for root in roots]


def _root_modulo_prime(unit: int, prime: int) -> int:
    """For an odd prime; 0 if there is none."""
    if legendre(unit, prime) < 0:
        return 0
    if prime & 2 and prime < _WORD:  # Euler's criterion gives it
        return int(powmod(unit, (prime + 1) >> 2, prime))
    import flint

    return int(flint.fmpz(int(unit % prime)).sqrtmod(int(prime)))


def _roots_modulo_power(a: int, prime: int, exponent: int) -> tuple[list[int], int]:
    """The square roots of a modulo a prime power, as residues modulo a divisor of it."""
    a %= prime**exponent
    if not a:
        return [0], prime ** ((exponent + 1) // 2)
    unit, shared = remove(a, prime) if a % prime == 0 else (a, 0)
    if shared % 2:
        return [], 1
    scale, modulus = prime ** (shared // 2), prime ** (exponent - shared)
    if prime == 2:
        if unit % 8 != 1:
            return [], 1
        if modulus <= 8:
            return [scale], 2 * scale
        root = 1
    elif not (root := _root_modulo_prime(unit, prime)):
        return [], 1
    while excess := (root * root - unit) % modulus:  # Newton's method
        work.expect(modulus.bit_length() * SECONDS_PER_BIT * 5)
        half = (excess + modulus * (excess % 2)) // 2
        root = (root - half * invert(root, modulus)) % modulus
    step = modulus // 2 if prime == 2 else modulus
    return [root % step * scale, -root % step * scale], step * scale


def chinese(numbers: list[int]) -> list[int]:
    """One residue and its modulus, for a list of such in turn. The moduli need not be coprime."""
    if len(numbers) > 4:
        middle = len(numbers) // 4 * 2
        numbers = chinese(numbers[:middle]) + chinese(numbers[middle:])
    r, m, s, n = numbers if len(numbers) == 4 else [*numbers, 0, 1, 0, 1][:4]
    if m < _WORD and n < _WORD:
        common = math.gcd(m, n)
        inverse = pow(m // common, -1, n // common)
    else:
        common, inverse, _ = integers.extended_gcd(m, n)
        check_digits(integers.log10(m // common) + integers.log10(n))
    r %= m
    steps, rest = divmod(s - r, common)
    if rest:
        raise IjuError("there is no solution: the congruences contradict each other")
    n //= common
    return [r + m * (steps * inverse % n), m * n]


def reconstruct(residue: int, modulus: int) -> mpq:
    """The h/k that is congruent to the residue, with abs(h) and k at most sqrt(modulus/2).

    Euclid's remainders r are each k*residue or its negative. The first small one is h (Wang).
    """
    a, b, k, earlier_k = modulus, residue % modulus, 1, 0
    if is_small(modulus.bit_length()):
        a, b, bound = int(a), int(b), math.isqrt(modulus // 2)
    else:
        work.expect(modulus.bit_length() * SECONDS_PER_BIT)
        bound, expansion = isqrt(modulus // 2), Expansion(a, b)
        m = expansion.shrink(modulus.bit_length() // 2)
        while expansion.a <= bound:
            m = expansion.undo(m)
        a, b, sign = expansion.a, expansion.b, -1 if len(expansion.terms) % 2 else 1
        k, earlier_k = sign * m[0], -sign * m[1]
    while b > bound:
        term = a // b
        a, b, k, earlier_k = b, a - term * b, earlier_k - term * k, k
    if abs(k) > bound or gcd(b, k) != 1:
        raise IjuError("there is no such fraction with abs(h) and k at most sqrt(M/2)")
    return coprime(b, k)
