import math
import random
from fractions import Fraction

import pytest
from gmpy2 import mpq, mpz
from gp_peer import gp, needs_gp

from ijuconsole.core import modular, primes
from ijuconsole.core.errors import IjuError


def or_none(function, *arguments):
    try:
        return function(*arguments)
    except IjuError:
        return None


@pytest.mark.parametrize("m", [*range(1, 130), 243, 256, 360, 625, 1024])
def test_small_moduli_agree_with_brute_force(m):
    units = [a for a in range(1, m + 1) if math.gcd(a, m) == 1]
    assert modular.totient(mpz(m)) == len(units)
    assert modular.divisors(mpz(-m)) == [d for d in range(1, m + 1) if m % d == 0]
    for a in units:
        assert modular.order(mpz(a - m), mpz(m)) == next(
            k for k in range(1, m + 1) if pow(a, k, m) == 1 % m
        )
    roots = {}
    for x in range(m):
        roots.setdefault(x * x % m, []).append(x)
    bound = math.isqrt(m // 2)
    fractions = {}
    for k in (k for k in units if k <= bound):
        for h in range(-bound, bound + 1):
            fractions.setdefault(h * pow(k, -1, m) % m, set()).add(Fraction(h, k))
    for a in range(m):
        assert modular.square_roots(mpz(a - m), primes.factors(mpz(m))) == roots.get(a, [])
        assert or_none(modular.reconstruct, mpz(a), mpz(m)) in fractions.get(a, {None})


def test_congruences_agree_with_brute_force():
    rng = random.Random(1)
    for _ in range(400):
        pairs = [(rng.randint(-20, 20), rng.randint(1, 12)) for _ in range(rng.randint(0, 4))]
        modulus = math.lcm(*(m for _, m in pairs))
        fitting = [x for x in range(modulus) if all((x - r) % m == 0 for r, m in pairs)]
        found = or_none(modular.chinese, [mpz(each) for pair in pairs for each in pair])
        assert found == ([fitting[0], modulus] if fitting else None)


@pytest.mark.parametrize("bits", [100, 2100, 9000, 40_000])
def test_a_long_fraction_is_reconstructed(bits):
    rng = random.Random(bits)
    for _ in range(8):
        modulus = mpz(3) ** int(2 * bits / math.log2(3) + 4)
        h, k = rng.getrandbits(rng.choice([5, bits])), 3 * rng.getrandbits(bits - 2) + 1
        h *= rng.choice([1, -1])
        assert modular.reconstruct(h * pow(mpz(k), -1, modulus), modulus) == mpq(h, k)


@needs_gp
def test_large_numbers_agree_with_gp(run):
    rng = random.Random(2)
    ns = [rng.getrandbits(rng.randint(20, 80)) * 3**5 | 1 for _ in range(25)]
    twins = {
        "intnextprime $n": "nextprime(n+1)",
        "intprevprime $n": "precprime(n-1)",
        "inttotient $n": "eulerphi(n)",
        "lindex [intdivisors $n] end-1": "my(d=divisors(n));d[#d-1]",
        "intjacobi -1234567 $n": "kronecker(-1234567,n)",
        "introot $n 5": "sqrtnint(n,5)",
        "intorder 2 $n": "znorder(Mod(2,n))",
    }
    for ours, theirs in twins.items():
        found = [int(run(f"set n {n}; {ours}")) for n in ns]
        assert found == gp(f"apply(n->{theirs},{ns})"), ours


def test_square_roots_modulo_high_powers():
    modulus = 2**200 * 5**90 * (2**89 - 1)
    factors = [(2, 200), (5, 90), (2**89 - 1, 1)]
    square = (10**70 + 10) ** 2
    roots = modular.square_roots(square, factors)
    assert len(set(roots)) == 8 * 10 * 2 and 10**70 + 10 in roots
    assert all((root * root - square) % modulus == 0 for root in roots)


@pytest.mark.parametrize(
    ("command", "result"),
    [
        ('intcrt "$v^2 100 1/$half 3"', "209 300"),
        ('intcrt "$pair 1$two 5"', "2 15"),
        ('cf homographic "$v^2 0 0 1/$half" 3', "13 2"),
        ('polycf pade "1 $v^2 1" 1 0', "9*x+1"),
        ("identify $v^2", "guess: 9"),
    ],
)
def test_a_substituted_number_counts_as_a_whole_in_a_list(run, command, result):
    run("set v -3; set half 1/2; set two 2; set pair {2 3}")
    assert run(f"foreach turn [lrepeat 50 0] {{set r [{command}]}}; set r") == result
