"""Lists of terms that are not all integers: rationals, reals, and a continuant's names."""

import re

from ..cf.general import Terms
from .brackets import group_start, parse_written, split_terms
from .expressions import evaluate
from .literals import plain_text
from .syntax import NotAnExpression

NAME = re.compile(r"\b[A-Za-z_]\w*+(?!\()", re.ASCII)
_OPEN_ENDED = re.compile(r"[\s,;]\.\.\.\s*\]?\s*\Z")


def read_terms(text: str) -> Terms:
    """Each term is any number, and those of a repeating group may be expressions in k."""
    text = plain_text(text).strip()
    if _OPEN_ENDED.search(text):
        raise NotAnExpression('the terms before "..." must be integers')
    # Hard against a last term, the dots make it a partly known number.
    head, group = parse_written(re.sub(r"\.\.\.(?=\]?\Z)", "...e0", text), evaluate)
    numbers = [each.number for each in head]
    if all(each.is_constant for each in group):
        return Terms(numbers, period=[each.number for each in group])
    return Terms(numbers, rule=group)


def named_terms(text: str) -> list[str]:
    """The texts of the terms of a list, if it has a name and no repeating group."""
    body = plain_text(text).strip()
    if body.startswith("[") and body.endswith("]"):
        body = body[1:-1].strip()
    return split_terms(body) if NAME.search(body) and group_start(body) is None else []
