"""The Python API as a guest: it leaves its host as it was, and minds none of the host's habits."""

import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from itertools import islice

import flint
import gmpy2
import mpmath
import pytest

import ijuconsole
from ijuconsole.core.plumbing.embedding import embedded
from ijuconsole.core.plumbing.settings import Settings, settings


def test_the_recursion_limit_is_put_back():
    earlier = sys.getrecursionlimit()
    sys.setrecursionlimit(900)
    try:
        assert ijuconsole.cf_terms("(" * 800 + "7/2" + ")" * 800) == [3, 2]
        with pytest.raises(ijuconsole.IjuError):
            ijuconsole.cf_terms("(" * 800)
        assert sys.getrecursionlimit() == 900
    finally:
        sys.setrecursionlimit(earlier)


def test_the_settings_of_the_hosts_libraries_neither_matter_nor_change(monkeypatch):
    def answers():
        return (
            [ijuconsole.digits(x, 40) for x in ("1/3", "2^0.5", "10^400/7", "exp(1)", "50!^3")],
            list(islice(ijuconsole.cf_stream("pi"), 300)),
            ijuconsole.convergent("sqrt(7)", 5000),
            ijuconsole.best_approximation("e", 10**50),
            ijuconsole.pell(661),
        )

    expected = answers()
    monkeypatch.setattr(flint.ctx, "prec", 7)
    monkeypatch.setattr(flint.ctx, "threads", 2)
    traps = dict.fromkeys(["trap_inexact", "trap_overflow", "trap_erange", "trap_divzero"], True)
    with gmpy2.context(precision=2, emax=10, rational_division=True, **traps):
        assert answers() == expected
        assert gmpy2.get_context().trap_inexact and not gmpy2.get_context().inexact
    assert (flint.ctx.prec, flint.ctx.threads) == (7, 2)


class Length(Fraction):
    pass


@pytest.mark.parametrize("x", [Length(-13, 4), Decimal("-3.250"), gmpy2.mpq(-13, 4)])
def test_other_exact_numbers_are_taken(x):
    assert ijuconsole.cf_terms(x) == [-4, 1, 3]


def test_numpy_integers_are_taken():
    numpy = pytest.importorskip("numpy")
    assert ijuconsole.cf_value(numpy.array([3, 7, 16], numpy.int8)) == Fraction(355, 113)
    assert ijuconsole.cf_terms(numpy.uint64(2**64 - 1), numpy.int32(1)) == [2**64 - 1]
    assert ijuconsole.cf_terms(Fraction(numpy.int64(7), numpy.int64(2))) == [3, 2]


@pytest.mark.parametrize("text", ["NaN", "-Infinity", "1E+999999999999"])
def test_a_decimal_that_cannot_be_held_is_refused(text):
    with pytest.raises(ijuconsole.IjuError):
        ijuconsole.digits(Decimal(text))


def test_threads_that_ask_for_different_precisions_get_the_right_digits():
    def digits(n):
        return ijuconsole.digits(f"exp(1/{n}) + log({n})/100", 5 + n * 37 % 900)

    earlier = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(6) as pool:
            found = list(pool.map(digits, range(2, 200)))
    finally:
        sys.setswitchinterval(earlier)
    assert flint.ctx.prec == 53
    with mpmath.workdps(1000):
        for n, text in enumerate(found, 2):
            true = mpmath.exp(mpmath.mpf(1) / n) + mpmath.log(n) / 100
            assert text == str(true)[: 6 + n * 37 % 900] + "..."


def test_a_guest_may_have_settings_of_its_own():
    own = Settings()
    with embedded(own):
        settings.digits = 5
        with embedded(own), embedded():
            assert settings.digits == 5
            settings.digits = 6
    assert (own.digits, settings.digits) == (6, 30)
