"""A word made by substitution that remembers its parts, so that `1000/$v` divides by all of v."""

from ..core.plumbing.limits import check_digits
from .text import Value, to_text

# The literal text of a word, cut at its substitutions: ("7",) for 7, ("", "") for $x, and
# ("sqrt(", ")") for sqrt($x).
Template = tuple[str, ...]


class Spliced:
    """Only verbs receive one. To all but the readers of numbers it is its text."""

    __slots__ = ("template", "values")

    def __init__(self, template: Template, values: tuple[Value, ...]) -> None:
        self.template = template
        self.values = values  # one for each gap

    def __str__(self) -> str:
        texts = [self.template[0]]
        for value, piece in zip(self.values, self.template[1:], strict=True):
            texts += to_text(value), piece
        check_digits(sum(map(len, texts)))
        return "".join(texts)
