"""Cases that are built, not drawn, so that each is sure to cross one bound.

The middle of x holds one group. The two cells at each end may hold it or not, so the stretch takes
each span round the bound, away from the ends and at them.
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from math import inf
from typing import Any, NamedTuple
from zlib import crc32

from .._family import ENCODINGS, FAMILY, THRESHOLDS
from .._rule_definition import (
    Forbid,
    Group,
    History,
    OpenEnd,
    OpenStart,
    Penalty,
    Price,
    Repeating,
    Rest,
    Rule,
    Span,
    Spans,
)
from .calls import ArrayCall, Call, CountCall, RuleSetCall, StartsCall
from .case import CONTEXTS, Case
from .drafts import ends_of, takes_groups
from .sketch import HUGE


@dataclass(frozen=True)
class Corner:
    length: int
    lmin: int
    lmax: int
    #: The number of values, and how many of them have rules.
    width: int = 3
    listed: int = 1
    #: The size of the group, where the predicate takes groups.
    members: int = 1
    has_successors: bool = True
    #: The least value, and how far apart the values are.
    first: int = 1
    step: int = 1
    type: str = "int"
    #: Call the form whose bounds are indexed by value, where there is one.
    indexed: bool = False
    #: Whether the library sees variables where cells are pinned. Constants compile faster.
    hidden: bool = True
    #: The free cells, where they are not those at the ends.
    holes: tuple[int, ...] = ()
    #: The weights of a penalty.
    under: int = 41
    over: int = 43
    #: How much of the length is in the past, where that is more than a cell or two.
    past: int = 0

    @property
    def is_costly(self) -> bool:
        return self.length > 20 or self.width > 10


CORNERS = {
    "below-length": Corner(4, 3, 3),
    "at-length": Corner(4, 4, 4),
    "above-length": Corner(4, 5, 5),
    "far-above-length": Corner(4, 40, HUGE),
    "maximum-below-length": Corner(4, 1, 3),
    "maximum-at-length": Corner(4, 2, 4),
    "long": Corner(15, 12, 13),
    "longer": Corner(45, 42, 43),
    "longest": Corner(69, 66, 67, holes=(0, 1, 2, 3, -1)),
    "long-minimum": Corner(45, 42, HUGE),
    "broken": Corner(26, 9, 17, holes=(9, 13, 17, 21)),
    "broken-longer": Corner(80, 26, 44, holes=(26, 44, 53, 70)),
    "long-past": Corner(45, 42, 43, past=40),
    "dozen": Corner(6, 3, 3, width=14, listed=13),
    "dozens": Corner(6, 3, 3, width=19, listed=18),
    "wide": Corner(6, 3, 3, width=140, members=70),
    "far-apart": Corner(6, 3, 3, step=THRESHOLDS["widest_table_link"]),
    # Each type has overloads of its own.
    "bool": Corner(4, 2, 2, width=2, type="bool01", indexed=True),
    "listed-bool": Corner(4, 2, 2, width=2, type="bool01"),
    "longer-bool": Corner(45, 42, 43, width=2, type="bool01", indexed=True, hidden=False),
    "longer-listed-bool": Corner(45, 42, 43, width=2, type="bool01", hidden=False),
    "enum": Corner(4, 2, 2, listed=2, type="enum", indexed=True),
    "unbounded": Corner(4, 2, 2, type="unbounded"),
    "no-successor": Corner(6, 3, HUGE, width=4, has_successors=False),
}
_CORNER_NUMBERS = {name: number for number, name in enumerate(CORNERS)}
_FIRST_VALUES = (1, 0, -1, 2, -9, 41)
#: "tiers" is a least span with prices that only rise, for which "linear" has inequalities.
#: A "set" of spans is no range.
_RULE_KINDS = ("span", "penalty", "price", "rest", "forbid", "tiers", "set", "endless-set")
SOFT_KINDS = ("penalty", "price", "tiers")
_WEIGHTS = ((41, 43), (1, 2), (2, 1), (0, 43))
_TYPES = ("int", "int", "int", "bool", "bool01")


class Spot(NamedTuple):
    corner: str
    predicate: str
    #: The kind of rule, for `stretch_all`.
    rule: str
    ends: str
    context: str
    encoding: str | None


def all_spots(predicates: Sequence[str], encodings: Sequence[str | None]) -> Iterator[Spot]:
    for corner, predicate in product(CORNERS, predicates):
        takes_successors = predicate in FAMILY and "next" in FAMILY[predicate].arrays
        if CORNERS[corner].has_successors or takes_successors:
            rules = _RULE_KINDS if predicate == "stretch_all" else [""]
            ends = [e for e in ends_of(predicate) if "history" in e or not CORNERS[corner].past]
            for rest in product(rules, ends, CONTEXTS, encodings):
                yield Spot(corner, predicate, *rest)


def _turn(spot: Spot) -> int:
    """Each encoding has other values, and so another instance. Within one, automata are shared."""
    return _CORNER_NUMBERS[spot.corner] + (*ENCODINGS, None).index(spot.encoding)


def shape_of(spot: Spot) -> Corner:
    """Its corner, in a type and a form that vary from spot to spot where the corner allows it."""
    return _varied(spot.corner, _turn(spot), spot.rule, crc32(repr(spot).encode()) % 15)


@cache
def _varied(name: str, turn: int, rule: str, draw: int) -> Corner:
    corner = CORNERS[name]
    if (corner.width, corner.type, corner.step) == (3, "int", 1):
        kind = "bool01" if rule == "tiers" else _TYPES[draw % 5]
        corner = replace(corner, type=kind, width=2 + (kind == "int"), indexed=draw % 3 == 0)
    if corner.hidden:
        under, over = _WEIGHTS[draw % len(_WEIGHTS)]
        corner = replace(corner, under=under, over=over)
    first = _FIRST_VALUES[turn % len(_FIRST_VALUES)]
    return replace(
        corner, first={"bool": 0, "bool01": 0, "enum": 1 + turn % 6}.get(corner.type, first)
    )


def build(spot: Spot) -> Case:
    generator, corner, turn = random.Random(repr(spot)), shape_of(spot), _turn(spot)
    universe = [corner.first + k * corner.step for k in range(corner.width)]
    universe = universe[:: -1 if corner.width == 2 and turn % 2 else 1]
    members = corner.members if takes_groups(spot.predicate) else 1
    group, outside = frozenset(universe[-1:]), universe[0]
    if members > 1:  # a range in the middle, and a value next to one of its ends
        least = (corner.width - members) // 2
        group = frozenset(universe[least : least + members])
        outside = generator.choice((min(group) - 1, max(group) + 1))
    inside = [max(group), min(group)]
    n, past = corner.length, []
    if spot.ends.startswith("history"):
        known = corner.past or (2 if n == 6 else generator.choice((1, 2)))
        past = [inside[k % 2] for k in range(known)]
        n = max(n - len(past), 4)
        past = [outside] * generator.choice((0, 1)) + past
    domains = [[inside[place % 2]] for place in range(n)]
    places = list(range(n))
    free = list(corner.holes) or [0, 1, n - 2, n - 1]
    # Half of the assignments show a wrong argument, and on data each is a call of its own.
    is_halved = spot.context == "par" or CORNERS[spot.corner].type == "bool01"
    if is_halved and not corner.holes and not corner.past:
        del free[0]
        places[0] = n - 1 if n > 4 else 0
    for place in free:
        domains[place] = sorted([outside, *domains[place]])
    if spot.ends == "repeating" and (spot.corner == "long" or generator.random() < 0.5):
        places = places[n // 2 :] + places[: n // 2]  # the seam falls inside the stretch
    others = [frozenset({value}) for value in universe[1 : corner.listed]]
    case = Case(
        "-".join(map(str, filter(None, spot))),
        _call(spot, replace(corner, length=n), [*others, group], outside, past),
        domains,
        places,
        declared=sorted(universe) * (corner.type != "unbounded" and corner.hidden),
        type=corner.type,
        context=spot.context,
        first_index=_FIRST_VALUES[(turn + len(spot.predicate)) % len(_FIRST_VALUES)]
        # Booleans have too few values to keep the instances of two corners apart.
        + 50 * (spot.corner == "listed-bool"),
        encoding=spot.encoding,
    )
    case = with_results(case)
    # A negated tautology would cost a run of its own, and show less than the reified one.
    if not case.expected and spot.context != "root":
        return with_results(replace(case, context="reified"))
    return case


def with_results(case: Case) -> Case:
    """Outside the root, results are free. Two values of each keep the solutions few."""
    if all(name.startswith("used") for name in case.call.result_names):
        return case
    reached = sorted({value for _, results in case.outcomes for value in results or ()})
    if case.context == "root":
        return case.changed(results=sorted({reached[0] - 1, *reached, reached[-1] + 1}))
    # A cost of 0 says nothing of the weights.
    skips_zero = len(reached) > 2 and reached[0] == 0
    largest = case.predicate == "stretch_path_spans"
    return case.changed(results=reached[-2:] if largest else reached[skips_zero:][:2])


def _call(spot: Spot, corner: Corner, groups: list[Group], outside: int, past: list[int]) -> Call:
    """The last group has the corner's bounds."""
    spans = Spans(((corner.lmin, inf if corner.lmax == HUGE else corner.lmax),))
    open_ends = (spot.ends in ("open_start", "open"), spot.ends.endswith(("open_end", "open")))
    if spot.predicate == "stretch_count":
        return CountCall(groups[-1], spans)
    if spot.predicate == "stretch_starts":
        return StartsCall(groups[-1], frozenset({0, 2, corner.length - 1}))
    if spot.predicate == "stretch_all":
        others_spans = Spans(((2, 3) if spot.rule == "span" else (2, inf),))
        rules: list[Rule] = [Span(group, others_spans) for group in groups[:-1]]
        rules += _rules(spot.rule, corner, spans, groups[-1], frozenset({outside}))
        rules += [OpenStart()] * open_ends[0] + [OpenEnd()] * open_ends[1]
        rules += [History(tuple(past))] * bool(past) + [Repeating()] * (spot.ends == "repeating")
        return RuleSetCall(tuple(rules), spot.rule in SOFT_KINDS)
    row = FAMILY[spot.predicate]
    if row.variable_arrays and spot.context != "root":
        groups = groups[-1:]
    others = len(groups) - 1
    arrays: dict[str, list[Any]] = {
        "values": list(map(min, groups)),
        "parts": list(map(set, groups)),
        "lmin": [2] * others + [corner.lmin],
        "lmax": [3] * others + [corner.lmax],
        "next": [{outside}.union(*groups)] * others
        + [{outside} if corner.has_successors else set()],
        "under": [corner.under] * len(groups),
        "over": [corner.over] * len(groups),
    }
    fixed = {name: arrays[name] for name in row.fixed_arrays}
    call = ArrayCall(spot.predicate, fixed, open_ends * any(open_ends))
    return replace(call, indexed=corner.indexed and call.can_be_indexed)


def _rules(kind: str, corner: Corner, spans: Spans, group: Group, outside: Group) -> list[Rule]:
    bound = corner.lmin if corner.lmin > 2 else corner.lmax
    if kind == "forbid":
        too_short, too_long = max(corner.lmin - 1, 1), min(corner.lmax, corner.length) + 1
        return [Forbid((outside, *[group] * too_short, outside)), Forbid((group,) * too_long)]
    if kind == "tiers":
        least = max(corner.lmin - 1, 1)
        return [Span(group, Spans(((least, inf),))), Price(group, (*[2] * least, 43, 43, 47))]
    if kind.endswith("set"):
        allowed = [(span, span) for span in (corner.lmin - 2, corner.lmin) if span > 0]
        return [Span(group, Spans((*allowed, *[(corner.lmin + 9, inf)] * (kind != "set"))))]
    if kind == "price":
        return [Price(group, tuple((43, 15, 0, 47)[k % 4] for k in range(bound)))]
    if kind == "rest":
        return [Rest(group, bound - 2 * (bound < 10), outside, 2)]
    return [
        Penalty(group, spans, corner.under, corner.over)
        if kind == "penalty"
        else Span(group, spans)
    ]
