"""Rest that is owed after a long stretch."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Self

from ..context import Context
from ..findings import Charge, Finding, Violation
from ..rule import LARGEST, Layout, Rule, SoFar, Tracker
from ..runs import judged_runs, last_span, plain_runs
from ..values import Group, Value, as_group, label_of, require_count
from ..wording import counted


@dataclass(frozen=True)
class Rest(Rule):
    """The `days` cells after a stretch of `after`, of at least `from_span`, hold `values`."""

    after: Group
    values: Group
    days: int
    from_span: int = 1
    _: KW_ONLY
    skip: Group | None = None
    #: The price of each cell that is owed as rest and is none. It makes the rule soft.
    under: int | None = None
    name: str | None = None

    _table = _kind = "rest"
    _price_keys = ("under",)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set(after=as_group(self.after, "after"), values=as_group(self.values, "values"))
        require_count(self.days, f"days of {self._name()}")
        require_count(self.from_span, f"from_span of {self._name()}")
        if self.under is not None:
            require_count(self.under, f"under of {self._name()}")

    @property
    def _is_soft(self) -> bool:
        return self.under is not None

    def _groups(self) -> list[Group]:
        return [self.after, self.values]

    def _numbers(self) -> list[int]:
        price = [] if self.under is None else [self.under]
        return [*price, min(self.from_span or 1, LARGEST), min(self.days, LARGEST)]

    def _layout(self, context: Context) -> Layout:
        return Layout("soft_rest" if self._is_soft else "rest", self._groups(), self._numbers())

    def _tracker(self, context: Context) -> _Resting:
        return _Resting(self, context.past)

    def _due(self, x: Sequence[Value], context: Context) -> Iterator[tuple[int, int]]:
        """For each stretch that earns rest, the first place of it and the place after the last."""
        n, past = len(x), context.past
        if context.wraps:
            runs = [run for run in judged_runs(x, context, self.after) if run.span < n]
        else:
            runs = plain_runs([*past, *x], self.after, -len(past))
        for run in runs:
            if run.span >= self.from_span:
                end = run.start + run.span
                yield end, min(end + self.days, end + n if context.wraps else n)

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Finding]:
        n, values, resting = len(x), tuple(self.values), set(self.values)
        busy = 0  # the first cell that is no rest, from the end of the stretch on
        missed = set[int]()
        for first, stop in self._due(x, context):
            busy = max(busy, first)
            while busy < stop and (self._is_soft or x[busy % n] in resting):
                if x[busy % n] not in resting:
                    missed.add(busy % n)
                busy += 1
            if busy < stop:
                yield Violation("no_rest", busy % n, 1, values, self.days, rule=self)
        for place in sorted(missed):
            yield Charge("no_rest", place, 1, values, self.under or 0, self.days, rule=self)

    def _at_length(self, length: int, context: Context) -> Rule | None:
        reach = length + len(context.past)
        return replace(self, days=min(self.days, reach)) if self.from_span < reach else None

    @classmethod
    def _merged(cls, rules: Sequence[Self]) -> list[Self]:
        return [rule for rule in rules if rule.days]

    def _sentence(self) -> str:
        work = label_of(self.after)
        if self.from_span > 1:
            work = f"{self.from_span} or more days of {work}"
        rest = f"{counted(self.days, 'day')} of {label_of(self.values)}"
        if self._is_soft:
            return f"{rest} should follow {work}, and each that does not costs {self.under}"
        return f"{rest} must follow {work}"

    def _explain(self, found: Finding) -> str:
        return self._sentence()

    def _title(self) -> str:
        return f"the rest after {label_of(self.after)}"

    def _blame(self) -> str:
        return f"`{'days' if self.days >= self.from_span else 'from_span'}` of {self._name()}"


class _Resting(Tracker[Rest]):
    """A state is the span so far, and the cells of rest that are still owed."""

    def __init__(self, rule: Rest, past: Sequence[Value]) -> None:
        self._top = max(1, rule.from_span)
        self._working, self._resting = frozenset(rule.after), frozenset(rule.values)
        runs = plain_runs(past, rule.after, -len(past))
        ends = [run.start + run.span for run in runs if run.span >= self._top]
        owed = max([0, *(end + rule.days for end in ends if end < 0)])
        span = min(last_span(past, rule.after), self._top)
        super().__init__(rule, (span, owed), self._top + rule.days)

    def step(self, state: tuple[int, int], value: Value) -> tuple[tuple[int, int], int] | None:
        span, owed = state
        if value in self._working:
            span = min(span + 1, self._top)
        else:
            span, owed = 0, self.rule.days if span == self._top else owed
        price = self.rule.under if owed and value not in self._resting else 0
        return None if price is None else ((span, max(0, owed - 1)), price)

    def describe(self, state: tuple[int, int]) -> SoFar | list[str]:
        span, owed = state
        if owed:
            return [f"owes {owed} {label_of(self.rule.values)}"]
        return SoFar(self.rule.after, span, span == self._top)
