"""Gosper's algorithm: the terms of (axy+bx+cy+d)/(exy+fx+gy+h) from the terms of x and y.

The eight coefficients are the whole state. Once each operand has given a term, x and y stand for
their unread tails, and the result lies among the four ratios a/e, b/f, c/g and d/h. When those have
one quotient, it is the next term. The terms may be integers or polynomials.
"""

from collections.abc import Callable, Generator, Iterable, Iterator
from enum import Enum
from typing import Any, NamedTuple, TypeAlias

from ..errors import DivisionByZero, Undecided

Term: TypeAlias = Any  # an integer or a polynomial
Form: TypeAlias = tuple[Term, ...]  # a to h

SUM: Form = (0, 1, 1, 0, 0, 0, 0, 1)
DIFFERENCE: Form = (0, 1, -1, 0, 0, 0, 0, 1)
PRODUCT: Form = (1, 0, 0, 0, 0, 0, 0, 1)
QUOTIENT: Form = (0, 1, 0, 0, 0, 0, 1, 0)

# The stream has stalled once it takes in this many terms running, and learns nothing from them.
PATIENCE = 32


class Action(Enum):
    TAKE_X = "x"
    TAKE_Y = "y"
    GIVE = "give"
    STALL = "stall"
    SETTLE = "settle"


class Step(NamedTuple):
    action: Action
    term: Term | None  # None for a stall, and for the end of an operand
    form: Form  # the state after the step


class Stream:
    """One run of the algorithm. It reads an operand only when the next term needs it.

    `quotients` gives those of a form's four ratios, or none while some tails could make a pole.
    `settle` is asked when the stream stalls or an operand's next term is unknown. Given how many
    terms are out, it returns all the others, or None if it is certain that waiting will help.
    With no `ys`, the form must not depend on y.
    """

    def __init__(
        self,
        form: Form,
        xs: Iterable[Term],
        ys: Iterable[Term] | None,
        quotients: Callable[[Form], list[Term]],
        settle: Callable[[int], Iterable[Term] | None],
    ) -> None:
        self._form = form
        self._quotients = quotients
        self._settle = settle
        self._given = 0
        # The operands that have not ended; the one that has waited longest is first.
        self._operands = {} if ys is None else {Action.TAKE_Y: iter(ys)}
        self._operands[Action.TAKE_X] = iter(xs)

    def terms(self) -> Iterator[Term]:
        return (step.term for step in self.steps() if step.action in (Action.GIVE, Action.SETTLE))

    def steps(self) -> Iterator[Step]:
        try:
            rest = yield from self._run()
        except Undecided:
            if (rest := self._settle(self._given)) is None:
                raise
        if rest is not None:
            yield Step(Action.STALL, None, self._form)
            yield from (Step(Action.SETTLE, term, self._form) for term in rest)

    def _run(self) -> Generator[Step, None, Iterable[Term] | None]:
        """The steps up to the end, or up to a stall; then it returns the settled terms."""
        # A first term may have any sign or degree, so the ratios bound nothing before it is in.
        for operand in list(self._operands):
            yield self._take(operand)
        idle, before = 0, self._quotients(self._form)
        while any(self._form[4:]):
            quotients = self._quotients(self._form)
            if quotients and all(each == quotients[0] for each in quotients):
                idle = 0
                yield self._give(quotients[0])
                continue
            idle = idle + 1 if all(each in before for each in quotients) else 0
            before = quotients
            if idle == PATIENCE and (rest := self._settle(self._given)) is not None:
                return rest
            yield self._take(self._choose(quotients))
        if not self._given:
            raise DivisionByZero
        return None

    def _choose(self, quotients: list[Term]) -> Action:
        """The operand that alone is in the way, or else the one that has waited longer."""
        if quotients:
            both, x_only, y_only, neither = quotients
            if both == x_only and y_only == neither:
                return Action.TAKE_X
            if both == y_only and x_only == neither:
                return Action.TAKE_Y
        return next(iter(self._operands))

    def _take(self, operand: Action) -> Step:
        source = self._operands.pop(operand)
        term = next(source, None)
        if term is not None:
            self._operands[operand] = source
        self._form = (take_x if operand is Action.TAKE_X else take_y)(self._form, term)
        return Step(operand, term, self._form)

    def _give(self, term: Term) -> Step:
        """The result r becomes 1/(r - term)."""
        a, b, c, d, e, f, g, h = self._form
        self._form = (e, f, g, h, a - term * e, b - term * f, c - term * g, d - term * h)
        self._given += 1
        return Step(Action.GIVE, term, self._form)


def take_x(form: Form, term: Term | None) -> Form:
    """Put term + 1/x for x; or with no term, let x be infinite."""
    a, b, c, d, e, f, g, h = form
    if term is None:
        # With the factor x + 1 above and below, x drops out and no ratio is 0/0.
        return (a, b, a, b, e, f, e, f)
    return (a * term + c, b * term + d, a, b, e * term + g, f * term + h, e, f)


def take_y(form: Form, term: Term | None) -> Form:
    return swapped(take_x(swapped(form), term))


def swapped(form: Form) -> Form:
    """The same function with x and y exchanged."""
    a, b, c, d, e, f, g, h = form
    return (a, c, b, d, e, g, f, h)


def homographic(a: Term, b: Term, c: Term, d: Term) -> Form:
    """(ax+b)/(cx+d), as a form in which y has ended."""
    return (a, a, b, b, c, c, d, d)
