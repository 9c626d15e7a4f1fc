"""Padé approximants."""

from collections.abc import Sequence

from flint import fmpq, fmpq_mat, fmpq_poly

from ..plumbing import work
from .functions import Function
from .polynomials import X, power, product, term_matrix


def may_be_rational(coefficients: Sequence[fmpq], degree: int) -> bool:
    """Whether 2*degree + 2 coefficients fit some p/q of this degree: Kronecker's criterion."""
    rows = [[*coefficients[i : i + degree + 1]] for i in range(1, degree + 2)]
    return not fmpq_mat(rows).det()


def approximant(series: fmpq_poly, above: int, below: int) -> Function:
    """The p/q of at most these degrees for which q*series - p vanishes past x^(above + below).

    That q is the last denominator of such a degree among the convergents of series/x^length.
    """
    length = above + below + 1
    work.expect(length**2 * below * 1e-7)
    series = series.truncate(length)
    _, _, q, _ = term_matrix([*Function(series, power(X, length)).euclid(below + 1)])
    return Function(product(q, series).truncate(length), q)
