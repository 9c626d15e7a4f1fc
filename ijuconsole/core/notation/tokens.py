"""The text of a `calc` expression, cut into tokens."""

import re
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from ..errors import IjuError, excerpt
from ..plumbing.limits import MAX_NESTING
from . import hints
from .literals import MIXED, NUMBER, is_fraction_part, plain_text

# Stands in a text for a value that was substituted as a whole. It is in Unicode's private area.
GAP_MARK = "\ue000"
# For the "$variable", "[command]" or GAP_MARK at an index: its value, and the index after it.
Substituter = Callable[[str, int], tuple[Any, int]]

_OTHER_TOKEN = re.compile(
    r"""(?P<space>\s+) | (?P<name>[A-Za-z_][A-Za-z_0-9]*)
    | (?P<bracket>\[\s*(?:[-+−–(]*\s*[0-9]|\()[^][]*+\])
    | (?P<operator>\+/-|\*\*|//|<<|>>|<=|>=|==|!=(?!=)|&&|\|\||[-+*/^%!<>(),√&|~=])""",
    re.VERBOSE,
)
_LIST_MARK = re.compile(r"[][;]")
_VARIABLE = re.compile(r"\$(\w+)")
_SUBSTITUTION = re.compile(rf"[$\[{GAP_MARK}]")


class NotAnExpression(IjuError):
    """The text breaks the grammar, or uses a name that it does not have."""


class Token(NamedTuple):
    kind: str  # number, mixed, name, bracket, operator, variable, value or end
    text: str
    value: Any = None  # what a substitution gave
    spaced: bool = False  # a space stands before it


def tokenize(
    text: str, variables: Collection[str] = (), substitute: Substituter | None = None
) -> list[Token]:
    tokens: list[Token] = []
    position = depth = open_lists = 0
    if substitute is None or "[" not in text and "$" not in text:
        text = plain_text(text)
    while position < len(text):
        spaced = position > 0 and text[position - 1].isspace()
        if found := _mixed_at(text, position):
            tokens.append(Token("mixed", found[0], found.groups(), spaced))
        elif found := NUMBER.match(text, position):
            if not text.isascii() and re.match(" ?[¼-¾⅐-⅞]", text[found.end() : found.end() + 2]):
                text = _with_plain_stretch(text, position, variables)
                continue
            tokens.append(Token("number", found[0], None, spaced))
        elif (found := _LIST_MARK.match(text, position)) and _is_of_list(
            found[0], tokens, open_lists
        ):
            tokens.append(Token("operator", found[0], None, spaced))
            open_lists += (found[0] == "[") - (found[0] == "]")
        elif found := _OTHER_TOKEN.match(text, position):
            if found.lastgroup != "space":
                tokens.append(Token(str(found.lastgroup), plain_text(found[0]), None, spaced))
            depth += (found[0] == "(") - (found[0] == ")")
            check_depth(depth)
        elif (found := _VARIABLE.match(text, position)) and found[1] in variables:
            tokens.append(Token("variable", found[1], None, spaced))
        elif substitute is not None and _SUBSTITUTION.match(text, position):
            value, end = substitute(text, position)
            tokens.append(Token("value", text[position:end], value, spaced))
            position = end
            continue
        else:
            text = _with_plain_stretch(text, position, variables)
            continue
        position = found.end()
    return [*tokens, Token("end", "")]


def _is_of_list(mark: str, before: list[Token], open_lists: int) -> bool:
    """Whether it belongs to an argument of cflimit, whose terms are expressions like any other."""
    if mark != "[":
        return open_lists > 0
    return [each.text for each in before[-2:]] in (["cflimit", "("], ["]", ","])


def _mixed_at(text: str, position: int) -> re.Match[str] | None:
    found = MIXED.match(text, position)
    # In "1/2 3/4" the 2 is a denominator.
    is_mixed = (
        found and text[position - 1 : position] != "/" and is_fraction_part(found[2], found[3])
    )
    return found if is_mixed else None


def check_depth(depth: int) -> None:
    if depth > MAX_NESTING:
        raise IjuError(f"the expression is nested deeper than {MAX_NESTING:,}")


def _with_plain_stretch(text: str, position: int, variables: Collection[str]) -> str:
    """Rewrite pasted signs up to the next substitution, whose own text must stay as it is."""
    stretch = re.split(r"[$\[]", text[position:], maxsplit=1)[0]
    plain = plain_text(stretch)
    if plain != stretch:
        return text[:position] + plain + text[position + len(stretch) :]
    rest = excerpt(text[position:])
    if rest[0] == "$":
        known = f"; it has {', '.join('$' + name for name in variables)}" if variables else ""
        raise NotAnExpression(f'a number cannot read a variable, at "{rest}"{known}')
    if rest[0] == "[":
        problem = "a number cannot run a command" if "]" in text[position:] else 'missing "]"'
        raise NotAnExpression(f'{problem}, at "{rest}"')
    raise NotAnExpression(f'unexpected "{rest[0]}"{hints.for_character(text, position)}')
