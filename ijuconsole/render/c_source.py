"""A scaling formula as a C99 function.

The C relies on nothing that the standard leaves open: x is first given the exact-width type of the
work, constants take whatever type holds them, and no negative value is shifted.
"""

import re
import textwrap
from collections import Counter

from gmpy2 import mpq

from ..core.engineering.conversion import Conversion, Proof
from ..core.engineering.formulas import Formula
from ..core.engineering.scaling import Design, Scaling, Width, bits_needed
from ..core.engineering.staircase import Staircase
from ..core.errors import IjuError
from .numerals import brief, ppm

_WIDTHS = (8, 16, 32, 64)
_MOST_PROMOTED_BITS = 16  # C widens these types to int, so a cast must bring the sum back
_FACTOR_DIGITS = 20


def c_function(task: Scaling, design: Design, name: str) -> str:
    formula = design.formula
    working = _working_type(task)
    argument = _type_for(task.first, task.last)
    result = _type_for(formula.value(task.first), formula.value(task.last))
    suffix = "" if task.signed else "u"
    operand = "x" if argument == working else f"({working})x"
    total = f"{operand} * {formula.h}{suffix}"
    if formula.offset:
        total += _plus(formula.offset) + suffix
    if task.bits <= _MOST_PROMOTED_BITS:
        total = f"({working})({total})"
    body = [
        f"{working} sum = {total};",
        f"return ({result})({_quotient('sum', formula.k, task.signed, suffix)});",
    ]
    return _function(_comment(task, design), f"{result} {name}({argument} x)", body)


def c_conversion(task: Conversion, proof: Proof, name: str) -> str:
    formula = proof.formula
    body = _Body(task, formula)
    result = _type_for(formula.low, formula.high)
    last = f"return ({result}){body.operand(formula)};"
    head = f"{result} {name}({_type_for(task.first, task.last)} x)"
    return _function(_conversion_comment(task, proof), head, [*body.statements, last])


def _function(comment: list[str], head: str, body: list[str]) -> str:
    remarks = (f" * {line}".rstrip() for line in comment)
    lines = ["/*", *remarks, " */", head, "{", *(f"    {line}" for line in body), "}"]
    return "\n".join(["#include <stdint.h>", "", *lines])


def _working_type(task: Width) -> str:
    if task.bits > _WIDTHS[-1]:
        raise IjuError(
            f"C99 has no integer type of {task.bits} bits; -emit c needs -bits 64 or less"
        )
    return _type_name(task.bits, task.signed)


class _Body:
    """The statements that work out a formula. A part that is needed twice gets a variable."""

    def __init__(self, task: Width, formula: Formula) -> None:
        self.working = _working_type(task)
        self.narrow = task.bits <= _MOST_PROMOTED_BITS
        self.suffix = "" if task.signed or self.narrow else "u"
        self.x = "x" if _type_for(task.first, task.last) == self.working else f"({self.working})x"
        self.uses = Counter(each for part in set(formula.parts()) for each in part.operands)
        self.variables: dict[Formula, str] = {}
        is_constant = formula.symbol == "constant"
        self.statements = ["(void)x;"] if is_constant else []

    def operand(self, part: Formula, bare: tuple[str, ...] = ()) -> str:
        """As C that any operator may stand beside, unless its own is one of `bare`."""
        if not part.operands:
            return self.x if part.symbol == "x" else f"{part.low}{self.suffix}"
        if self.uses[part] > 1 or (self.uses[part] and _rounds_below_zero(part)):
            return self._variable(part)
        text = self._expression(part)
        return text if part.symbol in bare else f"({text})"

    def _variable(self, part: Formula) -> str:
        if not part.operands:
            return self.operand(part)
        if part not in self.variables:
            text = self._expression(part)
            self.variables[part] = name = f"t{len(self.variables) + 1}"
            cast = f"({self.working})({text})" if self.narrow else text
            self.statements.append(f"{self.working} {name} = {cast};")
        return self.variables[part]

    def _expression(self, part: Formula) -> str:
        symbol, left, right = part.symbol, part.operands[0], part.operands[-1]
        if symbol == "negative":
            return f"-{self.operand(right)}"
        if symbol == "/" and (dividend := _cut_toward_zero(left, right.low)):
            return f"{self.operand(dividend, ('*',))} / {right.low}"
        if _rounds_below_zero(part):
            top, k = self._variable(left), 1 << right.low if symbol == ">>" else right.low
            if symbol == "%":
                return f"{top} % {k} + ({top} % {k} < 0 ? {k} : 0)"
            return _quotient(top, k, True, "")
        if symbol == ">>":
            return f"{self.operand(left)} >> {right.low}"
        if symbol in ("+", "-"):
            first = self.operand(left, ("+", "-", "*", "/", "%", "<"))
            return f"{first} {symbol} {self.operand(right, ('*', '/', '%', '<'))}"
        text = f"{self.operand(left, ('*',))} {symbol} {self.operand(right, ('<',))}"
        return f"({self.working})({text})" if symbol == "<" else text


