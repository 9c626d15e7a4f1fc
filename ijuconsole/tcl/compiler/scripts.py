"""Compiling scripts, words and calls.

A call is *sealed* if it cannot see the frame, change a command or raise a signal; any other call
is *open*. A proc with no open call needs no frame. After an open call, code that relies on what a
name meant is guarded: if the unit is no longer valid, the evaluator runs those commands instead.
"""

import ast
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from ...core.errors import IjuError
from ...values import Value, as_list
from ..runtime.arithmetic import SMALL_BITS
from ..runtime.commands import BuiltinCommand, Command, VerbCommand
from ..runtime.evaluator import followed_by, interpret_call, joined, run_text
from ..runtime.procs import Proc, returning
from ..runtime.updates import SHORT_PIECE, checked_piece
from ..syntax.tree import (
    Brackets,
    Call,
    Expansion,
    Expression,
    Joined,
    Literal,
    Malformed,
    Variable,
    literal_text,
)
from . import assignments as assignments
from . import expressions
from .code import Block, Code, Node, Val
from .control import Loop
from .idioms import lets_go
from .inliners import RESULT_KINDS, inliner_of, is_harmless
from .places import Places, Plan
from .runtime import DIGITS, expanded, key_text
from .unnamed import unnamed_call
from .verbs import bound_call, has_joined, spliced_word

if TYPE_CHECKING:
    from .units import Unit

_DEEPEST = 250  # levels of commands and branches; CPython's compiler recurses on the C stack
_FEW_PARTS = 4
_ONE_LIMB = 2**30 - 1  # CPython compares such integers much faster than it calls a method


class NeedsFrame(Exception):
    """The plan must give up doing without a frame."""


