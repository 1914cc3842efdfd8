"""`stretch_forbid`: the sequence of groups does not occur."""

from dataclasses import dataclass

from .line import Groups, Line
from .rule import Rule


@dataclass(frozen=True)
class Forbid(Rule):
    name = "stretch_forbid"
    slides = True
    groups: Groups

    def holds(self, line: Line) -> bool:
        return not line.occurrences(self.groups)

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        return over * line.occurrences(self.groups)
