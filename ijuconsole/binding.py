"""Any verb's binder: all that does not change between the turns of a loop is settled once.

The subcommand and the options are found, the constant words are read, and a function is written
that only reads the gaps and calls the verb. Its source holds names alone, never a user's text.
Whatever is unusual goes to the ordinary call, which so has the last word on meaning and messages.
That is safe because reading a word has no side effects.
"""

import math
import sys
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import islice
from types import CodeType
from typing import Any, NamedTuple

from . import jobs
from .core.errors import IjuError
from .core.plumbing import work
from .core.plumbing.settings import settings
from .host import Host
from .sites import Site
from .values import Value
from .values.kept import Kept
from .values.spliced import Spliced, Template
from .verbs import SMALL_BITS, Command, Kind, Parameter, Verb

_PURE = """
def site({gaps}):
    if {unusual}:
        return ordinary({gaps})
    outer = state.restartable
    try:
        state.restartable = True
        try:
            {reading}
        except IjuError:
            state.restartable = outer
            return ordinary({gaps})
        try:
            result = function({arguments})
        except IjuError as error:
            name_in(error)
            raise
    except LongWork:
        state.restartable = outer
        return in_worker({gaps})
    finally:
        state.restartable = outer
    return int(result) if type(result) is mpz and result.bit_length() < {small} else result
"""
_WITH_EFFECTS = """
def site({gaps}):
    if {unusual}:
        return ordinary({gaps})
    outer = state.restartable
    try:
        state.restartable = True
        {reading}
    except (IjuError, LongWork):
        state.restartable = outer
        return ordinary({gaps})
    finally:
        state.restartable = outer
    try:
        return function({arguments})
    except IjuError as error:
        name_in(error)
        raise
"""


class _Gapped(NamedTuple):
    """A word with substitutions, and the names of their values in the source."""

    template: Template
    gaps: tuple[str, ...]


def site_of(verb: Verb, host: Host | None, templates: Sequence[Template]) -> Site | None:
    """The call site, or None if its constant words are wrong or take long to read."""
    writer = _Writer(verb, host, templates)
    try:
        source = _briefly(writer.source)
    except (IjuError, work.LongWork):
        return None
    exec(_compiled(source), writer.names)
    return Site(writer.names["site"], sealed=not verb.takes_host)


@lru_cache(maxsize=256)
def _code_of(source: str) -> CodeType:
    return compile(source, "<call site>", "exec")


def _compiled(source: str) -> CodeType:
    """A copy for each site, since Python tunes a code object to the globals that it meets."""
    code = _code_of(source)
    copies = [each.replace() if type(each) is CodeType else each for each in code.co_consts]
    return code.replace(co_consts=tuple(copies))


def _briefly(action: Callable[[], Any]) -> Any:
    """Run an action here; it raises LongWork instead of moving to a worker."""
    outer = work.state.restartable
    try:
        work.state.restartable = True
        return action()
    finally:
        work.state.restartable = outer


def _as_long_work(command: Command, words: list[Value]) -> Value:
    work.expect(math.inf)
    return command(words)


