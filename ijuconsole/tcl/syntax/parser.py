"""Tcl's rules for commands, words, quoting and substitution."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ...core.errors import IjuError
from ...core.plumbing.limits import MAX_NESTING
from ...values.list_syntax import BACKSLASH, backslash_value
from .tree import (
    Brackets,
    Call,
    Expansion,
    Literal,
    Malformed,
    Variable,
    Word,
    split_element,
    word_of,
)

Pattern = re.Pattern[str]

_BETWEEN_WORDS = re.compile(r"(?:[ \t\v\f\r]++|\\\n)*+")
_BETWEEN_COMMANDS = re.compile(r"(?:[ \t-\r;]++|\\\n|#(?:[^\n\\]++|\\.?)*+)*+", re.DOTALL)
_NAME = re.compile(r"(?:[A-Za-z0-9_]++|::++)*+")
_VARIABLE_START = re.compile(r"\$(?:[A-Za-z0-9_({]|::)")
# Skips text with any innermost pairs of braces, and takes the run of braces that follows.
_TO_BRACES = re.compile(r"(?:[^{}\\]++|\\.|\{[^{}\\]*+\})*+(\{++|\}|)", re.DOTALL)
_SUSPECTED = 100_000  # characters in which to look for a comment that upsets the braces
# An escaped backslash is matched too, so that it is not taken for the start of a continuation.
CONTINUATION = re.compile(r"(\\\\)|\\\n[ \t]*")


def _stops(enders: str, active: str = "$[\\", also_ends: str = r"\Z") -> Pattern:
    """Matches plain text, as group 1, and then the end of the word, as "end", if that is next."""
    marks = re.escape(enders + active)
    ends = "|".join([also_ends, *map(re.escape, enders)])
    return re.compile(f"({f'[^{marks}]' if marks else '.'}*+)(?P<end>(?={ends}))?", re.DOTALL)


_IN_WORD = _stops(" \t\n\v\f\r;", also_ends=r"\\\n|\Z")
_IN_BRACKETED_WORD = _stops(" \t\n\v\f\r;]", also_ends=r"\\\n|\Z")
# Most words are plain text, a scalar or flat braces. One match takes such a word and the space
# after it; or it looks ahead to a "]", which ends the word only inside brackets.
_SIMPLE_WORD = re.compile(
    r"""(?: ([^ \t-\r;\[\]$\\{"][^ \t-\r;\[\]$\\]*+) | \{([^{}\\]*+)\} | \$([A-Za-z0-9_]++) )
        (?: [ \t]++(?![\v\f\r\\]) | (?=[\n;\]]|\Z) )""",
    re.VERBOSE,
)
_IN_QUOTES = _stops('"')
_IN_INDEX = _stops(")")


class ParseError(IjuError):
    def __init__(self, message: str, incomplete: bool = False) -> None:
        super().__init__(message)
        self.incomplete = incomplete


class Parser:
    """Reads `text` from `position` on. Each method leaves `position` just past what it read."""

    def __init__(self, text: str, position: int = 0) -> None:
        self.text = text
        self.position = position
        self._depth = 0

    def peek(self) -> str:
        return self.text[self.position : self.position + 1]

    def skip(self, pattern: Pattern) -> str:
        match = pattern.match(self.text, self.position)
        assert match is not None
        self.position = match.end()
        return match[0]

    def descend(self) -> None:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise ParseError(f"brackets are nested too deeply: the limit is {MAX_NESTING} levels")

    def ascend(self) -> None:
        self._depth -= 1

    def script(self) -> Iterator[Call]:
        """The commands up to the end of the text. A syntax error becomes the last of them."""
        while True:
            self.skip(_BETWEEN_COMMANDS)
            start = self.position
            if start == len(self.text):
                return
            try:
                call = self._command(_IN_WORD)
            except ParseError as error:
                fault = Malformed(str(error), error.incomplete)
                yield Call([fault], self.text, start, len(self.text))
                return
            yield call

    def _command(self, stops: Pattern) -> Call:
        start = self.position
        endings = "\n;" if stops is _IN_WORD else "\n;]"
        text = self.text
        words: list[Word] = []
        while True:
            simple = _SIMPLE_WORD.match(text, self.position)
            if simple and (stops is not _IN_WORD or not text.startswith("]", simple.end())):
                words.append(Variable(simple[3]) if simple[3] else Literal(simple[1] or simple[2]))
                self.position = simple.end()
            else:
                words.append(self._word(stops))
                self.skip(_BETWEEN_WORDS)
            if text[self.position : self.position + 1] in endings:
                return Call(words, text, start, self.position)

    def _word(self, stops: Pattern) -> Word:
        start = self.position
        if self.text.startswith("{*}", start) and not self._ends_word(stops, start + 3):
            self.position += 3
            return Expansion(self._single_word(stops))
        return self._single_word(stops)

    def _single_word(self, stops: Pattern) -> Word:
        first = self.text[self.position]
        if first not in '{"':
            return word_of(list(self.parts(stops)))
        word = self.braced() if first == "{" else self.quoted()
        if not self._ends_word(stops, self.position):
            raise ParseError(f"extra characters after close-{'brace' if first == '{' else 'quote'}")
        return word

    def _ends_word(self, stops: Pattern, position: int) -> bool:
        match = stops.match(self.text, position)
        return match is not None and not match[1] and match.lastgroup == "end"

    def braced(self) -> Literal:
        start = self.position + 1
        if (end := _closing_brace(self.text, start)) >= 0:
            self.position = end + 1
            return Literal(join_lines(self.text[start:end]))
        suspect = re.search(r"(?m)^(?>.*?[ \t]#|#).*\{", self.text[start - 1 : start + _SUSPECTED])
        advice = ": possible unbalanced brace in comment" if suspect else ""
        raise ParseError(f"missing close-brace{advice}", incomplete=True)

    def quoted(self) -> Word:
        return self._enclosed(_IN_QUOTES, '"')

    def _enclosed(self, stops: Pattern, closer: str) -> Word:
        self.position += 1
        parts = list(self.parts(stops))
        if not self.peek():
            raise ParseError(f"missing {closer}", incomplete=True)
        self.position += 1
        return word_of(parts)

    def parts(self, stops: Pattern) -> Iterator[Word]:
        """Text and substitutions, up to where `stops` finds its group "end"."""
        pieces: list[str] = []
        while True:
            stop = stops.match(self.text, self.position)
            assert stop is not None
            if stop[1]:
                pieces.append(stop[1])
                self.position = stop.end()
            ended = stop.lastgroup == "end"
            if not ended and (plain := self._plain_character()) is not None:
                pieces.append(plain)
                continue
            if pieces:
                yield Literal("".join(pieces))
                pieces = []
            if ended:
                return
            yield self.substitution()

    def _plain_character(self) -> str | None:
        """Read a backslash sequence, or a dollar sign that begins no variable."""
        if escape := BACKSLASH.match(self.text, self.position):
            self.position = escape.end()
            return backslash_value(escape)
        if self.peek() == "$" and not self.at_variable():
            self.position += 1
            return "$"
        return None

    def at_variable(self) -> bool:
        return _VARIABLE_START.match(self.text, self.position) is not None

    def substitution(self) -> Word:
        """The `$variable` or the `[script]` that begins here."""
        return self._variable() if self.peek() == "$" else self._brackets()

    def _variable(self) -> Variable:
        self.position += 1
        if self.peek() == "{":
            return self._braced_variable()
        name = self.skip(_NAME)
        if self.peek() != "(":
            return Variable(name)
        self.descend()
        index = self._enclosed(_IN_INDEX, ")")
        self.ascend()
        return Variable(name, index)

    def _braced_variable(self) -> Variable:
        end = self.text.find("}", self.position)
        if end < 0:
            raise ParseError("missing close-brace for variable name", incomplete=True)
        name, key = split_element(self.text[self.position + 1 : end])
        self.position = end + 1
        return Variable(name, None if key is None else Literal(key))

    def _brackets(self) -> Brackets:
        self.descend()
        self.position += 1
        commands = []
        self.skip(_BETWEEN_COMMANDS)
        while self.peek() != "]":
            if not self.peek():
                raise ParseError("missing close-bracket", incomplete=True)
            commands.append(self._command(_IN_BRACKETED_WORD))
            self.skip(_BETWEEN_COMMANDS)
        self.position += 1
        self.ascend()
        return Brackets(commands)


def _closing_brace(text: str, position: int) -> int:
    """The place of the brace that closes one just before `position`, or -1."""
    depth = checked_depth = 1
    if text.find("}", position) < 0:
        return -1
    while (match := _TO_BRACES.match(text, position)) and match[1]:
        position = match.end()
        depth += -1 if match[1] == "}" else len(match[1])
        if depth == 0:
            return position - 1
        if depth > MAX_NESTING * checked_depth:
            if depth > text.count("}", position):
                break
            checked_depth *= 2
    return -1


def join_lines(text: str) -> str:
    """`text` with a space for each backslash-newline."""
    return CONTINUATION.sub(lambda match: match[1] or " ", text) if "\\\n" in text else text


@lru_cache(maxsize=1024)
def parse_script(text: str) -> list[Call]:
    return list(Parser(text).script())


@lru_cache(maxsize=256)
def parse_template(text: str, active: str) -> list[Word]:
    """The parts of a text for `subst`, in which only the characters of `active` are special."""
    parts: list[Word] = []
    try:
        parts.extend(Parser(text).parts(_stops("", active)))
    except ParseError as error:
        parts.append(Malformed(str(error), error.incomplete))
    return parts


def is_complete(text: str) -> bool:
    """Whether a script has no open brace, bracket or quote, and no last line that is continued."""
    for call in Parser(text).script():
        if isinstance(fault := call.words[0], Malformed):
            return not fault.incomplete
    line = text.removesuffix("\n")
    return line == text or (len(line) - len(line.rstrip("\\"))) % 2 == 0


@lru_cache(maxsize=256)
def parse_substitution(text: str, start: int = 0) -> tuple[Word, int]:
    """The `$variable` or the `[script]` at `start`, and where it ends."""
    parser = Parser(text, start)
    if parser.peek() == "$" and not parser.at_variable():
        raise ParseError('expected the name of a variable after "$"')
    return parser.substitution(), parser.position
