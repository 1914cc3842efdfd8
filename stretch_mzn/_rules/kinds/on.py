"""A rule that applies only to the sequences or windows that begin on certain days."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any

from ..._support.errors import require
from ..amounts import Amount
from ..context import Calendar, Context
from ..findings import Finding
from ..rule import Layout, Rule, Tracker
from ..values import Value, as_tuple, require_count
from ..wording import WEEKDAYS, as_weekday, either
from ..wrapper import Wrapper, Wrapping

_LAST_DAY = 10**9
#: No sequence is long enough for a day to come round in this period.
_ENDLESS = 2**62


class Sliding(Tracker[Rule]):
    """The tracker of a rule that takes `on`."""

    @abstractmethod
    def step(self, state: Any, value: Value, begins: bool = True) -> tuple[Any, Amount] | None:
        """`begins` tells whether a sequence or window may begin at this cell."""

    @abstractmethod
    def describe(self, state: Any) -> list[str]: ...


class Dated(Rule):
    """The base of the kinds that take `on`. Their judge and tracker heed `context.calendar`."""

    #: Weekdays, or with a `period` the numbers of days in it. The first cell is day 1.
    on: Sequence[str | int] | None = None
    period: int | None = None
    #: In place of `on`, the numbers of days that come only once.
    at: Sequence[int] | None = None

    @abstractmethod
    def _tracker(self, context: Context) -> Sliding: ...

    def _check_days(self) -> None:
        name = self._name()
        if self.at is not None:
            days = as_tuple([self.at] if isinstance(self.at, int) else self.at, f"`at` of {name}")
            require(bool(days), f"`at` of {name} is empty")
            for key in ("on", "skip", "per"):
                require(getattr(self, key) is None, f"{name} takes `at` or `{key}`, but not both")
            for day in days:
                require_count(day, f"each day in `at` of {name}", 1)
                require(day <= _LAST_DAY, f"day {day} of {name} lies past {_LAST_DAY:,}")
            self._set(at=tuple(sorted(set(days))))
        if self.on is None:
            return require(self.period is None, f"period of {name} needs `on`")
        require(self.skip is None, f"{name} takes `on` or `skip`, but not both")
        require(self.per is None, f"{name} takes `on` or `per`, but not both")
        days = as_tuple(self.on, f"`on` of {name}")
        require(bool(days), f"`on` of {name} is empty")
        if self.period is None:
            weekdays = {as_weekday(day, f"each day in `on` of {name}") for day in days}
            return self._set(on=tuple(WEEKDAYS[day] for day in sorted(weekdays)))
        require_count(self.period, f"period of {name}", 1)
        for day in days:
            require_count(day, f"with a period, each day in `on` of {name}", 1)
            require(day <= self.period, f"day {day} of {name} lies outside 1..{self.period}")
        return self._set(on=tuple(sorted(set(days))))


class On(Wrapper[Dated]):
    _key = "on"

    def _period(self) -> int:
        return self.inner.period or len(WEEKDAYS)

    def _inside(self, context: Context) -> Context:
        places = (
            WEEKDAYS.index(day) - context.weekday
            if isinstance(day, str)
            else day - 1 - context.days_before
            for day in self.inner.on or ()
        )
        period = self._period()
        return context._replace(calendar=Calendar(frozenset(p % period for p in places), period))

    def _own_layout(self, context: Context) -> Layout:
        days = sorted(place + 1 for place in self._inside(context).calendar.places)
        return Layout("on", [], [self._period(), 0, *days])

    def _tracker(self, context: Context) -> _Dating:
        return _Dating(self, context)

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Finding]:
        return self.inner._judge(x, self._inside(context))

    def _sentence(self) -> str:
        days = either(self.inner.on or ())
        days = f"day {days} of every {self.inner.period}" if self.inner.period else days
        return f"{self.inner._sentence()}, if it begins on {days}"


class At(On):
    _key = "at"

    def _period(self) -> int:
        return 1

    def _inside(self, context: Context) -> Context:
        require(
            not context.wraps or context.length is not None,
            f"{self._name()} has `at`, and this command works with one automaton for cycles of "
            "every length, which have no day numbers; write `on` with weekdays instead",
        )
        period = max(1, context.length or 0) if context.wraps else _ENDLESS
        days = (day for day in self.inner.at or () if day <= period)
        places = frozenset((day - 1 - context.days_before) % period for day in days)
        return context._replace(calendar=Calendar(places, period))

    def _own_layout(self, context: Context) -> Layout:
        return Layout("on", [], [0, 0, *(self.inner.at or ())])

    def _layout(self, context: Context) -> Layout:
        return self._own_layout(context)._replace(inner=self.inner._layout(context))

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Finding]:
        return super()._judge(x, context._replace(length=len(x)))

    def _sentence(self) -> str:
        return f"{self.inner._sentence()}, if it begins on day {either(self.inner.at or ())}"


class _Dating(Wrapping[On]):
    """A state is the place of the next cell in the period, and the state of the inner rule."""

    _inner: Sliding

    def __init__(self, rule: On, context: Context) -> None:
        super().__init__(rule, context)
        self.start, calendar = (0, self.start), self._seen.calendar
        #: Past this place, all are alike.
        self._last = max(calendar.places) + 1 if calendar.period == _ENDLESS else _ENDLESS

    @property
    def period(self) -> int:
        return self._seen.calendar.period if self._last == _ENDLESS else 1

    def step(self, state: tuple[int, Any], value: Value) -> tuple[tuple[int, Any], Amount] | None:
        (place, own), calendar = state, self._seen.calendar
        step = self._inner.step(own, value, calendar.has(place))
        return step and ((min((place + 1) % calendar.period, self._last), step[0]), step[1])

    def describe(self, state: tuple[int, Any]) -> list[str]:
        place, own = state
        weekday = WEEKDAYS[(place + self._seen.weekday) % len(WEEKDAYS)]
        day = f"day {place + 1}" if self.rule.inner.period or self.rule.inner.at else weekday
        return [f"{day} is next"] * (place < self._last) + self._inner.describe(own)
