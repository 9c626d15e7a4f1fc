"""The `table` verbs, on files as spreadsheets save them."""

import csv
import io
import json
import subprocess
import sys

import pytest

from ijuconsole.core.errors import IjuError
from ijuconsole.tcl.interp import Interp

ROWS = [{"name": 'µ, "in"', "gain": "1234.5"}, {"name": "Größe", "gain": "-0.25"}]
PLAIN = 'name,gain\n"µ, ""in""",1234.5\nGröße,-0.25\n'
GERMAN = 'name;gain\n"µ, ""in""";1.234,5\nGröße;-0,25\n'


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def saved(data):
    with open("in.csv", "wb") as file:
        file.write(data if isinstance(data, bytes) else data.encode())


def read(data, options=""):
    saved(data)
    return Interp().eval(f"table read in.csv {options}")


def iju(*words, data=""):
    command = [sys.executable, "-m", "ijuconsole", *words]
    done = subprocess.run(command, input=data, text=True, capture_output=True)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize(
    "data",
    [
        PLAIN,
        GERMAN,
        *(
            PLAIN.encode(codec)
            for codec in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
        ),
        PLAIN.replace("\n", "\r\n") + "\x1a",
        PLAIN.replace("\n", "\r").rstrip(),
        PLAIN.replace("\n", "\n\n,\n"),
        PLAIN.replace("\n", ",,\n"),
        PLAIN.replace("Größe", "name,gain\nGröße"),
        "Gains of the board\n" + PLAIN,
        "Exported:,2024-05-01\n" + PLAIN,
        "# by A, B\n" + PLAIN,
        "Gains, May 2024\n\n" + PLAIN,
        "Gains, measured;\n;\n" + GERMAN,
        "sep=;\n" + GERMAN,
        "```csv\n" + PLAIN + "```\n",
        GERMAN.replace(";", "\t"),
        GERMAN.replace(";", " | ").replace("1.234", "1\u00a0234").replace("-", "−"),
        PLAIN.replace("1234.5", '"1,234.5"'),
    ],
    ids=repr,
)
def test_each_way_to_save_a_table_gives_the_same_rows(data):
    assert read(data) == ROWS


@pytest.mark.parametrize(
    ("data", "message", "option", "cell"),
    [
        ("a;b\nx;1\ny;2.000\n", ':3: "2.000" is ambiguous', "-decimal ,", "2000"),
        ("a;b\nx;1,5\ny;2.000\n", ':3: "2.000" is ambiguous', "-decimal .", "2.000"),
        ("a;b\ny;5.000/3\n", ':2: "5.000" is ambiguous', "-decimal ,", "5000/3"),
        ("a\tb\ny\t1,234\n", ':2: "1,234" is ambiguous', "-decimal .", "1234"),
        ("a\tb\n0,5\t2.000\n", ':2: "2.000" is ambiguous', "-decimal ,", "2000"),
        ('a,b\n"0,5",2.000\n', ':2: "2.000" is ambiguous', "-decimal ,", "2000"),
        ("a,b\ny,(2.5)\n", ":2: a number in parentheses", "-parentheses negative", "-2.5"),
        ("b\n1,5\n2,5\n", ":2: more fields", "-separator {;}", "2.5"),
        ("a,b\nx,1\ny,온도\n".encode("cp949"), ':3: .*cp949 "온도"', "-encoding cp949", "온도"),
        ("a,b\ny,Жар\n".encode("cp1251"), ":2: .*not UTF-8", "-encoding cp1251", "Жар"),
        ("x,x\na,b\n1,2\n", ':1: two columns are named "x"', "-header 2", "2"),
        ('"Title\na,b\n1,2\n', ":1: a quotation mark", "-header 2", "2"),
    ],
)
def test_a_doubt_gets_its_line_and_an_option_settles_it(data, message, option, cell):
    with pytest.raises(IjuError, match="in.csv" + message):
        read(data)
    assert read(data, option)[-1]["b"] == cell


@pytest.mark.parametrize(
    ("data", "last"),
    [
        ("a;b\nx;25.4\ny;1.852\n", {"a": "y", "b": "1.852"}),
        ("a;b\n10.100.100.200;1,852\n", {"a": "10.100.100.200", "b": "1.852"}),
        ('a,b\n100 200.5,"1,2"\n', {"a": "100 200.5", "b": "1,2"}),
        (",b\n0,x\n", {"column1": "0", "b": "x"}),
        ("Title\nname,2023,2024\nx,1\n", {"name": "x", "2023": "1", "2024": ""}),
        ("note\nsome; text\nmore\n", {"note": "more"}),
        ('a,b\n"two\r\nlines",1\n', {"a": "two\nlines", "b": "1"}),
    ],
)
def test_what_is_not_in_doubt(data, last):
    assert read(data)[-1] == last


