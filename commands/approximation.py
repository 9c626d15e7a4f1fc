"""Best rational approximations."""

from itertools import chain
from typing import Annotated

from gmpy2 import mpq, mpz

from ijuconsole.core.errors import UsageError
from ijuconsole.core.euclid import expand
from ijuconsole.core.farey.neighbors import approximate, surroundings
from ijuconsole.core.plumbing.limits import is_small
from ijuconsole.core.rationals import height
from ijuconsole.registry import verb
from ijuconsole.values import Value
from ijuconsole.values.approximation import Approximation
from ijuconsole.values.compact import listed
from ijuconsole.values.rendering import Columns

from .arguments import Natural, PositiveInt, Real
from .words import Flag


@verb("cfratnum", printed_unless="n")
def cfratnum(x: Real, n: Natural | None = None) -> Annotated[Value, Columns("a p q")]:
    """Each term of X with its convergent, as flat triples a p q.

    N limits the number of terms; an endless expansion stops at 20 by default.

    % cfratnum 67/29
    2 2 1 3 7 3 4 30 13 2 67 29
    """
    if isinstance(x, mpq) and is_small(height(x) ** 2):
        terms, p = expand(x.numerator, x.denominator, n), 1
    else:
        from ijuconsole.core.cf.convergents import check_listing, listed_terms

        terms, p = listed_terms(x, n), mpz(1)
        check_listing(terms)
    triples: list[Value] = []
    p1, q, q1 = 0, 0, p
    for term in terms:
        p, p1 = term * p + p1, p
        q, q1 = term * q + q1, q
        triples += term, p, q
    return triples


@verb("cfbrapab", short=("brap",))
def cfbrapab(
    x: Real,
    kmax: PositiveInt,
    hmax: PositiveInt | None = None,
    *,
    neversmaller: Flag = False,
    neverlarger: Flag = False,
    pred: Flag = False,
    succ: Flag = False,
    n: Natural | None = None,
    clamp: Flag = False,
) -> Annotated[Value, Columns("rank fraction")]:
    """The best rational approximation: the h/k closest to X with k <= kmax and |h| <= hmax.

    A tie goes to the smaller magnitude. X may be any real number, such as pi; no count of digits is
    needed. Give at most one of these:

      -neversmaller  the closest fraction that is at least X
      -neverlarger   the closest fraction that is at most X
      -pred, -succ   the next fraction strictly below or above X
      -n N           index and fraction pairs, N on each side; index 0 is X, if it can be formed

    An X beyond hmax in magnitude is an error, unless -clamp is given too.

    % cfbrapab pi 65535 65535
    65298/20785
    % cfbrapab 1.6093 255 255 -neversmaller
    103/64
    % cfbrapab sqrt(3) 200 100 -n 1
    -1 71/41 1 97/56
    """
    if neversmaller + neverlarger + pred + succ + (n is not None) > 1:
        raise UsageError("give only one of -neversmaller, -neverlarger, -pred, -succ and -n")
    if n is not None:
        return listed(chain.from_iterable(surroundings(x, kmax, hmax, n, clamp)))
    rule = "closest"
    if neversmaller or neverlarger:
        rule = "neversmaller" if neversmaller else "neverlarger"
    elif pred or succ:
        rule = "pred" if pred else "succ"
    return Approximation(approximate(x, kmax, hmax, rule, clamp), x)
