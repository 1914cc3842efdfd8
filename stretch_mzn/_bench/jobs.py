"""One measurement: what is asked, and what came of it."""

from dataclasses import dataclass
from typing import Literal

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

    @property
    def is_done(self) -> bool:
        return self.status in ("solved", "infeasible", "compiled")
