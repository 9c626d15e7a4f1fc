"""Between Tcl's values and the core's numbers."""

from collections.abc import Callable

from gmpy2 import mpq, mpz

from ijuconsole.core.notation import reader
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.core.reals.base import Number
from ijuconsole.values import Value, to_text
from ijuconsole.values.approximation import Approximation
from ijuconsole.values.spliced import Spliced, Template

_NATIVE_TYPES = frozenset({str, int, mpz, mpq})


def native(word: Value) -> reader.Source:
    """A number that is already native stays so; any other value is read from its text."""
    if type(word) in _NATIVE_TYPES:
        return word
    return word.fraction if isinstance(word, Approximation) else to_text(word)


def spliced_reader(template: Template) -> Callable[..., Value]:
    """From the values of a word's gaps to one that the readers of numbers take as the word."""
    return lambda *values: Spliced(template, values)


def result(x: Number) -> Value:
    """A number as a verb's result: an integer, a fraction, or a real that stays exact."""
    from ijuconsole.core.reals.digits import format_real

    if isinstance(x, mpq):
        return x.numerator if x.denominator == 1 else x
    return format_real(x, settings.digits)
