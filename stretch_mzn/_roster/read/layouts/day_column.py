"""Finds a column that names days: that of a list, or of a table whose days run down."""

import re
from typing import NamedTuple

from ...._support.errors import require
from ..codes import is_number
from ..days.dates import ENGLISH, Language, bare
from ..days.headings import Day, DayLine, Kind, read_days
from ..keywords import DAY, END, IDENTIFIER, TOTAL
from ..sheet import Sheet
from .headers import MOST_TITLES, SAMPLE


class DayColumn(NamedTuple):
    column: int
    #: The row of the headings, if there is one.
    header: int | None
    heading: str
    #: By row.
    line: DayLine

    @property
    def is_named(self) -> bool:
        """Whether its heading or its labels have a word such as "day"."""
        return DAY.occur_in(self.heading) or DAY.occur_in(self.line.labels[0])


def headings_of(sheet: Sheet, header: int | None) -> dict[int, str]:
    width = max(len(sheet.grid.rows[row]) for row in sheet.filled_rows[:SAMPLE])
    return {c: "" if header is None else sheet.grid.cell(header, c) for c in range(width)}


def find_day_column(sheet: Sheet) -> DayColumn | None:
    found: list[DayColumn] = []
    for column in list(headings_of(sheet, None))[:MOST_TITLES]:
        # Once there are dates, other columns are not worth a search through all languages.
        has_dates = any(day.line.kind == Kind.DATES for day in found)
        if line := _days_down(sheet, column, ENGLISH if has_dates else None):
            found.append(_with_header(sheet, column, line))
    if (wanted := sheet.hints.date_column) is not None:
        headings = headings_of(sheet, found[0].header if found else sheet.filled_rows[0])
        column = sheet.column_named(wanted, headings, "--date-column")
        found = [day for day in found if day.column == column]
        require(bool(found), f"the column {wanted!r} holds no dates, weekdays or day numbers")
    return max(found, key=_rank, default=None)


def _rank(day: DayColumn) -> tuple[int, ...]:
    line, is_end = day.line, END.occur_in(day.heading)
    kind = (line.kind == Kind.DATES, line.kind == Kind.NUMBERS and day.is_named, line.kind)
    return *kind, DAY.match(day.heading), not is_end, line.spacing == 1, len(set(line.labels))


def _days_down(sheet: Sheet, column: int, language: Language | None) -> DayLine | None:
    sample = list(filter(None, sheet.grid.column(column, sheet.filled_rows[:SAMPLE])))
    has_word = any(DAY.make_up(cell) and cell not in sheet.codes for cell in sample[:3])
    has_word |= sheet.hints.date_column is not None
    holds_shifts = 2 * sheet.codes.count(c for c in sample if not is_number(c)) > len(sample)
    if len(sample) < 2 or any(words.make_up(sample[0]) for words in (TOTAL, IDENTIFIER)):
        return None
    if not has_word:
        glimpse = None if holds_shifts else read_days(sample, language)
        if glimpse is None or (glimpse.changes < 2 and len(glimpse.days) < 3):
            return None
    cells = sheet.grid.column(column, range(sheet.filled_rows[-1] + 1))
    # A list repeats its days, in any order.
    distinct = list(dict.fromkeys(filter(None, cells)))
    line = read_days(distinct, language)
    if line is None or line.kind == Kind.WEEKDAYS:  # an initial depends on its neighbours
        in_order = read_days(cells, language) if len(distinct) < 50 else None
        line = in_order or line
        if line and not line.is_whole_weeks and line.kind == Kind.WEEKDAYS:
            line = None if sheet.codes.count(line.labels) else line
        if in_order and line:
            return line
    days = {day.label: day for day in line.days.values()} if line else {}
    numbers = {
        c: Day(c, number=int(bare(c))) for c in distinct if re.fullmatch(r"\d{1,6}", bare(c))
    }
    if line is None and has_word and 2 * len(numbers) > len(distinct):
        line, days = DayLine(Kind.NUMBERS, {}), numbers
    return line and line._replace(days={r: days[c] for r, c in enumerate(cells) if c in days})


def _with_header(sheet: Sheet, column: int, line: DayLine) -> DayColumn:
    grid, last = sheet.grid, max(line.days)
    top = [row for row in sheet.filled_rows[:MOST_TITLES] if row < last and row not in line.days]
    # A title such as "Printed, 3 May" puts a date above the headings.
    starts = [row for row in top if DAY.make_up(grid.cell(row, column))]
    first = next((row for row in sheet.filled_rows if len(set(grid.rows[row]) - {""}) > 1), -1)
    is_headings = first in top and not sheet.codes.count(grid.rows[first])
    start = min(starts, default=first if is_headings else -1)
    days = {row: day for row, day in line.days.items() if row > start}
    first = min(days)
    above = [row for row in sheet.filled_rows[:100] if row < first]
    header = max(reversed(above), key=lambda row: len(set(grid.rows[row]) - {""}), default=None)
    return DayColumn(column, header, headings_of(sheet, header)[column], line._replace(days=days))
