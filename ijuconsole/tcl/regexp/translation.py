"""Regular expressions that Python's `re` matches as Tcl does, and much faster than we could.

`re` takes the first match in its order of trial, where Tcl takes the longest. The two agree on:

- A deterministic expression, in which the next character settles every choice. Its matches from
  one start extend each other, so the greediest is the longest.
- A flat one, which repeats only single characters, all greedily or all lazily. Taking the later of
  two matches' positions, part by part, gives a match again; so the greediest is the longest.
  A back reference counts as a single character if the start of the match settles which it is.
"""

import math
from collections.abc import Iterator, Sequence

from .tree import (
    ALL_ASCII,
    Alternation,
    Backreference,
    Characters,
    Concatenation,
    Constraint,
    Group,
    Lookahead,
    Node,
    Repetition,
)

_CONSTRAINTS = {
    "^": r"\A",
    "A": r"\A",
    "$": r"\Z",
    "Z": r"\Z",
    "line^": "(?m:^)",
    "line$": "(?m:$)",
    "m": r"\b(?=\w)",
    "M": r"\b(?<=\w)",
    "y": r"\b",
    "Y": r"(?!\b)",
}
_AFFORDABLE_STEPS = 1e7
_MOST_BRANCHES = 12
SHORT_TEXT = 500  # even a quadratic search of so many characters is quick


def walk(node: Node) -> Iterator[Node]:
    yield node
    for part in node.parts:
        yield from walk(part)


def longest_text_for_re(tree: Node) -> float:
    """The length of the longest text that `re` should be given; -1 if its answers may differ."""
    if tree.has_backreferences and not _refers_only_to_first_character(tree):
        return -1
    repeats = [node for node in walk(tree) if isinstance(node, Repetition)]
    if not tree.has_backreferences and _is_deterministic(tree, 0):
        # A failure may be retried from each start, and `re` is slow at loops over groups.
        slow = any(node.most is None and not isinstance(node.body, Characters) for node in repeats)
        return SHORT_TEXT if slow and not is_anchored(tree) else math.inf
    flat = all(isinstance(node.body, (Characters, Backreference)) for node in repeats)
    if not flat or tree.mixed or any(isinstance(node, Alternation) for node in walk(tree)):
        return -1
    # Backtracking may try every start and every length of each repeat that has a sequel.
    retried = len(repeats) - isinstance(_outermost(tree, -1), Repetition)
    return _AFFORDABLE_STEPS ** (1 / (retried + 1)) if retried else math.inf


def _branches(tree: Node) -> Sequence[Node]:
    while isinstance(tree, Concatenation) and len(tree.parts) == 1:
        tree = tree.parts[0]
    return tree.parts if isinstance(tree, Alternation) and not tree.has_backreferences else ()


def longest_text_for_branches(tree: Node) -> float:
    """As `longest_text_for_re`, for alternatives that are each tried, so as to take the longest."""
    branches = _branches(tree)
    if tree.mixed or not 0 < len(branches) <= _MOST_BRANCHES:
        return -1
    # No guard keeps a branch such as \s+$ from being tried all along a run, which is quadratic.
    return min(math.sqrt(_AFFORDABLE_STEPS), *map(longest_text_for_re, branches))


def branch_patterns(tree: Node) -> list[str]:
    """For each alternative, the whole expression with the others barred, so that groups stay."""
    patterns = list(map(python_pattern, _branches(tree)))
    return [
        "|".join(
            pattern if place == chosen else f"(?!){pattern}"
            for place, pattern in enumerate(patterns)
        )
        for chosen in range(len(patterns))
    ]


def _refers_only_to_first_character(tree: Node) -> bool:
    """Whether the back references are like that in (.)\\1*, which finds runs."""
    first = _outermost(tree, 0)
    return isinstance(first, Characters) and all(
        not node.nocase and node.group.number < 10 and _is_just(node.group, first)
        for node in walk(tree)
        if isinstance(node, Backreference)
    )


def _is_just(node: Node, wanted: Node) -> bool:
    while isinstance(node, (Concatenation, Group)) and len(node.parts) == 1:
        node = node.parts[0]
    return node is wanted


def _is_deterministic(node: Node, follow: int) -> bool:
    """`follow` is the mask of the characters that may come after the node."""
    if isinstance(node, Concatenation):
        for part in reversed(node.parts):
            if not _is_deterministic(part, follow):
                return False
            follow = part.first | (follow if part.nullable else 0)
        return True
    if isinstance(node, Repetition):
        body, loops = node.body, node.most != 1
        # In a loop, `re` would keep what an earlier round captured.
        if body.nullable or (loops and len(body.groups) > isinstance(body, Group)):
            return False
        if node.preference == "shortest" or (node.least != node.most and body.first & follow):
            return False
        return _is_deterministic(body, follow | (body.first if loops else 0))
    overlap = sum(part.first for part in node.parts) != node.first
    if isinstance(node, Alternation) and (node.nullable or overlap):
        return False
    return all(_is_deterministic(part, follow) for part in node.parts)


def _outermost(node: Node, side: int) -> Node:
    """The first part of an expression (0), or the last (-1)."""
    while isinstance(node, (Concatenation, Group)) and node.parts:
        node = node.parts[side]
    return node


def is_anchored(tree: Node) -> bool:
    """Whether a match can begin only at the origin of the search."""
    node = _outermost(tree, 0)
    return isinstance(node, Constraint) and node.kind in ("^", "A")


def run_guard(tree: Node) -> str:
    """A lookbehind that skips the rest of a run such as \\s+ once its start has failed."""
    node = _outermost(tree, 0)
    if isinstance(node, Repetition) and node.most is None and isinstance(node.body, Characters):
        return f"(?<!{python_pattern(node.body)})"
    return ""


def needs_ascii_text(tree: Node) -> bool:
    """Whether the translation holds only for ASCII text: `re` has other classes and cases."""
    return any(
        (isinstance(node, Characters) and (node.classes or node.nocase))
        or (isinstance(node, Constraint) and node.kind in ("m", "M", "y", "Y"))
        for node in walk(tree)
    )


def python_pattern(node: Node) -> str:
    if isinstance(node, Characters):
        return _python_set(node)
    if isinstance(node, Constraint):
        return _CONSTRAINTS[node.kind]
    if isinstance(node, Backreference):
        return f"(?:\\{node.group.number})"
    inside = ("|" if isinstance(node, Alternation) else "").join(map(python_pattern, node.parts))
    if isinstance(node, Repetition):
        lazy = "?" if node.preference == "shortest" else ""
        return f"(?:{inside}){{{node.least},{node.most or ''}}}{lazy}"
    if isinstance(node, Lookahead):
        return f"(?{'=' if node.positive else '!'}{inside})"
    return f"({inside})" if isinstance(node, Group) else f"(?:{inside})"


def _python_set(node: Characters) -> str:
    listed = python_members(~node.first if node.negated else node.first) + "".join(
        f"\\U{max(low, 128):08x}-\\U{high:08x}" for low, high in node.ranges if high >= 128
    )
    return f"[{'^' * node.negated}{listed}]" if listed else "(?s:.)"


def python_members(mask: int) -> str:
    """The ASCII characters of a mask, as they would stand in brackets."""
    members = []
    mask &= ALL_ASCII
    while mask:
        low = mask & -mask
        past_run = (mask + low) & ~mask
        members.append(f"\\x{low.bit_length() - 1:02x}-\\x{past_run.bit_length() - 2:02x}")
        mask &= -past_run
    return "".join(members)
