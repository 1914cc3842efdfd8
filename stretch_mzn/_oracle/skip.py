"""`stretch_skip`: some rules see the sequence without the cells of a group."""

from collections.abc import Iterator
from dataclasses import dataclass

from .line import Group, Line
from .rule import Rule, Rules


@dataclass(frozen=True)
class Skip(Rule):
    name = "stretch_skip"
    group: Group
    rules: Rules

    def holds(self, line: Line) -> bool:
        return all(rule.holds(line.without(self.group)) for rule in self.rules)

    def cost(self, line: Line) -> int:
        return sum(rule.cost(line.without(self.group)) for rule in self.rules)

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        return sum(rule.soft_cost(line.without(self.group), under, over) for rule in self.rules)

    def faults(self, line: Line) -> Iterator[str]:
        for rule in self.rules:
            yield from (
                rule.faults(line) if rule.can_be_skipped else [f"it does not take {rule.name}"]
            )
