"""Generated calls of `binary`, `regexp`, `regsub` and `scan`, compared with tclsh."""

import os
import random

import pytest
from tcl_tiers import assert_same_in

from ijuconsole.values.list_syntax import format_list

CASES = int(os.environ.get("TEXT_CASES", 120))
ATOMS = ["a", "b", "ab", "a*", "b+", ".", "(a)", "(b*)", " +", "^", "$", r"\A", r"\m", r"\y", r"\Y"]
STARTS = ["0", "1", "2", "5", "9", "-1", "end", "end-1"]
SHOWN = "[lmap v {x y z a(1)} {if {[catch {set $v} held]} {list -} {set held}}]"


def text(rng, pieces, most):
    return "".join(rng.choices(pieces, k=rng.randint(0, most)))


def pattern(rng):
    return "|".join(text(rng, ATOMS, 3) for _ in range(rng.choice([1, 1, 2, 3])))


def with_variables(*words):
    return f"array set a {{}}; list [catch {{{format_list(words)}}} r] $r {SHOWN}"


def decode(rng):
    name, pieces = rng.choice(
        [
            ("base64", [*"QUJDR== \n*é", "QUJD"]),
            ("uuencode", [*'!"#$` \n8a\r', "86)C", "#86)C\n"]),
            ("hex", "0aF1 \ng"),
        ]
    )
    words = ["binary", "decode", name, *["-strict"] * rng.randint(0, 1), text(rng, pieces, 7)]
    return f"binary encode hex [{format_list(words)}]"


def regexp(rng):
    options = rng.sample(["-all", "-indices", "-line", "-inline"], rng.randint(0, 3))
    variables = [] if "-inline" in options else ["x", "y"][: rng.randint(0, 2)]
    words = [*options, "-start", rng.choice(STARTS), pattern(rng), text(rng, "aab \n", 5)]
    return with_variables("regexp", *words, *variables)


def regsub(rng):
    options = rng.sample(["-all", "-line", "-nocase"], rng.randint(0, 2))
    options += rng.choice([[], [], ["--"], ["-start", rng.choice(STARTS)]])
    replacement = text(rng, ["X", "&", r"\1", r"\2", r"\\", r"\&", "{}", r"\q"], 3)
    words = [*options, pattern(rng), text(rng, "aAab \n", 6), replacement]
    return with_variables("regsub", *words, *rng.choice([[], ["x"], ["a"]]))


def scan(rng):
    variables = rng.choices(["x", "y", "z", "a", "a(1)", "no::v"], k=rng.randint(0, 3))
    groups = rng.choices(["%d", "%s", "%f", "%x", "%c", "%[a1]"], k=len(variables) or 2)
    template = rng.choice([" ", "", ",", "%*d"]).join(groups)
    return with_variables(
        "scan", text(rng, ["1 ", "2", "-3.5", ",", "a "], 6), template, *variables
    )


def fields(rng):
    kinds = rng.choices([*"cSiIwdfaAbBhHxX@z", "cu", "Iu"], k=rng.randint(1, 3))
    return [kind + rng.choice(["", "", "*", "1", "2", "9"]) for kind in kinds]


def binary_scan(rng):
    data, variables = text(rng, "ab \xe9\x01", 10), ["x", "y", "z"][: rng.randint(1, 3)]
    template = [field for field in fields(rng) if field[0] not in "df"]
    return with_variables("binary", "scan", data, "".join(template), *variables)


def binary_format(rng):
    template = fields(rng)
    words = rng.choices(["1", "-2", "300", "4294967295", "1.5", "1101", "a\xe9", "1 -2 3"], k=3)
    count = sum(field[0] not in "xX@" for field in template) - (rng.random() < 0.1)
    call = format_list(["binary", "format", "".join(template), *words[:count]])
    # Of two faults in one call, tclsh may name the other.
    return f"if {{[catch {{{call}}} x]}} {{list refused}} {{binary encode hex $x}}"


@pytest.mark.parametrize("tier", ["interpreted", "proc"])
@pytest.mark.parametrize("make", [decode, regexp, regsub, scan, binary_scan, binary_format])
def test_generated_calls_agree_with_tclsh(make, tier, monkeypatch):
    rng = random.Random(make.__name__ + tier)
    assert_same_in(tier, [make(rng) for _ in range(CASES)], monkeypatch)
