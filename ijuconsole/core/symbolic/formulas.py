"""An expression in k or x that is closed: all else in it has been worked out to numbers.

Sums, rules and equations are judged by the form of such an expression, and keep it.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from gmpy2 import mpq

from ..errors import IjuError
from ..pairing import in_pairs
from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from ..rationals import height
from ..reals import applying, arithmetic, functions
from ..reals.base import ONE, ZERO, Number, Real, as_number
from ..reals.functions.discrete import factorial, floor_divide, modulo, whole
from ..reals.nodes import E


class Formula(NamedTuple):
    """A constant, a variable, or an operation: + and * on any number of operands, ^, or a function.

    A difference is a sum with a factor -1, and a quotient a product with a power -1.
    """

    operation: str  # empty for a constant, and the name of a variable
    operands: tuple["Formula", ...] = ()
    number: Number = ZERO  # of a constant

    @property
    def is_constant(self) -> bool:
        return not self.operation

    @property
    def rational(self) -> mpq | None:
        return self.number if not self.operation and isinstance(self.number, mpq) else None

    @property
    def integer(self) -> int | None:
        number = self.rational
        return int(number) if number is not None and number.denominator == 1 else None


class NoFormula(IjuError):
    """The variable stands where the form of the expression tells nothing."""


K, X = Formula("k"), Formula("x")
SUM = "sum"  # the operation of an endless sum in x, on the first k and the term
# The product of a polynomial over a range: on its two ends, and the coefficients from the lowest.
PRODUCT = "prod"
_GAP = "#"
_MOST_FACTORS = 20  # of a binomial coefficient that is written as a polynomial


def constant(number: Number | int) -> Formula:
    return Formula("", (), as_number(number))


def plus(*terms: Formula) -> Formula:
    return apply("+", *terms) if len(terms) > 1 else terms[0] if terms else constant(0)


def times(*factors: Formula) -> Formula:
    """Flat, and with one rational factor at most, which comes first."""
    flat = [
        part for each in factors for part in (each.operands if each.operation == "*" else [each])
    ]
    scale = in_pairs(
        arithmetic.multiply, [ONE, *(e.number for e in flat if e.rational is not None)]
    )
    kept = [constant(scale)] * (scale != 1) + [each for each in flat if each.rational is None]
    return apply("*", *kept) if len(kept) > 1 else kept[0] if kept else constant(1)


def negated(formula: Formula) -> Formula:
    return times(constant(-1), formula)


def minus(left: Formula, right: Formula) -> Formula:
    return plus(left, negated(right))


def raised(base: Formula, exponent: Number | int) -> Formula:
    return base if exponent == 1 else apply("^", base, constant(exponent))


def polynomial(coefficients: Sequence[mpq], variable: Formula = K) -> Formula:
    """From the lowest coefficient up."""
    terms = [
        times(constant(c), raised(variable, n)) if n else constant(c)
        for n, c in enumerate(coefficients)
        if c
    ]
    return plus(*reversed(terms))


def _product(first: Number, last: Number, *coefficients: mpq) -> Number:
    start, end = (int(whole(each, "each end of a prod")) for each in (first, last))
    check_digits(as_size(max(0, end - start)) * len(coefficients), "the product")
    work.expect(as_size(max(0, end - start)) * 5e-6)
    values = (sum(c * j**n for n, c in enumerate(coefficients)) for j in range(start, end + 1))
    return _OPERATORS["*"](ONE, *map(mpq, values))


_OPERATORS: dict[str, Callable[..., Number]] = {
    PRODUCT: _product,
    "+": lambda *terms: in_pairs(arithmetic.add, [*terms]),
    "*": lambda *factors: in_pairs(arithmetic.multiply, [*factors]),
    "^": arithmetic.power,
    "!": factorial,
    "%": modulo,
    "//": floor_divide,
}
_ROOTS = {"sqrt": mpq(1, 2), "cbrt": mpq(1, 3)}


def apply(operation: str, *operands: Formula) -> Formula:
    if all(each.is_constant for each in operands):
        function = _OPERATORS.get(operation) or partial(
            applying.apply, functions.FUNCTIONS[operation]
        )
        return constant(function(*(each.number for each in operands)))
    if operation in _ROOTS:
        return raised(operands[0], _ROOTS[operation])
    if operation == "root" and (index := operands[1].integer):
        return raised(operands[0], mpq(1, index))
    count = (operands[1].integer or 0) if operation == "binomial" else 0
    if 0 < count <= _MOST_FACTORS and degree_of(operands[0]) and is_rational_function(operands[0]):
        factors = (plus(operands[0], constant(-i)) for i in range(count))
        return times(constant(1 / factorial(mpq(count))), *factors)
    if operation == "exp":
        return Formula("^", (constant(E), *operands))
    return Formula(operation, operands)


def parts(formula: Formula) -> Iterator[Formula]:
    """It and everything within it."""
    pending = [formula]
    while pending:
        yield (part := pending.pop())
        pending += reversed(part.operands)


def mentions(formula: Formula, variable: Formula) -> bool:
    return any(part.operation == variable.operation for part in parts(formula))


def substituted(formula: Formula, variable: Formula, value: Formula) -> Formula:
    if not formula.operands:
        return value if formula.operation == variable.operation else formula
    return apply(formula.operation, *[substituted(e, variable, value) for e in formula.operands])


def value_at(formula: Formula, number: Number | int, variable: Formula = K) -> Number:
    """For a formula in that variable alone."""
    return substituted(formula, variable, constant(number)).number


def later(formula: Formula, steps: int) -> Formula:
    """With k + steps for k."""
    return substituted(formula, K, plus(K, constant(steps))) if steps else formula


def degree_of(formula: Formula, variable: Formula = K) -> int | None:
    """An upper bound on the degree in the variable; None if it is no polynomial in that."""
    if not formula.operands:
        return int(formula.operation == variable.operation)
    degrees = []
    for operand in formula.operands:
        if (degree := degree_of(operand, variable)) is None:
            return None
        degrees.append(degree)
    if formula.operation == "+" or not any(degrees):
        return max(degrees)
    if formula.operation == "*":
        return sum(degrees)
    exponent = formula.operands[1].integer if formula.operation == "^" else None
    return degrees[0] * exponent if exponent is not None and exponent >= 0 else None


def line_of(formula: Formula) -> tuple[Number, Number] | None:
    """The slope and the value at 0, if it is linear in k."""
    if degree_of(formula) not in (0, 1):
        return None
    offset = value_at(formula, 0)
    return arithmetic.add(value_at(formula, 1), -offset), offset


def is_rational_function(formula: Formula) -> bool:
    """Whether it has only rational constants, + - * / and whole powers."""
    return all(
        part.operands[1].integer is not None
        if part.operation == "^"
        else part.operation in ("+", "*")
        if part.operands
        else part.operation or part.rational is not None
        for part in parts(formula)
    )


def lifted(formula: Formula) -> tuple[Formula, list[Real]]:
    """A copy with numbered gaps for its irrational constants, and those constants."""
    reals: dict[Real, int] = {}

    def lift(part: Formula) -> Formula:
        if isinstance(part.number, Real):
            return Formula(_GAP, (), mpq(reals.setdefault(part.number, len(reals))))
        return part._replace(operands=tuple(map(lift, part.operands)))

    return lift(formula), list(reals)


def filled(formula: Formula, reals: Sequence[Real]) -> Formula:
    """The inverse of `lifted`."""
    if formula.operation == _GAP and isinstance(formula.number, mpq):
        return constant(reals[int(formula.number)])
    return formula._replace(operands=tuple(filled(each, reals) for each in formula.operands))


def sketch(formula: Formula) -> str:
    """Its text for a message."""
    return text_of(formula, lambda x: str(x) if isinstance(x, mpq) and height(x) < 200 else "...")


def text_of(formula: Formula, spell: Callable[[Number], str]) -> str:
    """As `calc` reads it. `spell` writes a constant."""

    def operand(part: Formula) -> str:
        text = text_of(part, spell)
        is_whole = text.isalnum() or part.operation.isalnum()
        return text if is_whole else f"({text})"

    def factor(part: Formula) -> str:
        return text_of(part, spell) if part.operation in ("^", "!") else operand(part)

    operation, operands = formula.operation, formula.operands
    if not operands:
        return operation or spell(formula.number)
    if operation == "+":
        terms = [
            text_of(e, spell) if e.operation == "*" or e.rational is not None else factor(e)
            for e in operands
        ]
        return "".join(term if term[0] == "-" else f"+{term}" for term in terms).removeprefix("+")
    if operation == "*" or operation == "^" and operands[1].rational == -1:
        factors = list(operands) if operation == "*" else [formula]
        scale = factors.pop(0).number if factors[0].rational is not None else ONE
        text = spell(scale) + "".join(
            f"/{factor(e.operands[0])}"
            if e.operation == "^" and e.operands[1].rational == -1
            else f"*{factor(e)}"
            for e in factors
        )
        return text.replace("1*", "", 1) if text.startswith(("1*", "-1*")) else text
    if operation == PRODUCT:
        body = polynomial([each.rational or ZERO for each in operands[2:]], Formula("j"))
        return f"prod(j={','.join(text_of(each, spell) for each in (*operands[:2], body))})"
    if operation == "!":
        return f"{operand(operands[0])}!"
    if operation in ("^", "%", "//"):
        return (" % " if operation == "%" else operation).join(map(operand, operands))
    return f"{operation}({','.join(text_of(each, spell) for each in operands)})"
