"""Every verb, by name. A family of verbs is imported when one of its names is first needed."""

from collections.abc import Callable, Iterator
from importlib import import_module
from typing import TypeVar

from .host import Host
from .verbs import Command, Group, Verb

F = TypeVar("F", bound=Command)

# The modules of ijuconsole.commands with the group of each, in the order in which to search them.
FAMILIES = {
    "integers": "arbint",
    "rationals": "arbint",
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
    name: str, *, short: tuple[str, ...] = (), pure: bool = True, usage: str | None = None
) -> Callable[[F], F]:
    """Declare a verb, such as "intmul" or "cf terms"; see `ijuconsole.verbs`.

    `short` names work only after the group's name. A verb that is not `pure` has side effects, so
    it is never moved to a worker. `usage` replaces the derived list of arguments.
    """

    def declare(function: F) -> F:
        declared = _verbs[name] = Verb(name, function, pure, usage)
        if group_name := FAMILIES[declared.family]:
            group = _GROUPS[group_name]
            group.verbs[name.rpartition(" ")[2]] = declared
            group.short_names.update(dict.fromkeys(short, declared))
        return function

    return declare


def _load(family: str) -> None:
    import_module(f"{__package__}.commands.{family}")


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
        if FAMILIES[family] in (None, "arbint"):
            _load(family)
    return _verbs.get(name)


def command(name: str, host: Host) -> Command | None:
    """The verb or the group of this name, as a function of its words."""

    def bind(found: Verb) -> Command:
        bound = found.bind(host)
        if host.classic:
            bound = import_module(f"{__package__}.commands.classic").adapt(found, bound)
        return bound

    found = find(name)
    if isinstance(found, Group):
        return found.bind(bind)
    return bind(found) if found else None


def all_verbs() -> Iterator[Verb]:
    """Every verb, in the order of the families."""
    for family in FAMILIES:
        _load(family)
        yield from [each for each in _verbs.values() if each.family == family]


def command_names() -> list[str]:
    """Every name that `find` knows."""
    return [*_GROUPS, *(each.name for each in all_verbs() if " " not in each.name)]
