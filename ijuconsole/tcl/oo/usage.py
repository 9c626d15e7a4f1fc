"""What `help` says of TclOO."""

from ..builtins.catalog import help_page
from ..builtins.table import BUILTINS

_SLOT_SUMMARIES = {
    "filter": "Name methods through which every call passes first.",
    "mixin": "Name classes whose methods come before the class's own.",
    "superclass": "Name the classes to inherit from.",
    "variable": "Name the variables of an object that the methods see.",
}
_UNDECLARED = {
    "oo::class": ("oo::class create name ?definitions?", "Define a class; see: help oo::define"),
    "oo::object": ("oo::object new", "Make an object of the class that all others inherit from."),
    "my": ("my method ?arg ...?", "In a method, call another of the same object, even if hidden."),
}


def command_help() -> dict[str, tuple[str, str]]:
    """Each definition is shown as a subcommand of `oo::define`."""
    keys = {name: name for name in ("oo::define", "oo::objdefine", "oo::copy")}
    for key in BUILTINS:
        home, _, tail = key.rpartition("::")
        if home in ("oo::Helpers", "oo::define"):
            keys[tail if home == "oo::Helpers" else f"oo::define {tail}"] = key
    pages = {name: help_page(name, BUILTINS[key]) for name, key in keys.items()}
    for name, summary in _SLOT_SUMMARIES.items():
        pages[f"oo::define {name}"] = f"oo::define {name} ?-set|-append|-clear? ?name ...?", summary
    for name, (usage, summary) in pages.items():
        if " " in name:
            pages[name] = usage.replace(" ", " className ", 1), summary
    return pages | _UNDECLARED
