"""The calls that read their arguments by form, such as sum(k=A, B, EXPR).

Their mathematics is imported on first use, since it needs FLINT.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

from ..analysis.termwise import termwise
from ..cf.sequences import Written
from ..errors import IjuError, Undecided
from ..reals.base import Number, add, multiply
from ..reals.constants import CONSTANTS
from ..reals.functions import whole
from ..symbolic.formulas import K, NoFormula, X
from .formula_reader import Reader, is_infinity
from .quick import plain, quick_function
from .syntax import Node
from .trees import calls_out, nodes_of

if TYPE_CHECKING:
    from .expressions import Context

# Fewer terms than these take less time than it takes to look at their form.
_LEAST_TERMS_BY_FORM = 100


def _repeated(tree: Node, context: "Context") -> Number:
    (name, index), (low, high, body) = tree.value, tree.operands
    first = int(whole(context.number(low), f"each end of a {name}"))
    term = context.function(body, index)
    if is_infinity(high):
        if name == "prod":
            raise IjuError("a product must end: only a sum may go to inf")
        return _endless(tree, context, first, term)
    stop = int(whole(context.number(high), f"each end of a {name}")) + 1
    operation = add if name == "sum" else multiply
    if stop - first >= _LEAST_TERMS_BY_FORM and not calls_out(body):
        from ..analysis.finite import product_by_form, sum_by_form

        with suppress(NoFormula):
            formula = Reader(context.number).read(body, {index: K})
            found = (sum_by_form if name == "sum" else product_by_form)(formula, first, stop)
            if found is not None:
                return found
        if quick := _quick(body, index, context, term):
            return termwise(operation, quick, first, stop, is_short=True)
    return termwise(operation, lambda k: term(mpq(k)), first, stop)


def _quick(
    body: Node, index: str, context: "Context", term: Callable[[Number], Number]
) -> Callable[[int], Any] | None:
    """The term as straight code, if it is rational."""
    leaves = {
        node.value: node
        for node in nodes_of(body)
        if node.kind in ("name", "gap") and node.value != index
    }
    try:
        values = {key: context.number(node) for key, node in leaves.items()}
    except IjuError:
        return None
    values = {key: x for key, x in values.items() if x is not CONSTANTS.get(key)}
    if not all(isinstance(x, mpq) for x in values.values()):
        return None
    function = quick_function(body, [*values, index], lambda *numbers: term(mpq(numbers[-1])))
    return function and partial(function, *map(plain, values.values()))


def _endless(
    tree: Node, context: "Context", first: int, term: Callable[[Number], Number]
) -> Number:
    from ..analysis.numbers import sum_from

    reader = Reader(context.number, endless=True)
    try:
        formula = reader.read(tree.operands[2], {tree.value[1]: K})
    except NoFormula as error:
        term(mpq(first))  # a plain mistake is named as such
        raise Undecided(f"cannot decide the sum: {error}") from None
    start = max([first, *reader.valid_from])
    return add(termwise(add, lambda k: term(mpq(k)), first, start), sum_from(formula, start))


def _solve(tree: Node, context: "Context") -> Number:
    from ..analysis.numbers import zero_between

    name, (*ends, body) = tree.value[1], tree.operands
    low, high = map(context.number, ends)
    try:
        formula = Reader(context.number).read(body, {name: X})
    except NoFormula as error:
        context.function(body, name)(low)  # a plain mistake is named as such
        raise Undecided(f"cannot decide the zeros: {error}") from None
    return zero_between(formula, low, high)


def _rootof(tree: Node, context: "Context") -> Number:
    from ..analysis.roots import root_of
    from ..symbolic.functions import function_of

    body, *places = tree.operands
    place = int(whole(context.number(places[0]), "the n of rootof")) if places else None
    with suppress(NoFormula):
        if (function := function_of(Reader(context.number).read(body, {"x": X}))).is_polynomial:
            return root_of(function.a, place)
    raise IjuError(
        "rootof needs a polynomial in x with rational coefficients; else use solve(x=A, B, EXPR)"
    )


def _limit(tree: Node, context: "Context") -> Number:
    from ..analysis.numbers import fraction_limit

    def written(terms: Node) -> Written:
        head, group = terms.operands[: terms.value], terms.operands[terms.value :]
        reader = Reader(context.number)
        return Written(
            [reader.read(each, {}) for each in head],
            [reader.read(each, {"k": K}) for each in group],
        )

    return fraction_limit(*map(written, tree.operands))


HANDLERS: dict[str, Callable[[Node, "Context"], Number]] = {
    "sum": _repeated,
    "prod": _repeated,
    "solve": _solve,
    "rootof": _rootof,
    "cflimit": _limit,
}
