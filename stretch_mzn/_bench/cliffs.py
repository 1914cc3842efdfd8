"""Generated rosters whose cost could leap with one number: bounds, prices, weights or widths."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from .._rules.files.as_data import as_data
from .._rules.judging import find_violations
from .._rules.kinds.forbid import Forbid
from .._rules.kinds.price import Price
from .._rules.kinds.rest import Rest
from .._rules.kinds.span import Stretch
from .._rules.kinds.window import Window
from .._rules.spec import Spec
from .jobs import Job
from .planted import Planted, Roster

#: The baseline has the same rules, but with numbers that were never a cliff.
SMALL = "small-numbers"
_OFF, _LEAVE, _EARLY, _DAY, _LATE, _NIGHT, _LONG, _SHORT = _VALUES = range(1, 9)
_HOURS = {_EARLY: 8, _DAY: 8, _LATE: 8, _NIGHT: 10, _LONG: 12, _SHORT: 6}
_WORK, _FREE = list(_HOURS), [_OFF, _LEAVE]
_WEEK = (_DAY, _DAY, _DAY, _OFF, _OFF, _LEAVE, _LEAVE)
_WEEKLY_HOURS = 48
_SECONDS_IN_AN_HOUR = 3600


@dataclass(frozen=True)
class Staff(Planted):
    template, values = "cliffs", _VALUES
    #: The rules of a row, from its index and whether the numbers are to be small.
    contract: Callable[[int, bool], Spec]
    is_small: bool = False

    @property
    def roster(self) -> Roster:
        return [[_WEEK[day % len(_WEEK)] for day in range(self.length)]] * self.rows

    def data(self, index: int) -> list[int]:
        return as_data(self.contract(index, self.is_small), {value: value for value in _VALUES})

    def obeys(self, index: int, row: list[int]) -> bool:
        return not find_violations(self.contract(index, self.is_small), row)

    def for_job(self, job: Job) -> Staff:
        return replace(self, seed=job.seed, is_small=job.method == SMALL)


def _personal(person: int, _: bool) -> Spec:
    """No two of 60 people have the same bounds."""
    part_time = person % 2
    return Spec(
        [
            Stretch(_WORK, 2 + part_time, 4 + person % 3),
            Stretch([_NIGHT], max=3 + person // 30),
            Stretch([_OFF], 1 + part_time, 4),
            Stretch([_LONG], max=2),
            Stretch([_LATE], max=2 + person % 5),
            Stretch([_EARLY], max=5),
        ],
        forbid=[
            [_NIGHT, [shift for shift in _WORK if shift != _NIGHT]],
            [[_LATE, _LONG], _EARLY],
            [_NIGHT, _OFF, _EARLY],
            Forbid([_WORK, _OFF], on=["Sat"]),
            Forbid([_OFF, _WORK], on=["Sat"]),
        ],
        rests=[Rest([_NIGHT], _FREE, 2, from_span=2), Rest(_WORK, _FREE, 2, from_span=4)],
        windows=[
            Window(_WORK, 7, max=_WEEKLY_HOURS - 8 * part_time, weights=list(_HOURS.values())),
            Window([_NIGHT], 14, max=4),
            Window(_WORK, 7, max=5),
        ],
    )


def _prices(longest: int, skip: list[int] | None, _: int, is_small: bool) -> Spec:
    """They share no factor, so that no common unit makes them small."""
    dearest = 10 if is_small else 100_000
    prices = [dearest, *range(longest, 0, -1)]
    return Spec(prices=[Price([_NIGHT], prices, skip=skip)])


def _weights(units_in_an_hour: int, _: int, is_small: bool) -> Spec:
    unit = 1 if is_small else units_in_an_hour
    # One unit of handover leaves the weights no common factor.
    weights = [8 * unit + 1, 12 * unit]
    return Spec(windows=[Window([_DAY, _LONG], 7, max=_WEEKLY_HOURS * unit, weights=weights)])


def _average(weeks: int, _: int, is_small: bool) -> Spec:
    weeks = 2 if is_small else weeks
    hours = list(_HOURS.values())
    average = Window(_WORK, 7 * weeks, max=_WEEKLY_HOURS * weeks, weights=hours, skip=[_LEAVE])
    return Spec(windows=[average])


def _long_rest(_: int, is_small: bool) -> Spec:
    return Spec(rests=[Rest([_NIGHT], _FREE, 200 if is_small else 800, from_span=40)])


CONTRACTS = {"personal": Staff(60, 28, _personal)}
LARGE_NUMBERS = {
    "skipped-price": Staff(30, 28, partial(_prices, 1, [_LEAVE])),
    "long-price": Staff(30, 28, partial(_prices, 8, None)),
    "minutes": Staff(30, 28, partial(_weights, 60)),
    "seconds": Staff(30, 28, partial(_weights, _SECONDS_IN_AN_HOUR)),
}
LONG_RULES = {
    "skipped-window": Staff(4, 364, partial(_average, 17)),
    "long-rest": Staff(2, 2000, _long_rest),
}
