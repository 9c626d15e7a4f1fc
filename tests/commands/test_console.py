"""help, history, save and config; and the reference page."""

import errno
import os
import re
import runpy
import stat
import threading
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st
from ijuconsole.commands.topics import TOPICS

from ijuconsole import history, registry
from ijuconsole.core.errors import IjuError
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.tcl.interp import Interp
from ijuconsole.values import to_text

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(history, "history_path", lambda: tmp_path / "state" / "history.jsonl")


def test_the_reference_page_is_up_to_date():
    script = runpy.run_path(str(ROOT / "scripts" / "reference"))
    page = script["PAGE"].read_text(encoding="utf-8")
    assert page == script["reference"](), "run: .venv/bin/python scripts/reference"


def test_every_verb_is_in_the_overview_and_has_a_page_with_examples(run):
    overview = run("help").split()
    for verb in registry.all_verbs():
        page = run(f"help {verb.name}")
        assert verb.name.split()[-1] in overview
        assert page.startswith(verb.usage)
        assert f"% {verb.examples[0].command}".splitlines()[0] in page


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("farey", "mediant"),
        ("arbint fac", "intfac N"),
        ("{cf pell}", "cf pell D"),
        ("lsort", "lsort ?"),
        ("string length", "string length string"),
        ("tcl", "foreach"),
        ("prime", "intisprime"),
        ("Pell equation", "cf pell"),
        ("neighbours", "farey neighbors"),
    ],
)
def test_pages_and_search(run, query, expected):
    assert expected in run(f"help {query}")


def test_a_mistyped_topic_gets_a_suggestion(run):
    with pytest.raises(IjuError, match='did you mean "cfbrapab"'):
        run("help cfbrapb")


def test_the_examples_in_the_topics_are_true(run):
    examples = re.findall(r"^  % (.*)(?:\n  (?!% )(.*))?", "\n\n".join(TOPICS.values()), re.M)
    assert len(examples) > 5
    assert [(command, run(command)) for command, _ in examples] == examples


def test_history_keeps_any_entry_and_only_for_its_owner(run):
    entries = ["a", 'two\nlines "π"\u2028\\', "b"]
    for entry in entries:
        history.append(entry)
    assert history.load() == entries
    assert run("history 1") == "    3  b"
    assert run("history 1e30") == run("history")
    assert stat.S_IMODE(history.history_path().stat().st_mode) == 0o600


def test_writers_at_once_lose_no_history():
    def write(name):
        for number in range(100):
            history.append(f"{name} {number} " + "x" * 20 * number)

    writers = [threading.Thread(target=write, args=(name,)) for name in "abc"]
    for writer in writers:
        writer.start()
    for writer in writers:
        writer.join()
    assert len(set(history.load())) == 300


texts = st.text('{}[]"$\\#; \n\r\t\0\x1a\ufeff%aé😀', max_size=12)


@hypothesis_settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(key=texts, value=texts)
def test_any_value_or_proc_comes_back_exactly(key, value):
    first, second = Interp(), Interp()
    first.call(["set", "v", value])
    first.call(["array", "set", "a", [key, [value, key]]])
    first.call(["proc", "p", [["n", key]], value])
    first.call(["save", "work.tcl"])
    second.call(["source", "work.tcl"])
    question = "list $v [array get a] [info body p] [info default p n d] $d"
    assert to_text(second.eval(question)) == to_text(first.eval(question))


def test_a_saved_file_names_its_format(run):
    run("save work.tcl")
    assert re.match(r"# ijuconsole .*format 2\b", Path("work.tcl").read_text())


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space"), KeyboardInterrupt()])
def test_a_failed_save_leaves_the_old_file_and_nothing_else(run, monkeypatch, failure):
    def fsync(descriptor):
        raise failure

    Path("work.tcl").write_text("old")
    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(IjuError if isinstance(failure, OSError) else KeyboardInterrupt):
        run("set x 1; save work.tcl")
    assert (os.listdir(), Path("work.tcl").read_text()) == (["work.tcl"], "old")


def test_save_keeps_links_permissions_and_pipes(run):
    Path("real").touch(0o600)
    os.symlink("real", "link")
    run("save link -value 42")
    assert (os.readlink("link"), Path("real").read_text()) == ("real", "42\n")
    assert stat.S_IMODE(os.stat("real").st_mode) == 0o600
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)) as pipe:
        run("save pipe -value 7")
        assert pipe.read() == "7\n"


@pytest.mark.parametrize(
    ("path", "cause"), [("no/such", "no such file"), (".", "directory"), ("{}", "not a file name")]
)
def test_save_names_the_cause_of_a_failure(run, path, cause):
    with pytest.raises(IjuError, match=cause):
        run(f"save {path}")


def test_config_takes_a_substituted_value_as_a_whole(run):
    assert run("set v -3; config digits $v^2; config digits") == "9"


def test_config_changes_the_settings(run):
    run("config digits 4; config threads 1; config group on; config maxdigits 1e3")
    assert run("config") == "digits 4 maxdigits 1000 threads 1 group 1"
    assert run("calc pi") == "3.141..."
    with pytest.raises(IjuError, match="digits"):
        run("intfac 1000")


def test_the_lowest_limit_can_be_raised_again(run):
    run("config maxdigits 1")
    assert run("config maxdigits 2e8; config maxdigits") == "200000000"


@pytest.mark.parametrize(
    "words",
    ["digits 0", "digits 1e9", "digits x", "maxdigits 1e11", "threads 1e6", "group 2", "digit 5"],
)
def test_a_bad_setting_changes_nothing(run, words):
    before = dict(vars(settings))
    with pytest.raises(IjuError, match=words.split()[0]):
        run(f"config {words}")
    assert vars(settings) == before


def test_a_very_short_word_is_searched_for_whole(run):
    found = run("help pi")
    assert "const" in found and "pipe" not in found and "pid" not in found


def test_a_file_saved_in_format_1_still_opens(run):
    run(f"source {{{ROOT / 'tests/saved/format-1.tcl'}}}")
    assert run("list $big $ratio $table(key) [half 7] $::geo::origin") == (
        "1267650600228229401496703205376 22/7 {a {b c}} 7/2 {0 0}"
    )
