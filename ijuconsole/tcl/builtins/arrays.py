"""`array` and `parray`."""

from collections import deque
from itertools import chain
from typing import TYPE_CHECKING, Any

from ...core.errors import excerpt
from ...values import Value, as_list, to_text, to_texts
from ..runtime.errors import TclError
from ..runtime.variables import Array, Var, make_array, refusal, resolved
from ..syntax.tree import split_element
from ..text.convert import pick_option
from ..text.matching import glob_matcher, has_wildcards
from .array_order import in_table_order
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp


def _announce(interp: "Interp", name: str) -> bool:
    """Run the traces for a command on a whole array, and say whether it has traces of any kind."""
    tracer, frame = interp.root.tracer, interp.frame
    if tracer is None or not tracer.watches(var := resolved(frame.place(name))):
        return False
    if not hasattr(var, "value"):
        tracer.report(frame, name, None, "array")
    return True


def _elements(interp: "Interp", name: Value) -> dict[str, Any] | None:
    _announce(interp, to_text(name))
    return _quiet_elements(interp, name)


def _quiet_elements(interp: "Interp", name: Value) -> dict[str, Any] | None:
    return elements_in(interp.frame.place(to_text(name)))


def elements_in(var: Var) -> dict[str, Any] | None:
    var = resolved(var)
    return var.elements if type(var) is Array else None


def _existing(interp: "Interp", name: Value) -> dict[str, Any]:
    elements = _elements(interp, name)
    if elements is None:
        text = excerpt(to_text(name))
        raise TclError(f'"{text}" isn\'t an array', ("TCL", "LOOKUP", "ARRAY", text))
    return elements


def matching_keys(entries: dict[str, Any], pattern: Value | None) -> list[str]:
    """The keys that match a glob pattern, or all of them."""
    if pattern is None:
        return list(entries)
    text = to_text(pattern)
    if not has_wildcards(text):
        return [text] if text in entries else []
    return list(filter(glob_matcher(text), entries))


def _listed(elements: dict[str, Any], keys: list[str]) -> list[str]:
    """Some keys of an array, in tclsh's order."""
    if len(keys) < 2:
        return keys
    order = in_table_order(elements)
    return order if len(keys) == len(order) else list(filter(set(keys).__contains__, order))


def keys_of(elements: dict[str, Any], pattern: Value = None) -> list[str]:
    return _listed(elements, matching_keys(elements, pattern))


def pairs_of(elements: dict[str, Any], pattern: Value = None) -> list[Value]:
    keys = keys_of(elements, pattern)
    return list(chain.from_iterable(zip(keys, map(elements.__getitem__, keys), strict=True)))


@builtin("array exists", "arrayName")
def exists(interp: "Interp", name: Value) -> Value:
    """Tell whether a variable is an array."""
    return int(_elements(interp, name) is not None)


@builtin("array size", "arrayName")
def size(interp: "Interp", name: Value) -> Value:
    """Count the elements of an array."""
    return len(_elements(interp, name) or ())


@builtin("array names", "arrayName ?mode? ?pattern?")
def names(interp: "Interp", name: Value, mode: Value = None, pattern: Value = None) -> Value:
    """List the keys of an array, or those that match."""
    elements = _elements(interp, name) or {}
    if pattern is None:
        return keys_of(elements, mode)
    text = to_text(pattern)
    mode = pick_option(mode, ("-exact", "-glob", "-regexp"))
    if mode == "-regexp":
        from ..regexp import compile_regex

        return _listed(elements, list(filter(compile_regex(text).matches, elements)))
    if mode == "-exact":
        return [text] * (text in elements)
    return keys_of(elements, text)


@builtin("array get", "arrayName ?pattern?")
def get(interp: "Interp", name: Value, pattern: Value = None) -> Value:
    """List the keys and values of an array."""
    is_traced = _announce(interp, text := to_text(name))
    elements = _quiet_elements(interp, name) or {}
    if not is_traced:
        return pairs_of(elements, pattern)
    pairs = [
        (key, interp.frame.value_or_none(f"{text}({key})")) for key in keys_of(elements, pattern)
    ]
    return [part for pair in pairs if pair[1] is not None for part in pair]


