"""The workings of intxgcd, of a surd's period and of Pell's equation."""

import json
import math
import re
from fractions import Fraction

import pytest


@pytest.fixture
def working(run):
    def blocks(command):
        document = json.loads(run(f"explain {command} -rows 500 -format json"))
        tables = [each["rows"] for each in document["working"] if each["type"] == "table"]
        return tables, " ".join(each.get("text", "") for each in document["working"])

    return blocks


def test_each_remainder_is_a_combination_and_the_last_is_the_answer(run, working):
    for a in range(-6, 13):
        for b in (-12, -6, -4, -1, 1, 2, 3, 6, 7):
            if a:
                [rows], _ = working(f"intxgcd {a} {b}")
                assert all(int(r) == int(s) * a + int(t) * b for _, _, r, s, t in rows)
                assert rows[-2][2:] == run(f"intxgcd {a} {b}").split()


@pytest.mark.parametrize(
    "surd",
    ["sqrt(7)", "sqrt(12)", "phi", "-sqrt(61)", "(1-sqrt(12))/5", "sqrt(2/3)", "{[0;3,(1,2)]}"],
)
def test_the_rows_of_a_surd_follow_the_stated_rules_to_the_period(run, working, surd):
    [rows], text = working(f"cf expand {surd}")
    d = int(re.search(r"P_k \+ sqrt\((\d+)\)", text)[1])
    for (_, p, q, _, a, _), (_, next_p, next_q, *_) in zip(rows, rows[1:], strict=False):
        assert int(a) == math.floor((int(p) + math.sqrt(d)) / int(q))
        assert int(next_p) == int(a) * int(q) - int(p)
        assert int(next_q) * int(q) == d - int(next_p) ** 2
    assert [row[4] for row in rows[:-1]] == run(f"cf terms {surd} {len(rows) - 1}").split()
    period = re.search(r"\((.*)\)", run(f"cf expand {surd}"))[1].split(",")
    assert f"with period {len(period)}." in text


def test_a_period_past_the_count_is_not_claimed(working):
    [rows], text = working("cf expand sqrt(61) 4")
    assert len(rows) == 4 and "beyond these rows" in text


@pytest.mark.parametrize("d", [2, 3, 13, 61, 94])
def test_pell_stops_at_the_first_convergent_that_gives_one(run, working, d):
    [rows], _ = working(f"cf pell {d}")
    assert all(int(p) ** 2 - d * int(q) ** 2 == int(n) for _, _, p, q, n in rows)
    assert [row[2:4] for row in rows if row[4] == "1"] == [run(f"cf pell {d}").split()]
    assert rows[-1][4] == "1"


def test_every_small_pell_equation_ends_on_its_solution(run, working):
    for d in range(1, 30):
        for n in range(-9, 10):
            if run(f"catch {{cf pell {d} {n}}} least") == "0":
                x, y = run("set least").split()
                last = working(f"cf pell {d} {n}")[0][0][-1]
                if len(last) == 3:
                    assert last[::2] == [y, x] or int(y) > 500
                else:
                    assert Fraction(int(last[2]), int(last[3])) == Fraction(int(x), int(y))


@pytest.mark.parametrize("kind", ["nearest", "minus"])
def test_the_other_kinds_of_expansion_end_on_the_number(working, kind):
    [rows], _ = working(f"cf terms -1234/567 -kind {kind}")
    assert rows[-1][1] == rows[-1][2] and rows[-1][3:] == ["-1234", "567"]
