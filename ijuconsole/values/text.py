"""The text of a value."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Any, TypeAlias

from ..core.plumbing.limits import DIGITS_PER_BIT, check_digits
from ..core.plumbing.settings import settings
from .list_syntax import format_list, quote_element
from .number_text import SHORT_BITS, float_text, fraction_text, integer_text, integer_texts

Value: TypeAlias = object

# By name, because importing gmpy2 would double the start-up time of a plain script.
_NUMBER_TEXT: dict[str, Callable[[Any], str]] = {
    "int": integer_text,
    "mpz": integer_text,
    "mpq": fraction_text,
    "float": float_text,
}
_INTEGERS = frozenset({"int", "mpz"})
_ONLY_STRINGS = frozenset({str})
_BUILT_IN_SCALARS = frozenset({str, int, float})
_FEW = 32  # so few scalars are converted one by one, with no plan
_SHORT_WORD = 200
_SHALLOW = 2
_BLOCK = 1 << 16
_DIGITS = {number: str(number) for number in range(-1, 256)}


def to_text(value: Value) -> str:
    if type(value) is str:
        return value
    if type(value) is int and value.bit_length() < SHORT_BITS:
        return str(value)
    if isinstance(value, (list, dict)):
        elements = flattened(value)
        text = _small_text(elements, _SHALLOW)
        if text is None or len(text) > settings.maxdigits:
            text = _flat_text(elements)
        return _ListWriter().text_of(elements) if text is None else text
    return _NUMBER_TEXT.get(type(value).__name__, str)(value)


def to_texts(values: Sequence[Any]) -> list[str]:
    """The text of each value, with the long integers converted together."""
    types = set(map(type, values))
    if types == _ONLY_STRINGS:
        return list(values)
    if len(values) > _FEW and _are_short_integers(values, types):
        return list(map(str, values))
    if types <= _BUILT_IN_SCALARS and (len(values) <= _FEW or not _has_long_int(values)):
        return list(map(to_text, values))
    distinct = {id(value): value for value in values}
    long = {key: value for key, value in distinct.items() if _is_long_integer(value)}
    check_digits(DIGITS_PER_BIT * sum(each.bit_length() for each in values if id(each) in long))
    texts = dict(zip(long, integer_texts(list(long.values())), strict=True)) if long else {}
    size = 0
    for key, value in distinct.items():
        if key not in texts:
            texts[key] = text = to_text(value)
            size += len(text)
            check_digits(size)
    return [texts[id(value)] for value in values]


def same_text(a: Any, b: Any) -> bool:
    """Whether two values are the same string, found without their text where that is possible."""
    if type(a) is type(b) and (type(a) is str or type(a) is int):
        return bool(a == b)
    if type(a) is str:
        a, b = b, a
    if type(a).__name__ in ("int", "mpz"):
        if type(b).__name__ in ("int", "mpz"):
            return bool(a == b)
        if type(b) is str and not -2 < len(b) - a.bit_length() * DIGITS_PER_BIT < 3:
            return False
    elif type(b) is str and isinstance(a, (list, dict)) and len(a) > len(b):
        return False
    return to_text(a) == to_text(b)


def is_number(value: Value) -> bool:
    """Whether a value is held as a number, whose text is one plain word."""
    return type(value).__name__ in _NUMBER_TEXT


def flattened(container: list[Any] | dict[str, Any]) -> list[Any]:
    """A list itself, or a dict's keys and values in turn."""
    if isinstance(container, list):
        return container
    return list(chain.from_iterable(container.items()))


def _are_short_integers(values: Sequence[Any], types: set[type]) -> bool:
    """Whether `str` will do for all the values. If so, their size has been checked too."""
    if not values or not all(each.__name__ in _INTEGERS for each in types):
        return False
    widest = max(max(values).bit_length(), min(values).bit_length())
    if widest * len(values) * DIGITS_PER_BIT > settings.maxdigits:
        check_digits(DIGITS_PER_BIT * sum(each.bit_length() for each in values), "the list")
    return bool(widest < SHORT_BITS)


def _is_long_integer(value: Any) -> bool:
    return type(value).__name__ in _INTEGERS and value.bit_length() >= SHORT_BITS


def _small_text(elements: list[Any], depth: int) -> str | None:
    """The text of a few short words and small sublists, such as a key or a record; else None."""
    if len(elements) > _FEW:
        return None
    words: list[str] = []
    for each in elements:
        kind = type(each)
        if kind is int and each in _DIGITS:
            words.append(_DIGITS[each])
        elif kind is int and each.bit_length() < _SHORT_WORD:
            words.append(str(each))
        elif kind is str and len(each) < _SHORT_WORD:
            words.append(each if each.isalnum() else quote_element(each, not words))
        elif kind is float:
            words.append(float_text(each))
        elif kind is list and depth and (text := _small_text(each, depth - 1)) is not None:
            words.append(quote_element(text, not words) if len(each) == 1 else f"{{{text}}}")
        else:
            return None
    return " ".join(words)


