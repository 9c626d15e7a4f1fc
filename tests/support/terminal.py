"""The program in a real pseudo-terminal, seen through a terminal emulator."""

import os
import sys
import time
from pathlib import Path

import pexpect
import pyte

IJU = [sys.executable, "-m", "ijuconsole"]
PATIENCE = 60  # seconds; only a failing test waits this long
CTRL_C, CTRL_D, CTRL_R, CTRL_U = "\x03", "\x04", "\x12", "\x15"
UP, LEFT, RIGHT = "\x1b[A", "\x1b[D", "\x1b[C"


def environment(home, **extra):
    """A user's environment, whose folders are all under `home`."""
    hidden = ("XDG_", "NO_COLOR", "PROMPT_TOOLKIT", "COLUMNS", "LINES", "PYTHONUNBUF", "PYTHONDONT")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(hidden)}
    return kept | {"HOME": str(home), "TERM": "xterm-256color"} | extra


def wait_until(condition, seconds=PATIENCE):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.01)


def _status_fields(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return ["X", "0"]


def state_of(pid):
    return _status_fields(pid)[0]


def is_running(pid):
    return state_of(pid) not in "ZX"


def descendants(pid):
    processes = [int(name) for name in os.listdir("/proc") if name.isdigit()]
    parents = {each: int(_status_fields(each)[1]) for each in processes}
    found = [pid]
    for parent in found:
        found += [each for each in processes if parents[each] == parent]
    return found[1:]


def workers_of(pid):
    """The descendants that do long work: those in another group of the same session."""
    group, session = _status_fields(pid)[2:4]
    found = {each: _status_fields(each)[2:4] for each in descendants(pid)}
    return [each for each, ids in found.items() if ids[1:] == [session] and ids[0] != group]


class Terminal:
    def __init__(self, home, *arguments, command=IJU, size=(40, 120), **variables):
        self.child = pexpect.spawn(
            command[0],
            [*command[1:], *arguments],
            env=environment(home, **variables),
            cwd=home,
            dimensions=size,
            encoding="utf-8",
        )
        self.child.delaybeforesend = None
        self.screen = pyte.Screen(size[1], size[0])
        self.screen.write_process_input = self.child.send  # answers "where is the cursor?"
        self._stream = pyte.Stream(self.screen)
        self.raw = ""

    def close(self):
        self.child.close(force=True)

    @property
    def lines(self):
        return [line.rstrip() for line in self.screen.display]

    @property
    def text(self):
        return "\n".join(self.lines)

    @property
    def typed(self):
        """The cursor's line, up to the cursor."""
        return self.screen.display[self.screen.cursor.y][: self.screen.cursor.x]

    def cell(self, text):
        """The first character of the last place where the screen shows this text."""
        row = max(place for place, line in enumerate(self.lines) if text in line)
        return self.screen.buffer[row][self.lines[row].index(text)]

    def pump(self):
        """Take in some output; False at its end."""
        try:
            data = self.child.read_nonblocking(1 << 16, timeout=0.02)
        except pexpect.TIMEOUT:
            return True
        except pexpect.EOF:
            return False
        self.raw += data
        self._stream.feed(data)
        return True

    def wait(self, condition):
        """Until a function returns true, or a text is on the screen."""
        holds = condition if callable(condition) else lambda: condition in self.text
        deadline = time.monotonic() + PATIENCE
        while not holds():
            alive = self.pump() and time.monotonic() < deadline
            assert alive or holds(), f"waited for {condition!r} on:\n{self.text}"

    def send(self, keys):
        self.child.send(keys)

    def type(self, keys, until=None):
        """Send keys, and wait for the line before the cursor to end as expected."""
        self.send(keys)
        self.wait(lambda: self.typed.endswith(until or keys))

    def paste(self, text):
        self.send(f"\x1b[200~{text}\x1b[201~")

    def ready(self, since=0):
        """Wait for an empty prompt that was drawn after this much output."""
        self.wait(lambda: "\x1b[?2004h" in self.raw[since:] and self.typed == "% ")
        return self

    def press(self, keys):
        """Send keys that end in a new prompt."""
        since = len(self.raw)
        self.send(keys)
        self.ready(since)

    def run(self, command):
        """Enter one line, and return the lines that it printed."""
        self.press(command + "\r")
        above = self.lines[: self.screen.cursor.y]
        start = max(row for row, line in enumerate(above) if line.startswith("%"))
        return above[start + 1 :]

    def exit_status(self):
        self.wait(lambda: not self.pump())
        self.child.close()
        return self.child.exitstatus
