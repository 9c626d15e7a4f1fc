"""How Tcl writes a list as text, and reads it back."""

import re
from collections.abc import Sequence
from functools import cache

from ..core.errors import IjuError

WHITESPACE = " \t\n\r\v\f"

_find_special = re.compile(r'[ \t-\r{}\[\]$;"\\]').search
_find_special_but_space = re.compile(r'[\t-\r{}\[\]$;"\\]').search
_find_reason_for_braces = re.compile(r'[ \t-\r\[$;\\]|^[{"]').search
_brace_tokens = re.compile(r"\{+|\}+|\\.?", re.DOTALL).finditer
_DEPTH_STEPS = {"{": 1, "}": -1, "\\": 0}

_CONTROLS = {"a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}
_ESCAPES = {ord(char): "\\" + char for char in ' {}[]$;"\\'} | {
    ord(_CONTROLS[letter]): "\\" + letter for letter in "fnrtv"
}


def quote_element(text: str, first: bool = False) -> str:
    """`text` as a list element. A `first` one must not look like a comment."""
    comment = first and text[:1] == "#"
    if not _find_special(text):
        return "{" + text + "}" if comment or not text else text
    if not _fits_in_braces(text):
        return ("\\" if comment else "") + text.translate(_ESCAPES)
    if comment or _find_reason_for_braces(text):
        return "{" + text + "}"
    return text.replace("]", "\\]").replace('"', '\\"')


def _fits_in_braces(text: str) -> bool:
    depth = 0
    for match in _brace_tokens(text):
        token = match[0]
        depth += _DEPTH_STEPS[token[0]] * len(token)
        if depth < 0 or token in ("\\", "\\\n"):
            return False
    return depth == 0


def format_list(elements: Sequence[str]) -> str:
    text = " ".join(elements)
    plain = text.count(" ") == len(elements) - 1 and not _find_special_but_space(text)
    if not elements or (plain and all(elements) and text[0] != "#"):
        return text
    quoted = list(map(quote_element, elements))
    quoted[0] = quote_element(elements[0], first=True)
    return " ".join(quoted)


class ListSyntaxError(IjuError):
    """Text that is no list. `position` is where the faulty element starts."""

    position = 0


# Python's `split` also cuts at the separator controls and at Unicode's spaces.
_find_obstacle_to_split = re.compile('[{"\\\\\x1c-\x1f]').search
_UNICODE_SPACE = r"[^\S \t-\r]"
_QUICK_DEPTH = 3


@cache
def _element_pattern() -> re.Pattern[str]:
    """Compiled on first use, to spare the start-up."""
    braced = r"(?:[^{}\\]++|\\.)*+"
    for _ in range(_QUICK_DEPTH):
        braced = rf"(?:[^{{}}\\]++|\\.|\{{{braced}\}})*+"
    return re.compile(
        rf"""[ \t-\r]*+ (?:
            ([^ \t-\r{{"\\][^ \t-\r\\]*+) (?!\\)      # 1: bare
          | \{{ ({braced}) \}} (?![^ \t-\r])          # 2: in braces, not deeply nested
          | (\{{)                                     # 3: any other brace
          | " ((?:[^"\\]++|\\.)*+) "                  # 4: in quotes
          | (")                                       # 5: a quote that is never closed
          | ((?:[^ \t-\r\\]++|\\\n[ \t]*+|\\.?)++)    # 6: bare, with backslashes
        )""",
        re.VERBOSE | re.DOTALL,
    )


def parse_list(text: str, noun: str = "list") -> list[str]:
    """The elements of `text`. Error messages call it a `noun`: "list" or "dict"."""
    if not _find_obstacle_to_split(text) and (
        text.isascii() or not re.search(_UNICODE_SPACE, text)
    ):
        return text.split()
    match_element = _element_pattern().match
    elements = []
    position = 0
    while match := match_element(text, position):
        kind = match.lastindex or 0
        if kind <= 2:
            element, position = match[kind], match.end()
        else:
            try:
                element, position = _hard_element(text, match, noun)
            except ListSyntaxError as error:
                error.position = len(text) - len(text[position:].lstrip(WHITESPACE))
                raise
        elements.append(element)
    return elements


def _hard_element(text: str, match: re.Match[str], noun: str) -> tuple[str, int]:
    end = match.end()
    if match[6]:
        return unescape(match[6]), end
    if match[5]:
        raise _syntax_error(f"unmatched open quote in {noun}", noun, "QUOTE")
    if match[3]:
        end = _end_of_braces(text, end, noun)
        element, wrapping = text[match.end() : end - 1], "braces"
    else:
        element, wrapping = unescape(match[4]), "quotes"
    if text[end : end + 1] not in WHITESPACE:
        junk = re.split(r"[ \t-\r]", text[end : end + 20])[0]
        problem = f'{noun} element in {wrapping} followed by "{junk}" instead of space'
        raise _syntax_error(problem, noun, "JUNK")
    return element, end


def _end_of_braces(text: str, start: int, noun: str) -> int:
    depth = 1
    for match in _brace_tokens(text, start):
        token = match[0]
        depth += _DEPTH_STEPS[token[0]] * len(token)
        if depth <= 0:
            return match.end() + depth
    raise _syntax_error(f"unmatched open brace in {noun}", noun, "BRACE")


def _syntax_error(message: str, noun: str, fault: str) -> ListSyntaxError:
    kind = "LIST" if noun == "list" else "DICTIONARY"
    return ListSyntaxError(message, ("TCL", "VALUE", kind, fault))


# Each numeric form takes as many digits as keep it within a byte (octal) or within Unicode.
BACKSLASH = re.compile(
    r"""\\(?: u([dD][89abAB][0-9a-fA-F]{2}) \\u([dD][c-fC-F][0-9a-fA-F]{2})
            | ( x[0-9a-fA-F]{1,2} | u[0-9a-fA-F]{1,4}
              | U(?:0{0,2}10[0-9a-fA-F]{4} | 0{0,3}[0-9a-fA-F]{1,5}) )
            | ([0-3][0-7]{2} | [0-7]{1,2})
            | (\n[ \t]*)
            | (.?) )""",
    re.VERBOSE | re.DOTALL,
)


def backslash_value(match: re.Match[str]) -> str:
    """The character that a match of `BACKSLASH` stands for."""
    high, low, hexadecimal, octal, line_break, other = match.groups()
    if high:
        return chr(0x10000 + ((int(high, 16) & 0x3FF) << 10 | int(low, 16) & 0x3FF))
    if hexadecimal:
        return chr(int(hexadecimal[1:], 16))
    if octal:
        return chr(int(octal, 8))
    return " " if line_break else _CONTROLS.get(other, other or "\\")


def unescape(text: str) -> str:
    """`text` after backslash substitution."""
    return BACKSLASH.sub(backslash_value, text)
