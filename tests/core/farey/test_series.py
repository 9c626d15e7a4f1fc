"""The `farey` verbs, against brute force and chapter 4 of the book."""

import bisect
import itertools
import math
import random
from fractions import Fraction

import pytest
from gmpy2 import mpq, mpz

from ijuconsole.core.errors import IjuError, TooLarge
from ijuconsole.core.farey import series
from ijuconsole.core.farey.bound import error_bound
from ijuconsole.core.farey.simplest import simplest_between
from ijuconsole.core.farey.totients import farey_length
from ijuconsole.core.notation.reader import read_real
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.repl.session import Session


def formable(kmax, hmax):
    return sorted({mpq(h, k) for k in range(1, kmax + 1) for h in range(-hmax, hmax + 1)})


def random_interval(rng, reach):
    k = rng.choice([1, 2, 6, 12, 97, 1000])
    lo = mpq(rng.randint(-reach * k, reach * k), k) / rng.choice([1, reach])
    return lo, min(mpq(reach), lo + mpq(rng.randint(0, 12), rng.choice([4, 12, 97, 1000])))


def worst_error(terms, lo, hi):
    middles = [(a + b) / 2 for a, b in itertools.pairwise(terms) if lo <= (a + b) / 2 <= hi]

    def error(x):
        index = bisect.bisect_left(terms, x)
        return min(abs(x - term) for term in terms[max(0, index - 1) : index + 1])

    return max(map(error, [lo, hi, *middles]))


@pytest.mark.parametrize("order", range(1, 8))
def test_the_books_series(run, order):
    terms = [each for each in formable(order, order) if 0 <= each <= 1]
    assert run(f"farey series {order}") == " ".join(f"{t.numerator}/{t.denominator}" for t in terms)


def test_windows_of_rectangles():
    rng = random.Random(1)
    for _ in range(800):
        kmax, hmax = mpz(rng.randint(1, 9)), rng.choice([None, mpz(rng.randint(1, 9))])
        lo, hi = random_interval(rng, 6)
        expected = [each for each in formable(kmax, hmax or 6 * kmax) if lo <= each <= hi]
        assert list(series.between(lo, hi, kmax, hmax)) == expected


@pytest.mark.parametrize(
    ("arguments", "terms"),
    [
        ("1e12 -to 1e-12", "0/1 1/1000000000000"),
        ("1e30 -from 1/2-1e-40 -to 1/2+1e-40", "1/2"),
        ("1e100 2 -from 1/3", "1/3 2/5 1/2 2/3 1/1 2/1"),
        ("3 -from 1.5", "3/2 5/3 2/1"),
        ("2 -to -1/3", "-1/1 -1/2"),
        ("4 -from e -to pi", "11/4 3/1"),
        ("4 -from pi -to pi", ""),
        ("4 -from 2.71... -to sqrt(3)^2", "11/4 3/1"),
    ],
)
def test_windows(run, arguments, terms):
    assert run(f"farey series {arguments}") == terms


def test_a_long_series_is_whole(run):
    assert run("llength [farey series 200]") == run("farey count 200")
    assert run("lrange [farey series 200] end-1 end") == "199/200 1/1"


def test_the_size_estimate_is_within_a_small_factor():
    windows = [
        (0, 1, 150, None),
        (0, 90, 200, 90),
        (-3, "-1/9", 60, 400),
        (0, "3/5000", 5000, None),
    ]
    for lo, hi, kmax, hmax in windows:
        window = mpq(lo), mpq(hi), mpz(kmax), hmax and mpz(hmax)
        settings.maxdigits = 10**8
        size = sum(len(str(term)) for term in series.between(*window))
        settings.maxdigits = 3 * size
        assert next(series.between(*window)) == mpq(lo)
        settings.maxdigits = size // 3
        with pytest.raises(TooLarge):
            next(series.between(*window))


def test_count_is_the_sum_of_totients():
    total = 1
    for n in range(1, 300):
        total += sum(math.gcd(n, k) == 1 for k in range(1, n + 1))
        assert farey_length(n) == total


@pytest.mark.parametrize("threads", [1, 2, 3])
def test_count_is_the_same_on_any_number_of_cores(threads, monkeypatch):
    monkeypatch.setattr("ijuconsole.core.farey.totients._PARALLEL_ORDER", 1)
    settings.threads = threads
    assert farey_length(10**6) == 303963552393


def test_simplest_against_a_search():
    rng = random.Random(2)
    for _ in range(1500):
        lo, hi = random_interval(rng, 4)
        k = next(k for k in itertools.count(1) if math.ceil(lo * k) <= hi * k)
        h = min(range(math.ceil(lo * k), math.floor(hi * k) + 1), key=abs)
        assert simplest_between(lo, hi) == mpq(h, k)


