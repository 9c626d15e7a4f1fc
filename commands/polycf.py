"""`polycf`: continued fractions whose terms are polynomials in x.

The core is imported on first use, so that listing the commands does not load FLINT.
"""

import re
from typing import TYPE_CHECKING, Annotated

from ijuconsole.core.cf import gosper
from ijuconsole.core.cf.gosper import Form, Term
from ijuconsole.registry import verb
from ijuconsole.values import Value, as_list, to_text
from ijuconsole.verbs import Kind

from .arguments import Integer, Natural
from .cf import normalize
from .gosper import coefficients_of

if TYPE_CHECKING:
    from ijuconsole.core.poly.functions import Function
    from ijuconsole.core.poly.polycf import Operand


def _read_operand(word: Value) -> "Operand":
    from ijuconsole.core.poly import reader

    # Spaces around a sign could part terms, so they go from a term that was given in braces.
    *head, last = [to_text(each) for each in as_list(word)] or [""]
    closed = [re.sub(r"\s*([-+])\s*", r"\1", " ".join(term.split())) for term in (*head, last)]
    return reader.read_operand(" ".join([*closed[:-1], last] if last[:1] == "(" else closed))


def _read_coefficient(word: Value) -> Term:
    from ijuconsole.core.poly import reader

    return reader.read_polynomial(to_text(word))


def _read_function(word: Value) -> "Function":
    from ijuconsole.core.poly import reader

    return reader.read_function(to_text(word))


Terms = Annotated["Operand", Kind(_read_operand, "S")]
Expression = Annotated["Function", Kind(_read_function, "F")]
EightPolynomials = Annotated[Form, coefficients_of("a b c d e f g h", _read_coefficient)]


def _combine(form: Form, a: "Operand", b: "Operand", count: int | None) -> Value:
    from ijuconsole.core.poly import polycf, polynomials

    return list(map(polynomials.format_polynomial, polycf.combine(form, a, b, count)))


@verb("polycf terms")
def terms(f: Expression, n: Natural | None = None) -> Value:
    """The terms of a rational function of x, or of one that holds a square root.

    Every term after the first has degree 1 or more. N is a count: by default all the terms of a
    rational function, else 20.

    % polycf terms (x^3+2*x)/(x^2+1)
    x x x
    % polycf terms sqrt(x^2+1) 3
    x 2*x 2*x
    """
    from ijuconsole.core.poly import polycf, polynomials

    return list(map(polynomials.format_polynomial, polycf.expand(f, n)))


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

    Each operand is a list of terms, whose last group in parentheses repeats, or one function of x.
    N is a count: by default all the terms of a rational result, else 20.

    % polycf add {x x} {x x}
    2*x 1/2*x
    % polycf add {x (2*x)} 1 4
    x+1 2*x 2*x 2*x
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

    % polycf specializable {x x^2+1 -3*x}
    1
    % polycf specializable {2*x 1/2*x}
    0
    """
    from ijuconsole.core.poly import polycf

    return int(polycf.as_terms(s).is_specializable)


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

    return normalize(polycf.specialize(polycf.as_terms(s), n))
