"""Inlining branches, loops and `return`."""

import ast
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from ...values import as_dict, as_list, to_text
from ..runtime.clauses import SwitchOptions, if_clauses, loop_rows, loop_variables, switch_arms
from ..runtime.errors import BREAK, CONTINUE, RETURN, Break, Continue
from ..runtime.evaluator import holds
from ..runtime.frames import TailCall
from ..syntax.parser import parse_script
from ..syntax.tree import Call, Expansion, Expression, Literal, literal_text, split_element
from ..text.matching import glob_matcher
from . import expressions
from .code import Block, Node, Val, elements_of
from .inliners import Words, inlines, literal_texts

if TYPE_CHECKING:
    from .scripts import Compiler

# CPython allows 20 nested blocks. The unit, and the innermost command, may take the others.
MOST_BLOCKS = 12
Arm = tuple[Callable[[], Node] | None, str]


def _test(c: "Compiler", make: Callable[[], Node]) -> Node:
    """A condition, with its temporaries cleared before either branch runs."""
    with c.code.releasing() as held:
        test = make()
        if held:
            test = c.code.spill(Val(test), held=False).node
    return test


def _condition(c: "Compiler", text: str) -> Node:
    tree = expressions.parsed(text)
    if tree is None:
        return c.open_call(holds, c.unit.interp, text).node
    return expressions.condition(c, tree)


def _substituted_condition(c: "Compiler", word: Expression) -> Node:
    result = expressions.expr(c, [word], True)
    if result is None:
        return c.open_call(holds, c.unit.interp, c.word(word)).node
    return expressions.truth_of(c, result)


def _choose(c: "Compiler", arms: Sequence[Arm], want: bool) -> Val:
    """Run the body of the first arm whose test holds, or that has none."""
    make, body = arms[0] if arms else (None, "")
    if make is None:
        return c.script(parse_script(body), want)
    test = _test(c, make)
    then, otherwise = c.alternatives(
        partial(c.script, parse_script(body), want), partial(_choose, c, arms[1:], want)
    )
    if want:
        return c.merge(test, then, otherwise)
    c.code.branch(test, then[0], otherwise[0])
    return c.code.value("")


@inlines("if")
def if_(c: "Compiler", words: Words, want: bool) -> Val | None:
    texts = literal_texts(words[1:])
    if not texts or not c.has_room(len(words)):
        return None
    first = literal_text(words[0])
    arms: list[Arm] = [
        (None if test is None else partial(_condition, c, to_text(test)), to_text(body))
        for test, body in if_clauses([first or "", *texts])
    ]
    if first is None:
        arms[0] = partial(_substituted_condition, c, words[0]), arms[0][1]
    return _choose(c, arms, want)


@inlines("switch")
def switch(c: "Compiler", words: Words, want: bool) -> Val | None:
    texts = [literal_text(word) or "" for word in words]
    options = SwitchOptions(texts)
    place = options.count
    rest = literal_texts(words[place + 1 :])
    may_be_option = type(words[place]) is not Literal and "--" not in texts[:place]
    if rest is None or options.variables or (may_be_option and len(rest) > 1):
        return None
    arms = switch_arms(rest)
    if not c.has_room(len(arms)):
        return None
    code = c.code
    subject = code.spill(c.text_word(words[place]), held=False)

    def test(patterns: Sequence[str | None]) -> Node:
        if options.mode in ("", "-exact") and not options.nocase:
            if len(patterns) == 1:
                return code.compare(subject, "==", patterns[0])
            return code.compare(subject, "in", frozenset(patterns))
        if options.mode == "-glob" and not options.nocase and len(patterns) == 1:
            return code.call(glob_matcher(patterns[0]), subject)
        return code.call(options.matches_any, patterns, subject)

    tests = [None if None in patterns else partial(test, patterns) for patterns, _ in arms]
    return _choose(c, [(t, to_text(body)) for t, (_, body) in zip(tests, arms, strict=True)], want)


class Loop(NamedTuple):
    """What `continue` must run first, and the commands around that."""

    step: list[Call]
    calls: tuple[Call, ...]


