"""The user's variables, procs and namespaces, written as a script that restores them."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..values import Value, to_text
from ..values.list_syntax import quote_element
from ..values.saved_numbers import Table
from .builtins.catalog import COMMANDS, ENSEMBLES, NAMESPACES
from .builtins.ensemble_options import settings_of
from .channels.saved_format import FOOTER, HEADER
from .runtime.commands import Alias, BuiltinCommand, Command, Imported, VerbCommand
from .runtime.ensembles import Ensemble
from .runtime.environment import STANDARD_VARIABLES
from .runtime.namespaces import Namespace
from .runtime.procs import Proc
from .runtime.variables import Array, Element, Link, Var, resolved

if TYPE_CHECKING:
    from .interp import Interp

Words = list[Value]

# Reading a file changes or refuses these: line ends, Ctrl-Z, byte order marks, lone surrogates.
_FRAGILE = "\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff"
_is_fragile = re.compile(f"[{_FRAGILE}]").search
_NEEDS_ESCAPE = re.compile(f'[{_FRAGILE}\n"$\\[\\]\\\\{{}}]')
_STANDARD_NAMESPACES = {"::", "::tcl", *(f"::tcl::{name}" for name in (*ENSEMBLES, *NAMESPACES))}
_STANDARD_NAMESPACES |= {"::tcl::prefix", "::tcl::tm"}
_STANDARD_VARIABLES = {*STANDARD_VARIABLES, "__", "___", "::oo::version", "::oo::patchlevel"}


def snapshot(interp: "Interp") -> str:
    namespaces = [each for each in interp.root.walk() if not each.fill]
    commands = [command for each in namespaces for command in each.commands.values()]
    homes, first, last = namespaces, [], []  # `homes` need their own settings written
    if "objects" in interp.state:
        from .oo import saving

        homes = [each for each in namespaces if not saving.is_given(interp, each)]
        commands = [each for each in commands if not saving.is_given(interp, each)]
        first, last = [*saving.makers(interp)], [*saving.definitions(interp)]
    lines = [
        *first,
        *(words for each in homes for words in _namespace(each)),
        *(words for each in namespaces for words in _variables(each)),
        *_links(namespaces),
        *(words for each in sorted(commands, key=_order) for words in _definition(each)),
        *(
            _inside(each, "namespace", "path", [n.name for n in each.path])
            for each in homes
            if each.path
        ),
        *last,
    ]
    table = Table(_quoted)
    script = [" ".join(map(table.word, words)) for words in lines]
    numbers, commands_text = (
        "".join(f"{line}\n" for line in part) for part in (table.numbers, table.lists + script)
    )
    return f"{HEADER}\n::tcl::restore {{\n{numbers}}} {{\n{commands_text}}}\n{FOOTER}\n"


def _quoted(value: Value) -> str:
    text = to_text(value)
    if not _is_fragile(text):
        return quote_element(text)
    # The long form keeps two halves of a surrogate pair from being read as one character.
    return '"' + _NEEDS_ESCAPE.sub(lambda match: f"\\U{ord(match[0]):08x}", text) + '"'


def _name_in(namespace: Namespace, tail: str) -> str:
    return namespace.qualify(tail) if namespace.parent else tail


def _inside(namespace: Namespace, *words: Value) -> Words:
    return ["namespace", "eval", namespace.name, list(words)]


def _namespace(namespace: Namespace) -> Iterator[Words]:
    if namespace.name not in _STANDARD_NAMESPACES:
        exports = ["namespace", "export", *namespace.exports] if namespace.exports else []
        yield _inside(namespace, *exports)
    if namespace.unknown:
        yield _inside(namespace, "namespace", "unknown", namespace.unknown)


def _user_variables(namespace: Namespace) -> Iterator[tuple[str, Var]]:
    for tail, var in namespace.variables.items():
        if _name_in(namespace, tail) not in _STANDARD_VARIABLES:
            yield _name_in(namespace, tail), var


def _variables(namespace: Namespace) -> Iterator[Words]:
    for name, var in _user_variables(namespace):
        if type(var) is Array:
            yield ["unset", "-nocomplain", "--", name]
            yield ["array", "set", name, var.elements]
        elif type(var) is Var and hasattr(var, "value"):
            yield ["set", name, var.value]


def _links(namespaces: list[Namespace]) -> Iterator[Words]:
    names = {var: _name_in(n, tail) for n in namespaces for tail, var in n.variables.items()}
    for namespace in namespaces:
        for name, var in _user_variables(namespace):
            if type(var) is not Link:
                continue
            target, suffix = resolved(var), ""
            if type(target) is Element:
                target, suffix = resolved(target.content[0]), f"({target.content[1]})"
            if target in names:
                yield ["upvar", "#0", names[target] + suffix, name]


def _is_renamed(command: BuiltinCommand) -> bool:
    return command.key in COMMANDS and command.full_name != f"::{command.key}"


def _order(command: Command) -> int:
    """A built-in command makes way before a proc takes its name; an import follows its source."""
    if isinstance(command, Imported):
        return 1 + max(_order(command.target), 0)
    return -1 if isinstance(command, (BuiltinCommand, VerbCommand)) else 0


def _definition(command: Command) -> Iterator[Words]:
    name = _name_in(command.namespace, command.tail)
    if isinstance(command, BuiltinCommand) and _is_renamed(command):
        yield ["catch", ["rename", command.key, name]]  # it may have been renamed already
    elif isinstance(command, VerbCommand):
        yield ["catch", ["rename", command.verb, name]]
    elif isinstance(command, Proc):
        pairs = zip(command.names, command.defaults, strict=True)
        parameters = [[each] if default is None else [each, default] for each, default in pairs]
        yield ["proc", name, parameters, command.body]
    elif isinstance(command, Alias):
        yield ["interp", "alias", "", name, "", *command.words]
    elif type(command) is Ensemble:
        settings = [pair for pair in settings_of(command).items() if pair[0] != "-namespace"]
        words = [word for pair in settings for word in pair]
        words += ["-command", command.full_name]
        yield _inside(command.home, "namespace", "ensemble", "create", *words)
    elif isinstance(command, Imported):
        yield from _import(command)


def _import(command: Imported) -> Iterator[Words]:
    source = command.target
    if source.tail != command.tail:  # one of them was renamed
        yield ["interp", "alias", "", command.full_name, "", source.full_name]
        return
    pattern = source.namespace.qualify(re.sub(r"[*?\[\\]", r"\\\g<0>", source.tail))
    yield _inside(command.namespace, "namespace", "import", "-force", pattern)
