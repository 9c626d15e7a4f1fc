"""Questions about the tree of an expression, and writing out the user's functions in it."""

from collections.abc import Callable, Iterator

from ..reals.constants import CONSTANTS
from ..reals.functions import FUNCTIONS
from .syntax import Node

# From a function's name to its parameters and its formula, if it was defined in `calc`.
Definitions = Callable[[str], tuple[list[str], Node] | None]

_DEEPEST_EXPANSION = 20


def nodes_of(tree: Node) -> Iterator[Node]:
    pending = [tree]
    while pending:
        yield (node := pending.pop())
        pending += node.operands


def calls_out(tree: Node) -> bool:
    """Whether an expression calls something of the user's, which may have side effects."""
    return any(node.kind == "call" and node.value not in FUNCTIONS for node in nodes_of(tree))


def expanded(tree: Node, definition: Definitions, depth: int = 0) -> Node:
    """With the user's functions written out, so that a form can read them as formulas."""
    operands = tuple(expanded(each, definition, depth) for each in tree.operands)
    is_users = tree.kind == "call" and tree.value not in FUNCTIONS
    if is_users and depth < _DEEPEST_EXPANSION and (found := definition(tree.value)):
        parameters, body = found
        # A form in the body could capture a name, and a function that calls itself has no end.
        if len(parameters) == len(operands) and not any(
            node.kind == "form" or node.kind == "call" and node.value == tree.value
            for node in nodes_of(body)
        ):
            inner = expanded(body, definition, depth + 1)
            return _with_arguments(inner, dict(zip(parameters, operands, strict=True)))
    return tree._replace(operands=operands)


def _with_arguments(body: Node, arguments: dict[str, Node]) -> Node:
    if body.kind == "name" and body.value not in CONSTANTS:
        # Any other name in a function is a global variable.
        return arguments.get(body.value) or Node("name", "::" + body.value.removeprefix("::"))
    return body._replace(operands=tuple(_with_arguments(each, arguments) for each in body.operands))


def free_names(tree: Node, bound: frozenset[str] = frozenset()) -> list[str]:
    """The names that only a scope could give a value, in their order."""
    found: dict[str, None] = {}
    pending = [(tree, bound)]
    while pending:
        node, bound = pending.pop()
        if node.kind == "form":
            bound |= {node.value[1], "inf"}
        elif node.kind == "name" and node.value not in bound and node.value not in CONSTANTS:
            found[node.value] = None
        pending += [(operand, bound) for operand in reversed(node.operands)]
    return list(found)
