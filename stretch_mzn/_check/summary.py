"""Says how a file was read, so that a wrong guess shows."""

from collections.abc import Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import Any

from .._rules.spec import Spec, known_values, name_of
from .._rules.wording import counted
from .hints import Layout
from .roster import Roster, RosterDay

_LAYOUTS = {
    Layout.PEOPLE_DOWN: "a row for each person",
    Layout.PEOPLE_ACROSS: "a column for each person",
    Layout.LIST: "a line for each shift",
    Layout.SHIFTS_ACROSS: "a column of names for each shift",
    Layout.SHIFTS_DOWN: "a row of names for each shift",
}
_MOST_CODES_LISTED = 30


def listed(items: Sequence[str], most: int = 8) -> str:
    return ", ".join(items[:most]) + f" and {len(items) - most} more" * (len(items) > most)


def _day(roster: Roster, day: RosterDay) -> str:
    """A true date is given in ISO form, which shows how 01/02 was taken."""
    if day.when is None:
        return f"day {day.name}" if day.name.isdecimal() else day.name
    return day.when.isoformat() if roster.has_years else f"{day.when.day} {day.when:%b}"


def missing_days(roster: Roster) -> int:
    return sum(b.ordinal - a.ordinal - 1 for a, b in pairwise(roster.calendar))


def reading_of(roster: Roster, as_rotation: bool = False) -> str:
    layout = " and ".join(_LAYOUTS[layout] for layout in roster.layouts)
    layout = "a row for each week" if as_rotation else layout
    layout += f", in {roster.parts} parts" * (roster.parts > max(1, len(roster.sheets)))
    if roster.sheets:
        sheets = listed(list(map(repr, roster.sheets)), 12)
        layout += f", on sheet{'s' * (len(roster.sheets) > 1)} {sheets}"
    size = len(roster.names)
    people = (
        counted(size, "week") if as_rotation else f"{size} {'person' if size == 1 else 'people'}"
    )
    first, last = _day(roster, roster.calendar[0]), _day(roster, roster.calendar[-1])
    days = f"{counted(len(roster.calendar), 'day')} from {first} to {last}"
    return f"{layout}; {people}; {days}; skipped {listed(roster.skipped) or 'nothing'}."


def reading_as_json(roster: Roster) -> dict[str, Any]:
    return {
        "layouts": roster.layouts,
        "sheets": roster.sheets,
        "people": len(roster.names),
        "first_day": _day(roster, roster.calendar[0]),
        "last_day": _day(roster, roster.calendar[-1]),
        "missing_days": missing_days(roster),
        "skipped": roster.skipped,
    }


def about_gaps(roster: Roster) -> list[str]:
    notes = []
    if missing := missing_days(roster):
        after = [a.name for a, b in pairwise(roster.calendar) if b.ordinal - a.ordinal > 1]
        notes.append(
            f"The file lacks {counted(missing, 'day')}, after {listed(after, 4)}; "
            "every stretch ends there."
        )
    if partly := [name for name, row in zip(roster.names, roster.rows, strict=True) if None in row]:
        notes.append(f"Only some of the days have {listed(partly)}; a stretch ends at the others.")
    return notes


def about_unknown_codes(roster: Roster, rules: Spec) -> list[str]:
    names = {name_of(value).casefold(): name_of(value) for value in known_values(rules)}

    def describe(code: str) -> str:
        hints = [f"; is it {names[n]}?" for n in get_close_matches(code.casefold(), names, n=1)]
        return f"{code} ({counted(roster.unknown_codes[code], 'cell')}{''.join(hints)})"

    codes = list(roster.unknown_codes)
    codes[:_MOST_CODES_LISTED] = map(describe, codes[:_MOST_CODES_LISTED])
    shown = listed(codes, _MOST_CODES_LISTED)
    return [f"No rule mentions these codes, so they are free: {shown}."] * bool(codes)
