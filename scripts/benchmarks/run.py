"""Time ijuconsole beside its peers, check that the answers agree, and print a table."""

import argparse
import hashlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from typing import IO, NamedTuple

from cases import Case, Group, Program, all_cases

# Programs lay their answers out differently, so only the digits are compared.
NOT_DIGITS = bytes(set(range(256)) - set(b"0123456789"))
SHORT_SECONDS = 0.5


class Run(NamedTuple):
    seconds: float
    megabytes: float  # the peak of the largest process
    answer: str


def digest(output: IO[bytes]) -> str:
    # In blocks: a child inherits its parent's peak memory, so this process must stay small.
    output.seek(0)
    total = hashlib.sha256()
    while block := output.read(1 << 16):
        total.update(block.translate(None, NOT_DIGITS))
    return total.hexdigest()


def run(program: Program, by_cpu: bool) -> Run:
    with (
        tempfile.TemporaryFile() as given,
        tempfile.TemporaryFile() as output,
        tempfile.TemporaryFile() as errors,
    ):
        given.write(program.input.encode())
        given.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen(program.command, stdin=given, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = usage.ru_utime + usage.ru_stime if by_cpu else time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        errors.seek(0)
        if process.returncode or not output.tell():
            sys.exit(f"{' '.join(program.command)} failed:\n{errors.read().decode()}")
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        return Run(
            float(errors.read()) if program.times_itself else seconds, megabytes, digest(output)
        )


def measure(case: Case, repeats: int, by_cpu: bool) -> list[tuple[Run, Run]]:
    """Runs in pairs, so that a busy moment weighs on both sides."""

    def pair() -> tuple[Run, Run]:
        return run(case.ours, by_cpu), run(case.peer, by_cpu)

    first = pair()
    if repeats > 1 and max(each.seconds for each in first) < SHORT_SECONDS:
        repeats *= 5
    return [first, *(pair() for _ in range(repeats - 1))]


def verdict(ratio: float, target: float | None) -> str:
    return "" if target is None else f"{target:g}{'' if ratio <= target else ' (missed)'}"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def report(case: Case, pairs: list[tuple[Run, Run]]) -> float:
    ratio = statistics.median(ours.seconds / peer.seconds for ours, peer in pairs)
    sides = list(zip(*pairs, strict=True))
    seconds = [f"{statistics.median(each.seconds for each in side):.2f}" for side in sides]
    memory = [f"{max(each.megabytes for each in side):.0f}" for side in sides]
    target = verdict(ratio, case.target)
    row(case.title, case.peer.name, *seconds, f"{ratio:.2g}", target, *memory)
    return ratio


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the cases whose title has one of these")
    parser.add_argument("--repeats", type=int, default=3, help="pairs of runs for each case")
    parser.add_argument("--cpu", action="store_true", help="compare CPU time, on a busy machine")
    options = parser.parse_args()
    row("Work", "Peer", "Ours, s", "Peer, s", "Ratio", "Target", "Ours, MB", "Peer, MB")
    row(*["---"] * 2, *["--:"] * 6)
    groups: dict[tuple[Group, str], list[float]] = defaultdict(list)
    notes, disagreements = [], 0
    for case in all_cases():
        if options.words and not any(word in case.title for word in options.words):
            continue
        if not case.peer.is_installed:
            notes.append(f"Skipped {case.title}: {case.peer.name} is not installed.")
            continue
        pairs = measure(case, options.repeats, options.cpu)
        ratio = report(case, pairs)
        if case.group:
            groups[case.group, case.peer.name].append(ratio)
        if case.same_answer and any(ours.answer != peer.answer for ours, peer in pairs):
            notes.append(f"THE ANSWERS DIFFER: {case.title}, beside {case.peer.name}.")
            disagreements += 1
    for ((title, target), peer), ratios in groups.items():
        mean = statistics.geometric_mean(ratios)
        row(f"{title}, geometric mean", peer, "", "", f"{mean:.2g}", verdict(mean, target), "", "")
    print("", *notes, *[] if disagreements else ["The answers agree."], sep="\n")
    return int(disagreements > 0)


if __name__ == "__main__":
    sys.exit(main())
