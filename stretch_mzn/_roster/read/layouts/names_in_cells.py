"""Reads a table with a line for each shift, whose cells say who works it."""

from collections import Counter
from dataclasses import replace
from itertools import chain, product

from ...._support.errors import InputError
from ..codes import is_lost, is_number, is_tick
from ..days.axis import Axis
from ..days.headings import Kind
from ..hints import Layout, Unsupported
from ..keywords import REMARK, SHIFT, TOTAL
from ..sheet import Block, Reason, Sheet
from .columns import Panel
from .headers import SAMPLE
from .names import Entry, block_of_entries, split_names


def shift_column(sheet: Sheet, panel: Panel, body: list[int], cells: list[list[str]]) -> int | None:
    """The column that gives the shift of each row, if the rows are shifts and not people."""
    codes, layout = sheet.codes, sheet.hints.layout
    filled = Counter(filter(None, chain.from_iterable(cells[:SAMPLE])))
    # Initials may be codes too, but not most of them.
    are_shifts = 2 * sum(n for cell, n in filled.items() if cell in codes) > filled.total()
    if layout in (Layout.PEOPLE_DOWN, Layout.PEOPLE_ACROSS) or (are_shifts and not layout):
        return None
    worded = {cell for cell in filled if layout or not (is_number(cell) or is_lost(cell))}
    rows = [r for r, row in zip(body[:SAMPLE], cells, strict=False) if not worded.isdisjoint(row)]
    shares = {}
    for column in panel.margin:
        labels = list(filter(_may_be_shift, sheet.grid.column(column, rows)))
        known = sum(label in codes or len(codes.inside(label)) == 1 for label in labels)
        is_few = codes.count(labels) > 1 and len(rows) < 9 and not codes.count(filled)
        if layout or is_few or 2 * known >= len(labels) > 0:
            shares[column] = (known / max(1, len(labels)), len(labels))
    return max(shares, key=shares.__getitem__, default=None)


def _may_be_shift(label: str) -> bool:
    return bool(label) and not (TOTAL.occur_in(label) or REMARK.occur_in(label))


def read_names_in_cells(sheet: Sheet, panel: Panel, body: list[int], column: int) -> list[Block]:
    """No block if the cells hold only ticks."""
    grid, codes, separator = sheet.grid, sheet.codes, sheet.hints.name_separator
    axis = Axis.of_days(list(panel.days.values()))
    if not (axis.counts_up or (axis.line and axis.line.kind > Kind.LABELS)):
        raise Unsupported("it seems to name who works each shift, but has no row or column of days")
    days = {place: index for index, place in enumerate(panel.days)}
    for place, heading in panel.others.items():
        if not heading and place - 1 in days:  # it carries on the day before
            days[place] = days[place - 1]
    labels: dict[int, str] = {}
    for row in body:  # a shift with several lines names itself once
        labels[row] = grid.cell(row, column) or labels.get(row - 1, "")
    held = {row: {grid.cell(row, place) for place in days} - {""} for row in body}
    worded = {row for row in body if sheet.hints.layout or not all(map(is_number, held[row]))}
    alone = [row for row in body if sum(map(bool, grid.rows[row])) == 2]
    legend = {row for row in alone if SHIFT.occur_in(grid.cell(row, min(days)))}
    sure = {row for row in worded if labels[row] in codes} - legend
    known = set(chain(*split_names({*chain(*(held[r] for r in sure))}, separator, False).values()))
    rows = []
    for row, label in labels.items():
        # A line that the rules do not know is a shift if it names the same people.
        shares = row in sure or not sure or any(n in cell for cell in held[row] for n in known)
        is_marked = label not in codes and codes.inside(label) and held[row]
        is_wanted = _may_be_shift(label) and not (row in legend or sheet.is_unwanted(label))
        if (shares or is_marked) and is_wanted:
            rows.append(row)
        else:
            sheet.leave_out_row(row, Reason.TEXT if row in worded else Reason.COUNTS)
    sheet.account_for(rows, days)
    people = split_names({*chain(*(held[row] for row in rows))}, separator, False)
    entries: list[Entry] = []
    for place, row in product(sorted(days), rows):
        if is_lost(cell := grid.cell(row, place)):
            raise InputError(f"{grid.address(row, place)} is {cell!r}; correct it")
        entries += [(name, days[place], labels[row], (row, place)) for name in people.get(cell, ())]
    if all(is_tick(name) or codes.is_off(name) for name in chain(*people.values())):
        return []
    layout = Layout.SHIFTS_ACROSS if grid.is_turned else Layout.SHIFTS_DOWN
    block = block_of_entries(sheet, layout, list(panel.days.values()), entries)
    return [replace(block, day_heading=panel.others[column])]
