"""Draws a call of each predicate, and a rule of each kind, to fit a sketch."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count, takewhile
from math import inf
from typing import Any

from .._family import FAMILY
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
from .calls import COMPARISONS, ArrayCall, Call, CountCall, RuleSetCall, StartsCall
from .sketch import ENDS, HUGE, Sketch
from .spelling import Bare

#: Places of x, each with a value that would break a rule there.
Focus = list[tuple[int, int]]
_WEIGHTS = (0, 0, 1, 2, 3, 7, 45)


def ends_of(predicate: str) -> tuple[str, ...]:
    if predicate not in FAMILY:
        return ENDS if predicate == "stretch_all" else ("closed",)
    row = FAMILY[predicate]
    return ("repeating",) if row.cyclic else ENDS[: 4 if row.has_open_form else 1]


def takes_groups(predicate: str) -> bool:
    return predicate not in FAMILY or "parts" in FAMILY[predicate].arrays


def draft_call(predicate: str, sketch: Sketch, ends: str, at_root: bool, focus: Focus) -> Call:
    if predicate == "stretch_all":
        return _rule_set(sketch, ends, focus)
    if predicate == "stretch_count":
        return _count(sketch)
    if predicate == "stretch_starts":
        return _starts(sketch)
    return _array_call(predicate, sketch, at_root)


def _array_call(predicate: str, sketch: Sketch, at_root: bool) -> ArrayCall:
    row, generator, n = FAMILY[predicate], sketch.random, len(sketch.line.x)
    groups = [bloc for bloc in sketch.blocs if sketch.chance(0.85)] or sketch.blocs[:1]
    if sketch.shape.extreme and sketch.shape.type == "int" and sketch.chance(0.2):
        # A listed value need not be in any domain, a part may be empty, and so may the list.
        groups.append(frozenset({sketch.universe[-1] + 1}))
        groups += [frozenset()] * (takes_groups(predicate) and sketch.chance(0.5))
        groups *= sketch.chance(0.8)
    if row.variable_arrays and not at_root:  # free results multiply the solutions
        groups = groups[: 2 // len(row.variable_arrays)]
    if sketch.chance(0.5):
        groups.sort(key=sorted)
    pairs = list(map(sketch.soft_bounds if row.is_function else sketch.bounds, groups))
    if sketch.shape.extreme and not row.is_function and sketch.chance(0.3):
        pairs = [(least, min(most, n)) for least, most in pairs]
    values = [min(group, default=0) for group in groups]
    arrays: dict[str, list[Any]] = {
        "values": values,
        "parts": list(map(set, groups)),
        "lmin": [least for least, _ in pairs],
        "lmax": [most for _, most in pairs],
        "next": list(map(sketch.successors, values)) if "next" in row.arrays else [],
        "under": generator.choices(_WEIGHTS, k=len(groups)),
        "over": generator.choices(_WEIGHTS, k=len(groups)),
    }
    ends = (sketch.line.open_start, sketch.line.open_end)
    stated = any(ends) or (row.has_open_form and sketch.chance(0.15))
    call = ArrayCall(predicate, {name: arrays[name] for name in row.fixed_arrays}, ends * stated)
    return replace(call, indexed=call.can_be_indexed and sketch.chance(0.7))


def _group(sketch: Sketch) -> Group:
    """Mostly a bloc that the sequence holds; otherwise a group that overlaps the blocs."""
    generator, line = sketch.random, sketch.line
    cell = generator.choice([*line.past[-2:], *line.x] or sketch.universe)
    group = next((bloc for bloc in sketch.blocs if cell in bloc), frozenset({cell}))
    if sketch.chance(0.2):
        group = frozenset({generator.choice(sketch.universe)})
    if not sketch.shape.is_boolean and sketch.chance(0.2):
        group |= generator.choice(sketch.blocs)
    if sketch.shape.type == "int" and sketch.shape.extreme and sketch.chance(0.1):
        group = generator.choice((frozenset(), frozenset({sketch.universe[-1] + 1})))
    return Bare(group) if len(group) == 1 and sketch.chance(0.5) else group


def _range(least: int, most: int) -> Spans:
    return Spans(((least, inf if most >= HUGE else most),))


def _spans(sketch: Sketch, group: Group) -> Spans:
    spans = _range(*sketch.bounds(group))
    if sketch.chance(0.75):
        return spans
    seen = {int(stretch.span) for stretch in sketch.stretches(group) if stretch.span < inf}
    listed = sorted(seen | set(sketch.random.sample(range(7), 2)))
    tail = [(listed[-1] + 2, inf)] * sketch.chance(0.25)
    return Spans((*((span, span) for span in listed), *tail))


def _span(sketch: Sketch, focus: Focus) -> Rule:
    group = _group(sketch)
    return Span(group, _spans(sketch, group))


def _forbid(sketch: Sketch, focus: Focus) -> Rule:
    """A window of the sequence with one cell changed."""
    generator, line = sketch.random, sketch.line
    size = generator.choice((1, 2, 2, 2, 3, 3, 4, 6))
    last = generator.randrange(len(line.x) or 1)
    places = range(last - size + 1, last + 1)
    cells = [line.at(place) if line.x else None for place in places]
    groups = [_group(sketch) if cell is None else frozenset({cell}) for cell in cells]
    changed = generator.choice([k for k, place in enumerate(places) if place >= 0])
    other = generator.choice([value for value in sketch.universe if value != cells[changed]])
    if not sketch.shape.is_boolean and sketch.chance(0.5):
        groups = [group | _group(sketch) if sketch.chance(0.5) else group for group in groups]
    groups[changed] = frozenset({other})
    focus += [(places[changed], other)] * bool(line.x)
    bare = all(len(group) == 1 for group in groups) and sketch.chance(0.5)
    return Forbid(tuple(Bare(group) if bare else frozenset(group) for group in groups))


def _rest(sketch: Sketch, focus: Focus) -> Rule:
    """The rest that one of the stretches has."""
    generator, line, group = sketch.random, sketch.line, _group(sketch)
    ended = [s for s in line.stretches(group) if s.span < inf and line.at(s.after) is not None]
    if not ended or not line.x or sketch.shape.blind:
        return Rest(group, generator.randint(0, 3), _group(sketch), generator.choice((0, 1, 2, 5)))
    stretch = generator.choice(ended)
    rest_group = frozenset({line.at(stretch.after) or 0})
    if not sketch.shape.is_boolean and sketch.chance(0.4):
        rest_group |= _group(sketch)
    resting = takewhile(lambda k: k < 12 and line.at(stretch.after + k) in rest_group, count())
    cells = len(list(resting))
    if 0 <= (last := stretch.after + cells - 1) < len(line.x):
        others = sorted(set(sketch.universe) - rest_group)
        focus += [(last, generator.choice(others))] if others else []
    cells += generator.choice((0, 0, 0, 1))
    from_span = int(stretch.span) + generator.choice((0, 0, 0, 1, -1))
    bare = len(rest_group) == 1 and sketch.chance(0.5)
    return Rest(group, from_span, Bare(rest_group) if bare else rest_group, cells)


def _penalty(sketch: Sketch, focus: Focus) -> Rule:
    group, choice = _group(sketch), sketch.random.choice
    spans = _range(*sketch.soft_bounds(group))
    return Penalty(group, spans, choice(_WEIGHTS), choice(_WEIGHTS))


def _price(sketch: Sketch, focus: Focus) -> Rule:
    group = _group(sketch)
    longest = max((int(min(s.span, 20)) for s in sketch.stretches(group)), default=2)
    size = sketch.random.choice((1, 2, max(1, longest - 1), longest, longest + 1))
    return Price(group, tuple(sketch.random.choices(_WEIGHTS, k=size)))


_Draft = Callable[[Sketch, Focus], Rule]
_HARD: tuple[_Draft, ...] = (_span, _span, _forbid, _rest)
_SOFT: tuple[_Draft, ...] = (_penalty, _price)


def _rule_set(sketch: Sketch, ends: str, focus: Focus) -> RuleSetCall:
    generator, line = sketch.random, sketch.line
    has_cost = sketch.chance(0.45)
    soft = generator.choice((0, 1, 1, 1, 1, 2, 2)) * has_cost
    hard = generator.choice((0, 0, 1, 2) if soft else (0, *[1, 1, 2, 2, 3, 4] * 4))
    rules: list[Rule] = []
    for draft in generator.choices(_HARD, k=hard) + generator.choices(_SOFT, k=soft):
        for _ in range(4):
            offers: Focus = []
            rule = draft(sketch, offers)
            if not line.x or sketch.shape.blind or rule.holds(line):
                break
        rules.append(rule)
        focus += offers
    rules += [History(tuple(line.past))] * ends.startswith("history")
    rules += [OpenStart()] * line.open_start + [OpenEnd()] * line.open_end
    rules += [Repeating()] * line.repeating
    if rules and sketch.chance(0.08):
        rules.append(generator.choice(rules))
    generator.shuffle(rules)
    return RuleSetCall(tuple(rules), has_cost)


def with_other_past(call: Call, sketch: Sketch) -> Call:
    if not isinstance(call, RuleSetCall):
        return call
    past = list(sketch.line.past)
    other = sketch.random.choice(
        (past[:-1], past + past[-1:], past[-1:], [*past, sketch.universe[0]])
    )
    rules = (History(tuple(other)) if isinstance(rule, History) else rule for rule in call.rules)
    return replace(call, rules=tuple(rules))


def _count(sketch: Sketch) -> CountCall:
    group = _group(sketch)
    call = CountCall(group, _spans(sketch, group) if sketch.chance(0.7) else None)
    if sketch.chance(0.6):
        return call
    (found,) = call.results(sketch.line.x) or (0,)
    return replace(call, comparison=sketch.random.choice(list(COMPARISONS)), bound=found)


def _starts(sketch: Sketch) -> StartsCall:
    places = frozenset(place for place in range(len(sketch.line.x)) if sketch.chance(0.6))
    quantifier = sketch.random.choice(("sum", "sum", "sum", "forall", "exists"))
    return StartsCall(_group(sketch), places, quantifier, quantifier == "forall")
