"""Seeded random words, expressions and programs must come out as they do in tclsh."""

import os
import random

import pytest
from tcl_programs import HELPERS, EndingWriter, ProgramWriter, TracedProgramWriter
from tcl_tiers import TIERS, assert_same_in

from ijuconsole.values.list_syntax import format_list

SEED = int(os.environ.get("IJU_TEST_SEED", "1"))

FRAGMENTS = [
    *'ab1 \t\n;"{}[]()$\\#:*é',
    "{*}",
    "$a",
    "${a}",
    "$b(1)",
    "$b(",
    "[list ",
    "\\\n",
    "\\x4",
]
# No leading zeros and no powers of two as doubles: there we differ from tclsh 8.6 on purpose.
NUMBERS = ["0", "1", "2", "3", "7", "-1", "-5", "63", "0x1F", "0b101", "2147483648", "1.5", "-0.3"]
NUMBERS += ["9223372036854775807", "-9223372036854775809", "3" * 50, "1e300", "0.0", ".7", "3e-7"]
OPERATORS = [*"+-*/%&|^<>+-*", "<=", ">=", "==", "!=", "&&", "||", "eq", "ne", "in"]
FUNCTIONS = ["abs", "int", "entier", "round", "isqrt", "wide", "bool", "floor", "double"]


def word_snippet(rng):
    text = "".join(rng.choices(FRAGMENTS, k=rng.randint(1, 9)))
    # In a bracket that is never closed, tclsh's `subst` still runs any finished commands.
    line = text.replace("\n", " ").replace(";", " ")
    command = rng.choice([["eval", f"list {text}"], ["subst", line], ["info", "complete", text]])
    return "set a {x y}; set b(1) 2; " + format_list(command)


def expression(rng, depth, leaves):
    if depth == 0 or rng.random() < 0.1:
        return rng.choice(leaves)
    a, b, c = (expression(rng, depth - 1, leaves) for _ in range(3))
    return rng.choice(
        [
            *[f"{a} {rng.choice(OPERATORS)} {b}", f"({a} {rng.choice(OPERATORS)} {b})"] * 4,
            f"{rng.choice('-+!~')}{a}",
            f"({a} ? {b} : {c})",
            f"{rng.choice(FUNCTIONS)}({a})",
            f"{rng.choice(['min', 'max'])}({a}, {b})",
            f"(({a}) {rng.choice(['<<', '>>', '**'])} {rng.choice(['0', '2', '3', '70', '$n'])})",
        ]
    )


def expression_snippet(rng):
    values = [rng.choice([*NUMBERS, "abc", "{}", "true", "{ 4}"]) for _ in "xyz"]
    items = f"[list {' '.join(values)} {rng.randint(-1, 5)}]"
    items = rng.choice([items, f"[split [join {items} ,] ,]"])  # numbers held as text
    setup = f"lassign {items} x y z n; set k 6; set f 2.5"
    leaves = [*rng.sample(NUMBERS, 3), "$x", "$y", "$z", "$k", "$f", "[incr k]"]
    # Which of two faults is reported first is not defined.
    return f"{setup}; if {{[catch {{expr {{{expression(rng, 3, leaves)}}}}} r]}} {{list}} {{set r}}"


@pytest.mark.parametrize("tier", TIERS)
def test_words(tier, monkeypatch):
    rng = random.Random(f"{SEED}{tier}")
    assert_same_in(tier, [word_snippet(rng) for _ in range(300)], monkeypatch)


@pytest.mark.parametrize("tier", TIERS)
def test_expressions(tier, monkeypatch):
    rng = random.Random(f"{SEED}{tier}")
    assert_same_in(tier, [expression_snippet(rng) for _ in range(200)], monkeypatch)


@pytest.mark.parametrize("tier", TIERS)
def test_programs(tier, monkeypatch):
    writer = ProgramWriter(random.Random(f"{SEED}{tier}"))
    assert_same_in(tier, [HELPERS, *(writer.program() for _ in range(60))], monkeypatch)


@pytest.mark.parametrize("tier", TIERS)
@pytest.mark.parametrize("kind", [TracedProgramWriter, EndingWriter])
def test_programs_with_traces_and_early_ends(kind, tier, monkeypatch):
    writer = kind(random.Random(f"{SEED}{tier}"))
    assert_same_in(tier, [writer.program() for _ in range(40)], monkeypatch)
