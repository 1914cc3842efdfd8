"""Rules that judge one Boolean for each week, or for each place where a sequence may end."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from enum import Enum, IntEnum
from typing import Any, NamedTuple

from ..amounts import Amount
from ..context import Context
from ..findings import Finding
from ..rule import Layout, Rule, SoFar, Tracker, cost_of_no_cell
from ..turns import tracker_of
from ..values import Group, Value
from ..wording import WEEKDAYS, on_days
from ..wrapper import Wrapper
from .patterns import Matcher, Pattern, groups_of

_WEEK = len(WEEKDAYS)


class Seen(Enum):
    """What a view shows its rule, where no value of the rule's own will do."""

    NOTHING = 0
    OCCURRENCE = 1


class View(Wrapper[Rule]):
    """Shows its rule a value that the rule counts for true, and one that it does not for false."""

    def __init__(self, inner: Rule, true: Value) -> None:
        super().__init__(inner)
        # In a cycle the inner rule reads one turn of the Booleans, which may cross the seam of x.
        self._true, self._forgets = true, True

    def _shown(self, is_true: bool) -> Value:
        return self._true if is_true else Seen.NOTHING

    def _layout(self, context: Context) -> Layout:
        return self._own_layout(context)._replace(
            inner=_on_true(self.inner._layout(self._inside(context)))
        )

    def _sentence(self) -> str:
        return self.inner._sentence()


def _on_true(layout: Layout) -> Layout:
    if layout.inner:
        return layout._replace(groups=[[True]] * len(layout.groups), inner=_on_true(layout.inner))
    return layout._replace(groups=[[True]])


class _Viewing(Tracker[Any]):
    """A state is the view's own, and that of the inner rule: None until it has seen a Boolean."""

    def __init__(self, rule: View, context: Context) -> None:
        self._inner = tracker_of(rule.inner, rule._inside(context))
        self.effort = 1 + self._inner.effort
        self._unseen = cost_of_no_cell([rule], context)
        super().__init__(rule, (None, (self._inner.start,) if context.wraps else None))

    def _tell(self, own: Any, inner: tuple[Any] | None, is_true: bool) -> tuple[Any, Amount] | None:
        step = self._inner.step(inner[0] if inner else self._inner.start, self.rule._shown(is_true))
        return step and ((own, (step[0],)), step[1])

    def close(self, state: Any) -> Amount | None:
        return self._inner.close(state[1][0]) if state[1] else self._unseen

    def leave(self, state: Any) -> Amount | None:
        return self._inner.leave(state[1][0]) if state[1] else self._unseen


class Occurrences(View):
    """A Boolean for each cell, true where the sequence ends."""

    def __init__(self, inner: Rule, sequence: Pattern) -> None:
        super().__init__(inner, Seen.OCCURRENCE)
        self.sequence, self.matcher = sequence, Matcher([sequence])

    def _seen(self, cells: Sequence[Value], context: Context) -> list[Value]:
        found = self.matcher.find(cells, context) if cells else ()
        ends = {(start + len(self.sequence) - 1) % len(cells) for start, _ in found}
        return [self._shown(place in ends) for place in range(len(cells))]

    def _inside(self, context: Context) -> Context:
        return context._replace(past=self._seen(context.past, context._replace(past=())))

    def _own_layout(self, context: Context) -> Layout:
        return Layout("occurrences", groups_of(self.sequence), [])

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Finding]:
        return self.inner._judge(self._seen(x, context), self._inside(context))

    def _tracker(self, context: Context) -> _Searching:
        return _Searching(self, context)


class _Searching(_Viewing):
    """Its own state is the bits of the search, and how many cells it still keeps to itself.

    A cycle is entered at some cell, so the first cells cannot tell whether a sequence ends there.
    They pass unreported, in whole periods of the inner rule so that its calendar stays in step.
    """

    def __init__(self, rule: Occurrences, context: Context) -> None:
        super().__init__(rule, context)
        self._matcher, unknown = rule.matcher, len(rule.sequence) - 1
        bits = 0
        for value in context.recent(unknown):
            bits = self._matcher.step(bits, value, begins=True)
        silent = unknown + -unknown % self.period if context.wraps else 0
        self.start, self.memory = ((bits, silent), self.start[1]), silent + self._inner.memory

    @property
    def period(self) -> int:
        return self._inner.period

    def step(self, state: Any, value: Value) -> tuple[Any, Amount] | None:
        (bits, silent), inner = state
        bits = self._matcher.step(bits, value, begins=True)
        whole = bits & self._matcher.lasts
        if silent:
            return ((bits ^ whole, silent - 1), inner), 0
        return self._tell((bits ^ whole, 0), inner, bool(whole))

    def describe(self, state: Any) -> SoFar | list[str]:
        (bits, _), inner = state
        told = self._inner.describe(inner[0]) if inner else []
        return told if isinstance(told, SoFar) else [*told, *self._matcher.describe(bits)]


class _Occasion(NamedTuple):
    #: Its first and its last known place.
    first: int
    last: int
    is_true: bool
    is_history: bool