def test_a_guess_is_told(capsys):
    read(("a,b\n" + "x,1\n" * 5000 + "Łoś,2\nTotal,5002\n").encode("cp1250"))
    guess, total = capsys.readouterr().err.splitlines()
    assert "in.csv:5002: warning" in guess and "-encoding" in guess and "5003" in total


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (b"PK\x03\x04", "", "save the sheet as CSV"),
        (b"\x7fELF\x02\x01\x01\x00" + bytes(range(256)), "", "binary data"),
        (b"a\n\xff\n", "-encoding utf-8", ":2: the text is not utf-8"),
        (b"a\n", "-encoding rot13", "unknown encoding"),
        (b"a,b\n", "-columns {a c}", "no header with the columns a, c"),
    ],
)
def test_what_cannot_be_read(data, options, message):
    with pytest.raises(IjuError, match=message):
        read(data, options)


@pytest.mark.parametrize("cell", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "-pi", "=a\nb"])
def test_text_never_becomes_a_formula_and_reads_back(cell):
    interp = Interp()
    text = interp.call(["table", "write", [{cell: cell, "n": "-3/4"}]])
    assert [*csv.reader(io.StringIO(text))] == [["'" + cell, "n"], ["'" + cell, "-3/4"]]
    assert read(text) == [{cell: cell, "n": "-3/4"}]


def test_the_other_formats(run):
    rows = "{{a x|y b 1} {b 22 c 온}}"
    assert json.loads(run(f"table write {rows} -format json"))[1] == {"a": "", "b": "22", "c": "온"}
    assert run(f"table write {rows} -format markdown").splitlines() == [
        "| a    |   b | c   |",
        "| ---- | --: | --- |",
        r"| x\|y |   1 |     |",
        "|      |  22 | 온  |",
    ]
    assert run(f"table write {rows} -format text") == "a     b  c\nx|y   1\n     22  온"


def test_map_lends_its_variables_and_keeps_results_exact(run):
    saved("Full Scale,Gain (dB)\n2,3\n")
    script = "table map in.csv r {calc {$full_scale/$gain_db}} s {calc {$r*$k}}"
    assert run(f"set r mine; set k 3; {script}") == "Full Scale,Gain (dB),r,s\n2,3,2/3,2"
    assert run("list $r [info exists full_scale]") == "mine 0"


def test_a_new_column_replaces_one_of_its_name(run):
    saved("X,y\n1,2\n")
    assert run("table map in.csv x {incr x}") == "X,y\n2,2"


def test_each_stops_at_the_first_row_that_fails(run):
    saved("x\n1\n2\n0\n4\n")
    with pytest.raises(IjuError, match="in.csv:4: divide by zero"):
        run("table each in.csv {if {$x == 1} return; lappend seen [expr {8/$x}]}")
    assert run("set seen") == "4"


def test_each_is_a_loop(run):
    saved("x\n1\n2\n3\n4\n")
    body = "if {$x == 1} continue; if {$x == 3} break; lappend seen $x"
    assert run(f"foreach turn {{a b}} {{table each in.csv {{{body}}}}}; set seen") == "2 2"


def test_a_script_that_fails_on_a_decimal_comma_names_the_option(run):
    saved('x,y\n"0,25",1\n')
    with pytest.raises(IjuError, match="in.csv:2: .* give -decimal ,"):
        run("table each in.csv {calc {4*$x}}")
    assert run("table map in.csv y {calc {4*$x}} -decimal ,") == "x,y\n0.25,1"


def test_a_file_runs_no_code_and_reaches_no_other_variable(run):
    saved("::kept,env(x),c\n1,2,[set ::ran 1]\n")
    assert run("proc f {} {table map in.csv d {set c}}; f").endswith(",[set ::ran 1]")
    assert run("list [info exists kept] [info exists env(x)] [info exists ran]") == "0 0 0"


def test_rows_that_fail_are_reported_and_the_others_written():
    data = "x;y\n1;2\n\n3;0\n2.000;1\n0,5;4\n"
    for words in (
        ["table", "map", "-", "q", "calc $x/$y"],
        ["-c", "set t [table map - q {calc $x/$y}]"],
    ):
        status, table, errors = iju(*words, data=data)
        assert (status, table) == (1, "x,y,q\n1,2,1/2\n0.5,4,1/8\n")
        assert "stdin:4: q: calc: division by zero" in errors and "stdin:5: " in errors


def test_rows_stay_data_though_one_fails():
    status, table, _ = iju("--json", "table", "map", "-", "q", "calc {1/$x}", data="x\n0\n2\n")
    assert (status, json.loads(table)) == (1, [{"x": "2", "q": "1/2"}])


@pytest.mark.parametrize("words", [("map", "-", "y", "incr x"), ("read", "-")])
def test_rows_are_written_before_the_input_ends(words):
    command = [sys.executable, "-m", "ijuconsole", "table", *words]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(b"x\n" + b"7\n" * 5000)
        process.stdin.flush()
        first = process.stdout.read(12)
        process.stdin.close()
        whole = first + process.stdout.read()
    rows = b"x,y\n" + b"7,8\n" * 5000 if "map" in words else b" ".join([b"{x 7}"] * 5000) + b"\n"
    assert whole == rows
