"""The values of endless generalised continued fractions."""

from functools import partial
from typing import Annotated

from ijuconsole.core.cf.sequences import Written
from ijuconsole.core.notation.brackets import parse_written
from ijuconsole.core.notation.expressions import evaluate
from ijuconsole.core.reals.surd import Surd
from ijuconsole.registry import verb
from ijuconsole.values import Value

from .formula_words import formula_kind
from .operands import result
from .term_lists import read_as_text


def _read_terms(word: Value) -> Written:
    return read_as_text(partial(parse_written, evaluate=evaluate), word)


Terms = Annotated[Written, formula_kind(str, "S")._replace(read=_read_terms)]


@verb("cf limit")
def limit(a: Terms, b: Terms) -> Value:
    """The value of the endless fraction a0 + b1/(a1 + b2/(a2 + ...)), with every digit proved.

    A lists a0, a1, ... and B lists b1, b2, ..., as for cf general. Each ends in a group that
    repeats, whose terms may be expressions in k = 1, 2, ... of either sign. A periodic fraction
    gives a rational or a surd, and one that diverges says so. One that converges slowly is good
    for about 3,000 digits. In an expression, write cflimit([A], [B]).

    % cf limit {0 (2k-1)} {4 (k^2)}
    3.14159265358979323846264338327...
    % calc {[cf limit {0 5 (34k^3+51k^2+27k+5)} {6 (-k^6)}] / zeta(3) > 1 - 1e-500}
    1
    % cf limit {1 (2)} {(1)}
    sqrt(2)
    """
    from ijuconsole.core.analysis.numbers import fraction_limit

    x = fraction_limit(a, b)
    return str(x) if isinstance(x, Surd) else result(x)
