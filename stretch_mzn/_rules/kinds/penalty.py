"""Soft bounds on the span of each stretch."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace

from ..context import Context
from ..findings import Charge
from ..rule import LARGEST, Filling, OnGroup, Rule
from ..runs import describe_run, judged_runs
from ..values import Group, Value, require_bounds, require_count
from .price import Charging


@dataclass(frozen=True)
class Penalty(OnGroup):
    """A stretch costs `under` for each cell short of `min`, and `over` for each past `max`."""

    min: int = 0
    #: None is no bound.
    max: int | None = None
    under: int = 0
    over: int = 0
    _: KW_ONLY
    skip: Group | None = None
    per: Sequence[str] | None = None
    name: str | None = None

    _table = _kind = "penalty"
    _is_soft, _curable, _price_keys = True, ("under",), ("under", "over")

    def __post_init__(self) -> None:
        super().__post_init__()
        require_bounds(self.min, self.max, self._owner)
        require_count(self.under, f"under of {self._owner}")
        require_count(self.over, f"over of {self._owner}")

    def _shortfall(self, span: int) -> int:
        return self.under * max(0, self.min - span)

    def _numbers(self) -> list[int]:
        return [self.min, -1 if self.max is None else min(self.max, LARGEST), self.under, self.over]

    def _tracker(self, context: Context) -> Charging:
        if not self.over or (most := self.max) is None:
            return Charging(
                self, context, max(1, self.min) if self.under > 0 else 1, self._shortfall
            )
        return Charging(
            self,
            context,
            max(1, most),
            self._shortfall,
            lambda span: self.over if span >= most else 0,
        )

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Charge]:
        values = tuple(self.values)
        for start, span, is_open, endless in judged_runs(x, context, values):
            if self.max is not None and (endless or span > self.max):
                cost = self.over * (span if endless else span - max(self.max, -start))
                yield Charge(
                    "over", start, span, values, cost, self.max, endless=endless, rule=self
                )
            elif span < self.min and not (is_open or endless):
                cost = self._shortfall(span)
                yield Charge("under", start, span, values, cost, self.min, rule=self)

    def _filling(self, length: int) -> Filling:
        if self.max is None:
            return Filling(self.values, self._shortfall(length))
        cost = self._shortfall(length) + self.over * max(0, length - self.max)
        return Filling(self.values, cost, charged=self.over * length)

    def _at_length(self, length: int, context: Context) -> Rule:
        longest = length + len(context.past)
        if self.max is None or self.max < longest:
            return self
        return replace(self, max=max(self.min, longest) if context.repeating else None)

    def _sentence(self) -> str:
        step = "week" if self.per else "cell"
        costs = (
            [f"{self.under} for each {step} short of {self.min}"] if self.under and self.min else []
        )
        costs += [] if self.max is None else [f"{self.over} for each {step} past {self.max}"]
        return f"A stretch of {self._label} costs {' and '.join(costs) or 'nothing'}"

    def _explain(self, found: Charge) -> str:
        side = "short of" if found.kind == "under" else "past"
        return f"{describe_run(found)}, {side} the preferred {found.bound}, costs {found.cost}"

    def _blame(self) -> str:
        return f"`{'max' if self.over and self.max is not None else 'min'}` of {self._name()}"
