"""Settles the order of day and month, and the year, for all the dates of a roster at once."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from itertools import accumulate, pairwise

from ..._errors import InputError
from ..hints import DateOrder
from .dates import ORDERS, Date
from .headings import Day

#: Every calendar that a year can have is among these.
_STAND_IN_YEARS = range(2001, 2029)


def ordinals_of(days: Sequence[Day], order: DateOrder | None) -> tuple[list[int], bool]:
    """As `date.toordinal`, and whether the years are the true ones."""
    orders = [order] if order else ORDERS
    fitting = [o for o in orders if all(o in day.readings for day in days)]
    if not fitting:
        usual = max(orders, key=lambda o: sum(o in day.readings for day in days))
        odd = next(day for day in days if usual not in day.readings)
        raise InputError(
            f"{odd.label!r} is no date in the order {usual}; correct it, or see --dates"
        )
    readings = {tuple(day.readings[o] for day in days): o for o in reversed(fitting)}
    placed = {o: _with_years(dates, days) for dates, o in readings.items()}
    # Read in the wrong order, days that follow each other lie a month or a year apart.
    ranked = sorted(placed, key=lambda o: (-_neighbours(placed[o]), ORDERS.index(o)))
    best = placed[ranked[0]]
    for rival in ranked[1:]:
        other = placed[rival]
        is_shift = len({a - b for a, b in zip(best, other, strict=True)}) == 1
        if _neighbours(other) == _neighbours(best) and not is_shift:
            odd = next(day for day in days if day.readings[rival] != day.readings[ranked[0]])
            raise InputError(
                f"dates such as {odd.label!r} can be read in two ways; "
                f"give --dates {ranked[0]} or --dates {rival}"
            )
    return best, all(day.readings[ranked[0]].year for day in days)


def _neighbours(ordinals: list[int]) -> int:
    present = set(ordinals)
    return sum(day + 1 in present for day in present)


def _with_years(dates: Sequence[Date], days: Sequence[Day]) -> list[int]:
    if all(when.year for when in dates):
        return [when.ordinal for when in dates]
    later = _years_on([when._replace(year=0).ordinal for when in dates])
    best: tuple[tuple[int, int], list[int]] | None = None
    for year in _STAND_IN_YEARS:
        with suppress(ValueError):  # 29 February
            placed = [date(year + k, m, d) for k, (_, m, d) in zip(later, dates, strict=True)]
            misfits = sum(
                day.weekday not in (None, when.weekday())
                for day, when in zip(days, placed, strict=True)
            )
            ordinals = list(map(date.toordinal, placed))
            score = (misfits, max(ordinals) - min(ordinals))
            best = min(best or (score, ordinals), (score, ordinals))
    if best is None:
        raise InputError("its dates have no year, and no year fits them; add the years")
    return best[1]


def _years_on(days: list[int]) -> list[int]:
    """For days of one leap year, how many times New Year has passed before each."""
    if all((b - a) % 366 < 32 for a, b in pairwise(days)):
        return list(accumulate((b < a for a, b in pairwise(days)), initial=0))
    present = sorted(set(days))
    gaps = {b: (b - a) % 366 for a, b in pairwise([present[-1], *present])}
    first = max(gaps, key=gaps.__getitem__)
    return [int(day < first) for day in days]
