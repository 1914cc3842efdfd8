"""Generated rosters under totals, soft forms and views. Their bounds grow with the weeks."""

import random
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from .. import _oracle as naive
from .._oracle.total import WeightedTotal
from .planted import Planted, Roster

_OFF, _DAY, _NIGHT = _VALUES = range(3)
_WORK, _TRUE = frozenset({_DAY, _NIGHT}), frozenset({1})
_WEEK = 7
#: What the soft rules of a row may cost in each week.
_WEEKLY_BUDGET = 3
_DEAREST_CELL = 20


def _range(least: int, most: int) -> naive.Spans:
    return naive.Spans(((least, most),))


def _rules(weeks: int) -> dict[str, naive.Rule]:
    """The template states the same rules under the same names."""
    shifts = naive.Total(_WORK, _range(4 * weeks, 5 * weeks))
    one_in_three = naive.Window(_TRUE, 3, _range(0, 1))
    starts = naive.Total(_TRUE, _range(0, weeks))
    return {
        "shifts": shifts,
        "hours": WeightedTotal((_DAY, _NIGHT), (8, 12), _range(36 * weeks, 48 * weeks)),
        "soft-shifts": naive.Soft((shifts,), 7, 4),
        "soft-week": naive.Soft((naive.Window(_WORK, _WEEK, _range(4, 5)),), 7, 4),
        "weekends": naive.Per(_range(6, 7), _WEEK, _WORK, (one_in_three,)),
        "starts": naive.Occurrences((frozenset({_OFF}), _WORK), (starts,)),
    }


@dataclass(frozen=True)
class Contracted(Planted):
    template, values, weekly_budget = "totals", _VALUES, _WEEKLY_BUDGET
    rules: tuple[str, ...]

    def obeys(self, index: int, row: list[int]) -> bool:
        weeks = len(row) // _WEEK
        cost = naive.stretch_all(row, [_rules(weeks)[name] for name in self.rules])
        return cost is not None and cost <= _WEEKLY_BUDGET * weeks

    @cached_property
    def roster(self) -> Roster:
        """Each row repeats a week that costs nothing. Three weeks show all that it can do."""
        rules = [_rules(3)[name] for name in self.rules]
        weeks = product(_VALUES, repeat=_WEEK)
        free = [week for week in weeks if naive.stretch_all(week * 3, rules) == 0]
        chosen = random.Random(self.seed).choices(free, k=self.rows)
        return [list(week) * (self.length // _WEEK) for week in chosen]

    def prices(self) -> list[int]:
        choices = self.rows * self.length * len(_VALUES)
        return random.Random(self.seed).choices(range(_DEAREST_CELL + 1), k=choices)


TOTALS = {
    "total": Contracted(300, 28, ("shifts", "hours")),
    "soft-total": Contracted(300, 28, ("soft-shifts",)),
    "soft-window": Contracted(300, 28, ("soft-week",)),
    "per": Contracted(300, 28, ("shifts", "weekends")),
    "occurrences": Contracted(300, 28, ("shifts", "starts")),
}
PRICED_TOTALS = {name: replace(TOTALS[name], rows=20, priced=True) for name in TOTALS}
GROWING_TOTALS = {
    f"{name}-{rows}x{length}": replace(TOTALS[name], rows=rows, length=length)
    for name in TOTALS
    for rows, length in ((100, 28), (1000, 28), (100, 280))
}
