"""Saved work of format 2: exact numbers, shared parts, and files that were cut short."""

from pathlib import Path

import pytest

from ijuconsole.core.errors import IjuError
from ijuconsole.tcl.interp import Interp

SAVED = Path(__file__).parents[1] / "saved" / "format-2.tcl"


def test_a_file_of_format_2_opens_whole(run):
    run(f"source {{{SAVED}}}")
    assert run("calc {$root^2 + area(1)/pi}") == "3"
    assert run("calc {[lindex [dict get $table angles] 1] == asin(1/3)}") == "1"
    assert run("list $short $measured [calc {$long - 7^9000}]") == "3.1415... 6.2831... 0"
    assert run("list $point(x) [calc {$iterated} -digits 12] [info exists ::tcl::restored]") == (
        "1/3 0.739085133215... 0"
    )


def test_a_file_that_was_cut_short_sets_nothing(tmp_path):
    text = SAVED.read_text()
    interp = Interp()
    for length in [*range(5, 120), *range(120, len(text) - 1, 97), len(text) - 2]:
        (tmp_path / "cut.tcl").write_text(text[:length])
        with pytest.raises(IjuError, match="cut short"):
            interp.eval(f"source {tmp_path}/cut.tcl")
    with pytest.raises(IjuError, match="missing close-brace"):
        interp.eval(text[:-100])  # as through a pipe
    with pytest.raises(IjuError, match="number 1 is damaged"):
        interp.eval(text.replace("keep 0 ", "keep 7000 "))
    assert not interp.var_exists("root") and not interp.has_command("::calc::area")


def test_shared_parts_are_written_once(run, tmp_path):
    run("set v [calc 1/pi]; for {set i 0} {$i < 300} {incr i} {lappend all [calc {v = 4*v*(1-v)}]}")
    run("set twice [list $all $all]")
    run(f"save {tmp_path}/work.tcl; set old $v; unset all v; source {tmp_path}/work.tcl")
    assert (tmp_path / "work.tcl").stat().st_size < 300 * 120
    assert run("calc {[lindex $twice 1 end]} -digits 50") == run("calc {$old} -digits 50")


def test_digits_in_another_base_come_back_as_their_number(run, tmp_path):
    run("set both [list [calc 10 -base 2] [calc pi -base 16]]")
    shown = run("set both")
    run(f"save {tmp_path}/work.tcl; unset both; source {tmp_path}/work.tcl; lassign $both ten p")
    assert (run("set both"), run("calc {$ten + $p - pi}")) == (shown, "10")
