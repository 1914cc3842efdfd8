"""Rules cut down to one length, so that a bound far beyond it needs no states."""

from dataclasses import replace

from .kinds import Penalty, Stretch, StretchOrLonger
from .runs import last_span
from .spec import Spec, wraps


def at_length(rules: Spec, length: int) -> Spec:
    """Rules that mean the same at this length.

    The hard rules of a catalog's cycle then mean the same if it is taken as repeating.
    """
    past = rules.history or ()
    reach = length + len(past)
    return replace(
        rules,
        stretches=[
            _on_cycle(rule, max(1, length), rules.repeating)
            if wraps(rules)
            else _on_path(rule, length + last_span(past, rule.values), rules)
            for rule in rules.stretches
        ],
        rests=[replace(r, days=min(r.days, reach)) for r in rules.rests if r.from_span < reach],
        penalties=[_penalty(rule, reach, rules.repeating) for rule in rules.penalties],
        strict=False,
    )


def _on_path(rule: Stretch, longest: int, rules: Spec) -> Stretch:
    if rule._least > longest and rule._most != 0:
        if rules.open_start or rules.open_end:
            return Stretch(rule.values, longest + 1)
        # A ban would let a short stretch of the history end.
        return Stretch(rule.values, longest + 1) if rules.history else Stretch(rule.values, max=0)
    if rule.one_of:
        return Stretch(rule.values, one_of=[min(span, longest + 1) for span in rule.one_of])
    return Stretch(rule.values, rule.min) if (rule.max or 0) >= longest > 0 else rule


def _on_cycle(rule: Stretch, length: int, repeating: bool) -> Stretch:
    """A stretch that ends is shorter than the cycle. One that does not is endless."""
    may_fill = rule._most is None if repeating else rule._allows(length)
    if rule.one_of:
        spans = [span for span in rule.one_of if span < length]
        if may_fill:
            return StretchOrLonger(rule.values, one_of=[*spans, length])
        return Stretch(rule.values, one_of=spans or [0])
    if may_fill:
        return Stretch(rule.values, min(rule.min, length))
    if rule.min >= length:
        return Stretch(rule.values, max=0)
    return Stretch(rule.values, rule.min, min(rule.max or 0, length))


def _penalty(rule: Penalty, longest: int, repeating: bool) -> Penalty:
    if rule.max is None or rule.max < longest:
        return rule
    return replace(rule, max=max(rule.min, longest) if repeating else None)
