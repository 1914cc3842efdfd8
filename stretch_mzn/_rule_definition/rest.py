"""`stretch_rest`: a long enough stretch is followed by some cells of rest."""

from dataclasses import dataclass
from itertools import takewhile
from math import inf

from .line import Group, Line
from .rule import Rule, Site
from .sketch import Sketch

_LONGEST_DRAWN = 12


@dataclass(frozen=True)
class Rest(Rule):
    name = "stretch_rest"
    group: Group
    from_span: int
    rest_group: Group
    cells: int

    def holds(self, line: Line) -> bool:
        n = len(line.x)
        return all(
            line.at(place) in self.rest_group
            for stretch in line.stretches(self.group)
            if self.from_span <= stretch.span < inf
            # One turn of a repeating sequence shows every cell.
            for place in range(
                max(0, stretch.after),
                min(stretch.after + self.cells, stretch.after + n if line.repeating else n),
            )
        )

    @classmethod
    def draw(cls, sketch: Sketch) -> Rule:
        """The rest that one of the stretches has."""
        choice, line, group = sketch.random.choice, sketch.line, sketch.group()
        ended = [s for s in line.stretches(group) if s.span < inf and line.at(s.after) is not None]
        if not ended or not line.x or sketch.shape.blind:
            return cls(group, choice((0, 1, 2, 3)), sketch.group(), choice((0, 1, 2, 5)))
        after, span, *_ = choice(ended)
        rest_group = sketch.widened(frozenset({line.at(after) or 0}), 0.4)
        following = map(line.at, range(after, after + _LONGEST_DRAWN))
        cells = len(list(takewhile(rest_group.__contains__, following)))
        sketch.offer(after + cells - 1, set(sketch.universe) - rest_group)
        from_span = int(span) + choice((0, 0, 0, 1, -1))
        return cls(group, from_span, sketch.spelled(rest_group), cells + choice((0, 0, 0, 1)))

    @classmethod
    def corners(cls, site: Site) -> dict[str, list[Rule]]:
        # The stretch must be able to end two cells before x does.
        is_cramped = site.length - 2 < site.lmin <= site.length + 1
        from_span = max(2, site.lmin - 2) if is_cramped else site.lmin
        return {"rest": [cls(site.group, from_span, site.outside, 1 if site.is_odd else 2)]}
