"""Pell's equation x^2 - D*y^2 = N.

A solution with coprime x and y generates an ideal [abs(N), z + sqrt(D)] with z^2 = D (mod N). So
each such ideal that is principal gives one class of solutions: its generator times the powers of
the fundamental unit (Lagrange).
"""

import heapq
import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby, islice, product

from gmpy2 import gcd, is_square, isqrt, jacobi

from .. import modular, primes
from ..errors import IjuError
from ..integers import log10
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits, is_small
from ..plumbing.settings import settings
from .cycle import LONG_BITS, Element, PrincipalCycle, times
from .periods import with_root

_PLAIN_STEPS = 1500  # past these, giant steps are faster
_LEAST_REACH = 1e9
_SECONDS_PER_CLASS = 1e-4

_cycle_of = lru_cache(maxsize=1)(PrincipalCycle)


def solutions(d: int, n: int, count: int) -> list[Element]:
    """The first `count` solutions in positive integers, or all if D is a square and has fewer."""
    if d.bit_length() > LONG_BITS:
        work.expect(d.bit_length() * DIGITS_PER_BIT * work.CONVERT * 100)
    if is_square(d):
        found = _for_square(isqrt(d), n, count)
        if not found:
            raise IjuError("D is a perfect square, and there is no solution in positive integers")
        return found
    if n in (1, -1):
        found = [] if n < 0 and _is_no_residue(n, d) else _units(d, n, count)
    else:
        found = [] if not n or _is_no_residue(n, d) else _general(d, n, count)
    if not found:
        raise IjuError("there is no solution in positive integers")
    if not is_small(2 * found[-1][0].bit_length()):
        check_digits(sum(map(log10, found[-1])))
    return found


