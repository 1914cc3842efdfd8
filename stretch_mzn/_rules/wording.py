"""Plain words for rules, what breaks them, days and amounts."""

from collections.abc import Iterable

from .charges import Charge
from .kinds import Pattern, Penalty, Price, Rest, Stretch, groups_of
from .spec import Spec
from .values import label_of, name_of
from .violations import Violation

_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


def weekday_names(week_length: int) -> list[str]:
    if week_length == len(_WEEKDAYS):
        return list(_WEEKDAYS)
    return [f"day {day + 1}" for day in range(week_length)]


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def between(fewest: int, most: int) -> str:
    return str(most) if fewest == most else f"{fewest} to {most}"


def _one_of(numbers: Iterable[int]) -> str:
    *others, last = map(str, numbers)
    return f"{', '.join(others)} or {last}" if others else last


def spell_pattern(pattern: Pattern) -> str:
    return ", ".join(map(label_of, groups_of(pattern)))


def _describe_stretch(rule: Stretch) -> str:
    if rule._most == 0:
        return f"{rule._label} may not appear."
    if rule.one_of:
        spans = _one_of(filter(None, rule.one_of))
    else:
        spans = f"at least {rule._least}" if rule.max is None else between(rule._least, rule.max)
    return f"Every stretch of {rule._label} has a span of {spans}."


def _describe_rest(rule: Rest) -> str:
    work = f"{rule.from_span} or more days of " * (rule.from_span > 1) + label_of(rule.after)
    return f"{counted(rule.days, 'day')} of {label_of(rule.values)} must follow {work}"


def _describe_penalty(rule: Penalty) -> str:
    costs = [f"{rule.under} for each cell short of {rule.min}"] * bool(rule.under and rule.min)
    costs += [f"{rule.over} for each cell past {rule.max}"] * (rule.max is not None)
    return f"A stretch of {rule._label} costs {' and '.join(costs) or 'nothing'}."


def _describe_price(rule: Price) -> str:
    by_span = f", by its span from 1 to {len(rule.prices)} or more" * (len(rule.prices) > 1)
    return f"A stretch of {rule._label} costs {_one_of(rule.prices)}{by_span}."


def describe_rules(rules: Spec) -> list[str]:
    sentences = [
        *map(_describe_stretch, rules.stretches),
        *(f"The sequence {spell_pattern(pattern)} is forbidden." for pattern in rules.forbid),
        *(f"{_describe_rest(rule)}." for rule in rules.rests),
        *map(_describe_penalty, rules.penalties),
        *map(_describe_price, rules.prices),
    ]
    if rules.cyclic:
        sentences.append("The sequence wraps round.")
    if rules.repeating:
        sentences.append("The sequence repeats without end.")
    if rules.history:
        last = ["\u2026"] * (len(rules.history) > 14) + list(map(name_of, rules.history[-14:]))
        sentences.append(f"The sequence comes after {', '.join(last)}.")
    if ends := ["start"] * rules.open_start + ["end"] * rules.open_end:
        sentences.append(f"A stretch at the {' or '.join(ends)} may be shorter.")
    return sentences


def _describe_run(run: Violation | Charge) -> str:
    if run.endless:
        return f"{label_of(run.values)} without end"
    earlier = f" ({-run.start} in the history)" * (run.start < 0)
    return f"{counted(run.span, 'day')} of {label_of(run.values)}{earlier}"


def describe_violation(violation: Violation) -> str:
    """What is wrong, with no place and no full stop."""
    rule = violation.rule
    if rule is None:
        return f"the sequence {spell_pattern(violation.values)} is forbidden"
    if isinstance(rule, Rest):
        return _describe_rest(rule)
    if rule.one_of and rule._most:
        spans = _one_of(filter(None, rule.one_of))
        return f"{_describe_run(violation)}, but the span must be {spans}"
    limit = "minimum" if violation.kind == "too_short" else "maximum"
    return f"{_describe_run(violation)}, but the {limit} is {violation.bound}"


def describe_charge(charge: Charge) -> str:
    """What is paid for, with no place and no full stop."""
    why = {
        "under": f", short of the preferred {charge.bound},",
        "over": f", past the preferred {charge.bound},",
        "price": "",
    }
    return f"{_describe_run(charge)}{why[charge.kind]} costs {charge.cost}"
