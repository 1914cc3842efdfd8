"""Tells people from the totals, legends, notes and section headings among them.

A row that holds a shift is a person, whatever its name, unless its cells show that it counts or
explains shifts. Only of a row with no shift does the name decide.
"""

from collections.abc import Collection, Sequence
from itertools import chain, takewhile
from typing import NamedTuple

from ...._support.errors import require
from ..codes import is_lost, is_tick
from ..keywords import AT_WORK, DAY, HEADING, REMARK, SECTION, SHIFT, TOTAL, WORK, words_of
from ..sheet import Reason, Sheet


class Line(NamedTuple):
    row: int
    name: str
    #: What it has on each day.
    cells: list[str]


class People:
    """Judges each line under a header by the lines that are surely people."""

    def __init__(self, sheet: Sheet, header: Line, lines: list[Line], seen: Collection[str]):
        self._sheet, self._codes, self._header, self._lines = sheet, sheet.codes, header, lines
        known = set(filter(sheet.codes.__contains__, set(chain(*(line.cells for line in lines)))))
        # Totals are numbers too, so numbers prove a person only where all codes are numbers.
        telling = {cell for cell in known if not sheet.codes.is_amount(cell)} or known
        self._legend = _legend_at_foot(lines, seen)
        sure = [x for x in lines if x.row not in self._legend and not telling.isdisjoint(x.cells)]
        sure = [line for line in sure if self._is_plain(line.name)]
        self._sure, self._last = {line.row for line in sure}, sure[-1].row if sure else -1
        self._usual = known.union(*(line.cells for line in sure))
        self._names = {*seen, *(line.name for line in sure)}
        self._empty = [k for k, x in enumerate(lines) if x.row < self._last and not any(x.cells)]
        # What all the names begin with, as in "Nurse 1" and "Nurse 2".
        starts = {words_of(line.name)[:1] for line in sure}
        self._first_word = starts.pop() if len(starts) == 1 < len(sure) else None

    def _is_plain(self, name: str) -> bool:
        is_label = name in self._codes or REMARK.match(name) or TOTAL.match(name)
        return not is_label and name not in ("", self._header.name)

    def select(self) -> list[Line]:
        people: list[Line] = []
        for index, line in enumerate(self._lines):
            is_kept = self._sheet.is_kept(line.name)
            if reason := None if is_kept else self._why_no_person(index, line, people):
                self._sheet.leave_out_row(line.row, reason)
            else:
                people.append(line)
        return people

    def _why_no_person(self, index: int, line: Line, people: list[Line]) -> Reason | None:
        name, codes, held = line.name, self._codes, set(line.cells) - {""}
        follows = bool(people) and people[-1].row == line.row - 1
        if self._sheet.is_unwanted(name):
            return Reason.ASKED
        if line.row in self._legend or not (held or self._is_idle_person(index, line, follows)):
            return Reason.TEXT
        is_corner = name == self._header.name or SHIFT.make_up(name) or DAY.make_up(name)
        below = [] if follows else chain(*(x.cells for x in self._lines[index + 1 : index + 2]))
        counts = [codes.is_amount(cell) and cell not in codes for cell in below]
        is_over_counts = counts == list(map(bool, line.cells))
        if line.cells == self._header.cells and codes.count(held) < len(held):
            return Reason.REPEAT
        if ((name and is_corner) or is_over_counts) and held and self._is_header(line, follows):
            return Reason.REPEAT
        is_label = name in codes or TOTAL.occur_in(name)
        if held and all(codes.is_amount(cell) or (is_label and is_lost(cell)) for cell in held):
            return self._why_totals(line, held, people)
        is_text = held and line.row not in self._sure and self._is_text(line, follows)
        return Reason.TEXT if is_text else None

    def _is_header(self, line: Line, follows: bool) -> bool:
        """Whether it is the header once more, or that of a summary below the roster."""
        held, blanks = set(line.cells) - {""}, line.cells.count("")
        is_summary = not follows and blanks > 0 and len(held) + blanks == len(line.cells)
        has_codes, is_same = self._codes.count(held) > 0, line.cells == self._header.cells
        if line.name != self._header.name:
            return has_codes and is_summary and len(held) > 1 and line.row >= self._last
        require(
            is_same or has_codes or blanks > 0 or any(map(TOTAL.occur_in, held)),
            f"{self._sheet.grid.row_name(line.row)} looks like a header, but its days cannot be "
            "read; write them as 2027-01-31",
        )
        return is_same or not has_codes or (is_summary and line.row >= self._last)

    def _why_totals(self, line: Line, held: set[str], people: list[Line]) -> Reason | None:
        """Numbers that are codes are totals only if the name and the numbers both say so."""
        name, codes, is_below = line.name, self._codes, line.row >= self._last
        is_shift = name in codes and bool(people) and people[0].name not in codes
        is_label = TOTAL.match(name) or is_shift or (is_below and AT_WORK.match(name))
        if 2 * codes.count(held) < len(held) and not any(map(codes.is_shift, held)):
            is_person = (held <= self._usual and line.row not in self._sure) or self._last < 0
            return None if is_person and self._is_plain(name) else Reason.COUNTS
        is_odd = codes.count(held) < len(held)
        is_count = (is_below or is_label or is_odd) and _counts(line, people)
        if (is_odd or is_count) and (is_label or not name or (is_odd and is_count)):
            return Reason.COUNTS
        is_sum = is_count and len(line.cells) >= 7 and not held <= {"0", "1"}
        if not (is_sum or (TOTAL.match(name) and (is_below or not people))):
            return None
        others = [other for other in self._lines if other.row in self._sure and other != line]
        idle = [day for day, cell in enumerate(line.cells) if cell in ("", "0")]
        # No total is 0 on a day when somebody works, unless it counts one shift.
        is_idle_alone = any(codes.is_shift(other.cells[day]) for other in others for day in idle)
        if len(held) > 1 and is_idle_alone and not _counts(line, others):
            return None
        self._sheet.doubts.append(
            f"{self._sheet.grid.row_name(line.row)} could be a person or a row of totals; give "
            f"--keep {name!r} for a person, or --skip {name!r} for totals"
        )
        require(len(held) == 1, self._sheet.doubts[-1])  # one number is more likely a demand
        return Reason.DOUBT

    def _is_text(self, line: Line, follows: bool) -> bool:
        name, codes, filled = line.name, self._codes, list(filter(None, line.cells))
        strange = [cell for cell in filled if cell not in self._usual]
        repeats, is_below = len(set(filled)) < len(filled), line.row > self._last >= 0
        if codes.count(filled) or any(map(codes.is_shift, filled)):
            spells_out = name != filled[0] and codes.meaning(name) == codes.meaning(filled[0])
            is_key = REMARK.match(name) and is_below and not follows
            has_words = 2 * len(strange) >= len(filled) and not TOTAL.match(name)
            explains = spells_out or is_key or has_words
            is_apart = is_below or "" in line.cells
            return explains and is_apart and not (self._is_plain(name) or repeats)
        if name in codes or not name:
            is_full = len(filled) == len(line.cells) > 2 and not all(map(is_tick, filled))
            return not (name and is_full and repeats)
        if REMARK.match(name) or TOTAL.occur_in(name):
            return bool(strange) or not repeats
        is_prose = len(strange) == len(filled) <= len(line.cells) / 2
        is_entry = len(name) < 4 < len(line.cells[0]) and len(filled) < 4
        is_apart = is_below and (is_entry or not follows) and name not in self._names
        is_banner = set(filled) == {name}  # in merged cells
        return is_banner or (is_prose and is_apart and not any(map(is_lost, filled)))

    def _is_idle_person(self, index: int, line: Line, follows: bool) -> bool:
        """Whether a name with empty cells is someone on days off, and not a heading."""
        name, is_last, empty = line.name, index + 1 == len(self._lines), self._empty
        if name in self._names or (name and words_of(name)[:1] == self._first_word):
            return True
        is_heading = HEADING.occur_in(name) and not (is_last and SECTION.make_up(name))
        is_sentence = len(name.split()) > 4 or name.endswith(":") or "=" in name
        is_short = len(self._sheet.grid.rows[line.row]) < len(line.cells)
        if not name or is_heading or is_sentence or is_short:
            return False
        if self._last < 0:  # a week in which nobody works
            return follows or (not index and len(line.cells) > 2)
        if "" not in self._usual and (self._codes.blank is None or len(empty) > 1 or not index):
            return follows and is_last and not self._codes.inside(name)[1:]
        are_sections = len(empty) > 1 and all(any(self._lines[k + 1].cells) for k in empty)
        is_section = line.row < self._last and are_sections and empty[0] == 0
        return (follows or not index) and not is_section


