"""Inlining the commands by which a proc reaches other frames.

After `global`, `variable` or `upvar`, the Python local holds the other variable itself.
"""

from functools import partial
from typing import TYPE_CHECKING

from ..builtins.procedures import applier
from ..runtime.trail import UPLEVEL_BODY
from ..runtime.variables import Array, Link, Var, link
from ..syntax.tree import literal_text
from .code import Node, Val
from .control import are_local
from .inliners import Words, inlines, literal_texts
from .lookups import key_word

if TYPE_CHECKING:
    from .scripts import Compiler

_OWN = frozenset({Var, Array})
_NO_VARIABLES: dict[str, Var] = {}


def _local_names(c: "Compiler", words: Words) -> list[str] | None:
    names = literal_texts(words)
    if not c.unit.proc or names is None or not are_local(c, names):
        return None
    return None if any(map(c.unit.is_traced, names)) else names


def _bind(c: "Compiler", name: str, target: Node, may_be_self: bool = False) -> None:
    code, places = c.code, c.places
    is_new = name not in places.identifiers and name not in places.links
    if not is_new and name not in places.links:
        c.need_frame()  # to find out whether it already exists
    is_untouched = is_new and not (places.conditional or c.open_calls or may_be_self)
    places.links.add(name)
    holder = places.box(name)
    code.stores += 1
    if is_untouched:
        places.linked_first.add(name)
    if not c.plan.framed:
        code.assign(holder, target)
    elif is_untouched:
        code.assign(code.attribute(holder, "content"), target)
        code.assign(holder, code.attribute(holder, "content"))
    else:
        code.assign(holder, code.call(link, code.item(code.name("variables"), name), target, name))


@inlines("global")
def global_(c: "Compiler", words: Words, want: bool) -> Val | None:
    names = _local_names(c, words)
    if names is None:
        return None
    for name in names:
        _bind(c, name, c.code.node(c.unit.interp.root.own_variable(name)))
    return c.code.value("")


@inlines("variable")
def variable(c: "Compiler", words: Words, want: bool) -> Val | None:
    names = _local_names(c, words)
    if names is None or len(names) != 1:
        return None
    if c.unit.proc and c.unit.proc.is_guest:
        _bind(c, names[0], c.code.method(c.unit.home(), "declare", names[0]))
        return c.code.value("")
    namespace = c.unit.namespace
    c.code.evaluate(c.code.method(namespace.declared, "add", names[0]))
    _bind(c, names[0], c.code.node(namespace.own_variable(names[0])))
    return c.code.value("")


@inlines("upvar")
def upvar(c: "Compiler", words: Words, want: bool) -> Val | None:
    has_level = len(words) % 2
    names, root = _local_names(c, words[has_level + 1 :: 2]), c.unit.interp.root
    if names is None or root.tracer:  # which must hear of each link
        return None
    root.aliases.update(names)
    code = c.code
    level = literal_text(words[0]) if has_level else "1"
    makers = [partial(c.word, word) for word in words[:has_level]]
    makers += [partial(key_word, c, word) for word in words[has_level::2]]
    values = code.gather(makers)
    frame = _frame_at(c, level, values[0])
    for name, other in zip(names, values[has_level:], strict=True):
        _bind(c, name, _target_in(c, frame, other), may_be_self=level not in ("1", "#0"))
    return code.value("")


def _target_in(c: "Compiler", frame: Node, name: Val) -> Node:
    """`frame.target(name)`, with no call for a proc's or a global variable, or a link to one."""
    code, interp = c.code, c.unit.interp
    is_global = [code.compare(frame, "is", interp.global_frame)]
    table = code.either(
        code.attribute(frame, "locals"),
        code.choice(is_global, interp.root.variables, _NO_VARIABLES),
    )
    computed, note = code.noted(code.method(table, "get", name))
    linked = code.attribute(note, "content")
    tests = [*code.has_type(Link, note), code.compare(code.call(type, linked), "in", _OWN)]
    further = code.choice(tests, linked, code.method(frame, "target", name))
    return code.choice([code.compare(code.call(type, computed), "in", _OWN)], note, further)


@inlines("uplevel")
def uplevel(c: "Compiler", words: Words, want: bool) -> Val | None:
    level = literal_text(words[0]) if len(words) == 2 else None
    if level not in ("1", "#0") or not c.unit.proc:
        return None
    c.need_frame()
    frame = _frame_at(c, level, c.code.value(""))
    return c.open_call(c.unit.interp.run_in, frame, c.word(words[1]), UPLEVEL_BODY)


@inlines("apply")
def apply(c: "Compiler", words: Words, want: bool) -> Val:
    c.need_frame()
    term, *arguments = c.simple_words(words)
    code, interp, count = c.code, c.unit.interp, len(arguments)
    known = code.method(interp.commands.entries, "get", code.tuple_of([None, term, count]))
    known = code.all_of([*code.has_type(str, term), known])
    return c.open_call(code.either(known, code.call(applier, interp, term, count)), *arguments)


def _frame_at(c: "Compiler", level: str | None, word: Val) -> Node:
    code, interp = c.code, c.unit.interp
    if level == "#0":
        return code.node(interp.global_frame)
    if level == "1":
        c.reaches_caller = True
        # A proc with no frame of its own runs in its caller's.
        return code.name("caller") if c.plan.framed else code.attribute(interp, "frame")
    c.need_frame()
    found = code.method(code.attribute(interp, "frame"), "level_named", word)
    return code.spill(Val(found), held=False).node
