"""Inlining the commands that format, substitute and classify text."""

import ast
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...values import to_text
from ..builtins.control import template_parts
from ..builtins.lists import join_texts
from ..runtime.errors import Break, Continue, Signal
from ..syntax.tree import Literal, Malformed, Variable, Word, literal_text
from .code import Block, Val
from .control import MOST_BLOCKS, enclosed
from .expressions import interpreted
from .inliners import Words, inlines, literal_texts

if TYPE_CHECKING:
    from .scripts import Compiler

_FIRST_SURROGATE = 0xD800
_FEW_STRINGS = 4  # so few may be joined before their size is checked


@inlines("format")
def format_fields(c: "Compiler", words: Words, want: bool) -> Val | None:
    from ..builtins.formatting import double, for_python, format_

    template = literal_text(words[0])
    if template == "%c" and len(words) == 2:
        code, point = c.code, c.simple_word(words[1])
        plain = [*code.has_type(int, point), code.compare(0, "<=", point, "<", _FIRST_SURROGATE)]
        return Val(code.choice(plain, code.call(chr, point), code.call(format_, "%c", point)), str)
    quick = None if template is None else for_python(template)
    if quick is None or len(quick[1]) != len(words) - 1 or quick[1].count(to_text) > _FEW_STRINGS:
        return None
    code = c.code
    fields = list(zip(quick[1], c.simple_words(words[1:]), strict=True))
    values = [
        c.text(value) if read is to_text else code.call(read, value) for read, value in fields
    ]
    result = code.binary(quick[0], "%", code.tuple_of(values))
    if to_text in quick[1]:
        result = c.size_checked(result).node
    # Any other number may be an exact one, which is rounded in another way.
    doubles = code.has_type(float, *[value for read, value in fields if read is double])
    return Val(
        code.choice(doubles, result, code.call(format_, template, *[v for _, v in fields])), str
    )


@inlines("string is")
def string_is(c: "Compiler", words: Words, want: bool) -> Val | None:
    from ..builtins.string_is import CLASS_NAMES, is_of_class

    name, *options = map(literal_text, words[:-1])
    if name not in CLASS_NAMES or options not in ([], ["-strict"]):
        return None
    return Val(c.code.call(is_of_class, name, bool(options), c.word(words[-1])), int)


@inlines("subst")
def subst(c: "Compiler", words: Words, want: bool) -> Val | None:
    texts = literal_texts(words)
    if texts is None or c.blocks + 2 > MOST_BLOCKS:
        return None
    return substituted(c, template_parts(texts))


def substituted(c: "Compiler", parts: Sequence[Word]) -> Val:
    """The work of `subst`, where `break` ends the text and any other signal gives its value."""
    if all(type(part) is Literal or (type(part) is Variable and not part.index) for part in parts):
        return c.concatenation(parts or [Literal("")])
    code = c.code
    pieces = code.spill(Val(code.list_of([])))
    with enclosed(c, blocks=2) as body:
        for part in parts:
            with c.places.maybe(), code.block() as attempt:
                piece = interpreted(c, part) if type(part) is Malformed else c.simple_word(part)
                code.evaluate(code.method(pieces, "append", c.text(piece)))
            with code.block() as absorption:
                value = code.call(to_text, code.attribute(code.name("error"), "value"))
                code.evaluate(code.method(pieces, "append", value))
            stop: Block = [ast.Raise(**code.at)]
            code.attempt(attempt, (Break, stop), (Continue, []), (Signal, absorption))
    code.attempt(body, (Break, []))
    if sum(type(part) is not Literal for part in parts) > _FEW_STRINGS:
        return Val(code.call(join_texts, pieces), str)
    return c.size_checked(code.method("", "join", pieces))
