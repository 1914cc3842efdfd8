"""A roster file, read in the terms of a set of rules. Nothing is judged here."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import NamedTuple

from .._errors import InputError
from .._rules.spec import Spec, Value
from .codes import Codes
from .days.languages import MONTHS
from .hints import Hints, Layout
from .joining import join_blocks
from .layouts.block import Block
from .meanings import find_meanings
from .sheets import Findings, find_in_file
from .timeline import Timeline, place_in_time, without_overhang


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
    #: The heading of the names, or "".
    corner: str
    calendar: list[RosterDay]
    has_years: bool
    names: list[str]
    #: None where the file does not have that person on that day.
    rows: list[list[Value | None]]
    #: How often each code that no rule mentions appears.
    unknown_codes: dict[str, int]
    layouts: list[Layout]
    sheets: list[str]
    #: How many weeks, months or teams were joined.
    parts: int
    skipped: list[str]
    notes: list[str]

    @property
    def days(self) -> list[str]:
        return [day.label for day in self.calendar]


def read_roster(path: Path, rules: Spec, hints: Hints | None = None) -> Roster:
    codes, hints = Codes(rules), hints or Hints()
    findings = find_in_file(path, codes, hints)
    try:
        return _roster(findings, codes, rules, hints)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _roster(findings: Findings, codes: Codes, rules: Spec, hints: Hints) -> Roster:
    blocks = list(map(without_overhang, findings.blocks))
    meanings = find_meanings(blocks, codes, rules)
    timeline = place_in_time(blocks, hints.dates)
    joined = join_blocks(blocks, timeline, codes)
    value_of: dict[str | None, Value | None] = {None: None}
    value_of.update(meanings.values)
    return Roster(
        blocks[0].corner,
        _calendar(blocks, timeline, joined.ordinals),
        timeline.has_years,
        joined.names,
        [list(map(value_of.__getitem__, row)) for row in joined.rows],
        meanings.unknown,
        list(dict.fromkeys(block.layout for block in blocks)),
        list(dict.fromkeys(block.grid.sheet for block in blocks if block.grid.sheet)),
        len(blocks),
        list(dict.fromkeys(findings.skipped)),
        findings.notes + _about_labels(blocks, hints),
    )


def _about_labels(blocks: Sequence[Block], hints: Hints) -> list[str]:
    days = (day for block in blocks for day in block.days)
    unread = (d.label for d in days if not d.readings and d.number is None and d.weekday is None)
    label = next((label for label in unread if any(map(str.isdecimal, label))), None)
    note = f"Headings such as {label!r} were not read as dates, so the days keep the file's order."
    return [note] * (label is not None and hints.dates is None)


def _calendar(blocks: Sequence[Block], timeline: Timeline, ordinals: list[int]) -> list[RosterDay]:
    headings = {
        ordinal: day
        for block, days in zip(blocks[::-1], timeline.ordinals[::-1], strict=True)
        for ordinal, day in zip(days, block.days, strict=True)
    }
    uses = Counter(day.label for day in headings.values())
    is_unclear = len(uses) < len(headings)
    calendar = []
    for ordinal in ordinals:
        heading = headings.get(ordinal)
        when = date.fromordinal(ordinal) if timeline.is_dated else None
        weekday = heading.weekday if heading else None
        weekday = when.weekday() if when and timeline.has_years else weekday
        if when is None:
            label = " ".join(heading.label.split()) if heading else str(ordinal)
            name = f"{label} (day {ordinal - ordinals[0] + 1})" if is_unclear else label
        else:
            spelled = f"{when.day} {MONTHS[when.month - 1][:3]}"
            spelled = when.isoformat() if timeline.has_years else spelled
            label = " ".join(heading.label.split()) if heading else spelled
            is_clear = heading and heading.readings and not is_unclear and ":" not in label
            name = label if is_clear else spelled
        calendar.append(RosterDay(label, name, ordinal, when, weekday))
    return calendar