class _Writer:
    """Writes the source of one site, and keeps the objects that it names."""

    def __init__(self, verb: Verb, host: Host | None, templates: Sequence[Template]) -> None:
        self._verb = verb
        self._host = host
        self._templates = templates
        self._unusual: list[str] = []  # conditions that call for the ordinary way
        self._reading: list[str] = []
        self._computed: dict[str, tuple[Kind, str]] = {}  # constants that `config` may affect
        self.names: dict[str, Any] = {
            "function": verb.function,
            "name_in": verb.name_in,
            "ordinary": self._ordinary,
            "in_worker": self._in_worker,
            "host": host,
            "state": work.state,
            "settings": settings,
            "maxdigits": settings.maxdigits,
            "digits": settings.digits,
            "IjuError": IjuError,
            "LongWork": work.LongWork,
        }

    def source(self) -> str:
        gaps = [f"gap{i}" for i in range(sum(len(each) - 1 for each in self._templates))]
        words = self._words(gaps, _Gapped)
        arguments, options = self._verb.read(words, self._read)
        if self._computed:
            self._unusual.append("settings.maxdigits != maxdigits or settings.digits != digits")
        self.names["mpz"] = getattr(sys.modules.get("gmpy2"), "mpz", None)
        passed = ["host"] * self._verb.takes_host + arguments
        return (_PURE if self._verb.pure else _WITH_EFFECTS).format(
            gaps=", ".join(gaps),
            unusual=" or ".join(self._unusual) or "False",
            reading="; ".join(self._reading) or "pass",
            arguments=", ".join([*passed, *(f"{name}={each}" for name, each in options.items())]),
            small=SMALL_BITS,
        )

    def _words(self, gaps: Sequence[Any], join: Callable[[Template, Any], Any]) -> list[Any]:
        remaining = iter(gaps)
        return [
            join(template, tuple(islice(remaining, len(template) - 1)))
            if len(template) > 1
            else template[0]
            for template in self._templates
        ]

    def _name(self, thing: object) -> str:
        name = f"known{len(self.names)}"
        self.names[name] = thing
        return name

    def _read(self, parameter: Parameter, word: Any) -> str:
        """The name of what the function gets for this word."""
        kind = parameter.kind
        assert kind.read is not None
        if type(word) is str:
            name = self._name(kind.read(word))
            if not word.isdigit():
                self._computed[name] = kind, word
            return name
        if self._verb.options and parameter.label not in self._verb.options:
            self._watch_for_option(word)
        if parameter.as_printed:
            holders = self._name(frozenset({Kept, list}))
            self._unusual += [f"type({gap}) in {holders}" for gap in word.gaps]
        name, whole = f"word{len(self._reading)}", word.gaps[0]
        if word.template != ("", ""):
            join, whole = self._name((kind.splice or _text_maker)(word.template)), name
            self._reading.append(f"{name} = {join}({', '.join(word.gaps)})")
        self._reading.append(f"{name} = {self._reading_of(kind, whole)}")
        return name

    def _watch_for_option(self, word: _Gapped) -> None:
        if word.template == ("", ""):
            labels, gap = self._name(frozenset(self._verb.options)), word.gaps[0]
            self._unusual.append(f"type({gap}) is str and {gap} in {labels}")
        elif self._verb.may_spell_option(word.template):
            spliced = (
                f"{self._name(Spliced)}({self._name(word.template)}, ({', '.join(word.gaps)},))"
            )
            self._unusual.append(f"{self._name(self._verb.option_for)}({spliced})")

    def _reading_of(self, kind: Kind, word: str) -> str:
        reading = f"{self._name(kind.read)}({word})"
        if kind.from_int:
            quick = word if kind.from_int is int else f"{self._name(kind.from_int)}({word})"
            test = f"type({word}) is int and {word}.bit_length() < {SMALL_BITS}"
            bound = "" if kind.least is None else f" and {word} >= {kind.least}"
            reading = f"{quick} if {test}{bound} else {reading}"
        if kind.as_is:
            reading = f"{word} if type({word}) is {self._name(kind.as_is)} else {reading}"
        return reading

    def _ordinary(self, *gaps: Value) -> Value:
        self._follow_config()
        return self._verb.bind(self._host)(*self._words(gaps, _word_of))

    def _in_worker(self, *gaps: Value) -> Value:
        return jobs.call(_as_long_work, self._verb.run, self._words(gaps, _word_of))

    def _follow_config(self) -> None:
        """Read the constants again under new settings. Until that works, each call is ordinary."""
        current = {"maxdigits": settings.maxdigits, "digits": settings.digits}
        if not current.items() <= self.names.items():
            try:
                self.names.update(_briefly(self._constants), **current)
            except (IjuError, work.LongWork):
                return

    def _constants(self) -> dict[str, Any]:
        return {name: kind.read(word) for name, (kind, word) in self._computed.items() if kind.read}


def _word_of(template: Template, values: tuple[Value, ...]) -> Value:
    return values[0] if template == ("", "") else Spliced(template, values)


def _text_maker(template: Template) -> Callable[..., str]:
    return lambda *values: str(Spliced(template, values))
