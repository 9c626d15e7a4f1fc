"""Sums and products, against mpmath and against adding the terms one by one."""

import math
import random

import mpmath
import pytest
from flint import ctx
from mpmath import binomial, e, factorial, inf, log, mpf, nsum, pi, sqrt, zeta
from reference_values import assert_encloses, number

from ijuconsole.core.errors import IjuError
from ijuconsole.core.notation.expressions import evaluate, parse
from ijuconsole.core.notation.formula_reader import Reader
from ijuconsole.core.symbolic.enclosing import ball_at
from ijuconsole.core.symbolic.formulas import K, text_of
from ijuconsole.core.symbolic.growth import growth, steps
from ijuconsole.core.symbolic.rules import is_integer, positive_after


def direct(term, first, count=400):
    return lambda: mpmath.fsum(term(mpf(k)) for k in range(first, first + count))


def ones_above_squares(first, last):
    return mpmath.fprod(j * j + 1 for j in range(int(first), int(last) + 1))


KNOWN = {
    "0, inf, (-30)^k/k!": lambda: e**-30,
    "0, inf, pi^k/k!": lambda: e**pi,
    "1, inf, (-1)^(k+1)/(k^3*binomial(2k,k))": lambda: zeta(3) * 2 / 5,
    "0, inf, binomial(1/2,k)/2^k": lambda: sqrt(1.5),
    "0, inf, binomial(2k,k)/4^k/(2k+1)": lambda: pi / 2,
    "0, inf, binomial(2k,k)*(-1/4)^k": lambda: sqrt(0.5),
    "0, inf, gamma(1/2-k)": direct(lambda k: mpmath.gamma(0.5 - k), 0),
    "0, inf, (k-20)/gamma(k+1/3)": direct(lambda k: (k - 20) / mpmath.gamma(k + mpf(1) / 3), 0),
    "0, inf, binomial(k,5)/k!^2": direct(lambda k: binomial(k, 5) / factorial(k) ** 2, 0),
    "1, inf, prod(j=1,k,j/(2j+1))": lambda: pi / 2 - 1,
    "0, inf, prod(j=1,k,1-1/(2j))/2^k": lambda: sqrt(2),
    "-2, inf, 1/prod(j=3,k,j^2+1)": direct(lambda k: 1 / ones_above_squares(3, k), -2, 60),
    "0, inf, 1/prod(j=k,3k,j^2+1)": direct(lambda k: 1 / ones_above_squares(k, 3 * k), 0, 30),
    "0, inf, (4/(8k+1)-2/(8k+4)-1/(8k+5)-1/(8k+6))/16^k": lambda: pi,
    "1, inf, 0.999999^k/k": lambda: 6 * log(10),
    "1, inf, 1/(k^2+1)": lambda: (pi * mpmath.coth(pi) - 1) / 2,
    "1, inf, 1/(k^2+pi)": lambda: (pi**1.5 * mpmath.coth(pi**1.5) - 1) / (2 * pi),
    "1, inf, 1/(k+sqrt(2))^2": lambda: zeta(2, 1 + sqrt(2)),
    "0, inf, 1/(k-10^6-1/3)^3": lambda: (
        zeta(3, mpf(2) / 3) - zeta(3, mpf(1) / 3) + zeta(3, 10**6 + mpf(4) / 3)
    ),
    "0, inf, (-1)^k/(2k+1)^2": lambda: mpmath.catalan,
    "3, inf, (-1)^k/(2k+1)^1.5": lambda: nsum(lambda k: (-1) ** k / (2 * k + 1) ** 1.5, [3, inf]),
    "2, inf, 1/(k*sqrt(k))": lambda: zeta(1.5) - 1,
    "1, inf, 1/k-1/(k+1)+(1+(-1)^k)/k^2+pi/2^k": lambda: 1 + zeta(2) / 2 + pi,
    "0, inf, 1/2^(2^k)": direct(lambda k: 2 ** -(2**k), 0, 12),
    "1, inf, 3/10^(k!)": direct(lambda k: 3 / 10 ** factorial(k), 1, 6),
    "0, inf, (-1)^k/3^(k^2-9k)": direct(lambda k: (-1) ** k / 3 ** (k * k - 9 * k), 0, 40),
    "0, inf, 1/2^intfib(k)": direct(lambda k: 2 ** -mpmath.nint(mpmath.fib(k)), 0, 16),
    "1, inf, 1/(2^k-1)": direct(lambda k: 1 / (2**k - 1), 1),
    "1, inf, k^-k": direct(lambda k: k**-k, 1),
    "1, inf, 1/sinh(pi*k)": direct(lambda k: 1 / mpmath.sinh(pi * k), 1),
    "1, inf, 1/2^floor(k*phi)": direct(lambda k: 2 ** -mpmath.floor(k * mpmath.phi), 1),
    "1, inf, 1/2^floor(k^2/3)": direct(lambda k: 2 ** -mpmath.floor(k * k / 3), 1),
    "1, inf, log(k)/2^k": direct(lambda k: log(k) / 2**k, 1),
    "1, inf, 1/2^binomial(k,2)": direct(lambda k: 2 ** (-k * (k - 1) / 2), 1),
    "1, inf, 1/binomial(k^2,k)": direct(lambda k: 1 / binomial(k * k, k), 1, 80),
    "0, inf, (-1)^floor(k/2)/(2k+1)": lambda: pi / sqrt(8),
    "1, inf, sin(k)/2^k": direct(lambda k: mpmath.sin(k) / 2**k, 1),
}


