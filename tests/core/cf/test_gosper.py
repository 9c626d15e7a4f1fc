"""Gosper's algorithm on integer terms, against exact arithmetic, mpmath and the papers."""

import itertools
import random
from fractions import Fraction

import mpmath
import pytest
from gmpy2 import mpq

from ijuconsole.core.cf import bihomographic, gosper
from ijuconsole.core.cf.gosper import Action, Stream
from ijuconsole.core.cf.terms import terms_of
from ijuconsole.core.errors import DivisionByZero, IjuError, Undecided
from ijuconsole.core.notation.reader import read_real


def expansion(x, count=None):
    terms = []
    while len(terms) != count:
        terms.append(int(x // 1) if isinstance(x, Fraction) else int(mpmath.floor(x)))
        if x == terms[-1]:
            break
        x = 1 / (x - terms[-1])
    return terms


def apply(form, x, y):
    a, b, c, d, e, f, g, h = form
    return (a * x * y + b * x + c * y + d) / (e * x * y + f * x + g * y + h)


def unaided(form, xs, ys):
    """A stream that has nothing but its operands' terms to go on."""
    return Stream(form, xs, ys, bihomographic.floors, lambda given: None)


def random_form(rng, size=4):
    return tuple(rng.randint(-size, size) for _ in range(8))


def test_finite_streams_agree_with_exact_arithmetic_and_find_every_pole():
    rng, poles = random.Random(1), 0
    for _ in range(3000):
        size = rng.choice([2, 3, 50, 10**6])
        form = random_form(rng, rng.choice([1, 4]))
        x, y = (Fraction(rng.randint(-size, size), rng.randint(1, size)) for _ in range(2))
        terms = unaided(form, expansion(x), expansion(y)).terms()
        try:
            expected = expansion(apply(form, x, y))
        except ZeroDivisionError:
            poles += 1
            with pytest.raises(DivisionByZero):
                next(terms)
            with pytest.raises(DivisionByZero):
                bihomographic.value_of(form, mpq(x), mpq(y))
        else:
            assert list(terms) == expected
            assert terms_of(bihomographic.value_of(form, mpq(x), mpq(y))) == expected
    assert poles > 30


def test_homographic_streams_agree_with_exact_arithmetic():
    rng = random.Random(2)
    for _ in range(500):
        a, b, c, d = random_form(rng, 9)[:4]
        x = Fraction(rng.randint(-999, 999), rng.randint(1, 999))
        if c * x + d:
            stream = unaided(gosper.homographic(a, b, c, d), expansion(x), None)
            assert list(stream.terms()) == expansion((a * x + b) / (c * x + d))


def test_both_routes_agree_with_mpmath_on_endless_operands():
    rng = random.Random(3)
    with mpmath.workdps(400):
        operands = {
            "pi": +mpmath.pi,
            "-e": -mpmath.e,
            "sqrt(7)": mpmath.sqrt(7),
            "-2^(1/3)": -mpmath.cbrt(2),
            "[1;(2k+1)]": mpmath.coth(1),
        }
        for _ in range(40):
            form, names = random_form(rng, 9), rng.sample(sorted(operands), 2)
            x, y = map(read_real, names)
            expected = expansion(apply(form, *map(operands.get, names)), 130)
            assert list(itertools.islice(bihomographic.stream(form, x, y).terms(), 130)) == expected
            assert bihomographic.result_terms(form, x, y, 130) == expected
            assert bihomographic.result_terms(form, x, y) == expected[:20]


def test_a_stream_reads_only_what_it_needs():
    ones, twos = itertools.count(), itertools.count()
    stream = unaided(gosper.SUM, (1 for _ in ones), (2 for _ in twos))
    terms = stream.terms()
    assert next(ones) == 0
    assert list(itertools.islice(terms, 3)) == expansion(mpmath.phi + 1 + mpmath.sqrt(2), 3)
    assert next(ones) + next(twos) < 40


def test_the_worked_example_of_the_polynomial_paper():
    coth, root6 = itertools.count(1, 2), itertools.chain([2], itertools.cycle([2, 4]))
    steps = list(itertools.islice(unaided((2, 1, 0, 0, 1, 0, 1, 0), coth, root6).steps(), 25))
    assert [(step.action, step.term) for step in steps[:4]] == [
        (Action.TAKE_Y, 2),
        (Action.TAKE_X, 1),
        (Action.TAKE_X, 3),
        (Action.GIVE, 1),
    ]
    assert steps[2].form == (20, 8, 5, 2, 14, 7, 4, 2)
    assert [step.term for step in steps if step.action is Action.GIVE][:6] == [1, 2, 1, 2, 1, 1]


@pytest.mark.parametrize("x", ["1/1000", "1", "pi", "1e30", "1.414..."])
def test_vardis_three_terms_hold_for_any_positive_x(run, x):
    assert run(f"cf homographic {{70 29 12 5}} {x} 3") == "5 1 4"


@pytest.mark.parametrize(
    ("command", "terms"),
    [
        ("mul {[1;(2)]} {[1;(2)]}", "2"),
        ("mul sqrt(2)*355/113 -sqrt(2)", "-7 1 2 1 1 7 2"),
        ("mul 2^(1/3) 4^(1/3)*22/7", "6 3 2"),
        ("mul sqrt(2)+sqrt(3) sqrt(3)-sqrt(2)", "1"),
        ("add sqrt(5+2*sqrt(6)) 7/3-sqrt(2)-sqrt(3)", "2 3"),
        ("sub pi pi", "0"),
        ("div e -e", "-1"),
        ("homographic {2 2 1 1} pi", "2"),
        ("bihomographic {3 3 3 3 2 2 2 2} pi e", "1 2"),
        ("mul exp(log(2)) sqrt(2) 5", "2 1 4 1 4"),
        ("add sqrt(2) 3+1e-40-sqrt(2)", f"3 {10**40}"),
    ],
)
def test_a_stall_is_settled_exactly(run, command, terms):
    assert run(f"cf {command}") == terms


def test_a_stall_after_some_terms_hands_over_at_the_right_one():
    stream = bihomographic.stream(
        gosper.PRODUCT, read_real("sqrt(2)*355/226"), read_real("sqrt(2)")
    )
    given = [(step.action, step.term) for step in stream.steps() if "TAKE" not in step.action.name]
    assert given == [(Action.GIVE, 3), (Action.GIVE, 7), (Action.STALL, None), (Action.SETTLE, 16)]


@pytest.mark.parametrize(
    "command",
    [
        "add 3.14159... 2.71828... 10",
        "div 1 {0 +/- 0.1}",
        "div 1 {[2;(1,2k,1)] - e}",
    ],
)
def test_what_cannot_be_settled_is_reported(run, command):
    with pytest.raises(IjuError, match="decide.*certain"):
        run(f"cf {command}")


def test_partly_known_operands_give_just_the_terms_that_all_their_values_share():
    rng, radius = random.Random(4), Fraction(1, 10**7)
    for _ in range(150):
        form = random_form(rng, 9)
        x, y = (Fraction(rng.randint(-(10**6), 10**6), 99991) for _ in range(2))
        y_radius = rng.choice([0, radius])
        corners = [
            expansion(apply(form, x + i * radius, y + j * y_radius))
            for i in (-1, 1)
            for j in (-1, 1)
        ]
        shared = itertools.takewhile(lambda each: len(set(each)) == 1, zip(*corners, strict=False))
        operands = read_real(f"{x} +/- {radius}"), read_real(f"{y} +/- {y_radius}")
        assert bihomographic.result_terms(form, *operands) == [each[0] for each in shared]


def test_an_unknown_term_that_nothing_settles_is_an_error():
    def two_terms():
        yield from (3, 7)
        raise Undecided("cannot decide")

    terms = unaided(gosper.homographic(1, 1, 0, 1), two_terms(), None).terms()
    assert next(terms) == 4
    with pytest.raises(Undecided):
        next(terms)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("div pi 0", "zero"),
        ("homographic {1 0 0 0} pi", "zero"),
        ("homographic {1 -1 1 -1} 1", "zero"),
        ("bihomographic {0 1 -1 0 0 1 -1 0} sqrt(2) sqrt(2)", "zero"),
        ("homographic {1 2 3} pi", "4 coefficients"),
        ("homographic {1 2 3 1/2} pi", "integer"),
        ("add pi e 1e30", "digits"),
    ],
)
def test_refusals(run, command, message):
    with pytest.raises(IjuError, match=message):
        run(f"cf {command}")


def test_the_default_count_follows_the_result(run):
    assert run("llength [cf add 3^200/2^300 1/7]") == run("llength [cf terms 3^200/2^300+1/7]")
    assert run("llength [cf add pi 1/7]") == "20"
    assert run("cf add 1/3 1/2 1e30") == "0 1 5"
    assert run("cf add pi e 0") == ""
