"""Glob-style patterns, as `string match` reads them."""

import re
from collections.abc import Callable
from functools import lru_cache

from .casing import lower

_tokens = re.compile(r"\*+|\[(?:[^\]]-.|[^\]])*+\]?|\\.?|.", re.DOTALL).findall
_set_members = re.compile(r"([^\]])(?:-(.)|(-))?", re.DOTALL).findall
_NOTHING = "(?!)"


def glob_match(pattern: str, text: str, nocase: bool = False) -> bool:
    if nocase:
        pattern, text = lower(pattern), lower(text)
    return bool(glob_matcher(pattern)(text))


@lru_cache(maxsize=512)
def glob_matcher(pattern: str) -> Callable[[str], object]:
    """A function whose result is true for the texts that match; for use in loops."""
    if not has_wildcards(pattern):
        return pattern.__eq__
    runs: list[list[str]] = [[]]
    for token in _tokens(pattern):
        if token[0] == "*":
            runs.append([])
        else:
            runs[-1].append(_one_character(token))
    head, *rest = map("".join, runs)
    # The earliest place for a run between two stars is as good as any, so it is never revisited.
    middle = "".join(f"(?>.*?{run})" for run in rest[:-1])
    tail = f".*{rest[-1]}" if rest else ""
    return re.compile(head + middle + tail, re.DOTALL).fullmatch


def has_wildcards(pattern: str) -> bool:
    return "*" in pattern or "?" in pattern or "[" in pattern or "\\" in pattern


def _one_character(token: str) -> str:
    if token == "?":
        return "."
    if token[0] != "[":
        return _NOTHING if token == "\\" else re.escape(token[-1])
    ranges = [
        "-".join(map(re.escape, sorted((first, last or first))))
        for first, last, unfinished in _set_members(token[1:])
        if not unfinished
    ]
    return f"[{''.join(ranges)}]" if ranges else _NOTHING
