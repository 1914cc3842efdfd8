"""Sequences that may not stand in consecutive cells."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from ..context import Context
from ..findings import Violation
from ..rule import Rule
from ..values import Group, Value
from ..wording import either
from .patterns import Matcher, Matching, OnSequence, Pattern, groups_of, spell


@dataclass(frozen=True)
class Forbid(OnSequence):
    """An entry of `forbid` with `on`, `at`, `skip` or `name`. Otherwise the sequence will do."""

    _table = _kind = "forbid"

    @classmethod
    def _merged(cls, rules: Sequence[Self]) -> Sequence[Rule]:
        sequences = [rule.sequence for rule in rules if rule._is_plain]
        if len(sequences) < 2:
            return rules
        return [_Several(max(sequences, key=len), sequences), *(r for r in rules if r.name)]

    @property
    def _is_plain(self) -> bool:
        return not (self.on or self.at or self.skip or self.name)

    def _tracker(self, context: Context) -> Matching:
        return Matching(self, context, price=None)

    def _judge(self, x: Sequence[Value], context: Context) -> Iterator[Violation]:
        rule = None if self._is_plain else self
        for start, cells in self._matcher.find(x, context):
            yield Violation("forbidden", start, len(cells), cells, rule=rule)

    def _sentence(self) -> str:
        return f"The sequence {spell(self.sequence)} is forbidden"

    def _explain(self, found: Violation) -> str:
        days = f" if it begins on {either(self.on)}" if self.on else " there" * bool(self.at)
        return f"the sequence {spell(found.values)} is forbidden{days}"


@dataclass(frozen=True)
class _Several(Forbid):
    """Plain sequences, which one search finds together. `sequence` is the longest."""

    sequences: Sequence[Pattern]

    @cached_property
    def _matcher(self) -> Matcher:
        return Matcher(self.sequences)

    def _groups(self) -> list[Group]:
        return [group for sequence in self.sequences for group in groups_of(sequence)]

    def _blame(self) -> str:
        number = len(self.sequences)
        return f"`forbid`, with {number:,} sequences, of which the longest is {self._label}"
