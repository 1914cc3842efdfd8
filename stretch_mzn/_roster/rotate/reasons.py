"""Proofs by plain arithmetic that no roster exists."""

from collections.abc import Collection, Iterator
from itertools import combinations

from ..._rules.rotation import Rotation
from ..._rules.rule import Bounds
from ..._rules.spec import Spec, span_bounds
from ..._rules.values import Value, label_of
from ..._rules.wording import between, counted, named, weekday_names


def simple_reason(rules: Spec, rotation: Rotation) -> str | None:
    return next(_reasons(rules, rotation), None)


def _reasons(rules: Spec, rotation: Rotation) -> Iterator[str]:
    """Each check relies on those before it having found nothing."""
    for day, name in enumerate(weekday_names(rotation._week_length)):
        fewest, most = map(sum, zip(*(r[day] for r in rotation._ranges.values()), strict=True))
        if fewest > rotation.workers:
            yield f"{name} needs {fewest} workers, but the workforce is {rotation.workers}"
        if most < rotation.workers:
            yield f"{name} has room for {most} of the {rotation.workers} workers, days off included"
    stretches = span_bounds(rules)
    for stretch in stretches:
        yield from _quoting(_spans_cannot_fit(stretch, rotation), stretch)
    shifts = rotation._ranges.keys()
    for one, other in combinations(stretches, 2):
        if shifts & one.values == shifts - other.values:
            yield from _quoting(_cannot_alternate(one, other, rotation), one, other)
    for stretch in stretches:
        yield from _quoting(_peak_is_too_brief(stretch, rotation), stretch)


def _quoting(reasons: Iterator[str], *stretches: Bounds) -> Iterator[str]:
    for reason in reasons:
        for stretch in stretches:
            reason = named(reason, stretch.name)
        yield reason


def _daily(values: Collection[Value], rotation: Rotation) -> list[tuple[int, int]]:
    """The fewest and the most workers on these shifts, for each weekday."""
    ranges, daily = rotation._ranges, []
    for day in range(rotation._week_length):
        inside = [days[day] for shift, days in ranges.items() if shift in values]
        outside = [days[day] for shift, days in ranges.items() if shift not in values]
        fewest = max(sum(n for n, _ in inside), rotation.workers - sum(n for _, n in outside))
        most = min(sum(n for _, n in inside), rotation.workers - sum(n for n, _ in outside))
        daily.append((fewest, most))
    return daily


def _total(stretch: Bounds, rotation: Rotation) -> tuple[int, int]:
    daily = _daily(stretch.values, rotation)
    return sum(fewest for fewest, _ in daily), sum(most for _, most in daily)


def _blocks(stretch: Bounds, rotation: Rotation) -> tuple[int, int]:
    """The fewest and the most stretches that the days of a group can form."""
    fewest, most = _total(stretch, rotation)
    return -(-fewest // (stretch.most or fewest or 1)), most // stretch.least


def _spans_cannot_fit(stretch: Bounds, rotation: Rotation) -> Iterator[str]:
    fewest, most = _total(stretch, rotation)
    label, length = label_of(stretch.values), rotation.workers * rotation._week_length
    (at_least, at_most), longest = _blocks(stretch, rotation), stretch.most
    if fewest and stretch.most == 0:
        yield f"{label} is needed on {counted(fewest, 'day')}, but its max is 0"
    elif fewest == length and longest is not None:
        yield f"all {length} days of the cycle are {label}, without end, but its max is {longest}"
    elif at_least > at_most and not (most == length and longest is None):
        spans = between(stretch.least, longest or None)
        yield f"{between(fewest, most)} days of {label} do not split into blocks of {spans} days"


def _cannot_alternate(one: Bounds, other: Bounds, rotation: Rotation) -> Iterator[str]:
    if _total(one, rotation)[0] and _total(other, rotation)[0]:
        blocks = _blocks(one, rotation), _blocks(other, rotation)
        if max(fewest for fewest, _ in blocks) > min(most for _, most in blocks):
            yield (
                f"blocks of {label_of(one.values)} and of {label_of(other.values)} alternate, but "
                f"the demand makes {between(*blocks[0])} of the first and "
                f"{between(*blocks[1])} of the second"
            )


def _peak_is_too_brief(stretch: Bounds, rotation: Rotation) -> Iterator[str]:
    """Where the demand rises, blocks start, and they are still under way `min` - 1 days later."""
    daily, names = _daily(stretch.values, rotation), weekday_names(rotation._week_length)
    for day, (fewest, _) in enumerate(daily):
        starting = fewest - daily[day - 1][1]
        for later in range(day + 1, day + min(stretch.least, len(daily))):
            if starting > (room := daily[later % len(daily)][1]):
                yield (
                    f"at least {counted(starting, 'block')} of {label_of(stretch.values)} must "
                    f"start on {names[day]} and last {stretch.least} days, but "
                    f"{names[later % len(daily)]} has room for {room}"
                )
