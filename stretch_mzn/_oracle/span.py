"""`stretch_span`: each stretch of the group has one of the spans."""

from dataclasses import dataclass

from .line import Group, Line, Spans
from .rule import Rule


@dataclass(frozen=True)
class Span(Rule):
    name = "stretch_span"
    group: Group
    spans: Spans

    def holds(self, line: Line) -> bool:
        return all(
            stretch.span in self.spans
            or (stretch.is_open and stretch.span <= self.spans.most)
            or (stretch.cells == 0 and stretch.span > self.spans.most)
            for stretch in line.judged(self.group)
        )

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        total = 0.0
        for stretch in line.judged(self.group):
            if stretch.span > self.spans.most:
                total += over * min(stretch.cells, stretch.span - self.spans.most)
            elif not (stretch.is_open or stretch.span in self.spans):
                following = min(least for least, _ in self.spans.ranges if least > stretch.span)
                total += under * (following - stretch.span)
        return int(total)
