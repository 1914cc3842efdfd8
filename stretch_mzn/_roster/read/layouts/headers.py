"""Finds the rows that name the days."""

from dataclasses import replace
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ..codes import is_number
from ..days.axis import Axis
from ..days.dates import ENGLISH
from ..days.headings import LONGEST_STEP, Day, DayLine, Kind, rank, read_days
from ..hints import Unsupported
from ..keywords import ASIDE, CORNER, NAME, TOTAL, WEEK, fold, words_of
from ..sheet import Sheet

#: How many filled rows may stand above the first header.
MOST_TITLES = 60
#: How many rows are looked at to tell what a column holds.
SAMPLE = 2000


class Header(NamedTuple):
    #: Several rows may share the work, as with weekdays over dates. Empty if there is no header.
    rows: list[int]
    line: DayLine


def first_day_row(sheet: Sheet) -> tuple[int, DayLine] | None:
    """Of the rows that name days above the first shifts, the one with the most."""
    found: list[tuple[int, DayLine]] = []
    for row in sheet.filled_rows[:MOST_TITLES]:
        cells = sheet.grid.rows[row]
        if line := _days_in(sheet, cells):
            found.append((row, line))
        elif found and sheet.codes.count(cells[1:]) > min(2, sum(map(bool, cells[1:])) / 2):
            break
        if found and found[0][1].changes >= 5 and row > found[0][0] + 2:
            break
    return max(found, key=lambda entry: entry[1].changes, default=None)


def _days_in(sheet: Sheet, cells: list[str]) -> DayLine | None:
    codes, filled = sheet.codes, list(filter(None, cells)) or [""]
    first, known = filled[0], codes.count(filled[1:])
    if TOTAL.match(first) or (known and len(set(filled)) < min(4, len(filled) - 1)):
        return None
    # Only initials and numbers can be codes and days at once.
    are_shifts = 5 * known > 3 * len(filled) and not all(is_number(c) for c in filled if c in codes)
    line = read_days(cells, ENGLISH if are_shifts else None)
    if (
        line
        and line.kind == Kind.NUMBERS
        and words_of(line.labels[0])
        and len(set(line.labels)) < min(3, len(filled) - 1)
    ):
        return None  # codes such as POST_1 and POST_2, which no rule names
    # After a shift come those who work it, whatever their names look like.
    if line is None or (first in codes and first != line.labels[0] and line.spacing != 1):
        return None
    labels, coded, is_named = line.labels, codes.count(line.labels), NAME.make_up(first)
    if line.kind == Kind.NUMBERS and 2 * coded > len(labels):
        counts_up = all(b.number == (a.number or 0) + 1 for a, b in pairwise(line.days.values()))
        is_header = counts_up and (is_named or WEEK.make_up(first) or len(labels) > 3)
    elif line.kind == Kind.WEEKDAYS and coded:
        is_unbroken = codes.count(cells[min(line.days) : max(line.days)]) <= coded
        is_week = line.is_whole_weeks or CORNER.make_up(first)
        is_header = is_week and is_unbroken and coded < len(labels)
    elif line.changes == 1:
        is_header = len(filled) == 2 and is_named
    else:
        is_far_apart = LONGEST_STEP < line.spacing < inf and not is_named
        is_header = line.kind != Kind.DATES or not (is_far_apart or 2 * known > len(labels))
    return line if is_header else None


def find_headers(sheet: Sheet, first: tuple[int, DayLine] | None) -> list[Header]:
    if first is None or _are_numbered_weekdays(sheet.grid.rows[first[0]], first[1]):
        return [_plain_header(sheet)]
    (top, model), rows = first, sheet.grid.rows
    headers = [_with_neighbours(sheet, top, model, -1)]
    corner = set(map(fold, rows[top][: min(model.days)])) - {""}
    start, usual = min(1, *model.days), set(model.labels)
    for row in (row for row in sheet.filled_rows if row > headers[-1].rows[-1]):
        strange = set(rows[row][start:]) - usual
        # A quick sieve, since most rows are people.
        may_be_header = len(strange) > 6 or not sheet.codes.count(strange)
        if may_be_header and (line := _days_in_later(sheet, row, model, corner)):
            headers.append(_with_neighbours(sheet, row, line, headers[-1].rows[-1]))
    return headers


def _are_numbered_weekdays(cells: list[str], line: DayLine) -> bool:
    """Some languages number five weekdays and name two. Others name them by numerals."""
    labels = {cell for cell in cells[min(line.days) :] if cell and not ASIDE.occur_in(cell)}
    if line.kind == Kind.WEEKDAYS:
        return len(set(line.labels)) < len(labels) and Axis(list(labels)).counts_up
    return line.kind == Kind.NUMBERS and (len(set(line.labels)), len(labels)) == (5, 7)


