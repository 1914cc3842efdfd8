"""Finds the header, the names and the days in a grid of text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from .._errors import InputError, require
from .codes import Codes, tidy

_NAME_HEADINGS = {"employee", "id", "name", "nurse", "person", "staff", "week", "who", "worker"}
_WEEKDAY = re.compile(r"(mo|tu|we|th|fr|sa|su)(n|e|es|d|u|ur|urs|i|t|\w+day)?\.?", re.IGNORECASE)


class Line(NamedTuple):
    number: int
    cells: list[str]


@dataclass(frozen=True)
class Layout:
    #: The heading of the names, or "".
    corner: str
    days: list[str]
    names: list[str]
    #: The day cells of each person.
    lines: list[Line]
    notes: list[str]


def find_layout(rows: Sequence[Sequence[str]], codes: Codes) -> Layout:
    lines = _filled_lines(rows)
    header, first, notes = _find_header(lines, codes)
    body = [line for line in lines[first:] if header is None or line.cells != header.cells]
    require(bool(body), "it has no row below its header")
    width = _width(header, body, codes)
    headings = header.cells[:width] if header else None
    columns = _day_columns(headings, body, width, codes)
    require(
        bool(columns), "it has no column of days; separate cells with commas, semicolons or tabs"
    )
    if headings and (skipped := [*headings[1 : columns.start], *headings[columns.stop :]]):
        notes.append(f"These columns are not days, and were skipped: {', '.join(skipped)}.")
    days = [(headings and headings[c]) or str(c - columns.start + 1) for c in columns]
    names = [(columns.start and line.cells[0]) or f"line {line.number}" for line in body]
    cells = [Line(line.number, line.cells[columns.start : columns.stop]) for line in body]
    return Layout(headings[0] if headings and columns.start else "", days, names, cells, notes)


def _filled_lines(rows: Sequence[Sequence[str]]) -> list[Line]:
    """Without empty rows, or empty columns on the left."""
    tidied = cache(tidy)
    lines = [Line(number, list(map(tidied, row))) for number, row in enumerate(rows, 1)]
    lines = [line for line in lines if any(line.cells)]
    require(bool(lines), "it is empty")
    table = [line.cells for line in lines if sum(map(bool, line.cells)) > 1] or [["x"]]
    margin = min(next(c for c, cell in enumerate(cells) if cell) for cells in table)
    return [Line(n, cells if any(cells[:margin]) else cells[margin:]) for n, cells in lines]


def _names_a_day(cell: str) -> bool:
    return any(map(str.isdigit, cell)) or bool(_WEEKDAY.fullmatch(cell))


def _is_calendar(cells: Sequence[str]) -> bool:
    """Whether the cells count up or spell the week, so that they are days even if codes too."""
    if all(cell.isdecimal() and len(cell) < 9 for cell in cells):
        return (
            len(cells) > 3
            and all(int(b) in (int(a) + 1, 1) and a != b for a, b in pairwise(cells))
            and len(set(cells)) > 3
        )
    return len(cells) >= 5 and "".join(cells).lower() in "mtwtfss" * (len(cells) // 7 + 2)


def _holds_shifts(cells: Sequence[str], codes: Codes) -> bool:
    days = [cell for cell in cells[1:] if cell]
    if cells[0].casefold() in _NAME_HEADINGS or _is_calendar(days):
        return False
    known = sum(cell in codes for cell in days)
    # A header seldom repeats itself, except for the names of weekdays.
    repeats = len(set(days)) < min(len(days), 6) and not all(map(_names_a_day, days))
    return 2 * known > len(days) or (repeats and len(days) > 3) or (known > 0 and repeats)


def _find_header(lines: list[Line], codes: Codes) -> tuple[Line | None, int, list[str]]:
    """The header if there is one, the index of the first person, and a note of skipped lines."""
    sizes = sorted(sum(map(bool, line.cells[1:])) for line in lines[:200])
    # A title fills fewer cells than a header, which is at least as full as most rows.
    full = max(1, sizes[len(sizes) * 3 // 4])
    header, first = None, 0
    for index, line in enumerate(lines):
        days = [cell for cell in line.cells[1:] if cell]
        merged = len(set(days)) == 1 and days[0] not in codes and " " in days[0]
        is_full = 4 * len(days) >= 3 * full and not merged
        if days and _holds_shifts(line.cells, codes) and (is_full or any(d in codes for d in days)):
            first = index if header is None else first
            break
        if header is None and is_full:
            header, first = line, index + 1
        elif header is not None:
            # Weekdays may stand under the dates, or over them.
            second = is_full and (_is_calendar(days) or _are_distinct_days(days))
            if not second or (any(cell in codes for cell in days) and line.cells[0]):
                break
            first = index + 1
    skipped = [str(line.number) for line in lines[:first] if line is not header]
    return header, first, [f"Taken for a title: line {', '.join(skipped)}."] * bool(skipped)


def _are_distinct_days(cells: Sequence[str]) -> bool:
    return all(map(_names_a_day, cells)) and len(set(cells)) >= max(2, min(len(cells), 7))


def _filled_width(cells: Sequence[str]) -> int:
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def _width(header: Line | None, body: list[Line], codes: Codes) -> int:
    if header:
        width, model = _filled_width(header.cells), f"the header on line {header.number}"
    else:
        widest = max(body, key=lambda line: _filled_width(line.cells))
        width, model = _filled_width(widest.cells), f"line {widest.number}"
        if "" in codes:  # then empty cells at the end of every row are days too
            width = max(width, min(len(line.cells) for line in body))
    for number, cells in body:
        if len(cells) < width or _filled_width(cells) > width:
            found = len(cells) if len(cells) < width else _filled_width(cells)
            raise InputError(
                f"the rows are ragged: line {number} ({cells[0][:40]!r}) has {found} cells, "
                f"but {model} has {width}"
            )
    return width


def _day_columns(headings: list[str] | None, body: list[Line], width: int, codes: Codes) -> range:
    def cells_of(column: int) -> set[str]:
        return {line.cells[column] for line in body} - {""}

    firsts = cells_of(0)
    coded = [cell in codes for cell in firsts]
    # Nobody has the same name twice, so a column of codes that repeats itself holds shifts.
    repeats = any(coded) and len(firsts) < sum(bool(line.cells[0]) for line in body)
    all_codes = any(coded) and all(coded)
    if headings is None:
        require(
            repeats or not all_codes,
            "its first column could hold names or shifts; add a header, such as name,1,2,3",
        )
        return range(0 if repeats else 1, width)
    start = 0 if _names_a_day(headings[0]) and (repeats or all_codes) else 1
    dated = [column for column in range(start, width) if _names_a_day(headings[column])]
    if 2 * len(dated) <= width - start:
        return range(start, width)
    # A team or a total may stand beside the days.
    end = width
    while start < dated[0] and not all(cell in codes for cell in cells_of(start)):
        start += 1
    while end > dated[-1] + 1 and not (
        cells_of(end - 1) and all(c in codes for c in cells_of(end - 1))
    ):
        end -= 1
    return range(start, end)
