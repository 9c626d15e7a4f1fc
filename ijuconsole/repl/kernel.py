"""The Jupyter kernel: the console's top level, with results as a notebook shows them."""

import base64
import codecs
import html
import io
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, suppress
from typing import Any

from ipykernel.kernelbase import Kernel
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document

from .. import __version__
from ..core.errors import IjuError
from ..jobs import interrupts
from ..tcl.runtime.errors import Exit
from ..tcl.syntax.parser import is_complete
from ..values import Value
from . import display
from .completion import CommandCompleter
from .report import CONSOLE_NAME, report
from .session import Session

Reply = dict[str, Any]

_PICTURE_WIDTH = 760


class IjuKernel(Kernel):
    implementation = "ijuconsole"
    implementation_version = __version__
    banner = f"ijuconsole {__version__}. Type help for the commands, or demo for a tour."
    language_info = {
        "name": "tcl",
        "version": "8.6",
        "mimetype": "text/x-tcl",
        "file_extension": ".tcl",
    }

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)  # type: ignore[no-untyped-call]
        self._top_level = Session()
        self._top_level.display = self._display
        self._completer = CommandCompleter(self._top_level.interp)
        self._output = _Output(sys.stdout, sys.stderr)
        self._is_silent = False

    async def do_execute(  # type: ignore[override]
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: Any = None,
        allow_stdin: bool = False,
    ) -> Reply:
        self._is_silent, self._allow_stdin = silent, allow_stdin
        interrupts.install()  # ipykernel puts Python's own handler back for each request
        reply = interrupts.run(lambda: self._execute(code), allowed=False)
        if reply["status"] == "error":
            self._send("error", {key: reply[key] for key in ("ename", "evalue", "traceback")})
        return {"execution_count": self.execution_count, "user_expressions": {}, **reply}

    def _execute(self, code: str) -> Reply:
        if asked := re.fullmatch(r"\s*(?:\?([\w ]+)|([\w ]+)\?)\s*", code):
            code = f"help {asked[1] or asked[2]}"
        request = self.get_parent()  # type: ignore[no-untyped-call]
        try:
            with self._output.redirected(request, self._read_line):
                interrupts.run(lambda: self._run(code), allowed=True)
        except KeyboardInterrupt:
            return _failure("KeyboardInterrupt", "Interrupted. Your variables are kept.")
        except Exit:
            # A terminal client leaves. A notebook ignores this, so a script's exit loses nothing.
            return {"status": "ok", "payload": [{"source": "ask_exit", "keepkernel": False}]}
        except Exception as error:
            with redirect_stderr(io.StringIO()) as explanation:
                report(error, self._top_level.interp)
            return _failure("IjuError", explanation.getvalue())
        return {"status": "ok", "payload": []}

    def _run(self, code: str) -> None:
        self._top_level.run_entry(code, CONSOLE_NAME)
        self._top_level.close()

    def _read_line(self) -> str:
        if not self._allow_stdin:
            return ""
        self._output.flush()
        with suppress(EOFError):
            return f"{self.raw_input()}\n"  # type: ignore[no-untyped-call]
        return ""

    def _display(self, value: Value) -> None:
        if not self._is_silent and (data := _bundle(value)):
            sizes = {"image/png": {"width": _PICTURE_WIDTH}} if "image/png" in data else {}
            content = {"execution_count": self.execution_count, "data": data, "metadata": sizes}
            self._send("execute_result", content)

    def _send(self, kind: str, content: Reply) -> None:
        self._output.flush()
        self.send_response(self.iopub_socket, kind, content)  # type: ignore[no-untyped-call]

    async def do_complete(self, code: str, cursor_pos: int) -> Reply:
        offers = list(self._completer.get_completions(Document(code, cursor_pos), CompleteEvent()))
        start = cursor_pos + min((each.start_position for each in offers), default=0)
        if start == cursor_pos:  # a file's name is completed by its ending alone
            start -= len(re.split(r"[\s/\"{[$(]", code[:cursor_pos])[-1])
        matches = [code[start : cursor_pos + each.start_position] + each.text for each in offers]
        return {
            "status": "ok",
            "matches": matches,
            "cursor_start": start,
            "cursor_end": cursor_pos,
            "metadata": {},
        }

    async def do_inspect(
        self, code: str, cursor_pos: int, detail_level: int = 0, omit_sections: Any = ()
    ) -> Reply:
        page = self._completer.page(code, cursor_pos)
        data = {"text/plain": page} if page else {}
        return {"status": "ok", "found": bool(page), "data": data, "metadata": {}}

    async def do_is_complete(self, code: str) -> Reply:
        return (
            {"status": "complete"} if is_complete(code) else {"status": "incomplete", "indent": ""}
        )


