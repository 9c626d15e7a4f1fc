"""The commands that are open at the end of an unfinished text, for completion and the toolbar."""

import re

_TOKEN = re.compile(r'\\[\s\S]?|[][{}";\n]|[ \t]+|[^][{}";\s\\]+|[\s\S]')
_CLOSERS = {"[": "]", "{": "}", '"': '"'}
_CHARACTERS_SCANNED = 10_000


class OpenCommand:
    def __init__(self, opener: str) -> None:
        self.opener = opener  # a bracket, a brace or a quote; empty at the top level
        self.words = [""]  # the last is the one being typed; what is nested in a word is left out


def open_commands(text: str) -> list[OpenCommand]:
    """Outermost first. What stands in braces is taken for a script."""
    stack = [OpenCommand("")]
    for token in _TOKEN.findall(text[-_CHARACTERS_SCANNED:]):
        command = stack[-1]
        if token == _CLOSERS.get(command.opener):
            stack.pop()
            stack[-1].words[-1] += token
        elif token == "[" or (token in _CLOSERS and _may_open(command, token)):
            command.words[-1] += token
            stack.append(OpenCommand(token))
        elif command.opener == '"':
            command.words[-1] += token
        elif token in ";\n":
            command.words = [""]
        elif not token.isspace() and token != "\\\n":
            command.words[-1] += token
        elif command.words[-1]:
            command.words.append("")
    return stack


def _may_open(command: OpenCommand, token: str) -> bool:
    if command.opener == "{" and token == "{":
        return True
    return command.opener != '"' and command.words[-1] in ("", "{*}")
