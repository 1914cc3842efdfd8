"""Gives every column of every block its place in time."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import islice, pairwise

from .._errors import InputError
from .days import dated, undated
from .days.captions import month_in, week_number, with_dates
from .days.headings import Day
from .days.languages import languages
from .hints import DateOrder, Layout
from .keywords import fold
from .layouts.block import Block

_MONTH_LENGTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


@dataclass(frozen=True)
class Timeline:
    #: For each block, a number for each of its days. Days that follow each other differ by 1.
    ordinals: list[list[int]]
    #: Whether they are those of `date.toordinal`, and whether the years are the true ones.
    is_dated: bool = False
    has_years: bool = False


def without_overhang(block: Block) -> Block:
    """A sheet for any month has 31 columns. Those that its month lacks are no days off."""
    size = len(block.days)
    if size > max(_MONTH_LENGTHS):
        return block
    while (
        size > 28
        and block.days[size - 1].number == size
        and not any(r[size - 1] for r in block.rows)
    ):
        size -= 1
    if size == len(block.days):
        return block
    months = (month_in(text, language) for language in languages() for text in block.captions)
    month = next(filter(None, months), 1)
    is_leap = month == 2 and any(
        f"20{year:02}" in " ".join(block.captions) for year in range(0, 100, 4)
    )
    size = max(size, _MONTH_LENGTHS[month - 1] + is_leap)
    return replace(block, days=block.days[:size], rows=[row[:size] for row in block.rows])


def place_in_time(blocks: Sequence[Block], order: DateOrder | None) -> Timeline:
    if order == DateOrder.AS_WRITTEN:
        return _in_sequence(
            [replace(b, days=[Day(d.label) for d in b.days], captions=()) for b in blocks]
        )
    periods = with_dates([block.days for block in blocks], [block.captions for block in blocks])
    days = [day for period in periods for day in period]
    if not any(day.readings for day in days):
        return _in_sequence(blocks)
    if odd := next((day for day in days if not day.readings), None):
        raise InputError(
            f"some days have dates, but {odd.label!r} has none; write dates throughout, "
            "choose with --sheet or --range, or give --dates as-written"
        )
    ordinals, has_years = dated.ordinals_of(days, order)
    if not any(block.layout == Layout.LIST for block in blocks):
        _refuse_slips(days, ordinals)
    rest = iter(ordinals)
    return Timeline([list(islice(rest, len(period))) for period in periods], True, has_years)


def _refuse_slips(days: Sequence[Day], ordinals: list[int]) -> None:
    """A date with a wrong month or year would cut a stretch in two."""
    present = Counter(ordinals)
    for k in range(1, len(days) - 1):
        before, here, after = ordinals[k - 1 : k + 2]
        missing = (before + after) // 2
        is_astray = here + 1 not in present and here - 1 not in present
        if abs(after - before) == 2 and missing not in present and (is_astray or present[here] > 1):
            raise InputError(
                f"{days[k].label!r} stands where {date.fromordinal(missing):%d %b} belongs; "
                "correct it, or give --dates as-written"
            )


def _in_sequence(blocks: Sequence[Block]) -> Timeline:
    """Blocks with the same headings and other people, as teams have, share their days."""
    periods: list[Block] = []
    period_of, present = [], set[str]()
    for block in blocks:
        names = set(map(fold, block.names))
        is_same = bool(periods) and _headings(block) == _headings(periods[-1])
        if not (is_same and present.isdisjoint(names)):
            periods.append(block)
            present = set()
        present |= names
        period_of.append(len(periods) - 1)
    placed = _by_week_number(periods)
    if placed is None:
        rest = iter(undated.ordinals_of([day for block in periods for day in block.days]))
        placed = [list(islice(rest, len(block.days))) for block in periods]
    return Timeline([placed[index] for index in period_of])


def _headings(block: Block) -> tuple[list[str], int | None]:
    return [day.label for day in block.days], week_number(block.captions)


def _by_week_number(periods: Sequence[Block]) -> list[list[int]] | None:
    """For single weeks that each have their number, which may be out of order or have gaps."""
    weeks = [week for block in periods if (week := week_number(block.captions)) is not None]
    are_weeks = all(
        len(b.days) <= 7 and b.days[0].label == periods[0].days[0].label for b in periods
    )
    if len(weeks) < max(2, len(periods)) or not are_weeks:
        return None
    if any(a >= 52 and b == 1 for a, b in pairwise(weeks)):
        weeks = [week + max(weeks) * (week < weeks[0]) for week in weeks]
    placed = [undated.ordinals_of(block.days) for block in periods]
    return [
        [7 * week + day - min(days) for day in days]
        for week, days in zip(weeks, placed, strict=True)
    ]
