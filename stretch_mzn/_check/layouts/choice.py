"""Decides which way the days run in a grid, and so which layout it has."""

from dataclasses import replace

from ..._errors import InputError, require
from ..days.headings import DayLine, Kind
from ..hints import Layout
from ..keywords import DAY, NAME, WEEK, words_of
from .block import Block, Search
from .day_column import DayColumn, find_day_column
from .headers import first_day_row
from .matrix import read_matrix
from .shift_list import is_list, read_list


def find_blocks(search: Search) -> list[Block]:
    require(bool(search.filled_rows), "it is empty")
    layout = search.hints.layout
    if layout is None and search.hints.shift_column is not None:
        layout = Layout.LIST
    across = first_day_row(search)
    if layout in (Layout.PEOPLE_DOWN, Layout.SHIFTS_DOWN):
        return read_matrix(search, across)
    is_told = layout is not None or search.hints.date_column is not None
    if not is_told and across and _is_plainly_header(*across):
        return read_matrix(search, across)
    down = find_day_column(search)
    if not is_told and (down is None or not _days_run_down(search, down, across)):
        if across is None and down is None:
            _refuse_unread_dates(search)
        return read_matrix(search, across)
    if down and (layout == Layout.LIST or (layout is None and is_list(search, down))):
        return [read_list(search, down)]
    require(layout != Layout.LIST, "no column holds dates; --date-column names it")
    turned = replace(search, grid=search.grid.turned())
    return read_matrix(turned, (down.column, down.line) if down else None)


def _refuse_unread_dates(search: Search) -> None:
    """Under a heading such as Date, they would pass for the names of people."""
    for index, row in enumerate(search.filled_rows[:5]):
        for column, heading in enumerate(search.grid.rows[row][:5]):
            below = search.grid.column(column, search.filled_rows[index + 1 : index + 4])
            are_words = any(cell and not any(map(str.isdecimal, cell)) for cell in below)
            if DAY.make_up(heading) and heading not in search.codes and below and not are_words:
                raise InputError(
                    f"{search.grid.column_name(column)} is headed {heading!r}, but {below[0]!r} is "
                    f"not read as a day; write 2027-01-31, or give --layout {Layout.PEOPLE_ACROSS} "
                    "to take the lines in order"
                )


def _is_plainly_header(row: int, line: DayLine) -> bool:
    if line.kind == Kind.NUMBERS:  # staff numbers do not start at 0 or 1 and go on for so long
        return line.changes > 400 and not words_of(next(iter(line.days.values())).label)
    return line.changes >= 5


def _days_run_down(search: Search, down: DayColumn, across: tuple[int, DayLine] | None) -> bool:
    kind = down.line.kind
    if across is not None and across[0] not in down.line.days:
        row, line = across
        if line.kind != Kind.NUMBERS:
            return (
                line.changes < 3
                and down.line.changes > line.changes
                and kind == Kind.DATES
                and (row != down.header)
            )
        if kind == Kind.NUMBERS:  # "Day, Nurse 1, Nurse 2", but not "Day, 1, 2"
            label = next(iter(line.days.values())).label
            is_worded = bool(words_of(label)) and not DAY.occur_in(label)
            return is_worded and (
                down.is_named or (NAME.occur_in(label) and not _counts_people(search, down))
            )
        return down.line.is_whole_weeks if kind == Kind.WEEKDAYS else down.line.is_dense
    if across is not None and across[1].changes > down.line.changes:
        return False
    if kind != Kind.NUMBERS or down.is_named:
        return True
    if down.header is not None and len(down.line.days) > 3 and not _counts_people(search, down):
        before, after = (
            search.grid.rows[down.header][part]
            for part in (slice(down.column), slice(down.column + 1, None))
        )
        beside = search.grid.column(down.column + 1, down.line.days)
        if (
            not any(before)
            and all(map(words_of, filter(None, after)))
            and search.codes.count(beside)
        ):
            raise InputError(
                f"the numbers in {search.grid.column_name(down.column)} could be days or people; "
                f"give --layout {Layout.PEOPLE_ACROSS} or --layout {Layout.PEOPLE_DOWN}"
            )
    return False


def _counts_people(search: Search, down: DayColumn) -> bool:
    """Or the weeks of a rotation."""
    corner = "" if down.header is None else search.grid.cell(down.header, down.column)
    label = next(iter(down.line.days.values())).label
    is_id = max(day.number or 0 for day in down.line.days.values()) > len(down.line.days) + 31
    return (
        bool(words_of(label))
        or (is_id and len(label) < 5)
        or NAME.occur_in(corner)
        or WEEK.occur_in(corner)
    )
