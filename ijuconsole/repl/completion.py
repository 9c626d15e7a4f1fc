"""What Tab offers, and the usage that the toolbar shows, for the command being typed."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, takewhile

from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document

from .. import registry
from ..core.errors import IjuError, excerpt
from ..core.plumbing import work
from ..tcl.interp import Interp
from ..values import as_list, to_text, to_texts
from ..verbs import Group, Kind, Verb
from .bare import calc_names
from .cursor import OpenCommand, open_commands
from .display import shorten

_Offer = tuple[str, str]  # a word and its summary
_VARIABLE = re.compile(r"\$\{?((?:\w|::)*)$")
_NAME = re.compile(r"(?<![\w.])[A-Za-z]\w*$")
_MOST_SUMMARIES = 200


class CommandCompleter(Completer):
    def __init__(self, interp: Interp) -> None:
        self._interp = interp

    @cached_property
    def _tcl(self) -> dict[str, tuple[str, str]]:
        return self._interp.command_help()

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterator[Completion]:
        stack = open_commands(document.text_before_cursor)
        word = stack[-1].words[-1]
        if variable := _VARIABLE.search(word):
            return _matching(variable[1], self._variables(variable[1]))
        if stack[-1].opener in ("{", '"') and self._takes_no_script(stack[-2]):
            return self._argument(stack[-2].words[:-1], word)
        return self._argument(stack[-1].words[:-1], word)

    def usage(self, text_before_cursor: str) -> tuple[str, str] | None:
        """The usage and the summary of the innermost command that has one."""
        for command in reversed(open_commands(text_before_cursor)):
            if command.opener != '"' and (found := self._describe(command.words)):
                return found
        return None

    def page(self, text: str, cursor: int) -> str | None:
        """The help for what the cursor is on: a variable, a name of calc, or the open command."""
        before = text[:cursor] + re.split(r"\W", text[cursor:], maxsplit=1)[0]
        if (variable := _VARIABLE.search(before)) and self._interp.var_exists(variable[1]):
            return f"${variable[1]} = {self._preview(variable[1])}"
        for command in reversed(open_commands(before)):
            if command.opener != '"' and (found := self._describe(command.words)):
                usage, summary = found
                name = " ".join(takewhile(str.isalnum, usage.split()[:2]))
                verb = self._find(name.split())[0] if name else None
                return self._help(verb.name) if verb else f"{usage}\n\n  {summary}"
        name = "".join(_NAME.findall(before.rstrip("(")))
        constants, functions = calc_names()
        topic = "functions" if name in functions else "calc" if name in constants else None
        return topic and self._help(topic)

    def _help(self, topic: str) -> str:
        verb = registry.command("help", self._interp)
        assert verb is not None
        return to_text(verb(topic))

    def _takes_no_script(self, command: OpenCommand) -> bool:
        before = command.words[:-1]
        return bool(before) and (
            self._interp.is_verb(before[0]) or self._tcl_kind(before) == "file"
        )

    def _argument(self, before: list[str], word: str) -> Iterator[Completion]:
        if not before:
            commands = list(_matching(word, self._commands()))
            taken = {each.text.rstrip("(") for each in commands}
            others = (each for each in self._operands(word) if each.text.rstrip("(") not in taken)
            return chain(commands, others)
        is_calc = before[0] == "calc" and not word.startswith("-")
        if is_calc or not self._interp.has_command(before[0]):
            return self._operands(word)
        found, arguments = self._find(before)
        if isinstance(found, Group):
            return _matching(word, ((name, each.summary) for name, each in found.verbs.items()))
        if found is None:
            return self._tcl_argument(before, word)
        if found.name == "help" and arguments:
            return self._argument(arguments, word)
        if found.name == "help":
            topics = [(topic, "topic") for topic in _kind_at(found, []).choices]
            return _matching(word, [*self._commands(), *topics])
        if found.name == "explain" and before[-1] not in found.options:
            return self._explained(found, arguments, word)
        return _verb_argument(found, arguments, word)

    def _operands(self, word: str) -> Iterator[Completion]:
        """In calc's own text, the user's variables and functions have a place too."""
        yield from _calc_completions(word)
        if name := _NAME.search(word):
            yield from _matching(name[0], self._own_names(name[0]))

    def _own_names(self, prefix: str) -> Iterator[_Offer]:
        yield "ans", "the last result"
        yield from ((n, v) for n, v in self._variables(prefix) if v != "array")
        for pattern, kind in (("::calc::*", "function"), ("*", "proc")):
            names = to_texts(as_list(self._interp.call(["::tcl::info::procs", pattern])))
            yield from ((name.rpartition(":")[2] + "(", kind) for name in sorted(names))

    def _explained(self, explain: Verb, before: list[str], word: str) -> Iterator[Completion]:
        """Only the verbs that have a working; after one, its options and those of `explain`."""
        names = [name.split() for name in _kind_at(explain, []).choices]
        following = {
            name[len(before)] for name in names if before in (name[:i] for i in range(len(name)))
        }
        offers = self._argument(before, word)
        if following:
            return (each for each in offers if each.text in following)
        return chain(offers, _verb_argument(explain, before, word) if word[:1] == "-" else ())

    def _find(self, words: list[str]) -> tuple[Verb | Group | None, list[str]]:
        """The verb that the words call and its arguments; or the group, if they go no further."""
        found = registry.find(words[0]) if self._interp.is_verb(words[0]) else None
        if isinstance(found, Group) and len(words) > 1:
            return found.verbs.get(words[1]) or found.short_names.get(words[1]), words[2:]
        return found, words[1:]

    def _describe(self, words: list[str]) -> tuple[str, str] | None:
        if words[0] == "explain" and words[2:] and type(self._find(words[1:])[0]) is Verb:
            words = words[1:]
        found = self._find(words)[0] or self._find(words[:1])[0]
        if found:
            return found.usage, found.summary
        if (parameters := self._proc_parameters(words[0])) is not None:
            return f"{words[0]} {parameters}".rstrip(), "A proc."
        return self._tcl_page(words)

    def _tcl_page(self, words: list[str]) -> tuple[str, str] | None:
        return self._tcl.get(" ".join(words[:2])) or self._tcl.get(words[0])

    def _tcl_usage(self, words: list[str]) -> str:
        return page[0] if (page := self._tcl_page(words)) else ""

    def _proc_parameters(self, name: str) -> str | None:
        try:
            return to_text(self._interp.call(["::tcl::info::args", name]))
        except IjuError:
            return None

    def _commands(self) -> Iterator[_Offer]:
        for name in sorted({*self._interp.command_names(), *registry.command_names()}):
            found = self._find([name])[0]
            yield name, found.summary if found else self._tcl.get(name, ("", ""))[1]
        yield from _calc_offers()
        yield "quit", "Leave, as exit does."

    def _tcl_argument(self, before: list[str], word: str) -> Iterator[Completion]:
        if word.startswith("-"):
            options = re.findall(r"(?<=[ ?|])-(?!option)[a-z]+", self._tcl_usage(before))
            return _matching(word, ((option, "") for option in options))
        kind = self._tcl_kind(before)
        if kind == "file":
            return _files(word)
        if kind == "variable":
            return _matching(word, self._variables(word))
        prefix = " ".join(before) + " "
        subcommands = [
            (name.removeprefix(prefix), summary)
            for name, (_, summary) in sorted(self._tcl.items())
            if name.startswith(prefix)
        ]
        return _matching(word, subcommands, otherwise=_files(word) if "/" in word else ())

    def _tcl_kind(self, before: list[str]) -> str | None:
        """What a built-in's next word is, judged by its name in the usage."""
        if before[0] in ("source", "cd", "glob") or (before[0] == "file" and len(before) > 1):
            return "file"
        label = "".join(self._tcl_usage(before).split()[len(before) :][:1]).lower()
        if "filename" in label:
            return "file"
        return "variable" if "var" in label or before[0] == "unset" else None

    def _variables(self, prefix: str) -> Iterator[_Offer]:
        names = sorted(name for name in self._interp.variable_names() if name.startswith(prefix))
        for name in names:
            yield name, self._preview(name) if len(names) <= _MOST_SUMMARIES else ""

    def _preview(self, name: str) -> str:
        """Never long work, such as a real's digits may be: Tab cannot be interrupted."""
        try:
            value = self._interp.get_var(name)
        except IjuError:
            return "array"
        try:
            work.state.restartable = True
            shown = shorten(value)
        except (IjuError, work.LongWork):
            return "not worked out yet"
        finally:
            work.state.restartable = False
        return shown.size or excerpt(" ".join(shown.text.split()))


