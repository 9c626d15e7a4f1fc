"""Continued fractions: terms, values, convergents and periods."""

from typing import Annotated

from gmpy2 import mpq

from ijuconsole.core.cf import convergents, periods, statistics
from ijuconsole.core.cf.sequences import TermSequence
from ijuconsole.core.cf.terms import DEFAULT_COUNT, terms_of
from ijuconsole.core.errors import IjuError
from ijuconsole.core.notation.brackets import bracket_form
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.core.reals.base import Number, Real
from ijuconsole.core.reals.digits import format_real
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.core.reals.surd import Surd
from ijuconsole.registry import verb
from ijuconsole.values import Value
from ijuconsole.values.approximation import Approximation
from ijuconsole.verbs import Kind

from .arguments import (
    Fraction,
    Natural,
    Rational,
    at_least,
    read_sequence,
    read_terms_or_real,
)
from .words import Flag

_STATISTICS_DIGITS = 6
_TABULATED_TERMS = range(1, 11)


def _read_expansion(word: Value) -> TermSequence | Number:
    """Regular terms are kept as they are written, which spares evaluating and expanding them."""
    found = read_terms_or_real(word)
    return found.value() if isinstance(found, TermSequence) and not found.is_regular else found


Sequence = Annotated[TermSequence, Kind(read_sequence, "S")]
Expansion = Annotated[TermSequence | Number, Kind(_read_expansion, "X")]


@verb("cf terms")
def terms(x: Fraction, n: Natural | None = None) -> Value:
    """The terms of the continued fraction of X, each of them certain.

    N is a count: by default all the terms of a rational or partly known X, else 20. In every cf
    verb a list of integers is a continued fraction, so that results chain.

    % cf terms 67/29
    2 3 4 2
    % cf terms pi 5
    3 7 15 1 292
    % cf terms 3.14159265...
    3 7 15 1
    """
    return terms_of(x, n)


@verb("cf expand")
def expand(x: Expansion, n: Natural | None = None) -> Value:
    """The continued fraction of X in brackets; a quadratic surd shows its shortest period.

    With N, at most N terms are shown, and a period only if it ends within them.

    % cf expand sqrt(7)
    [2;(1,1,1,4)]
    % cf expand pi 5
    [3;7,15,1,292,...]
    """
    if n == 0:
        raise IjuError("argument N: the bracket form needs at least one term")
    if isinstance(x, TermSequence) and x.is_periodic and n is None:
        return bracket_form((short := x.shortest()).head, short.period)
    x = exact_form(x.value() if isinstance(x, TermSequence) else x)
    if isinstance(x, Surd):
        found = periods.period_of(x) if n is None else periods.find_period(x, n)
        if found is not None:
            return bracket_form(found.head, found.period)
    if isinstance(x, Real):
        return bracket_form(terms_of(x, n), open_ended=True)
    shown = terms_of(x, n and n + 1)
    return bracket_form(shown[:n], open_ended=n is not None and len(shown) > n)


@verb("cf value")
def value(s: Sequence) -> Value:
    """The value of a continued fraction: a rational, or a surd if it repeats.

    A fraction given by a rule, or in part, has its certain digits as its value.

    % cf value {2 3 4 2}
    67/29
    % cf value {[1;(1)]}
    (1+sqrt(5))/2
    """
    x = s.value()
    return x if isinstance(x, mpq) else str(x) if isinstance(x, Surd) else _digits(x)


def _digits(x: Number, count: int | None = None) -> str:
    return format_real(x, count or settings.digits)


@verb("cf normalize")
def normalize(s: Sequence) -> Value:
    """The canonical terms of a fraction that has zero or negative terms, or a last 1.

    An endless fraction comes back in brackets, as from cf expand.

    % cf normalize {0 0 4 3 0 2 1}
    4 6
    """
    if s.rule or s.open_ended:
        return expand(s if s.is_regular else s.value())
    return terms_of(s.value())


@verb("cf continuant")
def continuant(s: Sequence) -> Value:
    """The continuant K(x1, ..., xn) of a list of integers.

    % cf continuant {1 1 1 1 1}
    8
    """
    if s.rule or s.open_ended:
        raise IjuError("a continuant needs a finite list of terms")
    return convergents.sequence_product(s, len(s.head))[0]


@verb("cf convergents")
def all_convergents(x: Expansion, n: Natural | None = None) -> Value:
    """The first N convergents of X. N has the default that it has in cf terms.

    % cf convergents pi 4
    3/1 22/7 333/106 355/113
    """
    if not isinstance(x, TermSequence):
        return convergents.all_convergents(convergents.listed_terms(x, n))
    count = n if n is not None else DEFAULT_COUNT if x.rule else len(x.head)
    if not (x.rule or x.open_ended):
        count = min(count, len(x.head))
    convergents.check_convergents(count, listed=True)
    return convergents.all_convergents(convergents.first_terms(x, count))


