"""The mathematical constants, as expressions."""

from gmpy2 import mpq, mpz

from ..errors import IjuError
from .arithmetic import LOG
from .base import ONE, ZERO, Real
from .functions.gamma import ZETA
from .nodes import EULER, PI, Applied, Constant, E
from .surd import Surd

CONSTANTS: dict[str, Real] = {
    "pi": PI,
    "e": E,
    "sqrt2": Surd(ZERO, ONE, mpz(2)),
    "sqrt3": Surd(ZERO, ONE, mpz(3)),
    "sqrt5": Surd(ZERO, ONE, mpz(5)),
    "phi": Surd(mpq(1, 2), mpq(1, 2), mpz(5)),
    "ln2": Applied(LOG, mpq(2)),
    "ln10": Applied(LOG, mpq(10)),
    "euler": EULER,
    "catalan": Constant("catalan", "const_catalan"),
    "apery": Applied(ZETA, mpq(3)),
    "khinchin": Constant("khinchin", "const_khinchin", True),
    "glaisher": Constant("glaisher", "const_glaisher", True),
}


def check_assignable(name: str) -> None:
    if name in CONSTANTS:
        raise IjuError(f"{name} is a constant, so it cannot be assigned; choose another name")
