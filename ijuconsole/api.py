"""The Python API. Its names are those in `ijuconsole.__all__`.

A number may be an `int`, a `Fraction`, a `Decimal`, or text in any spelling that the console reads,
such as "pi" or "[1;(2)]". Results are `int` and `Fraction`. Any thread may call.
"""

import numbers
import re
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import wraps
from typing import Any, ParamSpec, TypeAlias, TypeVar

from gmpy2 import mpq, mpz

from .core.cf import convergents as matrices
from .core.cf import periods, terms
from .core.cf.pell import solutions
from .core.cf.sequences import TermSequence
from .core.errors import IjuError
from .core.farey import neighbors as series
from .core.farey.simplest import simplest_between
from .core.notation import reader
from .core.plumbing.embedding import embedded
from .core.plumbing.lowest_terms import coprime, python_fraction
from .core.rationals import from_decimal
from .core.reals.base import Number
from .core.reals.digits import format_real
from .core.reals.recognize import exact_form
from .core.reals.surd import Surd

NumberLike: TypeAlias = int | Fraction | Decimal | str
P = ParamSpec("P")
R = TypeVar("R")


class Digits(str):
    """The text of a real from a `Session`. Passed back, it is the exact number again."""

    exact: Any  # the interpreter's value
    number: Number | None = None  # and the number that it keeps, if any

    def __float__(self) -> float:
        return float(re.sub(r"\.\.\.| \+/- .*", "", self))


def _hosted(function: Callable[P, R]) -> Callable[P, R]:
    @wraps(function)
    def call(*arguments: P.args, **options: P.kwargs) -> R:
        with embedded():
            return function(*arguments, **options)

    return call


def plain_number(x: object) -> mpz | mpq:
    """Any of Python's exact numbers as GMP's own, which refuses subclasses and NumPy's integers."""
    if isinstance(x, numbers.Integral):
        return mpz(int(x))
    if isinstance(x, numbers.Rational):
        return coprime(mpz(int(x.numerator)), mpz(int(x.denominator)))
    if not isinstance(x, Decimal):
        raise TypeError(f"expected an int, a Fraction, a Decimal or a str, not {type(x).__name__}")
    if not x.is_finite():
        raise IjuError(f"expected a finite number but got {x}")
    # By its digits, so that 1E+999999999 meets the size limit.
    negative, figures, exponent = x.as_tuple()
    return from_decimal(mpz("-" * negative + "".join(map(str, figures))), mpz(exponent))


def _number(x: NumberLike) -> Number:
    if isinstance(x, Digits) and x.number is not None:
        return x.number
    return reader.read_real(str(x)) if isinstance(x, str) else mpq(plain_number(x))


def _integer(name: str, value: Any, least: int | None = None) -> mpz:
    if not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be an int, not {type(value).__name__}")
    if least is not None and value < least:
        raise IjuError(f"{name} must be at least {least}")
    return mpz(int(value))


def _optional(name: str, value: int | None, least: int) -> mpz | None:
    return None if value is None else _integer(name, value, least)


def _fraction(x: mpq) -> Fraction:
    return python_fraction(x.numerator, x.denominator)


@_hosted
def digits(x: NumberLike, count: int = 30) -> str:
    """The first `count` significant digits of x, as `calc -digits` prints them."""
    return format_real(exact_form(_number(x)), _integer("count", count, 1), all_or_error=True)


@_hosted
def cf_terms(x: NumberLike, count: int | None = None) -> list[int]:
    """The first terms of x. By default: all of a rational or partly known x, else 20."""
    return [int(term) for term in terms.terms_of(_number(x), _optional("count", count, 0))]


@_hosted
def cf_stream(x: NumberLike) -> Iterator[int]:
    """The terms of x, for as long as they are asked for."""
    stream = iter(terms.iter_terms(_number(x)))
    return map(int, iter(_hosted(lambda: next(stream, None)), None))


@_hosted
def cf_value(sequence: Iterable[int]) -> Fraction:
    """The value of a finite continued fraction."""
    value = TermSequence([_integer("a term", term) for term in sequence]).value()
    assert isinstance(value, mpq)
    return _fraction(value)


@_hosted
def cf_period(x: NumberLike) -> tuple[list[int], list[int]]:
    """The leading terms and the shortest period of a quadratic surd."""
    surd = exact_form(_number(x))
    if not isinstance(surd, Surd):
        raise IjuError("only a quadratic surd has a period")
    found = periods.period_of(surd)
    return list(map(int, found.head)), list(map(int, found.period))


@_hosted
def convergents(x: NumberLike, count: int | None = None) -> list[Fraction]:
    """The first convergents of x. `count` has the default that it has in `cf_terms`."""
    found = matrices.listed_terms(_number(x), _optional("count", count, 0))
    return list(map(_fraction, matrices.all_convergents(found)))


@_hosted
def convergent(x: NumberLike, index: int) -> Fraction:
    """One convergent of x; indices start at 0."""
    product = matrices.matrix_of(_number(x), _integer("index", index, 0) + 1)
    return _fraction(matrices.as_fraction(product))


@_hosted
def best_approximation(x: NumberLike, kmax: int, hmax: int | None = None) -> Fraction:
    """The closest h/k with k <= kmax and |h| <= hmax. A tie goes to the smaller magnitude."""
    limits = _integer("kmax", kmax, 1), _optional("hmax", hmax, 1)
    return _fraction(series.approximate(_number(x), *limits, rule="closest"))


@_hosted
def neighbors(
    x: NumberLike, kmax: int, hmax: int | None = None
) -> tuple[Fraction | None, Fraction | None]:
    """The nearest such fractions strictly below and above x; None where there is none."""
    place = series.locate(_number(x), _integer("kmax", kmax, 1), _optional("hmax", hmax, 1))
    left, right = (None if each is None else _fraction(each) for each in (place.left, place.right))
    return left, right


@_hosted
def simplest(left: NumberLike, right: NumberLike) -> Fraction:
    """The fraction in [left, right] with the smallest denominator, then the smallest magnitude."""
    return _fraction(simplest_between(_number(left), _number(right)))


@_hosted
def pell(d: int) -> tuple[int, int]:
    """The least positive x and y with x^2 - d*y^2 = 1."""
    x, y = solutions(_integer("d", d, 0), 1, 1)[0]
    return int(x), int(y)
