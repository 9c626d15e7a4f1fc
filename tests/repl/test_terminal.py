"""The console in a real pseudo-terminal."""

import json
import math
import os
import signal
import sys

import pytest
from terminal import (
    CTRL_C,
    CTRL_D,
    CTRL_R,
    CTRL_U,
    IJU,
    LEFT,
    RIGHT,
    UP,
    Terminal,
    descendants,
    is_running,
    state_of,
    wait_until,
    workers_of,
)

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses /proc and Linux's folders")
HISTORY = ".local/state/ijuconsole/history.jsonl"
INTERRUPTED = "Interrupted. Your variables are kept."


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    (home / "my notes.tcl").touch()
    terminal = Terminal(home).ready()
    terminal.run("set answer 42")
    yield terminal
    terminal.close()


@pytest.fixture
def console(shared):
    """One console for many tests, since starting it costs more than they do."""
    shared.press(CTRL_C)
    shared.press(r"puts \x1b\[H\x1b\[2J" + "\r")
    return shared


def put(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())


def test_a_line_can_be_edited(console):
    assert console.run(f"intmul 6 7{LEFT}{LEFT}0") == ["420"]
    assert console.run(f"nonsense{CTRL_U}$_ + 1") == ["421"]


def test_words_are_coloured_by_kind(console):
    console.type("cfbrapab $answer 255 -pred")
    colours = {console.cell(word).fg for word in ("cfbrapab $", "$answer", "255 -")}
    assert len(colours) == 3
    assert "default" not in colours


def test_the_matching_bracket_is_marked(console):
    console.type("puts [list a]")
    console.wait(lambda: console.cell("[list").reverse)


def test_an_open_brace_continues_and_indents(console):
    console.type("proc twice {n} {\r", until=">     ")
    console.type("intmul 2 $n\r", until=">     ")
    console.type("}", until="> }")
    console.press("\r")
    assert console.run("twice 21") == ["42"]
    console.type("twice ")
    console.wait("twice n   A proc.")


def test_a_string_on_two_lines_gains_no_indent(console):
    console.type("string length {\r", until="> ")
    assert console.run("a}")[-1] == "2"


@pytest.mark.parametrize(
    ("typed", "completed"),
    [
        ("cfbr", "cfbrapab"),
        ("cf pel", "cf pell"),
        ("string len", "string length"),
        ("puts [arbint intfi", "puts [arbint intfib"),
        ("cfbrapab pi 9 -nevers", "cfbrapab pi 9 -neversmaller"),
        ("const cat", "const catalan"),
        ("calc {1 + ap", "calc {1 + apery"),
        ("2*ze", "2*zeta("),
        ("puts $ans", "puts $answer"),
        ("incr ans", "incr answer"),
        ("source my", r"source my\ notes.tcl"),
        ("explain cf te", "explain cf terms"),
        ("explain intg", "explain intgcd"),
        ("explain farey s", "explain farey simplest"),
        ("demo eu", "demo euclid"),
        ("explain intgcd 4 6 -format ma", "explain intgcd 4 6 -format markdown"),
        ("help numb", "help numbers"),
        ("string map -no", "string map -nocase"),
        ("config maxd", "config maxdigits"),
    ],
)
def test_tab_completes(console, typed, completed):
    console.type(typed)
    console.type("\t#", until=f"% {completed}#")


def test_the_menu_has_summaries_and_leaves_enter_alone(console):
    console.type("cf con\t", until="cf con")
    console.wait(lambda: "continuant" in console.text and "K(x1" in console.text)
    assert 'unknown verb "con"' in console.run("")[0]


def test_the_toolbar_shows_the_innermost_usage(console):
    console.type("intmul 2 [cf pell ")
    console.wait(lambda: console.lines[-1].startswith(" cf pell D "))
    console.type("61] ")
    console.wait(lambda: console.lines[-1].startswith(" intmul A B "))


def test_the_toolbar_shows_the_usage_of_an_explained_verb(console):
    console.type("explain intgcd 4")
    console.wait(lambda: console.lines[-1].startswith(" intgcd A B "))


def test_a_report_of_the_cursor_does_not_make_tab_part_of_a_paste(console):
    console.send("cf \t\x1b[1;1R")
    console.wait("terms")


def test_a_pasted_tab_is_shown_as_space(console):
    console.paste("list a\tb")
    console.wait("% list a  b")


