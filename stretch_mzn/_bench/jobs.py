"""One measurement: what is asked, how it is run, and what came of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

#: The method that leaves `stretch_encoding` absent.
DEFAULT = "default"
Status = Literal["solved", "infeasible", "compiled", "timeout", "error", "wrong"]


@dataclass(frozen=True)
class Job:
    """The key of a result. The seed picks the instance of a workload, or else the search."""

    suite: str
    #: A workload, or the stem of a data file.
    subject: str
    solver: str
    method: str
    seed: int = 0
    compile_only: bool = False


@dataclass(frozen=True)
class Settings:
    runtime: str
    time_limit: float
    data: Path | None = None


@dataclass(frozen=True)
class Task:
    """A job made ready for MiniZinc."""

    files: Sequence[Path]
    #: Judges a solution in MiniZinc's JSON, or with None the claim that there is none.
    is_right: Callable[[Any], bool]
    optimises: bool = False


@dataclass(frozen=True)
class Result:
    status: Status
    #: Of the whole process, start-up included.
    seconds: float
    megabytes: float
    compile_seconds: float | None = None
    solve_seconds: float | None = None
    failures: int | None = None
    flatzinc_bytes: int | None = None
    detail: str = ""
    #: Variables, arrays, constraints and the solve item.
    flatzinc_items: int | None = None
    #: Of the matrix that a linear solver gets, and of its relaxation.
    nonzeros: int | None = None
    lp_bound: float | None = None
    #: The least cost found, and whether the solver showed that there is none less.
    objective: float | None = None
    proved: bool = False
    #: Processor time, which other work on the machine disturbs less than `seconds`.
    cpu_seconds: float | None = None
    #: When the first solution of a search for an optimum came, compiling included.
    first_seconds: float | None = None

    @property
    def is_done(self) -> bool:
        return self.status in ("solved", "infeasible", "compiled")
