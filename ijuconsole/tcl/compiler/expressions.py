"""Compiling `expr`: its logic, its tests on strings, and its unbraced form."""

import ast
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from ...core.errors import IjuError
from ...values import as_list, to_text, to_texts
from ...values.text import same_text
from ..runtime.arithmetic import BINARY, NUMBER_TYPES, TESTS, negation, normalized, truth
from ..runtime.evaluator import evaluate, interpret_expression, value_of
from ..syntax.expr_parser import parse_expression
from ..syntax.tree import Expression, Function, Joined, Literal, Operation, literal_text
from ..text.convert import parse_number
from .code import Node, Val
from .formulas import Arithmetic, is_native, operand_value
from .inliners import Words, inlines, literal_texts

if TYPE_CHECKING:
    from .scripts import Compiler

_LONGEST = 1500  # characters of an expression that is compiled; this bounds its depth
_SHORT_WORD = 20  # a literal this short that spells an integer has that as its value
_ORDERINGS = ("==", "!=", "<", "<=", ">", ">=")
_LOGIC = ("!", "&&", "||", *TESTS)


def parsed(text: str) -> Expression | None:
    try:
        return parse_expression(text) if len(text) < _LONGEST else None
    except IjuError:
        return None


def interpreted(c: "Compiler", tree: Expression) -> Val:
    return c.open_call(value_of, c.unit.interp, tree)


@inlines("expr")
def expr(c: "Compiler", words: Words, want: bool = True) -> Val | None:
    texts = literal_texts(words)
    if texts is None:
        return _unbraced(c, words)
    tree = parsed(" ".join(texts))
    return None if tree is None else _result(c, tree)


def whole(c: "Compiler", text: str) -> Val:
    tree = parsed(text)
    return (
        c.open_call(interpret_expression, c.unit.interp, text) if tree is None else _result(c, tree)
    )


def _unbraced(c: "Compiler", words: Words) -> Val | None:
    """Substituting a number into an expression's text is the same as making it an operand."""
    parts: list[Expression] = []
    for word in words:
        parts += [Literal(" "), *(word.parts if type(word) is Joined else [word])]
    texts = [literal_text(part) for part in parts]
    if any(mark in text for text in texts if text for mark in '$["{\\'):
        return None
    tree = parsed("".join(f"${{\0{i}}}" if text is None else text for i, text in enumerate(texts)))
    if tree is None:
        return None
    values = c.simple_words(parts[1:], held=False)
    operands = {f"\0{i}": each for i, each in enumerate(values, 1) if texts[i] is None}
    code = c.code

    def direct() -> Val:
        c.operands = operands
        result = _result(c, tree)
        c.operands = {}
        return result

    unknown = [each for each in operands.values() if each.kind not in (int, float)]
    if not unknown:
        return direct()
    numeric = [code.compare(code.call(type, each), "in", NUMBER_TYPES) for each in unknown]
    textual = partial(c.open_call, _evaluate_joined, c.unit.interp, *values)
    return c.merge(code.all_of(numeric), *c.alternatives(direct, textual))


def _evaluate_joined(interp: Any, *parts: object) -> object:
    return evaluate(interp, "".join(map(to_text, parts)))


def _result(c: "Compiler", tree: Expression) -> Val:
    """The value of a whole expression, in which a number takes its usual form."""
    if type(tree) is Operation:
        return _conditional(c, tree, _result) if tree.operator == "?" else value(c, tree)
    result = operand_value(c, tree)
    if _is_word(tree):
        return result
    if result.kind is int or (
        result.kind is float and (result.is_constant or type(tree) is Function)
    ):
        return result
    result = c.code.simple(result)
    return Val(c.code.choice(c.code.has_type(int, result), result, c.code.call(normalized, result)))


def _conditional(
    c: "Compiler", tree: Operation, make: "Callable[[Compiler, Expression], Val]"
) -> Val:
    test, *branches = tree.operands
    return c.merge(condition(c, test), *c.alternatives(*[partial(make, c, b) for b in branches]))


