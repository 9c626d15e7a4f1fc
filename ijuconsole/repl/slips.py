"""Hints for the slips that people make who are new to Tcl, or who paste from a document."""

import re
import unicodedata
from typing import TYPE_CHECKING

from .. import registry
from ..core.errors import did_you_mean, excerpt
from ..verbs import Group
from .bare import begins_expression, calc_names

if TYPE_CHECKING:
    from ..tcl.interp import Interp

_UNKNOWN = 'invalid command name "'
_ARGUMENTS = "wrong # args"
_ANY = ""
_LONGEST_EXAMINED = 2000

# A pattern for the message, one for the source, and the hint, which may use the source's groups.
_SLIPS = [
    (_UNKNOWN + '%"', _ANY, 'the "% " is a pasted prompt; delete it'),
    (_UNKNOWN + r'\$"', _ANY, 'a line after "$ " is for the shell; here, type the verb alone'),
    (_ANY, r"^\s*([a-z]\w*(?: [a-z]+)?) (?:--help|-help|-h)\s*$", r"to read about it: help \1"),
    (
        _UNKNOWN + r"[-+]?\d",
        r"(?<!\{)(\[\s*[-+]?\d+\s*[;,][^][]*\])",
        r"square brackets run a command, so a continued fraction needs braces: {\1}",
    ),
    (_UNKNOWN + r"[-+]?\d", r"\[([-+]?\d[^][]*)\]", r"for arithmetic in brackets: [calc {\1}]"),
    (
        _UNKNOWN,
        r"[{\[;\n]\s*([A-Za-z_]\w*\s*[-+*/]?=(?!=)[^;{}\n]*?)\s*[};\]\n]",
        r"inside a loop, a proc or brackets, an assignment needs calc: calc {\1}",
    ),
    (
        _ANY,
        r"^\s*(?:(?:set|let|var|int|float|double)\s+|\$|(?=\w+\s*:=))([A-Za-z_]\w*)\s*:?=(?!=)\s*(\S.*)",
        r"to give a variable a value: \1 = \2",
    ),
    (
        '^calc: (expected|unexpected "["{])',
        r"^\s*([A-Za-z_]\w*)\s*=(?!=)\s*(\[.*\]|\{.*\}|\".*\")\s*$",
        r"for a value that is no number: set \1 \2",
    ),
    (_UNKNOWN + r'[*/^]+"', r"^\s*([*/^].*)", r"to go on from the last result: ans \1"),
    (_ANY, r"^\s*(\w+), *(\w+) *= *([^,]+), *([^,]+)$", r"set each by itself: \1 = \3; \2 = \4"),
    (
        'unexpected "="',
        r"^\s*(\w+) *= *(\w+) *= *([^=]+)$",
        r"set each by itself: \2 = \3; \1 = \2",
    ),
    ("no such variable", r"\$[0-9]", "$ reads a variable, so leave out the currency"),
    (_UNKNOWN + r"\|", _ANY, "for an absolute value: abs(x)"),
    (_UNKNOWN + 'not"', _ANY, "for a negation: !x"),
    (_UNKNOWN + r'(def|function|lambda)"', _ANY, "to define a function: f(x) = x^2 + 1"),
    (_UNKNOWN + r'(import|from)"', _ANY, "sqrt, pi and the rest are here already: help functions"),
    (
        "no such variable",
        r"^\s*(set|incr|append|lappend) \$(\w+) ",
        r"to change it, drop the $: \1 \2",
    ),
    ('"_": no such variable', _ANY, "$_ is the last result, and there is none yet"),
    (
        _UNKNOWN + '(else|elseif)"',
        r"(else\w*)",
        r'"\1" must be on the same line as the "}" before it',
    ),
    ("wrong # args: no script", _ANY, 'the "{" of a body must be on the same line as its command'),
    (
        _ARGUMENTS,
        r"^\s*(proc|for|foreach|while)\b.*[^{\s]\s*$",
        r'the "{" of a body must be on the same line as \1',
    ),
    ("extra characters after close-brace", r"\}\S", 'words need a space between them: "} {"'),
    (
        _ANY,
        r"^\s*(if|while|for|foreach)[{(]",
        r"\1 needs a space after it, and braces: \1 {...} {...}",
    ),
    (_ANY, r"^\s*(if|while)\s+\([^)]* ", r"a condition goes in braces: \1 {...} {...}"),
    (_UNKNOWN + r"(//|/\*)", _ANY, "a comment starts with #"),
    (_ANY, r"^[^\"'{}#]*[^;\s]\s+#\s", 'a comment after a command starts with ";#"'),
    (
        _ANY,
        r"^[^\"{]*\s'([^']* [^']*)'(\s|$)",
        r'single quotes do not group words; write "\1" or {\1}',
    ),
    (_ARGUMENTS, r"\bset\s+(\w+)\s+(\S+\s+[-+*/^]\s[^;]*)", r"for arithmetic: set \1 [calc {\2}]"),
    (_ARGUMENTS, r"(\S+(?: [-+*/^] \S+)+)", r"an expression with spaces needs braces: {\1}"),
    (_UNKNOWN + r'(q|bye|:q)"', _ANY, "to leave: exit, or Ctrl-D"),
    (_UNKNOWN + r'(print|echo|printf|println)"', _ANY, "to print a value: puts"),
    (_UNKNOWN + r"(ans|_)\b", _ANY, "the last result is ans or $_"),
    (_UNKNOWN + r'(\?|man"|\w+\?")', _ANY, "to read about a command: help NAME"),
    (_ANY, r"^!!\s*$", "Up brings back the last command, and $_ is its result"),
    (_UNKNOWN + r'(clear|cls)"', _ANY, "Ctrl-L clears the screen"),
    (_UNKNOWN + r'(ls|dir)"', _ANY, "to list the files: glob *"),
    (
        _UNKNOWN + r'(iju|ijuconsole|scripts/run)"',
        _ANY,
        "this is the console already; type the verb alone",
    ),
]
_TYPOGRAPHIC = [
    (
        r"(?<![^\s\"{[])[“”„‟«»‘’‚]",
        'is a typographic quote; Tcl knows only the straight " and braces',
    ),
    (r"(?<!\S)[–—](?=[A-Za-z])", "is a typographic dash; an option starts with a plain -"),
    ("[\u00a0\u2009\u202f\u200b\u2060\ufeff]", "does not separate words; use a plain space"),
]


