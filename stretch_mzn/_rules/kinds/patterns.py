"""Sequences of groups, and the shift-and search for them of Baeza-Yates and Gonnet (CACM 1992)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from itertools import cycle, islice, repeat

from ..._support.errors import require
from ..context import Context
from ..values import Group, Value, as_group, as_tuple, as_values, label_of
from .on import Dated, Sliding

Pattern = Sequence[Value | Group]
_MOST_SPELT = 20
#: A step of the search takes about as long for this many positions as a simple step does.
_POSITIONS_FOR_EACH_EFFORT = 1000


def as_pattern(cells: object, table: str) -> Pattern:
    pattern: list[Value | Group] = []
    for cell in as_tuple(cells, f"each entry of {table}"):
        if isinstance(cell, list | tuple | set | frozenset | range):
            group = as_group(cell, f"a group in {table}")
        else:
            group = as_values([cell], f"each entry of {table}")
        pattern.append(group if len(group) > 1 else group[0])
    require(bool(pattern), f"{table} holds an empty sequence")
    return tuple(pattern)


def groups_of(pattern: Pattern) -> list[Group]:
    return [(cell,) if isinstance(cell, Value) else cell for cell in pattern]


def spell(pattern: Pattern) -> str:
    return ", ".join(map(label_of, groups_of(pattern)))


@dataclass(frozen=True)
class OnSequence(Dated):
    """The base of the kinds that look for a sequence."""

    #: Each position is a value or a group.
    sequence: Pattern
    _: KW_ONLY
    on: Sequence[str | int] | None = None
    period: int | None = None
    at: Sequence[int] | None = None
    skip: Group | None = None
    name: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set(sequence=as_pattern(self.sequence, self._table))
        self._check_days()

    @cached_property
    def _matcher(self) -> Matcher:
        return Matcher([self.sequence])

    def _groups(self) -> list[Group]:
        return groups_of(self.sequence)

    @property
    def _label(self) -> str:
        more = ", \u2026" if len(self.sequence) > _MOST_SPELT else ""
        return spell(self.sequence[:_MOST_SPELT]) + more

    def _title(self) -> str:
        return f"the sequence {self._label} in `{self._table}`"


class Matcher:
    """Looks for several patterns at once. Each position of each pattern has a bit.

    The bit is set while the last cells match the pattern up to that position.
    """

    def __init__(self, patterns: Iterable[Pattern]) -> None:
        self._fits = defaultdict[Value, int](int)
        self._firsts, self._lasts_by_size = 0, defaultdict[int, int](int)
        #: For each bit, its pattern and how many of its cells are matched.
        self.positions: list[tuple[Pattern, int]] = []
        for pattern in patterns:
            self._firsts |= 1 << len(self.positions)
            for size, group in enumerate(groups_of(pattern), 1):
                for value in group:
                    self._fits[value] |= 1 << len(self.positions)
                self.positions.append((pattern, size))
            self._lasts_by_size[len(pattern)] |= 1 << len(self.positions) - 1
        self.lasts, self.longest = sum(self._lasts_by_size.values()), max(self._lasts_by_size)

    def step(self, matched: int, value: Value, begins: bool) -> int:
        """The bit of a whole pattern must be cleared first, unless `begins`."""
        return (matched << 1 | self._firsts if begins else matched << 1) & self._fits.get(value, 0)

    def describe(self, matched: int) -> list[str]:
        """The longest beginning of a pattern that the last cells match."""
        begun = (each for bit, each in enumerate(self.positions) if matched >> bit & 1)
        pattern, size = max(begun, key=lambda each: each[1], default=((), 0))
        return [f"after {spell(pattern[:size])}"] if size else []

    def find(self, x: Sequence[Value], context: Context) -> Iterator[tuple[int, tuple[Value, ...]]]:
        """The first place and the cells of each match that ends in x, or in one turn of it."""
        past, more = context.recent(self.longest - 1), (self.longest - 1) * context.wraps
        cells, matched = [*past, *islice(cycle(x), len(x) + more)], 0
        for end, fits in enumerate(map(self._fits.get, cells, repeat(0)), 1):
            matched = (matched << 1 | self._firsts) & fits  # as `step`, but with no call
            if matched & self.lasts and end > len(past):
                for size, bits in self._lasts_by_size.items():
                    start = end - size - len(past)
                    if matched & bits and start < len(x) and context.calendar.has(start):
                        yield start, tuple(cells[end - size : end])


class Matching(Sliding):
    """Charges `price` for each match, or refuses it. A state is the bits of the search."""

    def __init__(self, rule: OnSequence, context: Context, price: int | None) -> None:
        self._matcher, self._price = rule._matcher, price
        self.effort = 1 + len(rule._matcher.positions) // _POSITIONS_FOR_EACH_EFFORT
        state, past = 0, context.recent(rule._matcher.longest - 1)
        for place, value in enumerate(past, -len(past)):
            state = rule._matcher.step(state, value, context.calendar.has(place))
            state &= ~rule._matcher.lasts
        super().__init__(rule, state, rule._matcher.longest)

    def step(self, state: int, value: Value, begins: bool = True) -> tuple[int, int] | None:
        matched = self._matcher.step(state, value, begins)
        if whole := matched & self._matcher.lasts:
            return None if self._price is None else (matched ^ whole, self._price)
        return matched, 0

    def describe(self, state: int) -> list[str]:
        return self._matcher.describe(state)
