"""Primes, divisors and residues."""

from typing import Annotated

import gmpy2

from ijuconsole.core import modular, primes
from ijuconsole.core.errors import IjuError
from ijuconsole.core.plumbing import work
from ijuconsole.core.plumbing.limits import DIGITS_PER_BIT
from ijuconsole.registry import verb
from ijuconsole.values import Value
from ijuconsole.values.rendering import Columns

from .arguments import Int, PositiveInt, read_integer
from .number_lists import number_list


def _read_congruences(words: list[Value]) -> list[int]:
    numbers = [each if type(each) is int else read_integer(each) for each in words]
    if len(numbers) % 2:
        raise IjuError("expected a modulus after each residue")
    if numbers and min(numbers[1::2]) < 1:
        raise IjuError("a modulus must be at least 1")
    return numbers


Congruences = Annotated[list[int], number_list(_read_congruences, "LIST")]


@verb("intnextprime")
def intnextprime(n: Int) -> Value:
    """The least prime greater than N. It is proved prime, as by intisprime.

    % intnextprime 10^20
    100000000000000000039
    """
    return modular.neighbouring_prime(n, upward=True)


@verb("intprevprime")
def intprevprime(n: Int) -> Value:
    """The greatest prime less than N. It is proved prime, as by intisprime.

    % intprevprime 100
    97
    """
    if n <= 2:
        raise IjuError("there is no prime less than 2")
    return modular.neighbouring_prime(n, upward=False)


@verb("inttotient")
def inttotient(n: PositiveInt) -> Value:
    """Euler's totient: how many of 1 to N have no factor in common with N.

    % inttotient 360
    96
    """
    return modular.totient(n)


@verb("intdivisors")
def intdivisors(n: Int) -> Value:
    """The positive divisors of N, in rising order.

    % intdivisors 28
    1 2 4 7 14 28
    """
    return modular.divisors(n)


@verb("intjacobi")
def intjacobi(a: Int, n: PositiveInt) -> Value:
    """The Jacobi symbol (A/N), for an odd N. For a prime N it is Legendre's.

    % intjacobi 1001 9907
    -1
    """
    if not n & 1:
        raise IjuError("argument N: the Jacobi symbol needs an odd N")
    if n.bit_length() > 100_000:
        work.expect(n.bit_length() * DIGITS_PER_BIT * work.GCD)
    return gmpy2.jacobi(a, n)


@verb("introot")
def introot(n: Int, k: PositiveInt) -> Value:
    """The floor of the Kth root of N. A negative N needs an odd K.

    % introot 1000 4
    5
    """
    if n < 0 and not k & 1:
        raise IjuError("an even root of a negative number is not real")
    bits = n.bit_length()
    if bits > 100_000:
        work.expect(bits * DIGITS_PER_BIT * work.CONVERT)
    # All roots beyond the length of N have one floor, and GMP takes only a short K.
    root, is_exact = gmpy2.iroot(abs(n), k if k <= bits else bits + 1)
    return root if n >= 0 else -root - (not is_exact)


@verb("intorder")
def intorder(a: Int, m: PositiveInt) -> Value:
    """The multiplicative order of A modulo M: the least k > 0 for which A^k leaves 1.

    % intorder 10 49
    42
    """
    return modular.order(a, m)


@verb("intsqrtmod")
def intsqrtmod(a: Int, m: PositiveInt) -> Value:
    """Every square root of A modulo M, in rising order. The list is empty if there is none.

    % intsqrtmod 4 15
    2 7 8 13
    """
    return modular.square_roots(a, primes.factors(m))


@verb("intcrt", usage="{R M R M ...}")
def intcrt(list_: Congruences) -> Annotated[Value, Columns("residue modulus")]:
    """The residue and the modulus of the numbers that leave each R modulo its M.

    This is the Chinese remainder theorem, but the moduli need not be coprime.

    % intcrt {2 3 3 5 2 7}
    23 105
    % intcrt {1 4 3 6}
    9 12
    """
    return modular.chinese(list_)
