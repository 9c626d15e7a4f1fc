"""The type of a real number, with its sums and products.

Results stay rational, or surds, wherever they plainly are. Like terms and like factors are
collected, so that pi - pi and pi/pi are exact. Only short sums and products are taken apart for
that: a long one becomes a single term, so that one more step of a loop never copies the others.
"""

from collections.abc import Callable
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from gmpy2 import mpq

from .. import rationals
from ..interval import Interval
from ..rationals import height
from .balls import ball_around, rational_ball, whole_power
from .graph import Node, walk

if TYPE_CHECKING:
    from flint import arb

ZERO, ONE = mpq(0), mpq(1)
# How tightly a node's text holds together.
LIKE_SUM, LIKE_PRODUCT, LIKE_NAME = range(3)
MOST_SIZE_IF_UNWRITTEN = 400  # a closer coincidence is left to writing the number out

_MOST_PARTS = 16
_MOST_COEFFICIENT_BITS = 4096
_MOST_COEFFICIENT_BITS_IF_LARGE = 128
_by_age, _unwritten = attrgetter("serial"), attrgetter("unwritten")


class Real(Node):
    """A number that can be enclosed at any precision, and is not written as a rational.

    It has + - * / with other reals and with rationals, but no order and no numeric equality:
    those may be undecidable, and belong to `decide`. So `/` is for a divisor that is known not to
    be zero; `arithmetic.divide` finds out.

    A new kind of number overrides `_evaluate` or `bounds`, and `spelled`.
    """

    partial = False  # known only in part, so that precision stops helping
    algebraic = False  # built from rationals and roots, so that equality can be decided
    slow = False  # holds a function whose cost grows much faster than its precision
    size = 0  # bits of the rationals in it: a measure of how close a coincidence may be
    unwritten = 0.0  # if it holds exact work that was put off: at most the bits of the outcome
    rational = False  # that outcome is a rational
    polynomial: tuple[int, ...] | None = None  # for an algebraic leaf: lowest coefficient first
    binding = LIKE_NAME

    # What has been learnt of it.
    known: "Number | None" = None  # the rational or the surd that it is proved to be
    defeats_proofs = False  # the prover ran out of time on it
    is_no_disguise = False  # a search found no such number
    runs_away = False  # writing it out was tried, and it grew too long
    enclosure: "arb"

    def _inherit(self, own_bits: int = 0) -> None:
        """Take the qualities of the operands."""
        partial, algebraic, slow, total, most = False, True, self.slow, own_bits, own_bits
        for operand in self.operands:
            partial |= operand.partial
            algebraic &= operand.algebraic
            slow |= operand.slow
            total += operand.size
            if operand.size > most:
                is_total = self.large and operand.size > 256 and not operand.large
                most = max(most, _widest_in(operand) if is_total else operand.size)
        self.partial, self.algebraic, self.slow = partial, algebraic, slow
        self.size = most if self.large else total  # a total would count shared nodes many times

    def _inherit_unwritten(self) -> None:
        self.rational = all(real.rational for real in self.operands)
        self.size = min(self.size, MOST_SIZE_IF_UNWRITTEN)

    def ball(self, precision: int) -> "arb":
        """A ball that holds an operand, for use in `_evaluate`. Others call `evaluation`."""
        if self.precision < precision:
            self.enclosure = self._evaluate(precision)
            self.precision = precision
        return self.enclosure if self.precision == precision else +self.enclosure

    def _evaluate(self, precision: int) -> "arb":
        """A ball that holds the number. FLINT's context is already set to `precision`."""
        bounds = self.bounds(precision)
        assert bounds is not None
        return ball_around(bounds)

    def bounds(self, bits: int) -> Interval | None:
        """An enclosure no wider than 2^-bits (unless partial), if there is one without Arb."""
        return None

    def spelled(self, text_of: "Speller") -> str:
        """Text that `calc` reads as exactly this number, given the text of each operand."""
        raise NotImplementedError

    # Each of these gives None, or the result if it has a simpler form than a sum or a product.

    def _plus(self, other: "Number") -> "Number | None":
        return None

    def _times(self, other: "Number") -> "Number | None":
        return None

    def _raised(self, exponent: int) -> "Number | None":
        return None

    def as_sum(self) -> tuple[mpq, dict["Real", mpq]]:
        """A constant, and the coefficient of each term. The caller may change the dict."""
        return ZERO, {self: ONE}

    def __add__(self, other: "Number | int") -> "Number":
        return add(self, other)

    def __sub__(self, other: "Number | int") -> "Number":
        return add(self, -other)

    def __rsub__(self, other: "Number | int") -> "Number":
        return add(-self, other)

    def __mul__(self, other: "Number | int") -> "Number":
        return multiply(self, other)

    def __truediv__(self, other: "Number | int") -> "Number":
        return multiply(self, inverse(as_number(other)))

    def __rtruediv__(self, other: "Number | int") -> "Number":
        return multiply(inverse(self), other)

    def __neg__(self) -> "Number":
        return multiply(self, -1)

    __radd__ = __add__
    __rmul__ = __mul__


