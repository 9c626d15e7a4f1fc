"""Inlining the commands that build or look into lists, strings and dicts."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from ...values import as_list
from ...values.lists import recent_list
from ..builtins.catalog import load_builtin
from ..builtins.lists import characters_of
from ..runtime.views import list_view, text_view
from ..syntax.tree import Expression, Joined, Literal, Variable, literal_text
from .code import Code, Node, Val
from .expressions import flag, text_equality
from .inliners import Words, inlines
from .runtime import item_of

if TYPE_CHECKING:
    from .scripts import Compiler

Maker = Callable[[], Val]

_match_from_end = re.compile(r"end(?:-([0-9]{1,9}))?").fullmatch
_match_offset = re.compile(r"([-+])(0|[1-9][0-9]{0,8})?").fullmatch
_MOST_INDICES = 3


def key_word(c: "Compiler", word: Expression) -> Val:
    return c.code.simple(c.text_word(word), held=False)


def _viewed_text(c: "Compiler", word: Expression) -> Val:
    """The text of a word that a loop is likely to look into again and again."""
    if type(word) is not Variable:
        return c.text_word(word)
    return c.text(c.word(word), text_view)


def simple_makers(c: "Compiler", words: Words) -> list[Maker]:
    return [partial(c.simple_word, word) for word in words]


def index_makers(c: "Compiler", words: Words) -> list[Maker]:
    return [partial(_simple_index, c, word) for word in words]


def _simple_index(c: "Compiler", word: Expression) -> Val:
    return c.code.simple(_index_word(c, word), held=False)


def _index_word(c: "Compiler", word: Expression) -> Val:
    """An index. One such as `$i+1` or `$i-$j` is added up, not written out and read."""
    parts = word.parts if type(word) is Joined else []
    match = _match_offset(literal_text(parts[1]) or "") if len(parts) > 1 else None
    if match is None or len(parts) != (2 if match[2] else 3):
        return c.word(word)
    code, sign = c.code, match[1]
    a, b = c.simple_words([parts[0], Literal(match[2]) if match[2] else parts[2]], held=False)
    spelled = code.formatted([c.text(a), sign, c.text(b)])
    return Val(code.choice(code.has_type(int, a, b), code.binary(a, sign, b), spelled))


def _from_end(index: Val) -> int | None:
    """The N of a fixed index end-N."""
    match = _match_from_end(index.constant) if type(index.constant) is str else None
    return None if match is None else int(match[1] or 0)


def _index(code: Code, sequence: Node, index: Val) -> tuple[list[Node], Node] | None:
    """The tests that an index lies within a sequence, and the item; None for an unusual index."""
    length = code.call(len, sequence)
    if (back := _from_end(index)) is not None:
        return [code.compare(length, ">", back)], code.item(sequence, -back - 1)
    if index.kind not in (int, None) or (index.is_constant and index.constant < 0):
        return None
    lower = [] if index.is_constant else [code.compare(index, ">=", 0)]
    tests = [*code.has_type(int, index), *lower, code.compare(index, "<", length)]
    return tests, code.item(sequence, index)


def item_path(
    code: Code, node: Node, indices: Sequence[Val], is_list: Callable[[Node], list[Node]]
) -> tuple[list[Node], Node] | None:
    """As `_index`, through sublists."""
    tests: list[Node] = []
    for depth, index in enumerate(indices):
        step = _index(code, node, index)
        if step is None:
            return None
        tests += [*(is_list(node) if depth else []), *step[0]]
        node = step[1]
    return (tests, node) if 0 < len(indices) <= _MOST_INDICES else None


@inlines("lindex")
def lindex(c: "Compiler", words: Words, want: bool) -> Val:
    code = c.code
    items, *indices = code.gather([*simple_makers(c, words[:1]), *index_makers(c, words[1:])])
    function = item_of if len(indices) == 1 else load_builtin("lindex").function
    general = code.call(function, items, *indices)
    is_table = type(words[0]) is Literal  # which is parsed only once
    source, is_list = c.list_word(words[0]) if is_table else items, partial(code.has_type, list)
    path = None if source.kind else item_path(code, source.node, indices, is_list)
    if path is None:
        return Val(general)
    return Val(code.choice([*([] if is_table else is_list(source)), *path[0]], path[1], general))


@inlines("llength")
def llength(c: "Compiler", words: Words, want: bool) -> Val:
    code, value = c.code, c.simple_word(words[0])
    recent = code.all_of([*code.has_type(str, value), code.call(recent_list, value)])
    parsed = code.either(recent, code.call(list_view, value))
    items = code.choice(code.has_type(list, value), value, parsed)
    return Val(code.call(len, items), int)


@inlines("list", takes_expansions=True)
def list_(c: "Compiler", words: Words, want: bool) -> Val:
    return Val(c.code.list_of(c.words(words)))


@inlines("linsert")
def linsert(c: "Compiler", words: Words, want: bool) -> Val | None:
    if literal_text(words[1]) != "0":
        return None
    code = c.code
    items, *new = c.simple_words([words[0], *words[2:]])
    elements = code.choice(code.has_type(list, items), items, code.call(as_list, items))
    return Val(code.list_of([*new, code.starred(elements)]))


@inlines("split")
def split(c: "Compiler", words: Words, want: bool) -> Val | None:
    separator = literal_text(words[1]) if words[1:] else None
    if separator is None or len(separator) > 1:
        return None
    code = c.code
    text = code.simple(c.text_word(words[0]), held=False)
    if not separator:
        return Val(code.call(characters_of, text))
    return Val(code.choice([text.node], code.method(text, "split", separator), code.list_of([])))


def _range(command: str, kind: type, c: "Compiler", words: Words, want: bool) -> Val:
    """`lrange` or `string range` as a slice."""
    code, whole = c.code, words[0]
    make = c.word if kind is list else partial(_viewed_text, c)
    items, first, last = code.gather(
        [lambda: code.simple(make(whole)), *index_makers(c, words[1:])]
    )
    general = code.call(load_builtin(command).function, items, first, last)
    back = _from_end(last)
    numbers = [first, last] if back is None else [first]
    if items.kind not in (None, kind) or any(each.kind not in (None, int) for each in numbers):
        return Val(general)
    tests = [*code.has_type(kind, items), *code.has_type(int, *numbers)]
    tests += [code.compare(0, "<=", each, "<", 2**30) for each in numbers]
    stop = code.binary(last, "+", 1) if back is None else -back or None
    return Val(code.choice(tests, code.item(items, code.slice(first, stop)), general))


inlines("lrange")(partial(_range, "lrange", list))
inlines("string range")(partial(_range, "string range", str))


@inlines("string length")
def string_length(c: "Compiler", words: Words, want: bool) -> Val:
    return Val(c.code.call(len, _viewed_text(c, words[0])), int)


@inlines("string index")
def string_index(c: "Compiler", words: Words, want: bool) -> Val:
    code = c.code
    text, index = code.gather(
        [lambda: code.simple(_viewed_text(c, words[0])), *index_makers(c, words[1:])]
    )
    general = code.call(load_builtin("string index").function, text, index)
    step = _index(code, text.node, index)
    return Val(general if step is None else code.choice(*step, general), str)


@inlines("string equal")
def string_equal(c: "Compiler", words: Words, want: bool) -> Val | None:
    return flag(c, text_equality(c, words)) if len(words) == 2 else None


@inlines("dict create")
def dict_create(c: "Compiler", words: Words, want: bool) -> Val | None:
    if len(words) % 2:
        return None
    makers = [partial(c.word if place % 2 else c.text_word, w) for place, w in enumerate(words)]
    values = c.code.gather(makers)
    return Val(c.code.dict_of(values[::2], values[1::2]))


def _lookup(c: "Compiler", command: str, words: Words) -> tuple[list[Node], Node, Node]:
    """For a path of keys: the tests that all are there, the value, and the general call."""
    code = c.code
    start, *keys = code.gather(
        [*simple_makers(c, words[:1]), *[partial(key_word, c, w) for w in words[1:]]]
    )
    tests: list[Node] = []
    node = code.name("valid") if start.is_constant else start.node  # a constant is no dict
    for key in keys:
        tests += [*code.has_type(dict, node), code.compare(key, "in", node)]
        node = code.item(node, key)
    return tests, node, code.call(load_builtin(command).function, start, *keys)


@inlines("dict get")
def dict_get(c: "Compiler", words: Words, want: bool) -> Val | None:
    if not 1 < len(words) <= _MOST_INDICES + 1:
        return None
    return Val(c.code.choice(*_lookup(c, "dict get", words)))


@inlines("dict exists")
def dict_exists(c: "Compiler", words: Words, want: bool) -> Val | None:
    if len(words) != 2:
        return None
    (is_dict, has_key), _, general = _lookup(c, "dict exists", words)
    return flag(c, c.code.choice([is_dict], has_key, general))
