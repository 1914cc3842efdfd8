"""`stretch_window`: the cells of every window have a count, or a sum of weights, in a range."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from .line import Group, Line, Numbers, Spans, Values
from .rule import Rule

#: Brute force adds up each window afresh.
_WIDEST = 1000
Prices = tuple[int, int]


def _price(line: Line, weights: Mapping[int, int], width: int, sums: Spans, prices: Prices) -> int:
    n, top, (under, over) = len(line.x), max(weights.values(), default=0), prices
    total = 0.0
    for start in filter(line.counts_from, range(0 if line.repeating else 1 - width, n)):
        cells = {place: line.at(place) for place in range(start, start + width)}
        known = {place: weights.get(v, 0) for place, v in cells.items() if v is not None}
        of_past = sum(weight for place, weight in known.items() if place < 0)
        of_x = [weight for place, weight in known.items() if place >= 0]
        total += over * max(0, sum(of_x) - max(0, sums.most - of_past))
        unseen = [place for place in cells if place not in known]
        if of_x and all(line.open_start if place < 0 else line.open_end for place in unseen):
            least = sums.least - of_past - len(unseen) * top
            # Where the past has put the minimum out of reach, x gives all that it can.
            least = min(least, len(of_x) * top) if min(known) < 0 else least
            total += under * max(0, least - sum(of_x))
    return int(total)


def _faults(width: int, sums: Spans) -> Iterator[str]:
    if not 1 <= width <= _WIDEST:
        yield f"the width is {width}, not from 1 to {_WIDEST}"
    if sums.has_hole:
        yield "the range has a hole"


@dataclass(frozen=True)
class Window(Rule):
    name = "stretch_window"
    slides = True
    group: Group
    width: int
    counts: Spans

    def holds(self, line: Line) -> bool:
        return not self.soft_cost(line, 1, 1)

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        return _price(line, dict.fromkeys(self.group, 1), self.width, self.counts, (under, over))

    def faults(self, line: Line) -> Iterator[str]:
        return _faults(self.width, self.counts)


@dataclass(frozen=True)
class WeightedWindow(Rule):
    name = "stretch_window"
    slides = True
    values: Values
    weights: Numbers
    width: int
    sums: Spans

    def holds(self, line: Line) -> bool:
        return not self.soft_cost(line, 1, 1)

    def soft_cost(self, line: Line, under: int, over: int) -> int:
        weights = dict(zip(self.values, self.weights, strict=True))
        return _price(line, weights, self.width, self.sums, (under, over))

    def faults(self, line: Line) -> Iterator[str]:
        if not 0 < len(set(self.values)) == len(self.values) == len(self.weights):
            yield "give one or more different values, and a weight for each"
        yield from _faults(self.width, self.sums)
