"""`stretch_rest`: a long enough stretch is followed by some cells of rest."""

from dataclasses import dataclass
from math import inf

from .line import Group, Line
from .rule import Rule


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
