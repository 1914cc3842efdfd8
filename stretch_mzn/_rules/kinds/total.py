"""Bounds on the sum of all the cells."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from ..._support.errors import require
from ..amounts import Amount, exact
from ..context import Context
from ..findings import Finding
from ..rule import Tracker
from ..values import Group, Value
from ..wording import as_occasion, on_days
from .patterns import Pattern
from .sums import Summed


@dataclass(frozen=True)
class Total(Summed):
    """In the whole sequence, the number of cells that hold `values` is from `min` to `max`.

    The history does not count, and a cycle counts one turn. The keywords are as in `Window`.
    """

    values: Group = ()
    min: Any = 0
    #: None is no bound.
    max: Any = None
    _: KW_ONLY
    weights: Sequence[Any] | None = None
    under: int | None = None
    over: int | None = None
    per: Sequence[str] | None = None
    sequence: Pattern | None = None
    #: It counts the weeks in which `sequence` ends on one of these weekdays.
    on: Sequence[str] | None = None
    name: str | None = None

    _table = _kind = "total"
    _forgets = False

    def __post_init__(self) -> None:
        super().__post_init__()
        self._check_bounds()
        if self.on is not None:
            require(
                bool(self.sequence),
                f"`on` of {self._name()} needs a `sequence`; for values, write `per`",
            )
            self._set(on=as_occasion(self.on, f"`on` of {self._name()}"))

    @property
    def _label(self) -> str:
        return super()._label + (f" that ends{on_days(self.on)}" if self.on else "")

    def _numbers(self) -> list[int]:
        """The 0 is the number of cells that belong to the past, which only the library sets."""
        return [*self._price_numbers(), *self._bound_numbers(), 0, *self._weight_numbers()]

    def _tracker(self, context: Context) -> _Adding:
        return _Adding(self, start=0)

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Finding]:
        scaled = self._scaled
        total = sum(scaled.weights.get(value, 0) for value in x)
        short, past = scaled.least - total, 0 if scaled.most is None else total - scaled.most
        if short > 0 or past > 0:
            yield self._miss(0, len(x), total, short, past)

    def _judge_no_cell(self, context: Context) -> Iterator[Finding]:
        return self._judge((), context)

    def _could_be_cured(self, found: Finding, unseen: int) -> bool:
        at_best = (found.total or 0) + unseen * max(self.weights or [1])
        return super()._could_be_cured(found, unseen) and at_best >= self.min

    def _sentence(self) -> str:
        return f"The whole sequence {self._demand()}"

    def _explain(self, found: Finding) -> str:
        return f"the total {self._outcome(found)}"


class _Adding(Tracker[Total]):
    """A state is the sum so far, up to the larger bound."""

    def step(self, state: int, value: Value) -> tuple[int, Amount] | None:
        scaled = self.rule._scaled
        total = state + scaled.weights.get(value, 0)
        if scaled.most is None:
            return min(total, scaled.least), 0
        if total <= scaled.most:
            return total, 0
        return (scaled.most, (total - scaled.most) * scaled.over) if self.rule._is_soft else None

    def close(self, state: int) -> Amount | None:
        short = self.rule._scaled.least - state
        if short <= 0:
            return 0
        return short * self.rule._scaled.under if self.rule._is_soft else None

    leave = close

    def describe(self, state: int) -> list[str]:
        so_far = exact(state * self.rule._scaled.unit)
        return [f"{self.rule._label}: {so_far} in all"] if state else []
