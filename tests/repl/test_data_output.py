"""--json and --csv."""

import csv
import io
import json
import re
import sys

import pytest

from ijuconsole import cli, registry
from ijuconsole.jobs import interrupts
from ijuconsole.repl.data_output import DataWriter
from ijuconsole.repl.session import Session
from ijuconsole.values import to_text

# The verbs whose results hold words with spaces between them, and yet are not lists.
PROSE = {"help", "credits", "explain", "scale", "table write", "plot tree"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO()))
    monkeypatch.setattr(interrupts, "install", lambda: None)
    for name in ("HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"):
        monkeypatch.setenv(name, str(tmp_path))


@pytest.fixture
def iju(capsys):
    def call(*arguments):
        assert cli.main(list(arguments)) == 0
        return capsys.readouterr().out

    return call


def leaves(data):
    parts = data.values() if isinstance(data, dict) else data
    return [x for part in parts for x in leaves(part)] if isinstance(data, list | dict) else [data]


@pytest.mark.parametrize("verb", list(registry.all_verbs()), ids=lambda verb: verb.name)
def test_every_example_is_data_with_the_same_content(verb):
    session = Session(quiet=True)
    for command, shown in verb.examples:
        if shown.startswith("error") or " -o " in command:
            continue
        result = session.run_entry(command, "example")
        [line] = DataWriter("json").lines(result, command.split()).splitlines()
        data = json.loads(line)
        rows = list(csv.reader(io.StringIO(DataWriter("csv").lines(result, command.split()))))
        assert bool(rows) >= bool(data)
        if hasattr(result, "as_data"):
            continue
        assert to_text(data) == to_text(result)
        assert all(type(each) is str for each in leaves(data))
        if command.startswith(verb.name) and ";" not in command and verb.name not in PROSE:
            joined = [each for each in leaves(data) if re.search(r"[\w}] +[\w{]", each)]
            assert not joined, "a verb returns a list, not text that it joined"


@pytest.mark.parametrize(
    ("command", "data", "rows"),
    [
        ("intexp 10 30", "1" + "0" * 30, "1" + "0" * 30),
        ("-1/3", "-1/3", "-1/3"),
        ("calc pi -digits 3", "3.14...", "3.14..."),
        ("cfbrapab pi 10", "22/7", "22/7"),
        ("cf terms 5", ["5"], "5"),
        ("cf terms 7/3", ["2", "3"], "2\n3"),
        ("sternbrocot path 1", [], ""),
        ("cf expand sqrt(7)", "[2;(1,1,1,4)]", '"[2;(1,1,1,4)]"'),
        ("calc -sqrt(2) -digits 2", "-1.4...", "-1.4..."),
        ("cf value [-1;(2)]", "-2+sqrt(2)", "'-2+sqrt(2)"),
        ("intfactor 12", ["2", "2", "3", "1"], "prime,exponent\n2,2\n3,1"),
        ("arbint intfactor 1", [], "prime,exponent"),
        ("--classic rnadd 1/0 1", "NAN", "NAN"),
        (
            "ratio 6 -num {1..3} -den 1 -n 1",
            [{"num": ["3"], "den": ["1"], "value": "3/1", "ppm": "-500000"}],
            "num,den,value,ppm\n3,1,3/1,-500000",
        ),
    ],
)
def test_shapes(iju, command, data, rows):
    assert json.loads(iju("--json", *command.split())) == data
    assert iju("--csv", *command.split()).rstrip("\n") == rows


def test_text_stays_one_string_and_a_working_is_an_object(iju):
    emit = ["scale", "1/3", "-max", "9", "-bits", "8", "-emit", "c"]
    for words in (
        emit,
        ["help"],
        ["plot", "tree", "2"],
        ["explain", "intgcd", "4", "6", "-fragment"],
    ):
        assert json.loads(iju("--json", *words)) + "\n" == iju(*words)
    [line] = iju("explain", "intxgcd", "4", "6", "--json").splitlines()
    assert json.loads(line)["data"] == ["2", "-1", "1"]
    assert iju("--csv", "explain", "intgcd", "4", "6").startswith("step,a,b,")


def test_a_script_gives_a_line_for_each_result_and_one_header_for_each_kind(iju):
    script = "intfactor 4; config digits 5; intfactor 9; dict create {a b} [list 1 {c d}]"
    assert iju("--json", "-c", script) == '["2", "2"]\n["3", "2"]\n{"a b": ["1", "c d"]}\n'
    assert iju("--csv", "-c", script) == "prime,exponent\n2,2\n3,2\na b\n1 {c d}\n"


def test_a_lesson_gives_only_its_results(iju):
    assert json.loads(iju("--json", "demo"))[0] == {"name": "tour", "title": "A first tour"}
    assert len([*map(json.loads, iju("--json", "demo", "surds").splitlines()[:5])]) == 5


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["--json", "intdiv", "1", "0"], 1),
        (["--csv", "-c", "1/0"], 1),
        (["--json", "-c", "set a x; foreach i [lrepeat 300 1] {set a [list $a]}; set a"], 1),
        (["--json", "-c", "set a x; foreach i [lrepeat 60 1] {set a [list $a $a]}; set a"], 1),
        (["--json", "--csv", "pi"], 2),
        (["--echo", "intfac", "3", "--json"], 2),
    ],
)
def test_errors_stay_out_of_the_data(capsys, arguments, status):
    assert cli.main(arguments) == status
    out, err = capsys.readouterr()
    assert out == "" and err and "internal" not in err
