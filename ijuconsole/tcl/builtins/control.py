"""Branches, loops and evaluation. The compiler inlines most of these when their words are fixed."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ...values import Value, to_text
from ..runtime.clauses import (
    FOREACH_USAGE,
    SWITCH_USAGE,
    SwitchOptions,
    if_clauses,
    loop_rows,
    loop_variables,
    switch_arms,
)
from ..runtime.errors import BREAK, CONTINUE, Break, Continue, Signal
from ..runtime.evaluator import evaluate, holds, is_hot, joined, value_of
from ..runtime.trail import UPLEVEL_BODY
from ..syntax.parser import parse_template
from ..syntax.tree import Word
from ..text.convert import pick_option, wrong_args
from .lists import concat
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp

_SUBSTITUTIONS = {"-nobackslashes": "\\", "-nocommands": "[", "-novariables": "$"}
_UPLEVEL_USAGE = "?level? command ?arg ...?"


@builtin("if", "expr ?then? body ?elseif expr ?then? body ...? ?else? ?body?")
def if_(interp: "Interp", *words: Value) -> Value:
    """Run the body of the first condition that holds."""
    for condition, body in if_clauses(words):
        if condition is None or holds(interp, condition):
            return interp.run(body)
    return ""


@builtin("switch", SWITCH_USAGE)
def switch(interp: "Interp", *words: Value) -> Value:
    """Run the body of the first pattern that matches."""
    options = SwitchOptions(words)
    text = to_text(words[options.count])
    for patterns, body in switch_arms(words[options.count + 1 :]):
        for pattern in patterns:
            if pattern is None or options.matches(pattern, text):
                if options.variables:
                    _store_match(interp, options, pattern, text)
                return interp.run(body)
    return ""


def _store_match(interp: "Interp", options: SwitchOptions, pattern: str | None, text: str) -> None:
    from ..regexp import compile_regex

    spans = () if pattern is None else compile_regex(pattern, options.nocase).search(text) or ()
    if (name := options.variables.get("-indexvar")) is not None:
        interp.set_var(name, [[start, end - 1] if end > 0 else [-1, -1] for start, end in spans])
    if (name := options.variables.get("-matchvar")) is not None:
        interp.set_var(name, [text[start:end] for start, end in spans])


def _run_turn(interp: "Interp", body: Value) -> bool:
    """Run the body of a loop, and say whether the loop goes on."""
    try:
        interp.run(body)
    except Break:
        return False
    except Continue:
        pass
    return True


@builtin("while", "test command")
def while_(interp: "Interp", test: Value, body: Value) -> Value:
    """Repeat a body as long as a condition holds."""
    while holds(interp, test) and _run_turn(interp, body):
        pass
    return ""


@builtin("for", "start test next command")
def for_(interp: "Interp", start: Value, test: Value, step: Value, body: Value) -> Value:
    """Run a start script, then repeat a body and a next script as long as a condition holds."""
    interp.run(start)
    while holds(interp, test) and _run_turn(interp, body):
        try:
            interp.run(step)
        except Break:
            break
    return ""


def iterate(
    interp: "Interp",
    names: Sequence[str],
    rows: Iterable[Sequence[Value]],
    body: Value,
    results: list[Value] | None = None,
) -> None:
    """Run a body with each row of values in the variables, and collect any `results`."""
    for row in rows:
        for name, value in zip(names, row, strict=True):
            interp.set_var(name, value)
        try:
            if results is None:
                interp.run(body)
            else:
                results.append(interp.run(body))
        except Break:
            return
        except Continue:
            pass


def _over_lists(
    interp: "Interp", command: str, words: Sequence[Value], results: list[Value] | None
) -> None:
    groups = loop_variables(command, words)
    rows = loop_rows([len(group) for group in groups], *words[1:-1:2])
    iterate(interp, [name for group in groups for name in group], rows, words[-1], results)


@builtin("foreach", FOREACH_USAGE)
def foreach(interp: "Interp", *words: Value) -> Value:
    """Run a body for each element of one or more lists."""
    _over_lists(interp, "foreach", words, None)
    return ""


@builtin("lmap", FOREACH_USAGE)
def lmap(interp: "Interp", *words: Value) -> Value:
    """Run a body for each element of one or more lists, and list its results."""
    results: list[Value] = []
    _over_lists(interp, "lmap", words, results)
    return results


@builtin("break")
def break_(interp: "Interp") -> Value:
    """Leave the innermost loop."""
    raise Break(BREAK, 0, "", {})


@builtin("continue")
def continue_(interp: "Interp") -> Value:
    """Go on with the next turn of the innermost loop."""
    raise Continue(CONTINUE, 0, "", {})


def script_of(words: Sequence[Value]) -> Value:
    return words[0] if len(words) == 1 else concat(*words)


@builtin("eval", "arg ?arg ...?")
def eval_(interp: "Interp", first: Value, *rest: Value) -> Value:
    """Join the arguments into a script, and run it."""
    return interp.run_in(interp.frame, concat(first, *rest) if rest else first, '"eval" body')


def _is_no_level(word: Value) -> bool:
    if type(word) is str:
        return word.lstrip()[:1].isalpha()
    return type(word) is list and len(word) > 1


@builtin("uplevel", _UPLEVEL_USAGE)
def uplevel(interp: "Interp", first: Value, *rest: Value) -> Value:
    """Run a script among the variables of a caller."""
    if not rest and interp.frame.caller and _is_no_level(first):
        return interp.run_in(interp.frame.caller, first, UPLEVEL_BODY)
    frame = interp.frame.up(first)
    if frame is None:
        frame, rest = interp.frame.parent(), (first, *rest)
    elif not rest:
        raise wrong_args(f"uplevel {_UPLEVEL_USAGE}")
    return interp.run_in(frame, script_of(rest), UPLEVEL_BODY)


@builtin("expr", "arg ?arg ...?")
def expr(interp: "Interp", first: Value, *rest: Value) -> Value:
    """Evaluate an expression of integers, doubles and strings; see calc for exact arithmetic."""
    return evaluate(interp, concat(first, *rest) if rest else first)


@builtin("subst", "?-nobackslashes? ?-nocommands? ?-novariables? string")
def subst(interp: "Interp", first: Value, *rest: Value) -> Value:
    """Substitute variables, commands and backslashes in a text."""
    words = (first,) if type(first) is str and not rest else tuple(map(to_text, (first, *rest)))
    frame = interp.frame
    notes, key = frame.namespace.scripts, ("subst", words, frame.locals is None)
    note = notes.get(key, 0)
    if type(note) is int or not note.valid:
        parts = template_parts(words)
        if not is_hot(interp, notes, key):
            return _substitute(interp, parts)
        note = notes[key] = interp.compiler.compile_template(interp, frame, parts)
    return note.run(frame)


def template_parts(words: Sequence[str]) -> list[Word]:
    """The parts of the text that follows the options of `subst`."""
    disabled = {pick_option(option, _SUBSTITUTIONS) for option in words[:-1]}
    active = "".join(mark for option, mark in _SUBSTITUTIONS.items() if option not in disabled)
    return parse_template(words[-1], active)


def _substitute(interp: "Interp", parts: Sequence[Word]) -> Value:
    values = []
    for part in parts:
        try:
            values.append(value_of(interp, part))
        except Break:
            break
        except Continue:
            pass
        except Signal as signal:
            values.append(signal.value)
    return joined(*values)
