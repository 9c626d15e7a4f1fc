"""Convergents as products of matrices: one by a tree or a power, all by a prefix scan."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise, repeat
from typing import TypeVar

from gmpy2 import bit_length, lcm, mpq, mpz

from ..errors import DivisionByZero, IjuError, Undecided
from ..integers import integer_power, log10
from ..matrices import IDENTITY, Matrix, apply, multiply, power, term_product
from ..plumbing import parallel, work
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits, is_small
from ..rationals import coprime, reduced
from ..reals.base import Number, Real
from .sequences import TermSequence
from .terms import sequence_of, terms_of

T = TypeVar("T")

_LEAST_GROWTH = math.log10((1 + 5**0.5) / 2)  # digits that a positive term adds to a convergent
_PARALLEL_SCAN_DIGITS = 2_000_000
_FEW_TERMS = 64
_SHORT = 1 << 60


def check_convergents(count: int, listed: bool) -> None:
    """Refuse, before any term is computed, what even the golden ratio would make too large."""
    size = as_size(count)
    check_digits(size * _LEAST_GROWTH * (size if listed else 2))


def listed_terms(x: Number, count: int | None) -> list[int]:
    """The terms behind a list of convergents."""
    if count is not None and isinstance(x, Real) and not x.partial:
        check_convergents(count, listed=True)
    return terms_of(x, count)


def terms_for(x: TermSequence | Number, count: int) -> TermSequence:
    """A sequence that holds the `count` terms behind one convergent."""
    if count > _FEW_TERMS and isinstance(x, Real) and not x.partial:
        check_convergents(count, listed=False)
    return x if isinstance(x, TermSequence) else sequence_of(x, count)


def matrix_of(x: TermSequence | Number, count: int) -> Matrix:
    """The product of the matrices of the first `count` terms of x."""
    return sequence_product(terms_for(x, count), count)


def first_terms(sequence: TermSequence, count: int, name: str = "the fraction") -> list[int]:
    """Exactly `count` terms."""
    return enough(sequence.take(count), count, name, sequence.open_ended)


def enough(terms: list[T], count: int, name: str, open_ended: bool = False) -> list[T]:
    """The terms, if there are `count` of them."""
    if len(terms) == count:
        return terms
    has = f"{len(terms):,} term{'s' * (len(terms) != 1)}"
    if open_ended:
        raise Undecided(f"cannot decide the result: {name} has only {has} that are certain")
    raise IjuError(f"{name} has only {has}, too few for this index (indices start at 0)")


def sequence_product(
    terms: TermSequence, count: int, numerators: TermSequence | None = None
) -> Matrix:
    """The product of the first `count` matrices: O(log count) products if they repeat."""
    if count <= len(terms.head) and count < _FEW_TERMS:
        if numerators is None:
            return term_product(terms.head[:count])
        if count <= len(numerators.head) + 1:
            return checked_product(terms.head[:count], [1, *numerators.head[: count - 1]])
    if numerators is not None:
        numerators = numerators._replace(head=[1, *numerators.head])
    sequences = [terms] if numerators is None else [terms, numerators]
    if all(sequence.is_periodic for sequence in sequences):
        start = max(len(sequence.head) for sequence in sequences)
        length = math.lcm(*(len(sequence.rule) for sequence in sequences))
        if count > start + 2 * length:
            repeats, rest = divmod(count - start, length)
            columns = [sequence.take(start + length) for sequence in sequences]

            def stretch(begin: int, end: int) -> Matrix:
                return term_product(*(column[begin:end] for column in columns))

            cycles = power(stretch(start, start + length), repeats)
            return multiply(multiply(stretch(0, start), cycles), stretch(start, start + int(rest)))
    columns = _columns(terms, count, numerators)
    return checked_product(*columns) if len(sequences) > 1 or terms.rule else term_product(*columns)


def checked_product(*columns: list[int]) -> Matrix:
    """The product for these terms, and perhaps numerators, if it is within the size limit."""
    # A term adds about its own length to p and to q, and a numerator half of its length.
    bits = [sum(map(bit_length, column)) for column in columns]
    if not is_small(estimate := max(2 * bits[0], bits[-1])):
        check_digits(estimate * DIGITS_PER_BIT)
    return term_product(*columns)


def _columns(terms: TermSequence, count: int, numerators: TermSequence | None) -> list[list[int]]:
    if numerators is None:
        return [first_terms(terms, count)]
    if not numerators.rule and len(numerators.head) < count:
        first_terms(numerators._replace(head=numerators.head[1:]), count - 1, "B")
    return [first_terms(terms, count, "A"), numerators.take(count)]


def _growths(terms: Sequence[int], numerators: Sequence[int] | None = None) -> Iterator[float]:
    """About how many digits each term adds to a convergent's numerator."""
    for a, b in zip(terms, numerators or repeat(1), strict=False):
        yield max(log10(a), log10(b) / 2, _LEAST_GROWTH)


