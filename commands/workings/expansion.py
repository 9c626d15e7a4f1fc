"""Euclid's algorithm, and the expansion of a number into terms and convergents."""

from collections.abc import Iterable, Iterator
from itertools import chain, tee

from gmpy2 import mpq, mpz, sign

from ijuconsole.core import euclid
from ijuconsole.core.cf.convergents import prefix_matrices
from ijuconsole.core.cf.periods import complete_quotients, find_period
from ijuconsole.core.matrices import IDENTITY
from ijuconsole.core.reals.base import Number, Real
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.core.reals.surd import Surd
from ijuconsole.render.document import Block, Paragraph, Row, Table, written

from .notation import decimal, factor, opening_terms, remainder_after, shown

CONVERGENT_HEADINGS = ("k", "`a_k`", "`p_k`", "`q_k`")
DIVISION_HEADINGS = ("k", "dividend", "divisor", "`a_k`", "remainder", "`p_k`", "`q_k`")
RECURRENCE = (
    "The terms up to `a_k` have the value `p_k/q_k`, the convergent, where"
    " `p_k = a_k * p_(k-1) + p_(k-2)` and `q_k = a_k * q_(k-1) + q_(k-2)`."
)
DIVISION = (
    "Each row divides the divisor of the row above by its remainder. The quotient, rounded down, is"
    " the term `a_k`, and a remainder of 0 ends the fraction."
)
# For each kind of expansion: its term, what is left over, and the sign of its numerators.
_KINDS = {
    "nearest": ("the integer nearest to `x_k` (a half goes down)", "x_k - a_k", 1),
    "minus": ("the least integer that is not below `x_k`", "a_k - x_k", -1),
}


def gcd(answer: mpz, a: mpz, b: mpz) -> Iterator[Block]:
    if a < 0 or b < 0:
        yield Paragraph("Signs do not change the divisors of a number, so they are dropped.")
    smaller, larger = sorted((abs(a), abs(b)))
    if not smaller:
        yield Paragraph("Every number divides 0, so the answer is the other number.")
        return
    yield Paragraph(
        "Whatever divides both a and b also divides the remainder r of a by b, and the other way"
        " round. So start with the larger number as a, and replace a and b by b and r until r is 0."
    )
    steps = enumerate(euclid.steps(larger, smaller), 1)
    headings = ("step", "a", "b", "quotient", "`r = a mod b`")
    yield Table("Euclid's algorithm", headings, ((i, *step) for i, step in steps), keep_end=True)
    yield Paragraph(f"The last divisor, {written(answer)}, is the greatest common divisor.")


def extended_gcd(answer: list[mpz], a: mpz, b: mpz) -> Iterator[Block]:
    g, s, t = answer
    if a and b:
        yield Paragraph(
            f"Run Euclid's algorithm, and write each remainder as `r = s * {factor(a)} + t *"
            f" {factor(b)}`. The first two rows are plain to see. Each later row is the row two"
            " above it, less the quotient times the row just above: in r, in s and in t alike."
        )
        headings = ("step", "quotient", "r", "s", "t")
        yield Table("The extended algorithm", headings, _combinations(a, b), keep_end=True)
        yield Paragraph("The last row before `r = 0` holds the greatest common divisor, s and t.")
    else:
        yield Paragraph("Every number divides 0, so the divisor is the size of the other number.")
    yield Paragraph(
        f"Check: `{factor(s)} * {factor(a)} + {factor(t)} * {factor(b)} = {written(g)}`."
    )


def _combinations(a: mpz, b: mpz) -> Iterator[Row]:
    earlier, last = (abs(a), sign(a), 0), (abs(b), 0, sign(b))
    yield None, None, *earlier
    yield None, None, *last
    for step, (_, _, quotient, r) in enumerate(euclid.steps(abs(a), abs(b)), 1):
        earlier, last = last, (r, earlier[1] - quotient * last[1], earlier[2] - quotient * last[2])
        yield step, quotient, *last


