"""Judges a roster, and says what is wrong in plain sentences."""

from collections import defaultdict
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from .._errors import InputError
from .._output.sheet import Sheet, shift_colours
from .._rules.spec import Rotation, Spec, as_cycle, known_values, name_of
from .._rules.violations import Violation, find_unmet_demand, find_violations
from .._rules.wording import between, counted
from .roster import Roster

_MOST_CODES_LISTED = 30


@dataclass
class Report:
    roster: Roster
    rules: Spec
    is_rotation: bool
    #: As `check --json` prints them.
    violations: list[dict[str, Any]] = field(default_factory=list)
    marked: dict[int, set[int]] = field(default_factory=lambda: defaultdict(set))

    @property
    def summary(self) -> str:
        rows, days = len(self.roster.rows), counted(len(self.roster.days), "day")
        shape = (
            f"a rotation of {counted(rows, 'week')}" if self.is_rotation else counted(rows, "row")
        )
        found = counted(len(self.violations), "violation") if self.violations else "No violation"
        return f"{found} in {shape} of {days}"

    @property
    def notes(self) -> list[str]:
        notes, unknown = list(self.roster.notes), self.roster.unknown_codes
        if self.rules.rotation and not self.is_rotation:
            notes.append("Each row was judged alone, and demand was not; see --rotation.")
        if unknown:
            listed = [self._describe_code(code) for code in list(unknown)[:_MOST_CODES_LISTED]]
            listed += [f"and {len(unknown) - len(listed)} more"] * (len(unknown) > len(listed))
            notes.append(f"No rule mentions these codes, so they are free: {', '.join(listed)}.")
        return notes

    def _describe_code(self, code: str) -> str:
        names = {name_of(value).casefold(): name_of(value) for value in known_values(self.rules)}
        hints = [f"; is it {names[n]}?" for n in get_close_matches(code.casefold(), names, n=1)]
        return f"{code} ({counted(self.roster.unknown_codes[code], 'cell')}{''.join(hints)})"

    def as_json(self) -> dict[str, Any]:
        return {
            "ok": not self.violations,
            "rotation": self.is_rotation,
            "rows": len(self.roster.rows),
            "days": len(self.roster.days),
            "violations": self.violations,
            "unknown_codes": self.roster.unknown_codes,
            "notes": self.notes,
        }

    def as_sheet(self) -> Sheet:
        roster = self.roster
        names = {value: name_of(value) for value in set().union(*roster.rows)}
        return Sheet(
            self.summary,
            [roster.corner, *roster.days],
            roster.names,
            [list(map(names.__getitem__, row)) for row in roster.rows],
            shift_colours(self.rules),
            self.marked,
            [violation["message"] for violation in self.violations],
            self.notes,
        )


def judge_roster(roster: Roster, rules: Spec, as_rotation: bool | None = None) -> Report:
    if as_rotation is None:
        as_rotation = _looks_like_rotation(roster, rules)
    report = Report(roster, rules, as_rotation)
    if as_rotation:
        cycle = [cell for row in roster.rows for cell in row]
        for violation in find_violations(as_cycle(rules), cycle):
            _add_violation(report, violation, 0, len(cycle))
        if rules.rotation:
            _add_demand(report, rules.rotation)
    else:
        for number, row in enumerate(roster.rows):
            for violation in find_violations(rules, row):
                _add_violation(report, violation, number, len(row))
    return report


def _looks_like_rotation(roster: Roster, rules: Spec) -> bool:
    if rules.rotation is None:
        return False
    shape = (rules.rotation.workers, rules.rotation._week_length)
    named = roster.corner.casefold() == "week"
    return named or rules.cyclic or (len(roster.rows), len(roster.days)) == shape


def _add_violation(report: Report, violation: Violation, first_row: int, length: int) -> None:
    roster, span = report.roster, violation.span
    places = [divmod((violation.start + k) % length, len(roster.days)) for k in range(span)]
    for row, day in places:
        report.marked[first_row + row].add(day)
    (row, day), (last_row, last_day) = places[0], places[-1]
    who, first, last = roster.names[first_row + row], roster.days[day], roster.days[last_day]
    names = list(map(name_of, violation.values))
    if report.is_rotation:
        end = f" to week {roster.names[last_row]} {last}" * (span > 1)
        where = f"Week {who} {first}{end}"
    else:
        days = f"{first} to {last}" if span > 1 else first
        where = f"{who}, {('days ' if span > 1 else 'day ') * first.isdigit()}{days}"
    if violation.kind == "forbidden":
        what = f"the sequence {', '.join(names)} is forbidden"
    else:
        limit = "minimum" if violation.kind == "too_short" else "maximum"
        what = f"{counted(span, 'day')} of {'/'.join(names)}, but the {limit} is {violation.bound}"
    report.violations.append(
        {
            "kind": violation.kind,
            "who": who,
            "row": first_row + row,
            "start": day,
            "span": span,
            "first_day": first,
            "last_day": last,
            "values": list(violation.values),
            "bound": violation.bound,
            "message": f"{where}: {what}.",
        }
    )


def _add_demand(report: Report, rotation: Rotation) -> None:
    roster = report.roster
    if len(roster.days) != rotation._week_length:
        raise InputError(
            f"the roster has {counted(len(roster.days), 'day')} in a row, but the demand has "
            f"{rotation._week_length}; --no-rotation judges each row alone"
        )
    if len(roster.rows) != rotation.workers:
        weeks = counted(len(roster.rows), "week")
        message = f"The cycle has {weeks}, but the workforce is {rotation.workers}."
        report.violations.append({"kind": "workers", "found": len(roster.rows), "message": message})
    for unmet in find_unmet_demand(rotation, roster.rows):
        day, wanted = roster.days[unmet.weekday], between(unmet.fewest, unmet.most)
        found = f"{counted(unmet.found, 'worker')} on {name_of(unmet.shift)}"
        message = f"{day}: {found}, but the demand is {wanted}."
        report.violations.append({"kind": "demand", **vars(unmet), "message": message})
