"""The command line, as a shell sees it. What needs no real process calls `main` directly."""

import os
import re
import shlex
import signal
import subprocess
import sys
import textwrap
import zlib
from typing import NamedTuple

import pytest
from terminal import IJU, PATIENCE, environment

from ijuconsole import __version__, cli, registry
from ijuconsole.jobs import interrupts


class Outcome(NamedTuple):
    out: str
    err: str = ""
    status: int = 0


@pytest.fixture
def iju(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(interrupts, "install", lambda: None)  # Ctrl-C stays pytest's

    def call(*arguments, stdin=""):
        (tmp_path / "stdin").write_bytes(stdin if isinstance(stdin, bytes) else stdin.encode())
        with open(tmp_path / "stdin") as stream:
            monkeypatch.setattr(sys, "stdin", stream)
            status = cli.main(list(arguments))
        return Outcome(*capsys.readouterr(), status)

    return call


@pytest.fixture
def script(iju, tmp_path):
    def call(text, *flags):
        (tmp_path / "job.tcl").write_text(text, encoding="utf-8")
        return iju(*flags, "job.tcl")

    return call


@pytest.fixture
def shell(tmp_path):
    def call(line, **variables):
        done = subprocess.run(
            ["sh", "-c", re.sub(r"\biju(?= )", shlex.join(IJU), line)],
            env=environment(tmp_path, **variables),
            cwd=tmp_path,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=PATIENCE,
        )
        return Outcome(done.stdout, done.stderr, done.returncode)

    return call


@pytest.fixture
def piped(tmp_path):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(IJU, env=environment(tmp_path), text=True, bufsize=1, **pipes) as process:
        yield process
        process.kill()


@pytest.mark.parametrize(
    ("arguments", "out"),
    [
        (["cfbrapab", "1.6093", "255", "255"], "243/151\n"),
        (["arbint", "mul", "-6", "7"], "-42\n"),
        (["cf", "value", "[2;3,4,2]"], "67/29\n"),
        (["crc32", "-string", "$x [y]"], f"0x{zlib.crc32(b'$x [y]'):08X}\n"),
        (["calc", "[intfac 5] / 7"], "120/7\n"),
        (["2^10"], "1024\n"),
        (["-5", "+", "22/7"], "-13/7\n"),
        (["-pi", "-digits", "3"], "-3.14...\n"),
        (["--version"], f"ijuconsole {__version__}\n"),
        (["--classic", "intgcd", "0", "5"], "1\n"),
        (["--echo", "intmul", "6", "7"], "% intmul 6 7\n42\n"),
        (["--quiet", "intmul", "6", "7"], ""),
        (["-c", "intmul 6 7"], "42\n"),
        (["-c", "intmul 6 7; set x 1; set y 2"], "42\n2\n"),
        (["-c", "puts a"], "a\n"),
        (["-c", "return 5; puts no"], "5\n"),
        (["-c", "intmul 6 7; return 5"], "42\n5\n"),
        (["-c", "list $argc $argv", "a", "b c"], "2 {a {b c}}\n"),
        (["--echo", "-c", "set x 5"], "% set x 5\n5\n"),
        (["-c", "puts a; 2^3", "--quiet"], "a\n"),
        (["-c", ""], ""),
    ],
)
def test_call_forms(iju, arguments, out):
    assert iju(*arguments) == Outcome(out)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["intmul", "6"], 2, 'should be "intmul A B"'),
        (["cf", "trems"], 2, 'did you mean "terms"'),
        (["intmull", "6", "7"], 2, 'did you mean "intmul"'),
        (["scale", "2", "-bits", "8"], 2, "-max is required"),
        (["missing.tcl"], 2, 'no such verb or file: "missing.tcl"'),
        (["puts", "a"], 2, "iju -c"),
        (["--ehco"], 2, 'did you mean "--echo"'),
        (["-c"], 2, "-c takes one script"),
        (["--echo", "--quiet"], 2, "together"),
        (["intdiv", "1", "0"], 1, "division by zero"),
        (["1/0"], 1, "division by zero"),
        (["-c", "intmul 6"], 1, "-c:1: wrong # args"),
        (["."], 1, "directory"),
    ],
)
def test_failures(iju, arguments, status, message):
    outcome = iju(*arguments)
    assert (outcome.out, outcome.status) == ("", status)
    assert message in outcome.err


def test_help_flags(iju):
    assert all(flag in iju("--help").out for flag in ("--echo", "--quiet", "--classic", "-i"))
    assert iju("cf", "terms", "--help") == iju("help", "cf", "terms")


