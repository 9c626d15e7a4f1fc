"""Integer formulas in x, built so that no value in them can pass a given width."""

import operator
from collections.abc import Callable, Iterator, Sequence
from itertools import permutations, product, starmap
from typing import NamedTuple

_OPERATIONS: dict[str, Callable[..., int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.floordiv,
    "%": operator.mod,
    ">>": operator.rshift,
    "<": lambda left, right: int(left < right),
    "negative": operator.neg,
}


class Overflow(Exception):
    """A value would not fit."""


class Formula(NamedTuple):
    symbol: str  # "x", "constant", or one of `_OPERATIONS`
    operands: tuple["Formula", ...]
    # The values at the ends of the pieces of x's range, if it is monotonic on each; else empty.
    ends: tuple[int, ...]
    low: int
    high: int

    def parts(self) -> Iterator["Formula"]:
        """Each operand before the operation on it, as often as it is written."""
        for operand in self.operands:
            yield from operand.parts()
        yield self

    def cost(self) -> tuple[int, int, int, int]:
        """Its operators; of those the divisions, and the products; and its longest constant."""
        parts = list(self.parts())
        symbols = [part.symbol for part in parts if part.operands]
        bits = max(part.low.bit_length() * (part.symbol == "constant") for part in parts)
        return len(symbols), symbols.count("/") + symbols.count("%"), symbols.count("*"), bits

    def text(self, x: str) -> str:
        """With the parentheses that fix the order of work, and those that a reader would want."""
        if not self.operands:
            return x if self.symbol == "x" else str(self.low)
        *others, last = self.operands
        if not others:
            return "-" + last._within(x, ())
        if self.symbol in ("+", "-"):
            tighter = ("*", "/", "%", "negative")
            left = others[0]._within(x, ("+", "-", *tighter))
            return f"{left} {self.symbol} {last._within(x, tighter)}"
        left = others[0]._within(x, ("*", "negative") if self.symbol == "/" else ())
        symbol = f" {self.symbol} " if self.symbol in (">>", "<") else self.symbol
        return left + symbol + last._within(x, ("%",) if self.symbol == "<" else ())

    def _within(self, x: str, bare: tuple[str, ...]) -> str:
        return f"({self.text(x)})" if self.operands and self.symbol not in bare else self.text(x)


Term = tuple[int, Formula | None]  # a multiple of a formula, or a constant


class Workshop:
    """Makes formulas whose values all lie in lowest..highest, or raises `Overflow`.

    Every operation must keep monotonic operands monotonic, as it does for staircases of which at
    most one has a slope that is not an integer. Then the values at the ends are the exact bounds.
    """

    def __init__(self, ends: Sequence[int], lowest: int, highest: int, divides: bool) -> None:
        self.lowest, self.highest, self.divides = lowest, highest, divides
        self.x = self._made("x", (), tuple(ends))

    def _made(self, symbol: str, operands: tuple[Formula, ...], ends: tuple[int, ...]) -> Formula:
        return self._checked(Formula(symbol, operands, ends, min(ends), max(ends)))

    def _checked(self, formula: Formula) -> Formula:
        if formula.low < self.lowest or formula.high > self.highest:
            raise Overflow
        return formula

    def constant(self, value: int) -> Formula:
        if -value > self.highest:  # it is written as the negative of its magnitude
            raise Overflow
        return self._made("constant", (), (value,) * len(self.x.ends))

    def apply(self, symbol: str, *operands: Formula) -> Formula:
        operation = _OPERATIONS[symbol]
        if all(each.ends for each in operands):
            ends = map(operation, *(each.ends for each in operands))
            return self._made(symbol, operands, tuple(ends))
        corners = [*starmap(operation, product(*((each.low, each.high) for each in operands)))]
        return self._checked(Formula(symbol, operands, (), min(corners), max(corners)))

    def quotient(self, top: Formula, k: int) -> Formula:
        if k == 1:
            return top
        if k.bit_count() > 1:
            return self.apply("/", top, self.constant(k))
        if top.symbol == ">>":
            top, k = top.operands[0], k << top.operands[1].low
        if k > self.highest - self.lowest:  # C has no shift by the whole width
            raise Overflow
        return self.apply(">>", top, self.constant(k.bit_length() - 1))

    def remainder(self, top: Formula, k: int) -> Formula:
        if self.divides:
            return Formula("%", (top, self.constant(k)), (), 0, k - 1)
        multiple = self.apply("*", self.constant(k), self.quotient(top, k))
        return Formula("-", (top, multiple), (), 0, k - 1)

    def known_sum(self, multiple: Term, rest: Formula, ends: tuple[int, ...]) -> Formula:
        """A sum that is monotonic, with these ends, though `rest` is not."""
        factor, part = multiple
        return self._made("+", (self._scaled(factor, part), rest), ends)

    def total(self, terms: Sequence[Term]) -> Formula:
        """The sum, in an order that fits. One that starts with a positive term is preferred."""
        terms = [term for term in terms if term[0]] or [(0, None)]
        for first, *others in sorted(permutations(terms), key=_starts_negative):
            try:
                total = self._scaled(*first)
                for factor, part in others:
                    total = self.apply("+-"[factor < 0], total, self._scaled(abs(factor), part))
                return total
            except Overflow:
                continue
        raise Overflow

    def _scaled(self, factor: int, part: Formula | None) -> Formula:
        if part is None:
            return self.constant(factor)
        if abs(factor) == 1:
            return part if factor == 1 else self.apply("negative", part)
        return self.apply("*", self.constant(factor), part)


def _starts_negative(terms: Sequence[Term]) -> bool:
    return terms[0][0] < 0
