"""Continued fractions whose terms follow a rule in k."""

import math
import random
from fractions import Fraction

import mpmath
import pytest
from flint import fmpq_poly
from reference_values import assert_encloses

from ijuconsole.core.errors import IjuError
from ijuconsole.core.symbolic.signs import settled_from

RULES = {
    "2^k": lambda k: 2**k,
    "k!": math.factorial,
    "2^k-k": lambda k: 2**k - k,
    "(10^k-1)/9": lambda k: 10**k // 9,
    "2^(2^k)": lambda k: 2**2**k,
    "2^intfib(k-1)": lambda k: 2 ** int(mpmath.fib(k - 1)),
    "binomial(2k,k)": lambda k: math.comb(2 * k, k),
    "2+(-1)^k": lambda k: 2 + (-1) ** k,
    "floor(k/2) + 1": lambda k: k // 2 + 1,
    "(k+1)//2": lambda k: (k + 1) // 2,
    "k mod 3 + 1": lambda k: k % 3 + 1,
    "floor(k*phi)": lambda k: (k + math.isqrt(5 * k * k)) // 2,
    "2k(k + 1)": lambda k: 2 * k * (k + 1),
    "k^2-40000k+400000001": lambda k: (k - 20000) ** 2 + 1,
}


@pytest.mark.parametrize("rule", RULES)
def test_terms(run, rule):
    expected = [0, *map(RULES[rule], range(1, 9))]
    assert run(f"cf terms {{[0;({rule})]}} 9") == " ".join(map(str, expected))


@pytest.mark.parametrize(
    ("rule", "term", "count"),
    [
        ("2^(2^k)", RULES["2^(2^k)"], 9),
        ("2^k-100", lambda k: 2**k - 100, 40),
        ("k-7", lambda k: k - 7, 80),
    ],
)
def test_values(rule, term, count):
    p, q = 1, 0
    for k in range(count, 0, -1):
        p, q = term(k) * p + q, p
    assert_encloses(f"[0;({rule})]", lambda: mpmath.mpf(q) / p)


def test_a_rule_that_repeats_is_a_surd(run):
    assert run("cf value {[0;(k%2+1)]}") == "(-1+sqrt(3))/2"


def test_where_a_sign_settles_is_exact():
    rng = random.Random(1)
    for _ in range(100):
        roots = [
            Fraction(rng.randint(-20, 90), rng.randint(1, 3)) for _ in range(rng.randint(1, 4))
        ]
        factors = [
            fmpq_poly([-each.numerator, each.denominator]) ** rng.randint(1, 2) for each in roots
        ]
        polynomial = math.prod(factors) + rng.randint(-2, 2)
        assert settled_from(polynomial) == max(
            [0, *(k + 1 for k in range(99) if polynomial(k) <= 0)]
        )


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("2k +1", "one term or two"),
        ("1 -k", "one term or two"),
        ("2^k/3", "integer by its form"),
        ("k/2", "integer"),
        ("1-2^k", "positive"),
        ("5-k", "positive"),
        ("k-10^9", "positive"),
    ],
)
def test_refusals(run, rule, message):
    with pytest.raises(IjuError, match=message):
        run(f"cf terms {{[0;({rule})]}} 5")


def test_too_many_huge_terms_are_refused(run):
    with pytest.raises(IjuError, match="digits"):
        run("cf terms {[0;(2^(2^k))]} 60")
