"""Sequences as text: the list `1 2 (3 2k)` and the bracket form `[1;2,(3,2k)]`."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

from ..cf.sequences import TermSequence, Written, rule_of
from ..errors import IjuError, excerpt
from ..euclid import as_term
from ..plumbing.limits import MAX_NESTING, check_digits
from ..radix import decimal_digits
from ..reals.base import Number
from ..reals.functions import whole
from ..symbolic.formulas import Formula, K, constant
from .formula_reader import Reader
from .literals import plain_text
from .syntax import Node, NotAnExpression, parse_tokens, tokenize

Evaluator = Callable[[Node, Mapping[str, Number]], Number]

_SHORT_INTEGERS = re.compile(r"(?:[\s,;]*+-?[0-9]{1,18}+(?![^\s,;]))*+\s*")
_EMPTY_TERM = re.compile(r"[,;]\s*[,;]|^\s*[,;]")
_SPACED_OPERATOR = re.compile(r"(?<=\S)(?:\s++([-+%]|mod)\s++|\s*+(\+/-|[*/^])\s*+)")
_INNERMOST = re.compile(r"\[[^][]*+\]")
_INDEX = re.compile(r"(?<![A-Za-z_])k+\b")
_BEFORE_FACTOR = re.compile(r"(?:(?<![\w.])[0-9][\w.]*?|(?<![A-Za-jl-z_])k|[)!])(?=k+\b|\()")


def parse_sequence(text: str, evaluate: Evaluator) -> TermSequence:
    """Read either form. `evaluate` gives the value of a term that is not a plain integer."""
    leading, group, open_ended = _parts(text)
    head = _integers(leading, evaluate)
    if group is None:
        return TermSequence(head, (), open_ended)
    if is_rule(group):
        return TermSequence(head, rule_of(_formulas(group, evaluate)))
    return TermSequence(head, tuple((term,) for term in _integers(group, evaluate)))


def parse_written(text: str, evaluate: Evaluator) -> Written:
    """As `parse_sequence`, for terms that may be any numbers."""
    leading, group, _ = _parts(text)
    head = [constant(evaluate(_tree(term), {})) for term in split_terms(leading)]
    return Written(head, [] if group is None else _formulas(group, evaluate))


def _parts(text: str) -> tuple[str, str | None, bool]:
    """The leading terms, the repeating group if there is one, and whether "..." ends them."""
    text = plain_text(text).strip()
    bracketed = text.startswith("[") and text.endswith("]")
    body = text[1:-1].strip() if bracketed else text
    if _EMPTY_TERM.search(body) or _outermost(body).count(";") > 1:
        raise NotAnExpression("a continued fraction is written [a0;a1,a2], with no empty term")
    open_ended = body.endswith("...")
    body = body.removesuffix("...").rstrip(",; ")
    start = group_start(body)
    if start is not None and open_ended:
        raise NotAnExpression('"..." cannot follow a repeating group')
    leading, group = body[:start].rstrip(",; "), None if start is None else body[start + 1 : -1]
    if (
        not bracketed
        and re.search(r"[0-9],[0-9]", leading)
        and re.search(r"[0-9]\s+[-0-9]", leading)
    ):
        raise NotAnExpression("terms part either at spaces or at commas, not at both")
    if group is not None and not group.strip(",; \t\n"):
        raise NotAnExpression("the repeating group is empty")
    return leading, group, open_ended


def _outermost(body: str) -> str:
    """Without the terms that are themselves in brackets."""
    for _ in range(MAX_NESTING):
        body, count = _INNERMOST.subn("", body)
        if not count:
            break
    return body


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
    text = _SPACED_OPERATOR.sub(lambda found: (found[1] or found[2]).replace("mod", "%"), text)
    terms, depth, start = [], 0, 0
    for found in re.finditer(r"[][()]|[\s,;]+", text):
        depth += {"(": 1, "[": 1, ")": -1, "]": -1}.get(found[0], 0)
        if depth == 0 and found[0] not in ")]":
            terms.append(text[start : found.start()])
            start = found.end()
    return [term for term in [*terms, text[start:]] if term]


def _integers(text: str, evaluate: Evaluator) -> list[int]:
    if _SHORT_INTEGERS.fullmatch(text):
        return list(map(int, text.replace(",", " ").replace(";", " ").split()))
    return [
        int(term) if len(term) < 19 and term.isascii() and term.isdigit() else _term(term, evaluate)
        for term in split_terms(text)
    ]


def _tree(text: str) -> Node:
    return parse_tokens(tokenize(text))


def _formulas(group: str, evaluate: Evaluator) -> list[Formula]:
    reader = Reader(lambda part: evaluate(part, {}))
    return [reader.read(tree, {"k": K}) for tree in rule_terms(group)]


def _term(text: str, evaluate: Evaluator) -> int:
    return as_term(whole(evaluate(_tree(text), {}), f'the term "{excerpt(text)}"'))


def rule_terms(group: str) -> list[Node]:
    """The trees of the terms of a repeating group, in which 2k is 2*k."""
    for before, after in pairwise(split_terms(re.sub(r"\s*[,;]\s*", " ~ ", group))):
        if after[0] in "+-" and before != "~" and _INDEX.search(f"{before} {after}"):
            first, second = (excerpt(each.replace(" ~ ", ",")) for each in (before, after))
            raise IjuError(
                f'"{first} {second}" could be one term or two: write {first}{second} for one,'
                f" or {first}, {second} for two"
            )
    return [_tree(_BEFORE_FACTOR.sub(r"\g<0>*", term)) for term in split_terms(group)]


def is_rule(group: str) -> bool:
    return bool(_INDEX.search(group))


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
