"""What windows and totals share: weights, bounds on their sum, and prices for missing those."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from ..._support.errors import require
from ..amounts import Amount, as_amount, common_unit, exact
from ..context import Context
from ..findings import Charge, Finding, Violation
from ..rule import Layout, OnGroup, Rule
from ..values import Group, Value, as_tuple, changed, name_of, require_bounds, require_count
from ..wording import between, counted
from .patterns import Pattern, as_pattern, groups_of, spell
from .views import Seen


class Scaled(NamedTuple):
    """The weights and the bounds, as whole numbers of a unit."""

    unit: Amount
    weights: dict[Value, int]
    least: int
    most: int | None
    #: The price of one unit short, and of one unit past.
    under: Amount
    over: Amount


class Summed(OnGroup):
    """The base of the kinds that bound a sum."""

    min: Any
    max: Any
    weights: Sequence[Any] | None
    under: int | None
    over: int | None
    sequence: Pattern | None

    _bridges_gaps, _curable, _price_keys = True, ("too_few", "under"), ("under", "over")

    def _check_values(self) -> None:
        if self.sequence is not None:
            self._set(sequence=as_pattern(self.sequence, self._table))
            for key in ("values", "weights", "per", "skip"):
                require(
                    not getattr(self, key),
                    f"the {self._table} on {self._owner} counts how often `sequence` occurs, so "
                    f"leave out `{key}`",
                )
            return self._set(values=(), weights=None, per=None)
        is_set = any(isinstance(each, set | frozenset) for each in (self.values, self.weights))
        self._set(values=(listed := as_tuple(self.values, "values")))
        super()._check_values()
        if self.weights is not None:
            name = f"the {self._table} on {self._owner}"
            weights = as_tuple(self.weights, f"weights of {name}")
            require(bool(weights), f"weights of {name} is empty")
            what = f"each entry of weights of {name}"
            self._set(weights=tuple(as_amount(weight, what) for weight in weights))
            require(not is_set, f"{name} needs lists of values and weights; a set has no order")
            require(len(listed) == len(self.values), f"{name} lists a value twice")
            sizes = f"{counted(len(listed), 'value')}, but {counted(len(weights), 'weight')}"
            require(len(listed) == len(weights), f"{name} has {sizes}")
            require(not self.per, f"{name} counts each week once, so leave out `weights`")
        return None

    def _check_bounds(self) -> None:
        name = f"the {self._table} on {self._owner}"
        if self.weights is None:
            require_bounds(self.min, self.max, name)
        else:
            self._set(min=as_amount(self.min, f"min of {name}"))
            if self.max is not None:
                self._set(max=as_amount(self.max, f"max of {name}"))
                require(self.min <= self.max, f"min {self.min} of {name} exceeds max {self.max}")
        for key in self._price_keys:
            if getattr(self, key) is not None:
                require_count(getattr(self, key), f"{key} of {name}")

    @property
    def _is_soft(self) -> bool:
        return self.under is not None or self.over is not None

    @property
    def _has_decimals(self) -> bool:
        amounts = (self.min, self.max or 0, *(self.weights or ()))
        return any(amount.denominator > 1 for amount in amounts)

    def _hard_and_soft(self) -> Sequence[Rule]:
        """A bound with no price stays hard. With decimals, each price gets its own unit."""
        is_mixed = (self.under is None and self.min) or (self.over is None and self.max is not None)
        if not (self._is_soft and (is_mixed or self._has_decimals)):
            return [self]
        lower, upper = changed(self, max=None, over=None), changed(self, min=0, under=None)
        return [part for part in (lower, upper) if part.min or part.max is not None] or [self]

    @cached_property
    def _scaled(self) -> Scaled:
        values = self.values or [Seen.OCCURRENCE]
        weights = self.weights or [1] * len(values)
        unit = common_unit([self.min, self.max or 0, *weights]) if self._has_decimals else 1
        return Scaled(
            unit,
            {value: weight // unit for value, weight in zip(values, weights, strict=True)},
            self.min // unit,
            None if self.max is None else self.max // unit,
            exact((self.under or 0) * unit),
            exact((self.over or 0) * unit),
        )

    def _cost_denominator(self) -> int:
        return common_unit([1, self._scaled.under, self._scaled.over]).denominator

    def _groups(self) -> list[Group]:
        if self.sequence:
            return groups_of(self.sequence)
        return [[value] for value in self.values] if self.weights else [self.values]

    def _bound_numbers(self) -> list[int]:
        return [self._scaled.least, -1 if self._scaled.most is None else self._scaled.most]

    def _weight_numbers(self) -> list[int]:
        return list(self._scaled.weights.values()) if self.weights else [1]

    def _price_numbers(self) -> list[int]:
        return [int(self._scaled.under), int(self._scaled.over)] if self._is_soft else []

    def _layout(self, context: Context) -> Layout:
        kind = f"soft_{self._kind}" if self._is_soft else self._kind
        return Layout(kind, self._groups(), self._numbers())

    @cached_property
    def _named_values(self) -> tuple[Value, ...]:
        return tuple(dict.fromkeys(value for group in self._groups() for value in group))

    def _miss(self, start: int, span: int, total: int, short: int, past: int) -> Finding:
        """The finding for a sum that is some units short of its minimum, or past its maximum."""
        scaled, values, is_short = self._scaled, self._named_values, short > 0
        bound, amount = self.min if is_short else self.max, exact(total * scaled.unit)
        if not self._is_soft:
            kind = "too_few" if is_short else "too_many"
            return Violation(kind, start, span, values, bound, rule=self, total=amount)
        kind, cost = ("under", short * scaled.under) if is_short else ("over", past * scaled.over)
        return Charge(kind, start, span, values, exact(cost), bound, rule=self, total=amount)

    @property
    def _label(self) -> str:
        return f"the sequence {spell(self.sequence)}" if self.sequence else super()._label

    def _amount(self, number: object) -> str:
        if not self.weights:
            return f"{number} {'with' if self.per else 'of'} {self._label}"
        pairs = zip(self.values, self.weights, strict=True)
        return f"a sum of {number} ({', '.join(f'{name_of(v)} = {w}' for v, w in pairs)})"

    def _demand(self) -> str:
        """What the rule asks of a sum, to follow its subject."""
        amount = self._amount(between(self.min, self.max))
        if not self._is_soft:
            return f"has {amount}"
        prices = [f"{self.under} for each unit short"] if self.under else []
        prices += [f"{self.over} for each unit past"] if self.over else []
        return f"should have {amount}, and costs {' and '.join(prices) or 'nothing'}"

    def _outcome(self, found: Finding) -> str:
        """What a sum came to, to follow its subject."""
        if isinstance(found, Charge):
            side = "short of" if found.kind == "under" else "past"
            missed = f"{side} the preferred {found.bound}, and costs {found.cost}"
        else:
            limit = "minimum" if found.kind == "too_few" else "maximum"
            missed = f"but the {limit} is {found.bound}"
        return f"has {self._amount(found.total)}, {missed}"
