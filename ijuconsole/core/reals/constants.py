"""The mathematical constants, as expressions."""

from gmpy2 import mpq, mpz

from .base import Real
from .nodes import Constant, Function
from .surd import Surd

CONSTANTS: dict[str, Real] = {
    "pi": Constant("pi"),
    "e": Constant("const_e"),
    "sqrt2": Surd(mpq(0), mpq(1), mpz(2)),
    "sqrt3": Surd(mpq(0), mpq(1), mpz(3)),
    "sqrt5": Surd(mpq(0), mpq(1), mpz(5)),
    "phi": Surd(mpq(1, 2), mpq(1, 2), mpz(5)),
    "ln2": Function("log", mpq(2)),
    "ln10": Function("log", mpq(10)),
    "euler": Constant("const_euler"),
    "catalan": Constant("const_catalan"),
    "apery": Function("zeta", mpq(3)),
}
