"""Bans and cover round a planted roster, which keeps them satisfiable."""

import random
from dataclasses import dataclass
from functools import cached_property

Roster = list[list[int]]

_BANNED_SHARE = 0.02


@dataclass(frozen=True)
class Planted:
    roster: Roster
    values: range
    seed: int
    #: Fix how often each value stands in each column, so that the solver has to search.
    coupled: bool

    @cached_property
    def bans(self) -> list[tuple[int, int, int]]:
        """Row and column, from 1, and a value that may not stand there."""
        generator = random.Random(-self.seed - 1)
        return [
            (r, c, generator.choice([value for value in self.values if value != cell]))
            for r, row in enumerate(self.roster, 1)
            for c, cell in enumerate(row, 1)
            if generator.random() < _BANNED_SHARE
        ]

    @property
    def cover(self) -> list[int]:
        return self._cover_of(self.roster)

    def _cover_of(self, roster: Roster) -> list[int]:
        columns = zip(*roster, strict=True) if self.coupled else ()
        return [column.count(value) for column in columns for value in self.values]

    def is_met_by(self, roster: Roster) -> bool:
        return (
            list(map(len, roster)) == list(map(len, self.roster))
            and all(roster[r - 1][c - 1] != value for r, c, value in self.bans)
            and self._cover_of(roster) == self.cover
        )
