"""A formula of `scale -best`, evaluated by Python with every value in it watched."""

import ast
import math
from fractions import Fraction

GOALS = {"-best": math.floor, "-round": lambda v: math.floor(v + Fraction(1, 2)), "-trunc": int}
_VALUES = (ast.BinOp, ast.UnaryOp, ast.Compare, ast.Constant, ast.Name)


def all_values(formula):
    """A function of x that gives the result, and then every other value in the formula."""
    tree = ast.parse(formula.replace("$", "").replace("/", "//"), mode="eval")
    parts = [ast.unparse(node) for node in ast.walk(tree) if isinstance(node, _VALUES)]
    return eval(f"lambda x: ({', '.join(parts)},)")
