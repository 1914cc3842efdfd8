"""What each rule of `stretch_all` means, read straight from a sequence, with no automaton."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from ._definition import stretches

Group = frozenset[int]


@dataclass(frozen=True)
class Spans:
    """A set of spans, as ranges. The last may run to infinity."""

    ranges: tuple[tuple[int, float], ...]

    def __contains__(self, span: float) -> bool:
        return any(least <= span <= most for least, most in self.ranges)

    @property
    def least(self) -> int:
        return min(least for least, _ in self.ranges)

    @property
    def most(self) -> float:
        return max(most for _, most in self.ranges)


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

    def at(self, place: int) -> int | None:
        if self.repeating:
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


@dataclass(frozen=True)
class Rule:
    def holds(self, line: Line) -> bool:
        return True

    def cost(self, line: Line) -> int:
        return 0


@dataclass(frozen=True)
class Span(Rule):
    group: Group
    spans: Spans

    def holds(self, line: Line) -> bool:
        return all(
            stretch.span in self.spans
            or (stretch.is_open and stretch.span <= self.spans.most)
            or (stretch.cells == 0 and stretch.span > self.spans.most)
            for stretch in line.judged(self.group)
        )


@dataclass(frozen=True)
class Forbid(Rule):
    groups: tuple[Group, ...]

    def holds(self, line: Line) -> bool:
        return not any(
            all(line.at(last - back) in group for back, group in enumerate(reversed(self.groups)))
            for last in range(len(line.x))
        )


@dataclass(frozen=True)
class Rest(Rule):
    group: Group
    from_span: int
    rest_group: Group
    cells: int

    def holds(self, line: Line) -> bool:
        n = len(line.x)
        return all(
            line.at(place) in self.rest_group
            for stretch in line.stretches(self.group)
            if self.from_span <= stretch.span < inf
            # One turn of a repeating sequence shows every cell.
            for place in range(
                max(0, stretch.after),
                min(stretch.after + self.cells, stretch.after + n if line.repeating else n),
            )
        )


@dataclass(frozen=True)
class Penalty(Rule):
    group: Group
    spans: Spans
    under: int
    over: int

    def cost(self, line: Line) -> int:
        total = 0.0
        for stretch in line.judged(self.group):
            if stretch.span < self.spans.least and not stretch.is_open:
                total += self.under * (self.spans.least - stretch.span)
            if stretch.span > self.spans.most:
                total += self.over * min(stretch.cells, stretch.span - self.spans.most)
        return int(total)


@dataclass(frozen=True)
class Price(Rule):
    group: Group
    prices: tuple[int, ...]

    def cost(self, line: Line) -> int:
        return sum(
            self.prices[int(min(stretch.span, len(self.prices))) - 1]
            for stretch in line.judged(self.group)
            if stretch.span < inf and not stretch.is_open
        )


@dataclass(frozen=True)
class History(Rule):
    past: tuple[int, ...]


@dataclass(frozen=True)
class OpenStart(Rule):
    pass


@dataclass(frozen=True)
class OpenEnd(Rule):
    pass


@dataclass(frozen=True)
class Repeating(Rule):
    pass


#: Each kind of rule under its name in MiniZinc. Its fields are the arguments, in order.
RULES: dict[str, type[Rule]] = {
    "stretch_span": Span,
    "stretch_forbid": Forbid,
    "stretch_rest": Rest,
    "stretch_penalty": Penalty,
    "stretch_price": Price,
    "stretch_history": History,
    "stretch_open_start": OpenStart,
    "stretch_open_end": OpenEnd,
    "stretch_repeating": Repeating,
}


def line_of(x: Sequence[int], rules: Sequence[Rule]) -> Line:
    kinds = set(map(type, rules))
    past = next((rule.past for rule in rules if isinstance(rule, History)), ())
    return Line(x, past, OpenStart in kinds, OpenEnd in kinds, Repeating in kinds)


def stretch_all(x: Sequence[int], rules: Sequence[Rule]) -> int | None:
    """The cost of x, or None if it breaks a hard rule."""
    if not x:
        return 0
    line = line_of(x, rules)
    if not all(rule.holds(line) for rule in rules):
        return None
    return sum(rule.cost(line) for rule in rules)


def stretch_count(x: Sequence[int], group: Group, spans: Spans | None = None) -> int:
    return sum(spans is None or run.span in spans for run in stretches(x, group))


def stretch_starts(x: Sequence[int], group: Group) -> list[bool]:
    starts = {run.start for run in stretches(x, group)}
    return [place in starts for place in range(len(x))]