@contextmanager
def _within(c: "Compiler", loop: Loop | None, blocks: int = 0) -> Iterator[Block]:
    """Around code that may not run, and in which `break` and `continue` mean `loop`."""
    outer, c.loop = c.loop, loop
    c.blocks += blocks
    with c.places.maybe(), c.code.block() as block:
        yield block
    c.blocks -= blocks
    c.loop = outer


@contextmanager
def enclosed(c: "Compiler", blocks: int, passes: Collection[int] = ()) -> Iterator[Block]:
    """Around code whose early ends are caught. Those of the codes that `passes` may be jumps."""
    may_return, loop = c.may_return, c.loop
    c.may_return &= RETURN in passes
    # A jump for `continue` runs the loop's step first, which would then be enclosed too.
    may_jump = BREAK in passes and CONTINUE in passes and loop is not None and not loop.step
    with _within(c, loop if may_jump else None, blocks) as block:
        yield block
    c.may_return = may_return


def _run(c: "Compiler", calls: Sequence[Call], results: Node | None, interpreted: bool) -> None:
    """Compile one turn of a loop's script, and add its result to any `results`."""
    with c.code.releasing():
        result = c.interpreted(calls) if interpreted else c.script(calls, results is not None)
        c.code.evaluate(result if results is None else c.code.method(results, "append", result))


def _protect(
    c: "Compiler",
    block: Block,
    calls: Sequence[Call],
    results: Node | None,
    *signals: type,
    names: Sequence[str] = (),
) -> None:
    """Emit a part of a loop that has open calls: they may end the unit's validity, or signal."""
    code = c.code
    with code.block() as otherwise:
        for name in names:  # which the loop has just set
            c.places.place(name, None, "set").report_write()
        _run(c, calls, results, interpreted=True)
    with code.block() as guarded:
        code.branch(c.valid(), block, otherwise)
    leave: Block = [ast.Break(**code.at)]
    code.attempt(guarded, *[(kind, leave if kind is Break else []) for kind in signals])


def _leave_unless(c: "Compiler", test: Node) -> None:
    c.code.branch(c.code.unary("not", test), [ast.Break(**c.code.at)])


def _repeat(c: "Compiler", test: str, body: list[Call], step: list[Call]) -> Val:
    code, open_calls = c.code, c.open_calls
    with _within(c, None, blocks=1) as head:
        _leave_unless(c, _test(c, partial(_condition, c, test)))
        assigned = set(c.places.assigned)
    c.places.assigned.update(assigned)
    with _within(c, Loop(step, code.site.calls), blocks=2) as turn:
        _run(c, body, None, interpreted=False)
    with _within(c, None, blocks=2) as tail:
        _run(c, step, None, interpreted=False)
    whole = head + turn + tail
    if c.open_calls > open_calls:
        with code.block() as otherwise:
            _leave_unless(c, code.call(holds, c.unit.interp, test))
        with code.block() as whole:
            code.branch(c.valid(), head, otherwise)
            _protect(c, turn, body, None, Break, Continue)
            if step:
                _protect(c, tail, step, None, Break)
    # Only a plain jump back makes CPython 3.11 specialize the code of a running loop.
    code.emit(ast.While, code.node(True), whole, [])
    return code.value("")


@inlines("while")
def while_(c: "Compiler", words: Words, want: bool) -> Val | None:
    texts = literal_texts(words)
    if texts is None or c.blocks >= MOST_BLOCKS:
        return None
    return _repeat(c, texts[0], parse_script(texts[1]), [])


@inlines("for")
def for_(c: "Compiler", words: Words, want: bool) -> Val | None:
    texts = literal_texts(words)
    if texts is None or c.blocks >= MOST_BLOCKS:
        return None
    start, test, step, body = texts
    c.script(parse_script(start), False)
    return _repeat(c, test, parse_script(body), parse_script(step))


def are_local(c: "Compiler", names: Sequence[str]) -> bool:
    """Whether all names are those of scalars that the unit holds, with no traces."""
    return not c.unit.in_namespace and all(
        "::" not in name and split_element(name)[1] is None and not c.is_traced(name)
        for name in names
    )


