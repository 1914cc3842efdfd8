"""Reads a list with one line for each shift: who, when and what."""

from collections import Counter
from dataclasses import replace
from itertools import groupby

from ..._errors import InputError, require
from ..codes import is_number
from ..days.dates import CLOCK, ORDERS, read_date
from ..days.headings import Day, Kind
from ..hints import Layout
from ..keywords import DAY, END, MONTH, NAME, REMARK, SHIFT, TOTAL, WEEK, words_of
from .block import Block, Search, block_of_entries
from .columns import SAMPLE
from .day_column import DayColumn, headings_of
from .names import likeness_to_names, names_in, split_names


def is_list(search: Search, when: DayColumn) -> bool:
    """As against a column for each person, or for each shift."""
    headings = {c: h for c, h in headings_of(search, when.header).items() if c != when.column}
    rows = list(when.line.days)[:SAMPLE]
    coded = _coded_columns(search, when, rows)
    has_shifts = bool(coded) or any(map(SHIFT.match, headings.values()))
    has_names = any(NAME.match(h) and c not in coded for c, h in headings.items())
    if search.codes.count(headings.values()) and not has_shifts:
        return False
    others = [c for c in headings if any(search.grid.column(c, rows))]
    if len(others) > 1 and any(SHIFT.make_up(headings[column]) for column in coded):
        return True
    days = [tuple(day.readings.values()) or day.label for day in when.line.days.values()]
    repeats = when.line.kind == Kind.DATES and 5 * len(set(days)) <= 4 * len(days)
    return (
        (has_names and len(coded) < 3)
        or (repeats and len(coded) < 2)
        or (len(coded) == 1 and when.header is None)
    )


def _coded_columns(search: Search, when: DayColumn, rows: list[int]) -> dict[int, float]:
    """The share of known codes, for each column that has a fair one."""
    shares = {}
    for column, heading in headings_of(search, when.header).items():
        cells = list(filter(None, search.grid.column(column, rows)))
        known = search.codes.count(cells)
        if column != when.column and 4 * known >= len(cells) > 0 and not TOTAL.match(heading):
            shares[column] = known / len(cells)
    return shares


def read_list(search: Search, when: DayColumn) -> Block:
    grid, headings = search.grid, headings_of(search, when.header)
    dated = list(when.line.days)
    what = _shift_column(search, when, headings, dated[:SAMPLE])
    rest = {c: heading for c, heading in headings.items() if c not in (when.column, what)}
    who = _name_column(search, when, rest, dated[:SAMPLE])
    # "Nurse 1" and "Nurse 2" both hold names.
    twins = [c for c in rest if c == who or (words_of(rest[c]) == words_of(rest[who]) and rest[c])]
    days = _days_by_row(search, when, what)
    if search.hints.date_column is None:
        _refuse_ranges(search, when, rest)
    rows = list(days)
    codes = grid.column(what, rows)
    if what == when.column:
        codes = ["".join(next(iter(CLOCK.findall(cell.lower())), ())) for cell in codes]
    keys, found = _distinct_days(search, when, days, rest)
    entries = []
    for column in twins:
        cells = _filled_down(names_in(search, column, rest, rows), len(twins) == 1)
        people = split_names(set(cells), search.hints.name_separator, usually_one=True)
        for row, cell, day, code in zip(rows, cells, keys, codes, strict=True):
            if code and not people[cell] and column == who:
                search.skip(grid.row_name(row), "no name")
            entries += [
                (n, day, code, (row, what)) for n in people[cell] if not search.is_unwanted(n)
            ]
    for column, heading in rest.items():
        if column not in twins and any(grid.column(column, dated[:SAMPLE])):
            search.skip(grid.column_name(column), heading)
    require(bool(entries), "its lines name nobody; --name-column gives the column of names")
    return replace(block_of_entries(grid, Layout.LIST, found, entries), corner=rest[who])


def _shift_column(
    search: Search, when: DayColumn, headings: dict[int, str], rows: list[int]
) -> int:
    if search.hints.shift_column is not None:
        return search.column_named(search.hints.shift_column, headings, "--shift-column")
    coded = [c for c in _coded_columns(search, when, rows) if not NAME.match(headings[c])]
    headed = [c for c, heading in headings.items() if SHIFT.match(heading) and c != when.column]
    found = [c for c in coded if c in headed] or coded or headed[:1]
    if len(found) > 1:
        found = [c for c in found if not END.occur_in(headings[c])] or found
    if len({tuple(map(search.codes.value_of, search.grid.column(c, rows))) for c in found}) > 1:
        names = " or ".join(
            repr(headings[c]) if headings[c] else search.grid.column_name(c) for c in found
        )
        raise InputError(f"the shifts could be in {names}; choose with --shift-column")
    if found:
        return found[0]
    if CLOCK.search(when.line.days[rows[0]].label.lower()):  # the time of the start is the code
        return when.column
    raise InputError(
        "it seems to have one line for each shift, but no column holds a code of the rules; "
        "give --shift-column, and say under [codes] what its codes mean"
    )


