"""An exact expression as text that `calc` reads."""

from gmpy2 import mpq

from .base import Number
from .constants import CONSTANTS
from .nodes import Constant, Function, Product, Root, Sum
from .surd import Surd

_CONSTANT_NAMES = {real: name for name, real in CONSTANTS.items() if isinstance(real, Constant)}


def spell(x: Number) -> str:
    if isinstance(x, Sum):
        terms = sorted(_multiple(spell(real), coefficient) for real, coefficient in x.terms)
        terms = sorted([*terms, *[str(x.constant)] * bool(x.constant)], key=lambda t: t[0] == "-")
        return "+".join(terms).replace("+-", "-")
    if isinstance(x, Product):
        above = sorted(_raised(factor, n) for factor, n in x.factors if n > 0)
        below = sorted(_raised(factor, -n) for factor, n in x.factors if n < 0)
        return "/".join(["*".join(above) or "1", *below])
    if isinstance(x, Root):
        radicand = spell(x.radicand)
        return f"sqrt({radicand})" if x.index == 2 else f"root({radicand},{x.index})"
    if isinstance(x, Function):
        return f"{x.name}({spell(x.argument)})"
    return _CONSTANT_NAMES[x] if isinstance(x, Constant) else str(x)


def _multiple(text: str, coefficient: mpq) -> str:
    top, bottom = abs(coefficient).as_integer_ratio()
    if top != 1:
        text = f"{top}{text[1:]}" if text.startswith("1/") else f"{top}*{text}"
    return "-" * bool(coefficient < 0) + text + (f"/{bottom}" if bottom != 1 else "")


def _raised(factor: Number, exponent: int) -> str:
    is_root = isinstance(factor, Surd) and not factor.a and factor.b == 1
    is_whole = is_root or isinstance(factor, Constant | Function | Root)
    text = spell(factor) if is_whole else f"({spell(factor)})"
    return text if exponent == 1 else f"{text}^{exponent}"
