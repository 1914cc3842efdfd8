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

    def _missed(self, line: Line) -> set[int]:
        """The cells of x that are owed as rest, and are none."""
        n = len(line.x)
        return {
            place % n
            for stretch in line.stretches(self.group)
            if self.from_span <= stretch.span < inf
            # One turn of a repeating sequence shows every cell.
            for place in range(
                max(0, stretch.after),
                min(stretch.after + self.cells, stretch.after + n if line.repeating else n),
            )
            if line.at(place) not in self.rest_group
        }

    def holds(self, line: Line) -> bool:
        return not self._missed(line)

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        return under * len(self._missed(line))
