"""Which verb a command calls."""

from collections.abc import Sequence

from .. import registry
from ..verbs import Group, Verb


def verb_of(words: Sequence[str]) -> Verb | None:
    """The verb that these first words of a command name, if any."""
    found = registry.find(words[0]) if words else None
    if not isinstance(found, Group):
        return found
    name = "".join(words[1:2])
    return found.verbs.get(name) or found.short_names.get(name)
