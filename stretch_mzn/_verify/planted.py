"""Draws a sequence first, and then bounds that it only just meets.

Random rules on a random sequence nearly always fail for some dull reason. Here the sequence is a
solution, and the cells that are left free move the ends of its stretches across the bounds.
"""

import random
from collections.abc import Collection, Sequence
from copy import copy
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf
from typing import ClassVar, NamedTuple

from .._oracle.ends import line_of, rules_for
from .._oracle.line import Bare, Group, Groups, Line, Spans, Stretch
from .._oracle.rule import Rule

HUGE = 1_000_000_000
_WEIGHTS = (0, 0, 1, 2, 3, 7, 45)
_TRIES = 4


@dataclass(frozen=True)
class Shape:
    #: The choices for the number of values, and for the number of stretches.
    widths: Sequence[int] = (2, 3, 3, 4)
    runs: Sequence[int] = (2, 3, 4, 5)
    #: The choices for the span of one stretch. The others are short.
    longest: Sequence[int] = (2, 3, 4, 5)
    type: str = "int"
    far_apart: bool = False
    #: Every cell is free, and the bounds take no notice of the sequence.
    blind: bool = False
    #: Bounds lie at n - 1, n, n + 1 and far above.
    extreme: bool = False
    repeats_variables: bool = False

    @property
    def is_boolean(self) -> bool:
        return self.type.startswith("bool")


SHAPES = {
    "typical": Shape(),
    "blind": Shape(widths=(2, 2, 3), runs=(2, 3), longest=(1, 2, 3), blind=True),
    "enum": Shape(type="enum"),
    "bool": Shape(widths=(2,), type="bool"),
    "bool01": Shape(widths=(2,), type="bool01"),
    "sparse": Shape(far_apart=True),
    "unbounded": Shape(type="unbounded", far_apart=True),
    "repeated": Shape(repeats_variables=True),
    "tiny": Shape(runs=(0, 1, 1, 1, 2, 2), longest=(1,), blind=True, extreme=True),
    "edge": Shape(widths=(2, 3), runs=(1, 1, 2), longest=range(2, 9), extreme=True),
    "long-edge": Shape(widths=(2, 3), runs=(1, 1, 2), longest=range(11, 28), extreme=True),
    "long": Shape(widths=(2, 3), runs=(2, 3), longest=range(7, 28)),
    "very-long": Shape(widths=(2,), runs=(2, 3), longest=range(41, 47)),
    "dozen": Shape(widths=(12, 13), runs=(4, 5, 6)),
    "wide": Shape(widths=(70, 140), runs=(2, 3, 4)),
}


