"""The top of the Stern-Brocot tree: as a chart for images, and in box-drawing characters."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from ..core.errors import IjuError
from ..core.farey import sternbrocot
from ..core.reals import decide
from ..core.reals.base import Number
from .chart import Axis, Chart, Curves, Ink, Label, Point, check_size
from .document import written
from .ink import Line, inked, paragraph

Node: TypeAlias = tuple[int, int]  # the level, and the index in it from the left

MOST_DEPTH = 10
_NAMED_DEPTH = 4  # below this, an image has room only for the names on the way to X


class Tree(NamedTuple):
    title: str
    names: list[list[str]]  # of each level
    path: list[Node]

    @property
    def depth(self) -> int:
        return len(self.names) - 1

    @property
    def note(self) -> str:
        way = ", ".join(self.names[level][index] for level, index in self.path)
        return way and f"The way to X: {way}"

    def ink(self, node: Node) -> Ink:
        return Ink.ACCENT if node in self.path else Ink.PLAIN


def grow(depth: int, x: Number | None = None, name: str = "") -> Tree:
    check_size(depth, MOST_DEPTH, "the depth")
    levels = [list(sternbrocot.level(level)) for level in range(depth + 1)]
    title = f"The Stern-Brocot tree to level {depth}"
    names = [list(map(written, level)) for level in levels]
    if x is None:
        return Tree(title, names, [])
    if decide.sign(x) <= 0:
        raise IjuError("the tree holds only positive numbers")
    path, index = [(0, 0)], 0
    for level, fractions in enumerate(levels[:-1], 1):
        side = decide.compare(x, fractions[index])
        if side == 0:
            break
        index = 2 * index + (side > 0)
        path.append((level, index))
    return Tree(f"{title}, and X = {name}", names, path)


def as_chart(tree: Tree) -> Chart:
    def place(level: int, index: int) -> Point:
        return (index + 0.5) / 2**level, -level

    nodes = [(level, index) for level in range(tree.depth + 1) for index in range(2**level)]
    edges = [[place(level - 1, index // 2), place(level, index)] for level, index in nodes[1:]]
    way = [[place(*upper), place(*lower)] for upper, lower in pairwise(tree.path)]
    named = [node for node in nodes if node[0] <= _NAMED_DEPTH and node not in tree.path]
    return Chart(
        tree.title,
        Axis("", 0, 1),
        Axis("", -tree.depth - 0.2, 0.2),
        [Curves(edges, Ink.FAINT), Curves(way, Ink.ACCENT)],
        [
            Label(place(level, index), tree.names[level][index], tree.ink((level, index)))
            for level, index in tree.path + named
        ],
        tree.note,
    )


def as_lines(tree: Tree, columns: int) -> list[Line]:
    """Root at the top if the lowest level fits the width; otherwise root at the left."""
    pitch = max(map(len, tree.names[-1])) + 1
    fits = pitch << tree.depth <= columns
    body = _downward(tree, min(8, columns >> tree.depth)) if fits else _sideways(tree, (0, 0), "")
    return [*paragraph(tree.title, columns), [], *body, *paragraph(tree.note, columns)]


def _downward(tree: Tree, pitch: int) -> Iterator[Line]:
    def column(level: int, index: int) -> int:
        return (2 * index + 1) * (pitch << tree.depth - level) // 2

    def put(line: Line, start: int, text: str, ink: Ink) -> None:
        line += inked(" " * (start - len(line))) + inked(text, ink)

    for level, names in enumerate(tree.names):
        row: Line = []
        forks: Line = []
        for index, name in enumerate(names):
            middle = column(level, index)
            put(row, middle - len(name) // 2, name, tree.ink((level, index)))
            if level < tree.depth:
                left, right = (level + 1, 2 * index), (level + 1, 2 * index + 1)
                start, end = column(*left), column(*right)
                corner, bar = "┏━" if left in tree.path else "┌─"
                put(forks, start, corner + bar * (middle - start - 1), tree.ink(left))
                joint = "┹" if left in tree.path else "┺" if right in tree.path else "┴"
                put(forks, middle, joint, Ink.PLAIN if joint == "┴" else Ink.ACCENT)
                bar, corner = "━┓" if right in tree.path else "─┐"
                put(forks, middle + 1, bar * (end - middle - 1) + corner, tree.ink(right))
        yield from (row, forks) if forks else (row,)


def _sideways(tree: Tree, node: Node, indent: str) -> Iterator[Line]:
    """A subtree with its larger fractions on top."""
    level, index = node
    if level > tree.depth:
        return
    is_upper = index % 2
    outer, inner = ("", "") if level == 0 else (" " * 6, "│" + " " * 5)
    above, below = (outer, inner) if is_upper else (inner, outer)
    branch = (("└── ", "┌── "), ("┗━━ ", "┏━━ "))[node in tree.path][is_upper] if level else ""
    yield from _sideways(tree, (level + 1, 2 * index + 1), indent + above)
    yield inked(indent) + inked(branch + tree.names[level][index], tree.ink(node))
    yield from _sideways(tree, (level + 1, 2 * index), indent + below)
