"""The kinds of argument that list the terms of a continued fraction."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Annotated, Any, NamedTuple, TypeVar

from gmpy2 import mpq, mpz

from ijuconsole.core.cf.general import AnyTerms, Terms
from ijuconsole.core.cf.sequences import TermSequence
from ijuconsole.core.errors import IjuError, TooLarge, excerpt
from ijuconsole.core.reals.base import Number
from ijuconsole.values import Value
from ijuconsole.values.kept import Kept, as_printed
from ijuconsole.values.spliced import Spliced, Template

from .arguments import read_real, read_sequence, read_terms_or_real, terms_or_number
from .number_lists import list_splicer
from .operands import expression_text

T = TypeVar("T")

_SHORT_LIST = 500
_PLAIN_TERMS = re.compile("(?:-?[1-9][0-9]*+(?:/[1-9][0-9]*+)? |0 )++")
_INTEGERS_AND_GAPS = re.compile("(?:(?:[1-9][0-9]{0,17}|0|_) ){2,}")
_ONLY_INT = frozenset({int})
_PLAIN_TYPES = frozenset({int, mpz, str})


def _read_expansion(word: Value) -> TermSequence | Number:
    """Regular terms are kept as they are written, which spares evaluating and expanding them."""
    if type(word) is mpq:
        return word
    found = read_terms_or_real(word)
    return found.value() if isinstance(found, TermSequence) and not found.is_regular else found


class Shown(NamedTuple):
    """A word that holds a kept real, as the exact number and as it prints."""

    exact: TermSequence | Number
    word: Value

    def printed(self) -> TermSequence | Number:
        return _read_expansion(as_printed(self.word))


def _read_shown(word: Value) -> TermSequence | Number | Shown:
    if type(word) is mpq:
        return word
    parts = word.values if type(word) is Spliced else word if type(word) is list else [word]
    found = _read_expansion(word)
    return Shown(found, word) if Kept in map(type, parts) else found


def _splice_unless_kept(template: Template) -> Callable[..., Value]:
    assert _EXPANSION.splice is not None
    join = _EXPANSION.splice(template)
    is_plain = _INTEGERS_AND_GAPS.fullmatch(f"{'_'.join(template)} ") and "_" not in "".join(
        template
    )
    fill = list_splicer(template)

    def word_of(*values: Any) -> Value:
        if is_plain and _ONLY_INT.issuperset(map(type, values)):
            return fill(*values)
        return Spliced(template, values) if Kept in map(type, values) else join(*values)

    return word_of


def _or_other_terms(read: Callable[[Value], T], word: Value) -> T | Terms:
    """What `read` makes of a word; or, if it fails for a term that is no integer, the terms."""
    try:
        return read(word)
    except TooLarge:
        raise
    except IjuError:
        if (terms := _other_terms(word)).looks_whole:
            raise
        return terms


def _other_terms(word: Value) -> Terms:
    from ijuconsole.core.notation.syntax import NotAnExpression
    from ijuconsole.core.notation.terms import read_terms

    if type(word) is list and not (isinstance(word[-1], str) and word[-1].endswith((")", "..."))):
        with suppress(NotAnExpression):  # such as the "+" of {1 + 1/2}, which the text settles
            return Terms(list(map(read_real, word)))
    if not isinstance(word, str | list | Spliced):
        return Terms([read_real(word)])
    return read_as_text(read_terms, word)


def read_as_text(read: Callable[[str], T], word: Value) -> T:
    """`read` gets the text of a list of terms, in which each number is whole and exact."""
    from ijuconsole.core.notation.syntax import NotAnExpression

    parts = word if type(word) is list else [_with_formulas(word)]
    text = " ".join(map(expression_text, parts))
    try:
        return read(text)
    except NotAnExpression as error:
        raise IjuError(f'expected a list of terms but got "{excerpt(text)}": {error}') from None


def _with_formulas(word: Value) -> Value:
    """A kept real that is a whole term, as in "1 $x 3", is written as its formula."""
    if type(word) is not Spliced:
        return word
    values = (expression_text(each) if type(each) is Kept else each for each in word.values)
    return Spliced(word.template, tuple(values))


def _short_list(word: Value) -> AnyTerms | None:
    """The commonest word, a few plain integers or fractions, is read at once."""
    if type(word) is list:
        if len(word) < _SHORT_LIST and _ONLY_INT.issuperset(map(type, word)):
            return TermSequence(word)
    elif type(word) is str and len(word) < _SHORT_LIST and _PLAIN_TERMS.fullmatch(f"{word} "):
        if "/" not in word:
            return TermSequence(list(map(int, word.split())))
        if not (terms := Terms(list(map(mpq, word.split())))).looks_whole:
            return terms
    return None


def read_any_terms(word: Value) -> AnyTerms:
    if short := _short_list(word):
        return short
    word = _with_formulas(word)
    is_native = type(word) is list and not _PLAIN_TYPES.issuperset(map(type, word))
    if is_native and not (terms := _other_terms(word)).looks_whole:
        return terms
    return _or_other_terms(read_sequence, word)


def _read_any_expansion(word: Value) -> AnyTerms | Number:
    if type(word) is mpq:
        return word
    if isinstance(word, str) and len(word.split(None, 1)) == 1 and word[:1] not in "[(":
        return _read_expansion(word)  # one word is a number, and has a number's errors
    return _or_other_terms(_read_expansion, word)


def _read_terms_or_names(word: Value) -> AnyTerms | list[str]:
    """Where a term has a name, even e or pi, the texts of all the terms."""
    if short := _short_list(word):
        return short
    if isinstance(word, str | Spliced) or type(word) is list and str in set(map(type, word)):
        from ijuconsole.core.notation.terms import named_terms

        if terms := named_terms(expression_text(word)):
            return terms
    return read_any_terms(word)


AnySequence = Annotated[
    AnyTerms, terms_or_number(read_any_terms, "S")._replace(splice=_splice_unless_kept)
]
NamedSequence = Annotated[
    AnyTerms | list[str],
    terms_or_number(_read_terms_or_names, "S")._replace(splice=_splice_unless_kept),
]
_EXPANSION = terms_or_number(_read_expansion, "X")._replace(from_int=mpq)
Expansion = Annotated[TermSequence | Number, _EXPANSION]
ShownExpansion = Annotated[
    TermSequence | Number | Shown, _EXPANSION._replace(read=_read_shown, splice=_splice_unless_kept)
]
AnyExpansion = Annotated[
    AnyTerms | Number, terms_or_number(_read_any_expansion, "X")._replace(from_int=mpq)
]
