"""From terms to a value: the stacked fraction, and convergents as products of matrices."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, tee

from ijuconsole.core.cf.convergents import prefix_matrices, sequence_product
from ijuconsole.core.cf.general import AnyTerms, Terms
from ijuconsole.core.cf.periods import find_period
from ijuconsole.core.cf.sequences import TermSequence
from ijuconsole.core.cf.terms import iter_terms
from ijuconsole.core.errors import IjuError
from ijuconsole.core.matrices import power, term_product
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.core.reals.surd import Surd
from ijuconsole.render.document import Block, Figure, Paragraph, Row, Table, written

from .expansion import CONVERGENT_HEADINGS, RECURRENCE, convergent_rows
from .notation import factor, linear, quotient, ratio, shown

_STACKED_TERMS = 10
_PICTURED_MATRICES = 5
_LARGEST_PICTURED = 10**12
# Up to this index, the matrices of a periodic fraction are multiplied out one by one.
_LAST_PLAIN_INDEX = 30
_LONGEST_PERIOD = 5000
_ENTRIES = ("`p_k`", "`p_(k-1)`", "`q_k`", "`q_(k-1)`")


def value(answer: object, sequence: AnyTerms) -> Iterator[Block]:
    if isinstance(sequence, Terms):
        yield from _of_any_terms(sequence)
        return
    is_finite = not (sequence.rule or sequence.open_ended)
    opening = list(islice(sequence.stream(), _STACKED_TERMS))
    if max(map(abs, opening)) < _LARGEST_PICTURED:
        is_whole = is_finite and len(sequence.head) <= _STACKED_TERMS
        yield _stacked(opening if is_whole else opening[:6], is_whole)
    if is_finite:
        yield Paragraph("From the bottom up: turn the value so far over, and add the next term.")
        headings = ("k", "`a_k`", "sum", "value from `a_k` on")
        yield Table("From the right", headings, _from_the_right(sequence.head), keep_end=True)
        yield Paragraph(f"From the top down gives the same. {RECURRENCE}")
    elif sequence.is_periodic:
        yield from _periodic(sequence)
    else:
        known = "rule gives terms without end" if sequence.rule else "further terms are unknown"
        yield Paragraph(
            f"The {known}. The value lies between any two convergents in a row, and the digits"
            f" shown are those that the terms make certain. {RECURRENCE}"
        )
    terms = opening if sequence.rule else sequence.head
    yield Table("The convergents", CONVERGENT_HEADINGS, convergent_rows(terms), keep_end=True)


def _of_any_terms(terms: Terms) -> Iterator[Block]:
    if not terms.is_finite:
        raise IjuError("there is no working for an endless fraction whose terms are not integers")
    yield Paragraph("From the bottom up: turn the value so far over, and add the next term.")

    def rows() -> Iterator[Row]:
        rest: Number | None = None  # infinity, whose reciprocal is 0
        for k, term in reversed(list(enumerate(terms.head))):
            rest = term if rest is None else None if rest == 0 else exact_form(term + 1 / rest)
            yield k, f"`{shown(term)}`", "`infinity`" if rest is None else f"`{shown(rest)}`"

    yield Table("From the right", ("k", "`a_k`", "value from `a_k` on"), rows(), keep_end=True)


def _stacked(terms: Sequence[int], is_whole: bool) -> Figure:
    *upper, last = map(written, terms)
    lines = [last if is_whole else f"{last} + ..."]
    formula = lines[0].replace("...", r"\cdots")
    for term in reversed(upper):
        width, margin = max(map(len, lines)), " " * (len(term) + 3)
        lines = [
            margin + "1".center(width),
            f"{term} + {'-' * width}",
            *(margin + s for s in lines),
        ]
        formula = rf"{term} + \cfrac{{1}}{{{formula}}}"
    return Figure([line.rstrip() for line in lines], formula)


def _from_the_right(terms: list[int]) -> Iterator[Row]:
    # A continuant reads the same backwards, so the reversed terms give each tail as p_k/p_(k-1).
    indices = reversed(range(len(terms)))
    for k, (p, p1, _, _) in zip(indices, prefix_matrices(reversed(terms)), strict=True):
        below = p - terms[k] * p1
        total = (
            f"`{written(terms[k])} + {factor(below)}/{factor(p1)}`" if k < len(terms) - 1 else None
        )
        yield (k, terms[k], total, ratio(*((p, p1) if p1 >= 0 else (-p, -p1))))


def _periodic(sequence: TermSequence) -> Iterator[Block]:
    p, p1, q, q1 = term_product(sequence.period)
    tail = shown(TermSequence([], sequence.rule).value())
    fixed = quotient((p, p1), (q, q1), ("t", ""))
    quadratic = linear((q, q1 - p, -p1), ("t^2", "t", ""))
    yield Paragraph(
        "Let t be the value of the repeating part. After one period the same t follows, which gives"
        " an equation for it. The convergents approach one of its two roots."
    )
    rows = [
        ("one period", f"`t = {fixed}`"),
        ("as a quadratic", f"`{quadratic} = 0`"),
        ("its root", f"`t = {tail}`"),
    ]
    if sequence.head:
        head = term_product(sequence.head)
        whole = quotient(head[:2], head[2:], ("t", ""))
        rows.append(("with the terms before it", f"`{whole} = {shown(sequence.value())}`"))
    yield Table("Solving for t", ("step", "equation"), rows)
    yield Paragraph(RECURRENCE)


def convergent(answer: object, x: AnyTerms | Number, index: int) -> Iterator[Block]:
    if isinstance(x, Terms):
        yield from _of_any_terms(Terms(list(x.take(index + 1))))
        return
    if isinstance(x, Surd):
        x = find_period(x, _LONGEST_PERIOD) or x
    yield Paragraph(
        "Each term a stands for the matrix with the rows `(a, 1)` and `(1, 0)`. The product of"
        " those for `a_0` to `a_k` has the rows `(p_k, p_(k-1))` and `(q_k, q_(k-1))`, so its first"
        " column is convergent k."
    )
    opening = list(islice(_terms(x), int(min(index + 1, _PICTURED_MATRICES))))
    if max(map(abs, opening)) < _LARGEST_PICTURED:
        yield _product_figure(opening)
    if isinstance(x, TermSequence) and x.is_periodic and index > _LAST_PLAIN_INDEX:
        repeats = (index + 1 - len(x.head)) // len(x.rule)
        if repeats > 2:
            yield from _by_powers(x, index, repeats)
            return
    rows = _products(islice(_terms(x), int(index + 1)))
    yield Table("The running product", ("k", "`a_k`", *_ENTRIES), rows, keep_end=True)


def _terms(x: TermSequence | Number) -> Iterator[int]:
    return x.stream() if isinstance(x, TermSequence) else iter_terms(x)


def _products(terms: Iterable[int]) -> Iterator[Row]:
    listed, multiplied = tee(terms)
    for k, (term, matrix) in enumerate(zip(listed, prefix_matrices(multiplied), strict=True)):
        yield (k, term, *matrix)


def _by_powers(sequence: TermSequence, index: int, repeats: int) -> Iterator[Block]:
    period = term_product(sequence.period)
    rest = sequence.period[: (index + 1 - len(sequence.head)) % len(sequence.rule)]
    yield Paragraph(
        f"The terms repeat, so the product up to `k = {written(index)}` is"
        f" `H * M^{written(repeats)} * T`. Here H is for the terms before the period, M for one"
        " period, and T for the part of a period that is left. Each power of M below is the square"
        " of the one before it, times M if the exponent is odd."
    )
    parts = [("H", term_product(sequence.head)), ("T", term_product(rest))]
    exponents = (repeats >> shift for shift in reversed(range(repeats.bit_length())))
    powers = ((f"`M^{written(each)}`", power(period, each)) for each in exponents)
    whole = ((name, sequence_product(sequence, index + 1)) for name in ["the product"])
    rows = ((name, *matrix) for name, matrix in chain(parts, powers, whole))
    headings = ("matrix", "top left", "top right", "bottom left", "bottom right")
    yield Table("By repeated squaring", headings, rows, keep_end=True)


def _product_figure(terms: list[int]) -> Figure:
    factors = [_matrix_figure((term, 1, 1, 0)) for term in terms]
    pieces = [*factors, Figure(["=", " "], "="), _matrix_figure(term_product(terms))]
    lines = [" ".join(piece.lines[row] for piece in pieces) for row in (0, 1)]
    return Figure(lines, " ".join(str(piece.formula) for piece in pieces))


def _matrix_figure(matrix: tuple[int, int, int, int]) -> Figure:
    a, b, c, d = map(written, matrix)
    left, right = max(len(a), len(c)), max(len(b), len(d))
    lines = [f"[{first:>{left}} {second:>{right}}]" for first, second in ((a, b), (c, d))]
    return Figure(lines, rf"\begin{{pmatrix}} {a} & {b} \\ {c} & {d} \end{{pmatrix}}")
