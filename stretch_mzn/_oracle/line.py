"""A sequence with its ends, and the types of the arguments of rules."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import Annotated, NamedTuple

from .catalog import stretches

Group = frozenset[int]
Groups = tuple[Group, ...]
#: Integers from 0, such as prices.
Numbers = tuple[int, ...]
#: Values that a cell may hold. In MiniZinc they have the type of x.
Values = Annotated[tuple[int, ...], "values"]


class Bare(frozenset[int]):
    """A group of one value, which is written without braces."""


@dataclass(frozen=True)
class Spans:
    """A set of spans, counts or days, as ranges. It may be endless on either side."""

    ranges: tuple[tuple[float, float], ...]

    @classmethod
    def between(cls, least: float, most: float) -> Spans:
        return cls(((least, most),))

    @classmethod
    def of(cls, *numbers: int) -> Spans:
        return cls(tuple((number, number) for number in sorted(set(numbers))))

    def __contains__(self, span: float) -> bool:
        return any(least <= span <= most for least, most in self.ranges)

    @property
    def least(self) -> float:
        return min(least for least, _ in self.ranges)

    @property
    def most(self) -> float:
        return max(most for _, most in self.ranges)

    @property
    def has_hole(self) -> bool:
        return any(most + 1 not in self for _, most in self.ranges if most < self.most)


class Stretch(NamedTuple):
    #: The place just after it, where 0 is the first cell of x. It is below 0 in the past.
    after: int
    #: Infinite for a stretch that fills a repeating sequence.
    span: float
    #: How many of its cells lie in x.
    cells: int
    is_open: bool


@dataclass(frozen=True)
class Line:
    """A sequence x with what is known beyond its ends."""

    x: Sequence[int]
    past: Sequence[int] = ()
    open_start: bool = False
    open_end: bool = False
    repeating: bool = False
    #: Whether the sequences and windows that begin at a place are judged.
    counts_from: Callable[[int], bool] = lambda place: True

    def as_judged(self) -> Line:
        """An empty x does not end the stretches of its past. Only a total finds fault with it."""
        return self if self.x else Line(x=())

    def without(self, group: Group) -> Line:
        x, past = ([v for v in cells if v not in group] for cells in (self.x, self.past))
        return replace(self, x=x, past=past)

    def at(self, place: int) -> int | None:
        if self.repeating and self.x:
            return self.x[place % len(self.x)]
        if place < 0:
            return self.past[place] if -place <= len(self.past) else None
        return self.x[place] if place < len(self.x) else None

    def stretches(self, group: Group) -> Iterator[Stretch]:
        n = len(self.x)
        for run in stretches([*self.past, *self.x], group, self.repeating):
            start = run.start - len(self.past)
            after = start + run.span
            span = inf if self.repeating and run.span == n else run.span
            is_open = (self.open_start and start == 0) or (self.open_end and after == n)
            yield Stretch(after, span, max(0, after - max(0, start)), is_open)

    def judged(self, group: Group) -> Iterator[Stretch]:
        """The stretches that x holds, carries on or ends."""
        return (stretch for stretch in self.stretches(group) if stretch.after >= 0)

    def occurrences(self, sequence: Groups) -> int:
        """How many occurrences of the sequence end in x."""
        starts = (last + 1 - len(sequence) for last in range(len(self.x)))
        return sum(
            all(self.at(place) in group for place, group in enumerate(sequence, start))
            for start in filter(self.counts_from, starts)
        )
