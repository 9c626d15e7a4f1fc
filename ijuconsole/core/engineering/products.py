"""Products of integer factors, each picked from its own choices, and their quotients near X."""

import heapq
import math
from bisect import bisect_left
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile

from gmpy2 import mpq, mpz

from .. import primes
from ..farey import neighbors

Choices = Sequence[int]  # ascending: a tuple or a range; those of a factor are positive
Factors = tuple[Choices, ...]
# (distance from X, P/Q, Q): the quotient of two products, in the order of the results.
Quotient = tuple[mpq, mpq, int]
Window = tuple[mpq, mpq]
Multiples = tuple[int, int]  # the `common_multiple` of each side

_TABLE_LIMIT = 200_000  # multiplications spent on listing the products of one side
_MERGE_LIMIT = 20_000  # products of the shorter side, past which the Farey series is quicker
_FEW = 16  # products, which are merged in no time
_SCAN_LIMIT = 3000  # choices tried as divisors, past which factoring is quicker
_STRIDE = 100  # fractions passed over in silence


def terms_of(fraction: mpq) -> tuple[int, int]:
    """Not by `as_integer_ratio`, which in gmpy2 2.3.2 leaks them."""
    return int(fraction.numerator), int(fraction.denominator)


def size(choices: Choices) -> int:
    """Like `len`, which fails on a long range."""
    try:
        return len(choices)
    except OverflowError:
        return (choices[-1] - choices[0]) // (choices[1] - choices[0]) + 1


def volume(box: Sequence[Choices]) -> int:
    return math.prod(map(size, box))


def corner(box: Sequence[Choices]) -> tuple[int, ...]:
    return tuple([choices[0] for choices in box])


def free(box: Sequence[Choices], places: Iterable[int]) -> list[int]:
    """Those of the places that have more than one choice."""
    return [place for place in places if size(box[place]) > 1]


