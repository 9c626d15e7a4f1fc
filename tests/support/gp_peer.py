"""PARI/GP, as an independent source of answers."""

import ast
import shutil
import subprocess

import pytest

needs_gp = pytest.mark.skipif(not shutil.which("gp"), reason="PARI/GP is not installed")


def gp(expression):
    """The value of an expression that gives an integer, or vectors of integers."""
    done = subprocess.run(
        ["gp", "-q", "-f", "-s", "200M"],
        input=f"print({expression})\n",
        capture_output=True,
        text=True,
        timeout=60,
        check=True,
    )
    return ast.literal_eval(done.stdout)