def _rounds_below_zero(part: Formula) -> bool:
    return part.symbol in ("/", "%", ">>") and part.operands[0].low < 0


def _cut_toward_zero(top: Formula, k: int) -> Formula | None:
    """The h*x in a top that is h*x + (k - 1)*(x < 0), which C's own division makes needless."""
    if top.symbol != "+" or top.operands[1].text("x") != f"{k - 1}*(x < 0)":
        return None
    return top.operands[0] if re.fullmatch(r"([0-9]+\*)?x", top.operands[0].text("x")) else None


def goal_text(task: Conversion) -> str:
    """What an exact formula equals."""
    line = line_text(task)
    return f"floor({line} + 1/2)" if task.mode == "round" else f"{task.mode}({line})"


def line_text(task: Conversion) -> str:
    return "X*x" if task.addend == 0 else "X*x + Y"


def _conversion_comment(task: Conversion, proof: Proof) -> list[str]:
    numbers = f"X = {brief(task.factor, _FACTOR_DIGITS)}"
    if task.addend != 0:
        numbers += f" and Y = {brief(task.addend, _FACTOR_DIGITS)}"
    rounding = ", in which / and >> round down" * any(
        map(_rounds_below_zero, proof.formula.parts())
    )
    worst = f"{brief(task.size(proof.worst))} from {line_text(task)}, at x = {proof.worst.x}"
    return [
        f"Computes {line_text(task)}, where {numbers}.",
        "",
        *textwrap.wrap(
            f"Formula:     {proof.formula.text('x')}{rounding}.", 90, subsequent_indent=" " * 13
        ),
        *_limits(task, "a value", worst),
        _verdict(proof.exact, goal_text(task)),
    ]


def _limits(task: Width, subject: str, worst: str) -> list[str]:
    return [
        f"Range:       {task.first} <= x <= {task.last}. Outside it {subject} may overflow.",
        f"Arithmetic:  {task.bits} bits, {'signed' if task.signed else 'unsigned'}.",
        f"Worst error: {worst}.",
    ]


def _verdict(exact: bool, goal: str) -> str:
    verdict = f"equals {goal} for every x" if exact else f"differs from {goal} for some x"
    return f"Result:      {verdict}."


def formula_text(formula: Staircase) -> str:
    """The formula as a person writes it."""
    if formula.offset == 0:
        return f"floor({formula.h}*x / {formula.k})"
    return f"floor(({formula.h}*x{_plus(formula.offset)}) / {formula.k})"


def _comment(task: Scaling, design: Design) -> list[str]:
    formula = design.formula
    worst = f"{brief(task.line.size(design.worst))} from X*x, at x = {design.worst.x}"
    miss = ppm(mpq(formula.h, formula.k), task.factor)
    return [
        f"Computes X*x as {formula_text(formula)}, where X = {brief(task.factor, _FACTOR_DIGITS)}.",
        "",
        *_limits(task, "the sum", worst),
        f"Ratio:       {formula.h}/{formula.k} misses X by {miss} ppm.",
        _verdict(task.is_exact(design), "floor(X*x + 1/2)" if task.rounding else "floor(X*x)"),
    ]


def _type_name(bits: int, signed: bool) -> str:
    width = next(width for width in _WIDTHS if width >= bits)
    return f"{'' if signed else 'u'}int{width}_t"


def _type_for(*values: int) -> str:
    signed = min(values) < 0
    return _type_name(max(bits_needed(value, signed) for value in values), signed)


def _plus(offset: int) -> str:
    return f" {'-' if offset < 0 else '+'} {abs(offset)}"


def _quotient(top: str, k: int, signed: bool, suffix: str) -> str:
    """floor(top/k). C's own division would cut a negative quotient toward zero."""
    if k == 1:
        return top
    if k.bit_count() == 1:
        shift = k.bit_length() - 1
        plain = f"{top} >> {shift}"
        return f"{top} < 0 ? ~(~{top} >> {shift}) : {plain}" if signed else plain
    return f"{top} / {k} - ({top} % {k} < 0)" if signed else f"{top} / {k}{suffix}"
