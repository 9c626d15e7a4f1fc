"""A document in each of its formats.

Text, Markdown and LaTeX are for reading, so they shorten long numbers and a long answer. CSV and
JSON are for programs, and hold every digit.
"""

import json
import re
import textwrap
from collections.abc import Callable, Sequence

from tabulate import tabulate

from . import markup
from .document import Document, Excerpt, Figure, Paragraph
from .rows import csv_lines
from .screen import page_width

_COLUMN_GAP = 2
_LONG_NUMBER = re.compile(r"[0-9]{61,}")
_LONGEST_ANSWER = 2000
_ARTICLE_COLUMNS = 80  # small digits that fit across LaTeX's usual page
_NUMERIC = re.compile(r"[-+0-9/.e]*")


def _brief(text: str) -> str:
    """With each long run of digits cut to its two ends and its length."""
    return _LONG_NUMBER.sub(lambda n: f"{n[0][:8]}...{n[0][-8:]} ({len(n[0]):,} digits)", text)


def _brief_answer(document: Document) -> str:
    answer = document.answer or "(empty)"
    if len(answer) <= _LONGEST_ANSWER:
        return answer
    return (
        f"{answer[:200]} ... {answer[-40:]} (shortened from {len(answer):,} characters;"
        " the command alone gives them all)"
    )


def _grid(table: Excerpt) -> list[list[str]]:
    """The cells for reading, with a row of dots where rows are left out."""
    gap = [["..."] * len(table.headings)] if table.note else []
    return [[*map(_brief, row)] for row in (*table.head, *gap, *table.tail)]


def _alignments(table: Excerpt) -> list[str]:
    def is_number(cell: str) -> bool:
        return bool(_NUMERIC.fullmatch(markup.plain(cell)))

    columns = range(len(table.headings))
    return ["right" if all(is_number(row[i]) for row in table.head) else "left" for i in columns]


def _text_table(table: Excerpt, room: int | None) -> str:
    rows = [[*map(markup.plain, row)] for row in (table.headings, *_grid(table))]
    alignments = _alignments(table)

    def drawn(places: list[int]) -> str:
        # As an ordinary row, the headings do not widen their columns.
        cells = [[row[i] for i in places] for row in rows]
        sides = [alignments[i] for i in places]
        text = tabulate(cells, tablefmt="simple", disable_numparse=True, colalign=sides)
        rule, headings, *lines, _ = text.splitlines()
        return "\n".join(line.rstrip() for line in (headings, rule, *lines))

    return "\n\n".join(map(drawn, _panels(table, room)))


def _panels(table: Excerpt, room: int | None) -> list[list[int]]:
    """The columns in groups that fit the room, each led by the first, which names the rows."""
    columns = zip(table.headings, *_grid(table), strict=True)
    widths = [max(len(markup.plain(cell)) for cell in column) for column in columns]
    panels = [[0]]
    for place, width in enumerate(widths[1:], 1):
        used = sum(widths[i] + _COLUMN_GAP for i in panels[-1])
        if room is not None and used + width > room and len(panels[-1]) > 1:
            panels.append([0])
        panels[-1].append(place)
    return panels


def _markdown_table(table: Excerpt, convert: Callable[[str], str]) -> str:
    def cell(text: str) -> str:
        # A bar ends a cell even inside a code span.
        return re.sub(r"(?<!\\)\|", r"\|", convert(text))

    headings, *rows = ([*map(cell, row)] for row in (table.headings, *_grid(table)))
    alignments = _alignments(table) if rows else None
    return tabulate(rows, headings, "pipe", disable_numparse=True, colalign=alignments)


def _wrapped(text: str, room: int | None) -> str:
    # A formula stays on one line, so its spaces are hidden from the wrapping.
    glued = re.sub("`[^`]{1,60}`", lambda formula: formula[0].replace(" ", "\0"), _brief(text))
    lines = textwrap.fill(
        markup.plain(glued), page_width(room), break_long_words=False, break_on_hyphens=False
    )
    return lines.replace("\0", " ")


def _as_text(document: Document) -> str:
    parts = [document.command]
    for block in document.blocks:
        if isinstance(block, Paragraph):
            parts.append(_wrapped(block.text, document.columns))
        elif isinstance(block, Figure):
            parts.append("\n".join(f"    {line}".rstrip() for line in block.lines))
        else:
            title, note = (_wrapped(t or "", document.columns) for t in (block.title, block.note))
            parts.append(
                "\n".join(filter(None, [title, _text_table(block, document.columns), note]))
            )
    return "\n\n".join([*parts, f"Answer: {_brief_answer(document)}"])


def _as_markdown(document: Document, typeset: bool = False) -> str:
    """With `typeset`, the mathematics is TeX between dollars, as a notebook shows it."""
    prose = markup.notebook if typeset else markup.markdown
    parts = [f"{'####' if typeset else '##'} {markup.markdown_code(document.command)}"]
    for block in document.blocks:
        if isinstance(block, Paragraph):
            parts.append(prose(_brief(block.text)))
        elif isinstance(block, Excerpt):
            table = _markdown_table(block, markup.notebook_cell if typeset else prose)
            parts += [f"**{prose(_brief(block.title))}**", table, *filter(None, [block.note])]
        elif typeset and block.formula:
            parts.append(f"$${block.formula}$$")
        else:
            parts.append("\n".join(f"    {line}".rstrip() for line in block.lines))
    answer = _brief_answer(document)
    shown = (typeset and markup.stacked_fraction(answer)) or markup.markdown_code(answer)
    return "\n\n".join([*parts, f"**Answer:** {shown}"])


