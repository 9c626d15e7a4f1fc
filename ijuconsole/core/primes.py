"""Primality and factors, proved."""

import math

import gmpy2
from gmpy2 import mpz

from .errors import IjuError
from .integers import SMALL_PRIMES
from .plumbing import work


def is_probable_prime(n: mpz) -> bool:
    """The Baillie-PSW test. "No" is certain; "yes" is certain below 2^64."""
    if n < 2:
        return False
    if gmpy2.gcd(n, SMALL_PRIMES) != 1:
        return bool(n < 1000 and gmpy2.is_prime(n))
    work.expect((n.bit_length() / 4000) ** 3 * 0.1)
    return bool(gmpy2.is_strong_bpsw_prp(n))


def is_prime(n: mpz) -> bool:
    bits = n.bit_length()
    if n > 0 and bits > 64 and n.bit_count() == bits:
        return is_probable_prime(mpz(bits)) and _passes_lucas_lehmer(n)
    if not is_probable_prime(n):
        return False
    if bits <= 64:
        return True
    from flint import fmpz

    work.expect(math.inf if bits > 200 else 0)
    work.progress("proving a probable prime; -probable skips the proof")
    return bool(fmpz(int(n)).is_prime())


def _passes_lucas_lehmer(mersenne: mpz) -> bool:
    bits = mersenne.bit_length()
    work.expect((bits / 10_000) ** 2 * 0.1)
    residue = mpz(4)
    for step in range(bits - 2):
        square = residue * residue + mersenne - 2
        residue = ((square & mersenne) + (square >> bits)) % mersenne
        if step % 1024 == 0:
            work.progress("Lucas-Lehmer test", step / bits)
    return bool(residue == 0)


def factors(n: mpz) -> list[tuple[mpz, int]]:
    """Each prime with its exponent, in rising order; a negative n begins with (-1, 1)."""
    if n == 0:
        raise IjuError("zero has no factorization")
    from flint import fmpz

    work.expect(math.inf if n.bit_length() > 100 else 0)
    work.progress("factoring")
    exponents = {mpz(-1): 1} if n < 0 else {}
    for factor, exponent in fmpz(int(abs(n))).factor():
        prime = mpz(int(factor))
        exponents[prime] = exponents.get(prime, 0) + exponent
    return sorted(exponents.items())
