"""The special functions, against mpmath; and that every new kind of number can be kept."""

import itertools
from fractions import Fraction

import mpmath
import pytest
from gmpy2 import mpq
from reference_values import as_mpf, assert_encloses, number

from ijuconsole.core.errors import IjuError
from ijuconsole.core.reals.decide import enclose
from ijuconsole.tcl.interp import Interp
from ijuconsole.values import to_text

ARGUMENTS = {
    "erf": ["0", "1/3", "-5", "25", "-1e-30"],
    "digamma": ["1", "7", "1/2", "-5/6", "13/4", "2/3", "1/7", "-2999/1000", "1e9"],
    "si": ["0", "-3/2", "1000"],
    "lambertw": ["0", "-0.3678794411", "1/2", "1e50"],
    "agm": ["1,2", "0,3", "5,5", "1e-40,1"],
    "besseli": ["0,2", "-3,-2", "1/2,40", "2,0", "-7/3,1/5"],
    "besselj": ["0,2", "3,-2", "1/2,400", "0,0", "300,300"],
    "polylog": [
        "2,1/2",
        "2,1",
        "1,-3",
        "-3,5",
        "0,1/3",
        "5/2,-1/4",
        "1/2,-1",
        "3,0.999",
        "60,-0.9",
    ],
}


@pytest.mark.parametrize(("name", "arguments"), [(n, a) for n in ARGUMENTS for a in ARGUMENTS[n]])
def test_values(name, arguments):
    numbers = [number(each) for each in arguments.split(",")]
    assert_encloses(f"{name}({arguments})", lambda: getattr(mpmath, name)(*map(as_mpf, numbers)))


@pytest.mark.parametrize("name", ["khinchin", "glaisher"])
def test_constants(name):
    assert_encloses(name, lambda: +getattr(mpmath, name))


@pytest.mark.parametrize(
    "call",
    ["erf({})", "digamma({})", "digamma(-{})", "si(4*{})", "lambertw({})", "agm(2,{})", "agm({},3)",
     "besseli(1,{})", "besselj(1,3*{})", "polylog(2,{})", "polylog(-1/2,{})", "minkowski({})"],
)  # fmt: skip
def test_a_partly_known_argument_covers_all_its_values(call):
    vague = enclose(number(call.format("(0.62 +/- 0.001)")), 64)
    assert vague.hi - vague.lo < 1
    for point in ("0.6191", "0.62", "0.6209"):
        sharp = enclose(number(call.format(point)), 64)
        assert vague.lo <= sharp.lo and sharp.hi <= vague.hi


def by_mediants(x, steps):
    """The question mark takes the mediant of two fractions to the mean of their values."""
    (a, b), (c, d), low, width = (0, 1), (1, 1), Fraction(0), Fraction(1)
    for _ in range(steps):
        width /= 2
        if x * (b + d) >= a + c:
            a, b, low = a + c, b + d, low + width
        else:
            c, d = a + c, b + d
    return low


def test_minkowski_agrees_with_mediants():
    for h, k in itertools.combinations(range(14), 2):
        assert number(f"minkowski({h}/{k}-3)") + 3 == mpq(by_mediants(Fraction(h, k), 14))
    for text, x in (("pi-3", lambda: mpmath.pi - 3), ("sqrt(7)/5", lambda: mpmath.sqrt(7) / 5)):
        assert_encloses(f"minkowski({text})", lambda x=x: as_mpf(by_mediants(x(), 400)))


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("lambertw(-1/e)", "-1"),
        ("lambertw(2*e^2)", "2"),
        ("digamma(1)+euler", "0"),
        ("erf(100)", "0.999999999999999999999999999999..."),
        ("minkowski(phi)", "5/3"),
    ],
)
def test_results(run, expression, value):
    assert run(f"calc {{{expression}}}") == value


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("digamma(0)", "pole"),
        ("digamma(-log(8)/log(2))", "pole"),
        ("digamma(-2 +/- 0.1)", "cannot decide"),
        ("agm(-1,1)", "not negative"),
        ("lambertw(-0.3678794412)", "at least -1/e"),
        ("lambertw(-0.36 +/- 0.01)", "cannot decide"),
        ("besselj(1/2,-2)", "integer"),
        ("besseli(-1/2,0)", "pole"),
        ("polylog(1,1)", "pole"),
        ("polylog(-2,1)", "pole"),
        ("polylog(2,1.001)", "at most 1"),
        ("polylog(2,1 +/- 0.1)", "cannot decide"),
    ],
)
def test_refusals(run, expression, message):
    with pytest.raises(IjuError, match=message):
        run(f"calc {{{expression}}}")


@pytest.mark.parametrize(
    "expression",
    [
        "[cf limit {0 5 (34k^3+51k^2+27k+5)} {6 (-k^6)}]",
        "[cf limit {-1/2 (k, pi)} {(1/2^k)}]",
        "[cf limit {pi (2k-1)} {e (k^2*pi)}]",
        "cflimit([euler;(1)], [cflimit([0;(k)], [(2)]);(1/2^k, [0;(2k)])])",
        "[0;(2^k-2, k*(k+1)/2, k % 3 + 1, (2k)!)]",
        "sum(k=-2, inf, (pi-4)^k/(k+2)! - 1/(k^2+1) + 1/2^(k^2))",
        "sum(k=1, inf, prod(j=1, k, (2j-1)/(j^2+j+1)))",
        "rootof(x^3-3*x+1, 2)",
        "solve(t=0, pi, cos(t) - t/e - 3*t^2/7)",
        "solve(x=0, 2, x*exp(x) - rootof(x^5-x-1))",
        "erf(30) + minkowski(pi) * polylog(3, 1/3)",
    ],
)
def test_formula_and_save_keep_the_number(run, tmp_path, expression):
    digits = run(f"set v [calc {{{expression}}}]; calc {{$v}} -digits 80")
    assert run("calc [formula $v] -digits 80") == digits
    assert run("calc {[calc [formula $v]] == $v}") == "1"
    run(f"save {tmp_path / 'work'}")
    assert to_text(Interp().eval(f"source {tmp_path / 'work'}; calc {{$v}} -digits 80")) == digits
