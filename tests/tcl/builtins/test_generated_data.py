"""Seeded generators of commands, whose outcomes must be tclsh's."""

import os
import random

import pytest
from tclsh_peer import assert_same

from ijuconsole.tcl.regexp import compile_regex, translation

# A longer hunt: IJU_FUZZ_SCALE=50 pytest tests/test_library_generated.py
SCALE = int(os.environ.get("IJU_FUZZ_SCALE", "1"))
AWKWARD = ' {}[]$;"\\\n\t#ab1é'
INDICES = ["0", "1", "2", "5", "-1", "end", "end-1", "end+1", "1+1", "3-2", "end-9", "x"]
INTEGERS = ["0", "1", "-1", "7", "-42", "255", "65536", "0x7f", str(2**63), str(-(10**25))]
FLOATS = ["0.0", "1.5", "-2.25", "1e-7", "12345.678", "1e20", "0.1", "3", "-0.0", "Inf"]


def word(text):
    """A word that Tcl reads as `text`, whatever it holds."""
    return '"' + "".join(c if c.isalnum() else f"\\u{ord(c):04x}" for c in text) + '"'


def command(name, *words):
    # Through a variable, since tclsh's compiled forms differ from its commands in odd corners.
    head, _, rest = name.partition(" ")
    return " ".join([f"[set _ {head}]", rest, *map(word, words)])


