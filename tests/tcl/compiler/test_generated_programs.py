"""Seeded random words, expressions and programs must come out as they do in tclsh."""

import os
import random

import pytest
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
FUNCTIONS = ["abs", "int", "entier", "round", "isqrt", "wide", "bool"]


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
    setup = f"lassign [list {' '.join(values)} {rng.randint(-1, 5)}] x y z n; set k 6; set f 2.5"
    leaves = [*rng.sample(NUMBERS, 3), "$x", "$y", "$z", "$k", "$f", "[incr k]"]
    # Which of two faults is reported first is not defined.
    return f"{setup}; if {{[catch {{expr {{{expression(rng, 3, leaves)}}}}} r]}} {{list}} {{set r}}"


class ProgramWriter:
    """Programs that share and change lists, dicts and strings, to catch any change in place."""

    def __init__(self, rng):
        self.rng = rng
        self.loops = 0

    def number(self):
        pick = self.rng.choice
        plain = ["$i", "$j", "1", "0", "[incr i]", "[llength $l]", "[dict size $d]"]
        sum_ = f"[expr {{({pick(plain)} {pick('+-*')} {pick(plain)}) % 5}}]"
        return pick([*plain, sum_, sum_, "[string length $j]"])

    def value(self):
        return self.rng.choice(
            [
                *["$l", "$m", "$d", "$s", "$a(k)", "x", '"$i:$j"', self.number()],
                *[f"[lindex $l {self.number()}]", "[lindex $m end]", "[lappend m y]"],
                *["[same $l]", f"[if {{$i % 2}} {{set m}} else {{list {self.number()}}}]"],
            ]
        )

    def simple(self):
        pick = self.rng.choice
        items, entries, count = pick(["l", "m", "a(k)"]), pick("de"), pick("ij")
        return pick(
            [
                f"lappend {items} {self.value()}",
                f"set {items} [list {self.value()} {self.value()}]",
                f"set {items} ${pick('lmd')}",
                f"catch {{lset {items} {pick(['0', 'end', '0 0', '$j', 'end 1'])} {self.value()}}}",
                f"dict {pick(['set', 'lappend'])} {entries} {self.number()} [list {self.value()}]",
                f"dict set {entries} n {pick('pq')} {self.value()}",
                f"dict unset {entries} {self.number()}",
                f"dict incr {entries} c",
                f"set {entries} ${pick('de')}",
                f"append s {self.number()}",
                f"set {count} {self.number()}",
                f"incr {count} {self.number()}",
                "lassign [list $m $l] l m",
                pick([f"push {items} {self.value()}", "set t $s", "catch {unset u}", "incr u"]),
            ]
        )

    def block(self, depth, in_loop):
        return "; ".join(self.statement(depth, in_loop) for _ in range(self.rng.randint(1, 3)))

    def statement(self, depth, in_loop):
        test = f"{{{self.number()} {self.rng.choice(['<', '==', '&&'])} {self.number()}}}"
        if in_loop and self.rng.random() < 0.15:
            return f"if {test} {self.rng.choice(['break', 'continue'])}"
        if depth == 0 or self.rng.random() < 0.5:
            return self.simple()
        self.loops += 1
        n = f"n{self.loops}"
        inner, body = self.block(depth - 1, in_loop), self.block(depth - 1, True)
        return self.rng.choice(
            [
                f"if {test} {{{inner}}} else {{{self.simple()}}}",
                f"for {{set {n} 0}} {{${n} < 2}} {{incr {n}}} {{{body}}}",
                f"foreach j {{2 0}} {{{body}}}",
                f"set m [lmap {n} [lrange $l 0 1] {{{body}}}]",
                f"switch -- {self.number()} {{1 - 2 {{{inner}}} default {{}}}}",
                f"catch {{{inner}}}",
            ]
        )

    def program(self):
        return (
            "set l [list 1 2]; set m $l; set a(k) {}; set d [dict create]; set e $d; "
            f"set s {{}}; set t {{}}; set i 0; set j 1; {self.block(2, False)}; "
            f"{self.block(2, False)}; list $l $m $a(k) $d $e $s $t $i $j [info exists u]"
        )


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
    helpers = "proc same x {set x}; proc push {name x} {upvar $name l; lappend l $x}"
    assert_same_in(tier, [helpers, *(writer.program() for _ in range(60))], monkeypatch)
