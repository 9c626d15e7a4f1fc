"""Inlining the commands that change variables, or ask whether they exist."""

import ast
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from ...values import as_list
from ..builtins.lists import IN_PLACE
from ..runtime.commands import BuiltinCommand
from ..runtime.ownership import SOLE, SOLE_LOCAL
from ..runtime.updates import (
    SHORT_PIECE,
    append_entry,
    append_text,
    checked_piece,
    entry_list,
    extend,
    incremented,
    inner_dict,
)
from ..runtime.variables import FAULTS, exists, unset
from ..syntax.tree import (
    Expansion,
    Expression,
    Joined,
    Literal,
    Word,
    literal_text,
    split_element,
    word_of,
)
from .code import Code, Node, Val, elements_of
from .control import are_local
from .expressions import flag
from .formulas import integer_tests
from .idioms import edit_of
from .inliners import Words, inlines, literal_texts
from .lookups import Maker, index_makers, item_path, key_word, simple_makers
from .places import Local, Place, is_owned
from .runtime import padded, with_item

if TYPE_CHECKING:
    from .scripts import Compiler

Name = tuple[str, Word | None]  # a variable, or an array and the word for its key


def _name_in(c: "Compiler", word: Expression) -> Name | None:
    """The variable that a word names, if that is fixed but for a key, and has no traces."""
    name = _spelled_name(word)
    return None if name is None or c.is_traced(name[0]) else name


def _spelled_name(word: Expression) -> Name | None:
    if type(word) is Literal:
        name, key = split_element(word.text)
        return name, None if key is None else Literal(key)
    if type(word) is not Joined:
        return None
    first, *middle, last = word.parts
    name, opening, start = (literal_text(first) or "").partition("(")
    end = literal_text(last) or ""
    if not opening or end[-1:] != ")":
        return None
    parts = [Literal(start), *middle, Literal(end[:-1])]
    return name, word_of([part for part in parts if literal_text(part) != ""])


def _target(
    c: "Compiler",
    name: Name,
    makers: Sequence[Maker],
    action: str | None = "set",
    reads: bool = True,
) -> tuple[Place, list[Val]]:
    """The place to change, and the other words of the command."""
    variable, key = name
    values = c.code.gather_alone([*([] if key is None else [partial(key_word, c, key)]), *makers])
    return c.places.place(variable, None if key is None else values.pop(0), action, reads), values


def _update(c: "Compiler", name: Name, makers: Sequence[Maker]) -> tuple[Place, list[Val]]:
    """As `_target`, for a container. A word that may be that very container is made to hold it."""
    if SOLE_LOCAL != SOLE and are_local(c, name[:1]):  # only a slot's count is a proof
        c.places.box(name[0])
    place, values = _target(c, name, makers)

    def is_apart(value: Val) -> bool:
        if value.is_stable or value.kind is not None:
            return True
        return value.is_local and ast.dump(value.node) != ast.dump(place.holder)

    return place, [value if is_apart(value) else c.code.spill(value) for value in values]


def _changes(command: str, takes_expansions: bool = False) -> "Callable[[Changer], Changer]":
    """Inline a command that changes the variable of its first word, and returns its new value."""

    def declare(change: "Changer") -> "Changer":
        @inlines(command, takes_expansions)
        def inline(c: "Compiler", words: Words, want: bool) -> Val | None:
            name, open_calls = _name_in(c, words[0]), c.open_calls
            if name is None and command == "set" and c.plan.framed:  # a computed name
                method = c.code.attribute(c.code.name("frame"), "set" if words[1:] else "get")
                return c.open_call(
                    method,
                    *c.code.gather([partial(key_word, c, words[0]), *simple_makers(c, words[1:])]),
                )
            place = change(c, name, words[1:]) if name else None
            if place is None:
                return None
            if c.open_calls > open_calls and (words[1:] or command != "set"):
                with c.code.block() as report:
                    place.report_write()
                c.code.branch(c.code.unary("not", c.valid()), report)
            return place.load() if want else c.code.value("")

        return change

    return declare


Changer = Callable[["Compiler", Name, Words], Place | None]


@_changes("set")
def set_(c: "Compiler", name: Name, words: Words) -> Place:
    if not words:
        place = _target(c, name, [], None)[0]
        c.code.evaluate(place.load())
        return place
    if edited := _edit_in_place(c, name, words[0]):
        return edited
    place, (value,) = _target(c, name, [lambda: _before_holder(c, name, words[0])], reads=False)
    place.store(value)
    return place


