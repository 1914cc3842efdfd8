"""Finds what breaks the rules, straight from the definition."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from .._definition import is_excused, stretches
from .spec import Rotation, Spec, Value


@dataclass(frozen=True)
class Violation:
    """One stretch that is too short or too long, or one forbidden sequence."""

    kind: Literal["too_short", "too_long", "forbidden"]
    #: The first cell, from 0. In a cycle the cells may go on past the end.
    start: int
    span: int
    #: The values of the group, or the forbidden sequence.
    values: tuple[Value, ...]
    #: The `min` or `max` that is broken.
    bound: int | None = None


@dataclass(frozen=True)
class UnmetDemand:
    shift: Value
    weekday: int
    found: int
    fewest: int
    most: int


def find_violations(rules: Spec, x: Sequence[Value]) -> list[Violation]:
    found = dict.fromkeys([*_bad_stretches(rules, x), *_forbidden_sequences(rules, x)])
    return sorted(found, key=lambda violation: violation.start)


def _bad_stretches(rules: Spec, x: Sequence[Value]) -> Iterator[Violation]:
    for rule in rules.stretches:
        values = tuple(rule.values)
        for run in stretches(x, set(values), rules.cyclic):
            if rule.max is not None and run.span > rule.max:
                yield Violation("too_long", *run, values, rule.max)
            elif run.span < rule.min and not is_excused(
                run, len(x), rules.open_start, rules.open_end
            ):
                yield Violation("too_short", *run, values, rule.min)


def _forbidden_sequences(rules: Spec, x: Sequence[Value]) -> Iterator[Violation]:
    for size in dict.fromkeys(map(len, rules.forbid)):
        banned = {tuple(sequence) for sequence in rules.forbid if len(sequence) == size}
        cells = [*x, *(x[i % len(x)] for i in range(size - 1))] if rules.cyclic and x else x
        for start, window in enumerate(zip(*(cells[i:] for i in range(size)), strict=False)):
            if window in banned:
                yield Violation("forbidden", start, size, window)


def find_unmet_demand(rotation: Rotation, weeks: Sequence[Sequence[Value]]) -> list[UnmetDemand]:
    columns = [Counter(column) for column in zip(*weeks, strict=True)]
    return [
        UnmetDemand(shift, day, columns[day][shift], fewest, most)
        for shift, ranges in rotation.demand.items()
        for day, (fewest, most) in enumerate(ranges)
        if not fewest <= columns[day][shift] <= most
    ]
