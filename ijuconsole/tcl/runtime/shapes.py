"""Expressions that a script builds as text from integers and operators, as in `expr "$a $op $b"`.

Few such texts come twice, but their shapes do. So each shape is parsed only once.
"""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from ...core.errors import IjuError
from ...values import Value
from ..syntax.expr_parser import parse_expression
from ..syntax.tree import Expression, Operation, Variable
from .arithmetic import BINARY, TESTS, UNARY

Formula = Callable[[Sequence[str]], Value]

_LONGEST = 200  # characters; this bounds the depth of a formula, and the size of its integers
_split_at_integers = re.compile("([0-9]+)").split
_is_operators = re.compile(r"[-+*/%()<>=!&|^~ ]*").fullmatch


def on_integers(text: str) -> Value | None:
    """The value of such an expression; None for any other."""
    if len(text) > _LONGEST:
        return None
    parts = _split_at_integers(text)
    formula = _formula_of(*parts[::2])
    return None if formula is None else formula(parts)


@lru_cache(maxsize=512)
def _formula_of(*pieces: str) -> Formula | None:
    if not _is_operators("".join(pieces)):
        return None
    gaps = [f"${{{2 * place + 1}}}{piece}" for place, piece in enumerate(pieces[1:])]
    try:
        return _formula(parse_expression("".join([pieces[0], *gaps])))
    except (IjuError, KeyError):  # no expression, or one with && or ||
        return None


def _formula(tree: Expression) -> Formula:
    if type(tree) is Variable:
        place = int(tree.name)
        return lambda parts: int(parts[place])
    assert type(tree) is Operation
    symbol, first, last = tree.operator, _formula(tree.operands[0]), tree.operands[1:]
    if not last:
        unary = UNARY[symbol]
        return lambda parts: unary(first(parts))
    second = _formula(last[0])
    if test := TESTS.get(symbol):
        return lambda parts: int(test(first(parts), second(parts)))
    binary = BINARY[symbol]
    return lambda parts: binary(first(parts), second(parts))
