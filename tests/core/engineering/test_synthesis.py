"""`scale -best` against evaluating its formula at every x."""

import random
import re
from fractions import Fraction

import pytest
from formulas import GOALS, all_values

from ijuconsole.core.engineering import synthesis
from ijuconsole.core.errors import IjuError
from ijuconsole.tcl.interp import Interp
from ijuconsole.values import as_dict
from ijuconsole.values.advice import advice_for

CENTURY = 19_200_000 * 86400 * 36525
SWEEP = 65536


def inputs(first, last, at, period):
    """All of them; or those at both ends, at the worst, and near some multiples of the period."""
    if last - first < SWEEP:
        return range(first, last + 1)
    multiples = (last - (last - first) * i // 16 for i in range(17))
    spots = [first, 0, at, last, *(x // period * period for x in multiples)]
    near = (spot + step for spot in spots for step in range(-3, 4))
    return [x for x in (*near, *range(last - 200, last)) if first <= x <= last]


def checked(run, factor, addend, first, last, bits, mode, shift=""):
    """The answer, once all that it claims has been seen to hold."""
    command = f"scale {factor} -plus {addend} -min {first} -max {last} -bits {bits} {mode} {shift}"
    answer = as_dict(run(command))
    formula, at = answer["formula"], int(answer["at"])
    assert re.fullmatch(r"(\$x|>>|[-+*<() 0-9]" + "|[/%]" * (not shift) + ")+", formula), command
    factor, addend = Fraction(factor), Fraction(addend)
    lowest = -(2 ** (bits - 1)) if min(first, factor, addend) < 0 else 0
    values_at, errors, exact = all_values(formula), {}, True
    scale = factor.denominator * addend.denominator
    slope, start = int(factor * scale), int(addend * scale)
    for x in inputs(first, last, at, factor.denominator):
        values = values_at(x)
        assert lowest <= min(values) and max(values) < lowest + 2**bits, (command, x)
        errors[x] = abs(values[0] * scale - slope * x - start)
        exact &= values[0] == GOALS[mode](Fraction(slope * x + start, scale))
    assert errors[at] == max(errors.values()) == Fraction(answer["worst"]) * scale, command
    assert answer["exact"] == str(int(exact)), command
    assert run(f"set x {at}; expr {{{formula}}}") == str(int(values_at(at)[0])), command
    return answer


def operators(answer):
    return len(re.findall(r"(?<=[x0-9)]) ?(?:>>|[-+*/%<])", answer["formula"]))


@pytest.mark.parametrize(
    ("task", "most"),
    [
        (("255/1023", 0, 0, 1023, 16, "-round"), 5),
        (("175720/65536", -46850, 0, 65535, 32, "-best"), 3),
        (("9/5", 32, -40, 125, 16, "-round"), 3),
        (("625/12", 0, 0, CENTURY, 64, "-best"), 3),
        (("1/7", 0, 0, 2**32 - 1, 64, "-best", "-shift"), 3),
        (("1/9", 0, -(2**31), 2**31 - 1, 64, "-trunc", "-shift"), 4),
        (("1/9", 0, -(2**15), 2**15 - 1, 16, "-trunc"), 4),
        (("1/10", 0, 0, 65535, 16, "-round"), 3),  # x + 5 would overflow
        (("1/10", 0, 0, 65535, 16, "-best", "-shift"), 19),  # no room for any product
        (("5000/1023", 0, 0, 1023, 16, "-best"), 5),
        (("250/819", -250, 819, 4095, 16, "-round"), 7),
        (("-3/7", 100, 0, 1000, 16, "-trunc"), 6),
        (("2", -30000, 0, 30000, 16, "-best"), 2),  # 2*x alone would overflow
        (("1", 0, 0, 255, 8, "-best"), 0),
    ],
    ids=str,
)
def test_data_sheet_cases_are_exact_and_short(run, task, most):
    answer = checked(run, *task)
    assert answer["exact"] == "1" and operators(answer) <= most


@pytest.mark.parametrize(
    ("first", "last", "mode", "most"),
    [(0, 2**32 - 1, "-best", 3), (-(2**31), 2**31 - 1, "-trunc", 4)],
)
def test_every_divisor_up_to_100_by_a_shift(run, first, last, mode, most):
    for divisor in range(1, 101):
        answer = checked(run, f"1/{divisor}", 0, first, last, 64, mode, "-shift")
        assert answer["exact"] == "1" and operators(answer) <= most, divisor


def random_tasks(seed, count):
    generator = random.Random(seed)
    for _ in range(count):
        bits, signed = generator.choice([3, 5, 8, 8, 10]), generator.random() < 0.5
        top = 2 ** (bits - signed) - 1
        last = generator.choice([top, generator.randint(0, top)])
        first = generator.choice([0, last // 3, (-last - 1) * signed])
        factor = Fraction(generator.randint(-900 * signed, 900), generator.randint(1, 2000))
        addend = Fraction(generator.randint(-top * signed, top), generator.randint(1, 9))
        how = generator.choice([*GOALS]), generator.choice(["", "-shift"])
        yield factor, generator.choice([0, addend]), first, last, bits, *how


def answers_to(run, tasks):
    for task in tasks:
        try:
            yield checked(run, *task)
        except IjuError as error:
            assert "alone" in str(error), task


def test_random_tasks(run):
    verdicts = [answer["exact"] for answer in answers_to(run, random_tasks(1, 120))]
    assert verdicts.count("1") > 0.9 * len(verdicts) > 70


def test_the_error_is_still_proved_when_no_exact_formula_is_found(run, monkeypatch):
    monkeypatch.setattr(synthesis, "_MOST_STAGES", 1)
    assert [answer["exact"] for answer in answers_to(run, random_tasks(2, 60))].count("0") > 5


@pytest.mark.parametrize("mode", GOALS)
def test_irrational_numbers(run, mode):
    """The line passes through (1, 0) exactly, which no approximation shows."""
    answer = as_dict(run(f"scale pi -plus -pi -min -1000 -max 1000 -bits 16 {mode}"))
    pi, values_at = Fraction("3.14159265358979323846"), all_values(answer["formula"])
    assert all(values_at(x)[0] == GOALS[mode](pi * (x - 1)) for x in range(-1000, 1001))


def test_plain_scale_points_to_best_only_where_that_does_better():
    interp = Interp()
    assert "exact" in advice_for(interp.eval("scale 255/1023 -max 1023 -bits 16 -round"))
    assert advice_for(interp.eval("scale 1/3 -max 1023 -bits 16")) is None
    assert advice_for(interp.eval("scale 3.14159... -max 1023 -bits 16")) is None