@pytest.mark.parametrize("arguments", KNOWN)
def test_known_sums(arguments):
    assert_encloses(f"sum(k={arguments})", KNOWN[arguments])


def test_rational_functions_agree_with_extrapolation():
    rng = random.Random(1)
    factors = ["k", "(k+2)", "(2*k+1)", "(3*k-4)", "(k*k+1)", "(k*k+2*k+2)", "(5*k+1)", "(k**3-2)"]
    for _ in range(10):
        below = "*".join(rng.choices(factors, k=rng.randint(3, 4)))
        term = f"{rng.choice(['(-1)**k', '1'])}*({rng.randint(-3, 3)}*k+1)/({below})"
        first, function = rng.randint(1, 4), eval(f"lambda k: {term}")

        def reference(first=first, function=function):
            return nsum(
                lambda j: function(first + 2 * j) + function(first + 2 * j + 1),
                [0, inf],
                method="r",
            )

        assert_encloses(f"sum(k={first}, inf, {term})", reference, 64)


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("sum(k=1, inf, 1/(k*(k+1)))", "1"),
        ("sum(k=1, inf, (-1)^k*(2k+1)/(k*(k+1)))", "-1"),
        ("sum(k=1, inf, (k % 3)/2^k)", "8/7"),
        ("sum(k=0, inf, prod(j=5, k, 1/3))", "11/2"),
        ("sum(k=3, inf, k^2/2^k)", "9/2"),
        ("sum(k=1, inf, k/(k+1)!)", "1"),
        ("sum(k=0, inf, binomial(2k,k)/4^k/(k+1))", "2"),
        ("sum(k=0, inf, binomial(10,k))", "1024"),
        ("sum(k=0, inf, 0^k/k!)", "1"),
        ("sum(k=1, inf, 1/k^2) == pi^2/6", "1"),
        ("sum(k=1, inf, (-1)^k/k) + log(2)", "0"),
        ("sum(k=1, 10^18, 1/(k*(k+1)))", f"{10**18}/{10**18 + 1}"),
        ("sum(k=1, 10^9, k^3) == sum(k=1, 10^9, k)^2", "1"),
        ("sum(k=5, 4, k) + prod(k=5, 4, k)", "1"),
        (
            "sum(i=1, 120, sum(j=1, i, j % 3))",
            str(sum(j % 3 for i in range(121) for j in range(i + 1))),
        ),
    ],
)
def test_exact_sums(run, expression, value):
    assert run(f"calc {{{expression}}}") == value


TERMS = [
    "(k^2-7)/(2k+1)", "(-1)^k/(k^2+1)", "k^3*(2/3)^k", "(-1)^k*k", "1/(3k+1)/2^k", "k-40",
    "binomial(60,k)*k", "binomial(k,7)/3^k", "binomial(-5,k)+binomial(2k,k)", "k%7+gcd(k,12)",
    "binomial(1/3,k)", "abs(k)!/5^k", "(k+200)!/(k+300)!", "2^k*(k+1/2)", "floor(k*pi)+1/3", "7",
]  # fmt: skip


