"""The grammar of `expr`, with tclsh's messages for what does not fit it."""

import re
from functools import lru_cache

from ...core.errors import IjuError
from ..text.convert import parse_boolean_word, parse_number
from .parser import ParseError, Parser
from .tree import Expression, Function, Literal, Operation

_LEVELS = (
    "||",
    "&&",
    "|",
    "^",
    "&",
    "== != eq ne in ni",
    "< > <= >=",
    "<< >>",
    "+ -",
    "* / %",
    "**",
)
_PRECEDENCE = {name: rank for rank, names in enumerate(_LEVELS) for name in names.split()}
_UNARY = ("-", "+", "!", "~")

_SPACE = r"(?:[ \t-\r]++|\\\n)*+"
_WORD_OPERATOR = r"(?:eq|ne|in|ni)(?![A-Za-z])"
_TOKEN = re.compile(
    rf"""{_SPACE} (?:
         (?P<symbol> \*\* | << | >> | [<>=!]= | && | \|\| | [-+*/%<>&|^!~?:(),] | {_WORD_OPERATOR} )
       | (?P<number> (?> 0[xX][0-9a-fA-F]+ | 0[bB][01]+ | 0[oO][0-7]+ | [0-9]+(?:[eE][0-9]+)? )
                     (?! \. | (?!{_WORD_OPERATOR})[A-Za-z0-9_] )
                   | [0-9]+[eE][0-9]+(?=\.)
                   | (?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)? | [0-9]+[eE][-+][0-9]+ )
       | (?P<word> [A-Za-z0-9][A-Za-z0-9_]* )
       | (?P<substitution> ["{{\[$] )
       | (?P<end> \Z )
       | (?P<stray> . ) )""",
    re.VERBOSE,
)
_CONTEXT = 25  # the characters quoted on either side of a fault


class _ExpressionParser(Parser):
    """Precedence climbing. `_kind` and `_token` are the next token, which begins at `position`."""

    def parse(self) -> Expression:
        self._scan()
        if self._kind == "end":
            raise self._fault("empty expression", "EMPTY")
        tree = self._conditional()
        if self._kind != "end":
            raise self._surprise()
        return tree

    def _scan(self) -> None:
        match = _TOKEN.match(self.text, self.position)
        assert match is not None and match.lastgroup
        self._kind = kind = match.lastgroup
        self._token, self.position = match[kind], match.start(kind)
        if kind == "stray" or (self._token == "$" and not self.at_variable()):
            if self._token == "=":
                raise self._fault('incomplete operator "="', "PARTOP")
            raise self._fault(f'invalid character "{self._token}"', "BADCHAR")
        if kind == "word":
            self._classify_word(match.end())

    def _classify_word(self, end: int) -> None:
        word = self._token
        if parse_number(word) is not None:
            self._kind = "number"
        elif (following := _TOKEN.match(self.text, end)) and following["symbol"] == "(":
            self._kind = "function"
        elif parse_boolean_word(word) is None:
            word = _cut(word)
            advice = f';\nshould be "${word}" or "{{{word}}}" or "{word}(...)" or ...'
            raise self._fault(f'invalid bareword "{word}"', "BAREWORD", advice)

    def _advance(self) -> str:
        token = self._token
        self.position += len(token)
        self._scan()
        return token

    def _conditional(self) -> Expression:
        condition = self._binary(0)
        if self._token != "?":
            return condition
        self._advance()
        self.descend()
        chosen = self._conditional()
        if self._token != ":":
            if self._token in ("", ")", ","):
                raise self._missing('operator ":"')
            raise self._surprise()
        self._advance()
        tree = Operation("?", condition, chosen, self._conditional())
        self.ascend()
        return tree

    def _binary(self, lowest: int) -> Expression:
        left = self._operand()
        while (rank := _PRECEDENCE.get(self._token, -1)) >= lowest:
            operator = self._advance()
            left = Operation(operator, left, self._binary(rank if operator == "**" else rank + 1))
        return left

    def _operand(self) -> Expression:
        if self._token in _UNARY:
            return Operation(self._advance(), self._operand())
        if self._token == "(":
            return self._parenthesized()
        if self._kind in ("number", "word"):
            return Literal(self._advance())
        if self._kind == "function":
            return Function(self._advance(), self._arguments())
        if self._kind == "substitution":
            return self._substituted()
        if self._token == ")" and not self.text[: self.position].strip():
            raise self._surprise()
        raise self._missing("operand")

    def _open(self) -> None:
        self.descend()
        self._advance()
        if self._kind == "end":
            raise self._surprise()

    def _close(self) -> None:
        if self._token != ")":
            raise self._surprise()
        self.ascend()
        self._advance()

    def _parenthesized(self) -> Expression:
        self._open()
        if self._token == ")":
            self._token = ""
            raise self._fault("empty subexpression at _@_", "EMPTY")
        tree = self._conditional()
        self._close()
        return tree

    def _arguments(self) -> list[Expression]:
        self._open()
        arguments: list[Expression] = []
        while arguments or self._token != ")":
            if self._token in ("", ")") or (self._token == "," and not arguments):
                raise self._missing("function argument")
            arguments.append(self._conditional())
            if self._token != ",":
                break
            self._advance()
        self._close()
        return arguments

    def _substituted(self) -> Expression:
        start = self.position
        try:
            word = {'"': self.quoted, "{": self.braced}.get(self._token, self.substitution)()
        except ParseError as error:
            self.position = start
            raise self._fault(str(error), "UNBALANCED") from None
        self._scan()
        return word

    def _surprise(self) -> IjuError:
        """The error for a token that cannot follow an operand here."""
        if self._token in ("", ")"):
            return self._fault(
                f"unbalanced {'close' if self._token else 'open'} paren", "UNBALANCED"
            )
        if self._token == ",":
            return self._fault('unexpected "," outside function argument list', "SURPRISE")
        if self._token == ":":
            return self._fault('unexpected operator ":" without preceding "?"', "SURPRISE")
        return self._missing("operator")

    def _missing(self, what: str) -> IjuError:
        self._token = ""
        return self._fault(f"missing {what} at _@_", "MISSING")

    def _fault(self, problem: str, kind: str, advice: str = "") -> IjuError:
        before = self.text[: self.position]
        if len(before) >= _CONTEXT:
            before = "..." + before[3 - _CONTEXT :]
        token = "_@_" if problem.endswith("_@_") else _cut(self._token)
        after = _cut(self.text[self.position + len(self._token) :])
        message = f'{problem}\nin expression "{before}{token}{after}"{advice}'
        return IjuError(message, ("TCL", "PARSE", "EXPR", kind))


def _cut(text: str) -> str:
    return text if len(text) < _CONTEXT else text[: _CONTEXT - 3] + "..."


@lru_cache(maxsize=1024)
def parse_expression(text: str) -> Expression:
    return _ExpressionParser(text).parse()