def _legend_at_foot(lines: Sequence[Line], seen: Collection[str]) -> set[int]:
    """The rows of one such as "Night shift, N", which stands apart below the people."""
    foot = takewhile(lambda x: x.cells[0] and not any(x.cells[1:]), reversed(lines[1:]))
    entries = [line for line in foot if line.name not in seen]
    before = lines[-len(entries) - 1]
    if len({x.cells[0] for x in entries}) < max(2, len(entries)) or len(before.cells) < 3:
        return set()
    is_apart = before.row + 1 < entries[-1].row or not any(before.cells)
    explains = REMARK.match(before.name) or any(WORK.occur_in(x.name) for x in entries)
    explains |= all(len(x.name) > 3 and x.name[0] == x.cells[0][0] for x in entries)
    return {line.row for line in entries if is_apart and explains}


def _counts(line: Line, people: list[Line]) -> bool:
    """Whether it gives, for each day, the number of people who work, or who work one shift."""
    days = list(zip(*(person.cells for person in people), strict=True))
    counts = [[len(day) - day.count("") - day.count("0") for day in days]]
    for code in list(set(chain(*days)))[:50]:
        counts.append([day.count(code) for day in days])
        counts.append([len(day) - day.count(code) for day in days])
    found = [cell or "0" for cell in line.cells]
    return len(people) > 1 and any(list(map(str, count)) == found for count in counts)
