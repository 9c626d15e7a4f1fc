"""The Stern-Brocot tree, against building it by mediants."""

import itertools

import pytest
from gmpy2 import mpq

from ijuconsole.core.errors import IjuError
from ijuconsole.core.farey import sternbrocot


def descend(steps):
    left, right = (0, 1), (1, 0)
    for step in steps:
        node = left[0] + right[0], left[1] + right[1]
        left, right = (node, right) if step == "R" else (left, node)
    return mpq(left[0] + right[0], left[1] + right[1])


@pytest.mark.parametrize("depth", range(9))
def test_levels_paths_and_values(depth):
    ways = ["".join(steps) for steps in itertools.product("LR", repeat=depth)]
    assert list(sternbrocot.level(depth)) == list(map(descend, ways))
    for way in ways:
        runs = [f"{side}{len(list(steps))}" for side, steps in itertools.groupby(way)]
        for count in (None, *range(len(runs) + 2)):
            assert sternbrocot.format_path(sternbrocot.path_to(descend(way), count)) == runs[:count]
        for text in (way, " ".join(runs)):
            assert sternbrocot.node_at(sternbrocot.read_path(text)) == descend(way)


@pytest.mark.parametrize(
    ("command", "result"),
    [
        ("path 1/pi 3", "L3 R7 L15"),
        ("path 3.14159265...", "R3 L7 R15 L1"),
        ("path {0.52 +/- 0.01}", "L1 R1"),
        ("path 2.5...", "R2"),
        ("path 2^(1/3)*4^(1/3)", "R1"),
        ("path 67/29 1e30", "R2 L3 R4 L1"),
        ("value {r^2 l^3}", "9/4"),
        ("value {R0 L0 R1 L0 R1}", "3/1"),
        ("value L1e30", f"1/{10**30 + 1}"),
    ],
)
def test_results(run, command, result):
    assert run(f"sternbrocot {command}") == result


def test_an_endless_path_has_twenty_runs_by_default(run):
    assert run("sternbrocot path 1/phi") == " ".join(["L1 R1"] * 10)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("path 0", "positive"),
        ("path -pi", "positive"),
        ("path 3.14... 5", "decide"),
        ("value LRX", "expected a path"),
        ("value 2L", "expected a path"),
        ("value R-1", "expected a path"),
        ("value R9^9^9^9", "digits"),
        ("level 30", "digits"),
        ("level 1e30", "digits"),
    ],
)
def test_refusals(run, command, message):
    with pytest.raises(IjuError, match=message):
        run(f"sternbrocot {command}")
