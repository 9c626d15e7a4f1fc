"""Digits, terms and decisions, against mpmath at twice the precision and against identities."""

import random
from fractions import Fraction
from itertools import islice

import mpmath
import pytest
from gmpy2 import mpq

from ijuconsole import Undecided, cf_period, cf_stream, cf_terms, digits, pell
from ijuconsole.core.notation.expressions import evaluate, parse
from ijuconsole.core.notation.reader import read_real
from ijuconsole.core.reals.decide import enclose, sign
from ijuconsole.core.reals.spelling import spell

LEAVES = {"pi": mpmath.pi, "e": mpmath.e, "phi": mpmath.phi, "euler": mpmath.euler}
LEAVES |= {"catalan": mpmath.catalan, "apery": mpmath.apery, "ln2": mpmath.ln2, "ln10": mpmath.ln10}
ANYWHERE = ["sin", "cos", "tan", "atan"]
WHEN_POSITIVE = ["sqrt", "cbrt", "log", "log10"]
WHEN_SMALL = ["exp", "sinh", "cosh", "tanh", "coth"]
PARTIAL_FORMS = ["{0}+{1}", "{0}*{1}", "{0}/{1}", "{0}^3-{1}", "{0}*pi-sqrt(abs({1}))", "{0}^-2"]
PARTIAL_FORMS += ["acos({0}/11)", "cosh({0}-{1})", "cbrt({0})*log2({1}^2)", "abs({0})^{1}"]
PARTIAL_FORMS += ["tanh({0})+sin({1})", "max({0},{1})", "atan(({0}-{0})^2)"]


def expression(rng, depth):
    """A random irrational expression, as text and as mpmath's value."""
    if depth == 0:
        if rng.random() < 0.5:
            name = rng.choice(list(LEAVES))
            return name, +LEAVES[name]
        prime, shift = rng.choice([2, 3, 5, 7, 11, 13, 101]), rng.randint(-9, 9)
        return f"(sqrt({prime})+{shift}/7)", mpmath.sqrt(prime) + mpmath.mpf(shift) / 7
    text, value = expression(rng, depth - 1)
    if rng.random() < 0.5:
        other_text, other = expression(rng, depth - 1)
        other_text, other = f"({other_text}*pi+1/3)", other * mpmath.pi + mpmath.mpf(1) / 3
        results = {"+": value + other, "-": value - other, "*": value * other, "/": value / other}
        if value > 0 and abs(other) < 20:
            results["^"] = value**other
        symbol = rng.choice(list(results))
        return f"({text}{symbol}{other_text})", results[symbol]
    names = ANYWHERE + WHEN_POSITIVE * (value > 0) + WHEN_SMALL * (abs(value) < 9)
    names += ["asin", "acos"] * (abs(value) < 0.8) + ["gamma", "zeta"] * (1.1 < value < 9)
    name = rng.choice(names)
    return f"{name}({text}+1/7)", getattr(mpmath, name)(value + mpmath.mpf(1) / 7)


def exactly(value):
    negative, mantissa, exponent, _ = value._mpf_
    return (-1) ** negative * int(mantissa) * Fraction(2) ** exponent


def covers(text, value):
    return enclose(read_real(text), 0).holds(mpq(value))


@pytest.mark.parametrize("seed", range(4))
def test_digits_and_terms_agree_with_mpmath(seed):
    rng = random.Random(seed)
    for _ in range(40):
        with mpmath.workdps(200):
            text, value = expression(rng, rng.randint(0, 3))
        count = rng.randint(1, 60)
        shown = digits(text, count)
        assert covers(shown, exactly(value)), text
        assert len(shown.partition("...")[0].replace(".", "").lstrip("-0")) == count, text
        assert cf_terms(text, 30) == cf_terms(exactly(value), 30), text
        assert digits(spell(read_real(text)), count) == shown, text


@pytest.mark.parametrize("name", [*LEAVES, "sqrt2", "sqrt3", "sqrt5"])
def test_constants_agree_with_mpmath(run, name):
    with mpmath.workdps(4000):
        value = exactly(+LEAVES[name] if name in LEAVES else mpmath.sqrt(int(name[4:])))
    places = 2000 - (value > 1)
    assert run(f"calc {{[const {name} 2000] * 10^{places}}}") == str(int(value * 10**places))


def test_long_expansions_agree_with_mpmath():
    with mpmath.workdps(30_000):
        cases = {"pi": +mpmath.pi, "e": +mpmath.e, "cbrt(2)": mpmath.cbrt(2)}
    for text, value in cases.items():
        assert cf_terms(text, 5000) == cf_terms(exactly(value), 5000)
        assert list(islice(cf_stream(text), 300)) == cf_terms(exactly(value), 300)


