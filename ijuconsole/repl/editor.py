"""Reading a command on a capable terminal, with prompt_toolkit."""

import os
import sys
from collections.abc import Callable
from contextlib import ExitStack

from prompt_toolkit import PromptSession, print_formatted_text
from prompt_toolkit.auto_suggest import AutoSuggestFromHistory
from prompt_toolkit.filters import is_done
from prompt_toolkit.formatted_text import FormattedText, PygmentsTokens, StyleAndTextTuples
from prompt_toolkit.history import InMemoryHistory
from prompt_toolkit.input.typeahead import clear_typeahead
from prompt_toolkit.layout import ConditionalContainer, FormattedTextControl, HSplit, Window
from prompt_toolkit.layout.processors import HighlightMatchingBracketProcessor, TabsProcessor
from prompt_toolkit.lexers import PygmentsLexer
from prompt_toolkit.output import ColorDepth, create_output
from prompt_toolkit.styles import Style

from ..tcl.interp import Interp
from .completion import CommandCompleter
from .keys import bindings_for
from .lexer import IjuLexer
from .pasting import CONTINUATION, PROMPT

# The terminal's own sixteen colours, which suit a light background and a dark one.
_STYLE = Style.from_dict(
    {
        "prompt": "bold ansigreen",
        "prompt-continuation": "ansibrightblack",
        "auto-suggestion": "ansibrightblack",
        "matching-bracket.cursor": "bold underline fg:default bg:default",
        "matching-bracket.other": "bold reverse fg:default bg:default",
        "toolbar": "reverse",
        "usage": "bold",
        "pygments.comment": "italic ansibrightblack",
        "pygments.keyword": "bold ansimagenta",
        "pygments.name.function": "bold ansiblue",
        "pygments.name.attribute": "ansiyellow",
        "pygments.name.variable": "ansimagenta",
        "pygments.literal.number": "ansicyan",
        "pygments.literal.string": "ansigreen",
    }
)
# Without colour, a suggestion must still differ from what was typed.
_PLAIN_STYLE = Style([*_STYLE.style_rules, ("auto-suggestion", "italic underline")])
_MENU_LINES = 6


class Editor:
    def __init__(self, interp: Interp, entries: list[str]) -> None:
        self._completer = CommandCompleter(interp)
        self._advice = ""
        plain = bool(os.environ.get("NO_COLOR"))
        self._prompt: PromptSession[str] = PromptSession(
            [("class:prompt", PROMPT)],
            multiline=True,
            prompt_continuation=_continuation,
            history=InMemoryHistory(entries),
            enable_history_search=True,
            auto_suggest=AutoSuggestFromHistory(),
            completer=self._completer,
            complete_while_typing=False,
            reserve_space_for_menu=_MENU_LINES,
            lexer=PygmentsLexer(IjuLexer),
            input_processors=[
                HighlightMatchingBracketProcessor("[]{}()"),
                TabsProcessor(4, " ", " "),
            ],
            key_bindings=bindings_for(interp),
            enable_suspend=True,
            style=_PLAIN_STYLE if plain else _STYLE,
            include_default_pygments_style=False,
            color_depth=ColorDepth.MONOCHROME if plain else None,
            # Not the streams that `status` watches, which would take the prompt for a script's.
            output=create_output(sys.__stdout__ if sys.stdout.isatty() else sys.__stderr__),
        )
        self._add_toolbar(self._toolbar)
        clear_typeahead(self._prompt.input)

    def _add_toolbar(self, text: Callable[[], StyleAndTextTuples]) -> None:
        """prompt_toolkit's own toolbar hides on a terminal that will not report its cursor."""
        bar = Window(FormattedTextControl(text), height=1, style="class:toolbar")
        layout = self._prompt.layout
        layout.container = HSplit([layout.container, ConditionalContainer(bar, ~is_done)])
        self._prompt.app.renderer.cpr_not_supported_callback = None

    def _toolbar(self) -> StyleAndTextTuples:
        found = self._completer.usage(self._prompt.default_buffer.document.text_before_cursor)
        if found is None:
            return [("", f" {self._advice}")]
        return [("class:usage", f" {found[0]}"), ("", f"   {found[1]}")]

    def read(self, advice: str) -> str:
        """A complete command. Raises KeyboardInterrupt for Ctrl-C, and EOFError for Ctrl-D."""
        self._advice = advice
        _check_descriptors()
        return self._prompt.prompt(handle_sigint=False, set_exception_handler=False)

    def echo(self, command: str) -> None:
        """Display a command as if it were typed."""
        app = self._prompt.app
        print_formatted_text(
            FormattedText([("class:prompt", PROMPT)]),
            PygmentsTokens(list(IjuLexer().get_tokens(command))),
            sep="",
            end="",
            style=app.style,
            output=app.output,
            color_depth=app.color_depth,
            include_default_pygments_style=False,
        )


def _check_descriptors() -> None:
    """Raise OSError now, since asyncio prints tracebacks if it lacks the three for its loop."""
    with ExitStack() as held:
        for _ in range(3):
            held.callback(os.close, os.dup(0))


def _continuation(width: int, line: int, wraps: int) -> StyleAndTextTuples:
    """Nothing on a wrapped line, so that a long number can be copied from the screen."""
    return [] if wraps else [("class:prompt-continuation", CONTINUATION)]
