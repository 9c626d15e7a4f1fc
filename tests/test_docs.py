"""Every example in the README, the manual and the help is run, and shows what the user sees."""

import doctest
import io
import os
import re
import shlex
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest
from transcript import cases_of

from ijuconsole import registry
from ijuconsole.core.errors import IjuError
from ijuconsole.repl import display
from ijuconsole.repl.report import CONSOLE_NAME, report
from ijuconsole.repl.session import Session
from ijuconsole.values import to_text

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def pages_with(language):
    # The reference repeats the help, whose examples are run one verb at a time.
    pages = [page for page in PAGES if blocks(page, language) and page.stem != "reference"]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def shown_for(session, command):
    """What the prompt shows: without the dim notes and an error's further lines, and with them."""
    screen = io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True)
    results = []

    def show(value):
        if text := to_text(value):
            session.interp.write(text + "\n")
            results.append(value)

    def so_far():
        session.close()
        return screen.buffer.getvalue().decode().rstrip()

    session.display = show
    with redirect_stdout(screen), redirect_stderr(screen):
        try:
            session.run_entry(command, CONSOLE_NAME)
        except IjuError as error:
            brief = f"{so_far()}\nerror: {error}".lstrip("\n")
            report(error, session.interp)
            return brief, so_far()
        _, beside, below = display.view(results[-1] if results else "")
        return so_far(), "\n".join([f"{so_far()}  {beside}".rstrip(), *below])


def check(cases):
    session = Session()
    shown = [(command, expected, shown_for(session, command)) for command, expected in cases]
    wrong = [
        f"% {command}\n{forms[0]}\n--- but the example has:\n{expected}"
        for command, expected, forms in shown
        if expected not in forms
    ]
    assert not wrong, "\n\n".join(wrong)


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"):
        monkeypatch.setenv(name, str(tmp_path))


@pytest.mark.parametrize("verb", list(registry.all_verbs()), ids=lambda verb: verb.name)
def test_help_examples(verb):
    assert verb.examples
    check(verb.examples)


@pages_with("tcl")
def test_console_examples(page):
    check([case for block in blocks(page, "tcl") for case in cases_of(block, False)])


@pages_with("console")
def test_shell_examples(page, tmp_path):
    (tmp_path / "scripts").mkdir()
    for name in ("examples", "demos"):
        (tmp_path / "scripts" / name).symlink_to(ROOT / "scripts" / name)
    for name in ("iju", "ijuconsole", "scripts/run"):
        launcher = tmp_path / name
        launcher.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m ijuconsole "$@"\n')
        launcher.chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
    for block in blocks(page, "console"):
        for command, expected in cases_of(re.sub(r"(?m)^\$ ", "\0", block), False, prompt="\0"):
            done = subprocess.run(
                command, shell=True, env=environment, text=True, input="", capture_output=True
            )
            assert (done.stdout + done.stderr).rstrip() == expected, command


@pages_with("pycon")
def test_python_examples(page):
    text = "\n".join(blocks(page, "pycon"))
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    runner.run(doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0))
    assert runner.tries > 0 and runner.failures == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    def leads_somewhere(link):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        return target.exists() and (not anchor or anchor in anchors_of(target))

    prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text("utf-8"))
    links = re.findall(r"\]\(([^):]+)\)", prose)
    assert [link for link in links if not leads_somewhere(link)] == []


def test_the_verb_of_the_architecture_page_works(monkeypatch):
    from ijuconsole.commands import integers

    arbint = registry.find("arbint")
    monkeypatch.setattr(registry, "_verbs", dict(registry._verbs))
    monkeypatch.setattr(arbint, "verbs", dict(arbint.verbs))
    [code] = blocks(ROOT / "docs" / "architecture.md", "python")
    exec(code, dict(vars(integers)))
    check([*registry.find("intlucas").examples, ("arbint intlucas 10 -pair", "123 199")])
