"""`polycf`: continued fractions whose terms are polynomials in x.

The core is imported on first use, so that listing the commands does not load FLINT.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

from gmpy2 import mpq

from ijuconsole.core.cf import gosper
from ijuconsole.core.cf.gosper import Form, Term
from ijuconsole.core.errors import IjuError
from ijuconsole.registry import verb
from ijuconsole.values import Value, as_list, to_text

from .arguments import Integer, Natural, read_rational
from .cf import normalize
from .formula_words import formula_kind
from .gosper import coefficients_of
from .number_lists import number_list
from .operands import expression_text

if TYPE_CHECKING:
    from ijuconsole.core.poly.endless import Endless
    from ijuconsole.core.poly.polycf import Operand
    from ijuconsole.core.symbolic.functions import Function

_MAY_HAVE_RULE = re.compile(r"[\s,;]\(.*k", re.DOTALL)


def _read_operand(text: str) -> "Operand":
    from ijuconsole.core.poly import reader

    # Spaces around a sign could part terms, so they go from a term that was given in braces.
    *head, last = [to_text(each) for each in as_list(text)] or [""]
    closed = [re.sub(r"\s*([-+])\s*", r"\1", " ".join(term.split())) for term in (*head, last)]
    return reader.read_operand(" ".join([*closed[:-1], last] if last[:1] == "(" else closed))


def _read_coefficient(word: Value) -> Term:
    from ijuconsole.core.poly import reader

    return reader.read_polynomial(expression_text(word))


def _read_function(text: str) -> "Function | Endless":
    """Or terms with a rule in k. Other lists are refused, as {2 x} may be meant for 2*x."""
    from ijuconsole.core.poly import reader
    from ijuconsole.core.poly.endless import Rule

    if _MAY_HAVE_RULE.search(text):
        with suppress(IjuError):
            if isinstance(rule := _read_operand(text), Rule):
                return rule
    return reader.read_function(text)


Terms = Annotated["Operand", formula_kind(_read_operand, "S")]
Expression = Annotated["Function | Endless", formula_kind(_read_function, "F")]
EightPolynomials = Annotated[Form, coefficients_of("a b c d e f g h", _read_coefficient)]
Coefficients = Annotated[
    list[mpq], number_list(lambda words: list(map(read_rational, words)), "COEFFICIENTS")
]


def _texts(terms: Iterable[Term]) -> list[str]:
    from ijuconsole.core.symbolic.polynomials import format_polynomial

    return list(map(format_polynomial, terms))


def _combine(form: Form, a: "Operand", b: "Operand", count: int | None) -> Value:
    from ijuconsole.core.poly import polycf

    return _texts(polycf.combine(form, a, b, count))


@verb("polycf terms")
def terms(f: Expression, n: Natural | None = None) -> Value:
    """The terms of a function of x: rational, with a square root, or with endless sums in 1/x.

    Every term after the first has degree 1 or more. N is a count: by default all the terms of a
    rational function, else 20. F may also be terms that end in a rule, as in polycf add.

    % polycf terms (x^3+2*x)/(x^2+1)
    x x x
    % polycf terms sqrt(x^2+1) 3
    x 2*x 2*x
    % polycf terms {sum(k=0, inf, 1/x^(2^k))} 6
    0 x-1 x+2 x x x-2
    """
    from ijuconsole.core.poly import polycf

    return _texts(polycf.expand(f, n))


@verb("polycf expand")
def expand(f: Expression, n: Natural | None = None) -> Value:
    """As polycf terms, with the period in parentheses if there is one.

    With N, a period is shown only if it ends within N terms. The terms of a square root need not
    repeat: the search ends after 2,000 terms, or once their coefficients have thousands of digits.

    % polycf expand sqrt(x^2+1)
    x (2*x)
    % polycf expand sqrt(x^4+2*x)
    x^2 (x 2*x^2)
    """
    from ijuconsole.core.poly import polycf
    from ijuconsole.core.symbolic.functions import Function

    if isinstance(f, Function) and not f.is_rational and (found := polycf.find_period(f, n)).period:
        return [*_texts(found.head), *f"({' '.join(_texts(found.period))})".split()]
    return terms(f, n)


@verb("polycf pade")
def pade(coefficients: Coefficients, m: Natural, n: Natural) -> Value:
    """The Padé approximant of degrees M over N to a power series, in lowest terms.

    COEFFICIENTS are those of 1, x, x^2 and so on, and the first M + N + 1 of them count. The
    result p/q makes q*series - p vanish up to x^(M+N). In the rare case that p and q then share a
    power of x, which cancels, it agrees with fewer of the coefficients.

    % polycf pade {1 1 1/2 1/6 1/24} 2 2
    (x^2+6*x+12)/(x^2-6*x+12)
    """
    from ijuconsole.core.symbolic.pade import approximant
    from ijuconsole.core.symbolic.polynomials import from_rationals

    if len(coefficients) <= m + n:
        raise IjuError(f"degrees M over N need M + N + 1 coefficients, not {len(coefficients):,}")
    return str(approximant(from_rationals(coefficients[: m + n + 1]), int(m), int(n)))


@verb("polycf value")
def value(s: Terms) -> Value:
    """The function of x that a list of terms stands for. A last group in parentheses repeats.

    % polycf value {x x x}
    (x^3+2*x)/(x^2+1)
    % polycf value {x (2*x)}
    sqrt(x^2+1)
    """
    from ijuconsole.core.poly import polycf

    return str(polycf.value_of(s))


@verb("polycf add")
def add(a: Terms, b: Terms, n: Natural | None = None) -> Value:
    """The terms of A + B, by Gosper's algorithm.

    Each operand is a list of terms, or one function of x. A last group in parentheses repeats, and
    may follow a rule in k = 1, 2, ... N is a count: by default all the terms of a rational result,
    else 20.

    % polycf add {x x} {x x}
    2*x 1/2*x
    % polycf add {x (2*x)} 1 4
    x+1 2*x 2*x 2*x
    % polycf add {0 ((2k-1)*x)} 1 4
    1 x 3*x 5*x
    """
    return _combine(gosper.SUM, a, b, n)


@verb("polycf sub")
def subtract(a: Terms, b: Terms, n: Natural | None = None) -> Value:
    """The terms of A - B, by Gosper's algorithm. See polycf add.

    % polycf sub {x x} {1 x^2}
    x-1 x+1 x-1
    """
    return _combine(gosper.DIFFERENCE, a, b, n)


@verb("polycf mul")
def multiply(a: Terms, b: Terms, n: Natural | None = None) -> Value:
    """The terms of A * B, by Gosper's algorithm. See polycf add.

    % polycf mul {x (2*x)} {x (2*x)}
    x^2+1
    """
    return _combine(gosper.PRODUCT, a, b, n)


@verb("polycf div")
def divide(a: Terms, b: Terms, n: Natural | None = None) -> Value:
    """The terms of A / B, by Gosper's algorithm. See polycf add.

    % polycf div {x x x} 2
    1/2*x 2*x 1/2*x
    """
    return _combine(gosper.QUOTIENT, a, b, n)


@verb("polycf bihomographic", usage="{a b c d e f g h} A B ?N?")
def bihomographic(
    coefficients: EightPolynomials, a: Terms, b: Terms, n: Natural | None = None
) -> Value:
    """The terms of (a*A*B + b*A + c*B + d)/(e*A*B + f*A + g*B + h), for polynomials a to h.

    See polycf add.

    % polycf bihomographic {0 x 0 0 0 0 1 0} {x x} x^2
    1 x^2
    """
    return _combine(coefficients, a, b, n)


@verb("polycf specializable")
def specializable(s: Terms) -> Value:
    """1 if all the coefficients are integers and every term after the first has degree 1 or more.

    A rule or a function is judged whole: the answer is 1 by a proof, 0 by a term that fails, and
    otherwise "cannot decide".

    % polycf specializable {sum(k=0, inf, 1/x^(2^k))}
    1
    % polycf specializable {x x^2+1 -3*x}
    1
    % polycf specializable {2*x 1/2*x}
    0
    """
    from ijuconsole.core.poly.specializing import is_specializable

    return int(is_specializable(s))


@verb("polycf at")
def at(s: Terms, n: Integer) -> Value:
    """The continued fraction of integers at x = N, in canonical form, as from cf normalize.

    % polycf at {x x x} 2
    2 2 2
    % polycf at {x -x} 3
    2 1 2
    % polycf at {x (2*x)} 3
    [3;(6)]
    """
    from ijuconsole.core.poly import polycf

    return normalize(polycf.specialize(s, n))
