"""The lines of each file in cases/ run in order, and must have the same outcomes as in tclsh."""

from pathlib import Path

import pytest
from tclsh_peer import assert_same

from ijuconsole.tcl.interp import NEVER, Interp

FILES = sorted(Path(__file__).with_name("cases").glob("*.tcl"))


@pytest.mark.parametrize("warm_up", [NEVER, 0], ids=["evaluated", "compiled"])
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_cases_agree_with_tclsh(path, warm_up, monkeypatch):
    monkeypatch.setattr(Interp, "warm_up", warm_up)
    assert_same(path.read_text(encoding="utf-8"), error_codes=path.stem == "messages")
