"""Generalised continued fractions, against known constants and against their own convergents."""

import random
from fractions import Fraction

import mpmath
import pytest
from flint import ctx, fmpq_poly
from mpmath import catalan, e, log, mpf, pi, sqrt, zeta
from reference_values import assert_encloses

from ijuconsole.core.analysis.limits import Diverges, GeneralFraction, Limit, limit
from ijuconsole.core.analysis.tails import Asymptote
from ijuconsole.core.errors import DivisionByZero, IjuError, Undecided
from ijuconsole.core.reals.digits import format_real

KNOWN = {
    "[0;(2k-1)], [4;(k^2)]": lambda: pi,
    "[0;1,(2)], [4;((2k-1)^2)]": lambda: pi,
    "[3;(6)], [((2k-1)^2)]": lambda: pi,
    "[1;(3,1)], [-1;(-2k*(2k+1), -2k*(2k-1))]": lambda: pi / 2,
    "[0;(1/k)], [(1)]": lambda: pi / 2 - 1,
    "[2;(k)], [1;(k)]": lambda: e,
    "[3;(k+3)], [(-k)]": lambda: e,
    "[3;(3k+3)], [(-k*(2k-1))]": lambda: 4 / (3 * pi - 8),
    "[0;(1)], [1;(k^2)]": lambda: log(2),
    "[0;(6k-3)], [2;(-k^2)]": lambda: log(2),
    "[0;(11k^2-11k+3)], [5;(k^4)]": lambda: zeta(2),
    "[0;(2k-1)], [2;(k^4)]": lambda: zeta(2),
    "[0;5,(34k^3+51k^2+27k+5)], [6;(-k^6)]": lambda: zeta(3),
    "[0;(k^3+(k-1)^3)], [1;(-k^6)]": lambda: zeta(3),
    "[1;((2k+1)*(3k^2+3k+1))], [(-k^6)]": lambda: 8 / (7 * zeta(3)),
    "[2;(3,1)], [-1;(4k^2,4k^2)]": lambda: 2 * catalan,
    "[1;(3k^2+3k+1)], [(-2k^4)]": lambda: 1 / (2 * catalan),
    "[0;(2k-1)], [3;(-9)]": lambda: mpmath.tan(3),
    "[0;(2k-1)], [100;(-10000)]": lambda: mpmath.tan(100),
    "[0;(2k)], [1;(-k^2)]": lambda: e * mpmath.e1(1),
    "[0;(1)], [1;(k)]": lambda: sqrt(pi * e / 2) * mpmath.erfc(1 / sqrt(2)),
    "[0;(4k-3,4k-1)], [1;(2-4k,4k)]": lambda: sqrt(pi) / 2 * e * mpmath.erf(1),
    "[0;(2k-1)], [pi;(pi^2*k^2)]": lambda: mpmath.atan(pi),
    "[0;(2k-1)], [1/pi;(-k^2/pi^2)]": lambda: mpmath.atanh(1 / pi),
    "[pi;(1)], [e;(k^2)]": lambda: pi + e * log(2),
    "[0;(k)], [1;(floor((k+1)/2)^2)]": lambda: log(2),
    "[0;(pi)], [1;(k)]": lambda: sqrt(pi / 2) * e ** (pi**2 / 2) * mpmath.erfc(pi / sqrt(2)),
    "[0;(2k-1)], [pi/3;(-pi^2/9)]": lambda: sqrt(3),
    "[0;(1)], [exp(-2*pi/5);(exp(-2*pi*k))]": lambda: sqrt((5 + sqrt(5)) / 2) - mpmath.phi,
}


@pytest.mark.parametrize("lists", KNOWN)
def test_known_fractions(lists):
    assert_encloses(f"cflimit({lists})", KNOWN[lists])


def test_the_terms_in_an_expression_may_use_variables(run):
    run("calc {f(x) = cflimit([0;(2k-1)], [x;(x^2*k^2)])}; set y 1/2")
    assert run("calc {f(2) - cflimit([0;(2k-1)], [$y;($y^2*k^2)])}") == run("calc atan(3/4)")


@pytest.mark.parametrize("numerators", ['"$v (1)"', "[list $v (1)]", '"$v ($v/$v)"'])
def test_a_kept_real_stays_exact_as_a_term(run, numerators):
    run("set v [calc {[0;(2^k)]}]")
    assert run(f"calc {{[cf limit {{0 (1)}} {numerators}] * phi == $v}}") == "1"


def test_a_slow_fraction_gives_hundreds_of_digits():
    assert_encloses("cflimit([0;1,(2)], [4;((2k-1)^2)])", lambda: pi, 2000)


def last_convergents(fraction, cycles, count):
    a, b = fraction.columns(0, cycles)
    p, p1, q, q1, values = mpf(1), mpf(0), mpf(0), mpf(1), []
    pairs = [*fraction.head, *zip(a, b, strict=True)]
    for index, (term, numerator) in enumerate(pairs):
        p, p1, q, q1 = (
            int(term) * p + int(numerator) * p1,
            p,
            int(term) * q + int(numerator) * q1,
            q,
        )
        if index >= len(pairs) - count:
            values.append(p / q if q else mpmath.inf)
    return values


def random_fraction(rng, most_degree):
    def polynomial(degree):
        return fmpq_poly([rng.randint(-3, 4) for _ in range(rng.randint(0, degree) + 1)])

    cycle = [
        (polynomial(most_degree), polynomial(2 * most_degree)) for _ in range(rng.randint(1, 3))
    ]
    return GeneralFraction([(rng.randint(-2, 2), 1), (rng.randint(1, 3), 2)], cycle)


