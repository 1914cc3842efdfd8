"""Ten nurses under the contracts and cover of INRC-I's sprint01, with every rule on and no wishes.

The data are from Haspeslagh, De Causmaecker, Schaerf and Stølevik's competition. Day 1 is a Friday.
"""

from itertools import permutations
from pathlib import Path
from typing import Any, NamedTuple

from .. import _oracle as naive
from .._support.templates import render
from .jobs import Job, Settings, Task

_OFF, _EARLY, _LATE, _DAY, _NIGHT = _SHIFTS = tuple(frozenset({value}) for value in range(5))
_WORK, _TRUE = _EARLY | _LATE | _DAY | _NIGHT, frozenset({1})
_FRIDAY, _SATURDAY, _SUNDAY = 1, 2, 3
_WEEK, _DAYS, _MOST_WEEKENDS = 7, 28, 3
_range = naive.Spans.between


class Contract(NamedTuple):
    """The least and the most: shifts in all, and days of work, days off and weekends in a row."""

    shifts: tuple[int, int]
    work: tuple[int, int]
    off: tuple[int, int]
    weekends: tuple[int, int]


class Pattern(NamedTuple):
    groups: tuple[frozenset[int], ...]
    price: int = 1
    #: The day of the week on which it must begin to count, if not any.
    day: int | None = None


_CONTRACTS = (
    *[Contract((9, 16), (2, 8), (1, 7), (2, 8))] * 4,
    *[Contract((6, 12), (2, 5), (1, 5), (2, 5))] * 2,
    *[Contract((4, 9), (2, 4), (1, 7), (2, 4))] * 2,
    *[Contract((8, 8), (1, 2), (3, 20), (1, 2))] * 2,
)
_PATTERNS = (
    Pattern((_WORK, _OFF), day=_SATURDAY),
    Pattern((_OFF, _WORK), day=_SATURDAY),
    # Each shift of a weekend pays if the other day has not the same.
    *(Pattern(pair, 2 - pair.count(_OFF), _SATURDAY) for pair in permutations(_SHIFTS, 2)),
    Pattern((_NIGHT, _OFF, _OFF), day=_FRIDAY),
    Pattern((_OFF, _WORK, _WORK), day=_FRIDAY),
    Pattern((_LATE, _DAY)),
    Pattern((_DAY, _EARLY, _DAY)),
    Pattern((_NIGHT, _WORK - _NIGHT)),
    Pattern((_NIGHT, _OFF, _WORK)),
)
#: For each day, how many hold each shift of work.
_COVER = [
    [1, 1, 1, 1] if day % _WEEK in (_SATURDAY, _SUNDAY) else [2, 2, 1, 1]
    for day in range(1, _DAYS + 1)
]


def _rules(contract: Contract) -> list[naive.Rule]:
    bounds = (
        naive.Span(_WORK, _range(*contract.work)),
        naive.Span(_OFF, _range(*contract.off)),
        naive.Total(_WORK, _range(*contract.shifts)),
        naive.Per(
            _range(_SATURDAY, _SUNDAY),
            _WEEK,
            _WORK,
            (
                naive.Span(_TRUE, _range(*contract.weekends)),
                naive.Total(_TRUE, _range(0, _MOST_WEEKENDS)),
            ),
        ),
    )
    rules: list[naive.Rule] = [naive.Soft(bounds, 1, 1)]
    for groups, price, day in _PATTERNS:
        avoid = naive.Avoid(groups, price)
        rules.append(naive.On(_range(day, day), _WEEK, (avoid,)) if day else avoid)
    return rules


def _is_right(found: Any) -> bool:
    """Short of the optimum, the expert's model may charge for a fault that is not there."""
    if not found:
        return False
    roster = found["x"]
    cover = [[day.count(shift) for shift in sorted(_WORK)] for day in zip(*roster, strict=True)]
    rows = zip(roster, _CONTRACTS, strict=True)
    cost = sum(naive.stretch_all(row, _rules(contract)) or 0 for row, contract in rows)
    return cover == _COVER and bool(cost <= found["_objective"])


def sprint_task(_: Settings, job: Job, folder: Path) -> Task:
    text = render(
        "models/bench/sprint.mzn.j2",
        method=job.method,
        contracts=_CONTRACTS,
        patterns=_PATTERNS,
        cover=_COVER,
        most_weekends=_MOST_WEEKENDS,
    )
    (model := folder / "model.mzn").write_text(text, encoding="utf-8")
    return Task([model], _is_right, optimises=True)
