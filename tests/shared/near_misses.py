"""Small slips in the arguments of a call. An instance binds one if its solutions then change."""

from dataclasses import fields, replace
from math import inf

from stretch_mzn._oracle.line import Group, Groups, Numbers, Spans
from stretch_mzn._oracle.rule import Rules
from stretch_mzn._verify.calls import ArrayCall, RuleSetCall


def _of_number(number):
    return {"+1": number + 1} | ({"-1": number - 1} if number > 0 else {})


def _of_set(values):
    if not values:
        return {}
    return {" less first": values - {min(values)}, " less last": values - {max(values)}}


def _of_list(items, slips_of):
    places = {"first": 0, "last but one": len(items) - 2} if len(items) > 2 else {}
    return {
        f"[{place}]{name}": [*items[:k], slip, *items[k + 1 :]]
        for place, k in (places | {"last": len(items) - 1}).items()
        for name, slip in slips_of(items[k]).items()
    }


def _of_spans(spans):
    if spans.has_hole:
        return {}
    least, most = spans.least, spans.most
    bounds = {f" least{name}": (slip, most) for name, slip in _of_number(least).items()}
    if most != inf:
        bounds |= {f" most{name}": (least, slip) for name, slip in _of_number(most).items()}
    return {name: Spans.between(*pair) for name, pair in bounds.items() if pair[0] <= pair[1]}


def _of_rule(rule):
    slips_by_type = {
        int: _of_number,
        Spans: _of_spans,
        Group: _of_set,
        Groups: lambda groups: _of_list(groups, _of_set),
        Numbers: lambda numbers: _of_list(numbers, _of_number),
        Rules: lambda rules: _of_list(rules, _of_rule),
    }
    return {
        f" {field.name}{name}": replace(rule, **{field.name: slip})
        for field in fields(rule)
        if field.type in slips_by_type
        for name, slip in slips_by_type[field.type](getattr(rule, field.name)).items()
    }


def _of_call(call):
    if isinstance(call, RuleSetCall):
        proper = [rule for rule in call.rules if not rule.is_end]
        ends = [rule for rule in call.rules if rule.is_end]
        slips = _of_list(proper, _of_rule)
        return {name: replace(call, rules=(*rules, *ends)) for name, rules in slips.items()}
    if isinstance(call, ArrayCall):
        return {
            f"{array}{name}": replace(call, arrays=call.arrays | {array: slip})
            for array, items in call.arrays.items()
            if array != "values"
            for name, slip in _of_list(
                items, _of_set if array in ("parts", "next") else _of_number
            ).items()
        }
    slips = {f"group{name}": replace(call, group=s) for name, s in _of_set(call.group).items()}
    spans = _of_spans(call.spans) if getattr(call, "spans", None) else {}
    return slips | {f"spans{name}": replace(call, spans=slip) for name, slip in spans.items()}


def near_misses(case):
    """Each valid call with one slip, by a name that says which."""
    slips = _of_call(case.call).items()
    return {name: call for name, call in slips if not any(call.faults(len(case.places)))}


def bound_by(case):
    """The names of the near misses that the case tells from its own call."""
    return {
        name
        for name, call in near_misses(case).items()
        if replace(case, call=call).expected != case.expected
    }
