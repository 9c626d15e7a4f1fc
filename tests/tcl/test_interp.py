"""What the console relies on: places of errors, limits, Ctrl-C, verbs and `snapshot`."""

import random
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from ijuconsole.core.errors import UsageError
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.tcl.builtins import catalog
from ijuconsole.tcl.builtins.table import BUILTINS
from ijuconsole.tcl.channels.source_text import decode_script
from ijuconsole.tcl.interp import NEVER, Interp
from ijuconsole.tcl.runtime.errors import Exit, TclError
from ijuconsole.values import to_text


@pytest.fixture(params=[NEVER, 0], ids=["interpreted", "compiled"])
def interp(request):
    interp = Interp()
    interp.warm_up = request.param
    return interp


def failure(interp, script):
    with pytest.raises(TclError) as caught:
        interp.run_script(script, "main.tcl")
    return caught.value


NESTED = r"""namespace eval shapes {
    proc inner {x} {
        set y [list a \
            b]
        switch $x {
            0 {
                expr {1 +
                    [lindex $missing 0]}
            }
        }
    }
}
proc outer {} {
    foreach x {1 0} {
        shapes::inner $x
    }
}
if 1 {
    outer
}
"""


def test_an_error_knows_its_file_line_and_procs(interp):
    error = failure(interp, NESTED)
    assert str(error) == 'can\'t read "missing": no such variable'
    assert (error.file, error.line) == ("main.tcl", 8)
    assert error.source_line.strip() == "[lindex $missing 0]}"
    chain = [(place.procedure, place.line) for place in error.chain]
    assert chain == [("shapes::inner", 8), ("outer", 15), (None, 19)]


def test_an_error_in_a_sourced_proc_names_that_file(interp, tmp_path):
    library = tmp_path / "library.tcl"
    library.write_text("\nproc fail {} {\n    error no\n}\n")
    interp.set_var("path", str(library))
    error = failure(interp, "source $path\n\nfail\n")
    assert [(place.file, place.line) for place in error.chain] == [
        (str(library), 3),
        ("main.tcl", 3),
    ]


@pytest.mark.parametrize(
    "script", ["set a 1\nset b {", "set a 1\nbreak", "proc f {} {return -code error x}; set a 1\nf"]
)
def test_commands_before_a_fault_have_run(interp, script):
    assert failure(interp, script).line == 2
    assert interp.get_var("a") == 1


def test_run_script_reports_each_command_and_asks_the_fallback_first():
    interp, seen = Interp(), []
    interp.fallback = lambda source: "answered" if source.startswith("2*") else None
    script = "set i 1\nintmul 6 7\n2*[incr i]\nreturn $i\nerror unreached"
    result = interp.run_script(script, "-", after=lambda *report: seen.append(report))
    assert result == 1
    assert seen == [
        ("set i 1", 1, False),
        ("intmul 6 7", 42, True),
        ("2*[incr i]", "answered", True),
    ]


def test_a_proc_takes_the_name_of_a_verb(interp):
    interp.eval("proc twice {} {intmul 6 7}")
    assert interp.eval("twice") == 42 and interp.is_verb("intmul")
    assert interp.eval("proc intmul args {return mine}; twice") == "mine"
    assert not interp.is_verb("intmul")
    assert (
        to_text(interp.eval("rename intadd plus; list [plus 1 2] [info commands intadd]")) == "3 {}"
    )


def test_the_error_of_a_verb_keeps_its_cause(interp):
    assert isinstance(failure(interp, "intmul 1").cause, UsageError)


def test_the_values_of_verbs_work_in_expr(interp):
    script = "set n [intmul 2 1]; list [expr {$n * [intexp 10 700] / 10**699}] [lindex {a b c} $n]"
    assert to_text(interp.eval(script)) == "20 c"
    assert "non-numeric" in str(failure(interp, "expr {[rnred 1/2] + 1}"))


@pytest.mark.parametrize(
    "script",
    [
        *["socket", "vwait a"],
        *["exec ls", "interp create", "package require Tk", "button .b", "after 1 {}"],
    ],
)
def test_what_is_left_out_says_so(script):
    assert "left out" in str(failure(Interp(), script))


def test_a_leading_zero_is_decimal(interp):
    assert to_text(interp.eval("set a 09; list [expr {010 + $a}] [incr a]")) == "19 10"


def test_recursion_works_to_a_depth_of_1000_and_no_deeper(interp):
    interp.eval("proc plain n {if {$n > 1} {plain [incr n -1]} else {list end}}")
    interp.eval("proc winding n {if {$n > 1} {eval winding [incr n -1]} else {list end}}")
    for name in ("plain", "winding"):
        assert to_text(interp.eval(f"{name} 1000")) == "end"
        assert "too many nested" in str(failure(interp, f"{name} 1001"))
    assert interp.eval("info level") == 0


def test_deep_nesting_runs_up_to_the_limit(interp):
    assert interp.eval("set a " + "[set a " * 1000 + "5" + "]" * 1000) == 5
    assert "nested too deeply" in str(failure(interp, "[" * 1001))
    assert "nested too deeply" in str(failure(interp, "expr {" + "(" * 1001 + "}"))
    loops = "foreach a 1 {while 1 {catch {" * 15 + "incr n; lappend l x" + "}; break}}" * 15
    assert to_text(interp.eval(f"apply {{{{}} {{{loops}; list $n $l}}}}")) == "1 x"


