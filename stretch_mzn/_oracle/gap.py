"""`stretch_gap`: enough minutes pass between each shift and the next."""

from collections.abc import Iterator
from dataclasses import dataclass

from .line import Group, Line, Numbers, Values
from .rule import Rule

MINUTES_A_DAY = 1440


class _Gaps:
    name = "stretch_gap"
    values: Values
    begins: Numbers
    ends: Numbers
    least: int

    def _is_judged(self, line: Line, earlier: int) -> bool:
        """Whether the gap after the shift at this place counts."""
        return True

    def _short_gaps(self, line: Line) -> int:
        count = 0
        for later in (place for place, value in enumerate(line.x) if value in self.values):
            before = range(later - 1, -len(line.x) - len(line.past) - 1, -1)
            earlier = next((place for place in before if line.at(place) in self.values), None)
            if earlier is not None and self._is_judged(line, earlier):
                end = MINUTES_A_DAY * earlier + self.ends[self.values.index(line.at(earlier))]
                begin = MINUTES_A_DAY * later + self.begins[self.values.index(line.at(later))]
                count += begin - end < self.least
        return count

    def holds(self, line: Line) -> bool:
        return not self._short_gaps(line)

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        return under * self._short_gaps(line)

    def faults(self, line: Line) -> Iterator[str]:
        if not len(set(self.values)) == len(self.values) == len(self.begins) == len(self.ends):
            yield "each value needs one beginning and one end"
        for begins, ends in zip(self.begins, self.ends, strict=False):
            if not (begins < MINUTES_A_DAY and 0 < ends - begins <= MINUTES_A_DAY):
                yield "a shift begins within its day, and lasts from a minute to a day"


@dataclass(frozen=True)
class Gap(_Gaps, Rule):
    values: Values
    begins: Numbers
    ends: Numbers
    least: int


@dataclass(frozen=True)
class GapAfter(_Gaps, Rule):
    values: Values
    begins: Numbers
    ends: Numbers
    least: int
    group: Group
    from_span: int

    def _is_judged(self, line: Line, earlier: int) -> bool:
        stretch = (line.at(earlier - back) for back in range(max(1, self.from_span)))
        return (
            all(cell in self.group for cell in stretch) and line.at(earlier + 1) not in self.group
        )

    def faults(self, line: Line) -> Iterator[str]:
        yield from super().faults(line)
        if not self.group <= set(self.values):
            yield "the group has a value that is no shift"
