"""Finds what breaks the hard rules, straight from the definition and in linear time."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import cycle, islice
from typing import Literal

from .kinds import Pattern, Rest, Stretch, groups_of
from .rotation import Rotation
from .runs import judged_runs, plain_runs
from .spec import Spec, wraps
from .values import Value


@dataclass(frozen=True)
class Violation:
    """One stretch with a wrong span, one forbidden sequence, or the cell that cuts a rest short."""

    #: "wrong_span" lies between two spans of `one_of`.
    kind: Literal["too_short", "too_long", "wrong_span", "forbidden", "no_rest"]
    #: The first cell, from 0, and negative in the history. In a cycle the cells may go on past
    #: the end.
    start: int
    span: int
    #: The values of the group, of the forbidden cells, or that would have been a rest.
    values: tuple[Value, ...]
    #: The `min`, `max` or `days` that is broken.
    bound: int | None = None
    #: The stretch fills a repeating sequence.
    endless: bool = field(default=False, kw_only=True, repr=False)
    #: The rule that is broken, unless it is a forbidden sequence.
    rule: Stretch | Rest | None = field(default=None, kw_only=True, compare=False, repr=False)


@dataclass(frozen=True)
class UnmetDemand:
    shift: Value
    weekday: int
    found: int
    fewest: int
    most: int


def find_violations(rules: Spec, x: Sequence[Value]) -> list[Violation]:
    if not x:
        return []
    found = [
        *(each for rule in rules.stretches for each in _bad_stretches(rules, x, rule)),
        *_forbidden_sequences(rules, x),
        *(each for rule in rules.rests for each in _missed_rests(rules, x, rule)),
    ]
    return sorted(dict.fromkeys(found), key=lambda violation: violation.start)


def _bad_stretches(rules: Spec, x: Sequence[Value], rule: Stretch) -> Iterator[Violation]:
    values, least, most = tuple(rule.values), rule._least, rule._most
    for start, span, is_open, endless in judged_runs(rules, x, values):
        if most is not None and (endless or span > most):
            if start + span > 0:  # the past is not judged, as long as x does not carry it on
                yield Violation("too_long", start, span, values, most, endless=endless, rule=rule)
        elif is_open or endless:
            continue
        elif span < least:
            yield Violation("too_short", start, span, values, least, rule=rule)
        elif rule.one_of and not rule._allows(span):
            yield Violation("wrong_span", start, span, values, rule=rule)


@lru_cache(maxsize=8)
def _as_bits(forbid: Sequence[Pattern]) -> tuple[dict[Value, int], int, dict[int, int]]:
    """A bit for each position: where each value fits, the first ones, and the last by length."""
    fits, lasts = defaultdict[Value, int](int), defaultdict[int, int](int)
    firsts, bit = 0, 1
    for pattern in forbid:
        firsts |= bit
        for group in groups_of(pattern):
            for value in group:
                fits[value] |= bit
            bit <<= 1
        lasts[len(pattern)] |= bit >> 1
    return fits, firsts, lasts


def _forbidden_sequences(rules: Spec, x: Sequence[Value]) -> Iterator[Violation]:
    """The shift-and search of Baeza-Yates and Gonnet, for all the sequences at once."""
    if not rules.forbid:
        return
    fits, firsts, lasts = _as_bits(rules.forbid)
    any_last, longest = sum(lasts.values()), max(lasts)
    past = (rules.history or ())[-longest:]
    cells = list(islice(cycle(x), len(x) + longest - 1)) if wraps(rules) else [*past, *x]
    matched = 0
    for end, value in enumerate(cells, 1):
        matched = (matched << 1 | firsts) & fits.get(value, 0)
        if matched & any_last and end > len(past):
            for size, bits in lasts.items():
                if matched & bits and (start := end - size - len(past)) < len(x):
                    yield Violation("forbidden", start, size, tuple(cells[end - size : end]))


def _missed_rests(rules: Spec, x: Sequence[Value], rule: Rest) -> Iterator[Violation]:
    n, past, values = len(x), rules.history or (), tuple(rule.values)
    if wraps(rules):
        runs = [run for run in judged_runs(rules, x, rule.after) if run.span < n]
    else:
        runs = plain_runs([*past, *x], rule.after, -len(past))
    resting, last = set(values), 3 * n if wraps(rules) else n
    busy = 0  # the first cell that is no rest, from the end of the stretch on
    for run in runs:
        end = run.start + run.span
        if run.span >= rule.from_span:
            busy, due = max(busy, end), min(end + rule.days, last)
            while busy < due and x[busy % n] in resting:
                busy += 1
            if busy < due:
                yield Violation("no_rest", busy % n, 1, values, rule.days, rule=rule)


def find_unmet_demand(rotation: Rotation, weeks: Sequence[Sequence[Value]]) -> list[UnmetDemand]:
    columns = [Counter(column) for column in zip(*weeks, strict=True)]
    return [
        UnmetDemand(shift, day, columns[day][shift], fewest, most)
        for shift, ranges in rotation.demand.items()
        for day, (fewest, most) in enumerate(ranges)
        if not fewest <= columns[day][shift] <= most
    ]
