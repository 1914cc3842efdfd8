"""A small automaton for each kind of rule. `product` runs them side by side.

In a cycle, a tracker's state depends only on the last `memory` cells, so the closed walks of
n steps match the repeating sequences of n cells one to one.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

from .._errors import require
from .._rules.kinds import Pattern, Penalty, Price, Rest, Stretch, groups_of
from .._rules.runs import last_span, plain_runs
from .._rules.spec import Spec, wraps
from .._rules.values import Value, label_of
from .._rules.wording import spell_pattern

_LONGEST_PATTERN = 1000
#: A span so far, and whether the stretch touches an open start.
_Count = tuple[int, bool]


class SoFar(NamedTuple):
    """How far a tracker has counted a stretch."""

    group: Sequence[Value]
    span: int
    #: The span may be larger.
    or_more: bool
    #: The stretch touches an open start, and that still matters.
    is_first: bool = False


class Tracker(Protocol):
    @property
    def start(self) -> Any: ...

    #: The sets of values that it tells apart.
    groups: list[frozenset[Value]]
    memory: int

    def step(self, state: Any, value: Value) -> tuple[Any, int] | None:
        """The next state and the cost, or None if the value breaks the rule."""

    def close(self, state: Any) -> int | None:
        """The cost of a closed end, or None if the sequence may not end here."""

    def describe(self, state: Any) -> SoFar | str:
        """What the state remembers, if anything."""

    def blame(self) -> str:
        """The part of the rule that takes the states."""


def trackers_of(rules: Spec) -> list[Tracker]:
    past = rules.history or ()
    return [
        *(_Spans(rule, past, rules.open_start or wraps(rules)) for rule in rules.stretches),
        *([_Forbidden(rules.forbid, past)] if rules.forbid else []),
        *(_Resting(rule, past) for rule in rules.rests if rule.days),
        *(_Charging(rule, past, rules.open_start) for rule in rules.penalties),
        *(_Charging(rule, past, rules.open_start) for rule in rules.prices),
    ]


class _Spans:
    def __init__(self, rule: Stretch, past: Sequence[Value], open_start: bool) -> None:
        self._rule, self._most = rule, rule._most
        self.groups = [frozenset(rule.values)]
        #: From this span on, every span up to the largest is allowed.
        self._settled = max(1, rule.one_of[-1] if rule.one_of else rule.min)
        self._top = self._settled if self._most is None else max(1, self._most)
        self.memory = self._top + 1
        self.start = (min(last_span(past, rule.values), self._top), open_start)

    def step(self, state: _Count, value: Value) -> tuple[_Count, int] | None:
        span, is_first = state
        if value not in self.groups[0]:
            return None if self.close(state) is None else ((0, False), 0)
        if self._most is None:
            return (self._top if is_first else min(span + 1, self._top), False), 0
        if span >= self._most:
            return None
        return (span + 1, is_first and span + 1 < self._settled), 0

    def close(self, state: _Count) -> int | None:
        span, is_first = state
        return 0 if is_first or not 0 < span < self._settled or self._rule._allows(span) else None

    def describe(self, state: _Count) -> SoFar:
        span, is_first = state
        return SoFar(self._rule.values, span, self._most is None and span == self._top, is_first)

    def blame(self) -> str:
        key = "one_of" if self._rule.one_of else "min" if self._most is None else "max"
        advice = "; leave it out if it is no real bound" * (key == "max")
        return f"`{key}` of the stretch of {self._rule._label}{advice}"


class _Forbidden:
    """A state is the set of nodes, in a trie of the sequences, that the last cells match."""

    def __init__(self, patterns: Sequence[Pattern], past: Sequence[Value]) -> None:
        self._patterns = patterns
        self.memory = max(map(len, patterns))
        require(
            self.memory <= _LONGEST_PATTERN,
            f"a sequence in `forbid` is limited to {_LONGEST_PATTERN:,} cells",
        )
        nodes: dict[tuple[int, frozenset[Value]], int] = {}
        self._children: list[dict[Value, list[int]]] = [{}]
        #: For each node, a sequence that passes it and how far along it is.
        self._places: list[tuple[int, Pattern]] = [(0, ())]
        self._complete = set()
        for pattern in patterns:
            node = 0
            for depth, group in enumerate(map(frozenset, groups_of(pattern)), 1):
                if (node, group) not in nodes:
                    nodes[node, group] = len(self._children)
                    for value in group:
                        self._children[node].setdefault(value, []).append(nodes[node, group])
                    self._children.append({})
                    self._places.append((depth, pattern))
                node = nodes[node, group]
            self._complete.add(node)
        self.groups = list(dict.fromkeys(group for _, group in nodes))
        self.start = frozenset[int]()
        for value in past[-self.memory :]:
            self.start = self._matched(self.start, value)

    def _matched(self, state: frozenset[int], value: Value) -> frozenset[int]:
        return frozenset(to for node in (0, *state) for to in self._children[node].get(value, ()))

    def step(self, state: frozenset[int], value: Value) -> tuple[frozenset[int], int] | None:
        after = self._matched(state, value)
        return (after, 0) if self._complete.isdisjoint(after) else None

    def close(self, state: frozenset[int]) -> int:
        return 0

    def describe(self, state: frozenset[int]) -> str:
        depth, pattern = self._places[max(state, key=lambda n: (self._places[n][0], -n), default=0)]
        return f"after {spell_pattern(pattern[:depth])}" if depth else ""

    def blame(self) -> str:
        longest = max(self._patterns, key=len)
        cells = spell_pattern(longest[:20]) + ", \u2026" * (len(longest) > 20)
        if len(self._patterns) == 1:
            return f"the sequence {cells} in `forbid`"
        return f"`forbid`, with {len(self._patterns):,} sequences, of which the longest is {cells}"


class _Resting:
    """A state is the span so far, and the cells of rest that are still owed."""

    def __init__(self, rule: Rest, past: Sequence[Value]) -> None:
        self._rule, self._top = rule, max(1, rule.from_span)
        self.groups = [frozenset(rule.after), frozenset(rule.values)]
        self.memory = self._top + rule.days
        ends = [
            run.start + run.span
            for run in plain_runs(past, rule.after, -len(past))
            if run.span >= self._top
        ]
        owed = max([0, *(end + rule.days for end in ends if end < 0)])
        self.start = (min(last_span(past, rule.after), self._top), owed)

    def step(self, state: tuple[int, int], value: Value) -> tuple[tuple[int, int], int] | None:
        span, owed = state
        if value in self.groups[0]:
            span = min(span + 1, self._top)
        else:
            span, owed = 0, self._rule.days if span == self._top else owed
        return None if owed and value not in self.groups[1] else ((span, max(0, owed - 1)), 0)

    def close(self, state: tuple[int, int]) -> int:
        return 0

    def describe(self, state: tuple[int, int]) -> SoFar | str:
        span, owed = state
        if owed:
            return f"owes {owed} {label_of(self._rule.values)}"
        return SoFar(self._rule.after, span, span == self._top)

    def blame(self) -> str:
        key = "days" if self._rule.days >= self._top else "from_span"
        return f"`{key}` of the rest after {label_of(self._rule.after)}"


class _Charging:
    """A penalty or a price. `over` is paid cell by cell, and the rest when the stretch ends."""

    def __init__(self, rule: Penalty | Price, past: Sequence[Value], open_start: bool) -> None:
        self._rule, self._over, self._most = rule, 0, 0
        self.groups = [frozenset(rule.values)]
        if isinstance(rule, Price):
            self._top, self._blame = len(rule.prices), "`prices` of the price"
        elif rule.over and rule.max is not None:
            self._over, self._most = rule.over, rule.max
            self._top, self._blame = max(1, rule.max), "`max` of the penalty"
        else:
            self._top, self._blame = max(1, rule.min * (rule.under > 0)), "`min` of the penalty"
        self.memory = self._top + 1
        self.start = (min(last_span(past, rule.values), self._top), open_start)

    def step(self, state: _Count, value: Value) -> tuple[_Count, int]:
        span, is_first = state
        if value not in self.groups[0]:
            return (0, False), self.close(state)
        return (min(span + 1, self._top), is_first), self._over * (span >= self._most)

    def close(self, state: _Count) -> int:
        span, is_first = state
        return self._rule._on_ending(span) if span and not is_first else 0

    def describe(self, state: _Count) -> SoFar:
        span, is_first = state
        return SoFar(self._rule.values, span, span == self._top, is_first)

    def blame(self) -> str:
        return f"{self._blame} on {self._rule._label}"
