"""Addition and multiplication as they are done on paper."""

from collections.abc import Iterable, Iterator

from gmpy2 import mpz

from ijuconsole.core import digitwise
from ijuconsole.render.document import Block, Figure, Paragraph, Row, Table

# Longer numbers are not set out in columns.
_WIDEST_FIGURE = 10**36


def addition(answer: mpz, a: mpz, b: mpz) -> Iterator[Block]:
    if a < 0 < b or b < 0 < a:
        yield from _subtraction(answer, *sorted((abs(a), abs(b)), reverse=True))
        return
    if answer < 0:
        yield Paragraph("Neither number is positive, so add their magnitudes and negate the sum.")
    yield Paragraph(
        "Work from the right. In each column, add the two digits and the carry. Write the last"
        " digit of that sum, and carry the rest to the next column. A last carry leads the answer."
    )
    if abs(answer) < _WIDEST_FIGURE:
        carries = [column.carry_out for column in digitwise.add(a, b)]
        lines = [_marks("carry", carries), ("", abs(a)), ("+", abs(b)), None, ("", abs(answer))]
        yield _in_columns(lines)
    headings = ("place", "top", "bottom", "carry in", "sum", "write", "carry out")
    rows = ((_place(i), *column) for i, column in enumerate(digitwise.add(a, b)))
    yield Table("The columns, from the right", headings, rows, keep_end=True)


def _subtraction(answer: mpz, larger: mpz, smaller: mpz) -> Iterator[Block]:
    yield Paragraph(
        "The signs differ, so take the smaller magnitude from the larger, whose sign the answer"
        " has. Work from the right. Where a column comes out below zero, borrow 10 from the next."
    )
    if larger < _WIDEST_FIGURE:
        borrows = [column.carry_out for column in digitwise.subtract(larger, smaller)]
        lines = [_marks("borrow", borrows), ("", larger), ("-", smaller), None, ("", abs(answer))]
        yield _in_columns(lines)
    headings = ("place", "top", "bottom", "borrowed", "difference", "write", "borrow")
    rows = (
        (_place(i), top, bottom, -carry_in, total, digit, -carry_out)
        for i, (top, bottom, carry_in, total, digit, carry_out) in enumerate(
            digitwise.subtract(larger, smaller)
        )
    )
    yield Table("The columns, from the right", headings, rows, keep_end=True)


def multiplication(answer: mpz, a: mpz, b: mpz) -> Iterator[Block]:
    if a < 0 or b < 0:
        outcome = "negative" if answer < 0 else "positive" if answer else "zero"
        yield Paragraph(f"Multiply the magnitudes. By the rule of signs, the product is {outcome}.")
    a, b = abs(a), abs(b)
    yield Paragraph(
        "Multiply the top number by each digit of the bottom one, from the right. Shift each of"
        " these partial products to its digit's place, and add them up."
    )
    if max(a, 1) * max(b, 1) < _WIDEST_FIGURE:
        partials = [("", shifted) for _, _, shifted, _ in digitwise.partial_products(a, b)]
        total = [None, ("", a * b)] if len(partials) > 1 else []
        yield _in_columns([("", a), ("x", b), None, *partials, *total])
    headings = ("bottom digit", "top digit", "carry in", "product + carry", "write", "carry out")
    yield Table("Digit by digit; a last carry leads its partial product", headings, _digits(a, b))
    headings_of_sum = ("place", "digit", "partial product", "shifted", "sum so far")
    rows = ((_place(i), *each) for i, each in enumerate(digitwise.partial_products(a, b)))
    yield Table("The partial products", headings_of_sum, rows)


def _digits(a: mpz, b: mpz) -> Iterator[Row]:
    for digit in digitwise.digits_of(b):
        for top, _, *rest in digitwise.multiply(a, digit):
            yield (digit, top, *rest)


def _place(index: int) -> str:
    return str(10**index) if index < 7 else f"`10^{index}`"


def _marks(label: str, carries: list[int]) -> tuple[str, str]:
    """A 1 above each column that receives a carry."""
    marks = "".join("1" if carry else " " for carry in reversed(carries)).lstrip()
    return (label, marks + " ") if marks else ("", "")


def _in_columns(lines: Iterable[tuple[str, mpz | str] | None]) -> Figure:
    """Labelled numbers, flush right; None is a rule."""
    texts = [line and (line[0], str(line[1])) for line in lines if line != ("", "")]
    margin = max(len(text[0]) for text in texts if text)
    width = max(len(text[1]) for text in texts if text)
    rule = "-" * (width + 2)
    return Figure(
        [
            f"{text[0]:>{margin}} {text[1]:>{width}}" if text else f"{rule:>{margin + width + 1}}"
            for text in texts
        ]
    )
