"""Commands whose first word picks another command: `string`, `dict` and those of scripts."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.errors import IjuError, excerpt
from ...values import Value, as_list, to_text
from ..text.convert import one_of, pick_option, wrong_args
from ..text.matching import glob_match
from .commands import Command
from .errors import TclError
from .namespaces import Namespace

if TYPE_CHECKING:
    from ..interp import Interp

Targets = dict[str, list[Value]]


class Ensemble(Command):
    def __init__(self, interp: "Interp", home: Namespace) -> None:
        super().__init__(interp)
        self.home = home
        self.subcommands: list[str] = []
        self.parameters: list[Value] = []
        self.prefixes = True
        self.unknown: list[Value] = []
        self._map: Targets | None = None
        self._targets: Targets = {}
        self._epoch = -1  # of the command table, when the targets were worked out

    @property
    def map(self) -> Targets:
        if self._map is None:
            self._map = self._first_map()
        return self._map

    @map.setter
    def map(self, targets: Targets) -> None:
        self._map = targets

    def _first_map(self) -> Targets:
        return {}

    def _all_targets(self) -> Targets:
        if self._epoch != self.interp.commands.epoch:
            names = self.subcommands or self.map or exported_names(self.home)
            self._targets = {
                name: self.map.get(name) or [self.home.qualify(name)] for name in names
            }
            self._epoch = self.interp.commands.epoch
        return self._targets

    def pick(self, word: str) -> tuple[str, list[Value]] | None:
        """The full name of a subcommand, and the words that it stands for."""
        targets = self._all_targets()
        if word not in targets:
            matches = [name for name in targets if name.startswith(word)] if self.prefixes else []
            if len(matches) != 1:
                return None
            word = matches[0]
        return word, targets[word]

    def invoke(self, name: str, arguments: Sequence[Value]) -> Value:
        place = len(self.parameters)
        if len(arguments) <= place:
            raise self.misuse(name, len(arguments))
        word = to_text(arguments[place])
        subcommand, (head, *words) = self.pick(word) or self._ask_handler(word, arguments)
        leading = len(words)
        words += [*arguments[:place], *arguments[place + 1 :]]
        target = to_text(head)
        command = self.interp.commands.find(self.home, target)
        if command is None:
            shown = target if subcommand in self.map else subcommand
            return self.interp.invoke_unknown(self.home, shown, words)
        called = [name, *arguments[:place], subcommand]
        command.origin.check_relayed(called, leading + place, len(words))
        return command.invoke(target, words)

    def misuse(self, name: str, count: int) -> IjuError:
        return wrong_args(" ".join([name, *map(to_text, self.parameters), "subcommand ?arg ...?"]))

    def _ask_handler(self, word: str, arguments: Sequence[Value]) -> tuple[str, list[Value]]:
        if self.unknown:
            if target := as_list(self.interp.call([*self.unknown, self.full_name, *arguments])):
                return word, target
            if picked := self.pick(word):
                return picked
        raise self._refusal(excerpt(word))

    def _refusal(self, word: str) -> IjuError:
        code = ("TCL", "LOOKUP", "SUBCOMMAND", word)
        names = sorted(self._all_targets())
        if not names:
            reason = f"namespace {self.home.name} does not export any commands"
            return TclError(f'unknown subcommand "{word}": {reason}', code)
        choices = ", or ".join(names) if len(names) == 2 else one_of(names)
        fault = "unknown or ambiguous" if self.prefixes else "unknown"
        return TclError(f'{fault} subcommand "{word}": must be {choices}', code)


class BuiltinEnsemble(Ensemble):
    """As in tclsh, `string length` is the command ::tcl::string::length."""

    def _first_map(self) -> Targets:
        return {
            name: [self.home.qualify(name)] for name in self.interp.catalog.members(self.home.tail)
        }


class OptionEnsemble(BuiltinEnsemble):
    """A built-in command that tclsh's messages speak of as having options."""

    def misuse(self, name: str, count: int) -> IjuError:
        return wrong_args(f"{name} {'cmd' if self.home.tail == 'interp' else 'option'} ?arg ...?")

    def _ask_handler(self, word: str, arguments: Sequence[Value]) -> tuple[str, list[Value]]:
        name = pick_option(word, sorted(self.map))
        return name, self.map[name]


def exported_names(namespace: Namespace) -> list[str]:
    patterns = namespace.exports
    return [name for name in namespace.commands if any(glob_match(p, name) for p in patterns)]
