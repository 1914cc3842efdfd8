"""Generated problems: bans and cover round a planted roster, which keeps them satisfiable."""

import random
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import ClassVar

from .._support.templates import render
from .jobs import Job, Settings, Task

Roster = list[list[int]]

_BANNED_SHARE = 0.02


@dataclass(frozen=True)
class Planted(ABC):
    """Its template gets it as `problem`, and states its rules in the way that `method` names."""

    template: ClassVar[str]
    rows: int
    length: int
    _: KW_ONLY
    #: Fix how often each value stands in each column, so that the solver has to search.
    coupled: bool = False
    #: Give each value in each cell a random price, and minimise the total.
    priced: bool = False
    seed: int = 0

    @property
    @abstractmethod
    def values(self) -> range: ...

    @property
    @abstractmethod
    def roster(self) -> Roster: ...

    @abstractmethod
    def obeys(self, index: int, row: list[int]) -> bool: ...

    def for_job(self, job: Job) -> Planted:
        return replace(self, seed=job.seed)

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

    def cover_of(self, roster: Roster) -> list[int]:
        columns = zip(*roster, strict=True) if self.coupled else ()
        return [column.count(value) for column in columns for value in self.values]

    def model(self, method: str) -> str:
        return render(f"models/bench/{self.template}.mzn.j2", problem=self, method=method)

    def is_solved_by(self, roster: Roster) -> bool:
        return (
            list(map(len, roster)) == [self.length] * self.rows
            and all(roster[r - 1][c - 1] != value for r, c, value in self.bans)
            and self.cover_of(roster) == self.cover_of(self.roster)
            and all(self.obeys(index, row) for index, row in enumerate(roster))
        )


def generated_task(problems: Mapping[str, Planted], _: Settings, job: Job, folder: Path) -> Task:
    problem = problems[job.subject].for_job(job)
    (model := folder / "model.mzn").write_text(problem.model(job.method), encoding="utf-8")
    return Task(
        [model], lambda found: bool(found) and problem.is_solved_by(found["x"]), problem.priced
    )
