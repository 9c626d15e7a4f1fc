"""`ratio` against trying every combination."""

import itertools
import math
import random
from collections import Counter
from fractions import Fraction

import pytest
from gmpy2 import mpq

from ijuconsole.core.engineering import products, search
from ijuconsole.core.engineering.conditions import Condition
from ijuconsole.core.engineering.ratios import Train, closest_combinations
from ijuconsole.core.errors import IjuError
from ijuconsole.core.notation.expressions import parse

# Each condition, with the same test in Python. A and B stand for random numbers.
CONDITIONS = {
    "": lambda n, d, a, b: True,
    "A <= 3*$n1/$d1 && 3*$n1/$d1 < A+B": lambda n, d, a, b: a * d[0] <= 3 * n[0] < (a + b) * d[0],
    "A > $n1/$d1 > 1/B": lambda n, d, a, b: a * d[0] > n[0] and n[0] * b > d[0],
    "$n1*B == $d1*A": lambda n, d, a, b: n[0] * b == d[0] * a,
    "$n1 + $d1 == A + B || $d1 > 2*A": lambda n, d, a, b: n[0] + d[0] == a + b or d[0] > 2 * a,
    "$n1 % B == 1 && $d1 != A": lambda n, d, a, b: n[0] % b == 1 and d[0] != a,
    "gcd($n1, $d1) > 2": lambda n, d, a, b: math.gcd(n[0], d[0]) > 2,
    "!(abs($n1 - $d1) >= B)": lambda n, d, a, b: abs(n[0] - d[0]) < b,
    "A/($n1 - $d1) > 1": lambda n, d, a, b: 0 < n[0] - d[0] < a,
    "1/($n1 - $d1) > 1 || $n1 > A": lambda n, d, a, b: n[0] != d[0] and n[0] > a,
    "2^$d1 < $n1^2 * A": lambda n, d, a, b: 2 ** d[0] < n[0] ** 2 * a,
    "max($n1, -$d1 + B) <= A": lambda n, d, a, b: max(n[0], b - d[0]) <= a,
    "sqrt($n1 - B) > $d1/A": lambda n, d, a, b: (n[0] - b) * a * a > d[0] ** 2,
    "floor($n1/$d1) - 1": lambda n, d, a, b: n[0] // d[0] != 1,
    "$n1 > pi*$d1": lambda n, d, a, b: n[0] > math.pi * d[0],
}


@pytest.fixture(params=["as shipped", "impatient", "by the Farey series", "by the sifted series"])
def strategy(request, monkeypatch):
    """Lower the limits, so that small cases reach what only large ones do."""
    if request.param != "as shipped":
        monkeypatch.setattr(search, "_LEAST_PATIENCE", 4)
    if request.param.endswith("series"):
        monkeypatch.setattr(products, "_TABLE_LIMIT", 12)
        monkeypatch.setattr(products, "_MERGE_LIMIT", 3)
    if request.param == "by the Farey series":
        monkeypatch.setattr(products, "_SCAN_LIMIT", 4)
    if request.param == "by the sifted series":
        monkeypatch.setattr(products, "_STRIDE", 3)


def random_choices(generator):
    if generator.random() < 0.3:
        return tuple(sorted(generator.sample(range(1, 25), generator.randint(1, 5))))
    start = generator.randint(1, 8)
    return range(start, start + generator.randint(1, 8))


def ranked(x, train, allowed):
    keys = []
    for num in itertools.product(*train.num):
        for den in itertools.product(*train.den):
            if allowed(num, den):
                value = mpq(math.prod(num), math.prod(den))
                keys.append((abs(value - x), value, math.prod(den), num, den))
    return [key[3:] for key in sorted(keys)]


def compare_on(generator, train, expected_of):
    x = mpq(Fraction(generator.randint(1, 60), generator.randint(1, 30)) ** generator.randint(1, 2))
    text, test = generator.choice(list(CONDITIONS.items()))
    a, b, count = generator.randint(1, 9), generator.randint(1, 9), generator.randint(1, 12)
    text = text.replace("A", str(a)).replace("B", str(b))
    condition = Condition(parse(text, train.factors) if text else None, train.factors)
    expected = expected_of(x, lambda num, den: test(num, den, a, b))[:count]
    if expected:
        assert closest_combinations(x, train, condition, count) == expected, (x, train, text)
    else:
        with pytest.raises(IjuError, match="no combination meets the condition"):
            closest_combinations(x, train, condition, count)


def test_factors_agree_with_brute_force(strategy):
    generator = random.Random(4)
    for _ in range(150):
        num, den = (
            [random_choices(generator) for _ in range(generator.randint(1, 2))] for _ in "nd"
        )
        train = Train(tuple(num), tuple(den))
        compare_on(generator, train, lambda x, test, train=train: ranked(x, train, test))


def test_gears_agree_with_brute_force(strategy):
    generator = random.Random(5)
    for _ in range(50):
        gears = generator.choices(range(2, 16), k=generator.randint(4, 7))
        train = Train.of_gears(gears, generator.randint(1, 2))

        def sets_of_gears(x, test, train=train, gears=gears):
            stock, firsts = Counter(gears), {}
            for num, den in ranked(x, train, lambda n, d: Counter(n + d) <= stock and test(n, d)):
                firsts.setdefault((*sorted(num), *sorted(den)), (num, den))
            return list(firsts.values())

        compare_on(generator, train, sets_of_gears)


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        ("-num 1-64 -den 1..4", "two dots: 1..64"),
        ("-gears {20, 30, 40, 50}", "spaces between its values"),
        ("-num 1,2,4 -den 1..4", "spaces between its values"),
        ("-num 1..4 -den 1..4 -where {$n2 > 1}", "the factors are $n1 $d1"),
        ("-num 1..4 -den 1..4 -where {n1 > 1}", "the factors are $n1 $d1"),
    ],
)
def test_slips_are_named(run, words, advice):
    with pytest.raises(IjuError) as caught:
        run(f"ratio 3/2 {words}")
    assert advice in str(caught.value)


def test_commas_may_group_thousands_or_part_arguments(run):
    assert "num 1500 den 3 " in run("ratio 500 -num 1,000..2,000 -den max(2,3) -n 1")


def test_a_condition_that_fixes_the_value_leaves_every_combination(run):
    found = "ratio 3 -num 1..64 -den 1..16 -where {$n1 == 3*$d1}"
    assert run(f"lmap each [{found}] {{dict get $each den}}") == "1 2 3 4 5"
