"""The certain terms of any number."""

from collections.abc import Callable, Iterator

from ..errors import Undecided, excerpt
from ..euclid import common_terms, expand
from ..interval import Interval
from ..plumbing.limits import as_size, check_digits
from ..reals.base import Number, Real, as_number
from ..reals.constants import CONSTANTS
from ..reals.decide import FIRST_BITS, enclosures, undecided
from ..reals.glance import glance
from ..reals.recognize import exact_form
from ..reals.surd import Surd
from .periods import find_period, leading_terms
from .sequences import RuleFraction, TermSequence

DEFAULT_COUNT = 20
# Lochs: a term of almost every number costs 3.424 bits. The margin spares a second attempt.
_BITS_PER_TERM = 3.44
_QUICK_PERIOD_SEARCH = 5_000
_SHORT_SURD_BITS = 600  # up to here, a surd's recurrence is faster than expanding its digits
_FEW_TERMS = 100
_ALL = 1 << 1000  # a count that no list reaches
_EULERS_RULE = TermSequence([2], ((1,), (2, 2), (1,)))  # e = [2;(1,2k,1)]

# The terms of some expansion with which all numbers of an interval begin; it may stop at the count.
SharedTerms = Callable[[Interval, int], list[int]]


def terms_of(x: Number, count: int | None = None) -> list[int]:
    """The first `count` terms of x, or all that a rational has if they are fewer.

    By default: all of a rational, all that are certain of a partly known number, else 20.
    """
    if not isinstance(x, Real):
        return expand(x.numerator, x.denominator, count)
    if count and (few := _few_terms(x, count)):
        return few
    if not isinstance(x := exact_form(x), Real):
        return terms_of(x, count)
    if count is None and x.partial:
        return _certain_terms(x, x.size + DEFAULT_COUNT, least=1)
    if count is None:
        return terms_of(x, DEFAULT_COUNT)
    if isinstance(x, Surd) and x.size < _SHORT_SURD_BITS:
        check_digits(as_size(count), "the terms")
        return leading_terms(x, int(count))
    return _sequence(x, count).take(count) if count else []


def other_terms(
    x: Number, count: int | None, shared: SharedTerms, default: int = DEFAULT_COUNT
) -> list[int]:
    """As `terms_of`, for another kind of expansion and an x that is in its exact form."""
    if not isinstance(x, Real):
        most = _ALL if count is None else count
        return shared(Interval(x, x), most)[:most]
    if count is None and x.partial:
        return _certain_terms(x, _ALL, 1, shared)
    count = default if count is None else count
    return _certain_terms(x, count, None, shared) if count else []


def sequence_of(x: Number, count: int) -> TermSequence:
    """A sequence that begins with `count` terms of x; periodic if that is quickly seen."""
    if not isinstance(x, Real):
        return TermSequence(expand(x.numerator, x.denominator, count))
    if few := _few_terms(x, count):
        return TermSequence(few, open_ended=True)
    return _sequence(exact_form(x), count)


def _few_terms(x: Real, count: int) -> list[int] | None:
    """`count` terms of a real, if they are few, and a surd's recurrence or a glance has them."""
    if count > _FEW_TERMS or x.partial or x.known is not None:
        return None
    if isinstance(x, Surd):
        return leading_terms(x, int(count)) if x.size < _SHORT_SURD_BITS else None
    if x == CONSTANTS["e"]:
        return None
    return _glanced_terms(x, count, 4 * int(count)) or _glanced_terms(
        x, count, 16 * int(count) + 64
    )


def _glanced_terms(x: Real, count: int, bits: int) -> list[int] | None:
    if (near := glance(x, bits)) is None:
        return None
    top, bottom, slack = near
    a, b, c, d = top - slack, bottom, top + slack, bottom
    terms = []
    for _ in range(count):
        terms.append(term := a // b)
        a, b, c, d = b, a - term * b, d, c - term * d
        if not (b and 0 < d < c):
            return None
    return terms


def _sequence(x: Number, count: int, least: int | None = None) -> TermSequence:
    """As `sequence_of`, for an x that is already in its exact form."""
    if not isinstance(x, Real):
        return TermSequence(expand(x.numerator, x.denominator, count))
    return _rule_of(x, count) or TermSequence(_certain_terms(x, count, least))


def _rule_of(x: Number, count: int) -> TermSequence | None:
    if isinstance(x, RuleFraction):
        return x.sequence
    if x == CONSTANTS["e"]:
        return _EULERS_RULE
    if isinstance(x, Surd):
        return find_period(x, max(_QUICK_PERIOD_SEARCH, count // 20) if count > 100 else 100)
    return None


def _certain_terms(
    x: Real, count: int, least: int | None = None, shared: SharedTerms | None = None
) -> list[int]:
    """Raise the precision until `count` terms are certain; if it stops helping, `least` will do."""
    if not x.partial:
        check_digits(as_size(count) * 1.1, "the terms")
    terms: list[int] = []
    best: Interval | None = None
    bits = int((min(count, x.size) if x.partial else count) * _BITS_PER_TERM) + FIRST_BITS
    while True:
        known = len(terms)
        for best in enclosures(x, bits):
            terms = shared(best, count) if shared else common_terms(best)
            if best.is_point or len(terms) >= count:
                return terms[: min(count, len(terms))]
            if len(terms) > known and not x.partial:
                break
        else:
            if least is not None and len(terms) >= least:
                return terms
            raise _undecided_term(x, terms, best, is_regular=shared is None)
        # The terms are longer than is usual, so go by their rate so far.
        bits = max(bits, best.accuracy())
        bits = int(bits * min(4, 1.1 * count / len(terms))) + FIRST_BITS


def _undecided_term(
    x: Real, terms: list[int], best: Interval | None, is_regular: bool
) -> Undecided:
    if not terms:
        return undecided("even the first term", x, best, "the number")
    shown = ""
    if all(term.bit_length() < 200 for term in terms[:12]):
        first, *rest = *map(str, terms[:12]), "..."
        text = f"[{first};{','.join(rest)}]" if is_regular else " ".join([first, *rest])
        shown = f" ({excerpt(text)})"
    certain = "1 term is" if len(terms) == 1 else f"{len(terms):,} terms are"
    return undecided(f"term {len(terms):,}; only {certain} certain{shown}", x, None)


def iter_terms(x: Number) -> Iterator[int]:
    """The terms of x on demand. It raises Undecided where certainty ends."""
    x = exact_form(as_number(x))
    given = 0
    while True:
        count = 4 * given + 16
        terms = _sequence(x, count, least=given + 1).take(count)
        if len(terms) == given:
            return
        yield from terms[given:]
        given = len(terms)
