"""The stretches of a sequence, as its ends and its history make them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, takewhile
from typing import NamedTuple

from .context import Context
from .findings import Finding
from .values import Group, Value, label_of
from .wording import counted, on_days


class Run(NamedTuple):
    #: Negative where it begins in the history.
    start: int
    span: int
    #: It touches an open end, so its span may be larger than it looks.
    is_open: bool = False
    #: It fills a repeating sequence.
    endless: bool = False


def plain_runs(cells: Iterable[Value], group: Group, start: int = 0) -> list[Run]:
    inside = bytes(map(set(group).__contains__, cells))
    spans = map(re.Match.span, re.finditer(b"\1+", inside))
    return [Run(start + first, stop - first) for first, stop in spans]


def last_span(cells: Sequence[Value], group: Group) -> int:
    """The span of the stretch with which the cells end, or 0."""
    return len(list(takewhile(set(group).__contains__, reversed(cells))))


def judged_runs(x: Sequence[Value], context: Context, group: Group) -> list[Run]:
    """The stretches that have a cell in x, and the one that ends just before it."""
    before = last_span(context.past, group)
    cells = [*[group[0]] * before, *x]
    runs = plain_runs(cells, group, -before)
    if not runs:
        return []
    at_start, at_end = cells[0] in group, cells[-1] in group
    if context.wraps and at_start and at_end:
        if len(runs) == 1:
            return [Run(0, len(x), endless=context.repeating)]
        return [*runs[1:-1], Run(runs[-1].start, runs[-1].span + runs[0].span)]
    if context.open_start and at_start:
        runs[0] = runs[0]._replace(is_open=True)
    if context.open_end and at_end:
        runs[-1] = runs[-1]._replace(is_open=True)
    return runs


def describe_run(run: Finding) -> str:
    per, unit = (run.rule.per, run.rule._unit) if run.rule else (None, "day")
    label = label_of(run.values) + on_days(per)
    if run.endless:
        return f"{label} without end"
    earlier = ""
    if run.start < 0:
        earlier = f" ({'begun' if run.skipped or per else -run.start} in the history)"
    return f"{counted(run.span - run.skipped, unit)} of {label}{earlier}"


def as_ranges(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    """The first and the last of each run of consecutive numbers."""
    for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        members = [number for _, number in run]
        yield members[0], members[-1]
