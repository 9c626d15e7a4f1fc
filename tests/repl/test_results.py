"""`$__` and `$___`, and `quit`."""

import io
import sys

import pytest

from ijuconsole.repl.session import Session
from ijuconsole.tcl.runtime.errors import Exit


@pytest.fixture(params=["file", "pipe", "prompt"])
def output(request, tmp_path, monkeypatch, capsys):
    def run(script):
        session = Session(quiet=True)
        if request.param == "file":
            (tmp_path / "a.tcl").write_text(script)
            session.run_file(str(tmp_path / "a.tcl"))
        elif request.param == "pipe":
            pipe = io.BufferedReader(io.BytesIO(script.encode()))
            monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(pipe))
            session.run_stdin()
        else:
            for line in script.splitlines():
                session.run_entry(line, "typed", is_typed=True)
        return capsys.readouterr().out

    return run


def test_the_last_three_results(output):
    script = "intfac 3\nstring length ab\nhelp\n1/3\nputs $_,$__,$___\n$__ + $___\nputs $_,$__"
    assert output(script) == "1/3,2,6\n8,1/3\n"


def test_a_program_that_has_such_variables_keeps_them(output):
    script = "intfac 1\nintfac 2\nintfac 3\nlappend __ a\nintfac 4\nintfac 5\nputs $__"
    assert output(script) == "a\n"


def test_a_file_that_never_reads_them_does_not_see_them(tmp_path):
    (tmp_path / "a.tcl").write_text("intfac 1; intfac 2; intfac 3; set __x 1; puts $__x")
    (session := Session(quiet=True)).run_file(str(tmp_path / "a.tcl"))
    assert not session.interp.var_exists("__")


def test_a_pipe_lets_go_of_a_long_list_that_a_variable_holds(monkeypatch):
    pipe = io.BufferedReader(io.BytesIO(b"set a [lrepeat 5000 x]\nintfac 3\n"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(pipe))
    (session := Session(quiet=True)).run_stdin()
    before = id(session.interp.get_var("a"))
    assert id(session.interp.eval("lappend a y")) == before


@pytest.mark.parametrize(("line", "status"), [("quit", 0), ("quit 3", 3), ("exit()", 0)])
def test_quit_is_exit(line, status):
    with pytest.raises(Exit) as leaving:
        Session().run_entry(line, "-c")
    assert leaving.value.status == status


def test_a_proc_named_quit_comes_first():
    assert Session(quiet=True).run_entry("proc quit {} {return stay}; quit", "-c") == "stay"
