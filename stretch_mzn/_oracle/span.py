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
