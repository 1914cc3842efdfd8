"""`stretch_penalty`: a stretch pays for each cell by which it is too short or too long."""

from collections.abc import Iterator
from dataclasses import dataclass

from .line import Group, Line, Spans
from .rule import Rule


@dataclass(frozen=True)
class Penalty(Rule):
    name = "stretch_penalty"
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

    def faults(self, line: Line) -> Iterator[str]:
        if self.spans.has_hole:
            yield "the spans have a hole"
