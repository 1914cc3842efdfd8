"""Draws a call of each predicate to fit a planted sequence."""

from dataclasses import replace
from typing import Any

from .._library.family import FAMILY
from .._oracle.ends import ENDS, History
from .._oracle.rule import Rule
from .calls import ArrayCall, Call, CountCall, RuleSetCall, StartsCall
from .conditions import COMPARISONS, Comparison
from .planted import Planted
from .samples import all_samples


def ends_of(predicate: str) -> tuple[str, ...]:
    if predicate not in FAMILY:
        return ENDS if predicate == "stretch_all" else ("closed",)
    row = FAMILY[predicate]
    return ("repeating",) if row.cyclic else ENDS[: 4 if row.has_open_form else 1]


def takes_groups(predicate: str) -> bool:
    return predicate not in FAMILY or "parts" in FAMILY[predicate].arrays


def random_call(predicate: str, planted: Planted, at_root: bool) -> Call:
    if predicate == "stretch_all":
        return random_rule_set_call(planted)
    if predicate == "stretch_count":
        return _count(planted)
    if predicate == "stretch_starts":
        return _starts(planted)
    return _array_call(predicate, planted, at_root)


def _array_call(predicate: str, planted: Planted, at_root: bool) -> ArrayCall:
    row, n = FAMILY[predicate], len(planted.line.x)
    groups = [bloc for bloc in planted.blocs if planted.chance(0.85)] or planted.blocs[:1]
    if planted.shape.extreme and planted.shape.type == "int" and planted.chance(0.2):
        # A listed value need not be in any domain, a part may be empty, and so may the list.
        groups.append(frozenset({planted.universe[-1] + 1}))
        if takes_groups(predicate) and planted.chance(0.5):
            groups.append(frozenset())
        if not planted.chance(0.8):
            groups = []
    if row.variable_arrays and not at_root:  # free results multiply the solutions
        groups = groups[: 2 // len(row.variable_arrays)]
    if planted.chance(0.5):
        groups.sort(key=sorted)
    pairs = list(map(planted.soft_bounds if row.is_function else planted.bounds, groups))
    if planted.shape.extreme and not row.is_function and planted.chance(0.3):
        pairs = [(least, min(most, n)) for least, most in pairs]
    values = [min(group, default=0) for group in groups]
    arrays: dict[str, list[Any]] = {
        "values": values,
        "parts": list(map(set, groups)),
        "lmin": [least for least, _ in pairs],
        "lmax": [most for _, most in pairs],
        "next": list(map(planted.successors, values)) if "next" in row.arrays else [],
        "under": [planted.weight() for _ in groups],
        "over": [planted.weight() for _ in groups],
    }
    ends = (planted.line.open_start, planted.line.open_end)
    stated = any(ends) or (row.has_open_form and planted.chance(0.15))
    call = ArrayCall(
        predicate, {name: arrays[name] for name in row.fixed_arrays}, ends if stated else ()
    )
    return replace(call, indexed=call.can_be_indexed and planted.chance(0.7))


def _rule(planted: Planted, is_soft: bool) -> Rule:
    offered = len(planted.focus)
    while (rule := planted.rule(all_samples())).is_soft != is_soft:
        del planted.focus[offered:]
    return rule


def random_rule_set_call(planted: Planted) -> RuleSetCall:
    generator, has_cost = planted.random, planted.chance(0.45)
    priced = generator.choice((0, 1, 1, 1, 1, 2, 2))
    soft = priced if has_cost else 0
    hard = generator.choice((0, 0, 1, 2) if soft else (0, *[1, 1, 2, 2, 3, 4] * 4))
    rules = [_rule(planted, is_soft) for is_soft in [False] * hard + [True] * soft] + planted.ends
    if rules and planted.chance(0.08):
        rules.append(generator.choice(rules))
    generator.shuffle(rules)
    return RuleSetCall(tuple(rules), has_cost, is_function=has_cost and planted.chance(0.2))


def with_other_past(call: Call, planted: Planted) -> Call:
    if not isinstance(call, RuleSetCall):
        return call
    past = list(planted.line.past)
    other = planted.random.choice(
        (past[:-1], past + past[-1:], past[-1:], [*past, planted.universe[0]])
    )
    rules = (History(tuple(other)) if isinstance(rule, History) else rule for rule in call.rules)
    return replace(call, rules=tuple(rules))


def _count(planted: Planted) -> Call:
    group = planted.group()
    call = CountCall(group, planted.spans(group) if planted.chance(0.7) else None)
    if planted.chance(0.6):
        return call
    (found,) = call.results(planted.line.x) or (0,)
    return Comparison(call, planted.random.choice(list(COMPARISONS)), found)


def _starts(planted: Planted) -> StartsCall:
    places = frozenset(place for place in range(len(planted.line.x)) if planted.chance(0.6))
    quantifier = planted.random.choice(("sum", "sum", "sum", "forall", "exists"))
    return StartsCall(planted.group(), places, quantifier, quantifier == "forall")