def _as_latex(document: Document) -> str:
    tables = [block for block in document.blocks if isinstance(block, Excerpt)]
    # The page grows to hold the widest table.
    points = max([597, *(_latex_width(table) + 120 for table in tables)])
    return (
        "\\documentclass{article}\n\\usepackage{amsmath,longtable}\n"
        f"\\usepackage[paperwidth={points}pt,paperheight=845pt,margin=57pt]{{geometry}}\n"
        f"\\begin{{document}}\n{_latex_body(document, None)}\n\\end{{document}}"
    )


def _as_latex_fragment(document: Document) -> str:
    """The page is not ours to widen, so a wide table is set in parts."""
    return f"% Needs the packages amsmath and longtable.\n{_latex_body(document, _ARTICLE_COLUMNS)}"


def _latex_body(document: Document, room: int | None) -> str:
    parts = [
        "\\begingroup\\raggedright\\setlength{\\parskip}{1.5ex}\n"
        "\\setcounter{LTchunksize}{1000}",  # so that one run lines up a table's columns
        f"\\section*{{{markup.latex_literal(document.command)}}}",
    ]
    for block in document.blocks:
        if isinstance(block, Paragraph):
            parts.append(markup.latex(_brief(block.text)))
        elif isinstance(block, Figure):
            parts.append(_latex_figure(block))
        else:
            table = _latex_table(block, room)
            parts.append(f"{{\\footnotesize\\tabcolsep=4pt\n{table}\n\\par}}" if room else table)
    answer = re.sub("[0-9]{40}|,", r"\g<0>\\allowbreak{}", _typewriter(_brief_answer(document)))
    return "\n\n".join([*parts, f"\\textbf{{Answer:}} {answer}", "\\endgroup"])


def _typewriter(text: str) -> str:
    return f"\\texttt{{{markup.latex_literal(text)}}}"


def _latex_width(table: Excerpt) -> int:
    columns = zip(table.headings, *_grid(table), strict=True)
    return min(5000, sum(12 + 5 * max(map(len, column)) for column in columns))


def _latex_figure(figure: Figure) -> str:
    if figure.formula:
        return f"\\[ {figure.formula} \\]"
    lines = "\\\\\n".join(_typewriter(line).replace(" ", "~") for line in figure.lines)
    return f"\\begin{{quote}}\n{lines}\n\\end{{quote}}"


def _latex_table(table: Excerpt, room: int | None) -> str:
    def line(cells: Sequence[str], places: list[int]) -> str:
        signed = [re.sub(r"^-(?=[0-9])", "−", cells[i]) for i in places]
        return " & ".join(map(markup.latex, signed)) + r" \\"

    alignments = _alignments(table)
    lines = [f"\\textbf{{{markup.latex(_brief(table.title))}}}\\nopagebreak"]
    for places in _panels(table, room):
        lines += [
            f"\\begin{{longtable}}{{{''.join(alignments[i][0] for i in places)}}}",
            f"\\hline\n{line(table.headings, places)}\n\\hline",
            *(line(row, places) for row in _grid(table)),
            "\\hline\n\\end{longtable}",
        ]
    return "\n".join([*lines, table.note] if table.note else lines)


def _exact_rows(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    return [[*map(markup.plain, row)] for row in rows]


def _as_csv(document: Document) -> str:
    """The tables and the answer, with an empty row after each table. All rows are as wide."""
    rows: list[list[str]] = []
    for table in document.blocks:
        if isinstance(table, Excerpt):
            note = [[table.note]] if table.note else []
            rows += _exact_rows([table.headings, *table.head, *note, *table.tail, []])
    rows.append(["answer", document.answer])
    width = max(map(len, rows))
    return "\n".join(csv_lines(row + [""] * (width - len(row)) for row in rows))


def _as_json(document: Document, indent: int | None = 2) -> str:
    """Every number is a string, since most readers of JSON would round a long one."""
    blocks = [_json_block(block) for block in document.blocks]
    whole = {"command": document.command, "working": blocks, "answer": document.answer}
    return json.dumps(whole | {"data": document.data}, indent=indent)


def _json_block(block: Paragraph | Figure | Excerpt) -> dict[str, object]:
    if isinstance(block, Paragraph):
        return {"type": "text", "text": markup.plain(block.text)}
    if isinstance(block, Figure):
        return {"type": "figure", "lines": list(block.lines)}
    return {
        "type": "table",
        "title": markup.plain(block.title),
        "columns": [markup.plain(heading) for heading in block.headings],
        "rows": _exact_rows(block.head + block.tail),
        "shortened": block.note and {"after": len(block.head), "note": block.note},
    }


WRITERS: dict[str, Callable[[Document], str]] = {
    "text": _as_text,
    "markdown": _as_markdown,
    "latex": _as_latex,
    "csv": _as_csv,
    "json": _as_json,
}
# The forms that no -format names.
VARIANTS: dict[str, Callable[[Document], str]] = {
    "latex fragment": _as_latex_fragment,
    "json line": lambda document: _as_json(document, None),
    "notebook": lambda document: _as_markdown(document, typeset=True),
}
