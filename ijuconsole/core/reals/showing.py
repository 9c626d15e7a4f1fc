"""What a real number prints as."""

from gmpy2 import mpq, mpz

from .base import Real
from .deferring import affordable
from .digits import format_real
from .recognize import exact_form


def shown(number: Real, digits: int) -> str | mpz | mpq:
    """Its digits; or the integer or the fraction that it turns out to be."""
    x = affordable(number) if number.rational else exact_form(number, surds=False)
    if isinstance(x, Real):
        return format_real(x, digits)
    return x.numerator if x.denominator == 1 else x
