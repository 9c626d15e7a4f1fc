"""Rules, endless sums, periods and Padé approximants, against Euclid on long truncations."""

import random
from itertools import islice

import mpmath
import pytest
from flint import fmpq, fmpq_poly

from ijuconsole.core.errors import IjuError
from ijuconsole.core.poly.reader import read_function
from ijuconsole.core.symbolic.pade import approximant
from ijuconsole.core.symbolic.polynomials import format_polynomial


def opening(text, count):
    return " ".join(map(format_polynomial, islice(read_function(text).terms(), count)))


@pytest.mark.parametrize(
    ("shape", "last"),
    [
        ("sum(k=0, {}, 1/x^(2^k))", 7),
        ("x^3*sum(k=1, {}, (-1)^k/(x^2+1)^(k!))+1/x", 5),
        ("sum(k=0, {}, 1/(k!*x^k))", 30),
        ("sum(k=0, {}, 1/x^(k^2-6k))", 16),
        ("sum(k=1, {}, 1/(x^k-1))", 35),
        ("sum(k=1, {}, (x+k)/(k*x^k+x^3))", 35),
        ("1/(sum(k=0, {}, 1/x^(3^k))^2 - 1/x^2)", 5),
        ("sqrt(x^2+1)*sum(k=0, {}, 1/x^(2^k))", 6),
    ],
)
def test_a_sum_begins_as_its_truncation_does(run, shape, last):
    assert run(f"polycf terms {{{shape.format('inf')}}} 8") == opening(shape.format(last), 8)


@pytest.mark.parametrize("verb", ["add", "mul", "div"])
@pytest.mark.parametrize("rule", ["(2k-1)*x", "(k-2)*x", "x^k+1, 2^k*x"])
def test_a_rule_begins_as_its_truncation_does(run, verb, rule):
    terms = [
        each.replace("2k", "2*k").replace("k", str(k))
        for k in range(1, 15)
        for each in rule.split(", ")
    ]
    listed = " ".join(format_polynomial(read_function(each).a) for each in terms)
    assert run(f"polycf {verb} {{1 ({rule})}} {{x (2*x)}} 4") == run(
        f"polycf {verb} {{1 {listed}}} {{x (2*x)}} 4"
    )


def test_pade_agrees_with_mpmath():
    rng = random.Random(1)
    for _ in range(30):
        m, n = rng.randint(0, 4), rng.randint(1, 4)
        series = [rng.randint(1, 999) for _ in range(m + n + 1)]
        found = approximant(fmpq_poly(series), m, n)
        p, q = mpmath.pade([*map(mpmath.mpf, series)], m, n)
        value = mpmath.polyval(p, 0.125, asc=True) / mpmath.polyval(q, 0.125, asc=True)
        assert mpmath.almosteq(float(found.a(fmpq(1, 8)) / found.c(fmpq(1, 8))), value, 1e-6)


SPECIALIZABLE = [
    "0 (k*(k+1)/2*x, x^k+1, 2^k*x)",
    "sum(k=1,inf,1/x^(k!))",
    "1+x*sum(k=0,inf,(-1)^k/x^(3^k))",
    "sum(k=0,inf,1/x^(2^k-1))",
    "sum(k=0,inf,(-1)^k/(x^2+1)^(2^k))",
    "sqrt(x^4+2*x)",
]


@pytest.mark.parametrize("operand", SPECIALIZABLE)
def test_what_is_proved_specializable_has_such_terms(run, operand):
    assert run(f"polycf specializable {{{operand}}}") == "1"
    terms = run(f"polycf add {{{operand}}} 0 30").split()
    assert len(terms) == 30 and all("x" in term and "/" not in term for term in terms[1:])


@pytest.mark.parametrize(
    ("command", "result"),
    [
        ("expand sqrt(x^4+2*x)", "x^2 (x 2*x^2)"),
        ("expand (x+sqrt(x^2+4))/2", "x (x)"),
        ("expand sqrt(x^4+2*x) 2", "x^2 x"),
        ("expand sqrt(x^4+x+1) 3", "x^2 2*x-2 1/2*x+3/8"),
        ("expand (x^3+2*x)/(x^2+1)", "x x x"),
        ("value [polycf expand sqrt(x^4+2*x)]", "sqrt(x^4+2*x)"),
        ("value {sum(k=1,inf,k/x^k+1/(2*x)^(2k))-1/(4*x^2-1)}", "x/(x^2-2*x+1)"),
        ("terms {0 ((k-2)*x)} 3", "2*x 3*x 4*x"),
        ("terms {sum(k=1, inf, (k+1)/x^(k^2))} 2", "0 1/2*x"),
        ("sub {0 (k*x)} {0 (k*x)}", "0"),
        ("specializable sqrt(x^4+x+1)", "0"),
        ("specializable sqrt(x^2+3)", "0"),
        ("specializable {0 ((k-500)*x)}", "0"),
        ("specializable {0 (k*x/2)}", "0"),
        ("specializable {sum(k=0,inf,1/x^(k^2))}", "0"),
        ("specializable {sum(k=0,inf,2/x^(2^k))}", "0"),
        ("specializable {sum(k=0,inf,1/x^(2^k))+1/x^40}", "0"),
        ("at {0 (x^k)} 2", "[0;" + ",".join(str(2**k) for k in range(1, 20)) + ",...]"),
        ("at sqrt(x^2+1) 3", "[3;(6)]"),
        ("pade {1 0 1} 1 1", "1"),
    ],
)
def test_results(run, command, result):
    assert run(f"polycf {command}") == result


def test_a_substituted_number_counts_as_a_whole(run):
    assert run("set v -3/2; polycf terms x/$v^2") == "4/9*x"


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("terms {sum(k=1,inf,x^k)}", "diverges"),
        ("terms {sum(k=1,inf,intfib(k)/x^k)}", "cannot decide term 3"),
        ("terms {sqrt(sum(k=1,inf,1/x^(k^2)))}", "only under"),
        ("specializable {sum(k=2,inf,1/x^intfib(k))}", "cannot decide"),
        ("add {0 (k*x +1)} 1", "one term or two"),
        ("add {0 (k)} 1", "degree 1"),
        ("add {0 (k/x)} 1", "no polynomial"),
        ("value {0 (k*x)}", "no closed form"),
        ("pade {1 1 1/2} 2 2", "coefficients"),
    ],
)
def test_refusals(run, command, message):
    with pytest.raises(IjuError, match=message):
        run(f"polycf {command}")
