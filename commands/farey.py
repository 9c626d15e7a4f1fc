"""`farey`: the Farey series, and its neighbours, simplest fractions and error bounds."""

from typing import Annotated

from gmpy2 import mpq

from ijuconsole.core.errors import IjuError
from ijuconsole.core.farey import neighbors, simplest, totients
from ijuconsole.core.farey.bound import error_bound
from ijuconsole.core.farey.series import between, count_between, mediant_of
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.decide import floor
from ijuconsole.registry import verb
from ijuconsole.values import Value
from ijuconsole.values.compact import listed
from ijuconsole.values.rendering import Columns

from .arguments import PositiveInt, Rational, Real


@verb("farey series")
def series(
    kmax: PositiveInt,
    hmax: PositiveInt | None = None,
    *,
    from_: Real | None = None,
    to: Real | None = None,
) -> Value:
    """The reduced fractions h/k with k <= kmax, in order.

    They run from 0 to 1; with hmax, from 0 to hmax, and abs(h) <= hmax. -from and -to set other
    ends, which are included and may be negative. An end that is left out keeps its default, or
    moves to the next integer if the other end is past it. A window costs only its own length.

    % farey series 5
    0/1 1/5 1/4 1/3 2/5 1/2 3/5 2/3 3/4 4/5 1/1
    % farey series 2 3
    0/1 1/2 1/1 3/2 2/1 3/1
    % farey series 1e6 -from pi -to pi+1e-11
    1146408/364913 2605505/829358 1459097/464445
    """
    return listed(between(*_window(from_, to, hmax or 1), kmax, hmax))


def _window(start: Number | None, stop: Number | None, end: int) -> tuple[Number, Number]:
    """The ends that are given, and for the others 0 and `end`, or an integer beyond."""
    if start is None:
        return (mpq(0), mpq(end)) if stop is None else (mpq(min(0, floor(stop))), stop)
    return start, mpq(max(end, -floor(-start))) if stop is None else stop


@verb("farey count")
def count(n: PositiveInt, *, from_: Real | None = None, to: Real | None = None) -> Value:
    """The length of the Farey series of order N, for N up to 10^12.

    -from and -to set other ends, as in farey series. The fractions are not listed.

    % farey count 7
    19
    % farey count 1e6
    303963552393
    % farey count 12000 -from 1/3 -to 1/2
    7295374
    """
    if from_ is None and to is None:
        return totients.farey_length(n)
    return count_between(*_window(from_, to, 1), n)


@verb("farey mediant")
def mediant(a: Rational, b: Rational) -> Value:
    """The sum of the numerators over the sum of the denominators, all in lowest terms.

    % farey mediant 1/3 2/3
    1/2
    """
    return mediant_of(a, b)


@verb("farey neighbors")
def strict_neighbors(
    x: Real, kmax: PositiveInt, hmax: PositiveInt | None = None
) -> Annotated[Value, Columns("below above")]:
    """The nearest fractions below and above X with k <= kmax and abs(h) <= hmax.

    X itself is never one of them.

    % farey neighbors pi 255
    688/219 355/113
    % farey neighbors 1/2 5
    2/5 3/5
    """
    left, _, right = neighbors.locate(x, kmax, hmax)
    if left is None or right is None:
        side = "left" if left is None else "right"
        raise IjuError(f"X has no {side} neighbour: the fractions run only from -hmax to hmax")
    return [left, right]


@verb("farey simplest", printed_unless="r")
def simplest_fraction(l_: Real, r: Real | None = None) -> Value:
    """The fraction in [L, R] with the smallest denominator, and then the smallest magnitude.

    Given one partly known number, it is the simplest fraction that the number may be.

    % farey simplest 3.1415 3.1425
    333/106
    % farey simplest e pi
    3/1
    % farey simplest {0.333 +/- 0.001}
    1/3
    """
    return simplest.simplest_within(l_) if r is None else simplest.simplest_between(l_, r)


@verb("farey order", printed_unless="")
def order(x: Real) -> Value:
    """The highest order in which a partly known X has certain neighbours.

    It is 0 if X could be an integer.

    % farey order {3.142 +/- 0.0005}
    105
    """
    return simplest.certain_order(x)


@verb("farey bound")
def bound(l_: Real, r: Real, kmax: PositiveInt, hmax: PositiveInt | None = None) -> Value:
    """A bound on the distance from any number in [L, R] to the nearest formable fraction.

    Up to hmax/kmax it is 1/(2*kmax) if there is an integer in the interval, and otherwise
    1/(2*q*max(q, kmax-q)), where q is the least denominator there. With n = floor(hmax/R), it is
    hmax/(2*n*(n+1)) from there to 1, and 1/(2*n) beyond. The largest that applies is the result.
    If an end that is not formable lies in a wider gap than that allows, it is half of that gap.

    % farey bound 2/5 3/5 10
    1/32
    % farey bound 2 3 255 255
    1/170
    """
    return error_bound(l_, r, kmax, hmax)
