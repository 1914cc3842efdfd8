"""Plain words for days and amounts."""

from collections.abc import Iterable, Sequence

from .._support.errors import InputError, require
from .amounts import Amount
from .values import as_tuple

FULL_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
WEEKDAYS = tuple(name[:3] for name in FULL_NAMES)


def as_weekday(name: object, what: str) -> int:
    """Monday is 0."""
    for weekday, names in enumerate(zip(WEEKDAYS, FULL_NAMES, strict=True)):
        if isinstance(name, str) and name.capitalize() in names:
            return weekday
    raise InputError(f"{what} must be one of {', '.join(WEEKDAYS)}, not {name!r}")


def as_occasion(days: object, what: str) -> tuple[str, ...]:
    """Weekdays in the order in which they come, so that Sunday and Monday can be one occasion."""
    require(not isinstance(days, set | frozenset), f"{what} needs a list; a set has no order")
    weekdays = [as_weekday(day, f"each day in {what}") for day in as_tuple(days, what)]
    require(bool(weekdays), f"{what} is empty")
    later = [(day - weekdays[0]) % len(WEEKDAYS) for day in weekdays]
    # ["Sun", "Sat"] could be a weekend, or the two ends of a week.
    is_ambiguous = later[-1] == len(WEEKDAYS) - 1 and len(later) < len(WEEKDAYS)
    require(
        later == sorted(set(later)) and not is_ambiguous,
        f'{what} must list its days once each, in the order in which they come: ["Sat", "Sun"]',
    )
    return tuple(WEEKDAYS[day] for day in weekdays)


def on_days(weekdays: Sequence[str] | None) -> str:
    """What follows the label of a group, where a rule counts it on these weekdays."""
    return f" on {either(weekdays)}" if weekdays else ""


def named(text: str, name: str | None) -> str:
    """Words on a rule, followed by the name that the user gave it."""
    return text if name is None else f'{text} (rule "{name}")'


def weekday_names(week_length: int) -> list[str]:
    if week_length == len(WEEKDAYS):
        return list(WEEKDAYS)
    return [f"day {day + 1}" for day in range(week_length)]


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def between(fewest: Amount, most: Amount | None) -> str:
    if most is None:
        return f"at least {fewest}"
    return str(most) if fewest == most else f"{fewest} to {most}"


def either(choices: Iterable[object]) -> str:
    *others, last = map(str, choices)
    return f"{', '.join(others)} or {last}" if others else last