def test_only_top_level_verbs_print(script):
    text = (
        "set x [intmul 2 3]\nintmul $x 7\nif 1 {intfac 3}\nproc intadd {a b} {}\nintadd 1 2\n$x^2"
    )
    assert script(text) == Outcome("42\n36\n")


def test_echo_prints_each_command_and_its_result(script):
    outcome = script("# note\nset x 5\nproc f {} {\n  puts hi\n}\nf\n", "--echo")
    assert outcome.out == "% set x 5\n5\n% proc f {} {\n  puts hi\n}\n% f\nhi\n"


def test_words_after_the_file_are_its_arguments(iju, tmp_path):
    (tmp_path / "job").write_text('puts "$argv0 $argc $argv"; exit 7')
    assert iju("job", "--echo", "a b") == Outcome("job 2 --echo {a b}\n", status=7)


def test_exit_flushes_open_files(script, tmp_path):
    assert script("puts [open out.txt w] kept; exit").status == 0
    assert (tmp_path / "out.txt").read_text() == "kept\n"


def test_an_error_shows_its_line_and_the_chain_of_procs(script):
    outcome = script("proc g {n} {\n  intdiv $n 0\n}\nproc f {} {g 1}\nputs a\nf\nputs b\n")
    assert (outcome.out, outcome.status) == ("a\n", 1)
    assert outcome.err.splitlines() == [
        "job.tcl:2: intdiv: division by zero",
        "    intdiv $n 0",
        '  in proc "g" (job.tcl:2)',
        '  in proc "f" (job.tcl:4)',
        "  from job.tcl:6: f",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "intmul 1 " + "z" * 100_000,
        "z" * 100_000,
        "error [string repeat z 100000]",
        "proc f {} g\nproc g {} f\nf",
        "puts " + "[" * 100_000,
    ],
    ids=lambda text: text[:12],
)
def test_a_report_is_short(script, text):
    outcome = script(text)
    assert outcome.status == 1
    assert outcome.err.startswith("job.tcl:")
    assert len(outcome.err) < 2000


@pytest.mark.parametrize(
    ("text", "out"),
    [
        ("2^10; $_ + 1; puts $_", "1024\n1025\n1025\n"),
        ("expr 6*7; $_ / 4", "21/2\n"),
        ("set x 1/2; $x^2; -$x", "1/4\n-1/2\n"),
        ("sqrt(8)*sqrt(2); 3!; [3;7]; {1/3 + 1/6}; 6 × 7", "4\n6\n22/7\n1/2\n42\n"),
        ("set i 0; [incr i] + 1; 2*[incr i]; puts $i", "2\n4\n2\n"),
        ("set c puts; $c -5; [set c] hi; {*}$c ho", "-5\nhi\nho\n"),
        ("proc 2 {} {puts two}; 2; proc e {} {puts mine}; e", "two\nmine\n"),
        ("proc unknown args {puts $args}; 2^3", "2^3\n"),
        ("proc calc args {}; 2^3", "8\n"),
        ("lassign {1 2} _ b; set c 3; puts $_", "1\n"),
        ("set a 1; puts [info exists _]", "0\n"),
        ("array set _ {a 1}; intmul 6 7; puts $_(a)", "42\n1\n"),
        ("intmul 6 7; config digits; puts $_", "42\n30\n42\n"),
        ("% set x 6\n  % intmul $x 7\nputs {\n% kept}", "42\n\n% kept\n"),
    ],
)
def test_bare_expressions_and_the_last_result(script, text, out):
    assert script(text) == Outcome(out)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("1/0", "division by zero"),
        ("2+", "missing number"),
        ("sqr(2)", "sqrt(x) for the root"),
        ("intmull 6 7", 'hint: did you mean "intmul"?'),
        ("proc square x {}; sqare 2", 'did you mean "square"'),
        ("pell 61", 'did you mean "cf pell"'),
        ("cf terms [3;7,15]", "needs braces: {[3;7,15]}"),
        ("puts [2^10]", "[calc {2^10}]"),
        ("set x = 5", "value: x = 5"),
        ("set y = 2^5 + 1", "value: y = 2^5 + 1"),
        ("set y 2 + 1", "set y [calc {2 + 1}]"),
        ("set $n 1", "drop the $"),
        ("set x 1\nputs [x + 1]", "dollar sign: $x"),
        ("set total 1\nputs $totl", 'did you mean "$total"'),
        ("cf terms 1 + sqrt(2)", "needs braces: {1 + sqrt(2)}"),
        ("puts [intmul(6, 7)]", "no parentheses"),
        ("!!", "Up brings back"),
        ("cf terms --help", "help cf terms"),
        ("$ iju intmul 6 7", "for the shell"),
        ("if 1 {}\nelse {}", "same line"),
        ("proc f {}\n{}", "same line"),
        ("if {1}{}", '"} {"'),
        ("set x 1 # one", '";#"'),
        ("puts 'a b'", "single quotes"),
        ("puts “a b”", "“ (U+201C) is a typographic quote"),
        ("puts “ab”", "warning: typographic quotes"),
        ("cfbrapab pi 100 –n 1", "typographic dash"),
        ("intmul\u00a06\u00a07", "no-break space"),
        ("eval {% intmul 6 7}", "pasted prompt"),
    ],
)
def test_slips_are_named(script, text, advice):
    assert advice in script(text).err


