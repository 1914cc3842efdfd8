"""Tells people from the totals, legends, notes and section headings among them."""

from collections.abc import Collection, Sequence
from itertools import chain, compress
from typing import NamedTuple

from ..codes import is_lost, is_number
from ..keywords import REMARK, SECTION, TOTAL, WEEK, fold, words_of
from .block import Search


class Line(NamedTuple):
    row: int
    name: str
    #: What it has on each day.
    cells: list[str]


class People:
    """Judges each line of a block by the lines that are surely people."""

    def __init__(self, search: Search, lines: Sequence[Line], elsewhere: Collection[str]) -> None:
        self._search, self._codes, self._lines = search, search.codes, lines
        self._elsewhere = elsewhere
        self._kept = set(map(fold, search.hints.keep))
        known = {
            cell
            for cell in set(chain.from_iterable(line.cells for line in lines))
            if cell in self._codes
        }
        self._known = known
        # Totals are numbers too, so numbers prove a person only where all codes are numbers.
        self._telling = {cell for cell in known if not _is_count(cell)} or known
        self._legend = self._legend_with_codes_second()
        self._sure = [line.row < self._legend and self._is_sure(line) for line in lines]
        sure = [line for line, is_sure in zip(lines, self._sure, strict=True) if is_sure]
        self._usual = set(chain.from_iterable(line.cells for line in sure))
        self._last_sure = sure[-1].row if sure else -1
        self._names = {line.name for line in sure}
        # What all the names begin with, as in "Nurse 1" and "Nurse 2".
        starts = {words_of(name)[:1] for name in self._names}
        self._first_word = starts.pop() if len(starts) == 1 < len(self._names) else None
        empty = [
            k for k, line in enumerate(lines) if not any(line.cells) and line.row < self._last_sure
        ]
        self._empty_rows = len(empty)
        self._has_sections = (
            len(empty) > 1 and empty[0] == 0 and all(self._sure[k + 1] for k in empty)
        )

    def _legend_with_codes_second(self) -> int:
        """The first row of a legend such as "Night shift, N", or one past the last row."""
        entries: list[Line] = []
        for line in reversed(self._lines[1:]):
            if not line.cells[0] or any(line.cells[1:]) or line.name in self._elsewhere:
                break
            entries.append(line)
        end = len(self._search.grid.rows)
        if len(entries) < 2 or len({line.cells[0] for line in entries}) < len(entries):
            return end
        first = entries[-1]
        before = self._lines[-len(entries) - 1]
        is_apart = before.row + 1 < first.row or not any(before.cells)
        return first.row if is_apart and len(first.cells) > 2 else end

    def _is_sure(self, line: Line) -> bool:
        name = line.name
        if not name or name in self._codes or self._telling.isdisjoint(line.cells):
            return False
        filled = filter(None, line.cells)
        return not (REMARK.match(name) or (TOTAL.match(name) and all(map(is_number, filled))))

    def select(self) -> list[bool]:
        chosen: list[bool] = []
        for index, line in enumerate(self._lines):
            follows = bool(index) and chosen[-1] and self._lines[index - 1].row == line.row - 1
            if self._search.is_unwanted(line.name):
                chosen.append(False)
            elif self._sure[index] or fold(line.name) in self._kept:
                chosen.append(True)
            elif line.row >= self._legend:
                chosen.append(False)
            elif any(line.cells):
                chosen.append(self._is_person(line, follows))
            else:
                chosen.append(self._is_person_without_shifts(line, follows, index))
        people = list(compress(range(len(chosen)), chosen))
        if len(people) > 2 and self._counts_the_others(people):
            chosen[people[-1]] = False
        return chosen

    def _counts_the_others(self, people: list[int]) -> bool:
        """Whether the last line gives the number at work, in a roster whose codes are numbers."""
        last = self._lines[people[-1]]
        if (
            len(last.cells) < 7
            or not all(map(str.isdecimal, last.cells))
            or fold(last.name) in self._kept
        ):
            return False
        days = zip(*(self._lines[index].cells for index in people[:-1]), strict=True)
        at_work = (sum(cell not in ("", "0") for cell in day) for day in days)
        return list(map(str, at_work)) == last.cells and len(set(last.cells)) > 1

    def _is_person(self, line: Line, follows: bool) -> bool:
        filled = list(filter(None, line.cells))
        is_code = line.name in self._codes
        if REMARK.match(line.name):  # or a surname, such as Key
            is_legend = len(set(filled)) == len(filled) > 1 and not self._usual >= set(filled)
            return not is_legend and 2 * sum(map(self._known.__contains__, filled)) > len(filled)
        if TOTAL.match(line.name) or (TOTAL.occur_in(line.name) and self._known.isdisjoint(filled)):
            return False
        numbers = (c for c in filled if is_number(c) and (_is_count(c) or c not in self._known))
        if sum(1 for _ in numbers) + (is_code or TOTAL.occur_in(line.name)) * sum(
            map(is_lost, filled)
        ) == len(filled):
            if self._last_sure < 0:
                return bool(line.name) or not self._known.isdisjoint(filled)
            if is_code and line.row > self._last_sure and not self._usual.issuperset(filled):
                return False
            if not all(map(_is_count, self._telling)):
                return (
                    bool(line.name)
                    and not is_code
                    and (self._usual | self._known).issuperset(filled)
                )
        strange = {cell for cell in filled if cell not in self._known and cell not in self._usual}
        is_below = line.row > self._last_sure >= 0
        if is_code or not line.name:
            if self._known.isdisjoint(filled):
                return (
                    is_code
                    and len(filled) == len(line.cells) > 2
                    and len(set(filled)) < len(filled)
                )
            explains = len(set(filled)) == len(filled) and (
                2 * len(strange) >= len(filled) or self._spells_out(line.name, filled)
            )
            return not (explains and (is_below or len(filled) < len(line.cells)))
        is_prose = len(strange) == len(filled) and 2 * len(filled) <= len(line.cells)
        is_entry = line.cells[0] and len(line.name) < 4 < len(line.cells[0]) and len(filled) < 4
        is_apart = is_below and (is_entry or not follows) and line.name not in self._elsewhere
        return not (
            (is_prose and is_apart and not any(map(is_lost, filled))) or _is_banner(line, strange)
        )

    def _spells_out(self, name: str, filled: list[str]) -> bool:
        """As in the legend "N, Night", where the rules know both."""
        value = self._codes.value_of(name) if name else None
        return filled[0] != name and len(filled) < 4 and self._codes.value_of(filled[0]) == value

    def _is_person_without_shifts(self, line: Line, follows: bool, index: int) -> bool:
        name, cells = line.name, self._search.grid.rows[line.row]
        if (
            name in self._elsewhere
            or name in self._names
            or (name and words_of(name)[:1] == self._first_word)
        ):
            return True
        is_heading = any(words.occur_in(name) for words in (SECTION, WEEK, REMARK, TOTAL))
        is_sentence = len(name.split()) > 4 or name.endswith(":") or "=" in name
        if not name or is_heading or is_sentence or len(cells) <= len(line.cells) - 1:
            return False
        if self._last_sure < 0:  # a week in which nobody works
            return follows or (not index and len(line.cells) > 2)
        is_below = line.row > self._last_sure
        others_fill_all = "" not in self._usual
        if others_fill_all and (self._codes.blank is None or self._empty_rows > 1 or not index):
            return (
                is_below
                and follows
                and index + 1 == len(self._lines)
                and not self._codes.inside(name)[1:]
            )
        return follows if is_below else not self._has_sections and (follows or index == 0)


def _is_count(cell: str) -> bool:
    return is_number(cell) and ":" not in cell


def _is_banner(line: Line, strange: set[str]) -> bool:
    """A heading or a note in merged cells."""
    return bool(strange) and set(line.cells) <= {line.name, ""}
