"""A roster as lines of text. Rich's tables would take a minute over a year of 1,000 people."""

from functools import cache

from rich.cells import cell_len
from rich.color import ColorSystem
from rich.style import Style

from .._templates import one_line
from .sheet import Sheet

_FAULT = Style(color="bright_white", bgcolor="red", bold=True)


def as_text(sheet: Sheet, coloured: bool) -> str:
    """Cells at fault stand in brackets, so that they show without colour too."""

    def padded(text: str, width: int) -> str:
        return text + " " * (width - cell_len(text))

    @cache
    def cell(name: str, width: int, marked: bool) -> str:
        text = padded(f"[{one_line(name)}]" if marked else f" {one_line(name)}", width + 2)
        colour = sheet.colours.get(name)
        style = _FAULT if marked else colour and Style(color="black", bgcolor=colour.fill)
        return (
            style.render(text, color_system=ColorSystem.EIGHT_BIT) if coloured and style else text
        )

    corner, *days = map(one_line, sheet.header)
    labels = list(map(one_line, sheet.labels))
    margin = max(map(cell_len, [corner, *labels])) + 1
    widths = [max(map(cell_len, set(column))) for column in zip(days, *sheet.rows, strict=True)]
    headings = (padded(f" {day}", width + 2) for day, width in zip(days, widths, strict=True))
    lines = [padded(corner, margin) + "".join(headings)]
    for number, (label, row) in enumerate(zip(labels, sheet.rows, strict=True)):
        flags = [False] * len(row)
        for column in sheet.marked.get(number, ()):
            flags[column] = True
        lines.append(padded(label, margin) + "".join(map(cell, row, widths, flags)))
    return "".join(f"{line.rstrip()}\n" for line in lines)
