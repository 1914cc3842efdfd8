"""`stretch_on`: some rules judge only the sequences and windows that begin on certain days."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from .line import Line, Spans
from .rule import Rule, Rules


@dataclass(frozen=True)
class On(Rule):
    name = "stretch_on"
    can_skip = False
    days: Spans
    period: int
    rules: Rules

    def _dated(self, line: Line) -> Line:
        return replace(line, counts_from=lambda place: place % self.period + 1 in self.days)

    def holds(self, line: Line) -> bool:
        return all(rule.holds(self._dated(line)) for rule in self.rules)

    def cost(self, line: Line) -> int:
        return sum(rule.cost(self._dated(line)) for rule in self.rules)

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        return sum(rule.soft_cost(self._dated(line), under, over) for rule in self.rules)

    def faults(self, line: Line) -> Iterator[str]:
        if not 1 <= self.days.least <= self.days.most <= self.period:
            yield f"the days are not all from 1 to the period, {self.period}"
        elif line.repeating and len(line.x) % self.period:
            yield "a repeating x is a whole number of periods"
        for rule in self.rules:
            yield from rule.faults(line) if rule.can_be_dated else [f"it does not take {rule.name}"]
