"""Constants to any length."""

from typing import Annotated

from gmpy2 import mpq

from ijuconsole.core.plumbing.settings import settings
from ijuconsole.core.reals.constants import CONSTANTS
from ijuconsole.core.reals.digits import Decimal, leading_digits
from ijuconsole.registry import verb
from ijuconsole.values import Value

from .arguments import Positive
from .words import one_of

# Exact by definition: standard gravity in m/s^2, the inch in metres, the mile in kilometres.
DEFINED = {"g_si": mpq("9.80665"), "in2m": mpq("0.0254"), "mi2km": mpq("1.609344")}
Name = Annotated[str, one_of(*CONSTANTS, *DEFINED)]


@verb("const")
def const(name: Name | None = None, digits: Positive | None = None) -> Value:
    """A constant to so many significant digits, cut and not rounded. With no name, all the names.

    Computed to any length: pi, e, sqrt2, sqrt3, sqrt5, phi (the golden ratio), ln2, ln10, euler
    (Euler's gamma), catalan and apery (zeta(3)). Exact by definition: g_si (standard gravity in
    m/s^2), in2m (metres in an inch) and mi2km (kilometres in a mile).

    The result is a plain decimal, so it is an exact fraction a little below the constant. Where a
    verb takes a real number, give it the name itself: cfbrapab pi 255.

    % const pi 50
    3.1415926535897932384626433832795028841971693993751
    % const mi2km
    1.609344
    """
    if name is None:
        return [*CONSTANTS, *DEFINED]
    count = settings.digits if digits is None else digits
    found = leading_digits(DEFINED.get(name) or CONSTANTS[name], count)
    assert isinstance(found, Decimal)
    return found.text(len(found.digits), mark="", plain_from=-1)
