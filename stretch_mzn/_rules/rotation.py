"""A rotating workforce and its demand."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Any, Self

from .._support.errors import require
from .values import Frozen, Value, as_tuple, as_values, name_of, plain, require_count


@dataclass(frozen=True)
class Rotation(Frozen):
    """A workforce that goes through one cycle of weeks, each worker one week apart."""

    workers: int
    #: For each shift and weekday, a number of workers or a pair (fewest, most). Kept as pairs.
    demand: Mapping[Any, Sequence[Any]] = field(hash=False)
    #: What the other workers have.
    off: Value = "OFF"

    def __post_init__(self) -> None:
        super().__post_init__()
        require_count(self.workers, "workers", 1)
        as_values([self.off], "off")
        require(
            isinstance(self.demand, Mapping) and bool(self.demand),
            "demand must give each shift a list with a number for each weekday",
        )
        demand = {
            shift: _ranges(self.demand[shift], f"the demand for {name_of(shift)}")
            for shift in as_values(list(self.demand), "demand")
        }
        first, *others = demand
        require(bool(demand[first]), f"the demand for {name_of(first)} is empty")
        for shift in others:
            require(
                len(demand[shift]) == len(demand[first]),
                f"the demand for {name_of(shift)} has {len(demand[shift])} days, "
                f"but that for {name_of(first)} has {len(demand[first])}",
            )
        self._set(demand=MappingProxyType(demand))

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), (self.workers, dict(self.demand), self.off)

    @property
    def _week_length(self) -> int:
        return len(next(iter(self.demand.values())))

    @property
    def _ranges(self) -> dict[Value, Sequence[tuple[int, int]]]:
        """The demand, with days off included."""
        anything = [(0, self.workers)] * self._week_length
        return {**self.demand, self.off: self.demand.get(self.off, anything)}


def _ranges(days: object, what: str) -> tuple[tuple[int, int], ...]:
    ranges = []
    for day, entry in enumerate(as_tuple(days, what), 1):
        pair = list(map(plain, entry)) if isinstance(entry, list | tuple) else (entry, entry)
        require(
            len(pair) == 2 and all(type(n) is int for n in pair) and 0 <= pair[0] <= pair[1],
            f"{what} on day {day} is {entry!r}; give a number of workers, or [fewest, most]",
        )
        ranges.append((pair[0], pair[1]))
    return tuple(ranges)


@dataclass(frozen=True)
class UnmetDemand:
    shift: Value
    weekday: int
    found: int
    fewest: int
    most: int


def find_unmet_demand(rotation: Rotation, weeks: Sequence[Sequence[Value]]) -> list[UnmetDemand]:
    columns = [Counter(column) for column in zip(*weeks, strict=True)]
    return [
        UnmetDemand(shift, day, columns[day][shift], fewest, most)
        for shift, ranges in rotation.demand.items()
        for day, (fewest, most) in enumerate(ranges)
        if not fewest <= columns[day][shift] <= most
    ]
