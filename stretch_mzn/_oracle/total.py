"""`stretch_total`: all the cells of x have a count, or a sum of weights, in a range."""

from collections.abc import Iterator
from dataclasses import dataclass

from .line import Group, Line, Numbers, Spans, Values
from .rule import Rule


def _price(total: int, sums: Spans, under: int, over: int) -> int:
    return int(under * max(0, sums.least - total) + over * max(0, total - sums.most))


@dataclass(frozen=True)
class Total(Rule):
    name = "stretch_total"
    can_skip = False
    group: Group
    counts: Spans

    def holds(self, line: Line) -> bool:
        return not self.soft_cost(line, 1, 1)

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        return _price(sum(value in self.group for value in line.x), self.counts, under, over)

    def faults(self, line: Line) -> Iterator[str]:
        if self.counts.has_hole:
            yield "the range has a hole"


@dataclass(frozen=True)
class WeightedTotal(Rule):
    name = "stretch_total"
    can_skip = False
    values: Values
    weights: Numbers
    sums: Spans

    def holds(self, line: Line) -> bool:
        return not self.soft_cost(line, 1, 1)

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        weights = dict(zip(self.values, self.weights, strict=True))
        return _price(sum(weights.get(value, 0) for value in line.x), self.sums, under, over)

    def faults(self, line: Line) -> Iterator[str]:
        if not 0 < len(set(self.values)) == len(self.values) == len(self.weights):
            yield "give one or more different values, and a weight for each"
        if self.sums.has_hole:
            yield "the range has a hole"
