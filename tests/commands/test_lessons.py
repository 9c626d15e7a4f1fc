"""The lessons, and `demo`. To renew a transcript: iju demo NAME > tests/lessons/NAME.txt"""

from importlib.resources import files
from pathlib import Path

import pytest

from ijuconsole.core.errors import IjuError
from ijuconsole.repl.session import Session
from ijuconsole.tcl.interp import Interp
from ijuconsole.values import to_text

TRANSCRIPTS = Path(__file__).parents[1] / "lessons"
FILES = [each for each in files("ijuconsole.demos").iterdir() if each.name.endswith(".tcl")]
SCRIPTS = {
    script.name.partition("-")[2][:-4]: script
    for script in sorted(FILES, key=lambda each: int(each.name.partition("-")[0]))
}
each_lesson = pytest.mark.parametrize("name", SCRIPTS)


def transcript(name):
    return (TRANSCRIPTS / f"{name}.txt").read_text("utf-8")


def variables(interp):
    names = [name for name in interp.variable_names() if not name.startswith("error")]
    return {
        name: to_text(interp.eval(f"try {{set {name}}} on error {{}} {{array get {name}}}"))
        for name in names
    }


@each_lesson
def test_a_lesson_gives_its_transcript_and_leaves_no_trace(name, capsys):
    interp = Session().interp
    interp.eval("set x mine; set _ last; array set rule {a 1}; set crystal 8")
    before = variables(interp)
    assert interp.eval(f"demo {name}") == ""
    interp.channels.flush_all()
    assert capsys.readouterr().out == transcript(name)
    assert variables(interp) == before


@each_lesson
def test_a_lesson_is_an_ordinary_script(name, capsys):
    Session().run_file(str(SCRIPTS[name]))
    printed, remaining = capsys.readouterr().out.splitlines(), iter(transcript(name).splitlines())
    assert len(printed) > 5 and all(line in remaining for line in printed)


def test_the_list_and_the_pointers_follow_the_lessons(run):
    assert [line.split()[0] for line in run("demo").splitlines()[:-2]] == list(SCRIPTS)
    for name, following in zip(SCRIPTS, list(SCRIPTS)[1:], strict=False):
        assert transcript(name).endswith(f"Next: demo {following}\n")
    with pytest.raises(IjuError, match='did you mean "euclid"'):
        run("demo euklid")


OWN_LESSON = """\
#!/usr/bin/env iju
# Halves, {in a comment


proc half n {
# in the body

calc {$n/2}
}
half 7

$_ + 1/2
"""


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_of_ones_own_plays_as_at_the_prompt(tmp_path, capsys, encoding):
    (tmp_path / "own.tcl").write_text(OWN_LESSON, encoding, newline="\r\n")
    session = Session()
    session.run_verb(["demo", str(tmp_path / "own.tcl")])
    assert capsys.readouterr().out == (
        "# Halves, {in a comment\n\n% proc half n {\n# in the body\n\ncalc {$n/2}\n}\n"
        "% half 7\n7/2\n\n% $_ + 1/2\n4\n"
    )
    assert session.interp.has_command("half")


def test_an_error_in_a_file_names_its_line(tmp_path):
    (tmp_path / "own.tcl").write_text("# Title\n\nintdiv 1 0\n")
    with pytest.raises(IjuError) as caught:
        Session().run_verb(["demo", str(tmp_path / "own.tcl")])
    assert (Path(caught.value.file).name, caught.value.line) == ("own.tcl", 3)


class Pupil:
    """A console whose user acts at each pause."""

    def __init__(self, interp, at_pause):
        self.interp, self.at_pause, self.shown = interp, at_pause, []

    def show(self, command):
        self.shown.append(command)
        self.interp.set_var("::_", self.interp.eval(command))

    def pause(self):
        return self.at_pause()


def test_on_a_console_each_step_waits_and_the_user_may_stop():
    interp = Interp()
    answers = iter([True, False])
    interp.console = Pupil(interp, lambda: interp.eval("incr tries") and next(answers))
    interp.eval("set saturn planet; set _ 42; demo gears")
    assert interp.console.shown[2:] == ["cf convergents $saturn 5"]
    assert to_text(interp.eval("list $saturn $_ $tries")) == "planet 42 2"


def test_variables_come_back_after_an_interrupt():
    def interrupt():
        raise KeyboardInterrupt

    interp = Interp()
    interp.console = Pupil(interp, interrupt)
    with pytest.raises(KeyboardInterrupt):
        interp.eval("set saturn planet; demo gears")
    assert interp.get_var("saturn") == "planet" and not interp.var_exists("_")
