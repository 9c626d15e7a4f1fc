"""Whatever kills the interpreter, the console goes on and a script says so."""

import os
import random
import shlex
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from terminal import (
    CTRL_C,
    CTRL_D,
    IJU,
    PATIENCE,
    descendants,
    environment,
    is_running,
    state_of,
    wait_until,
    workers_of,
)

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses /proc and Linux's limits")

AS_BEFORE = "Your variables are as they were before that command."
FILL_MEMORY = "set f [intfac 30000]; while 1 {lappend all [set f [intadd $f 1]]}"
CTRL_BACKSLASH, CTRL_Z = "\x1c", "\x1a"


def under(limit):
    return ["sh", "-c", f'{limit}; exec "$@"', "sh", *IJU]


def patched(code):
    """The program, after some Python has run in its process."""
    program = f"import os, sys, signal\nfrom ijuconsole import cli\n{code}\nsys.exit(cli.main())"
    return [sys.executable, "-c", program]


def launch(home, command, *arguments, stdin=""):
    options = {"env": environment(home), "cwd": home, "timeout": PATIENCE, "text": True}
    return subprocess.run([*command, *arguments], input=stdin, capture_output=True, **options)


def begin(console, command, after=""):
    """Return when the command is running, and the editor has let go of the terminal."""
    since = len(console.raw)
    console.send(f"{after}; puts begun\\x21; {command}\r")
    console.wait(lambda: "begun!" in console.raw[since:])


def kill_during(console, command, number):
    interpreter = int(console.run("pid")[0])
    begin(console, "while 1 {}", after=command)
    since = len(console.raw)
    os.kill(interpreter, number)
    console.ready(since)


def test_a_failed_allocation_in_gmp_costs_only_its_command(start):
    console = start(command=under("ulimit -v 300000")).ready()
    console.run("set x 5; proc f {} {return 7}; config digits 4")
    *_, error, comfort = console.run(f"set x 6; {FILL_MEMORY}")
    assert (error.startswith("error: out of memory"), comfort) == (True, AS_BEFORE)
    assert console.run("list $x [f] [info exists all] [config digits]") == ["5 7 0 4"]
    assert FILL_MEMORY in console.run("history 3")[0]
    console.send("exit 3\r")
    assert console.exit_status() == 3


AS_ON_MACOS = "cli.supervisor.adopt_orphans = lambda: None; del signal.sigwaitinfo"
# As in a container whose first process waits for its one child, and so leaves orphans as zombies.
NOBODY_REAPS = f"""
cli.supervisor.adopt_orphans()
if child := os.fork():
    os._exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
{AS_ON_MACOS}"""


@pytest.mark.parametrize(
    "system", ["", AS_ON_MACOS, NOBODY_REAPS], ids=["adopting", "as on macOS", "nobody reaps"]
)
def test_the_console_survives_one_death_after_another(start, system):
    console = start(command=patched(system)).ready()
    for count, (number, cause) in enumerate(
        [(signal.SIGKILL, "killed"), (signal.SIGSEGV, "stack"), (signal.SIGBUS, "Bus error")]
    ):
        console.run("incr n")
        kill_during(console, "set n lost", number)
        assert cause in console.text or (system and count)  # only a parent learns the cause
        assert console.run("set n") == [str(count + 1)]
    console.send("exit 4\r")
    assert console.exit_status() == 4


def test_a_death_at_the_prompt_loses_nothing(start):
    console = start().ready()
    interpreter = int(console.run("set x 5; pid")[0])
    since = len(console.raw)
    os.kill(interpreter, signal.SIGKILL)
    assert "Your variables are kept." in console.ready(since).text
    begin(console, "puts <[gets stdin]$x>")
    console.send("typed\r")
    console.wait("typed\n<typed5>")  # the terminal echoes again


def test_keys_typed_ahead_do_not_bring_the_fatal_command_back(start):
    console = start(command=under("ulimit -v 300000")).ready()
    console.send(f"set x 5\r{FILL_MEMORY}\r")
    console.wait(AS_BEFORE)
    assert console.ready(console.raw.index(AS_BEFORE)).run("set x") == ["5"]
    assert console.raw.count(AS_BEFORE) == 1


