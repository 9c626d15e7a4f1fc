"""A scaling formula as a C99 function.

The C relies on nothing that the standard leaves open: x is first given the exact-width type of the
sum, constants take whatever type holds them, and no negative value is shifted.
"""

from gmpy2 import mpq

from ..core.engineering.scaling import Design, Scaling, bits_needed
from ..core.engineering.staircase import Staircase
from ..core.errors import IjuError
from .numerals import brief, ppm

_WIDTHS = (8, 16, 32, 64)
_MOST_PROMOTED_BITS = 16  # C widens these types to int, so a cast must bring the sum back
_FACTOR_DIGITS = 20


def c_function(task: Scaling, design: Design) -> str:
    if task.bits > _WIDTHS[-1]:
        raise IjuError(
            f"C99 has no integer type of {task.bits} bits; -emit c needs -bits 64 or less"
        )
    formula = design.formula
    working = _type_name(task.bits, task.signed)
    argument = _type_for(task.first, task.last)
    result = _type_for(formula.value(task.first), formula.value(task.last))
    suffix = "" if task.signed else "u"
    operand = "x" if argument == working else f"({working})x"
    total = f"{operand} * {formula.h}{suffix}"
    if formula.offset:
        total += _plus(formula.offset) + suffix
    if task.bits <= _MOST_PROMOTED_BITS:
        total = f"({working})({total})"
    return "\n".join(
        [
            "#include <stdint.h>",
            "",
            "/*",
            *(f" * {line}".rstrip() for line in _comment(task, design)),
            " */",
            f"{result} scale({argument} x)",
            "{",
            f"    {working} sum = {total};",
            f"    return ({result})({_quotient(formula.k, task.signed, suffix)});",
            "}",
        ]
    )


def formula_text(formula: Staircase) -> str:
    """The formula as a person writes it."""
    if formula.offset == 0:
        return f"floor({formula.h}*x / {formula.k})"
    return f"floor(({formula.h}*x{_plus(formula.offset)}) / {formula.k})"


def _comment(task: Scaling, design: Design) -> list[str]:
    formula = design.formula
    ideal = "floor(X*x + 1/2)" if task.rounding else "floor(X*x)"
    verdict = "equals {} for every x" if task.is_exact(design) else "differs from {} for some x"
    miss = ppm(mpq(formula.h, formula.k), task.factor)
    kind = "signed" if task.signed else "unsigned"
    return [
        f"Computes X*x as {formula_text(formula)}, where X = {brief(task.factor, _FACTOR_DIGITS)}.",
        "",
        f"Range:       {task.first} <= x <= {task.last}. Outside it the sum may overflow.",
        f"Arithmetic:  {task.bits} bits, {kind}.",
        f"Worst error: {brief(task.line.size(design.worst))} from X*x, at x = {design.worst.x}.",
        f"Ratio:       {formula.h}/{formula.k} misses X by {miss} ppm.",
        f"Result:      {verdict.format(ideal)}.",
    ]


def _type_name(bits: int, signed: bool) -> str:
    width = next(width for width in _WIDTHS if width >= bits)
    return f"{'' if signed else 'u'}int{width}_t"


def _type_for(*values: int) -> str:
    signed = min(values) < 0
    return _type_name(max(bits_needed(value, signed) for value in values), signed)


def _plus(offset: int) -> str:
    return f" {'-' if offset < 0 else '+'} {abs(offset)}"


def _quotient(k: int, signed: bool, suffix: str) -> str:
    """floor(sum/k). C's own division would cut a negative quotient toward zero."""
    if k == 1:
        return "sum"
    if k.bit_count() == 1:
        shift = k.bit_length() - 1
        return f"sum < 0 ? ~(~sum >> {shift}) : sum >> {shift}" if signed else f"sum >> {shift}"
    return f"sum / {k} - (sum % {k} < 0)" if signed else f"sum / {k}{suffix}"
