"""Gives every day of every block its place in time.

The order of the file stands, unless the headings are surely dates or number the days.
"""

import re
from calendar import monthrange
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, chain, compress, groupby, islice, pairwise
from operator import eq

from ..._support.errors import InputError
from .days.captions import Period, month_in, week_number, with_dates
from .days.dates import CLOCK, ORDERS, languages
from .days.headings import Day
from .days.order import by_date, unordered, weeks_in_order, without_dates
from .hints import DateOrder, Hints, Layout, Unclear
from .sheet import Block


@dataclass(frozen=True)
class Timeline:
    #: For each block, a number for each of its days. Days that follow each other differ by 1.
    ordinals: list[list[int]]
    #: Whether they are those of `date.toordinal`, and whether the years are the true ones.
    is_dated: bool = False
    has_years: bool = False
    #: The days from one heading to the next, where that is more than 1 throughout.
    step: int = 1


def without_overhang(block: Block) -> Block:
    """A sheet for any month has 31 columns. Those that its month lacks are no days off."""
    size = len(block.days)
    if not 28 < size <= 31 or block.days[-1].number != size or any(row[-1] for row in block.rows):
        return block
    while size > 28 and not any(row[size - 1] for row in block.rows):
        size -= 1
    months = (month_in(text, language) for language in languages() for text in block.captions)
    year = re.search(r"20\d\d", " ".join(block.captions))
    size = max(size, monthrange(int(year[0]) if year else 2001, next(filter(None, months), 1))[1])
    return replace(block, days=block.days[:size], rows=[row[:size] for row in block.rows])


def place_in_time(blocks: Sequence[Block], hints: Hints) -> Timeline:
    stated = [[day for day in block.days if not day.is_implied] for block in blocks]
    dated = with_dates(stated, [block.captions for block in blocks])
    days, undated = list(chain(*dated)), [not period[0].readings for period in dated]
    if hints.dates == DateOrder.AS_WRITTEN:
        return _as_written(blocks, hints)
    if all(undated):
        return _in_steps(blocks, Timeline(_in_sequence(blocks, stated, hints)), hints)
    for block in compress(blocks, undated):
        raise InputError(
            f"some days have dates, but {block.days[0].label!r} above {block.locate(0, 0)} has "
            "none; write dates throughout, or choose what to read with --sheet or --range"
        )
    ordinals, has_years = by_date(days, hints.dates)
    if not (hints.dates or blocks[0].layout == Layout.LIST or _are_sure(days, ordinals)):
        return _as_written(blocks, hints)
    return _in_steps(blocks, Timeline(_parted(ordinals, stated), True, has_years), hints)


def _parted(ordinals: list[int], periods: Sequence[Period]) -> list[list[int]]:
    rest = iter(ordinals)
    return [list(islice(rest, len(days))) for days in periods]


def _are_sure(days: Sequence[Day], ordinals: list[int]) -> bool:
    """Not hours; nor 1.7, 2.1 for week and day; nor names such as "May 3", "Jan 1"."""
    hours = {day.label for day in days if CLOCK.search(day.label.lower())}
    if len(hours) > 4 * len(set(ordinals)):
        return False
    if any(reading.year for reading in days[0].readings.values()):
        return True
    steps = [b - a for a, b in pairwise(sorted(set(ordinals)))]
    if max(steps, default=0) > 14 and not any(map(str.isalpha, days[0].label)):
        return not any(all(day.readings.get(o, (0, 0, 8))[2] <= 7 for day in days) for o in ORDERS)
    return 3 * steps.count(1) >= len(steps) or len(set(steps)) == 1


