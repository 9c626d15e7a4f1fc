"""From a syntax tree to a formula."""

from collections.abc import Callable, Collection, Mapping

from ..plumbing import work
from ..reals.base import Number
from ..reals.functions import FUNCTIONS, whole
from ..reals.recognize import exact_form
from ..symbolic.formulas import (
    PRODUCT,
    SUM,
    Formula,
    K,
    NoFormula,
    X,
    apply,
    constant,
    is_rational_function,
    line_of,
    mentions,
    minus,
    negated,
    plus,
    polynomial,
    raised,
    substituted,
    times,
)
from .syntax import Node

Variables = Mapping[str, Formula]

_MOST_UNROLLED = 100_000


def is_infinity(tree: Node) -> bool:
    return tree.kind == "name" and tree.value == "inf"


class Reader:
    """`evaluate` gives the value of each part that has none of the variables.

    With `endless`, a formula in x may hold an endless sum, and one in k a product up to k.
    """

    def __init__(self, evaluate: Callable[[Node], Number], endless: bool = False) -> None:
        self._evaluate, self._endless = evaluate, endless
        self.valid_from: list[int] = []  # the formula is right for each k that has reached these

    def read(self, tree: Node, variables: Variables) -> Formula:
        if not _has_variable(tree, variables):
            return constant(exact_form(self._evaluate(tree), surds=False))
        kind, value = tree.kind, tree.value
        if kind == "name":
            return variables[value]
        if kind == "form" and value[0] in ("sum", "prod"):
            return self._repeated(tree, variables)
        if kind == "form":
            raise NoFormula(f"the variable may not stand inside {value[0]}")
        operands = [self.read(each, variables) for each in tree.operands]
        if kind == "chain":
            return _chain(value, operands)
        if kind == "prefix" and value in "+-":
            return negated(operands[0]) if value == "-" else operands[0]
        if kind in ("power", "factorial"):
            return apply("^" if kind == "power" else "!", *operands)
        least, most = FUNCTIONS[value].arity if value in FUNCTIONS else (0, 0)
        if not least <= len(operands) <= most:
            raise NoFormula("the variable may stand only under arithmetic and built-in functions")
        return apply(value, *operands)

    def _repeated(self, tree: Node, variables: Variables) -> Formula:
        (name, index), (low, high, body) = tree.value, tree.operands
        first = self.read(low, variables)
        if self._endless and name == "sum" and is_infinity(high) and K not in variables.values():
            first = (
                constant(whole(first.number, "the start of a sum")) if first.is_constant else first
            )
            if first.is_constant:
                return Formula(SUM, (first, self.read(body, {**variables, index: K})))
        elif not is_infinity(high):
            last = self.read(high, variables)
            if first.is_constant and last.is_constant:
                start, end = (int(whole(e.number, f"each end of a {name}")) for e in (first, last))
                if end - start < _MOST_UNROLLED:
                    work.expect((end - start) * 1e-4)
                    indices = map(constant, range(start, end + 1))
                    terms = [self.read(body, {**variables, index: k}) for k in indices]
                    return plus(*terms) if name == "sum" else times(*terms)
            elif self._endless and name == "prod" and X not in variables.values():
                self._wait_for(first, last)
                return _product_between(self.read(body, {**variables, index: X}), first, last)
        raise NoFormula(f"the variable may stand only in a {name} whose ends are fixed and near")

    def _wait_for(self, first: Formula, last: Formula) -> None:
        """The formula of a product holds only once its count of factors is not negative."""
        lines = [constant(n).integer for end in (first, last) for n in line_of(end) or ()]
        if len(numbers := [n for n in lines if n is not None]) < 4:
            raise NoFormula("each end of a product must be an integer that is linear in the index")
        slope, count = numbers[2] - numbers[0], numbers[3] - numbers[1] + 1
        if (slope, count) < (0, 0):
            raise NoFormula("a product must not shorten as the index rises")
        self.valid_from += [-(count // slope)] if slope else []


def _product_between(factor: Formula, first: Formula, last: Formula) -> Formula:
    """The product of a factor in x, by binomials and factorials."""
    count = plus(minus(last, first), constant(1))
    if not mentions(factor, X):
        return apply("^", factor, count)
    if factor.operation == "*":
        return times(*(_product_between(each, first, last) for each in factor.operands))
    if factor.operation == "^" and factor.operands[1].is_constant:
        return apply("^", _product_between(factor.operands[0], first, last), factor.operands[1])
    line = None if mentions(factor, K) else line_of(substituted(factor, X, K))
    if line is not None and line[0] != 0:
        slope, offset = map(constant, line)
        top = plus(last, times(offset, raised(slope, -1)))
        return times(apply("^", slope, count), apply("binomial", top, count), apply("!", count))
    if mentions(factor, K) or not is_rational_function(factor):
        raise NoFormula("the factors of a product up to the index must be a rational function")
    from ..symbolic.functions import factors_of

    return times(
        *(
            raised(
                apply(PRODUCT, first, last, *map(constant, coefficients))
                if len(coefficients) > 2
                else _product_between(polynomial(coefficients, X), first, last),
                exponent,
            )
            for coefficients, exponent in factors_of(factor)
            if coefficients != [1]
        )
    )


def _chain(symbols: tuple[str, ...], operands: list[Formula]) -> Formula:
    group = operands[:1]
    for symbol, operand in zip(symbols, operands[1:], strict=True):
        if symbol in ("%", "//"):
            group = [apply(symbol, times(*group), operand)]
        elif symbol in ("+", "*"):
            group.append(operand)
        elif symbol in ("-", "/"):
            group.append(negated(operand) if symbol == "-" else raised(operand, -1))
        else:
            raise NoFormula(f'the variable may not stand under "{symbol}"')
    return plus(*group) if symbols[0] in "+-" else times(*group)


def _has_variable(tree: Node, names: Collection[str]) -> bool:
    pending = [(tree, names)]
    while pending:
        node, names = pending.pop()
        if node.kind == "name" and node.value in names:
            return True
        inner = [(each, names) for each in node.operands]
        if node.kind == "form":
            for body in {"rootof": [0], "cflimit": [0, 1]}.get(node.value[0], [-1]):
                inner[body] = node.operands[body], set(names) - {node.value[1]}
        pending += inner
    return False
