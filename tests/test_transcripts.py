from pathlib import Path

import pytest
from ijuconsole.commands import toolset
from transcript import cases_of, differences

from ijuconsole.tcl.interp import Interp

FOLDER = Path(__file__).parent / "transcripts"


@pytest.fixture(autouse=True)
def first_seed(monkeypatch):
    monkeypatch.setattr(toolset, "_seed", toolset.FIRST_SEED)


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.txt")), ids=lambda path: path.stem)
def test_transcript(path):
    text = path.read_text(encoding="utf-8")
    interp = Interp(classic="# flags: --classic" in text)
    assert differences(interp, cases_of(text)) == []


def test_the_original_results_hold_in_classic_mode():
    cases = cases_of((FOLDER / "iju.txt").read_text(encoding="utf-8"))
    assert differences(Interp(classic=True), cases) == []
