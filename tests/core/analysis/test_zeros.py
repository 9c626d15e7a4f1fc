"""`rootof` and `solve`, against mpmath."""

import random
from functools import partial

import mpmath
import pytest
from flint import arb, ctx
from reference_values import assert_encloses

from ijuconsole.core.analysis.ranges import Range, range_of
from ijuconsole.core.errors import IjuError
from ijuconsole.core.notation.expressions import evaluate, parse
from ijuconsole.core.notation.formula_reader import Reader
from ijuconsole.core.symbolic.enclosing import ball_at, with_slope
from ijuconsole.core.symbolic.formulas import X


def test_roots_are_numbered_from_the_least():
    rng = random.Random(1)
    for _ in range(12):
        coefficients = [
            rng.randint(1, 5),
            *(rng.randint(-30, 30) for _ in range(rng.randint(2, 7))),
        ]
        text = "+".join(f"({c})*x^{n}" for n, c in enumerate(reversed(coefficients)))
        with mpmath.workprec(300):
            found = mpmath.polyroots(coefficients[::-1], maxsteps=500, extraprec=300, asc=True)
            roots = sorted({each.real for each in found if abs(each.imag) < 1e-40})
        for place, root in enumerate(roots, 1):
            assert_encloses(f"rootof({text}, {place})", lambda root=root: root)
        with pytest.raises(IjuError, match="real root"):
            evaluate(parse(f"rootof({text}, {len(roots) + 1})"))


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("rootof((x-1)^2*(x^2+1))", "1"),
        ("rootof((2x-1)*(x^2-2), 2)", "1/2"),
        ("rootof(x^4-10*x^2+1, 4) == sqrt(2)+sqrt(3)", "1"),
        ("sum(n=1, 3, rootof(x^3-3*x+1, n))", "0"),
        ("rootof(x^50-2*(1000*x-1)^2, 2) < 1/1000 < rootof(x^50-2*(1000*x-1)^2, 3)", "1"),
        ("solve(x=0, 1, sin(x))", "0"),
        ("solve(x=-1, 2, sin(x))", "0"),
        ("solve(x=3, pi, sin(x)) == pi", "1"),
        ("solve(t=5, 0, 2^t-8)", "3"),
        ("solve(x=0, 2, x^2-2*x+1)", "1"),
        ("solve(x=0, 3, x*sin(x)^2)", "0"),
        ("solve(x=0, 2, x^3-2)^3", "2"),
        ("solve(x=0, 3, max(x, 2*x-1)-4)", "5/2"),
        ("solve(x=0, 1, cos(x)-0.7000...*x)", "0.894..."),
    ],
)
def test_results(run, expression, value):
    assert run(f"calc {{{expression}}}") == value


@pytest.mark.parametrize(
    ("arguments", "function", "near"),
    [
        ("0, 1, sqrt(x)-cos(x)", lambda x: mpmath.sqrt(x) - mpmath.cos(x), 0.6),
        ("-1, 1, acos(x)-x", lambda x: mpmath.cos(x) - x, 0.7),
        ("4, 4.6, tan(x)-x", lambda x: mpmath.tan(x) - x, 4.49),
        ("0, 2, x^x-2", lambda x: x**x - 2, 1.5),
        ("0, 1e30, x*exp(x)-5", lambda x: x * mpmath.exp(x) - 5, 1.3),
        ("1, 2, digamma(x)", mpmath.digamma, 1.4),
        ("100, 103, besselj(0,x)", mpmath.j0, 102.9),
    ],
)
def test_zeros(arguments, function, near):
    assert_encloses(f"solve(x={arguments})", lambda: mpmath.findroot(function, near))


def sloping_wave(a, b, c, x):
    return mpmath.sin(a * x) + b * x + c


def test_the_count_of_zeros_agrees_with_a_fine_grid():
    rng = random.Random(2)
    for _ in range(12):
        a, b, c = rng.randint(1, 6), rng.randint(-9, 9) / 8, rng.randint(-9, 9) / 8 + 1 / 64
        signs = [mpmath.fp.sin(a * x / 2000) + b * x / 2000 + c > 0 for x in range(-2000, 4001)]
        changes = sum(map(bool.__ne__, signs, signs[1:]))
        text = f"solve(x=-1, 2, sin({a}*x)+({b})*x+({c}))"
        if changes == 1:
            near = (signs.index(not signs[0]) - 2000) / 2000
            wave = partial(sloping_wave, a, b, c)
            assert_encloses(text, partial(mpmath.findroot, wave, (near, near + 1e-4)))
        else:
            with pytest.raises(IjuError, match="several" if changes else "no zero"):
                evaluate(parse(text))


FUNCTIONS = """
    abs(x-1) min(x,1) log(x) ln(x) log(x,3) log(3,x) log2(x) log10(x) sin(x) cos(x) tan(x) cot(x)
    sec(x) csc(x) asin(x) acos(x) atan(x) atan2(x,2) atan2(2,x) sinh(x) cosh(x) tanh(x) coth(x)
    asinh(x) acosh(x+1) atanh(x) gamma(x) digamma(x) zeta(x) erf(x) si(x) lambertw(x) agm(x,2)
    agm(1/5,x) besselj(2,x) besseli(1/2,x) polylog(3,x) exp(x) x^x 2^x cbrt(-x) (x-1)^-3 (x-0.6)^2
    x^pi
"""


@pytest.mark.parametrize("text", FUNCTIONS.split())
def test_slopes_and_ranges_hold_the_values(text):
    formula = Reader(evaluate).read(parse(text), {"x": X})
    with ctx.workprec(200):
        x, step = arb(0.625), arb(2) ** -40
        quotient = (ball_at(formula, x + step) - ball_at(formula, x - step)) / (2 * step)
        assert abs(with_slope(formula, x)[1] - quotient) < 1e-18
        low, high = range_of(formula, Range(arb(0.5625), arb(0.6875)))
        assert all(low <= ball_at(formula, arb(n) / 1024) <= high for n in range(577, 704, 9))


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("rootof(x^2+1)", "no real root"),
        ("rootof(x^3-x)", "3 real roots"),
        ("rootof(x^3-x, 0)", "from 1 to 3"),
        ("rootof(x-x)", "every number"),
        ("rootof(x^2-pi, 1)", "rational coefficients"),
        ("rootof(1/x)", "polynomial"),
        ("solve(x=-1, 1, 1/x)", "pole"),
        ("solve(x=-1, 2, 1/x+exp(x))", "pole"),
        ("solve(x=0, 2, (x^2-1)/(x-1)-5/2)", "pole"),
        ("solve(x=0, 1, 1/x-2)", "pole"),
        ("solve(x=0, 1, x-x)", "several"),
        ("solve(x=-1, 1, sqrt(x)-1/2)", "negative"),
        ("solve(x=3, 4, cos(x)+1)", "cannot decide"),
        ("solve(x=0, 3, floor(x)-3/2)", "cannot decide"),
        ("solve(x=0, 1, x-y)", "unknown name"),
    ],
)
def test_refusals(run, expression, message):
    with pytest.raises(IjuError, match=message):
        run(f"calc {{{expression}}}")
