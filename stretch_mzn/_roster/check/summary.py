"""Says what was read and what was left out, so that a wrong guess shows."""

from collections.abc import Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import Any

from ..._rules.spec import Spec, known_values, name_of
from ..._rules.wording import counted
from ..read.hints import LAYOUTS
from ..read.roster import Roster, spelled
from ..read.sheet import Reason


def _listed(items: Sequence[str], most: int = 12) -> str:
    more = f" and {len(items) - most} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more


def people(number: int) -> str:
    return "1 person" if number == 1 else f"{number} people"


def reading_of(roster: Roster) -> dict[str, Any]:
    """A true date is given in ISO form, which shows how 01/02 was taken."""
    blocks, first, last = roster.found.blocks, roster.calendar[0], roster.calendar[-1]
    has_years = roster.timeline.has_years
    names = [spelled(day.when, has_years) if day.when else day.name for day in (first, last)]
    return {
        "layouts": list(dict.fromkeys(block.layout for block in blocks)),
        "sheets": list(dict.fromkeys(block.grid.sheet for block in blocks if block.grid.sheet)),
        "people": len(roster.names),
        "first_day": "day " * names[0].isdecimal() + names[0],
        "last_day": "day " * names[1].isdecimal() + names[1],
        "missing_days": last.ordinal - first.ordinal + 1 - len(roster.calendar),
        "skipped": list(roster.found.left_out),
    }


def about(roster: Roster, rules: Spec, is_rotation: bool = False) -> list[str]:
    reading, size, left_out = reading_of(roster), len(roster.names), roster.found.left_out
    who = people(size)
    layout = " or ".join(LAYOUTS[layout] for layout in reading["layouts"])
    if is_rotation:
        who, layout = counted(size, "week"), "each row is a week, and leads on to the next"
    sheets = f"sheet{'s' if len(reading['sheets']) > 1 else ''} {_listed(reading['sheets'])}"
    notes = [
        f"Checked {who} on {counted(len(roster.calendar), 'day')}, from {reading['first_day']} to "
        f"{reading['last_day']}. In the {sheets if reading['sheets'] else 'file'}, {layout}."
    ]
    for reason in Reason:
        if places := [place for place in left_out if left_out[place] == reason]:
            notes.append(f"Left out {reason}: {_listed(places)}.")
    if not left_out:
        notes.append("Nothing was left out.")
    notes += roster.found.notes
    if (step := roster.timeline.step) > 1:
        notes.append(
            f"The headings are {step} days apart, and each counts as one day of the rules."
        )
    if after := [a.name for a, b in pairwise(roster.calendar) if b.ordinal - a.ordinal > 1]:
        missing = counted(reading["missing_days"], "day")
        notes.append(f"The file lacks {missing}, after {_listed(after, 4)}; stretches end there.")
    if partly := [name for name, row in zip(roster.names, roster.rows, strict=True) if None in row]:
        notes.append(f"Some days have no cell for {_listed(partly)}; their stretches end there.")
    names = {name_of(value).casefold(): name_of(value) for value in known_values(rules)}
    codes = list(roster.unknown_codes)
    for index, code in enumerate(codes[:30]):
        close = get_close_matches(code.casefold(), names, n=1)
        guess = f"; is it {names[close[0]]}?" if close else ""
        codes[index] += f" ({counted(roster.unknown_codes[code], 'cell')}{guess})"
    free = f"No rule mentions these codes, so check that none is a typo: {_listed(codes, 30)}."
    return [*notes, free] if codes else notes


def idle_rules(roster: Roster, rules: Spec) -> list[str]:
    """Those whose values nobody has. For a sequence or a rest, the first ones count."""
    held, idle = set[object]().union(*roster.rows), []
    for rule in rules._rules:
        own = rule._innermost
        groups = own._groups()[: None if getattr(own, "weights", None) else 1] or rule._groups()
        if all(map(held.isdisjoint, groups)):
            idle.append(rule._name())
    return list(dict.fromkeys(idle))


def scope(rules: Spec, is_rotation: bool, idle: Sequence[str]) -> str:
    if is_rotation and rules.rotation:
        judged = "The order of the shifts and the cover were judged."
    else:
        hint = " If the rows are the weeks of a rotation, add --rotation." * bool(rules.rotation)
        judged = f"Each row's own shifts were judged, but not cover.{hint}"
    return judged + (f" These had nothing to judge: {_listed(idle)}." if idle else "")


def about_history(earlier: Roster, rules: Spec, gap: int, strangers: list[str]) -> list[str]:
    first, *others = about(earlier, rules)
    notes = [first.replace("Checked", "The history has", 1), *(f"History: {n}" for n in others)]
    if gap < 0:
        notes.append(
            f"The history overlaps the roster by {counted(-gap, 'day')}; the roster counts."
        )
    if gap > 0:
        notes.append(f"Between the history and the roster, {counted(gap, 'day')} had no entry.")
    return [*notes, f"Not in the history: {_listed(strangers)}."] if strangers else notes