def spread(values):
    return max(values) - min(values) if mpmath.inf not in values else mpmath.inf


@pytest.mark.parametrize("most_degree", [0, 1])
def test_verdicts_agree_with_the_convergents(most_degree):
    rng, verdicts = random.Random(most_degree), set()
    for _ in range(30):
        fraction = random_fraction(rng, most_degree)
        if not all(b for _, b in fraction.cycle):
            continue
        with mpmath.workprec(300):
            values = last_convergents(fraction, 600, 600 * len(fraction.cycle))
            early, late, swing = values[40:80], values[-40:], spread(values[100:])
            try:
                found = limit(fraction)
                value = (
                    mpf(found.rough().mid().str(40, radius=False))
                    if isinstance(found, Limit)
                    else None
                )
            except Diverges:
                verdicts.add("diverges")
                # A slow swing may be far from its next leap, so the whole stretch is looked at.
                assert spread(late) > 1e-60 and not swing < spread(early) / 8, fraction
                continue
            except (Undecided, DivisionByZero):
                continue
            if value is None:
                value = mpf(format_real(found, 40).replace("...", ""))
            verdicts.add("converges")
            misses = [
                max(abs(each - value) for each in part if each != mpmath.inf)
                for part in (early, late)
            ]
            assert misses[1] < 1e-30 or misses[1] < misses[0], fraction
    assert len(verdicts) == 2


K = fmpq_poly([1, 1])


@pytest.mark.parametrize(
    ("a", "b"),
    [
        (K**0, 3 * K**2 - K + 5),
        (K**0 * 7, K**2 + 30),
        (K**0, 5 * K + 1),
        (2 * K + 3, -(K**2) + K - 3),
        (2 * K + 1, -(K**2) + 7),
        (8 * K**2 + 8 * K + 1, -16 * K**4 + 20 * K**2 + 1),
        (4 * K + 2, -4 * K**2),
    ],
)
def test_the_band_around_a_slow_tail_holds_it_even_at_low_order(a, b):
    tail = Limit(GeneralFraction([(0, 1)], [(a, b)])).tail
    with ctx.workprec(400):
        sharp, bands = Asymptote(tail, 40), 0
        for n in (100_000, 3000, 400, 50):
            exact = [top / scale for top, scale in sharp.at(n)]
            for order in (8, 9, 12):
                if exact and (ends := [top / scale for top, scale in Asymptote(tail, order).at(n)]):
                    bands += 1
                    assert ends[0] < exact[0] and exact[1] < ends[1]
        assert bands >= 3


@pytest.mark.parametrize(
    ("lists", "value"),
    [
        ("{1 (2)} {(1)}", "sqrt(2)"),
        ("{2 (2)} {(-1)}", "1"),
        ("{0 (k)} {(k+1)}", "1"),
        ("{0 (k)} {1 (k*(k+1))}", "(-1+sqrt(5))/2"),
        ("{1 (1)} {(k-5)}", "-3"),
        ("{1/2 (1/2)} {(1/2)}", "1"),
        ("{0 (1)} {1 0 (2^k)}", "1"),
        ("{0 (1)} {((k-3)*2^k)}", "4/3"),
        ("{0 (2^k)} {(4^k)}", "1"),
        ("{0 (sqrt(2))} {(-1/2)}", "-sqrt(2)/2"),
        ("{0 (1)} {((-1)^k)}", "(-3+sqrt(5))/2"),
    ],
)
def test_exact_limits(run, lists, value):
    assert run(f"cf limit {lists}") == value


def test_rational_terms_agree_with_a_long_convergent():
    def reference():
        tail = Fraction(1, 3)
        for k in range(60, 0, -1):
            tail = Fraction(k, 2) + Fraction(1, 2 * k) / (
                Fraction(1, 3) + Fraction(1, 2 * k + 1) / tail
            )
        value = Fraction(1, 2) + Fraction(1, 5) / tail
        return mpf(value.numerator) / value.denominator

    assert_encloses("cflimit([1/2;(k/2,1/3)], [1/5;(1/(k+1))])", reference)


@pytest.mark.parametrize(
    ("lists", "message"),
    [
        ("{1 (1)} {(-1)}", "diverges"),
        ("{1 (1)} {(-k)}", "diverges"),
        ("{1 (1)} {(k^3)}", "diverges"),
        ("{1 (1)} {(2^k)}", "diverges"),
        ("{0 (0)} {(k)}", "diverges"),
        ("{0 1 (2k+1)} {1 (-k^2)}", "without bound"),
        ("{0 (1)} {(2, 1, -1)}", "diverges"),
        ("{0 (1)} {(8k^3, (2k+1)^3)}", "diverges"),
        ("{0 (sin(k))} {(1)}", "cannot decide"),
        ("{1 (k-10^9)} {(1)}", "cannot decide"),
        ("{1 (1/(k-3))} {(1)}", "zero"),
        ("{1 2} {(1)}", "must end in a group"),
        ("{1 (k -1)} {(1)}", "one term or two"),
        ("{1 (y)} {(1)}", "unknown name"),
    ],
)
def test_refusals(run, lists, message):
    with pytest.raises(IjuError, match=message):
        run(f"cf limit {lists}")
