"""`explain`: the working behind a verb's answer."""

from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, Any, NamedTuple

from ijuconsole import jobs, registry
from ijuconsole.core.errors import IjuError, UsageError, did_you_mean, excerpt
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.render import screen
from ijuconsole.values import Value, to_text
from ijuconsole.verbs import Group, Kind, Verb

from .arguments import Positive
from .words import Word, one_of

Format = Annotated[str, one_of("text", "markdown", "latex", "csv", "json")]

# For each verb, its function in `workings`. That takes the verb's answer and then the verb's own
# arguments and options, and yields the blocks of a document.
_WORKINGS = {
    "intadd": "digits.addition",
    "intmul": "digits.multiplication",
    "intgcd": "expansion.gcd",
    "cfratnum": "expansion.triples",
    "cfbrapab": "approximation.closest",
    "cf terms": "expansion.terms",
    "cf value": "evaluation.value",
    "cf convergent": "evaluation.convergent",
    "cf add": "gosper.add",
    "cf sub": "gosper.subtract",
    "cf mul": "gosper.multiply",
    "cf div": "gosper.divide",
    "cf homographic": "gosper.homographic",
    "cf bihomographic": "gosper.bihomographic",
    "farey simplest": "farey.simplest",
    "sternbrocot path": "farey.path",
    "scale": "engineering.scale",
    "ratio": "engineering.ratio",
}
_MOST_ROWS = 10**9
_Explained = Annotated[str, Kind(to_text, "VERB", tuple(_WORKINGS))]


class _Layout(NamedTuple):
    format: str
    rows: int
    columns: int | None


@verb("explain", usage="VERB ?ARG ...? ?-format text|markdown|latex|csv|json? ?-rows N?")
def explain(
    host: Host, name: _Explained, *words: Word, format: Format = "text", rows: Positive = 60
) -> Value:
    """Show the working behind a verb's answer.

    The verbs are intadd, intmul, intgcd, cfratnum, cfbrapab, cf terms, cf value, cf convergent,
    cf add, sub, mul, div, homographic and bihomographic, farey simplest, sternbrocot path, scale
    and ratio. A table is shortened to 60 rows, or to -rows N, and then says so.

    Text, Markdown and LaTeX (a whole document) shorten numbers of over 60 digits. CSV holds the
    tables and the answer, and JSON holds everything; both keep every digit.

    % explain intgcd 67 29 -format csv
    step,a,b,quotient,r = a mod b
    1,67,29,2,9
    2,29,9,3,2
    3,9,2,4,1
    4,2,1,2,0
    ,,,,
    answer,1,,,
    """
    target, rest = _find(name, words)
    layout = _Layout(format, int(min(rows, _MOST_ROWS)), screen.columns())

    def run(*words: Value) -> Value:
        # A verb that runs the user's scripts cannot move to a worker, so it answers here.
        answer = _answer(target, *target.read(words), host) if target.takes_host else None
        return jobs.call(_write, target, words, answer, layout)

    if host.classic:
        from .classic import adapt

        return adapt(target, run)(*rest)
    return run(*rest)


def _answer(target: Verb, arguments: list[Any], options: dict[str, Any], *context: Host) -> Value:
    try:
        return target.function(*context, *arguments, **options)
    except IjuError as error:
        error.args = (f"{target.name}: {error}",)
        raise


def _write(target: Verb, words: Sequence[Value], answer: Value | None, layout: _Layout) -> str:
    from ijuconsole.render.document import compose
    from ijuconsole.render.formats import WRITERS

    module, _, function = _WORKINGS[target.name].partition(".")
    working = getattr(import_module(f"{__package__}.workings.{module}"), function)
    arguments, options = target.read(words)
    if answer is None:
        answer = _answer(target, arguments, options)
    command = " ".join([target.name, *(to_text([excerpt(to_text(word))]) for word in words)])
    blocks = working(answer, *arguments, **options)
    document = compose(command, blocks, to_text(answer), layout.rows, layout.columns)
    return WRITERS[layout.format](document)


def _find(name: str, words: Sequence[Value]) -> tuple[Verb, Sequence[Value]]:
    """The verb that a call names, and the words that are left for it."""
    arbint = registry.find("arbint")
    assert isinstance(arbint, Group)
    found = registry.find(name) or arbint.short_names.get(name)
    if isinstance(found, Group) and words:
        found, words = found.pick(words[0]), words[1:]
        name = found.name
    if isinstance(found, Verb) and found.name in _WORKINGS:
        return found, words
    hint = "" if found else did_you_mean(name, list(_WORKINGS))
    raise UsageError(
        f'there is no working for "{excerpt(name)}"{hint}; there is for {", ".join(_WORKINGS)}'
    )
