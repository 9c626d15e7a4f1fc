"""`ijuconsole.Session`: every verb, and the language, from Python."""

import numbers
import os
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from gmpy2 import mpq, mpz

from ..api import Digits, plain_number
from ..core.errors import IjuError
from ..core.plumbing.embedding import embedded
from ..core.plumbing.settings import Settings
from ..core.rationals import python_fraction
from ..tcl.runtime.errors import Exit
from ..values import Value, to_text
from ..values.data import as_data
from ..values.in_base import InBase
from ..values.kept import Kept
from ..verbs import SMALL_BITS, Verb
from . import session
from .calls import verb_of
from .display import printed
from .python_errors import WrongCall, for_python, keyword_of, signature_of


class Session:
    """An interpreter with its own variables, procs and `config` settings."""

    def __init__(self, classic: bool = False) -> None:
        self._settings = Settings()
        with embedded(self._settings):
            self._top_level = session.Session(classic, quiet=True)

    def run(self, script: str) -> Any:
        """Run commands and expressions as at the prompt, and return the last result."""
        if not isinstance(script, str):
            raise TypeError(f"script must be a str, not {type(script).__name__}")
        with embedded(self._settings):
            return self._result(lambda: self._top_level.run_entry(script, "<script>", True))

    def call(self, name: str, /, *arguments: Any, **options: Any) -> Any:
        """Call one verb, proc or Tcl command. Each argument is one word, as if in braces.

        `max=5` is the option `-max 5`, `shift=True` the flag `-shift`, and `from_` is `-from`.
        """
        if not isinstance(name, str) or not name.strip():
            raise TypeError('name must be the name of a command, such as "cf terms"')
        with embedded(self._settings):
            words = [*name.split(), *map(_word, arguments)]
            verbs = _verbs_called(words) if self._top_level.interp.is_verb(name.split()[0]) else []
            for keyword, value in options.items():
                words += _option(verbs, keyword, value)
            return self._result(lambda: self._top_level.run_verb(words), verbs)

    def _result(self, action: Callable[[], Value], verbs: Sequence[Verb] = ()) -> Any:
        try:
            try:
                return as_data(action(), lambda leaves: [*map(_native, leaves)])
            finally:
                self._top_level.close()  # so that Python can read what a script has written
        except Exit as leaving:
            status = str(leaving.status)
            raise IjuError(f"the script called exit {status}", ("IJU", "EXIT", status)) from None
        except IjuError as error:
            raise for_python(error, verbs) from None


def _verbs_called(words: list[Value]) -> list[Verb]:
    """The verb that the words call and, after `explain`, the verb that it explains."""
    names = " ".join(word for word in words[:3] if type(word) is str and len(word) < 50).split()
    found = verb_of(names)
    if found is None:
        return []
    return [found, *_verbs_called([*names[1:]])] if found.name == "explain" else [found]


def _option(verbs: list[Verb], keyword: str, value: Any) -> list[Value]:
    label = "-" + keyword.rstrip("_")
    known = {name: each for verb in verbs for name, each in verb.options.items()}
    if verbs and label not in known:
        raise WrongCall(
            f"{verbs[-1].name}: unexpected keyword argument {keyword!r}"
            f"; usage: {signature_of(verbs[-1])}"
        )
    is_flag = known[label].kind.read is None if verbs else isinstance(value, bool)
    if value is None or (is_flag and value is False):
        return []
    if is_flag != isinstance(value, bool):
        wanted = "True or False" if is_flag else "a value, not a bool"
        raise WrongCall(f"{verbs[-1].name}: {keyword_of(label)} takes {wanted}")
    return [label] if is_flag else [label, _word(value)]


def _word(value: Any) -> Value:
    if isinstance(value, str):
        return value.exact if isinstance(value, Digits) else str(value)
    if isinstance(value, int) and value.bit_length() < SMALL_BITS:
        return int(value)
    if isinstance(value, (numbers.Rational, Decimal)):
        return plain_number(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return {to_text(_word(key)): _word(each) for key, each in value.items()}
    if isinstance(value, (list, tuple, range)):
        return [*map(_word, value)]
    if hasattr(value, "tolist"):  # an array, or one of NumPy's scalars
        return _word(value.tolist())
    if isinstance(value, float):
        raise WrongCall(
            f'a float has been rounded already: pass "{value}" for that decimal, or'
            f" Fraction({value}) for the float's own value"
        )
    raise WrongCall(
        f"expected an int, a Fraction, a str, a list or a dict, not {type(value).__name__}"
    )


def _native(value: Any) -> Any:
    if type(value) in (str, int, float):
        return value
    shown = printed(value)
    if isinstance(shown, mpz):
        return int(shown)
    if isinstance(shown, mpq):
        return python_fraction(shown.numerator, shown.denominator)
    digits = Digits(to_text(shown))
    digits.exact = value
    if isinstance(value, Kept | InBase):
        digits.number = value.number
    return digits
