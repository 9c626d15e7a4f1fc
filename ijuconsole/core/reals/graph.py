"""The shared graph that a number is. A loop makes it very deep, so nothing here recurses."""

from collections.abc import Callable
from functools import partial
from itertools import count
from typing import Any, Self, TypeVar
from weakref import ref

N = TypeVar("N", bound="Node")

_SMALL_WEIGHT = 400
_SMALL_DEPTH = 32
_HEAVIEST = 1 << 29

_alive: dict[tuple[Any, ...], "ref[Any]"] = {}
_forget = _alive.pop
_next_serial = count().__next__


class Node:
    """Immutable, and made once: the same class and arguments give the same object.

    So `==` and `hash` go by identity, and cost nothing. The arguments must be hashable, and those
    that are nodes are the operands. `__init__` runs again at each request, so it must only set
    what follows from the arguments.
    """

    operands: tuple[Any, ...] = ()
    depth = 0
    weight = 1  # how many nodes it would have as a tree, without sharing
    large = False  # too heavy to be treated as a formula that someone typed
    key: tuple[Any, ...]  # the class, then the arguments
    serial: int
    precision: int  # at which `enclosure` was computed
    enclosure: Any

    def __new__(cls, *arguments: Any) -> Self:
        key = (cls, *arguments)
        found = _alive.get(key)
        node: Self | None = None if found is None else found()
        if node is not None:
            return node
        node = object.__new__(cls)
        node.key, node.serial = key, _next_serial()
        # Attributes that came later would give each node a dict of its own, at half its size again.
        node.precision, node.enclosure = 0, None
        if operands := [each for each in arguments if isinstance(each, Node)]:
            depth, weight = 0, 1
            for operand in operands:
                weight += operand.weight
                if operand.depth > depth:
                    depth = operand.depth
            node.operands, node.depth = tuple(operands), depth + 1
            node.weight = weight if weight < _HEAVIEST else _HEAVIEST
            node.large = weight > _SMALL_WEIGHT or depth > _SMALL_DEPTH
        # A callback written in Python would swallow a Ctrl-C that came while it ran.
        _alive[key] = ref(node, partial(_forget, key))
        return node

    def __init__(self, *arguments: Any) -> None:
        pass

    def __reduce__(self) -> tuple[Any, ...]:
        places: dict[Node, int] = {}
        rows = []
        for node in walk(self):
            links = [
                (at, places[each]) for at, each in enumerate(node.key) if isinstance(each, Node)
            ]
            rows.append(([None if isinstance(each, Node) else each for each in node.key], links))
            places[node] = len(places)
        return _from_rows, (rows,)


def _from_rows(rows: list[tuple[list[Any], list[tuple[int, int]]]]) -> Node:
    nodes: list[Node] = []
    for key, links in rows:
        for at, place in links:
            key[at] = nodes[place]
        nodes.append(key[0](*key[1:]))
    return nodes[-1]


def walk(root: N, enters: Callable[[N], object] = bool) -> list[N]:
    """The root and the nodes under it, each once and after its operands.

    A node that `enters` refuses is left out, and so is what lies only under it.
    """
    order: list[N] = []
    seen = {root}
    stack = [(root, iter(root.operands))]
    while stack:
        for operand in stack[-1][1]:
            if operand not in seen and enters(operand):
                seen.add(operand)
                if operand.operands:
                    stack.append((operand, iter(operand.operands)))
                    break
                order.append(operand)
        else:
            order.append(stack.pop()[0])
    return order