def _name_column(search: Search, when: DayColumn, headings: dict[int, str], rows: list[int]) -> int:
    if search.hints.name_column is not None:
        return search.column_named(search.hints.name_column, headings, "--name-column")
    dates = [when.line.days[row].label for row in rows]
    ranks, groupings = {}, {}
    for column, heading in headings.items():
        cells = search.grid.column(column, rows)
        is_aside = any(words.match(heading) for words in (DAY, WEEK, TOTAL, REMARK, END))
        is_filled = 2 * sum(map(bool, cells)) > len(cells) or (any(cells) and NAME.match(heading))
        if is_aside or not is_filled or read_date(next(filter(None, cells)), when.line.language):
            continue
        # A person comes back on other days, but seldom twice on one.
        once_a_day = 10 * len(set(zip(cells, dates, strict=True))) >= 9 * len(rows)
        is_headed, *looks = likeness_to_names(heading, cells)
        recurs = len(set(cells)) < len(cells)
        ranks[column] = (is_headed, NAME.occur_in(heading), once_a_day, recurs, *looks)
        first = {cell: k for k, cell in reversed(list(enumerate(cells)))}
        groupings[column] = tuple(first[cell] for cell in cells)
    require(bool(ranks), "it seems to have one line for each shift, but no column of names")
    best = [column for column in ranks if ranks[column] == max(ranks.values())]
    require(
        any(ranks[best[0]][:2]) or all(ranks[best[0]][2:4]) or len(rows) < 5,
        "it seems to have one line for each shift, but no column is plainly that of the names; "
        "choose with --name-column",
    )
    if len({groupings[column] for column in best}) > 1 and not any(ranks[best[0]][:2]):
        names = " or ".join(
            repr(headings[c]) if headings[c] else search.grid.column_name(c) for c in best
        )
        raise InputError(f"the names could be in {names}; choose with --name-column")
    return best[0]


def _days_by_row(search: Search, when: DayColumn, what: int) -> dict[int, Day]:
    """A line with no date has that of the line above, if each date is written just once."""
    grid, known = search.grid, when.line.days
    is_grouped = len({day.label for day in known.values()}) == len(known)
    top = -1 if when.header is None else when.header
    days: dict[int, Day] = {}
    for row in search.filled_rows:
        cell = grid.cell(row, when.column)
        has_shift = row > top and grid.cell(row, what) in search.codes
        if row in known:
            days[row] = known[row]
        elif has_shift and not cell and is_grouped and row - 1 in days:
            days[row] = days[row - 1]
        elif has_shift and not _is_total(grid.rows[row]):
            raise InputError(
                f"{grid.row_name(row)} has a shift, but {grid.address(row, when.column)} "
                f"({cell!r}) is no day; correct it, or leave the line out with --range"
            )
        elif row != when.header:
            search.skip_row(row)
    return days


def _is_total(cells: list[str]) -> bool:
    return any(map(TOTAL.match, cells)) or all(map(is_number, filter(None, cells)))


def _distinct_days(
    search: Search, when: DayColumn, days: dict[int, Day], headings: dict[int, str]
) -> tuple[list[int], list[Day]]:
    """For each line the index of its day, and the days."""
    for column in (c for c, heading in headings.items() if MONTH.match(heading)):
        require(
            when.line.kind == Kind.DATES or len(set(search.grid.column(column, days))) == 1,
            f"its days and months are in two columns; join {headings[column]!r} into the dates",
        )
    weeks = [c for c, heading in headings.items() if WEEK.match(heading)]
    if when.line.kind == Kind.DATES or not weeks:
        keys = [(0, day.label) for day in days.values()]
    else:
        cells = search.grid.column(weeks[0], days)
        require(
            all(c.isdecimal() and len(c) < 5 for c in cells),
            "its weeks are not all numbers; write dates",
        )
        keys = [(int(cell), day.label) for cell, day in zip(cells, days.values(), strict=True)]
    found = dict(zip(keys, days.values(), strict=True))
    if when.line.kind != Kind.DATES:
        starts_on_sunday = next(iter(found.values())).weekday == 6
        for key, day in found.items():
            place = (
                day.number
                if day.number is not None
                else ((day.weekday or 0) + starts_on_sunday) % 7
            )
            if day.number is None or max(d.number or 0 for d in found.values()) <= 7:
                found[key] = Day(
                    f"week {key[0]} {day.label}" if weeks else day.label, number=7 * key[0] + place
                )
    indices = {key: index for index, key in enumerate(found)}
    return [indices[key] for key in keys], list(found.values())


def _filled_down(names: list[str], is_allowed: bool) -> list[str]:
    """A line with no name belongs to the one above, if each name is written just once."""
    written = Counter(name for name, _ in groupby(names) if name)
    if not (is_allowed and written and sum(map(bool, names)) == len(written)):
        return names
    filled, last = [], ""
    for name in names:
        last = name or last
        filled.append(last)
    return filled


def _refuse_ranges(search: Search, when: DayColumn, headings: dict[int, str]) -> None:
    """A night ends on the next day. A line that lasts longer stands for several shifts."""
    for column in (c for c, heading in headings.items() if END.occur_in(heading)):
        ends: dict[tuple[str, str], int] = {}
        for row, day in when.line.days.items():
            ends.setdefault((day.label, search.grid.cell(row, column)), row)
        for (_, text), row in ends.items():
            start, end = when.line.days[row].readings, read_date(text, when.line.language)
            lengths = [end[o].ordinal - start[o].ordinal for o in ORDERS if o in start and o in end]
            if lengths and not {0, 1, -365} & set(lengths):
                raise InputError(
                    f"{search.grid.row_name(row)} lasts until {text}; write a line for each day, "
                    "or give --date-column to judge by the first day alone"
                )
