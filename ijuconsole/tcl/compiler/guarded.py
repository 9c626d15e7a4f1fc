"""Inlining the commands that watch how a script ends: `catch`, `try` and `dict with`."""

import ast
from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import TYPE_CHECKING

from ...values import to_text
from ..builtins.dicts import unpack_all, unpack_some, write_back
from ..builtins.outcomes import handler_for, supersede
from ..runtime.clauses import Handler, try_clauses
from ..runtime.errors import BREAK, CONTINUE, OK, RETURN, Outcome
from ..syntax.parser import parse_script
from ..syntax.tree import literal_text
from .code import Block, Node, Val
from .control import MOST_BLOCKS, are_local, enclosed
from .inliners import Words, inlines, literal_texts

if TYPE_CHECKING:
    from .scripts import Compiler

_JUMPS = frozenset({RETURN, BREAK, CONTINUE})
_TRY_BLOCKS = 5


def _script(
    c: "Compiler", text: str, result: Node | None, blocks: int, passes: Collection[int]
) -> Block:
    """Compile a script whose errors will be caught, and keep any `result`."""
    code = c.code
    with code.inside(), enclosed(c, blocks, passes) as block, code.releasing():
        value = c.script(parse_script(text), result is not None)
        if result is not None:
            code.assign(result, value)
    return block


def _caught(c: "Compiler") -> Node:
    c.code.calls += 1  # errorInfo and errorCode may change
    return c.code.call(c.unit.caught, c.code.name("error"))


def _store(c: "Compiler", names: Sequence[str], outcome: Node) -> None:
    for name, part in zip(names, ("value", "options"), strict=False):
        c.places.place(name, None, "set", reads=False).store(Val(c.code.attribute(outcome, part)))


@inlines("catch")
def catch(c: "Compiler", words: Words, want: bool) -> Val | None:
    texts = literal_texts(words)
    if texts is None or not are_local(c, texts[1:]) or c.blocks >= MOST_BLOCKS:
        return None
    code, interp, open_calls = c.code, c.unit.interp, c.open_calls
    result, outcome, status = code.temporary(), code.temporary(), code.temporary(held=False)
    body = _script(c, texts[0], result, 1, ())
    with code.block() as success:
        code.assign(status, OK)
        if texts[2:] or c.open_calls > open_calls:  # only an open call can end well with options
            code.assign(outcome, code.call(interp.ended_well, result))
    with code.block() as failure:
        code.assign(outcome, _caught(c))
        code.assign(result, code.attribute(outcome, "value"))
        code.assign(status, code.attribute(outcome, "code"))
    code.attempt(body + success, (Exception, failure))
    for name, value in zip(texts[1:], (result, code.attribute(outcome, "options")), strict=False):
        c.places.place(name, None, "set", reads=False).store(Val(value))
    return Val(status, int)


@inlines("try")
def try_(c: "Compiler", words: Words, want: bool) -> Val | None:
    texts = literal_texts(words)
    if texts is None or c.blocks + _TRY_BLOCKS > MOST_BLOCKS:
        return None
    handlers, cleanup = try_clauses(*texts[1:])
    if not are_local(c, [name for handler in handlers for name in handler.variables]):
        return None
    code = c.code
    result = code.temporary()
    # A `return` that jumps would not see an epilogue that the cleanup leaves in the frame.
    jumps = _JUMPS - {RETURN} if cleanup is not None and c.plan.framed else _JUMPS
    with code.block() as whole:
        _handled(c, texts[0], handlers, result, jumps)
    if cleanup is None:
        code.statements += whole
    else:
        _followed(c, whole, to_text(cleanup))
    return Val(result)


def _handled(
    c: "Compiler", script: str, handlers: Sequence[Handler], result: Node, jumps: frozenset[int]
) -> None:
    code, codes = c.code, {handler.code for handler in handlers}
    body = _script(c, script, result, _TRY_BLOCKS, jumps - codes)
    if not handlers:
        code.statements += body
        return
    outcome, chosen = code.temporary(), code.temporary(held=False)
    with code.block() as success:
        code.assign(outcome, code.call(c.unit.interp.ended_well, result) if OK in codes else None)
    with code.block() as failure:
        code.assign(outcome, _caught(c))
    code.attempt(body + success, (Exception, failure))
    with code.block() as rest:
        code.assign(result, code.method(outcome, "resume"))
    for handler in reversed(handlers):
        with c.places.maybe(), code.block() as arm:
            with code.block() as stores:
                _store(c, handler.variables, outcome)
            block = _script(c, to_text(handler.body), result, _TRY_BLOCKS, jumps)
            _superseding(c, outcome, stores + block)
        with code.block() as choice:
            code.branch(code.compare(chosen, "is", handler), arm, rest)
        rest = choice
    with code.block() as handling:
        code.assign(chosen, code.call(handler_for, handlers, outcome))
    code.branch(outcome, handling + rest)


def _superseding(c: "Compiler", earlier: Node, block: Block) -> None:
    code = c.code
    with code.block() as failure:
        code.evaluate(code.method(code.call(supersede, earlier, _caught(c)), "resume"))
    code.attempt(block, (Exception, failure))


def _followed(c: "Compiler", body: Block, script: str) -> None:
    code = c.code
    earlier = code.temporary()
    code.assign(earlier, Outcome(OK, ""))
    with code.block() as failure:
        code.assign(earlier, _caught(c))
        code.evaluate(code.method(earlier, "resume"))
    with code.block() as interruption:  # Ctrl-C and `exit` run no `finally`
        code.assign(earlier, None)
        code.emit(ast.Raise)
    with code.block() as cleanup:
        _superseding(c, earlier, _script(c, script, None, _TRY_BLOCKS, ()))
    with code.block() as last:
        code.branch(earlier, cleanup)
    code.attempt(body, (Exception, failure), (BaseException, interruption), last=last)


def _is_well_formed(unpack: object, words: Words) -> bool:
    return unpack is unpack_all or (len(words) >= 4 and len(words) % 2 == 0)


def _with_entries(
    unpack: Callable[..., object], c: "Compiler", words: Words, want: bool
) -> Val | None:
    """Both commands unpack a dict into the frame's variables, and afterwards pack it again."""
    script = literal_text(words[-1])
    if script is None or c.blocks >= MOST_BLOCKS or not _is_well_formed(unpack, words):
        return None
    c.need_frame()
    code, interp = c.code, c.unit.interp
    unpacked = code.spill(c.open_call(unpack, interp, *c.words(words[:-1])))
    if not script.strip():  # the usual way to unpack; only a trace could tell if we pack again
        with code.block() as packing:
            code.evaluate(code.call(write_back, unpacked))
        code.branch(code.attribute(interp.root, "tracer"), packing)
        return code.value("")
    result = code.temporary()
    with enclosed(c, 1, _JUMPS) as body:
        code.assign(result, c.script(parse_script(script), want))
    with code.block() as last:
        code.evaluate(c.open_call(write_back, unpacked))
    code.attempt(body, last=last)
    return Val(result)


inlines("dict with")(partial(_with_entries, unpack_all))
inlines("dict update")(partial(_with_entries, unpack_some))