def _widest_in(x: Real) -> int:
    """The most bits that any one node adds to the size."""
    return max(node.size - sum(each.size for each in node.operands) for node in walk(x))


Number: TypeAlias = mpq | Real
Speller: TypeAlias = Callable[[Number], str]


def as_number(value: Any) -> Number:
    """A Real as it is; an integer or a fraction as an mpq."""
    return value if type(value) is mpq or isinstance(value, Real) else mpq(value)


def _fraction(x: mpq | int) -> mpq:
    return x if isinstance(x, mpq) else mpq(x)


def ball_of(number: Number, precision: int) -> "arb":
    return number.ball(precision) if isinstance(number, Real) else rational_ball(number)


def _grouped(real: Real, text_of: Speller, binding: int) -> str:
    text = text_of(real)
    return text if real.binding >= binding else f"({text})"


class Sum(Real):
    """A rational plus rational multiples of distinct reals: Sum(constant, real, multiple, ...)."""

    binding = LIKE_SUM

    def __init__(self, constant: mpq, *pairs: Any) -> None:
        self.constant = constant
        bits = height(constant) if constant else 0
        for coefficient in pairs[1::2]:
            bits += 2 if coefficient is ONE else height(coefficient)
        self._inherit(bits)
        if self.large:
            self._is_short = len(pairs) == 2 and bits <= _MOST_COEFFICIENT_BITS_IF_LARGE
        else:
            self._is_short = len(pairs) <= 2 * _MOST_PARTS and bits <= _MOST_COEFFICIENT_BITS
        if self.algebraic and any(map(_unwritten, self.operands)):
            self.unwritten = bits + sum(real.unwritten or real.size for real in self.operands)
            self._inherit_unwritten()

    @property
    def terms(self) -> dict[Real, mpq]:
        return dict(zip(self.operands, self.key[3::2], strict=True))

    def as_sum(self) -> tuple[mpq, dict[Real, mpq]]:
        return (self.constant, self.terms) if self._is_short else (ZERO, {self: ONE})

    def _evaluate(self, precision: int) -> "arb":
        total = rational_ball(self.constant) if self.constant else None
        for real, coefficient in zip(self.operands, self.key[3::2], strict=True):
            term = real.ball(precision)
            if coefficient != ONE:
                term *= rational_ball(coefficient)
            total = term if total is None else total + term
        assert total is not None
        return total

    def spelled(self, text_of: Speller) -> str:
        terms = sorted(
            _multiple(_grouped(real, text_of, LIKE_PRODUCT), coefficient, text_of)
            for real, coefficient in self.terms.items()
        )
        if self.constant:
            terms.append(text_of(self.constant))
        return "+".join(sorted(terms, key=lambda term: term[0] == "-")).replace("+-", "-")


def _multiple(text: str, coefficient: mpq, text_of: Speller) -> str:
    top, bottom = (
        text_of(mpq(part)) for part in (abs(coefficient.numerator), coefficient.denominator)
    )
    if top != "1":
        text = f"{top}{text[1:]}" if text.startswith("1/") else f"{top}*{text}"
    return "-" * bool(coefficient < 0) + text + (f"/{bottom}" if bottom != "1" else "")


class Product(Real):
    """Distinct reals to integer powers: Product(real, power, ...). No divisor in it is zero."""

    binding = LIKE_PRODUCT

    def __init__(self, *pairs: Any) -> None:
        self._inherit(sum([exponent.bit_length() for exponent in pairs[1::2]]))
        if self.algebraic and any(map(_unwritten, self.operands)):
            self.unwritten = sum(
                min(abs(exponent), 1 << 1000) * float(real.unwritten or real.size)
                for real, exponent in self.factors.items()
            )
            self._inherit_unwritten()

    @property
    def factors(self) -> dict[Real, int]:
        return dict(zip(self.operands, self.key[2::2], strict=True))

    def _evaluate(self, precision: int) -> "arb":
        above: arb | None = None
        below: arb | None = None
        for factor, exponent in zip(self.operands, self.key[2::2], strict=True):
            value = factor.ball(precision)
            if not -1 <= exponent <= 1:
                value = whole_power(value, abs(exponent))
            if exponent > 0:
                above = value if above is None else above * value
            else:
                below = value if below is None else below * value
        if below is None:
            assert above is not None
            return above
        return (1 if above is None else above) / below

    def spelled(self, text_of: Speller) -> str:
        def raised(factor: Real, exponent: int) -> str:
            text = _grouped(factor, text_of, LIKE_NAME)
            return text if exponent == 1 else f"{text}^{text_of(mpq(exponent))}"

        above = sorted(raised(factor, n) for factor, n in self.factors.items() if n > 0)
        below = sorted(raised(factor, -n) for factor, n in self.factors.items() if n < 0)
        return "/".join(["*".join(above) or "1", *below])


