"""Compiling a call whose command is known only when it runs, as in `$f x` and `{*}$prefix x`."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from ...values import Value, as_list
from ..runtime.commands import Entry
from ..runtime.namespaces import split_name
from ..syntax.tree import Expansion, Joined, Word
from .code import Val
from .verbs import has_joined

if TYPE_CHECKING:
    from ..interp import Interp
    from .scripts import Compiler

_MOST_ENTRIES = 2000  # past so many, prefixes are being made up as the script runs


def unnamed_call(c: "Compiler", words: Sequence[Word]) -> Val:
    c.need_frame()
    code, interp = c.code, c.unit.interp
    if has_joined(words[1:]):
        return _maybe_verb_call(c, words)
    if any(type(word) is Expansion for word in words[1:]):
        return c.open_call(interp.run_words, code.list_of(c.words(words)))
    if type(prefix := words[0]) is Expansion:
        head, *rest = c.simple_words([prefix.word, *words[1:]])
        key = code.tuple_of([c.unit.home(), head, ~len(rest)])
        tests = [*code.has_type(str, head), code.method(interp.commands.entries, "get", key)]
        found = code.call(_prefixed, interp, head, len(rest))
        return c.open_call(code.either(code.all_of(tests), found), *rest)
    head, *rest = c.simple_words(words)
    name = code.simple(c.text(head), held=False)
    key = code.tuple_of([c.unit.home(), name, len(rest)])
    known = code.method(interp.commands.entries, "get", key)
    return c.open_call(code.either(known, code.call(interp.invoker, c.unit.home(), name)), *rest)


def _maybe_verb_call(c: "Compiler", words: Sequence[Word]) -> Val:
    code, interp = c.code, c.unit.interp
    first = next(place for place, word in enumerate(words) if place and type(word) is Joined)
    leading = code.spill(Val(code.list_of(c.words(words[:first]))))
    test = [leading.node, code.call(interp.splices, code.item(leading, 0))]
    rest = c.words(words[first:], code.spill(Val(code.all_of(test)), held=False))
    return c.open_call(interp.run_words, code.list_of([code.starred(leading), *rest]))


def _prefixed(interp: "Interp", prefix: Value, count: int) -> Entry:
    """The function for `{*}$prefix` with so many more words."""
    words, commands, namespace = as_list(prefix), interp.commands, interp.frame.namespace
    if words and type(name := words[0]) is str:
        entry = commands.entries.get((namespace, name, len(words) - 1 + count))
        if entry:
            entry = partial(entry, *words[1:]) if len(words) > 1 else entry
            if type(prefix) is str and len(commands.entries) < _MOST_ENTRIES:
                commands.keep((namespace, prefix, ~count), split_name(name)[1], entry)
            return entry
    return lambda *arguments: interp.run_words([*words, *arguments])
