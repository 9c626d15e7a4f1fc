"""The task of computing X*x + Y in fixed-width integers, and the proof of a formula's error."""

from collections.abc import Sequence
from functools import cmp_to_key
from typing import NamedTuple

from gmpy2 import mpq

from ..errors import IjuError
from ..reals import decide
from ..reals.arithmetic import divide
from ..reals.base import Number
from .corridor import Piece
from .formulas import Formula
from .scaling import Width
from .staircase import ABOVE, BELOW, Line, Miss, Staircase


class Proof(NamedTuple):
    """A formula, the staircase that it equals on each piece, and its farthest points."""

    formula: Formula
    staircases: Sequence[Staircase]
    above: Miss
    below: Miss
    worst: Miss
    exact: bool


class Conversion(Width):
    """`mode` is "floor", "round" (a half goes up) or "trunc" (toward zero)."""

    def __init__(
        self, factor: Number, addend: Number, first: int, last: int, bits: int, mode: str
    ) -> None:
        self.factor, self.addend, self.mode = factor, addend, mode
        self.sign = decide.sign(factor)
        super().__init__(first, last, bits, self.sign < 0 or decide.sign(addend) < 0)
        # Y may be large, so long as X*x cancels most of it.
        for name, number, size in (("X", factor, 1 << bits), ("Y", addend, 2 << 2 * bits)):
            if decide.compare(number, mpq(size)) >= 0 or decide.compare(number, mpq(-size)) <= 0:
                raise IjuError(f"{name} alone does not fit in {bits} bits")
        self.line = Line(factor, 2 * bits + 64)
        self.pieces = self._pieces()
        ends = (piece.result(x) for piece in self.pieces for x in (piece.first, piece.last))
        self.check_fit("the result", *ends)

    def _pieces(self) -> list[Piece]:
        """One; or for "trunc" that on which the result is not negative, and then the other."""
        intercept = self.addend + mpq(self.mode == "round", 2)
        whole = Piece(self.factor, intercept, self.first, self.last)
        if self.mode != "trunc":
            return [whole]
        left, right = whole.result(self.first) < 0, whole.result(self.last) < 0
        if left == right:
            return [whole._replace(sign=-1) if left else whole]
        root = divide(-self.addend, self.factor)
        edge = int(decide.ceiling(root)) if left else int(decide.floor(root)) + 1
        lower, upper = whole._replace(last=edge - 1), whole._replace(first=edge)
        return [upper, lower._replace(sign=-1)] if left else [lower, upper._replace(sign=-1)]

    def ideal(self, x: int) -> Number:
        return self._combined(0, -x, -1)

    def size(self, miss: Miss) -> Number:
        return self._combined(miss.side * miss.y, miss.side * miss.x, miss.side)

    def _combined(self, whole: int, factors: int, addends: int) -> Number:
        """whole - factors*X - addends*Y, in which a number taken no times has no part."""
        total: Number = mpq(whole)
        for times, number in ((factors, self.factor), (addends, self.addend)):
            total = total - number * times if times else total
        return total

    def _compare(self, one: Miss, other: Miss) -> int:
        difference = self._combined(
            one.side * one.y - other.side * other.y,
            one.side * one.x - other.side * other.x,
            one.side - other.side,
        )
        return decide.sign(difference, "which error is the worst", "their difference")

    def prove(self, formula: Formula, staircases: Sequence[Staircase]) -> Proof:
        size = cmp_to_key(self._compare)
        above, below = (
            max(sorted(each.farthest(self.line, side) for each in staircases), key=size)
            for side in (ABOVE, BELOW)
        )
        pairs = zip(self.pieces, staircases, strict=True)
        exact = all(piece.agrees_with(stairs, self.line) for piece, stairs in pairs)
        return Proof(formula, staircases, above, below, max(below, above, key=size), exact)
