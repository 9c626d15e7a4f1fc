"""Lists of terms that are not all integers: rationals, reals, and a continuant's names."""

import re
from functools import partial

from gmpy2 import mpq

from ..cf.general import Terms
from ..rationals import quick_rational
from ..reals.base import Number
from .brackets import group_start, split_terms
from .expressions import evaluate, parse
from .literals import plain_text
from .syntax import Node, NotAnExpression

NAME = re.compile(r"\b[A-Za-z_]\w*+(?!\()", re.ASCII)
_INDEX = re.compile(r"(?<![A-Za-z_])k(?![\w])")
_IMPLIED_PRODUCT = re.compile(r"(?:\b[0-9.]+|\bk|\))(?=k\b|\()")
_THOUSANDS = re.compile(r"[0-9],[0-9]")
_SPACED = re.compile(r"\w\s+[-\w]")
_EMPTY_TERM = re.compile(r"[,;]\s*[,;]|^\s*[,;]|;.*;")


def _split(text: str) -> tuple[list[str], list[str]]:
    """The texts of the leading terms and of the repeating group, from a list or a bracket form."""
    body = plain_text(text).strip()
    if body.startswith("[") and body.endswith("]"):
        body = body[1:-1].strip()
    elif _THOUSANDS.search(outside := re.sub(r"\(.*?\)", "", body)) and _SPACED.search(outside):
        raise NotAnExpression("terms part either at spaces or at commas, not at both")
    if _EMPTY_TERM.search(body):
        raise NotAnExpression("a continued fraction is written [a0;a1,a2], with no empty term")
    start = group_start(body)
    head, group = split_terms(body[:start]), []
    if start is not None and not (group := split_terms(body[start + 1 : -1])):
        raise NotAnExpression("the repeating group is empty")
    if head[-1:] == ["..."]:
        raise NotAnExpression('the terms before "..." must be integers')
    return head, group


def read_terms(text: str) -> Terms:
    """Each term is any number, and those of a repeating group may be expressions in k."""
    head, group = _split(text)
    numbers = [_number(term) for term in head]
    if not any(map(_INDEX.search, group)):
        return Terms(numbers, period=[_number(term) for term in group])
    trees = [parse(_IMPLIED_PRODUCT.sub(r"\g<0>*", each)) for each in group]
    return Terms(numbers, rule=[partial(_term_at, tree) for tree in trees])


def named_terms(text: str) -> list[str]:
    """The texts of the terms of a finite list, if any of them has a name in it."""
    if not NAME.search(text):
        return []
    head, group = _split(text)
    return [] if group else head


def _number(text: str) -> Number:
    quick = quick_rational(text)
    return evaluate(parse(text)) if quick is None else quick


def _term_at(tree: Node, k: int) -> Number:
    return evaluate(tree, {"k": mpq(k)})
