"""How close to zero an expression of rationals and roots can be without being zero.

The bound of Burnikel, Fleischer, Mehlhorn and Schirra. The expression is a quotient of two
algebraic integers whose conjugates are at most u and l. The numerator's norm is an integer, so a
value that is not zero is at least 1/(l * u^(D-1)), where D bounds the degree of the field.
"""

import math

from gmpy2 import gcd, mpq, mpz, remove

from ...plumbing.limits import as_size
from ..base import Number, Product, Real, Sum
from ..graph import walk
from ..nodes import PI, Applied, Root
from ..surd import Surd
from ..writing import Deferred, LongValue

_Bounds = tuple[float, float]  # log2 of u and of l
_MOST_RADICANDS_COMPARED = 300


def separation_bits(number: Real, rational: mpq) -> float:
    """A b such that a `number` within 2^-b of `rational` equals it; infinite if none is known."""
    if not number.algebraic and not all(map(_is_surveyed, _parts(number))):
        return math.inf
    survey = _Survey(number)
    upper, lower = _sum(survey.bounds(number), survey.bounds(rational))
    bits = ((as_size(survey.degree()) - 1) * upper + lower) * 1.001 + 2
    return math.inf if math.isnan(bits) else bits


def denominator_bits(number: Real) -> float:
    """If an algebraic `number` is rational, its denominator has at most this many bits."""
    bits = _Survey(number, in_any_field=True).bounds(number)[1] + 1
    return math.inf if math.isnan(bits) else bits


def _turn(node: Real) -> mpq | None:
    """The r for which the node is the sine, cosine or tangent of r*pi."""
    if isinstance(node, Applied) and node.function.name in ("sin", "cos", "tan"):
        angle = node.arguments[0]
        if isinstance(angle, Sum) and angle.operands == (PI,) and not angle.constant:
            return angle.terms[PI]
    return None


def _parts(number: Real) -> list[Real]:
    """The nodes, but for the angles of `_turn` and all else that is a multiple of pi."""
    return walk(number, lambda node: node is not PI and node.operands != (PI,))


def _is_surveyed(node: Real) -> bool:
    if node.algebraic or _turn(node) is not None:
        return True
    has_pi = any(each is PI or each.operands == (PI,) for each in node.operands)
    return isinstance(node, Sum | Product | Root) and not has_pi


def _sum(x: _Bounds, y: _Bounds) -> _Bounds:
    low, high = sorted((x[0] + y[1], x[1] + y[0]))
    return high + math.log2(1 + 2 ** (low - high)), x[1] + y[1]


def _log2(integer: mpz) -> float:
    return math.log2(int(abs(integer)) or 1)


class _Survey:
    """A walk over an expression that notes each distinct root.

    With `in_any_field`, a root is taken of both sides of a quotient: the bounds are far lower, but
    the two integers lie outside the field of `degree`.
    """

    def __init__(self, number: Real, in_any_field: bool = False) -> None:
        self._in_any_field = in_any_field
        self._known: dict[Real, _Bounds] = {}
        self._roots: set[tuple[Number, int]] = set()
        self._order = 2  # of a root of unity whose real field holds the sines and the cosines
        for node in _parts(number):
            self._known[node] = self._measure(node)

    def bounds(self, number: Number) -> _Bounds:
        if isinstance(number, Real):
            return self._known[number]
        return _log2(number.numerator), _log2(number.denominator)

    def _measure(self, number: Real) -> _Bounds:
        if number.polynomial:
            # Its leading coefficient makes it an algebraic integer; Cauchy bounds the conjugates.
            *rest, leading = map(abs, number.polynomial)
            self._roots.add((number, -len(rest)))  # not to be taken for a root of it
            return _log2(mpz(leading + max(rest))), _log2(mpz(leading))
        if (turn := _turn(number)) is not None:
            # Twice such a sine or cosine is an algebraic integer, with conjugates of at most 2.
            self._order = math.lcm(self._order, 4 * int(turn.denominator))
            return 1.0, 1.0
        if isinstance(number, Deferred):
            return self.bounds(number.value)
        if isinstance(number, LongValue):
            return 2 * number.unwritten, number.unwritten
        if isinstance(number, Surd):
            self._roots.add((mpq(number.d), 2))
            upper, lower = self.bounds(number.b)
            return _sum(self.bounds(number.a), (upper + _log2(number.d) / 2, lower))
        if isinstance(number, Root):
            self._roots.add((number.radicand, number.index))
            upper, lower = self.bounds(number.radicand)
            if self._in_any_field:
                return upper / number.index, lower / number.index
            return (upper + (number.index - 1) * lower) / number.index, lower
        if isinstance(number, Sum):
            total = self.bounds(number.constant)
            for real, coefficient in number.terms.items():
                total = _sum(total, self._product([(real, 1), (coefficient, 1)]))
            return total
        assert isinstance(number, Product)
        return self._product(list(number.factors.items()))

    def _product(self, factors: list[tuple[Number, int]]) -> _Bounds:
        upper = lower = 0.0
        for factor, exponent in factors:
            above, below = self.bounds(factor)[:: 1 if exponent > 0 else -1]
            count = as_size(abs(exponent))
            upper, lower = upper + count * above, lower + count * below
        return upper, lower

    def degree(self) -> int:
        plain = [(radicand, index) for radicand, index in self._roots if isinstance(radicand, mpq)]
        nested = math.prod(
            abs(index) for radicand, index in self._roots if isinstance(radicand, Real)
        )
        degree = math.prod(index for _, index in plain)
        if len(plain) <= _MOST_RADICANDS_COMPARED:
            # The roots of 2, 3 and 6 all lie in the field of the roots of 2 and 3.
            integers = [(r.numerator * r.denominator, index) for r, index in plain]
            shared = math.prod(
                math.lcm(*(index for n, index in integers if n % base == 0))
                for base in coprime_basis(
                    [part for r, _ in plain for part in (r.numerator, r.denominator)]
                )
            )
            degree = min(degree, shared)
        return degree * nested * (self._order // 2)


def coprime_basis(integers: list[mpz]) -> list[mpz]:
    """Pairwise coprime integers of which each given one is a product."""
    basis: list[mpz] = []
    while integers:
        n = integers.pop()
        if n == 1:
            continue
        sharer = next((base for base in basis if gcd(base, n) > 1), None)
        if sharer is None:
            basis.append(n)
        else:
            basis.remove(sharer)
            common = gcd(sharer, n)
            integers += [common, remove(sharer, common)[0], remove(n, common)[0]]
    return basis