def _in_steps(blocks: Sequence[Block], timeline: Timeline, hints: Hints) -> Timeline:
    """Evenly spaced days, as in a rota of weeks or months, are steps with no gaps between them."""
    days = sorted(set(chain(*timeline.ordinals)))
    steps = [b - a for a, b in pairwise(days)]
    unit, is_list = min(steps, default=1), all(block.lists_shifts for block in blocks)
    moves = [round(step / unit) for step in steps]
    is_even = all(abs(s - move * unit) <= unit // 4 for s, move in zip(steps, moves, strict=True))
    if unit >= (7 if is_list else 2) and is_even and 1 < len(moves) < 2 * moves.count(1):
        places = dict(zip(days, accumulate(moves, initial=0), strict=True))
        timeline = Timeline([[places[day] for day in x] for x in timeline.ordinals], step=unit)
    elif unit > 1 and not (is_list or hints.dates or any(d.is_implied for d in blocks[0].days)):
        labels = ", ".join(day.label for day in blocks[0].days[:4])
        raise unordered(f"none of its days ({labels}) follows another")
    return replace(
        timeline, ordinals=list(map(_completed, blocks, timeline.ordinals, strict=False))
    )


def _completed(block: Block, stated: list[int]) -> list[int]:
    """A heading between days is a day, whatever it says, if the calendar has room for it."""
    way = -1 if 2 * sum(b < a for a, b in pairwise(stated)) >= len(stated) else 1
    days, uses = [way * day for day in stated], Counter(way * day for day in stated)
    for k in range(1, len(days) - 1) if block.layout != Layout.LIST else ():
        if (
            days[k + 1] - days[k - 1] == 2
            and not uses[days[k - 1] + 1]
            and len(days) == len(block.days)
        ):
            wrong, last = block.days[k].label, block.days[k - 1].label
            raise unordered(f"{wrong!r} stands where the day after {last!r} belongs")
    for is_implied, group in groupby(range(len(block.days)), lambda k: block.days[k].is_implied):
        k, *others = group
        if is_implied:
            size = len(others) + 1
            first = days[k - 1] + 1 if k else days[0] - size
            stop = days[k] if k < len(days) else first + size
            if stop - first < size:
                reason = f"{block.locate(0, k)} stands between two days that follow each other"
                raise Unclear(reason, skip=[block.days[k].label])
            # Beside a weekend that is left out, it belongs to the shorter week.
            is_later = sum(uses[stop + d] - uses[first - 1 - d] for d in range(5)) < 0
            days[k:k] = range(stop - size, stop) if is_later else range(first, first + size)
    return [way * day for day in days]


def _as_written(blocks: Sequence[Block], hints: Hints) -> Timeline:
    labels = [[Day(day.label) for day in block.days] for block in blocks]
    return Timeline(_in_sequence(blocks, labels, replace(hints, dates=DateOrder.AS_WRITTEN)))


def _in_sequence(blocks: Sequence[Block], days: Sequence[Period], hints: Hints) -> list[list[int]]:
    """Blocks with the same headings and mostly other people, as teams have, share their days."""
    weeks = [week_number(block.captions) for block in blocks]
    keys = [[d.label if d.weekday is None else (d.weekday, d.number) for d in x] for x in days]
    longest, period_of, present = [0], [], set[str]()
    for k, block in enumerate(blocks):
        last = longest[-1]
        is_team = 2 * len(present & block.people) <= len(block.people)
        # Only the user can tell whether a sheet of the same people goes on from the last one.
        is_version = blocks[last].grid.sheet != block.grid.sheet and not hints.sheets
        begin_alike = is_team and all(map(eq, keys[k], keys[last], strict=False))
        if weeks[k] != weeks[last] or not (begin_alike or (is_version and keys[k] == keys[last])):
            longest.append(k)
            present = set()
        longest[-1] = max(longest[-1], k, key=lambda index: len(keys[index]))
        present |= block.people
        period_of.append(len(longest) - 1)
    periods = [days[k] for k in longest]
    numbers = [week for k in longest if (week := weeks[k]) is not None]
    are_parts = len(periods) > 1 or blocks[0].layout == Layout.LIST
    are_weeks = all(len(x) <= 7 and x[0].label == days[0][0].label for x in periods)
    if len(numbers) == len(periods) > 1 and are_weeks and hints.dates != DateOrder.AS_WRITTEN:
        # Single weeks that each have their number may be out of order, or have gaps.
        pairs = zip(weeks_in_order(numbers), map(without_dates, periods), strict=True)
        placed = [[7 * week + day - min(within) for day in within] for week, within in pairs]
    else:
        placed = _parted(without_dates(list(chain(*periods)), are_parts), periods)
    return [placed[index][: len(own)] for index, own in zip(period_of, days, strict=True)]
