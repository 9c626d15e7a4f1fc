"""`recover`, and the files behind it."""

import os
import signal
import stat
import sys

import pytest
from terminal import CTRL_D, descendants, is_running, wait_until

from ijuconsole.core.errors import IjuError
from ijuconsole.jobs import recovery
from ijuconsole.repl import autosave
from ijuconsole.tcl.interp import Interp

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses /proc and Linux's folders")
MENTION = "Type recover"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.delenv("XDG_STATE_HOME", raising=False)
    return tmp_path / ".local/state/ijuconsole/recovery"


def end(console, how):
    processes = [console.child.pid, *descendants(console.child.pid)]
    if how == "closed terminal":
        console.child.ptyproc.fileobj.close()
    elif how == "kill":
        os.kill(console.child.pid, signal.SIGKILL)
    elif how == "kill the group":
        os.killpg(console.child.pid, signal.SIGKILL)
    else:
        console.send(how)
        console.exit_status()
    wait_until(lambda: not any(map(is_running, processes)))


def leave(*commands, before=""):
    """The work of a console that ran these commands and ended. Returns its warnings."""
    interp, warnings = Interp(), []
    interp.eval(before)
    keeper = autosave.Autosave(interp, warnings.append)
    for command in commands:
        interp.eval(command)
        keeper.keep()
    keeper.close()
    return warnings


@pytest.mark.parametrize("how", [CTRL_D, "closed terminal", "kill", "kill the group"])
def test_work_comes_back_however_the_console_ended(start, run, how):
    console = start().ready()
    console.run("set x 1/3; array set a {k v}; proc twice n {intmul 2 $n}; intfac 5")
    end(console, how)
    wait_until(recovery.ended)  # its last thread or fork may hold the lock a moment longer
    assert run("recover; list $x $a(k) [twice 4] $_ [info globals last*]") == "1/3 v 8 120 {}"


def test_the_next_console_mentions_it_and_a_quick_sum_displaces_nothing(start):
    first = start().ready()
    assert MENTION not in first.text
    end(first, "set x 5; exit\r")
    second = start().ready()
    second.run("6 * 7")
    end(second, CTRL_D)
    third = start().ready()
    assert MENTION in third.text
    assert third.run("recover")[0].startswith("Restored")
    assert third.run("set x") == ["5"]


def test_two_consoles_keep_their_own_in_the_order_of_their_ends(start, run):
    first, second = start().ready(), start().ready()
    first.run("set who first")
    second.run("set who second")
    with pytest.raises(IjuError, match="nothing to recover"):
        run("recover")
    end(second, CTRL_D)
    end(first, "kill the group")
    wait_until(lambda: len(recovery.ended()) == 2)
    assert run("list [recover; set who] [recover 2; set who]") == "first second"


def test_the_files_are_private_and_few(folder, run):
    for number in range(8):
        leave(f"set n {number}")
    assert run("list [recover; set n] [recover 5; set n]") == "7 3"
    assert len(os.listdir(folder)) == recovery.CONSOLES_KEPT
    modes = {stat.S_IMODE(each.stat().st_mode) for each in [folder, *folder.rglob("*")]}
    assert modes == {0o600, 0o700}


def test_what_the_start_up_script_defined_is_no_work():
    leave("f", before="proc f {} {}; set x 1")
    assert recovery.ended() == []


def test_the_largest_variables_are_left_out_and_named(run, monkeypatch, capsys):
    monkeypatch.setattr(autosave, "MOST_BYTES", 50_000)
    leave("set big [intfac 1e5]; set long [lrepeat 1000 [string repeat x 99]]; set x [intfac 999]")
    assert (
        run("recover; list [info exists big] [info exists long] [string length $x]") == "0 0 2565"
    )
    assert "too large to be kept: long, big" in capsys.readouterr().err


def test_kept_reals_stay_exact_and_their_shared_parts_count_once(run, monkeypatch):
    monkeypatch.setattr(autosave, "MOST_BYTES", 100_000)
    leave("set s 0; for {set i 1} {$i <= 300} {incr i} {lappend l [set s [calc {$s + log($i)}]]}")
    assert run("recover; list [llength $l] [calc {$s - [lindex $l end-1] == log(300)}]") == "300 1"


def test_every_kind_of_real_comes_back_exact(run):
    reals = """
        sqrt(2) pi+exp(1/3) 3.14159... rootof(x^5-x-1) sum(k=0,inf,1/k!^2) solve(x=0,1,cos(x)-x)
        cflimit([pi;(2k-1)],[4;(e*k)]) [1;(k^2)] besselj(0,1) exp(1e9)
        """
    assert leave(f"set reals [lmap each {{{reals}}} {{calc $each}}]") == []
    before = run(f"lmap each {{{reals}}} {{formula [calc $each]}}")
    assert run("recover; lmap each $reals {formula $each}") == before


def test_functions_objects_and_workings_come_back(run):
    account = "oo::class create Account {method add x {my variable n; incr n $x}}"
    commands = "calc {f(x) = x^2 + 1}", "Account create a; a add 5", "set w [explain intgcd 4 6]"
    assert leave(account, *commands) == []
    assert run("recover; list [calc f(3)] [a add 1] [string equal $w [explain intgcd 4 6]]") == (
        "10 6 1"
    )


def test_slow_writing_holds_up_no_command_and_the_latest_work_wins(run, monkeypatch, tmp_path):
    write, gate = recovery.Record.write, tmp_path / "gate"

    def slowly(*arguments):
        wait_until(gate.exists)
        write(*arguments)

    monkeypatch.setattr(recovery.Record, "write", slowly)
    leave(*["incr n"] * 9, f"incr n; close [open {gate} w]")
    assert run("recover; set n") == "10"


def test_a_full_disk_is_mentioned_once(monkeypatch):
    def fsync(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)
    [warning] = leave("incr n", "incr n")
    assert "no space left on device" in warning
