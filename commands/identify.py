"""Guesses at what a decimal is."""

from typing import Annotated

from ijuconsole.core.errors import IjuError
from ijuconsole.core.reals.base import Number
from ijuconsole.registry import verb
from ijuconsole.values import Value
from ijuconsole.values.rendering import Rendering

from .arguments import Positive, read_real
from .formula_words import formula_kind
from .number_lists import number_list
from .operands import expression_text

# The lattice has a row and a column for each unknown.
_MOST_UNKNOWNS = 500


def _read_basis(members: list[Value]) -> list[tuple[str, Number]]:
    if not 0 < len(members) <= _MOST_UNKNOWNS:
        raise IjuError(f"expected a list of 1 to {_MOST_UNKNOWNS} numbers")
    return [(expression_text(each), read_real(each)) for each in members]


Basis = Annotated[list[tuple[str, Number]], number_list(_read_basis, "LIST")]
Printed = Annotated[str, formula_kind(str, "X")]


@verb("identify", printed_unless="")
def identify(x: Printed, *, degree: Positive | None = None, basis: Basis | None = None) -> Value:
    """Guess closed forms and minimal polynomials for a decimal.

    Each guess agrees with all the digits given, whether they were cut or rounded. A guess is no
    proof, and the more digits there are, the more forms are tried. A result of another verb goes by
    the digits that it shows, so give calc a larger -digits for a harder number.

      -degree N    polynomials up to degree N, in place of 24
      -basis LIST  also rational combinations of these numbers and 1

    % identify 1.6180339887498948
    guess: (1+sqrt(5))/2
    guess: a root of x^2-x-1
    % identify 1.5496467783038448
    guess: (2*e-5)/(3-e)
    % identify 0.58224052646501250590 -basis {pi^2 log(2)^2}
    guess: (pi^2-6*log(2)^2)/12
    """
    from ijuconsole.core.identify import guesses, plausible_range

    if degree and degree > _MOST_UNKNOWNS:
        raise IjuError(f"a degree above {_MOST_UNKNOWNS} is out of reach")
    most, members = degree and int(degree), basis or ()
    interval = plausible_range(x, read_real(x), max(most or 0, len(members)))
    found = guesses(interval, most, members)
    text = "\n".join(f"guess: {guess}" for guess in found) or "no guess fits all the digits"
    return Rendering(text, found)
