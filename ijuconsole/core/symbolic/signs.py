"""What a polynomial does at the integers: its values, its zeros, and where its sign settles."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from flint import acb, ctx, fmpq_poly

from ..differences import differences_of, values_of
from ..plumbing import work
from .functions import Function
from .polynomials import X, expect_factoring


def shifted(polynomial: fmpq_poly, offset: int) -> fmpq_poly:
    """p(k + offset)."""
    work.expect(len(polynomial) ** 2 * int(offset).bit_length() * 1e-8)
    return polynomial(X + int(offset))


def advanced(function: Function, offset: int = 1) -> Function:
    """f(k + offset)."""
    return Function(shifted(function.a, offset), shifted(function.c, offset))


def leading_sign(polynomial: fmpq_poly) -> int:
    return (1 if polynomial.leading_coefficient() > 0 else -1) if polynomial else 0


def integer_values(polynomial: fmpq_poly, start: int, stop: int) -> Iterator[int]:
    """Its values for start <= k < stop, which are integers."""
    count = min(stop - start, max(1, len(polynomial)))
    row = [int(polynomial(k).p) for k in range(start, start + count)]
    return islice(values_of(differences_of(row)), stop - start) if row else iter(())


def keeps_sign(polynomial: fmpq_poly, start: int) -> bool:
    """Whether Descartes' rule shows that it has no real zero from `start` on."""
    moved = shifted(polynomial, start) * leading_sign(polynomial)
    return bool(moved[0] > 0 and all(each >= 0 for each in moved.numer().coeffs()))


def integer_zeros(polynomial: fmpq_poly, start: int) -> list[int]:
    """Those from `start` on, in order, of a polynomial that is not 0."""
    if keeps_sign(polynomial, start):
        return []
    expect_factoring(polynomial)
    return sorted(int(root.p) for root, _ in polynomial.roots() if root.q == 1 and root >= start)


def complex_roots(polynomial: fmpq_poly) -> list[acb]:
    """Each once, to the precision at hand. A real one has an imaginary part of exactly 0."""
    expect_factoring(polynomial)
    found: list[Any] = polynomial.complex_roots()
    return [root for root, _ in found]


def settled_from(polynomial: fmpq_poly, start: int = 0) -> int:
    """The least n >= start such that it has its leading sign at every integer from n on."""
    if not polynomial or keeps_sign(polynomial, start):
        return start
    with ctx.workprec(polynomial.numer().height_bits() + 32):
        # Each root is known to within 1/2. The last integer of another sign is just below one.
        roots = [root.real for root in complex_roots(polynomial) if root.imag == 0]
        floors = [int(root.mid().floor().fmpz()) for root in roots]
    sign = leading_sign(polynomial)
    near = (k for floor in floors for k in (floor - 1, floor, floor + 1))
    return max([start, *(k + 1 for k in near if polynomial(k) * sign <= 0)])
