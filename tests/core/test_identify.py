import random

import mpmath
import pytest
from flint import fmpz_poly

from ijuconsole.core.identify import guesses, plausible_range
from ijuconsole.core.notation.reader import read_real


def guessed(text, **options):
    return guesses(plausible_range(text, read_real(text)), **options)


def decimal(formula, digits):
    """By mpmath, from text that is Python but for its powers."""
    with mpmath.workdps(digits + 20):
        value = eval(formula.replace("^", "**"), vars(mpmath).copy())
        return mpmath.nstr(value, digits, strip_zeros=False)


@pytest.mark.parametrize(
    "formula",
    [
        *("-pi/7", "2*pi+1", "sqrt(2*pi)", "log(3)/log(2)", "exp(sqrt(2))", "7*apery/8", "pi+e"),
        *("log(1+sqrt(2))", "(2*e-5)/(3-e)", "(pi+4)/(3*pi-2)", "cbrt(2)*root(3,5)", "4*pi/10^7"),
        "sqrt(2)*10^200",
    ],
)
def test_a_guess_has_the_digits_that_it_was_not_given(formula):
    [guess, *_] = guessed(decimal(formula, 18))
    assert decimal(guess.replace("1e", "mpf(10)**"), 60) == decimal(formula, 60)


@pytest.mark.parametrize(
    ("degree", "height", "digits", "option"),
    [(3, 5, 12, None), (10, 10**5, 80, None), (19, 9, 80, None), (35, 20, 130, 40)],
)
def test_a_random_polynomial_is_found_from_its_root(degree, height, digits, option):
    rng = random.Random(degree)
    coefficients = [
        -rng.randint(1, height),
        *(rng.randint(-height, height) for _ in range(degree - 1)),
        1,
    ]
    [(polynomial, _)] = fmpz_poly(coefficients).factor()[1]
    with mpmath.workdps(digits + 20):
        near = min((r.real for r, _ in polynomial.complex_roots() if r.imag == 0), key=abs)
        root = mpmath.findroot(
            lambda x: sum(c * x**k for k, c in enumerate(coefficients)), float(near)
        )
        text = mpmath.nstr(root, digits, strip_zeros=False)
    found = guessed(text, degree=option)[-1].removeprefix("a root of ")
    assert eval(found.replace("^", "**"), {"x": fmpz_poly([0, 1])}) == polynomial
    assert guessed(text, degree=degree - 1) == []


def test_random_digits_are_seldom_guessed_at():
    rng = random.Random(1)
    texts = [f"{rng.uniform(1, 5):.{places}f}" for places in (6, 8, 11, 14) for _ in range(6)]
    assert sum(bool(guessed(text)) for text in texts) <= 1


@pytest.mark.parametrize("exponent", [-100_000, -400, -31, -11, 9, 23, 31, 400, 100_000])
def test_the_size_of_a_number_does_no_harm(exponent):
    assert guessed(f"6.6743015e{exponent}") == []
    assert guessed(f"-3.14159265358979e{exponent}") == [f"-pi*1e{exponent}"]
