"""Values as bytes, for the pipes between processes."""

import copyreg
import io
import pickle
import sys
from typing import Any, BinaryIO

from ..errors import IjuError, out_of_memory

_SHORT_BITS = 1000


def _reduce_fraction(value: Any) -> tuple[Any, ...]:
    numerator, denominator = value.numerator, value.denominator
    if numerator.bit_length() + denominator.bit_length() < _SHORT_BITS:
        return type(value), (int(numerator), int(denominator))
    from .lowest_terms import coprime

    # gmpy2's own pickle takes a gcd when it loads, which can cost more than the work did.
    return coprime, (numerator, denominator)


def dumps(value: object) -> bytes:
    buffer = io.BytesIO()
    pickler = pickle.Pickler(buffer, pickle.HIGHEST_PROTOCOL)
    if gmpy2 := sys.modules.get("gmpy2"):
        pickler.dispatch_table = {**copyreg.dispatch_table, gmpy2.mpq: _reduce_fraction}
    pickler.dump(value)
    return buffer.getvalue()


def outcome_of(function: Any, arguments: tuple[Any, ...]) -> bytes:
    """Call `function` in a child process, and pack its result or its exception for `receive`."""
    try:
        return dumps((True, function(*arguments)))
    except IjuError as error:
        return dumps((False, _Packed(error)))
    except Exception as error:
        return dumps((False, error))


class _Packed:
    """Loads as the error. Pickle alone would give the message to an `__init__` that writes one."""

    def __init__(self, error: IjuError) -> None:
        self._error = error

    def __reduce__(self) -> tuple[Any, ...]:
        return _blank_error, (type(self._error), self._error.args), vars(self._error)


def _blank_error(kind: type[IjuError], arguments: tuple[Any, ...]) -> IjuError:
    return kind.__new__(kind, *arguments)


def receive(stream: BinaryIO) -> Any:
    """Return the child's result, or raise its exception."""
    try:
        succeeded, value = pickle.load(stream)
    except (EOFError, pickle.UnpicklingError):
        raise out_of_memory() from None
    if succeeded:
        return value
    raise value
