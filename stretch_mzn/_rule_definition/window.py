"""`stretch_window`: the cells of every window have a count, or a sum of weights, in a range."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import inf

from .line import Group, Line, Numbers, Spans, Values
from .rule import Rule, Site
from .sketch import HUGE, Sketch

#: Brute force adds up each window afresh.
_WIDEST = 1000


def _obeys(line: Line, weights: Mapping[int, int], width: int, sums: Spans) -> bool:
    n, top = len(line.x), max(weights.values(), default=0)
    for start in filter(line.counts_from, range(0 if line.repeating else 1 - width, n)):
        cells = {place: line.at(place) for place in range(start, start + width)}
        known = {place: weights.get(v, 0) for place, v in cells.items() if v is not None}
        of_past = sum(weight for place, weight in known.items() if place < 0)
        of_x = [weight for place, weight in known.items() if place >= 0]
        if sum(of_x) > max(0, sums.most - of_past):
            return False
        # Where the past has put the minimum out of reach, x gives all that it can.
        least = min(sums.least - of_past, len(of_x) * top) if start < 0 else sums.least
        if len(known) == width and sum(of_x) < least:
            return False
    return True


def _faults(width: int, sums: Spans) -> Iterator[str]:
    if not 1 <= width <= _WIDEST:
        yield f"the width is {width}, not from 1 to {_WIDEST}"
    if sums.has_hole:
        yield "the range has a hole"


def _draw(sketch: Sketch, weights: Mapping[int, int]) -> tuple[int, Spans]:
    """A width, and the range of the sums that the sequence has."""
    line, choice, n = sketch.line, sketch.random.choice, len(sketch.line.x)
    widths = (
        (n - 1, n, n + 1, 2 * n + 1) if sketch.shape.extreme else (1, 2, 3, 4, 7, n // 2, n - 2)
    )
    width = max(1, choice(widths))
    windows = (map(line.at, range(last + 1 - width, last + 1)) for last in range(n))
    sums = [sum(weights.get(v, 0) for v in cells if v is not None) for cells in windows] or [1]
    whole = sums[0 if line.repeating else max(0, width - 1 - len(line.past)) :] or sums
    least = max(0, choice((0, min(whole), min(whole), min(whole) - 1, min(whole) + 1)))
    most = choice((HUGE, max(sums), max(sums), max(sums) + 1, max(sums) - 1))
    return width, sketch.between(least, max(least, most))


@dataclass(frozen=True)
class Window(Rule):
    name = "stretch_window"
    slides = True
    group: Group
    width: int
    counts: Spans

    def holds(self, line: Line) -> bool:
        return _obeys(line, dict.fromkeys(self.group, 1), self.width, self.counts)

    def faults(self, line: Line) -> Iterator[str]:
        return _faults(self.width, self.counts)

    @classmethod
    def draw(cls, sketch: Sketch) -> Rule:
        group = sketch.group()
        return cls(group, *_draw(sketch, dict.fromkeys(group, 1)))

    @classmethod
    def corners(cls, site: Site) -> dict[str, list[Rule]]:
        counts = Spans.between(site.lmax - 1, site.lmax) if site.lmin else site.spans
        return {
            "window": [cls(site.group, site.lmax + 1, counts)],
            "least-count": [cls(site.group, site.lmin + 1, Spans.between(site.lmin, inf))],
        }


@dataclass(frozen=True)
class WeightedWindow(Rule):
    name = "stretch_window"
    slides = True
    values: Values
    weights: Numbers
    width: int
    sums: Spans

    def holds(self, line: Line) -> bool:
        weights = dict(zip(self.values, self.weights, strict=True))
        return _obeys(line, weights, self.width, self.sums)

    def faults(self, line: Line) -> Iterator[str]:
        if not 0 < len(set(self.values)) == len(self.values) == len(self.weights):
            yield "give one or more different values, and a weight for each"
        yield from _faults(self.width, self.sums)

    @classmethod
    def draw(cls, sketch: Sketch) -> Rule:
        values = {*sketch.group(), *sketch.group(), sketch.random.choice(sketch.universe)}
        weights = {v: sketch.weight() for v in sketch.random.sample(sorted(values), len(values))}
        return cls(tuple(weights), tuple(weights.values()), *_draw(sketch, weights))

    @classmethod
    def corners(cls, site: Site) -> dict[str, list[Rule]]:
        light, heavy = 42, 45
        weights = dict.fromkeys(site.spare - site.outside, light) | dict.fromkeys(site.group, heavy)
        slack = heavy - 1 if site.is_odd else 0
        sums = Spans.between(max(0, heavy * (site.lmax - 1) - slack), heavy * site.lmax + slack)
        return {"weights": [cls(tuple(weights), tuple(weights.values()), site.lmax + 1, sums)]}
