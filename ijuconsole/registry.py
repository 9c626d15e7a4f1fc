"""Every verb, by name. A family of verbs is imported when one of its names is first needed."""

import os
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from importlib import import_module
from typing import Any, TypeVar

from .host import Host
from .sites import Site
from .values.spliced import Template
from .verbs import Command, Group, OwnBinder, Verb

F = TypeVar("F", bound=Command)

# The modules of ijuconsole.commands with the group of each, in the order in which to search them.
FAMILIES = {
    "integers": "arbint",
    "rationals": "arbint",
    "decimals": "arbint",
    "approximation": "arbint",
    "constants": "arbint",
    "number_theory": "arbint",
    "toolset": None,
    "calc": None,
    "identify": None,
    "cf": "cf",
    "limits": "cf",
    "gosper": "cf",
    "polycf": "polycf",
    "farey": "farey",
    "sternbrocot": "sternbrocot",
    "scale": None,
    "ratio": None,
    "tune": None,
    "table": "table",
    "example": None,
    "explain": None,
    "plot": "plot",
    "demo": None,
    "console": None,
    "helping": None,
}

_GROUPS = {
    "arbint": Group("arbint", "Integers, fractions and constants; the prefix may be left out."),
    "cf": Group("cf", "Continued fractions: terms, convergents, periods and arithmetic."),
    "polycf": Group("polycf", "Continued fractions whose terms are polynomials in x."),
    "farey": Group("farey", "Farey series: neighbours, simplest fractions and error bounds."),
    "sternbrocot": Group("sternbrocot", "Paths and levels of the Stern-Brocot tree."),
    "table": Group("table", "Rows of data: read, write and extend CSV files."),
    "plot": Group("plot", "Pictures, in the terminal or as .svg, .png or .pdf files."),
}
_verbs: dict[str, Verb] = {}


def verb(
    name: str,
    *,
    short: tuple[str, ...] = (),
    pure: bool = True,
    usage: str | None = None,
    binder: OwnBinder | None = None,
    printed_unless: str | None = None,
) -> Callable[[F], F]:
    """Declare a verb, such as "intmul" or "cf terms"; see `ijuconsole.verbs`.

    `short` names work only after the group's name. A verb that is not `pure` has side effects, so
    it is never moved to a worker. `usage` replaces the derived list of arguments. `binder`
    is asked first for a call site; if it has none to offer, the verb is bound like any other.
    With `printed_unless`, a kept real among the arguments counts only as its printed digits, unless
    the parameter of that name is given; "" names none.
    """

    def declare(function: F) -> F:
        declared = _verbs[name] = Verb(name, function, pure, usage, binder, printed_unless)
        if group_name := FAMILIES[declared.family]:
            group = _GROUPS[group_name]
            group.verbs[name.rpartition(" ")[2]] = declared
            group.short_names.update(dict.fromkeys(short, declared))
        return function

    return declare


def _load(family: str) -> None:
    import_module(f"{__package__}.commands.{family}")


@cache
def _source_of(family: str) -> bytes | None:
    folder = import_module(f"{__package__}.commands").__path__[0]
    try:
        with open(os.path.join(folder, f"{family}.py"), "rb") as file:
            return file.read().replace(b"(\n    ", b"(")
    except OSError:  # installed without its source
        return None


def _may_declare(family: str, name: str) -> bool:
    """A look at the source costs far less than importing it, and GMP with it."""
    source = _source_of(family)
    return source is None or f'verb("{name}"'.encode() in source


def find(name: str) -> Verb | Group | None:
    """The verb or the group that a command name stands for."""
    if name in _GROUPS:
        for family, group in FAMILIES.items():
            if group == name:
                _load(family)
        return _GROUPS[name]
    if not name.isalnum():
        return None
    for family in [name] if name in FAMILIES else FAMILIES:
        if name in _verbs:
            break
        if FAMILIES[family] in (None, "arbint") and _may_declare(family, name):
            _load(family)
    return _verbs.get(name)


def command(name: str, host: Host) -> Command | None:
    """The verb or the group of this name, as a function of its words that has a `binder`."""

    def bind(verb: Verb) -> Command:
        bound = verb.bind(host)
        return _classic().adapt(verb, bound) if host.classic else bound

    def binder(templates: Sequence[Template]) -> Site | None:
        from .binding import site_of

        verb = found
        if isinstance(verb, Group):
            if not templates or len(templates[0]) > 1:
                return None
            verb, templates = verb.pick(templates[0][0]), templates[1:]
        if verb is None or host.classic and _classic().has_habit(verb):
            return None
        return verb.binder and verb.binder(host, templates) or site_of(verb, host, templates)

    found = find(name)
    if found is None:
        return None
    bound = found.bind(bind) if isinstance(found, Group) else bind(found)
    vars(bound)["binder"] = binder
    return bound


def _classic() -> Any:
    return import_module(f"{__package__}.commands.classic")


@cache
def pure_function(name: str, count: int) -> Command | None:
    """A verb without side effects as a function of `count` values; None if there is none."""
    from .binding import site_of

    found = find(name)
    if not isinstance(found, Verb) or not found.pure:
        return None
    site = site_of(found, None, [("", "")] * count)
    return site.function if site else found.bind(None)


def all_verbs() -> Iterator[Verb]:
    """Every verb, in the order of the families."""
    for family in FAMILIES:
        _load(family)
        yield from [each for each in _verbs.values() if each.family == family]


def command_names() -> list[str]:
    """Every name that `find` knows."""
    return [*_GROUPS, *(each.name for each in all_verbs() if " " not in each.name)]
