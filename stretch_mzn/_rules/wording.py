"""Plain words for days and amounts."""

from collections.abc import Iterable

from .._support.errors import InputError

FULL_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
WEEKDAYS = tuple(name[:3] for name in FULL_NAMES)


def as_weekday(name: object, what: str) -> int:
    """Monday is 0."""
    for weekday, names in enumerate(zip(WEEKDAYS, FULL_NAMES, strict=True)):
        if isinstance(name, str) and name.capitalize() in names:
            return weekday
    raise InputError(f"{what} must be one of {', '.join(WEEKDAYS)}, not {name!r}")


def weekday_names(week_length: int) -> list[str]:
    if week_length == len(WEEKDAYS):
        return list(WEEKDAYS)
    return [f"day {day + 1}" for day in range(week_length)]


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def between(fewest: int, most: int | None) -> str:
    if most is None:
        return f"at least {fewest}"
    return str(most) if fewest == most else f"{fewest} to {most}"


def either(choices: Iterable[object]) -> str:
    *others, last = map(str, choices)
    return f"{', '.join(others)} or {last}" if others else last
