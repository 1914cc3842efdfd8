"""Plain words for rules, days and amounts."""

from .spec import Spec, Stretch, name_of

_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


def weekday_names(week_length: int) -> list[str]:
    if week_length == len(_WEEKDAYS):
        return list(_WEEKDAYS)
    return [f"day {day + 1}" for day in range(week_length)]


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def between(fewest: int, most: int) -> str:
    return str(most) if fewest == most else f"{fewest} to {most}"


def _describe_stretch(rule: Stretch) -> str:
    if rule.max == 0:
        return f"{rule._label} may not appear."
    least = max(1, rule.min)
    spans = f"at least {least}" if rule.max is None else between(least, rule.max)
    return f"Every stretch of {rule._label} has a span of {spans}."


def describe_rules(rules: Spec) -> list[str]:
    sentences = list(map(_describe_stretch, rules.stretches))
    sentences += [f"The sequence {', '.join(map(name_of, s))} is forbidden." for s in rules.forbid]
    if rules.cyclic:
        sentences.append("The sequence wraps round.")
    if ends := ["start"] * rules.open_start + ["end"] * rules.open_end:
        sentences.append(f"A stretch at the {' or '.join(ends)} may be shorter.")
    return sentences
