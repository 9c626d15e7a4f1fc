"""`glob`."""

import os
import re
from collections.abc import Sequence

from ...core.errors import IjuError, excerpt
from ...values import Value, as_list, to_text, to_texts
from ..channels.posix import native_path, quoted, reporting
from ..text.convert import pick_option
from ..text.matching import glob_matcher
from .file_names import joined
from .file_status import status_or_none, type_or_none
from .ordering import option_value
from .table import builtin

_OPTIONS = ("-directory", "-join", "-nocomplain", "-path", "-tails", "-types", "--")
_TYPES = {
    "b": "blockSpecial",
    "c": "characterSpecial",
    "d": "directory",
    "f": "file",
    "l": "link",
    "p": "fifo",
    "s": "socket",
}
_PERMISSIONS = {"r": os.R_OK, "w": os.W_OK, "x": os.X_OK}
_MOST_ALTERNATIVES = 10_000


def _refusal(message: str, code: str) -> IjuError:
    return IjuError(message, ("TCL", "OPERATION", "GLOB", code))


@builtin("glob", "?switches? name ?name ...?")
def glob(*words: Value) -> Value:
    """List the files whose names match patterns."""
    options, patterns = _take_options(words)
    if "-join" in options:
        patterns = ["/".join(patterns)]
    folder, prefix = _base(options)
    types = _read_types(options.get("-types", ""))
    found = [
        path
        for pattern in patterns
        for plain in _without_braces(prefix + pattern)
        for path in _search(folder, plain, "hidden" in types)
        if _has_types(path, types)
    ]
    if not found and "-nocomplain" not in options:
        shown = excerpt(" ".join(patterns))
        raise _refusal(
            f'no files matched glob pattern{"s" * (len(patterns) != 1)} "{shown}"', "NOMATCH"
        )
    return [path[len(folder) :] or "." for path in found] if "-tails" in options else found


def _take_options(arguments: Sequence[Value]) -> tuple[dict[str, str], list[str]]:
    options: dict[str, str] = {}
    words = iter(arguments)
    for word in words:
        if not to_text(word).startswith("-"):
            return options, to_texts([word, *words])
        option = pick_option(word, _OPTIONS)
        if option == "--":
            break
        takes_value = option in ("-directory", "-path", "-types")
        complaint = f'missing argument to "{option}"'
        options[option] = to_text(option_value(words, complaint)) if takes_value else ""
    return options, to_texts(list(words))


def _base(options: dict[str, str]) -> tuple[str, str]:
    """The folder to search, with a last slash, and a pattern for how the names begin."""
    if "-directory" in options and "-path" in options:
        raise _refusal('"-directory" cannot be used with "-path"', "BADOPTIONCOMBINATION")
    if options.get("-directory"):
        return options["-directory"].rstrip("/") + "/", ""
    if "-tails" in options and not options.keys() & {"-directory", "-path"}:
        raise _refusal(
            '"-tails" must be used with either "-directory" or "-path"', "BADOPTIONCOMBINATION"
        )
    folder, slash, start = options.get("-path", "").rpartition("/")
    return folder + slash, re.sub(r"[][*?{}\\]", r"\\\g<0>", start)


def _read_types(words: str) -> set[str]:
    types = to_texts(as_list(words))
    for word in types:
        if word not in (*_TYPES, *_PERMISSIONS, "hidden", "readonly"):
            raise IjuError(f'bad argument to "-types": {excerpt(word)}', ("TCL", "ARGUMENT", "BAD"))
    return set(types)


def _has_types(path: str, types: set[str]) -> bool:
    """Whether a file is of any of the kinds, and has all of the permissions."""
    kinds = {_TYPES[letter] for letter in types & _TYPES.keys()}
    if kinds and kinds.isdisjoint((type_or_none(path), type_or_none(path, follow=False))):
        return False
    if "readonly" in types and ((status := status_or_none(path)) is None or status.st_mode & 0o222):
        return False
    needed = types & _PERMISSIONS.keys()
    return all(os.access(native_path(path), _PERMISSIONS[letter]) for letter in needed)


def _without_braces(pattern: str) -> list[str]:
    """The patterns that {a,b} alternatives stand for."""
    enclosing: list[tuple[list[str], list[str]]] = []  # the prefixes, and the finished choices
    current = [""]
    for token in re.findall(r"(?s)(?:[^{},\\]|\\.?)+|.", pattern):
        if token == "{":
            enclosing.append((current, []))
            current = [""]
        elif token == "," and enclosing:
            enclosing[-1][1].extend(current)
            current = [""]
        elif token != "}":
            current = [start + token for start in current]
        elif enclosing:
            starts, choices = enclosing.pop()
            if len(starts) * (len(choices) + len(current)) > _MOST_ALTERNATIVES:
                raise _refusal("too many alternatives in file name", "BALANCE")
            current = [start + choice for start in starts for choice in choices + current]
        else:
            raise _refusal("unmatched close-brace in file name", "BALANCE")
    if enclosing:
        raise _refusal("unmatched open-brace in file name", "BALANCE")
    return current


def _search(folder: str, pattern: str, hidden_only: bool) -> list[str]:
    if not folder and pattern.startswith(("/", "~")):
        root, slash, pattern = pattern.partition("/")
        with reporting(f"could not read {quoted(root)}"):
            folder = joined(native_path(root)) + slash
    paths = [folder or "." * (not pattern)]
    parts = [part for part in pattern.split("/") if part]
    for count, part in enumerate(parts, 1):
        last = count == len(parts)
        ending = "" if last and not pattern.endswith("/") else "/"
        paths = [
            path + name + ending
            for path in paths
            for name in _names_in(path, part, hidden_only and last)
        ]
    return [path for path in paths if status_or_none("./" * (not folder) + path, follow=False)]


def _names_in(folder: str, pattern: str, hidden_only: bool) -> list[str]:
    """The names that match, in order. Hidden ones must be asked for."""
    if not re.search(r"[*?\[]", pattern):
        return [re.sub(r"\\(.)", r"\1", pattern)]
    try:
        names = [".", "..", *sorted(os.listdir(native_path(folder or ".")))]
    except OSError:
        return []
    hidden, matches = hidden_only or pattern.startswith((".", "\\.")), glob_matcher(pattern)
    return [name for name in names if name.startswith(".") == hidden and matches(name)]
