"""`scale`: an integer formula for X*x + Y that cannot overflow."""

from functools import partial
from typing import Annotated

from gmpy2 import mpq, mpz

from ijuconsole import jobs
from ijuconsole.core.engineering.conversion import Conversion, Proof
from ijuconsole.core.engineering.scaling import Design, Scaling
from ijuconsole.core.engineering.synthesis import best_formula
from ijuconsole.core.errors import IjuError, UsageError
from ijuconsole.core.reals import decide
from ijuconsole.core.reals.base import Number
from ijuconsole.registry import verb
from ijuconsole.render.c_names import check_c_name
from ijuconsole.render.c_source import c_conversion, c_function
from ijuconsole.render.numerals import figure, ppm
from ijuconsole.values import Value, advice, to_text
from ijuconsole.verbs import Kind

from .arguments import Integer, Positive, Real
from .operands import result
from .words import Flag, one_of

Language = Annotated[str, one_of("c")]
CName = Annotated[str, Kind(lambda word: check_c_name(to_text(word)), "NAME")]

_ZERO = mpz(0)
_USAGE = (
    "X -max N -bits B ?-best? ?-plus Y? ?-round|-trunc? ?-shift? ?-min M? ?-name NAME? ?-emit c?"
)


@verb("scale", usage=_USAGE)
def scale(
    x: Real,
    *,
    max: Integer,
    bits: Positive,
    best: Flag = False,
    plus: Real | None = None,
    min: Integer = _ZERO,
    round: Flag = False,
    trunc: Flag = False,
    shift: Flag = False,
    name: CName = "scale",
    emit: Language | None = None,
) -> Value:
    """Design a formula to compute X*x + Y in B-bit integers.

    x runs from M (by default 0) to N. No value passes B bits, which are signed if M, X or Y is
    negative. Division rounds down, as in expr. The goal is floor(X*x + Y); with -round the nearest
    integer, a half going up; and with -trunc, X*x + Y cut toward zero, as C divides.

    -best finds the exact formula with the fewest operators that it can, or else the least error.
    -plus and -trunc imply it. The dict holds formula, as text for expr in $x; worst, the largest
    distance from X*x + Y; at, an x that reaches it; and exact, 1 if the goal is always met. All of
    it is proved for the whole range.

    Without -best the formula is (h*x + offset)/k, where h/k is the closest fraction that fits. The
    offset is 0, or with -round the best that fits. The dict also has ppm, the miss of h/k.

    -shift allows no division but by a shift. -emit c returns a C99 function, called NAME, instead.

    % scale 5000/1023 -max 1023 -bits 16
    h 44 k 9 offset 0 worst 452/341 at 1017 exact 0 ppm 266.666...
    % scale 9/5 -plus 32 -min -40 -max 125 -bits 16 -round
    formula {(9*$x + 162)/5} worst 2/5 at -37 exact 1
    % dict get [scale 1/9 -min -2^31 -max 2^31-1 -bits 64 -trunc -shift] formula
    ((954437177*$x) >> 33) + ($x < 0)
    """
    if best or trunc or plus is not None:
        conversion, proof = solve_best(x, plus, min, max, bits, round, trunc, shift)
        if emit:
            return c_conversion(conversion, proof, name)
        return {
            "formula": proof.formula.text("$x"),
            "worst": result(conversion.size(proof.worst)),
            "at": proof.worst.x,
            "exact": int(proof.exact),
        }
    task, design = solve(x, min, max, bits, round, shift)
    answer = c_function(task, design, name) if emit else _report(task, design)
    if not task.is_exact(design):
        advice.offer(answer, partial(jobs.call, _advice, task, design, shift))
    return answer


def _report(task: Scaling, design: Design) -> Value:
    h, k, offset, _, _ = design.formula
    worst = task.line.size(design.worst)
    return {
        "h": h,
        "k": k,
        "offset": offset,
        "worst": worst if isinstance(worst, mpq) else result(worst),
        "at": design.worst.x,
        "exact": int(task.is_exact(design)),
        "ppm": ppm(mpq(h, k), task.factor),
    }


def _advice(task: Scaling, design: Design, shift: bool) -> str | None:
    try:
        conversion, proof = solve_best(
            task.factor, None, task.first, task.last, task.bits, task.rounding, False, shift
        )
        if proof.exact:
            return f"-best finds an exact formula, of {proof.formula.cost()[0]} operators"
        worst = conversion.size(proof.worst)
        if decide.compare(worst, task.line.size(design.worst)) < 0:
            return f"-best finds a formula whose worst error is {figure(worst)}"
    except IjuError:
        pass  # then -best has nothing better to give
    return None


def solve(
    x: Number, first: int, last: int, bits: int, rounding: bool, shift: bool
) -> tuple[Scaling, Design]:
    task = Scaling(x, int(first), int(last), int(bits), rounding)
    return task, task.by_shift() if shift else task.by_division()


def solve_best(
    x: Number,
    y: Number | None,
    first: int,
    last: int,
    bits: int,
    rounding: bool,
    cutting: bool,
    shift: bool,
) -> tuple[Conversion, Proof]:
    if rounding and cutting:
        raise UsageError(
            f"give -round or -trunc, not both; usage: scale {_USAGE}", ("TCL", "WRONGARGS")
        )
    mode = "round" if rounding else "trunc" if cutting else "floor"
    task = Conversion(x, mpq(0) if y is None else y, int(first), int(last), int(bits), mode)
    return task, best_formula(task, divides=not shift)
