"""Regular expressions that Python's `re` matches as Tcl does, and much faster than we could.

`re` takes the first match in its order of trial, where Tcl takes the longest. The two agree on:

- A deterministic expression, in which the next character settles every choice. Its matches from
  one start extend each other, so the greediest is the longest.
- A flat one, which repeats only single characters, all greedily or all lazily. Taking the later of
  two matches' positions, part by part, gives a match again; so the greediest is the longest.
"""

import math
from collections.abc import Iterator

from .tree import (
    ALL_ASCII,
    Alternation,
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
SHORT_TEXT = 500  # even a quadratic search of so many characters is quick


def walk(node: Node) -> Iterator[Node]:
    yield node
    for part in node.parts:
        yield from walk(part)


def longest_text_for_re(tree: Node) -> float:
    """The length of the longest text that `re` should be given; -1 if its answers may differ."""
    if tree.has_backreferences:
        return -1
    repeats = [node for node in walk(tree) if isinstance(node, Repetition)]
    if _is_deterministic(tree, 0):
        # A failure may be retried from each start, and `re` is slow at loops over groups.
        slow = any(node.most is None and not isinstance(node.body, Characters) for node in repeats)
        return SHORT_TEXT if slow and not is_anchored(tree) else math.inf
    flat = all(isinstance(node.body, Characters) for node in repeats) and not any(
        isinstance(node, Alternation) for node in walk(tree)
    )
    # Backtracking may try every start and every length of each repeat.
    return _AFFORDABLE_STEPS ** (1 / (len(repeats) + 1)) if flat and not tree.mixed else -1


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


def _leading(node: Node) -> Node:
    while isinstance(node, (Concatenation, Group)) and node.parts:
        node = node.parts[0]
    return node


def is_anchored(tree: Node) -> bool:
    """Whether a match can begin only at the origin of the search."""
    node = _leading(tree)
    return isinstance(node, Constraint) and node.kind in ("^", "A")


def run_guard(tree: Node) -> str:
    """A lookbehind that skips the rest of a run such as \\s+ once its start has failed."""
    node = _leading(tree)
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
