"""The value of a `calc` expression."""

import operator
from collections.abc import Callable, Collection, Mapping
from functools import partial

from gmpy2 import mpq

from ..errors import IjuError, did_you_mean, excerpt
from ..interval import Interval
from ..pairing import in_pairs
from ..rationals import quick_rational
from ..reals import arithmetic, functions
from ..reals.base import Number, Real, as_number
from ..reals.constants import CONSTANTS
from ..reals.decide import FIRST_BITS, compare, enclose, sign
from ..reals.partial import Partial
from .brackets import parse_sequence
from .literals import NUMBER, literal_value
from .syntax import Node, NotAnExpression, parse_tokens, tokenize

Values = Mapping[str, Number]

# Each takes 0 and the sign of left - right.
_COMPARISONS = {
    "<": operator.gt,
    "<=": operator.ge,
    ">": operator.lt,
    ">=": operator.le,
    "==": operator.eq,
    "!=": operator.ne,
}
_OTHER_NAMES = {
    "ln": "log",
    "ceiling": "ceil",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
}


def parse(text: str, variables: Collection[str] = ()) -> Node:
    """The tree of an expression, in which `$name` may stand for each of `variables`."""
    return parse_tokens(tokenize(text, variables))


def evaluate(tree: Node, values: Values | None = None) -> Number:
    return _EVALUATORS[tree.kind](tree, values or {})


def _number(node: Node, values: Values) -> Number:
    quick = quick_rational(node.value)
    if quick is not None:
        return quick
    literal = NUMBER.fullmatch(node.value)
    assert literal is not None
    return literal_value(literal)


def _name(node: Node, values: Values) -> Number:
    name = node.value
    if name in values:
        return as_number(values[name])
    if name in CONSTANTS:
        return CONSTANTS[name]
    if name in functions.FUNCTIONS:
        raise NotAnExpression(f"the function {name} needs parentheses: {name}(...)")
    raise NotAnExpression(f'unknown name "{excerpt(name)}"{did_you_mean(name.lower(), CONSTANTS)}')


def _call(node: Node, values: Values) -> Number:
    name = node.value
    if name not in functions.FUNCTIONS:
        if name in CONSTANTS:
            raise NotAnExpression(f"there is no implicit multiplication: write {name}*(...)")
        hint = did_you_mean(_OTHER_NAMES.get(name, name.lower()), functions.FUNCTIONS)
        raise NotAnExpression(f'unknown function "{excerpt(name)}"{hint}')
    function, arity = functions.FUNCTIONS[name]
    if arity not in (None, len(node.operands)):
        wanted = "one argument" if arity == 1 else f"{arity} arguments"
        note = " (a comma separates arguments)" if arity == 1 else ""
        raise NotAnExpression(f"{name} takes {wanted}, not {len(node.operands)}{note}")
    return function(*[evaluate(operand, values) for operand in node.operands])


def _prefix(node: Node, values: Values) -> Number:
    operand = evaluate(node.operands[0], values)
    if node.value == "!":
        return mpq(not _is_true(operand))
    return -operand if node.value == "-" else operand


def _is_true(x: Number) -> bool:
    return sign(x, "whether a condition holds") != 0


def _give_or_take(middle: Number, radius: Number) -> Number:
    if sign(radius) < 0:
        raise IjuError("the number after +/- must not be negative")
    if isinstance(radius, Real):
        radius = enclose(radius, FIRST_BITS).hi
    return arithmetic.add(middle, Partial(Interval(-radius, radius))) if radius else middle


_ARITHMETIC: dict[str, Callable[[Number, Number], Number]] = {
    "*": arithmetic.multiply,
    "/": arithmetic.divide,
    "%": functions.modulo,
    "+/-": _give_or_take,
}


def _chain(node: Node, values: Values) -> Number:
    first = node.value[0]
    if first in ("&&", "||"):
        for operand in node.operands:
            if _is_true(evaluate(operand, values)) == (first == "||"):
                return mpq(first == "||")
        return mpq(first == "&&")
    if first in ("+", "-"):
        terms = [evaluate(operand, values) for operand in node.operands]
        signed = zip(("+", *node.value), terms, strict=True)
        return in_pairs(
            arithmetic.add, [term if symbol == "+" else -term for symbol, term in signed]
        )
    left = evaluate(node.operands[0], values)
    for symbol, operand in zip(node.value, node.operands[1:], strict=True):
        right = evaluate(operand, values)
        if symbol in _ARITHMETIC:
            left = _ARITHMETIC[symbol](left, right)
        elif compare(left, right, partial(_COMPARISONS[symbol], 0)):
            left = right  # a < b < c means a < b && b < c
        else:
            return mpq(0)
    return left if first in _ARITHMETIC else mpq(1)


def _power(node: Node, values: Values) -> Number:
    base, exponent = node.operands
    return arithmetic.power(evaluate(base, values), evaluate(exponent, values))


_EVALUATORS: dict[str, Callable[[Node, Values], Number]] = {
    "number": _number,
    "name": _name,
    "variable": _name,
    "value": lambda node, _: node.value,
    "bracket": lambda node, _: parse_sequence(node.value, evaluate).value(),
    "call": _call,
    "prefix": _prefix,
    "factorial": lambda node, values: functions.factorial(evaluate(node.operands[0], values)),
    "power": _power,
    "chain": _chain,
}
