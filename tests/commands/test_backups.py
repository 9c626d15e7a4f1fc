"""No verb that writes a file costs the user what was in it."""

import errno
import os
import stat
from pathlib import Path

import pytest

from ijuconsole.core.errors import IjuError


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def files():
    return {name: Path(name).read_text() for name in os.listdir()}


@pytest.mark.parametrize("save", ["save mine.tcl", "save mine.tcl -value {a b}"])
def test_the_users_own_file_is_kept_once_and_save_says_so(run, capsys, save):
    Path("mine.tcl").write_text("puts mine\n")
    os.chmod("mine.tcl", 0o600)
    run(f"{save}; set x 1; {save}")
    assert sorted(files()) == ["mine.tcl", "mine.tcl.bak"]
    assert files()["mine.tcl.bak"] == "puts mine\n"
    assert stat.S_IMODE(os.stat("mine.tcl.bak").st_mode) == 0o600
    assert capsys.readouterr().err.count("mine.tcl.bak") == 1


def test_an_earlier_backup_is_kept_too(run):
    for text in "abc":
        Path("w").write_text(text)
        run("save w")
    assert [files()[name] for name in ("w.bak.1", "w.bak.2", "w.bak")] == ["a", "b", "c"]


def test_a_value_does_not_replace_saved_work(run):
    run("set x 5; save w; save w -value 7; unset x; source w.bak")
    assert (run("set x"), files()["w"]) == ("5", "7\n")


@pytest.mark.parametrize(("old", "save"), [("", "save w"), ("3.14...\n", "save w -value 3")])
def test_an_empty_file_or_an_earlier_number_needs_no_backup(run, old, save):
    Path("w").write_text(old)
    run(save)
    assert os.listdir() == ["w"]


@pytest.mark.parametrize("step", ["chmod", "fsync", "replace"])
@pytest.mark.parametrize("command", ["save old.svg", "plot tree 1 -o old.svg"])
def test_a_failure_at_any_step_leaves_the_old_file_alone(run, monkeypatch, step, command):
    def fail(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("ijuconsole.commands.plot.as_image", lambda chart, kind: b"new")
    Path("old.svg").write_text("old")
    monkeypatch.setattr(os, step, fail)
    with pytest.raises(IjuError, match="no space left"):
        run(command)
    assert files() == {"old.svg": "old"}
