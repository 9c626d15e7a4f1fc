"""`explain scale` and `explain ratio`."""

import csv
import json

import pytest

COMMANDS = [
    "scale 5000/1023 -max 1023 -bits 16",
    "scale -pi -min -100 -max 1000 -bits 16 -round -shift",
    "scale 1/10 -max 65535 -bits 32 -shift -emit c",
    "scale 3.14159... -max 1023 -bits 16 -round",
    "scale 0 -max 0 -bits 1",
    "scale 64.01 -max 1023 -bits 16",
    "ratio 80/127 -gears {20 21 30 35 40 45 50 55 57 60 65}",
    "ratio 1000 -num 1..9 -den {1..9 {2 4}} -where {$n1 < $d1}",
    "ratio 3.14159... -num 1..99 -den 1..99 -n 1",
    "scale 9/5 -plus 32 -min -40 -max 125 -bits 16 -round",
    "scale -pi -min -100 -max 1000 -bits 16 -trunc -shift -name f -emit c",
]


def rows(run, command):
    table = csv.reader(run(f"explain {command} -format csv").splitlines())
    return [[cell for cell in row if cell] for row in table]


@pytest.mark.parametrize("command", COMMANDS)
def test_every_format_ends_in_the_verbs_own_answer(run, command):
    assert json.loads(run(f"explain {command} -format json"))["answer"] == run(command)
    for style in ("text", "markdown", "latex"):
        assert "Answer" in run(f"explain {command} -format {style}")


def test_scale_shows_the_neighbours_and_the_extremes(run):
    shown = rows(run, COMMANDS[0])
    assert ["39/8", "4.875", "-2575"] in shown and ["49/10", "4.9", "2540"] in shown
    assert ["farthest above", "1017", "44748", "4972", "4970.674486...", "1.32551..."] in shown


def test_scale_shows_that_no_smaller_shift_is_exact(run):
    shown = rows(run, "scale 1/10 -max 65535 -bits 32 -shift")
    assert [row[:3] for row in shown if "yes" in row] == [["19", "524288", "52429"]]
    assert {row[0] for row in shown if "no" in row} >= {"17", "18"}


def test_scale_best_shows_the_bounds_of_each_value_and_the_extremes(run):
    shown = rows(run, COMMANDS[9])
    assert ["9*x + 162", "-198", "1287"] in shown
    assert ["farthest above", "-38", "-36", "-36.4", "0.4"] in shown


def test_ratio_factors_the_fractions_that_it_passed_over(run):
    shown = rows(run, COMMANDS[6])
    assert ["80/127", "2^4*5", "127", "0"] in shown
    assert ["1", "21*30", "20*50", "630/1000", "0.63", "125"] in shown
