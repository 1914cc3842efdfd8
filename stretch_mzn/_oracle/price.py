"""`stretch_price`: a stretch pays the price of its span."""

from dataclasses import dataclass
from math import inf

from .line import Group, Line, Numbers
from .rule import Rule


@dataclass(frozen=True)
class Price(Rule):
    name = "stretch_price"
    group: Group
    prices: Numbers

    def cost(self, line: Line) -> int:
        return sum(
            self.prices[int(min(stretch.span, len(self.prices))) - 1]
            for stretch in line.judged(self.group)
            if stretch.span < inf and not stretch.is_open
        )
