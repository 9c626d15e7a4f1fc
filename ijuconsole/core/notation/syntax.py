"""The grammar of `calc`: tokens to a tree."""

import re
import sys
from collections.abc import Collection
from typing import Any, NamedTuple

from ..errors import excerpt
from ..plumbing.limits import MAX_NESTING
from ..reals.functions import FUNCTIONS
from . import hints
from .literals import SUFFIXES, UNITS, is_c_suffix
from .tokens import GAP_MARK, check_depth
from .tokens import NotAnExpression as NotAnExpression
from .tokens import Token as Token
from .tokens import tokenize as tokenize

# From the loosest. Operators of one level form one flat chain, so a long sum is not a deep tree.
_LEVELS = [
    ("||",),
    ("&&",),
    ("==", "!="),
    ("<", "<=", ">", ">="),
    ("|",),
    ("xor",),
    ("&",),
    ("<<", ">>"),
    ("+/-",),
    ("+", "-"),
    ("*", "/", "%", "//", "mod"),
]
_LEVEL_OF = {operator: level for level, operators in enumerate(_LEVELS) for operator in operators}
_STARTS_OPERAND = ("(", "√", "!", "~", "+", "-")
_FRAMES_PER_NESTING = 12
_INTERPRETER_FRAMES = 5000  # the least limit under Tcl, which knows what the stack can hold

# Calls that read their arguments by form. Each binds a name: the one before "=", or a fixed one.
_NAMED = "="
_FORMS = {
    "sum": (_NAMED, (3,), "sum(k=A, B, EXPR)"),
    "prod": (_NAMED, (3,), "prod(k=A, B, EXPR)"),
    "solve": (_NAMED, (3,), "solve(x=A, B, EXPR)"),
    "rootof": ("x", (1, 2), "rootof(POLY) or rootof(POLY, n)"),
    "cflimit": ("k", (2,), "cflimit([A], [B])"),
}
FORM_NAMES = tuple(_FORMS)


class Node(NamedTuple):
    """A leaf, an operation on operands, or a chain: operands with an operator between each two.

    The leaves are number, name, bracket, variable, value and gap; the others call, form, prefix,
    factorial, power, chain and terms. A form's value is its name and the name that it binds.
    """

    kind: str
    value: Any
    operands: tuple["Node", ...] = ()


class Gap(NamedTuple):
    """A substitution's value when it is given only later, at each evaluation."""

    place: int


def parse_tokens(tokens: list[Token], bound: Collection[str] = ()) -> Node:
    """`bound` names are indices or unknowns: a number before one multiplies it, as in 2k."""
    parser = _Parser(tokens, bound)
    tree = parser.chain(0)
    parser.expect("")
    return tree


def _number(text: str) -> Node:
    return Node("number", text)


