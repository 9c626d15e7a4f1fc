"""A sequence of integer terms: finite, repeating, given by a rule, or known only at its start."""

from collections.abc import Iterator, Sequence
from itertools import chain, count, cycle, islice, repeat
from typing import NamedTuple, TypeAlias

from gmpy2 import gcd, mpq, mpz

from ..differences import Differences, coefficients_of, differences_of, value_after, values_of
from ..errors import DivisionByZero, IjuError, excerpt
from ..euclid import as_term
from ..integers import log10
from ..interval import Interval
from ..matrices import IDENTITY, Matrix, multiply, term_product
from ..plumbing import work
from ..plumbing.limits import DIGITS_PER_BIT, as_size, check_digits
from ..rationals import coprime
from ..reals.base import Number, Real, Speller
from ..reals.functions.discrete import whole
from ..reals.partial import Partial
from ..reals.surd import square_root
from ..symbolic import formulas
from ..symbolic.formulas import Formula

# A term of a rule: a polynomial, by its differences at k = 1, or a formula that is an integer.
Entry: TypeAlias = Differences | Formula

_MOST_DEGREE = 100
_MOST_UNROLLED_TERMS = 1_000_000


class TermSequence(NamedTuple):
    head: list[int]
    rule: tuple[Entry, ...] = ()  # the group that follows the head, for k = 1, 2, ...
    open_ended: bool = False  # more terms follow the head, but they are unknown

    @property
    def is_periodic(self) -> bool:
        return bool(self.rule) and all(len(entry) == 1 for entry in self.rule)  # a Formula has 3

    @property
    def period(self) -> list[int]:
        """The terms of the first repeat."""
        return [_term(entry, 0) if len(entry) > 1 else entry[0] for entry in self.rule]

    @property
    def is_regular(self) -> bool:
        """Whether every term after the first is seen to be positive."""
        return min(islice(self.head, 1, None), default=1) > 0 and all(
            _positive_after(entry) == 0 for entry in self.rule
        )

    def shortest(self) -> "TermSequence":
        """The same periodic terms with the shortest period, starting as early as index 1."""
        head, period = self.head, self.period
        if not head:
            head, period = period[:1], period[1:] + period[:1]
        size = len(period)
        divisors = (n for n in range(1, size + 1) if size % n == 0)
        size = next(n for n in divisors if period[n:] == period[: len(period) - n])
        early = 0
        while early < len(head) - 1 and head[-1 - early] == period[(-1 - early) % size]:
            early += 1
        start = -early % size
        rule = tuple((term,) for term in period[start:size] + period[:start])
        return TermSequence(head[: len(head) - early], rule)

    def stream(self) -> Iterator[int]:
        if self.is_periodic:
            return chain(self.head, chain.from_iterable(repeat(self.period)))
        return chain(self.head, map(next, cycle(map(_values, self.rule))))

    def term(self, index: int) -> int:
        if index < len(self.head):
            return self.head[index]
        repeats, place = divmod(int(index) - len(self.head), len(self.rule))
        return _term(self.rule[place], repeats)

    def take(self, count: int) -> list[int]:
        """The first `count` terms, or all if there are fewer."""
        if not self.rule:
            return self.head[: min(count, len(self.head))]
        check_digits(digits := self.digits_of(count), "the terms")
        if any(isinstance(entry, Formula) for entry in self.rule):
            work.expect(digits * work.CONVERT + count * 2e-5)
        return list(islice(self.stream(), int(count)))

    def digits_of(self, count: int) -> float:
        """About how many digits the first `count` terms of an endless sequence have."""
        repeats = max(1, count // len(self.rule))
        if not self.is_periodic:
            check_digits(count, "the terms")
        lengths = (max(1.0, log10(_term(entry, repeats // 2))) for entry in self.rule)
        return as_size(count) * sum(lengths) / len(self.rule)

    def value(self) -> Number:
        """The value of the continued fraction with these terms."""
        if self.rule:
            return self._endless_value()
        if not self.head:
            raise IjuError("a continued fraction needs at least one term")
        p, p1, q, q1 = term_product(self.head)
        if self.open_ended:
            if not self.is_regular:
                raise IjuError('the terms before "..." must be positive, the first aside')
            return Partial(_between_convergents((p, p1, q, q1)))
        if not q:
            raise DivisionByZero("the continued fraction divides by zero")
        return coprime(p, q)

    def _endless_value(self) -> Number:
        if self.is_periodic:
            head, tail = self.head, _fixed_point(term_product(self.period))
        else:
            unrolled = self._unrolled()
            if unrolled.is_regular:
                return RuleFraction(tuple(unrolled.head), unrolled.rule)
            head, tail = unrolled.head, RuleFraction((), unrolled.rule)
        p, p1, q, q1 = term_product(head)
        # (p*t + p1)/(q*t + q1), written so that t stands in it once.
        if not q:
            return (tail * p + p1) / q1
        return mpq(p, q) - mpq(p * q1 - p1 * q, q) / (tail * q + q1)

    def _unrolled(self) -> "TermSequence":
        """The same terms, with the repeats moved to the head until the rest is plainly positive."""
        waits = [_positive_after(entry) for entry in self.rule]
        if None in waits:
            raise IjuError(
                "the terms of a rule must be positive by their form, but for the first few"
            )
        repeats = max(wait or 0 for wait in waits)
        if repeats * len(self.rule) > _MOST_UNROLLED_TERMS:
            raise IjuError(f"the terms of a rule must be positive after {_MOST_UNROLLED_TERMS:,}")
        rule = tuple(entry_of(formulas.later(formula_of(e), repeats)) for e in self.rule)
        return TermSequence(self.take(len(self.head) + repeats * len(rule)), rule)


def rule_of(group: Sequence[Formula]) -> tuple[Entry, ...]:
    """A term such as floor(k/2) is taken by residue classes, on which it is a polynomial."""
    if any(formulas.degree_of(each) is None for each in group):
        from ..symbolic.residues import by_residues

        classes = by_residues([formulas.later(each, 1) for each in group])
        if all(formulas.degree_of(each) is not None for each in classes):
            group = [formulas.later(each, -1) for each in classes]
    return tuple(map(entry_of, group))


def entry_of(formula: Formula) -> Entry:
    degree = formulas.degree_of(formula)
    what = f'each value of "{excerpt(formulas.sketch(formula))}"'
    if degree is not None and degree <= _MOST_DEGREE:
        # A polynomial that is an integer at degree + 1 integers in a row is an integer at all.
        return differences_of(
            [whole(formulas.value_at(formula, k), what) for k in range(1, degree + 2)]
        )
    from ..symbolic.rules import is_integer

    if not is_integer(formula):
        raise IjuError(f"{what} must be an integer by its form, as is 2^k or k!")
    return formula


def formula_of(entry: Entry) -> Formula:
    return entry if isinstance(entry, Formula) else formulas.polynomial(coefficients_of(entry))


def _term(entry: Entry, repeats: int) -> int:
    if isinstance(entry, Formula):
        return as_term(whole(formulas.value_at(entry, repeats + 1), "a term"))
    return value_after(entry, repeats)


def _values(entry: Entry) -> Iterator[int]:
    return map(_term, repeat(entry), count()) if isinstance(entry, Formula) else values_of(entry)


def _positive_after(entry: Entry) -> int | None:
    """After how many repeats it stays positive; None if that is not seen."""
    if not isinstance(entry, Formula):
        if entry[-1] <= 0:
            return None
        if entry[0] > 0 and min(entry) >= 0:
            return 0
    from ..symbolic.rules import positive_after

    return positive_after(formula_of(entry))


def _between_convergents(m: Matrix) -> Interval:
    """Where the numbers lie whose expansion begins with the terms of m, and goes on."""
    p, p1, q, q1 = m
    last, mediant = coprime(p, q), coprime(p + p1, q + q1)
    rising = (p * q1 - p1 * q) < 0
    return Interval(*((last, mediant) if rising else (mediant, last)), True, True)


def _fixed_point(period: Matrix) -> Number:
    """The limit of a purely periodic fraction: the attracting root of q*t^2 + (q1 - p)*t - p1."""
    p, p1, q, q1 = period
    trace = p + q1
    if not trace or trace * trace <= 4 * (p * q1 - p1 * q):
        raise IjuError("the continued fraction does not converge to an irrational number")
    work.expect(log10(q) * work.GCD)
    common = gcd(q, p - q1, p1)
    a, b, c = q // common, (p - q1) // common, p1 // common
    return (square_root(mpq(b * b + 4 * a * c)) * (1 if trace > 0 else -1) + b) / (2 * a)


class RuleFraction(Real):
    """An endless regular continued fraction whose terms follow a rule."""

    def __init__(self, head: tuple[int, ...], rule: tuple[Entry, ...]) -> None:
        self.sequence = TermSequence(list(head), rule)

    def bounds(self, bits: int) -> Interval:
        work.expect(bits * DIGITS_PER_BIT * work.GCD)
        terms = self.sequence.stream()
        m = IDENTITY
        while (lacking := bits // 2 + 3 - mpz(m[2]).bit_length()) > 0:
            # The terms may grow so fast that one too many is out of reach.
            more = []
            while lacking > 0:
                more.append(next(terms))
                lacking -= more[-1].bit_length()
            m = multiply(m, term_product(more))
        return _between_convergents(m)

    def spelled(self, text_of: Speller) -> str:
        head, rule = self.sequence.head, self.sequence.rule
        return Written([*map(formulas.constant, head)], [*map(formula_of, rule)]).spelled(text_of)


class Written(NamedTuple):
    """Terms of any kind: constants, and then a group for k = 1, 2, ..."""

    head: Sequence[Formula]
    group: Sequence[Formula]

    def spelled(self, text_of: Speller) -> str:
        """The bracket form of an endless sequence."""
        terms, repeated = ([formulas.text_of(each, text_of) for each in part] for part in self)
        first, *rest = [*terms, f"({','.join(repeated)})"]
        return f"[{first};{','.join(rest)}]" if rest else f"[{first}]"
