"""`explain`: the working behind a verb's answer."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Annotated, Any

from ijuconsole import jobs, registry
from ijuconsole.core.errors import IjuError, UsageError, did_you_mean, excerpt
from ijuconsole.host import Host
from ijuconsole.registry import verb
from ijuconsole.render import screen
from ijuconsole.values import Value, to_text
from ijuconsole.values.data import as_data
from ijuconsole.values.rendering import Rendering
from ijuconsole.values.spliced import Spliced
from ijuconsole.verbs import Group, Kind, Verb

from .arguments import PositiveInt
from .words import Flag, Operand, one_of

if TYPE_CHECKING:
    from ijuconsole.render.document import Block, Document

Format = Annotated[str, one_of("text", "markdown", "latex", "csv", "json")]

# For each verb, its function in `workings`. That takes the verb's answer and then the verb's own
# arguments and options, and yields the blocks of a document. An argument or an option that it does
# not take is refused, so a verb may grow without its working coming to tell another story.
_WORKINGS = {
    "intadd": "digits.addition",
    "intmul": "digits.multiplication",
    "intgcd": "expansion.gcd",
    "intxgcd": "expansion.extended_gcd",
    "cfratnum": "expansion.triples",
    "cfbrapab": "approximation.closest",
    "cf terms": "expansion.terms",
    "cf expand": "quadratic.expand",
    "cf period": "quadratic.expand",
    "cf pell": "quadratic.pell",
    "cf value": "evaluation.value",
    "cf convergent": "evaluation.convergent",
    "cf add": "gosper.add",
    "cf sub": "gosper.subtract",
    "cf mul": "gosper.multiply",
    "cf div": "gosper.divide",
    "cf homographic": "gosper.homographic",
    "cf bihomographic": "gosper.bihomographic",
    "polycf terms": "polynomials.terms",
    "polycf expand": "polynomials.terms",
    "polycf value": "polynomials.value",
    "polycf add": "polynomials.add",
    "polycf sub": "polynomials.subtract",
    "polycf mul": "polynomials.multiply",
    "polycf div": "polynomials.divide",
    "polycf bihomographic": "polynomials.bihomographic",
    "farey simplest": "farey.simplest",
    "sternbrocot path": "farey.path",
    "scale": "engineering.scale",
    "ratio": "engineering.ratio",
}
_MOST_ROWS = 10**9
_Explained = Annotated[str, Kind(to_text, "VERB", tuple(_WORKINGS))]
# The other forms of a working in each format, by what asks for them.
_FORMS = {
    "text": {"json": "json line", "csv": "csv", "markdown": "notebook"},
    "json": {"json": "json line"},
    "csv": {"csv": "csv"},
}


@verb(
    "explain", usage="VERB ?ARG ...? ?-format text|markdown|latex|csv|json? ?-fragment? ?-rows N?"
)
def explain(
    host: Host,
    name: _Explained,
    *words: Operand,
    format: Format | None = None,
    fragment: Flag = False,
    rows: PositiveInt = 60,
) -> Value:
    """Show the working behind a verb's answer.

    The verbs are intadd, intmul, intgcd, intxgcd, cfratnum, cfbrapab, farey simplest, sternbrocot
    path, scale and ratio; terms, expand, value, add, sub, mul, div and bihomographic of both cf and
    polycf; and cf period, pell, convergent and homographic. A table is shortened to 60 rows, or
    -rows N, and says so.

    Text, Markdown and LaTeX shorten numbers of over 60 digits. CSV holds the tables and the answer,
    and JSON holds everything; both keep every digit. LaTeX is a whole document, or with -fragment a
    section for a worksheet that loads amsmath and longtable.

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
    if fragment and format not in (None, "latex"):
        raise UsageError(f"-fragment is for -format latex; {format} has no preamble")
    chosen = "latex fragment" if fragment else format or "text"
    size = int(min(rows, _MOST_ROWS)), screen.columns()

    def run(*words: Value) -> Value:
        # A verb that runs the user's scripts cannot move to a worker, so it answers here.
        answer = _answer(target, *target.read(words), host) if target.takes_host else None
        write = partial(_write, *jobs.call(_work, target, words, answer, *size))
        forms = {name: partial(write, each) for name, each in _FORMS.get(chosen, {}).items()}
        return Rendering(write(chosen), formats=forms)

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


def _work(
    target: Verb, words: Sequence[Value], answer: Value | None, rows: int, columns: int | None
) -> tuple["Document", Value]:
    from ijuconsole.render.document import compose

    arguments, options = target.read(words)
    working = _working_for(target, arguments, options)
    if answer is None:
        answer = _answer(target, arguments, options)
    command = " ".join([target.name, *(to_text([excerpt(_spelled(word))]) for word in words)])
    blocks = working(answer, *arguments, **options)
    return compose(command, blocks, to_text(answer), rows, columns), answer


def _write(document: "Document", answer: Value, format: str) -> str:
    from ijuconsole.render.formats import VARIANTS, WRITERS

    if format.startswith("json"):
        document = document._replace(data=as_data(answer))
    return (WRITERS | VARIANTS)[format](document)


def _working_for(
    target: Verb, arguments: list[Any], options: dict[str, Any]
) -> Callable[..., Iterable["Block"]]:
    from inspect import signature

    module, _, name = _WORKINGS[target.name].partition(".")
    workings = import_module(f"{__package__}.workings.{module}")
    working: Callable[..., Iterable[Block]] = getattr(workings, name)
    trials: list[tuple[str, list[Any], dict[str, Any]]] = [
        *(
            (a.label, [None] * (i + 1), {})
            for i, a in enumerate(target.arguments[: len(arguments)])
        ),
        *((o.label, [], {o.name: None}) for o in target.options.values() if o.name in options),
    ]
    for label, leading, named in trials:
        try:
            signature(working).bind_partial(None, *leading, **named)
        except TypeError:
            raise UsageError(f"there is no working for {target.name} with {label}") from None
    return working


def _spelled(word: Value) -> str:
    """A word for the title. A substituted number counted as a whole, so it may need parentheses."""
    if not isinstance(word, Spliced):
        return to_text(word)
    text = word.template[0]
    for value, following in zip(map(to_text, word.values), word.template[1:], strict=True):
        is_glued = re.search(r"[\w.]", text[-1:] + following[:1])
        is_bare = re.fullmatch(r"[\w.]*", value) or text[-1:] + following[:1] == "()"
        text += (value if is_glued or is_bare else f"({value})") + following
    return text


def _find(name: str, words: Sequence[Value]) -> tuple[Verb, Sequence[Value]]:
    """The verb that a call names, and the words that are left for it."""
    if name in _WORKINGS:  # which may be two words in one
        name, *rest = name.split()
        words = [*rest, *words]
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