@pytest.mark.parametrize("text", ['error "it’s so"', "error \"a 'b c' d\"", "expr {1 == 1 / 0}"])
def test_other_errors_get_no_hint(script, text):
    assert "hint" not in script(text).err


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_piped_input_is_read_as_people_save_it(iju, encoding, newline):
    text = newline.join(["puts é€", "intmul 6 \\", "7\x1aputs no"])
    assert iju(stdin=text.encode(encoding)) == Outcome("é€\n42\n")


def test_a_command_inside_an_expression_may_exit_or_write_a_file(iju, tmp_path):
    assert iju("calc", "[exit 4]") == Outcome("", "", 4)
    assert iju("calc", "[puts [open kept w] all; list 1] + 1") == Outcome("2\n")
    assert (tmp_path / "kept").read_text() == "all\n"


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("2024.txt", "no such verb or file"),
        ("intdiv 1 0 --classic", "--classic goes before the verb"),
    ],
)
def test_slips_on_the_command_line_are_named(iju, line, advice):
    outcome = iju(*line.split())
    assert advice in outcome.err and outcome.status == 2


@pytest.mark.parametrize("call", ["intgcd 0 5", "intgcd 6 4", "intadd GMP_INTS_EF_INTOVF_POS 1"])
def test_explain_gives_the_classic_answer(iju, call):
    answer = iju("--classic", *call.split()).out
    assert iju("--classic", "explain", *call.split()).out.rpartition("Answer: ")[2] == answer


@pytest.mark.parametrize(
    ("first", "middle", "last"),
    [
        ("list {", "a b", "}"),
        ("list {\\{ [", '{a} "', "}"),
        ('list "', 'a \\" [list b]', '"'),
        ("list [", "list {a}", "]"),
        ("list \\", '"a" \\', "b"),
    ],
)
def test_a_long_piped_command_is_read_to_its_end_and_no_further(iju, first, middle, last):
    lines = [first, *[middle] * 701, last, "puts [gets stdin]", "data"]
    assert iju(stdin="\n".join(lines)) == Outcome("data\n")


def test_a_piped_script_reads_the_lines_that_follow_it(iju):
    assert iju(stdin="intmul [gets stdin] 7\n6\nputs [read stdin]\na\nb") == Outcome("42\na\nb\n")


def test_piped_binary_data_is_refused(iju):
    assert "binary data" in iju(stdin=bytes(100_000)).err


def test_long_piped_input_keeps_its_commands_whole_and_its_line_numbers(iju):
    text = "set n 0\n" + "incr n\n" * 5_000 + "set s {\n" + "é\n" * 90_000 + "}\nerror $n"
    assert iju(stdin=text).err.startswith("stdin:95004: 5000\n")


def test_the_console_on_a_pipe_goes_on_after_an_error(iju):
    outcome = iju("-i", "-c", "set x 6", stdin="oops\n$_ * 7\nrndiv 1 3\n")
    assert (outcome.out, outcome.status) == ("6\n42\n1/3\n", 0)
    assert 'invalid command name "oops"' in outcome.err


def test_a_fault_of_ours_shows_no_traceback(iju, monkeypatch):
    monkeypatch.setattr(registry.find("intmul"), "function", lambda a, b: [][0])
    outcome = iju("intmul", "6", "7")
    assert outcome.status == 1
    assert outcome.err.startswith("ijuconsole: internal error")


def test_piped_commands_are_answered_as_they_arrive(piped):
    piped.stdin.write("expr 6*7\nputs ready\n")
    assert piped.stdout.readline() == "ready\n"
    piped.stdin.write("$_ + 1\n")
    assert piped.stdout.readline() == "43\n"
    piped.stdin.write("return\n")
    assert piped.wait(PATIENCE) == 0


