"""The keys that differ from prompt_toolkit's own: Enter, Tab, a closing brace and pasting."""

import re

from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import has_focus
from prompt_toolkit.key_binding import (
    KeyBindings,
    KeyBindingsBase,
    KeyPressEvent,
    merge_key_bindings,
)
from prompt_toolkit.keys import Keys

from ..tcl.interp import Interp
from ..tcl.syntax.parser import is_complete
from .lexer import CONTROL_WORDS
from .pasting import clean_paste

_INDENT = "    "
_editing = has_focus(DEFAULT_BUFFER)
_bindings = KeyBindings()


@_bindings.add("enter", filter=_editing)
def _run_or_continue(event: KeyPressEvent) -> None:
    """An open menu makes no difference: what stands on the line is what runs."""
    buffer = event.current_buffer
    buffer.complete_state = None
    if is_complete(buffer.text + "\n"):
        buffer.validate_and_handle()
    else:
        _new_line(event)


@_bindings.add("escape", "enter", filter=_editing)
def _new_line(event: KeyPressEvent) -> None:
    buffer = event.current_buffer
    line = buffer.document.current_line_before_cursor
    margin = ""
    if _is_typing_a_body(event):
        margin = line[: len(line) - len(line.lstrip())] + _INDENT * line.endswith("{")
    buffer.insert_text("\n" + margin)


@_bindings.add("}", filter=_editing)
def _close_brace(event: KeyPressEvent) -> None:
    buffer = event.current_buffer
    line = buffer.document.current_line_before_cursor
    if line.isspace() and line.endswith(_INDENT) and _is_typing_a_body(event):
        buffer.delete_before_cursor(len(_INDENT))
    buffer.insert_text("}")


def _is_typing_a_body(event: KeyPressEvent) -> bool:
    """Only scripts are indented, and only by hand: spaces would change a string or a paste."""
    text = event.current_buffer.text
    in_quotes = len(re.findall(r'(?<!\\)"', text)) % 2 == 1
    return text.partition(" ")[0] in CONTROL_WORDS and not in_quotes and not _is_pasting(event)


def _is_pasting(event: KeyPressEvent) -> bool:
    """A terminal that does not mark a paste sends all its keys at once.

    Its report of the cursor's place may wait among them, and is no key.
    """
    return any(press.key != Keys.CPRResponse for press in event.app.key_processor.input_queue)


@_bindings.add("tab", filter=_editing)
def _complete(event: KeyPressEvent) -> None:
    buffer = event.current_buffer
    document = buffer.document
    if buffer.complete_state:
        buffer.complete_next()
    elif document.cursor_position_row > 0 and not document.current_line_before_cursor.strip():
        buffer.insert_text("\t" if _is_pasting(event) else _INDENT)
    elif _is_pasting(event) and document.char_before_cursor.strip() == "":
        buffer.insert_text("\t")
    else:
        _offer_completions(buffer)


def _offer_completions(buffer: Buffer) -> None:
    """A sole completion goes in at once, ahead of any keys that are already typed."""
    request = CompleteEvent(completion_requested=True)
    found = list(buffer.completer.get_completions(buffer.document, request))
    if len(found) == 1:
        buffer.apply_completion(found[0])
    elif found:
        buffer.start_completion(insert_common_part=True)


def bindings_for(interp: Interp) -> KeyBindingsBase:
    pasting = KeyBindings()

    @pasting.add(Keys.BracketedPaste, filter=_editing)
    def _paste(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        text = event.data.replace("\r\n", "\n").replace("\r", "\n")
        buffer.insert_text(text if buffer.text.strip() else clean_paste(text, interp.has_command))

    return merge_key_bindings([_bindings, pasting])
