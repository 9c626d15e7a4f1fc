"""An expression as straight Python code on `int`, `mpq` and balls, for loops over short numbers.

The code gives the answer or nothing: at a long operand, a zero divisor or a ball that does not
decide, it hands the call to the general evaluator. Its source holds our own names and operators
alone; a user's numbers reach it as objects.
"""

import math
from collections.abc import Callable, Collection
from typing import TYPE_CHECKING, Any, NamedTuple

from gmpy2 import mpq, mpz

from ..errors import IjuError
from ..plumbing.settings import settings
from ..rationals import height, quick_rational
from ..reals.balls import library, rational_ball, whole_power
from ..reals.base import Number, Real
from ..reals.constants import CONSTANTS
from ..reals.evaluation import evaluate
from ..reals.functions import FUNCTIONS
from .literals import NUMBER, literal_value
from .syntax import Node

if TYPE_CHECKING:
    from flint import arb

_SHORT_BITS = 2000  # of an int, a constant, and a power with a varying exponent
_MOST_BITS = 1 << 18  # of any value in the code, so that each step is over at once
_MOST_DEGREE = _MOST_BITS // _SHORT_BITS
_LEAST_MAXDIGITS = 100_000
_MOST_STEPS = 200
_CONSTANT_BITS = 128
_RESULT_BITS = 128

