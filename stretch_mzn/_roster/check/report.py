"""Says what is wrong with a roster, and what it costs, in plain sentences."""

from collections.abc import Iterable, Iterator
from dataclasses import fields
from functools import cached_property
from operator import attrgetter
from typing import Any

from ..._rules.amounts import exact
from ..._rules.findings import Charge, Violation
from ..._rules.judging import describe
from ..._rules.rotation import find_unmet_demand
from ..._rules.rule import Rule
from ..._rules.spec import Spec, as_cycle, has_costs, name_of, wraps
from ..._rules.wording import between, counted
from ..._support.errors import require
from ..output.sheet import Column, Remark, Sheet, sheet_of
from ..read.keywords import WEEK
from ..read.roster import Roster
from . import summary
from .judging import Placed, judge_cycle, judge_row, pasts_of, with_weekdays

#: For each class of finding, gets all that it says but its place and its rule.
_FACTS = {
    kind: attrgetter(*{field.name for field in fields(kind)} - {"start", "rule"})
    for kind in (Violation, Charge)
}


class Report:
    def __init__(
        self,
        roster: Roster,
        rules: Spec,
        as_rotation: bool | None = None,
        earlier: Roster | None = None,
        first_day: str | None = None,
    ) -> None:
        require(
            earlier is None or not (as_rotation or wraps(rules)),
            "a cycle has no past: leave out --history, or --rotation, `cyclic` and `repeating`",
        )
        self.roster, self.rules = roster, with_weekdays(rules, roster, first_day)
        may_rotate = as_rotation is None and earlier is None
        self.is_rotation = bool(as_rotation) or (may_rotate and self._looks_like_rotation())
        self.notes = summary.about(roster, self.rules, self.is_rotation)
        placed = sorted(self._judge(earlier), key=lambda each: (each.row, each.first))
        self._faults = [each for each in placed if isinstance(each.finding, Violation)]
        self._charges = [each for each in placed if isinstance(each.finding, Charge)]
        self._sentences: dict[object, str] = {}
        self._staffing = list(self._find_staffing())
        self.is_fine = not (self._faults or self._staffing)
        charges = (each.finding for each in self._charges if isinstance(each.finding, Charge))
        self.cost = exact(sum(charge.cost for charge in charges))
        finders = {id(each.finding.rule): each.finding.rule for each in placed}.values()
        found = {rule._name() for rule in finders if isinstance(rule, Rule)}
        self.idle_rules = [name for name in summary.idle_rules(roster, rules) if name not in found]
        #: What was judged, and what was not.
        self.scope = summary.scope(self.rules, self.is_rotation, self.idle_rules)

    def _looks_like_rotation(self) -> bool:
        rotation, shape = self.rules.rotation, (len(self.roster.rows), len(self.roster.calendar))
        is_headed = WEEK.make_up(self.roster.found.blocks[0].corner)
        is_shaped = rotation and shape == (rotation.workers, rotation._week_length)
        return bool(rotation and (is_headed or is_shaped or wraps(self.rules)))

    def _judge(self, earlier: Roster | None) -> Iterable[Placed]:
        roster, rules, rows = self.roster, self.rules, range(len(self.roster.rows))
        if self.is_rotation:
            return judge_cycle(as_cycle(rules), roster, rows)
        if wraps(rules):
            return (each for row in rows for each in judge_cycle(rules, roster, [row]))
        pasts, gap = pasts_of(roster, earlier, rules.blank) if earlier else ({}, 0)
        if earlier:
            strangers = [name for row, name in enumerate(roster.names) if row not in pasts]
            self.notes += summary.about_history(earlier, rules, gap, strangers)
        return (each for row in rows for each in judge_row(rules, roster, row, pasts.get(row)))

    def _find_staffing(self) -> Iterator[dict[str, Any]]:
        rotation, weeks, calendar = self.rules.rotation, self.roster.rows, self.roster.calendar
        if not (rotation and self.is_rotation):
            return
        require(
            len(calendar) == rotation._week_length,
            f"the roster has {counted(len(calendar), 'day')} in a row, but the demand has "
            f"{rotation._week_length}; with --no-rotation each row is one person's shifts",
        )
        if len(weeks) != rotation.workers:
            cycle = f"The cycle has {counted(len(weeks), 'week')}"
            message = f"{cycle}, but the workforce is {rotation.workers}."
            yield {"kind": "workers", "found": len(weeks), "message": message}
        for unmet in find_unmet_demand(rotation, weeks):  # type: ignore[arg-type]
            day, wanted = calendar[unmet.weekday].name, between(unmet.fewest, unmet.most)
            found = f"{counted(unmet.found, 'worker')} on {name_of(unmet.shift)}"
            message = f"{day}: {found}, but the demand is {wanted}."
            yield {"kind": "demand", **vars(unmet), "message": message}

    @cached_property
    def violations(self) -> list[dict[str, Any]]:
        """As `check --json` prints them."""
        return [*map(self._entry, self._faults), *self._staffing]

    def as_json(self) -> dict[str, Any]:
        return {
            "ok": self.is_fine,
            "rotation": self.is_rotation,
            "rows": len(self.roster.rows),
            "days": len(self.roster.calendar),
            "violations": self.violations,
            "cost": self.cost,
            "charges": list(map(self._entry, self._charges)),
            "unknown_codes": self.roster.unknown_codes,
            "reading": summary.reading_of(self.roster),
            "notes": [*self.notes, self.scope],
            "idle_rules": self.idle_rules,
        }

    def as_sheet(self) -> Sheet:
        roster, calendar = self.roster, self.roster.calendar
        columns = [
            Column(day.label, day.when, day.weekday, day.ordinal - before.ordinal > 1)
            for before, day in zip([calendar[0], *calendar], calendar, strict=False)
        ]
        staffing = (Remark(entry["message"]) for entry in self._staffing)
        faults, rows = [*map(self._remark, self._faults), *staffing], len(roster.rows)
        found = counted(len(faults), "violation") if faults else "No violation"
        days, culprits = counted(len(calendar), "day"), len({each.row for each in self._faults})
        if self.is_rotation:
            title = f"{found} in a rotation of {counted(rows, 'week')} of {days}"
        elif faults:
            verb = "breaks" if culprits == 1 else "break"
            title = f"{found} in {days}: {culprits} of {summary.people(rows)} {verb} a rule"
        else:
            title = f"{found} in {counted(rows, 'row')} of {days}"
        cost = f"; the cost is {self.cost}" if has_costs(self.rules) else ""
        return sheet_of(
            self.rules,
            title + cost,
            roster.found.blocks[0].corner,
            columns,
            roster.names,
            roster.rows,
            is_rotation=self.is_rotation,
            has_years=roster.timeline.has_years,
            faults=faults,
            charges=list(map(self._remark, self._charges)),
            notes=self.notes
            + (["Change the marked shifts, and check again."] if self._faults else [])
            + [self.scope],
        )

    def _remark(self, placed: Placed) -> Remark:
        """The history has no cells, and in a cycle the cells go on past the end."""
        names, calendar, found = self.roster.names, self.roster.calendar, placed.finding
        start, end, width = max(0, placed.first), max(0, placed.first, placed.last), len(calendar)
        (row, day), (last_row, last_day) = divmod(start, width), divmod(end, width)
        first, last = calendar[day].name, calendar[last_day].name
        if self.is_rotation:
            until = f" to week {names[last_row % len(names)]} {last}" if end > start else ""
            where = f"Week {names[row]} {first}{until}"
        else:
            row, word = placed.row, ""
            if first.isdigit():
                word = "days " if end > start else "day "
            where = f"{names[row]}, {word}{first}" + (f" to {last}" if end > start else "")
        # A million violations have only a few sentences among them.
        key = id(found.rule), min(0, found.start), _FACTS[type(found)](found)
        if key not in self._sentences:
            self._sentences[key] = describe(found)
        return Remark(f"{where}: {self._sentences[key]}.", row, day, end - start + 1)

    def _entry(self, placed: Placed) -> dict[str, Any]:
        found, calendar, remark = placed.finding, self.roster.calendar, self._remark(placed)
        entry = {
            "kind": found.kind,
            "who": self.roster.names[remark.row],
            "row": remark.row,
            "start": remark.day + min(0, placed.first),
            "span": found.span,
            "first_day": calendar[remark.day].label,
            "last_day": calendar[(remark.day + remark.span - 1) % len(calendar)].label,
            "values": found.values,
            "bound": found.bound,
            "message": remark.text,
        }
        cost = found.cost if isinstance(found, Charge) else None
        extra = {"cost": cost, "total": found.total, "name": found.name}
        return entry | {key: value for key, value in extra.items() if value is not None}
