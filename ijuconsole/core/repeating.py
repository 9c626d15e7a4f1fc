"""Fractions as repeating decimals."""

import math

from gmpy2 import mpq, mpz, powmod

from .errors import TooLarge
from .integers import log10
from .plumbing import work
from .plumbing.limits import check_digits
from .plumbing.settings import settings
from .radix import decimal_digits
from .rationals import decimal_lead


def repeating_decimal(x: mpq) -> str:
    """x with the shortest lead-in, and its period in parentheses: 0.1(6)."""
    work.expect(log10(x.denominator) * work.GCD)
    lead, rest = decimal_lead(x)
    period = _order_of_ten(rest) if rest > 1 else 0
    check_digits(log10(x.numerator) - log10(x.denominator) + lead + period)
    work.expect((lead + period) * work.CONVERT)
    places = lead + period
    digits = decimal_digits(abs(x.numerator) * mpz(10) ** places // x.denominator).zfill(places + 1)
    point = len(digits) - places
    whole, once, repeated = digits[:point], digits[point : point + lead], digits[point + lead :]
    return (
        "-" * bool(x < 0) + whole + "." * bool(places) + once + (f"({repeated})" if period else "")
    )


def _order_of_ten(modulus: mpz) -> int:
    """The least n with 10^n = 1, by Terr's baby and giant steps: about sqrt(2n) of each."""
    most_steps = math.isqrt(2 * settings.maxdigits) + 2
    work.expect(most_steps * log10(modulus) * 4 * work.product_rate(modulus.bit_length()))
    baby = giant = mpz(1)
    exponent = 0
    seen = {_fingerprint(baby): 0}
    for step in range(1, most_steps):
        baby = baby * 10 % modulus
        if baby == 1:
            return step
        giant, exponent = giant * baby % modulus, exponent + step
        earlier = seen.get(_fingerprint(giant))
        if (
            earlier is not None
            and exponent > earlier
            and powmod(10, exponent - earlier, modulus) == 1
        ):
            return exponent - earlier
        seen[_fingerprint(baby)] = step
    raise TooLarge(
        f"the period has more than {settings.maxdigits:,} digits, which is past the limit;"
        " config maxdigits raises the limit, and calc -digits shows the first digits",
        ("IJU", "LIMIT"),
    )


def _fingerprint(residue: mpz) -> object:
    """The residue itself, or a digest where thousands of them would fill the memory."""
    if residue.bit_length() < 1000:
        return residue
    from hashlib import blake2b

    return blake2b(residue.digits(32).encode(), digest_size=24).digest()
