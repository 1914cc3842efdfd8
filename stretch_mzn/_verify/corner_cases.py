"""Builds the case of a corner. It is not drawn, so that it is sure to cross the bounds."""

import random
from dataclasses import replace
from math import inf
from typing import Any, NamedTuple

from .._library.family import ENCODINGS, FAMILY
from .._oracle import Span
from .._oracle.ends import line_of, rules_for
from .._oracle.line import Bare, Group, Spans
from .calls import ArrayCall, Call, CountCall, RuleSetCall, StartsCall, groups_of
from .case import Case
from .corner_settings import CornerSetting
from .corners import CORNERS
from .planted import HUGE, LongRun
from .random_calls import takes_groups
from .samples import all_samples

_FIRST_INDICES = (1, 0, -1, 2, -9, 41)
_SHORTEST = 4


class _Values(NamedTuple):
    universe: list[int]
    #: The values with other rules. They are less than those of `group`.
    others: list[int]
    group: Group
    outside: Group
    spare: Group


def _values(setting: CornerSetting) -> _Values:
    """They differ by encoding. Within one they are equal, so that its cases share automata."""
    corner = CORNERS[setting.corner]
    turn = list(CORNERS).index(setting.corner) + (*ENCODINGS, None).index(setting.encoding)
    first, width = (
        (0, 2) if setting.is_boolean else (corner.firsts[turn % len(corner.firsts)], corner.width)
    )
    universe = [first + k * corner.step for k in range(width)]
    members = corner.members if takes_groups(setting.predicate) else 1
    # The listed values are the first of the universe, lie in its middle, or are its last.
    unlisted = width - members - (corner.listed - 1)
    start = (0, (unlisted + 1) // 2, unlisted)[turn % 3]
    listed = universe[start : start + width - unlisted]
    rest = [value for value in universe if value not in listed]
    spare = frozenset({rest[len(rest) // 3]})
    outside = frozenset(rest) - spare or spare
    return _Values(universe, listed[:-members], frozenset(listed[-members:]), outside, spare)


def _neighbours(values: _Values) -> list[int]:
    """A value outside the group for each of four cells: the first and last of each set."""
    outside = sorted(values.outside)
    below = max((value for value in outside if value < min(values.group)), default=outside[0])
    above = min((value for value in outside if value > max(values.group)), default=outside[-1])
    return [*(values.others[:1] * 2 or [outside[0], below]), above, outside[-1]]


def build(setting: CornerSetting) -> Case:
    generator = random.Random(repr(tuple(setting)))
    corner, values = CORNERS[setting.corner], _values(setting)
    inside, neighbours = [max(values.group), min(values.group)], _neighbours(values)
    length_of_past = corner.past or generator.choice((1, 2))
    known = length_of_past if setting.ends.startswith("history") else 0
    n = max(corner.length - known, _SHORTEST)
    past = neighbours[-1:] * generator.choice((0, 1)) + [inside[k % 2] for k in range(known)]
    under, over = generator.choice(corner.weights) if corner.hidden else corner.weights[0]
    spans = Spans.between(corner.lmin or -inf, inf if corner.lmax == HUGE else corner.lmax)
    lmax = corner.length if corner.lmax == HUGE else corner.lmax
    # A rule has one overload for a set and another for a single value.
    group, outside, spare = (
        Bare(members) if len(members) == 1 and generator.random() < 0.5 else members
        for members in values[2:]
    )
    is_odd = generator.random() < 0.5
    run = LongRun(n, spans, corner.lmin, lmax, group, outside, spare, under, over, is_odd)
    call = _call(setting, run, values.others, past)

    domains, places = [{inside[place % 2]} for place in range(n)], list(range(n))
    free = list(corner.holes) or [0, 1, n - 2, n - 1]
    if known and is_odd and not corner.holes:  # the stretch goes on from the past, and is short
        free = list(range(n - len(free), n))
    for k, place in enumerate(free):
        domains[place].add(neighbours[k % len(neighbours)])
    if _minds(call, values.spare - values.outside):
        if not values.others:  # they need two cells side by side
            domains[free[1]] = {inside[1], *values.spare}
        domains[free[-1]] |= values.spare
        if setting.predicate in FAMILY:
            _let_successors_follow(domains, free, values)
        past.insert(len(past) - generator.choice((0, 1)), min(values.spare))
        call = _call(setting, run, values.others, past)
    # On data each assignment is a call of its own, and half of them show a wrong argument.
    if setting.context == "par" and not corner.holes and not corner.past:
        domains[0] = {generator.choice(sorted(domains[0]))}
    if setting.ends == "repeating" and generator.random() < 0.6:
        places = places[n // 2 :] + places[: n // 2]  # the stretch wraps round
    case = Case(
        "-".join(filter(None, setting[:6])),
        call,
        list(map(sorted, domains)),
        places,
        declared=_declared(setting, values.universe),
        type=setting.form.split()[0],
        context=setting.context,
        first_index=generator.choice(_FIRST_INDICES),
        encoding=setting.encoding,
        optimisation=corner.optimisation,
        flags=list(corner.flags),
    )
    case = case.with_results(few=not setting.at_root)
    if corner.flags and case.results:
        least = case.results[0 if setting.at_root else -1]
        return case.changed(results=list(range(least, case.results[-1] + 1)))
    return case


def _let_successors_follow(domains: list[set[int]], free: list[int], values: _Values) -> None:
    """The first and the last of them. A listed one needs two cells, so the stretch starts early."""
    successors = values.outside.union(values.others)
    domains[free[-2]].add(min(successors))
    for value in {min(successors), max(successors)}.intersection(values.others):
        domains[free[0]].add(min(values.outside))
        domains[free[-2]].add(value)
        domains[free[-1]].add(value)


def _declared(setting: CornerSetting, universe: list[int]) -> list[int]:
    corner = CORNERS[setting.corner]
    if setting.form == "unbounded" or not corner.hidden:
        return []
    return universe if corner.optimisation == 1 else [universe[0] - 1, *universe]


def _minds(call: Call, spare: Group) -> bool:
    """Whether the call treats the spare value unlike the other values outside the group."""
    if isinstance(call, RuleSetCall):
        return spare in groups_of(call.rules)
    return bool(spare) and isinstance(call, ArrayCall) and "next" in call.arrays


def _call(setting: CornerSetting, run: LongRun, others: list[int], past: list[int]) -> Call:
    corner, ends = CORNERS[setting.corner], rules_for(setting.ends, past)
    if setting.predicate == "stretch_count":
        return CountCall(run.group, run.spans)
    if setting.predicate == "stretch_starts":
        return StartsCall(run.group, frozenset({0, 2, run.length - 1, *corner.holes[:2]}))
    if setting.predicate == "stretch_all":
        (kind,) = (each for each in all_samples() if each.kind.__name__ == setting.kind)
        beside = [Span(frozenset({value}), Spans.between(2, 3)) for value in others]
        own = kind.corners(run)[setting.rule]
        before = len(beside) - corner.listed_after
        return RuleSetCall((*beside[:before], *own, *beside[before:], *ends), setting.is_soft)
    row, line = FAMILY[setting.predicate], line_of((), ends)
    if row.variable_arrays and setting.context != "root":  # free results multiply the solutions
        others = others[:1] if len(row.variable_arrays) == 1 else []
    groups = [*({value} for value in others), set(run.group)]
    arrays: dict[str, list[Any]] = {
        "values": list(map(min, groups)),
        "parts": groups,
        "lmin": [2] * len(others) + [corner.lmin],
        "lmax": [3] * len(others) + [corner.lmax],
        "next": [set(run.outside).union(*groups)] * len(others)
        + [{*run.outside, *others} if corner.has_successors else set()],
        "under": [run.over] * len(others) + [run.under],
        "over": [run.under] * len(others) + [run.over],
    }
    fixed = {name: arrays[name] for name in row.fixed_arrays}
    for items in fixed.values():
        items.insert(max(0, len(others) - corner.listed_after), items.pop())
    call = ArrayCall(
        setting.predicate, fixed, (line.open_start, line.open_end) if setting.is_open else ()
    )
    return replace(call, indexed="indexed" in setting.form and call.can_be_indexed)