def test_help_and_workings_fit_a_narrow_terminal(start):
    console = start(size=(150, 50)).ready()
    lines = console.run("help") + console.run("explain cfbrapab 1.609344 255 255")
    assert max(map(len, lines)) < 50
    assert any(line.startswith("above x") and line.endswith("closer to x") for line in lines)


def test_a_paste_waits_for_enter_and_is_exact(console):
    console.paste(
        "proc f {} {\r\n\treturn 1\r\n}\r\nintmul 111 9\r\nstring length [info body f]\r\n"
    )
    console.wait("info body")
    assert "999" not in console.text
    assert console.run("")[-2:] == ["999", "11"]


def test_an_unmarked_paste_is_exact_too(console):
    console.send("proc g {} {\r\treturn 1\r}\rformat <%d> [string length [info body g]]\r")
    console.wait("<11>\n%")


def test_a_pasted_transcript_loses_its_prompts_and_output(console):
    console.paste("  % set n 6\n  6\n  % cf terms 22/7\n  3 7\n  % intmul $n 7\n  42")
    console.wait("> intmul $n 7")
    assert console.run("") == ["> cf terms 22/7", "> intmul $n 7", "3 7", "42"]


def test_fractions_have_a_dim_decimal_and_approximations_an_error(console):
    assert console.run("cfbrapab pi 1000") == ["355/113  ≈ 3.14159292035...  error +2.66...e-7"]
    assert "355/113  \x1b[2m≈" in console.raw
    assert console.run("puts $_") == ["355/113"]
    assert console.run("1/8") == ["1/8  = 0.125"]


def test_a_long_result_is_shortened_but_kept_whole(console, tmp_path):
    whole = str(math.factorial(1000))
    shown, advice = console.run("intfac 1000")
    assert shown == f"{whole[:24]} [...] {whole[-24:]}  (2,568 digits)"
    assert "save FILE -value $_" in advice
    console.run("help save")
    assert console.run("$_")[0] == shown
    console.run(f"save {tmp_path}/n -value $_")
    assert (tmp_path / "n").read_text() == whole + "\n"


def test_a_caret_in_expr_gets_one_warning(console):
    assert "exclusive or" in console.run("expr 2^10")[0]
    assert console.run("expr 2^10") == ["8"]


def test_an_error_has_a_hint_and_an_open_line_is_kept(console):
    assert console.run("puts -nonewline so; intmull") == [
        "so",
        'error: invalid command name "intmull"',
        'hint: did you mean "intmul"?',
    ]


@pytest.mark.parametrize(
    "work",
    [
        "intfac 2e7",
        "const pi 9e7",
        "intfactor (2^521-1)*(2^607-1)",
        "string length [expr {(1 << 600000000) - 1}]",
        "while 1 {catch {incr spins}}",
    ],
)
def test_ctrl_c_stops_long_work_and_loses_nothing(console, work):
    console.run("rnadd 1/3 1/2")
    console.send(work + "\r")
    console.wait("working... ")
    workers = workers_of(console.child.pid)
    assert bool(workers) != work.startswith("while")
    console.press(CTRL_C)
    assert console.lines[console.screen.cursor.y - 1] == INTERRUPTED
    assert "working" not in console.text
    assert not any(os.path.exists(f"/proc/{each}") for each in workers)
    assert console.run("list $answer $_") == ["42 5/6"]


def test_a_burst_of_ctrl_c_does_not_end_the_console(console):
    console.send("intfac 2e7\r")
    console.wait(lambda: workers_of(console.child.pid))
    for _ in range(200):
        os.kill(console.child.pid, signal.SIGINT)
    console.wait(INTERRUPTED)
    assert console.ready().run("set answer") == ["42"]


def test_the_elapsed_time_makes_way_for_output(console, tmp_path):
    console.send(f"while {{![file exists {tmp_path}/go]}} {{}}; puts ok\r")
    console.wait("working... ")
    since = len(console.raw)
    (tmp_path / "go").touch()
    console.ready(since)
    assert console.lines[console.screen.cursor.y - 1] == "ok"


def test_history_is_recalled_searched_and_suggested_in_a_later_run(start):
    first = start().ready()
    first.run("intmul 123 1000")
    first.run("proc p {} {\r}")
    first.send(CTRL_D)
    assert first.exit_status() == 0
    second = start().ready()
    assert second.run("history") == [
        "    1  intmul 123 1000",
        "    2  proc p {} {",
        "       }",
        "    3  history",
    ]
    second.type("intm")
    second.wait("% intmul 123 1000")
    assert second.run(RIGHT + "0") == ["1230000"]
    assert second.run(UP + "0") == ["12300000"]
    second.send(CTRL_R + "proc p")
    second.wait("I-search")
    second.send("\r")
    second.wait("% proc p {} {")