def triples(answer: list[int], x: Number, count: mpz | None = None) -> Iterator[Block]:
    yield from terms(answer[::3], x)
    yield Paragraph("The answer lists `a_k`, `p_k` and `q_k` for each k from 0 on.")


def terms(
    answer: list[int], x: Number, count: mpz | None = None, *, kind: str | None = None
) -> Iterator[Block]:
    x = exact_form(x)
    if kind in _KINDS:
        yield from _other_kind(x, answer, *_KINDS[kind])
        return
    if isinstance(x, mpq):
        yield Paragraph(f"This is Euclid's algorithm on `{written(x)}`. {DIVISION} {RECURRENCE}")
        yield Table("The divisions", DIVISION_HEADINGS, division_rows(x, answer), keep_end=True)
    else:
        yield Paragraph(
            f"Start with `x_0 = {shown(x)}` and repeat: the term `a_k` is the integer part of"
            f" `x_k`, and `x_(k+1) = 1/(x_k - a_k)`. {RECURRENCE}"
        )
        yield from _surd(x, answer) if isinstance(x, Surd) else _real(x, answer)
    yield Paragraph(f"So the continued fraction is `{opening_terms(x)}`.")


def _other_kind(x: Number, terms: list[int], term: str, rest: str, top: int) -> Iterator[Block]:
    yield Paragraph(
        f"Start with `x_0 = {shown(x)}` and repeat: the term `a_k` is {term}, and"
        f" `x_(k+1) = 1/({rest})`. The terms up to `a_k` have the value `p_k/q_k`."
    )

    def rows() -> Iterator[Row]:
        p, p1, q, q1 = IDENTITY
        for k, a in enumerate(terms):
            x_k = remainder_after(x, (p, p1, q, q1))
            p, p1, q, q1 = a * p + p1, top * p, a * q + q1, top * q
            yield k, f"`{x_k}`", a, p * sign(q), abs(q)

    yield Table("The expansion", ("k", "`x_k`", *CONVERGENT_HEADINGS[1:]), rows())


def convergent_rows(terms: Iterable[int]) -> Iterator[Row]:
    """With the row for k = -1, which starts the recurrence."""
    yield (-1, None, 1, 0)
    listed, multiplied = tee(terms)
    for k, (term, matrix) in enumerate(zip(listed, prefix_matrices(multiplied), strict=True)):
        yield (k, term, matrix[0], matrix[2])


def division_rows(x: mpq, terms: Iterable[int]) -> Iterator[Row]:
    """The rows of `convergent_rows`, with the division that gives each term."""
    a, b = x.numerator, x.denominator
    steps = chain([(None, a, None, b)], euclid.steps(a, b))
    for (k, _, p, q), step in zip(convergent_rows(terms), steps, strict=False):
        yield (k, *step, p, q)


def _surd(x: Surd, terms: list[int]) -> Iterator[Block]:
    pairs = zip(prefix_matrices(terms), complete_quotients(x), strict=False)
    rows = (
        (k, f"`{x_k}`", decimal(x_k, 6), term, matrix[0], matrix[2])
        for k, (matrix, (x_k, term)) in enumerate(pairs)
    )
    yield Table("The expansion", ("k", "`x_k`", "decimal", *CONVERGENT_HEADINGS[1:]), rows)
    if found := find_period(x, min(len(terms), 10_000)):
        start, length = len(found.head), len(found.period)
        yield Paragraph(
            f"Here `x_{start + length} = x_{start}`, so the terms from `a_{start}` on repeat with"
            f" period {length}."
        )


def _real(x: Number, terms: list[int]) -> Iterator[Block]:
    def rows() -> Iterator[Row]:
        before = IDENTITY
        for k, matrix in enumerate(prefix_matrices(terms)):
            yield (k, remainder_after(x, before), terms[k], matrix[0], matrix[2])
            before = matrix

    yield Table("The expansion", ("k", "`x_k`", *CONVERGENT_HEADINGS[1:]), rows())
    if isinstance(x, Real) and x.partial:
        yield Paragraph(
            "The number is known only in part, and each step magnifies the doubt. A term is certain"
            " only while every value that `x_k` could have gives the same integer part."
        )
