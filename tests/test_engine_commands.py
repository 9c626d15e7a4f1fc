"""Each line of tests/engine/*.tcl must have the same outcome here as in tclsh."""

from pathlib import Path

import pytest
from engine_tiers import TIERS, assert_same_in

SNIPPET_FILES = sorted(Path(__file__).with_name("engine").glob("*.tcl"))


@pytest.mark.parametrize("tier", TIERS)
@pytest.mark.parametrize("path", SNIPPET_FILES, ids=lambda path: path.stem)
def test_snippets_agree_with_tclsh(path, tier, monkeypatch):
    assert_same_in(tier, path.read_text(encoding="utf-8").splitlines(), monkeypatch)
