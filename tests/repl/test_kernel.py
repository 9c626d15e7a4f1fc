"""The Jupyter kernel, through a real client."""

import base64
import time
from pathlib import Path

import nbformat
import pytest
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

from ijuconsole.repl import kernel_spec

NOTEBOOK = Path(__file__).parents[2] / "docs" / "euclid-to-pell.ipynb"
PATIENCE = 60


@pytest.fixture(scope="module", autouse=True)
def installed(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for name in ("JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
            patch.setenv(name, str(tmp_path_factory.mktemp("jupyter")))
        kernel_spec.install()
        yield


@pytest.fixture(scope="module")
def kernel(installed):
    manager, client = start_new_kernel(kernel_name="ijuconsole")
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


@pytest.fixture
def cell(kernel):
    """Run a cell, and return its outputs as pairs of a kind and a text."""

    def run(code, on_output=lambda: None, **options):
        outputs = []

        def take(message):
            kind, content = message["msg_type"], message["content"]
            if kind == "stream":
                outputs.append((content["name"], content["text"]))
                on_output()
            elif kind == "execute_result":
                outputs.append(("result", content["data"]["text/plain"]))
            elif kind == "error":
                outputs.append(("error", "\n".join(content["traceback"])))

        options = {"allow_stdin": False, "stop_on_error": False, "timeout": PATIENCE} | options
        kernel[1].execute_interactive(code, output_hook=take, **options)
        return outputs

    return run


def test_the_class_notebook_runs_with_typeset_workings_and_a_picture():
    book = NotebookClient(nbformat.read(NOTEBOOK, 4), timeout=PATIENCE).execute()
    shown = {c.source: c.outputs[0].get("data") for c in book.cells if c.cell_type == "code"}
    assert shown["1/3 + 1/6"]["text/plain"] == "1/2" and "0.5" in shown["1/3 + 1/6"]["text/html"]
    assert r"| $\dfrac{2+\sqrt{7}}{3}$ " in shown["explain cf expand sqrt(7)"]["text/markdown"]
    assert r"$$2 + \cfrac{1}{3" in shown["explain cf value {2 3 7}"]["text/markdown"]
    assert base64.b64decode(shown["plot convergence pi 12"]["image/png"]).startswith(b"\x89PNG")


def test_output_comes_in_order(cell):
    assert cell("puts é; puts stderr b; intfac 3; puts c; $_ + 1") == [
        *[("stdout", "é\n"), ("stderr", "b\n"), ("result", "6")],
        *[("stdout", "c\n"), ("result", "7")],
    ]


def test_a_busy_loop_sends_few_messages_and_a_long_result_is_shortened(cell):
    outputs = cell("for {set i 0} {$i < 5000} {incr i} {puts $i}")
    assert "".join(text for _, text in outputs).split() == [*map(str, range(5000))]
    assert len(outputs) < 500
    assert "35,660 digits" in cell("10000!")[0][1]


def test_an_error_has_its_hint_and_exit_loses_nothing(cell):
    assert 'did you mean "intfac"' in cell("set a 5; intfak 3")[0][1]
    assert cell("exit") == [] and cell("$a") == [("result", "5")]


@pytest.mark.parametrize("work", ["while 1 {}", "intfactor 2^1277-1"], ids=["loop", "worker"])
def test_an_interrupt_keeps_the_variables(kernel, cell, work):
    def interrupt():
        time.sleep(0.5)
        kernel[0].interrupt_kernel()

    outputs = cell(f"set kept 41; puts started; {work}", on_output=interrupt)
    assert outputs == [("stdout", "started\n"), ("error", "Interrupted. Your variables are kept.")]
    assert cell("incr kept") == [("result", "42")]


def test_gets_asks_the_user(kernel, cell):
    def answer(request):
        kernel[1].input("yes")

    assert cell("gets stdin", allow_stdin=True, stdin_hook=answer) == [("result", "yes")]
    assert cell("gets stdin line") == [("result", "-1")]


@pytest.mark.parametrize(
    ("code", "completed"),
    [("cf pel", "cf pell"), ("puts [intxg", "puts [intxgcd"), ("2*catal", "2*catalan")],
)
def test_completion(kernel, code, completed):
    reply = kernel[1].complete(code, reply=True, timeout=PATIENCE)["content"]
    assert [code[: reply["cursor_start"]] + each for each in reply["matches"]] == [completed]


@pytest.mark.parametrize(
    ("code", "start"),
    [("cf pe|ll 61", "cf pell D"), ("puts [intgcd 4 |]", "intgcd A B"), ("lsor|t", "lsort ?")]
    + [("2*sqrt(|", "The functions"), ("c|f pell", "cf VERB")],
)
def test_help_at_the_cursor(kernel, code, start):
    reply = kernel[1].inspect(code.replace("|", ""), code.index("|"), reply=True, timeout=PATIENCE)
    assert reply["content"]["data"]["text/plain"].startswith(start)
