"""Decides from the evidence which way the days run on a sheet, and so which layout it has."""

from collections.abc import Iterator
from dataclasses import replace
from enum import IntEnum

from ...._support.errors import require
from ..days.headings import LONGEST_STEP, Day, DayLine, Kind
from ..hints import Layout
from ..keywords import DAY, PEOPLE, PERIOD, WEEK, WHO, words_of
from ..sheet import Block, Sheet
from .axes import Axis, find_axes
from .day_column import DayColumn, find_day_column
from .headers import first_day_row
from .matrix import read_matrix
from .shift_list import ShiftList


class Evidence(IntEnum):
    """That the days run along an axis, from the weakest. A flag overrides it all."""

    NONE = 0
    #: It only says which reading comes first: "Day" could head either axis, or one has no labels.
    LEANING = 1
    #: The labels count up, and those of the other axis do not.
    COUNT = 2
    #: The corner says what an axis holds.
    HEADING = 3
    #: The labels are a calendar or say that they are times, or the others that they are people.
    CALENDAR = 4
    #: The same, for single days. The other axis may then be weeks.
    DAYS = 5


def _in_labels(own: Axis, other: Axis, sheet: Sheet) -> Iterator[Evidence]:
    if own.is_calendar and own.line:
        is_daily = own.line.kind == Kind.WEEKDAYS or own.line.spacing == 1
        yield Evidence.DAYS if is_daily else Evidence.CALENDAR
    # The rows of a rotation are weeks too, but they begin with week 1.
    if own.counts_up and own.says(PERIOD) and not (own.line and own.line.is_rotation):
        yield Evidence.DAYS if own.says(DAY) else Evidence.CALENDAR
    if other.says(PEOPLE) or (sheet.hints.may_rotate and other.line and other.line.is_rotation):
        yield Evidence.CALENDAR
    if own.counts_up and other.labels and not other.counts_up:
        yield Evidence.COUNT
    if other.labels and not (own.labels or other.counts_up or sheet.codes.count(other.labels)):
        yield Evidence.LEANING


def _weigh(top: Axis, side: Axis, sheet: Sheet) -> tuple[set[Evidence], set[Evidence]]:
    """The evidence that the days run across, and that they run down."""
    across, down = set(_in_labels(top, side, sheet)), set(_in_labels(side, top, sheet))
    corner = side.heading
    # "Name/Date" heads both axes, the side first.
    is_both = PEOPLE.match("".join(words_of(corner)[:1])) and DAY.occur_in(corner)
    if is_both or WHO.make_up(corner) or (sheet.hints.may_rotate and WEEK.match(corner)):
        across.add(Evidence.HEADING)
    elif DAY.occur_in(corner) and not any(map(str.isdecimal, corner)):
        heads_top, is_clear = _what_day_heads(top, side)
        (across if heads_top else down).add(Evidence.HEADING if is_clear else Evidence.LEANING)
    return across | {Evidence.NONE}, down | {Evidence.NONE}


def _what_day_heads(top: Axis, side: Axis) -> tuple[bool, bool]:
    """Whether "Day" in the corner heads the top, and whether it fits that one axis alone."""
    if top.counts_up != side.counts_up:
        return top.counts_up, True
    is_wide = top.counts_up and len(top.labels) >= len(side.labels)
    if side.counts_up and not any(map(words_of, side.labels)) and all(map(words_of, top.labels)):
        return False, not is_wide
    return is_wide, False


def _run_down(top: Axis, side: Axis, sheet: Sheet) -> tuple[bool, bool]:
    """Whether the days run down, and whether that answer is proved."""
    across, down = _weigh(top, side, sheet)
    runs_down = sorted(down, reverse=True) > sorted(across, reverse=True)
    winner, loser = (max(down), max(across)) if runs_down else (max(across), max(down))
    # The corner stands at both axes, so labels that count against it leave a doubt.
    is_contested = winner == loser or (winner, loser) == (Evidence.HEADING, Evidence.COUNT)
    return runs_down, winner > Evidence.LEANING and not is_contested


def find_blocks(sheet: Sheet) -> list[Block]:
    require(bool(sheet.filled_rows), "it is empty")
    hints, across = sheet.hints, first_day_row(sheet)
    layout = hints.layout or (None if hints.shift_column is None else Layout.LIST)
    if layout in (Layout.PEOPLE_DOWN, Layout.SHIFTS_DOWN):
        return read_matrix(sheet, across)
    down = find_day_column(sheet)
    top, side = find_axes(sheet, across, down)
    is_told = layout is not None or hints.date_column is not None
    may_be_list = layout is None and (is_told or top.says(PEOPLE) or not top.counts_up)
    if down and (layout == Layout.LIST or (may_be_list and ShiftList(sheet, down).is_likely())):
        return [ShiftList(sheet, down).read()]
    require(layout != Layout.LIST, "no column holds dates; --date-column names it")
    runs_down, is_proved = (True, True) if is_told else _run_down(top, side, sheet)
    if not is_proved:
        runs_down = runs_down != hints.turns_assumed
        sheet.assumed.append(Layout.PEOPLE_ACROSS if runs_down else Layout.PEOPLE_DOWN)
    if not runs_down:
        return read_matrix(sheet, across)
    turned = replace(sheet, grid=sheet.grid.turned())
    return read_matrix(turned, _turned_header(turned, down, side))


def _turned_header(turned: Sheet, down: DayColumn | None, side: Axis) -> tuple[int, DayLine] | None:
    first = first_day_row(turned)
    if down:
        # Of tables side by side, the first may have the fewest days.
        is_earlier = first and first[0] + 1 < down.column and first[1].kind == down.line.kind
        return first if is_earlier else (down.column, down.line)
    if first or not side.labels:
        return first
    # The labels go on to an empty line, past any last days on which nobody works.
    cells = turned.grid.rows[side.column]
    start, last = cells.index(side.labels[0]), len(cells) - cells[::-1].index(side.labels[-1])
    stop = [*cells, ""].index("", last)
    days = {place: Day(cells[place]) for place in range(start, stop) if cells[place]}
    return side.column, DayLine(Kind.LABELS, days)


def names_days(sheet: Sheet) -> bool:
    """Unlike a legend or a list of staff."""
    if not sheet.filled_rows or first_day_row(sheet):
        return bool(sheet.filled_rows)
    down = find_day_column(sheet)
    if down is None:
        return max(_weigh(*find_axes(sheet, None, None), sheet)[1]) >= Evidence.HEADING
    is_days = down.is_named or down.line.kind != Kind.NUMBERS
    is_far_apart = down.line.kind == Kind.DATES and down.line.spacing > LONGEST_STEP
    is_staff = is_far_apart or ShiftList(sheet, down).lists_staff()
    return DAY.make_up(down.heading) or (is_days and not is_staff)
