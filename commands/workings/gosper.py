"""Gosper's algorithm: each term taken in or given out, and the four ratios after it."""

from collections.abc import Iterator, Sequence
from functools import partial

from gmpy2 import mpz

from ijuconsole.core.cf import bihomographic as reals
from ijuconsole.core.cf import gosper
from ijuconsole.core.cf.gosper import Action, Form, Step
from ijuconsole.core.reals.base import Number, Real
from ijuconsole.render.document import Block, Paragraph, Row, Table, written

from .notation import opening_terms, quotient, ratio, shown


def _binary(
    form: Form, answer: list[int], x: Number, y: Number, count: mpz | None = None
) -> Iterator[Block]:
    names = ("xy", "x", "y", "")
    yield Paragraph(
        f"The operands are `x = {opening_terms(x)}` and `y = {opening_terms(y)}`. The state is a"
        " function `(axy + bx + cy + d)/(exy + fx + gy + h)`, at first"
        f" `{quotient(form[:4], form[4:], names)}`."
    )
    yield _rules("x or y", "four ratios")
    headings = ("step", "action", "`a/e`", "`b/f`", "`c/g`", "`d/h`", "integer parts")
    yield from _run(form, x, y, len(answer), headings, corners=(0, 1, 2, 3))


add = partial(_binary, gosper.SUM)
subtract = partial(_binary, gosper.DIFFERENCE)
multiply = partial(_binary, gosper.PRODUCT)
divide = partial(_binary, gosper.QUOTIENT)


def bihomographic(
    answer: list[int], coefficients: Form, x: Number, y: Number, count: mpz | None = None
) -> Iterator[Block]:
    return _binary(coefficients, answer, x, y)


def homographic(
    answer: list[int], coefficients: Form, x: Number, count: mpz | None = None
) -> Iterator[Block]:
    start = quotient(coefficients[:2], coefficients[2:], ("x", ""))
    yield Paragraph(
        f"The operand is `x = {opening_terms(x)}`. The state is a function `(ax + b)/(cx + d)`,"
        f" at first `{start}`."
    )
    yield _rules("x", "two ratios")
    headings = ("step", "action", "`a/c`", "`b/d`", "integer parts")
    yield from _run(gosper.homographic(*coefficients), x, None, len(answer), headings, (0, 2))


def _rules(operands: str, ratios: str) -> Paragraph:
    return Paragraph(
        f"Taking in a term t of {operands} puts `t + 1/x` for that operand, which then stands for"
        f" the terms still unread. After that the result lies among the {ratios} below, unless"
        " their denominators differ in sign or one is 0. When the ratios have the same integer part"
        " n, that is the next term: giving it out turns the result r into `1/(r - n)`."
    )


def _run(
    form: Form,
    x: Number,
    y: Number | None,
    count: int,
    headings: Sequence[str],
    corners: Sequence[int],
) -> Iterator[Block]:
    stalls = []

    def rows() -> Iterator[Row]:
        yield (0, "start", *_ratios(form, corners), None)
        steps, given = enumerate(reals.stream(form, x, y).steps(), 1), 0
        while given < count:
            number, step = next(steps)
            given += step.action in (Action.GIVE, Action.SETTLE)
            if step.action is Action.STALL:
                stalls.append(number)
            is_early = y is not None and number == 1
            yield (number, _action(step), *_state(step, corners, is_early))

    yield Table("The steps", headings, rows(), keep_end=True)
    for number in stalls:
        value = shown(reals.value_of(form, x, y))
        cause = "more terms do not bring the ratios to one integer part"
        if any(isinstance(each, Real) and each.partial for each in (x, y)):
            cause = "the certain terms of the operands do not decide the next one"
        yield Paragraph(
            f"The stream stalls at step {number}: {cause}. Arithmetic on the operands themselves"
            f" gives `{value}`, and that settles the terms that are left."
        )


def _action(step: Step) -> str:
    if step.action is Action.STALL:
        return "stall"
    if step.action is Action.GIVE:
        return f"give out {written(step.term)}"
    if step.action is Action.SETTLE:
        return f"give out {written(step.term)}, settled"
    if step.term is None:
        return f"{step.action.value} has ended"
    return f"take in {written(step.term)} from {step.action.value}"


def _state(step: Step, corners: Sequence[int], is_early: bool) -> Row:
    """The ratios and their integer parts, which say nothing until each operand has given a term."""
    if step.action in (Action.STALL, Action.SETTLE):
        return [None] * (len(corners) + 1)
    floors = [] if is_early else reals.floors(step.form)
    parts = " ".join(written(floors[corner]) for corner in corners) if floors else None
    return (*_ratios(step.form, corners), parts)


def _ratios(form: Form, corners: Sequence[int]) -> list[str]:
    return [ratio(form[corner], form[corner + 4]) for corner in corners]
