"""Primality and factors, proved. All factoring of integers goes through here."""

import math
from array import array
from collections import Counter

import gmpy2
from gmpy2 import mpz

from .errors import IjuError
from .integers import SMALL_PRIMES, Whole
from .plumbing import work

_WORD_BITS = 64
_MOST_TABULATED = 1 << 22  # the table takes less time to make than FLINT takes to import
_TRIAL_BITS = 15  # factors of this size are found by trial division
_TRIED_HERE = 4000  # bits of a number on which that is brief
_CURVE_STEP = 6
_MOST_CURVE_BITS = 100

# The least prime factor of each composite index, and 0 for a prime. It grows with the numbers met.
_least_factors = array("H")


def is_probable_prime(n: Whole) -> bool:
    """The Baillie-PSW test. "No" is certain; "yes" is certain below 2^64."""
    if n.bit_length() <= _WORD_BITS:
        return is_prime(n)
    if n < 0 or gmpy2.gcd(n, SMALL_PRIMES) != 1:
        return False
    work.expect((n.bit_length() / 4000) ** 3 * 0.1)
    return bool(gmpy2.is_strong_bpsw_prp(n))


def is_prime(n: Whole) -> bool:
    if (bits := n.bit_length()) <= _WORD_BITS:
        return n > 1 and gmpy2.is_prime(n)  # GMP's test includes Baillie-PSW
    if n > 0 and n.bit_count() == bits:
        return is_prime(bits) and _passes_lucas_lehmer(mpz(n))
    if not is_probable_prime(n):
        return False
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


def factors(n: Whole) -> list[tuple[Whole, int]]:
    """Each prime with its exponent, in rising order; a negative n begins with (-1, 1)."""
    parts = iter(flat_factors(n))
    return [(prime, next(parts)) for prime in parts]


def flat_factors(n: Whole) -> list[Whole]:
    """As `factors`, in one list: each prime is followed by its exponent."""
    if not 0 < n < len(_least_factors):
        if n <= 0:
            if n == 0:
                raise IjuError("zero has no factorization")
            return [-1, 1, *flat_factors(-n)]
        if n >= _MOST_TABULATED:
            return [part for pair in sorted(_large_factors(n).items()) for part in pair]
        _tabulate(1 << n.bit_length() + 1)
    found: list[int] = []
    least, last = _least_factors, 0
    if type(n) is not int:
        n = int(n)
    while n > 1:
        prime = least[n] or n
        n //= prime
        if prime == last:
            found[-1] += 1
        else:
            found.append(last := prime)
            found.append(1)
    return found


def _tabulate(size: int) -> None:
    global _least_factors
    size = min(size, _MOST_TABULATED)
    table = array("H", [0]) * size
    for prime in filter(gmpy2.is_prime, range(math.isqrt(size), 1, -1)):
        multiples = range(prime * prime, size, prime if prime == 2 else 2 * prime)
        table[multiples.start :: multiples.step] = array("H", [prime]) * len(multiples)
    _least_factors = table


def _large_factors(n: Whole) -> dict[Whole, int]:
    import flint

    if n.bit_length() <= _WORD_BITS:  # FLINT does not sieve these
        return {int(prime): exponent for prime, exponent in flint.fmpz(int(n)).factor()}
    from . import sieve

    exponents: Counter[Whole] = Counter()
    # Each number waits with its exponent, and the size of factor that is to be sought in it next.
    waiting = [(mpz(n), 1, _TRIAL_BITS)]
    while waiting:
        n, times, bits = waiting.pop()
        if bits > _TRIAL_BITS and is_prime(n):
            exponents[int(n) if n.bit_length() < _WORD_BITS else n] += times
            continue
        is_brief = n.bit_length() <= (_TRIED_HERE if bits == _TRIAL_BITS else sieve.BRIEF_BITS)
        work.expect(0 if is_brief else math.inf)
        work.progress("factoring")
        parts = sieve.sieved(int(n)) if bits == _TRIAL_BITS + _CURVE_STEP else None
        for part, exponent in parts or _split_by_curves(n, bits):
            waiting.append((mpz(part), times * exponent, bits + _CURVE_STEP))
    return exponents


def _split_by_curves(n: mpz, bits: int) -> list[tuple[int, int]]:
    """The factors of about this size, and what is left. It needs no file, but is slower."""
    from flint import fmpz

    if bits > _MOST_CURVE_BITS:
        raise IjuError("the factors are too large to find without room for a file in /tmp")
    if bits > _TRIAL_BITS:
        work.expect(math.inf if bits > 40 else 0)
        work.progress("factoring by a slower method, as there is no room for a file in /tmp")
    return [(int(part), exponent) for part, exponent in fmpz(int(n)).factor_smooth(bits, 0)]
