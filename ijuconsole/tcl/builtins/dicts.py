"""`dict`."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from ...core.errors import IjuError
from ...values import Value, as_dict, as_list, to_text, to_texts
from ..runtime.arithmetic import truth
from ..runtime.errors import Break, Continue, TclError
from ..runtime.evaluator import joined
from ..runtime.frames import Frame
from ..runtime.updates import (
    Entries,
    append_entry,
    copy_dict,
    entry_list,
    extend,
    incremented,
    inner_dict,
    own_dict,
    unknown_key,
)
from ..runtime.views import dict_view
from ..text.convert import as_int, pick_option, wrong_args
from ..text.matching import glob_matcher
from .arrays import matching_keys
from .assignments import updatable, updated
from .control import iterate
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_LOOP_USAGE = "{keyVarName valueVarName} dictionary script"
_UPDATE_USAGE = "dictVarName key varName ?key varName ...? script"


def _pairs(words: Sequence[Value], usage: str) -> Entries:
    if len(words) % 2:
        raise wrong_args(usage)
    return dict(zip(map(to_text, words[::2]), words[1::2], strict=True))


@builtin("dict create", "?key value ...?")
def create(*words: Value) -> Value:
    """Make a dictionary of keys and values."""
    return _pairs(words, "dict create ?key value ...?")


@builtin("dict get", "dictionary ?key ...?")
def get(value: Value, *path: Value) -> Value:
    """Look up a key, or a path of keys in nested dictionaries."""
    for word in path:
        key = word if type(word) is str else to_text(word)
        try:
            value = (value if type(value) is dict else dict_view(value))[key]
        except KeyError:
            raise unknown_key(key) from None
    return value if path else as_dict(value)


@builtin("dict exists", "dictionary key ?key ...?")
def exists(value: Value, key: Value, *path: Value) -> Value:
    """Tell whether a dictionary has a key, or a path of keys."""
    for word in (key, *path):
        text = word if type(word) is str else to_text(word)
        try:
            value = (value if type(value) is dict else dict_view(value))[text]
        except (KeyError, IjuError):
            return 0
    return 1


@builtin("dict size", "dictionary")
def size(value: Value) -> Value:
    """Count the keys of a dictionary."""
    return len(value if type(value) is dict else dict_view(value))


@builtin("dict info", "dictionary")
def info(value: Value) -> Value:
    """Describe the table that holds a dictionary."""
    return f"{len(as_dict(value))} entries in table"


@builtin("dict keys", "dictionary ?pattern?")
def keys(value: Value, pattern: Value = None) -> Value:
    """List the keys of a dictionary, or those that match."""
    return matching_keys(as_dict(value), pattern)


@builtin("dict values", "dictionary ?pattern?")
def values(value: Value, pattern: Value = None) -> Value:
    """List the values of a dictionary, or those that match."""
    items = as_dict(value).values()
    return list(items if pattern is None else filter(_matches_any([pattern]), items))


def _matches_any(patterns: Sequence[Value]) -> Callable[[Value], bool]:
    matchers = [glob_matcher(pattern) for pattern in to_texts(patterns)]
    return lambda value: any(matches(to_text(value)) for matches in matchers)


@builtin("dict merge", "?dictionary ...?")
def merge(*dictionaries: Value) -> Value:
    """Combine dictionaries; the last value of a key wins."""
    merged: Entries = {}
    for each in dictionaries:
        merged |= as_dict(each)
    return dictionaries[0] if len(dictionaries) == 1 else merged


@builtin("dict remove", "dictionary ?key ...?")
def remove(value: Value, *unwanted: Value) -> Value:
    """Copy a dictionary without some keys."""
    entries = copy_dict(value)
    for key in unwanted:
        entries.pop(to_text(key), None)
    return entries


@builtin("dict replace", "dictionary ?key value ...?")
def replace(value: Value, *words: Value) -> Value:
    """Copy a dictionary with some keys set."""
    changes = _pairs(words, "dict replace dictionary ?key value ...?")
    return as_dict(value) | changes


def _owned(interp: "Interp", name: Value) -> Entries:
    interp.frame.consult(to_text(name))
    return own_dict(updatable(interp, name, ""))


@builtin("dict set", "dictVarName key ?key ...? value")
def set_(interp: "Interp", name: Value, first: Value, second: Value, *rest: Value) -> Value:
    """Set a key, or a path of keys, in a dictionary variable."""
    *path, key, value = first, second, *rest
    entries = _owned(interp, name)
    inner_dict(entries, path, create=True)[to_text(key)] = value
    return updated(interp, name, entries)


@builtin("dict unset", "dictVarName key ?key ...?")
def unset(interp: "Interp", name: Value, first: Value, *rest: Value) -> Value:
    """Remove a key, or the last of a path of keys, from a dictionary variable."""
    *path, key = first, *rest
    entries = _owned(interp, name)
    inner_dict(entries, path, create=False).pop(to_text(key), None)
    return updated(interp, name, entries)


@builtin("dict incr", "dictVarName key ?increment?")
def incr(interp: "Interp", name: Value, key: Value, step: Value = 1) -> Value:
    """Add to an integer in a dictionary variable."""
    step, text = as_int(step), to_text(key)
    entries = _owned(interp, name)
    entries[text] = incremented(entries.get(text, 0), step)
    return updated(interp, name, entries)


@builtin("dict append", "dictVarName key ?value ...?")
def append(interp: "Interp", name: Value, key: Value, *pieces: Value) -> Value:
    """Add text to the end of a value in a dictionary variable."""
    entries, text = _owned(interp, name), to_text(key)
    entries.setdefault(text, "")
    append_entry(entries, text, joined(*pieces))
    return updated(interp, name, entries)


@builtin("dict lappend", "dictVarName key ?value ...?")
def lappend(interp: "Interp", name: Value, key: Value, *elements: Value) -> Value:
    """Add elements to the end of a list in a dictionary variable."""
    entries, text = _owned(interp, name), to_text(key)
    if elements or text not in entries:
        extend(entry_list(entries, text), elements)
    return updated(interp, name, entries)


def _two_names(command: str, word: Value) -> list[str]:
    names = to_texts(as_list(word))
    if len(names) != 2:
        raise TclError("must have exactly two variable names", ("TCL", "SYNTAX", "dict", command))
    return names


def entries_of(value: Value) -> Iterator[tuple[str, Value]]:
    """The keys and values for a loop. The iterator holds the dict, so the body changes a copy."""
    return iter(as_dict(value).items())


@builtin("dict for", _LOOP_USAGE)
def for_(interp: "Interp", names: Value, value: Value, body: Value) -> Value:
    """Run a body for each key and value of a dictionary."""
    iterate(interp, _two_names("for", names), entries_of(value), body)
    return ""


def _results(
    interp: "Interp", names: list[str], value: Value, body: Value
) -> Iterator[tuple[str, Value, Value]]:
    """Each key and value, with the result of a body for them."""
    for key, item in entries_of(value):
        interp.set_var(names[0], key)
        interp.set_var(names[1], item)
        try:
            yield key, item, interp.run(body)
        except Break:
            return
        except Continue:
            pass


@builtin("dict map", _LOOP_USAGE)
def map_(interp: "Interp", names: Value, value: Value, body: Value) -> Value:
    """Make a dictionary of the results of a body for each key and value."""
    pair = _two_names("map", names)
    results = _results(interp, pair, value, body)
    return {to_text(interp.get_var(pair[0])): result for _, _, result in results}


@builtin("dict filter", "dictionary filterType ?arg ...?")
def filter_(interp: "Interp", value: Value, kind: Value, *words: Value) -> Value:
    """Keep the entries whose key or value matches, or for which a script is true."""
    kind = pick_option(kind, ("key", "script", "value"), "filterType")
    if kind != "script":
        matches, side = _matches_any(words), int(kind == "value")
        return dict(pair for pair in entries_of(value) if matches(pair[side]))
    if len(words) != 2:
        raise wrong_args("dict filter dictionary script {keyVarName valueVarName} filterScript")
    results = _results(interp, _two_names("filter", words[0]), value, words[1])
    return {key: item for key, item, result in results if truth(result)}


# A frame, a dict's variable in it, a path of keys, the keys there, and the variable for each.
Unpacked = tuple[Frame, str, Sequence[Value], Sequence[str], Sequence[str]]


def unpack_all(interp: "Interp", word: Value, *path: Value) -> Unpacked:
    frame, name = interp.frame, word if type(word) is str else to_text(word)
    value = frame.get(name)
    if path:
        value = get(value, *path)
    entries = value if type(value) is dict else as_dict(value)
    frame.set_all(entries)
    keys = list(entries)
    return frame, name, path, keys, keys


def unpack_some(interp: "Interp", word: Value, *pairs: Value) -> Unpacked:
    frame, (name, *texts) = interp.frame, map(to_text, (word, *pairs))
    entries, keys, variables = as_dict(frame.get(name)), texts[::2], texts[1::2]
    for place, key in enumerate(keys):
        if key in entries:
            frame.set(variables[place], entries[key])
        else:
            frame.discard(variables[place])
    return frame, name, (), keys, variables


def write_back(unpacked: Unpacked) -> None:
    frame, name, path, keys, variables = unpacked
    var = frame.scalar(name)
    values = frame.local_values(variables)
    if var and values is not None and (not path or exists(var.value, *path)):
        entries = inner_dict(own_dict(var), path, create=False) if path else own_dict(var)
        entries.update(zip(keys, values))  # noqa: B905 (the check would double the cost)
        return
    if not frame.exists(name):
        return
    values, var = list(map(frame.value_or_none, variables)), frame.place(name)
    if not hasattr(var, "value") or (path and not exists(var.value, *path)):
        return
    entries = inner_dict(own_dict(var), path, create=False)
    for key, value in zip(keys, values, strict=True):
        if value is None:
            entries.pop(key, None)
        else:
            entries[key] = value
    frame.written(name, "")


def _run_with(interp: "Interp", unpacked: Unpacked, body: Value) -> Value:
    try:
        return interp.run(body)
    finally:
        write_back(unpacked)


@builtin("dict update", _UPDATE_USAGE)
def update(interp: "Interp", name: Value, *words: Value) -> Value:
    """Run a script with some keys of a dictionary variable as variables."""
    if len(words) < 3 or len(words) % 2 == 0:
        raise wrong_args(f"dict update {_UPDATE_USAGE}")
    return _run_with(interp, unpack_some(interp, name, *words[:-1]), words[-1])


@builtin("dict with", "dictVarName ?key ...? script")
def with_(interp: "Interp", name: Value, first: Value, *rest: Value) -> Value:
    """Run a script with all keys of a dictionary variable as variables."""
    *path, body = first, *rest
    return _run_with(interp, unpack_all(interp, name, *path), body)
