"""`calc` expressions in integer fields, as the search looks into them."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from gmpy2 import context, mpfr, mpq

from ..errors import IjuError, TooLarge, Undecided
from ..notation.expressions import Environment, evaluate, program_of
from ..notation.syntax import Node, NotAnExpression
from ..reals import decide
from ..reals.base import Number
from ..reals.deferring import settled

_STAND_IN_BITS = 128


def variables(tree: Node) -> Iterator[str]:
    if tree.kind == "variable":
        yield tree.value
    for operand in tree.operands:
        yield from variables(operand)


def positions(tree: Node, names: Sequence[str]) -> list[int]:
    used = set(variables(tree))
    return [i for i, name in enumerate(names) if name in used]


def folded(tree: Node) -> Node:
    """The tree with each constant part worked out."""
    if tree.kind in ("value", "variable"):
        return tree
    if next(variables(tree), None) is None:
        return Node("value", evaluate(tree))
    if tree.kind == "form":  # whose parts have no value without its index
        return tree
    return tree._replace(operands=tuple(map(folded, tree.operands)))


def is_chain_of(tree: Node, *symbols: str) -> bool:
    return tree.kind == "chain" and all(each in symbols for each in tree.value)


def factors(tree: Node) -> list[tuple[Node, int]]:
    """The operands of a product, each with its exponent; nothing if the tree is no product."""
    if is_chain_of(tree, "*", "/"):
        exponents = (1 if symbol == "*" else -1 for symbol in ("*", *tree.value))
        return list(zip(tree.operands, exponents, strict=True))
    if is_chain_of(tree, "<<"):
        first, *shifts = tree.operands
        two = Node("value", mpq(2))
        return [(first, 1), *((folded(Node("power", None, (two, each))), 1) for each in shifts)]
    return []


def addends(tree: Node) -> list[tuple[Node, int]]:
    """The operands of a sum, each with its sign; or else the tree itself."""
    if is_chain_of(tree, "+", "-") or (tree.kind == "prefix" and tree.value in ("+", "-")):
        symbols = ("+", *tree.value)[-len(tree.operands) :]
        return [(each, int(f"{sign}1")) for each, sign in zip(tree.operands, symbols, strict=True)]
    return [(tree, 1)]


def evaluator(tree: Node, names: Sequence[str]) -> Callable[[Iterable[int | mpq]], Number | None]:
    """The tree as a function of the named fields. It gives None for no value, as for 1/0."""
    program = program_of(tree, frozenset(names))

    def value_at(values: Iterable[int | mpq]) -> Number | None:
        try:
            return settled(program(Environment(zip(names, map(mpq, values), strict=True))))
        except (NotAnExpression, Undecided, TooLarge):
            raise
        except IjuError:
            return None

    return value_at


def stand_in(x: Number) -> mpq:
    """A fraction as it is; any other number rounded, so that equal ones come out the same."""
    if isinstance(x, mpq):
        return x
    if x.partial:
        raise Undecided("cannot decide the ranking: a number in it is known only in part")
    if decide.sign(x) == 0:
        return mpq(0)
    for bounds in decide.enclosures(x, 2 * _STAND_IN_BITS):
        if abs(bounds.lo) >= (bounds.hi - bounds.lo) * 4**_STAND_IN_BITS:
            break
    with context(precision=_STAND_IN_BITS):
        return mpq(mpfr(bounds.lo))