@pytest.mark.parametrize("work", ["while 1 {catch {incr i}}", "intfac 2e7"])
def test_ctrl_c_ends_a_script_with_130(piped, work):
    piped.stdin.write(f"puts go; flush stdout; {work}\n")
    assert piped.stdout.readline() == "go\n"
    piped.send_signal(signal.SIGINT)
    assert (piped.wait(PATIENCE), piped.stderr.read()) == (130, "")


@pytest.mark.parametrize(
    ("module", "expected"),
    [
        ("interrupt(); print('imported')", "imported\ninterrupted\n"),
        ("class Doomed:\n  def __del__(self): interrupt()", "interrupted\n"),
    ],
    ids=["import", "finalizer"],
)
def test_ctrl_c_neither_cuts_an_import_short_nor_is_lost(shell, tmp_path, module, expected):
    prelude = "import signal\ninterrupt = lambda: signal.raise_signal(signal.SIGINT)\n"
    (tmp_path / "fragile.py").write_text(prelude + module)
    program = """
        import time
        from ijuconsole.jobs import interrupts
        def command():
            getattr(__import__("fragile"), "Doomed", int)()
            time.sleep(30)
        interrupts.install()
        try:
            interrupts.run(command, allowed=True)
        except KeyboardInterrupt:
            print("interrupted")
        """
    (tmp_path / "program.py").write_text(textwrap.dedent(program))
    assert shell(f"{shlex.quote(sys.executable)} program.py") == Outcome(expected)


@pytest.mark.parametrize("call", ["iju intfac 100000", "iju -c 'while 1 {catch {puts 2}}'"])
def test_a_closed_pipe_ends_quietly(shell, call):
    assert shell(f"({call}; echo $? >status) | head -c 1; cat status") == Outcome("2141\n")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("call", ["iju intmul 6 7", "iju -c 'puts a'", "iju -c 'intfac 9999'"])
def test_a_full_disk_is_one_clear_error(shell, call):
    outcome = shell(f"{call} >/dev/full")
    assert outcome.status == 1
    assert outcome.err.count("no space left on device") == 1
    assert "Error" not in outcome.err


def test_closed_streams_give_no_traceback(shell):
    outcome = shell("iju intmul 6 7 >&- <&-")
    assert outcome == Outcome("", "ijuconsole: couldn't write the output: bad file descriptor\n", 1)


def test_output_is_utf8_in_any_locale(shell):
    assert shell(r"iju -c 'puts \u03c0'", LC_ALL="C", PYTHONUTF8="0").out == "π\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on address space")
def test_running_out_of_memory_is_an_ordinary_error(shell):
    job = "set x 5; config maxdigits 1e10; catch {intexp 3 2e10} m; puts $m; 3^20000000000"
    outcome = shell(f"ulimit -v 1000000; iju -c '{job}'")
    assert outcome.out == "out of memory: the calculation was stopped\n"
    assert outcome.err.splitlines()[0] == "-c:1: calc: out of memory: the calculation was stopped"
    assert len(outcome.err.splitlines()) == 2


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on address space")
def test_a_loop_that_fills_the_memory_gets_an_ordinary_error(shell):
    job = "while 1 {dict set all [incr i] [string repeat x 300]}"
    outcome = shell(f"ulimit -v 120000; iju -c '{job}'")
    assert outcome.err.splitlines()[0] == "-c:1: out of memory"
    assert "Traceback" not in outcome.err


def test_a_script_runs_behind_a_shebang(shell, tmp_path):
    (tmp_path / "twice").write_text("#!/usr/bin/env ijuconsole\nintmul 2 [lindex $argv 0]\n")
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    assert shell("chmod +x twice; ./twice -21", PATH=path) == Outcome("-42\n")


@pytest.mark.parametrize(
    ("call", "unwanted"),
    [
        ("intmul 6 7", "ijuconsole.tcl ijuconsole.jobs.worker flint mpmath"),
        ("calc 2^100", "ijuconsole.tcl flint mpmath"),
        ("-c 'set c puts; $c [expr 6*7]'", "gmpy2 flint inspect"),
    ],
)
def test_start_up_imports_only_what_it_needs(shell, call, unwanted):
    outcome = shell(f"iju {call}", PYTHONPROFILEIMPORTTIME="1")
    imported = {line.rpartition("|")[2].strip() for line in outcome.err.splitlines()}
    assert outcome.status == 0
    assert "ijuconsole.cli" in imported
    assert not imported & {*unwanted.split(), "prompt_toolkit", "argparse", "platformdirs"}
