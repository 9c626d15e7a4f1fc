"""Continued fractions of polynomials: their expansion, their value, and Gosper's algorithm."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

from flint import fmpq_poly

from ijuconsole.core.cf import gosper
from ijuconsole.core.cf.gosper import Action, Form, Term
from ijuconsole.core.poly import polycf
from ijuconsole.core.poly.endless import Endless, Rule, Series
from ijuconsole.core.poly.polycf import Operand, PolyFraction
from ijuconsole.core.symbolic.functions import Function
from ijuconsole.core.symbolic.polynomials import ONE, ZERO, format_polynomial, product, quotient
from ijuconsole.render.document import Block, Paragraph, Row, Table

_OPENING_TERMS = 5
_PART = (
    "The polynomial part of a function, which is what is left of its series in falling powers of x"
    " without the negative ones, plays the part of the floor."
)
_RECURRENCE = "`p_k = a_k * p_(k-1) + p_(k-2)` and `q_k = a_k * q_(k-1) + q_(k-2)`"


def _math(part: fmpq_poly | Function) -> str:
    return f"`{part if isinstance(part, Function) else format_polynomial(part)}`"


def _opening(operand: Operand) -> str:
    first, *rest = map(format_polynomial, islice(polycf.terms_in(operand), _OPENING_TERMS + 1))
    shown = rest if len(rest) < _OPENING_TERMS else [*rest[:-1], "..."]
    return f"[{first}; {', '.join(shown)}]" if rest else f"[{first}]"


def terms(answer: list[str], f: Function | Endless, count: int | None = None) -> Iterator[Block]:
    if isinstance(f, Rule):
        yield Paragraph(
            "Put k = 1, 2, ... in the rule. A later term without x is merged with its neighbours,"
            f" so that each has degree 1 or more. The convergents `p_k/q_k` have {_RECURRENCE}."
        )
        yield _convergents(islice(f.terms(), len(answer)))
    elif isinstance(f, Series):
        yield Paragraph(
            f"{_PART} The sum is cut off where its terms fall below `x^-n`. That leaves a rational"
            " function, which Euclid's algorithm expands. A convergent `p_k/q_k` of it is also one"
            " of the whole sum while twice the degree of `q_k` is less than n, so n is raised until"
            f" enough terms are certain. Here {_RECURRENCE}."
        )
        yield _convergents(islice(f.terms(), len(answer)))
    elif f.is_rational:
        yield Paragraph(
            f"This is Euclid's algorithm on {_math(f)}. Each row divides the divisor of the row"
            " above by its remainder, which has a lower degree. The quotient is the term `a_k`, and"
            " a remainder of 0 ends the fraction."
        )
        headings = ("k", "dividend", "divisor", "`a_k`", "remainder")
        yield Table("The divisions", headings, islice(_divisions(f), len(answer)), keep_end=True)
    else:
        yield from _quadratic(f, len(answer))


def _divisions(f: Function) -> Iterator[Row]:
    a, b, k = f.a, f.c, 0
    while b:
        whole = quotient(a, b)
        rest = a - product(whole, b)
        yield (k, *map(_math, (a, b, whole, rest)))
        a, b, k = b, rest, k + 1


def _quadratic(f: Function, count: int) -> Iterator[Block]:
    def rows(tail: Function) -> Iterator[Row]:
        for k, term in enumerate(islice(f.terms(), count)):
            yield k, _math(tail), _math(term)
            tail = (tail - Function(term)).reciprocal()

    yield Paragraph(
        f"{_PART} Start with `f_0 = {f}` and repeat: the term `a_k` is the polynomial part of"
        " `f_k`, and `f_(k+1) = 1/(f_k - a_k)`."
    )
    yield Table("The expansion", ("k", "`f_k`", "`a_k`"), rows(f))
    if (found := polycf.find_period(f, count)).period:
        start, length = len(found.head), len(found.period)
        yield Paragraph(
            f"Here `f_{start + length} = f_{start}`, so the terms from `a_{start}` on repeat with"
            f" period {length}."
        )


def _convergents(terms: Iterable[fmpq_poly]) -> Table:
    def rows() -> Iterator[Row]:
        p, p1, q, q1 = ONE, ZERO, ZERO, ONE
        yield -1, None, 1, 0
        for k, term in enumerate(terms):
            p, p1, q, q1 = product(term, p) + p1, p, product(term, q) + q1, q
            yield (k, *map(_math, (term, p, q)))

    return Table("The convergents", ("k", "`a_k`", "`p_k`", "`q_k`"), rows())


def value(answer: str, operand: Operand) -> Iterator[Block]:
    if not isinstance(operand, PolyFraction):
        yield Paragraph("A single function is its own value, brought to lowest terms.")
        return
    yield Paragraph(f"The terms up to `a_k` have the value `p_k/q_k`, where {_RECURRENCE}.")
    if operand.period:
        yield Paragraph("The repeating terms come first. Call their endless value t.")
        yield _convergents(operand.period)
        yield Paragraph(
            "After one period the rest is t again, so the last two rows give"
            " `t = (p_k * t + p_(k-1))/(q_k * t + q_(k-1))`. The root of that quadratic which has"
            f" positive degree is `t = {PolyFraction((), operand.period).value()}`."
        )
    if operand.head:
        yield _convergents(operand.head)
        last = "(p_k * t + p_(k-1))/(q_k * t + q_(k-1))" if operand.period else "p_k/q_k"
        yield Paragraph(f"For the last k, `{last}` in lowest terms is `{answer}`.")


def bihomographic(
    answer: list[str], form: Form, a: Operand, b: Operand, count: int | None = None
) -> Iterator[Block]:
    def ratios(state: Form) -> list[str]:
        pairs = zip(map(fmpq_poly, state[:4]), map(fmpq_poly, state[4:]), strict=True)
        return [_math(Function(top, bottom)) if bottom else "no value" for top, bottom in pairs]

    def rows() -> Iterator[Row]:
        yield (0, "start", *ratios(form))
        steps, given = enumerate(polycf.stream(form, a, b).steps(), 1), 0
        while given < len(answer):
            number, (action, term, state) = next(steps)
            given += action in (Action.GIVE, Action.SETTLE)
            is_settled = action in (Action.STALL, Action.SETTLE)
            yield (number, _action(action, term), *([None] * 4 if is_settled else ratios(state)))

    yield Paragraph(
        f"The operands are `A = {_opening(a)}` and `B = {_opening(b)}`. The state is a function"
        " `(aAB + bA + cB + d)/(eAB + fA + gB + h)` whose coefficients are polynomials in x."
    )
    yield Paragraph(
        f"{_PART} Taking in a term t of A puts `t + 1/A` for A, and likewise for B. Once no"
        " denominator has a higher degree than e and the four ratios below have the same polynomial"
        " part n, that is the next term: giving it out turns the result r into `1/(r - n)`."
    )
    yield Table("The steps", ("step", "action", "`a/e`", "`b/f`", "`c/g`", "`d/h`"), rows(), True)


def _action(action: Action, term: Term) -> str:
    if action is Action.STALL:
        return "stall: exact arithmetic settles the rest"
    if action in (Action.GIVE, Action.SETTLE):
        return f"give out {_math(term)}"
    name = "A" if action is Action.TAKE_X else "B"
    return f"{name} has ended" if term is None else f"take in {_math(term)} from {name}"


def _binary(
    form: Form, answer: list[str], a: Operand, b: Operand, count: int | None = None
) -> Iterator[Block]:
    return bihomographic(answer, form, a, b)


add = partial(_binary, gosper.SUM)
subtract = partial(_binary, gosper.DIFFERENCE)
multiply = partial(_binary, gosper.PRODUCT)
divide = partial(_binary, gosper.QUOTIENT)
