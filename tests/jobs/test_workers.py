"""Workers: their answers, their deaths, and that none outlives its console."""

import errno
import math
import os
import signal
import subprocess
import sys
import textwrap
import threading
import warnings

import pytest
from gmpy2 import mpq, mpz
from terminal import descendants, is_running, wait_until

from ijuconsole import jobs
from ijuconsole.core.errors import DivisionByZero, IjuError
from ijuconsole.core.plumbing import parallel, work
from ijuconsole.core.plumbing.settings import settings

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def long(function, *arguments):
    work.expect(math.inf)
    return function(*arguments)


class Pole(IjuError):
    def __init__(self, near):
        super().__init__(f"a pole at {near:.2f}", ("POLE",))


def fail(kind=DivisionByZero, *arguments):
    raise kind(*arguments)


def get_digits_setting():
    return settings.digits


@pytest.fixture(params=["fork", "spawn"])
def platform(request, monkeypatch):
    if request.param == "spawn":
        monkeypatch.delattr(os, "fork")


def start(program):
    """A Python that has begun long work, and the processes beneath it."""
    prelude = """
        import math, os, time, gmpy2
        from ijuconsole import jobs
        from ijuconsole.core.plumbing import parallel, work
        from ijuconsole.core.plumbing.settings import settings
        settings.threads = 2
        def on_two_cores():
            work.expect(math.inf)
            return parallel.run_all(gmpy2.fac, [10**8, 10**8])
        """
    source = textwrap.dedent(prelude) + textwrap.dedent(program)
    process = subprocess.Popen(
        [sys.executable, "-c", source], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    )
    wait_until(lambda: len(descendants(process.pid)) == 3)  # guardian, worker, worker's child
    return process, descendants(process.pid)


def test_a_small_call_stays_in_this_process():
    assert jobs.call(os.getpid) == os.getpid()


def test_long_work_moves_to_a_process_that_is_gone_afterwards(platform):
    worker = jobs.call(long, os.getpid)
    assert worker != os.getpid()
    assert not os.path.exists(f"/proc/{worker}")


def test_values_errors_and_settings_cross_over(platform):
    value = [mpz(3) ** 1_000_000, mpq(22, 7), {"π": "x"}]
    assert jobs.call(long, list, value) == value
    with pytest.raises(DivisionByZero):
        jobs.call(long, fail)
    settings.digits = 7
    assert jobs.call(long, get_digits_setting) == 7


def test_an_error_that_writes_its_own_message_crosses_over_unchanged():
    with pytest.raises(Pole) as raised:
        jobs.call(long, fail, Pole, 1.5)
    assert (str(raised.value), raised.value.code) == ("a pole at 1.50", ("POLE",))


def test_verbs_run_in_a_fresh_python_where_there_is_no_fork(run, monkeypatch):
    started = []
    popen = subprocess.Popen
    monkeypatch.delattr(os, "fork")
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: started.append(a) or popen(*a, **k))
    assert run("intmod [intfac 1000002] 1000003") == "1000002"  # Wilson's theorem
    assert started


def test_without_fork_a_job_that_cannot_be_sent_runs_here(monkeypatch):
    monkeypatch.delattr(os, "fork")
    assert jobs.call(long, lambda: os.getpid()) == os.getpid()


def test_no_descriptor_or_handler_is_left():
    before = os.listdir("/proc/self/fd"), signal.getsignal(signal.SIGINT)
    jobs.call(long, int)
    with pytest.raises(DivisionByZero):
        jobs.call(long, fail)
    assert (os.listdir("/proc/self/fd"), signal.getsignal(signal.SIGINT)) == before


def test_a_worker_that_the_kernel_kills_is_out_of_memory(platform):
    with pytest.raises(IjuError, match="out of memory"):
        jobs.call(long, signal.raise_signal, signal.SIGKILL)


def test_a_killed_worker_is_noticed_while_its_children_run():
    def piece(is_worker):
        return signal.raise_signal(signal.SIGKILL) if is_worker else signal.pause()

    settings.threads = 2
    with pytest.raises(IjuError, match="out of memory"):
        jobs.call(parallel.run_all, piece, [True, False])


def test_a_host_is_not_left_to_adopt_orphans():
    with pytest.raises(IjuError):
        jobs.call(long, signal.raise_signal, signal.SIGKILL)
    shell = subprocess.run("sleep 9 >&- & echo $!", shell=True, stdout=subprocess.PIPE)
    orphan = int(shell.stdout)
    is_adopted = orphan in descendants(os.getpid())
    os.kill(orphan, signal.SIGKILL)
    assert not is_adopted


def test_another_signal_is_named():
    with pytest.raises(IjuError, match="signal: Terminated"):
        jobs.call(long, signal.raise_signal, signal.SIGTERM)


@pytest.mark.parametrize("forks_allowed", [0, 1])
def test_at_the_limit_of_processes_the_work_is_done_here(monkeypatch, forks_allowed):
    allowed = [os.fork] * forks_allowed

    def fork():
        if not allowed:
            raise BlockingIOError(errno.EAGAIN, "no more processes")
        return allowed.pop()()

    monkeypatch.setattr(os, "fork", fork)
    settings.threads = 2
    before = descendants(os.getpid())
    assert jobs.call(long, parallel.run_all, abs, [-1, -2]) == [1, 2]
    assert (settings.threads, descendants(os.getpid())) == (2, before)


def test_a_fork_that_lacks_memory_is_an_error(monkeypatch):
    def fork():
        raise OSError(errno.ENOMEM, "no memory")

    monkeypatch.setattr(os, "fork", fork)
    with pytest.raises(IjuError, match="out of memory"):
        jobs.call(long, int)


def test_a_job_runs_from_another_thread_without_a_warning():
    results = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        thread = threading.Thread(target=lambda: results.append(jobs.call(long, abs, -5)))
        thread.start()
        thread.join()
    assert (results, caught) == ([5], [])


def test_ctrl_c_has_reaped_every_process_when_it_is_raised():
    process, children = start("""
        try:
            jobs.call(on_two_cores)
        except KeyboardInterrupt:
            print("interrupted", flush=True)
            time.sleep(60)
        """)
    with process:
        process.send_signal(signal.SIGINT)
        try:
            assert process.stdout.readline() == "interrupted\n"
            assert not any(os.path.exists(f"/proc/{child}") for child in children)
        finally:
            process.kill()


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGHUP, signal.SIGTERM])
def test_no_worker_outlives_its_console(number):
    process, children = start("jobs.call(on_two_cores)")
    with process:
        process.send_signal(number)
    wait_until(lambda: not any(map(is_running, children)), seconds=10)


def test_ctrl_c_at_any_moment_leaves_nothing_behind():
    """A timer strikes at seeded moments in the life of a short job."""
    program = """
        import math, os, random, signal
        from ijuconsole import jobs
        from ijuconsole.core.plumbing import work
        def job():
            work.expect(math.inf)
        jobs.call(job)
        descriptors = os.listdir("/proc/self/fd")
        signal.signal(signal.SIGALRM, lambda *_: signal.raise_signal(signal.SIGINT))
        moments = random.Random(5)
        for _ in range(150):
            try:
                signal.setitimer(signal.ITIMER_REAL, moments.uniform(0.0002, 0.01))
                while True:
                    jobs.call(job)
            except KeyboardInterrupt:
                pass
            assert not work.state.restartable
            assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
        assert os.listdir("/proc/self/fd") == descriptors
        try:
            os.wait()
        except ChildProcessError:
            print("clean")
        """
    command = [sys.executable, "-c", textwrap.dedent(program)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.stdout, done.stderr) == ("clean\n", "")
