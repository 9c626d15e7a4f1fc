"""The fast expansion and the matrix products, against their schoolbook forms."""

import random
import sys
from fractions import Fraction
from itertools import takewhile

import pytest
from gmpy2 import mpq, mpz
from hypothesis import given
from hypothesis import strategies as st

from ijuconsole.core import euclid, flint_terms, matrices, radix
from ijuconsole.core.cf import convergents
from ijuconsole.core.cf.sequences import TermSequence
from ijuconsole.core.interval import Interval
from ijuconsole.core.plumbing.settings import settings

# Mostly small terms, with the runs of ones and the giants that trouble a truncated expansion.
terms = st.lists(
    st.one_of(st.just(1), st.integers(1, 9), st.integers(0, 300).map(lambda n: 2**n)), max_size=120
)
cutovers = st.sampled_from([1, 2, 5, 16, 256])


def schoolbook(a, b):
    return [quotient for _, _, quotient, _ in euclid.steps(a, b)]


def evaluate(sequence):
    value = Fraction(sequence[-1])
    for term in reversed(sequence[:-1]):
        value = term + 1 / value
    return mpq(value)


@given(st.integers(-50, 50), terms, st.integers(1, 10**30), cutovers, st.integers(0, 130))
def test_fast_expansion_is_euclids(first, rest, factor, cutover, count):
    a, b = (part * factor for part in evaluate([first, *rest]).as_integer_ratio())
    assert euclid.expand(a, b, cutover=cutover) == schoolbook(a, b)
    assert euclid.expand(a, b, count, cutover) == schoolbook(a, b)[:count]


def test_fast_expansion_of_long_random_fractions():
    rng = random.Random(1)
    for bits in (300, 1000, 5000, 30_000):
        a, b = mpz(rng.getrandbits(bits)), mpz(rng.getrandbits(bits) | 1)
        assert euclid.expand(a, b) == schoolbook(a, b)


@given(st.integers(-5, 5), terms, terms, terms, cutovers, st.booleans(), st.booleans())
def test_common_terms_are_those_that_both_ends_share(first, stem, one, other, cutover, a, b):
    lo, hi = sorted(evaluate([first, *stem, *tail]) for tail in (one, other))
    if lo == hi:
        return
    # An open end behaves as a number very slightly inside.
    nudge = mpq(1, (lo.denominator * hi.denominator * 4) ** 3)
    ends = [schoolbook(*end.as_integer_ratio()) for end in (lo + a * nudge, hi - b * nudge)]
    shared = [x for x, _ in takewhile(lambda pair: pair[0] == pair[1], zip(*ends, strict=False))]
    interval = Interval(lo, hi, a, b)
    assert euclid.common_terms(interval, cutover) == shared
    assert euclid.simplest(interval, cutover) == euclid.simplest(interval, 10**9)


@given(st.fractions(-3, 3, max_denominator=12), st.fractions(-3, 3, max_denominator=12), st.data())
def test_simplest_agrees_with_a_search(x, y, data):
    flags = [x != y and data.draw(st.booleans()) for _ in range(2)]
    interval = Interval(*sorted((mpq(x), mpq(y))), *flags)
    candidates = (
        mpq(h, k) for k in range(1, 30) for h in sorted(range(-3 * k, 3 * k + 1), key=abs)
    )
    assert euclid.simplest(interval) == next(filter(interval.holds, candidates))


@given(st.lists(st.integers(-9, 10**20), max_size=300))
def test_the_product_tree_is_the_recurrence_and_has_determinant_one(sequence):
    p, p1, q, q1 = product = matrices.term_product(sequence)
    assert product == [matrices.IDENTITY, *convergents.prefix_matrices(sequence)][-1]
    assert p * q1 - p1 * q == (-1) ** len(sequence)


@given(st.tuples(*[st.integers(-6, 6).map(mpz)] * 4), st.integers(0, 40))
def test_a_power_is_a_repeated_product(m, exponent):
    expected = matrices.IDENTITY
    for _ in range(exponent):
        expected = matrices.multiply(expected, m)
    assert matrices.power(m, exponent) == expected


small = st.lists(st.integers(-4, 6), max_size=3)
periods = st.lists(st.integers(-4, 6).map(lambda term: (term,)), min_size=1, max_size=3).map(tuple)


@given(small, periods, small, periods, st.integers(1, 60))
def test_a_periodic_general_fraction_by_powers(a_head, a_rule, b_head, b_rule, count):
    a, b = TermSequence(a_head, a_rule), TermSequence(b_head, b_rule)
    expected = list(convergents.prefix_matrices(a.take(count), [1, *b.take(count - 1)]))[-1]
    assert convergents.sequence_product(a, count, b) == expected


@pytest.mark.parametrize("threads", [2, 3])
def test_several_cores_give_what_one_does(monkeypatch, threads):
    monkeypatch.setattr(matrices, "PARALLEL_TERMS", 10)
    monkeypatch.setattr(matrices, "THREADED_BITS", 50)
    monkeypatch.setattr(convergents, "_PARALLEL_SCAN_DIGITS", 10)
    monkeypatch.setattr(radix, "_PARALLEL_DIGITS", 20)
    rng = random.Random(2)
    a, b = ([rng.randint(1, 50) for _ in range(500)] for _ in range(2))

    def results(cores):
        settings.threads = cores
        return (
            matrices.term_product(a, b),
            convergents.all_convergents(a),
            convergents.all_convergents(a, [1, *b[1:]]),
            [radix.decimal_digits(n) for n in (10**200, 1 - 10**200, 10**200 + 7, 7**300)],
        )

    assert results(threads) == results(1)


@pytest.mark.parametrize("trusted", [True, False])
@given(st.integers(-50, 50), terms, st.integers(1, 10**30))
def test_flints_expansion_and_its_fallback(trusted, first, rest, factor):
    a, b = (part * factor for part in evaluate([first, *rest, 2**600]).as_integer_ratio())
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(euclid, "_WORTH_FLINT_BITS", 0)
        if not trusted:
            patch.setattr(flint_terms, "expander", lambda: None)
        assert euclid.expand(a, b) == euclid.expand(a, b, 10**30) == schoolbook(a, b)


def test_flint_is_used_only_at_a_known_version_and_after_its_test(monkeypatch):
    fresh = flint_terms.expander.__wrapped__
    if sys.platform == "linux":
        assert fresh()(mpz(67), mpz(29)) == [2, 3, 4, 2]
    with monkeypatch.context() as patch:
        patch.setattr(flint_terms, "_expand", lambda *arguments: [1])
        assert fresh() is None
    monkeypatch.setattr(flint_terms.flint, "__FLINT_VERSION__", "4.0.0")
    assert fresh() is None
