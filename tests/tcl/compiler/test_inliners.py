"""What the compiler knows of built-in commands."""

import subprocess
import sys

PROGRAM = """
from importlib import import_module
from ijuconsole.tcl.compiler import inliners, units
eager = set(inliners.INLINERS)
for module in {"mathfuncs", *inliners._ON_DEMAND.values()}:
    import_module(f"ijuconsole.tcl.compiler.{module}")
later = {key for key in inliners.INLINERS.keys() - eager if not key.startswith(inliners.MATHFUNC)}
print(sorted(later ^ inliners._ON_DEMAND.keys()))
"""


def test_the_inliners_that_load_on_demand_are_all_listed():
    assert subprocess.check_output([sys.executable, "-c", PROGRAM], text=True) == "[]\n"
