"""Reads a table with a line for each shift, whose cells say who works it."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

from ..._errors import InputError, require
from ..codes import is_lost, is_number
from ..hints import Layout
from ..keywords import REMARK, TOTAL, fold
from .block import Block, Entry, Search, block_of_entries
from .columns import SAMPLE, Panel
from .names import split_names

_TICKS = frozenset({"x", "0", "1", "y", "yes", "no", "true", "false"})
_BY_SHIFT = (Layout.SHIFTS_ACROSS, Layout.SHIFTS_DOWN)


def shift_column(
    search: Search, panel: Panel, body: list[int], cells: list[list[str]]
) -> int | None:
    """The column that gives the shift of each row, if the rows are shifts and not people."""
    codes, layout = search.codes, search.hints.layout
    if layout is not None and layout not in _BY_SHIFT:
        return None
    filled = Counter(filter(None, chain.from_iterable(cells[:SAMPLE])))
    # Initials may be codes too, but not most of them.
    if (
        layout is None
        and 2 * sum(n for cell, n in filled.items() if cell in codes) > filled.total()
    ):
        return None
    worded = {cell for cell in filled if layout or not is_number(cell)}
    rows = [r for r, row in zip(body[:SAMPLE], cells, strict=False) if not worded.isdisjoint(row)]
    shares = {}
    for column in (c for c in panel.others if c < min(panel.days)):
        labels = [label for label in search.grid.column(column, rows) if _may_be_shift(label)]
        known = sum(label in codes or len(codes.inside(label)) == 1 for label in labels)
        if layout or (codes.count(labels) > 1 or (known and 2 * known >= len(labels))):
            shares[column] = (known / max(1, len(labels)), len(labels))
    best = max(shares, key=shares.__getitem__, default=None)
    if layout is None and best is not None:
        is_few = len(rows) < 9 and not codes.count(filled)
        return best if shares[best][0] >= 0.5 or is_few else None
    return best


def _may_be_shift(label: str) -> bool:
    return bool(label) and not (TOTAL.occur_in(label) or REMARK.occur_in(label))


def read_names_in_cells(search: Search, panel: Panel, body: list[int], column: int) -> Block:
    grid, codes = search.grid, search.codes
    days = _days_by_column(panel, search, body)
    labels, label = {}, ""
    for row in body:
        # A shift with several lines names itself once.
        label = grid.cell(row, column) or (label if row - 1 in labels else "")
        labels[row] = label
    held = {row: {grid.cell(row, c) for c in days} - {""} for row in body}
    is_told = search.hints.layout is not None
    sure = [r for r in body if labels[r] in codes and (is_told or not all(map(is_number, held[r])))]
    texts = set().union(*(held[row] for row in sure))
    known = set(
        chain.from_iterable(split_names(texts, search.hints.name_separator, False).values())
    )
    rows = []
    for row in body:
        # A line that the rules do not know is a shift if it names the same people.
        shares = (
            any(name in cell for cell in held[row] for name in known) if row not in sure else True
        )
        is_shift = shares or not sure or bool(codes.inside(labels[row]) and held[row])
        if is_shift and _may_be_shift(labels[row]) and not search.is_unwanted(labels[row]):
            rows.append(row)
        else:
            search.skip(grid.row_name(row), labels[row])
    people = split_names(
        set().union(*(held[row] for row in rows)), search.hints.name_separator, False
    )

    everyone = {fold(name) for names in people.values() for name in names}
    require(
        not _TICKS.issuperset(everyone),
        "its cells hold only ticks; write the code of the shift, or the name of who works it",
    )

    def entries() -> Iterator[Entry]:
        for place, day in days.items():
            for row, cell in zip(rows, grid.column(place, rows), strict=True):
                if is_lost(cell):
                    raise InputError(f"{grid.address(row, place)} is {cell!r}; correct it")
                for name in people.get(cell, ()):
                    yield name, day, labels[row], (row, place)

    layout = Layout.SHIFTS_ACROSS if grid.is_turned else Layout.SHIFTS_DOWN
    return block_of_entries(grid, layout, list(panel.days.values()), entries())


def _days_by_column(panel: Panel, search: Search, body: list[int]) -> dict[int, int]:
    """The index of each column's day. One with no heading carries on the day before."""
    days = {column: index for index, column in enumerate(panel.days)}
    for column, heading in panel.others.items():
        if column > min(panel.days) and any(search.grid.column(column, body)):
            if not heading and column - 1 in days:
                days[column] = days[column - 1]
            elif column < max(panel.days) and not (
                heading.isalpha() or TOTAL.occur_in(heading) or search.is_unwanted(heading)
            ):
                raise InputError(
                    f"{search.grid.column_name(column)} stands among the days, but {heading!r} "
                    f"is no day; correct it, or leave it out with --skip {heading!r}"
                )
            else:
                search.skip(search.grid.column_name(column), heading)
    return dict(sorted(days.items()))
