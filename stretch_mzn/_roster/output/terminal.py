"""A roster as lines of text. Rich's tables would take a minute over a year of 1,000 people."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from rich.cells import cell_len, set_cell_size
from rich.color import ColorSystem
from rich.style import Style

from ..._rules.wording import weekday_names
from ..._support.templates import one_line
from .sheet import Column, Sheet

_FAULT = Style(color="bright_white", bgcolor="red", bold=True)
_LONGEST_SHORT_FORM = 3


def as_text(sheet: Sheet, coloured: bool, width: int | None = None) -> str:
    """Cells at fault stand in brackets, so that they show without colour too.

    A roster that is wider than `width` gets short codes, and comes a few weeks at a time.
    """
    labels = list(map(one_line, [sheet.corner, *sheet.labels]))
    margin = max(map(cell_len, labels)) + 1
    names = {name: one_line(name or "") for name in set().union(*sheet.rows)}
    headings = [[one_line(column.label) for column in sheet.columns]]
    is_too_long = width is not None and len(sheet.columns) > width
    sizes = [1] * len(sheet.columns) if is_too_long else _column_sizes(sheet, names, headings[0])
    key, panels = "", [range(len(sizes))]
    if width is not None and margin + sum(sizes) > width:
        margin = min(margin, max(8, width // 3))
        short = _short_forms(names, sheet.off)
        key = ", ".join(
            f"{short[n]} = {names[n]}" for n in sorted(filter(None, names)) if short[n] != names[n]
        )
        names, headings = short, _short_headings(sheet.columns)
        sizes = [
            max(2 + max(map(cell_len, names.values())), 1 + max(map(cell_len, headings[0])))
        ] * len(sizes)
        panels = sheet.panels(max(1, (width - margin) // sizes[0]))
    labels = [_fitted(label, margin - 1) + " " for label in labels]
    marked = defaultdict(set)
    for row, day in (cell for fault in sheet.faults for cell in sheet.cells_of(fault)):
        marked[row].add(day)

    @cache
    def cell(name: str | None, size: int, is_marked: bool) -> str:
        text = set_cell_size(f"[{names[name]}]" if is_marked else f" {names[name]}", size)
        colour = sheet.colours.get(name or "")
        style = _FAULT if is_marked else colour and Style(color="black", bgcolor=colour.fill)
        return (
            style.render(text, color_system=ColorSystem.EIGHT_BIT) if coloured and style else text
        )

    def lines(days: range) -> Iterator[str]:
        part, room = slice(days.start, days.stop), sizes[days.start : days.stop]
        if len(headings) > 1 or key or len(panels) > 1:
            yield from _months(sheet, days, margin, room[0])
        for label, row in zip([labels[0], " " * margin], headings, strict=False):
            yield label + "".join(
                set_cell_size(f" {t}", n) for t, n in zip(row[part], room, strict=True)
            )
        for number, cells in enumerate(sheet.rows):
            flags = map(marked.get(number, frozenset()).__contains__, days)
            yield labels[number + 1] + "".join(map(cell, cells[part], room, flags, strict=False))

    text = "\n".join("".join(f"{line.rstrip()}\n" for line in lines(days)) for days in panels)
    return f"{text}\nIn the grid, {key}\n" if key else text


def _fitted(text: str, size: int) -> str:
    return (
        set_cell_size(text, size - 1) + "~" if cell_len(text) > size else set_cell_size(text, size)
    )


def _column_sizes(sheet: Sheet, names: dict[str | None, str], headings: list[str]) -> list[int]:
    sizes = {name: cell_len(text) + 2 for name, text in names.items()}
    return [
        max(cell_len(heading) + 2, *map(sizes.__getitem__, set(column)))
        for heading, column in zip(headings, zip(*sheet.rows, strict=True), strict=True)
    ]


def _short_forms(names: dict[str | None, str], off: str | None) -> dict[str | None, str]:
    """A dot for a day off, and for a long code the shortest start that no other has."""
    short = dict(names)
    if off in names and off is not None and "." not in names.values():
        short[off] = "."
    texts = list(short.values())
    starts = Counter(
        text[:size] for text in texts for size in range(1, min(len(text), _LONGEST_SHORT_FORM) + 1)
    )
    numbers = (f"#{number}" for number in range(1, len(names) + 1))
    for name, text in sorted(short.items(), key=lambda item: item[1]):
        if len(text) > 2:
            own = (
                text[:size]
                for size in range(1, _LONGEST_SHORT_FORM + 1)
                if starts[text[:size]] == 1
            )
            short[name] = next(own, "") or (
                text if len(text) <= _LONGEST_SHORT_FORM else next(numbers)
            )
    return short


def _short_headings(columns: Sequence[Column]) -> list[list[str]]:
    days = [
        str(c.when.day) if c.when else one_line(c.label).removeprefix("day ")[:10] for c in columns
    ]
    weekdays = ["" if c.weekday is None else weekday_names(7)[c.weekday][:2] for c in columns]
    if all(c.weekday is not None and c.label.rstrip(".").isalpha() for c in columns):
        return [weekdays]
    return [days, weekdays] if any(weekdays) else [days]


def _months(sheet: Sheet, days: range, margin: int, size: int) -> Iterator[str]:
    """A line that names each month over its first day."""
    line, month = "", 0
    for place, day in enumerate(days):
        when = sheet.columns[day].when
        if when and when.month != month:
            month = when.month
            line = line.ljust(margin + place * size) + f" {when:%b}"
    if first := sheet.columns[days.start].when:
        yield f"{first.year}{line[4:]}" if sheet.has_years and margin > 3 else line
