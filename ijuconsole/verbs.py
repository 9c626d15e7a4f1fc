"""A verb: one function, whose signature and docstring give all that the console knows of it.

Each parameter is annotated with a `Kind`, which reads a word. Positional parameters are the
arguments and keyword-only ones the options. A first parameter named `host` receives the `Host`.
In the docstring, the first line is the summary, and "% command" lines begin the examples.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from . import jobs
from .core.errors import IjuError, UsageError, did_you_mean, excerpt
from .host import Host
from .sites import Site
from .values import Value, to_text
from .values.kept import as_printed
from .values.spliced import Spliced, Template

Command = Callable[..., Value]
OwnBinder = Callable[[Host, Sequence[Template]], Site | None]

SMALL_BITS = 128  # an integer below this size is at its quickest as an `int`
_VARIADIC = 0x04  # the code object's flag for a *parameter


class Kind(NamedTuple):
    """How to read a word. With no `read`, it is an option that takes no word.

    A loop reads a constant word once. So what `read` gives depends only on the word and on
    `config`, and the verb does not change it.
    """

    read: Callable[[Value], Any] | None
    label: str  # stands for an option's word in the usage
    choices: tuple[str, ...] = ()  # for completion
    is_file: bool = False  # for completion
    # A numeric kind reads a `Spliced` in its parts, and any other gets its text. For a call site,
    # this makes a function from the values of the gaps to a word that means the same.
    splice: Callable[[Template], Callable[..., Value]] | None = None
    # Does what `read` does, for a small `int` that is at least `least`.
    from_int: Callable[[int], Any] | None = None
    least: int | None = None
    as_is: type | None = None  # `read` gives back a word of this type unchanged


class Parameter(NamedTuple):
    name: str  # as Python knows it
    label: str  # as the user knows it
    kind: Kind
    required: bool
    as_printed: bool = False  # a kept real in its word counts only as its digits


_WordReader = Callable[[Parameter, Value], Any]


class Example(NamedTuple):
    command: str
    result: str


class Verb:
    def __init__(
        self,
        name: str,
        function: Command,
        pure: bool,
        usage: str | None,
        binder: OwnBinder | None = None,
        printed_unless: str | None = None,
    ) -> None:
        self.name = name  # with its group: "cf terms"
        self.function = function
        self.family = function.__module__.rpartition(".")[2]
        self.arguments, self.rest, self.options = _parameters_of(function)
        self.takes_host = function.__code__.co_varnames[:1] == ("host",)
        self.pure = pure and not self.takes_host
        self.binder = binder
        self._usage = usage
        self._printed_unless = printed_unless
        self._least = sum(argument.required for argument in self.arguments)
        self._required_options = [option for option in self.options.values() if option.required]

    @property
    def usage(self) -> str:
        if self._usage is not None:
            return f"{self.name} {self._usage}"
        words = [_optional(each.label, each.required) for each in self.arguments]
        if self.rest:
            words.append(f"?{self.rest.label} ...?")
        for each in self.options.values():
            spelled = f"{each.label} {each.kind.label}" if each.kind.read else each.label
            words.append(_optional(spelled, each.required))
        return " ".join([self.name, *words])

    @property
    def summary(self) -> str:
        return self._doc_lines()[0]

    @property
    def details(self) -> str:
        lines = self._doc_lines()[1:]
        return "\n".join(lines[: _first_example(lines)]).strip()

    @property
    def examples(self) -> list[Example]:
        lines = self._doc_lines()
        cases = "\n".join(["", *lines[_first_example(lines) :]]).split("\n% ")[1:]
        return [Example(*case.rstrip().partition("\n")[::2]) for case in cases]

    def _doc_lines(self) -> list[str]:
        from inspect import cleandoc

        return cleandoc(self.function.__doc__ or self.name).splitlines()

    def bind(self, host: Host | None) -> Command:
        """The verb as a command that takes words. A pure one needs no host."""
        if self.pure:
            return lambda *words: jobs.call(self.run, words)
        return lambda *words: self.run(words, *([host] if self.takes_host else []))

    def run(self, words: Sequence[Value], *context: Host | None) -> Value:
        arguments, options = self.read(words)
        try:
            result: Any = self.function(*context, *arguments, **options)
        except IjuError as error:
            self.name_in(error)
            raise
        is_small = type(result).__name__ == "mpz" and result.bit_length() < SMALL_BITS
        return int(result) if is_small else result

    def name_in(self, error: IjuError) -> None:
        # An error of a script that the verb ran is not the verb's own.
        is_own = type(error).__module__.startswith("ijuconsole.core")
        if is_own and not str(error).startswith((f"{self.name}:", "wrong # args")):
            error.args = (f"{self.name}: {error}",)

    def __reduce__(self) -> tuple[Any, ...]:
        # Without fork, a worker is sent the verb.
        return Verb, (self.name, self.function, self.pure, self._usage, None, self._printed_unless)

    def read(
        self, words: Sequence[Value], read_word: _WordReader | None = None
    ) -> tuple[list[Any], dict[str, Any]]:
        """The function's arguments and options, read from the words of a call."""
        read_word = read_word or self._read_word
        options: dict[str, Any] = {}
        if self.options:
            words = self._take_options(words, options, read_word)
        parameters = self.arguments
        if not self._least <= len(words) <= len(parameters):
            if self.rest is None or len(words) < self._least:
                raise self._wrong_count(words)
            parameters = parameters + [self.rest] * (len(words) - len(parameters))
        if self._printed_unless is not None:
            given = [*options, *(each.name for each in parameters[: len(words)])]
            if self._printed_unless not in given:
                parameters = [each._replace(as_printed=True) for each in parameters]
        return list(map(read_word, parameters, words)), options

    def option_for(self, word: Value) -> Parameter | None:
        if type(word) is Spliced and self.may_spell_option(word.template):
            word = text_if_wordy(word)
        return self.options.get(word) if type(word) is str else None

    def may_spell_option(self, template: Template) -> bool:
        return template[0][:1] in "-" and any(
            all(piece in label for piece in template) for label in self.options
        )

    def _take_options(
        self, words: Sequence[Value], options: dict[str, Any], read_word: _WordReader
    ) -> list[Value]:
        plain = []
        remaining = iter(words)
        for word in remaining:
            option = self.option_for(word)
            if option is None:
                plain.append(word)
            elif option.name in options:
                raise self.usage_error(f"{word} is given twice")
            elif option.kind.read is None:
                options[option.name] = True
            elif (value := next(remaining, None)) is None:
                raise self.usage_error(f"{word} needs a value")
            else:
                options[option.name] = read_word(option, value)
        for option in self._required_options:
            if option.name not in options:
                raise self._unknown_option(plain) or self.usage_error(f"{option.label} is required")
        return plain

    def _read_word(self, parameter: Parameter, word: Value) -> Any:
        assert parameter.kind.read is not None
        try:
            if parameter.as_printed:
                word = as_printed(word)
            if type(word) is Spliced and parameter.kind.splice is None:
                word = str(word)
            if self.pure:
                return parameter.kind.read(word)
            return jobs.call(parameter.kind.read, word)
        except IjuError as error:
            error.args = (f"{self.name}: argument {parameter.label}: {error}",)
            raise self._unknown_option([word]) or error from None

    def _wrong_count(self, words: Sequence[Value]) -> UsageError:
        return self._unknown_option(words) or UsageError(
            f'wrong # args: should be "{self.usage}"', ("TCL", "WRONGARGS")
        )

    def _unknown_option(self, words: Sequence[Value]) -> UsageError | None:
        """Called once a call has failed, since `-pi` is a number wherever it can be one."""
        for word in words if self.options else ():
            word = text_if_wordy(word)
            if type(word) is str and word[:1] == "-" and word.lstrip("-").isalpha():
                if word in ("-pi", "-e", "-phi"):
                    continue
                hint = did_you_mean(word, list(self.options))
                return self.usage_error(f'unknown option "{excerpt(word)}"{hint}')
        return None

    def usage_error(self, problem: str) -> UsageError:
        return UsageError(f"{self.name}: {problem}; usage: {self.usage}", ("TCL", "WRONGARGS"))


