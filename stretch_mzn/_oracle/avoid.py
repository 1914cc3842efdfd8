"""`stretch_avoid`: each occurrence of the sequence of groups has a price."""

from dataclasses import dataclass

from .line import Groups, Line
from .rule import Rule


@dataclass(frozen=True)
class Avoid(Rule):
    name = "stretch_avoid"
    slides = True
    groups: Groups
    price: int

    def cost(self, line: Line) -> int:
        return self.price * line.occurrences(self.groups)