def test_simplest_in_a_very_narrow_interval():
    left, right = read_real("sqrt(2)"), read_real("sqrt(2)+2^-10000")
    h, k = simplest_between(left, right).as_integer_ratio()
    # Both parents in the Stern-Brocot tree lie outside, so nothing simpler lies within.
    below_k = pow(h, -1, k)
    below = mpq((h * below_k - 1) // k, below_k)
    above = mpq(h - below.numerator, k - below_k)
    width = mpq(1, 2**10000)
    assert below**2 < 2 < mpq(h, k) ** 2
    assert (mpq(h, k) - width) ** 2 < 2 < (above - width) ** 2


@pytest.mark.parametrize(
    ("command", "result"),
    [
        ("simplest sqrt(2)*sqrt(8) 4", "4/1"),
        ("simplest 2^(1/3)*4^(1/3)/3 0.7", "2/3"),
        ("simplest -pi -3.14", "-157/50"),
        ("simplest 0.4... 0.6...", "1/2"),
        ("order {3.14159265359 +/- 5e-12}", "364912"),
        ("order 0.4...", "4"),
        ("order {1 +/- 0.1}", "0"),
        ("neighbors 1/e 65535", "18089/49171 9545/25946"),
        ("neighbors sqrt(3) 200 100", "71/41 97/56"),
        ("neighbors -pi 10", "-22/7 -25/8"),
        ("mediant -1/2 2/6", "0/1"),
        ("bound 0.7 0.9 20 10", "5/132"),
        ("bound 3 7/2 20 30", "1/16"),
        ("bound -3/5 -2/5 10", "1/32"),
        ("bound e pi 100", "1/200"),
    ],
)
def test_results(run, command, result):
    assert run(f"farey {command}") == result


def test_the_bound_is_never_under_the_worst_error():
    rng = random.Random(3)
    for kmax, hmax in itertools.product([1, 2, 3, 5, 8, 13], [None, 1, 2, 3, 5, 8, 13, 30]):
        terms = formable(kmax, hmax or 3 * kmax)
        for _ in range(60):
            lo, hi = random_interval(rng, hmax or 3)
            bound = error_bound(lo, hi, mpz(kmax), hmax and mpz(hmax))
            assert bound >= worst_error(terms, lo, hi), (lo, hi, kmax, hmax)


def test_the_bound_is_the_books_within_each_case():
    for kmax, hmax in [(7, 4), (5, 9), (6, 6)]:
        corner = mpq(hmax, kmax)
        terms = [each for each in formable(kmax, hmax) if each >= 0]
        for lo, hi in itertools.combinations(terms, 2):
            least = min(each.denominator for each in terms if lo <= each <= hi)
            n = hmax // hi
            if hi <= corner:
                book = mpq(1, 2 * kmax if least == 1 else 2 * least * max(least, kmax - least))
            elif lo >= corner and hi < 1:
                book = mpq(hmax, 2 * (n * n + n))
            elif hi > 1:
                book = mpq(1, 2 * n)
            else:
                continue
            assert error_bound(lo, hi, mpz(kmax), mpz(hmax)) == book


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("series 1e9", "digits"),
        ("series 1 1e30", "digits"),
        ("series 3 -from 0.6 -to 0.2", "empty"),
        ("series 10 -from 0.3...", "decide"),
        ("count 1e13", "out of reach"),
        ("count 0", "at least 1"),
        ("neighbors 3 5 3", "no right neighbour"),
        ("neighbors {3.1416 +/- 0.00005} 255", "decide"),
        ("simplest 2 1", "greater"),
        ("simplest sqrt(2) sqrt(2)", "irrational"),
        ("simplest pi pi", "decide"),
        ("simplest 0.5... 0.7", "decide whether 1/2"),
        ("order 3.142", "exactly"),
        ("bound 1 0 10", "greater"),
        ("bound 0 11 10 10", "beyond hmax"),
    ],
)
def test_refusals(run, command, message):
    with pytest.raises(IjuError, match=message):
        run(f"farey {command}")


def test_a_window_is_counted_as_it_is_listed(run):
    rng = random.Random(5)
    for _ in range(300):
        low, high = sorted(Fraction(rng.randint(-90, 90), rng.randint(20, 70)) for _ in "ab")
        order = rng.randint(1, 45)
        inside = {
            Fraction(h, k)
            for k in range(1, order + 1)
            for h in range(math.ceil(low * k), math.floor(high * k) + 1)
        }
        assert run(f"farey count {order} -from {low} -to {high}") == str(len(inside))
    window = "900 -from sqrt(2) -to pi/2"
    assert run(f"farey count {window}") == run(f"llength [farey series {window}]")
    assert run("farey count 1e6 -from -1 -to 1") == str(2 * farey_length(10**6) - 1)


def test_a_long_series_is_printed_as_its_text(run, capfd):
    session = Session()
    session.run_entry("farey series 300", "test")
    session.close()
    assert capfd.readouterr().out == run("join [farey series 300]") + "\n"
