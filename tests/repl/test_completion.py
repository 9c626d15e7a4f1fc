"""What Tab offers in expressions, and how they are coloured."""

import pytest
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document
from pygments.token import Name, Number, Operator

from ijuconsole.repl.completion import CommandCompleter
from ijuconsole.repl.lexer import IjuLexer
from ijuconsole.repl.session import Session


@pytest.mark.parametrize(
    ("text", "offers"),
    [
        ("2 * wid", ["width"]),
        ("area = 1 + catal", ["catalan"]),
        ("calc {1 + hal", ["half("]),
        ("wid", ["width"]),
        ("1 + squ", ["squared("]),
        ("1+an", ["ans"]),
        ("cf terms 2*wid", []),  # a verb's word reads no variable
        ("qui", ["quit"]),
        ("demo eu", ["euclid"]),
        ("demo mi", ["ne.tcl"]),
    ],
)
def test_offers(text, offers, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.tcl").touch()
    interp = Session().interp
    interp.eval("set width 3; proc half n {}; calc {squared(x) = x^2}")
    found = CommandCompleter(interp).get_completions(Document(text), CompleteEvent())
    assert [each.text for each in found] == offers


def test_a_bare_line_is_coloured_as_arithmetic():
    tokens = [each for each in IjuLexer().get_tokens("x = 16MHz xor ~4Ki") if each[1].strip()]
    kinds = [Name.Variable, Operator, Number, Operator, Operator, Number]
    assert [kind for kind, _ in tokens] == kinds
