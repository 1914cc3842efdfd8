"""A rule that sees the sequence, and its past, without the cells of a group."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ..amounts import Amount
from ..context import Context
from ..findings import Finding
from ..rule import Layout, Rule, SoFar
from ..values import Group, Value, label_of
from ..wrapper import Wrapper, Wrapping


class Skip(Wrapper[Rule]):
    _key = "skip"

    def __init__(self, inner: Rule, group: Group) -> None:
        super().__init__(inner)
        self.group = group

    def _groups(self) -> list[Group]:
        return [*self.inner._groups(), self.group]

    def _inside(self, context: Context) -> Context:
        return context.without(self.group)

    def _own_layout(self, context: Context) -> Layout:
        return Layout("skip", [self.group], [])

    def _tracker(self, context: Context) -> _Skipping:
        return _Skipping(self, context)

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Finding]:
        skipped, seen = set(self.group), self._inside(context)
        cells = enumerate([*context.past, *x], -len(context.past))
        places = [place for place, value in cells if value not in skipped]

        def in_x(place: int) -> int:
            turns, index = divmod(place + len(seen.past), len(places))
            return places[index] + turns * len(x)

        for found in self.inner._judge([v for v in x if v not in skipped], seen) if places else ():
            start = in_x(found.start)
            span = in_x(found.start + found.span - 1) + 1 - start
            yield replace(found, start=start, span=span, skipped=found.skipped + span - found.span)

    def _at_length(self, length: int, context: Context) -> Rule | None:
        return self.inner._at_length(length, self._inside(context))

    def _sentence(self) -> str:
        return f"{self.inner._sentence()}, not counting {label_of(self.group)}"


class _Skipping(Wrapping[Skip]):
    """A state is that of the inner rule in a tuple, or the empty tuple until it sees a cell."""

    def __init__(self, rule: Skip, context: Context) -> None:
        super().__init__(rule, context)
        self.ignored |= frozenset(rule.group)
        self.start = (self.start,) if self._seen.past else ()

    def step(self, state: tuple[Any, ...], value: Value) -> tuple[tuple[Any, ...], Amount] | None:
        if value in self.ignored:
            return state, 0
        step = self._inner.step(state[0] if state else self._inner.start, value)
        return step and ((step[0],), step[1])

    def close(self, state: tuple[Any, ...]) -> Amount | None:
        return self._inner.close(state[0]) if state else 0

    def leave(self, state: tuple[Any, ...]) -> Amount | None:
        return self._inner.leave(state[0]) if state else 0

    def describe(self, state: tuple[Any, ...]) -> SoFar | list[str]:
        told = self._inner.describe(state[0]) if state else []
        note = f" (skips {label_of(self.rule.group)})"
        return told._replace(note=note) if isinstance(told, SoFar) else [t + note for t in told]
