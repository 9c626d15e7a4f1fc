"""Compiling a run of arithmetic, or a comparison of two.

It is compiled up to three times over the same operands: on Python ints, on floats, and through
the general functions. Type tests choose among them.
"""

import ast
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from ..runtime.arithmetic import BINARY, SMALL_BITS, TESTS, UNARY, float_power, settle
from ..syntax.tree import Expression, Literal, Operation, Variable, literal_text
from ..text.convert import parse_number
from .code import TEMPORARY, VARIABLE, Code, Node, Val
from .runtime import NATIVE, make_native

if TYPE_CHECKING:
    from .scripts import Compiler

# An operand is its place in a list, and an operation is its symbol followed by its operands.
Formula = Any

_LONGEST_SHIFT = 64
_EXACT_FLOATS = 2**53


def operand_value(c: "Compiler", tree: Expression) -> Val:
    """A value whose spelling does not matter if it is a number."""
    if type(tree) is Literal:
        number = parse_number(tree.text) if len(tree.text) < SMALL_BITS // 4 else None
        if number is not None and number == number:
            return c.code.value(number)
    return c.word(tree)


def _conversion(code: Code, value: Val) -> Node | None:
    """Code that puts a number in place of its text, in the variable or temporary that holds it."""
    node = value.node
    if value.kind is not None or not value.is_simple:
        return None
    if type(node) is ast.Name and node.id[0] in (VARIABLE, TEMPORARY):
        return ast.NamedExpr(code.target(node), code.item(NATIVE, node), **code.at)
    if type(node) is ast.Attribute and node.attr == "value":
        return code.call(make_native, node.value)
    return None


def integer_tests(code: Code, *values: Val) -> list[Node]:
    """The tests that simple values are `int`s, or have now been made so from their text."""
    tests = []
    for value in values:
        is_int = code.has_type(int, value)
        if converted := _conversion(code, value):
            became = code.all_of([*code.has_type(str, value), *code.has_type(int, converted)])
            is_int = [code.either(is_int[0], became)]
        tests += is_int
    return tests


def is_native(tree: Expression) -> bool:
    """Whether Python's operator on small ints is Tcl's, and gives a result of modest size."""
    if type(tree) is not Operation:
        return False
    if tree.operator == "**":
        return literal_text(tree.operands[1]) in ("2", "3") and not _has_power(tree.operands[0])
    return tree.operator in BINARY or tree.operator == "~"


def _has_power(tree: Expression) -> bool:
    return type(tree) is Operation and (
        tree.operator == "**" or any(map(_has_power, tree.operands))
    )


