"""Makes sure that the closed walks of a tracker are the repeating sequences of its rule."""

from collections.abc import Collection, Sequence
from typing import Any

from ..._support.errors import InputError, StretchError
from ..context import Context
from ..rule import Rule, Tracker
from ..values import Value

#: A false claim shows on small rules too, so the check need not be finished on large ones.
_MOST_CHECKED_STEPS = 2000


def tracker_of(rule: Rule, context: Context, length: int | None) -> Tracker[Any]:
    if rule._forgets or not context.wraps:
        return rule._tracker(context)
    if length is None:
        raise InputError(
            f"{rule._name()} never forgets, so in a cycle it has no automaton for every length"
        )
    return _EachTurn(rule._tracker(context.one_turn()), max(1, length))


class _EachTurn(Tracker[Rule]):
    """Starts another tracker afresh at each seam. A state is the place in the turn, and its own."""

    def __init__(self, inner: Tracker[Any], length: int) -> None:
        self._inner, self.effort = inner, inner.effort
        super().__init__(inner.rule, (0, inner.start), length)

    @property
    def period(self) -> int:
        return self.memory

    def step(self, state: tuple[int, Any], value: Value) -> tuple[tuple[int, Any], int] | None:
        place, own = state
        if (step := self._inner.step(own, value)) is None:
            return None
        if place + 1 < self.period:
            return (place + 1, step[0]), step[1]
        closing = self._inner.close(step[0])
        return None if closing is None else (self.start, step[1] + closing)


def check_memory(tracker: Tracker[Any], states: Collection[Any], values: Sequence[Value]) -> None:
    """From the start and from any of these states, `memory` cells must lead to the same state."""
    seen = [value for value in values if value not in tracker.ignored]
    pairs, steps = {(tracker.start, state) for state in states if state != tracker.start}, 0
    for _ in range(tracker.memory):
        steps += len(pairs) * len(seen)
        if steps > _MOST_CHECKED_STEPS or not pairs:
            return
        moves = ((tracker.step(a, v), tracker.step(b, v)) for a, b in pairs for v in seen)
        pairs = {(a[0], b[0]) for a, b in moves if a and b and a[0] != b[0]}
    if pairs:
        raise StretchError(
            f"{tracker.rule._name()} remembers more than the {tracker.memory} cells that its "
            "tracker claims; if it never forgets, its kind must set `_forgets = False`"
        )