class Generator(random.Random):
    def text(self, alphabet, longest=8):
        return "".join(self.choices(alphabet, k=self.randint(0, longest)))

    def some(self, choices, chance=0.3):
        return [each for each in choices if self.random() < chance]

    def index(self):
        return self.choice(INDICES)

    def nested(self, depth=3):
        if depth == 0 or self.random() < 0.4:
            return word(self.text(AWKWARD, 3)) if self.random() < 0.8 else "[expr {3 + 4}]"
        return f"[list {' '.join(self.nested(depth - 1) for _ in range(self.randint(0, 3)))}]"

    def quoting(self):
        return f"list {self.nested()} {self.nested()}"

    def list_parsing(self):
        return command("lreverse", self.text(AWKWARD + "  x4u07", 10))

    def list_command(self):
        items = f"[list {self.nested(2)} {self.nested(2)} {self.nested(1)}]"
        return self.choice(
            [
                f"lindex {items} {self.index()} {self.index()}",
                f"lindex {items} {{{self.index()} {self.index()}}}",
                f"{command('lrange')} {items} {self.index()} {self.index()}",
                f"{command('linsert')} {items} {self.index()} {self.nested(1)}",
                f"{command('lreplace')} {items} {self.index()} {self.index()} {self.nested(1)}",
                f"concat {word(self.text(AWKWARD))} {self.nested()} {self.nested()}",
                f"join {items} {word(self.text(AWKWARD, 2))}",
                command("split", self.text(AWKWARD + "^-"), self.text(AWKWARD + "^-", 3)),
            ]
        )

    def sorting(self):
        order = self.choice(["-ascii", "-dictionary", "-integer", "-real"])
        pool = {"-integer": INTEGERS[:8], "-real": FLOATS}.get(order)
        items = [self.choice(pool) if pool else "x" + self.text("aAbB0012_.", 4) for _ in range(6)]
        options = [order, *self.some(["-decreasing", "-nocase"])]
        if self.random() < 0.5:
            extra = self.some(["-unique", "-indices", "-stride 2", "-index end"])
            return f"lsort {' '.join(options + extra)} {{{' '.join(items)}}}"
        extra = self.some(["-all", "-inline", "-not", "-start 2", "-index 0"], 0.2)
        extra.append(self.choice(["-exact", "-glob", "-regexp", "-sorted", "-bisect"]))
        ordered = f"[lsort {' '.join(options)} {{{' '.join(items[1:])}}}]"
        return f"lsearch {' '.join(options + extra)} {ordered} {self.choice(items)}"

    def string_command(self):
        text, other = self.text("abAB _é.\t"), self.text("abAB _é", 2)
        nocase = self.some(["-nocase"])
        name, *words = self.choice(
            [
                ("index", text, self.index()),
                ("range", text, self.index(), self.index()),
                ("replace", text, self.index(), self.index(), other),
                (self.choice(["first", "last"]), other, text, self.index()),
                (self.choice(["compare", "equal"]), *nocase, "-length", "2", text, other),
                (self.choice(["tolower", "toupper", "totitle"]), text, self.index()),
                (self.choice(["tolower", "toupper", "totitle"]), text, "1", self.index()),
                (self.choice(["trim", "trimleft", "trimright"]), text, *self.some([other], 0.5)),
                (self.choice(["wordstart", "wordend"]), text, self.index()),
                ("map", *nocase, f"{{{other}}} 1 {{{self.text('abA', 2)}}} ab", text),
            ]
        )
        return command(f"string {name}", *words)

    def glob_match(self):
        pieces = [
            "*",
            "*",
            "?",
            "a",
            "b",
            "B",
            "[ab]",
            "[b-a]",
            "[^a]",
            "\\*",
            "\\",
            "[",
            "[]",
            "-",
        ]
        words = [*self.some(["-nocase"]), self.text(pieces, 4), self.text("aabb*^[", 4)]
        return command("string match", *words)

    def string_is(self):
        kind = self.choice(["integer", "wide", "entier", "double", "boolean", "list", "alnum"])
        text = self.text(["1", "23", "0x", "f", ".", "e", "-", "+", " ", "on", "{", "}", "Inf"], 4)
        options = [*self.some(["-strict"]), "-failindex", "at"]
        return f"set at none; list [{command('string is', kind, *options, text)}] $at"

    def format_spec(self):
        conversion = self.choice("diuoxXbcsfeEgG")
        size = self.choice(["", "", "h", "l", "ll"])
        width, precision = (
            self.choice(["", "1", "8", "30"]),
            self.choice(["", "", ".0", ".3", ".12"]),
        )
        value = self.choice(
            {"c": ["65", "233"], **dict.fromkeys("feEgG", FLOATS)}.get(conversion, INTEGERS)
        )
        flags = "".join(self.some("-+ 0#", 0.2))
        return command("format", f"<%{flags}{width}{precision}{size}{conversion}>", value)

    def scan_spec(self):
        fields = ["%d", "%2d", "%x", "%o", "%i", "%u", "%lld", "%f", "%3g", "%s", "%2s", "%c", "%n"]
        fields += ["%*d", "%[a-f]", "%[^ ]", "%[]1-]", " ", ",", "%%", "%b"]
        text = self.text(["1", "25", "0", "-", "+", ".", "e", "f", " ", ",", "%", "0x", "z"], 6)
        return command("scan", text, self.text(fields, 3))

    def binary_spec(self):
        template, words = "", []
        for kind in self.choices("aAbBhHcsStiInwWmfrRdqQxX@", k=self.randint(1, 3)):
            count = self.choice(["", "1", "2", "3", "*"])  # a count of 0 can crash tclsh
            template += kind + "u" * (self.random() < 0.2) + count
            if kind in "aAbBhH":
                words.append(self.text("01" if kind in "bB" else "01aF", 10))
            elif kind not in "xX@":
                numbers = FLOATS[:-1] if kind in "frRdqQ" else INTEGERS[:-1]
                words.append(" ".join(self.choices(numbers, k=3 if count else 1)))
        if self.random() < 0.5:
            return f"binary encode hex [{command('binary format', template, *words)}]"
        data = self.text("\1 a\x81\xc1", 12)
        scan = command("binary scan", data, template, "a", "b", "c")
        return f"lassign {{}} a b c; list [{scan}] $a $b $c"

    def regex(self, depth=2):
        branches = [
            "".join(self.regex_piece(depth) for _ in range(self.randint(1, 3)))
            for _ in range(self.choice([1, 1, 1, 2, 3]))
        ]
        return "|".join(branches)

    def regex_piece(self, depth):
        if self.random() < 0.1:
            return self.choice(["^", "$", r"\m", r"\M", r"\y", r"\Y", "(?=a)", "(?!b)", r"\Z"])
        atom = self.choice(["a", "b", "a", "b", "c", ".", "[ab]", "[^a]", r"\w", r"\s", "é"])
        if depth and self.random() < 0.35:
            atom = self.choice(["(", "(", "(?:"]) + self.regex(depth - 1) + ")"
        quantifiers = ["*", "+", "?", "*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,2}?"]
        return atom + (self.choice(quantifiers) if self.random() < 0.45 else "")

    def subject(self):
        return self.text("aaabbbc \nA" + "é" * (self.random() < 0.2), 9)

    def regexp(self):
        options = self.some(["-all", "-nocase", "-line"], 0.2)
        pattern = self.regex(self.randint(0, 2))
        if self.random() < 0.2:
            return command("regsub", *options, pattern, self.subject(), r"<&\1>")
        return command("regexp", "-inline", "-indices", *options, pattern, self.subject())

    def backreference(self):
        # tclsh tests a group's constraints again at each reference to it, so there are none.
        group = "|".join(
            self.text(["a", "b", ".", "a*", "[ab]+", "b?", ".+?"], 2) + "." for _ in "12"
        )
        pattern = f"({group}){self.regex_piece(0)}\\1{self.choice(['', '+', 'b', '$'])}"
        return command("regexp", "-inline", "-indices", pattern, self.subject())

    def regex_syntax(self):
        pieces = [*"ab()[]{}|*+?^$.\\-,12:", "(?:", "[:alpha:]", r"\d", "{1,2}", " ", "#"]
        prefix = self.choice(["", "", "", "(?x)", "(?e)", "(?b)", "***="])
        return command("regexp", "-inline", "--", prefix + self.text(pieces, 5), "ab{1,2} -a(b)1")

    def file_name(self):
        name, other = (self.text(["a", "b.c", "/", "/", ".", "..", "/~x"], 5) for _ in range(2))
        part = self.choice(["split", "dirname", "tail", "extension", "rootname", "pathtype"])
        return self.choice([command(f"file {part}", name), command("file join", name, other)])

    def channel(self):
        data = self.text(["a", "bc", "\n", "\r\n", "\r", "\xc3\xa9"], 12)
        translation = self.choice(["auto", "auto", "lf", "crlf", "binary"])
        if translation == "crlf":
            data = data.replace("\r\r", "\ra\r").replace("\r\r", "\ra\r")  # tclsh misreads CR CR LF
        steps = ["[gets $f]", "[gets $f line]", "[read $f 1]", "[read $f 3]", "[eof $f]"]
        steps += ["[read $f]", "[seek $f 0]", "[read -nonewline $f]"]
        return (
            f"set f [open data wb]; puts -nonewline $f {word(data + 'z')}; close $f;"
            f"set f [open data]; fconfigure $f -translation {translation};"
            f"list {' '.join(self.choices(steps, k=6))} [close $f]"
        )


KINDS = [
    *("quoting", "list_parsing", "list_command", "sorting", "string_command", "glob_match"),
    *("string_is", "format_spec", "scan_spec", "binary_spec", "regexp", "backreference"),
    *("regex_syntax", "file_name", "channel"),
]


@pytest.mark.parametrize("kind", KINDS)
def test_no_difference_from_tclsh(kind):
    generate = getattr(Generator(kind), kind)
    assert_same([generate() for _ in range(300 * SCALE)])


@pytest.mark.parametrize("short_text", [1, 500])
def test_both_regex_engines_agree(monkeypatch, short_text):
    monkeypatch.setattr(translation, "SHORT_TEXT", short_text)
    generator = Generator(1)
    for _ in range(500 * SCALE):
        pattern = generator.regex(generator.randint(0, 1))
        regex = compile_regex(pattern)
        for text in (generator.subject() for _ in range(4)):
            either, ours = regex.search(text), regex.search_by_automaton(text)
            assert list(either or ()) == list(ours or ()), (pattern, text)
