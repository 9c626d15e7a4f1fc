"""The simplest fraction in an interval, and the way down the Stern-Brocot tree."""

from collections.abc import Iterator

from gmpy2 import mpq, mpz

from ijuconsole.core.cf.convergents import prefix_matrices
from ijuconsole.core.cf.terms import terms_of
from ijuconsole.core.farey import sternbrocot
from ijuconsole.core.matrices import IDENTITY, Matrix
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.decide import enclose
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.render.document import Block, Paragraph, Row, Table, written
from ijuconsole.values import Value, to_text

from .notation import bracketed, opening_terms, ratio, remainder_after, shown

_END_BITS = 256


def simplest(answer: mpq, left: Number, right: Number | None = None) -> Iterator[Block]:
    if right is None:
        known = enclose(left, _END_BITS)
        left, right = known[:2]
        excluded = " An end that it cannot equal does not count." * any(known[2:])
        yield Paragraph(f"The number lies from `{shown(left)}` to `{shown(right)}`.{excluded}")
    left, right = exact_form(left), exact_form(right)
    if answer < 0:
        answer, left, right = -answer, -right, -left
        yield Paragraph("The interval is below 0: work on its mirror image, and negate at the end.")
    yield Paragraph(
        "If the interval holds integers, the one nearest 0 is its simplest fraction. If not, both"
        " ends have the same integer part, which is the next term. Take it away from both and turn"
        " them over, so that they change places. Go on until an integer lies between them."
    )
    terms = terms_of(answer)

    def rows() -> Iterator[Row]:
        before = IDENTITY
        for k, matrix in enumerate(prefix_matrices(terms)):
            ends = [remainder_after(end, before) for end in (left, right)]
            why = "simplest integer within" if k == len(terms) - 1 else "shared integer part"
            yield (k, *(ends[::-1] if k % 2 else ends), terms[k], why, ratio(matrix[0], matrix[2]))
            before = matrix

    headings = ("k", "low end", "high end", "`a_k`", "why", "value so far")
    yield Table("The steps", headings, rows(), keep_end=len(terms) < 500)
    yield Paragraph(
        f"So from `{shown(left)}` to `{shown(right)}` the smallest denominator is that of"
        f" `{bracketed(terms)} = {written(answer)}`."
    )


def path(answer: Value, x: Number, count: mpz | None = None) -> Iterator[Block]:
    runs = sternbrocot.read_path(to_text(answer))
    yield Paragraph(
        "Start between `0/1` and `1/0`. Each node is the mediant of its two bounds: add their"
        f" numerators, and add their denominators. If `x = {shown(x)}` is greater than the node, go"
        " right, and the node becomes the left bound. If x is less, go left, and it becomes the"
        " right bound."
    )
    headings = ("step", "move", "left bound", "right bound", "node")
    yield Table("Step by step", headings, _steps(runs), keep_end=True)
    if any(runs):
        yield Table("Run by run", ("run", *headings[2:]), _runs(runs), keep_end=True)
    yield Paragraph(
        f"The lengths of the runs are the terms of `x = {opening_terms(x)}`, starting with a run to"
        " the right, which is empty if x is under 1. A rational's last run is 1 short of its last"
        " term."
    )


def _steps(runs: list[int]) -> Iterator[Row]:
    yield (0, "start", *_position(IDENTITY, is_left_first=False))
    step, before = 0, IDENTITY
    for k, run in enumerate(runs):
        # A run in progress is a last term that counts up.
        for length in range(1, run + 1):
            step += 1
            matrix = next(prefix_matrices([length], start=before))
            yield (step, "RL"[k % 2], *_position(matrix, k % 2 == 0))
        before = next(prefix_matrices([run], start=before))


def _runs(runs: list[int]) -> Iterator[Row]:
    for k, matrix in enumerate(prefix_matrices(runs)):
        if runs[k]:
            yield ("RL"[k % 2] + written(runs[k]), *_position(matrix, k % 2 == 0))


def _position(matrix: Matrix, is_left_first: bool) -> Row:
    """The two bounds, which are the columns of the matrix, and their mediant."""
    p, p1, q, q1 = matrix
    bounds = [ratio(p, q), ratio(p1, q1)]
    return (*(bounds if is_left_first else bounds[::-1]), ratio(p + p1, q + q1))
