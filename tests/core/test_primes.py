"""Factors, also where the sieve cannot write its file."""

import glob
import math
import os
import signal
import subprocess
import sys
import time

import gmpy2
import pytest

from ijuconsole.core import primes, sieve

P, Q = int(gmpy2.next_prime(10**11)), int(gmpy2.next_prime(10**13))
HARD = int(gmpy2.next_prime(10**31) * gmpy2.next_prime(10**33))
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")


def check(n):
    found = primes.factors(n)
    assert math.prod(prime**exponent for prime, exponent in found) == n
    assert [prime for prime, _ in found] == sorted({prime for prime, _ in found})
    assert all(gmpy2.is_prime(prime) and exponent > 0 for prime, exponent in found)


def test_each_range_of_sizes():
    edges = [n + step for n in (2**16, 2**22, 2**64) for step in range(-20, 20)]
    for n in [*range(1, 3000), *edges, 2039**2, P**2 * Q**3, 6**90 * P * Q, 10**45 + 9]:
        check(n)


def test_strong_pseudoprimes_are_composite():
    assert not any(map(primes.is_prime, [2047, 3215031751, 341550071728321, 3825123056546413051]))


def test_curves_take_over_without_a_folder(monkeypatch, tmp_path):
    monkeypatch.setattr(sieve, "_FOLDER", str(tmp_path / "missing"))
    monkeypatch.setattr(sieve, "_factors", None)
    for n in (P * Q, P**2 * Q**3, int(gmpy2.next_prime(10**30)) ** 2, P * (2**127 - 1)):
        check(n)


@on_linux
def test_curves_take_over_when_the_sieve_dies(monkeypatch):
    monkeypatch.setattr(sieve, "_factors", lambda n: os.kill(os.getpid(), signal.SIGKILL))
    check(P * (2**127 - 1))


@on_linux
def test_no_file_can_be_written():
    script = f'ulimit -f 0; exec "$0" -m ijuconsole intfactor {P * Q}'
    done = subprocess.run(["sh", "-c", script, sys.executable], capture_output=True, text=True)
    assert done.stdout == f"{P} 1 {Q} 1\n"


def descendants(process):
    for task in glob.glob(f"/proc/{process}/task/*/children"):
        with open(task) as listing:
            for child in listing.read().split():
                yield from (child, *descendants(child))


def eventually(look):
    deadline = time.monotonic() + 60
    while not (found := look()) and time.monotonic() < deadline:
        time.sleep(0.05)
    return found


@on_linux
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_sieve_leaves_no_file(number):
    console = subprocess.Popen(
        [sys.executable, "-m", "ijuconsole", "intfactor", str(HARD)],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        [name] = eventually(
            lambda: set().union(*map(sieve._sieve_files_of, descendants(console.pid)))
        )
        time.sleep(0.2)
        console.send_signal(number)
        console.wait(60)
    finally:
        console.kill()
    assert eventually(lambda: not os.path.exists(name))