def count_below(choices: Choices, value: int) -> int:
    if isinstance(choices, range):
        return min(max(-((choices.start - value) // choices.step), 0), size(choices))
    return bisect_left(choices, value)


def least(factors: Factors) -> int:
    return math.prod([choices[0] for choices in factors])


def greatest(factors: Factors) -> int:
    return math.prod([choices[-1] for choices in factors])


def possible_products(factors: Factors) -> Choices:
    """The distinct products; or, if there are too many to list, every integer in their span."""
    if len(factors) == 1:
        return factors[0]
    products = {1}
    for choices in sorted(factors, key=size):
        if len(products) * size(choices) > _TABLE_LIMIT:
            return range(least(factors), greatest(factors) + 1)
        products = {product * choice for product in products for choice in choices}
    return sorted(products)


def common_multiple(factors: Factors) -> int:
    """A number that every product divides, as a quick test; 0 where it would be too long."""
    if any(choices[-1] > _SCAN_LIMIT for choices in factors):
        return 0
    return math.prod(map(_least_multiple, factors))


@lru_cache(maxsize=256)
def _least_multiple(choices: Choices) -> int:
    return math.lcm(*choices)


def factorizations(
    product: int, factors: Factors, ascending: bool = False, smallest: int = 1
) -> Iterator[tuple[int, ...]]:
    """Every way to pick the factors so that they give `product`, in lexicographic order."""
    if not factors:
        yield from [()] * (product == 1)
        return
    choices, rest = factors[0], factors[1:]
    if not rest:
        if smallest <= product <= choices[-1] and choices[count_below(choices, product)] == product:
            yield (product,)
        return
    start = count_below(choices, max(smallest, -(-product // greatest(rest))))
    stop = count_below(choices, product // least(rest) + 1)
    for choice in _divisors_among(choices[start:stop], product):
        for others in factorizations(
            product // choice, rest, ascending, choice if ascending else 1
        ):
            yield (choice, *others)


def _divisors_among(choices: Choices, product: int) -> list[int]:
    if size(choices) <= _SCAN_LIMIT or not isinstance(choices, range):
        return [choice for choice in choices if product % choice == 0]
    divisors = [1]
    for prime, exponent in primes.factors(mpz(product)):
        powers = [int(prime) ** i for i in range(exponent + 1)]
        divisors = [d * power for d in divisors for power in powers if d * power < choices.stop]
    return sorted(divisor for divisor in divisors if divisor in choices)


def within(tops: Choices, bottoms: Choices, window: Window) -> tuple[Choices, Choices]:
    """Both, without the ends that can make no quotient in the window."""

    def cut(choices: Choices, low: mpq, high: mpq) -> Choices:
        return choices[
            count_below(choices, -int(-low // 1)) : count_below(choices, int(high // 1) + 1)
        ]

    low, high = window
    return cut(tops, low * bottoms[0], high * bottoms[-1]), cut(
        bottoms, tops[0] / high, tops[-1] / low
    )


def setup_cost(tops: Choices, bottoms: Choices) -> int:
    """About how many steps `quotients_near` takes before its first result."""
    return min(size(tops), size(bottoms), _MERGE_LIMIT)


def _are_full(*sides: Choices) -> bool:
    """Whether each side has so many of the integers up to its last that most fractions occur."""
    return all(size(side) > max(_FEW, side[-1] // 2) for side in sides)


def quotients_near(
    x: mpq,
    tops: Choices,
    bottoms: Choices,
    window: Window,
    multiples: Multiples,
    done: Container[mpq],
) -> Iterator[Quotient | None]:
    """Every P/Q in the window with P in `tops` and Q in `bottoms`, in order.

    Other quotients may come among them, and a None for each step that finds nothing. Once the
    caller has put a value in `done`, it is not given again.
    """
    is_long = min(size(tops), size(bottoms)) > _MERGE_LIMIT and range in (type(tops), type(bottoms))
    if is_long or _are_full(tops, bottoms):
        return _by_farey_series(x, tops, bottoms, window, multiples, done)
    return (each for each in _by_merging(x, tops, bottoms, window) if each[1] not in done)


def nearest_within(x: mpq, window: Window) -> mpq:
    return min(max(window[0], x), window[1])


def _by_merging(x: mpq, tops: Choices, bottoms: Choices, window: Window) -> Iterator[Quotient]:
    """Each member of the shorter side walks the longer one, both ways from where X falls."""
    fixed_top = size(tops) < size(bottoms)
    fixed, walked = (tops, bottoms) if fixed_top else (bottoms, tops)
    length = size(walked)
    low, high = window
    cursors: list[tuple[mpq, mpq, int, int, int, int]] = []

    def advance(member: int, index: int, step: int) -> None:
        if 0 <= index < length:
            top, bottom = (member, walked[index]) if fixed_top else (walked[index], member)
            if low <= (value := mpq(top, bottom)) <= high:
                heapq.heappush(cursors, (abs(value - x), value, bottom, member, index, step))

    start = nearest_within(x, window)
    p, q = terms_of(1 / start if fixed_top else start)
    # In a narrow window, most members make no quotient with any integer.
    (a, b), (c, d) = map(terms_of, (1 / high, 1 / low) if fixed_top else window)
    for member in [each for each in fixed if -(-each * a // b) <= each * c // d]:
        split = count_below(walked, -(-member * p // q))
        advance(member, split - 1, -1)
        advance(member, split, 1)
    while cursors:
        distance, value, bottom, member, index, step = heapq.heappop(cursors)
        yield distance, value, bottom
        advance(member, index + step, step)


def _by_farey_series(
    x: mpq,
    tops: Choices,
    bottoms: Choices,
    window: Window,
    multiples: Multiples,
    done: Container[mpq],
) -> Iterator[Quotient | None]:
    """Each formable fraction outward from X, with its multiples that lie in both sides' spans."""
    hmax, kmax = tops[-1], bottoms[-1]
    for value in fractions_near(x, kmax, hmax, window, multiples):
        yield None
        h, k = terms_of(value)
        first = max(-(-tops[0] // h), -(-bottoms[0] // k))
        for multiple in range(first, min(hmax // h, kmax // k) + 1):
            yield abs(value - x), value, multiple * k
            if value in done:
                break


def fractions_near(
    x: mpq, kmax: int, hmax: int, window: Window, multiples: Multiples = (0, 0)
) -> Iterator[mpq]:
    """The formable fractions in a window that lies in (0, hmax], the closest to X first.

    Most of those whose terms do not divide the two multiples are left out.
    """
    left, exact, right = neighbors.locate(nearest_within(x, window), kmax, hmax)

    def onward(behind: mpq | None, first: mpq | None) -> Iterator[mpq]:
        if first is None or behind is None:
            return iter(())
        walk = _sifted_walk(behind, first, kmax, hmax, multiples)
        return takewhile(lambda value: window[0] <= value <= window[1], walk)

    middle = [] if exact is None else [exact]
    down, up = onward(exact or right, left), onward(exact or left, right)
    return heapq.merge(middle, down, up, key=lambda value: (abs(value - x), value))


def _sifted_walk(
    behind: mpq, first: mpq, kmax: int, hmax: int, multiples: Multiples
) -> Iterator[mpq]:
    """`neighbors.walk` over positive fractions, in plain integers: a search may pass 10^8 of them.

    One in `_STRIDE` is given in any case, so that the caller sees how far the walk has come.
    """
    h0, k0, h, k = *terms_of(behind), *terms_of(first)
    above, below = multiples
    while h > 0 and k > 0:
        yield mpq(h, k)
        for _ in range(_STRIDE):
            times, most = (kmax + k0) // k, (hmax + h0) // h
            if most < times:
                times = most
            h0, h = h, times * h - h0
            k0, k = k, times * k - k0
            if h <= 0 or k <= 0 or not (below % k or above % h):
                break