def hint_for(message: str, source: str, interp: "Interp | None") -> str | None:
    """Advice on a command that failed with this message, if its likely cause is known."""
    message, source = message[:_LONGEST_EXAMINED], source[:_LONGEST_EXAMINED]
    if hint := _typographic_hint(message + " " + source):
        return hint
    for message_pattern, source_pattern, advice in _SLIPS:
        if re.search(message_pattern, message) and (slip := re.search(source_pattern, source)):
            return re.sub(r"\\(\d)", lambda group: excerpt(slip[int(group[1])]), advice)
    if interp and (hint := _users_name_hint(message, source, interp)):
        return hint
    if unknown := re.match(_UNKNOWN + '(.*)"', message):
        return unknown_command_hint(unknown[1], interp)
    if (missing := re.match('can\'t read "(.*)": no such variable', message)) and interp:
        return _did_you_mean("$" + missing[1], ["$" + name for name in interp.variable_names()])
    return None


def _users_name_hint(message: str, source: str, interp: "Interp") -> str | None:
    """For a variable or a function of the user's that is named where only calc would know it."""
    if found := re.search(r'expected .*: unknown (?:name|function) "(\w+)"', message):
        name = found[1]
    elif _ARGUMENTS in message and re.fullmatch(r"\s*\w+\s*", source):
        name = source.strip()
    else:
        return None
    if interp.var_exists(name) or name == "ans":
        variable = name if interp.var_exists(name) else "_"
        return f"here the value of a variable needs a dollar sign: ${variable}"
    if found and interp.has_command(f"::calc::{name}"):
        return f"only calc knows your functions: [calc {{{name}(...)}}]"
    return None


def caution_for(source: str, at_prompt: bool) -> str | None:
    """Advice on a command that succeeded."""
    source = source[:_LONGEST_EXAMINED]
    if re.match(r'[^"{]*\s(“[^“”]*”|‘[^‘’]*’)(\s|]|$)', source):
        return 'typographic quotes (“ ” ‘ ’) are kept as text; to quote, use " or braces'
    if at_prompt and re.match(r"expr [^&|<>]*\^", source):
        return "in expr, ^ is exclusive or; for a power write ** or leave out expr"
    if at_prompt and (found := re.match(r"(list|format|concat|join|split) = (.+)", source)):
        return f"{found[1]} is a command; to set a variable: set {found[1]} {excerpt(found[2])}"
    if re.search(r"\b(max|min|gcd|lcm)\(\[[^];]*,[^];]*\]\)", source):
        return "[a, b] is a continued fraction; for several arguments, leave out the brackets"
    return None


def _typographic_hint(text: str) -> str | None:
    for pattern, advice in _TYPOGRAPHIC:
        if found := re.search(pattern, text):
            char = found[0]
            name = char if char.isprintable() else f"a {unicodedata.name(char).lower()}"
            return f"{name} (U+{ord(char):04X}) {advice}"
    return None


def unknown_command_hint(word: str, interp: "Interp | None") -> str | None:
    name = re.split(r"[^\w:]", word)[0]
    commands = [*registry.command_names(), *(interp.command_names() if interp else ())]
    if name in commands and word[len(name) :].startswith("("):
        return f"a command takes words, with no parentheses or commas: {name} A B"
    if interp and name and interp.var_exists(name):
        return f"here the value of a variable needs a dollar sign: ${name}"
    if begins_expression(word):
        return "inside a script or brackets, arithmetic needs calc: calc {...}"
    meant = _verbs_called(word.lower())
    if word.lower() in calc_names()[1]:
        meant.append(f"{word.lower()}(...)")
    elif word.lower() in calc_names()[0]:
        meant.append(word.lower())
    elif interp and interp.has_command(f"::calc::{word}"):
        meant.append(f"{word}(...)")
    if meant:
        return "did you mean " + " or ".join(f'"{each}"' for each in meant) + "?"
    verbs = [each.name for each in registry.all_verbs()]
    return _did_you_mean(word, [*commands, *verbs, *calc_names()[0]])


def _verbs_called(word: str) -> list[str]:
    """The verbs that a group knows by this name."""
    groups = [each for each in map(registry.find, registry.command_names()) if type(each) is Group]
    found = [group.verbs.get(word) or group.short_names.get(word) for group in groups]
    return [each.name for each in found if each]


def _did_you_mean(word: str, names: list[str]) -> str | None:
    return did_you_mean(word.lower() if word.isupper() else word, names).strip(" ()") or None


def shell_hint(word: str) -> str:
    """Advice on a first word on the command line that is neither a verb nor a file."""
    from ..tcl.interp import Interp

    if Interp().has_command(word.partition(" ")[0]):
        return "to run a script of Tcl commands, use iju -c 'SCRIPT'"
    return unknown_command_hint(word, None) or "see iju --help"
