"""Generated rosters under sliding windows, alone or together with spans."""

import random
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from .. import _oracle as naive
from .planted import Planted, Roster

_OFF, _DAY, _NIGHT = _VALUES = range(3)
_WEEK = 7
_SPANS = (({_DAY, _NIGHT}, 2, 5), ({_OFF}, 2, 4))
_DEAREST_CELL = 20


class WindowRule(NamedTuple):
    weights: dict[int, int]
    width: int
    least: int
    most: int


@dataclass(frozen=True)
class Rota(Planted):
    template, values, spans = "windows", _VALUES, _SPANS
    windows: tuple[WindowRule, ...]
    #: Also limit the stretches of work and of rest, and forbid a day after a night.
    with_spans: bool = False

    def obeys(self, index: int, row: list[int]) -> bool:
        rules: list[naive.Rule] = [
            *(naive.Span(frozenset(group), naive.Spans(((lo, hi),))) for group, lo, hi in _SPANS),
            naive.Forbid((frozenset({_NIGHT}), frozenset({_DAY}))),
            *(naive.OpenStart(), naive.OpenEnd()),
        ]
        return all(
            least <= sum(weights.get(cell, 0) for cell in row[start : start + width]) <= most
            for weights, width, least, most in self.windows
            for start in range(len(row) - width + 1)
        ) and not (self.with_spans and naive.stretch_all(row, rules) is None)

    @cached_property
    def roster(self) -> Roster:
        """Each row repeats one week. Five weeks show all that its windows and stretches can do."""
        weeks = [week for week in product(_VALUES, repeat=_WEEK) if self.obeys(0, list(week) * 5)]
        chosen = random.Random(self.seed).choices(weeks, k=self.rows)
        return [[week[day % _WEEK] for day in range(self.length)] for week in chosen]

    def prices(self) -> list[int]:
        choices = self.rows * self.length * len(_VALUES)
        return random.Random(self.seed).choices(range(_DEAREST_CELL + 1), k=choices)


_DAYS = WindowRule({_DAY: 1, _NIGHT: 1}, _WEEK, 4, 5)
_NIGHTS = WindowRule({_NIGHT: 1}, 10, 0, 3)
_HOURS = WindowRule({_DAY: 8, _NIGHT: 12}, _WEEK, 36, 48)
_MONTH = WindowRule({_DAY: 1, _NIGHT: 1}, 28, 16, 20)
WINDOWS = {
    "days": Rota(150, 28, (_DAYS,)),
    "hours": Rota(150, 28, (_HOURS,)),
    "month": Rota(20, 364, (_MONTH,)),
    "cover": Rota(4, 28, (_DAYS,), coupled=True),
    "spans": Rota(150, 28, (_DAYS, _NIGHTS), with_spans=True),
    "spans-cover": Rota(8, 28, (_DAYS, _NIGHTS), with_spans=True, coupled=True),
}
PRICED_WINDOWS = {name: replace(WINDOWS[name], rows=8, priced=True) for name in WINDOWS}
GROWING_WINDOWS = {
    f"{name}-{rows}x{length}": Rota(rows, length, (window,))
    for name, window, usual_rows, days in (("days", _DAYS, 150, 28), ("month", _MONTH, 10, 364))
    for rows, length in ((usual_rows, days), (10 * usual_rows, days), (usual_rows, 10 * days))
}