@builtin("array set", "arrayName list")
def set_(interp: "Interp", name: Value, pairs: Value) -> Value:
    """Set elements of an array from a list of keys and values."""
    text, parts = to_text(name), as_list(pairs)
    if split_element(text)[1] is not None:
        raise refusal("set", excerpt(text), "variable isn't array")
    is_traced = _announce(interp, text)
    var = interp.frame.variable(text, "set")
    if not is_traced:
        return fill(var, text, parts)
    _prepare(var, text, parts)
    for key, value in zip(to_texts(parts[::2]), parts[1::2], strict=True):
        interp.set_var(f"{text}({key})", value)
    return ""


def fill(var: Var, name: str, pairs: Value) -> Value:
    """The work of `array set`, on a variable with no traces."""
    parts = as_list(pairs)
    _prepare(var, name, parts)
    var.elements.update(zip(to_texts(parts[::2]), parts[1::2], strict=True))
    return ""


def _prepare(var: Var, text: str, parts: list[Value]) -> None:
    if len(parts) % 2:
        raise TclError("list must have an even number of elements", ("TCL", "ARGUMENT", "FORMAT"))
    if not make_array(var):
        if parts:
            raise refusal("set", excerpt(f"{text}({to_text(parts[0])})"), "variable isn't array")
        raise refusal("array set", excerpt(text), "variable isn't array", ("TCL", "WRITE", "ARRAY"))


@builtin("array unset", "arrayName ?pattern?")
def unset(interp: "Interp", name: Value, pattern: Value = None) -> Value:
    """Remove an array, or its elements that match."""
    is_traced = _announce(interp, text := to_text(name))
    elements = _quiet_elements(interp, name)
    if elements is not None and pattern is None:
        interp.unset_var(text)
    elif elements and is_traced:
        for key in keys_of(elements, pattern):
            interp.frame.discard(f"{text}({key})")
    elif elements:
        for key in matching_keys(elements, pattern):
            del elements[key]
    return ""


@builtin("array statistics", "arrayName")
def statistics(interp: "Interp", name: Value) -> Value:
    """Describe the table that holds an array."""
    return f"{len(_existing(interp, name))} entries in table"


def _searches(interp: "Interp") -> dict[str, tuple[dict[str, Any], deque[str]]]:
    """The array and the remaining keys of each search, by its identifier."""
    return interp.state.setdefault("array searches", {})  # type: ignore[no-any-return]


@builtin("array startsearch", "arrayName")
def startsearch(interp: "Interp", name: Value) -> Value:
    """Begin a walk over the keys of an array."""
    elements, searches = _existing(interp, name), _searches(interp)
    number = 1
    while (token := f"s-{number}-{to_text(name)}") in searches and searches[token][0] is elements:
        number += 1
    searches[token] = elements, deque(in_table_order(elements))
    return token


def _remaining(interp: "Interp", name: Value, token: Value) -> deque[str]:
    elements, text = _existing(interp, name), to_text(token)
    array, keys = _searches(interp).get(text, (None, deque()))
    if array is not elements:
        message = f'couldn\'t find search "{excerpt(text)}"'
        raise TclError(message, ("TCL", "LOOKUP", "ARRAYSEARCH", excerpt(text)))
    while keys and keys[0] not in elements:
        keys.popleft()
    return keys


@builtin("array anymore", "arrayName searchId")
def anymore(interp: "Interp", name: Value, token: Value) -> Value:
    """Tell whether a walk over an array has keys left."""
    return int(bool(_remaining(interp, name, token)))


@builtin("array nextelement", "arrayName searchId")
def nextelement(interp: "Interp", name: Value, token: Value) -> Value:
    """Take the next key of a walk over an array."""
    keys = _remaining(interp, name, token)
    return keys.popleft() if keys else ""


@builtin("array donesearch", "arrayName searchId")
def donesearch(interp: "Interp", name: Value, token: Value) -> Value:
    """End a walk over an array."""
    _remaining(interp, name, token)
    del _searches(interp)[to_text(token)]
    return ""


@builtin("parray", "a ?pattern?")
def parray(interp: "Interp", name: Value, pattern: Value = None) -> Value:
    """Print the elements of an array, sorted by key."""
    elements = _existing(interp, name)
    labels = {key: f"{to_text(name)}({key})" for key in sorted(matching_keys(elements, pattern))}
    width = max(map(len, labels.values()), default=0)
    for key, label in labels.items():
        interp.write(f"{label:{width}} = {to_text(interp.frame.read(to_text(name), key))}\n")
    return ""
