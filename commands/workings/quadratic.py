"""The period of a quadratic surd, and Pell's equation."""

from collections.abc import Iterator
from itertools import count as counting
from itertools import tee
from typing import Any

from gmpy2 import gcd, is_square, isqrt, mpq, mpz

from ijuconsole.core.cf.convergents import prefix_matrices
from ijuconsole.core.cf.periods import complete_quotients
from ijuconsole.core.cf.sequences import TermSequence
from ijuconsole.core.cf.terms import terms_of
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.core.reals.surd import Surd
from ijuconsole.render.document import Block, Paragraph, Row, Table, written

from ..term_lists import Shown
from .expansion import CONVERGENT_HEADINGS, RECURRENCE, terms
from .notation import factor, opening_terms


def expand(
    answer: object, given: TermSequence | Number | Shown, count: int | None = None
) -> Iterator[Block]:
    x = _number(given.exact if isinstance(given, Shown) else given)
    if isinstance(given, Shown) and count is None and not isinstance(x, mpq | Surd):
        x = _number(given.printed())  # as the verb does
    yield from _period(x, count) if isinstance(x, Surd) else terms(terms_of(x, count), x)


def _number(x: TermSequence | Number) -> Number:
    return exact_form(x.value() if isinstance(x, TermSequence) else x)


def _period(x: Surd, count: int | None) -> Iterator[Block]:
    p, s, q = x.over_one_denominator()
    # The fraction is widened if need be, so that Q divides D - P^2; each later Q then does too.
    multiple = abs(s) * (q if (s * s * x.d - p * p) % q else 1)
    d = multiple**2 * x.d
    root = f"sqrt({written(d)})"
    yield Paragraph(
        f"Start with `x_0 = {x}` and repeat: the term `a_k` is the integer part of `x_k`, and"
        f" `x_(k+1) = 1/(x_k - a_k)`. No decimals are needed. Each `x_k` has the form"
        f" `(P_k + {root})/Q_k`, and `{written(isqrt(d))} < {root} < {written(isqrt(d) + 1)}`"
        " settles its integer part."
    )
    yield Paragraph(
        f"Taking away `a_k` leaves `({root} - P_(k+1))/Q_k`, where `P_(k+1) = a_k * Q_k - P_k`."
        f" Turn that over, and multiply above and below by `{root} + P_(k+1)`. The root leaves"
        f" the denominator, which becomes `Q_(k+1) = ({written(d)} - P_(k+1)^2)/Q_k`, an integer."
    )
    repeat: list[int] = []

    def rows() -> Iterator[Row]:
        seen: dict[tuple[mpq, mpq], int] = {}
        for k, (x_k, term) in enumerate(complete_quotients(x)):
            q_k = multiple / x_k.b
            opening = k, (x_k.a * q_k).numerator, q_k.numerator, f"`{x_k}`"
            if (first := seen.setdefault((x_k.a, x_k.b), k)) < k:
                repeat.extend((first, k))
                yield *opening, None, f"as for `k = {first}`"
            elif k != count:
                yield *opening, term, f"`{Surd(x_k.a - term, x_k.b, x.d)}`"
            if repeat or k == count:
                return

    headings = ("k", "`P_k`", "`Q_k`", "`x_k`", "`a_k`", "`x_k - a_k`")
    yield Table("The expansion", headings, rows(), keep_end=True)
    if repeat:
        first, last = repeat
        yield Paragraph(
            f"Here `x_{last} = x_{first}`, so the terms from `a_{first}` on repeat with period"
            f" {last - first}. Parentheses mark a period, and `a_0` always stands before them."
        )
    else:
        yield Paragraph(
            "P and Q stay within bounds, so some pair must come round again, and the terms repeat"
            " from there. That lies beyond these rows."
        )


def pell(
    answer: list[Any], d: mpz, n: mpz | None = None, *, count: mpz | None = None
) -> Iterator[Block]:
    solutions = [answer] if count is None else answer
    n = mpz(1) if n is None else n
    yield Paragraph(f"The task is `x^2 - {factor(d)} * y^2 = {written(n)}` in positive integers.")
    if not solutions:
        return
    x, y = solutions[0]
    if d > 0 and not is_square(d) and n * n < d:
        yield from _by_convergents(d, n, x, y)
    else:
        yield from _by_trial(d, n, y)
    yield Paragraph(
        f"Check: `{written(x)}^2 - {factor(d)} * {written(y)}^2` is"
        f" `{written(x * x)} - {factor(d * y * y)} = {written(n)}`."
    )
    if len(solutions) > 1:
        yield from _further(d, n, solutions)


def _by_convergents(d: mpz, n: mpz, x: mpz, y: mpz) -> Iterator[Block]:
    root, name = Surd(mpq(0), mpq(1), d), f"sqrt({written(d)})"
    yield Paragraph(
        f"Since `{written(abs(n))} < {name}`, a solution makes `x/y` so close to `{name}` that it"
        f" is one of its convergents (Lagrange). So go along `{name} = {opening_terms(root)}`."
        f" {RECURRENCE}"
    )
    common = gcd(x, y)

    def rows() -> Iterator[Row]:
        listed, multiplied = tee(term for _, term in complete_quotients(root))
        for k, term, (p, _, q, _) in zip(counting(), listed, prefix_matrices(multiplied)):
            yield k, term, p, q, p * p - d * q * q
            if q * common >= y and p * common >= x:
                return

    headings = (*CONVERGENT_HEADINGS, f"`p_k^2 - {written(d)} * q_k^2`")
    yield Table("The convergents, up to the first that serves", headings, rows(), keep_end=True)
    if common > 1:
        yield Paragraph(
            f"That gives {written(n // common**2)}. Multiplying `p_k` and `q_k` by"
            f" {written(common)} multiplies it by `{written(common)}^2`."
        )
    elif abs(n) == 1:
        yield Paragraph(
            "The last column alternates in sign, and has size 1 just before each period ends. So"
            " an odd period first gives -1, and gives 1 the second time round."
        )


def _by_trial(d: mpz, n: mpz, last: mpz) -> Iterator[Block]:
    sum_ = f"`{written(n)} + {factor(d)} * y^2`"
    yield Paragraph(
        f"Here a solution need not come from a convergent. By hand, try each y until {sum_} is the"
        " square of a positive x. The command has a quicker way, for when y is large."
    )
    totals = ((y, n + d * y * y) for y in range(1, last + 1))
    rows = (
        (y, total, isqrt(total) if total > 0 and is_square(total) else None) for y, total in totals
    )
    yield Table("The trials", ("y", sum_, "x"), rows, keep_end=True)


def _further(d: mpz, n: mpz, solutions: list[list[mpz]]) -> Iterator[Block]:
    name = f"sqrt({written(d)})"
    if n == 1:
        x, y = map(written, solutions[0])
        yield Paragraph(f"Solution j is given by `x + y * {name} = ({x} + {y} * {name})^j`.")
    elif d > 0 and not is_square(d):
        yield Paragraph(
            f"If `u^2 - {written(d)} * v^2 = 1`, then multiplying `x + y * {name}` by"
            f" `u + v * {name}` turns one solution into another. All of them arise so from"
            " finitely many."
        )
    rows = ((j, x, y, x * x - d * y * y) for j, (x, y) in enumerate(solutions, 1))
    yield Table("The solutions", ("j", "x", "y", f"`x^2 - {factor(d)} * y^2`"), rows, keep_end=True)
