"""Reads a table with a column for each day. Its turned form has a row for each day."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace

from ...._support.errors import InputError
from ..codes import is_lost
from ..days.captions import week_number
from ..days.dates import read_date
from ..days.headings import Day, DayLine, Kind
from ..hints import Layout, Unsupported
from ..keywords import DAY, IDENTIFIER, SHIFT, WEEK
from ..sheet import Block, Reason, Sheet
from .columns import Columns, Panel
from .headers import SAMPLE, Header, find_headers
from .names import name_column, names_in
from .names_in_cells import read_names_in_cells, shift_column
from .rows import Line, People


def read_matrix(sheet: Sheet, first: tuple[int, DayLine] | None) -> list[Block]:
    headers, filled, grid = find_headers(sheet, first), sheet.filled_rows, sheet.grid
    tops = [bisect_left(filled, header.rows[0]) if header.rows else 0 for header in headers]
    # Where the dates are the last column, the shifts come before them.
    early = filled[: tops[0]] if grid.is_turned and tops == [len(filled) - 1] else []
    above = filled[len(early) : tops[0]]
    for row in above:
        sheet.leave_out_row(row, Reason.TEXT)
    blocks: list[Block] = []
    for header, stop in zip(headers, [*tops[1:], len(filled)], strict=True):
        body = early + filled[bisect_right(filled, max(header.rows, default=-1)) : stop]
        titles = [grid.title(row) for row in above[:-4:-1]]
        sheet.account_for(header.rows, range(max(map(len, grid.rows))))
        columns, seen = Columns(sheet, header, body), {n for block in blocks for n in block.names}
        for panel in columns.panels() if body else ():
            corners = [cell for c in panel.margin for cell in grid.column(c, header.rows)]
            captions = list(filter(None, [*corners, *titles, grid.sheet]))
            for block in _read_panel(sheet, header, columns, panel, body, seen):
                blocks.append(replace(block, captions=[*block.captions, *captions]))
        last = blocks[-1].place(len(blocks[-1].rows) - 1, 0)[0] if blocks else -1
        above = body[-1:] if blocks and blocks[-1].lists_shifts else [r for r in body if r > last]
    if not blocks:
        raise Unsupported(
            "it has no row below its header with codes of shifts, or with the names of those who "
            "work a shift; counts, or only ticks, are not enough"
        )
    return blocks


def _read_panel(
    sheet: Sheet, header: Header, columns: Columns, panel: Panel, body: list[int], seen: set[str]
) -> Iterator[Block]:
    grid, places, days = sheet.grid, list(panel.days), list(panel.days.values())
    for place in (place for place in places if is_lost(panel.days[place].label)):
        address = grid.address(header.rows[0], place)
        raise InputError(f"the heading in {address} is {panel.days[place].label!r}; correct it")
    padded = (grid.rows[row] + [""] * (places[-1] + 1 - len(grid.rows[row])) for row in body)
    cells = [list(map(row.__getitem__, places)) for row in padded]
    if (labels := shift_column(sheet, panel, body, cells)) is not None:
        yield from read_names_in_cells(sheet, panel, body, labels)
        unheaded = (column for column, heading in panel.others.items() if not heading)
        columns.leave_out_others(panel, [labels, *unheaded], body)
        return
    busy = [row for row, held in zip(body, cells, strict=True) if any(held)] or body
    period = _period_column(sheet, header.line.kind, panel, busy)
    column = name_column(sheet, panel, busy, period)
    names = [""] * len(body) if column is None else names_in(sheet, column, panel.others, body)
    top = Line(0, "" if column is None else panel.others[column], [day.label for day in days])
    people = People(sheet, top, list(map(Line, body, names, cells, strict=False)), seen).select()
    _require_whole_rows(sheet, header, people, places[-1] + 1)
    sheet.account_for((line.row for line in people), places)
    columns.leave_out_others(panel, (column, period), [line.row for line in people])

    def block_of(caption: str, lines: list[Line]) -> Block:
        names = [line.name or grid.row_name(line.row) for line in lines]
        if len(people) == 1 and grid.sheet and SHIFT.make_up(names[0]):  # a sheet for each person
            names = [grid.sheet]
        layout = Layout.PEOPLE_ACROSS if grid.is_turned else Layout.PEOPLE_DOWN
        rows = [line.cells for line in lines]
        block = Block(layout, grid, days, names, rows, lambda k, day: (lines[k].row, places[day]))
        return replace(
            block, corner=top.name, day_heading=top.name, captions=[caption] if caption else []
        )

    yield from (block_of(*part) for part in _periods(sheet, header, people, body, period))


def _require_whole_rows(sheet: Sheet, header: Header, people: list[Line], width: int) -> None:
    rows = sheet.grid.rows
    usual = max((len(rows[row]) for row in header.rows), default=width)
    for row, name, cells in people:
        # A comma in a name moves every shift to the next day.
        is_shifted = cells[0] and cells[0] not in sheet.codes and len(rows[people[0].row]) == usual
        is_long = len(rows[row]) > usual and (is_shifted or rows[row][width] in sheet.codes)
        if len(rows[row]) < width or is_long:
            model = f"the header on line {header.rows[0] + 1}" if header.rows else "the longest"
            raise InputError(
                f"the rows are ragged: line {row + 1} ({name[:40]!r}) has {len(rows[row])} cells, "
                f"but {model} has {width}"
            )


def _period_column(sheet: Sheet, kind: Kind, panel: Panel, rows: list[int]) -> int | None:
    """The column that gives the week of each row, unless the weeks are those of a rotation."""
    margin = {c: cells for c in panel.margin if any(cells := sheet.grid.column(c, rows[:SAMPLE]))}
    for column, cells in margin.items() if kind != Kind.DATES else ():
        heading, filled = panel.others[column], set(cells) - {""}
        is_weekly = WEEK.occur_in(heading) or all(week_number([cell]) for cell in filled)
        dates = [] if IDENTIFIER.occur_in(heading) else list(map(read_date, filled))
        are_dates = bool(dates) and all(dates)
        has_repeats = any(len(set(x)) < len(x) for other, x in margin.items() if other != column)
        has_repeats &= len(filled) < len(cells)
        starts = DayLine(Kind.DATES, {k: Day("", readings) for k, readings in enumerate(dates)})
        is_headed = is_weekly or DAY.match(heading) or (not heading and starts.has_years)
        is_alone = is_headed and len(margin) == 1 and len(panel.days) <= 7 and kind != Kind.LABELS
        are_rows = sheet.hints.may_rotate or sheet.hints.layout is not None
        is_alone &= (starts.has_years or starts.is_even) if are_dates else not are_rows
        if (is_weekly or are_dates) and (has_repeats or is_alone):
            return column
    return None


def _periods(
    sheet: Sheet, header: Header, people: list[Line], body: list[int], column: int | None
) -> list[tuple[str, list[Line]]]:
    """Parts the weeks that stand one below the other under a single header, each by its caption."""
    names, rows = [line.name for line in people], [line.row for line in people]
    titles = {row: sheet.grid.title(row) for row in sorted(set(body).difference(rows))}
    size = len(set(names))
    may_be_weeks = header.line.kind != Kind.DATES and size < len(names) and all(names)
    weeks = {row for row, title in titles.items() if week_number([title]) or read_date(title)}
    marks = sorted(weeks) if may_be_weeks else []
    captions = [titles[marks[k - 1]] if (k := bisect_left(marks, row)) else "" for row in rows]
    if column is not None:
        captions = sheet.grid.column(column, rows)
        if not any(names):  # one person's calendar
            people = [line._replace(name="the roster") for line in people]
    elif may_be_weeks and header.line.kind == Kind.WEEKDAYS and not marks:
        is_parted = any(rows[0] < row < rows[-1] for row in titles)
        if names == names[:size] * (len(names) // size) and not is_parted:
            return [("", people[start : start + size]) for start in range(0, len(people), size)]
    groups: dict[str, list[Line]] = {}
    current = ""
    for line, caption in zip(people, captions, strict=True):
        current = f"week {caption}" if caption.isdecimal() else caption or current
        groups.setdefault(current, []).append(line)
    return list(groups.items())
