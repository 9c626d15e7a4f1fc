"""No argument makes a data or file command fail with anything but a clean error."""

import contextlib
import os
import random

import pytest
from gmpy2 import mpq, mpz

from ijuconsole.core.errors import IjuError
from ijuconsole.core.plumbing.settings import settings
from ijuconsole.tcl.builtins import catalog
from ijuconsole.tcl.interp import Interp
from ijuconsole.values import to_text

SCALE = int(os.environ.get("IJU_FUZZ_SCALE", "1"))
MODULES = ["lists", "sorting", "searching", "formatting", "scanning", "regexps", "io", "files"]
COMMANDS = [name for name, module in catalog.COMMANDS.items() if module in MODULES] + [
    name
    for family in ("string", "binary", "chan", "file", "encoding", "clock")
    for name in catalog.members(family).values()
]
# No word leads out of the scratch folder: none is absolute, none has ".." or a home folder.
WORDS = [
    *("", " ", "a", "b", "a b", "{", '"', "\\", "\0", "\ud800", "²", "\U0001f600", "x(", "*", "["),
    *("0", "1", "2", "-1", "end", "end-1", "1.5", "NaN", "Inf", "9" * 30, "9" * 5000, "n" * 5000),
    *(0, 3, -2, 2**31, 2**63, -(2**64), mpz(5), mpz(10) ** 700, mpq(1, 3), 2.5, float("inf")),
    *([], [[]], [1, ["a", 2]], {"a": 1}, "w", "r+", "a+", "hex", "base64", "uuencode", "utf-16"),
    *("%s", "%*d", "%.*f", "%c", "%llx", "%1$s", "%[", "%n", "%99999999999999999999d", "%.*s"),
    *("a*", "c*", "H3", "@2", "X9", "f", "w2", "B*", "s" + "9" * 30, "(a)|\\1", "(.)*?", "&\\9"),
    *("integer", "list", "input", "write", "current", "binary", "crlf", "shiftjis", "u+x"),
    *[
        "-all",
        "-inline",
        "-indices",
        "-start",
        "-index",
        "-stride",
        "-integer",
        "-real",
        "-dictionary",
        "-command",
    ],
    *[
        "-nocase",
        "-length",
        "-sorted",
        "-bisect",
        "-regexp",
        "-subindices",
        "-unique",
        "-failindex",
        "-strict",
    ],
    *[
        "-encoding",
        "-translation",
        "-eofchar",
        "-nonewline",
        "-size",
        "-force",
        "-types",
        "-directory",
        "-join",
    ],
    *["-maxlen", "-wrapchar", "-permissions", "-about", "-hard", "-tails", "--"],
]


@pytest.mark.parametrize("name", COMMANDS)
def test_any_words_give_a_result_or_a_clean_error(name, tmp_path, monkeypatch, capfdbinary):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    settings.maxdigits = 1_000_000
    generator, interp = random.Random(name), Interp()
    channel = interp.eval("set f [open a w+]; puts $f {some text}; seek $f 0; set f")
    for _ in range(150 * SCALE):
        words = generator.choices(WORDS, k=generator.choice([0, 1, 1, 2, 2, 2, 3, 3, 3, 4, 5]))
        if words and generator.random() < 0.3:
            words[0] = channel
        try:
            result = interp.call([*name.split(), *words])
            assert result is not None and not isinstance(result, (bool, tuple, bytes)), words
            to_text(result)
        except IjuError as error:
            assert len(str(error)) < 1000, words
        for opened in set(interp.eval("chan names file*")) - {channel}:
            with contextlib.suppress(IjuError):
                interp.call(["close", opened])
    interp.eval("catch {close $f}")
