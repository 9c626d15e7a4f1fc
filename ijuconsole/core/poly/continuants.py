"""Continuants of names, as polynomials in them."""

from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from ..errors import IjuError, excerpt
from ..notation.expressions import evaluate, parse
from ..notation.syntax import Node
from ..notation.terms import NAME
from ..plumbing import work
from ..plumbing.limits import as_size, check_digits
from ..reals.base import Real

Polynomial = Any  # FLINT's, in several variables

_SECONDS_PER_CHARACTER = 3e-8


def continuant_text(terms: list[str]) -> str:
    """The continuant of polynomials in any names, from its highest degree down."""
    names = tuple(dict.fromkeys(name for term in terms for name in NAME.findall(term)))
    ring = fmpq_mpoly_ctx.get(names, "deglex")
    variables = dict(zip(names, ring.gens(), strict=True))
    if len(names) == len(terms) and set(names) == set(terms):
        # Euler's rule gives a Fibonacci number of products.
        check_digits(1.618 ** min(len(terms), 1400) * sum(len(name) + 1 for name in names) / 4)
    current, earlier = ring.constant(1), ring.constant(0)
    for term in terms:
        factor = _polynomial(parse(term), variables, ring, term)
        current, earlier = _product(factor, current) + earlier, current
    return str(current).replace(" ", "")


def _product(a: Polynomial, b: Polynomial) -> Polynomial:
    """The product, if it is within the size limit."""
    if (count := len(a) * len(b)) > 10 or max(a.total_degree(), b.total_degree()) < 1:
        height = sum(each.leading_coefficient().height_bits() for each in (a, b) if each)
        degree = as_size(int(a.total_degree() + b.total_degree()))
        room = count * (height / 3 + min(degree, 1e9) / 3 + a.context().nvars())
        check_digits(room, "the polynomial")
        work.expect(room * _SECONDS_PER_CHARACTER)
    return a * b


def _polynomial(node: Node, variables: dict[str, Any], ring: Any, text: str) -> Polynomial:
    if node.kind == "name":
        return variables[node.value]
    if not _has_name(node):
        if not isinstance(number := evaluate(node), Real):
            return ring.constant(fmpq(int(number.numerator), int(number.denominator)))
    elif node.kind in ("prefix", "power", "chain"):
        result, *others = (_polynomial(each, variables, ring, text) for each in node.operands)
        if node.kind == "prefix" and node.value in ("+", "-"):
            return -result if node.value == "-" else result
        symbols = node.value if node.kind == "chain" else "^"
        for symbol, other in zip(symbols, others, strict=False):
            if (result := _combined(result, symbol, other)) is None:
                break
        if others and result is not None:
            return result
    raise IjuError(f'the term "{excerpt(text)}" is no polynomial with rational coefficients')


def _has_name(node: Node) -> bool:
    return node.kind == "name" or any(map(_has_name, node.operands))


def _combined(left: Polynomial, symbol: str, right: Polynomial) -> Polynomial | None:
    if symbol in ("+", "-"):
        return left + right if symbol == "+" else left - right
    if symbol == "*":
        return _product(left, right)
    if not right.is_constant():
        return None
    number = right.leading_coefficient() if right else fmpq(0)
    if symbol == "/" and number:
        return left / number
    if symbol != "^" or number.q != 1 or not 0 <= number < 1 << 20:
        return None
    result = left.context().constant(1)
    for bit in f"{int(number.p):b}":
        result = _product(result, result)
        result = _product(result, left) if bit == "1" else result
    return result
