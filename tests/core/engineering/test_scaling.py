"""`scale` against exhaustive search, and its proofs on ranges too long to walk."""

import math
import random
from fractions import Fraction

import mpmath
import pytest
from gmpy2 import mpq

from ijuconsole.core.engineering.scaling import Scaling
from ijuconsole.core.engineering.staircase import ABOVE, BELOW, Line, Staircase
from ijuconsole.core.errors import IjuError, Undecided
from ijuconsole.core.notation.reader import read_real


class Exhaustive:
    """The definition of `scale`, tried on every x."""

    def __init__(self, factor, first, last, bits, rounding):
        self.factor, self.bits, self.rounding = factor, bits, rounding
        self.inputs = range(first, last + 1)
        signed = first < 0 or factor < 0
        self.fitting = range(-(2 ** (bits - 1)), 2 ** (bits - 1)) if signed else range(2**bits)
        self.magnitudes = range(-self.fitting[-1], self.fitting[-1] + 1)
        self.multipliers = [h for h in self.magnitudes if h * factor >= 0 and self.fits(h, 0)]
        self.ideal = [math.floor(factor * x + Fraction(rounding, 2)) for x in self.inputs]

    def fits(self, h, offset):
        ends = self.inputs[0], self.inputs[-1]
        return all(h * x + c in self.fitting for x in ends for c in (0, offset))

    def beside(self, k):
        return math.floor(self.factor * k), math.ceil(self.factor * k)

    def held(self, h):
        return min(max(h, self.multipliers[0]), self.multipliers[-1])

    def offsets(self, h):
        return [c for c in self.magnitudes if self.fits(h, c)] if self.rounding else [0]

    def errors(self, h, k, offset):
        p, q = self.factor.as_integer_ratio()
        return [abs((h * x + offset) // k * q - p * x) for x in self.inputs]

    def worst(self, h, k, offset):
        return Fraction(max(self.errors(h, k, offset)), self.factor.denominator)

    def is_exact(self, h, k, offset):
        return all((h * x + offset) // k == y for x, y in zip(self.inputs, self.ideal, strict=True))

    def least_worst(self, h, k):
        return min(self.worst(h, k, offset) for offset in self.offsets(h))

    def can_be_exact(self, h, k):
        return any(self.is_exact(h, k, offset) for offset in self.offsets(h))


def small_tasks(seed, count, rounding):
    generator = random.Random(seed)
    while count:
        bits = generator.randint(2, 7 if rounding else 9)
        reach = generator.choice([3, 6, 12, 25])
        first = generator.choice([0, 0, generator.randint(-reach, reach)])
        last = first + generator.randint(0, reach)
        bottom = generator.choice([2, 3, 8, 10, 37, 1000])
        factor = Fraction(generator.randint(-bottom, 3 * bottom), bottom)
        try:
            task = Scaling(mpq(factor), first, last, bits, rounding)
        except IjuError:
            continue
        count -= 1
        yield task, Exhaustive(factor, first, last, bits, rounding)


def check_report(task, design, truth):
    h, k, offset = design.formula[:3]
    assert h in truth.multipliers and offset in truth.offsets(h)
    errors = truth.errors(h, k, offset)
    assert errors[design.worst.x - task.first] == max(errors)
    assert task.line.size(design.worst) == truth.worst(h, k, offset) == truth.least_worst(h, k)
    assert task.is_exact(design) == truth.is_exact(h, k, offset) == truth.can_be_exact(h, k)


@pytest.mark.parametrize("rounding", [False, True])
def test_division_agrees_with_exhaustive_search(rounding):
    for task, truth in small_tasks(1, 300, rounding):
        design = task.by_division()
        check_report(task, design, truth)
        p, q = truth.factor.as_integer_ratio()
        closest = min(
            (Fraction(abs(h * q - p * k), k * q), Fraction(abs(h), k), k, h)
            for k in range(1, truth.fitting.stop)
            for h in map(truth.held, truth.beside(k))
        )
        assert design.formula[:2] == (closest[3], closest[2])


@pytest.mark.parametrize("rounding", [False, True])
def test_shift_agrees_with_exhaustive_search(rounding):
    for task, truth in small_tasks(2, 200, rounding):
        design = task.by_shift()
        check_report(task, design, truth)
        pairs = [(h, 2**shift) for shift in range(truth.bits) for h in truth.multipliers]
        exact = next((k for h, k in pairs if truth.can_be_exact(h, k)), None)
        if exact is None:
            beside = {(truth.held(h), k) for _, k in pairs for h in truth.beside(k)}
            assert task.line.size(design.worst) == min(truth.least_worst(*pair) for pair in beside)
        else:
            assert task.is_exact(design) and design.formula.k == exact


def test_the_farthest_points_of_any_staircase():
    generator = random.Random(3)
    for _ in range(1500):
        h, offset, first = (generator.randint(-200, 200) for _ in range(3))
        k = generator.randint(1, 120)
        stairs = Staircase(h, k, offset, first, first + generator.randint(0, 150))
        slope = mpq(h, k) + mpq(generator.randint(-3, 3), generator.choice([7, 500, 9000]))
        for side in (ABOVE, BELOW):
            inputs = range(stairs.first, stairs.last + 1)
            best = max(inputs, key=lambda x: side * (stairs.value(x) - slope * x))  # noqa: B023
            assert stairs.farthest(Line(slope, 8), side).x == best


def summary(task, method):
    design = method(task)
    return design.formula, design.worst.x, task.is_exact(design)


@pytest.mark.parametrize("method", [Scaling.by_division, Scaling.by_shift])
@pytest.mark.parametrize("rounding", [False, True])
class TestRealFactors:
    def test_an_irrational_acts_as_its_first_300_digits(self, method, rounding):
        with mpmath.workdps(300):
            digits = {"pi": str(+mpmath.pi), "-sqrt(2)": str(-mpmath.sqrt(2))}
        for text, decimal in digits.items():
            for shape in [(0, 1000, 16), (-(2**31), 2**31 - 1, 64), (5, 2**64 - 1, 100)]:
                real, near = (Scaling(x, *shape, rounding) for x in (read_real(text), mpq(decimal)))
                assert summary(real, method) == summary(near, method)

    def test_an_answer_for_a_partly_known_x_holds_for_all_its_values(self, method, rounding):
        generator, answered = random.Random(6), 0
        for _ in range(40):
            middle, radius = mpq(generator.randint(100, 30000), 10007), mpq(1, 20000)
            shape = generator.randint(-40, 0), generator.randint(1, 100), 12, rounding
            try:
                answer = summary(Scaling(read_real(f"{middle} +/- {radius}"), *shape), method)
            except Undecided:
                continue
            answered += 1
            for step in range(-4, 5):
                assert summary(Scaling(middle + radius * step / 4, *shape), method) == answer
        assert 10 < answered < 40
