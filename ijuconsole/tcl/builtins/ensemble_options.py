"""The work of `namespace ensemble`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, as_dict, as_list, to_text, to_texts
from ..runtime.command_table import new_home
from ..runtime.ensembles import Ensemble, Targets
from ..runtime.errors import TclError
from ..runtime.namespaces import Namespace
from ..text.convert import as_bool, pick_option, wrong_args

if TYPE_CHECKING:
    from ..interp import Interp

_SETTINGS = ("-map", "-parameters", "-prefixes", "-subcommands", "-unknown")


def find(interp: "Interp", name: str) -> Ensemble | None:
    command = interp.commands.find(interp.frame.namespace, name, verbs=False)
    return command.origin if command and isinstance(command.origin, Ensemble) else None


def settings_of(ensemble: Ensemble) -> dict[str, Value]:
    return {
        "-map": dict(ensemble.map),
        "-namespace": ensemble.home.name,
        "-parameters": ensemble.parameters,
        "-prefixes": int(ensemble.prefixes),
        "-subcommands": ensemble.subcommands,
        "-unknown": ensemble.unknown,
    }


def _chosen(words: Sequence[Value], extra: str) -> dict[str, Value]:
    names = sorted([*_SETTINGS, extra])
    return {pick_option(k, names): v for k, v in zip(words[::2], words[1::2], strict=True)}


def _apply(ensemble: Ensemble, changes: dict[str, Value], here: Namespace) -> None:
    settings = settings_of(ensemble) | changes
    # All are read before any is set, so that a bad one changes nothing.
    (
        ensemble.map,
        ensemble.parameters,
        ensemble.prefixes,
        ensemble.subcommands,
        ensemble.unknown,
    ) = (
        _targets(settings["-map"], here),
        as_list(settings["-parameters"]),
        as_bool(settings["-prefixes"]),
        to_texts(as_list(settings["-subcommands"])),
        as_list(settings["-unknown"]),
    )


def _targets(mapping: Value, here: Namespace) -> Targets:
    targets: Targets = {}
    for name, prefix in as_dict(mapping).items():
        if not (words := as_list(prefix)):
            message = "ensemble subcommand implementations must be non-empty lists"
            raise TclError(message, ("TCL", "ENSEMBLE", "EMPTY_TARGET"))
        head = to_text(words[0])
        targets[name] = [head if head.startswith("::") else here.qualify(head), *words[1:]]
    return targets


def create(interp: "Interp", words: Sequence[Value]) -> str:
    if len(words) % 2:
        raise wrong_args("namespace ensemble create ?option value ...?")
    here = interp.frame.namespace
    changes = _chosen(words, "-command")
    ensemble = Ensemble(interp, here)
    _apply(ensemble, changes, here)
    interp.commands.define(*new_home(here, to_text(changes.get("-command", here.name))), ensemble)
    here.ensembles.append(ensemble)
    return ensemble.full_name


def configure(interp: "Interp", words: Sequence[Value]) -> Value:
    if not words or (len(words) > 2 and len(words) % 2 == 0):
        raise wrong_args("namespace ensemble configure cmdname ?-option value ...? ?arg ...?")
    ensemble = _existing(interp, to_text(words[0]))
    settings = settings_of(ensemble)
    if len(words) <= 2:
        return settings[pick_option(words[1], settings)] if words[1:] else settings
    changes = _chosen(words[1:], "-namespace")
    if "-namespace" in changes:
        raise TclError("option -namespace is read-only", ("TCL", "ENSEMBLE", "READ_ONLY"))
    _apply(ensemble, changes, interp.frame.namespace)
    interp.commands.changed(ensemble.tail)
    return ""


def _existing(interp: "Interp", name: str) -> Ensemble:
    if ensemble := find(interp, name):
        return ensemble
    text = excerpt(name)
    if interp.has_command(name):
        raise TclError(f'"{text}" is not an ensemble command', ("TCL", "LOOKUP", "ENSEMBLE", text))
    raise TclError(f'unknown command "{text}"', ("TCL", "LOOKUP", "COMMAND", text))
