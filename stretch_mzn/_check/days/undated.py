"""Puts days in order that have only numbers, weekdays or labels."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from ..._errors import InputError
from .headings import Day


def ordinals_of(days: Sequence[Day]) -> list[int]:
    """Days that follow each other get numbers that do."""
    numbers = [day.number for day in days if day.number is not None]
    weekdays = [day.weekday for day in days if day.weekday is not None]
    if len(weekdays) == len(days):
        return _by_weekday(weekdays, numbers if len(numbers) == len(days) else [0] * len(days))
    if len(numbers) == len(days):
        return _by_number(numbers)
    return list(range(len(days)))


def _by_weekday(weekdays: list[int], numbers: list[int]) -> list[int]:
    if len(set(numbers)) == len(numbers) and not _are_days_of_months(numbers):
        offsets = {(number - day) % 7 for number, day in zip(numbers, weekdays, strict=True)}
        if len(offsets) == 1:
            return numbers
    steps = [(b - a) % 7 for a, b in pairwise(weekdays)]
    if steps.count(6) > steps.count(1):
        return _by_weekday(weekdays[::-1], numbers[::-1])[::-1]
    # The numbers tell when whole weeks are left out.
    gains = (b - a for a, b in pairwise(numbers))
    moves = (g if g > 0 and g % 7 == step else step for step, g in zip(steps, gains, strict=True))
    return list(accumulate(moves, initial=0))


def _are_days_of_months(numbers: list[int]) -> bool:
    falls = [(a, b) for a, b in pairwise(numbers) if b < a]
    return bool(falls) and max(numbers) <= 31 and all(a >= 26 and 1 <= b <= 4 for a, b in falls)


def _by_number(numbers: list[int]) -> list[int]:
    if _are_days_of_months(numbers):
        return _across_months(numbers)
    if _are_days_of_months(numbers[::-1]):
        return _across_months(numbers[::-1])[::-1]
    if len(set(numbers)) == len(numbers):
        return numbers
    for a, b in pairwise(numbers):
        if min(numbers) < b < a:
            raise InputError(
                f"day {b} follows day {a}, so the order of the days is unclear; write dates, "
                "or give --dates as-written"
            )
    return list(accumulate((b - a if b >= a else 1 for a, b in pairwise(numbers)), initial=0))


def _across_months(numbers: list[int]) -> list[int]:
    months: list[list[int]] = []
    for before, number in pairwise([32, *numbers]):
        months += [[]] * (number < before)
        months[-1].append(number)
    ordinals = list(months[0])
    weekdays = {day % 7 for day in ordinals}
    for past, month in pairwise(months):
        # Where weekends are left out, only the true length of the month keeps them in place.
        ends = [ordinals[-1] + length - past[-1] for length in range(max(28, past[-1]), 32)]
        end = min(ends, key=lambda end: len(weekdays | {(end + day) % 7 for day in month}))
        has_gaps = len(past) <= past[-1] - past[0] or len(month) <= month[-1] - month[0]
        ordinals += [(end if has_gaps else ends[0]) + day for day in month]
        weekdays |= {day % 7 for day in ordinals[-len(month) :]}
    return ordinals
