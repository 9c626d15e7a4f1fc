"""Verbs on fractions. A fraction is always written h/k, in lowest terms."""

from gmpy2 import mpq

from ijuconsole.core import rationals
from ijuconsole.core.integers import log10
from ijuconsole.core.plumbing.limits import check_digits
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.registry import verb
from ijuconsole.values import Value, to_text

from .arguments import Positive, Rational, Real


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
def rndec(x: Real) -> Value:
    """X as a decimal, with its repeating digits in parentheses.

    A number that is not rational is shown as calc shows it.

    % rndec 22/7
    3.(142857)
    """
    from ijuconsole.core.reals.digits import format_real
    from ijuconsole.core.reals.recognize import exact_form
    from ijuconsole.core.repeating import repeating_decimal

    x = exact_form(x)
    return repeating_decimal(x) if isinstance(x, mpq) else format_real(x, settings.digits)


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
