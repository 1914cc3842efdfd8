"""Joins the blocks of a file into one row for each person, with the days in order."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from itertools import accumulate, chain, pairwise
from pathlib import Path
from typing import NamedTuple

from ..._rules.spec import Spec, Value
from ..._support.errors import InputError
from .codes import Codes
from .days.dates import MONTHS
from .days.headings import Kind
from .grid import require_size
from .hints import DateOrder, Hints, Layout, Unclear
from .keywords import WHO
from .meanings import find_meanings
from .sheet import Block, person_key
from .sheets import Findings, find_in_file
from .timeline import Timeline, place_in_time

#: In a list, a longer time with no shift for anyone is missing rather than off.
LONGEST_CLOSURE = 14
#: A longer gap is shortened by whole weeks. No window is as long.
_LONGEST_GAP = 7 * 1000


class RosterDay(NamedTuple):
    #: As the file heads it.
    label: str
    #: For a sentence. Unlike the label, no other day has it.
    name: str
    #: Days that follow each other differ by 1.
    ordinal: int
    #: Its year is a stand-in unless the roster has years.
    when: date | None
    weekday: int | None


@dataclass(frozen=True)
class Roster:
    calendar: list[RosterDay]
    names: list[str]
    #: None where the file does not have that person on that day.
    rows: list[list[Value | None]]
    #: How often each code that no rule mentions appears.
    unknown_codes: dict[str, int]
    timeline: Timeline
    found: Findings

    @cached_property
    def places(self) -> list[int]:
        """How many days after the first each day comes."""
        steps = (b.ordinal - a.ordinal for a, b in pairwise(self.calendar))
        return list(accumulate((min(s, _LONGEST_GAP + s % 7) for s in steps), initial=0))

    def with_gaps(self, row: int) -> list[Value | None]:
        """The row, with None for each day that the file lacks."""
        if self.places[-1] < len(self.calendar):
            return self.rows[row]
        cells = dict(zip(self.places, self.rows[row], strict=True))
        return list(map(cells.get, range(self.places[-1] + 1)))


def read_roster(path: Path, rules: Spec, hints: Hints | None = None) -> Roster:
    codes, hints = Codes(rules), hints or Hints()
    hints = replace(hints, may_rotate=hints.rotation is not None or rules.rotation is not None)
    try:
        found = find_in_file(path, codes, hints)
        values, unknown = find_meanings(found.blocks, codes, rules)
        timeline = place_in_time(found.blocks, hints)
        calendar = _calendar(found.blocks, timeline)
        found.namesakes = _namesakes(found.blocks, timeline, codes) if found.sheets[1:] else set()
        cells = _joined(found, timeline, calendar, codes)
    except InputError as error:
        error.args = (str(error) if str(path) in str(error) else f"{path}: {error}",)
        raise
    rows = [list(map(values.get, row)) for row in cells.values()]
    return Roster(calendar, list(cells), rows, unknown, timeline, found)


def _calendar(blocks: Sequence[Block], timeline: Timeline) -> list[RosterDay]:
    pairs = zip(chain(*timeline.ordinals), chain(*(block.days for block in blocks)), strict=True)
    headings = dict(reversed(list(pairs)))
    ordinals = sorted(headings)
    if all(block.lists_shifts for block in blocks):
        gaps = (range(a + 1, b) for a, b in pairwise(ordinals) if b - a <= LONGEST_CLOSURE + 1)
        ordinals = sorted(chain(ordinals, *gaps))
    is_unclear = len({day.label for day in headings.values()}) < len(headings)
    calendar = []
    for ordinal in ordinals:
        heading, when = headings.get(ordinal), None
        label = " ".join(heading.label.split()) if heading else ""
        weekday, number = heading.true_weekday if heading else None, ordinal - ordinals[0] + 1
        name = f"{label} (day {number})" if is_unclear and label else label or str(ordinal)
        if timeline.is_dated:
            when = date.fromordinal(ordinal)
            weekday = when.weekday() if timeline.has_years else weekday
            is_clear = heading and heading.readings and not is_unclear and ":" not in label
            name = label if is_clear else spelled(when, timeline.has_years)
        calendar.append(RosterDay(label or name, name, ordinal, when, weekday))
    return calendar


def spelled(when: date, has_year: bool) -> str:
    return when.isoformat() if has_year else f"{when.day} {MONTHS[when.month - 1][:3]}"


def _namesakes(blocks: Sequence[Block], timeline: Timeline, codes: Codes) -> set[str]:
    """The names that have different shifts on two sheets at once."""
    known, found = dict[tuple[str, int], tuple[str, Value]](), set()
    for block, days in zip(blocks, timeline.ordinals, strict=True):
        for name, row in zip(map(person_key, block.names), block.rows, strict=True):
            for day, cell in (pair for pair in zip(days, row, strict=True) if pair[1]):
                sheet, value = known.setdefault(
                    (name, day), (block.grid.sheet, codes.meaning(cell))
                )
                if sheet != block.grid.sheet and value != codes.meaning(cell):
                    found.add(name)
    return found


def _joined(
    found: Findings, timeline: Timeline, calendar: list[RosterDay], codes: Codes
) -> dict[str, list[str | None]]:
    blocks = found.blocks
    is_list = all(block.lists_shifts for block in blocks)
    index = {day.ordinal: slot for slot, day in enumerate(calendar)}
    spellings: dict[str, str] = {}
    rows: dict[str, list[str | None]] = {}
    for block, days in zip(blocks, timeline.ordinals, strict=True):
        slots = [index[day] for day in days]
        is_whole = slots == list(range(len(calendar)))
        for number, (name, cells) in enumerate(zip(block.names, block.rows, strict=True)):
            name = f"{name} ({block.grid.sheet})" if person_key(name) in found.namesakes else name
            name = spellings.setdefault(person_key(name), name)
            require_size(len(spellings) * len(calendar), len(spellings))
            if is_whole and name not in rows:
                rows[name] = list(cells)
                continue
            row = rows.setdefault(name, ["" if is_list else None] * len(calendar))
            for day, (slot, cell) in enumerate(zip(slots, cells, strict=True)):
                if not (known := row[slot]):
                    row[slot] = cell
                elif cell and codes.meaning(cell) != codes.meaning(known):
                    raise _two_shifts(block, number, day, known, slots.count(slot))
    return rows


def _two_shifts(block: Block, row: int, day: int, other: str, headings: int) -> InputError:
    message = (
        f"{block.names[row]} has two shifts on {block.days[day].label}: {other!r}, and "
        f"{block.rows[row][day]!r} in {block.locate(row, day)}"
    )
    if headings > 1:
        return Unclear(f"{message}, as that day has several headings", dates=DateOrder.AS_WRITTEN)
    if (
        block.layout == Layout.PEOPLE_DOWN
        and block.days[0].kind <= Kind.NUMBERS
        and not WHO.occur_in(block.corner)
    ):
        return Unclear(f"{message}, so the rows may be days", layout=Layout.PEOPLE_ACROSS)
    return InputError(
        f"{message}; keep one, or write one code for both and give it a line under [codes]. "
        "If these are two people, tell their names apart"
        + "; --sheet chooses the sheets"
        * bool(block.grid.sheet)
    )
