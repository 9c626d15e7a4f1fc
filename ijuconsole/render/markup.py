"""A document's text, made safe for LaTeX, Markdown and notebooks."""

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
    r"|(?P<script>[_^])(?:\((?P<group>[-+a-zA-Z0-9]+)\)|(?P<atom>[0-9]+|[a-zA-Z]))(?!_|(?P=script))"
    r"|(?P<symbol><=|>=|\+/-|\.\.\.|\*|\b(?:pi|mod|infinity)\b)"
    r"|(?P<word>[a-zA-Z]{3,})"
    r"|(?P<plain>[-+/=<>()\[\]|,;:.!a-zA-Z0-9 ])"
    r"|.",
    re.DOTALL,
)
_OPERAND = r"sqrt\([0-9]+\)|\((?:[^()]|\([^()]*\))+\)|[0-9]+|[a-zA-Z](?:_[a-z0-9])?"
# What stands beside a quotient must bind less tightly than its slash.
_QUOTIENT = re.compile(rf"(?<![\w.^/)])({_OPERAND})/({_OPERAND})(?![\w^!(]|\.[0-9])")
_LONE_FRACTION = re.compile(r"-?[0-9]{1,60}/[0-9]{1,60}|\(?[-+*0-9]*sqrt\([0-9]+\)\)?(/[0-9]+)?")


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


def notebook(text: str) -> str:
    """Markdown whose mathematics is TeX between dollars, with its fractions stacked."""
    return _convert(text, _markdown_literal, lambda formula: f"${_stacked(formula, 'frac')}$")


def notebook_cell(text: str) -> str:
    return stacked_fraction(plain(text)) or notebook(text)


def stacked_fraction(text: str) -> str | None:
    """A lone fraction or surd at full size, for a notebook; None for any other text."""
    return f"${_stacked(text, 'dfrac')}$" if _LONE_FRACTION.fullmatch(text) else None


def _stacked(formula: str, command: str) -> str:
    def side(operand: str) -> str:
        return _stacked(operand[1:-1] if operand[0] == "(" else operand, "frac")

    def inline(piece: str) -> str:
        # Markdown would take these for the end of a cell or for a tag.
        signs = {"|": r"\vert ", "<": r"\lt ", ">": r"\gt ", "$": ""}
        return _latex_formula(piece).translate(str.maketrans(signs))

    first, *rest = _QUOTIENT.split(formula)
    pieces = [inline(first)]
    for top, bottom, following in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        pieces += f"\\{command}{{{side(top)}}}{{{side(bottom)}}}", inline(following)
    return "".join(pieces).strip()