def _flat_text(elements: list[Any]) -> str | None:
    """The text of a list of strings and short numbers, the common case; else None."""
    types = set(map(type, elements))
    if types != _ONLY_STRINGS:
        if _are_short_integers(elements, types):
            return _integers_text(elements)
        if not types <= _BUILT_IN_SCALARS or _has_long_int(elements):
            return None
        elements = list(map(to_text, elements))
    if (size := sum(map(len, elements))) > settings.maxdigits:
        check_digits(size, "the list")
    return format_list(elements)


def _integers_text(numbers: list[Any]) -> str:
    """In blocks, which bounds the memory for small strings and lets Ctrl-C in."""
    starts = range(0, len(numbers), _BLOCK)
    return " ".join([" ".join(map(str, numbers[start : start + _BLOCK])) for start in starts])


def _has_long_int(values: Sequence[Any]) -> bool:
    return any(type(each) is int and each.bit_length() >= SHORT_BITS for each in values)


class _ListWriter:
    """Writes any list without recursion, and learns its size before anything large is built.

    The text of a list always fits in braces, so a sublist is written in place, unscanned. Long
    integers and sublists met before are left as gaps, and filled once the size is approved.
    """

    def __init__(self) -> None:
        self._pieces: list[str] = []
        self._size = 0.0
        self._numbers: dict[int, Any] = {}  # by the place of their gap
        self._repeats: dict[int, tuple[int, int]] = {}  # a gap, and the pieces that it repeats
        self._written: dict[int, tuple[tuple[int, int], float]] = {}  # pieces and size, by id

    def text_of(self, elements: list[Any]) -> str:
        stack = [self._write_elements(elements)]
        while stack:
            sublist = next(stack[-1], None)
            if sublist is None:
                stack.pop()
            else:
                stack.append(self._write_sublist(sublist))
        check_digits(self._size, "the list")
        self._fill_gaps()
        return "".join(self._pieces)

    def _add(self, text: str) -> None:
        self._pieces.append(text)
        self._size += len(text)
        if self._size > settings.maxdigits:
            check_digits(self._size, "the list")

    def _write_elements(self, elements: list[Any]) -> Iterator[Any]:
        """Write the elements, but yield each sublist, other than a short row, to the caller."""
        first = True
        for element in elements:
            if not first:
                self._pieces.append(" ")
            if not isinstance(element, (list, dict)):
                self._write_scalar(element, first)
            elif 1 < len(element) <= _FEW and (row := _small_text(flattened(element), 1)):
                self._add(f"{{{row}}}")
            else:
                yield element
            first = False

    def _write_scalar(self, value: Any, first: bool) -> None:
        kind = type(value).__name__
        if kind in _INTEGERS:
            self._write_integer(value)
        elif kind == "mpq":
            self._write_integer(value.numerator)
            self._add("/")
            self._write_integer(value.denominator)
        else:
            self._add(quote_element(to_text(value), first))

    def _write_integer(self, number: Any) -> None:
        bits = number.bit_length()
        if bits < SHORT_BITS:
            self._add(str(number))
        else:
            self._numbers[len(self._pieces)] = number
            self._pieces.append("")
            self._size += bits * DIGITS_PER_BIT

    def _write_sublist(self, sublist: Any) -> Iterator[Any]:
        if known := self._written.get(id(sublist)):
            self._repeats[len(self._pieces)] = known[0]
            self._pieces.append("")
            self._size += known[1]
            return
        start, size = len(self._pieces), self._size
        inner, braces = _unwrap(sublist)
        self._add("{" * braces)
        if not isinstance(inner, (list, dict)):
            self._write_scalar(inner, first=True)
        elif (text := _flat_text(elements := flattened(inner))) is not None:
            self._add(text)
        else:
            yield from self._write_elements(elements)
        self._add("}" * braces)
        self._written[id(sublist)] = (start, len(self._pieces)), self._size - size

    def _fill_gaps(self) -> None:
        if self._numbers:
            texts = to_texts(list(self._numbers.values()))
            for place, text in zip(self._numbers, texts, strict=True):
                self._pieces[place] = text
        joined: dict[tuple[int, int], str] = {}
        for place, span in self._repeats.items():
            if span not in joined:
                joined[span] = "".join(self._pieces[span[0] : span[1]])
            self._pieces[place] = joined[span]


def _unwrap(sublist: Any) -> tuple[Any, int]:
    """What lies inside any one-element lists, and the pairs of braces that go round its text."""
    depth = 0
    while isinstance(sublist, list) and len(sublist) == 1:
        sublist, depth = sublist[0], depth + 1
    if isinstance(sublist, (list, dict)):
        return sublist, depth + 1
    if is_number(sublist):
        return sublist, 0
    text = to_text(sublist)
    return text, 0 if quote_element(text, first=True) == text else depth
