"""Continued fractions: terms, values, convergents and periods."""

from typing import Annotated

from gmpy2 import mpq

from ijuconsole.core import modular
from ijuconsole.core.cf import convergents, general, periods, unit_fractions
from ijuconsole.core.cf.best import best_approximations
from ijuconsole.core.cf.general import Terms
from ijuconsole.core.cf.kinds import KINDS, terms_of_kind
from ijuconsole.core.cf.pell import solutions
from ijuconsole.core.cf.sequences import TermSequence
from ijuconsole.core.cf.terms import DEFAULT_COUNT, terms_of
from ijuconsole.core.errors import IjuError, Undecided
from ijuconsole.core.matrices import term_product
from ijuconsole.core.notation.brackets import bracket_form
from ijuconsole.core.reals.base import Number, Real
from ijuconsole.core.reals.digits import format_real
from ijuconsole.core.reals.recognize import exact_form
from ijuconsole.core.reals.surd import Surd
from ijuconsole.registry import verb
from ijuconsole.values import Value
from ijuconsole.values.approximation import Approximation
from ijuconsole.values.rendering import Columns

from .arguments import Fraction, Int, NaturalInt, PositiveInt, Rational, at_least
from .operands import result
from .term_lists import AnyExpansion, AnySequence, Expansion, NamedSequence, Shown, ShownExpansion
from .words import Flag, one_of

_STATISTICS_DIGITS = 6
_TABULATED_TERMS = range(1, 11)

ExpansionKind = Annotated[str, one_of("regular", *KINDS)]


@verb("cf terms", printed_unless="n")
def terms(x: Fraction, n: NaturalInt | None = None, *, kind: ExpansionKind = "regular") -> Value:
    """The terms of the continued fraction of X, each of them certain.

    N is a count: by default all the terms of a rational or partly known X, else 20. In every cf
    verb a list of integers is a continued fraction, so that results chain. With no N, a real
    result of another verb goes by the digits that it shows.

    With -kind nearest each term is the nearest integer (a half goes down), and may be negative.
    With -kind minus they are the terms of a0 - 1/(a1 - 1/(a2 - ...)).

    % cf terms 67/29
    2 3 4 2
    % cf terms pi 5
    3 7 15 1 292
    % cf terms 3.14159265...
    3 7 15 1
    % cf terms pi 6 -kind nearest
    3 7 16 -294 3 -4
    """
    return terms_of(x, n) if kind == "regular" else terms_of_kind(x, n, kind)


@verb("cf expand")
def expand(x: ShownExpansion, n: NaturalInt | None = None) -> Value:
    """The continued fraction of X in brackets; a quadratic surd shows its shortest period.

    With N, at most N terms are shown, and a period only if it ends within them. A surd whose
    period is out of reach shows its leading terms.

    % cf expand sqrt(7)
    [2;(1,1,1,4)]
    % cf expand pi 5
    [3;7,15,1,292,...]
    """
    if n == 0:
        raise IjuError("argument N: the bracket form needs at least one term")
    shown = x if isinstance(x, Shown) else None
    if isinstance(x, Shown):
        x = x.exact
    if isinstance(x, TermSequence) and x.is_periodic and n is None:
        return bracket_form((short := x.shortest()).head, short.period)
    x = exact_form(x.value() if isinstance(x, TermSequence) else x)
    if isinstance(x, Surd) and (found := periods.period_terms(x, n)):
        return bracket_form(*found)
    if isinstance(x, Real):
        if shown and n is None:
            return expand(shown.printed())
        return bracket_form(terms_of(x, n), open_ended=True)
    listed = terms_of(x, n and n + 1)
    return bracket_form(listed[:n], open_ended=n is not None and len(listed) > n)


@verb("cf period")
def period(x: Expansion) -> Value:
    """Two lists: the leading terms of a quadratic surd, and its shortest period.

    The integer part is always a leading term, as in cf expand. A rational has an empty period.

    % cf period sqrt(7)
    2 {1 1 1 4}
    """
    if isinstance(x, TermSequence) and x.is_periodic:
        return [(short := x.shortest()).head, short.period]
    x = exact_form(x.value() if isinstance(x, TermSequence) else x)
    if isinstance(x, Surd):
        return list(periods.whole_period(x))
    if not isinstance(x, Real):
        return [terms_of(x), []]
    if x.partial:
        raise Undecided("cannot decide on a period: X is known only in part")
    raise IjuError("only a quadratic surd has a period, and X is not known to be one")


