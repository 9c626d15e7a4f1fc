"""Floats against Python's and MPFR's, and other bases against long division."""

import math
import random
from fractions import Fraction

import pytest
from gmpy2 import ieee, mpfr, mpq

from ijuconsole.core.errors import IjuError, Undecided
from ijuconsole.core.farey.neighbors import locate
from ijuconsole.core.notation.reader import read_real
from ijuconsole.core.reals.floats import nearest_float, simplest_alike
from ijuconsole.core.repeating import cut_in_base, repeating_decimal

DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def double(x):
    return float(Fraction(int(x.numerator), int(x.denominator)))


def single(x):
    with ieee(32):
        return float(mpfr(x))


def test_the_fraction_rounds_alike_and_no_simpler_one_does():
    rng = random.Random(1)
    numbers = [mpq(rng.uniform(-1, 1) * 10 ** rng.randint(-8, 5)) for _ in range(200)]
    numbers += [mpq(2) ** -k for k in (1, 20, 30, 60, 125, 126, 127, 149)]
    for x in numbers:
        for width, rounded in ((64, double), (32, single)):
            found = simplest_alike(x, width)
            assert rounded(found) == rounded(x) == nearest_float(x, width)
            if found.denominator > 1:
                left, _, right = locate(found, found.denominator - 1)
                assert rounded(left) != rounded(x) != rounded(right)


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("2^53+1", 2**53),  # a tie goes to even, and 2^53 - 1 is a float of its own
        ("2^53+3", 2**53 + 3),
        ("2^54+4", 2**54 + 3),
        ("-2^54", -(2**54) + 1),
        ("2^-1075", 0),
        ("2^-1074", mpq(1, 2**1075 // 3 + 1)),
        ("exp(-1e7)", 0),
        ("0.33333333333333333333...", mpq(1, 3)),
        ("pi", mpq(245850922, 78256779)),
    ],
)
def test_edges_of_doubles(word, expected):
    assert simplest_alike(read_real(word), 64) == expected


@pytest.mark.parametrize("word", ["2^1024-2^970", "-1e400", "exp(1e7)"])
def test_overflow(word):
    with pytest.raises(IjuError, match="too large"):
        simplest_alike(read_real(word), 64)


def test_too_few_digits_decide_no_float():
    assert simplest_alike(read_real("2^1024-2^970-1"), 64) > 2**1023
    with pytest.raises(Undecided):
        simplest_alike(read_real("3.14..."), 32)


@pytest.mark.parametrize("base", [2, 3, 8, 12, 16, 36])
def test_periods_are_those_of_long_division(base):
    for bottom in range(1, 150):
        seen, tail, rest = {}, "", 1 % bottom
        while rest and rest not in seen:
            seen[rest] = len(tail)
            digit, rest = divmod(rest * base, bottom)
            tail += DIGITS[digit]
        if rest:
            tail = f"{tail[: seen[rest]]}({tail[seen[rest] :]})"
        assert repeating_decimal(mpq(-1, bottom), base) == f"-{1 // bottom}.{tail}".rstrip(".")


def test_a_real_shows_only_certain_digits():
    assert math.pi.hex().startswith("0x1.921fb54442d1")  # twice this is 3.243f6a8885a3
    cases = {
        "1/3": "0.5555555555...",
        "-33/16": "-2.1",
        "16^12": "1000000000000",
        "0": "0",
        "pi": "3.243f6a888...",
        "-pi/4096": "-0.003243f6a888...",
        "3.14159...": "3.243f...",
        "2^60*pi": "3243f6a8885a308d...",
    }
    assert {word: cut_in_base(read_real(word), 16, 10) for word in cases} == cases
    with pytest.raises(Undecided):
        cut_in_base(read_real("3 +/- 0.1"), 16, 10)
