"""Replacing what a regular expression matches, as `regsub` does."""

import re
from collections.abc import Callable, Iterable, Sequence

from ...core.plumbing.limits import check_digits
from .search import Regex
from .tree import Span

_UNCHECKED_SIZE = 1000
_SAFE_SIZE = 10**8  # a result that can be no longer may be built before its size is checked


class Substitution:
    def __init__(self, regex: Regex, specification: str, every: bool) -> None:
        self._regex = regex
        self._every = every
        self._parts = _parts_of(specification, regex.group_count)
        self._with_groups = any(isinstance(part, int) and part for part in self._parts)
        self._longest = _SAFE_SIZE // (2 * len(specification) + 1)
        self._replacement = _for_re(self._parts)
        # With no pattern, tclsh puts plain text before each character, and not at the end.
        self._skips_end = regex.is_empty and every and not {"&", "\\"} & set(specification)

    def apply(self, text: str, origin: int = 0) -> tuple[str, int]:
        """The new text, and the number of matches."""
        regex, every = self._regex, self._every
        if not origin and len(text) < self._longest and (pattern := regex.for_re(text, every)):
            outcome = pattern.subn(self._replacement, text, not every)
            if len(outcome[0]) > _UNCHECKED_SIZE:
                check_digits(len(outcome[0]))
            return outcome
        last_origin = len(text) - (self._skips_end and not origin) if every else -1
        if origin > (last_origin if every else len(text)):
            return text, 0
        return self._replaced(text, regex.search_all(text, origin, last_origin, self._with_groups))

    def _replaced(self, text: str, found: Iterable[Sequence[Span]]) -> tuple[str, int]:
        pieces: list[str] = []
        copied = count = added = 0
        checked = _UNCHECKED_SIZE
        for spans in found:
            start, end = spans[0]
            pieces.append(text[copied:start])
            for part in self._parts:
                piece = part if isinstance(part, str) else text[slice(*spans[part])]
                pieces.append(piece)
                added += len(piece)
                if added > checked:
                    check_digits(added)
                    checked = added + added // 16
            copied, count = end, count + 1
        pieces.append(text[copied:])
        if added + len(text) > _UNCHECKED_SIZE:
            check_digits(sum(map(len, pieces)))
        return "".join(pieces), count


def _parts_of(specification: str, group_count: int) -> list[str | int]:
    """The texts and the numbers of groups that make up a replacement."""
    parts: list[str | int] = []
    for place, token in enumerate(re.split(r"(&|\\[0-9&\\])", specification)):
        if place % 2 == 0:
            parts += [token] * bool(token)
        else:
            parts.append(0 if token == "&" else int(token[1]) if token[1].isdigit() else token[1])
    return [part for part in parts if isinstance(part, str) or part <= group_count]


def _for_re(parts: list[str | int]) -> str | Callable[[re.Match[str]], str]:
    """A template of `re`'s own is slow, unless it is plain text."""
    if all(isinstance(part, str) and "\\" not in part for part in parts):
        return "".join(map(str, parts))
    escapes = str.maketrans({"{": "{{", "}": "}}"})
    pieces = [part.translate(escapes) if isinstance(part, str) else f"{{{part}}}" for part in parts]
    fill = "".join(pieces).format
    return lambda match: fill(match[0], *match.groups(""))
