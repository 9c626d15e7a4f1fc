"""Compiling `expr`.

A run of arithmetic is compiled up to three times over the same operands: on Python ints, on
floats, and through the general functions. Type tests choose among them.
"""

import ast
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from ...core.errors import IjuError
from ...values import as_list, to_text
from ..arithmetic import (
    BINARY,
    NUMBER_TYPES,
    SMALL_BITS,
    TESTS,
    UNARY,
    negation,
    normalized,
    same_text,
    settle,
    truth,
)
from ..builtins.catalog import load_builtin
from ..convert import parse_number
from ..evaluator import evaluate, value_of
from ..expr_parser import parse_expression
from ..syntax import Expression, Function, Joined, Literal, Operation, literal_text
from .code import Node, Val
from .inliners import MATHFUNC, Words, inlines, literal_texts

if TYPE_CHECKING:
    from .scripts import Compiler

# Operands are their places in a list, and an operation is its symbol followed by its operands.
Formula = Any

_LONGEST = 1500  # characters of an expression that is compiled; this bounds its depth
_ORDERINGS = ("==", "!=", "<", "<=", ">", ">=")
_LOGIC = ("!", "&&", "||", *TESTS)
_LONGEST_SHIFT = 64
_EXACT_FLOATS = 2**53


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
    result = _operand(c, tree)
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


def _operand(c: "Compiler", tree: Expression) -> Val:
    """A value whose spelling does not matter if it is a number."""
    if type(tree) is Literal:
        number = parse_number(tree.text) if len(tree.text) < SMALL_BITS // 4 else None
        if number is not None and number == number:
            return c.code.value(number)
    return c.word(tree)


def value(c: "Compiler", tree: Expression) -> Val:
    """The value of an operation or a function."""
    if type(tree) is Function:
        return c.named_call(tree.name, tree.arguments, True)
    assert type(tree) is Operation
    if tree.operator == "?":
        return _conditional(c, tree, lambda c, branch: c.word(branch))
    if tree.operator in _LOGIC:
        return flag(c, condition(c, tree))
    if _is_native(tree):
        return _Arithmetic(c, tree).value()
    operands = c.code.gather([partial(_operand, c, each) for each in tree.operands])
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
        return truth_of(c, _operand(c, tree))
    symbol, operands = tree.operator, tree.operands
    if symbol == "!":
        return truth_of(c, _operand(c, operands[0]), negated=True)
    if symbol in ("&&", "||"):
        test = condition(c, operands[0])
        branches = [
            lambda: Val(condition(c, operands[1]), bool),
            lambda: Val(c.code.node(symbol == "||"), bool),
        ]
        compiled = c.alternatives(*branches)
        return c.merge(test, *(compiled if symbol == "&&" else compiled[::-1])).node
    if symbol in _ORDERINGS and not (symbol in ("==", "!=") and any(map(_is_word, operands))):
        return _Arithmetic(c, tree).comparison()
    test = (_membership if symbol in ("in", "ni") else text_equality)(c, operands)
    return test if symbol in ("==", "eq", "in") else c.code.unary("not", test)


def _is_word(tree: Expression) -> bool:
    return type(tree) is Literal and parse_number(tree.text) is None


def text_equality(c: "Compiler", words: Words) -> Node:
    code = c.code
    a, b = code.gather(
        [partial(c.text_word if type(each) is Literal else c.simple_word, each) for each in words]
    )
    return code.choice(
        code.has_type(str, a, b), code.compare(a, "==", b), code.call(same_text, a, b)
    )


def _membership(c: "Compiler", words: Words) -> Node:
    try:
        listed = literal_text(words[1])
        members = None if listed is None else frozenset(as_list(listed))
    except IjuError:
        members = None
    if members is None:
        return c.code.call(TESTS["in"], *c.words(words))
    return c.code.compare(c.text_word(words[0]), "in", members)


def _is_native(tree: Expression) -> bool:
    """Whether Python's operator on small ints is Tcl's, and gives a result of modest size."""
    if type(tree) is not Operation or tree.operator in _LOGIC or tree.operator == "?":
        return False
    return tree.operator != "**" or literal_text(tree.operands[1]) in ("2", "3")


