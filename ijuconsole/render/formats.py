"""A document in each of the five formats.

Text, Markdown and LaTeX are for reading, so they shorten long numbers and a long answer. CSV and
JSON are for programs, and hold every digit.
"""

import csv
import io
import json
import re
import textwrap
from collections.abc import Callable

from tabulate import tabulate

from . import markup
from .document import Cell, Document, Excerpt, Figure, Paragraph, Row, written
from .screen import page_width

_COLUMN_GAP = 2
_LONG_NUMBER = re.compile(r"[0-9]{61,}")
_LONGEST_ANSWER = 2000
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
    gap: list[Row] = [["..."] * len(table.headings)] if table.note else []
    return [[_brief(written(cell)) for cell in row] for row in (*table.head, *gap, *table.tail)]


def _alignments(table: Excerpt) -> list[str]:
    def is_number(cell: Cell) -> bool:
        return not isinstance(cell, str) or bool(_NUMERIC.fullmatch(markup.plain(cell)))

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

    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n\n".join(map(drawn, _panels(widths, room)))


def _panels(widths: list[int], room: int | None) -> list[list[int]]:
    """The columns in groups that fit a terminal, each led by the first, which names the rows."""
    panels = [[0]]
    for place, width in enumerate(widths[1:], 1):
        used = sum(widths[i] + _COLUMN_GAP for i in panels[-1])
        if room is not None and used + width > room and len(panels[-1]) > 1:
            panels.append([0])
        panels[-1].append(place)
    return panels


def _markdown_table(table: Excerpt) -> str:
    def cell(text: str) -> str:
        # A bar ends a cell even inside a code span.
        return re.sub(r"(?<!\\)\|", r"\|", markup.markdown(text))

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


def _as_markdown(document: Document) -> str:
    parts = [f"## {markup.markdown_code(document.command)}"]
    for block in document.blocks:
        if isinstance(block, Paragraph):
            parts.append(markup.markdown(_brief(block.text)))
        elif isinstance(block, Figure):
            parts.append("\n".join(f"    {line}".rstrip() for line in block.lines))
        else:
            parts += [f"**{markup.markdown(_brief(block.title))}**", _markdown_table(block)]
            parts += [block.note] if block.note else []
    return "\n\n".join([*parts, f"**Answer:** {markup.markdown_code(_brief_answer(document))}"])


def _as_latex(document: Document) -> str:
    tables = [block for block in document.blocks if isinstance(block, Excerpt)]
    # The page grows to hold the widest table.
    points = max([597, *(_latex_width(table) + 120 for table in tables)])
    parts = [
        "\\documentclass{article}\n\\usepackage{amsmath,longtable}\n"
        f"\\usepackage[paperwidth={points}pt,paperheight=845pt,margin=57pt]{{geometry}}\n"
        "\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1.5ex}\n"
        "\\setcounter{LTchunksize}{1000}\n"  # so that one run lines up a table's columns
        "\\begin{document}\n\\raggedright",
        f"\\section*{{{markup.latex_literal(document.command)}}}",
    ]
    for block in document.blocks:
        if isinstance(block, Paragraph):
            parts.append(markup.latex(_brief(block.text)))
        else:
            parts.append(_latex_figure(block) if isinstance(block, Figure) else _latex_table(block))
    answer = re.sub("[0-9]{40}", r"\g<0>\\allowbreak{}", _typewriter(_brief_answer(document)))
    return "\n\n".join([*parts, f"\\textbf{{Answer:}} {answer}", "\\end{document}"])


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


def _latex_table(table: Excerpt) -> str:
    def line(cells: list[str]) -> str:
        signed = [re.sub(r"^-(?=[0-9])", "−", cell) for cell in cells]
        return " & ".join(map(markup.latex, signed)) + r" \\"

    columns = "".join(alignment[0] for alignment in _alignments(table))
    lines = [
        f"\\textbf{{{markup.latex(_brief(table.title))}}}\\nopagebreak",
        f"\\begin{{longtable}}{{{columns}}}",
        f"\\hline\n{line(list(table.headings))}\n\\hline",
        *map(line, _grid(table)),
        "\\hline\n\\end{longtable}",
    ]
    return "\n".join([*lines, table.note] if table.note else lines)


def _exact_rows(rows: list[Row]) -> list[list[str]]:
    return [[markup.plain(written(cell)) for cell in row] for row in rows]


def _as_csv(document: Document) -> str:
    """The tables and the answer, with an empty row after each table. All rows are as wide."""
    rows: list[list[str]] = []
    for table in document.blocks:
        if isinstance(table, Excerpt):
            note: list[Row] = [[table.note]] if table.note else []
            rows += _exact_rows([table.headings, *table.head, *note, *table.tail, []])
    rows.append(["answer", document.answer])
    width = max(map(len, rows))
    output = io.StringIO()
    csv.writer(output, lineterminator="\n").writerows(
        [*map(markup.spreadsheet, row), *[""] * (width - len(row))] for row in rows
    )
    return output.getvalue().removesuffix("\n")


def _as_json(document: Document) -> str:
    """Every number is a string, since most readers of JSON would round a long one."""
    blocks = [_json_block(block) for block in document.blocks]
    whole = {"command": document.command, "working": blocks, "answer": document.answer}
    return json.dumps(whole, indent=2)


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
