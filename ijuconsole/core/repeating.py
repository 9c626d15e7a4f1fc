"""Numbers with a point, in any base; a fraction shows its repeating digits."""

import math
from functools import lru_cache

from gmpy2 import mpq, mpz, powmod, remove

from .errors import TooLarge
from .integers import log10
from .interval import Interval
from .modular import order
from .plumbing import work
from .plumbing.limits import check_digits, is_small
from .plumbing.settings import settings
from .primes import factors
from .rationals import magnitude
from .reals.base import Number, Real
from .reals.decide import enclosures, sign, undecided
from .reals.digits import with_point

_SHORT_DENOMINATOR = 1 << 22  # it is factored at once


def repeating_decimal(x: mpq, base: int = 10) -> str:
    """x in a base up to 36, with the shortest lead-in and its period in parentheses: 0.1(6)."""
    top, bottom = x.numerator, x.denominator
    find = _shape_of_short if bottom < _SHORT_DENOMINATOR else _shape
    lead, period = find(bottom, base)
    places = lead + period
    if not is_small(4 * (top.bit_length() + places)):
        check_digits((log10(top) - log10(bottom)) / math.log10(base) + places)
        work.expect(places * work.CONVERT)
    text = with_point(abs(top) * mpz(base) ** places // bottom, places, base, top < 0)
    return f"{text[:-period]}({text[-period:]})" if period else text


def _shape(bottom: mpz, base: int) -> tuple[int, int]:
    """How many places do not repeat, and how many do, for a fraction with this denominator."""
    work.expect(log10(bottom) * work.GCD)
    lead, rest = 0, bottom
    for prime, exponent in factors(base):
        rest, count = remove(rest, prime)
        lead = max(lead, -(-count // exponent))
    if rest < _SHORT_DENOMINATOR:
        return lead, int(order(base, int(rest))) if rest > 1 else 0
    return lead, _order_by_steps(base, rest)


_shape_of_short = lru_cache(maxsize=1024)(_shape)


def cut_in_base(x: Number, base: int, count: int) -> str:
    """x in a base: its whole part and up to `count` significant digits, and "..." for more."""
    negative, wanted, interval = sign(x) < 0, count * math.log2(base) + 16, None
    for interval in enclosures(-x if negative else x, int(wanted)):
        if interval.is_point and not interval.lo:
            return "0"
        if interval.lo <= 0:
            continue
        places = max(0, count - _exponent_in(interval.lo, base) - 1)
        check_digits(places)
        low, high = _floors_at(interval, places, base)
        if low == high:
            text = with_point(low, places, base, negative)
            if interval.is_point and low == interval.lo * mpz(base) ** places:
                return text.rstrip("0").rstrip(".") if places else text
            return text + "..."
    if interval is not None and interval.lo > 0 and isinstance(x, Real) and x.partial:
        while places and low != high:
            low, high, places = low // base, high // base, places - 1
        if low and low == high:
            return with_point(low, places, base, negative) + "..."
    raise undecided(f"the digits in base {base}", x, interval, "its magnitude")


def _exponent_in(x: mpq, base: int) -> int:
    """The e with base^e <= x < base^(e+1)."""
    exponent = math.floor((magnitude(x) - 1) / math.log2(base)) - 1
    check_digits(abs(exponent))
    while x >= mpq(base) ** (exponent + 1):
        exponent += 1
    return exponent


def _floors_at(interval: Interval, places: int, base: int) -> tuple[mpz, mpz]:
    work.expect(places * work.CONVERT)
    (a, b), (c, d) = ((end.numerator, end.denominator) for end in (interval.lo, interval.hi))
    scale = mpz(base) ** places
    return a * scale // b, (c * scale - interval.hi_open) // d


def _order_by_steps(base: int, modulus: mpz) -> int:
    """The least n with base^n = 1, by Terr's baby and giant steps: about sqrt(2n) of each."""
    most_steps = math.isqrt(2 * settings.maxdigits) + 2
    work.expect(most_steps * log10(modulus) * 4 * work.product_rate(modulus.bit_length()))
    baby = giant = mpz(1)
    exponent = 0
    seen = {_fingerprint(baby): 0}
    for step in range(1, most_steps):
        baby = baby * base % modulus
        if baby == 1:
            return step
        giant, exponent = giant * baby % modulus, exponent + step
        earlier = seen.get(_fingerprint(giant))
        if (
            earlier is not None
            and exponent > earlier
            and powmod(base, exponent - earlier, modulus) == 1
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
