"""Growing a value must not copy it, nor may a large integer be written out before it is needed."""

import math
import tracemalloc

import pytest
from tcl_tiers import TIERS, in_tier

from ijuconsole.core.errors import IjuError
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.tcl.builtins import lists as list_commands
from ijuconsole.tcl.interp import NEVER, Interp
from ijuconsole.tcl.regexp import Regex
from ijuconsole.tcl.runtime import updates
from ijuconsole.values import lists, number_text, text, to_text

HELPERS = """
    proc size x {llength $x}
    proc push {name x} {upvar $name l; lappend l $x}
    proc push_global x {global g; lappend g $x}
    proc add_text {name x} {upvar $name s; append s $x}
"""


def run_loop(tier, setup, body, turns):
    interp = Interp()
    interp.warm_up = NEVER if tier == "interpreted" else 0
    interp.eval(HELPERS)
    interp.eval(in_tier(tier, f"{setup}; for {{set i 0}} {{$i < {turns}}} {{incr i}} {{{body}}}"))


@pytest.mark.parametrize("tier", TIERS)
@pytest.mark.parametrize(
    "body",
    [
        "lappend l $i; size $l",
        "if {[lindex $l [expr {[llength $l] - 1}]] ne {x} && $l ne {}} {lappend l [lindex $l end]}",
        "push l $i; push_global $i; lappend ::g $i",
        "lappend a(k) $i; lindex $a(k) $i; push a(k) $i",
        "catch {lappend l $i}; try {lappend l $i} finally {}; eval {lappend l $i}",
        "lappend m [list $i]; lset m 0 0 [lindex $m end 0]; lset l end [size $l]",
        "lappend m [list $i]; lset m 0 0 [lindex [lindex $m 0] 0]",
        "lappend a(k) $i; lset a(k) 0 [lindex $a(k) $i]",
        "dict set d x n 1; dict set d x $i [dict get [dict get $d x] n]",
        "dict set d $i [dict size $d]; dict incr d n; dict lappend d l $i; dict set d x $i y",
        "dict set d $i 1; if {[dict exists $d [incr n]]} {dict unset d $n}; dict update d 0 z {}",
    ],
)
def test_lists_and_dicts_change_in_place(tier, body, monkeypatch):
    copied = []

    def counting(convert):
        return lambda value: copied.append(len(result := convert(value))) or result

    monkeypatch.setattr(updates, "as_list", counting(updates.as_list))
    monkeypatch.setattr(updates, "as_dict", counting(updates.as_dict))
    run_loop(tier, "set l {1 2}; set m {}; set d {}", body, 200)
    assert 0 < len(copied) < 10


@pytest.mark.parametrize("tier", TIERS)
@pytest.mark.parametrize(
    "body",
    [
        "append s $piece; string index $s [expr {[string length $s] - 1}]",
        "append s $piece[string index $s end]",
        "add_text s $piece",
        "append a(k) $piece",
        "dict append d k $piece",
    ],
)
def test_a_string_grows_in_place(tier, body):
    run_loop(tier, "set piece x; set s {}", body, 50)  # so that all modules are loaded
    tracemalloc.start()
    try:
        run_loop(tier, "set piece [string repeat x 40000]; set s {}", body, 100)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert 4_000_000 < peak < 6_000_000  # a copy would double it


def test_a_list_that_is_read_as_a_dict_is_converted_once(run, monkeypatch):
    conversions = []
    paired = lists._paired
    monkeypatch.setattr(lists, "_paired", lambda parts: conversions.append(1) or paired(parts))
    run("for {set i 0} {$i < 50} {incr i} {lappend l $i 1}")
    assert run("for {set i 0} {$i < 50} {incr i} {incr n [dict get $l $i]}; set n") == "50"
    assert len(conversions) == 1
    assert run("lset l 1 7; dict get $l 0") == "7"


def test_a_list_that_is_read_as_a_string_is_converted_once(run, monkeypatch):
    conversions = []
    convert = text._flat_text
    monkeypatch.setattr(text, "_flat_text", lambda items: conversions.append(1) or convert(items))
    run("for {set i 0} {$i < 50} {incr i} {lappend l $i}")
    run("for {set i 0} {$i < [string length $l]} {incr i} {append s [string index $l $i]}")
    assert run("set s") == " ".join(map(str, range(50))) and len(conversions) == 1


@pytest.mark.parametrize("tier", TIERS[1:])
@pytest.mark.parametrize(
    "edit", ["lrange $l 1 end", "lreplace $l end end", "linsert $l[set l {}] $i x"]
)
def test_stacks_and_queues_change_in_place(tier, edit, monkeypatch):
    copies = []
    monkeypatch.setattr(list_commands, "as_list", lambda value: copies.append(1) or value)
    run_loop(tier, "set l [lrepeat 300 a]; set shared $l", f"set l [{edit}]", 200)
    assert len(copies) == 1


def test_runs_are_found_without_the_automaton(run, monkeypatch):
    monkeypatch.delattr(Regex, "search_by_automaton")
    assert run(r"llength [regexp -all -inline {(.)\1*} [string repeat aab 5000]]") == "20000"


def test_a_power_of_ten_is_refused_by_its_last_digit(run, monkeypatch):
    monkeypatch.setattr(settings, "maxdigits", 1000)
    assert run("string length [expr {10**999}]") == "1000"
    with pytest.raises(IjuError, match="1,001 digits"):
        run("expr {10**1000}")


def test_a_renamed_verb_is_saved():
    first, second = Interp(), Interp()
    first.eval("rename intsub minus")
    second.eval(first.snapshot())
    assert to_text(second.eval("minus 5 3")) == "2"


@pytest.mark.parametrize(
    "step", ["intmul $x $i", "expr {$x * $i}", "expr $x * $i", "expr {$x eq {} ? 0 : $x * $i}"]
)
def test_a_factorial_is_converted_to_text_once(step, monkeypatch):
    converted = []
    convert = number_text.integer_texts
    monkeypatch.setattr(number_text, "integer_texts", lambda n: converted.extend(n) or convert(n))
    script = f"set x 1; for {{set i 1}} {{$i <= 20000}} {{incr i}} {{set x [{step}]}}; set x"
    result = Interp().eval(script)
    assert result == math.factorial(20000) and not converted
    assert len(to_text(result)) == 77338 and len(converted) == 1