class Compiler:
    def __init__(self, unit: "Unit", plan: Plan) -> None:
        self.unit = unit
        self.plan = plan
        self.code: Code = unit.code
        self.places = Places(self.code, unit, plan)
        self.loop: Loop | None = None  # the one that `break` may leave directly
        self.may_return = unit.proc is not None  # directly
        self.blocks = 0  # Python's loops and `try` statements around this code
        self.nesting = 0
        self.open_calls = 0
        self.operands: dict[str, Val] = {}  # what the template of an unbraced `expr` refers to
        self.recursive = False
        self.has_tail_call = False
        self.reaches_caller = False
        self._dirty = False  # whether an open call may have run since the last guard

    def need_frame(self) -> None:
        if not self.plan.framed:
            raise NeedsFrame

    def open_call(self, function: object, *arguments: object) -> Val:
        self.need_frame()
        self._dirty = True
        self.open_calls += 1
        self.code.calls += 1
        return Val(self.code.call(function, *arguments))

    def is_traced(self, name: str) -> bool:
        """Whether a variable must be left to the frame. No trace reaches a frameless proc's."""
        is_reachable = self.plan.framed or "::" in name or name in self.places.links
        return is_reachable and self.unit.is_traced(name)

    def return_(self, result: Val) -> None:
        """Leave a proc. With an epilogue in its frame, go the way of the other endings."""
        code = self.code
        if self.plan.framed and self.unit.proc:
            result = code.simple(result, held=False)
            with code.block() as detour:
                code.emit(ast.Raise, code.call(returning, result))
            code.branch(code.attribute(code.name("frame"), "epilogue"), detour)
        code.emit(ast.Return, result.node)

    # Scripts

    def script(self, calls: Sequence[Call], want: bool) -> Val:
        """Compile commands. If the result is not wanted, nothing is left to evaluate."""
        result = self.code.value("")
        start = 0
        while start < len(calls):
            guard, reliances, self._dirty = self._dirty, self.unit.reliances, False
            with self.code.block() as block:
                end, result = self._until_dirty(calls, start, want)
            if guard and self.unit.reliances > reliances:
                result = self._guarded(block, calls[start:end], result, want and end == len(calls))
            else:
                self.code.statements += block
            self._dirty |= guard
            start = end
        return result

    def _until_dirty(self, calls: Sequence[Call], place: int, want: bool) -> tuple[int, Val]:
        while place < len(calls) and not self._dirty:
            place += 1
            if want and place == len(calls):
                return place, self._command(calls[-1], True)
            with self.code.releasing():
                self.code.evaluate(self._command(calls[place - 1], False))
        return place, self.code.value("")

    def _guarded(self, block: Block, calls: Sequence[Call], result: Val, want: bool) -> Val:
        code = self.code
        with code.block() as otherwise:
            interpreted = self.interpreted(calls)
            if not want:
                code.evaluate(interpreted)
        if not want:
            code.branch(self.valid(), block, otherwise)
            return result
        return Val(self.merge(self.valid(), (block, result), ([], interpreted)).node)

    def valid(self) -> Node:
        return self.code.name("valid")

    def interpreted(self, calls: Sequence[Call]) -> Val:
        self.code.calls += 1
        return Val(self.code.call(run_text, self.unit.interp, tuple(calls)))

    def merge(self, test: Node, then: tuple[Block, Val], otherwise: tuple[Block, Val]) -> Val:
        """The value of one of two compiled branches."""
        code = self.code
        kind = then[1].kind if then[1].kind is otherwise[1].kind else None
        if not then[0] and not otherwise[0]:
            return Val(code.choice([test], then[1], otherwise[1]), kind)
        result = code.temporary(held=kind not in (int, float, bool))
        for block, value in (then, otherwise):
            with code.block() as last:
                code.assign(result, value)
            block += last
        code.branch(test, then[0], otherwise[0])
        return Val(result, kind)

    def alternatives(self, *makers: Callable[[], Val]) -> list[tuple[Block, Val]]:
        """Compile branches of which exactly one runs."""
        branches, assigned, dirty = [], [], [self._dirty]
        self.nesting += 1
        for make in makers:
            self._dirty = dirty[0]
            with self.places.maybe() as names, self.code.block() as block:
                branches.append((block, make()))
            assigned.append(names)
            dirty.append(self._dirty)
        self.nesting -= 1
        self._dirty = any(dirty)
        self.places.assigned.update(set.intersection(*assigned))
        return branches

    def has_room(self, levels: int) -> bool:
        return self.nesting + levels < _DEEPEST

    # Calls

    def _command(self, call: Call, want: bool) -> Val:
        with self.code.inside(call, *self.code.site.calls):
            if not self.has_room(0) or type(call.words[0]) is Malformed:
                return self.open_call(interpret_call, self.unit.interp, call)
            self.nesting += 2
            if call.name is None:
                result = unnamed_call(self, call.words)
            else:
                result = self.named_call(call.name, call.words[1:], want)
            self.nesting -= 2
            return result

    def named_call(self, name: str, words: Sequence[Expression], want: bool) -> Val:
        route = self.unit.route(name, literal_text(words[0]) if words else None)
        command, rest = route.command, words[route.skipped :]
        spread = any(type(word) is Expansion for word in words)
        fits = command is not None and (spread or command.accepts(len(rest)))
        if fits and isinstance(command, BuiltinCommand):
            result = self._builtin_call(command, " ".join(route.words), rest, spread, want)
            if result is not None:
                self.unit.rely(route)
                return result
        elif fits and not spread and isinstance(command, Proc) and self._is_sealed(command):
            self.unit.rely(route)
            arguments = self.words(rest)
            self.code.calls += 1
            return Val(self.code.call(self.code.name(self.unit.site(route, len(rest))), *arguments))
        elif isinstance(command, VerbCommand) and command.binder and not (spread or route.skipped):
            result = bound_call(self, command.binder, words)
            if result is not None:
                self.unit.rely(route)
                return result
        splices = self.code.value(1) if has_joined(words) and self.unit.splices(name) else None
        if spread:
            listed = self.code.list_of(self.words(words, splices))
            return self.open_call(self.unit.interp.invoke, self.unit.home(), name, listed)
        site = self.code.name(self.unit.site(route, len(rest)))
        return self.open_call(site, *self._late(rest, splices))

    def _late(self, words: Sequence[Expression], splices: Val | None) -> list[Val]:
        """The words of an open call. If they may change its command, they are computed first."""
        self.need_frame()
        open_calls = self.open_calls
        values = self.words(words, splices)
        if self.open_calls == open_calls:
            return values
        return [value if value.is_stable else self.code.spill(value) for value in values]

    def _builtin_call(
        self,
        command: BuiltinCommand,
        name: str,
        words: Sequence[Expression],
        spread: bool,
        want: bool,
    ) -> Val | None:
        inliner = inliner_of(command.key)
        if inliner and (inliner.takes_expansions or not spread):
            try:
                result = inliner.function(self, words, want)
            except IjuError:  # its words do not fit, as the command itself will say
                result = None
            if result is not None:
                return result
        if not (command.is_sealed() or (not spread and is_harmless(command.key, words))):
            return None
        values = self.words(words)
        if spread:
            return Val(self.code.call(command.invoke, name, self.code.list_of(values)))
        function = command.entry(name, len(words))
        return Val(self.code.call(function, *values), RESULT_KINDS.get(command.key))

    def _is_sealed(self, command: Command) -> bool:
        if self.plan.framed:
            return False
        self.recursive |= command is self.unit.proc
        return command is self.unit.proc or command.is_sealed()

    # Words

    def words(self, words: Sequence[Expression], splices: Val | None = None) -> list[Val]:
        """The values of words; an expanded one is a starred node. A verb `splices` them."""

        def make(word: Expression) -> Val:
            if splices and type(word) is Joined:
                return spliced_word(self, word, splices)
            return self.word(word)

        code = self.code
        values = code.gather([partial(make, word) for word in words])
        return [
            Val(code.starred(value)) if type(word) is Expansion else value
            for word, value in zip(words, values, strict=True)
        ]

    def simple_words(self, words: Sequence[Expression], held: bool = True) -> list[Val]:
        return self.code.gather([partial(self.simple_word, word, held) for word in words])

    def simple_word(self, word: Expression, held: bool = True) -> Val:
        return self.code.simple(self.word(word), held)

    def word(self, word: Expression) -> Val:
        if type(word) is Literal:
            return self.code.value(word.value)
        if type(word) is Variable:
            if word.name in self.operands:
                return self.operands[word.name]
            key = None if word.index is None else self.text_word(word.index)
            if self.is_traced(word.name):
                return self.open_call(
                    self.code.attribute(self.code.name("frame"), "read"), word.name, key
                )
            return self.places.place(word.name, key, None).load()
        if type(word) is Brackets:
            return self.script(word.commands, True)
        if type(word) is Joined:
            if lets_go(word):
                return Val(self.code.call(followed_by, *self.words(word.parts)))
            return self.concatenation(word.parts)
        if type(word) is Expansion:
            return Val(self.code.call(expanded, self.word(word.word)))
        return expressions.value(self, word)

    def list_word(self, word: Expression) -> Val:
        """A word that is only read as a list. A fixed one is parsed now."""
        if type(word) is Literal:
            with suppress(IjuError):
                return self.code.value(as_list(word.value))
        return self.word(word)

    def text_word(self, word: Expression) -> Val:
        if type(word) is Literal:
            return self.code.value(word.text)
        self.nesting += 2
        value = self.word(word) if self.has_room(0) else expressions.interpreted(self, word)
        self.nesting -= 2
        is_computed = type(word) is Brackets and value.kind in (None, int)
        return self.text(self.code.simple(value) if is_computed else value)

    def text(self, value: Val, convert: Callable[[Value], str] = key_text) -> Val:
        code = self.code
        if value.kind is str:
            return value
        if value.kind is int:
            return Val(self._digits(value, code.formatted([value])), str)
        general = code.call(convert, value)
        if not value.is_simple or value.kind is float:
            return Val(general, str)
        long = code.choice([self.is_small(value.node)], code.formatted([value]), general)
        general = code.choice(code.has_type(int, value), self._digits(value, long), general)
        return Val(code.choice(code.has_type(str, value), value, general), str)

    def _digits(self, integer: Val, otherwise: Node) -> Node:
        code = self.code
        if integer.is_constant or not integer.is_simple:
            return otherwise
        listed = [code.compare(integer, "<", len(DIGITS)), code.compare(integer, ">=", 0)]
        return code.choice(listed, code.item(DIGITS, integer), otherwise)

    def is_small(self, integer: Node) -> Node:
        """The test that a simple or a noted integer is small."""
        code = self.code
        again = code.name(integer.target.id) if type(integer) is ast.NamedExpr else integer
        tiny = [code.compare(integer, "<", _ONE_LIMB), code.compare(again, ">", -_ONE_LIMB)]
        small = code.compare(code.method(again, "bit_length"), "<", SMALL_BITS)
        return code.either(code.all_of(tiny), small)

    def concatenation(self, parts: Sequence[Expression]) -> Val:
        return self.joined(self.code.gather([partial(self.text_word, part) for part in parts]))

    def joined(self, pieces: Sequence[Val]) -> Val:
        code = self.code
        if len(pieces) == 1:
            return pieces[0]
        # Only two or more parts of unknown length can double a string, and so pass the size limit.
        long = [text for text in pieces if not _is_short(text.node)]
        if len(long) > _FEW_PARTS:
            return Val(code.call(joined, *pieces), str)
        if len(long) < 2:
            return Val(code.formatted(pieces), str)
        return self.size_checked(code.formatted(pieces))

    def size_checked(self, text: Node) -> Val:
        code = self.code
        computed, note = code.noted(text)
        short = code.compare(code.call(len, computed), "<", SHORT_PIECE)
        return Val(code.choice([short], note, code.call(checked_piece, "", note)), str)


def _is_short(text: Node) -> bool:
    """Whether a text is fixed or is that of a small integer."""
    if type(text) is ast.IfExp:
        return type(text.body) is ast.Subscript and type(text.orelse) is ast.JoinedStr
    return type(text) in (ast.Constant, ast.JoinedStr)
