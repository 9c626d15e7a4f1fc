"""Runs snippets both in tclsh and in our interpreter, and compares what comes out."""

import contextlib
import os
import shutil
import subprocess
import tempfile

import pytest

from ijuconsole.tcl.interp import Interp
from ijuconsole.values import as_list, to_text

# Snippets arrive and outcomes leave as hexadecimal, so that no quoting stands in between.
_DRIVER = r"""
namespace eval ::peer {
    proc hex {text} {binary encode hex [encoding convertto utf-8 $text]}
    proc serve {} {
        while {[gets stdin line] >= 0} {
            set script [encoding convertfrom utf-8 [binary decode hex $line]]
            set status [catch {uplevel #0 $script} result options]
            set code [expr {$status == 1 ? [dict get $options -errorcode] : ""}]
            puts "\noutcome:$status:[hex $result]:[hex $code]"
        }
    }
}
::peer::serve
"""


def tclsh_outcomes(snippets):
    """(status, result or message, errorCode) of each snippet, run in order in an empty folder."""
    if shutil.which("tclsh") is None:
        pytest.skip("tclsh is not installed")
    with tempfile.TemporaryDirectory() as folder:
        driver = os.path.join(folder, "driver.tcl")
        with open(driver, "w") as file:
            file.write(_DRIVER)
        os.mkdir(empty := os.path.join(folder, "work"))
        output = subprocess.run(
            ["tclsh", driver],
            input="".join(snippet.encode().hex() + "\n" for snippet in snippets).encode(),
            capture_output=True,
            check=True,
            cwd=empty,
            env={**os.environ, "LC_ALL": "C.UTF-8"},
        ).stdout.decode(errors="replace")
    rows = [line.split(":")[1:] for line in output.split("\n") if line.startswith("outcome:")]
    return [(int(status), _from_hex(result), _from_hex(code)) for status, result, code in rows]


def _from_hex(digits):
    return bytes.fromhex(digits).decode(errors="replace")


def our_outcomes(snippets):
    """As `tclsh_outcomes`, in one fresh interpreter of ours."""
    interp = Interp()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        return [_our_outcome(interp, snippet) for snippet in snippets]


def _our_outcome(interp, snippet):
    status = int(to_text(interp.call(["catch", snippet, "::peer_result", "::peer_options"])))
    options = [to_text(word) for word in as_list(interp.get_var("::peer_options"))]
    code = options[options.index("-errorcode") + 1] if status == 1 else ""
    return status, to_text(interp.get_var("::peer_result")), code


def differences(snippets, error_codes=False):
    """A report for each snippet whose outcome is not tclsh's."""
    fields = 3 if error_codes else 2
    outcomes = zip(snippets, tclsh_outcomes(snippets), our_outcomes(snippets), strict=True)
    return [
        f"{snippet!r}\n  tclsh: {theirs[:fields]!r}\n  ours:  {ours[:fields]!r}"
        for snippet, theirs, ours in outcomes
        if theirs[:fields] != ours[:fields]
    ]


def assert_same(snippets, error_codes=False):
    """Fail unless all snippets agree. They share one interpreter; a string holds one a line."""
    if isinstance(snippets, str):
        snippets = [line.strip() for line in snippets.split("\n") if line.strip()]
    found = differences(list(snippets), error_codes)
    assert not found, f"{len(found)} differ:\n" + "\n".join(found[:25])
