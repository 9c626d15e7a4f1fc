"""The kind of a word that is read as a formula in x or k, and not as one number."""

from collections.abc import Callable
from typing import Any

from ijuconsole.values.spliced import Spliced
from ijuconsole.verbs import Kind

from .operands import expression_text


def formula_kind(read: Callable[[str], Any], label: str) -> Kind:
    """`read` gets the word's text, in which each substituted number stands exactly and whole."""
    return Kind(
        lambda word: read(expression_text(word)),
        label,
        splice=lambda template: lambda *values: Spliced(template, values),
    )