@verb("cf value")
def value(s: AnySequence) -> Value:
    """The value of a continued fraction: a rational, or a surd if it repeats.

    The terms may be any real numbers. A fraction given by a rule, or in part, shows its certain
    digits.

    % cf value {2 3 4 2}
    67/29
    % cf value {[1;(1)]}
    (1+sqrt(5))/2
    % cf value {1 1/2 sqrt(2)}
    -1+2*sqrt(2)
    """
    x = _value_of(s) if isinstance(s, Terms) else s.value()
    return x if isinstance(x, mpq) else str(x) if isinstance(x, Surd) else result(x)


def _value_of(terms: Terms) -> Number:
    if terms.is_finite:
        return general.value(terms)
    from ijuconsole.core.analysis.numbers import fraction_limit

    return fraction_limit(terms.written(), Terms([], period=[mpq(1)]).written())


@verb("cf normalize")
def normalize(s: AnySequence) -> Value:
    """The canonical terms of a fraction that has zero, negative or other terms, or a last 1.

    An endless fraction comes back in brackets, as from cf expand.

    % cf normalize {0 0 4 3 0 2 1}
    4 6
    """
    if isinstance(s, Terms):
        x = _value_of(s)
        return expand(x) if isinstance(x, Real) else terms_of(x)
    if s.rule or s.open_ended:
        return expand(s if s.is_regular else s.value())
    return terms_of(s.value())


@verb("cf continuant")
def continuant(s: NamedSequence) -> Value:
    """The continuant K(x1, ..., xn) of a list of rationals, names or polynomials in names.

    Every name stands for itself, even e and pi.

    % cf continuant {1 1 1 1 1}
    8
    % cf continuant {a b c}
    a*b*c+a+c
    """
    if isinstance(s, list):
        from ijuconsole.core.poly.continuants import continuant_text

        return continuant_text(s)
    if isinstance(s, Terms) and s.is_finite:
        return result(general.continuant(s))
    if isinstance(s, Terms) or s.rule or s.open_ended:
        raise IjuError("a continuant needs a finite list of terms")
    return term_product(s.head)[0]


@verb("cf convergents", printed_unless="n")
def all_convergents(x: AnyExpansion, n: NaturalInt | None = None) -> Value:
    """The first N convergents of X. N has the default that it has in cf terms.

    X may be a list of rational terms. But {1 1/2} is a mixed number: write {[1;1/2]}.

    % cf convergents pi 4
    3/1 22/7 333/106 355/113
    % cf convergents {1 6 -1/2 4}
    1/1 7/6 5/4 3/2
    """
    if isinstance(x, Terms):
        most = len(x.head) if x.is_finite else DEFAULT_COUNT if n is None else n
        return general.all_convergents(x, None, most if n is None else min(n, most))
    if not isinstance(x, TermSequence):
        return convergents.all_convergents(convergents.listed_terms(x, n))
    count = n if n is not None else DEFAULT_COUNT if x.rule else len(x.head)
    if not (x.rule or x.open_ended):
        count = min(count, len(x.head))
    convergents.check_convergents(count, listed=True)
    return convergents.all_convergents(convergents.first_terms(x, count))


@verb("cf convergent")
def convergent(x: AnyExpansion, k: NaturalInt) -> Value:
    """Convergent K of X; indices start at 0.

    It takes O(log K) matrix products if the terms repeat, and a product tree if not.

    % cf convergent pi 3
    355/113
    % cf convergent phi 99
    573147844013817084101/354224848179261915075
    """
    if isinstance(x, Terms):
        return general.convergent(x, None, k)
    fraction = convergents.as_fraction(convergents.matrix_of(x, k + 1))
    return fraction if isinstance(x, TermSequence) else Approximation(fraction, x)


@verb("cf intermediates")
def intermediates(x: Expansion, k: NaturalInt) -> Value:
    """The intermediate fractions strictly between convergents K-2 and K.

    % cf intermediates pi 1
    4/1 7/2 10/3 13/4 16/5 19/6
    """
    sequence = convergents.terms_for(x, k + 1)
    p, p1, q, q1 = convergents.sequence_product(sequence, k + 1)
    term = sequence.term(k)
    return convergents.intermediates((p1, p - term * p1, q1, q - term * q1), term)