@verb("cf convergent")
def convergent(x: Expansion, k: Natural) -> Value:
    """Convergent K of X; indices start at 0.

    It takes O(log K) matrix products if the terms repeat, and a product tree if not.

    % cf convergent pi 3
    355/113
    % cf convergent phi 99
    573147844013817084101/354224848179261915075
    """
    fraction = convergents.as_fraction(convergents.matrix_of(x, k + 1))
    return fraction if isinstance(x, TermSequence) else Approximation(fraction, x)


@verb("cf intermediates")
def intermediates(x: Expansion, k: Natural) -> Value:
    """The intermediate fractions strictly between convergents K-2 and K.

    % cf intermediates pi 1
    4/1 7/2 10/3 13/4 16/5 19/6
    """
    sequence = convergents.terms_for(x, k + 1)
    p, p1, q, q1 = convergents.sequence_product(sequence, k + 1)
    term = sequence.term(k)
    return convergents.intermediates((p1, p - term * p1, q1, q - term * q1), term)


@verb("cf bounds")
def bounds(x: Expansion, k: Natural) -> Value:
    """A lower and an upper bound on the error of convergent K.

    They are 1/(q_K*(q_K + q_K+1)) and 1/(q_K*q_K+1). A rational's last convergent has none.

    % cf bounds pi 1
    1/791 1/742
    """
    sequence = convergents.terms_for(x, k + 2)
    if not sequence.rule and not sequence.open_ended and len(sequence.head) == k + 1:
        return [mpq(0), mpq(0)]
    _, _, following, q = convergents.sequence_product(sequence, k + 2)
    return [mpq(1, q * (q + following)), mpq(1, q * following)]


@verb("cf general")
def general(a: Sequence, b: Sequence, k: Natural, *, all_: Flag = False) -> Value:
    """The fraction a0 + b1/(a1 + b2/(a2 + ... + bK/aK)), or with -all each of its convergents.

    A lists a0, a1, ... and B lists b1, b2, ...; either may end in a repeating group.

    % cf general {0 (2k-1)} {4 (k^2)} 6
    644/205
    % cf general {1 (2)} {(3)} 3 -all
    1/1 5/2 13/7 41/20
    """
    if all_:
        return convergents.general_convergents(a, b, k + 1)
    return convergents.as_fraction(convergents.sequence_product(a, k + 1, b), is_reduced=False)


@verb("cf recurrence")
def recurrence(p: Rational, q: Rational, x0: Rational, x1: Rational, n: Natural) -> Value:
    """Term N of x_n = P*x_(n-1) + Q*x_(n-2), in O(log N) products.

    % cf recurrence 1 1 0 1 50
    12586269025
    """
    x = convergents.recurrence(p, q, x0, x1, n)
    return x.numerator if x.denominator == 1 else x


@verb("cf pell")
def pell(d: Natural) -> Value:
    """The least positive x and y with x^2 - D*y^2 = 1 (Pell's equation).

    % cf pell 61
    1766319049 226153980
    """
    return list(periods.pell(d))


@verb("cf stats")
def stats(x: Fraction, n: Annotated[int, at_least(2)]) -> Value:
    """A dict of statistics on the first N terms of X, beside those of almost every number.

    The integer part is left out. The keys are terms (how many were counted), largest and at (its
    index), geometric_mean beside khinchin, growth (the nth root of the nth denominator) beside
    levy, and frequencies: for each term from 1 to 10, its share beside the Gauss-Kuzmin law's.

    % dict filter [cf stats pi 1000] key largest at geometric_mean khinchin
    largest 20776 at 431 geometric_mean 2.66531... khinchin 2.68545...
    """
    found = terms_of(x, n)
    if len(found) < 2:
        raise IjuError("an integer has no terms beyond its integer part")
    summary, count = statistics.statistics(found), len(found) - 1

    def short(number: Number) -> str:
        return _digits(number, _STATISTICS_DIGITS)

    return {
        "terms": count,
        "largest": summary.largest,
        "at": summary.largest_at,
        "geometric_mean": short(summary.geometric_mean),
        "khinchin": short(statistics.KHINCHIN),
        "growth": short(summary.growth),
        "levy": short(statistics.levy()),
        "frequencies": {
            str(term): [
                short(mpq(summary.counts[term], count)),
                short(statistics.gauss_kuzmin(term)),
            ]
            for term in _TABULATED_TERMS
        },
    }
