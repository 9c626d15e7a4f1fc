"""The list commands beside tclsh: results, messages and error codes."""

import pytest
from tclsh_peer import assert_same


def test_list_syntax():
    assert_same(
        r"""
        list #a #b {} { } a\] a\" \"a a{b} a{b}\] \{ \}a\{ a\\ a\\b a\\\n {$a} a\; a\[
        list [list [list a]] [list [list "a b"]] [list [list]] [list [list #]] [dict create a {}]
        llength "a \{b"
        llength {"a}
        llength "{a}bcdefghijklmnopqrstuvwxyzabcdef g"
        llength {"a"b c}
        llength "a\u00a0b\u2003c\x1cd e"
        lreverse {a\x41\u00e9\101\8 "b\tc" {d\te}}
        dict size "a \{b"
        dict size {a b c}
        list [expr 1e15] [expr 1e16] [expr 1.25e16] [expr 1e17] [expr 1e-4] [expr -1.5e-7]
        """,
        error_codes=True,
    )


def test_taking_apart_and_building():
    assert_same(
        r"""
        lindex {a b c}
        lindex {a {b c}} {}
        lindex {a {b c}} {end 0}
        lindex {a {b c}} 1 end
        lindex {a b} 5 x
        lindex {a b} 1.0
        lindex {a b} "\{"
        lindex 12 0 0 0
        lrange {a  b   c} 0x1+0b0 " 2 "
        lrange {a b c} end--1 end+-1
        lrange {a b c} "end- 1" 2
        lrange {a b c} 0 99999999999999
        linsert {a b} end-1 x y
        linsert {a b} -5
        lreplace {a b c} 5 6 x
        lreplace {a b c} 1 0 x
        lreplace {} 0 0
        lrepeat 2 a {b c}
        lrepeat 0 a
        lrepeat 3
        lrepeat -1 a
        lrepeat 1.5 a
        concat
        concat { a  b } {} "c\\ " d
        concat [list a {b c}] d 5 [list {}]
        join {a {b c} {}} --
        join {}
        split "a b\tc\n\vd"
        split {} ,
        split abc {}
        split a^b\]c-d {^]-}
        llength
        lrange a
        """,
        error_codes=True,
    )


def test_lsort():
    assert_same(
        r"""
        lsort {b A a B 10 9}
        lsort -nocase -decreasing {b A a B}
        lsort -dictionary {a10 a9 A9 a09 bigBoy bigbang bigboy x-1 x_1}
        lsort -integer {10 0x9 -3}
        lsort -integer {1 a}
        lsort -real {1e1 2 .5}
        lsort -real {1 NaN}
        lsort -unique -index 0 {{a 1} {b 2} {a 3}}
        lsort -index {1 end} {{a {1 z}} {b {2 y}}}
        lsort -indices -decreasing {a c b}
        lsort -stride 2 -index 1 -integer {a 3 b 1 c 2}
        lsort -stride 2 -index {1 0} -indices {a {3 x} b {1 y}}
        proc by_length {a b} {expr {[string length $a] - [string length $b]}}
        lsort -command by_length {ccc a bb d}
        lsort -command by_length -decreasing -unique {ccc a bb d}
        lsort -command {apply {{a b} {expr {$a > $b}}}} {3 1 2 5 4}
        lsort -command {apply {{a b} {expr {$a < $b ? -1 : 1}}}} {3 1 2 5 4}
        lsort -command {apply {{a b} {error "$a $b"}}} {x y}
        lsort -command list {a b}
        lsort -i {}
        lsort -index a
        lsort -command a
        lsort -stride a
        lsort -stride 1 a
        lsort -stride 2 a
        lsort -stride 2 -index 2 {a b}
        lsort -index 1 {a b}
        lsort -index end+1 {a b}
        lsort
        """
    )


def test_lsearch():
    assert_same(
        r"""
        lsearch {a b c} b
        lsearch {a b c} z
        lmap p {1 01 1.0 2 x} {lsearch -exact [list [expr 2] [expr 1.0] 01 [list x] [expr 1]] $p}
        lmap p {1 01 3} {lsearch [list [expr 2] [expr 1]] $p}
        lsearch -all {ab b ac} a*
        lsearch -exact {ab a*} a*
        lsearch -inline -not {a b} a
        lsearch -all -inline -regexp -nocase {Ab b ac} ^a
        lsearch -start end {a b a} a
        lsearch -start 7 -inline {a b a} a
        lsearch -exact -integer {1 0x2 3} 2
        lsearch -exact -integer {1 x} 2
        lsearch -exact -real {1 2.0} 2
        lsearch -sorted {a b b c} b
        lsearch -sorted -decreasing -integer {9 5 5 1} 5
        lsearch -bisect -integer {1 5 5 9} 6
        lsearch -bisect -integer {1 5 5 9} 0
        lsearch -index 1 -inline {{a x} {b y}} y
        lsearch -index 1 -subindices {{a x} {b y}} y
        lsearch -index 1 -subindices -inline {{a x} {b y}} y
        lsearch -index 1 -subindices -all -inline {{a x} {b y}} *
        lsearch -index 2 {{a x}} y
        lsearch -subindices a b
        lsearch -bisect -all a b
        lsearch -start a b
        lsearch -x a b
        lsearch a
        """,
        error_codes=True,
    )


@pytest.mark.parametrize(
    "script",
    ["lindex [concat $r a] 0", "lindex [concat { {a b} c} [list $r]] end", "eval set y $r"],
)
def test_a_kept_real_passes_through_joined_lists(run, script):
    assert run(f"set r [calc sqrt(2)]; set v [{script}]; calc {{$v^2}}") == "2"
