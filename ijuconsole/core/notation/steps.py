"""The steps of an expression as Python statements on `int`, `mpz`, `mpq` and balls.

A step raises ArithmeticError, TypeError or ValueError wherever it cannot be sure. The source holds
our own names and operators alone; a user's numbers reach it as objects.
"""

import math
import re
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from typing import TYPE_CHECKING, Any, NamedTuple

from gmpy2 import mpq, mpz

from ..rationals import height, quick_rational
from ..reals.balls import Precision, library, rational_ball, whole_power
from ..reals.base import Real
from ..reals.constants import CONSTANTS
from ..reals.evaluation import evaluate
from ..reals.functions import FUNCTIONS
from .literals import NUMBER, literal_value
from .syntax import Node

if TYPE_CHECKING:
    from flint import arb

SHORT_BITS = 2000  # of an int, a constant, and a power with a varying exponent
MOST_BITS = 1 << 18  # of any value, so that each step is over at once
_MOST_DEGREE = MOST_BITS // SHORT_BITS
_MOST_STEPS = 200
_MOST_TERMS = 100

_INFIX = {symbol: f"{{0}} {symbol} {{1}}" for symbol in ("+", "-", "*", "%", "//", "&", "|")}
# Each takes and gives an int, an mpz or an mpq. Those for integers raise TypeError for an mpq.
_ON_RATIONALS = _INFIX | {
    "/": "mpq({0}, {1})",
    "xor": "{0} ^ {1}",
    ">>": "{0} >> {1} if type({1}) is int else unsure()",  # gmpy2 does not check a long count
    "<<": "shifted({0}, {1})",
    "abs": "abs({0})",
    "floor": "{0} // 1",
    "ceil": "-(-{0} // 1)",
    "trunc": "{0} // 1 if {0} >= 0 else -(-{0} // 1)",
    "round": "(2 * {0} + 1) // 2 if {0} >= 0 else -((1 - 2 * {0}) // 2)",
    "frac": "{0} - {0} // 1",
    "sign": "1 if {0} > 0 else -1 if {0} < 0 else 0",
    "num": "{0}.numerator",
    "den": "{0}.denominator",
}
_ON_PAIRS = {
    "min": "{1} if {1} < {0} else {0}",
    "max": "{1} if {1} > {0} else {0}",
    "gcd": "gcd({0}, {1})",
    "lcm": "lcm({0}, {1})",
    "binomial": "binomial({0}, {1})",
}
_FROM_BALLS = {
    "floor": "floor({0})",
    "ceil": "-floor(-{0})",
    "trunc": "floor({0}) if {0} >= 0 else -floor(-{0}) if {0} < 0 else unsure()",
    "round": "floor({0} + 0.5) if {0} >= 0 else -floor(0.5 - {0}) if {0} < 0 else unsure()",
    "sign": "1 if {0} > 0 else -1 if {0} < 0 else unsure()",
}
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


# From a name and a count of arguments to a function without side effects, if there is one.
Verbs = Callable[[str, int], Callable[..., Any] | None]


class Unsuited(Exception):
    """The expression has a part that this code does not do."""


class Term(NamedTuple):
    name: str
    is_ball: bool = False
    degree: int = 1  # its bits are at most this many times those of an operand
    is_quotient: bool = False  # so that, as an exponent, it most likely takes a root
    # How a fraction was made. Its ball costs less from those of the parts.
    recipe: "tuple[str, Term, Term] | None" = None