def _days_in_later(sheet: Sheet, row: int, model: DayLine, corner: set[str]) -> DayLine | None:
    cells, start, kind = sheet.grid.rows[row], min(model.days), model.kind
    filled = list(filter(None, cells[start:])) or list(filter(None, cells[1:]))
    is_same, has_codes = filled[: len(model.days)] == model.labels, sheet.codes.count(filled) > 0
    has_corner = is_same or not (corner.isdisjoint(map(fold, cells[:start])) or has_codes)
    # Without the same corner, it takes a good many days to tell a header from totals.
    is_varied = len(set(filled)) >= min(5, model.changes) and not TOTAL.occur_in(cells[0])
    has_digits = any(map(str.isdecimal, "".join(filled[:3])))
    if not (has_digits if kind == Kind.DATES else filled and (has_corner or is_varied)):
        return None
    # A last week may have too few days to be a header by itself.
    is_lenient = has_corner or not (has_codes or any(cells[:start]))
    lines = [read_days(cells, model.language) if is_lenient else None, _days_in(sheet, cells)]
    line = max((x for x in lines if x and x.kind == kind), key=rank, default=None)
    if line is None and has_corner and kind == Kind.NUMBERS and filled[0].isdecimal():
        line = DayLine(kind, {cells.index(filled[0]): Day(filled[0], {}, int(filled[0][:6]))})
    if line is None:
        return None
    stutters = line.changes * len(model.days) < len(line.days) * model.changes
    days = {column: day for column, day in line.days.items() if column or not start}
    return line._replace(days=days) if days and not (stutters and kind == Kind.NUMBERS) else None


def _with_neighbours(sheet: Sheet, row: int, line: DayLine, taken: int) -> Header:
    """Adds what the rows above and below say about the same days."""
    lines = {row: line}
    for way in (-1, 1):
        for other in (row + way, row + 2 * way):
            cells = sheet.grid.rows[other] if taken < other < len(sheet.grid.rows) else []
            found = _days_in(sheet, cells)
            if found is None or found.kind in [known.kind for known in lines.values()]:
                break
            shared = sum(column in line.days for column in found.days)
            if way > 0 and 4 * shared < 3 * len(line.days) and any(cells[: min(line.days)]):
                break
            lines[other] = found
    full = [found for found in lines.values() if 4 * found.changes >= 3 * line.changes]
    main = max(full, key=lambda found: (found.kind == Kind.DATES, found.kind == Kind.NUMBERS))
    weekdays = next((found.days for found in full if found.kind == Kind.WEEKDAYS), {})
    over = next((r for r, found in lines.items() if found not in full), min(lines) - 1)
    days, above = {}, ""
    for column, day in main.days.items():
        above = (sheet.grid.cell(over, column) if over > taken else "") or above
        days[column] = replace(day, weekday=weekdays.get(column, day).weekday, above=above)
    return Header(sorted(lines), main._replace(days=days))


def labelled_row(sheet: Sheet) -> int | None:
    """The row of headings, whatever they say. They are no codes, and do not come back as cells."""
    rows = [sheet.grid.rows[row] for row in sheet.filled_rows[:MOST_TITLES]]
    sizes = sorted(sum(map(bool, cells[1:])) for cells in rows)
    for row, cells in zip(sheet.filled_rows, rows, strict=False):
        labels, is_named = list(filter(None, cells[1:])), CORNER.make_up(next(filter(None, cells)))
        below = {cell for other in rows if other[1:] != cells[1:] for cell in other[1:]}
        are_cells = sum(label in sheet.codes or label in below for label in labels)
        if 2 * are_cells > len(labels) and not (is_named and len(set(labels)) == len(labels)):
            break
        # A title fills fewer cells than a header, which is at least as full as most rows.
        if 4 * len(labels) >= 3 * max(1, sizes[len(sizes) * 3 // 4]):
            return row
    return None


def _plain_header(sheet: Sheet) -> Header:
    """For days with labels of another kind, or with none."""
    grid, codes = sheet.grid, sheet.codes
    rows = [grid.rows[row] for row in sheet.filled_rows]
    people = [cells for cells in rows if codes.count(cells[1:])] or rows
    filled = {column for cells in people for column, cell in enumerate(cells) if cell}
    firsts = list(filter(None, (cells[min(filled)] for cells in people)))
    # Nobody has the same name twice, so a column of codes that repeats itself holds shifts.
    start = min(filled) + (not (codes.count(firsts) and len(set(firsts)) < len(firsts)))
    if (row := labelled_row(sheet)) is not None:
        days = {c: Day(cell) for c, cell in enumerate(grid.rows[row]) if cell and c >= start}
        return Header([row], DayLine(Kind.LABELS, days))
    if start > min(filled) and codes.count(firsts) == len(firsts):
        raise Unsupported("it has no header, and its first column could hold names or shifts")
    # If an empty cell is a day off, so are those at the end of every row.
    width = max(max(filled) + 1, 0 if codes.blank is None else min(map(len, people)))
    if start >= width:
        raise Unsupported("it has no column of days (--delimiter names what parts the cells)")
    days = {column: Day(str(k), number=k) for k, column in enumerate(range(start, width), 1)}
    return Header([], DayLine(Kind.LABELS, days))
