"""Building GMP fractions without paying for a gcd that is known to be 1."""

import numbers

from gmpy2 import mpq, mpz

_CHEAP_GCD_BITS = 4000


class _LowestTerms:
    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator = numerator
        self.denominator = denominator


numbers.Rational.register(_LowestTerms)


def coprime(numerator: mpz, denominator: mpz) -> mpq:
    """The fraction of two integers that have no common factor. The denominator is not zero."""
    if denominator.bit_length() < _CHEAP_GCD_BITS:
        return mpq(numerator, denominator)
    from fractions import Fraction

    if denominator < 0:
        numerator, denominator = -numerator, -denominator
    # Fraction trusts any Rational to be reduced, and mpq trusts a Fraction.
    return mpq(Fraction(_LowestTerms(int(numerator), int(denominator))))  # type: ignore[call-overload]
