"""Draws a call of each predicate to fit a sketch."""

from dataclasses import replace
from typing import Any

from .._library.family import FAMILY
from .._oracle.ends import ENDS, History
from .._oracle.rule import Rule
from .calls import ArrayCall, Call, CountCall, RuleSetCall, StartsCall
from .conditions import COMPARISONS, Comparison
from .samples import all_samples
from .sketch import Sketch


def ends_of(predicate: str) -> tuple[str, ...]:
    if predicate not in FAMILY:
        return ENDS if predicate == "stretch_all" else ("closed",)
    row = FAMILY[predicate]
    return ("repeating",) if row.cyclic else ENDS[: 4 if row.has_open_form else 1]


def takes_groups(predicate: str) -> bool:
    return predicate not in FAMILY or "parts" in FAMILY[predicate].arrays


def draft_call(predicate: str, sketch: Sketch, at_root: bool) -> Call:
    if predicate == "stretch_all":
        return draft_rule_set(sketch)
    if predicate == "stretch_count":
        return _count(sketch)
    if predicate == "stretch_starts":
        return _starts(sketch)
    return _array_call(predicate, sketch, at_root)


def _array_call(predicate: str, sketch: Sketch, at_root: bool) -> ArrayCall:
    row, n = FAMILY[predicate], len(sketch.line.x)
    groups = [bloc for bloc in sketch.blocs if sketch.chance(0.85)] or sketch.blocs[:1]
    if sketch.shape.extreme and sketch.shape.type == "int" and sketch.chance(0.2):
        # A listed value need not be in any domain, a part may be empty, and so may the list.
        groups.append(frozenset({sketch.universe[-1] + 1}))
        if takes_groups(predicate) and sketch.chance(0.5):
            groups.append(frozenset())
        if not sketch.chance(0.8):
            groups = []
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
        "under": [sketch.weight() for _ in groups],
        "over": [sketch.weight() for _ in groups],
    }
    ends = (sketch.line.open_start, sketch.line.open_end)
    stated = any(ends) or (row.has_open_form and sketch.chance(0.15))
    call = ArrayCall(
        predicate, {name: arrays[name] for name in row.fixed_arrays}, ends if stated else ()
    )
    return replace(call, indexed=call.can_be_indexed and sketch.chance(0.7))


def _rule(sketch: Sketch, is_soft: bool) -> Rule:
    offered = len(sketch.focus)
    while (rule := sketch.rule(all_samples())).is_soft != is_soft:
        del sketch.focus[offered:]
    return rule


def draft_rule_set(sketch: Sketch) -> RuleSetCall:
    generator, has_cost = sketch.random, sketch.chance(0.45)
    priced = generator.choice((0, 1, 1, 1, 1, 2, 2))
    soft = priced if has_cost else 0
    hard = generator.choice((0, 0, 1, 2) if soft else (0, *[1, 1, 2, 2, 3, 4] * 4))
    rules = [_rule(sketch, is_soft) for is_soft in [False] * hard + [True] * soft] + sketch.ends
    if rules and sketch.chance(0.08):
        rules.append(generator.choice(rules))
    generator.shuffle(rules)
    return RuleSetCall(tuple(rules), has_cost, is_function=has_cost and sketch.chance(0.2))


def with_other_past(call: Call, sketch: Sketch) -> Call:
    if not isinstance(call, RuleSetCall):
        return call
    past = list(sketch.line.past)
    other = sketch.random.choice(
        (past[:-1], past + past[-1:], past[-1:], [*past, sketch.universe[0]])
    )
    rules = (History(tuple(other)) if isinstance(rule, History) else rule for rule in call.rules)
    return replace(call, rules=tuple(rules))


def _count(sketch: Sketch) -> Call:
    group = sketch.group()
    call = CountCall(group, sketch.spans(group) if sketch.chance(0.7) else None)
    if sketch.chance(0.6):
        return call
    (found,) = call.results(sketch.line.x) or (0,)
    return Comparison(call, sketch.random.choice(list(COMPARISONS)), found)


def _starts(sketch: Sketch) -> StartsCall:
    places = frozenset(place for place in range(len(sketch.line.x)) if sketch.chance(0.6))
    quantifier = sketch.random.choice(("sum", "sum", "sum", "forall", "exists"))
    return StartsCall(sketch.group(), places, quantifier, quantifier == "forall")