class Arithmetic:
    def __init__(self, c: "Compiler", tree: Operation) -> None:
        self._c, self._code = c, c.code
        self._trees: list[Expression] = []
        self._shifts: list[int] = []
        self._expects_numbers = tree.operator not in ("==", "!=") or any(
            map(is_native, tree.operands)
        )
        self._formula = (tree.operator, *self._operands_of(tree))
        self._values = self._code.gather(
            [partial(self._operand, i) for i in range(len(self._trees))]
        )

    def _operand(self, place: int) -> Val:
        value = operand_value(self._c, self._trees[place])
        if value.kind is str and not value.is_constant and self._expects_numbers:
            value = Val(self._code.item(NATIVE, value))
        return self._code.simple(value, held=False)

    def _spelled(self, formula: Formula) -> Node:
        """A side of a comparison. Against a word, a number is ordered by its spelling."""
        if type(formula) is int and type(tree := self._trees[formula]) is Literal:
            return self._code.node(tree.value)
        return self._general(formula)

    def _operands_of(self, tree: Operation) -> list[Formula]:
        formulas: list[Formula] = []
        for place, operand in enumerate(tree.operands):
            is_count = place == 1 and tree.operator in ("<<", ">>")
            if type(operand) is Operation and is_native(operand) and not is_count:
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
        result = code.call(TESTS[symbol], self._spelled(left), self._spelled(right))
        if (
            symbol not in ("==", "!=")
            and self._subtracts_exactly(left)
            and self._subtracts_exactly(right)
        ):
            result = self._with_floats(
                ("-", left, right),
                result,
                lambda d: code.compare(d, symbol, 0.0),
                mixes=all(
                    type(side) is int or self._is_float(side, False) for side in (left, right)
                ),
            )
        if type(left) is int and type(right) is int:
            result = self._mixed_comparison(symbol, result)
        tests = self._integer_tests()
        if tests is None:
            return result
        native = code.compare(self._native(left, "//"), symbol, self._native(right, "//"))
        return code.choice(tests, native, result)

    def _mixed_comparison(self, symbol: str, otherwise: Node) -> Node:
        """Python, like Tcl, compares an integer with a float exactly."""
        a, b = self._values
        if float not in (a.kind, b.kind) or str in (a.kind, b.kind):
            return otherwise
        tests = [self._is_machine_number(each) for each in (a, b) if each.kind is None]
        return self._code.choice(tests, self._code.compare(a, symbol, b), otherwise)

    def _is_machine_number(self, value: Val, bounded: bool = False) -> Node:
        code = self._code
        is_int = code.has_type(int, value)
        if bounded:
            is_int.append(code.compare(-_EXACT_FLOATS, "<", value, "<", _EXACT_FLOATS))
        return code.either(code.all_of(code.has_type(float, value)), code.all_of(is_int))

    def _general(self, formula: Formula) -> Node:
        if type(formula) is int:
            return self._converting(formula)
        symbol, *operands = formula
        function = UNARY[symbol] if len(operands) == 1 else BINARY[symbol]
        return self._code.call(function, *map(self._general, operands))

    def _converting(self, place: int) -> Node:
        """An operand that the test for integers did not reach, and so may still be text."""
        value = self._values[place]
        is_worthwhile = place and self._c.blocks and type(self._trees[place]) is Variable
        if is_worthwhile and (converted := _conversion(self._code, value)):
            return self._code.choice(self._code.has_type(str, value), converted, value)
        return value.node

    def _native(self, formula: Formula, division: str) -> Node:
        if type(formula) is int:
            return self._values[formula].node
        code, symbol = self._code, formula[0]
        operands = [self._native(each, division) for each in formula[1:]]
        if len(operands) == 1:
            return code.unary(symbol, operands[0])
        if symbol == "**" and division == "/":  # Python's own power could raise
            if self._values[formula[2]].constant != 2:
                return code.call(float_power, *operands)
            computed, note = code.noted(operands[0])
            return code.binary(computed, "*", note)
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
        if any(each.kind is float or each.kind is str for each in self._values):
            return None
        if self._expects_numbers or self._c.blocks:
            tests = integer_tests(code, *self._distinct())
        else:
            tests = code.has_type(int, *self._distinct())
        for count in (self._values[place] for place in self._shifts):
            if not (count.is_constant and 0 <= count.constant <= _LONGEST_SHIFT):
                tests.append(code.compare(0, "<=", count, "<=", _LONGEST_SHIFT))
        return tests

    def _with_floats(
        self, formula: Formula, otherwise: Node, use: Callable[[Node], Node], mixes: bool = True
    ) -> Node:
        """Try floats first. Whatever is amiss, a zero divisor included, shows as NaN."""
        code, unknown = self._code, [each for each in self._distinct() if each.kind is None]
        if mixes and self._suits_floats(formula, unknown=False):
            tests = [self._is_machine_number(each, bounded=True) for each in unknown]
        elif self._suits_floats(formula, unknown=True):
            tests = code.has_type(float, *unknown)
        else:
            return otherwise
        computed, note = code.noted(self._native(formula, "/"))
        return code.choice([*tests, code.compare(computed, "==", note)], use(note), otherwise)

    def _is_float(self, formula: Formula, unknown: bool) -> bool:
        """Whether the result is a float, if operands of unknown type are or are not."""
        if type(formula) is int:
            return self._values[formula].kind is float or (
                unknown and not self._values[formula].kind
            )
        return any(self._is_float(each, unknown) for each in formula[1:])

    def _suits_floats(self, formula: Formula, unknown: bool) -> bool:
        """Whether Python's operators give it, as a float. `unknown` is as for `_is_float`."""
        if not self._is_float(formula, unknown):
            return False
        if type(formula) is int:
            return True
        symbol, *operands = formula
        if symbol == "**":
            return self._suits_floats(operands[0], unknown)
        return symbol in "+-*/" and all(
            self._suits_floats(each, unknown) or self._is_modest_integer(each, unknown)
            for each in operands
        )

    def _is_modest_integer(self, formula: Formula, unknown: bool, depth: int = 2) -> bool:
        """Whether it is a sum or product of so few integers that a float can hold it."""
        if type(formula) is int:
            return self._values[formula].kind is int or not (unknown or self._values[formula].kind)
        return (
            depth > 0
            and formula[0] in ("+", "-", "*")
            and all(self._is_modest_integer(each, unknown, depth - 1) for each in formula[1:])
        )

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
