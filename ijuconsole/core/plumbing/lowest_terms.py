"""Fractions that are known to be in lowest terms, built without the libraries' needless gcd."""

import numbers
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

if TYPE_CHECKING:
    from fractions import Fraction

CHEAP_BITS = 4000


class _LowestTerms:
    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator = numerator
        self.denominator = denominator


numbers.Rational.register(_LowestTerms)


def coprime(numerator: int, denominator: int) -> mpq:
    """The fraction of two integers that have no common factor. The denominator is not zero."""
    if denominator.bit_length() < CHEAP_BITS:
        return mpq(numerator, denominator)
    if denominator < 0:
        numerator, denominator = -numerator, -denominator
    return mpq(python_fraction(numerator, denominator))  # mpq trusts a Fraction to be reduced


def python_fraction(numerator: int, denominator: int) -> "Fraction":
    """A Fraction that is given in lowest terms. Python's gcd would be quadratic."""
    from fractions import Fraction

    # Fraction trusts any Rational to be reduced.
    pair: Any = _LowestTerms(int(numerator), int(denominator))
    return Fraction(pair)
