"""Padé approximants."""

from flint import fmpq_poly

from ..plumbing import work
from .functions import Function
from .polynomials import X, power, product, term_matrix


def approximant(series: fmpq_poly, above: int, below: int) -> Function:
    """The p/q of at most these degrees for which q*series - p vanishes past x^(above + below).

    That q is the last denominator of such a degree among the convergents of series/x^length.
    """
    length = above + below + 1
    work.expect(length**2 * below * 1e-7)
    series = series.truncate(length)
    _, _, q, _ = term_matrix([*Function(series, power(X, length)).euclid(below + 1)])
    return Function(product(q, series).truncate(length), q)
