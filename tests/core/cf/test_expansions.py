"""Each kind of expansion against its definition, worked on exact fractions."""

import math
import random
from fractions import Fraction
from os.path import commonprefix

import mpmath
import pytest
from gmpy2 import mpq
from gp_peer import gp, needs_gp

from ijuconsole.core.cf import unit_fractions
from ijuconsole.core.cf.best import best_approximations
from ijuconsole.core.cf.kinds import terms_of_kind
from ijuconsole.core.errors import Undecided
from ijuconsole.core.interval import Interval
from ijuconsole.core.notation.reader import read_real
from ijuconsole.core.reals.partial import Partial

HALF = Fraction(1, 2)
TINY = Fraction(1, 10**40)
# The term of x, and the next x.
STEPS = {
    "nearest": lambda x: (a := math.ceil(x - HALF), x != a and 1 / (x - a)),
    "minus": lambda x: (a := math.ceil(x), x != a and 1 / (a - x)),
    "engel": lambda x: (a := math.ceil(1 / x), x * a - 1),
    "egyptian": lambda x: (a := math.ceil(1 / x), x - Fraction(1, a)),
}


def by_definition(kind, x, count):
    terms = []
    while len(terms) < count:
        term, x = STEPS[kind](x)
        terms.append(term)
        if not x:
            break
    return terms


def ours(kind, x, count=None):
    if kind in ("nearest", "minus"):
        return terms_of_kind(x, count, kind)
    return getattr(unit_fractions, kind)(x, count)


def samples(kind, most):
    low, high = {"engel": (0, 3), "egyptian": (0, 1)}.get(kind, (-2, 2))
    return sorted(
        {Fraction(h, k) for k in range(1, most) for h in range(low * k + 1, high * k + 1)}
    )


@pytest.mark.parametrize("kind", STEPS)
def test_rationals(kind):
    for x in samples(kind, 30):
        expected = by_definition(kind, x, 1000)
        assert ours(kind, mpq(x)) == expected, x
        for count in (0, 1, 2, 5):
            assert ours(kind, mpq(x), count) == expected[:count], x


@pytest.mark.parametrize("kind", STEPS)
def test_a_partly_known_number_gives_just_what_its_ends_share(kind):
    rng, points = random.Random(1), samples(kind, 40)
    for _ in range(1500):
        start = rng.randrange(len(points) - 4)
        lo, hi = points[start], points[start + rng.randint(1, 4)]
        lo_open, hi_open = rng.random() < 0.5, rng.random() < 0.5
        count = 8 if kind == "egyptian" else 100
        ends = lo + TINY * lo_open, hi - TINY * hi_open
        expected = commonprefix([by_definition(kind, end, count) for end in ends])
        x = Partial(Interval(mpq(lo), mpq(hi), lo_open, hi_open))
        if expected:
            assert ours(kind, x) == expected, x.interval
        with pytest.raises(Undecided):
            ours(kind, x, len(expected) + 1)


def near(text, digits):
    with mpmath.workdps(digits + 10):
        value = eval(text, vars(mpmath).copy())
        return Fraction(int(mpmath.floor(value * 10**digits)), 10**digits)


@pytest.mark.parametrize("kind", STEPS)
@pytest.mark.parametrize("text", ["pi-3", "e-2", "sqrt(61)-7", "(9-sqrt(7))/11", "log(2)"])
def test_irrationals(kind, text):
    count = 10 if kind == "egyptian" else 130
    assert ours(kind, read_real(text), count) == by_definition(kind, near(text, 4200), count)


def test_engel_by_halves():
    assert ours("engel", read_real("e"), 5000) == [1, *range(1, 5000)]
    x = Fraction(3**2000, 2**3170 + 1)
    assert ours("engel", mpq(x), 400) == by_definition("engel", x, 400)