@verb("cf best")
def best(x: Fraction, kmax: PositiveInt) -> Value:
    """Each fraction that is closer to X than all with a smaller denominator, up to kmax.

    They are the convergents and some of the intermediate fractions, from the nearest integer on.

    % cf best pi 100
    3/1 13/4 16/5 19/6 22/7 179/57 201/64 223/71 245/78 267/85 289/92 311/99
    """
    return best_approximations(x, kmax)


@verb("cf bounds")
def bounds(x: Expansion, k: NaturalInt) -> Annotated[Value, Columns("lower upper")]:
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
def general_fraction(a: AnySequence, b: AnySequence, k: NaturalInt, *, all_: Flag = False) -> Value:
    """The fraction a0 + b1/(a1 + b2/(a2 + ... + bK/aK)), or with -all each of its convergents.

    A lists a0, a1, ... and B lists b1, b2, ...; they are rational, and either list may end in a
    repeating group.

    % cf general {0 (2k-1)} {4 (k^2)} 6
    644/205
    % cf general {1 (2)} {(3)} 3 -all
    1/1 5/2 13/7 41/20
    """
    if isinstance(a, Terms) or isinstance(b, Terms):
        return general.all_convergents(a, b, k + 1) if all_ else general.convergent(a, b, k)
    if all_:
        return convergents.general_convergents(a, b, k + 1)
    return convergents.as_fraction(convergents.sequence_product(a, k + 1, b), is_reduced=False)


@verb("cf recurrence")
def recurrence(p: Rational, q: Rational, x0: Rational, x1: Rational, n: NaturalInt) -> Value:
    """Term N of x_n = P*x_(n-1) + Q*x_(n-2), in O(log N) products.

    % cf recurrence 1 1 0 1 50
    12586269025
    """
    x = convergents.recurrence(p, q, x0, x1, n)
    return x.numerator if x.denominator == 1 else x


@verb("cf pell")
def pell(
    d: NaturalInt, n: Int = 1, *, count: NaturalInt | None = None
) -> Annotated[Value, Columns("x y")]:
    """The least positive x and y with x^2 - D*y^2 = N (Pell's equation). N is 1 by default.

    With -count, a list of that many solutions in rising order; a square D may have fewer.

    % cf pell 61
    1766319049 226153980
    % cf pell 13 27 -count 4
    {12 3} {40 11} {220 61} {768 213}
    """
    if count is None:
        return list(solutions(d, n, 1)[0])
    return list(map(list, solutions(d, n, count))) if count else []


@verb("cf reconstruct")
def reconstruct(r: Int, m: PositiveInt) -> Value:
    """The fraction h/k that is congruent to R modulo M, with abs(h) and k at most sqrt(M/2).

    % cf reconstruct 239094665 314159265
    355/113
    """
    return modular.reconstruct(r, m)


@verb("cf egyptian", printed_unless="n")
def egyptian(x: Fraction, n: NaturalInt | None = None) -> Value:
    """The denominators of the greedy sum of unit fractions for X, where 0 < X <= 1.

    N is a count: by default all those of a rational or partly known X, else 8.

    % cf egyptian 5/121
    25 757 763309 873960180913 1527612795642093418846225
    """
    return unit_fractions.egyptian(x, n)


@verb("cf engel", printed_unless="n")
def engel(x: Fraction, n: NaturalInt | None = None) -> Value:
    """The Engel expansion of a positive X: a1 <= a2 <= ... with X = 1/a1 + 1/(a1*a2) + ...

    N has the default that it has in cf terms.

    % cf engel pi 8
    1 1 1 8 8 17 19 300
    """
    return unit_fractions.engel(x, n)


@verb("cf stats")
def stats(x: Fraction, n: Annotated[int, at_least(2)]) -> Value:
    """A dict of statistics on the first N terms of X, beside those of almost every number.

    The integer part is left out. The keys are terms (how many were counted), largest and at (its
    index), geometric_mean beside khinchin, growth (the nth root of the nth denominator) beside
    levy, and frequencies: for each term from 1 to 10, its share beside the Gauss-Kuzmin law's.

    % dict filter [cf stats pi 1000] key largest at geometric_mean khinchin
    largest 20776 at 431 geometric_mean 2.66531... khinchin 2.68545...
    """
    from ijuconsole.core.cf import statistics

    found = terms_of(x, n)
    if len(found) < 2:
        raise IjuError("an integer has no terms beyond its integer part")
    summary, count = statistics.statistics(found), len(found) - 1

    def short(number: Number) -> str:
        return format_real(number, _STATISTICS_DIGITS)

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
