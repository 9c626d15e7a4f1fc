"""Verbs on integers."""

from typing import Annotated

from ijuconsole.core import integers, primes, radix
from ijuconsole.registry import verb
from ijuconsole.values import Value, to_text
from ijuconsole.values.rendering import Columns

from .arguments import Base, Int, Natural, NaturalInt, PositiveInt
from .words import Flag, Word

OVERFLOW_FLAGS = (
    "GMP_INTS_EF_INTOVF_POS",
    "GMP_INTS_EF_INTOVF_NEG",
    "GMP_INTS_EF_INTOVF_TAINT_POS",
    "GMP_INTS_EF_INTOVF_TAINT_NEG",
)


@verb("intadd")
def intadd(a: Int, b: Int) -> Value:
    """The sum of two integers.

    % intadd 2^64 -1
    18446744073709551615
    """
    return integers.add(a, b)


@verb("intsub")
def intsub(a: Int, b: Int) -> Value:
    """The difference A - B.

    % intsub 1,000,000 0xFF
    999745
    """
    return integers.add(a, -b)


@verb("intmul", short=("mul", "multiply", "times"))
def intmul(a: Int, b: Int) -> Value:
    """The product of two integers.

    % intmul 218643832695416243621 13254215384521848
    2897952451042407009289387641365131608
    """
    return integers.multiply(a, b)


@verb("intdiv", short=("div", "divide"))
def intdiv(a: Int, b: Int) -> Value:
    """The quotient A / B, cut toward zero.

    % intdiv -7 2
    -3
    """
    return integers.divide(a, b)[0]


@verb("intmod", short=("mod",))
def intmod(a: Int, b: Int) -> Value:
    """The remainder of A / B, with the sign of A.

    % intmod -7 2
    -1
    """
    return integers.remainder(a, b)


@verb("intgcd", short=("gcd",))
def intgcd(a: Int, b: Int) -> Value:
    """The greatest common divisor.

    % intgcd 1736651 26023
    53
    """
    return integers.gcd(a, b)


@verb("intlcm", short=("lcm",))
def intlcm(a: Int, b: Int) -> Value:
    """The least common multiple.

    % intlcm 4 6
    12
    """
    return integers.lcm(a, b)


@verb("intcmp", short=("cmp", "compare"))
def intcmp(a: Int, b: Int) -> Value:
    """Compare two integers: -1, 0 or 1 as A is less than, equal to or greater than B.

    % intcmp 2^100 10^30
    1
    """
    return (a > b) - (a < b)


@verb("intexp", short=("exp",))
def intexp(b: Int, e: NaturalInt) -> Value:
    """B to the power E; 0^0 is 1.

    % intexp 2 100
    1267650600228229401496703205376
    """
    return integers.integer_power(b, e)


@verb("intfac", short=("fac", "factorial"))
def intfac(n: Natural) -> Value:
    """The factorial of N.

    % intfac 25
    15511210043330985984000000
    """
    return integers.factorial(n)


@verb("intfib")
def intfib(n: Int) -> Value:
    """The Nth Fibonacci number; the 0th is 0.

    % intfib 100
    354224848179261915075
    """
    return integers.fibonacci(n)


@verb("intsqrt")
def intsqrt(n: NaturalInt) -> Value:
    """The integer part of the square root of N.

    % intsqrt 2e20
    14142135623
    """
    return integers.square_root(n)


@verb("intpowmod")
def intpowmod(b: Int, e: Int, m: PositiveInt) -> Value:
    """B to the power E modulo M. A negative E takes the inverse.

    % intpowmod 3 1e20 1000000007
    139421235
    """
    return integers.power_modulo(b, e, m)


@verb("intinvmod")
def intinvmod(a: Int, m: PositiveInt) -> Value:
    """The inverse of A modulo M.

    % intinvmod 17 3120
    2753
    """
    return integers.inverse_modulo(a, m)


@verb("intxgcd")
def intxgcd(a: Int, b: Int) -> Annotated[Value, Columns("g s t")]:
    """The extended gcd: g, s and t with g = s*A + t*B.

    % intxgcd 240 46
    2 -9 47
    """
    return list(integers.extended_gcd(a, b))


@verb("intbinom")
def intbinom(n: Int, k: Int) -> Value:
    """The binomial coefficient: N choose K.

    % intbinom 49 6
    13983816
    """
    return integers.binomial(n, k)


@verb("intisprime")
def intisprime(n: Int, *, probable: Flag = False) -> Value:
    """1 if N is prime, else 0. The answer is proved.

    Proving a prime takes seconds at 300 digits and minutes at 1,000. With -probable, 1 only means
    that N passes the Baillie-PSW test, which no composite number is known to pass.

    % intisprime 2^127-1
    1
    % intisprime 10^999+7 -probable
    1
    """
    return 1 if (primes.is_probable_prime(n) if probable else primes.is_prime(n)) else 0


@verb("intfactor")
def intfactor(n: Int) -> Annotated[Value, Columns("prime exponent")]:
    """The prime factors of N, each followed by its exponent.

    A negative N begins with -1 1. A product of two 40-digit primes takes many minutes.

    % intfactor 720
    2 4 3 2 5 1
    """
    return primes.flat_factors(n)


@verb("intbase")
def intbase(n: Int, base: Base, *, bits: PositiveInt | None = None) -> Value:
    """The digits of N in a base from 2 to 36.

    With -bits, N is shown as a two's complement word of that width. In the bases 2, 4, 8, 16 and
    32 the word is padded with zeros.

    % intbase 255 2
    11111111
    % intbase -2 16 -bits 16
    fffe
    """
    return radix.digits_in_base(n, base) if bits is None else radix.word_in_base(n, base, bits)


@verb("commanate")
def commanate(n: Int) -> Value:
    """An integer with commas between its thousands.

    % commanate 2^32
    4,294,967,296
    """
    if type(n) is int:
        return f"{n:,}"
    digits = to_text(abs(n))
    lead = len(digits) % 3 or 3
    groups = (digits[start : start + 3] for start in range(lead, len(digits), 3))
    return "-" * (n < 0) + ",".join([digits[:lead], *groups])


@verb("decommanate")
def decommanate(n: Int) -> Value:
    """An integer without its commas.

    % decommanate 4,294,967,296
    4294967296
    """
    return n


@verb("iseflag")
def iseflag(word: Word) -> Value:
    """1 to 4 for the four overflow flags of --classic, and 0 for any other word.

    % iseflag GMP_INTS_EF_INTOVF_NEG
    2
    % iseflag 12
    0
    """
    return OVERFLOW_FLAGS.index(word) + 1 if word in OVERFLOW_FLAGS else 0
