"""Bounds on the sum of every so many consecutive cells."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from itertools import accumulate
from typing import Any, NamedTuple

from ..._support.errors import require
from ..amounts import Amount, exact
from ..context import Context
from ..findings import Finding
from ..values import Group, Value, require_count
from ..wording import counted
from .on import Dated, Sliding
from .patterns import Pattern
from .sums import Summed

#: Each window that reaches past an end is charged by itself. The library has the same limit.
_WIDEST_SOFT = 10_000


class _Owed(NamedTuple):
    """What one window leaves to its cells in x."""

    start: int
    #: The place after its last cell.
    stop: int
    least: int
    most: int | None
    #: How many of its cells lie beyond x and its past.
    unseen: int


@dataclass(frozen=True)
class Window(Summed, Dated):
    """In any `days` consecutive cells, the number that hold `values` is from `min` to `max`.

    A window that reaches past a closed end keeps only its `max`. Each cell that lies past an open
    end counts towards `min` with the greatest weight.
    """

    values: Group = ()
    days: int = 0
    min: Any = 0
    #: None is no bound.
    max: Any = None
    _: KW_ONLY
    #: What a cell of each of `values` adds to the sum, instead of 1. These may be decimals, and so
    #: may the bounds then.
    weights: Sequence[Any] | None = None
    on: Sequence[str | int] | None = None
    period: int | None = None
    at: Sequence[int] | None = None
    skip: Group | None = None
    #: The price of each unit short of `min`, and past `max`. A bound with no price is hard.
    under: int | None = None
    over: int | None = None
    #: It counts the weeks in which one of these weekdays holds one of `values`, in any `weeks`.
    per: Sequence[str] | None = None
    weeks: int | None = None
    #: It counts the cells at which this sequence ends, instead of `values`.
    sequence: Pattern | None = None
    name: str | None = None

    _table = _kind = "window"

    def __post_init__(self) -> None:
        super().__post_init__()
        name = f"the window on {self._owner}"
        if self.per:
            require(not self.days, f"{name} counts weeks: write `weeks = 3` in place of `days`")
        else:
            require(self.weeks is None, f'`weeks` of {name} needs `per`, such as ["Sat", "Sun"]')
        require_count(self.weeks if self.per else self.days, f"{self._unit}s of {name}", 1)
        self._check_bounds()
        self._check_days()
        require(
            not self._is_soft or self._width <= _WIDEST_SOFT,
            f"{self._name()} has a price, so it may be at most {_WIDEST_SOFT:,} wide",
        )

    @property
    def _width(self) -> int:
        return self.weeks or self.days

    def _numbers(self) -> list[int]:
        """The 0 is the number of cells that belong to the past, which only the library sets."""
        prices = [*self._price_numbers(), 0] if self._is_soft else []
        return [*prices, self._width, *self._bound_numbers(), *self._weight_numbers()]

    def _tracker(self, context: Context) -> Sliding:
        return _Pricing(self, context) if self._is_soft else _Summing(self, context)

    def _owed(self, context: Context, length: int) -> Iterator[_Owed]:
        """The windows of a sequence of this length, less hard ones at its ends that others imply.

        The past is not judged, so a window asks of x no more than x can give.
        """
        scaled, width, calendar = self._scaled, self._width, context.calendar
        past, top = context.recent(width - 1), max(scaled.weights.values())
        spent = [0, *accumulate(scaled.weights.get(value, 0) for value in past[::-1])]
        first, last = -len(past), length - (1 if context.wraps else width)
        starts = set(filter(calendar.has, range(first, last + 1)))
        if self._is_soft and not context.wraps:
            starts.update(filter(calendar.has, range(1 - width, length)))
        elif not context.wraps:
            starts |= {calendar.at_or_before(first), calendar.at_or_after(max(first, last))}
            # A window that lies within another may have a minimum where that one has none.
            if scaled.least and context.open_start:
                starts.update(filter(calendar.has, range(1 - width, min(0, last + 1))))
            if scaled.least and context.open_end:
                starts.update(filter(calendar.has, range(first, 0)), [calendar.at_or_after(0)])
        for start in sorted(start for start in starts if -width < start < length):
            stop, before = start + width, spent[min(max(0, -start), len(past))]
            early, late = max(0, first - start), max(0, start - last)
            least = scaled.least - before - (early + late) * top
            if past and start < 0:
                least = min(least, min(stop, length) * top)
            is_excused = (early and not context.open_start) or (late and not context.open_end)
            most = None if scaled.most is None else max(0, scaled.most - before)
            yield _Owed(start, stop, 0 if is_excused or not length else least, most, early + late)

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Finding]:
        weights, past, n = self._scaled.weights, context.recent(self._width - 1), len(x)
        sums = [0, *accumulate(weights.get(value, 0) for value in [*past, *x])]

        def up_to(place: int) -> int:
            turns, place = divmod(place, n) if context.wraps else (0, min(place, n))
            return turns * sums[-1] + sums[place + len(past)]

        for start, stop, least, most, unseen in self._owed(context, n):
            own = up_to(stop) - up_to(max(0, start))
            if own < least or (most is not None and own > most):
                start = max(start, -len(past))
                span = min(stop, start + n if context.wraps else n) - start
                total = up_to(stop) - up_to(start)
                found = self._miss(start, span, total, least - own, own - (most or 0))
                yield replace(found, unseen=unseen) if own < least else found

    def _sentence(self) -> str:
        return f"Every window of {counted(self._width, self._unit)} {self._demand()}"

    def _explain(self, found: Finding) -> str:
        earlier = " that begins in the history" if found.start < 0 else ""
        window = f"a window of {counted(self._width, self._unit)}{earlier}"
        if found.unseen:
            window += f", with {counted(found.unseen, self._unit)} out of sight,"
        return f"{window} {self._outcome(found)}"

    def _title(self) -> str:
        return f"the window of {counted(self._width, self._unit)} on {self._label}"


#: For some open windows, oldest first: how many cells each has left, and a bound on their sum.
_Open = tuple[tuple[int, int], ...]
_Windows = Iterable[tuple[int, int]]
#: A step takes time for each open window, but the limit on states comes before more are open.
_MOST_EFFORT = 1000


class _OpenWindows(Sliding):
    """A state is the lower and the upper bounds of those open windows that it must keep."""

    def __init__(self, rule: Window, context: Context) -> None:
        self._window, self._scaled = rule, rule._scaled
        self._wraps, self._open_end = context.wraps, context.open_end
        self._top, width = max(self._scaled.weights.values()), rule._width
        self.effort = min(width, _MOST_EFFORT)
        require(
            not (context.open_start and self._scaled.least) or width <= _WIDEST_SOFT,
            f"{rule._name()} has a minimum at an open start, so its automaton allows a width of "
            f"at most {_WIDEST_SOFT:,}",
        )
        begun = [] if context.wraps else [w for w in rule._owed(context, width) if w.start < 0]
        lower = [(each.stop, each.least) for each in begun]
        upper = [(each.stop, each.most) for each in begun if each.most is not None]
        super().__init__(rule, (self._lower(lower), self._upper(upper)), width)

    def _lower(self, windows: _Windows) -> _Open:
        """Those that may yet be missed."""
        return tuple((left, least) for left, least in windows if left and least > 0)

    def _upper(self, windows: _Windows) -> _Open:
        return tuple((left, most) for left, most in windows if most < left * self._top)

    def _open(self, state: tuple[_Open, _Open], begins: bool) -> tuple[_Open, _Open]:
        """The windows that hold the next cell."""
        (lower, upper), scaled, width = state, self._scaled, self._window._width
        if begins:
            lower += ((width, scaled.least),)
            upper += () if scaled.most is None else ((width, scaled.most),)
        return lower, upper

    def describe(self, state: tuple[_Open, _Open]) -> list[str]:
        return [
            f"{self._window._label} {sign}{exact(bound * self._scaled.unit)} in next {left}"
            for sign, windows in zip("\u2265\u2264", state, strict=True)
            for left, bound in windows
        ]


class _Summing(_OpenWindows):
    """It keeps no bound that others imply, so "at most 27 days in 28" takes only 28 states."""

    def __init__(self, rule: Window, context: Context) -> None:
        super().__init__(rule, context)
        self.effort = min(self.effort, 1 + max(self._scaled.least, self._scaled.most or 0))

    def step(
        self, state: tuple[_Open, _Open], value: Value, begins: bool = True
    ) -> tuple[tuple[_Open, _Open], int] | None:
        (lower, upper), weight = self._open(state, begins), self._scaled.weights.get(value, 0)
        if any(weight > most for _, most in upper):
            return None
        lower = self._lower((left - 1, least - weight) for left, least in lower)
        # A closed end may come before a window is whole, which then has no minimum.
        goes_on = self._wraps or self._open_end
        if any(least > left * self._top and (goes_on or not left) for left, least in lower):
            return None
        return (lower, self._upper((left - 1, most - weight) for left, most in upper)), 0

    def _lower(self, windows: _Windows) -> _Open:
        kept, asked = list[tuple[int, int]](), 0
        for left, least in windows:
            if least > left * self._top:  # out of reach, so no later window will be whole
                return (*kept, (left, left * self._top + 1))
            if least > asked:
                kept.append((left, asked := least))
        return tuple(kept)

    def _upper(self, windows: _Windows) -> _Open:
        kept, withheld = list[tuple[int, int]](), 0
        for left, most in windows:
            if left * self._top - most > withheld:
                withheld = left * self._top - most
                while kept and kept[-1][1] >= most:
                    kept.pop()
                kept.append((left, most))
        return tuple(kept)


class _Pricing(_OpenWindows):
    def step(
        self, state: tuple[_Open, _Open], value: Value, begins: bool = True
    ) -> tuple[tuple[_Open, _Open], Amount]:
        (lower, upper), weight = self._open(state, begins), self._scaled.weights.get(value, 0)
        past = sum(max(0, weight - most) for _, most in upper)
        owed = [(left - 1, least - weight) for left, least in lower]
        # An excess is charged at once, and so is what is out of reach if the end is open. Otherwise
        # a shortfall waits until its window is whole.
        lost = [
            max(0, least - left * self._top) if self._open_end or not left else 0
            for left, least in owed
        ]
        after = (
            self._lower((left, least - k) for (left, least), k in zip(owed, lost, strict=True)),
            self._upper((left - 1, max(0, most - weight)) for left, most in upper),
        )
        return after, sum(lost) * self._scaled.under + past * self._scaled.over
