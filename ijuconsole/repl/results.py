"""`$_`, `$__` and `$___`: the last three results, in variables that a Tcl program may want too."""

import re
from collections import deque

from ..core.errors import IjuError
from ..tcl.interp import Interp
from ..values import Value

_LAST, _SECOND, _THIRD = "::_", "::__", "::___"
# What these return is about the console, and must not displace a result that took an hour.
_NOT_RESULTS = ("help", "history", "config")
# Copying a list or a text no longer than this costs less than reading a command does.
_CHEAP_TO_COPY = 1000


class Results:
    """`$__` and `$___` exist only once a person is typing or a script reads them."""

    def __init__(self, interp: Interp) -> None:
        self._interp = interp
        self._is_wanted = False
        self._is_owned = False  # the script has variables of those names
        self._reserve: deque[Value] = deque(maxlen=3)  # the latest results, until they are wanted

    def expect(self, script: str, is_typed: bool = False) -> None:
        """Prepare for the next script, or the next part of one."""
        is_mentioned = "__" in script
        if is_mentioned and not self._is_owned and _owns("___?", script):
            self._is_owned = True
            if self._is_wanted:
                self._is_wanted = False
                self._put(_SECOND, None)
                self._put(_THIRD, None)
        elif not (self._is_wanted or self._is_owned) and (
            is_typed or (is_mentioned and re.search(r"\$\{?(::)?___?(?!\w)", script))
        ):
            self._is_wanted = True
            for name, result in zip((_SECOND, _THIRD), list(self._reserve)[-2::-1], strict=False):
                self._put(name, result)
            self._reserve.clear()

    def remember(self, source: str, result: Value, was_verb: bool = True) -> None:
        if (type(result) is str and not result) or source.partition(" ")[0] in _NOT_RESULTS:
            return
        if self._is_wanted:
            self._put(_THIRD, self._get(_SECOND))
            self._put(_SECOND, self._get(_LAST))
        else:
            # While we hold a value too, an update in place must copy it. That is too much to pay on
            # the mere chance that `$__` will be read.
            is_dear = isinstance(result, (list, dict, str)) and len(result) > _CHEAP_TO_COPY
            self._reserve.append(None if is_dear and not was_verb else result)
        self._put(_LAST, result)

    def _get(self, name: str) -> Value | None:
        try:
            return self._interp.get_var(name)
        except IjuError:
            return None

    def _put(self, name: str, result: Value | None) -> None:
        try:
            if result is None:
                self._interp.unset_var(name)
            else:
                self._interp.set_var(name, result)
        except IjuError:  # it is not set yet, or the user has made it an array
            pass


def reads_last(script: str) -> bool:
    """Only then do Tcl's own commands set `$_`: a plain Tcl program must run unchanged."""
    is_read = "$_" in script or "${_" in script or ("ans" in script and _is_ans_free(script))
    return bool(is_read) and not owns_last(script)


def _is_ans_free(script: str) -> bool:
    """Whether `ans` seems to be calc's name for the last result, not a variable of the script."""
    return "$ans" not in script and bool(re.search(r"\bans\b", script))


def owns_last(script: str) -> bool:
    return "_" in script and _owns("_", script)


def _owns(name: str, script: str) -> bool:
    """Whether the name stands as a word, as it does where a variable is set or declared."""
    return bool(re.search(rf'(?<!\$\{{)(?<!\$::)(?<=[\s{{:"]){name}(?![^\s}}(;\]"])', script))
