"""Finds the rows that name the days."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from ..._errors import require
from ..codes import is_number
from ..days.headings import Day, DayLine, Kind, read_days
from ..days.languages import ENGLISH
from ..keywords import NAME, TOTAL, WEEK, fold
from .block import Search

#: How many filled rows may stand above the first header.
_MOST_TITLES = 60


@dataclass(frozen=True)
class Header:
    #: Several rows may share the work, as with weekdays over dates. Empty if there is no header.
    rows: list[int]
    line: DayLine

    def heading(self, search: Search, column: int) -> str:
        return next(filter(None, search.grid.column(column, reversed(self.rows))), "")


def first_day_row(search: Search) -> tuple[int, DayLine] | None:
    """Of the rows that name days above the first shifts, the one with the most."""
    found: list[tuple[int, DayLine]] = []
    for row in search.filled_rows[:_MOST_TITLES]:
        cells = search.grid.rows[row]
        if line := _days_in_first(search, cells):
            found.append((row, line))
        elif 2 * search.codes.count(cells[1:]) > sum(map(bool, cells[1:])) and found:
            break
    return max(found, key=lambda entry: entry[1].changes, default=None)


def _days_in_first(search: Search, cells: list[str]) -> DayLine | None:
    codes, filled = search.codes, list(filter(None, cells))
    known = codes.count(filled[1:])
    if TOTAL.match(filled[0]) or (known and len(set(filled)) < min(4, len(filled) - 1)):
        return None
    # Only initials and numbers can be codes and days at once.
    are_shifts = 5 * known > 3 * len(filled) and not all(is_number(c) for c in filled if c in codes)
    line = read_days(cells, ENGLISH if are_shifts else None)
    if line is None:
        return None
    labels = [day.label for day in line.days.values()]
    if line.kind == Kind.NUMBERS and codes.count(labels) == len(labels):
        counts_up = all(is_number(a) and a != b for a, b in pairwise(labels))
        is_sure = NAME.make_up(filled[0]) or WEEK.make_up(filled[0]) or len(set(labels)) > 3
        return line if counts_up and is_sure else None
    if line.kind == Kind.WEEKDAYS and codes.count(labels):
        among = filter(None, cells[min(line.days) : max(line.days)])
        is_unbroken = codes.count(among) <= codes.count(labels)
        return (
            line
            if line.is_whole_weeks and is_unbroken and codes.count(labels) < len(labels)
            else None
        )
    if line.kind == Kind.NUMBERS and filled[0] in codes and not is_number(filled[0]):
        return None  # a shift, and who works it
    is_lone = line.changes == 1 and not (len(filled) == 2 and NAME.make_up(filled[0]))
    return None if is_lone or (line.kind == Kind.DATES and known > len(labels) / 2) else line


def find_headers(search: Search, first: tuple[int, DayLine] | None) -> list[Header]:
    if first is None:
        return [_plain_header(search)]
    headers = [_with_neighbours(search, *first, -1)]
    corner = set(map(fold, search.grid.rows[first[0]][: min(first[1].days)])) - {""}
    for row in _possible_repeats(search, *first):
        line = row > headers[-1].rows[-1] and _days_in_later(search, row, first[1], corner)
        if line:
            headers.append(_with_neighbours(search, row, line, headers[-1].rows[-1]))
    return headers


def _possible_repeats(search: Search, first: int, model: DayLine) -> Iterator[int]:
    """A quick sieve, since most rows are people."""
    start, codes = min(1, *model.days), search.codes
    usual = {day.label for day in model.days.values()}
    for row in search.filled_rows:
        strange = set(search.grid.rows[row][start:]) - usual if row > first else None
        if strange is not None and (not codes.count(strange) or len(strange) > 6):
            yield row


def _days_in_later(search: Search, row: int, model: DayLine, corner: set[str]) -> DayLine | None:
    cells = search.grid.rows[row]
    margin = cells[: min(model.days)]
    filled = list(filter(None, cells[len(margin) :])) or list(filter(None, cells[1:]))
    usual = [day.label for day in model.days.values()]
    has_corner = not corner.isdisjoint(map(fold, margin))
    has_digits = any(map(str.isdecimal, "".join(filled[:3])))
    if not filled or any(map(TOTAL.occur_in, margin)):
        return None
    if model.kind != Kind.DATES and filled[: len(usual)] != usual and not has_corner:
        # Without the same corner, it takes a good many days to tell a header from totals.
        if (
            len(set(filled)) < min(5, len(set(usual)))
            or search.codes.count(filled) > len(filled) / 2
        ):
            return None
    elif model.kind == Kind.DATES and not has_digits:
        return None
    line = read_days(cells, model.language)
    is_partly_read = len(line.days if line and line.kind == model.kind else ()) < len(filled)
    if model.kind == Kind.DATES and is_partly_read and (has_corner or line):
        line = read_days(cells)  # the first month may have looked like that of another language
    if line is None and has_corner and model.kind == Kind.NUMBERS and filled[0].isdecimal():
        line = DayLine(
            Kind.NUMBERS, {cells.index(filled[0]): Day(filled[0], number=int(filled[0][:6]))}
        )
    if line and line.kind == Kind.WEEKDAYS and search.codes.count(filled) and not has_corner:
        return line if line.is_whole_weeks else None
    if line is None or line.kind != model.kind or min(line.days) < min(1, *model.days):
        return _without_corner(line, model)
    stutters = line.kind == Kind.NUMBERS and line.changes < len(line.days) * model.changes / len(
        usual
    )
    return None if stutters or (line.changes == 1 and any(margin) and not has_corner) else line


def _without_corner(line: DayLine | None, model: DayLine) -> DayLine | None:
    """The line, if only its first cell stands where the names are."""
    if line is None or line.kind != model.kind or line.changes < 3:
        return None
    return line._replace(days={column: day for column, day in line.days.items() if column})


def _with_neighbours(search: Search, row: int, line: DayLine, taken: int) -> Header:
    """Adds what the rows above and below say about the same days."""
    lines = {row: line}
    for way in (-1, 1):
        for other in (row + way, row + 2 * way):
            cells = search.grid.rows[other] if taken < other < len(search.grid.rows) else []
            found = _days_in_first(search, cells) if any(cells) else None
            if found is None or found.kind in [known.kind for known in lines.values()]:
                break
            shared = sum(column in line.days for column in found.days)
            if way > 0 and 4 * shared < 3 * len(line.days) and any(cells[: min(line.days)]):
                break
            lines[other] = found
    full = [found for found in lines.values() if 4 * found.changes >= 3 * line.changes]
    main = max(full, key=lambda found: (found.kind == Kind.DATES, found.kind == Kind.NUMBERS))
    weekdays = next((found.days for found in full if found.kind == Kind.WEEKDAYS), {})
    sparse = [r for r, found in lines.items() if found not in full]
    over = next(iter(sparse), min(lines) - 1)
    days, above = {}, ""
    for column, day in main.days.items():
        above = (search.grid.cell(over, column) if over > taken else "") or above
        weekday = weekdays[column].weekday if column in weekdays else day.weekday
        days[column] = replace(day, weekday=weekday, above=above)
    return Header(sorted(lines), main._replace(days=days))


def _plain_header(search: Search) -> Header:
    """For days with labels of another kind, or with none."""
    grid, codes = search.grid, search.codes
    sizes = sorted(sum(map(bool, grid.rows[row][1:])) for row in search.filled_rows[:200])
    # A title fills fewer cells than a header, which is at least as full as most rows.
    full = max(1, sizes[len(sizes) * 3 // 4])
    for row in search.filled_rows:
        corner, *labels = list(filter(None, grid.rows[row]))
        labels = labels if grid.rows[row][0] else [corner, *labels]
        known, is_named = codes.count(labels), NAME.make_up(corner) or WEEK.make_up(corner)
        repeats = len(set(labels)) < min(len(labels), 6)
        if not is_named and known and (2 * known > len(labels) or repeats):
            break
        if 4 * len(labels) >= 3 * full and (is_named or not repeats):
            cells = enumerate(grid.rows[row])
            days = {column: Day(cell) for column, cell in cells if cell and column}
            return Header([row], DayLine(Kind.LABELS, days))
    return _no_header(search)


def _no_header(search: Search) -> Header:
    rows, codes = search.grid.rows, search.codes
    people = [rows[row] for row in search.filled_rows if codes.count(rows[row][1:])]
    people = people or [rows[row] for row in search.filled_rows]
    margin = min(next(c for c, cell in enumerate(cells) if cell) for cells in people)
    width = max(next(c for c in range(len(cells), 0, -1) if cells[c - 1]) for cells in people)
    if codes.blank is not None:  # then empty cells at the end of every row are days too
        width = max(width, min(map(len, people)))
    firsts = [cells[margin] for cells in people if cells[margin]]
    known = codes.count(firsts)
    # Nobody has the same name twice, so a column of codes that repeats itself holds shifts.
    holds_shifts = known > 0 and len(set(firsts)) < len(firsts)
    require(
        holds_shifts or known < len(firsts),
        "its first column could hold names or shifts; add a header, such as name,1,2,3",
    )
    columns = range(margin + (not holds_shifts), width)
    require(bool(columns), "it has no column of days; --delimiter names what parts the cells")
    days = {column: Day(str(k), number=k) for k, column in enumerate(columns, 1)}
    return Header([], DayLine(Kind.LABELS, days))
