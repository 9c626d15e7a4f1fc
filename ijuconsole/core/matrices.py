"""2x2 integer matrices, as (a, b, c, d) by rows, and their products.

Term a with numerator b is the matrix (a, 1, b, 0). The product of the first k + 1 of them is
(p_k, p_k-1, q_k, q_k-1): Milne-Thomson's form of the recurrence for convergents.
"""

from collections.abc import Sequence
from itertools import pairwise

from gmpy2 import isqrt, mpz

from .integers import log10
from .pairing import in_pairs
from .plumbing import parallel, work
from .plumbing.limits import DIGITS_PER_BIT, as_size, check_digits

Matrix = tuple[mpz, mpz, mpz, mpz]
IDENTITY: Matrix = (mpz(1), mpz(0), mpz(0), mpz(1))

THREADED_BITS = 60_000
PARALLEL_TERMS = 60_000
_LEAF_TERMS = 96


def multiply(m: Matrix, n: Matrix) -> Matrix:
    a, b, c, d = m
    e, f, g, h = n
    if a.bit_length() < THREADED_BITS or e.bit_length() < THREADED_BITS:
        return a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h
    ae, bg, af, bh, ce, dg, cf, dh = _products(
        (a, e), (b, g), (a, f), (b, h), (c, e), (d, g), (c, f), (d, h)
    )
    return ae + bg, af + bh, ce + dg, cf + dh


def apply(m: Matrix, x: mpz, y: mpz) -> tuple[mpz, mpz]:
    """The matrix times the column (x, y)."""
    a, b, c, d = m
    if d.bit_length() < THREADED_BITS or y.bit_length() < THREADED_BITS:
        return a * x + b * y, c * x + d * y
    ax, by, cx, dy = _products((a, x), (b, y), (c, x), (d, y))
    return ax + by, cx + dy


def _products(*pairs: tuple[mpz, mpz]) -> list[mpz]:
    bits = sum(x.bit_length() + y.bit_length() for x, y in pairs)
    work.expect(bits * DIGITS_PER_BIT * work.MULTIPLY)
    return parallel.products(pairs)


def power(m: Matrix, exponent: int) -> Matrix:
    """m^exponent, in O(log exponent) products."""
    a, b, c, d = m
    trace, determinant = a + d, a * d - b * c
    check_digits(as_size(exponent) * growth if (growth := _growth(trace, determinant)) else 0)
    # By Cayley-Hamilton every power is u*m + v*I, so a squaring takes three products, not eight.
    u, v = mpz(0), mpz(1)
    for bit in mpz(exponent).digits(2):
        if u.bit_length() < THREADED_BITS:
            uu, uv, vv = u * u, u * v, v * v
        else:
            uu, uv, vv = _products((u, u), (u, v), (v, v))
        u, v = uu * trace + 2 * uv, vv - uu * determinant
        if bit == "1":
            u, v = u * trace + v, -u * determinant
    return u * a + v, u * b, u * c, u * d + v


def _growth(trace: mpz, determinant: mpz) -> float:
    """log10 of the larger eigenvalue: the digits that each factor adds to a power."""
    discriminant = trace * trace - 4 * determinant
    if discriminant <= 0:
        return log10(determinant) / 2
    scaled = (abs(trace) << 32) + isqrt(discriminant << 64)
    return 0 if scaled == 1 << 33 else log10(scaled) - 33 * DIGITS_PER_BIT


def term_product(terms: Sequence[int], numerators: Sequence[int] | None = None) -> Matrix:
    """The product of the terms' matrices, by a product tree. The numerators default to 1."""
    if len(terms) < PARALLEL_TERMS:
        return _tree(terms, numerators, 0, len(terms))
    pieces = parallel.cores()
    cuts = [len(terms) * piece // pieces for piece in range(pieces + 1)]
    parts = parallel.run_all(lambda span: _tree(terms, numerators, *span), list(pairwise(cuts)))
    return in_pairs(multiply, parts)


def _tree(terms: Sequence[int], numerators: Sequence[int] | None, start: int, end: int) -> Matrix:
    if end - start > _LEAF_TERMS:
        middle = (start + end) // 2
        return multiply(
            _tree(terms, numerators, start, middle), _tree(terms, numerators, middle, end)
        )
    leaf = terms[start:end]
    p, p1, q, q1 = 1, 0, 0, 1
    if numerators is None:
        for a in leaf:
            p, p1 = a * p + p1, p
            q, q1 = a * q + q1, q
    else:
        for a, b in zip(leaf, numerators[start:end], strict=True):
            p, p1 = a * p + b * p1, p
            q, q1 = a * q + b * q1, q
    return mpz(p), mpz(p1), mpz(q), mpz(q1)
