"""`$_`, `$__` and `$___`: the last three results, in variables that a Tcl program may want too."""

import re
from contextlib import suppress

from ..core.errors import IjuError
from ..tcl.interp import Interp
from ..values import Value

_LAST, _SECOND, _THIRD = "::_", "::__", "::___"
# What these return is about the console, and must not displace a result that took an hour.
_NOT_RESULTS = ("help", "history", "config")
# Copying a list or a text no longer than this costs less than reading a command does.
_CHEAP_TO_COPY = 1000


class Results:
    def __init__(self, interp: Interp) -> None:
        self._interp = interp
        self._keeps_earlier = False
        self._is_wanted = False  # a person is typing, or a script has read `$__` or `$___`
        self._is_owned = False  # the script has variables of those names
        self._may_shift = True  # the last result is one to hold on to

    def expect(self, script: str, is_whole: bool, is_typed: bool = False) -> None:
        """Prepare for a script, which is all that will run or only the next part."""
        mentioned = "__" in script
        if mentioned and not self._is_owned and _owns("___?", script):
            self._is_owned = True
            if self._keeps_earlier:
                self._forget(_SECOND, _THIRD)
        is_read = mentioned and bool(re.search(r"\$\{?(::)?___?(?!\w)", script))
        self._is_wanted = self._is_wanted or is_typed or is_read
        self._keeps_earlier = (self._is_wanted or not is_whole) and not self._is_owned

    def remember(self, source: str, result: Value, was_verb: bool = True) -> None:
        if (type(result) is str and not result) or source.partition(" ")[0] in _NOT_RESULTS:
            return
        if self._keeps_earlier:
            self._shift()
            # Tcl's commands return values that variables hold. While we hold one too, an update
            # must copy it, which is too much to pay on the mere chance that `$__` will be read.
            is_dear = isinstance(result, (list, dict, str)) and len(result) > _CHEAP_TO_COPY
            self._may_shift = was_verb or self._is_wanted or not is_dear
        with suppress(IjuError):  # the user has made it an array
            self._interp.set_var(_LAST, result)

    def _shift(self) -> None:
        for target, origin, is_due in ((_THIRD, _SECOND, True), (_SECOND, _LAST, self._may_shift)):
            try:
                if is_due:
                    self._interp.set_var(target, self._interp.get_var(origin))
                    continue
            except IjuError:  # there is no such result yet
                pass
            self._forget(target)

    def _forget(self, *names: str) -> None:
        for name in names:
            with suppress(IjuError):
                self._interp.unset_var(name)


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
