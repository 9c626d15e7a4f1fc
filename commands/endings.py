"""What `calc` makes of a number: the exact value, or digits as its options ask."""

from collections.abc import Callable
from functools import partial

from gmpy2 import mpq

from ijuconsole.core.errors import TooLarge, UsageError
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.core.reals.base import Number, Real
from ijuconsole.core.reals.deferring import is_iterated, settled
from ijuconsole.core.reals.digits import format_real, rounded
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.core.reals.writing import written_out
from ijuconsole.values import Value
from ijuconsole.values.in_base import InBase

from .operands import result

Finish = Callable[[Number], Value]


def finish_for(
    digits: int | None = None, round_: int | None = None, base: int | None = None
) -> Finish:
    if digits is not None and round_ is not None:
        raise UsageError("give only one of -digits and -round")
    if round_ is not None:
        return partial(rounded, places=round_, base=base or 10)
    if base is not None:
        return partial(_in_base, base, digits)
    return exact_value if digits is None else partial(format_real, digits=digits, all_or_error=True)


def exact_value(x: Number) -> Value:
    """A rational is written out, unless a loop made it long: its next step may not need that."""
    if isinstance(x, Real) and x.rational and not is_iterated(x):
        try:
            x = written_out(x)
        except TooLarge as error:
            error.args = (f"{error}; or ask for the first digits with -digits N",)
            raise
    return result(x)


def _in_base(base: int, digits: int | None, x: Number) -> Value:
    from ijuconsole.core.repeating import cut_in_base, repeating_decimal

    x = exact_form(settled(x), surds=False)
    if digits is not None:
        return cut_in_base(x, base, int(digits))
    return InBase(
        x,
        repeating_decimal(x, base) if isinstance(x, mpq) else cut_in_base(x, base, settings.digits),
    )