def test_two_consoles_share_a_damaged_history(start, tmp_path):
    put(tmp_path / HISTORY, b'"old"\n\xff\x00\n{"later": 1}\n"cut sho')
    consoles = [start(), start()]
    for step in range(4):
        consoles[step % 2].ready().run(f"set x {step}")
    lines = (tmp_path / HISTORY).read_bytes().splitlines()
    assert [json.loads(line) for line in lines[-4:]] == [f"set x {step}" for step in range(4)]
    listing = start("history")
    assert listing.exit_status() == 0
    assert listing.lines[:2] == ["    1  old", "    2  set x 0"]


def test_a_home_that_cannot_be_written_does_not_stop_the_console(start, tmp_path):
    put(tmp_path / "file", "")  # no folder can be made under a file, even by root
    console = start(HOME=str(tmp_path / "file"), size=(30, 200)).ready()
    note, result = console.run("intmul 6 7")
    assert ("history will not be kept" in note, result) == (True, "42")
    assert console.run(UP + "0") == ["420"]


def test_the_start_up_script_runs_and_saved_work_comes_back(start, tmp_path):
    put(tmp_path / ".config/ijuconsole/startup.tcl", "config digits 5\noops")
    first = start().ready()
    assert "startup.tcl:2: invalid command" in "".join(first.lines)
    assert first.run("pi") == ["3.1415..."]
    first.run("set big [intfac 2000]; proc half n {calc {$n/2}}; save work.tcl")
    first.send("exit 3\r")
    assert first.exit_status() == 3
    second = start("-i", "work.tcl").ready()
    assert second.run("calc {[half $big] * 2 == 2000!}") == ["1"]


def test_no_color_is_honoured(start):
    console = start(NO_COLOR="1").ready()
    assert console.run("rnred 1/4; oops")[0] == "1/4  = 0.25"
    cells = [cell for row in console.screen.buffer.values() for cell in row.values()]
    assert {(cell.fg, cell.bg) for cell in cells} == {("default", "default")}
    assert "\x1b[2m" not in console.raw


def test_a_dumb_terminal_gets_no_escapes(start):
    console = start(TERM="dumb")
    console.wait(lambda: console.typed == "% ")
    console.type("if 1 {\r", until="> ")
    console.send("rnred 1/4}\r")
    console.wait("1/4  = 0.25\n%")
    console.send("half a line" + CTRL_C)
    console.wait("^C\n%")
    console.send(CTRL_D)
    assert console.exit_status() == 0
    assert "\x1b" not in console.raw


def test_redirected_output_is_complete_and_plain(start, tmp_path):
    console = start(command=["sh", "-c", '"$@" >out', "sh", *IJU]).ready()
    console.run("intfac 1000; 22/7")
    assert (tmp_path / "out").read_text() == f"{math.factorial(1000)}\n22/7\n"


def test_a_verb_from_the_shell_shows_its_time_and_erases_it(start):
    console = start("intfac", "2e7")
    console.wait("working... ")
    console.send(CTRL_C)
    assert (console.exit_status(), console.text.strip()) == (130, "")


def test_ctrl_z_stops_the_worker_and_a_hang_up_ends_it(start):
    shell = start(command=["sh", "-i"], PS1="$ ")
    shell.send(" ".join([*IJU, "intfac", "2e7\r"]))
    shell.wait("working... ")
    processes = descendants(shell.child.pid)
    shell.send("\x1a")
    shell.wait(lambda: [state_of(each) for each in processes].count("T") == len(processes) - 1)
    shell.send("fg\r")
    shell.wait(lambda: "T" not in map(state_of, processes))
    shell.close()
    wait_until(lambda: not any(map(is_running, processes)))


def test_a_lesson_from_the_shell_waits_and_lets_the_user_try_things(start):
    console = start("demo", "tour", size=(60, 100))
    console.wait("Enter: next step")
    assert console.ready().run("111 * 3") == ["333"]
    before = console.text
    console.press("\r")
    assert console.text != before
    console.send("q\r")
    assert console.exit_status() == 0
    assert "The lesson is stopped" in console.text
