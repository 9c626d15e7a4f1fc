"""Inlining the commands on a whole array, which would otherwise need a frame."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from ..builtins.arrays import elements_in, fill, keys_of, pairs_of
from ..syntax.tree import literal_text
from .code import Val
from .control import are_local
from .inliners import Words, inlines

if TYPE_CHECKING:
    from .scripts import Compiler


def _local_name(c: "Compiler", words: Words) -> str | None:
    name = literal_text(words[0])
    return name if name is not None and are_local(c, [name]) and len(words) <= 2 else None


@inlines("array set")
def array_set(c: "Compiler", words: Words, want: bool) -> Val | None:
    if (name := _local_name(c, words)) is None:
        return None
    code, pairs = c.code, c.code.simple(c.list_word(words[1]))
    code.stores += 1
    code.evaluate(code.call(fill, c.places.box(name), name, pairs))
    return code.value("")


def _reading(
    function: Callable[..., object], c: "Compiler", words: Words, want: bool
) -> Val | None:
    if (name := _local_name(c, words)) is None:
        return None
    code, patterns = c.code, c.simple_words(words[1:])
    elements = code.either(code.call(elements_in, c.places.box(name)), code.dict_of([], []))
    return Val(code.call(function, elements, *patterns), int if function is len else None)


inlines("array size")(partial(_reading, len))
inlines("array names")(partial(_reading, keys_of))
inlines("array get")(partial(_reading, pairs_of))
