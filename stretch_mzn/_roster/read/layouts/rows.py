"""Tells people from the totals, legends, notes and section headings among them.

A named row with a code is a person, whatever its name, unless it counts or explains shifts.
"""

from collections.abc import Collection
from itertools import chain
from typing import NamedTuple

from ..codes import is_lost
from ..hints import Unsupported
from ..keywords import AT_WORK, HEADING, REMARK, TOTAL, WORK, words_of
from ..sheet import Reason, Sheet

#: On fewer days, a person's codes may equal the counts by chance.
_WEEK = 7


class Line(NamedTuple):
    row: int
    name: str
    #: What it has on each day.
    cells: list[str]


class People:
    def __init__(self, sheet: Sheet, header: Line, lines: list[Line], seen: Collection[str]):
        self._sheet, self._codes, self._header, self._lines = sheet, sheet.codes, header, lines
        self._has_names, self._seen = any(line.name for line in lines), seen
        self._known = set(filter(sheet.codes.is_held, set(chain(*(line.cells for line in lines)))))
        coded = [line for line in lines if not self._known.isdisjoint(line.cells)]
        self._idle = sum(not any(line.cells) for line in lines) * bool(coded)
        self._names = {*seen, *(line.name for line in coded)} - {""}
        # What all the names begin with, as in "Nurse 1" and "Nurse 2".
        starts = {words_of(line.name)[:1] for line in coded}
        self._first_word = starts.pop() if len(starts) == 1 < len(coded) else None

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
        is_label = name in codes or TOTAL.occur_in(name)
        if self._sheet.is_unwanted(name):
            return Reason.ASKED
        if line.cells == self._header.cells and codes.count(held) < len(held):
            return Reason.NO_ROSTER
        if held and all(codes.is_amount(cell) or (is_label and is_lost(cell)) for cell in held):
            return self._why_totals(line, held, people)
        if held.isdisjoint(self._known):
            return None if self._is_absent(index, line, people) else Reason.TEXT
        filled = list(filter(None, line.cells))
        # Below the people, codes that each stand once may head totals, or be a legend.
        if people and not follows and len(held) == len(filled) < len(line.cells):
            below = chain(*(other.cells for other in self._lines[index + 1 : index + 2]))
            if list(map(codes.is_amount, below)) == list(map(bool, line.cells)):
                return Reason.COUNTS
            explains = name in codes or WORK.occur_in(name) or name[:1] == filled[0][:1]
            is_key = REMARK.match(name) and codes.count(filled) < len(filled)
            if is_key or (explains and line.cells[:1] == filled and name not in self._seen):
                return Reason.TEXT
        return Reason.TEXT if self._has_names and not name else None

    def _why_totals(self, line: Line, held: set[str], people: list[Line]) -> Reason | None:
        """Numbers that are all codes are totals if the name says so and they count the people."""
        name, codes = line.name, self._codes
        is_shift = name in codes and bool(people) and people[0].name not in codes
        is_label = (
            TOTAL.match(name) or AT_WORK.match(name) or is_shift or (self._has_names and not name)
        )
        if not any(map(codes.is_shift, held)) and (is_label or codes.count(held) < len(held)):
            return Reason.COUNTS
        is_odd = codes.count(held) < len(held)
        is_count = (is_label or is_odd or line is self._lines[-1]) and _counts(line, people)
        if is_label + is_odd + is_count > 1:
            return Reason.COUNTS
        if is_label or (is_count and len(line.cells) >= _WEEK and not held <= {"0", "1"}):
            self._sheet.lose([line.row], range(len(self._sheet.grid.rows[line.row])))
            return Reason.NO_ROSTER
        return None

    def _is_absent(self, index: int, line: Line, people: list[Line]) -> bool:
        """Whether a row with no code is someone who is off or away, and not a heading or a note."""
        name, filled = line.name, list(filter(None, line.cells))
        if name and name == self._header.name and len(filled) == len(line.cells):
            raise Unsupported(
                f"{self._sheet.grid.row_name(line.row)} is a header with unreadable days"
            )
        if any(map(is_lost, filled)) and not TOTAL.occur_in(name):
            return True
        if people and name == people[-1].name:  # a second line, for notes
            return False
        if name in self._names or (name and words_of(name)[:1] == self._first_word):
            return True
        is_sentence = len(name.split()) > 4 or name.endswith(":") or "=" in name
        if not name or name in self._codes or HEADING.occur_in(name) or is_sentence:
            return False
        if filled:
            is_series = len(set(filled)) < len(filled) or 2 * len(filled) > len(line.cells)
            return set(filled) != {name} and is_series
        # Sections begin with the first row, and each has people below its heading.
        first, below = self._lines[0], self._lines[index + 1 : index + 2]
        is_section = not any(first.cells) and first.name not in self._names and self._idle > 1
        is_short = len(self._sheet.grid.rows[line.row]) < len(line.cells)
        is_alone = index > 0 and self._lines[index - 1].row < line.row - 1
        return not (is_short or is_alone or (is_section and any(any(x.cells) for x in below)))


def _counts(line: Line, people: list[Line]) -> bool:
    """Whether it gives, for each day, the number of people who work, or who work one shift."""
    days = list(zip(*(person.cells for person in people), strict=True))
    counts = [[len(day) - day.count("") - day.count("0") for day in days]]
    for code in list(set(chain(*days)))[:50]:
        counts.append([day.count(code) for day in days])
        counts.append([len(day) - day.count(code) for day in days])
    found = [cell or "0" for cell in line.cells]
    return len(people) > 1 and any(list(map(str, count)) == found for count in counts)
