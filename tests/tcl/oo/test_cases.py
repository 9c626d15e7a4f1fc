"""The lines of each file in cases/ run in order, and must have the same outcomes as in tclsh."""

from pathlib import Path

import pytest
from tclsh_peer import assert_same, tclsh_outcomes

from ijuconsole.core.errors import IjuError
from ijuconsole.tcl.interp import NEVER, Interp
from ijuconsole.values import to_text

FILES = sorted(Path(__file__).with_name("cases").glob("*.tcl"))


@pytest.mark.parametrize("warm_up", [NEVER, 0], ids=["evaluated", "compiled"])
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_cases_agree_with_tclsh(path, warm_up, monkeypatch):
    monkeypatch.setattr(Interp, "warm_up", warm_up)
    assert_same(path.read_text(encoding="utf-8"), error_codes=path.stem == "messages")


def test_packages_answer_as_under_tclsh():
    if tclsh_outcomes(["package require math::exact"])[0][0] != 0:
        pytest.skip("tcllib is not installed")
    assert_same(Path(__file__).with_name("packages.txt").read_text())


@pytest.mark.parametrize("warm_up", [NEVER, 0], ids=["evaluated", "compiled"])
def test_streams_of_terms_agree_with_tclsh(warm_up, monkeypatch):
    monkeypatch.setattr(Interp, "warm_up", warm_up)
    script = Path(__file__).with_name("streams.tcl").read_text()
    assert_same([script])
    assert to_text(Interp().eval(script)).startswith("{2 1 2 1 1 4 1 1 6 1}")


def test_a_loop_of_forwards_is_an_error():
    with pytest.raises(IjuError, match="too many nested"):
        Interp().eval("oo::class create Loop {forward round my round}; [Loop new] round")
