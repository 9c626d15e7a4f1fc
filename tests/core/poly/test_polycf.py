"""Polynomial continued fractions, against Euclid on exact rational functions."""

import random
from fractions import Fraction

import pytest
from flint import fmpq, fmpq_poly

from ijuconsole.core.errors import DivisionByZero, IjuError
from ijuconsole.core.poly import polycf
from ijuconsole.core.poly.polycf import PolyFraction
from ijuconsole.core.poly.reader import read_function, read_operand, read_polynomial
from ijuconsole.core.symbolic.polynomials import format_polynomial

ALWAYS_STREAM, NEVER_STREAM = 10**6, -1


def polynomial(rng, least_degree=1):
    lower = [rng.randint(-2, 2) for _ in range(rng.randint(least_degree, 2))]
    return fmpq_poly([*lower, rng.choice([-2, -1, 1, 3, fmpq(1, 2)])])


def finite(rng, least_degree=1):
    return [polynomial(rng, 0), *(polynomial(rng, least_degree) for _ in range(rng.randint(0, 4)))]


def endless(rng):
    return PolyFraction(
        finite(rng)[: rng.randint(0, 2)], [polynomial(rng) for _ in range(rng.randint(1, 2))]
    )


def pair(terms):
    top, bottom = fmpq_poly([1]), fmpq_poly()
    for term in reversed(terms):
        top, bottom = term * top + bottom, top
    return top, bottom


def euclid(top, bottom):
    terms = []
    while bottom:
        terms.append(top // bottom)
        top, bottom = bottom, top % bottom
    return terms


def combined(form, xs, ys):
    (p, q), (r, s) = pair(xs), pair(ys)
    return [a * p * r + b * p * s + c * q * r + d * q * s for a, b, c, d in (form[:4], form[4:])]


def approximant(fraction):
    return [*fraction.head, *list(fraction.period) * 30]


def random_form(rng):
    return tuple(polynomial(rng, 0) if rng.random() < 0.2 else rng.randint(-1, 1) for _ in range(8))


@pytest.mark.parametrize("route", [ALWAYS_STREAM, NEVER_STREAM])
def test_finite_operands_even_with_constant_terms(route):
    rng = random.Random(1)
    for _ in range(300):
        form, xs, ys = random_form(rng), finite(rng, rng.randint(0, 1)), finite(rng)
        top, bottom = combined(form, xs, ys)
        if bottom and pair(xs)[1]:
            found = polycf.combine(form, PolyFraction(xs), PolyFraction(ys), None, route)
            assert found == euclid(top, bottom)
        else:
            with pytest.raises(DivisionByZero):
                polycf.combine(form, PolyFraction(xs), PolyFraction(ys), None, route)


@pytest.mark.parametrize("route", [ALWAYS_STREAM, NEVER_STREAM])
def test_endless_operands_agree_with_long_convergents(route):
    rng = random.Random(2)
    for _ in range(40):
        form, a = random_form(rng), endless(rng)
        b = rng.choice([a, endless(rng), endless(rng), PolyFraction(finite(rng))])
        if not any(form[4:]):
            continue
        top, bottom = combined(form, approximant(a), approximant(b))
        found = polycf.combine(form, a, b, 6, route)
        for term in found:
            assert term == top // bottom
            top, bottom = bottom, top % bottom
        # A result that ends early is one whose next term only the truncation makes finite.
        assert len(found) == 6 or not bottom or top.degree() - bottom.degree() > 30


@pytest.mark.parametrize(
    ("command", "terms"),
    [
        ("mul {x (2*x)} {x (2*x)}", "x^2+1"),
        ("sub {x (2*x)} {x 2*x (2*x 2*x)}", "0"),
        ("div {x (2*x)} {2*x (x 4*x)}", "1/2"),
        ("mul {x (2*x)} sqrt(x^2+1)/x", "x x"),
        ("bihomographic {1 0 0 0 x 0 0 0} {(x)} {(3*x)}", "0 x"),
    ],
)
def test_a_rational_result_of_endless_operands_ends(run, command, terms):
    assert run(f"polycf {command}") == terms


def test_what_is_printed_reads_back():
    rng = random.Random(3)
    for _ in range(150):
        term = polynomial(rng, 0) * fmpq(rng.randint(-3, 3), rng.randint(1, 4))
        assert read_polynomial(format_polynomial(term)) == term
        fraction = rng.choice([endless(rng), PolyFraction(finite(rng))])
        text = str(fraction.value())
        assert polycf.expand(read_function(text), 6) == approximant(fraction)[:6]
        assert str(polycf.value_of(read_operand(text))) == text


def test_the_value_at_an_integer_is_that_of_the_function():
    rng = random.Random(4)
    for _ in range(100):
        terms, point = finite(rng), rng.randint(-4, 4)
        top, bottom = (Fraction(str(each(point))) for each in pair(terms))
        if bottom:
            assert polycf.specialize(PolyFraction(terms), point).value() == top / bottom


@pytest.mark.parametrize(
    ("command", "result"),
    [
        ("value {x 2*x}", "(2*x^2+1)/(2*x)"),
        ("value {0 -x^2}", "-1/x^2"),
        ("value {{x^2 + 1} {x -1}}", "(x^3-x^2+x)/(x-1)"),
        ("value {[x; (2*x)]}", "sqrt(x^2+1)"),
        ("value {(x)}", "(x+sqrt(x^2+4))/2"),
        ("terms {(x+1)*(x-1) / 2^2}", "1/4*x^2-1/4"),
        ("terms x^-2", "0 x^2"),
        ("terms sqrt((x+1)^2/4)", "1/2*x+1/2"),
        ("terms 0", "0"),
        ("specializable {1 x (x^2)}", "1"),
        ("specializable {x 2}", "0"),
        ("specializable {x (1/2*x)}", "0"),
        ("specializable (x^2+1)/x", "1"),
        ("at {2*x 1/2*x} 3", "6 1 2"),
    ],
)
def test_results(run, command, result):
    assert run(f"polycf {command}") == result


def test_an_endless_result_has_twenty_terms_by_default(run):
    assert run("llength [polycf add {x (2*x)} {x (3*x)}]") == "20"


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("terms x^1e12", "digits"),
        ("terms (x+1)^1e6", "digits"),
        ("terms (x^100000+1)/(x+3)", "digits"),
        ("terms (x+sqrt(x^2+1))^1e9", "digits"),
        ("add {x (2*x)} {x (3*x)} 1e9", "digits"),
        ("at x^10000 1e100000", "digits"),
        ("terms 1/(x-x)", "zero"),
        ("value {x 0}", "zero"),
        ("div {(x)} 0", "zero"),
        ("bihomographic {1 0 0 0 0 0 0 0} {(x)} {(3*x)}", "zero"),
        ("terms y", "unknown name"),
        ("terms x^x", "exponent"),
        ("terms pi*x", "rational"),
        ("terms sin(x)", "only under"),
        ("terms sqrt(x)", "even"),
        ("terms {[exit]}", "cannot run"),
        ("value {x 1/x}", "not a polynomial"),
        ("value {x (2)}", "degree 1"),
        ("value {}", "at least one"),
        ("at {x (1/2*x)} 3", "integers"),
    ],
)
def test_refusals(run, command, message):
    with pytest.raises(IjuError, match=message):
        run(f"polycf {command}")
