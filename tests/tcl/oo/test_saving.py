"""Saved work brings back classes and objects with their state, and runs none of their scripts."""

import pytest

from ijuconsole.tcl.interp import Interp
from ijuconsole.values import to_text

WORK = """
oo::class create Meta {superclass oo::class; method made {} {return yes}}
oo::class create Mix {method n {} {return <[next]>}}
Meta create Tally {
    variable n log
    constructor {{from 0}} {incr ::built; set n $from; set log(a) 1}
    destructor {incr ::ended}
    method add k {incr n $k}
    method n {} {return $n}
    method Peek {} {array get log}
    method hidden {} {}
    forward plus my add
    export Peek varname
    unexport hidden
    self method named {} {self}
}
namespace eval lab {oo::class create Loud {superclass ::Tally; method add k {next [* 10 $k]}}}
proc ::oo::Helpers::twice x {expr {2 * $x}}
oo::define oo::object method kind {} {info object class [self]}
set plain [Tally new 5]
set where [$plain varname n]
lab::Loud create loud 1
namespace eval [info object namespace loud] {
    namespace path {::oo::Helpers ::tcl::mathop}
    proc own {} {return own}
    Tally create part 3
}
oo::objdefine loud {
    mixin Mix
    method F args {incr ::filtered; next {*}$args}
    filter F
    method both {} {list [own] [twice 2] [part n]}
}
coroutine running apply {{} {yield}}
"""
QUESTIONS = """
list [$plain plus 1] [set $where] [$plain Peek] [catch {$plain hidden}] [loud add 2] [loud n] \
    [loud both] [Tally named] [Tally made] [loud kind] [[Tally new] n] $built $filtered \
    [info exists ended] [info object call loud n] [info class methods Tally]
"""


def session(*scripts):
    interp = Interp()
    for script in scripts:
        interp.eval(script)
    return interp


@pytest.mark.parametrize(
    "before", ["", "oo::class create Other; Other create other", "oo::class create Tally"]
)
def test_objects_come_back_as_they_were(before):
    original = session(WORK)
    saved = original.snapshot()
    expected = to_text(original.eval(QUESTIONS))
    assert expected.startswith("6 6 {a 1} 1 21 <21> {own 4 3} ::Tally yes ::lab::Loud 0 4 ")
    for times in (1, 2):
        assert to_text(session(before, *[saved] * times).eval(QUESTIONS)) == expected


def test_restoring_leaves_other_objects_alone():
    mine = "oo::class create Box {variable v; method put {} {lappend v 1}}; Box create b; b put"
    assert to_text(session(mine, session(WORK).snapshot()).eval("b put")) == "1 1"


def test_saving_again_writes_the_same():
    saved = session(WORK).snapshot()
    assert sorted(session(saved).snapshot().splitlines()) == sorted(saved.splitlines())


def test_nothing_is_written_for_tcloo_itself_or_for_a_coroutine():
    assert session("[oo::object new] destroy; coroutine c yield").snapshot() == Interp().snapshot()