def _failure(name: str, explanation: str) -> Reply:
    lines = explanation.splitlines()
    message = lines[0].removeprefix("error: ")
    return {"status": "error", "ename": name, "evalue": message, "traceback": lines}


def _bundle(value: Value) -> dict[str, str]:
    """A result in each of its forms, by media type."""
    view = display.view(value)
    if not view.text:
        return {}
    size = f"  {view.beside}" if display.HOW_TO_SEE_ALL in view.below else ""
    data = {"text/plain": "\n".join([view.text + size, *view.below])}
    if view.beside or view.below:
        notes = html.escape("\n".join([f"  {view.beside}", *view.below]))
        dimmed = f'<span style="opacity: 0.6">{notes}</span>'
        data["text/html"] = (
            f'<pre style="margin: 0; padding-left: 1ch">{html.escape(view.text)}{dimmed}</pre>'
        )
    if hasattr(value, "as_format"):
        if markdown := value.as_format("markdown"):
            data["text/markdown"] = markdown
        with suppress(IjuError):  # without matplotlib, the picture in characters will do
            if picture := value.as_format("png"):
                data["image/png"] = base64.b64encode(picture).decode()
    return data


class _Output:
    """Standard streams for a cell. Tcl's channels need bytes, and they flush every line.

    ipykernel's streams take only text, and would send a message at each flush. Left alone they send
    what has gathered five times a second, so a busy loop cannot flood the browser.
    """

    def __init__(self, *streams: Any) -> None:
        self._streams = streams
        self._latest: Any = None

    @contextmanager
    def redirected(self, request: Any, read_line: Callable[[], str]) -> Iterator[None]:
        saved = sys.stdin, sys.stdout, sys.stderr
        try:
            sys.stdin = io.TextIOWrapper(io.BufferedReader(_Keyboard(read_line)), "utf-8")
            sys.stdout, sys.stderr = (self._relay(each, request) for each in self._streams)
            yield
        finally:
            sys.stdin, sys.stdout, sys.stderr = saved
            self.flush()

    def _relay(self, stream: Any, request: Any) -> io.TextIOWrapper:
        def write(text: str) -> None:
            if self._latest is not stream:  # keep the two in order
                self.flush()
                self._latest = stream
            stream.write(text)

        stream.set_parent(request)
        return io.TextIOWrapper(_Screen(write), "utf-8", "replace", write_through=True)

    def flush(self) -> None:
        if self._latest is not None:
            self._latest.flush()


class _Screen(io.BytesIO):
    def __init__(self, write: Callable[[str], None]) -> None:
        self._write = write
        self._decode = codecs.getincrementaldecoder("utf-8")("replace").decode

    def write(self, data: Any) -> int:
        self._write(self._decode(bytes(data)))
        return len(data)


class _Keyboard(io.RawIOBase):
    def __init__(self, read_line: Callable[[], str]) -> None:
        self._read_line = read_line
        self._unread = b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        line = self._unread or self._read_line().encode(errors="replace")
        taken, self._unread = line[: len(buffer)], line[len(buffer) :]
        buffer[: len(taken)] = taken
        return len(taken)


if __name__ == "__main__":
    from ipykernel.kernelapp import IPKernelApp

    IPKernelApp.launch_instance(kernel_class=IjuKernel)