def _edit_in_place(c: "Compiler", name: Name, word: Expression) -> Place | None:
    """`set l [lreplace $l ...]` and its kin, by which stacks and queues are kept, with no copy."""
    call = edit_of(name[0], word) if name[1] is None and are_local(c, name[:1]) else None
    if call is None or call.name is None:
        return None
    route, code, count = c.unit.route(call.name, None), c.code, len(call.words) - 1
    command = route.command
    if not (type(command) is BuiltinCommand and command.key in IN_PLACE and command.accepts(count)):
        return None
    c.unit.rely(route)
    with code.inside(call, *code.site.calls):
        place, values = _update(c, name, simple_makers(c, call.words[2:]))
        with code.block() as direct:
            code.evaluate(code.call(IN_PLACE[command.key], place.node(), *values))
        with code.block() as general:
            place.store(Val(code.call(command.entry(call.name, count), place.node(), *values)))
        code.branch(code.all_of(is_owned(code, place.node(), list)), direct, general)
    return place


def _before_holder(c: "Compiler", name: Name, word: Expression) -> Val:
    """The value may create the namespace of the variable, which a statement will look up."""
    return c.simple_word(word) if "::" in name[0] or c.unit.in_namespace else c.word(word)


def _sum(code: Code, value: Val, step: Val) -> Val:
    tests = integer_tests(code, value, step)
    total = code.choice(tests, code.binary(value, "+", step), code.call(incremented, value, step))
    return Val(total, int if step.is_constant and not tests else None)


@_changes("incr")
def incr(c: "Compiler", name: Name, words: Words) -> Place:
    place, (step,) = _target(c, name, simple_makers(c, words or [Literal("1")]), "read")
    place.store(_sum(c.code, place.load_or(0), step), "set" if name[1] is None else "read")
    return place


@_changes("append")
def append(c: "Compiler", name: Name, words: Words) -> Place | None:
    if not words:
        return None
    code = c.code
    place, (piece,) = _target(c, name, [lambda: code.simple(c.concatenation(words), held=False)])
    place.ensure()
    if isinstance(place, Local):
        _append_to_local(c, place, piece)
    elif place.key is None:
        code.evaluate(code.call(append_text, place.holder, piece))
    else:
        elements = code.attribute(place.holder, "elements")
        code.evaluate(code.call(append_entry, elements, place.key, piece))
    code.stores += 1
    return place


def _append_to_local(c: "Compiler", place: Local, piece: Val) -> None:
    code, start = c.code, place.load()
    if start.kind is not str:
        with code.block() as conversion:
            place.store(c.text(start))
        code.branch(code.unary("not", code.all_of(code.has_type(str, start))), conversion)
    short = [] if piece.is_constant else [code.compare(code.call(len, piece), "<", SHORT_PIECE)]
    checked = code.choice(short, piece, code.call(checked_piece, start, piece))
    code.emit(ast.AugAssign, code.target(place.target(str)), ast.Add(), checked)


@_changes("lappend", takes_expansions=True)
def lappend(c: "Compiler", name: Name, words: Words) -> Place | None:
    if not words:
        return None
    code = c.code
    spread = any(type(word) is Expansion for word in words)
    single = len(words) == 1 and not spread
    makers = (
        simple_makers(c, words)
        if single
        else [lambda: code.spill(Val(code.list_of(c.words(words))))]
    )
    place, (value,) = _update(c, name, makers)
    place.ensure()
    items = place.own(list)
    method = code.method(items, "append" if single else "extend", value)
    code.evaluate(code.call(extend, items, value) if spread else method)
    return place


@_changes("lset")
def lset(c: "Compiler", name: Name, words: Words) -> Place | None:
    if len(words) < 2:
        return None
    code = c.code
    place, (*indices, value) = _update(
        c, name, [*index_makers(c, words[:-1]), *simple_makers(c, words[-1:])]
    )
    items = place.own(list)
    with code.block() as general:
        place.store(Val(code.call(with_item, items, code.tuple_of(indices), value)))
    path = item_path(code, items, indices, lambda node: is_owned(code, node, list))
    if path is None:
        code.statements += general
        return place
    with code.block() as direct:
        code.assign(path[1], value)
    code.branch(code.all_of(path[0]), direct, general)
    return place


