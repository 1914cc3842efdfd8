"""Generated rosters under eight rules, with a history for each row."""

import random
from dataclasses import dataclass, replace
from functools import cached_property

from .. import _oracle as naive
from .jobs import Job
from .planted import Planted, Roster

_DAY, _EVENING, _NIGHT, _OFF = _VALUES = range(1, 5)
_SPANS = (
    ({_DAY, _EVENING, _NIGHT}, 3, 6),
    ({_DAY}, 2, 5),
    ({_EVENING}, 2, 4),
    ({_NIGHT}, 2, 4),
    ({_OFF}, 2, 4),
)
_FORBIDDEN = (({_NIGHT}, {_DAY, _EVENING}), ({_EVENING}, {_DAY}))
_NIGHTS_THAT_EARN_REST, _DAYS_OF_REST = 3, 3
_RULES = (
    *(naive.Span(frozenset(group), naive.Spans(((lo, hi),))) for group, lo, hi in _SPANS),
    *(naive.Forbid(tuple(map(frozenset, groups))) for groups in _FORBIDDEN),
    naive.Rest(frozenset({_NIGHT}), _NIGHTS_THAT_EARN_REST, frozenset({_OFF}), _DAYS_OF_REST),
    naive.OpenEnd(),
)
_PAST = 14


def _random_row(length: int, generator: random.Random) -> list[int]:
    """Cell by cell, with a few steps back from a dead end."""
    row: list[int] = []
    while len(row) < length:
        rules = [*_RULES, naive.History(tuple(row[-_PAST:]))]
        fitting = [value for value in _VALUES if naive.stretch_all([value], rules) is not None]
        row = [*row, generator.choice(fitting)] if fitting else row[: -generator.randint(1, 4)]
    return row


@dataclass(frozen=True)
class Ward(Planted):
    template, values = "rule_sets", _VALUES
    spans, forbidden = _SPANS, _FORBIDDEN
    rest = (_NIGHT, _NIGHTS_THAT_EARN_REST, _OFF, _DAYS_OF_REST)
    #: Plant one row for all, so that the histories are equal.
    alike: bool = False

    @cached_property
    def _whole_rows(self) -> Roster:
        """Each is a history and then the planted row."""
        generator, length = random.Random(self.seed), _PAST + self.length
        if self.alike:
            return [_random_row(length, generator)] * self.rows
        return [_random_row(length, generator) for _ in range(self.rows)]

    @property
    def roster(self) -> Roster:
        return [row[_PAST:] for row in self._whole_rows]

    def history(self, index: int) -> list[int]:
        return self._whole_rows[index][:_PAST]

    def obeys(self, index: int, row: list[int]) -> bool:
        return (
            naive.stretch_all(row, [*_RULES, naive.History(tuple(self.history(index)))]) is not None
        )

    def for_job(self, job: Job) -> Ward:
        return replace(self, seed=job.seed, alike=job.method == "one-history")


JOINT = {"coupled-8": Ward(8, 28, coupled=True), "free-50": Ward(50, 28)}
HISTORIES = {"20x28": Ward(20, 28), "200x28": Ward(200, 28), "20x280": Ward(20, 280)}
