"""The stretches of a sequence, as its ends and its history make them."""

from collections.abc import Iterable, Sequence
from itertools import groupby, takewhile
from typing import NamedTuple

from .spec import Spec, wraps
from .values import Value


class Run(NamedTuple):
    #: Negative where it begins in the history.
    start: int
    span: int
    #: It touches an open end, so its span may be larger than it looks.
    is_open: bool = False
    #: It fills a repeating sequence.
    endless: bool = False


def plain_runs(cells: Iterable[Value], group: Iterable[Value], start: int = 0) -> list[Run]:
    runs = []
    for inside, alike in groupby(cells, set(group).__contains__):
        span = len(list(alike))
        if inside:
            runs.append(Run(start, span))
        start += span
    return runs


def last_span(cells: Sequence[Value], group: Iterable[Value]) -> int:
    """The span of the stretch with which the cells end, or 0."""
    return len(list(takewhile(set(group).__contains__, reversed(cells))))


def judged_runs(rules: Spec, x: Sequence[Value], group: Sequence[Value]) -> list[Run]:
    """The stretches that have a cell in x, and the one that ends just before it."""
    if not x:
        return []
    before = last_span(rules.history or (), group)
    runs = plain_runs([*[group[0]] * before, *x], group, -before)
    at_start, at_end = x[0] in group, x[-1] in group
    if wraps(rules) and at_start and at_end:
        if len(runs) == 1:
            return [Run(0, len(x), endless=rules.repeating)]
        return [*runs[1:-1], Run(runs[-1].start, runs[-1].span + runs[0].span)]
    if rules.open_start and at_start:
        runs[0] = runs[0]._replace(is_open=True)
    if rules.open_end and at_end:
        runs[-1] = runs[-1]._replace(is_open=True)
    return runs
