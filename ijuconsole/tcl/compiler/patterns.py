"""Inlining `regsub` and `binary` with a fixed pattern or format, which is then read only once."""

from typing import TYPE_CHECKING

from ..syntax.tree import literal_text
from .code import Val
from .control import are_local
from .inliners import Words, inlines, literal_texts

if TYPE_CHECKING:
    from .scripts import Compiler


def _store(c: "Compiler", name: str, value: Val) -> None:
    c.places.place(name, None, "set", reads=False).store(value)


@inlines("regsub")
def regsub(c: "Compiler", words: Words, want: bool) -> Val | None:
    from ..builtins.regexps import REGSUB_FLAGS, substitution

    texts = [literal_text(word) for word in words]
    flags: list[str] = []
    while "--" not in flags and texts and (flag := texts[0]) and flag in REGSUB_FLAGS:
        flags.append(flag)
        del texts[0]
    if len(texts) not in (3, 4):
        return None
    pattern, _, specification, *names = texts
    local = [name for name in names if name is not None]
    if pattern is None or specification is None or local != names or not are_local(c, local):
        return None
    if pattern.startswith("-") and "--" not in flags:
        return None
    code, apply = c.code, substitution(pattern, specification, *flags).apply
    outcome = code.call(apply, c.text_word(words[len(flags) + 1]))
    if not local:
        return Val(code.item(outcome, 0), str)
    pair = code.spill(Val(outcome))
    _store(c, local[0], Val(code.item(pair, 0), str))
    return Val(code.item(pair, 1), int)


@inlines("binary format")
def binary_format(c: "Compiler", words: Words, want: bool) -> Val | None:
    from ..builtins.binary import packer

    template = literal_text(words[0])
    if template is None:
        return None
    return Val(c.code.call(packer(template, len(words) - 1), *c.words(words[1:])), str)


@inlines("binary scan")
def binary_scan(c: "Compiler", words: Words, want: bool) -> Val | None:
    from ..builtins.binary import unpacker

    texts = literal_texts(words[1:])
    if texts is None or not are_local(c, texts[1:]):
        return None
    unpack, fault = unpacker(texts[0], len(texts) - 1)
    if fault:
        return None
    code = c.code
    values = code.spill(Val(code.call(unpack, c.text_word(words[0]))))
    for place, name in enumerate(texts[1:]):
        with c.places.maybe(), code.block() as store:
            _store(c, name, Val(code.item(values, place)))
        code.branch(code.compare(code.call(len, values), ">", place), store)
    return Val(code.call(len, values), int)
