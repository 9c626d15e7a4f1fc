"""The best approximation: the convergents, the two neighbours, and why one of them wins."""

from collections.abc import Iterator
from contextlib import suppress
from typing import cast

from gmpy2 import mpq, mpz

from ijuconsole.core.cf.terms import iter_terms
from ijuconsole.core.errors import Undecided
from ijuconsole.core.farey.neighbors import Place, locate
from ijuconsole.core.reals.arithmetic import add, reciprocal
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.decide import compare
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.render.document import Block, Paragraph, Row, Table, written
from ijuconsole.values.approximation import Approximation

from . import expansion
from .notation import decimal, ratio, shown

_REASONS = {
    "neversmaller": "the nearest that is not below x",
    "neverlarger": "the nearest that is not above x",
    "pred": "the nearest that is strictly below x",
    "succ": "the nearest that is strictly above x",
}


def closest(
    answer: object, x: Number, kmax: mpz, hmax: mpz | None = None, **options: object
) -> Iterator[Block]:
    x = exact_form(x)
    limits = f"`k <= {written(kmax)}`" + (f" and `|h| <= {written(hmax)}`" if hmax else "")
    yield Paragraph(f"Find the fractions `h/k` next to `x = {shown(x)}`, with {limits}.")
    yield from _search(x, kmax, hmax)
    try:
        place = locate(x, kmax, hmax)
    except Undecided:
        yield Paragraph(
            "It is not certain which two fractions enclose x, but every possibility gives the same"
            " answer."
        )
        return
    winner = answer.fraction if isinstance(answer, Approximation) else None
    reason = "" if winner is None else _reason(x, place, options)
    yield _candidates(x, place, winner, reason)
    if winner is not None:
        yield Paragraph(f"`{written(winner)}` wins: it is {reason}.")
    else:
        yield Paragraph(
            "Each fraction further out follows from the two before it: it is m times the nearer one"
            " less the other, above and below, with the largest m that the limits allow."
        )


def _exceeds(x: Number, y: Number) -> bool:
    """Whether x is certainly greater than y."""
    with suppress(Undecided):
        return compare(x, y) > 0
    return False


def _search(x: Number, kmax: mpz, hmax: mpz | None) -> Iterator[Block]:
    """The book's Algorithms 5.26, 5.29 and 5.31."""
    if _exceeds(mpq(0), x):
        x = -x
        yield Paragraph(
            "The fractions are symmetric about 0: work on `|x|`, and negate at the end."
        )
    order = kmax
    if hmax is not None and _exceeds(x, mpq(hmax, kmax)):
        x, order = reciprocal(x), hmax
        yield Paragraph(
            f"The number is above `{ratio(hmax, kmax)}`, so the limit on h is the one that binds."
            f" Work on the reciprocal `{shown(x)}` with denominators up to {written(hmax)}, and"
            " turn the results over."
        )
    seen: list[Row] = []
    is_rational = isinstance(x, mpq)
    yield Paragraph(
        f"Expand it until a denominator passes {written(order)}."
        f" {expansion.DIVISION + ' ' if is_rational else ''}{expansion.RECURRENCE}"
    )
    headings = expansion.DIVISION_HEADINGS if is_rational else expansion.CONVERGENT_HEADINGS
    yield Table("The convergents", headings, _rows_up_to(x, order, seen), keep_end=True)
    if len(seen) > 1:
        yield _neighbours(x, order, seen[-2], seen[-1])


def _rows_up_to(x: Number, order: mpz, seen: list[Row]) -> Iterator[Row]:
    """Through the first row past `order`. At its end, `seen` gets the last two rows that fit."""
    terms = iter_terms(x)
    rows = (
        expansion.division_rows(x, terms)
        if isinstance(x, mpq)
        else expansion.convergent_rows(terms)
    )
    fitting: list[Row] = []
    try:
        for row in rows:
            yield row
            if _convergent_in(row)[1] > order:
                break
            fitting = [*fitting[-1:], row]
    except Undecided:
        return
    seen += fitting


def _convergent_in(row: Row) -> tuple[int, int]:
    p, q = row[-2:]
    return cast("tuple[int, int]", (p, q))


def _neighbours(x: Number, order: mpz, before: Row, last: Row) -> Paragraph:
    (p1, q1), (p, q) = _convergent_in(before), _convergent_in(last)
    times = (order - q1) // q
    m, other = written(times), ratio(times * p + p1, times * q + q1)
    formula = f"({m} * {written(p)} + {written(p1)})/({m} * {written(q)} + {written(q1)}) = {other}"
    rule = (
        "`(m * p_k + p_(k-1))/(m * q_k + q_(k-1))`, with the largest m that keeps the denominator"
        f" within {written(order)}: `{formula}`."
    )
    if isinstance(x, mpq) and x.denominator == q:
        return Paragraph(
            f"The expansion ends within the limit, so `{ratio(p, q)}` can itself be formed. One of"
            f" its neighbours is {rule} The other has minus signs in place of the plus signs, and"
            " its own largest m."
        )
    return Paragraph(
        f"The last convergent that fits, `{ratio(p, q)}` at `k = {last[0]}`, is one neighbour. The"
        f" other is {rule}"
    )


def _reason(x: Number, place: Place, options: dict[str, object]) -> str:
    left, exact, right = place
    for option, reason in _REASONS.items():
        if options.get(option):
            return f"{reason}, as -{option} asks"
    if exact is not None:
        return "x itself"
    if left is None or right is None:
        return "the end of the range, to which -clamp holds x"
    if isinstance(x, mpq) and x - left == right - x:
        return "as close as the other, and smaller in magnitude"
    return "closer to x"


def _candidates(x: Number, place: Place, winner: mpq | None, reason: str) -> Table:
    is_rational = isinstance(x, mpq)
    rows = []
    for side, fraction in zip(("below x", "x itself", "above x"), place, strict=True):
        if fraction is not None:
            error = add(fraction, -x)
            exact = [shown(error)] if is_rational else []
            verdict = f"wins: {reason}" if fraction == winner else None
            rows.append((side, fraction, decimal(fraction), *exact, decimal(error, 6), verdict))
    errors = ["exact error", "error"] if is_rational else ["error"]
    headings = ("side", "fraction", "decimal", *errors, "verdict")
    return Table("The candidates; an error is the fraction less x", headings, rows)
