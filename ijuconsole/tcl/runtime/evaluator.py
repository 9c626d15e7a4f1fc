"""Running a parsed script directly. What runs often is handed to the compiler."""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ...core.plumbing.limits import check_digits
from ...values import Value, as_list, to_text
from ...values.spliced import Spliced
from ..syntax.expr_parser import parse_expression
from ..syntax.parser import parse_script
from ..syntax.tree import (
    Brackets,
    Call,
    Expansion,
    Expression,
    Function,
    Joined,
    Literal,
    Malformed,
    Operation,
    Variable,
    cut_at_gaps,
    literal_text,
)
from .arithmetic import BINARY, TESTS, UNARY, normalized, truth
from .errors import FAILURES, TclError, tcl_error
from .shapes import on_integers
from .updates import extend

if TYPE_CHECKING:
    from ..interp import Interp

NEVER = sys.maxsize  # as `Interp.warm_up`
_REMEMBERED_SCRIPTS = 2000  # for each namespace
_LOOPS = frozenset({"while", "for", "foreach", "lmap", "dict"})
_SHORT_LIST = 100  # characters


def is_hot(interp: "Interp", notes: dict[object, Any], key: object) -> bool:
    """Count a run of something that has no valid unit, and say whether to compile it now."""
    count = notes.get(key, 0)
    if len(notes) > _REMEMBERED_SCRIPTS:  # a stream of new texts must not push out the units
        units = {key: note for key, note in notes.items() if type(note) is not int and note.valid}
        notes.clear()
        notes.update(units if len(units) < _REMEMBERED_SCRIPTS // 2 else ())
    count = notes[key] = count + 1 if type(count) is int else 1
    return bool(count > interp.warm_up)


def run_text(interp: "Interp", script: str | Call | tuple[Call, ...]) -> Value:
    """Run a script in the current frame, compiled if it runs often. A lone `Call` is a loop."""
    frame = interp.frame
    notes, key = frame.namespace.scripts, (script, frame.locals is None)
    note = notes.get(key, 0)  # a unit, or how often the script has been interpreted
    if type(note) is int or not note.valid:
        calls = parse_script(script) if isinstance(script, str) else script
        if not is_hot(interp, notes, key) and not isinstance(calls, Call):
            return run_calls(interp, calls)
        calls = [calls] if isinstance(calls, Call) else calls
        note = notes[key] = interp.compiler.compile_script(interp, frame, calls)
    return note.run(frame)


def run_calls(interp: "Interp", calls: Sequence[Call]) -> Value:
    # No result is kept meanwhile: a list that is held twice cannot be changed in place.
    for call in calls[:-1]:
        run_call(interp, call)
    return run_call(interp, calls[-1]) if calls else ""


def run_call(interp: "Interp", call: Call) -> Value:
    if call.name in _LOOPS and interp.compiles(_may_loop_long(call)):
        return run_text(interp, call)
    return interpret_call(interp, call)


def _may_loop_long(call: Call) -> bool:
    texts = [literal_text(word) for word in call.words]
    if len(texts) < 3 or texts[-1] is None:
        return False
    if call.name == "dict":
        return texts[1] == "for"
    if call.name in ("foreach", "lmap"):
        return any(text is None or len(text) > _SHORT_LIST for text in texts[2:-1:2])
    return True


def interpret_call(interp: "Interp", call: Call) -> Value:
    try:
        words: list[Value] = []
        for word in call.words:
            if type(word) is Literal:
                words.append(word.value)
            elif type(word) is Expansion:
                extend(words, as_list(value_of(interp, word.word)))
            elif type(word) is Joined and words and interp.splices(words[0]):
                template, gaps = cut_at_gaps(word)
                words.append(Spliced(template, tuple([value_of(interp, gap) for gap in gaps])))
            else:
                words.append(value_of(interp, word))
        if not words:
            return ""
        return interp.invoke(interp.frame.namespace, to_text(words.pop(0)), words)
    except FAILURES as failure:
        raise tcl_error(failure, call) from None


def value_of(interp: "Interp", node: Expression) -> Value:
    """The value of a word, or of a part of an expression."""
    if type(node) is Literal:
        return node.value
    if type(node) is Variable:
        key = None if node.index is None else to_text(value_of(interp, node.index))
        return interp.frame.read(node.name, key)
    if type(node) is Brackets:
        return run_calls(interp, node.commands)
    if type(node) is Operation:
        return _operate(interp, node)
    if type(node) is Joined:
        values = [value_of(interp, part) for part in node.parts]
        return followed_by(*values) if len(values) == 2 else joined(*values)
    if type(node) is Function:
        arguments = [value_of(interp, argument) for argument in node.arguments]
        return interp.invoke(interp.frame.namespace, node.name, arguments)
    assert type(node) is Malformed
    raise TclError(node.message)


def joined(*values: Value) -> str:
    """The values' texts in a row, unless that would pass the size limit."""
    texts = [value if type(value) is str else to_text(value) for value in values]
    check_digits(sum(map(len, texts)))
    return "".join(texts)


def followed_by(first: Value, second: Value) -> Value:
    """Two values joined. In the idiom `$list[set list {}]`, the first keeps its native form."""
    return first if second == "" else joined(first, second)


def _operate(interp: "Interp", node: Operation) -> Value:
    if type(first := node.operands[0]) is not Operation:
        return _apply(interp, node, value_of(interp, first))
    # A long sum leans to the left, so that side is walked by a loop.
    spine = [node]
    while type(first := spine[-1].operands[0]) is Operation:
        spine.append(first)
    value = value_of(interp, first)
    for operation in reversed(spine):
        value = _apply(interp, operation, value)
    return value


def _apply(interp: "Interp", node: Operation, first: Value) -> Value:
    symbol, operands = node.operator, node.operands
    if len(operands) == 1:
        return UNARY[symbol](first)
    if symbol in BINARY:
        return BINARY[symbol](first, value_of(interp, operands[1]))
    if symbol in TESTS:
        return int(TESTS[symbol](first, value_of(interp, operands[1])))
    if symbol == "?":
        return value_of(interp, operands[1 if truth(first) else 2])
    if symbol == "&&":
        return int(truth(first) and truth(value_of(interp, operands[1])))
    return int(truth(first) or truth(value_of(interp, operands[1])))


def evaluate(interp: "Interp", expression: Value) -> Value:
    """The result of `expr`. A text that has substitutions is compiled if it comes often."""
    if type(expression) is not str:
        if type(expression).__name__ in ("int", "mpz"):
            return expression
        expression = to_text(expression)
    if "$" not in expression and "[" not in expression:
        result = on_integers(expression)
        return interpret_expression(interp, expression) if result is None else result
    frame = interp.frame
    notes, key = frame.namespace.scripts, ("expr", expression, frame.locals is None)
    note = notes.get(key, 0)
    if type(note) is int or not note.valid:
        if not is_hot(interp, notes, key):
            return interpret_expression(interp, expression)
        note = notes[key] = interp.compiler.compile_expression(interp, frame, expression)
    return note.run(frame)


def interpret_expression(interp: "Interp", text: str) -> Value:
    result = value_of(interp, parse_expression(text))
    return result if type(result) is int else normalized(result)


def holds(interp: "Interp", condition: Value) -> bool:
    return truth(evaluate(interp, condition))
