"""Hard bounds on the span of each stretch."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property, partial

from ..._support.errors import require
from ..context import Context
from ..findings import Violation
from ..rule import LARGEST, Bounds, Filling, OnGroup, Rule, SoFar, Tracker
from ..runs import as_ranges, describe_run, judged_runs, last_span
from ..values import Group, Value, as_counts, require_bounds
from ..wording import between, either, named


@dataclass(frozen=True)
class Stretch(OnGroup):
    """Every maximal run of cells from `values` has a span from `min` to `max`, or in `one_of`."""

    #: 0 means the same as 1.
    min: int = 0
    #: None is no bound, and 0 bans the values.
    max: int | None = None
    _: KW_ONLY
    #: The spans that are allowed, instead of `min` and `max`.
    one_of: Sequence[int] | None = None
    skip: Group | None = None
    per: Sequence[str] | None = None
    name: str | None = None

    _table, _kind = "stretch", "span"
    _curable = ("too_short", "wrong_span")

    def __post_init__(self) -> None:
        super().__post_init__()
        require_bounds(self.min, self.max, self._owner)
        if self.one_of is not None:
            is_alone = (self.min, self.max) == (0, None)
            require(is_alone, f"give {self._owner} either one_of, or min and max")
            self._set(one_of=tuple(sorted(set(as_counts(self.one_of, f"one_of of {self._owner}")))))

    @property
    def _least(self) -> int:
        return max(1, self.min) if self.one_of is None else next(filter(None, self.one_of), 1)

    @property
    def _most(self) -> int | None:
        return self.max if self.one_of is None else self.one_of[-1]

    @cached_property
    def _listed(self) -> frozenset[int]:
        return frozenset(self.one_of or ())

    def _allows(self, span: int) -> bool:
        if self._most is not None and span > self._most:
            return False
        if self.one_of is None:
            return span >= self.min
        return span in self._listed or span > self.one_of[-1]

    def _numbers(self) -> list[int]:
        """Whether there is a maximum, and the ranges. Without one, the last is only its start."""
        if self.one_of:
            ends = [end for pair in as_ranges(filter(None, self.one_of)) for end in pair]
        else:
            ends = [] if self.max == 0 else [self._least, self.max or 0]
        ends = [min(end, LARGEST) for end in ends]
        return [1, *ends] if self._most is not None else [0, *ends[:-1], ends[-2]]

    def _tracker(self, context: Context) -> _Spans:
        return _Spans(self, context)

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Violation]:
        values, least, most = tuple(self.values), self._least, self._most
        for start, span, is_open, endless in judged_runs(x, context, values):
            if most is not None and (endless or span > most):
                if start + span > 0:  # the past is not judged, as long as x does not carry it on
                    yield Violation(
                        "too_long", start, span, values, most, endless=endless, rule=self
                    )
            elif is_open or endless:
                continue
            elif span < least:
                yield Violation("too_short", start, span, values, least, rule=self)
            elif self.one_of and not self._allows(span):
                yield Violation("wrong_span", start, span, values, rule=self)

    def _bounds(self) -> Bounds:
        return Bounds(self.values, self._least, self._most, not self.one_of, self.name)

    def _filling(self, length: int) -> Filling:
        return Filling(self.values, 0 if self._allows(length) else None)

    def _at_length(self, length: int, context: Context) -> Rule:
        if context.wraps:
            return self._on_cycle(max(1, length), context.repeating)
        longest = length + last_span(context.past, self.values)
        stretch = partial(Stretch, self.values, skip=self.skip, name=self.name)
        if self._least > longest and self._most != 0:
            # A ban would refuse a stretch at an open end, and let a short one of the past end.
            is_closed = not (context.open_start or context.open_end or context.past)
            return stretch(max=0) if is_closed else stretch(longest + 1)
        if self.one_of:
            return stretch(one_of=[min(span, longest + 1) for span in self.one_of])
        return replace(self, max=None) if (self.max or 0) >= longest > 0 else self

    def _on_cycle(self, length: int, repeating: bool) -> Rule:
        """A stretch that ends is shorter than the cycle. One that does not is endless."""
        may_fill = self._most is None if repeating else self._allows(length)
        if self.one_of:
            spans = [span for span in self.one_of if span < length]
            if may_fill:
                return _StretchOrLonger(self.values, one_of=[*spans, length], name=self.name)
            return replace(self, one_of=spans or [0])
        if may_fill:
            return replace(self, min=min(self.min, length), max=None)
        if self.min >= length:
            return replace(self, min=0, max=0)
        return replace(self, max=min(self.max or 0, length))

    def _spans(self) -> str:
        return either(filter(None, self.one_of)) if self.one_of else between(self._least, self.max)

    def _sentence(self) -> str:
        if self._most == 0:
            return f"{self._label} may not appear"
        return f"Every stretch of {self._label} has a span of {self._spans()}"

    def _explain(self, found: Violation) -> str:
        if self.one_of and self._most:
            return f"{describe_run(found)}, but the span must be {self._spans()}"
        limit = "minimum" if found.kind == "too_short" else "maximum"
        return f"{describe_run(found)}, but the {limit} is {found.bound}"

    def _blame(self) -> str:
        key = "one_of" if self.one_of else "min" if self._most is None else "max"
        advice = "; leave it out if it is no real bound" if key == "max" else ""
        return named(f"`{key}` of the stretch of {self._label}", self.name) + advice


class _StretchOrLonger(Stretch):
    """Allows every span past the last of `one_of` as well."""

    @property
    def _most(self) -> None:
        return None


class _Spans(Tracker[Stretch]):
    """A state is the span so far, and whether the stretch touches an open start."""

    def __init__(self, rule: Stretch, context: Context) -> None:
        self._group, self._most = frozenset(rule.values), rule._most
        #: From this span on, every span up to the largest is allowed.
        self._settled = max(1, rule.one_of[-1] if rule.one_of else rule.min)
        self._top = self._settled if self._most is None else max(1, self._most)
        span = min(last_span(context.past, rule.values), self._top)
        super().__init__(rule, (span, context.open_start or context.wraps), self._top + 1)

    def step(self, state: tuple[int, bool], value: Value) -> tuple[tuple[int, bool], int] | None:
        span, is_first = state
        if value not in self._group:
            return None if self.close(state) is None else ((0, False), 0)
        if self._most is None:
            return (self._top if is_first else min(span + 1, self._top), False), 0
        if span >= self._most:
            return None
        return (span + 1, is_first and span + 1 < self._settled), 0

    def close(self, state: tuple[int, bool]) -> int | None:
        span, is_first = state
        return 0 if is_first or not 0 < span < self._settled or self.rule._allows(span) else None

    def describe(self, state: tuple[int, bool]) -> SoFar:
        span, is_first = state
        return SoFar(self.rule.values, span, self._most is None and span == self._top, is_first)
