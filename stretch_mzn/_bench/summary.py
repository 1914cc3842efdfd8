"""Medians and ratios from raw results."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from statistics import median

from .._api.options import choose_encoding
from .jobs import Job, Result
from .workloads import BASELINES, WORKLOADS


@dataclass(frozen=True)
class Row:
    """The median of the runs of one method on one subject."""

    suite: str
    subject: str
    solver: str
    method: str
    runs: int
    done: int
    #: The worst status among the runs.
    status: str
    #: Of the whole process.
    seconds: float
    megabytes: float
    compile_seconds: float | None
    solve_seconds: float | None
    failures: float | None
    flatzinc_bytes: float | None
    #: Its time over that of the best baseline that finished.
    ratio: float | None = None

    @property
    def is_auto(self) -> bool:
        return self.method == choose_encoding("auto", self.solver)


def _median(numbers: Iterable[float | None]) -> float | None:
    known = [number for number in numbers if number is not None]
    return median(known) if known else None


def summarise(results: Mapping[Job, Result]) -> list[Row]:
    groups: dict[Job, list[tuple[Job, Result]]] = defaultdict(list)
    feasible = {
        (j.subject, j.method == "rotate-x10") for j, r in results.items() if r.status == "solved"
    }
    for job, result in results.items():
        if result.status == "infeasible" and (job.subject, job.method == "rotate-x10") in feasible:
            result = replace(result, status="wrong")
        groups[replace(job, seed=0, compile_only=False)].append((job, result))
    rows = [_row(key, runs) for key, runs in groups.items()]
    return [_with_ratio(row, rows) for row in rows]


def _row(key: Job, runs: list[tuple[Job, Result]]) -> Row:
    timed = [result for job, result in runs if not job.compile_only] or [r for _, r in runs]
    worst = max(timed, key=lambda result: (result.status == "wrong", not result.is_done))
    return Row(
        key.suite,
        key.subject,
        key.solver,
        key.method,
        runs=len(timed),
        done=sum(result.is_done for result in timed),
        status=worst.status,
        seconds=median(result.seconds for result in timed),
        megabytes=median(result.megabytes for result in timed),
        compile_seconds=_median(result.compile_seconds for result in timed),
        solve_seconds=_median(result.solve_seconds for result in timed),
        failures=_median(result.failures for result in timed),
        flatzinc_bytes=_median(result.flatzinc_bytes for _, result in runs),
    )


def _with_ratio(row: Row, rows: list[Row]) -> Row:
    baselines = [
        other.seconds
        for other in rows
        if (other.subject, other.solver) == (row.subject, row.solver)
        and other.method in BASELINES
        and other.done == other.runs
    ]
    if row.suite not in WORKLOADS or row.done < row.runs or not baselines:
        return row
    return replace(row, ratio=row.seconds / min(baselines))
