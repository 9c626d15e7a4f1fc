"""`format` of fractions and reals, against its own doubles and against `decimal`."""

import random
from decimal import Decimal, localcontext
from fractions import Fraction

import mpmath


def test_a_fraction_that_is_a_double_is_formatted_like_that_double(run):
    rng = random.Random(1)
    for _ in range(600):
        number = rng.randint(-2000, 2000) * 2.0 ** rng.randint(-30, 30)
        flags = "".join(rng.sample("-+ 0#", rng.randint(0, 2)))
        field = f"%{flags}{rng.choice(['', '12'])}{rng.choice(['', '.0', '.1', '.3', '.25'])}"
        field += rng.choice("feEgG")
        top, bottom = number.as_integer_ratio()
        assert run(f"format {{{field}}} {top}/{bottom}") == field % number, (field, number)


def test_any_length_is_rounded_correctly(run):
    with localcontext(prec=400), mpmath.workdps(400):
        cases = {"-22/7": Decimal(-22) / 7, "[calc exp(100)]": Decimal(100).exp()}
        cases |= {
            "[calc sqrt(2)/1e9]": Decimal(2).sqrt() / 10**9,
            "[calc pi]": Decimal(str(+mpmath.pi)),
        }
        for word, value in cases.items():
            assert run(f"format %.200f {word}") == f"{value:.200f}"
            assert Fraction(run(f"format %.120e {word}")) == Fraction(f"{value:.120e}")
    assert run("lmap i {1 2 3} {format %.1f [calc {$i/4}]}") == "0.2 0.5 0.8"
    assert run("format %.1e [calc 10-exp(-50)]") == "1.0e+01"


def test_a_long_integer_keeps_its_digits(run):
    for number in (2**53 + 1, -(3**50), 10**400 + 7):
        for field in (".0f", "30.2f", ".3e", ".40e"):
            script = f"lmap x [list {number} [calc {number}]] {{format %{field} $x}}"
            with localcontext(prec=500):
                expected = f"{Decimal(number):{field}}"
            assert run(f"join [{script}] |") == f"{expected}|{expected}"
    assert run("format {%g %g} [calc 10^400] [expr {2**70}]") == "1e+400 1.18059e+21"