def value(c: "Compiler", tree: Expression) -> Val:
    """The value of an operation or a function."""
    if type(tree) is Function:
        return c.named_call(tree.name, tree.arguments, True)
    assert type(tree) is Operation
    if tree.operator == "?":
        return _conditional(c, tree, lambda c, branch: c.word(branch))
    if tree.operator in _LOGIC:
        return flag(c, condition(c, tree))
    if is_native(tree):
        return Arithmetic(c, tree).value()
    operands = c.code.gather([partial(operand_value, c, each) for each in tree.operands])
    return Val(c.code.call(BINARY[tree.operator], *operands))


def flag(c: "Compiler", test: Node) -> Val:
    """A Python truth value as a Tcl one."""
    return Val(c.code.choice([test], 1, 0), int)


def truth_of(c: "Compiler", result: Val, negated: bool = False) -> Node:
    code, node = c.code, result.node
    if type(node) is ast.IfExp and (Val(node.body).constant, Val(node.orelse).constant) == (1, 0):
        node = node.test
    elif result.kind is not int:
        result = code.simple(result, held=False)
        general = (
            code.unary("not", code.call(negation, result)) if negated else code.call(truth, result)
        )
        node = code.choice(code.has_type(int, result), result, general)
    return code.unary("not", node) if negated else node


def condition(c: "Compiler", tree: Expression) -> Node:
    """Code whose Python truth is the expression's."""
    if type(tree) is not Operation or tree.operator not in _LOGIC:
        return truth_of(c, operand_value(c, tree))
    symbol, operands = tree.operator, tree.operands
    if symbol == "!":
        return truth_of(c, operand_value(c, operands[0]), negated=True)
    if symbol in ("&&", "||"):
        test = condition(c, operands[0])
        branches = [
            lambda: Val(condition(c, operands[1]), bool),
            lambda: Val(c.code.node(symbol == "||"), bool),
        ]
        compiled = c.alternatives(*branches)
        return c.merge(test, *(compiled if symbol == "&&" else compiled[::-1])).node
    if symbol in _ORDERINGS and not (symbol in ("==", "!=") and any(map(_is_word, operands))):
        return Arithmetic(c, tree).comparison()
    test = (_membership if symbol in ("in", "ni") else text_equality)(c, operands)
    return test if symbol in ("==", "eq", "in") else c.code.unary("not", test)


def _is_word(tree: Expression) -> bool:
    return type(tree) is Literal and parse_number(tree.text) is None


def text_equality(c: "Compiler", words: Words) -> Node:
    code = c.code
    a, b = code.gather(
        [partial(c.text_word if type(each) is Literal else c.simple_word, each) for each in words]
    )
    result = code.call(same_text, a, b)
    if a.kind is not str and type(fixed := words[1]) is Literal and len(fixed.text) < _SHORT_WORD:
        number = fixed.value if type(fixed.value) is int else None
        result = code.choice(code.has_type(int, a), code.compare(a, "==", number), result)
        if not fixed.text:
            result = code.choice(code.has_type(list, a), code.unary("not", a), result)
    return code.choice(code.has_type(str, a, b), code.compare(a, "==", b), result)


def _membership(c: "Compiler", words: Words) -> Node:
    try:
        listed = literal_text(words[1])
        members = None if listed is None else frozenset(to_texts(as_list(listed)))
    except IjuError:
        members = None
    if members is None:
        return c.code.call(TESTS["in"], *c.words(words))
    return c.code.compare(c.text_word(words[0]), "in", members)


def _operator_command(symbol: str, c: "Compiler", words: Words, want: bool) -> Val | None:
    return value(c, Operation(symbol, *words)) if len(words) == 2 else None


for _symbol in (*BINARY, *TESTS):
    inlines(f"::tcl::mathop::{_symbol}")(partial(_operator_command, _symbol))