def _iterate(
    c: "Compiler", kinds: Sequence[tuple[str, type | None]], rows: Node, script: str, collect: bool
) -> Val:
    """A loop that sets variables from each of the `rows`. `kinds` has their names and types."""
    code, open_calls, body = c.code, c.open_calls, parse_script(script)
    results = code.spill(Val(code.list_of([]))).node if collect else None
    with _within(c, Loop([], ()), blocks=2) as turn:
        targets = [
            c.places.place(name, None, "set", reads=False).target(kind) for name, kind in kinds
        ]
        _run(c, body, results, interpreted=False)
    whole = turn
    if c.open_calls > open_calls:
        with code.block() as whole:
            _protect(c, turn, body, results, Break, Continue, names=[name for name, _ in kinds])
    target = targets[0] if len(targets) == 1 else code.tuple_of(targets)
    code.emit(ast.For, code.target(target), rows, code.filled(whole), [])
    return code.value("") if results is None else Val(results)


def _over_lists(command: str, c: "Compiler", words: Words, want: bool) -> Val | None:
    if literal_texts(words[::2]) is None or c.blocks >= MOST_BLOCKS:
        return None
    texts = [literal_text(word) or "" for word in words]
    groups = loop_variables(command, texts)
    names = [name for group in groups for name in group]
    if not are_local(c, names):
        return None
    code, widths = c.code, [len(group) for group in groups]
    collect = want and command == "lmap"
    if (fixed := literal_texts(words[1:-1:2])) and (table := list(loop_rows(widths, *fixed))):
        columns = list(zip(*table, strict=True))
        kinds = list(zip(names, map(_common_kind, columns), strict=True))
        return _iterate(c, kinds, code.node(table if names[1:] else columns[0]), texts[-1], collect)
    lists = c.words(words[1:-1:2])
    if len(names) == 1:
        rows = code.call(as_list, lists[0])
        if lists[0].is_simple:
            rows = code.choice(code.has_type(list, lists[0]), lists[0], rows)
    elif len(groups) == 1 and (row := elements_of(lists[0], len(names))):  # a way to assign
        rows = code.tuple_of([code.tuple_of(row)])
    else:
        rows = code.call(loop_rows, widths, *lists)
    return _iterate(c, [(name, None) for name in names], rows, texts[-1], collect)


def _common_kind(values: Sequence[object]) -> type | None:
    """Text gets no kind, since it may be a number that arithmetic should put in its place."""
    return int if all(type(value) is int for value in values) else None


for _command in ("foreach", "lmap"):
    inlines(_command)(partial(_over_lists, _command))


@inlines("dict for")
def dict_for(c: "Compiler", words: Words, want: bool) -> Val | None:
    texts = literal_texts(words[::2])
    names = [to_text(name) for name in as_list(texts[0])] if texts else []
    if not texts or len(names) != 2 or not are_local(c, names) or c.blocks >= MOST_BLOCKS:
        return None
    rows = c.code.method(c.code.call(as_dict, c.word(words[1])), "items")
    return _iterate(c, [(name, None) for name in names], rows, texts[1], collect=False)


@inlines("break")
def break_(c: "Compiler", words: Words, want: bool) -> Val | None:
    if c.loop is None:
        return None
    c.code.emit(ast.Break)
    return c.code.value("")


@inlines("continue")
def continue_(c: "Compiler", words: Words, want: bool) -> Val | None:
    if c.loop is None:
        return None
    step, calls = c.loop
    with c.code.inside(*calls), _within(c, None) as block:
        c.script(step, False)
    c.code.statements += block
    c.code.emit(ast.Continue)
    return c.code.value("")


@inlines("return")
def return_(c: "Compiler", words: Words, want: bool) -> Val | None:
    if len(words) > 1 or not c.may_return:
        return None
    c.return_(c.word(words[0]) if words else c.code.value(""))
    return c.code.value("")


@inlines("tailcall", takes_expansions=True)
def tailcall(c: "Compiler", words: Words, want: bool) -> Val | None:
    """Return the request, which a wrapper round the proc then carries out."""
    if not words or type(words[0]) is Expansion or not c.may_return:
        return None
    c.has_tail_call = c.reaches_caller = True
    request = c.code.call(TailCall, c.unit.home(), c.code.list_of(c.words(words)))
    c.return_(Val(request))
    return c.code.value("")