def test_open_files_go_on_from_before_the_death(start, tmp_path):
    (tmp_path / "in").write_text("".join(f"{n}\n" for n in range(20_000)))
    console = start().ready()
    console.run("set in [open in]; gets $in; set out [open out w]; puts $out one")
    kill_during(console, "read $in; flush $out", signal.SIGKILL)
    assert console.run("puts $out two; close $out; llength [read $in]") == ["19999"]
    assert (tmp_path / "out").read_text() == "one\ntwo\n"


def test_a_kill_at_a_random_moment_leaves_a_whole_command_or_none(start):
    console = start().ready()
    console.run("set a 0; set b 0")
    moments = random.Random(12)
    for _ in range(5):
        interpreter = int(console.run("pid")[0])
        begin(console, "incr a; after 30; incr b")
        wait_until(lambda: moments.random() < 0.25)
        since = len(console.raw)
        os.kill(interpreter, signal.SIGKILL)
        console.wait(lambda since=since: "Your variables are" in console.raw[since:])
        console.ready(console.raw.rindex("Your variables are"))
        assert console.run("expr {$a - $b}") == ["0"]


@pytest.mark.parametrize(
    ("moment", "message", "x"),
    [("split", AS_BEFORE, "5"), ("has_ended", "Your variables are kept.", "6")],
)
def test_a_death_between_two_standbys_leaves_one_of_them(start, moment, message, x):
    dying = f"""
from ijuconsole.core.plumbing import parallel
def step(*arguments, original=parallel.{moment}):
    interpreter, result = os.getpid(), original(*arguments)
    is_renewing = sys._getframe(1).f_globals["__name__"].endswith("standby")
    if is_renewing and os.getpid() == interpreter and os.path.exists("die"):
        os.remove("die")
        os.kill(interpreter, signal.SIGKILL)
    return result
parallel.{moment} = step"""
    console = start(command=patched(dying)).ready()
    console.run("set x 5")
    assert console.run("set x 6; close [open die w]")[-1] == message
    kill_during(console, "set x 7", signal.SIGKILL)
    assert console.run("set x") == [x]
    assert console.raw.count("Your variables are") == 2


def test_the_console_on_a_pipe_goes_on_after_a_death(tmp_path):
    done = launch(
        tmp_path, under("ulimit -v 300000"), "-i", stdin=f"set x 5\n{FILL_MEMORY}\nincr x\n"
    )
    assert (done.stdout, done.returncode) == ("5\n6\n", 0)
    assert AS_BEFORE in done.stderr


@pytest.mark.parametrize("name", ["job.tcl", "-c", "stdin"])
def test_a_script_that_dies_says_where(tmp_path, name):
    script = f"puts a\n\nproc fill {{}} {{\n{FILL_MEMORY}\n}}\nfill\nputs b\n"
    (tmp_path / "job.tcl").write_text(script)
    arguments = {"job.tcl": ["job.tcl"], "-c": ["-c", script], "stdin": []}[name]
    done = launch(tmp_path, under("ulimit -v 300000"), *arguments, stdin=script)
    assert (done.stdout, done.returncode) == ("a\n", 1)
    assert done.stderr.splitlines()[-1].startswith(f"{name}:6: out of memory")


def test_ctrl_backslash_stops_a_command_and_nothing_else(start):
    console = start().ready()
    console.send(CTRL_BACKSLASH)
    for work in ("while 1 {}", "intfac 2e7"):
        console.send(f"set x 5; {work}\r")
        console.wait("working... ")
        console.press(CTRL_BACKSLASH)
        assert console.run("after 1100; set x") == ["5"]


def test_ctrl_backslash_ends_a_call_that_cannot_be_interrupted(start):
    deaf = """
import time
def sleep(seconds):
    signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
    print("deaf!", flush=True)
    signal.pause()
time.sleep = sleep"""
    console = start(command=patched(deaf)).ready()
    console.run("set x 5")
    console.send("set x 6; after 1\r")
    console.wait("deaf!")
    console.press(CTRL_BACKSLASH)
    assert "ended by force" in console.text
    assert console.run("set x") == ["5"]


def test_job_control_works_after_a_death(start):
    shell = start(command=["sh", "-i"], PS1="$ ")
    shell.press(shlex.join(IJU) + "\r")
    shell.run("set x 5")
    kill_during(shell, "set x 6", signal.SIGKILL)
    interpreter = int(shell.run("pid")[0])
    shell.send(CTRL_Z)
    shell.wait(lambda: shell.typed == "$ " and state_of(interpreter) == "T")
    shell.press("fg\r")
    assert shell.run("set x") == ["5"]
    shell.send("exit 7\r")
    shell.wait(lambda: shell.typed == "$ ")
    shell.send("echo status $?\r")
    shell.wait("status 7")


