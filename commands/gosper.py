"""The `cf` verbs that do arithmetic on continued fractions."""

from collections.abc import Callable
from typing import Annotated

from ijuconsole.core.cf import gosper
from ijuconsole.core.cf.bihomographic import result_terms
from ijuconsole.core.cf.gosper import Form, Term
from ijuconsole.core.errors import IjuError
from ijuconsole.registry import verb
from ijuconsole.values import Value
from ijuconsole.verbs import Kind

from .arguments import Fraction, NaturalInt, read_integer
from .number_lists import number_list


def coefficients_of(names: str, read_one: Callable[[Value], Term]) -> Kind:
    """The kind of a list with one coefficient for each of the names."""

    def read(words: list[Value]) -> Form:
        if len(words) != (wanted := len(names.split())):
            raise IjuError(f"expected the {wanted} coefficients {{{names}}} but got {len(words)}")
        return tuple(map(read_one, words))

    return number_list(read, f"{{{names}}}")


FourIntegers = Annotated[Form, coefficients_of("a b c d", read_integer)]
EightIntegers = Annotated[Form, coefficients_of("a b c d e f g h", read_integer)]


@verb("cf add", printed_unless="n")
def add(x: Fraction, y: Fraction, n: NaturalInt | None = None) -> Value:
    """The terms of X + Y, as Gosper's algorithm gives them.

    N is a count: by default all the terms of a rational or partly known result, else 20.

    % cf add e phi 10
    4 2 1 36 1 1 2 2 1 9
    % cf add {0 2} {0 3}
    0 1 5
    """
    return result_terms(gosper.SUM, x, y, n)


@verb("cf sub", printed_unless="n")
def subtract(x: Fraction, y: Fraction, n: NaturalInt | None = None) -> Value:
    """The terms of X - Y, as Gosper's algorithm gives them. N is as in cf add.

    % cf sub 1/3 1/2
    -1 1 5
    """
    return result_terms(gosper.DIFFERENCE, x, y, n)


@verb("cf mul", printed_unless="n")
def multiply(x: Fraction, y: Fraction, n: NaturalInt | None = None) -> Value:
    """The terms of X * Y, as Gosper's algorithm gives them. N is as in cf add.

    Where no number of terms of X and Y could decide the next term, exact arithmetic settles it.

    % cf mul {[2;(1,2k,1)]} {[1;(2)]} 10
    3 1 5 2 2 1 1 1 1 1
    % cf mul {[1;(2)]} {[1;(2)]}
    2
    """
    return result_terms(gosper.PRODUCT, x, y, n)


@verb("cf div", printed_unless="n")
def divide(x: Fraction, y: Fraction, n: NaturalInt | None = None) -> Value:
    """The terms of X / Y, as Gosper's algorithm gives them. N is as in cf add.

    % cf div pi e 10
    1 6 2 2 1 2 6 8 2 1
    """
    return result_terms(gosper.QUOTIENT, x, y, n)


@verb("cf homographic", usage="{a b c d} X ?N?", printed_unless="n")
def homographic(coefficients: FourIntegers, x: Fraction, n: NaturalInt | None = None) -> Value:
    """The terms of (a*X + b)/(c*X + d), for integers a to d. N is as in cf add.

    % cf homographic {3 0 0 1} {1 3 1 2}
    3 1 4 2
    """
    return result_terms(gosper.homographic(*coefficients), x, None, n)


@verb("cf bihomographic", usage="{a b c d e f g h} X Y ?N?", printed_unless="n")
def bihomographic(
    coefficients: EightIntegers, x: Fraction, y: Fraction, n: NaturalInt | None = None
) -> Value:
    """The terms of (a*X*Y + b*X + c*Y + d)/(e*X*Y + f*X + g*Y + h). N is as in cf add.

    % cf bihomographic {2 1 0 0 1 0 1 0} coth(1) sqrt(6) 6
    1 2 1 2 1 1
    """
    return result_terms(coefficients, x, y, n)
