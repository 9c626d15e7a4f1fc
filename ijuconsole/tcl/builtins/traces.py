"""`trace`: reading its words. The traces themselves are kept by two other modules."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.errors import excerpt
from ...values import Value, as_list, to_text
from ..runtime.errors import TclError
from ..text.convert import one_of, pick_option, wrong_args
from .table import builtin
from .trace_commands import CommandTraces
from .trace_scripts import Trace
from .trace_variables import VariableTraces

if TYPE_CHECKING:
    from ..interp import Interp

_ACTIONS = ("add", "info", "remove", "variable", "vdelete", "vinfo")
# The operations of each type of trace, in the order in which `trace info` lists them.
_OPERATIONS = {
    "execution": ("enter", "leave", "enterstep", "leavestep"),
    "command": ("rename", "delete"),
    "variable": ("array", "read", "write", "unset"),
}
_LETTERS = {"r": "read", "w": "write", "u": "unset", "a": "array"}


@builtin("trace", "option ?arg ...?")
def trace(interp: "Interp", option: Value, *words: Value) -> Value:
    """Run a command whenever a variable is used, or a command is called, renamed or deleted."""
    action = pick_option(option, _ACTIONS)
    if action.startswith("v"):
        return _old_form(interp, action, words)
    if not words:
        raise wrong_args(f"trace {action} type {'name' if action == 'info' else '?arg ...?'}")
    kind = pick_option(words[0], _OPERATIONS)
    if len(words) != (2 if action == "info" else 4):
        raise wrong_args(f"trace {action} {kind} name{' opList command' * (action != 'info')}")
    keeper, name = (VariableTraces if kind == "variable" else CommandTraces), to_text(words[1])
    if action == "info":
        found = [
            each for each in keeper.on(interp, name) if each.operations[0] in _OPERATIONS[kind]
        ]
        return [[list(each.operations), each.command] for each in found]
    wanted = Trace(_operations(kind, words[2]), to_text(words[3]))
    (keeper.add if action == "add" else keeper.remove)(interp, name, wanted)
    return ""


def _operations(kind: str, word: Value) -> tuple[str, ...]:
    choices = _OPERATIONS[kind] if kind == "execution" else sorted(_OPERATIONS[kind])
    chosen = {pick_option(each, choices, "operation", exact=True) for each in as_list(word)}
    if not chosen:
        message = f'bad operation list "": must be one or more of {one_of(choices)}'
        raise TclError(message, ("TCL", "OPERATION", "TRACE", "NOOPS"))
    return tuple(each for each in _OPERATIONS[kind] if each in chosen)


def _old_form(interp: "Interp", action: str, words: Sequence[Value]) -> Value:
    if len(words) != (1 if action == "vinfo" else 3):
        raise wrong_args(f"trace {action} name{' ops command' * (action != 'vinfo')}")
    name = to_text(words[0])
    if action == "vinfo":
        return [
            ["".join(key for key in _LETTERS if _LETTERS[key] in each.operations), each.command]
            for each in VariableTraces.on(interp, name)
        ]
    letters = to_text(words[1])
    if not letters or not set(letters) <= _LETTERS.keys():
        message = f'bad operations "{excerpt(letters)}": should be one or more of rwua'
        raise TclError(message, ("TCL", "OPERATION", "TRACE", "BADOPS"))
    operations = _operations("variable", [_LETTERS[letter] for letter in letters])
    wanted = Trace(operations, to_text(words[2]), by_letter=True)
    (VariableTraces.add if action == "variable" else VariableTraces.remove)(interp, name, wanted)
    return ""