class Steps:
    """`objects` receives what the statements name."""

    def __init__(
        self,
        gaps: Mapping[Any, Term],
        objects: dict[str, Any],
        bits: int,
        verbs: Verbs,
    ) -> None:
        self._gaps, self.objects, self._bits, self._verbs = gaps, objects, bits, verbs
        self.steps: list[str] = []
        self.degree = 1
        self.has_balls = any(gap.is_ball for gap in gaps.values())

    def _object(self, thing: object) -> str:
        name = f"known{len(self.objects)}"
        self.objects[name] = thing
        return name

    def _step(self, code: str, *terms: Term, is_ball: bool = False, degree: int = 0) -> Term:
        degree = 1 if is_ball else degree or sum(term.degree for term in terms)
        self.degree = max(self.degree, degree)
        if self.degree > _MOST_DEGREE or len(self.steps) > _MOST_STEPS:
            raise Unsuited
        name = f"t{len(self.steps)}"
        self.has_balls |= is_ball
        self.steps.append(f"{name} = {code.format(*(term.name for term in terms))}")
        return Term(name, is_ball, degree)

    def needed_for(self, result: Term) -> list[str]:
        """The steps without those of a fraction that is only used as a ball."""
        kept, used = [], {result.name}
        for step in reversed(self.steps):
            name, is_assignment, _ = step.partition(" = ")
            if name in used or not is_assignment:
                kept.append(step)
                used.update(re.findall(r"\w+", step))
        return kept[::-1]

    def _finite(self, code: str, *terms: Term) -> Term:
        """A step that has a domain. Outside it, or too near its edge, the ball is not finite."""
        result = self._step(code, *terms, is_ball=True)
        self.steps.append(f"{result.name}.is_finite() or unsure()")
        return result

    def _ball(self, term: Term, int_will_do: bool = False) -> Term:
        if term.is_ball:
            return term
        if term.name in self.objects:
            return self._constant(self.objects[term.name], as_ball=True)
        if term.recipe:
            symbol, x, y = term.recipe
            return self._binary(symbol, self._ball(x), y)
        arb = self._object(library().arb)
        own = "{0}" if int_will_do else f"{arb}({{0}})"
        quotient = f"{arb}(int({{0}}.numerator)) / int({{0}}.denominator)"
        return self._step(f"{own} if type({{0}}) is int else {quotient}", term, is_ball=True)

    def _constant(self, x: Any, as_ball: bool = False) -> Term:
        if isinstance(x, Real):
            if x.slow:
                raise Unsuited
            self.has_balls = True
            return Term(self._object(evaluate(x, self._bits)), True)
        if as_ball:
            with Precision(self._bits):
                return Term(self._object(rational_ball(mpq(x))), True)
        is_whole = x.denominator == 1
        return Term(self._object(int(x) if is_whole else x), is_quotient=not is_whole)

    def term(self, node: Node) -> Term:
        if node.kind in ("gap", "name") and node.value in self._gaps:
            return self._gaps[node.value]
        if node.kind == "name" and node.value in CONSTANTS:
            return self._constant(CONSTANTS[node.value])
        if node.kind == "number":
            return self._constant(_short_literal(node.value))
        if node.kind == "form" and node.value[0] in ("sum", "prod"):
            return self._repeated(*node.value, *node.operands)
        start, terms = len(self.steps), [self.term(each) for each in node.operands]
        result = self._operation(node, terms)
        is_verb = node.kind == "call" and node.value not in FUNCTIONS  # which may work for long
        if start < len(self.steps) and not is_verb and all(t.name in self.objects for t in terms):
            return self._folded(result, start)
        return result

    def _folded(self, result: Term, start: int) -> Term:
        """Steps on constants alone are run now."""
        values = dict(self.objects)
        try:
            with Precision(self._bits) if self.has_balls else nullcontext():
                exec("\n".join(self.steps[start:]), values)
        except (ArithmeticError, TypeError, ValueError):
            raise Unsuited from None
        del self.steps[start:]
        x = values[result.name]
        if result.is_ball:
            return Term(self._object(x), True)
        return self._constant(mpq(x))._replace(degree=height(mpq(x)) // SHORT_BITS + 1)

    def _operation(self, node: Node, terms: list[Term]) -> Term:
        if node.kind == "chain":
            return self._chain(node.value, terms)
        if node.kind == "call":
            return self._call(node.value, terms)
        if node.kind == "power":
            return self._power(*terms)
        if node.kind == "prefix" and node.value in ("-", "+"):
            return self._step(node.value + "{0}", *terms, is_ball=terms[0].is_ball)
        if node.kind not in ("prefix", "factorial") or terms[0].is_ball:
            raise Unsuited
        codes = {None: "factorial({0})", "!": "0 if {0} else 1", "~": "~{0}"}
        return self._step(codes[node.value], *terms)

    def _repeated(self, name: str, index: str, low: Node, high: Node, body: Node) -> Term:
        """A short sum or product of rationals. The steps of its term make a lambda."""
        ends, own = (self.term(low), self.term(high)), Term(f"k{len(self._gaps)}")
        inner = Steps({**self._gaps, own: own, index: own}, self.objects, self._bits, self._verbs)
        term = inner.term(body)
        if inner.has_balls or any(end.is_ball for end in ends):
            raise Unsuited
        self.degree = max(self.degree, inner.degree)
        steps = "".join(f"{step.replace(' = ', ' := ', 1)}, " for step in inner.steps)
        code = f"repeated({name}, lambda {own.name}: ({steps}{term.name},)[-1], {{0}}, {{1}})"
        return self._step(code, *ends, degree=1)

    def _chain(self, symbols: tuple[str, ...], terms: list[Term]) -> Term:
        if symbols[0] in _OPPOSITES:
            terms = list(map(self._comparison, symbols, terms, terms[1:]))
            if len(terms) == 1:
                return terms[0]
            symbols = ("&&",)
        if symbols[0] in ("&&", "||"):
            if any(term.is_ball for term in terms):
                raise Unsuited
            joint = " and " if symbols[0] == "&&" else " or "
            return self._step(f"1 if {joint.join(term.name for term in terms)} else 0", degree=1)
        left = terms[0]
        for symbol, right in zip(symbols, terms[1:], strict=True):
            left = self._binary(symbol, left, right)
        return left

    def _comparison(self, symbol: str, x: Term, y: Term) -> Term:
        if not x.is_ball and not y.is_ball:
            return self._step(f"1 if {{0}} {symbol} {{1}} else 0", x, y, degree=1)
        code = f"1 if {{0}} {symbol} {{1}} else 0 if {{0}} {_OPPOSITES[symbol]} {{1}} else unsure()"
        return self._step(code, self._ball(x, True), self._ball(y, True), degree=1)

    def _binary(self, symbol: str, x: Term, y: Term) -> Term:
        if not x.is_ball and not y.is_ball and symbol in _ON_RATIONALS:
            has_fraction = x.recipe or y.recipe or x.is_quotient or y.is_quotient
            has_recipe = symbol == "/" or symbol in ("+", "-", "*") and has_fraction
            return self._step(_ON_RATIONALS[symbol], x, y)._replace(
                is_quotient=symbol == "/", recipe=(symbol, x, y) if has_recipe else None
            )
        if symbol not in ("+", "-", "*", "/", "//"):
            raise Unsuited
        balls = self._ball(x, True), self._ball(y, True)
        if symbol in _INFIX and symbol != "//":
            return self._step(_INFIX[symbol], *balls, is_ball=True)
        quotient = self._finite("{0} / {1}", *balls)
        return quotient if symbol == "/" else self._call("floor", [quotient])

    def _power(self, x: Term, y: Term) -> Term:
        fixed = None if y.is_ball else self.objects.get(y.name)
        if type(fixed) is int and 0 < fixed <= _MOST_DEGREE:
            if x.is_ball:
                return self._step("whole_power({0}, {1})", x, y, is_ball=True)
            code = "{0} * {0}" if fixed == 2 else "{0} ** {1}"
            return self._step(code, x, y, degree=x.degree * fixed)
        if not x.is_ball and not y.is_ball and not y.is_quotient:
            return self._step("power({0}, {1})", x, y, degree=1)
        return self._finite("({0}.log() * {1}).exp()", self._ball(x), self._ball(y, True))

    def _call(self, name: str, terms: list[Term]) -> Term:
        function, gaps = FUNCTIONS.get(name), ", ".join(f"{{{at}}}" for at in range(len(terms)))
        verb = None if function else self._verbs(name, len(terms))
        if verb and not any(term.is_ball for term in terms):
            code = f"short({self._object(verb)}({gaps}), {SHORT_BITS})"
            return self._step(code, *terms, degree=1)
        if function is None or not function.arity[0] <= len(terms) <= function.arity[1]:
            raise Unsuited
        if not any(term.is_ball for term in terms):
            if name in _ON_RATIONALS and len(terms) == 1:
                return self._step(_ON_RATIONALS[name], *terms)
            if name in _ON_PAIRS and len(terms) > 1:
                left = terms[0]
                for right in terms[1:]:
                    left = self._step(_ON_PAIRS[name], left, right)
                return left
        elif name in _FROM_BALLS and len(terms) == 1:
            return self._step(_FROM_BALLS[name], *terms)
        elif name == "frac":
            return self._binary("-", terms[0], self._call("floor", terms))
        if function.enclose is None or function.slow:
            raise Unsuited
        return self._finite(f"{self._object(function.enclose)}({gaps})", *map(self._ball, terms))


def _short_literal(text: str) -> mpq:
    literal = NUMBER.fullmatch(text)
    assert literal is not None
    if len(text) > 100 or literal["more"] or len(literal["tens"] or literal["twos"] or "") > 3:
        raise Unsuited
    value = literal_value(literal)
    if isinstance(value, Real) or height(value) > SHORT_BITS:
        raise Unsuited
    return value


def unsure() -> Any:
    raise ArithmeticError


def _short(x: Any, bits: int) -> Any:
    if type(x) is str:
        x = quick_rational(x)
    if type(x) is mpq:
        top, bottom = x.numerator, x.denominator
        if top.bit_length() + bottom.bit_length() < bits:
            return x if bottom != 1 else int(top) if top.bit_length() < 64 else top
    elif type(x) in (mpz, int) and x.bit_length() < bits:
        return int(x) if x.bit_length() < 64 else mpz(x)
    return unsure()


def _floor(ball: "arb") -> int:
    near = float(ball)
    whole = math.floor(near)
    # Such a ball lies within 2^30/2^44 of the double.
    if 0.0001 < near - whole < 0.9999 and -1e9 < near < 1e9 and ball.rel_accuracy_bits() > 45:
        return whole
    # Rounding to a double never carries the midpoint past an integer, only onto one.
    if whole != near and not ball.contains_integer():
        return whole
    found = ball.floor().unique_fmpz()
    return unsure() if found is None else int(found)


def _power(x: Any, exponent: Any) -> Any:
    bits = x.bit_length() if type(x) is int else height(mpq(x))
    if type(exponent) is not int or (bits * abs(exponent) > SHORT_BITS and x not in (1, -1)):
        return unsure()
    if x == -1:
        return -1 if exponent % 2 else 1
    return x**exponent if exponent >= 0 else mpq(1, x**-exponent)


def _repeated(combine: Callable[..., Any], term: Callable[[int], Any], low: Any, high: Any) -> Any:
    if type(low) is not int or type(high) is not int or high - low >= _MOST_TERMS:
        return unsure()
    terms = list(map(term, range(low, high + 1)))
    if sum([each.__sizeof__() for each in terms]) > MOST_BITS // 4:
        return unsure()
    return _short(combine(terms), SHORT_BITS)


def _shifted(x: Any, count: Any) -> Any:
    return x << count if type(count) is int and count < SHORT_BITS else unsure()


HELPERS = {
    "mpq": mpq,
    "short": _short,
    "unsure": unsure,
    "floor": _floor,
    "power": _power,
    "whole_power": whole_power,
    "shifted": _shifted,
    "repeated": _repeated,
    "sum": sum,
    "prod": math.prod,
    "gcd": lambda x, y: math.gcd(x, y) if type(x) is type(y) is int else unsure(),
    "lcm": lambda x, y: math.lcm(x, y) if type(x) is type(y) is int else unsure(),
    "binomial": lambda n, k: math.comb(n, k) if n < SHORT_BITS else unsure(),
    "factorial": lambda n: math.factorial(n) if n < 250 else unsure(),
}
