"""Generated programs with classes and coroutines agree with tclsh, evaluated and compiled."""

import os
import random

import pytest
from tclsh_peer import assert_same

from ijuconsole.tcl.interp import NEVER, Interp

CASES = int(os.environ.get("OO_CASES", 25))
NAMES = ["a", "b", "C", "unknown"]
BODIES = [
    "lappend ::log [self method]:WHO; catch {next {*}$args}",
    "lappend ::log WHO [self next] [incr v]; next {*}$args",
    "lappend ::log WHO [lindex [self call] 1] $args",
    "if {[incr ::fuel -1] > 0} {my NAME WHO}",
    "my variable w; append w WHO",
    "if {[incr ::fuel -1] > 0} {tailcall [self] NAME}",
]


def definition(rng, who, classes):
    name, others = (
        rng.choice(NAMES),
        " ".join(rng.sample(classes, min(len(classes), rng.randint(0, 2)))),
    )
    body = rng.choice(BODIES).replace("WHO", who).replace("NAME", rng.choice(NAMES[:3]))
    choices = [f"method {name} args {{{body}}}"] * 8
    choices += [f"export {name}", f"unexport {name}", f"deletemethod {name}", "variable v"]
    choices += [f"mixin {others}", f"filter -set {rng.choice(['F', 'G', 'G F', ''])}"]
    choices += [f"method {rng.choice('FG')} args {{lappend ::log <{who}; next {{*}}$args}}"] * 2
    choices += [f"forward {rng.choice(NAMES[:3])} lappend ::log forward", f"renamemethod {name} b"]
    if who == "o":
        return f"oo::objdefine o {{{rng.choice([*choices, f'class {rng.choice(classes)}'])}}}"
    choices += [f"superclass {others}"] * 3
    choices += [f"destructor {{lappend ::log ~{who}; catch next}}"]
    return f"oo::define {who} {{{rng.choice(choices)}}}"


def hierarchy(rng):
    # The classes stay, under names of their own: tclsh may crash on deleting such a tangle.
    family = rng.getrandbits(32)
    classes = [f"K{family}_{number}" for number in range(rng.randint(2, 5))]
    lines = ["set log {}"]
    for place, name in enumerate(classes):
        parents = " ".join(rng.sample(classes[:place], rng.randint(0, min(place, 2))))
        lines.append(f"oo::class create {name} {{superclass {parents}}}")
    lines.append(f"{classes[-1]} create o")
    for _ in range(4):
        for _ in range(8):
            lines.append(definition(rng, rng.choice([*classes, "o"]), classes))
        for name in NAMES[:3]:
            lines.append(f"set fuel 4; set log {{}}; list [catch {{o {name} 1}} r] $r $log")
            lines.append(f"list [info object call o {name}] [info class call {classes[-1]} {name}]")
        lines.append("list [info object methods o -all] [info object methods o -all -private]")
    return [*lines, "set log {}; rename o {}; set log"]


def statements(rng, depth):
    def value():
        return rng.choice(["$x", "[incr x]", "[yield $x]", "[twice $x]", "[relay $x]", "[source]"])

    def block():
        return statements(rng, depth - 1)

    simple = [
        lambda: f"set x [expr {{({value()} + {value()}) % 100}}]",
        lambda: f"yield [list {value()} {value()}]",
        lambda: f"lappend ::log {value()} [info level]",
        lambda: f"set x [lindex [yieldto list {value()}] 0]",
        lambda: (
            f"if {{$x % 7 == 0}} {{{rng.choice(['break', 'continue', 'error $x', 'return $x'])}}}"
        ),
    ]
    nested = [
        lambda: f"foreach i {{1 2}} {{{block()}}}",
        lambda: f"catch {{{block()}}}",
        lambda: f"try {{{block()}}} on error e {{yield $e}} finally {{{block()}}}",
        lambda: f"{rng.choice(['eval', 'uplevel 0'])} {{{block()}}}",
        lambda: f"if {{{value()} % 2}} {{{block()}}} else {{{block()}}}",
    ]
    return "; ".join(rng.choice(simple + nested * (depth > 0))() for _ in range(rng.randint(1, 2)))


def stream(rng):
    return [
        "proc twice x {expr {2 * $x}}; proc relay x {yield <$x>}",
        "coroutine source apply {{} {while 1 {yield [incr n]}}}",
        f"proc body {{}} {{set x 1; foreach turn {{1 2 3}} {{yield; {statements(rng, 2)}}}}}",
        "set log {}; coroutine c body; list [lmap k {3 1 4 1 5 9 2} {catch {c $k} r; set r}] $log",
    ]


@pytest.mark.parametrize("warm_up", [NEVER, 0], ids=["evaluated", "compiled"])
@pytest.mark.parametrize(("make", "weight"), [(hierarchy, 1), (stream, 3)])
def test_generated_programs_agree_with_tclsh(make, weight, warm_up, monkeypatch):
    monkeypatch.setattr(Interp, "warm_up", warm_up)
    rng = random.Random(warm_up)
    assert_same([line for _ in range(weight * CASES) for line in make(rng)])
