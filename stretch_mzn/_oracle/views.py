"""`stretch_per` and `stretch_occurrences`: some rules judge Booleans that are made from x."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from .line import Group, Groups, Line, Spans
from .rule import Rule, Rules


class _View:
    can_skip, is_view = False, True
    rules: Rules

    def seen(self, line: Line) -> Line:
        """The Booleans and their history, as 0 and 1."""
        raise NotImplementedError

    def holds(self, line: Line) -> bool:
        seen = self.seen(line).as_judged()
        return all(rule.holds(seen) for rule in self.rules)

    def cost(self, line: Line) -> int:
        seen = self.seen(line).as_judged()
        return sum(rule.cost(seen) for rule in self.rules)

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        seen = self.seen(line).as_judged()
        return sum(rule.soft_cost(seen, under, over) for rule in self.rules)

    def faults(self, line: Line) -> Iterator[str]:
        for rule in self.rules:
            yield from ["it takes no end"] if rule.is_end else rule.faults(self.seen(line))


@dataclass(frozen=True)
class Per(_View, Rule):
    name = "stretch_per"
    days: Spans
    period: int
    group: Group
    rules: Rules

    def seen(self, line: Line) -> Line:
        n, x, past = len(line.x), [], []
        days = [day for least, most in self.days.ranges for day in range(int(least), int(most) + 1)]
        first = 0 if line.repeating else -len(line.past) // self.period - 2
        for turn in range(first, -(-n // self.period)):
            cells = {turn * self.period + day - 1 for day in days}
            known = {place for place in cells if line.at(place) is not None}
            hits = {place for place in known if line.at(place) in self.group}
            if known and (max(known) < 0 or min(hits, default=0) < 0):
                past.append(int(bool(hits)))
            elif known:
                x.append(int(bool(hits)))
        return replace(line, x=x, past=past)

    def faults(self, line: Line) -> Iterator[str]:
        first, last = self.days.least, self.days.most
        if not 1 <= first <= self.period or last - first >= self.period:
            yield f"the days do not begin from 1 to {self.period}, and end within a period"
        elif line.repeating and len(line.x) % self.period:
            yield "a repeating x is a whole number of periods"
        else:
            yield from super().faults(line)


@dataclass(frozen=True)
class Occurrences(_View, Rule):
    name = "stretch_occurrences"
    groups: Groups
    rules: Rules

    def seen(self, line: Line) -> Line:
        def ends_at(last: int) -> int:
            places = enumerate(self.groups, last + 1 - len(self.groups))
            return int(all(line.at(place) in group for place, group in places))

        x, past = range(len(line.x)), range(-len(line.past), 0)
        return replace(line, x=list(map(ends_at, x)), past=list(map(ends_at, past)))
