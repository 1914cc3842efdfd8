"""Bounds on the sum of every so many consecutive cells."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import accumulate
from typing import NamedTuple

from ..._support.errors import require
from ..context import Context
from ..findings import Violation
from ..rule import OnGroup
from ..values import Group, Value, as_counts, as_tuple, name_of, require_bounds, require_count
from ..wording import between, counted
from .on import Dated, Sliding


class _Owed(NamedTuple):
    """What one window leaves to its cells in x."""

    start: int
    #: The place after its last cell.
    stop: int
    least: int
    most: int | None


@dataclass(frozen=True)
class Window(OnGroup, Dated):
    """In any `days` consecutive cells, the number that hold `values` is from `min` to `max`.

    A window that reaches beyond the sequence and its history keeps only its `max`.
    """

    days: int
    min: int = 0
    #: None is no bound.
    max: int | None = None
    _: KW_ONLY
    #: What a cell of each of `values` adds to the sum, instead of 1.
    weights: Sequence[int] | None = None
    on: Sequence[str | int] | None = None
    period: int | None = None
    skip: Group | None = None

    _table = _kind = "window"
    _bridges_gaps, _curable = True, ("too_few",)

    def __post_init__(self) -> None:
        is_set = any(isinstance(each, set | frozenset) for each in (self.values, self.weights))
        self._set(values=(listed := as_tuple(self.values, "values")))
        super().__post_init__()
        name = f"the window on {self._label}"
        require_count(self.days, f"days of {name}", 1)
        require_bounds(self.min, self.max, name)
        if self.weights is not None:
            self._set(weights=as_counts(self.weights, f"weights of {name}"))
            require(not is_set, f"{name} needs lists of values and weights; a set has no order")
            require(len(listed) == len(self.values), f"{name} lists a value twice")
            sizes = f"{counted(len(listed), 'value')}, but {counted(len(self.weights), 'weight')}"
            require(len(listed) == len(self.weights), f"{name} has {sizes}")
        self._check_days()

    def _weights(self) -> dict[Value, int]:
        return dict(zip(self.values, self.weights or [1] * len(self.values), strict=True))

    def _groups(self) -> list[Group]:
        return [[value] for value in self.values] if self.weights else [self.values]

    def _numbers(self) -> list[int]:
        return [self.days, self.min, -1 if self.max is None else self.max, *(self.weights or [1])]

    def _tracker(self, context: Context) -> "_Summing":
        return _Summing(self, context)

    def _owed(self, context: Context, length: int) -> Iterator[_Owed]:
        """The windows of a sequence of this length, less those at its ends that others imply.

        The past is not judged, so a window asks of x no more than x can give.
        """
        weights, past, calendar = self._weights(), context.recent(self.days - 1), context.calendar
        top, spent = max(weights.values()), [0, *accumulate(weights.get(v, 0) for v in past[::-1])]
        first, last = -len(past), length - (1 if context.wraps else self.days)
        starts = set(filter(calendar.has, range(first, last + 1)))
        if not context.wraps:
            starts |= {calendar.at_or_before(first), calendar.at_or_after(max(first, last))}
        for start in sorted(start for start in starts if -self.days < start < length):
            stop, before = start + self.days, spent[min(max(0, -start), len(past))]
            least = min(self.min - before, stop * top) if start < 0 else self.min
            most = None if self.max is None else max(0, self.max - before)
            yield _Owed(start, stop, least if first <= start <= last else 0, most)

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Violation]:
        weights, past, n = self._weights(), context.recent(self.days - 1), len(x)
        sums = [0, *accumulate(weights.get(value, 0) for value in [*past, *x])]

        def up_to(place: int) -> int:
            turns, place = divmod(place, n) if context.wraps else (0, min(place, n))
            return turns * sums[-1] + sums[place + len(past)]

        for start, stop, least, most in self._owed(context, n):
            own = up_to(stop) - up_to(max(0, start))
            if own < least or (most is not None and own > most):
                kind, bound = ("too_few", self.min) if own < least else ("too_many", self.max)
                start = max(start, -len(past))
                span = min(stop, start + n if context.wraps else n) - start
                total = up_to(stop) - up_to(start)
                yield Violation(kind, start, span, (*self.values,), bound, rule=self, total=total)

    def _amount(self, number: object) -> str:
        if not self.weights:
            return f"{number} of {self._label}"
        weights = ", ".join(f"{name_of(v)} = {w}" for v, w in self._weights().items())
        return f"a sum of {number} ({weights})"

    def _sentence(self) -> str:
        amount = self._amount(between(self.min, self.max))
        return f"Every window of {counted(self.days, 'day')} has {amount}"

    def _explain(self, found: Violation) -> str:
        days, limit = counted(self.days, "day"), "minimum" if found.kind == "too_few" else "maximum"
        earlier = " that begins in the history" * (found.start < 0)
        amount = self._amount(found.total)
        return f"a window of {days}{earlier} has {amount}, but the {limit} is {found.bound}"

    def _name(self) -> str:
        return f"the window of {counted(self.days, 'day')} on {self._label}"


#: For some open windows, oldest first: how many cells each has left, and a bound on their sum.
_Open = tuple[tuple[int, int], ...]
#: A step takes time for each open window, but the limit on states comes before more are open.
_MOST_EFFORT = 1000


class _Summing(Sliding):
    """A state is the lower and the upper bounds of the open windows, less those that others imply.

    So "at most 27 days in 28" takes 28 states, and not millions.
    """

    def __init__(self, rule: Window, context: Context) -> None:
        self._window, self._weights, self._wraps = rule, rule._weights(), context.wraps
        self._top = max(self._weights.values())
        self.effort = min(rule.days, 1 + max(rule.min, rule.max or 0), _MOST_EFFORT)
        begun = [] if context.wraps else [w for w in rule._owed(context, rule.days) if w.start < 0]
        lower = self._lower((each.stop, each.least) for each in begun)
        upper = self._upper((each.stop, each.most) for each in begun if each.most is not None)
        super().__init__(rule, (lower, upper), rule.days)

    def step(
        self, state: tuple[_Open, _Open], value: Value, begins: bool = True
    ) -> tuple[tuple[_Open, _Open], int] | None:
        (lower, upper), weight, rule = state, self._weights.get(value, 0), self._window
        if begins:
            lower += ((rule.days, rule.min),)
            upper += () if rule.max is None else ((rule.days, rule.max),)
        if any(weight > most for _, most in upper):
            return None
        lower = self._lower((left - 1, least - weight) for left, least in lower)
        # A path may end before a window does, which then has no minimum. A cycle may not.
        if any(least > left * self._top and (self._wraps or not left) for left, least in lower):
            return None
        return (lower, self._upper((left - 1, most - weight) for left, most in upper)), 0

    def _lower(self, windows: Iterable[tuple[int, int]]) -> _Open:
        kept, asked = list[tuple[int, int]](), 0
        for left, least in windows:
            if least > left * self._top:  # out of reach, so no later window will be whole
                return (*kept, (left, left * self._top + 1))
            if least > asked:
                kept.append((left, asked := least))
        return tuple(kept)

    def _upper(self, windows: Iterable[tuple[int, int]]) -> _Open:
        kept, withheld = list[tuple[int, int]](), 0
        for left, most in windows:
            if left * self._top - most > withheld:
                withheld = left * self._top - most
                while kept and kept[-1][1] >= most:
                    kept.pop()
                kept.append((left, most))
        return tuple(kept)

    def describe(self, state: tuple[_Open, _Open]) -> list[str]:
        return [
            f"{self._window._label} {sign}{bound} in next {left}"
            for sign, windows in zip("\u2265\u2264", state, strict=True)
            for left, bound in windows
        ]
