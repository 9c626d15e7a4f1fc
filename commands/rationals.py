"""Verbs on fractions. A fraction is always written h/k, in lowest terms."""

from typing import Annotated

from gmpy2 import mpq

from ijuconsole.core import floats, integers, rationals
from ijuconsole.core.integers import log10
from ijuconsole.core.plumbing.limits import check_digits
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.registry import verb
from ijuconsole.values import Value, to_text
from ijuconsole.values.rendering import Columns

from .arguments import Base, Positive, Rational, Real
from .words import one_of


@verb("rnadd")
def rnadd(a: Rational, b: Rational) -> Value:
    """The sum of two fractions.

    % rnadd 78/2976 342/2763
    22839/152272
    """
    return rationals.add(a, b)


@verb("rnsub")
def rnsub(a: Rational, b: Rational) -> Value:
    """The difference A - B of two fractions.

    % rnsub 22/7 3.14
    1/350
    """
    return rationals.add(a, -b)


@verb("rnmul")
def rnmul(a: Rational, b: Rational) -> Value:
    """The product of two fractions.

    % rnmul 2/3 0.75
    1/2
    """
    return rationals.multiply(a, b)


@verb("rndiv")
def rndiv(a: Rational, b: Rational) -> Value:
    """The quotient A / B of two fractions.

    % rndiv 1 1.609344
    15625/25146
    """
    return rationals.multiply(a, rationals.reciprocal(b))


@verb("rncmp")
def rncmp(a: Rational, b: Rational) -> Value:
    """Compare two fractions: -1, 0 or 1 as A is less than, equal to or greater than B.

    % rncmp 22/7 355/113
    1
    """
    return (a > b) - (a < b)


@verb("rnred")
def rnred(a: Rational) -> Value:
    """A fraction in lowest terms.

    % rnred 0.1(6)
    1/6
    % rnred 4/2
    2/1
    """
    return a


@verb("rndec")
def rndec(x: Real, *, base: Base = 10) -> Value:
    """X as a decimal, with its repeating digits in parentheses; with -base, in a base up to 36.

    A number that is not rational is shown as calc shows it.

    % rndec 22/7
    3.(142857)
    % rndec 1/6 -base 2
    0.0(01)
    """
    from ijuconsole.core.reals.digits import format_real
    from ijuconsole.core.reals.recognize import exact_form
    from ijuconsole.core.repeating import cut_in_base, repeating_decimal

    x = exact_form(x)
    if isinstance(x, mpq):
        return repeating_decimal(x, base)
    return format_real(x, settings.digits) if base == 10 else cut_in_base(x, base, settings.digits)


@verb("rnmixed")
def rnmixed(x: Rational) -> Annotated[Value, Columns("whole fraction")]:
    """X as a mixed number: its whole part and its fraction.

    The sign is written once, as calc reads it: on the whole part, or on the fraction if that is 0.

    % rnmixed 5011312/144511
    34 97938/144511
    % rnmixed -7/2
    -3 1/2
    """
    whole, rest = integers.divide(x.numerator, x.denominator)
    return [whole, rationals.coprime(abs(rest) if whole else rest, x.denominator)]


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
def rndeq(x: Real, n: Positive = 10**108) -> Value:
    """X cut toward zero to a multiple of 1/N, and left unreduced. N is 10^108 by default.

    % rndeq 5345/319 1e6
    16755485/1000000
    """
    from ijuconsole.core.reals.arithmetic import multiply
    from ijuconsole.core.reals.decide import truncate

    numerator = truncate(multiply(x, n))
    check_digits(log10(numerator) + log10(n))
    return f"{to_text(numerator)}/{to_text(n)}"
