"""Recognizing the ways in which scripts hand a list from its variable to a command."""

from ..syntax.tree import Brackets, Call, Expression, Joined, Literal, Variable, literal_text


def _lone_call(word: Expression) -> Call | None:
    return word.commands[0] if type(word) is Brackets and len(word.commands) == 1 else None


def lets_go(word: Joined) -> bool:
    """Whether a word is like `$list[set list {}]`, which takes a value out of its variable."""
    call = _lone_call(word.parts[-1]) if len(word.parts) == 2 else None
    return call is not None and call.name in ("set", "unset")


def edit_of(name: str, word: Expression) -> Call | None:
    """The call in a word like `[command $name ...]`, if its other words leave `name` alone."""
    call = _lone_call(word)
    if call is None or len(call.words) < 2 or not _takes(name, call.words[1]):
        return None
    return call if all(_is_inert(name, each) for each in call.words[2:]) else None


def _takes(name: str, word: Expression) -> bool:
    if type(word) is Joined and len(word.parts) == 2 and (call := _lone_call(word.parts[1])):
        empties = list(map(literal_text, call.words)) == ["set", name, ""]
        return empties and _takes(name, word.parts[0])
    return type(word) is Variable and word.name == name and word.index is None


def _is_inert(name: str, word: Expression) -> bool:
    if type(word) is Joined:
        return all(_is_inert(name, part) for part in word.parts)
    if type(word) is Variable:
        return word.name != name and (word.index is None or _is_inert(name, word.index))
    return type(word) is Literal
