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

from .topics import TOPICS

_LONGEST_QUERY = 79
_MOST_MATCHES = 25
_SHORT_STEM = 2
_WORD_START = r"(?<![a-z])"
_Topic = Annotated[str, Kind(to_text, "TOPIC", tuple(TOPICS))]
_TclHelp = dict[str, tuple[str, str]]


@verb("help")
def help_(host: Host, *topic: _Topic) -> Value:
    """An overview, the page of a command or a topic, or a search.

    Words that name no page are looked for in all the pages.

    % lindex [split [help cf pell] \\n] 0
    cf pell D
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
    return _tcl_page(query, tcl) or _search(query, tcl)


def _overview() -> str:
    groups = [each for each in map(registry.find, registry.command_names()) if type(each) is Group]
    grouped = [each for group in groups for each in group.verbs.values()]
    single = [(each.name, each.summary) for each in registry.all_verbs() if each not in grouped]
    return "\n\n".join(
        [
            _filled(
                f"ijuconsole {__version__}: exact arithmetic and continued fractions, in Tcl. Type"
                " a command (cfbrapab pi 1000) or an expression (2^100). $_ is the last result."
            ),
            _table((each.name, f"{each.summary}\n{' '.join(each.verbs)}") for each in groups),
            _table(single),
            _filled("help COMMAND shows its page, with examples. help WORD searches."),
            _filled(f"Topics: {', '.join(TOPICS)}."),
        ]
    )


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
    verbs = list(group.verbs.values())
    parts = [
        f"{group.usage}\n\n{_wrap(group.summary)}",
        _table((name, each.summary) for name, each in group.verbs.items()),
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


def _search(query: str, tcl: _TclHelp) -> str:
    entries = [
        *((v.name, v.summary, f"{v.usage} {v.details}") for v in registry.all_verbs()),
        *((name, text.partition("\n")[0], text) for name, text in TOPICS.items()),
        *((name, summary, usage) for name, (usage, summary) in tcl.items()),
    ]
    stems = [_fold(word).removesuffix("s") or word for word in query.split()]
    ranked = sorted(
        (rank, place)
        for place, entry in enumerate(entries)
        if (rank := _rank(stems, entry)) is not None
    )
    if not ranked:
        hint = did_you_mean(query, [*registry.command_names(), *(entry[0] for entry in entries)])
        raise IjuError(f'help: nothing on "{query}"{hint}; help alone gives the overview')
    found = [entries[place][:2] for _, place in ranked[:_MOST_MATCHES]]
    more = f"\n  ... and {len(ranked) - len(found)} more" if len(ranked) > len(found) else ""
    return f'Pages on "{query}":\n{_table(found)}{more}\n\nTo read one: help {found[0][0]}'


def _rank(stems: list[str], entry: tuple[str, str, str]) -> int | None:
    """0 if every word is in the name, 1 if the summary is needed too, 2 if the whole page is."""
    missing = stems
    for rank, text in enumerate(entry):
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


def _table(rows: Iterable[tuple[str, str]]) -> str:
    rows = list(rows)
    margin = max(len(name) for name, _ in rows) + 4
    lines = []
    for name, text in rows:
        label = f"  {name}".ljust(margin)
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
