"""Verbs on fractions. A fraction is always written h/k, in lowest terms."""

from typing import Annotated

from ijuconsole.core import integers, rationals
from ijuconsole.registry import verb
from ijuconsole.values import Value
from ijuconsole.values.rendering import Columns

from .arguments import Rational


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


@verb("rnmixed")
def rnmixed(x: Rational) -> Annotated[Value, Columns("whole fraction")]:
    """X as a mixed number: its whole part and its fraction.

    The sign is written once, as calc reads it: on the whole part, or on the fraction if that is 0.

    % rnmixed 5011312/144511
    34 97938/144511
    % rnmixed -7/2
    -3 1/2
    """
    top, bottom = x.numerator, x.denominator
    whole, rest = integers.divide(top, bottom)
    return [whole, rationals.coprime(abs(rest) if whole else rest, bottom)]
