"""`stretch_avoid`: each occurrence of the sequence of groups has a price."""

from dataclasses import dataclass

from .line import Groups, Line
from .rule import Rule, Site
from .sketch import Sketch


@dataclass(frozen=True)
class Avoid(Rule):
    name = "stretch_avoid"
    slides = True
    groups: Groups
    price: int

    def cost(self, line: Line) -> int:
        return self.price * line.occurrences(self.groups)

    @classmethod
    def draw(cls, sketch: Sketch) -> Rule:
        return cls(sketch.near_miss(), sketch.weight())

    @classmethod
    def corners(cls, site: Site) -> dict[str, list[Rule]]:
        overlapping = cls((site.group,) * max(site.lmin, 2), site.over)
        return {"avoid": [overlapping, cls((site.group, site.outside), site.under)]}
