"""Tcl's classes of characters, for `string is`, `string trim` and regular expressions."""

from collections.abc import Callable
from unicodedata import category

SPACES = (
    " \t\n\v\f\r\x85\xa0\u1680\u180e\u2028\u2029\u202f\u205f\u2060\u3000\ufeff"
    "\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u200b"
)


def _in_categories(*prefixes: str) -> Callable[[str], bool]:
    return lambda char: category(char).startswith(prefixes)


def is_word_character(char: str) -> bool:
    return char.isalpha() or char.isdecimal() or category(char) == "Pc"


CLASSES: dict[str, Callable[[str], bool]] = {
    "alnum": _in_categories("L", "Nd"),
    "alpha": str.isalpha,
    "ascii": str.isascii,
    "control": _in_categories("Cc", "Cf", "Co"),
    "digit": str.isdecimal,
    "graph": _in_categories("L", "M", "N", "P", "S"),
    "lower": _in_categories("Ll"),
    "print": _in_categories("L", "M", "N", "P", "S", "Z"),
    "punct": _in_categories("P"),
    "space": SPACES.__contains__,
    "upper": _in_categories("Lu"),
    "wordchar": is_word_character,
    "xdigit": "0123456789abcdefABCDEF".__contains__,
}