class Planted:
    def __init__(self, generator: random.Random, shape: Shape, ends: str, grouped: bool) -> None:
        self.random, self.shape = generator, shape
        self.universe = self._universe()
        #: Disjoint groups. The stretches of the sequence are drawn for these.
        self.blocs = self._blocs(grouped and not shape.is_boolean)
        cells = self._cells()
        past: list[int] = []
        if ends.startswith("history"):
            cut = generator.randint(0, max(0, len(cells) - (1 if shape.extreme else 3)))
            past = generator.choices(self.universe, k=generator.choice((0, 0, 3))) + cells[:cut]
            cells = cells[cut:]
        elif ends == "repeating":
            turn = generator.randint(0, len(cells))
            cells = cells[turn:] + cells[:turn]
        self.ends = rules_for(ends, past)
        self.line = line_of(cells, self.ends)
        #: Places of x, each with a value that would change the verdict of a rule there.
        self.focus: list[tuple[int, int]] = []

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def _universe(self) -> list[int]:
        width = self.random.choice(self.shape.widths)
        if self.shape.far_apart:
            return sorted(
                self.random.sample([-90_000, -500, -2, -1, 0, 1, 2, 3, 40, 90_000], width)
            )
        firsts = {"enum": (1,), "bool": (0,), "bool01": (0,)}.get(
            self.shape.type, (1, 1, 0, 0, -1, 50)
        )
        first = self.random.choice(firsts)
        return list(range(first, first + width))

    def _blocs(self, grouped: bool) -> list[Group]:
        values = self.universe
        if len(values) > 64:
            if not grouped:
                chosen = {values[0], values[-1], *self.random.sample(values, 2)}
                return [frozenset({value}) for value in sorted(chosen)]
            first = self.random.choice((0, 1, len(values) - 66))
            wide = (
                self.random.sample(values, 66) if self.chance(0.3) else values[first : first + 66]
            )
            return [frozenset(wide), frozenset(values) - frozenset(wide)]
        count = (
            self.random.randint(max(2, len(values) // 2), len(values)) if grouped else len(values)
        )
        shuffled = self.random.sample(values, len(values))
        return [frozenset(shuffled[k::count]) for k in range(count)]

    def _cells(self) -> list[int]:
        shape, generator = self.shape, self.random
        short = (1,) if shape.extreme else (1, 2, 2, 3)
        spans = generator.choices(short, k=generator.choice(shape.runs))
        if spans:
            spans[generator.randrange(len(spans))] = generator.choice(shape.longest)
        cells: list[int] = []
        for span in spans:
            bloc = generator.choice([b for b in self.blocs if not cells or cells[-1] not in b])
            members = sorted(bloc)
            cells += generator.choices([members[0], members[-1], *members[::7]], k=span)
        return cells

    def rule(self, kinds: Sequence[type[Samples]]) -> Rule:
        """A rule of one of the kinds, which the sequence most often obeys."""
        (kind,) = self.random.choices(kinds, [kind.share for kind in kinds])
        offered = len(self.focus)
        for _ in range(_TRIES):
            del self.focus[offered:]
            rule = kind.draw(self)
            if self.shape.blind or rule.holds(self.line):
                break
        return rule

    def of_view(self, line: Line) -> Planted:
        """The same for the Booleans that a view sees. What it offers is lost."""
        seen = copy(self)
        seen.line, seen.focus, seen.shape = line, [], replace(self.shape, type="bool")
        seen.universe, seen.blocs = [0, 1], [frozenset({0}), frozenset({1})]
        return seen

    def offer(self, place: int, values: Collection[int]) -> None:
        """Lets the cell at this place take one of the values too."""
        if 0 <= place < len(self.line.x) and (known := sorted(set(values) & set(self.universe))):
            self.focus.append((place, self.random.choice(known)))

    def weight(self) -> int:
        return self.random.choice(_WEIGHTS)

    def group(self) -> Group:
        """Mostly a bloc that the sequence holds; otherwise a group that overlaps the blocs."""
        choice = self.random.choice
        cell = choice([*self.line.past[-2:], *self.line.x] or self.universe)
        group = next((bloc for bloc in self.blocs if cell in bloc), frozenset({cell}))
        if self.chance(0.2):
            group = frozenset({choice(self.universe)})
        if self.shape.type == "int" and self.shape.extreme and self.chance(0.1):
            return choice((frozenset(), frozenset({self.universe[-1] + 1})))
        return self.spelled(self.widened(group, 0.2))

    def widened(self, group: Group, probability: float) -> Group:
        is_wider = not self.shape.is_boolean and self.chance(probability)
        return group | self.random.choice(self.blocs) if is_wider else group

    def spelled(self, group: Group) -> Group:
        return Bare(group) if len(group) == 1 and self.chance(0.5) else group

    def near_miss(self) -> Groups:
        """Some consecutive cells of the sequence, with one of them changed."""
        choice, line = self.random.choice, self.line
        last = self.random.randrange(len(line.x) or 1)
        places = range(last + 1 - choice((1, 2, 2, 2, 3, 3, 4, 6)), last + 1)
        cells = {place: line.at(place) for place in places}
        groups = {
            place: self.group() if cell is None else self.widened(frozenset({cell}), 0.25)
            for place, cell in cells.items()
        }
        changed = choice([place for place in places if place >= 0])
        groups[changed] = frozenset({choice([v for v in self.universe if v != cells[changed]])})
        self.offer(changed, groups[changed])
        bare = all(len(group) == 1 for group in groups.values()) and self.chance(0.5)
        return tuple(map(Bare if bare else frozenset, groups.values()))

    def between(self, least: int, most: int) -> Spans:
        if most >= HUGE:
            return Spans.between(least, inf)
        return Spans.between(-inf if least == 0 and self.chance(0.5) else least, most)

    def spans(self, group: Group) -> Spans:
        """Mostly a range; otherwise a set with holes."""
        if self.chance(0.75):
            return self.between(*self.bounds(group))
        seen = [int(stretch.span) for stretch in self.stretches(group) if stretch.span < inf]
        listed = Spans.of(*seen, *self.random.sample(range(7), 2))
        return Spans((*listed.ranges, (listed.most + 2, inf))) if self.chance(0.25) else listed

    def stretches(self, group: Group) -> list[Stretch]:
        return list(self.line.judged(group)) if self.line.x else []

    def bounds(self, group: Group) -> tuple[int, int]:
        """Bounds that the sequence meets, most often with nothing to spare. HUGE is no bound."""
        n, choice = len(self.line.x), self.random.choice
        found = self.stretches(group)
        closed = [int(min(s.span, n + len(self.line.past))) for s in found if not s.is_open]
        spans = [int(min(s.span, n + len(self.line.past))) for s in found]
        if self.shape.extreme:
            least = choice((0, 1, 2, max(0, n - 1), n, n + 1, n + 2, n + 30, HUGE))
            most = choice((0, 1, max(0, n - 1), max(0, n - 1), n, n + 1, n + 30, HUGE))
            if closed and not self.shape.blind and self.chance(0.6):
                least = min(closed)
            return least, max(least, most)
        if self.shape.blind or not found:
            least = choice((0, 1, 2, 2, 3))
            return least, least + choice((0, 1, 1, 2, n))
        least = min(closed) if closed else max(spans) + choice((0, 1, 2))
        least = choice((least, least, least, least, least - 1, 1))
        return least, max(least, max(spans) + choice((0, 0, 0, 0, 1, HUGE - max(spans))))

    def soft_bounds(self, group: Group) -> tuple[int, int]:
        """Bounds that the sequence may miss by a little or by a lot."""
        least, most = self.bounds(group)
        least = min(least, len(self.line.x) + 40) + self.random.choice((0, 0, 1, 2))
        if most < HUGE:
            most -= self.random.choice((0, 0, 1, 2, most // 2))
        return (
            (least, max(least, most))
            if self.chance(0.6)
            else (max(0, min(least, most)), max(0, most))
        )

    def successors(self, value: int) -> set[int]:
        x = self.line.x
        pairs = pairwise([*x, *x[: self.line.repeating]])
        seen = {b for a, b in pairs if a == value != b and not self.shape.blind}
        share = self.random.choice((0, 0.3, 0.6, 0.9))
        return seen | {other for other in self.universe if self.chance(share)}

    def domains(self, budget: int) -> list[list[int]]:
        """Frees cells next to a change of value, and offers each (place, value) of `focus`."""
        x, generator = self.line.x, self.random
        offers = [
            (place, self.line.at(place + step))
            for place in range(len(x))
            for step in (-1, 1)
            if not any({x[place], self.line.at(place + step)} <= bloc for bloc in self.blocs)
        ]
        offers += [(generator.randrange(len(x)), None) for _ in x[:2]]
        if self.shape.blind:
            offers = [(place, value) for place in range(len(x)) for value in self.universe]
        domains, size = [{value} for value in x], 1
        for place, value in [*self.focus, *generator.sample(offers, len(offers))]:
            if value is None or (not self.shape.blind and self.chance(0.15)):
                value = generator.choice([other for other in self.universe if other != x[place]])
            grown = size // len(domains[place]) * len(domains[place] | {value})
            if grown <= max(2, budget):
                domains[place].add(value)
                size = grown
        return [sorted(domain) for domain in domains]


class LongRun(NamedTuple):
    """A corner, as a kind of rule sees it: one long stretch of `group`, with cells round it."""

    length: int
    #: The stretch takes each span round these bounds. An endless `spans` has `length` as `lmax`.
    spans: Spans
    lmin: int
    lmax: int
    group: Group
    #: The values beside the stretch.
    outside: Group
    #: A value in neither, which x holds only if a rule names it. Booleans have `outside` here.
    spare: Group
    #: Two weights for soft rules.
    under: int
    over: int
    #: One instance seldom shows an error to either side of a bound, so runs take turns.
    is_odd: bool = False


class Samples:
    """How `verify` makes rules of one kind. Defining a subclass registers it."""

    kind: ClassVar[type[Rule]]
    #: How often it is drawn, beside the other kinds.
    share: ClassVar[int] = 1

    @classmethod
    def draw(cls, planted: Planted) -> Rule:
        """A random rule, at best one that the sequence that was planted only just obeys."""
        raise NotImplementedError

    @classmethod
    def corners(cls, run: LongRun) -> dict[str, list[Rule]]:
        """Rules whose verdict turns on the bounds, by names that are the same for every run."""
        raise NotImplementedError
