"""Finds the violations and the charges of a roster that has been read."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby
from typing import NamedTuple, cast

from ..._rules.findings import Finding
from ..._rules.judging import find_charges, find_violations
from ..._rules.spec import Spec, Value, from_place, rule_on_weekdays, with_first_day, with_history
from ..._rules.wording import WEEKDAYS, as_weekday, counted
from ..._support.errors import InputError, require
from ..read.keywords import WEEK
from ..read.roster import LONGEST_CLOSURE, Roster
from ..read.sheet import person_key

#: None is a day that the file lacks.
Cells = Sequence[Value | None]
#: No cell of a file can hold this text, so it weighs nothing in a window.
_MISSING = "\0"


class Placed(NamedTuple):
    row: int
    #: The first and the last of its cells, from 0. The first is negative in the history.
    first: int
    last: int
    finding: Finding


def with_weekdays(rules: Spec, roster: Roster, first_day: str | None) -> Spec:
    """The rules, told on which weekday the roster begins."""
    rule, calendar = rule_on_weekdays(rules), roster.calendar
    if rule is None and first_day is None:
        return rules
    need = rule or "--first-day"
    known = [day for day in calendar if day.weekday is not None]
    firsts = {((day.weekday or 0) + calendar[0].ordinal - day.ordinal) % 7 for day in known}
    are_weeks = not known and WEEK.occur_in(calendar[0].label)
    require(
        len(firsts) < 2 and roster.timeline.step == 1 and not are_weeks,
        f"{need} needs single days that follow each other, but the roster's headings are not such",
    )
    if first_day is None and not firsts:
        raise InputError(
            f"{need} needs weekdays, but the roster has none, and no dates with a year; "
            "give the weekday of its first day, as in --first-day Mon"
        )
    weekday = min(firsts) if first_day is None else as_weekday(first_day, "--first-day")
    for stated in firsts - {weekday}:
        raise InputError(f"--first-day is {first_day}, but the roster begins on {WEEKDAYS[stated]}")
    return with_first_day(rules, weekday)


def pasts_of(roster: Roster, earlier: Roster, blank: Value | None) -> tuple[dict[int, Cells], int]:
    """The past of each row that has one, and the days between the two; negative if they overlap."""
    first, last = roster.calendar[0], earlier.calendar[-1]
    between = 0
    if first.when and last.when:
        start = first.ordinal
        if not (roster.timeline.has_years and earlier.timeline.has_years):
            years = range(last.when.year - 1, last.when.year + 2)
            months = (date(year, first.when.month, 1).toordinal() for year in years)
            start = min(months, key=lambda month: abs(month - last.ordinal)) + first.when.day - 1
        between = start - last.ordinal - 1
        require(
            start > earlier.calendar[0].ordinal,
            f"the history begins on {earlier.calendar[0].name}, which is not before the roster's "
            f"first day, {first.name}",
        )
    elif first.weekday is not None and last.weekday is not None:
        between = (first.weekday - last.weekday - 1) % 7
    is_list = any(block.lists_shifts for block in [*roster.found.blocks, *earlier.found.blocks])
    gap = [blank if is_list and between <= LONGEST_CLOSURE else None] * between
    rows = {person_key(name): row for row, name in enumerate(earlier.names)}
    pasts: dict[int, Cells] = {
        row: earlier.with_gaps(rows[key])[: between if between < 0 else None] + gap
        for row, key in enumerate(map(person_key, roster.names))
        if key in rows
    }
    if not pasts:
        raise InputError(
            f"nobody in the roster (such as {roster.names[0]}) is in the history "
            f"(such as {earlier.names[0]}); the names must be spelled alike"
        )
    return pasts, between


def judge_cycle(rules: Spec, roster: Roster, rows: Sequence[int]) -> Iterator[Placed]:
    """For rows that go on in one another, and the last in the first."""
    cells = [cell for row in rows for cell in roster.with_gaps(row)]
    require(
        None not in cells,
        f"the roster lacks {counted(cells.count(None), 'day')}, but a cycle needs them all; "
        "add them, or give --dates as-written",
    )
    for found in _findings(rules, cast(list[Value], cells)):
        yield Placed(rows[0], found.start, found.start + found.span - 1, found)


def judge_row(rules: Spec, roster: Roster, row: int, past: Cells | None) -> Iterator[Placed]:
    cells, places = roster.with_gaps(row), roster.places
    for start, found in _in_parts(rules, cells, past):
        first, stop = start + found.start, start + found.start + found.span
        first = first if first < 0 else bisect_left(places, first)
        yield Placed(row, first, bisect_left(places, stop) - 1, found)


def _findings(rules: Spec, x: Sequence[Value]) -> list[Finding]:
    return [*find_violations(rules, x), *find_charges(rules, x)]


def _in_parts(rules: Spec, cells: Cells, past: Cells | None) -> Iterator[tuple[int, Finding]]:
    """Missing days end every stretch and sequence, but some kinds of rule reach across them."""
    known = [_MISSING if cell is None else cell for cell in [*(past or ()), *cells]]
    origin = len(past or ())
    whole = rules if past is None else with_history(rules, known[:origin])
    if _MISSING not in known:
        yield from ((0, found) for found in _findings(whole, known[origin:]))
        return
    is_bridged = any(rule._innermost._bridges_gaps for rule in rules._merged)
    first_day, stop = as_weekday(rules.first_day, "first_day"), -origin
    missing = [place for place, cell in enumerate(known, -origin) if cell == _MISSING]
    for found in filter(_bridges, _findings(whole, known[origin:])) if is_bridged else ():
        inside = missing[
            bisect_left(missing, found.start) : bisect_left(missing, found.start + found.span)
        ]
        if found.rule and found.rule.per:
            inside = [p for p in inside if WEEKDAYS[(first_day + p) % 7] in found.rule.per]
        if not _could_be_cured(found, len(inside)):
            yield 0, found
    off = rules.rotation.off if rules.blank is None and rules.rotation else rules.blank
    for is_missing, group in groupby(known, key=lambda cell: cell == _MISSING):
        x = list(group)
        begin, stop, start = stop, stop + len(x), max(0, stop)
        if is_missing or stop <= 0:
            continue
        part = replace(rules, open_end=False) if stop < len(cells) else rules
        if start or past is not None:
            part = with_history(part, x[: start - begin])
        gaps = [begin - start] if begin > -origin else []
        if stop < len(cells):
            gaps.append(stop - start)
        for found in _findings(from_place(part, start), x[start - begin :]):
            # Days off beside missing days, such as a weekend that is left out, may well go on.
            touches = found.start in gaps or found.start + found.span in gaps
            is_excused = touches and off in found.values and _could_be_cured(found, 1)
            if not (is_excused or _bridges(found)):
                yield start, found


def _bridges(found: Finding) -> bool:
    return found.rule is not None and found.rule._bridges_gaps


def _could_be_cured(found: Finding, unseen: int) -> bool:
    return found.rule is not None and found.rule._could_be_cured(found, unseen)
