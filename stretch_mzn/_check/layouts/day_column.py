"""Finds the column that names the days, where the days run down the page."""

from typing import NamedTuple

from ..._errors import require
from ..codes import is_number
from ..days.headings import Day, DayLine, Kind, read_days
from ..days.languages import ENGLISH, Language
from ..keywords import DAY, END, IDENTIFIER, TOTAL, WEEK
from .block import Search

_MOST_COLUMNS, _SAMPLE, _MOST_TITLES = 40, 400, 20


class DayColumn(NamedTuple):
    column: int
    #: The row of the headings, if there is one.
    header: int | None
    #: By row.
    line: DayLine
    #: Whether its heading or its labels have a word such as "day".
    is_named: bool


def headings_of(search: Search, header: int | None) -> dict[int, str]:
    width = max(len(search.grid.rows[row]) for row in search.filled_rows[:_SAMPLE])
    return {c: "" if header is None else search.grid.cell(header, c) for c in range(width)}


def find_day_column(search: Search) -> DayColumn | None:
    found: list[DayColumn] = []
    for column in list(headings_of(search, None))[:_MOST_COLUMNS]:
        # Once there are dates, other columns are not worth a search through all languages.
        has_dates = any(day.line.kind == Kind.DATES for day in found)
        if line := _days_down(search, column, ENGLISH if has_dates else None):
            found.append(_with_header(search, column, line))
    if (wanted := search.hints.date_column) is not None:
        headings = headings_of(search, found[0].header if found else search.filled_rows[0])
        column = search.column_named(wanted, headings, "--date-column")
        found = [day._replace(is_named=True) for day in found if day.column == column]
        require(bool(found), f"the column {wanted!r} holds no dates, weekdays or day numbers")

    def rank(day: DayColumn) -> tuple[int, ...]:
        heading, kind = headings_of(search, day.header)[day.column], day.line.kind
        return (
            kind == Kind.DATES,
            kind == Kind.NUMBERS and day.is_named,
            kind,
            DAY.match(heading),
            not END.occur_in(heading),
            day.line.is_dense,
            len({entry.label for entry in day.line.days.values()}),
        )

    return found[0] if len(found) == 1 else max(found, key=rank, default=None)


def _days_down(search: Search, column: int, language: Language | None) -> DayLine | None:
    sample = list(filter(None, search.grid.column(column, search.filled_rows[:_SAMPLE])))
    has_word = any(DAY.make_up(cell) and cell not in search.codes for cell in sample[:3])
    holds_shifts = 2 * search.codes.count(c for c in sample if not is_number(c)) > len(sample)
    if len(sample) < 2 or any(words.make_up(sample[0]) for words in (TOTAL, IDENTIFIER, WEEK)):
        return None
    if not has_word:
        glimpse = None if holds_shifts else read_days(sample, language)
        if glimpse is None or (glimpse.changes < 2 and len(glimpse.days) < 3):
            return None
    cells = search.grid.column(column, range(len(search.grid.rows)))
    # A list repeats its days, in any order.
    distinct = list(dict.fromkeys(filter(None, cells)))
    line = read_days(distinct, language)
    if line is None or line.kind == Kind.WEEKDAYS:  # an initial depends on its neighbours
        in_order = read_days(cells, language) if len(distinct) < 50 else None
        line = in_order or line
        if line and line.kind == Kind.WEEKDAYS and not line.is_whole_weeks:
            line = None if search.codes.count(day.label for day in line.days.values()) else line
        if in_order and line:
            return line
    days = {day.label: day for day in line.days.values()} if line else {}
    numbers = {c: Day(c, number=int(c)) for c in distinct if c.isdecimal() and len(c) < 7}
    if line is None and has_word and 2 * len(numbers) > len(distinct):
        line, days = DayLine(Kind.NUMBERS, {}), numbers
    return line and line._replace(days={r: days[c] for r, c in enumerate(cells) if c in days})


def _with_header(search: Search, column: int, line: DayLine) -> DayColumn:
    grid, top, last = search.grid, search.filled_rows[:_MOST_TITLES], max(line.days)
    # A title such as "Printed, 3 May" puts a date above the headings.
    headed = (
        r for r in top if r < last and DAY.make_up(grid.cell(r, column)) and r not in line.days
    )
    start = next(headed, -1)
    days = {row: day for row, day in line.days.items() if row > start}
    first = min(days)
    above = [row for row in search.filled_rows[:100] if row < first]
    header = max(reversed(above), key=lambda row: len(set(grid.rows[row]) - {""}), default=None)
    heading = "" if header is None else grid.cell(header, column)
    is_named = (DAY.occur_in(heading) and not any(map(str.isdecimal, heading))) or DAY.occur_in(
        days[first].label
    )
    return DayColumn(column, header, line._replace(days=days), is_named)
