"""A roster as a web page that also prints well. Each remark and its cells link to each other."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup, escape

from ..._rules.wording import between, weekday_names
from ..._support.templates import render
from .sheet import Column, Sheet

#: Of a landscape A4 or Letter page, in characters of the grid's type.
_PAGE_WIDTH = 150
_MOST_DAYS, _MOST_SHIFTS_COUNTED, _LONGEST_UNWRAPPED = 31, 12, 12


class Cover(NamedTuple):
    found: int
    #: The demand in words, or "".
    wanted: str
    is_met: bool


class Panel(NamedTuple):
    """One table, with as many weeks as fit across a page."""

    caption: str
    #: Each month with its number of columns.
    months: list[tuple[str, int]]
    #: For each day its heading, its weekday and its classes.
    days: list[tuple[str, str, str]]
    rows: Iterator[tuple[str, Markup]]
    cover: dict[str, list[Cover]]


def as_html(sheet: Sheet) -> str:
    present = sorted(filter(None, set().union(*sheet.rows)))
    classes = {name: f"v{k}" for k, name in enumerate(sheet.colours)}
    cells = _Cells(sheet, classes)
    cover = _cover(sheet, present)
    widest = max(len(text) for text in ["Mon", *present, *map(_heading, sheet.columns)])
    room = _PAGE_WIDTH - min(30, max(map(len, sheet.labels)))
    most = min(_MOST_DAYS, int(room / (min(widest, _LONGEST_UNWRAPPED) + 1.3)))
    return render(
        "pages/roster.html.j2",
        sheet=sheet,
        legend=[(name, classes[name]) for name in classes if name in present],
        free=[name for name in present if name not in classes],
        has_holes=any(None in row for row in sheet.rows),
        panels=[_panel(sheet, days, cells, cover) for days in sheet.panels(most)],
    )


def _heading(column: Column) -> str:
    return str(column.when.day) if column.when else column.label


def _cover(sheet: Sheet, present: list[str]) -> dict[str, list[Cover]]:
    counts = [Counter(column) for column in zip(*sheet.rows, strict=True)]
    working = [name for name in sheet.colours if name != sheet.off and name in present]
    cover = {}
    for shift in dict.fromkeys([*sheet.demand, *working[:_MOST_SHIFTS_COUNTED]]):
        if ranges := sheet.demand.get(shift):
            cover[shift] = [
                Cover(count[shift], between(fewest, most), fewest <= count[shift] <= most)
                for count, (fewest, most) in zip(counts, ranges, strict=True)
            ]
        else:
            cover[shift] = [Cover(count[shift], "", True) for count in counts]
    return cover


def _panel(sheet: Sheet, days: range, cells: _Cells, cover: dict[str, list[Cover]]) -> Panel:
    columns = sheet.columns[days.start : days.stop]
    months = [f"{c.when:%b %Y}" if sheet.has_years else f"{c.when:%b}" for c in columns if c.when]
    headings = []
    for column in columns:
        weekday = "" if column.weekday is None else weekday_names(7)[column.weekday]
        marks = ["weekend"] if column.weekday in (5, 6) else []
        if column.follows_gap:
            marks.append("gap")
        is_said = not _heading(column).isdecimal()
        headings.append((_heading(column), "" if is_said else weekday, " ".join(marks)))
    first, last = (f"{_heading(columns[k])} {months[k] if months else ''}".strip() for k in (0, -1))
    return Panel(
        f"{first} to {last}",
        [(month, len(list(same))) for month, same in groupby(months)],
        headings,
        ((label, cells.row(row, days)) for row, label in enumerate(sheet.labels)),
        {shift: counts[days.start : days.stop] for shift, counts in cover.items()},
    )


class _Cells:
    """Writes the cells as text, since a template takes seconds over a few hundred thousand."""

    def __init__(self, sheet: Sheet, classes: dict[str, str]) -> None:
        self._rows = sheet.rows
        self._looks = {
            name: ("none" if name is None else classes.get(name, "free"), str(escape(name or "")))
            for name in set().union(*sheet.rows)
        }
        self._plain = {
            n: f'<td class="{look}">{text}</td>' for n, (look, text) in self._looks.items()
        }
        #: By row and day, the first remark on the cell, and the violations that begin there.
        self._links: dict[int, dict[int, str]] = defaultdict(dict)
        self._numbers: dict[tuple[int, int], list[int]] = {}
        for kind, remarks in (("fault", sheet.faults), ("charge", sheet.charges)):
            for number, remark in enumerate(remarks, 1):
                link = f"{kind}-{number}"
                for row, day in sheet.cells_of(remark):
                    self._links[row].setdefault(day, link)
                if remark.span:
                    begun = self._numbers.setdefault((remark.row, remark.day), [])
                    if kind == "fault":
                        begun.append(number)

    def row(self, row: int, days: range) -> Markup:
        names = self._rows[row]
        cells = list(map(self._plain.__getitem__, names[days.start : days.stop]))
        links = self._links.get(row, {})
        for day in filter(links.__contains__, days):
            look, text = self._looks[names[day]]
            begun = self._numbers.get((row, day))
            anchor = "" if begun is None else f' id="cell-{row}-{day}"'
            anchor += f' data-n="{" ".join(map(str, begun))}"' if begun else ""
            kind = links[day].partition("-")[0]
            link = f'<a href="#{links[day]}">{text}</a>'
            cells[day - days.start] = f'<td class="{look} {kind}"{anchor}>{link}</td>'
        return Markup("".join(cells))
