"""A result as the console shows it on a terminal: shortened if it is long, with notes beside it.

Nothing here converts a long number to text, so showing it costs far less than computing it.
"""

import re
from collections.abc import Iterable
from itertools import chain, islice
from typing import Any, NamedTuple

from gmpy2 import mpq, mpz

from .. import jobs
from ..core.errors import IjuError
from ..core.plumbing.settings import settings
from ..core.reals.digits import format_real
from ..values import Value, to_text
from ..values.advice import advice_for
from ..values.approximation import Approximation
from ..values.compact import CompactList
from ..values.kept import Kept
from ..values.list_syntax import quote_element
from ..values.size import least_size
from .outline import decimal_of, outline

GAP = " [...] "
HOW_TO_SEE_ALL = "shortened; see it all: puts $_   or write it out: save FILE -value $_"

_LONGEST = 1500  # characters shown whole: about a screen
_MOST_LINES = 1000  # text in lines was laid out to be read, so it may be longer
_END_DIGITS = 24
_END_CHARACTERS = 120
_END_LINES = 15
_DECIMAL_DIGITS = 12
_ERROR_DIGITS = 3
_FRACTION = re.compile(r"(-?[0-9]{1,1500})/([1-9][0-9]{0,1500})")
_DECIMAL = re.compile(r"-?[0-9]+\.?[0-9]*+(\.\.\.)?(e-?[0-9]+)?")


class Shown(NamedTuple):
    text: str
    size: str = ""  # of the whole, if the text is shortened


class View(NamedTuple):
    text: str
    beside: str  # notes, which are dimmed
    below: list[str]  # and lines of them


def view(value: Value) -> View:
    """All that is shown for a result."""
    text, size = shorten(value)
    beside = [f"({size})"] if size else []
    below = [HOW_TO_SEE_ALL if size else None, advice_for(value)]
    return View(text, "  ".join(beside + notes(value)), [line for line in below if line])


def shorten(value: Value) -> Shown:
    """The value's text, or its head and its tail."""
    value = printed(value)
    if isinstance(value, CompactList):
        text = str(value)
        head, tail = text[:_END_CHARACTERS].split()[:-1], text[-_END_CHARACTERS:].split()[1:]
        return Shown(
            " ".join(head) + GAP + " ".join(tail), _counted(text.count(" ") + 1, "element")
        )
    if isinstance(value, (list, dict)):
        if len(value) > _LONGEST // 2 or least_size(value) + len(value) > _LONGEST:
            return _shorten_list(value)
        if all(isinstance(each, dict) for each in value):  # records; it still reads as a list
            return Shown("\n".join(to_text([each]) for each in value))
    elif isinstance(value, (int, mpz, mpq)):
        return _shorten_number(value) if least_size(value) > _LONGEST else Shown(_grouped(value))
    return _shorten_text(to_text(value))


def printed(value: Value) -> Value:
    """What a number that knows more than its text prints as."""
    if isinstance(value, Kept):
        return value.shown()
    return value.fraction if isinstance(value, Approximation) else value


def _grouped(number: Any) -> str:
    """Underscores, because a number reads back with them anywhere, which commas do not allow."""
    text = to_text(number)
    if settings.group:
        return re.sub(r"\d{5,}", lambda digits: f"{int(digits[0]):_}", text)
    return text


def _shorten_number(number: Any) -> Shown:
    parts = (number.numerator, number.denominator) if isinstance(number, mpq) else (number,)
    ends = [jobs.call(outline, part, _END_DIGITS) for part in parts]
    texts = [each.head + (GAP + each.tail if each.tail else "") for each in ends]
    return Shown("/".join(texts), " / ".join(f"{each.length:,}" for each in ends) + " digits")


def _shorten_list(container: list[Any] | dict[str, Any]) -> Shown:
    if isinstance(container, dict):
        count = 2 * len(container)
        forward: Iterable[Any] = chain.from_iterable(container.items())
        backward: Iterable[Any] = (x for pair in reversed(container.items()) for x in pair[::-1])
        size = _counted(len(container), "key")
    else:
        count, forward, backward = len(container), container, reversed(container)
        size = _counted(count, "element")
    head = _first_elements(forward)
    tail = _first_elements(islice(backward, count - len(head)))[::-1]
    joint = GAP if len(head) + len(tail) < count else " "
    return Shown((" ".join(head) + joint + " ".join(tail)).rstrip(), size)


def _first_elements(elements: Iterable[Any]) -> list[str]:
    texts: list[str] = []
    length = 0
    for element in elements:
        texts.append(_brief(element))
        length += len(texts[-1]) + 1
        if length >= _END_CHARACTERS:
            break
    return texts


def _brief(element: Any) -> str:
    """An element of a shortened list, itself shortened if need be."""
    element = printed(element)
    if least_size(element) <= _END_CHARACTERS:
        return quote_element(_cut(to_text(element), _END_CHARACTERS), False)
    if isinstance(element, (list, dict)):
        count = len(element) * (2 if isinstance(element, dict) else 1)
        return f"{{[...] {_counted(count, 'element')}}}"
    if isinstance(element, str):
        return "{" + _cut(element, _END_DIGITS) + "}"
    shown = _shorten_number(element)
    return f"{{{shown.text} ({shown.size})}}"


def _shorten_text(text: str) -> Shown:
    breaks = text.count("\n")
    if breaks < _MOST_LINES and len(text) <= _LONGEST * (breaks + 1):
        return Shown(text)
    size = f"{len(text):,} characters"
    if breaks:
        return Shown(_cut_lines(text, breaks), f"{breaks + 1:,} lines, {size}")
    if decimal := _DECIMAL.fullmatch(text):
        end = min(place for place in (*decimal.span(1), decimal.start(2), len(text)) if place > 0)
        digits = end - text.startswith("-") - (text.find(".", 0, end) >= 0)
        return Shown(_cut(text, _END_DIGITS), f"{digits:,} digits")
    return Shown(_cut(text, _END_CHARACTERS), size)


def _cut_lines(text: str, breaks: int) -> str:
    if breaks < 2 * _END_LINES:
        lines = text.split("\n")
    else:
        head, tail = text.split("\n", _END_LINES)[:-1], text.rsplit("\n", _END_LINES)[1:]
        lines = [*head, GAP.strip(), *tail]
    return "\n".join(_cut(line, _END_CHARACTERS) for line in lines)


def _cut(text: str, kept: int) -> str:
    return text if len(text) <= 2 * kept + len(GAP) else text[:kept] + GAP + text[-kept:]


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def notes(value: Value) -> list[str]:
    """A fraction's decimal, and an approximation's error."""
    fraction = printed(value)
    if isinstance(value, str) and (match := _FRACTION.fullmatch(value)):
        fraction = mpq(mpz(match[1]), mpz(match[2]))
    if not isinstance(fraction, mpq):
        return []
    found = []
    if fraction.denominator != 1:
        decimal = jobs.call(decimal_of, fraction, _DECIMAL_DIGITS)
        found.append(f"{'≈' if '...' in decimal else '='} {decimal}")
    if isinstance(value, Approximation):
        found.append(jobs.call(_error_note, fraction, value.target))
    return found


def _error_note(fraction: mpq, target: Any) -> str:
    error = fraction - target
    if isinstance(error, mpq) and error == 0:
        return "exact"
    try:
        text = format_real(error, _ERROR_DIGITS)
    except IjuError:
        return "error not known"
    return f"error {text if text.startswith('-') or '+/-' in text else '+' + text}"
