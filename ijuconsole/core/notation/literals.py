"""Single numbers as people write and paste them."""

import re

from gmpy2 import mpq, mpz

from ..errors import IjuError, excerpt
from ..interval import Interval
from ..plumbing import work
from ..plumbing.limits import check_digits
from ..rationals import from_binary, from_decimal, reduced
from ..reals.base import Number
from ..reals.partial import Partial

_DIGITS = "[0-9]++(?:_[0-9]++)*+"
_HEX = "[0-9a-f]++(?:_[0-9a-f]++)*+"
NUMBER = re.compile(
    rf"""0x(?P<hex>{_HEX})?(?:\.(?P<hex_fraction>{_HEX})?)?(?<=[0-9a-f.])(?<!x\.)
        (?:p(?P<twos>[+-]?[0-9]+))?
    | 0b(?P<binary>[01]++(?:_[01]++)*+) | 0o(?P<octal>[0-7]++(?:_[0-7]++)*+)
    | (?=[0-9]|\.\(?[0-9])
      (?P<whole>[0-9]{{1,3}}(?:\ [0-9]{{3}})++(?![0-9]) | {_DIGITS})?
      (?:\.(?!\.\.(?!\.))
         (?P<fraction>(?:[0-9]{{3}}\ )++[0-9]{{1,3}}(?![0-9]) | {_DIGITS})?
         (?:\((?P<period>[0-9]+)\))?)?
      (?P<more>\.\.\.)?
      (?:e(?P<tens>[+-]?[0-9]+))?""",
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_GROUPED = (
    r"[+-]? *(?:[1-9][0-9]{0,2}(?:,[0-9]{3})++|[0-9]*+)"
    r"(?:\.[0-9]*+(?:\([0-9]+\))?)?(?:\.\.\.)?(?:[eE][+-]?[0-9]+)?"
)
_COMMAS_IN_PLACE = re.compile(rf"{_GROUPED}(?: */ *{_GROUPED})?")
_ONE_COMMA = re.compile(r"[+-]? *[0-9]+,[0-9]+(?:\.\.\.)?(?:[eE][+-]?[0-9]+)?")
_ONLY_A_NUMBER = re.compile(r"[+-]?(?:[0-9.,]++|\([0-9]+\)|[eE/][+-]?| (?![+-]))++")
_MIXED = re.compile(r"([+-]?) *([1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9_]+) +([0-9]+) */ *([0-9]+)")
MIXED = re.compile(r"([0-9]++) ++([0-9]++)/([0-9]++)(?![\w.])")
_VULGAR = re.compile(r"(?:(?<![\w.])([0-9]+) ?)?([¼-¾⅐-⅞])")
_WRITTEN_PLACES = 1_000_000
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_PASTED = str.maketrans(
    {"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "⁄": "/", "π": "pi", "φ": "phi"}
    | {"…": "...", "±": "+/-", "≤": "<=", "≥": ">=", "≠": "!="}
    | dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u200b\ufeff", "")
)


def plain_text(text: str) -> str:
    """The text with pasted signs and spaces as their ASCII forms."""
    if text.isascii():
        return text
    raised = str.maketrans(_SUPERSCRIPTS, "0123456789-")
    text = re.sub(f"[{_SUPERSCRIPTS}]+", lambda run: f"^({run[0].translate(raised)})", text)
    return _VULGAR.sub(_spelled_fraction, text.translate(_PASTED))


def _spelled_fraction(found: re.Match[str]) -> str:
    from unicodedata import normalize

    fraction = normalize("NFKC", found[2]).replace("⁄", "/")
    return f"({found[1]}+{fraction})" if found[1] else f"({fraction})"


def is_fraction_part(top: str, bottom: str) -> bool:
    """Whether top/bottom ends a mixed number. In "1 000/3" and "1 500/7" a space groups digits."""
    return len(top) != 3 or (top[0] != "0" and mpz(top) < mpz(bottom))


def as_expression(word: str, integer_expected: bool = False) -> str:
    """A whole word as an expression: thousands commas dropped, a mixed number made a sum."""
    text = plain_text(word).strip()
    if mixed := _MIXED.fullmatch(text):
        sign, whole, top, bottom = mixed.groups()
        if is_fraction_part(top, bottom):
            return f"{sign}({whole.replace(',', '')}+{top}/{bottom})"
    if "," in text and _ONLY_A_NUMBER.fullmatch(text):
        return _without_commas(text, integer_expected)
    return text


def _without_commas(text: str, integer_expected: bool) -> str:
    in_place = _COMMAS_IN_PLACE.fullmatch(text)
    one_comma = _ONE_COMMA.fullmatch(text)
    if in_place and (integer_expected or not one_comma):
        return text.replace(",", "")
    shown, pointed = excerpt(text), excerpt(text.replace(",", "."))
    if in_place:
        raise IjuError(
            f'the comma in "{shown}" may be a decimal comma or may group thousands:'
            f" write {pointed} or {excerpt(text.replace(',', ''))}"
        )
    if one_comma:
        raise IjuError(f'"{shown}" has a decimal comma: write {pointed}')
    raise IjuError(
        f'a comma in "{shown}" is out of place: commas group digits in threes,'
        " and a decimal comma is not read"
    )


def integer_from(digits: str, base: int = 10) -> mpz:
    if len(digits) > 100_000:
        check_digits(len(digits) - 1, "the number")
        work.expect(len(digits) * work.CONVERT / 2)
    return mpz(digits or "0", base)


def literal_value(literal: re.Match[str]) -> Number:
    """The value of a match of NUMBER."""
    parts = {name: re.sub("[_ ]", "", text) for name, text in literal.groupdict("").items() if text}
    part = parts.get
    if "binary" in parts or "octal" in parts:
        return mpq(integer_from(part("binary", part("octal", "")), 2 if "binary" in parts else 8))
    if "hex" in parts or "hex_fraction" in parts:
        fraction = part("hex_fraction", "")
        mantissa = integer_from(part("hex", "") + fraction, 16)
        return from_binary(mantissa, mpz(part("twos", "0")) - 4 * len(fraction))
    fraction = part("fraction", "")
    mantissa = integer_from(part("whole", "") + fraction)
    exponent = mpz(part("tens", "0")) - len(fraction)
    if abs(exponent + len(fraction)) < _WRITTEN_PLACES or not mantissa:
        return _decimal(mantissa, exponent, part("period"), "more" in parts)
    from ..reals import deferring

    value = _decimal(mantissa, mpz(-len(fraction)), part("period"), "more" in parts)
    return deferring.multiply(value, deferring.power(mpq(10), mpq(mpz(part("tens", "0")))))


def _decimal(mantissa: mpz, exponent: mpz, period: str | None, goes_on: bool) -> Number:
    value = from_decimal(mantissa, exponent)
    if period:
        repeat = reduced(integer_from(period), mpz(10) ** len(period) - 1)
        return value + repeat * from_decimal(mpz(1), exponent)
    if goes_on:
        return Partial(Interval(value, from_decimal(mantissa + 1, exponent), False, True))
    return value


_PREFIXES = {"k": 10**3, "M": 10**6, "G": 10**9, "T": 10**12}
_HERTZ = {"Hz": 1, "hz": 1, "KHz": 10**3, "khz": 10**3, "Khz": 10**3, "Mhz": 10**6}
_HERTZ |= {"Ghz": 10**9, "ghz": 10**9} | {f"{name}Hz": n for name, n in _PREFIXES.items()}
# What a number is multiplied by, as text. A unit may also stand after a space.
UNITS = {name: str(n) for name, n in _HERTZ.items()} | {"ppm": "1e-6", "ppb": "1e-9"}
SUFFIXES = UNITS | {name: str(n) for name, n in _PREFIXES.items()}
SUFFIXES |= {f"{name}i": str(1024**power) for power, name in enumerate("KMGT", 1)}
_C_INTEGER = re.compile(r"(?:[0-9]+|0x[0-9a-f]+|0b[01]+) (?:u(?:l|ll)?|ll?u?)", re.I | re.A)


def is_c_suffix(number: str, suffix: str) -> bool:
    return bool(_C_INTEGER.fullmatch(f"{number} {suffix}"))
