"""The parts of a set of rules, checked as they are made."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from enum import Enum
from numbers import Integral
from types import MappingProxyType
from typing import Any, Self

from .._errors import InputError, require

Value = int | str | Enum


def name_of(value: Value) -> str:
    return str(value.name or value.value) if isinstance(value, Enum) else str(value)


def as_tuple(items: Any, what: str) -> tuple[Any, ...]:
    if isinstance(items, str | bytes | Mapping) or not isinstance(items, Iterable):
        raise InputError(f"{what} must be a list, not {items!r}")
    # A set has no order of its own, and a seed must give the same result in every run.
    return tuple(sorted(items, key=repr) if isinstance(items, set | frozenset) else items)


def as_values(items: Any, what: str) -> tuple[Value, ...]:
    values = []
    for value in as_tuple(items, what):
        if not isinstance(value, Value | Integral):
            raise InputError(f"{what} holds {value!r}; a value is an integer, a string or an enum")
        values.append(value if isinstance(value, Value) else int(value))  # as from NumPy
    return tuple(values)


def require_count(number: object, what: str, least: int = 0) -> None:
    require(
        type(number) is int and number >= least,
        f"{what} must be a whole number of at least {least}, not {number!r}",
    )


@dataclass(frozen=True)
class Stretch:
    """Every maximal run of cells from `values` has a span from `min` to `max`."""

    values: Sequence[Value]
    #: 0 means the same as 1.
    min: int = 0
    #: None is no bound, and 0 bans the values.
    max: int | None = None

    def __post_init__(self) -> None:
        values = tuple(dict.fromkeys(as_values(self.values, "values")))
        object.__setattr__(self, "values", values)
        require(bool(values), "values is empty")
        require_count(self.min, f"min of {self._label}")
        if self.max is not None:
            require_count(self.max, f"max of {self._label}")
            require(self.min <= self.max, f"min {self.min} of {self._label} exceeds max {self.max}")

    @property
    def _label(self) -> str:
        return "/".join(map(name_of, self.values))


@dataclass(frozen=True)
class Rotation:
    """A workforce that goes through one cycle of weeks, each worker one week apart."""

    workers: int
    #: For each shift and weekday, a number of workers or a pair (fewest, most). Kept as pairs.
    demand: Mapping[Any, Sequence[Any]] = field(hash=False)
    #: What the other workers have.
    off: Value = "OFF"

    def __post_init__(self) -> None:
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
        object.__setattr__(self, "demand", MappingProxyType(demand))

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
        pair = entry if isinstance(entry, list | tuple) else (entry, entry)
        require(
            len(pair) == 2 and all(type(n) is int for n in pair) and 0 <= pair[0] <= pair[1],
            f"{what} on day {day} is {entry!r}; give a number of workers, or [fewest, most]",
        )
        ranges.append((pair[0], pair[1]))
    return tuple(ranges)


@dataclass(frozen=True)
class Spec:
    """The fields of `Rules`, for the layers below it."""

    stretches: Sequence[Stretch] = ()
    _: KW_ONLY
    forbid: Sequence[Sequence[Value]] = ()
    cyclic: bool = False
    open_start: bool = False
    open_end: bool = False
    rotation: Rotation | None = None
    blank: Value | None = None
    strict: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "stretches", as_tuple(self.stretches, "stretches"))
        for stretch in self.stretches:
            require(isinstance(stretch, Stretch), f"stretches holds {stretch!r}, not a Stretch")
        forbid = [as_values(s, "each entry of forbid") for s in as_tuple(self.forbid, "forbid")]
        object.__setattr__(self, "forbid", tuple(dict.fromkeys(forbid)))
        require(all(forbid), "forbid holds an empty sequence")
        for name in ("cyclic", "open_start", "open_end", "strict"):
            flag = getattr(self, name)
            require(isinstance(flag, bool), f"{name} must be true or false, not {flag!r}")
        require(
            not (self.cyclic and (self.open_start or self.open_end)),
            "a cycle has no ends: leave out open_start and open_end, or cyclic",
        )
        require(isinstance(self.rotation, Rotation | None), "rotation must be a Rotation")
        if self.blank is not None:
            as_values([self.blank], "blank")
        if self.strict:
            require(bool(self.stretches), "strict rules need at least one value")
            listed: set[Value] = set()
            for value in (value for stretch in self.stretches for value in stretch.values):
                require(value not in listed, f"strict rules list {name_of(value)} only once")
                listed.add(value)


def ruled_values(rules: Spec) -> list[Value]:
    """The values that a stretch or a forbidden sequence names, in order of first mention."""
    groups = [*(stretch.values for stretch in rules.stretches), *rules.forbid]
    return list(dict.fromkeys(value for group in groups for value in group))


def known_values(rules: Spec) -> list[Value]:
    shifts = rules.rotation._ranges if rules.rotation else ()
    blank = [] if rules.blank is None else [rules.blank]
    return list(dict.fromkeys([*ruled_values(rules), *shifts, *blank]))


def check_length(rules: Spec, length: int) -> None:
    require_count(length, "length")
    if rules.strict:
        require(length > 0, "strict rules need at least one variable")
        for stretch in rules.stretches:
            require(
                stretch.min <= length,
                f"strict rules refuse min {stretch.min} of {stretch._label} at length {length}",
            )


def as_cycle(rules: Spec) -> Spec:
    return replace(rules, cyclic=True, open_start=False, open_end=False)


def at_length(rules: Spec, length: int) -> Spec:
    """Rules that mean the same at this length, with no bound that lies far beyond it.

    A cycle then obeys them exactly when its endless repetition does.
    """
    stretches = []
    for stretch in rules.stretches:
        most = None if stretch.max is None or stretch.max >= length else stretch.max
        if stretch.min > length and not (rules.open_start or rules.open_end):
            stretches.append(Stretch(stretch.values, max=0))
        else:
            stretches.append(Stretch(stretch.values, min(stretch.min, length + 1), most))
    return replace(rules, stretches=stretches, strict=False)
