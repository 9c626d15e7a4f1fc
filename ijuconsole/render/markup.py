"""A document's text, made safe for LaTeX, Markdown and spreadsheets."""

import re
from collections.abc import Callable

_MATHEMATICS = re.compile(r"`([^`]+)`")
_LATEX_TEXT = {
    **{char: "\\" + char for char in "#$%&_{}"},
    **{char: f"{{{char}}}" for char in "[]*`'"},
    **{char: f"${char}$" for char in "<>|"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "−": "$-$",
    "×": r"$\times$",
    "÷": r"$\div$",
    "±": r"$\pm$",
    "π": r"$\pi$",
    "√": r"$\surd$",
    "…": r"\ldots{}",
}
_LATEX_SYMBOLS = {
    "<=": r"\le ",
    ">=": r"\ge ",
    "+/-": r"\pm ",
    "...": r"\ldots ",
    "*": r"\cdot ",
    "pi": r"\pi ",
    "mod": r"\bmod ",
    "infinity": r"\infty ",
}
_MATH_TOKEN = re.compile(
    r"sqrt\((?P<radicand>[0-9]+)\)"
    r"|(?P<script>[_^])(?:\((?P<group>[-+a-zA-Z0-9]+)\)|(?P<atom>[0-9]+|[a-zA-Z]))(?![_^])"
    r"|(?P<symbol><=|>=|\+/-|\.\.\.|\*|\b(?:pi|mod|infinity)\b)"
    r"|(?P<word>[a-zA-Z]{3,})"
    r"|(?P<plain>[-+/=<>()\[\]|,;:.!a-zA-Z0-9 ])"
    r"|.",
    re.DOTALL,
)
_PLAIN_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


def _convert(text: str, prose: Callable[[str], str], mathematics: Callable[[str], str]) -> str:
    pieces = _MATHEMATICS.split(text)
    return "".join(mathematics(each) if i % 2 else prose(each) for i, each in enumerate(pieces))


def plain(text: str) -> str:
    """Without the marks around its mathematics."""
    return _convert(text, str, str)


def latex(text: str) -> str:
    return _convert(text, latex_literal, lambda formula: f"${_latex_formula(formula)}$")


def latex_literal(text: str) -> str:
    """Text in which no character is special. One that pdflatex cannot set becomes its code."""

    def escape(char: str) -> str:
        if char.isspace():
            return " "
        return _LATEX_TEXT.get(char) or (char if " " < char <= "~" else f"U+{ord(char):04X}")

    return re.sub("-(?=-)", "-{}", "".join(map(escape, text)))


def _latex_formula(formula: str) -> str:
    def convert(token: re.Match[str]) -> str:
        if token["radicand"]:
            return rf"\sqrt{{{token['radicand']}}}"
        if token["script"]:
            return f"{token['script']}{{{token['group'] or token['atom']}}}"
        if token["word"]:
            return rf"\mathrm{{{token['word']}}}"
        if token["symbol"]:
            return _LATEX_SYMBOLS[token["symbol"]]
        return token["plain"] or rf"\mbox{{{latex_literal(token[0])}}}"

    return _MATH_TOKEN.sub(convert, formula)


def markdown(text: str) -> str:
    return _convert(text, _markdown_literal, markdown_code)


def _markdown_literal(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|#$&~]", r"\\\g<0>", " ".join(text.splitlines()))


def markdown_code(text: str) -> str:
    """A code span, fenced by more backticks than any run within it."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    padding = " " if "`" in text else ""
    return f"{fence}{padding}{' '.join(text.splitlines())}{padding}{fence}"


def spreadsheet(text: str) -> str:
    """With an apostrophe before whatever a spreadsheet would take for a formula."""
    is_formula = text.lstrip().startswith(tuple("=+-@")) and not _PLAIN_NUMBER.fullmatch(text)
    return "'" + text if is_formula else text
