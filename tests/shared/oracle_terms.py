"""`Rules` in the terms of the oracle, which shares no code with what it judges."""

from functools import lru_cache
from math import ceil, inf

import stretch_mzn as python
from stretch_mzn import _oracle as oracle
from stretch_mzn._oracle import Spans
from stretch_mzn._oracle.gap import MINUTES_A_DAY, GapAfter
from stretch_mzn._oracle.total import WeightedTotal
from stretch_mzn._oracle.window import WeightedWindow

WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
_OF_SPANS = (oracle.Span, oracle.Penalty, oracle.Price)


def verdict(rules, x):
    """The cost of x, or None if it breaks a hard rule."""
    terms, ends = _terms_of(rules)
    # In a catalog's cycle, a stretch that fills x is not endless.
    filled = [t for t in terms if rules.cyclic and isinstance(t, _OF_SPANS) and t.group >= set(x)]
    others = [term for term in terms if term not in filled] if filled else terms
    costs = [oracle.stretch_all(x, filled), oracle.stretch_all(x, [*others, *ends])]
    return None if None in costs else sum(costs)


@lru_cache(maxsize=1)
def _terms_of(rules):
    stated = {
        oracle.History(tuple(rules.history or ())): rules.history,
        oracle.OpenStart(): rules.open_start,
        oracle.OpenEnd(): rules.open_end,
        oracle.Repeating(): rules.cyclic or rules.repeating,
    }
    own = (rule for field in rules._kinds() for rule in getattr(rules, field))
    return [_wrapped(rule, rules) for rule in own], [end for end in stated if stated[end]]


def _wrapped(rule, rules):
    def day(weekday):
        return (WEEKDAYS.index(weekday) - WEEKDAYS.index(rules.first_day)) % len(WEEKDAYS) + 1

    is_sum = isinstance(rule, python.Window | python.Total)
    is_view = rule.per or (is_sum and rule.sequence)
    terms = _bare(rule, rules, (1,) if is_view else getattr(rule, "values", ()))
    if getattr(rule, "at", None):
        terms = [oracle.At(Spans.of(*rule.at), tuple(terms))]
    if getattr(rule, "on", None):
        days = rule.on if rule.period else map(day, rule.on)
        terms = [oracle.On(Spans.of(*days), rule.period or len(WEEKDAYS), tuple(terms))]
    if rule.per:
        days = (day(each) + len(WEEKDAYS) * (day(each) < day(rule.per[0])) for each in rule.per)
        return oracle.Per(Spans.of(*days), len(WEEKDAYS), frozenset(rule.values), tuple(terms))
    if is_view:
        return oracle.Occurrences(_groups(rule.sequence), tuple(terms))
    # Skipping nothing makes one term of several.
    return terms[0] if len(terms) == 1 and not rule.skip else _skipping(rule.skip, terms)


def _skipping(values, terms):
    return oracle.Skip(frozenset(values or ()), tuple(terms))


def _groups(sequence):
    return tuple(frozenset(cell if isinstance(cell, tuple) else [cell]) for cell in sequence)


def _range(least, most):
    return Spans.between(least, inf if most is None else most)


def _priced(term, price):
    return term if price is None else oracle.Soft((term,), price, price)


def _bare(rule, rules, values):
    group = frozenset(values)
    match rule:
        case python.Stretch():
            spans = Spans.of(*rule.one_of) if rule.one_of else _range(rule.min, rule.max)
            return [oracle.Span(group, spans)]
        case python.Forbid():
            return [oracle.Forbid(_groups(rule.sequence))]
        case python.Avoid():
            return [oracle.Avoid(_groups(rule.sequence), rule.price)]
        case python.Penalty():
            return [oracle.Penalty(group, _range(rule.min, rule.max), rule.under, rule.over)]
        case python.Price():
            return [oracle.Price(group, tuple(rule.prices))]
        case python.Rest():
            rest = oracle.Rest(frozenset(rule.after), rule.from_span, group, rule.days)
            return [_priced(rest, rule.under)]
        case python.Gap():
            return [_priced(_gap(rule, dict(rules.shifts)), rule.under)]
    weights = rule.weights or (1,) * len(values)
    return [
        _priced(
            WeightedTotal(values, weights, sums)
            if isinstance(rule, python.Total)
            else WeightedWindow(values, weights, rule.weeks or rule.days, sums),
            price,
        )
        for sums, price in ((_range(rule.min, None), rule.under), (_range(0, rule.max), rule.over))
    ]


def _gap(rule, shifts):
    times = [[60 * int(clock[:2]) + int(clock[3:]) for clock in pair] for pair in shifts.values()]
    begins = tuple(begin for begin, _ in times)
    ends = tuple(end + MINUTES_A_DAY * (end <= begin) for begin, end in times)
    fields = tuple(shifts), begins, ends, ceil(60 * rule.hours)
    if rule.after:
        return GapAfter(*fields, frozenset(rule.after), rule.from_span)
    return oracle.Gap(*fields)