@inlines("lassign")
def lassign(c: "Compiler", words: Words, want: bool) -> Val | None:
    names = literal_texts(words[1:])
    if not names or not are_local(c, names):
        return None
    code, items = c.code, c.word(words[0])
    if want or not (items.is_simple or elements_of(items, len(names))):
        items = code.spill(items)
    targets = [c.places.place(name, None, "set", reads=False).target() for name in names]
    if row := elements_of(items, len(names)):
        code.assign(code.tuple_of(targets), code.tuple_of(row))
    else:
        fits = [*code.has_type(list, items), code.compare(code.call(len, items), "==", len(names))]
        fitted = code.choice(fits, items, code.call(padded, items, len(names)))
        code.assign(code.tuple_of(targets), fitted)
    rest = code.item(code.call(as_list, items), code.slice(len(names), None))
    return Val(rest) if want else code.value("")


def _own_dict(
    c: "Compiler", name: Name, keys: Words, values: Sequence[Maker]
) -> tuple[Place, Node, list[Val]]:
    place, words = _update(c, name, [*[partial(key_word, c, key) for key in keys], *values])
    place.ensure()
    return place, place.own(dict), words


@_changes("dict set")
def dict_set(c: "Compiler", name: Name, words: Words) -> Place:
    code = c.code
    place, entries, (*path, key, value) = _own_dict(
        c, name, words[:-1], simple_makers(c, words[-1:])
    )
    if path:
        entries = code.call(inner_dict, entries, code.tuple_of(path), True)
    code.assign(code.item(entries, key), value)
    return place


@_changes("dict unset")
def dict_unset(c: "Compiler", name: Name, words: Words) -> Place:
    code = c.code
    place, entries, (*path, key) = _own_dict(c, name, words, [])
    if path:
        entries = code.call(inner_dict, entries, code.tuple_of(path), False)
    code.evaluate(code.method(entries, "pop", key, None))
    return place


@_changes("dict incr")
def dict_incr(c: "Compiler", name: Name, words: Words) -> Place:
    code, steps = c.code, simple_makers(c, words[1:] or [Literal("1")])
    place, entries, (key, step) = _own_dict(c, name, words[:1], steps)
    value = code.spill(Val(code.method(entries, "get", key, 0)), held=False)
    code.assign(code.item(entries, key), _sum(code, value, step))
    return place


@_changes("dict lappend")
def dict_lappend(c: "Compiler", name: Name, words: Words) -> Place | None:
    if len(words) != 2:
        return None
    place, entries, (key, value) = _own_dict(c, name, words[:1], simple_makers(c, words[1:]))
    c.code.evaluate(c.code.method(c.code.call(entry_list, entries, key), "append", value))
    return place


@_changes("dict append")
def dict_append(c: "Compiler", name: Name, words: Words) -> Place | None:
    if len(words) != 2:
        return None
    place, entries, (key, piece) = _own_dict(c, name, words, [])
    c.code.evaluate(c.code.method(entries, "setdefault", key, ""))
    c.code.evaluate(c.code.call(append_entry, entries, key, piece))
    return place


def _boxed(c: "Compiler", name: Name) -> Place:
    key = None if name[1] is None else c.text_word(name[1])
    return Place(c.code, name[0], c.places.holder(name[0], None), key)


@inlines("info exists")
def info_exists(c: "Compiler", words: Words, want: bool) -> Val | None:
    name = _name_in(c, words[0])
    if name is None:
        return None
    code, place = c.code, _boxed(c, name)
    if place.key is None:
        return flag(c, code.call(exists, place.holder))
    return flag(c, code.compare(place.key, "in", code.attribute(place.holder, "elements")))


@inlines("unset")
def unset_(c: "Compiler", words: Words, want: bool) -> Val | None:
    quiet = bool(words) and literal_text(words[0]) == "-nocomplain"
    names = [name for word in words[quiet:] if (name := _name_in(c, word))]
    # All words are substituted before the first variable goes.
    if len(names) < len(words) - quiet or (names[1:] and literal_texts(words) is None):
        return None
    if any(name[:1] == "-" or (key is None and not are_local(c, [name])) for name, key in names):
        return None
    for name in names:
        _remove(c, name, quiet)
    return c.code.value("")


def _remove(c: "Compiler", name: Name, quiet: bool) -> None:
    code, place = c.code, _target(c, name, [], None)[0] if name[1] else _boxed(c, name)
    target = place.target(action="unset")
    with code.block() as removal:
        if place.key is None:
            code.evaluate(ast.copy_location(code.call(unset, place.holder), target))
        else:
            code.emit(ast.Delete, [code.target(target, ast.Del())])
    if quiet:
        code.attempt(removal, (FAULTS, []))
    else:
        code.statements += removal
