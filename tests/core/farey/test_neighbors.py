"""cfbrapab and all its options, against a list of every fraction of the rectangle."""

import math
import random
from fractions import Fraction

import pytest
from gmpy2 import mpq, mpz

from ijuconsole import best_approximation
from ijuconsole.core.errors import IjuError, Undecided
from ijuconsole.core.farey.neighbors import approximate, closest, locate_rational
from ijuconsole.core.notation.reader import read_real
from ijuconsole.tcl.interp import Interp
from ijuconsole.values.data import as_data

OPTIONS = ["", "-neversmaller", "-neverlarger", "-pred", "-succ", "-n 0", "-n 1", "-n 4"]


def rectangle(kmax, hmax):
    return sorted({Fraction(h, k) for k in range(1, kmax + 1) for h in range(-hmax, hmax + 1)})


def text(fraction):
    return f"{fraction.numerator}/{fraction.denominator}"


def by_search(series, x, option, clamp):
    if abs(x) > series[-1] and not clamp:
        return "error"
    below, above = [f for f in series if f < x][::-1], [f for f in series if f > x]
    exact = [x] if x in series else []
    if option.startswith("-n "):
        count = int(option[3:])
        rows = [(-i, f) for i, f in enumerate(below[:count], 1)][::-1]
        rows += [(0, f) for f in exact] + list(enumerate(above[:count], 1))
        return " ".join(f"{index} {text(f)}" for index, f in rows)
    candidates = {
        "": sorted(exact + below[:1] + above[:1], key=lambda f: (abs(f - x), abs(f))),
        "-neversmaller": exact + above,
        "-neverlarger": exact + below,
        "-pred": below,
        "-succ": above,
    }[option]
    return text(candidates[0]) if candidates else "error"


def answer(run, command):
    try:
        return run(command)
    except Undecided:
        return "undecided"
    except IjuError as error:
        return "undecided" if "decide" in str(error) else "error"


@pytest.mark.parametrize("seed", range(4))
def test_every_option_agrees_with_brute_force(run, seed):
    rng = random.Random(seed)
    for _ in range(25):
        kmax, hmax = rng.randint(1, 9), rng.randint(1, 12)
        series = rectangle(kmax, hmax)
        index = rng.randrange(len(series) - 1)
        tie = (series[index] + series[index + 1]) / 2
        anywhere = Fraction(rng.randint(-400, 400), rng.randint(25, 60))
        special = [Fraction(hmax, kmax), Fraction(hmax), hmax + Fraction(1, 7), Fraction(0)]
        for x in (tie, series[index], anywhere, *special, *(-each for each in special)):
            for option in OPTIONS:
                clamp = rng.choice(["", "-clamp"])
                command = f"cfbrapab {text(x)} {kmax} {hmax} {option} {clamp}"
                assert answer(run, command) == by_search(series, x, option, clamp), command


def test_a_partly_known_number_is_decided_exactly_when_all_its_values_agree(run):
    rng = random.Random(5)
    series = rectangle(7, 9)
    for _ in range(400):
        low, option = Fraction(rng.randint(0, 99), 10 ** rng.randint(1, 2)), rng.choice(OPTIONS)
        sign = rng.choice([1, -1])
        ends = (sign * low, sign * (low + Fraction(1, 100) - Fraction(1, 10**9)))
        possible = {by_search(series, end, option, False) for end in ends}
        command = f"cfbrapab {'-' * (sign < 0)}{float(low):.2f}... 7 9 {option}"
        got = answer(run, command)
        if option != "-n 0":
            assert got == (possible.pop() if len(possible) == 1 else "undecided"), command


def test_without_hmax_it_is_as_close_as_limit_denominator():
    rng = random.Random(6)
    for bits in (20, 64, 700, 3000):
        for _ in range(30):
            x = Fraction(rng.getrandbits(bits) - 2 ** (bits - 1), rng.getrandbits(bits) + 1)
            kmax = rng.getrandbits(rng.randint(1, bits + 2)) + 1
            assert abs(best_approximation(x, kmax) - x) == abs(x.limit_denominator(kmax) - x)


def test_the_leap_lands_where_the_steps_do():
    rng = random.Random(7)
    for _ in range(1500):
        x = mpq(rng.getrandbits(rng.randint(1, 90)) - 99, rng.getrandbits(rng.randint(1, 90)) + 1)
        kmax, hmax = (mpz(rng.getrandbits(rng.randint(1, 95)) + 1) for _ in range(2))
        limits = kmax, rng.choice([hmax, None])
        assert locate_rational(x, *limits, cutover=2) == locate_rational(x, *limits, cutover=1000)


def test_a_surd_lands_where_its_close_rational_does(run):
    rng = random.Random(8)
    for _ in range(600):
        a, b, c = rng.randint(-30, 30), rng.choice([-7, -1, 1, 2]), rng.randint(1, 20)
        d = rng.choice([2, 3, 5, 18, 61, 10**6 + 1])
        close = (a + b * Fraction(math.isqrt(d << 400), 1 << 200)) / c
        limits = f"{rng.randint(1, 10 ** rng.randint(0, 12))} {rng.choice(['', 1, 9, 10**5])}"
        rest = f"{limits} {rng.choice(OPTIONS)} {rng.choice(['', '-clamp'])}"
        expected = answer(run, f"cfbrapab {text(close)} {rest}")
        assert answer(run, f"cfbrapab ({a}+{b}*sqrt({d}))/{c} {rest}") == expected


@pytest.mark.parametrize("x", [Fraction(1, 3), Fraction(10001, 10000), Fraction(999)])
def test_a_long_listing_is_compact_and_still_a_list(x):
    listing = Interp().eval(f"cfbrapab {text(x)} 100 150 -n 11000 -clamp")
    assert str(listing) == by_search(rectangle(100, 150), x, "-n 11000", True)
    assert as_data(listing) == str(listing).split()


def test_a_glance_gives_what_the_enclosures_do():
    rng = random.Random(9)
    for _ in range(400):
        n, tiny = rng.randint(2, 999), rng.choice(["1", "1e-12", "1e-25", "1e-60", "1e30"])
        x = read_real(f"{rng.randint(-9, 9)}/{rng.randint(1, 12)} - {tiny}*log({n})/{n}")
        kmax, hmax = rng.randint(1, 10 ** rng.randint(0, 20)), rng.choice([None, 5, 10**6])
        assert approximate(x, kmax, hmax, "closest", clamp=True) == closest(x, kmax, hmax)