_TEMPLATE = """
def quick({gaps}):
    try:
        if settings.maxdigits > {least_maxdigits}:
            {steps}
            if type({result}) is int and {result}.bit_length() < {bits}:
                return {result}
            return plain({result})
    except (ArithmeticError, TypeError, ValueError):
        pass
    return general({gaps})
"""
_INFIX = {symbol: f"{{0}} {symbol} {{1}}" for symbol in ("+", "-", "*", "%", "//", "&", "|")}
# Each takes and gives an int, an mpz or an mpq. Those for integers raise TypeError for an mpq.
_ON_RATIONALS = _INFIX | {
    "/": "mpq({0}, {1})",
    "xor": "{0} ^ {1}",
    ">>": "{0} >> {1}",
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


class _Unsuited(Exception):
    """The expression has a part that this code does not do."""


class _Term(NamedTuple):
    name: str
    is_ball: bool = False
    degree: int = 1  # its bits are at most this many times those of an operand
    is_quotient: bool = False  # so that, as an exponent, it most likely takes a root


def quick_function(
    tree: Node, keys: list[Any], general: Callable[..., Any], reals: Collection[Any] = ()
) -> Callable[..., Any] | None:
    """A function of the gaps and names in `keys` that gives a `plain` rational or calls `general`.

    Those in `reals` must be given as Reals. None if the result may be irrational.
    """
    writer = _Writer(keys, reals)
    try:
        result = writer.term(tree)
    except (_Unsuited, IjuError, RecursionError):
        return None
    if result.is_ball:
        return None
    longest = _MOST_BITS // writer.degree
    reading = [
        f"x{place} = enclosed(gap{place})"
        if key in reals
        else f"x{place} = gap{place} if type(gap{place}) is int"
        f" and gap{place}.bit_length() < {_SHORT_BITS} else short(gap{place}, {longest})"
        for place, key in enumerate(keys)
    ]
    source = _TEMPLATE.format(
        gaps=", ".join(f"gap{place}" for place in range(len(keys))),
        least_maxdigits=_LEAST_MAXDIGITS,
        steps="; ".join([*reading, *writer.steps, "pass"]),
        result=result.name,
        bits=_RESULT_BITS,
    )
    names = writer.objects | _HELPERS | {"general": general}
    exec(compile(source, "<calc>", "exec"), names)
    function: Callable[..., Any] = names["quick"]
    return function


class _Writer:
    def __init__(self, keys: list[Any], reals: Collection[Any]) -> None:
        self._gaps = {key: _Term(f"x{place}", key in reals) for place, key in enumerate(keys)}
        self.steps: list[str] = []
        self.objects: dict[str, Any] = {}
        self.degree = 1

    def _object(self, thing: object) -> str:
        name = f"known{len(self.objects)}"
        self.objects[name] = thing
        return name

    def _step(self, code: str, *terms: _Term, is_ball: bool = False, degree: int = 0) -> _Term:
        degree = 1 if is_ball else degree or sum(term.degree for term in terms)
        self.degree = max(self.degree, degree)
        if self.degree > _MOST_DEGREE or len(self.steps) > _MOST_STEPS:
            raise _Unsuited
        name = f"t{len(self.steps)}"
        self.steps.append(f"{name} = {code.format(*(term.name for term in terms))}")
        return _Term(name, is_ball, degree)

    def _finite(self, code: str, *terms: _Term) -> _Term:
        """A step that has a domain. Outside it, or too near its edge, the ball is not finite."""
        result = self._step(code, *terms, is_ball=True)
        self.steps.append(f"{result.name}.is_finite() or unsure()")
        return result

    def _ball(self, term: _Term, int_will_do: bool = False) -> _Term:
        if term.is_ball:
            return term
        if term.name in self.objects:
            return self._constant(self.objects[term.name], as_ball=True)
        own = "{0}" if int_will_do else f"{self._object(library().arb)}({{0}})"
        return self._step(f"{own} if type({{0}}) is int else ball({{0}})", term, is_ball=True)

    def _constant(self, x: Any, as_ball: bool = False) -> _Term:
        if isinstance(x, Real):
            if x.slow:
                raise _Unsuited
            return _Term(self._object(evaluate(x, _CONSTANT_BITS)), True)
        if as_ball:
            return _Term(self._object(rational_ball(mpq(x))), True)
        is_whole = x.denominator == 1
        return _Term(self._object(int(x) if is_whole else x), is_quotient=not is_whole)

    def term(self, node: Node) -> _Term:
        if node.kind in ("gap", "name") and node.value in self._gaps:
            return self._gaps[node.value]
        if node.kind == "name" and node.value in CONSTANTS:
            return self._constant(CONSTANTS[node.value])
        if node.kind == "number":
            return self._constant(_short_literal(node.value))
        terms = [self.term(each) for each in node.operands]
        if node.kind == "chain":
            return self._chain(node.value, terms)
        if node.kind == "call":
            return self._call(node.value, terms)
        if node.kind == "power":
            return self._power(*terms)
        if node.kind == "prefix" and node.value in ("-", "+"):
            return self._step(node.value + "{0}", *terms, is_ball=terms[0].is_ball)
        if node.kind not in ("prefix", "factorial") or terms[0].is_ball:
            raise _Unsuited
        codes = {None: "factorial({0})", "!": "0 if {0} else 1", "~": "~{0}"}
        return self._step(codes[node.value], *terms)

    def _chain(self, symbols: tuple[str, ...], terms: list[_Term]) -> _Term:
        if symbols[0] in _OPPOSITES:
            terms = list(map(self._comparison, symbols, terms, terms[1:]))
            if len(terms) == 1:
                return terms[0]
            symbols = ("&&",)
        if symbols[0] in ("&&", "||"):
            if any(term.is_ball for term in terms):
                raise _Unsuited
            joint = " and " if symbols[0] == "&&" else " or "
            return self._step(f"1 if {joint.join(term.name for term in terms)} else 0", degree=1)
        left = terms[0]
        for symbol, right in zip(symbols, terms[1:], strict=True):
            left = self._binary(symbol, left, right)
        return left

    def _comparison(self, symbol: str, x: _Term, y: _Term) -> _Term:
        if not x.is_ball and not y.is_ball:
            return self._step(f"1 if {{0}} {symbol} {{1}} else 0", x, y, degree=1)
        code = f"1 if {{0}} {symbol} {{1}} else 0 if {{0}} {_OPPOSITES[symbol]} {{1}} else unsure()"
        return self._step(code, self._ball(x, True), self._ball(y, True), degree=1)

    def _binary(self, symbol: str, x: _Term, y: _Term) -> _Term:
        if not x.is_ball and not y.is_ball and symbol in _ON_RATIONALS:
            return self._step(_ON_RATIONALS[symbol], x, y)._replace(is_quotient=symbol == "/")
        if symbol not in ("+", "-", "*", "/", "//"):
            raise _Unsuited
        balls = self._ball(x, True), self._ball(y, True)
        if symbol in _INFIX and symbol != "//":
            return self._step(_INFIX[symbol], *balls, is_ball=True)
        quotient = self._finite("{0} / {1}", *balls)
        return quotient if symbol == "/" else self._call("floor", [quotient])

    def _power(self, x: _Term, y: _Term) -> _Term:
        fixed = None if y.is_ball else self.objects.get(y.name)
        if type(fixed) is int and 0 < fixed <= _MOST_DEGREE:
            if x.is_ball:
                return self._step("whole_power({0}, {1})", x, y, is_ball=True)
            code = "{0} * {0}" if fixed == 2 else "{0} ** {1}"
            return self._step(code, x, y, degree=x.degree * fixed)
        if not x.is_ball and not y.is_ball and not y.is_quotient:
            return self._step("power({0}, {1})", x, y, degree=1)
        return self._finite("({0}.log() * {1}).exp()", self._ball(x), self._ball(y, True))

    def _call(self, name: str, terms: list[_Term]) -> _Term:
        function = FUNCTIONS.get(name)
        if function is None or not function.arity[0] <= len(terms) <= function.arity[1]:
            raise _Unsuited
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
            raise _Unsuited
        gaps = ", ".join(f"{{{place}}}" for place in range(len(terms)))
        return self._finite(f"{self._object(function.enclose)}({gaps})", *map(self._ball, terms))


def _short_literal(text: str) -> mpq:
    literal = NUMBER.fullmatch(text)
    assert literal is not None
    if len(text) > 100 or literal["more"] or len(literal["tens"] or literal["twos"] or "") > 3:
        raise _Unsuited
    value = literal_value(literal)
    if isinstance(value, Real) or height(value) > _SHORT_BITS:
        raise _Unsuited
    return value


def plain(x: Any) -> Any:
    """A rational as a Tcl value: an int if it is a short integer, an mpz if a long one."""
    if type(x) is mpq:
        if x.denominator != 1:
            return x
        x = x.numerator
    return int(x) if x.bit_length() < _RESULT_BITS else mpz(x)


def _unsure() -> Any:
    raise ArithmeticError


def _short(x: Any, bits: int) -> Any:
    if type(x) is str:
        x = quick_rational(x)
    if type(x) is mpq:
        top, bottom = x.as_integer_ratio()
        if top.bit_length() + bottom.bit_length() < bits:
            return x if bottom != 1 else int(top) if top.bit_length() < 64 else top
    elif type(x) in (mpz, int) and x.bit_length() < bits:
        return mpz(x)
    return _unsure()


def _enclosed(x: Number) -> "arb":
    ball = evaluate(x, 64) if isinstance(x, Real) else _unsure()
    return ball if ball.is_finite() else _unsure()


def _floor(ball: "arb") -> int:
    whole = math.floor(float(ball))
    return whole if whole <= ball < whole + 1 else _unsure()


def _power(x: Any, exponent: Any) -> Any:
    bits = x.bit_length() if type(x) is int else height(mpq(x))
    if type(exponent) is not int or (bits * abs(exponent) > _SHORT_BITS and x not in (1, -1)):
        return _unsure()
    if x == -1:
        return -1 if exponent % 2 else 1
    return x**exponent if exponent >= 0 else mpq(1, x**-exponent)


def _shifted(x: Any, count: Any) -> Any:
    return x << count if count < _SHORT_BITS else _unsure()


_HELPERS = {
    "settings": settings,
    "mpq": mpq,
    "plain": plain,
    "short": _short,
    "enclosed": _enclosed,
    "unsure": _unsure,
    "ball": lambda x: rational_ball(mpq(x)),
    "floor": _floor,
    "power": _power,
    "whole_power": whole_power,
    "shifted": _shifted,
    "gcd": lambda x, y: math.gcd(x, y) if type(x) is type(y) is int else _unsure(),
    "lcm": lambda x, y: math.lcm(x, y) if type(x) is type(y) is int else _unsure(),
    "binomial": lambda n, k: math.comb(n, k) if n < _SHORT_BITS else _unsure(),
    "factorial": lambda n: math.factorial(n) if n < 250 else _unsure(),
}
