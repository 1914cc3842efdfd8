"""Cases that are built, not drawn, so that each is sure to cross one bound.

The middle of x holds one group. The two cells at each end may hold it or not, so the stretch takes
each span round the bound, away from the ends and at them.
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import inf
from typing import Any, NamedTuple

from .._family import ENCODINGS, FAMILY, THRESHOLDS
from .._rule_definition import (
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
    #: How far apart the values are.
    step: int = 1
    type: str = "int"
    #: Call the form whose bounds are indexed by value, where there is one.
    indexed: bool = False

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
    "long-minimum": Corner(14, 13, HUGE),
    "longer-minimum": Corner(27, 26, HUGE),
    "long-maximum": Corner(44, 1, 42),
    "longest-maximum": Corner(69, 1, 67),
    "longest-minimum": Corner(68, 67, HUGE),
    "dozen": Corner(6, 3, 4, width=14, listed=13),
    "wide": Corner(6, 3, 4, width=140, members=70),
    "far-apart": Corner(6, 3, 4, step=THRESHOLDS["widest_table_link"]),
    # Each type has overloads of its own.
    "bool": Corner(4, 2, 3, width=2, type="bool"),
    "bool01": Corner(4, 2, 3, width=2, type="bool01", indexed=True),
    "enum": Corner(4, 2, 3, listed=2, type="enum", indexed=True),
    "unbounded": Corner(4, 2, 3, type="unbounded"),
    "no-successor": Corner(6, 3, HUGE, has_successors=False),
}
_FIRST_VALUES = (1, 0, -1, 2, -9, 30)
_RULE_KINDS = ("span", "penalty", "price", "rest")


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
            for rest in product(rules, ends_of(predicate), CONTEXTS, encodings):
                yield Spot(corner, predicate, *rest)


def _traits(spot: Spot) -> set[tuple[object, ...]]:
    """The combinations that every default run meets."""
    corner, predicate, rule, ends, context, encoding = spot
    kind = context if context in ("root", "par") else "reified"
    is_soft = rule in ("penalty", "price") or predicate.endswith("_cost")
    if corner.startswith("longest"):  # only the inequalities of "linear" change at such spans
        is_plain = (rule or predicate) in ("span", "stretch_path", "stretch_circuit")
        return {(corner, ends)} if is_plain and (encoding, context) == ("linear", "root") else set()
    if CORNERS[corner].type != "int":
        overload = (predicate, rule, ends in ("closed", "repeating"), kind == "par")
        if predicate == "stretch_all":
            overload = (predicate, rule, False, kind == "par" and rule in ("span", "price"))
        if corner in ("enum", "unbounded") or (corner == "bool" and predicate in FAMILY):
            return {(corner, predicate, rule)} if kind == "root" else set()
        return {(corner, *overload)} if kind != "reified" else set()
    if corner in ("longer-minimum", "far-apart"):
        return {(corner, encoding, is_soft)} if kind != "par" else set()
    traits: set[tuple[object, ...]] = {(corner, context)}
    traits.add((corner, predicate, rule, kind == "root" and not CORNERS[corner].is_costly))
    if kind != "par":
        traits |= {(corner, ends, is_soft), (corner, encoding, kind, is_soft)}
        traits |= {(predicate, ends, kind), (rule, ends, encoding)}
        if predicate == "stretch_path":
            traits |= {(corner, predicate, encoding), (corner, predicate, ends, kind)}
            if CORNERS[corner].lmin >= CORNERS[corner].length:
                traits.add((corner, ends, encoding))
    return traits


def covering_spots(predicates: Sequence[str], encodings: Sequence[str | None]) -> list[Spot]:
    """Few spots that have every trait between them. No seed changes them."""
    spots = list(all_spots(predicates, encodings))
    random.Random(0).shuffle(spots)
    waiting = [(spot, _traits(spot)) for spot in spots]
    chosen, covered = [], set[tuple[object, ...]]()
    for wanted in (5, 4, 3, 2, 1):
        for spot, traits in waiting:
            if len(traits - covered) >= wanted:
                chosen.append(spot)
                covered |= traits
    return chosen


def build(spot: Spot) -> Case:
    generator, corner = random.Random(repr(spot)), CORNERS[spot.corner]
    # Each encoding has other values, and so another instance. Within one, automata are shared.
    turn = list(CORNERS).index(spot.corner) + (*ENCODINGS, None).index(spot.encoding)
    first = _FIRST_VALUES[turn % len(_FIRST_VALUES)]
    first = {"bool": 0, "bool01": 0, "enum": 1 + turn % 6}.get(corner.type, first)
    universe = [first + k * corner.step for k in range(corner.width)]
    universe = universe[:: -1 if corner.width == 2 and turn % 2 else 1]
    members = corner.members if takes_groups(spot.predicate) else 1
    group, outside = frozenset(universe[-members:]), universe[0]
    inside = [max(group), min(group)]
    n, past = corner.length, []
    if spot.ends.startswith("history"):
        past = [outside, *inside[: generator.choice((1, 2))]]
        n = max(n - len(past) + 1, 4)
    domains = [[inside[place % 2]] for place in range(n)]
    places = list(range(n))
    for place in (0, 1, n - 2, n - 1):
        domains[place] = sorted([outside, *domains[place]])
    others = [frozenset({value}) for value in universe[1 : corner.listed]]
    case = Case(
        "-".join(map(str, filter(None, spot))),
        _call(spot, replace(corner, length=n), [*others, group], outside, past),
        domains,
        places,
        declared=sorted(universe) * (corner.type != "unbounded"),
        type=corner.type,
        context=spot.context,
        first_index=generator.choice((1, 1, 0, 5)),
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
    largest = case.predicate == "stretch_path_spans"
    return case.changed(results=reached[-2:] if largest else reached[:2])


def _call(spot: Spot, corner: Corner, groups: list[Group], outside: int, past: list[int]) -> Call:
    """The last group has the corner's bounds."""
    spans = Spans(((corner.lmin, inf if corner.lmax == HUGE else corner.lmax),))
    open_ends = (spot.ends in ("open_start", "open"), spot.ends.endswith(("open_end", "open")))
    if spot.predicate == "stretch_count":
        return CountCall(groups[-1], spans)
    if spot.predicate == "stretch_starts":
        return StartsCall(groups[-1], frozenset({0, 2, corner.length - 1}))
    if spot.predicate == "stretch_all":
        bound = corner.lmin if corner.lmin > 2 else corner.lmax
        others_spans = Spans(((2, 3) if spot.rule == "span" else (2, inf),))
        rules: list[Rule] = [Span(group, others_spans) for group in groups[:-1]]
        rules.append(
            {
                "span": Span(groups[-1], spans),
                "penalty": Penalty(groups[-1], spans, 2, 3),
                "price": Price(groups[-1], tuple(k % 4 for k in range(bound))),
                "rest": Rest(groups[-1], bound - 2, frozenset({outside}), 2),
            }[spot.rule]
        )
        rules += [OpenStart()] * open_ends[0] + [OpenEnd()] * open_ends[1]
        rules += [History(tuple(past))] * bool(past) + [Repeating()] * (spot.ends == "repeating")
        return RuleSetCall(tuple(rules), spot.rule in ("penalty", "price"))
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
        "under": [2] * len(groups),
        "over": [3] * len(groups),
    }
    fixed = {name: arrays[name] for name in row.fixed_arrays}
    call = ArrayCall(spot.predicate, fixed, open_ends * any(open_ends))
    return replace(call, indexed=corner.indexed and call.can_be_indexed)
