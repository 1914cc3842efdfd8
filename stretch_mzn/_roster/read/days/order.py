"""Numbers the days, so that two that follow each other differ by 1."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from itertools import accumulate, pairwise

from ...._support.errors import require
from ..hints import DateOrder, Unclear
from .dates import ORDERS, Date
from .headings import Day

#: Every calendar that a year can have is among these.
_STAND_IN_YEARS = range(2001, 2029)


def unordered(reason: str) -> Unclear:
    return Unclear(f"{reason}, so the order of the days is unclear", dates=DateOrder.AS_WRITTEN)


def by_date(days: Sequence[Day], order: DateOrder | None) -> tuple[list[int], bool]:
    """As `date.toordinal`, and whether the years are the true ones."""
    orders = [order] if order else ORDERS
    fitting = [o for o in orders if all(o in day.readings for day in days)]
    if not fitting:
        usual = max(orders, key=lambda o: sum(o in day.readings for day in days))
        odd = next(day for day in days if usual not in day.readings)
        raise unordered(f"{odd.label!r} is no date in the order {usual}")
    readings = {tuple(day.readings[o] for day in days): o for o in reversed(fitting)}
    placed = {o: _with_years(dates, days) for dates, o in readings.items()}
    best, *rivals = sorted(placed, key=lambda o: (_closeness(placed[o]), -ORDERS.index(o)))[::-1]
    for rival in rivals:
        shifts = {a - b for a, b in zip(placed[best], placed[rival], strict=True)}
        if _closeness(placed[rival]) == _closeness(placed[best]) and len(shifts) > 1:
            odd = next(day for day in days if day.readings[rival] != day.readings[best])
            raise Unclear(f"dates such as {odd.label!r} could be {best} or {rival}", dates=best)
    return placed[best], all(day.readings[best].year for day in days)


def _closeness(ordinals: list[int]) -> list[int]:
    """In the wrong order, dates that are a day or a week apart lie months apart."""
    present = set(ordinals)
    return [sum(day + step in present for day in present) for step in (1, 7)]


def _with_years(dates: Sequence[Date], days: Sequence[Day]) -> list[int]:
    if all(when.year for when in dates):
        return [when.ordinal for when in dates]
    later = turns_passed([when._replace(year=0).ordinal for when in dates], 366, 31)
    candidates = []
    for year in _STAND_IN_YEARS:
        with suppress(ValueError):  # 29 February
            placed = [date(year + k, m, d) for k, (_, m, d) in zip(later, dates, strict=True)]
            pairs = zip(days, placed, strict=True)
            misfits = sum(day.weekday not in (None, when.weekday()) for day, when in pairs)
            candidates.append((misfits, max(placed) - min(placed), placed))
    require(bool(candidates), "its dates have no year, and no year fits them; add the years")
    return list(map(date.toordinal, min(candidates)[2]))


def turns_passed(places: Sequence[int], turn: int, step: int) -> list[int]:
    """For the days or the weeks of a year, how many times New Year has passed before each."""
    if all((b - a) % turn <= step for a, b in pairwise(places)):
        return list(accumulate((b < a for a, b in pairwise(places)), initial=0))
    present = sorted(set(places))
    gaps = {b: (b - a) % turn for a, b in pairwise([present[-1], *present])}
    first = max(gaps, key=gaps.__getitem__)
    return [int(place < first) for place in places]


def weeks_in_order(weeks: Sequence[int]) -> list[int]:
    """Week 1 after week 52 becomes week 53."""
    year = max(52, *weeks)
    may_pass = min(weeks) < 10 and max(weeks) > 50
    later = turns_passed(weeks, year, 1) if may_pass else [0] * len(weeks)
    return [week + year * turns for week, turns in zip(weeks, later, strict=True)]


def without_dates(days: Sequence[Day], are_parts: bool = False) -> list[int]:
    """`are_parts` tells that the days come from several tables or from a list, in any order."""
    numbers = [day.number for day in days if day.number is not None]
    weekdays = [day.weekday for day in days if day.weekday is not None]
    if len(weekdays) == len(days):
        return _by_weekday(weekdays, numbers if len(numbers) == len(days) else [0] * len(days))
    return _by_number(numbers, are_parts) if len(numbers) == len(days) else list(range(len(days)))


def _by_weekday(weekdays: list[int], numbers: list[int]) -> list[int]:
    offsets = {(number - day) % 7 for number, day in zip(numbers, weekdays, strict=True)}
    if len(offsets) == 1 and len(set(numbers)) == len(numbers) and not _pass_a_month(numbers):
        return numbers
    steps = [(b - a) % 7 for a, b in pairwise(weekdays)]
    if steps.count(6) > steps.count(1):
        return _by_weekday(weekdays[::-1], numbers[::-1])[::-1]
    # The numbers tell when whole weeks are left out.
    gains = (b - a for a, b in pairwise(numbers))
    moves = (g if g > 0 and g % 7 == step else step for step, g in zip(steps, gains, strict=True))
    return list(accumulate(moves, initial=0))


def _pass_a_month(numbers: list[int]) -> bool:
    falls = [(a, b) for a, b in pairwise(numbers) if b < a]
    return bool(falls) and max(numbers) <= 31 and all(a >= 26 and 1 <= b <= 4 for a, b in falls)


def _by_number(numbers: list[int], are_parts: bool) -> list[int]:
    """A count that starts again, as weeks do at New Year, keeps the order of the file."""
    if _pass_a_month(numbers):
        return _across_months(numbers)
    if _pass_a_month(numbers[::-1]):
        return _across_months(numbers[::-1])[::-1]
    steps = list(pairwise(numbers))
    falls = [(a, b) for a, b in steps if b < a]
    is_restart = all(b == min(numbers) for _, b in falls) and 2 * len(falls) < len(steps)
    passes_new_year = len(falls) == 1 and falls[0][0] > 50 and falls[0][1] < 10
    is_restart &= passes_new_year or not (are_parts and falls)
    if len(set(numbers)) == len(numbers) and not is_restart:
        return numbers
    for a, b in (fall for fall in falls if fall[1] != min(numbers)):
        raise unordered(f"day {b} follows day {a}")
    # 202701 follows 202652, and 201 follows 107.
    moves = (1 if b < a or (b > 100 and b % 100 == 1 and a != b) else b - a for a, b in steps)
    return list(accumulate(moves, initial=numbers[0]))


def _across_months(numbers: list[int]) -> list[int]:
    months: list[list[int]] = []
    for before, number in pairwise([32, *numbers]):
        if number < before:
            months.append([])
        months[-1].append(number)
    ordinals = list(months[0])
    for past, month in pairwise(months):
        # Where weekends are left out, only the true length of the month keeps them in place.
        ends = [ordinals[-1] + length - past[-1] for length in range(max(28, past[-1]), 32)]
        weekdays = {day % 7 for day in ordinals}
        end = min(ends, key=lambda end: len(weekdays | {(end + day) % 7 for day in month}))
        has_gaps = any(b - a > 2 for a, b in [*pairwise(past), *pairwise(month)])
        ordinals += [(end if has_gaps else ends[0]) + day for day in month]
    return ordinals