class Group:
    """A command whose first word picks a verb, such as `cf`."""

    def __init__(self, name: str, summary: str) -> None:
        self.name = name
        self.summary = summary
        self.usage = f"{name} VERB ?ARG ...?"
        self.verbs: dict[str, Verb] = {}
        self.short_names: dict[str, Verb] = {}

    def pick(self, word: Value) -> Verb:
        name = to_text(word)
        verb = self.verbs.get(name) or self.short_names.get(name)
        if verb is None:
            raise UsageError(
                f'{self.name}: unknown verb "{excerpt(name)}"{did_you_mean(name, list(self.verbs))}'
                f"; the verbs are {', '.join(self.verbs)}",
                ("TCL", "LOOKUP", "SUBCOMMAND"),
            )
        return verb

    def bind(self, bind_verb: Callable[[Verb], Command]) -> Command:
        bound: dict[str, Command] = {}

        def run(*words: Value) -> Value:
            if not words:
                raise UsageError(
                    f'wrong # args: should be "{self.usage}"'
                    f"; the verbs are {', '.join(self.verbs)}",
                    ("TCL", "WRONGARGS"),
                )
            name = to_text(words[0])
            if name not in bound:
                bound[name] = bind_verb(self.pick(name))
            return bound[name](*words[1:])

        return run


def text_if_wordy(word: Value) -> Value:
    """For comparing with a name: a `Spliced` as its text, unless a gap holds a number."""
    if type(word) is Spliced and all(isinstance(each, str | list) for each in word.values):
        return str(word)
    return word


def _optional(text: str, required: bool) -> str:
    return text if required else f"?{text}?"


def _first_example(lines: list[str]) -> int:
    return next((i for i, line in enumerate(lines) if line.startswith("% ")), len(lines))


def _kind_of(annotation: Any) -> Kind:
    """The Kind in `Annotated[T, kind]` or in `Annotated[T, kind] | None`."""
    if not hasattr(annotation, "__metadata__"):
        annotation = annotation.__args__[0]
    kind: Kind = annotation.__metadata__[0]
    return kind


def _parameters_of(function: Any) -> tuple[list[Parameter], Parameter | None, dict[str, Parameter]]:
    # Read from the code object: `inspect` is too slow to import for a one-verb run.
    code = function.__code__
    names = code.co_varnames
    positional = names[: code.co_argcount]
    keywords = names[code.co_argcount : code.co_argcount + code.co_kwonlyargcount]
    optional = {
        *positional[len(positional) - len(function.__defaults__ or ()) :],
        *(function.__kwdefaults__ or ()),
    }

    def parameter(name: str, label: str) -> Parameter:
        kind = _kind_of(function.__annotations__[name])
        return Parameter(name, label, kind, name not in optional)

    def argument(name: str) -> Parameter:
        bare = name.rstrip("_")
        return parameter(name, bare if bare in ("kmax", "hmax") else bare.upper())

    options = [parameter(name, "-" + name.rstrip("_")) for name in keywords]
    variadic = code.co_flags & _VARIADIC
    return (
        [argument(name) for name in positional if name != "host"],
        argument(names[len(positional) + len(keywords)]) if variadic else None,
        {option.label: option for option in options},
    )
