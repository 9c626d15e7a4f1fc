"""Integer verbs against Python's own arithmetic, and printing against reading."""

import math
from fractions import Fraction

import pytest
from gmpy2 import mpq, mpz
from hypothesis import given
from hypothesis import strategies as st

from ijuconsole import IjuError, cf_terms, cf_value, digits
from ijuconsole.core import integers, primes, radix, rationals
from ijuconsole.core.notation.brackets import bracket_form
from ijuconsole.core.notation.reader import read_integer, read_rational, read_real
from ijuconsole.core.plumbing import work
from ijuconsole.core.reals.decide import enclose
from ijuconsole.core.repeating import repeating_decimal

fractions = st.fractions(max_denominator=3000)


@given(st.integers())
def test_integer_spellings(n):
    for spelling in (f"{n:,}", f"{n:_}", f"{n:,}".replace(",", "\u202f"), hex(n), oct(n), bin(n)):
        assert read_integer(spelling) == n
    assert read_integer(f" {n}0e-1 ".replace("-", "−")) == n


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_decimal_and_hexadecimal_fractions_are_exact(x):
    assert read_rational(x.hex()) == Fraction(x)
    assert read_rational(repr(x)) == Fraction(repr(x))


@given(st.integers(), st.integers(0, 3000), st.integers(0, 3000), st.integers(-2500, 2500))
def test_a_long_decimal_is_reduced_without_a_gcd(n, twos, fives, exponent):
    mantissa = n * 2**twos * 5**fives
    expected = mantissa * Fraction(10) ** exponent
    found = rationals.from_decimal(mpz(mantissa), mpz(exponent))
    assert found.as_integer_ratio() == expected.as_integer_ratio()


@given(fractions)
def test_repeating_decimals_are_those_of_long_division(x):
    whole, remainder = divmod(abs(x.numerator), x.denominator)
    seen, tail = {}, ""
    while remainder and remainder not in seen:
        seen[remainder] = len(tail)
        digit, remainder = divmod(10 * remainder, x.denominator)
        tail += str(digit)
    if remainder:
        tail = f"{tail[: seen[remainder]]}({tail[seen[remainder] :]})"
    assert repeating_decimal(mpq(x)) == f"{'-' * (x < 0)}{whole}.{tail}".rstrip(".")


@given(fractions, st.integers(-40, 40), st.integers(1, 25))
def test_what_is_printed_reads_back(x, exponent, count):
    assert read_rational(repeating_decimal(mpq(x))) == x
    assert read_rational(bracket_form(cf_terms(x))) == x == cf_value(cf_terms(x))
    scaled = x * Fraction(10) ** exponent
    shown = digits(scaled, count)
    assert enclose(read_real(shown), 0).holds(mpq(scaled))
    assert digits(shown, count) == shown


@given(st.integers(), st.integers().filter(bool))
def test_division_cuts_toward_zero(a, b):
    quotient = math.trunc(Fraction(a, b))
    assert integers.divide(mpz(a), mpz(b)) == (quotient, a - quotient * b)


@given(st.integers(-30, 60), st.integers(0, 40))
def test_binomials_are_falling_powers(n, k):
    assert integers.binomial(mpz(n), mpz(k)) * math.factorial(k) == math.prod(
        range(n - k + 1, n + 1)
    )


@given(st.integers(-50, 50))
def test_fibonacci_numbers_follow_their_rule(n):
    before, middle, after = (integers.fibonacci(mpz(n + step)) for step in range(3))
    assert before + middle == after


@given(st.integers(-(2**15), 2**16 - 1), st.integers(2, 36))
def test_bases_read_back(n, base):
    assert int(radix.digits_in_base(mpz(n), base), base) == n
    assert int(radix.word_in_base(mpz(n), base, 16), base) == n % 2**16


def test_primality_agrees_with_trial_division():
    for n in [*range(-5, 1200), *range(1_018_000, 1_018_200)]:
        expected = n > 1 and all(n % d for d in range(2, math.isqrt(max(n, 0)) + 1))
        assert primes.is_prime(mpz(n)) == expected


def test_lucas_lehmer_agrees_with_the_probable_prime_test():
    for exponent in range(60, 620):
        n = mpz(2) ** exponent - 1
        assert primes.is_prime(n) == primes.is_probable_prime(n)


@given(st.integers(-(10**24), 10**24).filter(bool))
def test_factors_multiply_back(n):
    found = primes.factors(mpz(n))
    assert math.prod(prime**exponent for prime, exponent in found) == n
    assert all(prime == -1 or primes.is_prime(prime) for prime, _ in found)


def test_a_product_loop_converts_its_number_once(run, monkeypatch):
    converted = []
    convert = radix.decimal_digits
    monkeypatch.setattr(radix, "decimal_digits", lambda n: converted.append(n) or convert(n))
    text = run("set x 1; for {set i 1} {$i <= 20000} {incr i} {set x [intmul $x $i]}; set x")
    assert mpz(text) == math.factorial(20000)
    assert len(converted) == 1


@pytest.mark.parametrize(
    "compute",
    [
        lambda: integers.factorial(mpz(20_000_000)),
        lambda: integers.integer_power(mpz(3), mpz(10**8)),
        lambda: primes.factors(mpz(10**70 + 1)),
        lambda: read_integer("1e100000000"),
        lambda: digits("pi", 10**7),
        lambda: cf_terms("sqrt(10^60+7)", 10**7),
    ],
)
def test_long_work_is_announced_before_it_starts(monkeypatch, compute):
    monkeypatch.setattr(work.state, "restartable", True)
    with pytest.raises(work.LongWork):
        compute()


@pytest.mark.parametrize(
    "word", ["1" * 50 + "x" * 10**5, "(" * 10**5, "9," * 10**5, "[" * 10**5], ids=len
)
def test_a_message_quotes_only_a_short_piece(word):
    with pytest.raises(IjuError) as caught:
        read_real(word)
    assert len(str(caught.value)) < 300
