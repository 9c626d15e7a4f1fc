"""Which command a name means, and telling compiled code when that changes."""

from functools import partial
from typing import TYPE_CHECKING, Any, Protocol
from weakref import WeakSet

from ...core.errors import excerpt
from ...values import to_text
from .commands import Alias, BuiltinCommand, Command, Entry, Imported, VerbCommand
from .ensembles import BuiltinEnsemble, OptionEnsemble
from .errors import TclError
from .namespaces import Namespace, split_name
from .variables import Link, exists, unset

if TYPE_CHECKING:
    from ..interp import Interp

_CACHED_NAMES = 10_000
_LONGEST_VERB = 100
_LONGEST_CHAIN = 100  # of aliases, which renaming can close into a loop
NAMESPACES = "::"  # stands for a tail, to watch for the deletion of any namespace
TRACES = "::traces"  # likewise, for a change in what compiled code must leave to the evaluator
# A namespace and a name, or None and a lambda term; and a count of arguments.
# With the complement of the count, the name is a prefix: a list of a name and leading arguments.
EntryKey = tuple[Namespace | None, str, int]


class Watcher(Protocol):
    def notice(self, tail: str) -> None:
        """Learn that a name with this tail may now mean something else."""


class CommandTable:
    def __init__(self, interp: "Interp") -> None:
        self._interp = interp
        self._root = interp.root
        self.epoch = 0  # advances whenever a name may have changed its meaning
        self._found: dict[tuple[Namespace, str], Command] = {}
        self.entries: dict[EntryKey, Entry] = {}
        self._keys: dict[str, list[Any]] = {}  # of those two caches, by tail
        self._watchers: dict[str, WeakSet[Watcher]] = {}
        # Verbs stand behind the global namespace, so that a proc may take the name of one.
        self._verbs: dict[str, Command | None] = {}
        self._missed: dict[
            str, tuple[Namespace, int]
        ] = {}  # where and when a name was last in vain
        self._install_builtins()

    def _install_builtins(self) -> None:
        catalog = self._interp.catalog
        for name in catalog.COMMANDS:
            _place(BuiltinCommand(self._interp, name), *new_home(self._root, name))
        for name in (*catalog.ENSEMBLES, *catalog.NAMESPACES):
            home = self._root.ensure(f"tcl::{split_name(name)[1]}")
            home.fill = partial(self._fill, home)
            if name in catalog.ENSEMBLES:
                kind = OptionEnsemble if name in ("package", "interp") else BuiltinEnsemble
                _place(kind(self._interp, home), *new_home(self._root, name))
            else:
                home.exports.append("*")
        for name in catalog.PACKAGE_NAMESPACES:
            self._root.ensure(name).fill = partial(catalog.install, self._interp, name)

    def _fill(self, home: Namespace) -> None:
        for tail, key in self._interp.catalog.members(home.tail).items():
            _place(BuiltinCommand(self._interp, key), home, tail)

    def find(self, namespace: Namespace, name: str, verbs: bool = True) -> Command | None:
        """The command of this name. Asking for `verbs` may import their modules."""
        command = self._found.get((namespace, name))
        if command is None and self._missed.get(name) != (namespace, self.epoch):
            command = self._search(namespace, name)
            if command is None and verbs and len(name) < _LONGEST_VERB:
                command = self._verb(name.removeprefix("::"))
            if command is not None:
                if len(self._found) > _CACHED_NAMES:
                    self._forget()
                self._keys.setdefault(command.tail, []).append((namespace, name))
                self._found[namespace, name] = command
            elif verbs and len(name) < _LONGEST_VERB and len(self._missed) < _CACHED_NAMES:
                self._missed[name] = namespace, self.epoch
        return command

    def remember(self, key: tuple[Namespace, str, int], command: Command) -> None:
        """Keep the entry of the command that `find` gave for a name, for a count of arguments."""
        self.keep(key, command.tail, command.entry(key[1], key[2]))

    def keep(self, key: EntryKey, tail: str, entry: Entry) -> None:
        """Keep an entry until the meaning of a name with this tail changes."""
        self._keys.setdefault(tail, []).append(key)
        self.entries[key] = entry

    def _search(self, namespace: Namespace, name: str) -> Command | None:
        for start in (namespace, *namespace.path, self._root):
            holder, tail = start.holder(name)
            if holder and tail in holder.commands:
                return holder.commands[tail]
        return None

    def _verb(self, name: str) -> Command | None:
        if name not in self._verbs:
            from ... import registry

            function = None if name in self._missed else registry.command(name, self._interp)
            if function is None:
                return None
            self._verbs[name] = VerbCommand(self._interp, name, function)
        return self._verbs[name]

    def leads_to_verb(self, namespace: Namespace, name: str, tails: set[str] | None = None) -> bool:
        """Whether a name means a verb in the end. `tails` gains those of the names on the way."""
        for _ in range(_LONGEST_CHAIN):
            command = self.find(namespace, name)
            if tails is not None:
                tails.update((split_name(name)[1], command.origin.tail if command else ""))
            if command is None or not isinstance(command := command.origin, Alias):
                return isinstance(command, VerbCommand)
            namespace, name = self._root, to_text(command.words[0])
        return False

    def verb_names(self) -> list[str]:
        """The verbs that no script has hidden or removed."""
        from ... import registry

        names = [name for name in registry.command_names() if name not in self._root.commands]
        return [name for name in names if self._verbs.get(name, True)]

    def watch(self, tail: str, watcher: Watcher) -> None:
        """Tell `watcher`, once, when the meaning of a name with this tail may change."""
        if tail not in self._watchers:
            self._watchers[tail] = WeakSet()
        self._watchers[tail].add(watcher)

    def _forget(self) -> None:
        self._found.clear()
        self.entries.clear()
        self._keys.clear()

    def changed(self, tail: str) -> None:
        self.epoch += 1
        for key in self._keys.get(tail, ()):
            self._found.pop(key, None)
            self.entries.pop(key, None)
        self._keys.pop(tail, None)
        watchers = list(self._watchers.get(tail, ()))
        try:
            self._watchers.pop(tail, None)
            while watchers:
                watchers[-1].notice(tail)
                watchers.pop()
        finally:  # not even Ctrl-C may leave code that relies on the old meaning
            for watcher in watchers:
                watcher.notice(tail)

    def all_changed(self) -> None:
        self._forget()
        for tail in [NAMESPACES, *self._watchers]:
            self.changed(tail)

    def define(self, namespace: Namespace, tail: str, command: Command) -> None:
        """Add a command. If it replaces one, what imported that now imports this."""
        if old := namespace.commands.get(tail):
            for importer in old.importers:
                importer.target = command
            command.importers += old.importers
            old.importers = []
            self.delete(old)
            if successor := namespace.commands.get(tail):  # which the deletion's scripts made
                self._remove(successor)
        _place(command, namespace, tail)
        self.changed(tail)

    def _remove(self, command: Command) -> None:
        if command.namespace.commands.get(command.tail) is command:
            del command.namespace.commands[command.tail]
        elif self._verbs.get(command.tail) is command:
            self._verbs[command.tail] = None
        self.changed(command.tail)

    def delete(self, command: Command) -> None:
        if command.observer:
            command.observer.deleting()
        command.deleting()
        self._remove(command)
        for importer in list(command.importers):
            self.delete(importer)
        if isinstance(command, Imported) and command in command.target.importers:
            command.target.importers.remove(command)

    def rename(self, command: Command, namespace: Namespace, name: str) -> None:
        holder, tail = new_home(namespace, name)
        if tail in holder.commands:
            message = f'can\'t rename to "{excerpt(name)}": command already exists'
            raise TclError(message, ("TCL", "OPERATION", "RENAME", "TARGET_EXISTS"))
        old_name = command.full_name
        self._remove(command)
        self.define(holder, tail, command)
        if command.observer:
            command.observer.renamed(old_name)

    def delete_namespace(self, doomed: Namespace) -> None:
        """Its commands and variables go too, once no frame is running in it."""
        for namespace in list(doomed.walk()):
            namespace.deleting()
        inside = list(doomed.walk())
        if doomed.parent and doomed.parent.children.get(doomed.tail) is doomed:
            del doomed.parent.children[doomed.tail]
        for namespace in inside:
            namespace.deleted = True
            for command in namespace.ensembles:
                self.delete(command)
        if any(namespace.on_a_path for namespace in inside):
            for namespace in self._root.walk():
                namespace.path = [each for each in namespace.path if not each.deleted]
        running = self._interp.active_namespaces()
        for namespace in inside:
            self._empty(namespace, namespace in running)
        if any(namespace.is_held for namespace in inside):
            self.changed(NAMESPACES)

    def _empty(self, namespace: Namespace, running: bool) -> None:
        for command in list(namespace.commands.values()):
            self.delete(command)
            if running:
                namespace.commands[command.tail] = command
        if not running:
            for var in namespace.variables.values():
                if type(var) is not Link and exists(var):
                    unset(var)
            if self._root.tracer:
                self._root.tracer.namespace_deleted(namespace)


def _place(command: Command, namespace: Namespace, tail: str) -> None:
    namespace.gaining(tail)
    command.namespace = namespace
    command.tail = tail
    namespace.commands[tail] = command


def new_home(namespace: Namespace, name: str) -> tuple[Namespace, str]:
    """Where a new command of this name goes. Missing namespaces are created."""
    qualifiers, tail = split_name(name)
    return (namespace.ensure(qualifiers or "::") if "::" in name else namespace), tail
