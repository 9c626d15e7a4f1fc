"""`regexp` and `regsub`."""

import pytest
from tclsh_peer import assert_same

from ijuconsole.core.errors import IjuError


def test_options_and_variables():
    assert_same(
        r"""
        list [regexp {(\d+)-(\d+)(x)?} {pages 10-25} all a b c d] $all $a $b $c $d
        list [regexp -indices {(b)(x)?} abc all a b] $all $a $b
        list [regexp -all {\d} a1b2 last] $last
        set kept 1; list [regexp x abc kept] $kept
        regexp -all -inline {(\w)(\d)} {a1 b2}
        regexp -all -inline -indices {a*} baab
        regexp -all -inline {\m.} {ab cd}
        regexp -start 1 -inline {^a|\Ab} ab
        regexp -start end-1 -inline . abc
        regexp -nocase -inline {É[a-c]+} éAB
        regexp -expanded -inline "a  b # comment\n c" abc
        lmap o {-line -linestop -lineanchor --} {regexp -all -inline $o {^.+$} a\nb}
        regexp -- -a -a
        regexp -about {(a*?)(?=b)\1{2}[a-z]\d}
        regexp -about {a(b)}
        regexp -inline a a b
        regexp -x a b
        regexp -start x a b
        regexp a
        regsub {(a)} bab {\0\1\2\&&\\\x}
        list [regsub -all {\s+} { a  b } _ out] $out
        list [regsub x abc y out] $out
        lmap p {a* {} {\y} $ ^ b} {regsub -all $p baab -}
        regsub -all {} {} -
        regsub -all -start 2 a aaaa b
        regsub -start 5 a* aa -
        regsub -all -line {^} a\nb >
        regsub -all -nocase {A(.)} abAc {\1}
        regsub a b
        """,
        error_codes=True,
    )


def test_longest_match_and_submatches():
    assert_same(
        r"""
        regexp -inline {a|ab|abc} abcd
        regexp -inline {(a|ab)(c|bcd)(d*)} abcd
        regexp -inline {(week|wee)(night|knights)} weeknights
        regexp -inline {((a)|b)*} ab
        regexp -inline {(.*?)x(.*)} axbxc
        regexp -inline {^(.*?)(\d+)(.*)$} ab123cd
        regexp -inline {^\s*(.*?)\s*$} {  a b  }
        regexp -inline {a.*b.*?c} abcbc
        regexp -inline -indices {(a*)+} aa
        regexp -inline -indices {(a*)*} b
        regexp -inline {(a){0}(b)} b
        regexp -inline {(\w+) \1} {say the the thing}
        regexp -inline -nocase {(a+)\1} aaAA
        regexp -inline {^(11+?)\1+$} [string repeat 1 35]
        regexp -inline {(a)?b\1*} b
        regexp -inline {(a*)b\1{2,3}} aabaaaaa
        regexp -inline {([ab])(?:\1c)*} aacacbc
        """
    )


def test_syntax():
    assert_same(
        r"""
        regexp -inline {[[:upper:]][[:lower:]]+[[:punct:]][[:space:]][[:xdigit:]]} {Été! f}
        regexp -inline {[[.space.][=a=][.-.][.underscore.]]+} {a -_}
        regexp -inline {[]\d-]+[^]]} {]1-x}
        regexp -indices -inline {\x41f\101\cA\e\B\u00e9} AfA\1\33\\é
        regexp -inline {[[:<:]]a[[:>:]]} {ab a}
        regexp -inline {a{,2}} a{,2}
        regexp -inline {a(?#x)*} aa
        regexp -inline {(?i)A(?!b)(?=.)} abac
        lmap p {(?n) (?p) (?w) (?s)} {regexp -all -inline "$p^\[^x\]+$" a\nb}
        regexp -inline {(?b)a\{2\}\(b*\)+\1} aabb+bb
        regexp -inline {(?e)a\d)} ad)
        regexp -inline {(?q)a.*} a.*
        regexp -inline {***=a.*} a.*
        regexp -inline {***:(?i)a} A
        regexp ( a
        regexp ) a
        regexp {[a} a
        regexp * a
        regexp a** a
        regexp ^* a
        regexp a\{1 a
        regexp a{2,1} a
        regexp a{256} a
        regexp {\q} a
        regexp {[\D]} a
        regexp {\1} a
        regexp {[[:foo:]]} a
        regexp {[b-a]} a
        regexp {[a-c-e]} a
        regexp {(?z)} a
        regexp {[[.foo.]]} a
        """,
        error_codes=True,
    )


@pytest.mark.parametrize(
    "pattern", ["a+$", "(a|aa)+$", "^(a+)+$", "(a*)*c", r"^(\w+\s?)*$", ".*.*.*.*c", "(a|b)*c|!d"]
)
def test_no_blow_up_on_failure(run, pattern):
    assert run(f"regexp {{{pattern}}} [string repeat a 50000]!") == "0"


def test_groups_of_a_long_match(run):
    assert run("regexp -inline -indices {(a|aa)*(b|ab)} [string repeat a 20000]b") == (
        "{0 20000} {19998 19999} {20000 20000}"
    )


@pytest.mark.parametrize("pattern", ["(" * 5000 + ")" * 5000, "(((a*){255}){255}){255}"])
def test_an_absurd_pattern_is_refused(run, pattern):
    with pytest.raises(IjuError, match="too complex"):
        run(f"regexp {{{pattern}}} a")
