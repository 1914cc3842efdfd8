"""A rule that never forgets reads one turn of a cycle, as if that stood alone."""

from typing import Any

from .._support.errors import InputError
from .amounts import Amount
from .context import Context
from .rule import Rule, Tracker
from .values import Value


def tracker_of(rule: Rule, context: Context) -> Tracker[Any]:
    if rule._forgets or not context.wraps:
        return rule._tracker(context)
    if context.length is None:
        raise InputError(
            f"{rule._name()} counts a whole turn of the cycle, and this command works with one "
            "automaton for cycles of every length; state the rule as a window instead"
        )
    return _EachTurn(rule._tracker(context.one_turn()), max(1, context.length))


class _EachTurn(Tracker[Rule]):
    """Starts another tracker afresh at each seam. A state is the place in the turn, and its own."""

    def __init__(self, inner: Tracker[Any], length: int) -> None:
        self._inner, self.effort = inner, inner.effort
        super().__init__(inner.rule, (0, inner.start), length)

    @property
    def period(self) -> int:
        return self.memory

    def step(self, state: tuple[int, Any], value: Value) -> tuple[tuple[int, Any], Amount] | None:
        place, own = state
        if (step := self._inner.step(own, value)) is None:
            return None
        if place + 1 < self.period:
            return (place + 1, step[0]), step[1]
        closing = self._inner.close(step[0])
        return None if closing is None else (self.start, step[1] + closing)
