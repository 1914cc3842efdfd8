"""Takes each person's past from an earlier roster."""

from bisect import bisect_left
from datetime import date
from typing import NamedTuple

from .._errors import require
from .._rules.spec import Value
from .._rules.wording import counted
from .hints import Layout
from .joining import LONGEST_CLOSURE, person_key
from .roster import Roster
from .summary import listed, reading_of


class History(NamedTuple):
    #: By row of the later roster. Empty where days are missing just before it.
    pasts: dict[int, list[Value]]
    notes: list[str]


def history_of(roster: Roster, earlier: Roster, blank: Value | None) -> History:
    end, missing = _meeting_point(roster, earlier)
    notes = [f"History: {reading_of(earlier)}"]
    if overlap := len(earlier.calendar) - end:
        notes.append(
            f"The history's last {counted(overlap, 'day')} overlap the roster, and were ignored."
        )
    lists = {Layout.LIST, Layout.SHIFTS_ACROSS, Layout.SHIFTS_DOWN}
    days_off: list[Value | None] = [None] * bool(missing)
    if missing:
        notes.append(f"Between the history and the roster, {counted(missing, 'day')} had no entry.")
        is_list = not lists.isdisjoint([*roster.layouts, *earlier.layouts])
        days_off = [blank] * missing if is_list and missing <= LONGEST_CLOSURE else days_off
    ordinals = [day.ordinal for day in earlier.calendar[:end]]
    start = next((k for k in range(end - 1, 0, -1) if ordinals[k] - ordinals[k - 1] > 1), 0)
    rows = dict(zip(map(person_key, earlier.names), earlier.rows, strict=True))
    pasts = {
        row: _unbroken_end(rows[key][start:end] + days_off)
        for row, key in enumerate(map(person_key, roster.names))
        if key in rows
    }
    require(
        bool(pasts),
        f"nobody in the roster ({listed(roster.names, 3)}) is in the history "
        f"({listed(earlier.names, 3)}); the names must be spelled alike",
    )
    if strangers := [name for row, name in enumerate(roster.names) if row not in pasts]:
        notes.append(f"Not in the history: {listed(strangers)}.")
    if earlier.unknown_codes:
        notes.append(
            f"No rule mentions these codes of the history: {listed(list(earlier.unknown_codes))}."
        )
    return History(pasts, [*notes, *earlier.notes])


def _meeting_point(roster: Roster, earlier: Roster) -> tuple[int, int]:
    """How many days of the history lie before the roster, and how many are missing in between."""
    first, last, size = roster.calendar[0], earlier.calendar[-1], len(earlier.calendar)
    if first.when is None or last.when is None:
        if first.weekday is None or last.weekday is None:
            return size, 0
        return size, (first.weekday - last.weekday - 1) % 7
    start = first.ordinal
    if not (roster.has_years and earlier.has_years):
        month, day = first.when.month, first.when.day
        years = range(last.when.year - 1, last.when.year + 2)
        starts = (date(year, month, 1).toordinal() + day - 1 for year in years)
        start = min(starts, key=lambda start: abs(start - last.ordinal))
    end = bisect_left([day.ordinal for day in earlier.calendar], start)
    require(
        end > 0,
        f"the history begins on {earlier.calendar[0].name}, which is not before the roster's "
        f"first day, {first.name}",
    )
    return end, start - earlier.calendar[end - 1].ordinal - 1


def _unbroken_end(cells: list[Value | None]) -> list[Value]:
    past: list[Value] = []
    for cell in reversed(cells):
        if cell is None:
            break
        past.append(cell)
    return past[::-1]
