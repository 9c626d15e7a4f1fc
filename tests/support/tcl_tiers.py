"""The three ways in which a script may run: interpreted, compiled, and compiled as a proc."""

from tclsh_peer import assert_same

from ijuconsole.tcl.interp import NEVER, Interp
from ijuconsole.values.list_syntax import format_list

TIERS = ("interpreted", "script", "proc")


def in_tier(tier, snippet):
    """A command that runs the snippet with fresh local variables."""
    body = snippet if tier == "proc" else format_list(["eval", snippet])
    return format_list(["apply", format_list(["", body])])


def assert_same_in(tier, snippets, monkeypatch):
    monkeypatch.setattr(Interp, "warm_up", NEVER if tier == "interpreted" else 0)
    assert_same([in_tier(tier, snippet) for snippet in snippets])
