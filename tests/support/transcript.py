"""Reading and checking transcripts: "% command" lines, each followed by its result."""

import re

from ijuconsole.core.errors import IjuError
from ijuconsole.values import to_text


def cases_of(text, comments=True, prompt="% "):
    """The (command, expected) pairs. A command goes on over the lines that begin with "> "."""
    cases = []
    for line in text.splitlines():
        if line.startswith(prompt):
            cases.append(([line.removeprefix(prompt)], []))
        elif line.startswith("> ") and cases and not cases[-1][1]:
            cases[-1][0].append(line[2:])
        elif not (comments and (not line or line.startswith("#"))):
            cases[-1][1].append(line)
    return [("\n".join(command), "\n".join(lines).rstrip()) for command, lines in cases]


def outcome(interp, command):
    try:
        return to_text(interp.eval(command))
    except IjuError as error:
        return f"error: {error}"


def matches(expected, got):
    """ "error" stands for any error, and "error: REGEX" for one whose message matches."""
    if expected == "error" or expected.startswith("error: "):
        if got == expected:
            return True
        return got.startswith("error: ") and bool(re.search(expected[7:], got[7:], re.I))
    return got == expected


def differences(interp, cases):
    results = [(command, expected, outcome(interp, command)) for command, expected in cases]
    return [(c, expected, got[:500]) for c, expected, got in results if not matches(expected, got)]
