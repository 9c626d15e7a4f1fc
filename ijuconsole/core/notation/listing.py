"""Reading a list of numbers in which each line may use the earlier ones, as $0, $1 and so on."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import count

from gmpy2 import mpq

from ..reals.base import Number
from .expressions import Environment, Program, program_of
from .syntax import Gap, NotAnExpression, parse_tokens
from .tokens import tokenize

_REFERENCE = re.compile(r"\$([0-9]+)")
# Lines that differ only in their short integers share a program; a loop's lines mostly do.
_REFERENCE_OR_INTEGER = re.compile(r"\$([0-9]+)|(?<![\w.])([0-9]{1,100})(?![\w.])")
_HAS_FORM = re.compile(r"[\[=]|rootof").search


def line_value(line: str, earlier: Sequence[Number]) -> Number:
    environment = Environment()

    def as_gap(found: re.Match[str]) -> str:
        environment[len(environment)] = earlier[int(found[1])] if found[1] else mpq(int(found[2]))
        return "$"

    shape = (_REFERENCE if _HAS_FORM(line) else _REFERENCE_OR_INTEGER).sub(as_gap, line)
    return _program(shape, len(environment))(environment)


@lru_cache(maxsize=256)
def _program(shape: str, gaps: int) -> Program:
    places = count()

    def gap_at(text: str, position: int) -> tuple[Gap, int]:
        if text[position] != "$" or (place := next(places)) >= gaps:
            raise NotAnExpression("it is no expression")
        return Gap(place), position + 1

    return program_of(parse_tokens(tokenize(shape, (), gap_at)))
