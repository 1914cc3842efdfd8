"""Joins the blocks of a file into one row for each person, with the days in order."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, partial
from itertools import accumulate, chain, pairwise
from pathlib import Path
from typing import NamedTuple

from ..._rules.spec import Spec, Value
from ..._support.errors import InputError
from .codes import Codes
from .days.dates import MONTHS
from .grid import require_size
from .hints import LAYOUTS, Hints, opposite
from .meanings import find_meanings, refuse_marked_names
from .sheet import Block, person_key
from .sheets import Findings, find_in_file
from .timeline import AS_WRITTEN, Timeline, place_in_time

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
    #: Reads the file again, with each table the other way round whose layout was assumed.
    turned: Callable[[], Roster]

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
    found, hints = Findings(), hints or Hints()
    hints = replace(hints, may_rotate=hints.may_rotate or rules.rotation is not None)
    try:
        return _read(path, rules, hints, found)
    except InputError as error:
        if not (found.assumed and _can_be_turned(path, rules, hints)):
            raise
        assumed, other = found.assumed[0], opposite(found.assumed[0])
        raise InputError(
            f"{path}: its rows could be days or people. If {LAYOUTS[other]}, give --layout "
            f"{other}. If {LAYOUTS[assumed]}, {str(error).removeprefix(f'{path}: ')}"
        ) from error


def _can_be_turned(path: Path, rules: Spec, hints: Hints) -> bool:
    with suppress(InputError):
        return bool(_read(path, rules, replace(hints, turns_assumed=True), Findings()))
    return False


def _read(path: Path, rules: Spec, hints: Hints, found: Findings) -> Roster:
    codes = Codes(rules)
    find_in_file(path, codes, hints, found)
    try:
        values, unknown = find_meanings(found.blocks, codes, rules)
        timeline = place_in_time(found.blocks, hints)
        calendar = _calendar(found.blocks, timeline)
        cells = _joined(found.blocks, timeline, calendar, codes)
        refuse_marked_names(cells, codes, hints.keep)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    rows = [list(map(values.get, row)) for row in cells.values()]
    turned = partial(_read, path, rules, replace(hints, turns_assumed=True), Findings())
    return Roster(calendar, list(cells), rows, unknown, timeline, found, turned)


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


def _joined(
    blocks: Sequence[Block], timeline: Timeline, calendar: list[RosterDay], codes: Codes
) -> dict[str, list[str | None]]:
    is_list = all(block.lists_shifts for block in blocks)
    index = {day.ordinal: slot for slot, day in enumerate(calendar)}
    spellings: dict[str, str] = {}
    rows: dict[str, list[str | None]] = {}
    for block, days in zip(blocks, timeline.ordinals, strict=True):
        slots = [index[day] for day in days]
        is_whole = slots == list(range(len(calendar)))
        for number, (name, cells) in enumerate(zip(block.names, block.rows, strict=True)):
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
                    raise InputError(_two_shifts(block, number, day, known, slots.count(slot)))
    return rows


def _two_shifts(block: Block, row: int, day: int, other: str, headings: int) -> str:
    advice = "If these are two people, tell their names apart"
    if headings > 1:
        advice = f"That day has several headings; if the rules count each of them, {AS_WRITTEN}"
    elif block.grid.sheet:
        advice += "; if they are on two sheets, choose with --sheet"
    return (
        f"{block.names[row]} has two shifts on {block.days[day].label}: {other!r}, and "
        f"{block.rows[row][day]!r} in {block.locate(row, day)}; keep one, or write one code for "
        f"both and give it a line under [codes]. {advice}"
    )
