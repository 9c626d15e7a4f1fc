"""The console's errors in Python's terms. Each is an `IjuError`, and also the class that fits."""

import re
from collections.abc import Sequence
from keyword import iskeyword

from ..core.errors import IjuError, TooLarge, Undecided, UsageError
from ..verbs import Verb


class WrongCall(UsageError, TypeError):
    pass


class ZeroDivisor(IjuError, ZeroDivisionError):
    pass


class UnknownName(IjuError, NameError):
    pass


class FileFailure(IjuError, OSError):
    pass


class MissingFile(FileFailure, FileNotFoundError):
    pass


class OutOfMemory(IjuError, MemoryError):
    pass


class TooDeep(IjuError, RecursionError):
    pass


# By how Tcl's errorCode begins. The first that matches is taken.
_CLASSES: dict[tuple[str, ...], type[IjuError]] = {
    ("TCL", "WRONGARGS"): WrongCall,
    ("ARITH", "DIVZERO"): ZeroDivisor,
    ("TCL", "LOOKUP", "COMMAND"): UnknownName,
    ("TCL", "LOOKUP", "SUBCOMMAND"): UnknownName,
    ("TCL", "LOOKUP", "VARNAME"): UnknownName,
    ("POSIX", "ENOENT"): MissingFile,
    ("POSIX",): FileFailure,
    ("TCL", "MEMORY"): OutOfMemory,
    ("IJU", "MEMORY"): OutOfMemory,
    ("TCL", "LIMIT", "STACK"): TooDeep,
}


def for_python(error: IjuError, verbs: Sequence[Verb]) -> IjuError:
    """The error to raise. `verbs` were called with keywords, so their options are named so."""
    from .slips import hint_for

    cause = getattr(error, "cause", None) or error
    kind = next((each for each in (Undecided, TooLarge) if isinstance(cause, each)), None)
    by_code = (each for start, each in _CLASSES.items() if error.code[: len(start)] == start)
    fitting = kind or next(by_code, _class_by_origin(cause))
    message = str(error)
    for verb in verbs:
        message = _with_keywords(message, verb)
    message = message.replace("wrong # args", "wrong number of arguments", bool(verbs))
    raised = fitting(message, error.code)
    raised.args = (message,)  # an OSError would take the code for its message
    chain = getattr(error, "chain", [])
    if place := next((each for each in chain if each.file is not None), None):
        raised.add_note(f"{place.file}, line {place.line}: {place.source_line.strip()[:200]}")
    if fitting is UnknownName and (hint := hint_for(message, "", None)):
        raised.add_note(hint)
    return raised


def _class_by_origin(cause: Exception) -> type[IjuError]:
    if isinstance(cause.__context__, OSError):  # a verb has put the system's error in words
        return MissingFile if isinstance(cause.__context__, FileNotFoundError) else FileFailure
    return WrongCall if isinstance(cause, UsageError) else IjuError


def keyword_of(label: str) -> str:
    name = label.removeprefix("-")
    return name + "_" if iskeyword(name) else name


def signature_of(verb: Verb) -> str:
    """As `call("cfbrapab", X, kmax, [hmax], pred=False, n=None)`."""
    parts = [each.label if each.required else f"[{each.label}]" for each in verb.arguments]
    parts += [f"*{verb.rest.label}"] if verb.rest else []
    for label, each in verb.options.items():
        default = each.kind.label if each.required else "None" if each.kind.read else "False"
        parts.append(f"{keyword_of(label)}={default}")
    return "call(" + ", ".join([f'"{verb.name}"', *parts]) + ")"


def _with_keywords(message: str, verb: Verb) -> str:
    wrong_count = f"{verb.name}: wrong number of arguments; usage: {verb.usage}"
    message = message.replace(f'wrong # args: should be "{verb.usage}"', wrong_count)
    message = message.replace(f"usage: {verb.usage}", f"usage: {signature_of(verb)}")

    def spelled(found: re.Match[str]) -> str:
        option = verb.options.get(found[1])
        if option is None:  # or the user's own text, in quotes
            return found[0]
        if option.kind.read is None:
            return f"{keyword_of(found[1])}=True{found[2]}"
        return keyword_of(found[1]) + ("=" if found[2] else "")

    # A number after an option is its value: "-bits 16" is "bits=16".
    return re.sub(r'"[^"]*"|(?<![\w-])(-[a-z]+)\b( (?=[0-9])|)', spelled, message)
