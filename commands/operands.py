"""Between Tcl's values and the core's numbers."""

from collections.abc import Callable
from functools import lru_cache
from itertools import count
from typing import Any

from gmpy2 import mpq, mpz

from ijuconsole.core.errors import IjuError
from ijuconsole.core.notation import reader
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.core.rationals import height, quick_rational
from ijuconsole.core.reals.base import Number, Real
from ijuconsole.values import Value, to_text
from ijuconsole.values.approximation import Approximation
from ijuconsole.values.in_base import InBase
from ijuconsole.values.kept import Kept
from ijuconsole.values.spliced import Spliced, Template

_NATIVE_TYPES = frozenset({str, int, mpz, mpq})
_SMALL_BITS = 128
_SPELLED_BITS = 2000  # a shorter rational is as well passed on by its text


def native(word: Value) -> reader.Source:
    """A number that is already native stays so; any other value is read from its text."""
    if type(word) in _NATIVE_TYPES:
        return word
    if type(word) is Spliced:
        return _spliced_number(word)
    number = held_number(word)
    if number is None:
        return to_text(word)
    if isinstance(number, Real) and number.rational:
        from ijuconsole.core.reals.deferring import settled

        return settled(number)
    return number


def held_number(value: Any) -> Number | None:
    """The number that a value holds without any text being read."""
    if type(value) is Kept or type(value) is InBase:
        value = value.number
    if isinstance(value, Real):
        return value if value.known is None else value.known
    if type(value) is mpq:
        return value
    if type(value) is int or type(value) is mpz:
        return mpq(value)
    if type(value) is list and len(value) == 1 and type(value[0]) is not list:
        return held_number(value[0])
    return value.fraction if isinstance(value, Approximation) else None


def result(x: Number) -> Value:
    """A number as a verb's result: an integer, a fraction, or a real that stays exact."""
    if isinstance(x, Real):
        if not isinstance(x.known, mpq):
            return Kept(x, settings.digits)
        x = x.known
    if x.denominator != 1:
        return x
    return int(x) if x.numerator.bit_length() < _SMALL_BITS else x.numerator


def with_gaps(word: Spliced) -> tuple[str, list[Number]]:
    """A word's text with each number as a whole; one that text would spoil is a GAP_MARK."""
    from ijuconsole.core.notation.splicing import Place, as_operand, places_in
    from ijuconsole.core.notation.tokens import GAP_MARK

    texts, numbers = [word.template[0]], []
    for value, place, piece in zip(
        word.values, places_in(word.template), word.template[1:], strict=True
    ):
        number = None if place is Place.TEXT else held_number(value)
        is_bracketed = sum(text.count("[") - text.count("]") for text in texts) > 0
        if (
            number is None
            or is_bracketed
            or isinstance(number, mpq)
            and height(number) < _SPELLED_BITS
        ):
            texts += as_operand(to_text(value), place), piece
        else:
            texts += GAP_MARK, piece
            numbers.append(number)
    return "".join(texts), numbers


def expression_text(word: Value) -> str:
    """The text of a word for a reader of formulas: each number whole, and each real exact."""
    from ijuconsole.core.notation.tokens import GAP_MARK
    from ijuconsole.core.reals.spelling import spell

    if type(word) is not Spliced:
        return spell(word.number) if type(word) is Kept else to_text(word)
    text, numbers = with_gaps(word)
    for number in numbers:
        text = text.replace(GAP_MARK, f"({spell(number)})", 1)
    return text


def _spliced_number(word: Spliced) -> reader.Source:
    text, numbers = with_gaps(word)
    if not numbers:
        return text
    from ijuconsole.core.notation.expressions import Environment
    from ijuconsole.core.reals.deferring import settled

    if (program := _program(text, len(numbers))) is None:
        return str(word)
    return settled(program.run(Environment(enumerate(numbers))))


class _WordProgram:
    def __init__(self, text: str, gaps: int) -> None:
        from ijuconsole.core.notation import expressions, syntax, tokens, trees

        places = count()

        def gap_at(text: str, position: int) -> tuple[syntax.Gap, int]:
            if text[position] != tokens.GAP_MARK or (place := next(places)) >= gaps:
                raise IjuError("a number reads no variable, and runs no command")
            return syntax.Gap(place), position + 1

        self.tree = syntax.parse_tokens(tokens.tokenize(text, (), gap_at))
        if trees.free_names(self.tree) or trees.calls_out(self.tree):
            raise IjuError("a number has no names but the constants and functions")
        self.run = expressions.program_of(self.tree)


@lru_cache(maxsize=256)
def _program(text: str, gaps: int) -> _WordProgram | None:
    """None if the text is no number; its reader will say why."""
    try:
        return _WordProgram(text, gaps)
    except IjuError:
        return None


def has_only_operands(template: Template) -> bool:
    """Whether any numbers in a word's gaps leave it the same expression, so it can be read once."""
    from ijuconsole.core.notation.splicing import Place, places_in

    return Place.TEXT not in places_in(template) and not any("[" in piece for piece in template)


def spliced_reader(template: Template) -> Callable[..., Value]:
    """From the values of a word's gaps to one that the readers of numbers take as the word."""
    from ijuconsole.core.notation.expressions import Environment
    from ijuconsole.core.notation.quick import AS_COMPUTED, quick_function
    from ijuconsole.core.notation.splicing import Place, places_in
    from ijuconsole.core.notation.tokens import GAP_MARK
    from ijuconsole.core.reals.deferring import settled

    if set(places_in(template)) == {Place.TEXT}:
        return lambda *values: str(Spliced(template, values))
    text, gaps = GAP_MARK.join(template), len(template) - 1
    # All in parentheses, it may be the period of a continued fraction.
    is_group = text.startswith("(") and text.endswith(")") and ")" not in text[:-1]
    program = _program(text, gaps) if has_only_operands(template) and not is_group else None
    if program is None:
        return lambda *values: Spliced(template, values)

    def general(*values: Value) -> Value:
        environment = Environment()
        for place, value in enumerate(values):
            number = quick_rational(value) if type(value) is str else held_number(value)
            if number is None:
                return Spliced(template, values)
            environment[place] = number
        return settled(program.run(environment))

    return quick_function(program.tree, range(gaps), general, AS_COMPUTED) or general