@pytest.mark.parametrize("term", TERMS)
def test_long_ranges_agree_with_single_terms(term):
    rng, tree = random.Random(term), parse(term, bound=["k"])
    first = rng.randint(-60, 20)
    last = first + rng.randint(110, 300)
    values = [evaluate(tree, {"k": k}) for k in range(first, last + 1)]
    assert number(f"sum(k={first}, {last}, {term})") == sum(values)
    assert number(f"prod(k={first}, {last}, {term})") == math.prod(values)


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("sum(k=1, inf, (k+1)/(k^2+1))", "diverges"),
        ("sum(k=1, inf, (-1)^k*k/(k+1))", "diverges"),
        ("sum(k=1, inf, k!/100^k)", "diverges"),
        ("sum(k=1, inf, 1/sqrt(k))", "diverges"),
        ("sum(k=0, inf, binomial(2k,k)/4^k)", "diverges"),
        ("sum(k=1, inf, 2^k+k)", "diverges"),
        ("sum(k=1, inf, 1/k+1/2^k)", "diverges"),
        ("sum(k=0, inf, (-1)^floor(k/2))", "diverges"),
        ("sum(k=0, inf, k % 3 - 1)", "cannot decide"),
        ("sum(k=2, inf, 1/(k*log(k)^2))", "cannot decide"),
        ("sum(k=1, inf, (k<5))", "cannot decide"),
        ("sum(k=1, inf, 1/(k-10^9)^2)", "zero"),
        ("sum(k=1, inf, (k-1)/(k^3-k))", "zero"),
        ("sum(k=1, inf, 1/(2^k-8))", "zero"),
        ("sum(k=1, 1000, 1/(k-500))", "zero"),
        ("prod(k=0, 1000, k/(k-500))", "zero"),
        ("sum(k=-3, inf, 1/k!)", "no factorial"),
        ("sum(k=0, inf, 1/(5-k)!)", "no factorial"),
        ("sum(k=1, inf, nothing(k))", "unknown function"),
        ("sum(k=1/2, 3, k)", "integer"),
        ("prod(k=1, inf, k)", "must end"),
        ("sum(k=1, 10^12, 1/k)", "digits"),
        ("prod(k=1, 10^12, k)", "digits"),
    ],
)
def test_refusals(run, expression, message):
    with pytest.raises(IjuError, match=message):
        run(f"calc {{{expression}}}")


def test_a_partly_known_term_gives_only_its_certain_digits(run):
    assert run("calc {sum(k=0, inf, (1.5 +/- 0.001)^k/k!)}") == "4.4..."


def random_text(rng, depth):
    if not depth:
        return rng.choice(
            ["k", "k", "2", "3", "(k-3)", "(k*k-5*k+7)", "k!", "2^k", "intfib(k)", "(-2)^k", "k^k"]
        )
    left, right = random_text(rng, depth - 1), random_text(rng, rng.randrange(depth))
    shape = rng.choice(
        ["({}+{})", "({}-{})", "({}*{})", "({}/{})", "({0})^2", "2^(k*k-{1})", "(-{0})"]
        + ["floor({0}/3)", "ceil({0}*2/7)"]
    )
    return shape.format(left, right if "k*k" not in shape else rng.choice(["k", "4*k", "1"]))


def test_what_is_read_off_a_form_holds_for_its_values():
    rng, claims = random.Random(2), 0
    for _ in range(80):
        text, start = random_text(rng, rng.randint(1, 3)), rng.choice([1, 2, 5, 9])
        try:
            formula = Reader(evaluate).read(parse(text), {"k": K})
            values = {k: evaluate(parse(text), {"k": k}) for k in range(1, 25)}
        except IjuError:
            continue
        assert evaluate(parse(text_of(formula, str)), {"k": 6}) == values[6], text
        with ctx.workprec(2000):
            rate, (least, most) = growth(formula, start), steps(formula, start)
            for k in range(start, 24):
                this, following = ball_at(formula, k), ball_at(formula, k + 1)
                assert not (following - this < least or following - this > most), text
                if rate:
                    claims += 1
                    ratio = abs(following / this)
                    assert values[k] and values[k] * rate.sign >= 0, text
                    assert not (ratio < rate.least or ratio > rate.most), text
        if is_integer(formula):
            assert all(each.denominator == 1 for each in values.values()), text
            if (wait := positive_after(formula)) is not None:
                assert all(each > 0 for k, each in values.items() if k > wait), text
    assert claims > 300
