"""What the constraints mean, read straight from a sequence. It imports nothing that it checks.

Each predicate has a function of its name, which takes the fixed arguments and gives the variable
ones, if it has any.
"""

from collections.abc import Collection, Hashable, Sequence
from itertools import groupby
from typing import Any, NamedTuple


class Run(NamedTuple):
    start: int
    span: int


def stretches(x: Sequence[Hashable], part: Collection[Hashable], cyclic: bool = False) -> list[Run]:
    """The maximal runs of values from `part`."""
    runs, start = [], 0
    for inside, cells in groupby(x, part.__contains__):
        span = len(list(cells))
        if inside:
            runs.append(Run(start, span))
        start += span
    if cyclic and len(runs) > 1 and x[0] in part and x[-1] in part:
        return [*runs[1:-1], Run(runs[-1].start, runs[-1].span + runs[0].span)]
    return runs


def is_excused(run: Run, length: int, open_start: bool, open_end: bool) -> bool:
    """Whether the run touches an open end, and so may be short."""
    return (open_start and run.start == 0) or (open_end and run.start + run.span == length)


_Ints = Sequence[int]
_Sets = Sequence[Collection[int]]


def _singletons(values: _Ints) -> _Sets:
    return [{value} for value in values]


def stretch_path_partition(
    x: _Ints,
    parts: _Sets,
    lmin: _Ints,
    lmax: _Ints,
    open_start: bool = False,
    open_end: bool = False,
) -> bool:
    return all(
        run.span <= most and (run.span >= least or is_excused(run, len(x), open_start, open_end))
        for part, least, most in zip(parts, lmin, lmax, strict=True)
        for run in stretches(x, part)
    )


def stretch_circuit_partition(x: _Ints, parts: _Sets, lmin: _Ints, lmax: _Ints) -> bool:
    return all(
        least <= run.span <= most
        for part, least, most in zip(parts, lmin, lmax, strict=True)
        for run in stretches(x, part, cyclic=True)
    )


def stretch_path(x: _Ints, values: _Ints, lmin: _Ints, lmax: _Ints, *open_ends: bool) -> bool:
    return stretch_path_partition(x, _singletons(values), lmin, lmax, *open_ends)


def stretch_circuit(x: _Ints, values: _Ints, lmin: _Ints, lmax: _Ints) -> bool:
    return stretch_circuit_partition(x, _singletons(values), lmin, lmax)


def _follows(x: _Ints, values: _Ints, successors: _Sets) -> bool:
    allowed = dict(zip(values, successors, strict=True))
    return all(
        x[i] == x[i - 1] or x[i - 1] not in allowed or x[i] in allowed[x[i - 1]]
        for i in range(1, len(x))
    )


def stretch_path_pattern(x: _Ints, values: _Ints, lmin: _Ints, lmax: _Ints, after: _Sets) -> bool:
    return stretch_path(x, values, lmin, lmax) and _follows(x, values, after)


def stretch_circuit_pattern(
    x: _Ints, values: _Ints, lmin: _Ints, lmax: _Ints, after: _Sets
) -> bool:
    return stretch_circuit(x, values, lmin, lmax) and _follows([*x, *x[:1]], values, after)


def forced_shift_stretch(
    x: _Ints, values: _Ints, lmin: _Ints, lmax: _Ints, after: _Sets
) -> _Ints | None:
    """`used`, or None if x breaks the pattern."""
    holds = stretch_path_pattern(x, values, lmin, lmax, after)
    return [int(value in x) for value in values] if holds else None


def stretch_path_spans(x: _Ints, values: _Ints) -> _Ints:
    """`shortest`, and then `longest`."""
    spans = [[run.span for run in stretches(x, {value})] or [0] for value in values]
    return [*map(min, spans), *map(max, spans)]


def stretch_path_partition_cost(
    x: _Ints,
    parts: _Sets,
    lmin: _Ints,
    lmax: _Ints,
    under: _Ints,
    over: _Ints,
    open_start: bool = False,
    open_end: bool = False,
) -> int:
    total = 0
    for k, part in enumerate(parts):
        for run in stretches(x, part):
            total += over[k] * max(0, run.span - lmax[k])
            if not is_excused(run, len(x), open_start, open_end):
                total += under[k] * max(0, lmin[k] - run.span)
    return total


def stretch_path_cost(x: _Ints, values: _Ints, *rest: Any) -> int:
    return stretch_path_partition_cost(x, _singletons(values), *rest)
