"""Inlining `scan`, `regexp`, `regsub` and `binary` with a fixed pattern, which is read once."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from ..syntax.tree import Expression, literal_text
from .code import Val
from .control import are_local
from .expressions import flag
from .inliners import Words, inlines, literal_texts
from .runtime import set_scanned

if TYPE_CHECKING:
    from .scripts import Compiler


def _store(c: "Compiler", name: str, value: Val) -> None:
    c.places.place(name, None, "set", reads=False).store(value)


def _store_leading(c: "Compiler", names: Sequence[str], values: Val) -> None:
    """Set as many of the variables as there are values."""
    code = c.code
    for place, name in enumerate(names):
        with c.places.maybe(), code.block() as store:
            _store(c, name, Val(code.item(values, place)))
        code.branch(code.compare(code.call(len, values), ">", place), store)


def _take_flags(words: Words, known: Collection[str]) -> tuple[list[str], list[str | None]]:
    """The leading flags, and the texts of the other words."""
    texts = [literal_text(word) for word in words]
    flags: list[str] = []
    while "--" not in flags and texts and (text := texts[0]) and text in known:
        flags.append(text)
        del texts[0]
    return flags, texts


@inlines("scan")
def scan(c: "Compiler", words: Words, want: bool) -> Val | None:
    from ..builtins.scanning import scanner

    texts = literal_texts(words[1:])
    if texts is None or not are_local(c, names := texts[1:]):
        return None
    if texts[0] == "%c" and len(names) < 2:
        return _scan_character(c, words[0], names)
    values_in = scanner(texts[0], len(names)) if names else None
    if values_in is None:
        return None
    code = c.code
    values = code.simple(Val(code.call(values_in, c.text_word(words[0]))), held=False)
    code.stores += 1
    holders = code.tuple_of([c.places.box(name) for name in names])
    return code.spill(Val(code.call(set_scanned, tuple(names), holders, values), int))


def _scan_character(c: "Compiler", word: Expression, names: Sequence[str]) -> Val:
    code = c.code
    text = code.spill(c.text_word(word), held=False)
    number = Val(code.call(ord, code.item(text, 0)), int)
    if not names:
        return Val(code.choice([text.node], number, ""))
    with c.places.maybe(), code.block() as store:
        _store(c, names[0], number)
    code.branch(text.node, store)
    return Val(code.choice([text.node], 1, -1), int)


@inlines("regexp")
def regexp(c: "Compiler", words: Words, want: bool) -> Val | None:
    from ..builtins.regexps import SEARCH_FLAGS, compiled, pieces_of_match

    flags, texts = _take_flags(words, SEARCH_FLAGS)
    pattern, names = texts[0] if texts[1:] else None, literal_texts(words[len(flags) + 2 :])
    if pattern is None or names is None or not are_local(c, names):
        return None
    if pattern.startswith("-") and "--" not in flags:
        return None
    code, regex = c.code, compiled(pattern, flags)
    text = c.text_word(words[len(flags) + 1])
    if not names:
        return flag(c, code.call(regex.matches, text))
    pieces = code.spill(Val(code.call(pieces_of_match, regex, len(names), text)), held=False)
    _store_leading(c, names, pieces)
    return flag(c, pieces.node)


@inlines("regsub")
def regsub(c: "Compiler", words: Words, want: bool) -> Val | None:
    from ..builtins.regexps import REGSUB_FLAGS, substitution

    flags, texts = _take_flags(words, REGSUB_FLAGS)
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
    _store_leading(c, texts[1:], values)
    return Val(code.call(len, values), int)
