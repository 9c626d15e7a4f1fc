"""Sequences as text: the list `1 2 (3 2k)` and the bracket form `[1;2,(3,2k)]`."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from gmpy2 import mpq

from ..cf.sequences import Differences, TermSequence
from ..errors import IjuError, excerpt
from ..euclid import as_term
from ..plumbing.limits import check_digits
from ..radix import decimal_digits
from ..reals.base import Number
from ..reals.functions import whole
from .literals import plain_text
from .syntax import Node, NotAnExpression, parse_tokens, tokenize

Evaluator = Callable[[Node, Mapping[str, Number]], Number]

_MOST_DEGREE = 100
_SHORT_INTEGERS = re.compile(r"(?:[\s,;]*+-?[0-9]{1,18}+(?![^\s,;]))*+\s*")
_EMPTY_TERM = re.compile(r"[,;]\s*[,;]|^\s*[,;]")
_SPACED_OPERATOR = re.compile(r"(?<=\S)\s++([-+])\s++|(?<=\S)\s*+([*/^])\s*+")
_IMPLIED_PRODUCT = re.compile(r"(?<=[0-9k)])(?=[k(])")


def parse_sequence(text: str, evaluate: Evaluator) -> TermSequence:
    """Read either form. `evaluate` gives the value of a term that is not a plain integer."""
    text = plain_text(text).strip()
    bracketed = text.startswith("[") and text.endswith("]")
    body = text[1:-1].strip() if bracketed else text
    if _EMPTY_TERM.search(body) or body.count(";") > 1:
        raise NotAnExpression("a continued fraction is written [a0;a1,a2], with no empty term")
    open_ended = body.endswith("...")
    body = body.removesuffix("...").rstrip(",; ")
    start = group_start(body)
    if start is not None and open_ended:
        raise NotAnExpression('"..." cannot follow a repeating group')
    head = _integers(body[:start].rstrip(",; "), evaluate, thousands=not bracketed)
    if start is None:
        return TermSequence(head, (), open_ended)
    group = body[start + 1 : -1]
    if "k" in group:
        return TermSequence(head, tuple(_polynomial(term, evaluate) for term in split_terms(group)))
    if not (period := _integers(group, evaluate, thousands=False)):
        raise NotAnExpression("the repeating group is empty")
    return TermSequence(head, tuple((term,) for term in period))


def group_start(body: str) -> int | None:
    """The index of the "(" of a last term that is all in parentheses."""
    if not body.endswith(")"):
        return None
    depth = 0
    for parenthesis in reversed(list(re.finditer(r"[()]", body))):
        depth += 1 if parenthesis[0] == ")" else -1
        if depth == 0:
            start = parenthesis.start()
            return start if body[start - 1 : start] in ("", " ", "\t", "\n", ",", ";") else None
    return None


def split_terms(text: str) -> list[str]:
    """Terms part at commas and semicolons, and at spaces that are not around an operator."""
    text = _SPACED_OPERATOR.sub(lambda found: found[1] or found[2], text)
    terms, depth, start = [], 0, 0
    for found in re.finditer(r"[()]|[\s,;]+", text):
        depth += {"(": 1, ")": -1}.get(found[0], 0)
        if depth == 0 and found[0] != ")":
            terms.append(text[start : found.start()])
            start = found.end()
    return [term for term in [*terms, text[start:]] if term]


def _integers(text: str, evaluate: Evaluator, thousands: bool) -> list[int]:
    if thousands and re.search(r"[0-9],[0-9]", text) and re.search(r"[0-9]\s+[-0-9]", text):
        raise NotAnExpression("terms part either at spaces or at commas, not at both")
    if _SHORT_INTEGERS.fullmatch(text):
        return list(map(int, text.replace(",", " ").replace(";", " ").split()))
    return [
        int(term) if len(term) < 19 and term.isascii() and term.isdigit() else _term(term, evaluate)
        for term in split_terms(text)
    ]


def _term(text: str, evaluate: Evaluator) -> int:
    return as_term(whole(evaluate(parse_tokens(tokenize(text)), {}), f'the term "{excerpt(text)}"'))


def _polynomial(text: str, evaluate: Evaluator) -> Differences:
    tree = parse_tokens(tokenize(_IMPLIED_PRODUCT.sub("*", text)))
    degree = _degree(tree, evaluate)
    if degree is None or degree > _MOST_DEGREE:
        raise IjuError(
            f'"{excerpt(text)}" is not a polynomial in k of degree at most {_MOST_DEGREE}'
        )
    # A polynomial that is an integer at degree + 1 integers in a row is an integer at all.
    what = f'each value of "{excerpt(text)}"'
    row = [whole(evaluate(tree, {"k": mpq(k)}), what) for k in range(1, degree + 2)]
    differences = [as_term(row[0])]
    while any(row := [after - before for before, after in pairwise(row)]):
        differences.append(as_term(row[0]))
    return tuple(differences)


def _degree(node: Node, evaluate: Evaluator) -> int | None:
    """An upper bound on the degree in k; None if the expression is no polynomial."""
    if not node.operands:
        return int(node.kind == "name" and node.value == "k")
    degrees = []
    for operand in node.operands:
        if (degree := _degree(operand, evaluate)) is None:
            return None
        degrees.append(degree)
    if not any(degrees):
        return 0
    if node.kind == "power" and not degrees[1]:
        exponent = whole(evaluate(node.operands[1], {}), "a power of k")
        return degrees[0] * int(exponent) if exponent >= 0 else None
    if (
        node.kind == "prefix"
        and node.value != "!"
        or node.kind == "chain"
        and node.value[0] in "+-"
    ):
        return max(degrees)
    if node.kind == "chain" and all(
        symbol == "*" or symbol == "/" and not degree
        for symbol, degree in zip(node.value, degrees[1:], strict=True)
    ):
        return sum(degrees)
    return None


def bracket_form(head: Sequence[int], period: Sequence[int] = (), open_ended: bool = False) -> str:
    def listed(terms: Sequence[int]) -> list[str]:
        return [str(t) if t.bit_length() < 2000 else decimal_digits(t) for t in terms]

    first, *rest = listed(head)
    if period:
        rest.append(f"({','.join(listed(period))})")
    if open_ended:
        rest.append("...")
    check_digits(len(first) + sum(map(len, rest)) - len(period))
    return f"[{first};{','.join(rest)}]" if rest else f"[{first}]"
