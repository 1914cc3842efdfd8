"""Guesses which layout a sheet has. Whether the guess may be trusted is for `plain.py` to say."""

from dataclasses import replace

from ...._support.errors import require
from ..days.axis import Axis
from ..days.headings import Kind
from ..hints import Layout
from ..keywords import ASIDE, DAY, PEOPLE, WEEK, WHO
from ..sheet import Block, Sheet
from .day_column import find_day_column
from .headers import SAMPLE, first_day_row, labelled_row
from .matrix import read_matrix
from .shift_list import ShiftList


def find_blocks(sheet: Sheet) -> list[Block]:
    require(bool(sheet.filled_rows), "it is empty")
    hints, across = sheet.hints, first_day_row(sheet)
    layout = hints.layout or (None if hints.shift_column is None else Layout.LIST)
    if layout in (Layout.PEOPLE_DOWN, Layout.SHIFTS_DOWN):
        return read_matrix(sheet, across)
    down = find_day_column(sheet)
    dated = down.line.days.keys() if down and down.line.kind == Kind.DATES else set()
    if across and across[0] in dated and not dated.isdisjoint({across[0] - 1, across[0] + 1}):
        across = None  # a line of a list, with several dates
    header = across[0] if across else down.header if down else labelled_row(sheet)
    corner, *headings = ([] if header is None else sheet.grid.rows[header]) or [""]
    top = Axis([x for x in headings if x and not ASIDE.make_up(x)], across[1] if across else None)
    firsts = sheet.grid.column(
        0, (row for row in sheet.filled_rows[:SAMPLE] if row >= (header or 0))
    )
    side = Axis(down.line.labels, down.line) if down else Axis(firsts[1:])
    is_told = layout is not None or hints.date_column is not None
    may_be_list = layout is None and (is_told or top.says(PEOPLE) or not top.counts_up)
    if down and (layout == Layout.LIST or (may_be_list and ShiftList(sheet, down).is_likely())):
        return [ShiftList(sheet, down).read()]
    require(layout != Layout.LIST, "no column holds dates; --date-column names it")

    heads_rows = WHO.make_up(corner) or (hints.may_rotate and WEEK.match(corner))
    is_counted = DAY.make_up(corner) or (
        side.counts_up and len(side.labels) > max(2, len(top.labels))
    )
    runs_across = top.is_daily, top.is_timed or side.says(PEOPLE), heads_rows, top.counts_up
    runs_down = side.is_daily, side.is_timed or top.says(PEOPLE), False, is_counted
    if not is_told and runs_across >= runs_down:
        return read_matrix(sheet, across)
    turned = replace(sheet, grid=sheet.grid.turned())
    first = first_day_row(turned)
    # Of tables side by side, the first may have the fewest days.
    if down and not (first and first[0] + 1 < down.column and first[1].kind == down.line.kind):
        first = down.column, down.line
    return read_matrix(turned, first)
