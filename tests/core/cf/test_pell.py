import math
import random

import pytest
from gp_peer import gp, needs_gp

from ijuconsole.core.cf import pell
from ijuconsole.core.cf.cycle import PrincipalCycle
from ijuconsole.core.errors import IjuError


def solved(d, n, count):
    try:
        return [(int(x), int(y)) for x, y in pell.solutions(d, n, count)]
    except IjuError as error:
        assert "no solution" in str(error)
        return []


def unit_by_whole_period(d):
    root = math.isqrt(d)
    p, q, x, x1, y, y1 = 0, 1, 1, 0, 0, 1
    while True:
        term = (p + root) // q
        x, x1, y, y1 = term * x + x1, x, term * y + y1, y
        p = term * q - p
        q = (d - p * p) // q
        if q == 1:
            return x, y


def test_small_equations_agree_with_brute_force():
    most_y, most_n = 1500, 50
    for d in range(1, 62):
        expected = {n: [] for n in range(-most_n, most_n + 1)}
        for y in range(1, most_y):
            square = d * y * y
            for x in range(
                max(1, math.isqrt(max(0, square - most_n))), math.isqrt(square + most_n) + 1
            ):
                if x * x - square in expected:
                    expected[x * x - square].append((x, y))
        for n, pairs in expected.items():
            found = solved(d, n, len(pairs) + 2)
            assert [pair for pair in found if pair[1] < most_y] == pairs, (d, n)
            assert all(x * x - d * y * y == n for x, y in found)
            assert solved(d, n, 1) == found[:1]
            assert solved(d, n, 2) == found[:2]


def test_giant_steps_find_the_unit_of_the_whole_period():
    rng = random.Random(1)
    for d in [rng.randrange(2, 10 ** rng.randint(2, 9)) for _ in range(300)]:
        if math.isqrt(d) ** 2 != d:
            cycle = PrincipalCycle(d, 1e9)
            x, y = cycle.generator((cycle.root, 1), cycle.regulator)
            assert (abs(x), abs(y)) == unit_by_whole_period(d), d


@needs_gp
def test_large_units_agree_with_gp():
    rng, prime = random.Random(2), 2**61 - 1
    ds = [rng.randrange(10**9, 10**11) for _ in range(12)]
    unit = "my(u=quadunit(4*d));if(norm(u)<0,u^2,u)"
    expected = gp(f"[[real(v),imag(v)]%{prime}|v<-apply(d->{unit},{ds})]")
    assert [[each % prime for each in pell.solutions(d, 1, 1)[0]] for d in ds] == expected


@needs_gp
def test_least_solutions_over_long_periods_agree_with_gp():
    rng = random.Random(3)
    cases = [
        [rng.randrange(10**5, 3 * 10**7) * 4 + 2, rng.randint(-3000, 3000) or 7] for _ in range(120)
    ]
    least = (
        "my(d=c[1],n=c[2],u=quadunit(4*d),w=quadgen(4*d),b=[]);if(norm(u)<0,u=u^2);"
        "foreach(qfbsolve(Qfb(1,0,-d),n,3),s,my(z=s[1]+s[2]*w);"
        "for(k=-3,3,my(t=z*u^k);if(real(t)*imag(t),b=concat(b,[abs(imag(t))]))));"
        "[y%(2^61-1)|y<-Set(b)[1..min(#b,3)]]"
    )
    expected = gp(f"apply(c->{least},{cases})")
    assert sum(map(bool, expected)) > 5
    assert [[y % (2**61 - 1) for _, y in solved(d, n, 3)] for d, n in cases] == expected


def test_a_small_solution_needs_no_unit():
    d = 10**40 + 123456789012345678901
    x = math.isqrt(d) + 1
    assert solved(d, x * x - d, 1) == [(x, 1)]
    with pytest.raises(IjuError, match="out of reach"):
        pell.solutions(d, x * x - d, 2)


@pytest.mark.parametrize("n", [40, 900, 1100])
def test_a_long_d_whose_period_is_short_by_design(n):
    d = (2**n + 3) ** 2 - 8  # Shanks's family, with a period of 2n + 1
    x, y = unit_by_whole_period(d)
    assert solved(d, -1, 1) == [(x, y)]
    assert solved(d, 8, 1) == [(2**n + 3, 1)]
