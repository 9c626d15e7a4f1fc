"""A habit from another calculator is answered with the way forward, and that way works."""

import pytest

from ijuconsole.core.errors import IjuError
from ijuconsole.repl.session import Session
from ijuconsole.repl.slips import caution_for, hint_for


@pytest.mark.parametrize(
    ("slip", "advice", "mended", "answer"),
    [
        ("cfbrapab t 10", "$t", "cfbrapab $t 10", "5/8"),
        ("intfactor ans", "$_", "intfactor $_", "2 2 3 1"),
        ("cfbrapab half(1) 9", "[calc {half(...)}]", "cfbrapab [calc {half(1)}] 9", "1/2"),
        ("half 2", "half(...)", "half(2)", "1"),
        ("* 2", "ans * 2", "ans * 2", "24"),
        ("a, b = 1, 2", "a = 1; b = 2", "a = 1; b = 2", "2"),
        ("a = b = 3", "b = 3; a = b", "b = 3; a = b", "3"),
        ("ratio", "$ratio", "$ratio", "16/9"),
    ],
)
def test_the_hint_leads_to_the_answer(slip, advice, mended, answer):
    session, shown = Session(), []
    session.display = shown.append
    session.run_entry("t = 0.618; half(x) = x/2; ratio = 16/9; 12", "test")
    with pytest.raises(IjuError) as refusal:
        session.run_entry(slip, "test")
    assert advice in hint_for(str(refusal.value), slip, session.interp)
    session.run_entry(mended, "test")
    assert session.interp.call(["format", "%s", shown[-1]]) == answer


def test_a_line_that_works_but_is_seldom_meant_gets_a_warning():
    assert "set list 3" in caution_for("list = 3", at_prompt=True)
    assert "continued fraction" in caution_for("max([1,2,3])", at_prompt=True)
    assert caution_for("max([1;2,3], 2)", at_prompt=True) is None
