"""The kinds of argument that are not numbers, and so need no GMP."""

from collections.abc import Callable
from typing import Annotated

from ijuconsole.core.errors import IjuError, did_you_mean, excerpt
from ijuconsole.values import Value, to_text
from ijuconsole.values.spliced import Spliced, Template
from ijuconsole.verbs import Kind


def one_of(*choices: str) -> Kind:
    def read(word: Value) -> str:
        text = to_text(word)
        if text not in choices:
            hint = did_you_mean(text, list(choices))
            raise IjuError(f'expected one of {", ".join(choices)} but got "{excerpt(text)}"{hint}')
        return text

    return Kind(read, "|".join(choices), choices)


def _in_parts(template: Template) -> Callable[..., Value]:
    return lambda *values: Spliced(template, values)


Flag = Annotated[bool, Kind(None, "")]
Word = Annotated[Value, Kind(lambda word: word, "WORD")]
# As a Word, but a `Spliced` stays in its parts: for a word that is read as a number later.
Operand = Annotated[Value, Kind(lambda word: word, "WORD", splice=_in_parts)]
Text = Annotated[str, Kind(to_text, "TEXT")]
File = Annotated[str, Kind(to_text, "FILE", is_file=True)]
