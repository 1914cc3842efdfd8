"""`stretch_span`: each stretch of the group has one of the spans."""

from dataclasses import dataclass
from math import inf

from .line import Group, Line, Spans
from .rule import Rule, Site
from .sketch import Sketch


@dataclass(frozen=True)
class Span(Rule):
    name = "stretch_span"
    share = 3
    group: Group
    spans: Spans

    def holds(self, line: Line) -> bool:
        return all(
            stretch.span in self.spans
            or (stretch.is_open and stretch.span <= self.spans.most)
            or (stretch.cells == 0 and stretch.span > self.spans.most)
            for stretch in line.judged(self.group)
        )

    @classmethod
    def draw(cls, sketch: Sketch) -> Rule:
        group = sketch.group()
        return cls(group, sketch.spans(group))

    @classmethod
    def corners(cls, site: Site) -> dict[str, list[Rule]]:
        with_hole = Spans.of(max(0, site.lmin - 2), max(2, site.lmin))
        endless = Spans((*with_hole.ranges, (with_hole.most + 2, inf)))
        return {
            "span": [cls(site.group, site.spans)],
            "holes": [cls(site.group, with_hole)],
            "endless-holes": [cls(site.group, endless)],
        }
