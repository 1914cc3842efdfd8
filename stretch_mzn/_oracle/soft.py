"""`stretch_soft`: each hard rule has a price instead. Its kind says for what."""

from collections.abc import Iterator
from dataclasses import dataclass

from .line import Line
from .rule import Rule, Rules


class _Softening:
    name = "stretch_soft"
    rules: Rules

    @property
    def is_soft(self) -> bool:
        return bool(self.rules)

    @property
    def can_be_dated(self) -> bool:
        return all(rule.can_be_dated for rule in self.rules)

    def faults(self, line: Line) -> Iterator[str]:
        for rule in self.rules:
            yield from ["an instance has its ends outside it"] if rule.is_end else rule.faults(line)


@dataclass(frozen=True)
class Soft(_Softening, Rule):
    rules: Rules
    under: int
    over: int

    def cost(self, line: Line) -> int:
        return sum(rule.soft_cost(line, self.under, self.over) for rule in self.rules)


@dataclass(frozen=True)
class SoftAtOnePrice(_Softening, Rule):
    rules: Rules
    price: int

    def cost(self, line: Line) -> int:
        return sum(rule.soft_cost(line, self.price, self.price) for rule in self.rules)