@pytest.mark.parametrize("ending", [CTRL_D, signal.SIGHUP, signal.SIGTERM, signal.SIGKILL])
def test_no_process_outlives_the_console(start, ending):
    console = start().ready()
    console.run("set x 5")
    if ending != CTRL_D:
        console.send("intfac 2e7\r")
        console.wait("working... ")
    processes = descendants(console.child.pid)
    console.send(ending) if ending == CTRL_D else os.kill(console.child.pid, ending)
    console.exit_status()
    assert console.child.signalstatus == (None if ending == CTRL_D else ending)
    wait_until(lambda: not any(map(is_running, processes)), seconds=10)


def test_with_no_process_or_thread_to_spare_all_still_works(start):
    refuse = """
import threading
def fork(): raise BlockingIOError(11, "Resource temporarily unavailable")
def start(thread): raise RuntimeError("can't start new thread")
os.fork, threading.Thread.start = fork, start"""
    console = start(command=patched(refuse), TERM="dumb")
    console.send("config threads 4; set x [cf convergent {[1;(1)]} 3e5]; string length $x\r")
    console.wait("125395")
    console.send("string length [calc pi -digits 200000]\r" + CTRL_D)
    assert console.exit_status() == 0
    assert "200004" in console.text and "error" not in console.text
    assert start("-c", "recover; string length $x").exit_status() == 0


def test_with_no_file_descriptor_to_spare_the_prompt_is_plain_for_a_while(start):
    console = start(command=under("ulimit -n 64")).ready()
    console.send("while 1 {lappend files [open /dev/null]}\r")
    console.wait("(the line editor failed: too many open files)\n%")
    console.press("foreach each $files {close $each}\r")
    assert console.run("expr {[llength $files] > 40}") == ["1"]


def test_parallel_work_in_a_host_that_ignores_sigchld(tmp_path):
    program = """
import signal; signal.signal(signal.SIGCHLD, signal.SIG_IGN)
from ijuconsole import cli
cli.main(["-c", "config threads 2; string length [intfac 1000000]"])"""
    assert launch(tmp_path, [sys.executable, "-c", program]).stdout == "5565709\n"


def test_the_status_comes_through_with_sigchld_ignored(tmp_path):
    command = patched("signal.signal(signal.SIGCHLD, signal.SIG_IGN)")
    assert launch(tmp_path, command, "-c", "exit 5").returncode == 5


def test_more_threads_than_flint_takes(run):
    assert run("config threads 65; string length [calc pi -digits 200000]") == "200004"


def test_the_console_starts_with_no_home_folder(start):
    homeless = "import pwd; del os.environ['HOME']; pwd.getpwuid = {}.__getitem__"
    console = start(command=patched(homeless)).ready()
    assert "no home folder" in console.run("set x 5")[0]
    assert console.run("incr x") == ["6"]
    assert "nothing to recover" in console.run("recover")[0]


def test_ctrl_c_leaves_no_file_of_the_sieve(start):
    def sieve_files():
        folders = [Path(f"/proc/{each}/fd") for each in workers_of(console.child.pid)]
        with suppress(OSError):
            links = [os.readlink(link) for folder in folders for link in folder.iterdir()]
            files.update(link for link in links if "/siqs" in link)
        return files

    files = set()
    console = start().ready()
    console.send("intfactor (2^127-1)*(2^107-1)\r")
    console.wait(sieve_files)
    console.wait("working... ")
    console.press(CTRL_C)
    wait_until(lambda: not any(map(os.path.exists, files)), seconds=10)


@pytest.mark.parametrize("kilobytes", range(28_000, 70_000, 8_000))
def test_too_little_memory_for_a_library_is_no_internal_error(tmp_path, kilobytes):
    done = launch(tmp_path, under(f"ulimit -v {kilobytes}"), "-c", "intmul 6 7; calc pi")
    assert "Traceback" not in done.stderr and "internal" not in done.stderr
    assert done.returncode == 0 or (done.returncode, "memory" in done.stderr) == (1, True)
