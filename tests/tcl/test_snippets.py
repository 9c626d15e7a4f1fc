"""Each line of tests/tcl/snippets/*.tcl must have the same outcome here as in tclsh."""

from pathlib import Path

import pytest
from tcl_tiers import TIERS, assert_same_in, in_tier
from tclsh_peer import assert_same, tclsh_outcomes

FOLDER = Path(__file__).with_name("snippets")


def lines_of(path):
    return path.read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("tier", TIERS)
@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.tcl")), ids=lambda path: path.stem)
def test_snippets_agree_with_tclsh(path, tier, monkeypatch):
    assert_same_in(tier, lines_of(path), monkeypatch)


def test_tcllib_answers_as_under_tclsh():
    if tclsh_outcomes(["package require math::bignum"])[0][0] != 0:
        pytest.skip("tcllib is not installed")
    assert_same([in_tier("script", line) for line in lines_of(FOLDER / "tcllib.txt")])
