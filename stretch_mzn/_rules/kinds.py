"""The kinds of rule, each checked as it is made."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property

from .._errors import require
from .values import Value, as_counts, as_group, as_tuple, as_values, label_of, require_count

#: A forbidden sequence. Each position is a value or a group.
Pattern = Sequence[Value | Sequence[Value]]


def as_pattern(cells: object) -> Pattern:
    pattern: list[Value | Sequence[Value]] = []
    for cell in as_tuple(cells, "each entry of forbid"):
        if isinstance(cell, list | tuple | set | frozenset | range):
            group = as_group(cell, "a group in forbid")
        else:
            group = as_values([cell], "each entry of forbid")
        pattern.append(group if len(group) > 1 else group[0])
    require(bool(pattern), "forbid holds an empty sequence")
    return tuple(pattern)


def groups_of(pattern: Pattern) -> list[Sequence[Value]]:
    return [(cell,) if isinstance(cell, Value) else cell for cell in pattern]


@dataclass(frozen=True)
class _OnGroup:
    values: Sequence[Value]

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", as_group(self.values, "values"))

    @property
    def _label(self) -> str:
        return label_of(self.values)

    def _check_bounds(self, least: int, most: int | None) -> None:
        require_count(least, f"min of {self._label}")
        if most is not None:
            require_count(most, f"max of {self._label}")
            require(least <= most, f"min {least} of {self._label} exceeds max {most}")


@dataclass(frozen=True)
class Stretch(_OnGroup):
    """Every maximal run of cells from `values` has a span from `min` to `max`, or in `one_of`."""

    #: 0 means the same as 1.
    min: int = 0
    #: None is no bound, and 0 bans the values.
    max: int | None = None
    _: KW_ONLY
    #: The spans that are allowed, instead of `min` and `max`.
    one_of: Sequence[int] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        self._check_bounds(self.min, self.max)
        if self.one_of is not None:
            require(
                (self.min, self.max) == (0, None),
                f"give {self._label} either one_of, or min and max",
            )
            spans = as_counts(self.one_of, f"one_of of {self._label}")
            object.__setattr__(self, "one_of", tuple(sorted(set(spans))))

    @property
    def _least(self) -> int:
        return max(1, self.min) if self.one_of is None else next(filter(None, self.one_of), 1)

    @property
    def _most(self) -> int | None:
        return self.max if self.one_of is None else self.one_of[-1]

    def _allows(self, span: int) -> bool:
        if self._most is not None and span > self._most:
            return False
        if self.one_of is None:
            return span >= self.min
        return span in self._listed or span > self.one_of[-1]

    @cached_property
    def _listed(self) -> frozenset[int]:
        return frozenset(self.one_of or ())


class StretchOrLonger(Stretch):
    """Allows every span past the last of `one_of` as well."""

    @property
    def _most(self) -> None:
        return None


@dataclass(frozen=True)
class Rest:
    """The `days` cells after a stretch of `after`, of at least `from_span`, hold `values`."""

    after: Sequence[Value]
    values: Sequence[Value]
    days: int
    from_span: int = 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "after", as_group(self.after, "after"))
        object.__setattr__(self, "values", as_group(self.values, "values"))
        require_count(self.days, f"days of the rest after {label_of(self.after)}")
        require_count(self.from_span, f"from_span of the rest after {label_of(self.after)}")


@dataclass(frozen=True)
class Penalty(_OnGroup):
    """A stretch costs `under` for each cell short of `min`, and `over` for each past `max`."""

    min: int = 0
    #: None is no bound.
    max: int | None = None
    under: int = 0
    over: int = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        self._check_bounds(self.min, self.max)
        require_count(self.under, f"under of {self._label}")
        require_count(self.over, f"over of {self._label}")

    def _on_ending(self, span: int) -> int:
        return self.under * max(0, self.min - span)


@dataclass(frozen=True)
class Price(_OnGroup):
    """A stretch with a span of k costs the kth of `prices`, or the last if there are fewer."""

    prices: Sequence[int]

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "prices", as_counts(self.prices, f"prices of {self._label}"))

    def _on_ending(self, span: int) -> int:
        return self.prices[min(span, len(self.prices)) - 1]
