"""Coroutines agree with tclsh, and leave the interpreter sound however they end."""

import signal
from pathlib import Path

import pytest
from tclsh_peer import assert_same

from ijuconsole import jobs
from ijuconsole.tcl.interp import NEVER, Interp
from ijuconsole.tcl.runtime.errors import Exit
from ijuconsole.values import to_text

both_ways = pytest.mark.parametrize("warm_up", [NEVER, 0], ids=["evaluated", "compiled"])


@both_ways
def test_cases_agree_with_tclsh(warm_up, monkeypatch):
    monkeypatch.setattr(Interp, "warm_up", warm_up)
    assert_same(Path(__file__).with_name("cases.tcl").read_text(), error_codes=True)


@both_ways
def test_exit_passes_through_coroutines(warm_up, monkeypatch):
    monkeypatch.setattr(Interp, "warm_up", warm_up)
    interp = Interp()
    interp.eval("proc inner {} {while 1 {yield; catch {exit 3}}}; coroutine a inner")
    with pytest.raises(Exit):
        interp.eval("coroutine b apply {{} {catch a}}")
    assert to_text(interp.eval("list [info level] [info commands {[ab]}]")) == "0 {}"


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer")
def test_ctrl_c_at_any_moment_ends_only_the_running_coroutines():
    interp = Interp()
    interp.eval("""
        proc count {} {yield; while 1 {yield [incr n]}}
        proc emit x {yield $x}
        proc relay source {yield; while 1 {yield [$source]; emit [$source]}}
        coroutine idle count
        proc drain {} {while 1 b}
    """)
    earlier = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for turn in range(1, 200):
            interp.eval("coroutine a count; coroutine b relay a")
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 0.002 + turn * 1e-6)
                interp.eval("drain")
            assert (
                to_text(interp.eval("list [idle] [info level] [info coroutine]"))
                == f"{turn} 0 {{}}"
            )
            problem = to_text(interp.eval("catch b problem; set problem"))
            assert problem.isdigit() or problem.startswith("invalid command name")
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)


def test_a_long_verb_runs_in_the_worker_from_inside_a_coroutine(monkeypatch):
    delegated, delegate = [], jobs._delegate
    monkeypatch.setattr(jobs, "_delegate", lambda job: delegated.append(job) or delegate(job))
    interp = Interp()
    interp.eval("coroutine c apply {{} {while 1 {yield [expr {[intfac [yield]] % 1000003}]}}}")
    assert to_text(interp.eval("c 1000002")) == "1000002"  # Wilson's theorem
    assert delegated
    assert to_text(interp.eval("c; c 5")) == "120"