def test_disguised_rationals_are_decided_exactly(run):
    rng = random.Random(8)
    for _ in range(25):
        a, b, c = (rng.randint(2, 10 ** rng.randint(1, 12)) for _ in range(3))
        shift = Fraction(rng.randint(-(10**40), 10**40), rng.randint(1, 10**40))
        for zero in (
            f"sqrt({a})+sqrt({b})-sqrt({a}+{b}+2*sqrt({a * b}))",
            f"(cbrt({a})+{c})*(cbrt({a * a})-{c}*cbrt({a})+{c * c})-{a + c**3}",
            f"(sqrt({a})+sqrt({b})+sqrt({c}))^2-{a + b + c}"
            f"-2*(sqrt({a * b})+sqrt({b * c})+sqrt({a * c}))",
        ):
            assert run(f"calc {{{zero}+({shift})}}") == str(shift)
            assert run(f"calc {{floor({zero}) == 0 && floor({zero}-1e-200) == -1}}") == "1"


def test_many_roots_are_decided_through_their_common_primes():
    primes = [2, 3, 5, 7, 11, 13, 17]
    square = "(" + "+".join(f"sqrt({p})" for p in primes) + ")^2"
    cross = "+".join(f"2*sqrt({p * q})" for p in primes for q in primes if p < q)
    assert sign(read_real(f"{square}-({cross})-{sum(primes)}")) == 0


def test_a_near_miss_is_not_taken_for_equality(run):
    assert run("calc {cbrt(10^3000+1) > 10^1000}") == "1"
    assert run("calc {floor(root(10^5000-1, 5)) - 10^1000}") == "-1"


def test_periods_of_surds_give_back_the_surd(run):
    rng = random.Random(9)
    for _ in range(150):
        a, b, c = rng.randint(-30, 30), rng.choice([-3, -1, 1, 2]), rng.choice([-7, -2, 1, 3, 12])
        d = rng.choice([2, 3, 8, 13, 19, 45, 61, 94])
        text = f"({a}+{b}*sqrt({d}))/{c}"
        head, period = cf_period(text)
        with mpmath.workdps(400):
            assert (head + period * 60)[:60] == cf_terms(exactly((a + b * mpmath.sqrt(d)) / c), 60)
        assert all(period != period[n:] + period[:n] for n in range(1, len(period)))
        assert len(head) == 1 or head[-1] != period[-1]
        assert run(f"calc {{[cf value [cf expand {text}]] - {text}}}") == "0"


def test_pell_solutions_are_the_least():
    for d in range(2, 60):
        if round(d**0.5) ** 2 != d:
            y = next(
                y for y in range(1, 10**5) if round((1 + d * y * y) ** 0.5) ** 2 == 1 + d * y * y
            )
            assert pell(d)[1] == y
    x, y = pell(10**9 + 9)
    assert x * x - (10**9 + 9) * y * y == 1


def test_arithmetic_on_partly_known_numbers_covers_every_possibility(run):
    rng = random.Random(10)
    for _ in range(200):
        form = rng.choice(PARTIAL_FORMS)
        middles = [Fraction(rng.choice([-1, 1]) * rng.randint(20, 999), 100) for _ in range(2)]
        radius = Fraction(rng.randint(1, 99), 10 ** rng.randint(3, 9))
        shown = run("calc {" + form.format(*(f"({m} +/- {radius})" for m in middles)) + "}")
        point = form.format(*(f"({m + rng.choice([-1, 0, 1]) * radius})" for m in middles))
        assert covers(shown, enclose(read_real(point), 200).lo), (point, shown)


def test_a_stream_ends_where_certainty_does():
    stream = cf_stream("3.14159265...")
    assert list(islice(stream, 4)) == [3, 7, 15, 1]
    with pytest.raises(Undecided, match="decide"):
        next(stream)
    assert list(cf_stream("sqrt(2)*sqrt(3)*sqrt(6)/7+(sqrt(2)+sqrt(3))^2-2*sqrt(6)")) == [5, 1, 6]


def test_an_expression_may_be_nested_a_thousand_deep():
    assert evaluate(parse("(" * 1000 + "7" + ")" * 1000)) == 7
    assert digits("sqrt(2+" * 400 + "1" + ")" * 400, 5) == "1.9999..."
    assert evaluate(parse("+".join(["1"] * 20_000))) == 20_000
