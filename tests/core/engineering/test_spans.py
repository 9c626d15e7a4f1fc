"""The bounds of an expression over a box hold each value that it takes there."""

import itertools
import random

from ijuconsole.core.engineering import trees
from ijuconsole.core.engineering.spans import Bounders
from ijuconsole.core.errors import IjuError
from ijuconsole.core.notation.expressions import parse
from ijuconsole.core.reals import decide

OPERATORS = ["+", "-", "*", "/", "/", "//", "%", "&", "|", "xor", ">>", "<", ">=", "==", "&&", "||"]
FORMS = [
    *(
        f"{name}(A)"
        for name in ["abs", "floor", "round", "sign", "sqrt", "log2", "atan", "sin", "~", "!", "-"]
    ),
    *("min(A, B)", "max(A, B)", "log(A, B)", "round(A, 1)", "exp(A % 9)", "(A % 4)!"),
    *("(A)^2", "(A)^3", "(A)^-1", "(A)^-2", "(A)^(1/2)", "(A)^$y", "A << $y"),
]


def random_text(generator, depth):
    if not depth:
        return generator.choice(["$x", "$x", "$y", "$y", "3", "(1/2)"])
    form = generator.choice([f"A {generator.choice(OPERATORS)} B", generator.choice(FORMS)])
    one, other = (f"({random_text(generator, generator.randrange(depth))})" for _ in "AB")
    return form.replace("A", one).replace("B", other)


def check(generator):
    text = random_text(generator, 3)
    starts = generator.choices([-9, -4, -2, 0, 0, 1, 2, 6], k=2)
    box = tuple(range(start, start + generator.randint(1, 5)) for start in starts)
    tree = parse(text, "xy")
    try:
        tree = trees.folded(tree)
        value_at = trees.evaluator(tree, "xy")
        values = [value_at(setting) for setting in itertools.product(*box)]
        bounds = [decide.enclose(value, 200) for value in values if value is not None]
    except IjuError:  # a constant with no value, or a tie that cannot be decided
        return 0
    low, high = Bounders(dict(zip("xy", box, strict=True))).of(tree)(box)
    assert all(low <= each.hi and each.lo <= high for each in bounds), (text, box)
    return len(bounds)


def test_random_expressions():
    generator = random.Random(1)
    assert sum(check(generator) for _ in range(400)) > 1000
