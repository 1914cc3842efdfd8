"""Plain words for days and amounts."""

_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


def weekday_names(week_length: int) -> list[str]:
    if week_length == len(_WEEKDAYS):
        return list(_WEEKDAYS)
    return [f"day {day + 1}" for day in range(week_length)]


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def between(fewest: int, most: int) -> str:
    return str(most) if fewest == most else f"{fewest} to {most}"
