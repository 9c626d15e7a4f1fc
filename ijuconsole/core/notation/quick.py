"""An expression as straight Python code, for loops over short numbers.

The code gives the answer or nothing: at a long operand, a zero divisor or a ball that does not
decide, it hands the call to the general evaluator.
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from gmpy2 import mpq, mpz

from ..errors import IjuError
from ..plumbing.settings import settings
from ..reals.balls import library
from ..reals.base import Real
from ..reals.evaluation import evaluate
from .steps import HELPERS, MOST_BITS, SHORT_BITS, Steps, Term, Unsuited, Verbs, unsure
from .syntax import Node

if TYPE_CHECKING:
    from flint import arb

_LEAST_MAXDIGITS = 100_000
_RESULT_BITS = 128
_ROUGH_BITS = 64  # for constants, when the steps go by the precision that FLINT happens to have
_FINE_BITS = 256
_MISSES_BEFORE_FINE = 16

_TEMPLATE = """
def quick({gaps}):
    try:
        if settings.maxdigits > {least_maxdigits}:
            {before}
            try:
                {steps}
                return {result}
            finally:
                {after}
    except (ArithmeticError, TypeError, ValueError):
        pass
    return missed({gaps})
"""


class Ending(NamedTuple):
    """What becomes of the value. `of_ball` gives None if the ball is too wide for it."""

    of_rational: Callable[[Any], Any] | None = None  # by default, `plain`
    of_ball: Callable[["arb"], Any] | None = None
    bits: int = 0  # the precision that it needs


AS_COMPUTED = Ending(lambda x: x)  # an int, an mpz or an mpq, whichever the steps left


def plain(x: Any) -> Any:
    """A rational as a Tcl value: an int if it is a short integer, an mpz if a long one."""
    if type(x) is mpq:
        if x.denominator != 1:
            return x
        x = x.numerator
    return int(x) if x.bit_length() < _RESULT_BITS else mpz(x)


def quick_function(
    tree: Node,
    keys: Sequence[Any],
    general: Callable[..., Any],
    ending: Ending | None = None,
    verbs: Verbs = lambda name, count: None,
) -> Callable[..., Any] | None:
    """A function of the gaps and names in `keys`, which gives the answer or calls `general`.

    It takes rationals, their text, Reals, and values that hold a Real as their `number`. None if
    the expression is unsuited, as when its value may be a ball and `ending` has no use for one.
    """
    return _Variants(tree, keys, general, ending or Ending(), verbs).function


def _real_in(value: Any) -> Real | None:
    number = getattr(value, "number", value)
    return number if isinstance(number, Real) else None


def _enclosed(value: Any, bits: int) -> "arb":
    x = getattr(value, "number", value)
    if not isinstance(x, Real):
        unsure()
    ball: arb = x.enclosure if bits <= x.precision <= 8 * bits else evaluate(x, bits)
    return ball if ball.is_finite() else unsure()


class _Variants:
    """One function, whose code follows the kinds of its arguments and the precision they need."""

    def __init__(
        self,
        tree: Node,
        keys: Sequence[Any],
        general: Callable[..., Any],
        ending: Ending,
        verbs: Verbs,
    ) -> None:
        self._tree, self._keys, self._general = tree, keys, general
        self._ending, self._verbs = ending, verbs
        self._names: dict[str, Any] = {
            **HELPERS,
            "settings": settings,
            "plain": plain,
            "enclosed": _enclosed,
            "missed": self._missed,
            "of_rational": ending.of_rational,
            "of_ball": ending.of_ball,
        }
        self._written: dict[tuple[tuple[bool, ...], int], tuple[Any, bool] | None] = {}
        self._reals, self._bits = (False,) * len(keys), ending.bits
        self._misses = 0
        first = self._variant(self._reals, self._bits)
        self.function = first and type(first[0])(first[0].__code__, self._names)

    def _variant(self, reals: tuple[bool, ...], bits: int) -> tuple[Any, bool] | None:
        """Its function, and whether that uses balls."""
        if (reals, bits) not in self._written:
            try:
                self._written[reals, bits] = self._write(reals, bits)
            except (Unsuited, IjuError, RecursionError):
                self._written[reals, bits] = None
        return self._written[reals, bits]

    def _write(self, reals: tuple[bool, ...], bits: int) -> tuple[Any, bool]:
        gaps = {key: Term(f"x{place}", reals[place]) for place, key in enumerate(self._keys)}
        steps = Steps(gaps, self._names, bits or _ROUGH_BITS, self._verbs)
        term = steps.term(self._tree)
        if term.is_ball and not self._ending.of_ball:
            raise Unsuited
        reading = [
            f"x{place} = enclosed(gap{place}, {bits or _ROUGH_BITS})"
            if is_real
            else f"x{place} = gap{place} if type(gap{place}) is int and gap{place}.bit_length()"
            f" < {SHORT_BITS} else short(gap{place}, {MOST_BITS // steps.degree})"
            for place, is_real in enumerate(reals)
        ]
        x = term.name
        if term.is_ball:
            result = f"of_ball({x}) or unsure()"
        elif self._ending is AS_COMPUTED:
            result = x
        elif self._ending.of_rational:
            result = f"of_rational({x})"
        else:
            result = (
                f"{x} if type({x}) is int and {x}.bit_length() < {_RESULT_BITS} else plain({x})"
            )
        if sets_precision := bits and steps.has_balls:
            self._names["context"] = library().ctx
        source = _TEMPLATE.format(
            gaps=", ".join(f"gap{place}" for place in range(len(reals))),
            least_maxdigits=_LEAST_MAXDIGITS,
            before=f"saved, context.prec = context.prec, {bits}" if sets_precision else "pass",
            after="context.prec = saved" if sets_precision else "pass",
            steps="; ".join([*reading, *steps.needed_for(term), "pass"]),
            result=result,
        )
        exec(compile(source, "<calc>", "exec"), self._names)
        return self._names["quick"], steps.has_balls

    def _missed(self, *values: Any) -> Any:
        reals, bits = tuple([_real_in(value) is not None for value in values]), self._bits
        if reals == self._reals:
            self._misses += 1
            variant = self._variant(reals, bits)
            if bits or self._misses < _MISSES_BEFORE_FINE or not (variant and variant[1]):
                return self._general(*values)
            bits = _FINE_BITS
        variant = self._variant(reals, bits)
        if variant is None or self.function is None:
            return self._general(*values)
        self._reals, self._bits, self.function.__code__ = reals, bits, variant[0].__code__
        return self.function(*values)