def add(x: Number | int, y: Number | int) -> Number:
    if not isinstance(x, Real):
        if not isinstance(y, Real):
            return rationals.add(_fraction(x), _fraction(y))
        x, y = y, x
    y = as_number(y)
    if (simple := x._plus(y)) is not None:
        return simple
    constant, terms = x.as_sum()
    if not isinstance(y, Real):
        return sum_of(rationals.add(constant, y), terms) if y else x
    other_constant, other_terms = y.as_sum()
    for real, coefficient in other_terms.items():
        terms[real] = rationals.add(terms[real], coefficient) if real in terms else coefficient
    return sum_of(rationals.add(constant, other_constant) if other_constant else constant, terms)


def multiply(x: Number | int, y: Number | int) -> Number:
    if not isinstance(x, Real):
        if not isinstance(y, Real):
            return rationals.multiply(_fraction(x), _fraction(y))
        x, y = y, x
    y = as_number(y)
    if not isinstance(y, Real) and (not y or y == ONE):
        return x if y else y
    if (simple := x._times(y)) is not None:
        return simple
    if not isinstance(y, Real):
        constant, terms = x.as_sum()
        for real, each in terms.items():
            terms[real] = y if each is ONE else rationals.multiply(each, y)
        return sum_of(constant and rationals.multiply(constant, y), terms)
    (coefficient, factors), (other_coefficient, other_factors) = _as_product(x), _as_product(y)
    for factor, exponent in other_factors.items():
        factors[factor] = factors.get(factor, 0) + exponent
    if other_coefficient is not ONE:
        coefficient = rationals.multiply(coefficient, other_coefficient)
    return multiply(product_of(factors), coefficient)


def inverse(x: Number) -> Number:
    """1/x, for a real that is known not to be zero or for any rational."""
    return raised(x, -1) if isinstance(x, Real) else rationals.reciprocal(x)


def raised(x: Real, exponent: int) -> Number:
    """A power that is not 0, without multiplying anything out."""
    if (simple := x._raised(exponent)) is not None:
        return simple
    coefficient, factors = _as_product(x)
    if abs(coefficient) == ONE:
        coefficient **= exponent % 2
    elif height(coefficient) * abs(exponent) > _MOST_COEFFICIENT_BITS:
        return product_of({x: exponent})
    else:
        coefficient **= exponent
    return multiply(product_of({real: n * exponent for real, n in factors.items()}), coefficient)


def sum_of(constant: mpq, terms: dict[Real, mpq]) -> Number:
    pairs: list[Any] = []
    for real in sorted(terms, key=_by_age):
        if coefficient := terms[real]:
            pairs += real, coefficient
    if len(pairs) > 2:
        return Sum(constant, *pairs)
    if not pairs:
        return constant
    real, coefficient = cast("tuple[Real, mpq]", pairs)
    if not constant and coefficient == ONE:
        return real
    if (simple := real._times(coefficient)) is not None:
        return add(simple, constant)
    return Sum(constant, real, coefficient)


def _as_product(x: Real) -> tuple[mpq, dict[Real, int]]:
    coefficient = ONE
    if len(x.operands) < 2:
        constant, terms = x.as_sum()
        if not constant:
            [(x, coefficient)] = terms.items()
    if isinstance(x, Product) and len(x.operands) <= (2 if x.large else _MOST_PARTS):
        return coefficient, x.factors
    return coefficient, {x: 1}


def product_of(factors: dict[Real, int]) -> Number:
    pairs: list[Any] = []
    simpler = []
    for real in sorted(factors, key=_by_age):
        if exponent := factors[real]:
            simple = None if exponent == 1 else real._raised(exponent)
            # A divisor is left as it is, so that it can still cancel.
            if simple is None or len(factors) > 1 and isinstance(simple, Real) and exponent < 0:
                pairs += real, exponent
            else:
                simpler.append(simple)
    product: Number = Product(*pairs) if pairs[1:] not in ([], [1]) else pairs[0] if pairs else ONE
    for simple in simpler:
        product = multiply(product, simple)
    return product


def collected(x: Real) -> Number:
    """x with the like terms of all its nested sums brought together, in time linear in them."""
    if not isinstance(x, Sum) or not any(isinstance(real, Sum) for real in x.operands):
        return x
    constant = ZERO
    terms: dict[Real, mpq] = {x: ONE}
    for node in reversed(walk(x, lambda node: isinstance(node, Sum))):
        if multiple := terms.pop(node, ZERO):
            constant = rationals.add(constant, rationals.multiply(multiple, node.constant))
            for real, coefficient in node.terms.items():
                share = rationals.multiply(multiple, coefficient)
                terms[real] = rationals.add(terms.get(real, ZERO), share)
    return sum_of(constant, terms)
