"""Reads a table with a column for each day. Its turned form has a row for each day."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import compress

from ..._errors import InputError, require
from ..codes import is_lost
from ..days.headings import DayLine
from ..hints import Layout
from .block import Block, Search
from .columns import Panel, find_panels, name_column, ragged, skip_other_columns
from .headers import Header, find_headers
from .names import names_in
from .names_in_cells import read_names_in_cells, shift_column
from .periods import period_column, split_periods
from .rows import Line, People


def read_matrix(search: Search, first: tuple[int, DayLine] | None) -> list[Block]:
    headers, filled = find_headers(search, first), search.filled_rows
    tops = [bisect_left(filled, header.rows[0]) if header.rows else 0 for header in headers]
    above = filled[: tops[0]]
    early = _early_rows(search, above, headers)
    above = [row for row in above if row not in early]
    for row in above:
        search.skip_row(row)
    blocks: list[Block] = []
    seen: set[str] = set()
    for header, stop in zip(headers, [*tops[1:], len(filled)], strict=True):
        body = early + filled[bisect_right(filled, header.rows[-1]) if header.rows else 0 : stop]
        titles = [" ".join(dict.fromkeys(search.grid.rows[row])) for row in above[:-4:-1]]
        above = body
        for panel in find_panels(search, header, body) if body else ():
            corners = [
                cell
                for column in panel.others
                if column < min(panel.days)
                for cell in search.grid.column(column, header.rows)
            ]
            captions = list(filter(None, [*corners, *titles, search.grid.sheet]))
            found, above = _read_panel(search, header, panel, body, seen)
            for block in found:
                blocks.append(replace(block, captions=[*block.captions, *captions]))
                seen.update(block.names)
    require(bool(blocks), "it has no row below its header")
    return blocks


def _early_rows(search: Search, rows: list[int], headers: list[Header]) -> list[int]:
    """Those that hold shifts but come before the days, as when dates are the last column."""
    grid, codes, days = search.grid, search.codes, headers[0].line.days
    early = []
    for row in rows:
        cells = list(filter(None, (grid.cell(row, column) for column in days)))
        known, repeats = codes.count(cells), len(set(cells)) < len(cells)
        is_shift = grid.is_turned and cells and codes.count(grid.rows[row][: min(days)])
        if is_shift or (2 * known > len(cells) and (repeats or grid.is_turned)):
            early.append(row)
    if early and len(headers) > 1:
        raise InputError(
            f"{grid.row_name(early[0])} holds shifts, but stands before the headings of the "
            "days; move it, or leave it out with --range"
        )
    return early


def _read_panel(
    search: Search, header: Header, panel: Panel, body: list[int], seen: set[str]
) -> tuple[list[Block], list[int]]:
    """Its blocks, and the rows below them, which may be the title of the next header."""
    grid, columns = search.grid, list(panel.days)
    for place, day in panel.days.items():
        if is_lost(day.label):
            address = grid.address(header.rows[0], place)
            raise InputError(f"the heading in {address} is {day.label!r}, not a day; correct it")
    cells = list(_day_cells(search, body, columns))
    busy = list(compress(body, map(any, cells))) or body
    if (labels := shift_column(search, panel, body, cells)) is not None:
        return [read_names_in_cells(search, panel, body, labels)], body[len(body) - 1 :]
    period = period_column(search, header, panel, busy)
    column = name_column(search, panel, busy, period)
    names = [""] * len(body) if column is None else names_in(search, column, panel.others, body)
    lines = list(map(Line, body, names, cells))
    corner = "" if column is None else panel.others[column]
    lines = [line for line in lines if not _heads_a_table(search, line, corner, panel)]
    chosen = People(search, lines, seen).select()
    people = list(compress(lines, chosen))
    others = sorted(set(body).difference(line.row for line in people))
    for row in others:
        search.skip_row(row)
    if not people:
        return [], others
    _require_whole_rows(search, header, people, columns)
    skip_other_columns(search, header, panel, (column, period), [line.row for line in people])
    blocks = [
        replace(_block(search, panel, part), corner=corner, captions=[caption] * bool(caption))
        for caption, part in split_periods(search, header, people, others, period)
    ]
    return blocks, [row for row in others if row > people[-1].row]


def _heads_a_table(search: Search, line: Line, corner: str, panel: Panel) -> bool:
    """Whether the line is the header once more, or that of a summary below the roster."""
    if line.name != corner or not corner:
        return False
    labels = [day.label for day in panel.days.values()]
    is_numbered = [
        any(map(str.isdecimal, cell)) and cell not in search.codes for cell in line.cells
    ]
    require(
        line.cells == labels or 2 * sum(is_numbered) <= len(labels),
        f"{search.grid.row_name(line.row)} looks like a header, but its days cannot be read; "
        "write them as 2027-01-31",
    )
    return True


def _day_cells(search: Search, body: list[int], columns: list[int]) -> Iterator[list[str]]:
    start, stop = columns[0], columns[-1] + 1
    is_unbroken = stop - start == len(columns)
    for row in body:
        cells = search.grid.rows[row]
        if len(cells) < stop:
            cells = cells + [""] * (stop - len(cells))
        yield cells[start:stop] if is_unbroken else [cells[column] for column in columns]


def _require_whole_rows(
    search: Search, header: Header, people: list[Line], columns: list[int]
) -> None:
    rows = search.grid.rows
    usual = max((len(rows[row]) for row in header.rows), default=columns[-1] + 1)
    for row, _, cells in people:
        # A comma in a name moves every shift to the next day.
        is_shifted = len(rows[row]) > usual and cells[0] and cells[0] not in search.codes
        if len(rows[row]) <= columns[-1] or (is_shifted and len(rows[people[0].row]) == usual):
            raise ragged(search, header, row, len(rows[row]), columns[-1] + 1)


def _block(search: Search, panel: Panel, people: list[Line]) -> Block:
    grid, columns = search.grid, list(panel.days)
    rows = [line.row for line in people]
    return Block(
        Layout.PEOPLE_ACROSS if grid.is_turned else Layout.PEOPLE_DOWN,
        grid,
        list(panel.days.values()),
        [line.name or grid.row_name(line.row) for line in people],
        [line.cells for line in people],
        lambda row, day: (rows[row], columns[day]),
    )
