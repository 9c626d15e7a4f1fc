"""Value semantics hold whatever reference counts mean, and on Python 3.14 without copying."""

import json
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from tcl_programs import HELPERS, EndingWriter, ProgramWriter
from tcl_tiers import TIERS, in_tier
from tclsh_peer import tclsh_outcomes

ROOT = Path(__file__).parents[3]

CHANGES = [
    *("lappend v $i", "lset v 0 $i", "lset v 1 0 $i", "set v [lreplace $v 0 0]", "append v $i"),
    *("dict set v $i 1", "dict incr v n", "dict lappend v a $i", "dict unset v a"),
    *("set w $v; lappend w $i", "lappend v $i $v", "lappend v {*}$v", "dict append v a $i"),
    *("set v [lrange $v 1 end]", "set v [linsert $v end $i]", "dict set v a b $i"),
    *("dict with v {lappend a $i}", "dict update v a x {lset x 0 $i}", "set n v; lappend $n $i"),
    *("set w(k) $v; lappend w(k) $i", "upvar 0 v w; lappend w $i", "lassign $v x y; lappend y $i"),
    "foreach x $v {lappend x $i}",
    "set o [oo::object new]; oo::objdefine $o {variable l; method m {v i} "
    "{set l $v; lappend l $i; lappend v $i; lset l 1 0 $i}}; $o m $v $i; $o destroy",
]
LENDING = [
    f"proc with {{v i}} {{{change}; return $v}}; proc relay {{v i}} {{with $v $i}}; "
    f"set b [{make} a [list b c]]; "
    "foreach i {1 2 3 4 5 6} {with $b $i; set c [relay $b $i]}; list $b $c"
    for change in CHANGES
    for make in ("list", "dict create")
]
GROWING = "set l {}; set d {}; for {set i 0} {$i < 300} {incr i} {lappend l $i; dict set d $i 1}"

DRIVER = """
from ijuconsole.tcl.interp import NEVER, Interp
from ijuconsole.tcl.runtime import updates
from ijuconsole.values import to_text

def outcome(interp, script):
    return [interp.call(["catch", script, "::r"]), to_text(interp.get_var("::r"))]

results, copies = [], []
for tier, scripts in CASES.items():
    interp = Interp()
    interp.warm_up = NEVER if tier == "interpreted" else 0
    results += [outcome(interp, script) for script in scripts]
for name in ("as_list", "as_dict"):
    setattr(updates, name, lambda v, convert=getattr(updates, name): copies.append(1) or convert(v))
interp.eval(GROWING)
print(json.dumps([sys.version_info[:2], results, len(copies)]))
"""


def assert_value_semantics(python, prelude=""):
    """Run the cases in another Python. Return its version, and the copies made in growing."""
    writer = ProgramWriter(random.Random(1))
    writers = [writer] * 15 + [EndingWriter(random.Random(1))] * 4
    cases = {tier: [HELPERS, *(each.program() for each in writers)] for tier in TIERS}
    cases = {tier: [in_tier(tier, script) for script in cases[tier]] for tier in TIERS}
    # Only a proc that is compiled after those it calls keeps its variables in Python locals.
    for script in LENDING:
        *procs, body = script.split("; set b", 1)
        cases["proc"] += [*procs, in_tier("proc", f"set b{body}")]
    expected = [[*outcome[:2]] for outcome in tclsh_outcomes(sum(cases.values(), []))]
    data = f"CASES, GROWING = {cases!r}, {in_tier('proc', GROWING)!r}"
    program = f"import json, sys\n{prelude}\n{data}\n{DRIVER}"
    options = {"cwd": ROOT, "capture_output": True, "text": True, "timeout": 300}
    done = subprocess.run([python, "-"], input=program, **options)
    assert done.returncode == 0, done.stderr[-3000:]
    version, results, copies = json.loads(done.stdout)
    assert results == expected
    return version, copies


def test_python_3_14_changes_only_what_it_owns():
    python = shutil.which("python3.14")
    if not python or subprocess.run([python, "--version"], capture_output=True).returncode:
        pytest.skip("needs python3.14")
    version, copies = assert_value_semantics(python)
    assert version == [3, 14] and copies < 10


def test_counts_that_prove_nothing_lead_to_copies():
    _, copies = assert_value_semantics(sys.executable, "sys.getrefcount = lambda _: 2")
    assert copies >= 600