@pytest.mark.parametrize("kilobytes", [8192, 2048, 512])
def test_endless_nesting_does_not_overflow_the_c_stack(kilobytes):
    scripts = [
        "eval $s",
        "if 1 $s",
        "subst {[eval $s]}",
        "lsort -command [list eval $s {;#}] {a b}",
    ]
    program = (
        "import sys; from ijuconsole.tcl.interp import Interp\n"
        "for s in sys.argv[1:]: print(Interp().eval(f'set s {{{s}}}; catch $s r; set r'))"
    )
    limited = ["sh", "-c", f'ulimit -s {kilobytes}; exec "$@"', "sh", sys.executable]
    done = subprocess.run([*limited, "-c", program, *scripts], capture_output=True, text=True)
    assert done.stdout.count("too many nested evaluations") == len(scripts)


@pytest.mark.parametrize(
    "script",
    [
        *[
            "expr {9**9**9}",
            "expr {" + "(" * 30 + "$x" + "**3)" * 30 + "}",
            "expr {1 << 10**30}",
            "while 1 {set x [expr {$x * $x}]}",
        ],
        *["while 1 {append x $x}", "while 1 {set x $x$x}", "while 1 {lappend x {*}$x}"],
    ],
)
def test_the_size_limit_holds(interp, script):
    settings.maxdigits = 5000
    assert "digits" in str(failure(interp, f"apply {{x {{{script}}}}} 3"))


class Raising:
    """A value that raises when its text is needed."""

    def __init__(self, exception):
        self.exception = exception

    def __str__(self):
        raise self.exception


@pytest.mark.parametrize("exception", [KeyboardInterrupt, BrokenPipeError])
def test_catch_lets_ctrl_c_through_and_the_variables_survive(interp, exception):
    interp.set_var("trap", Raising(exception))
    interp.eval("proc f {} {upvar text t; foreach i {1 2} {append t x; catch {append t $::trap}}}")
    with pytest.raises(exception):
        interp.eval("namespace eval inner {set text a; try {f} on error {} {}}")
    assert to_text(interp.eval("list [info level] [namespace current] $inner::text")) == "0 :: ax"


def test_running_out_of_memory_is_an_error_and_exit_is_none(interp):
    interp.set_var("trap", Raising(MemoryError))
    assert interp.eval("catch {string length $trap} r; set r") == "out of memory"
    with pytest.raises(Exit) as caught:
        interp.eval("foreach a 1 {catch {exit 3}}")
    assert caught.value.status == 3


def test_a_users_text_is_never_python(interp):
    hostile = "__import__('os').abort()"
    body = (
        f"set {{{hostile}.}} 1; foreach None {{1}} {{set valid $None}}; list {{{hostile}}} $valid"
    )
    assert (
        to_text(interp.eval(f"proc {{{hostile}}} {{}} {{{body}}}; {{{hostile}}}")) == f"{hostile} 1"
    )


def restored(interp):
    fresh = Interp()
    fresh.eval(decode_script(interp.snapshot().encode("utf-8")))
    return fresh


ANY_TEXT = st.text(st.characters() | st.sampled_from('{}[]"\\$ \n\r\x1a\ufeff\ud83d\ude00#“'))


@hypothesis_settings(max_examples=60)
@given(ANY_TEXT, ANY_TEXT)
def test_a_snapshot_restores_any_text(text, key):
    interp = Interp()
    interp.set_var("x", text)
    interp.set_var(f"a({key})", [text, key])
    interp.call(["proc", "p", [["arg", key]], text])
    fresh = restored(interp)
    assert to_text(fresh.get_var("x")) == text == fresh.eval("info body p")
    assert to_text(fresh.get_var(f"a({key})")) == to_text([text, key])
    assert to_text(fresh.eval("info default p arg d; set d")) == key


def test_a_snapshot_restores_namespaces_links_and_renamed_commands():
    interp = Interp()
    interp.eval("""
        namespace eval n {variable v 1; proc get {} {variable v; + $v 1}; namespace export get}
        namespace eval n {namespace ensemble create; namespace path ::tcl::mathop}
        namespace import n::get; upvar 0 n::v w; array set empty {}; interp alias {} two {} list 2
        rename llength size; proc llength l {size [concat $l $l]}; set big [expr {7**900}]
    """)
    question = (
        "incr w; list [n get] [get] [array exists empty] [two 3] [llength a] [expr {$big % 10}]"
    )
    assert to_text(restored(interp).eval(question)) == "3 3 1 {2 3} 2 1"
    assert "set " not in Interp().snapshot()


def test_the_catalog_and_the_help_cover_every_built_in_command():
    pages = Interp().command_help()
    declared = {name for name in BUILTINS if not name.startswith(("::", "oo::"))}
    others = {name for name in pages if name.startswith("oo::")} | {"my", "self", "next", "nextto"}
    assert declared == set(pages) - set(catalog.ENSEMBLES) - others
    assert all(usage and summary for usage, summary in pages.values())


def test_a_plain_script_does_not_import_gmpy2():
    script = "proc f n {expr {$n * 2**70}}; for {set i 0} {$i < 3} {incr i} {lappend l [f $i]}"
    program = (
        "import sys; from ijuconsole.tcl.interp import Interp\n"
        f"Interp().eval({script!r}); print('gmpy2' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"


@pytest.mark.parametrize("seed", range(8))
def test_any_nest_of_guarded_scripts_compiles(interp, seed):
    shapes = [
        *(
            "try {%s} finally {}",
            "try {} finally {%s}",
            "try {error x} on error {} {%s} finally {}",
        ),
        *("catch {%s}", "subst {[%s]}", "dict with d {%s}", "foreach i 1 {%s; [list list]}"),
    ]
    script, rng = "lappend ::reached [info exists a(k)]; incr n", random.Random(seed)
    for _ in range(14):
        script = rng.choice(shapes) % script
    assert to_text(interp.eval(f"apply {{d {{{script}}}}} {{}}; set reached")) == "0"
