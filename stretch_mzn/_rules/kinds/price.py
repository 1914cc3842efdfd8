"""A price for each stretch, by its span."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from ..context import Context
from ..findings import Charge
from ..rule import Filling, OnGroup, SoFar, Tracker
from ..runs import describe_run, judged_runs, last_span
from ..values import Group, Value, as_counts
from ..wording import either


@dataclass(frozen=True)
class Price(OnGroup):
    """A stretch with a span of k costs the kth of `prices`, or the last if there are fewer."""

    prices: Sequence[int]
    _: KW_ONLY
    skip: Group | None = None
    per: Sequence[str] | None = None
    name: str | None = None

    _table = _kind = "price"
    _is_soft, _curable, _price_keys = True, ("price",), ("prices",)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set(prices=as_counts(self.prices, f"prices of {self._owner}"))

    def _price(self, span: int) -> int:
        return self.prices[min(span, len(self.prices)) - 1]

    def _numbers(self) -> Sequence[int]:
        return self.prices

    def _tracker(self, context: Context) -> Charging:
        return Charging(self, context, len(self.prices), self._price)

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Charge]:
        for start, span, is_open, endless in judged_runs(x, context, self.values):
            if not (is_open or endless):
                yield Charge("price", start, span, tuple(self.values), self._price(span), rule=self)

    def _filling(self, length: int) -> Filling:
        return Filling(self.values, self._price(length))

    def _sentence(self) -> str:
        longest = len(self.prices)
        by_span = f", by its span from 1 to {longest} or more" if longest > 1 else ""
        return f"A stretch of {self._label} costs {either(self.prices)}{by_span}"

    def _explain(self, found: Charge) -> str:
        return f"{describe_run(found)} costs {found.cost}"

    def _blame(self) -> str:
        return f"`prices` of {self._name()}"


class Charging(Tracker[OnGroup]):
    """Charges for the stretches of a rule's group, whose spans it counts up to `top`.

    A state is the span so far, and whether the stretch touches an open start.
    """

    def __init__(
        self,
        rule: OnGroup,
        context: Context,
        top: int,
        on_ending: Callable[[int], int],
        on_growing: Callable[[int], int] = lambda span: 0,
    ) -> None:
        self._group, self._top = frozenset(rule.values), top
        self._on_ending, self._on_growing = on_ending, on_growing
        span = min(last_span(context.past, rule.values), top)
        super().__init__(rule, (span, context.open_start), top + 1)

    def step(self, state: tuple[int, bool], value: Value) -> tuple[tuple[int, bool], int]:
        span, is_first = state
        if value not in self._group:
            return (0, False), self.close(state)
        return (min(span + 1, self._top), is_first), self._on_growing(span)

    def close(self, state: tuple[int, bool]) -> int:
        span, is_first = state
        return self._on_ending(span) if span and not is_first else 0

    def describe(self, state: tuple[int, bool]) -> SoFar:
        span, is_first = state
        return SoFar(self.rule.values, span, span == self._top, is_first)