def _verb_argument(verb: Verb, arguments: list[str], word: str) -> Iterator[Completion]:
    kind = _kind_at(verb, arguments)
    if word.startswith("-") or (kind.read is None and not word):
        unused = [each for label, each in verb.options.items() if label not in arguments]
        offers = [(each.label, each.kind.label) for each in unused]
        return _matching(word, offers, otherwise=_calc_completions(word))
    if kind.is_file or kind.choices:
        choices = ((choice, "") for choice in kind.choices)
        return _matching(word, choices, otherwise=_files(word) if kind.is_file else ())
    return _calc_completions(word)


def _kind_at(verb: Verb, arguments: list[str]) -> Kind:
    """The kind of the word that follows these; one that reads nothing, if none may follow."""
    place = 0
    words = iter(arguments)
    for word in words:
        option = verb.options.get(word)
        if option is None:
            place += 1
        elif option.kind.read and next(words, None) is None:
            return option.kind
    parameter = verb.arguments[place] if place < len(verb.arguments) else verb.rest
    return parameter.kind if parameter else Kind(None, "")


def _calc_offers() -> list[_Offer]:
    constants, functions = calc_names()
    return [
        *((name, "constant") for name in sorted(constants)),
        *((name + "(", "function") for name in sorted(functions)),
    ]


def _calc_completions(word: str) -> Iterator[Completion]:
    name = _NAME.search(word)
    if name or not word:
        yield from _matching(name[0] if name else "", _calc_offers())


def _files(word: str) -> Iterator[Completion]:
    for found in PathCompleter(expanduser=True).get_completions(Document(word), CompleteEvent()):
        slash = "/" if found.display_text.endswith("/") else ""
        escaped = re.sub(r'[][\s{}$";\\]', r"\\\g<0>", found.text)
        yield Completion(escaped + slash, display=found.display)


def _matching(
    prefix: str, offers: Iterable[_Offer], otherwise: Iterable[Completion] = ()
) -> Iterator[Completion]:
    matches = [
        Completion(word, -len(prefix), display_meta=summary)
        for word, summary in offers
        if word.startswith(prefix)
    ]
    return iter(matches or otherwise)
