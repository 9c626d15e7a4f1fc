"""The `calc` expressions that `ratio` and `tune` are given, as trees in their fields."""

from collections.abc import Collection
from itertools import pairwise

from ijuconsole import jobs
from ijuconsole.core.errors import IjuError, did_you_mean, excerpt
from ijuconsole.core.notation.literals import SUFFIXES, as_expression
from ijuconsole.core.notation.syntax import Node, parse_tokens
from ijuconsole.core.notation.tokens import Token, tokenize
from ijuconsole.core.notation.trees import expanded, free_names
from ijuconsole.host import Host
from ijuconsole.values import Value

from .operands import expression_text
from .scope import Scope, number_in


def tree_in(host: Host, word: Value, fields: Collection[str]) -> Node:
    """A field is written $name. Each other $variable and [command] is done now."""
    return parse_tokens(_tokens(host, word, fields))


def tree_with_names(host: Host, word: Value, fields: Collection[str]) -> Node:
    """A field may also be a bare name, and so may a variable or a function of the user's."""
    tokens = _tokens(host, word, fields)
    for number, name in pairwise(tokens):
        is_glued = number.kind == "number" and name.kind == "name" and not name.spaced
        if is_glued and name.text in fields and name.text in SUFFIXES:
            raise IjuError(
                f'"{number.text}{name.text}" has two readings, as {name.text} is a field: write'
                f" {number.text}*{name.text} or {number.text}*{SUFFIXES[name.text]}"
            )
    scope = Scope(host)
    tree = expanded(parse_tokens(tokens, fields), scope.definition)
    meanings = {name: Node("variable", name) for name in fields}
    for free in free_names(tree, frozenset(fields)):
        if (value := scope.variable(free)) is None:
            known = f"{did_you_mean(free, fields)}; the fields are {' '.join(fields)}"
            raise IjuError(f'unknown name "{excerpt(free)}"{known}')
        meanings[free] = Node("value", value)
    return _with_meanings(tree, meanings)


def _tokens(host: Host, word: Value, fields: Collection[str]) -> list[Token]:
    text = jobs.call(expression_text, word)
    if "$" not in text and "[" not in text:
        return tokenize(as_expression(text))
    tokens = tokenize(text, fields, host.substitution_at)
    return [
        each._replace(value=number_in(each.value)) if each.kind == "value" else each
        for each in tokens
    ]


def _with_meanings(tree: Node, meanings: dict[str, Node]) -> Node:
    if tree.kind == "name":
        return meanings.get(tree.value, tree)
    if tree.kind == "form":
        meanings = {name: each for name, each in meanings.items() if name != tree.value[1]}
    return tree._replace(operands=tuple(_with_meanings(each, meanings) for each in tree.operands))
