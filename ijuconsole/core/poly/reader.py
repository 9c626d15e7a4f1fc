"""Reading functions of x, and continued fractions of polynomials, in the grammar of `calc`."""

import operator
from collections.abc import Callable
from functools import cache

from flint import fmpq_poly
from gmpy2 import mpq

from ..errors import IjuError, excerpt
from ..notation.brackets import group_start, split_terms
from ..notation.expressions import evaluate, parse
from ..notation.literals import plain_text
from ..notation.syntax import Node, NotAnExpression
from ..reals.recognize import exact_form
from .functions import Function
from .polycf import Operand, PolyFraction
from .polynomials import X, constant

_OPERATORS: dict[str, Callable[[Function, Function], Function]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


def read_function(text: str) -> Function:
    """An expression in x with + - * /, whole powers, and perhaps one square root."""
    try:
        return _function(parse(text))
    except NotAnExpression as error:
        raise IjuError(f'expected a function of x but got "{excerpt(text)}": {error}') from None


def read_operand(text: str) -> Operand:
    """Terms, as a list or in brackets, perhaps with a repeating group; or else one function."""
    text = plain_text(text).strip()
    words = split_terms(text[1:-1] if text.startswith("[") and text.endswith("]") else text)
    if not words:
        raise IjuError("a continued fraction needs at least one term")
    if group_start(words[-1]) == 0:
        period = _read_terms(split_terms(words[-1][1:-1]))
        if not period:
            raise IjuError("the repeating group is empty")
        return PolyFraction(_read_terms(words[:-1]), period)
    if len(words) == 1:
        return read_function(words[0])
    return PolyFraction(_read_terms(words))


def _read_terms(words: list[str]) -> list[fmpq_poly]:
    return list(map(cache(read_polynomial), words))


def read_polynomial(text: str) -> fmpq_poly:
    function = read_function(text)
    if not function.is_polynomial:
        raise IjuError(f'the term "{excerpt(text)}" is not a polynomial')
    return function.a


def _function(node: Node) -> Function:
    if not _mentions_x(node):
        return Function(constant(_rational(node)))
    if node.kind == "name":
        return Function(X)
    if node.kind == "power":
        return _function(node.operands[0]) ** _exponent(node.operands[1])
    if node.kind == "prefix" and node.value in "+-":
        operand = _function(node.operands[0])
        return -operand if node.value == "-" else operand
    if node.kind == "call" and node.value == "sqrt" and len(node.operands) == 1:
        return _function(node.operands[0]).sqrt()
    if node.kind != "chain" or not set(node.value) <= set(_OPERATORS):
        raise NotAnExpression("x may stand only under + - * / ^ and sqrt")
    result = _function(node.operands[0])
    for symbol, each in zip(node.value, node.operands[1:], strict=True):
        result = _OPERATORS[symbol](result, _function(each))
    return result


def _mentions_x(node: Node) -> bool:
    pending = [node]
    while pending:
        node = pending.pop()
        if node.kind == "name" and node.value == "x":
            return True
        pending += node.operands
    return False


def _rational(node: Node) -> mpq:
    number = exact_form(evaluate(node))
    if not isinstance(number, mpq):
        raise NotAnExpression("its coefficients and exponents must be rational")
    return number


def _exponent(node: Node) -> int:
    if _mentions_x(node) or (exponent := _rational(node)).denominator != 1:
        raise NotAnExpression("an exponent must be an integer")
    return int(exponent)
