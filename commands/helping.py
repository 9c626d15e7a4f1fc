"""`help`: the overview, a page for each command and topic, and search by word."""

import re
from collections.abc import Iterable
from textwrap import fill, indent
from typing import Annotated

from ijuconsole import __version__, registry
from ijuconsole.core.errors import IjuError, did_you_mean, excerpt
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.render import screen
from ijuconsole.values import Value, to_text
from ijuconsole.verbs import Group, Kind, Verb

from .help_index import CURIOSITIES, KEYWORDS, SECTIONS
from .help_search import Page, indexed, search
from .topics import TOPICS

_LONGEST_QUERY = 79
_MOST_LINES = 18  # of matches, so that a search fits a screen of 24
_Topic = Annotated[str, Kind(to_text, "TOPIC", tuple(TOPICS))]
_TclHelp = dict[str, tuple[str, str]]


@verb("help")
def help_(host: Host, *topic: _Topic) -> Value:
    """An overview, the page of a command or a topic, or a search.

    Words that name no page are looked for in all the pages. Use your own: help hex, help baud.

    % lindex [split [help intgcd] \\n] 0
    intgcd A B
    """
    query = " ".join(topic).strip()
    if not query:
        return _overview()
    if len(query) > _LONGEST_QUERY:
        raise IjuError(f'help: nothing on "{excerpt(query)}"')
    query = " ".join(query.split())
    if page := _own_page(query, host):
        return page
    tcl = host.command_help()
    pages = _pages(tcl)
    if page := _tcl_page(query, tcl):
        related = ", ".join(each.name for each in indexed(query, pages))
        return page + (f"\nSee also: {related}" if related else "")
    return _matches(query, pages)


def _overview() -> str:
    section_of = {family: title for title, families in SECTIONS.items() for family in families}
    sections: dict[str, list[Verb]] = {title: [] for title in SECTIONS}
    order = {family: place for place, family in enumerate(section_of)}
    for each in sorted(registry.all_verbs(), key=lambda v: order.get(v.family, len(order))):
        if each.name not in CURIOSITIES:
            group = each.name.rpartition(" ")[0]
            title = group if group in sections else section_of.get(each.family, each.family)
            sections.setdefault(title, []).append(each)
    rows = [(title, _names(title, verbs)) for title, verbs in sections.items() if verbs]
    rows += ("Topics", " ".join([*TOPICS, "arbint"])), ("From 2001", " ".join(CURIOSITIES))
    opening = (
        f"ijuconsole {__version__}: exact arithmetic and continued fractions. Type 2^100, x = 1/3"
        " or cf terms pi. help NAME shows a page, and help WORD searches: help hex."
    )
    return f"{_filled(opening)}\n{_table(rows, start='')}"


def _names(title: str, verbs: list[Verb]) -> str:
    """Each group's name stands once, before its verbs, unless it is the row's title."""
    groups: dict[str, list[str]] = {}
    for each in verbs:
        group, _, name = each.name.rpartition(" ")
        groups.setdefault(group, [group] if group not in ("", title) else []).append(name)
    return " | ".join(map(" ".join, groups.values()))


def _own_page(query: str, host: Host) -> str | None:
    if query == "tcl":
        names = sorted({name.partition(" ")[0] for name in host.command_help()})
        listing = _filled(" ".join(names), "  ", "  ")
        return f"{TOPICS[query]}\n\nThe commands, each with its help:\n{listing}"
    if query in TOPICS:
        return TOPICS[query]
    name, _, rest = query.partition(" ")
    found = registry.find(name)
    if isinstance(found, Group):
        found = found.verbs.get(rest) or found.short_names.get(rest) if rest else found
    if isinstance(found, Group):
        return _group_page(found)
    return _verb_page(found) if found else None


def _verb_page(found: Verb) -> str:
    parts = [found.usage, _wrap(found.summary), _wrap(found.details)]
    if found.examples:
        parts.append("Examples:\n" + _examples([found], None))
    return "\n\n".join(filter(None, parts))


def _examples(verbs: Iterable[Verb], most: int | None) -> str:
    examples = [example for each in verbs for example in each.examples[:most]]
    return indent("\n".join(f"% {each.command}\n{each.result}".rstrip() for each in examples), "  ")


def _group_page(group: Group) -> str:
    listed = sorted(group.verbs.items(), key=lambda each: each[0] in CURIOSITIES)
    verbs = [each for _, each in listed]
    parts = [
        f"{group.usage}\n\n{_wrap(group.summary)}",
        _table((name, each.summary) for name, each in listed),
    ]
    if group.short_names:
        names = " ".join(sorted(group.short_names))
        parts.append(_filled(f"Short names, only after {group.name}: {names}"))
    parts.append("Examples:\n" + _examples(verbs[:3], 1))
    parts.append(f"Each verb has its own page: help {verbs[0].name}")
    return "\n\n".join(parts)


def _tcl_page(query: str, tcl: _TclHelp) -> str | None:
    names = [name for name in tcl if name == query or name.startswith(query + " ")]
    pages = [f"{tcl[name][0]}\n{_wrap(tcl[name][1])}".rstrip() for name in names]
    return "\n".join([*pages, "", "A command of Tcl 8.6; see: help tcl"]) if pages else None


def _pages(tcl: _TclHelp) -> list[Page]:
    groups = [each for each in map(registry.find, registry.command_names()) if type(each) is Group]
    return [
        *(Page(v.name, v.summary, f"{v.usage} {v.details}") for v in registry.all_verbs()),
        *(Page(name, text.partition("\n")[0], text) for name, text in TOPICS.items()),
        *(Page(each.name, each.summary, "") for each in groups),
        *(Page(name, summary, usage, is_tcl=True) for name, (usage, summary) in tcl.items()),
    ]


def _matches(query: str, pages: list[Page]) -> str:
    found = search(query, pages)
    if not found:
        keywords = ", ".join(KEYWORDS).split(", ")
        hint = did_you_mean(query, [*(page.name for page in pages), *keywords])
        raise IjuError(f'help: nothing on "{query}"{hint}; help alone gives the overview')
    shown = [page[:2] for page in found[:_MOST_LINES]]
    while (table := _table(shown)).count("\n") >= _MOST_LINES and len(shown) > 1:
        shown.pop()
    more = f"\n  ... and {len(found) - len(shown)} more" if len(found) > len(shown) else ""
    return f'Pages on "{query}":\n{table}{more}\n\nTo read one: help {found[0].name}'


def _table(rows: Iterable[tuple[str, str]], start: str = "  ") -> str:
    rows = list(rows)
    margin = max(len(name) for name, _ in rows) + len(start) + 2
    lines = []
    for name, text in rows:
        label = f"{start}{name}".ljust(margin)
        for paragraph in text.split("\n"):
            lines.append(_filled(paragraph, label, " " * margin))
            label = " " * margin
    return "\n".join(lines)


def _wrap(text: str) -> str:
    """Indent a docstring, and refill its paragraphs and "- " items. What is aligned stays so."""
    pieces = re.split(r"(\n\n|\n(?=- ))", text)
    return "".join(
        indent(piece, "  ")
        if re.search(r"^\n|^ |\S   ", piece, re.M)
        else _filled(piece, "  ", "    " if piece.startswith("- ") else "  ")
        for piece in pieces
    )


def _filled(paragraph: str, first: str = "", later: str = "") -> str:
    return fill(
        paragraph,
        screen.page_width(screen.columns()),
        initial_indent=first,
        subsequent_indent=later,
        break_on_hyphens=False,
    )
