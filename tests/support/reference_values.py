"""Comparing certified numbers with mpmath's, which works at twice the precision."""

import mpmath

from ijuconsole.core.notation.expressions import evaluate, parse
from ijuconsole.core.reals.decide import enclose

BITS = 150


def number(text):
    return evaluate(parse(text))


def as_mpf(rational):
    return mpmath.mpf(int(rational.numerator)) / int(rational.denominator)


def assert_encloses(x, reference, bits=BITS):
    """x, or the value of that text, is enclosed to `bits` around what `reference` returns."""
    interval = enclose(number(x) if isinstance(x, str) else x, bits)
    with mpmath.workprec(2 * bits):
        value = mpmath.re(reference())
        slack = mpmath.ldexp(1 + abs(value), -bits * 3 // 2)
        assert as_mpf(interval.lo) - slack <= value <= as_mpf(interval.hi) + slack, x
        assert as_mpf(interval.hi - interval.lo) <= mpmath.ldexp(1, -bits), x
