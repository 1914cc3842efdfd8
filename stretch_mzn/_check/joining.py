"""Joins the blocks into one row for each person, with the days in order."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .._errors import InputError
from .codes import Codes, loose
from .grid import require_size
from .keywords import fold
from .layouts.block import Block
from .timeline import Timeline

#: In a list, a longer time with no shift for anyone is missing rather than off.
LONGEST_CLOSURE = 14
_REMARK = re.compile(r"\(.*\)$")


class Joined(NamedTuple):
    ordinals: list[int]
    names: list[str]
    #: None where no block has that person on that day.
    rows: list[list[str | None]]


def join_blocks(blocks: Sequence[Block], timeline: Timeline, codes: Codes) -> Joined:
    ordinals = sorted({day for days in timeline.ordinals for day in days})
    is_list = all(block.lists_shifts for block in blocks)
    if is_list:
        gaps = (range(a + 1, b) for a, b in pairwise(ordinals) if b - a <= LONGEST_CLOSURE + 1)
        ordinals = sorted([*ordinals, *(day for gap in gaps for day in gap)])
    index = {day: k for k, day in enumerate(ordinals)}
    names: dict[str, str] = {}
    rows: dict[str, list[str | None]] = {}
    empty: list[str | None] = ["" if is_list else None] * len(ordinals)
    for block, days in zip(blocks, timeline.ordinals, strict=True):
        slots = [index[day] for day in days]
        run = slice(slots[0], slots[0] + len(slots))
        is_run = slots == list(range(run.start, run.stop))
        for number, (name, cells) in enumerate(zip(block.names, block.rows, strict=True)):
            key = person_key(name)
            if key not in rows:
                require_size((len(rows) + 1) * len(ordinals), len(rows) + 1)
                names[key], rows[key] = name, empty.copy()
            row = rows[key]
            if is_run and row[run] == empty[run]:
                row[run] = cells
                continue
            for day, (slot, cell) in enumerate(zip(slots, cells, strict=True)):
                known = row[slot]
                if not known:
                    row[slot] = cell
                elif cell and _meaning(cell, codes) != _meaning(known, codes):
                    raise InputError(_two_shifts(block, number, day, known))
    if is_list or len(blocks) > 1:
        _refuse_marked_names(names, rows)
    return Joined(ordinals, list(names.values()), list(rows.values()))


def person_key(name: str) -> str:
    """Letter case does not tell people apart, unless the names are mere letters."""
    return name.casefold() if len(name) > 2 else name


def _meaning(cell: str, codes: Codes) -> object:
    value = codes.value_of(cell)
    return loose(cell) if value is None else value


def _two_shifts(block: Block, row: int, day: int, other: str) -> str:
    return (
        f"{block.names[row]} has two shifts on {block.days[day].label}: {other!r}, and "
        f"{block.rows[row][day]!r} in {block.locate(row, day)}; keep one, or write one code for "
        "both and give it a line under [codes]. If these are two people, tell their names apart"
    )


def _refuse_marked_names(names: dict[str, str], rows: dict[str, list[str | None]]) -> None:
    """As other people, "Ann*", "Ann (late)" and "Zoe" would take days out of a stretch."""

    def essence(name: str) -> tuple[str, ...]:
        return tuple(sorted(re.findall(r"[^\W_]+", fold(name) if len(name) > 2 else name)))

    firsts = {essence(key): key for key in reversed(names)}
    for key, name in names.items():
        for other in (firsts[essence(key)], firsts.get(essence(_REMARK.sub("", key)), key)):
            if other != key and not any(map(all, zip(rows[key], rows[other], strict=True))):
                raise InputError(
                    f"{name!r} could be {names[other]!r} or someone else; spell the name in one way"
                )