class Per(View):
    """A Boolean for each week, true where one of its weekdays holds a value of the group."""

    _key = "per"

    def __init__(self, inner: Rule, group: Group, weekdays: Sequence[str]) -> None:
        super().__init__(inner, group[0])
        self.group, self.weekdays = group, weekdays

    def _period(self) -> int:
        return _WEEK

    def places(self, context: Context) -> list[int]:
        """Those of the first occasion that begins in x, in order."""
        first, *_ = days = [WEEKDAYS.index(day) for day in self.weekdays]
        return [(first - context.weekday) % _WEEK + (day - first) % _WEEK for day in days]

    def occasions(self, x: Sequence[Value], context: Context) -> Iterator[_Occasion]:
        places, group, past, n = self.places(context), set(self.group), context.past, len(x)
        for week in range(0 if context.wraps else -len(past) // _WEEK - 2, -(-n // _WEEK)):
            known = [week * _WEEK + place for place in places]
            if not context.wraps:
                known = [place for place in known if -len(past) <= place < n]
            hits = [p for p in known if (past[p] if p < 0 else x[p % n]) in group]
            if known:
                is_history = known[-1] < 0 or min(hits, default=0) < 0
                yield _Occasion(known[0], known[-1], bool(hits), is_history)

    def _inside(self, context: Context) -> Context:
        # An occasion that is under way and still false will be judged with the cells to come.
        ahead = self.occasions([Seen.NOTHING] * _WEEK, context) if context.past else ()
        past = [self._shown(each.is_true) for each in ahead if each.is_history]
        return context._replace(past=past, length=context.length and context.length // _WEEK)

    def _own_layout(self, context: Context) -> Layout:
        """The 0 is the number of cells that belong to the past, which only the library sets."""
        days = [place + 1 for place in self.places(context)]
        return Layout("per", [self.group], [_WEEK, 0, *days])

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Finding]:
        occasions, inside = list(self.occasions(x, context)), self._inside(context)
        seen = [self._shown(each.is_true) for each in occasions if not each.is_history]

        def in_x(index: int) -> tuple[int, int]:
            turns, index = divmod(index + len(inside.past), len(occasions))
            return occasions[index].first + turns * len(x), occasions[index].last + turns * len(x)

        if not seen:
            # The finding has no occasion to point to, so it covers all of x.
            found_in_none = self.inner._judge_no_cell(inside)
            yield from (replace(each, span=len(x), skipped=len(x)) for each in found_in_none)
            return
        for found in self.inner._judge(seen, inside):
            start, last = in_x(found.start)[0], in_x(found.start + found.span - 1)[1]
            span = last + 1 - start
            yield replace(found, start=start, span=span, skipped=span - found.span)

    def _tracker(self, context: Context) -> _Weekly:
        return _Weekly(self, context)


class _Stage(IntEnum):
    """How far the present occasion is."""

    UNBEGUN = 0
    FALSE_SO_FAR = 1
    TOLD = 2


class _Weekly(_Viewing):
    """Its own state is the place of the next cell in the week, and the stage of the occasion.

    The inner rule hears true at the first day in the group, or else false at the last day.
    """

    def __init__(self, rule: Per, context: Context) -> None:
        super().__init__(rule, context)
        places, self._weekday = rule.places(context), context.weekday
        self._places, self._last = {place % _WEEK for place in places}, places[-1] % _WEEK
        self._group = frozenset(rule.group)
        # The past has settled the occasion that is under way, or a cycle is entered in its middle.
        begun = [place - _WEEK for place in places if -len(context.past) <= place - _WEEK < 0]
        is_settled = context.wraps or any(context.past[place] in self._group for place in begun)
        stage = _Stage.TOLD if places[-1] >= _WEEK and is_settled else _Stage.UNBEGUN
        self.start, self.memory = ((0, stage), self.start[1]), (self._inner.memory + 2) * _WEEK

    @property
    def period(self) -> int:
        return _WEEK * self._inner.period

    def step(self, state: Any, value: Value) -> tuple[Any, Amount] | None:
        (place, stage), inner = state
        is_open, is_last = place in self._places and stage != _Stage.TOLD, place == self._last
        tells = is_open and (is_last or value in self._group)
        if is_last:
            stage = _Stage.UNBEGUN
        elif is_open:
            stage = _Stage.TOLD if tells else _Stage.FALSE_SO_FAR
        own = ((place + 1) % _WEEK, stage)
        return self._tell(own, inner, value in self._group) if tells else ((own, inner), 0)

    def close(self, state: Any) -> Amount | None:
        return self._finish(state, super().close)

    def leave(self, state: Any) -> Amount | None:
        return self._finish(state, super().leave)

    def _finish(self, state: Any, end: Callable[[Any], Amount | None]) -> Amount | None:
        """An occasion that the end cuts short is judged by the days that it has."""
        own, inner = state
        step = self._tell(own, inner, False) if own[1] == _Stage.FALSE_SO_FAR else (state, 0)
        if step is None or (ending := end(step[0])) is None:
            return None
        return step[1] + ending

    def describe(self, state: Any) -> list[str]:
        (place, _), inner = state
        told = self._inner.describe(inner[0]) if inner else []
        if isinstance(told, SoFar):
            note = on_days(self.rule.weekdays)
            told = [told._replace(note=note).in_words()] if told.span else []
        return [f"{WEEKDAYS[(place + self._weekday) % _WEEK]} is next", *told]
