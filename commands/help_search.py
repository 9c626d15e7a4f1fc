"""The search of `help`: first by the words that people use, then through the text of the pages."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ijuconsole.core.notation.syntax import FORM_NAMES
from ijuconsole.core.reals.constants import CONSTANTS
from ijuconsole.core.reals.functions import FUNCTIONS

from .help_index import CURIOSITIES, KEYWORDS

_SHORT_STEM = 2
_WORD_START = r"(?<![a-z])"
_FILLERS = frozenset("a an the to of in for by how do i what is as my with".split())  # noqa: SIM905


class Page(NamedTuple):
    name: str
    summary: str
    text: str
    is_tcl: bool = False


def search(query: str, pages: list[Page]) -> list[Page]:
    """The pages on a subject, the likeliest first."""
    stems = [stem for stem in _stems(query) if stem not in _FILLERS] or _stems(query)
    ranked = sorted(
        (page.name in CURIOSITIES, page.is_tcl, rank, place)
        for place, page in enumerate(pages)
        if (rank := _rank(stems, page)) is not None
    )
    return list(dict.fromkeys([*indexed(query, pages), *(pages[each[-1]] for each in ranked)]))


def indexed(query: str, pages: list[Page]) -> list[Page]:
    """The pages for the keywords in a query. A longer keyword says more, so it counts first."""
    asked = f" {' '.join(_stems(query))} "
    found = [(word, names) for word, names in _keywords() if f" {word} " in asked]
    found.sort(key=lambda each: -len(each[0]))
    by_name = {page.name: page for page in reversed(pages)}
    names = dict.fromkeys(name for _, listed in found for name in listed)
    return [by_name[name] for name in names if name in by_name]


def _keywords() -> Iterator[tuple[str, list[str]]]:
    derived = {
        ", ".join([*FUNCTIONS, *FORM_NAMES]): "functions",
        ", ".join(CONSTANTS): "const, calc",
    }
    for words, names in (KEYWORDS | derived).items():
        for word in words.split(", "):
            yield " ".join(_stems(word)), names.split(", ")


def _stems(text: str) -> list[str]:
    words = re.sub(r"(?<=[a-z])[-?]", " ", _fold(text)).split()
    return [word.removesuffix("s") if len(word) > _SHORT_STEM + 1 else word for word in words]


def _rank(stems: list[str], page: Page) -> int | None:
    """0 if every word is in the name, 1 if the summary is needed too, 2 if the whole page is."""
    missing = stems
    for rank, text in enumerate((page.name, page.summary, page.text)):
        missing = [stem for stem in missing if not _mentions(_fold(text), stem, is_name=not rank)]
        if not missing:
            return rank
    return None


def _mentions(text: str, stem: str, is_name: bool) -> bool:
    """Names run words together, as intgcd does. A stem as short as "pi" must be a whole word."""
    if len(stem) <= _SHORT_STEM:
        return bool(re.search(f"{_WORD_START}{re.escape(stem)}s?(?![a-z])", text))
    return stem in text if is_name else bool(re.search(_WORD_START + re.escape(stem), text))


def _fold(text: str) -> str:
    """Case, dashes and British spelling make no difference to a search."""
    return text.casefold().replace("our", "or").replace("–", "-")
