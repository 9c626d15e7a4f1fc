"""Verbs between fractions and numbers with a point."""

from typing import Annotated

from gmpy2 import mpq, mpz, t_div

from ijuconsole.core import integers
from ijuconsole.core.plumbing.limits import check_digits, is_small
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.core.reals import floats
from ijuconsole.core.reals.base import multiply
from ijuconsole.core.reals.decide import truncate
from ijuconsole.core.reals.digits import format_real
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.core.repeating import cut_in_base, repeating_decimal
from ijuconsole.registry import verb
from ijuconsole.values import Value, to_text

from .arguments import Base, Positive, Real
from .words import one_of

_RNDEQ_DENOMINATOR = mpz(10) ** 108


@verb("rndec")
def rndec(x: Real, *, base: Base = 10) -> Value:
    """X as a decimal, with its repeating digits in parentheses; with -base, in a base up to 36.

    A number that is not rational is shown as calc shows it.

    % rndec 22/7
    3.(142857)
    % rndec 1/6 -base 2
    0.0(01)
    """
    x = exact_form(x)
    if isinstance(x, mpq):
        return repeating_decimal(x, base)
    return format_real(x, settings.digits) if base == 10 else cut_in_base(x, base, settings.digits)


@verb("rnfloat")
def rnfloat(x: Real, *, bits: Annotated[str, one_of("32", "64")] = "64") -> Value:
    """The simplest fraction that rounds to the same float as X.

    The float is a double, or with -bits 32 a single. Rounding is to the nearest, and a tie to even.

    % rnfloat 0.3333333333333333
    1/3
    % rnfloat 0.10000000149011612 -bits 32
    1/10
    % rnfloat pi -bits 32
    93343/29712
    """
    return floats.simplest_alike(x, int(bits))


@verb("rndeq")
def rndeq(x: Real, n: Positive = _RNDEQ_DENOMINATOR) -> Value:
    """X cut toward zero to a multiple of 1/N, and left unreduced. N is 10^108 by default.

    % rndeq 5345/319 1e6
    16755485/1000000
    """
    if isinstance(x, mpq) and is_small(2 * (x.numerator.bit_length() + n.bit_length())):
        return f"{t_div(x.numerator * n, x.denominator)!s}/{n!s}"
    numerator = truncate(multiply(x, n))
    check_digits(integers.log10(numerator) + integers.log10(n))
    return f"{to_text(numerator)}/{to_text(n)}"
