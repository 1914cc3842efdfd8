"""Sorts the columns under one header into days, names and the rest."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ..._errors import InputError
from ..codes import is_lost, is_number
from ..days.headings import Day, Kind
from ..keywords import IDENTIFIER, NAME, REMARK, SECTION, SHIFT, TOTAL, WEEK, fold
from .block import Search
from .headers import Header
from .names import likeness_to_names

_ASIDES = (NAME, IDENTIFIER, SECTION, SHIFT, TOTAL, REMARK)
#: How many rows are looked at to tell what a column holds.
SAMPLE = 2000


class Panel(NamedTuple):
    """Days that share one column of names. Weeks side by side may each have their own."""

    days: dict[int, Day]
    #: The headings of the other columns.
    others: dict[int, str]


def find_panels(search: Search, header: Header, body: list[int]) -> Iterator[Panel]:
    grid, sample = search.grid, body[:SAMPLE]
    days = _true_days(search, header, sample)
    if not days:
        return
    width = max(len(grid.rows[row]) for row in [*header.rows, *body])
    others = {c: header.heading(search, c) for c in range(width) if c not in days}
    first, last = min(days), max(days)
    margin = {cell for c in others if c < first for cell in grid.column(c, sample)}
    margin = {cell for cell in margin if cell and cell not in search.codes and not is_number(cell)}
    starts = [0]
    for column in (c for c in others if first < c < last):
        cells = list(filter(None, grid.column(column, sample)))
        names_again = 2 * sum(cell in margin for cell in cells) > len(cells)
        if names_again or (cells and NAME.match(others[column])):
            start = next(c for c in range(column, 0, -1) if c - 1 in days)
            starts += [start] * (start != starts[-1])
    for start, stop in zip(starts, [*starts[1:], max(width, last + 1)], strict=True):
        span = range(start, stop)
        yield Panel(
            {c: days[c] for c in span if c in days}, {c: others[c] for c in span if c in others}
        )


def _true_days(search: Search, header: Header, sample: list[int]) -> dict[int, Day]:
    """Without the columns of names or totals whose headings only look like days."""
    codes, kind = search.codes, header.line.kind
    days = {c: day for c, day in header.line.days.items() if not search.is_unwanted(day.label)}
    if not header.rows or not days or (kind in (Kind.DATES, Kind.NUMBERS) and 0 not in days):
        return days
    held = {column: set(search.grid.column(column, sample)) - {""} for column in days}
    coded = {column for column, cells in held.items() if codes.count(cells)}
    usual = set().union(*(held[column] for column in coded))
    for column in list(days):
        is_foreign = bool(coded and held[column]) and held[column].isdisjoint(usual)
        if kind == Kind.LABELS:
            is_aside = any(
                words.match(days[column].label) for words in (NAME, SECTION, TOTAL, REMARK)
            )
            is_outside = is_foreign and len(sample) > 1 and not min(coded) < column < max(coded)
            is_outside &= all(search.grid.column(column, sample[:2]))
            is_day = not (
                is_aside or is_outside or (is_foreign and all(map(is_number, held[column])))
            )
        elif column == 0:
            is_day = not held[0] or 2 * codes.count(held[0]) >= len(held[0])
        else:
            is_initial = kind == Kind.WEEKDAYS and len(days[column].label) < 3
            is_day = not (is_initial and is_foreign and all(map(is_number, held[column])))
        if not is_day:
            del days[column]
    return days


def name_column(search: Search, panel: Panel, rows: list[int], period: int | None) -> int | None:
    if search.hints.name_column is not None:
        return search.column_named(search.hints.name_column, panel.others, "--name-column")
    first, ranks = min(panel.days), {}
    for column, heading in panel.others.items():
        cells = search.grid.column(column, rows[:SAMPLE])
        distinct = set(cells) - {""}
        is_headed, *looks = likeness_to_names(heading, cells)
        on_the_right = looks[-1] and not (search.codes.count(distinct) or REMARK.occur_in(heading))
        if distinct and column != period and (column < first or (on_the_right and all(cells))):
            has_no_digit = not any(map(str.isdecimal, "".join(distinct)))
            ranks[column] = (
                is_headed,
                column < first,
                *looks,
                len(distinct),
                has_no_digit,
                -column,
            )
    return max(ranks, key=ranks.__getitem__, default=None)


def skip_other_columns(
    search: Search, header: Header, panel: Panel, used: Collection[int | None], rows: list[int]
) -> None:
    """Notes them, and refuses one that holds shifts, since a day would be lost in silence."""
    grid, codes = search.grid, search.codes
    first, last = min(panel.days), max(panel.days)
    for column, heading in panel.others.items():
        cells = list(filter(None, grid.column(column, rows)))
        if column in used or not cells:
            continue
        has_digit = any(map(str.isdecimal, heading))
        is_beside = first < column <= last + 1 or (
            has_digit and (column > first or column + 1 == first)
        )
        is_aside = (
            heading in codes
            or search.is_unwanted(heading)
            or (any(words.occur_in(heading) for words in _ASIDES) and not is_lost(heading))
        )
        is_sum = all(map(is_number, cells)) and (
            WEEK.occur_in(heading) or (heading and not has_digit)
        )
        if is_beside and not (is_aside or is_sum) and 2 * codes.count(cells) >= len(cells):
            row = next(row for row in rows if grid.cell(row, column) in codes)
            if fold(grid.cell(row, column)) not in map(fold, grid.rows[row][:first]) or not heading:
                if not heading and column > last and header.rows and not grid.is_turned:
                    raise ragged(search, header, row, column + 1, last + 1)
                raise _shifts_on_no_day(search, row, column, heading)
        search.skip(grid.column_name(column), heading)


def _shifts_on_no_day(search: Search, row: int, column: int, heading: str) -> InputError:
    grid = search.grid
    found = f"its heading {heading!r} is no day" if heading else "it has no heading"
    way_out = f"--skip {heading!r}" if heading else "--range"
    return InputError(
        f"{grid.column_name(column)} holds shifts, as in {grid.address(row, column)}, but {found}; "
        f"correct that, or leave it out with {way_out}"
    )


def ragged(search: Search, header: Header, row: int, found: int, wanted: int) -> InputError:
    label = next(filter(None, search.grid.rows[row]))[:40]
    model = f"the header on line {header.rows[0] + 1}" if header.rows else "the longest"
    return InputError(
        f"the rows are ragged: {search.grid.row_name(row)} ({label!r}) has {found} cells, "
        f"but {model} has {wanted}"
    )
