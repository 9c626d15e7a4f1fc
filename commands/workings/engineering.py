"""Why `scale` chose its formula, and why `ratio` chose its factors."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from gmpy2 import mpq, mpz

from ijuconsole.core import primes
from ijuconsole.core.engineering import products, ratios
from ijuconsole.core.engineering.conversion import Conversion, Proof
from ijuconsole.core.engineering.products import Choices, Factors
from ijuconsole.core.engineering.scaling import Design, Scaling
from ijuconsole.core.engineering.staircase import ABOVE, Miss
from ijuconsole.core.errors import Undecided
from ijuconsole.core.farey import neighbors
from ijuconsole.core.reals.base import Number
from ijuconsole.render.c_source import formula_text, goal_text, line_text
from ijuconsole.render.document import Block, Paragraph, Row, Table, written
from ijuconsole.render.numerals import figure, ppm

from ..ratio import train_of
from ..scale import solve, solve_best
from .notation import decimal, shown

_SHIFTS_BEFORE, _SHIFTS_AFTER = 5, 2
_MOST_PASSED_OVER = 12
_MOST_FACTORED_BITS = 90
_MOST_NAMED_CHOICES = 12


def scale(
    answer: object,
    x: Number,
    *,
    max: mpz,
    bits: mpz,
    best: bool = False,
    plus: Number | None = None,
    min: int = 0,
    round: bool = False,
    trunc: bool = False,
    shift: bool = False,
    name: str | None = None,
    emit: str | None = None,
) -> Iterator[Block]:
    if best or trunc or plus is not None:
        yield from _best(*solve_best(x, plus, min, max, bits, round, trunc, shift))
        return
    task, design = solve(x, min, max, bits, round, shift)
    yield Paragraph(
        f"The task is `X*x` with `X = {shown(x)}`, for x from {task.first} to {task.last}."
        f" {'Signed' if task.signed else 'Unsigned'} values of {task.bits} bits run from"
        f" {task.lowest} to {task.highest}, so `h*x` fits just if `abs(h) <= {task.hmax}`."
    )
    yield from _shifts(task, design) if shift else _fractions(task, design)
    if round:
        yield from _offsets(task, design)
    yield from _proof(task, design)


def _best(task: Conversion, proof: Proof) -> Iterator[Block]:
    line = line_text(task)
    addend = "" if task.addend == 0 else f" and `Y = {shown(task.addend)}`"
    yield Paragraph(
        f"The task is `{goal_text(task)}` with `X = {shown(task.factor)}`{addend}, for x from"
        f" {task.first} to {task.last}. {'Signed' if task.signed else 'Unsigned'} values of"
        f" {task.bits} bits run from {task.lowest} to {task.highest}."
    )
    steps = dict.fromkeys(part for part in proof.formula.parts() if part.symbol != "constant")
    yield Table(
        "Every value of the formula keeps within these bounds",
        ("value", "from", "to"),
        [(part.text("x"), part.low, part.high) for part in steps],
    )
    yield Paragraph(
        "A floor inside a floor can be dropped, since `floor((n + floor(v))/k) = floor((n + v)/k)`"
        " for integers n and k. So the formula is a single staircase, "
        + ", and ".join(
            f"`y = {formula_text(each)}` for x from {each.first} to {each.last}"
            for each in proof.staircases
        )
        + f". A method like Euclid's finds its farthest points on either side of `{line}`."
    )
    yield Table(
        "The extremes",
        ("", "x", "y", f"`{line}`", "error"),
        [
            (name, x, y, decimal(task.ideal(x)), figure(task.size(Miss(x, y, ABOVE))))
            for name, (x, y, _) in (
                ("farthest above", proof.above),
                ("farthest below", proof.below),
            )
        ],
    )
    yield Paragraph(
        "The right results fill a band along the line. "
        + (
            "No extreme leaves it, so the formula is exact."
            if proof.exact
            else "An extreme leaves it, so the formula is not exact; no exact one was found."
        )
    )


def _fractions(task: Scaling, design: Design) -> Iterator[Block]:
    chosen = mpq(*design.formula[:2])
    place = neighbors.locate(chosen, task.highest, task.hmax)
    yield Table(
        "The closest fraction that fits, between its neighbours",
        ("`h/k`", "value", "miss in ppm", ""),
        [
            (each, decimal(each), _miss(each, task.factor), "chosen" * (each == chosen))
            for each in place
            if each is not None
        ],
    )


def _miss(value: mpq, target: Number) -> str | None:
    return None if target == 0 and value != 0 else ppm(value, target)


def _shifts(task: Scaling, design: Design) -> Iterator[Block]:
    yield Paragraph(
        "For each power of two k, h is one of the integers beside `X*k`. "
        + (
            "The first k that is exact wins."
            if task.is_exact(design)
            else "None that fits is exact, so the least worst error wins."
        )
    )
    chosen = design.formula.k.bit_length() - 1
    last = chosen if task.is_exact(design) else min(chosen + _SHIFTS_AFTER, task.bits - 1)
    powers = (1 << shift for shift in range(max(0, chosen - _SHIFTS_BEFORE), last + 1))
    yield Table(
        "The shifts near the chosen one",
        ("shift", "k", "h", "offset", "worst error", "exact", ""),
        [row for k in powers for row in _certain(_shift_rows(task, design, k))],
    )


def _certain(rows: Iterator[Row]) -> Iterator[Row]:
    """Leave out a row that a partly known X does not settle: the answer did not need it."""
    with suppress(Undecided):
        yield from rows


def _shift_rows(task: Scaling, design: Design, k: int) -> Iterator[Row]:
    for h in sorted(task.multipliers(k)):
        tried = task.design(h, k)
        yield k.bit_length() - 1, k, h, tried.formula.offset, *_verdict(task, tried, design)


def _verdict(task: Scaling, tried: Design, chosen: Design) -> Row:
    exact = "yes" if task.is_exact(tried) else "no"
    return figure(task.line.size(tried.worst)), exact, "chosen" * (tried == chosen)


def _offsets(task: Scaling, design: Design) -> Iterator[Block]:
    h, k, chosen, _, _ = design.formula
    low, high = task.offset_room(h)
    yield Paragraph(
        f"The sum `h*x + offset` fits for offsets from {low} to {high}. A higher offset adds to the"
        " error above `X*x` and takes from the error below, so the best lies where the two meet, or"
        " as near to that as fits."
    )
    offsets = sorted(c for c in {0, k // 2, chosen - 1, chosen, chosen + 1} if low <= c <= high)
    yield Table(
        "Offsets",
        ("offset", "most above", "most below", "worst error", "exact", ""),
        [row for offset in offsets for row in _certain(_offset_row(task, design, offset))],
    )


def _offset_row(task: Scaling, design: Design, offset: int) -> Iterator[Row]:
    tried = task.measure(design.formula._replace(offset=offset))
    sizes = (figure(task.line.size(miss)) for miss in (tried.above, tried.below))
    yield offset, *sizes, *_verdict(task, tried, design)


def _proof(task: Scaling, design: Design) -> Iterator[Block]:
    formula = design.formula
    yield Paragraph(
        f"The result `y = {formula_text(formula)}` is a staircase. Only one end of each step can be"
        " farthest from the line `X*x`, and those ends form a shorter staircase of the same kind."
        " Repeating this, as in Euclid's algorithm, leaves a few values of x that speak for all"
        f" {formula.last - formula.first + 1}."
    )
    points = {
        "least x": formula.first,
        "farthest above": design.above.x,
        "farthest below": design.below.x,
        "greatest x": formula.last,
    }
    yield Table(
        "The extremes",
        ("", "x", "`h*x + offset`", "y", "`X*x`", "`y - X*x`"),
        [
            (name, x, formula.h * x + formula.offset, y, decimal(ideal), figure(y - ideal))
            for name, x in points.items()
            for y, ideal in [(formula.value(x), task.factor * x)]
        ],
    )
    goal, band = (
        ("X*x + 1/2", "-1/2 < y - X*x <= 1/2") if task.rounding else ("X*x", "-1 < y - X*x <= 0")
    )
    outcome = "holds at both extremes" if task.is_exact(design) else "fails at an extreme"
    yield Paragraph(
        f"The result equals `floor({goal})` just where `{band}`. That {outcome}, so the formula is"
        f" {'exact' if task.is_exact(design) else 'not exact'}."
    )


def ratio(
    answer: list[dict[str, Any]],
    x: Number,
    *,
    num: Factors | None = None,
    den: Factors | None = None,
    gears: list[int] | None = None,
    pairs: mpz | None = None,
    where: object = None,
    n: mpz | None = None,
) -> Iterator[Block]:
    train = train_of(num, den, gears, pairs)
    yield Paragraph(
        f"The target is `X = {shown(x)}`. "
        + ("Each listed gear may be used once. " if gears else "")
        + "Quotients are tried in order of their distance from X. One is taken if its numerator and"
        " denominator split into allowed factors"
        + ("." if where is None else " that meet the condition.")
    )
    yield Table(
        "The factors",
        ("factor", "choices", "count"),
        [(name, _listed(each), products.size(each)) for name, each in train.factors.items()],
    )
    if passed := list(_passed_over(x, train, answer[0]["value"])):
        more = f" (the first {len(passed)})" * (len(passed) == _MOST_PASSED_OVER)
        yield Table(
            "Closer fractions that are out of reach" + more,
            ("fraction", "numerator", "denominator", "miss in ppm"),
            passed,
        )
    yield Table(
        "The best combinations",
        ("rank", "num", "den", "quotient", "value", "miss in ppm"),
        (_ranked(rank, each) for rank, each in enumerate(answer, 1)),
    )


def _listed(choices: Choices) -> str:
    if isinstance(choices, range) and products.size(choices) > 1:
        return f"{choices[0]}..{choices[-1]}"
    if len(choices) > _MOST_NAMED_CHOICES:
        return f"{choices[0]} {choices[1]} {choices[2]} ... {choices[-1]}"
    return " ".join(map(str, choices))


def _passed_over(x: Number, train: ratios.Train, best: mpq) -> Iterator[Row]:
    """The fractions that the sizes of the products allow, up to the best one that is formed."""
    for _, value in zip(range(_MOST_PASSED_OVER), ratios.candidates(x, train), strict=False):
        if value == best:
            return
        yield value, _in_primes(value.numerator), _in_primes(value.denominator), ppm(value, x)


def _in_primes(number: mpz) -> str:
    if number == 1 or number.bit_length() > _MOST_FACTORED_BITS:
        return written(number)
    powers = (f"{p}^{e}" if e > 1 else str(p) for p, e in primes.factors(number))
    return f"`{'*'.join(powers)}`"


def _ranked(rank: int, found: dict[str, Any]) -> Row:
    num, den = found["num"], found["den"]
    factors = (f"`{'*'.join(map(str, side))}`" for side in (num, den))
    quotient = f"{written(math.prod(num))}/{written(math.prod(den))}"
    return rank, *factors, quotient, decimal(found["value"]), found["ppm"]
