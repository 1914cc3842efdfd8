"""`stretch_on` and `stretch_at`: rules judge only what begins on certain days."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf

from .line import Line, Spans
from .rule import Rule, Rules


class _Dating:
    can_skip = False
    rules: Rules

    def _counts_from(self, line: Line, place: int) -> bool:
        raise NotImplementedError

    def _dated(self, line: Line) -> Line:
        return replace(line, counts_from=lambda place: self._counts_from(line, place))

    def holds(self, line: Line) -> bool:
        return all(rule.holds(self._dated(line)) for rule in self.rules)

    def cost(self, line: Line) -> int:
        return sum(rule.cost(self._dated(line)) for rule in self.rules)

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        return sum(rule.soft_cost(self._dated(line), under, over) for rule in self.rules)

    def faults(self, line: Line) -> Iterator[str]:
        for rule in self.rules:
            yield from rule.faults(line) if rule.can_be_dated else [f"it does not take {rule.name}"]


@dataclass(frozen=True)
class On(_Dating, Rule):
    name = "stretch_on"
    days: Spans
    period: int
    rules: Rules

    def _counts_from(self, line: Line, place: int) -> bool:
        return place % self.period + 1 in self.days

    def faults(self, line: Line) -> Iterator[str]:
        if not 1 <= self.days.least <= self.days.most <= self.period:
            yield f"the days are not all from 1 to the period, {self.period}"
        elif line.repeating and len(line.x) % self.period:
            yield "a repeating x is a whole number of periods"
        yield from super().faults(line)


@dataclass(frozen=True)
class At(_Dating, Rule):
    name = "stretch_at"
    days: Spans
    rules: Rules

    def _counts_from(self, line: Line, place: int) -> bool:
        return (place % len(line.x) if line.repeating else place) + 1 in self.days

    def faults(self, line: Line) -> Iterator[str]:
        if not 1 <= self.days.least <= self.days.most < inf:
            yield "the days are not all from 1, or have no end"
        yield from super().faults(line)