def prefix_matrices(
    terms: Iterable[int], numerators: Sequence[int] | None = None, start: Matrix = IDENTITY
) -> Iterator[Matrix]:
    """`start` times the product of the first 1, 2, ... matrices."""
    p, p1, q, q1 = start
    for a, b in zip(terms, numerators or repeat(1), strict=False):
        p, p1 = (a * p + p1 if b == 1 else a * p + b * p1), p
        q, q1 = (a * q + q1 if b == 1 else a * q + b * q1), q
        yield p, p1, q, q1


def check_listing(terms: Sequence[int], numerators: Sequence[int] | None = None) -> float:
    """Refuse a list of all the convergents if it is too large; else return its digits."""
    check_convergents(len(terms), listed=True)
    digits = 2 * sum(accumulate(_growths(terms, numerators)))
    check_digits(digits)
    return digits


def all_convergents(terms: Sequence[int], numerators: Sequence[int] | None = None) -> list[mpq]:
    """Every convergent. Each core scans a block, from a start that a product tree gives it."""
    if numerators is None and len(terms) < _FEW_TERMS and (short := _short_convergents(terms)):
        return short
    digits = check_listing(terms, numerators)
    blocks = parallel.cores() if digits > _PARALLEL_SCAN_DIGITS else 1
    # The cost of a convergent grows with its index, so later blocks are shorter.
    cuts = [round(len(terms) * (block / blocks) ** 0.4) for block in range(blocks + 1)]

    def scan(span: tuple[int, int]) -> list[mpq]:
        begin, end = span
        start = term_product(terms[:begin], numerators and numerators[:begin])
        matrices = prefix_matrices(terms[begin:end], numerators and numerators[begin:end], start)
        return [as_fraction(m, is_reduced=numerators is None) for m in matrices]

    return [each for block in parallel.run_all(scan, list(pairwise(cuts))) for each in block]


def _short_convergents(terms: Sequence[int]) -> list[mpq] | None:
    """All the convergents, if they need no size check and no denominator is zero."""
    found = []
    p, p1, q, q1 = 1, 0, 0, 1
    for term in terms:
        p, p1, q, q1 = term * p + p1, p, term * q + q1, q
        if not q or not -_SHORT < term < _SHORT:
            return None
        found.append(mpq(p, q))
    return found if is_small(len(terms) * (p.bit_length() + q.bit_length()) // 4) else None


def as_fraction(m: Matrix, is_reduced: bool = True) -> mpq:
    """The convergent in a matrix's first column. With numerators of 1 it is in lowest terms."""
    if not m[2]:
        raise DivisionByZero("a convergent's denominator is zero")
    return coprime(m[0], m[2]) if is_reduced else reduced(m[0], m[2])


def general_convergents(terms: TermSequence, numerators: TermSequence, count: int) -> list[mpq]:
    check_convergents(count if terms.rule and numerators.rule else 0, listed=True)
    return all_convergents(*_columns(terms, count, numerators._replace(head=[1, *numerators.head])))


def intermediates(before: Matrix, term: int) -> list[mpq]:
    """The fractions on the way to the convergent that `term` adds to the matrix `before`."""
    p, p1, q, q1 = before
    check_digits(as_size(term) * (log10(p) + log10(q) + 2 * log10(term)))
    work.expect(as_size(term) * 1e-6)
    return [coprime(i * p + p1, i * q + q1) for i in range(1, term)]


def recurrence(p: mpq, q: mpq, first: mpq, second: mpq, index: int) -> mpq:
    """x_index of x_n = p*x_n-1 + q*x_n-2."""
    # y_n = scale^n * x_n has whole coefficients.
    scale = lcm(p.denominator, q.denominator)
    common = lcm(first.denominator, second.denominator)
    step = (mpz(p * scale), mpz(q * scale * scale), mpz(1), mpz(0))
    _, y = apply(power(step, index), mpz(second * common * scale), mpz(first * common))
    return reduced(y, common * integer_power(scale, index))
