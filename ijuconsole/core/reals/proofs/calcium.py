"""Equalities by FLINT's Calcium, which works in fields of algebraic and transcendental numbers.

python-flint offers it in a private module, so only this file knows it, and we do without it if it
changes. Its text is written from our graph, never from a user's words.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from typing import Any

from gmpy2 import mpq

from ..base import Number, Product, Real, Sum
from ..graph import walk
from ..nodes import PI, Applied, E, Root
from ..spelling import rational_text
from ..surd import Surd
from ..writing import Deferred
from .identities import Expansion

_LONGEST_TEXT = 200_000
_MOST_MULTIPLIED = 1000  # a higher power goes to Calcium only once common factors are out


def _new_context() -> Any:
    from flint.types._gr import gr_complex_ca_ctx

    return gr_complex_ca_ctx.new()


@cache
def is_available() -> bool:
    try:
        context = _new_context()
        verdicts = [context(text).is_zero() for text in ("exp(log(2))-2", "exp(log(2))-3")]
    except (ImportError, AttributeError, TypeError, ValueError):
        return False
    return verdicts == [True, False]


def vanishes(x: Real, is_open: Callable[[Real], bool]) -> bool:
    """Whether x is proved zero, looking only into the parts that are open."""
    try:
        return is_available() and _Translation(is_open).vanishes(x)
    except (ArithmeticError, AssertionError, NotImplementedError, ValueError):
        return False  # how python-flint says that Calcium is unable to do a step


class _Translation:
    def __init__(self, is_open: Callable[[Real], bool]) -> None:
        self._context = _new_context()
        self._is_open = is_open
        self._texts: dict[Real, str | None] = {}
        self._values: dict[Real, Any] = {}

    def vanishes(self, x: Real) -> bool:
        nodes = walk(x, self._is_open)
        for node in nodes:
            text = self._text(node)
            self._texts[node] = text if text and len(text) < _LONGEST_TEXT else None
        has_high_power = any(
            not isinstance(factor, Root) and abs(n) > _MOST_MULTIPLIED
            for node in nodes
            if isinstance(node, Product)
            for factor, n in node.factors.items()
        )
        if not has_high_power and (value := self._value(x)) is not None:
            return value.is_zero() is True
        return self._vanishes_as_polynomial(x)

    def _text_of(self, x: Number) -> str | None:
        return self._texts.get(x) if isinstance(x, Real) else f"({rational_text(x)})"

    def _text(self, node: Real) -> str | None:
        """Calcium's text for a node, in parentheses; None if it has none."""
        if isinstance(node.known, mpq):
            return self._text_of(node.known)
        if isinstance(node, Surd):
            return f"({node})"
        if node in (PI, E):
            return "pi" if node is PI else "exp(1)"
        if any(self._texts.get(operand) is None for operand in node.operands):
            return None
        if isinstance(node, Sum):
            terms = (f"{self._text_of(n)}*{self._texts[real]}" for real, n in node.terms.items())
            return f"({self._text_of(node.constant)}+{'+'.join(terms)})"
        if isinstance(node, Product):
            return self._product_text(node.factors)
        if isinstance(node, Root):
            return self._power_text(node, 1)
        if isinstance(node, Deferred):
            return self._text_of(node.value)
        if isinstance(node, Applied) and (form := node.function.calcium):
            template = form if isinstance(form, str) else form(*node.arguments)
            return template and f"({template.format(*map(self._text_of, node.arguments))})"
        return None

    def _product_text(self, factors: dict[Real, int]) -> str:
        """Powers of e become one exponential, since Calcium may take exp(n) for a power of e."""
        logarithms, others = [], []
        for real, exponent in factors.items():
            if real is E or isinstance(real, Applied) and real.function.name == "exp":
                argument = self._text_of(real.arguments[0]) if isinstance(real, Applied) else "1"
                logarithms.append(f"({exponent})*{argument}")
            else:
                others.append(self._power_text(real, exponent))
        if logarithms:
            others.append(f"exp({'+'.join(logarithms)})")
        return f"({'*'.join(others)})"

    def _power_text(self, base: Real, exponent: int) -> str:
        if not isinstance(base, Root):
            return f"({self._texts[base]}^({exponent}))"
        # The radicand is positive, so Calcium's principal power is ours. It splits no root itself.
        parts: list[Number] = [radicand := base.radicand]
        if isinstance(radicand, Sum) and not radicand.constant and len(radicand.operands) == 1:
            [(real, multiple)] = radicand.terms.items()
            parts = [real, multiple] if multiple > 0 else parts
        return f"({'*'.join(f'{self._text_of(each)}^({exponent}/{base.index})' for each in parts)})"

    def _value(self, x: Number) -> Any:
        """Calcium's number, or None. What is too long as text is built with its parts shared."""
        if not isinstance(x, Real):
            return self._context(rational_text(x))
        if x not in self._values:
            self._values[x] = self._built(x) if self._is_open(x) else None
        return self._values[x]

    def _built(self, x: Real) -> Any:
        text = self._texts[x]
        if text and not (x.large and isinstance(x, Sum | Product | Root)):
            return self._context(text)
        if not isinstance(x, Sum | Product | Root):
            return None
        if any(self._value(operand) is None for operand in x.operands):
            return None
        if isinstance(x, Root):
            return self._value(x.radicand) ** self._value(mpq(1, x.index))
        if isinstance(x, Sum):
            terms = (self._value(real) * self._value(n) for real, n in x.terms.items())
            return sum(terms, self._value(x.constant))
        product = self._context(1)
        for factor, exponent in x.factors.items():
            product *= self._value(factor) ** exponent
        return product

    def _vanishes_as_polynomial(self, x: Real) -> bool:
        """x as a polynomial in the parts that Calcium lacks: each coefficient must be zero."""
        found = Expansion(x, self._is_open, rewriting=False)
        if found.numerator is None or found.numerator.is_zero():
            return found.numerator is not None
        values = list(map(self._value, found.unknowns))
        coefficients: dict[tuple[int, ...], Any] = defaultdict(lambda: self._context(0))
        for exponents, multiple in (found.numerator / found.numerator.term_content()).terms():
            term = self._context(str(multiple))
            for value, exponent in zip(values, exponents, strict=True):
                if value is not None and exponent:
                    term *= value ** int(exponent)
            pairs = zip(values, exponents, strict=True)
            coefficients[tuple(int(n) for value, n in pairs if value is None)] += term
        return all(each.is_zero() is True for each in coefficients.values())