def records(x, kmax):
    found = []
    for k in range(1, kmax + 1):
        below = math.floor(x * k)
        candidates = Fraction(below, k), Fraction(below + 1, k)
        closest = min(candidates, key=lambda each: (abs(each - x), abs(each)))
        if not found or abs(closest - x) < abs(found[-1] - x):
            found.append(closest)
    return found


def test_best_approximations_agree_with_brute_force():
    for x in samples("nearest", 24):
        for kmax in (1, 2, 7, 25):
            assert best_approximations(mpq(x), kmax) == records(x, kmax), (x, kmax)
    for text in ("pi", "-e", "sqrt(2)", "log(3)/log(2)"):
        assert best_approximations(read_real(text), 700) == records(near(text, 30), 700)


def test_best_approximations_of_a_partly_known_number():
    rng, points = random.Random(2), samples("nearest", 40)
    for _ in range(500):
        start, kmax = rng.randrange(len(points) - 3), rng.randint(1, 14)
        lo, hi = points[start], points[start + rng.randint(1, 3)]
        x = Partial(Interval(mpq(lo), mpq(hi), False, True))
        if (expected := records(lo, kmax)) == records(hi - TINY, kmax):
            assert best_approximations(x, kmax) == expected
        else:
            with pytest.raises(Undecided):
                best_approximations(x, kmax)


@needs_gp
def test_the_terms_and_periods_of_surds_agree_with_gp(run):
    rng = random.Random(3)
    tops = [f"{rng.randint(-50, 50)}{sign}sqrt({rng.randrange(2, 400, 4)})" for sign in "+-" * 30]
    texts = [f"({top})/{rng.randint(1, 30)}" for top in tops]
    expected = gp(f"localprec(1000);[contfrac(x)[1..150]|x<-[{','.join(texts)}]]")
    for text, terms in zip(texts, expected, strict=True):
        for count in (1, 7, 150):
            assert run(f"cf terms {text} {count}") == " ".join(map(str, terms[:count]))
        head, period = (run(f"lindex [cf period {text}] {i}").split() for i in (0, 1))
        assert list(map(int, (head + period * 150)[:150])) == terms


def nested(terms, numerators):
    value = terms[-1]
    for term, numerator in zip(terms[-2::-1], numerators[len(terms) - 2 :: -1], strict=False):
        value = term + numerator / value
    return value


def test_rational_terms(run):
    rng = random.Random(4)

    def fractions(count):
        return [Fraction(rng.randint(1, 9), rng.randint(1, 6)) for _ in range(count)]

    def listed(head, period=()):
        return " ".join(map(str, head)) + f" ({' '.join(map(str, period))})" * bool(period)

    for _ in range(60):
        a, b = (fractions(rng.randint(3, 4)) for _ in "ab")
        a_period, b_period = (fractions(rng.randint(1, 3)) for _ in "ab")
        terms, numerators = a + a_period * 40, b + b_period * 40
        expected = [nested(terms[: k + 1], numerators) for k in range(31)]
        command = f"cf general {{{listed(a, a_period)}}} {{{listed(b, b_period)}}}"
        assert list(map(Fraction, run(f"{command} 30 -all").split())) == expected
        for k in (0, 1, 5, 29, 30):
            assert Fraction(run(f"{command} {k}")) == expected[k]
        value = nested(a, [1] * 4)
        assert Fraction(run(f"cf value {{{listed(a)}}}")) == value
        assert Fraction(run(f"lindex [cf convergents {{{listed(a)}}}] end")) == value
        above, below = (Fraction(run(f"cf continuant {{{listed(each)}}}")) for each in (a, a[1:]))
        assert above / below == value


def test_a_continuant_of_names_has_the_value_of_its_numbers(run):
    values = dict(zip("abcdefg", (2, 3, 5, 7, 11, 13, 17), strict=True))
    text = run("cf continuant {a b 2*c -d e+1 f^2 g/2 a}").replace("^", "**")
    text = text.replace("1/2", "HALF")
    assert eval(text, {"HALF": HALF, **values}) == Fraction(
        run("cf continuant {2 3 10 -7 12 169 17/2 2}")
    )
