"""The command that a file of saved work consists of; `saved_numbers` describes its table."""

from contextlib import suppress
from typing import TYPE_CHECKING

from ... import jobs
from ...core.errors import IjuError
from ...values import Value, to_text
from ...values.in_base import InBase
from ...values.kept import Kept
from ...values.saved_numbers import ARRAY
from .table import builtin

if TYPE_CHECKING:
    from ..interp import Interp


@builtin("tcl::restore", "numbers script")
def restore(interp: "Interp", numbers: Value, script: Value) -> Value:
    """Rebuild the exact numbers of saved work, and only then run the script that sets them."""
    lines = to_text(numbers).strip().splitlines()
    values = _values_of(lines) if lines else {}
    try:
        for line, value in values.items():
            interp.set_var(f"{ARRAY}({line})", value)
        interp.run(script)
    finally:
        with suppress(IjuError):
            interp.unset_var(ARRAY)
    return ""


def _values_of(lines: list[str]) -> dict[int, Value]:
    from ...core.notation.listing import line_value
    from ...core.reals.base import Number, Real

    numbers: list[Number] = []
    values: dict[int, Value] = {}
    for place, line in enumerate(lines):
        try:
            digits = text = None
            if line.startswith("keep "):
                _, source, count = line.split()
                x, digits = numbers[int(source)], max(1, int(count))
            elif line.startswith("show "):
                _, source, text = line.split(None, 2)
                x = numbers[int(source)]
            else:
                x = jobs.call(line_value, line, numbers)
        except (IndexError, ValueError) as error:
            reason = f": {error}" if isinstance(error, IjuError) else ""
            raise IjuError(
                f"the saved number {place} is damaged, so nothing was set{reason}"
            ) from None
        numbers.append(x)
        if text:
            values[place] = InBase(x, text)
        elif not isinstance(x, Real):
            values[place] = x.numerator if x.denominator == 1 else x
        elif digits:
            values[place] = Kept(x, digits)
    return values
