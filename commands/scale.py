"""`scale`: an integer formula for X*x that cannot overflow."""

from typing import Annotated

from gmpy2 import mpq, mpz

from ijuconsole.core.engineering.scaling import Design, Scaling
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.core.reals.base import Number
from ijuconsole.core.reals.digits import format_real
from ijuconsole.registry import verb
from ijuconsole.render.c_source import c_function
from ijuconsole.render.numerals import ppm
from ijuconsole.values import Value

from .arguments import Integer, Positive, Real
from .words import Flag, one_of

Language = Annotated[str, one_of("c")]


@verb("scale", usage="X -max N -bits B ?-min M? ?-round? ?-shift? ?-emit c?")
def scale(
    x: Real,
    *,
    max: Integer,
    bits: Positive,
    min: Integer = 0,
    round: Flag = False,
    shift: Flag = False,
    emit: Language | None = None,
) -> Value:
    """Design (h*x + offset)/k to compute X*x in B-bit integers.

    x runs from M (by default 0) to N. No value passes B bits, which are signed if M or X is
    negative. The division rounds down, as in expr. h/k is the closest fraction that fits.

    -round picks, of the offsets that fit, the one with the least worst error; else it is 0.
    -shift makes k the smallest power of two that is exact, or else the one with the least error.
    -emit c returns a C99 function instead of the dict.

    The dict holds h, k and offset; worst, the largest distance from X*x; at, an x that reaches
    it; exact, 1 if the result is always floor(X*x), or with -round floor(X*x + 1/2); and ppm, the
    miss of h/k. All of it is proved for the whole range.

    % scale 5000/1023 -max 1023 -bits 16
    h 44 k 9 offset 0 worst 452/341 at 1017 exact 0 ppm 266.666...
    % dict filter [scale 1/10 -max 2^32-1 -bits 64 -shift] key h k exact
    h 3435973837 k 34359738368 exact 1
    """
    task, design = solve(x, min, max, bits, round, shift)
    if emit:
        return c_function(task, design)
    h, k, offset, _, _ = design.formula
    worst = task.line.size(design.worst)
    return {
        "h": h,
        "k": k,
        "offset": offset,
        "worst": worst if isinstance(worst, mpq) else format_real(worst, settings.digits),
        "at": design.worst.x,
        "exact": int(task.is_exact(design)),
        "ppm": ppm(mpq(h, k), x),
    }


def solve(
    x: Number, first: mpz, last: mpz, bits: mpz, rounding: bool, shift: bool
) -> tuple[Scaling, Design]:
    task = Scaling(x, int(first), int(last), int(bits), rounding)
    return task, task.by_shift() if shift else task.by_division()