def _is_no_residue(n: int, d: int) -> bool:
    """Whether N is quickly seen to be no x^2 - D*y^2, modulo 4 or modulo the odd part of D."""
    if (d % 4, n % 4) in ((0, 2), (0, 3), (1, 2), (3, 3)):
        return True
    return bool(jacobi(n, d // (d & -d)) < 0)


def _for_square(root: int, n: int, count: int) -> list[Element]:
    """N is the product of x - root*y and x + root*y."""
    if not root:
        if n > 0 and is_square(n):
            raise IjuError("D is the perfect square 0, so the equation says nothing of y")
        return []
    if not n:
        check_digits(as_size(count) * (log10(root) + 2 * log10(count) + 2))
        work.expect(as_size(count) * 2e-7)
        return [(root * y, y) for y in range(1, count + 1)]
    pairs = ((n // larger, larger) for larger in modular.divisors(n) if larger * larger > abs(n))
    found = [((a + b) // 2, (b - a) // (2 * root)) for a, b in pairs if (b - a) % (2 * root) == 0]
    return found[:count]


def _cycle(d: int) -> PrincipalCycle:
    return _cycle_of(d, max(_LEAST_REACH, 3.0 * settings.maxdigits))


def _fundamental_unit(d: int) -> tuple[Element, int]:
    """The least unit above 1, and its norm."""
    if found := _unit_by_symmetry(d):
        return found
    cycle = _cycle(d)
    if not cycle.is_closed:
        raise _out_of_reach(cycle.searched)
    x, y = cycle.generator((cycle.root, 1), cycle.regulator)
    return (abs(x), abs(y)), _sign_of_norm((x, y), d, 1)


def _unit_by_symmetry(d: int) -> tuple[Element, int] | None:
    """The period is a palindrome, and at its middle either P or Q repeats. None if it is long."""
    d, root = with_root(d)
    p, q, earlier_q, y, earlier_y = root, d - root * root, 1, 1, 0
    if q == 1:
        return (root, 1), -1
    for _ in range(_PLAIN_STEPS if d.bit_length() < LONG_BITS else 20):
        term = (p + root) // q
        next_p = term * q - p
        if next_p == p:
            x = p * y + q * earlier_y
            return ((x * x + d * y * y) // q, 2 * x * y // q), 1
        next_q = earlier_q + term * (p - next_p)
        y, earlier_y = term * y + earlier_y, y
        if next_q == q:
            x = next_p * (y * y - earlier_y * earlier_y) + 2 * q * y * earlier_y
            return (x, y * y + earlier_y * earlier_y), -1
        p, q, earlier_q = next_p, next_q, q
    return None


def _sign_of_norm(element: Element, d: int, size: int) -> int:
    """The sign of a norm that is size or -size. These differ modulo 2*size + 1."""
    modulus = 2 * size + 1
    x, y = element[0] % modulus, element[1] % modulus
    return 1 if (x * x - d * y * y) % modulus == size else -1


def _out_of_reach(distance: float) -> IjuError:
    digits = int(float(f"{distance * 0.9 / math.log(10):.1e}"))
    return IjuError(
        f"the answer is out of reach: the next solution, if any, has over {digits:,} digits",
        ("IJU", "LIMIT"),
    )


def _units(d: int, n: int, count: int) -> list[Element]:
    unit, norm = _fundamental_unit(d)
    if norm == n and count == 1:
        return [unit]
    if norm > n:
        return []
    step = unit if norm > 0 else times(unit, unit, d)
    if count == 1:
        return [step]
    return _first(count, [unit if n < 0 else step], step, d)


def _general(d: int, n: int, count: int) -> list[Element]:
    """For an N other than 0, 1 and -1."""
    if not (ideals := list(_ideals(d, n))):
        return []
    cycle = _cycle(d)
    classes = list(_classes(cycle, ideals, abs(n)))
    if cycle.is_closed and not classes:
        return []
    # The other members lie at least half the regulator from sqrt(abs(N)), so may not be needed.
    safe = cycle.horizon / 2 - 1
    near = {
        (abs(x), abs(y))
        for (x, y), sign, offset in classes
        if x and y and sign * n > 0 and offset < safe
    }
    if len(near) >= count:
        return sorted(near)[:count]
    if not cycle.is_closed:
        raise _out_of_reach(safe)
    unit, norm = _fundamental_unit(d)
    step = unit if norm > 0 else times(unit, unit, d)
    starts = []
    for (x, y), sign, _ in classes:
        # The member and its conjugate, each with the sign that makes it a positive number.
        larger = abs(x), abs(y)
        smaller = sign * abs(x), -sign * abs(y)
        for start in (larger, smaller):
            if sign * n > 0:
                starts.append(start)
            elif norm < 0:
                starts.append(times(start, unit, d))
    return _first(count, list(set(starts)), step, d) if starts else []


def _ideals(d: int, n: int) -> Iterator[tuple[int, int, int]]:
    """Each common factor that x and y may have, with the P and Q of each ideal for the rest."""
    factors = primes.factors(abs(n))
    work.expect(
        as_size(math.prod(2 + exponent // 2 for _, exponent in factors)) * _SECONDS_PER_CLASS
    )
    for halves in product(*(range(exponent // 2 + 1) for _, exponent in factors)):
        rest = [(p, e - 2 * half) for (p, e), half in zip(factors, halves, strict=True)]
        q = math.prod(p**e for p, e in rest)
        common = isqrt(abs(n) // q)
        for p in modular.square_roots(d, [each for each in rest if each[1]]):
            if gcd(q, 2 * p, (p * p - d) // q) == 1:  # a principal ideal is invertible
                yield common, p, q


def _classes(
    cycle: PrincipalCycle, ideals: list[tuple[int, int, int]], n: int
) -> Iterator[tuple[Element, int, float]]:
    """Of each class with norm N or -N, the member whose size is nearest sqrt(abs(N)).

    With it come the sign of its norm, and how far apart the logarithms of those two sizes are.
    """
    d, is_closed = cycle.d, cycle.is_closed
    work.expect(len(ideals) * _SECONDS_PER_CLASS * (1 + min(cycle.horizon, 1e9) ** 0.5 / 30))
    for common, p, q in ideals:
        if is_closed and 2 * p > q:
            continue  # its conjugate has been tried
        reduced, (u, v) = next(cycle.onward((type(d)(p), type(d)(q))))
        distance = cycle.distance_of(reduced)
        if distance is None:
            continue
        offset = distance - cycle.log((u, v)) + math.log(int(q)) / 2
        if is_closed:
            turns = round(offset / cycle.regulator) * cycle.regulator
            distance, offset = distance - turns, offset - turns
        x, y = times(cycle.generator(reduced, distance), (u, -v), d)
        member = x // reduced[1] * common, y // reduced[1] * common
        yield member, _sign_of_norm(member, d, n), abs(offset)


def _first(count: int, starts: list[Element], step: Element, d: int) -> list[Element]:
    """The least `count` positive pairs among the starts times the powers of `step`."""
    rounds = as_size(count) / len(starts)
    digits = as_size(count) * (rounds * (log10(step[0]) + 0.3) + 2 * log10(starts[0][0]))
    if count > 1:
        check_digits(digits / 2 if rounds < 2 else digits)
        work.expect(digits * work.MULTIPLY + as_size(count) * 2e-6)

    def chain(element: Element) -> Iterator[Element]:
        while True:
            if element[0] > 0 and element[1] > 0:
                yield element
            element = times(element, step, d)

    distinct = (each for each, _ in groupby(heapq.merge(*map(chain, starts))))
    return list(islice(distinct, int(count)))