class _Parser:
    def __init__(self, tokens: list[Token], bound: Collection[str]) -> None:
        self._tokens = tokens
        self._index = 0
        self._depth = 0
        self._bound = list(bound)
        self._percentages: dict[int, str] = {}  # the text of each, by the id of its node

    def _operator(self, ahead: int = 0) -> str | None:
        token = self._tokens[self._index + ahead]
        is_word = token.kind == "name" and token.text in ("mod", "xor")
        return token.text if token.kind in ("operator", "end") or is_word else None

    def _take(self, *operators: str) -> str | None:
        operator = self._operator()
        if operator not in operators:
            return None
        self._index += 1
        return operator

    def expect(self, operator: str) -> None:
        if self._take(operator) is not None:
            return
        before, token = self._tokens[self._index - 1 : self._index + 1]
        if token.kind == "end":
            raise NotAnExpression(f'missing "{operator}"')
        if token.text == ",":
            raise NotAnExpression(
                "in an expression a comma only separates a function's arguments:"
                " write a decimal comma as a point, and thousands as 1_000"
            )
        if token.text == ")":
            raise NotAnExpression('unmatched ")"')
        if token.text == "=":
            raise NotAnExpression(
                'unexpected "="; equality is ==, and solve(x=A, B, EXPR) finds a zero of EXPR'
            )
        if before.kind == "name" and before.text in FUNCTIONS:
            raise NotAnExpression(
                f"the function {before.text} needs parentheses: {before.text}(...)"
            )
        shown = "the substituted value" if token.text == GAP_MARK else token.text
        raise NotAnExpression(
            hints.for_missing_operator(before.text, shown, before.kind == "number")
        )

    def chain(self, least_level: int) -> Node:
        left = self._unary()
        while (level := _LEVEL_OF.get(self._operator() or "", -1)) >= least_level:
            operators, operands = [], [left]
            while operator := self._take(*_LEVELS[level]):
                operators.append("%" if operator == "mod" else operator)
                operands.append(self.chain(level + 1))
                if self._percentages and operator in ("+", "-", "+/-"):
                    self._check_percentage(operator, operands)
            left = Node("chain", tuple(operators), tuple(operands))
            if self._percentages and all(id(each) in self._percentages for each in operands):
                self._percentages[id(left)] = "(...)"
        return left

    def _check_percentage(self, operator: str, operands: list[Node]) -> None:
        """Calculators differ on 200 + 10%, so neither reading is taken."""
        amount = self._percentages.get(id(operands[-1]))
        if amount is None or all(id(each) in self._percentages for each in operands):
            return
        x = (
            operands[0].value
            if len(operands) == 2 and operands[0].kind in ("number", "name")
            else "X"
        )
        if x == "1":  # as in 1 + 5%, where they agree
            return
        raise NotAnExpression(
            f'"{x} {operator} {amount}%" has two readings: write {x}*(1 {operator} {amount}/100)'
            f" for {amount}% of {x}, or {x} {operator} {amount}/100"
        )

    def _unary(self) -> Node:
        self._descend()
        if operator := self._take("-", "+", "!", "~"):
            node = Node("prefix", operator, (self._unary(),))
        else:
            start = self._index
            node = self._primary()
            if self._tokens[self._index].kind == "name":
                node = self._with_suffix(node, start)
            elif self._take("!"):
                node = Node("factorial", None, (node,))
                if self._operator() == "!":
                    raise NotAnExpression('there is no double factorial "!!"; for two, write (n!)!')
            if self._operator() == "%" and self._is_percent_sign():
                node = self._percentage(node)
            if self._take("^", "**"):
                node = Node("power", None, (node, self._unary()))
        self._depth -= 1
        return node

    def _descend(self) -> None:
        check_depth(self._depth)
        self._depth += 1
        if self._depth == 50 and sys.getrecursionlimit() < _INTERPRETER_FRAMES:
            sys.setrecursionlimit(_FRAMES_PER_NESTING * MAX_NESTING)

    def _with_suffix(self, node: Node, start: int) -> Node:
        number, suffix = self._tokens[self._index - 1 : self._index + 1]
        if number.kind != "number" or suffix.spaced and suffix.text not in UNITS:
            return node
        if suffix.text in self._bound and not suffix.spaced:
            if start and (before := self._tokens[start - 1].text) in ("/", "^", "**", "%", "//"):
                both = number.text + suffix.text
                raise NotAnExpression(
                    f'"{before}{both}" has two readings: write {before}({both}),'
                    f" or {before}{number.text}*{suffix.text}"
                )
            return Node("chain", ("*",), (node, self._unary()))
        if is_c_suffix(number.text, suffix.text):
            self._index += 1
        elif suffix.text in SUFFIXES:
            self._index += 1
            return Node("chain", ("*",), (node, _number(SUFFIXES[suffix.text])))
        return node

    def _is_percent_sign(self) -> bool:
        """Not if an operand follows, but for a spaced sign after a % that touches its number."""
        before, sign, after = self._tokens[self._index - 1 : self._index + 2]
        if after.text in ("+", "-") and after.kind == "operator":
            is_spaced = after.spaced and self._tokens[self._index + 2].spaced
            return is_spaced and not sign.spaced and before.kind in ("number", "mixed", "value")
        if after.kind == "name" and after.text == "of":
            return True
        return self._operator(1) is not None and after.text not in _STARTS_OPERAND

    def _percentage(self, amount: Node) -> Node:
        self._index += 1
        node = Node("chain", ("/",), (amount, _number("100")))
        self._percentages[id(node)] = excerpt(amount.value) if amount.kind == "number" else "P"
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
            self._percentages.pop(id(inner), None)
            return inner
        token = self._tokens[self._index]
        if token.kind in ("operator", "end"):
            place = f'before "{token.text}"' if token.text else "at the end"
            if token.kind == "end" and [t.text for t in self._tokens[-3:-1]] == ["+", "+"]:
                place += "; to add one, write x += 1"
            raise NotAnExpression(f"missing number {place}")
        self._index += 1
        if token.kind == "name" and self._take("("):
            return self._call(token.text)
        if token.kind == "mixed":
            whole, top, bottom = map(_number, token.value)
            return Node("chain", ("+",), (whole, Node("chain", ("/",), (top, bottom))))
        if token.kind != "value":
            return Node(token.kind, token.text)
        return (
            Node("gap", token.value.place)
            if type(token.value) is Gap
            else Node("value", token.value)
        )

    def _call(self, name: str) -> Node:
        binds, counts, usage = _FORMS.get(name, ("", (), ""))
        body = 0
        if binds == _NAMED:
            if self._tokens[self._index].kind != "name" or self._operator(1) != "=":
                binds = ""  # perhaps the user's own proc
            else:
                binds, body = self._tokens[self._index].text, 2
                self._index += 2
        arguments: list[Node] = []
        while self._operator() != ")" if not arguments else self._take(","):
            token = self._tokens[self._index]
            if (
                arguments
                and token.kind == "number"
                and not token.spaced
                and re.match("0[0-9]", token.text)
            ):
                raise NotAnExpression(
                    f'the comma before "{excerpt(token.text)}" may part two arguments or may group'
                    " digits: write thousands as 1_000, or put a space after the comma"
                )
            if name == "cflimit":
                arguments.append(self._terms(binds))
                continue
            is_body = bool(binds) and len(arguments) == body
            self._bound += [binds] * is_body
            arguments.append(self.chain(0))
            del self._bound[len(self._bound) - is_body :]
        self.expect(")")
        if not binds:
            return Node("call", name, tuple(arguments))
        if len(arguments) not in counts:
            raise NotAnExpression(f"{name} is written {usage}")
        return Node("form", (name, binds), tuple(arguments))

    def _terms(self, index: str) -> Node:
        """[a0; a1, (b, c)]. Its value is how many terms come before the group that repeats."""
        if not self._take("["):
            raise NotAnExpression(
                "cflimit takes two lists in brackets, as in cflimit([1;(2)], [(k^2)])"
            )
        head: list[Node] = []
        group: list[Node] = []
        while not self._is_last_group():
            head.append(self.chain(0))
            if not self._take(",", ";"):
                break
        else:
            self._bound.append(index)
            while self._take("," if group else "("):
                group.append(self.chain(0))
            self._bound.pop()
            self.expect(")")
        self.expect("]")
        return Node("terms", len(head), (*head, *group))

    def _is_last_group(self) -> bool:
        if self._operator() != "(":
            return False
        ahead = depth = 1
        while depth and (operator := self._operator(ahead)) != "":
            ahead, depth = ahead + 1, depth + (operator == "(") - (operator == ")")
        return self._operator(ahead) == "]"


def form_usage(name: str) -> str | None:
    return _FORMS[name][2] if name in _FORMS else None
