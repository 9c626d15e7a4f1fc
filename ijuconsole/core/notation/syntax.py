"""The grammar of `calc`: text to tokens, and tokens to a tree."""

import re
import sys
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from ..errors import IjuError, excerpt
from ..plumbing.limits import MAX_NESTING
from .literals import NUMBER, plain_text

# Performs the "$variable" or "[command]" at an index; gives its value and the index after it.
Substituter = Callable[[str, int], tuple[Any, int]]

_OTHER_TOKEN = re.compile(
    r"""(?P<space>\s+) | (?P<name>[A-Za-z_][A-Za-z_0-9]*)
    | (?P<bracket>\[\s*[-+−–(]*\s*[0-9][^][]*+\])
    | (?P<operator>\+/-|\*\*|<=|>=|==|!=(?!=)|&&|\|\||[-+*/^%!<>(),√])""",
    re.VERBOSE,
)
_VARIABLE = re.compile(r"\$(\w+)")
# From the loosest. Operators of one level form one flat chain, so a long sum is not a deep tree.
_LEVELS = [
    ("||",),
    ("&&",),
    ("==", "!="),
    ("<", "<=", ">", ">="),
    ("+/-",),
    ("+", "-"),
    ("*", "/", "%"),
]
_LEVEL_OF = {operator: level for level, operators in enumerate(_LEVELS) for operator in operators}
_FRAMES_PER_NESTING = 12


class NotAnExpression(IjuError):
    """The text breaks the grammar, or uses a name that it does not have."""


class Token(NamedTuple):
    kind: str  # number, name, bracket, operator, variable, value or end
    text: str
    value: Any = None  # what a substitution gave


class Node(NamedTuple):
    """A leaf, an operation on operands, or a chain: operands with an operator between each two."""

    kind: str  # number, name, bracket, variable, value; call, prefix, factorial, power, chain
    value: Any
    operands: tuple["Node", ...] = ()


def tokenize(
    text: str, variables: Collection[str] = (), substitute: Substituter | None = None
) -> list[Token]:
    tokens = []
    position = depth = 0
    if substitute is None or "[" not in text and "$" not in text:
        text = plain_text(text)
    while position < len(text):
        if found := NUMBER.match(text, position):
            tokens.append(Token("number", found[0]))
        elif found := _OTHER_TOKEN.match(text, position):
            if found.lastgroup != "space":
                tokens.append(Token(str(found.lastgroup), plain_text(found[0])))
            depth += (found[0] == "(") - (found[0] == ")")
            _check_depth(depth)
        elif (found := _VARIABLE.match(text, position)) and found[1] in variables:
            tokens.append(Token("variable", found[1]))
        elif substitute is not None and text[position] in "$[":
            value, end = substitute(text, position)
            tokens.append(Token("value", text[position:end], value))
            position = end
            continue
        else:
            text = _with_plain_stretch(text, position, variables)
            continue
        position = found.end()
    return [*tokens, Token("end", "")]


def _check_depth(depth: int) -> None:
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
    hint = "; equality is ==" if rest[0] == "=" else ""
    raise NotAnExpression(f'unexpected "{rest[0]}"{hint}')


def parse_tokens(tokens: list[Token]) -> Node:
    parser = _Parser(tokens)
    tree = parser.chain(0)
    parser.expect("")
    return tree


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = tokens
        self._index = 0
        self._depth = 0

    def _operator(self) -> str | None:
        token = self._tokens[self._index]
        return token.text if token.kind in ("operator", "end") else None

    def _take(self, *operators: str) -> str | None:
        operator = self._operator()
        if operator not in operators:
            return None
        self._index += 1
        return operator

    def expect(self, operator: str) -> None:
        if self._take(operator) is not None:
            return
        token = self._tokens[self._index]
        shown = excerpt(token.text)
        if token.kind == "end":
            raise NotAnExpression(f'missing "{operator}"')
        if token.text == ",":
            raise NotAnExpression(
                "in an expression a comma only separates a function's arguments:"
                " write a decimal comma as a point, and thousands as 1_000"
            )
        if token.text == ")":
            raise NotAnExpression('unmatched ")"')
        raise NotAnExpression(
            f'missing operator before "{shown}": there is no implicit multiplication, so write *'
        )

    def chain(self, least_level: int) -> Node:
        left = self._unary()
        while (level := _LEVEL_OF.get(self._operator() or "", -1)) >= least_level:
            operators, operands = [], [left]
            while operator := self._take(*_LEVELS[level]):
                operators.append(operator)
                operands.append(self.chain(level + 1))
            left = Node("chain", tuple(operators), tuple(operands))
        return left

    def _unary(self) -> Node:
        self._descend()
        if operator := self._take("-", "+", "!"):
            node = Node("prefix", operator, (self._unary(),))
        else:
            node = self._postfix()
            if self._take("^", "**"):
                node = Node("power", None, (node, self._unary()))
        self._depth -= 1
        return node

    def _descend(self) -> None:
        _check_depth(self._depth)
        self._depth += 1
        if self._depth == 50:
            sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES_PER_NESTING * MAX_NESTING))

    def _postfix(self) -> Node:
        node = self._primary()
        if self._take("!"):
            node = Node("factorial", None, (node,))
            if self._operator() == "!":
                raise NotAnExpression('there is no double factorial "!!"; for two, write (n!)!')
        return node

    def _primary(self) -> Node:
        if self._take("√"):
            self._descend()
            operand = self._primary()
            self._depth -= 1
            return Node("call", "sqrt", (operand,))
        if self._take("("):
            inner = self.chain(0)
            self.expect(")")
            return inner
        token = self._tokens[self._index]
        if token.kind in ("operator", "end"):
            place = f'before "{token.text}"' if token.text else "at the end"
            raise NotAnExpression(f"missing number {place}")
        self._index += 1
        if token.kind == "name" and self._take("("):
            arguments = [self.chain(0)]
            while self._take(","):
                arguments.append(self.chain(0))
            self.expect(")")
            return Node("call", token.text, tuple(arguments))
        return Node(token.kind, token.value if token.kind == "value" else token.text)
