"""The kind of a word that lists numbers, in which a substituted number counts as a whole."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ijuconsole.values import Value, as_list, to_text
from ijuconsole.values.spliced import Spliced, Template
from ijuconsole.verbs import Kind

from .operands import held_number

_GAP = "\0"
_QUOTING = re.compile(r'[{}"\\\0]')
_BARE_WORD = re.compile(r'[^\s{}"\\]+')
_SHORT_INTEGER = re.compile("-?[1-9][0-9]{0,17}|0")
_ONLY_INT = frozenset({int})


def number_list(read: Callable[[list[Value]], Any], label: str) -> Kind:
    """`read` gets the elements, each as a word for a reader of one number."""
    return Kind(lambda word: read(_elements(word)), label, splice=list_splicer)


def _elements(word: Value) -> list[Value]:
    if type(word) is Spliced:
        word = list_splicer(word.template)(*word.values)
    return as_list(word)


@lru_cache(maxsize=256)
def list_splicer(template: Template) -> Callable[..., Value]:
    """From the values of the gaps to a list, or to the text if they or the template part it."""
    words = _GAP.join(template).split()
    blank: list[Value] = [int(each) if _SHORT_INTEGER.fullmatch(each) else each for each in words]
    shapes = [(place, (*each.split(_GAP),)) for place, each in enumerate(words) if _GAP in each]
    is_bare = not any(map(_QUOTING.search, template))
    places = [place for place, shape in shapes if shape == ("", "")]
    is_plain = is_bare and len(places) == len(shapes)

    def splice(*values: Value) -> Value:
        elements = blank.copy()
        if is_plain and _ONLY_INT.issuperset(map(type, values)):
            for place, value in zip(places, values, strict=True):
                elements[place] = value
            return elements
        if not (is_bare and all(map(_is_one_word, values))):
            return str(Spliced(template, values))
        for place, shape in shapes:
            own, values = values[: len(shape) - 1], values[len(shape) - 1 :]
            elements[place] = own[0] if shape == ("", "") else Spliced(shape, own)
        return elements

    return splice


def _is_one_word(value: Value) -> bool:
    return held_number(value) is not None or bool(_BARE_WORD.fullmatch(to_text(value)))
