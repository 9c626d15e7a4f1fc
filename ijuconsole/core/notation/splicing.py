"""Which substitutions in a word stand as whole operands: in 1000/$v one does, and in 1e$n none."""

import re
from enum import Enum
from functools import lru_cache
from itertools import accumulate

from ..errors import IjuError
from .literals import as_expression, plain_text

_OPERATOR_BEFORE = re.compile(r"(?:[-+*/^%!<>=&|~√]|\b(?:mod|xor)\s)\s*\Z")
_OPERATOR_AFTER = re.compile(r"\s*(?:[-+*/^%!<>=&|]|(?<=\s)(?:mod|xor)\b)")
_EDGE_BEFORE = re.compile(r"(?:\A|[(,;\[])\s*\Z")
_EDGE_AFTER = re.compile(r"\s*(?:\Z|[),;\]])")
_IN_EXPONENT = re.compile(r"(?<![A-Za-z_])[0-9.][eE][-+]\Z|0[xX][0-9a-fA-F.]*[pP][-+]\Z")
_TIGHTER_THAN_SIGN = re.compile(r"\s*(?:\^|\*\*|!(?!=)|!==)")
_NATURAL = re.compile(r"(?:0|[1-9][0-9]*)(?:\.[0-9]+)?")
_IN_CALL = re.compile(r"[A-Za-z][0-9]*\((?:[^()]|\([^()]*\))*+(?:\Z|\()")


class Place(Enum):
    TEXT = 0  # glued to digits or letters, or in the place of an operator
    ALONE = 1  # a whole argument or term
    OPERAND = 2  # beside an operator
    BASE = 3  # under an operator that binds tighter than a minus sign


@lru_cache(maxsize=1024)
def places_in(template: tuple[str, ...]) -> tuple[Place, ...]:
    """For each gap between the pieces of a word's literal text."""
    pieces = list(map(plain_text, template))
    last = len(pieces) - 1
    opening, ends = "".join(pieces)[:500], list(accumulate(map(len, pieces)))
    places = []
    for index in range(last):
        # Any other gap is taken for a digit.
        before = "1" * (index > 0) + pieces[index][-40:]
        place = _place(before, pieces[index + 1][:40] + "1" * (index + 1 < last))
        is_argument = place is Place.ALONE and _IN_CALL.search(opening[: ends[index]])
        places.append(Place.OPERAND if is_argument else place)  # since a comma may take it apart
    return tuple(places)


def _place(before: str, after: str) -> Place:
    follows, precedes = _OPERATOR_BEFORE.search(before), _OPERATOR_AFTER.match(after)
    stands = (follows or _EDGE_BEFORE.search(before)) and (precedes or _EDGE_AFTER.match(after))
    if _IN_EXPONENT.search(before):
        return Place.TEXT
    if not stands:
        # In a list of terms, as in "1 $a^2 3", an operator that touches the gap shows its part.
        touches = before[-1:] in ("*", "/", "^") or after[:1] in ("*", "/", "^")
        if not touches or before[-1:].strip() and not follows or after[:1].strip() and not precedes:
            return Place.TEXT
    if _TIGHTER_THAN_SIGN.match(after) or before.rstrip().endswith("√"):
        return Place.BASE
    return Place.OPERAND if follows or precedes else Place.ALONE


def as_operand(text: str, place: Place) -> str:
    """A value's text, in parentheses if it is a number that its neighbours would take apart."""
    if place in (Place.TEXT, Place.ALONE):
        return text
    digits = text if place is Place.BASE else text.removeprefix("-")
    if _NATURAL.fullmatch(digits):
        return text
    from .expressions import is_number_text

    try:
        whole = as_expression(text)
    except IjuError:
        return text
    return f"({whole})" if is_number_text(whole) else text
