"""The least time from the end of one shift to the beginning of the next."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import time
from fractions import Fraction
from math import ceil
from typing import Any, NamedTuple

from ..._support.errors import InputError, require
from ..amounts import Amount, as_amount, exact
from ..context import Context
from ..findings import Charge, Finding, Violation
from ..rule import Layout, Rule, Tracker
from ..values import Group, Value, as_group, as_tuple, as_values, label_of, name_of, require_count
from ..wording import counted
from ..wrapper import Wrapper

_HOUR, _DAY = 60, 24 * 60
#: In days, as in the library.
_LONGEST = 100


class Shift(NamedTuple):
    """In minutes after the midnight of its own day."""

    begins: int
    ends: int


def as_shifts(shifts: Any) -> tuple[tuple[Value, tuple[str, str]], ...]:
    """Pairs of a value and its two clock times, each written as 08:00."""
    pairs = tuple(shifts.items()) if isinstance(shifts, Mapping) else as_tuple(shifts, "shifts")
    found = []
    for pair in pairs:
        require(isinstance(pair, tuple) and len(pair) == 2, "shifts must give each shift its times")
        [value], times = as_values([pair[0]], "shifts"), pair[1]
        require(
            isinstance(times, list | tuple) and len(times) == 2,
            f'the shift {name_of(value)} needs a beginning and an end, as in ["08:00", "20:30"]',
        )
        begins, ends = (_minutes(each, value) for each in times)
        require(begins < _DAY, f"the shift {name_of(value)} must begin before 24:00")
        found.append((value, (_on_the_clock(begins), _on_the_clock(ends))))
    return tuple(found)


def _minutes(clock: object, shift: Value) -> int:
    text = clock.isoformat() if isinstance(clock, time) else clock
    found = isinstance(text, str) and re.fullmatch(r"(\d\d?)[:.]([0-5]\d)(?::00)?", text.strip())
    if not found or (minutes := _HOUR * int(found[1]) + int(found[2])) > _DAY:
        raise InputError(f'the shift {name_of(shift)} has {clock!r} for a time such as "08:00"')
    return minutes


def _on_the_clock(minutes: int) -> str:
    return "{:02}:{:02}".format(*divmod(minutes, _HOUR))


def _in_hours(minutes: Amount) -> str:
    hours = f"{float(minutes / _HOUR):.2f}".rstrip("0").rstrip(".")
    return f"{hours} hour" if hours == "1" else f"{hours} hours"


@dataclass(frozen=True)
class Gap(Rule):
    """At least `hours` pass between two of the `shifts` of the rules. Other values are free days.

    With `after`, that holds only after a stretch of those shifts, of at least `from_span` cells.
    """

    hours: Any
    after: Group | None = None
    from_span: int = 1
    _: KW_ONLY
    #: The price of each gap that is too short. It makes the rule soft.
    under: int | None = None
    name: str | None = None

    _table = _kind = "gap"
    _price_keys = ("under",)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set(hours=as_amount(self.hours, "hours of a gap"))
        if self.after is not None:
            self._set(after=as_group(self.after, f"after of {self._name()}"))
        require_count(self.from_span, f"from_span of {self._name()}")
        is_anchored = bool(self.after) or self.from_span == 1
        require(is_anchored, f"from_span of {self._name()} needs `after`")
        require(
            max(self._least // _DAY, self.from_span) <= _LONGEST,
            f"{self._name()} may look at most {_LONGEST} days ahead, and as many back",
        )
        if self.under is not None:
            require_count(self.under, f"under of {self._name()}")

    @property
    def _least(self) -> int:
        return ceil(Fraction(self.hours) * _HOUR)

    @property
    def _is_soft(self) -> bool:
        return self.under is not None

    def _groups(self) -> list[Group]:
        return [self.after] if self.after else []

    def _title(self) -> str:
        after = f" after {label_of(self.after)}" if self.after else ""
        return f"the gap of {_in_hours(self.hours * _HOUR)}{after}"

    def _sentence(self) -> str:
        before = "each shift"
        if self.after:
            before = f"at least {counted(max(1, self.from_span), 'day')} of {label_of(self.after)}"
        price = f", or it costs {self.under}" if self._is_soft else ""
        hours = _in_hours(self.hours * _HOUR)
        return f"{hours} pass from the end of {before} to the next shift{price}"

    def _tracker(self, context: Context) -> Tracker[Any]:
        raise NotImplementedError("only `Timed` knows the times of the shifts")

    def _explain(self, found: Any) -> str:
        earlier, later = map(name_of, found.values)
        minutes, owed = found.total * _HOUR, _in_hours(self.hours * _HOUR)
        gap = f"{_in_hours(minutes)} pass from {earlier} to {later}"
        if minutes < 0:
            gap = f"{earlier} and {later} overlap by {_in_hours(-minutes)}"
        cost = f", which costs {found.cost}" if self._is_soft else ""
        return f"{gap}, but {owed} are owed{cost}"


class Timed(Wrapper[Gap]):
    """A gap with the times of the shifts."""

    def __init__(self, inner: Gap, shifts: Sequence[tuple[Value, tuple[str, str]]]) -> None:
        super().__init__(inner)
        require(
            bool(shifts), f"{inner._name()} needs the times of the shifts; give them in [shifts]"
        )
        self.shifts: dict[Value, Shift] = {}
        for value, times in shifts:
            begins, ends = (_minutes(each, value) for each in times)
            self.shifts[value] = Shift(begins, ends + _DAY * (ends <= begins))
        for value in inner.after or ():
            require(
                value in self.shifts, f"{inner._name()} names {value!r}, which is not in [shifts]"
            )
        self.group = frozenset(inner.after or ())
        self.from_span = max(1, inner.from_span) if inner.after else 0

    def _groups(self) -> list[Group]:
        return [[value] for value in self.shifts]

    def _inside(self, context: Context) -> Context:
        return context

    def _own_layout(self, context: Context) -> Layout:
        gap, (begins, ends) = self.inner, zip(*self.shifts.values(), strict=True)
        price = [] if gap.under is None else [gap.under]
        numbers = [*price, gap._least, self.from_span, *begins, *ends]
        return Layout("soft_gap" if price else "gap", [gap.after or (), *self._groups()], numbers)

    def _layout(self, context: Context) -> Layout:
        return self._own_layout(context)

    def _sentence(self) -> str:
        return self.inner._sentence()

    def _tracker(self, context: Context) -> _Waiting:
        return _Waiting(self, context.past)

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Finding]:
        gap, tracker = self.inner, _Waiting(self, ())
        before = tracker.memory if context.wraps else min(tracker.memory, len(context.past))
        state, last = tracker.start, (0, x[0])
        for place in range(-before, len(x)):
            value = x[place % len(x)] if place >= 0 or context.wraps else context.past[place]
            if place >= 0 and tracker.is_too_soon(state, value):
                start, earlier = last
                minutes = (
                    (place - start) * _DAY + self.shifts[value].begins - self.shifts[earlier].ends
                )
                where = (
                    start % len(x) if context.wraps else start,
                    place - start + 1,
                    (earlier, value),
                )
                facts: dict[str, Any] = {"rule": gap, "total": exact(Fraction(minutes, _HOUR))}
                if gap.under is None:
                    yield Violation("short_gap", *where, gap.hours, **facts)
                else:
                    yield Charge("short_gap", *where, gap.under, gap.hours, **facts)
            state = tracker.after(state, value)
            last = (place, value) if value in self.shifts else last


class _Waiting(Tracker[Timed]):
    """A state is the first minute of the next day at which a shift may begin, and the span."""

    def __init__(self, rule: Timed, past: Sequence[Value]) -> None:
        super().__init__(rule, (0, 0), rule.from_span + rule.inner._least // _DAY + 2)
        for value in past[-self.memory :]:
            self.start = self.after(self.start, value)

    def is_too_soon(self, state: tuple[int, int], value: Value) -> bool:
        (due, span), rule = state, self.rule
        goes_on = span > 0 and value in rule.group
        return value in rule.shifts and rule.shifts[value].begins < due and not goes_on

    def after(self, state: tuple[int, int], value: Value) -> tuple[int, int]:
        (due, span), rule = state, self.rule
        span = min(span + 1, rule.from_span) if value in rule.group else 0
        if value in rule.shifts:
            due = rule.shifts[value].ends + rule.inner._least if span == rule.from_span else 0
        return max(0, due - _DAY), span

    def step(self, state: tuple[int, int], value: Value) -> tuple[tuple[int, int], Amount] | None:
        cost = self.rule.inner.under if self.is_too_soon(state, value) else 0
        return None if cost is None else (self.after(state, value), cost)

    def describe(self, state: tuple[int, int]) -> list[str]:
        (days, minutes), span = divmod(state[0], _DAY), state[1]
        wait = f"no shift before {_on_the_clock(minutes)}" + f" +{days}d" * (days > 0)
        return [wait] * (state[0] > 0) + [
            f"{label_of(self.rule.inner.after or ())} \u00d7{span}"
        ] * (span > 0)
