"""Rosters for people who all have the same rules, as one crew or as a row for each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import _oracle as naive
from .._support.templates import render
from .jobs import Job, Settings, Task

_OFF, _EARLY, _LATE, _NIGHT = (frozenset({value}) for value in range(4))
_WORK, _TRUE = _EARLY | _LATE | _NIGHT, frozenset({1})
_WEEK = 7
#: What each person beyond the demand costs, on each of the three shifts.
_SURPLUS_PRICES = (2, 2, 5)
_range = naive.Spans.between

#: The template states the same rules under the same names. "alike" has those of the example of
#: shift scheduling in OR-Tools.
_RULES = {
    "alike": (
        naive.Span(_OFF, _range(1, 2)),
        naive.Span(_NIGHT, _range(1, 4)),
        naive.Forbid((_NIGHT, _EARLY)),
        naive.Penalty(_NIGHT, _range(2, 3), 20, 5),
        naive.Avoid((_LATE, _NIGHT), 4),
        naive.On(
            _range(1, 1),
            _WEEK,
            (
                naive.Window(_OFF, _WEEK, _range(1, 3)),
                naive.Window(_NIGHT, _WEEK, _range(0, 4)),
                naive.Soft((naive.Window(_OFF, _WEEK, _range(2, 2)),), 7, 4),
                naive.Soft((naive.Window(_NIGHT, _WEEK, _range(1, _WEEK)),), 3, 0),
            ),
        ),
    ),
    "contract": (
        naive.Span(_WORK, _range(2, 5)),
        naive.Span(_OFF, _range(2, 4)),
        naive.Span(_NIGHT, _range(2, 4)),
        naive.Forbid((_NIGHT, _EARLY | _LATE)),
        naive.Forbid((_LATE, _EARLY)),
        naive.Total(_WORK, _range(17, 19)),
        naive.Per(_range(6, 7), _WEEK, _WORK, (naive.Total(_TRUE, _range(0, 2)),)),
        naive.On(
            _range(6, 6), _WEEK, (naive.Avoid((_WORK, _OFF), 3), naive.Avoid((_OFF, _WORK), 3))
        ),
        naive.OpenStart(),
        naive.OpenEnd(),
    ),
}
#: So many people meet this demand for the three shifts, from Monday to Sunday.
_DEMANDS = {
    "alike": (8, [(2, 3, 1), (2, 3, 1), (2, 2, 2), (2, 3, 1), (2, 2, 2), (1, 2, 3), (1, 3, 1)]),
    "contract": (100, [*[(28, 26, 14)] * 5, (20, 18, 10), (16, 14, 10)]),
}


@dataclass(frozen=True)
class Staffing:
    rules: str
    staff: int
    days: int = 28
    #: Whether the library states a row for each person, whatever the method.
    in_rows: bool = False
    surplus_prices = _SURPLUS_PRICES

    @property
    def demand(self) -> list[int]:
        """For each day and shift."""
        people, week = _DEMANDS[self.rules]
        days = (week[day % _WEEK] for day in range(self.days))
        return [need * self.staff // people for needs in days for need in needs]

    def model(self, method: str) -> str:
        return render("models/bench/crews.mzn.j2", problem=self, method=method)

    def cost_of(self, roster: Sequence[Sequence[int]]) -> int | None:
        """None if it breaks a rule or misses the demand."""
        costs = {row: naive.stretch_all(row, _RULES[self.rules]) for row in {*map(tuple, roster)}}
        if list(map(len, roster)) != [self.days] * self.staff or None in costs.values():
            return None
        cover = (day.count(shift) for day in zip(*roster, strict=True) for shift in sorted(_WORK))
        surplus = [held - need for held, need in zip(cover, self.demand, strict=True)]
        if min(surplus) < 0:
            return None
        priced = zip(surplus, _SURPLUS_PRICES * self.days, strict=True)
        return sum(costs[tuple(row)] or 0 for row in roster) + sum(n * price for n, price in priced)


def staffing_task(problems: Mapping[str, Staffing], _: Settings, job: Job, folder: Path) -> Task:
    problem = problems[job.subject]
    (model := folder / "model.mzn").write_text(problem.model(job.method), encoding="utf-8")

    def is_right(found: Any) -> bool:
        """Short of the optimum, the expert's model may charge for a fault that is not there."""
        cost = problem.cost_of(found["x"]) if found else None
        return cost is not None and cost <= found["_objective"]

    return Task([model], is_right, optimises=True)


CREWS = {f"alike-{staff}": Staffing("alike", staff) for staff in (8, 32, 102, 1000)}
CREWS["contract-100"] = Staffing("contract", 100)
GROWING_CREWS = {
    f"alike-{staff}x{days}": Staffing("alike", staff, days)
    for staff, days in ((100, 28), (1000, 28), (10_000, 28), (100, 280))
}
STAFF_IN_ROWS = {f"alike-{staff}": Staffing("alike", staff, in_rows=True) for staff in (8, 32, 102)}