class _Arithmetic:
    def __init__(self, c: "Compiler", tree: Operation) -> None:
        self._c, self._code = c, c.code
        self._trees: list[Expression] = []
        self._shifts: list[int] = []
        self._formula = (tree.operator, *self._operands_of(tree))
        self._values = self._code.gather([partial(self._simple, each) for each in self._trees])

    def _simple(self, tree: Expression) -> Val:
        # A comparison with a word goes by the spelling of a number.
        spelled = self._formula[0] in _ORDERINGS[2:] and type(tree) is Literal
        operand = (
            self._c.word(tree) if spelled and not self._is_plain(tree) else _operand(self._c, tree)
        )
        return self._code.simple(operand, held=False)

    def _is_plain(self, tree: Expression) -> bool:
        """Whether a literal is an operand of arithmetic, rather than of the comparison itself."""
        return self._trees.index(tree) not in self._formula[1:]

    def _operands_of(self, tree: Operation) -> list[Formula]:
        formulas: list[Formula] = []
        for place, operand in enumerate(tree.operands):
            is_count = place == 1 and tree.operator in ("<<", ">>")
            if type(operand) is Operation and _is_native(operand) and not is_count:
                formulas.append((operand.operator, *self._operands_of(operand)))
                continue
            if is_count:
                self._shifts.append(len(self._trees))
            formulas.append(len(self._trees))
            self._trees.append(operand)
        return formulas

    def value(self) -> Val:
        code, formula = self._code, self._formula
        result = self._with_floats(formula, self._general(formula), lambda note: note)
        tests = self._integer_tests()
        if tests is None:
            return Val(result, float if self._is_float(formula, unknown=False) else None)
        native = self._native(formula, "//")
        if self._may_grow(formula):
            computed, note = code.noted(native)
            native = code.choice([self._c.is_small(computed)], note, code.call(settle, note))
            return Val(code.choice(tests, native, result))
        bounded = not tests or self._is_reduced(formula)
        return Val(code.choice(tests, native, result), int if bounded else None)

    def comparison(self) -> Node:
        code, (symbol, left, right) = self._code, self._formula
        result = code.call(TESTS[symbol], self._general(left), self._general(right))
        if (
            symbol not in ("==", "!=")
            and self._subtracts_exactly(left)
            and self._subtracts_exactly(right)
        ):
            result = self._with_floats(
                ("-", left, right), result, lambda d: code.compare(d, symbol, 0.0)
            )
        tests = self._integer_tests()
        if tests is None:
            return result
        native = code.compare(self._native(left, "//"), symbol, self._native(right, "//"))
        return code.choice(tests, native, result)

    def _general(self, formula: Formula) -> Node:
        if type(formula) is int:
            return self._values[formula].node
        symbol, *operands = formula
        function = UNARY[symbol] if len(operands) == 1 else BINARY[symbol]
        return self._code.call(function, *map(self._general, operands))

    def _native(self, formula: Formula, division: str) -> Node:
        if type(formula) is int:
            return self._values[formula].node
        code, symbol = self._code, formula[0]
        operands = [self._native(each, division) for each in formula[1:]]
        if len(operands) == 1:
            return code.unary(symbol, operands[0])
        if symbol == "/" and division == "/":
            operands[1] = code.either(operands[1], float("nan"))
        return code.binary(operands[0], division if symbol == "/" else symbol, operands[1])

    def _distinct(self) -> list[Val]:
        """The operands, with a variable that occurs twice only once."""
        seen: dict[object, Val] = {}
        for each in self._values:
            holder = each.node.value if type(each.node) is ast.Attribute else each.node
            seen.setdefault(holder.id if type(holder) is ast.Name else holder, each)
        return list(seen.values())

    def _integer_tests(self) -> list[Node] | None:
        code = self._code
        if any(each.kind is float or (each.kind is str) for each in self._values):
            return None
        tests = code.has_type(int, *self._distinct())
        for count in (self._values[place] for place in self._shifts):
            if not (count.is_constant and 0 <= count.constant <= _LONGEST_SHIFT):
                tests.append(code.compare(0, "<=", count, "<=", _LONGEST_SHIFT))
        return tests

    def _with_floats(self, formula: Formula, otherwise: Node, use: Callable[[Node], Node]) -> Node:
        """Try floats first. Whatever is amiss, a zero divisor included, shows as NaN."""
        code = self._code
        if not self._suits_floats(formula) or not self._is_float(formula, unknown=True):
            return otherwise
        tests = code.has_type(float, *[each for each in self._distinct() if each.kind is not int])
        computed, note = code.noted(self._native(formula, "/"))
        return code.choice([*tests, code.compare(computed, "==", note)], use(note), otherwise)

    def _is_float(self, formula: Formula, unknown: bool) -> bool:
        """Whether the result is a float, if operands of unknown type are or are not."""
        if type(formula) is int:
            return self._values[formula].kind is float or (
                unknown and not self._values[formula].kind
            )
        return any(self._is_float(each, unknown) for each in formula[1:])

    def _suits_floats(self, formula: Formula) -> bool:
        if type(formula) is int:
            return self._values[formula].kind is not str
        symbol, *operands = formula
        if len(operands) == 2 and not self._is_float(formula, unknown=True):
            return False
        return symbol in "+-*/" and all(map(self._suits_floats, operands))

    def _subtracts_exactly(self, formula: Formula) -> bool:
        """Whether a side of a comparison is the same number as a float."""
        if self._is_float(formula, unknown=True):
            return True
        constant = self._values[formula].constant if type(formula) is int else None
        return type(constant) is int and abs(constant) < _EXACT_FLOATS

    def _is_fixed(self, formula: Formula) -> bool:
        if type(formula) is int:
            return self._values[formula].is_constant
        return all(map(self._is_fixed, formula[1:]))

    def _is_reduced(self, formula: Formula) -> bool:
        """Whether a constant bounds the result, whatever the operands are."""
        bound = self._values[formula[-1]].constant if type(formula[-1]) is int else None
        return type(bound) is int and (formula[0] == "%" or (formula[0] == "&" and bound >= 0))

    def _may_grow(self, formula: Formula) -> bool:
        """Whether repeating it could make a number long. Adding a constant cannot."""
        if type(formula) is int or self._is_reduced(formula):
            return False
        symbol, *operands = formula
        if symbol in ("*", "**", "<<"):
            return True
        if symbol in "+-" and len(operands) == 2 and not any(map(self._is_fixed, operands)):
            return True
        deciding = {"%": operands[1:], "/": operands[:1], ">>": operands[:1]}.get(symbol, operands)
        return any(map(self._may_grow, deciding))


def _operator_command(symbol: str, c: "Compiler", words: Words, want: bool) -> Val | None:
    return value(c, Operation(symbol, *words)) if len(words) == 2 else None


for _symbol in (*BINARY, *TESTS):
    inlines(f"::tcl::mathop::{_symbol}")(partial(_operator_command, _symbol))


def _on_integers(name: str, count: int, native: Callable[..., object]) -> None:
    """Inline a function of `expr` for when its arguments are Python ints."""

    @inlines(MATHFUNC + name)
    def inline(c: "Compiler", words: Words, want: bool) -> Val | None:
        if len(words) != count:
            return None
        code, values = c.code, c.simple_words(words, held=False)
        tests = code.has_type(int, *values)
        general = code.call(load_builtin(MATHFUNC + name).function, *values)
        return Val(code.choice(tests, native(code, *values), general), None if tests else int)


_on_integers("abs", 1, lambda code, a: code.call(abs, a))
_on_integers("entier", 1, lambda code, a: a)
_on_integers("max", 2, lambda code, a, b: code.choice([code.compare(a, ">", b)], a, b))
_on_integers("min", 2, lambda code, a, b: code.choice([code.compare(a, "<", b)], a, b))
