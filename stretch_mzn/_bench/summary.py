"""Medians and ratios from raw results."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from math import inf
from statistics import median

from .jobs import Job, Result
from .suites import SUITES, suite_of

# Linear solvers prove an optimum, and highspy a bound, only to within a tolerance.
_TOLERANCE = 1e-4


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
    flatzinc_items: float | None
    nonzeros: float | None
    lp_bound: float | None
    #: For each seed, where there is an objective. None stands for a run without a solution.
    objectives: tuple[float | None, ...]
    #: How many runs proved their optimum.
    proved: int
    cpu_seconds: float | None
    first_seconds: float | None
    #: Each is over the figure of the fastest baseline that finished.
    ratio: float | None = None
    cpu_ratio: float | None = None
    compile_ratio: float | None = None
    items_ratio: float | None = None
    nonzeros_ratio: float | None = None


def _median(numbers: Iterable[float | None]) -> float | None:
    known = [number for number in numbers if number is not None]
    return median(known) if known else None


def _problem(job: Job) -> Hashable:
    seed = job.seed if suite_of(job).seeds_instances else None
    return job.suite, job.subject, seed, job.method == "rotate-x10"


def _cross_checked(results: Mapping[Job, Result]) -> dict[Job, Result]:
    """A claim that no solution exists, or none cheaper, is wrong where another run has one."""
    best: dict[Hashable, float] = {}
    for job, result in results.items():
        if result.status == "solved":
            cost = inf if result.objective is None else result.objective
            best[_problem(job)] = min(cost, best.get(_problem(job), inf))

    def is_refuted(job: Job, result: Result) -> bool:
        if _problem(job) not in best:
            return False
        least = result.objective if result.proved else result.lp_bound
        return result.status == "infeasible" or (
            least is not None and least - _TOLERANCE * abs(least) > best[_problem(job)]
        )

    return {j: replace(r, status="wrong") if is_refuted(j, r) else r for j, r in results.items()}


def summarise(results: Mapping[Job, Result]) -> list[Row]:
    groups: dict[Job, list[tuple[Job, Result]]] = defaultdict(list)
    for job, result in _cross_checked(results).items():
        groups[replace(job, seed=0, compile_only=False)].append((job, result))
    rows = [_row(key, runs) for key, runs in groups.items()]
    return [_with_ratios(row, rows) for row in rows]


def _row(key: Job, runs: list[tuple[Job, Result]]) -> Row:
    runs = sorted(runs, key=lambda run: run[0].seed)
    every = [result for _, result in runs]
    timed = [result for job, result in runs if not job.compile_only] or every
    worst = max(timed, key=lambda result: not result.is_done)
    objectives = tuple(result.objective for result in timed)
    return Row(
        key.suite,
        key.subject,
        key.solver,
        key.method,
        runs=len(timed),
        done=sum(result.is_done for result in timed),
        status="wrong" if any(result.status == "wrong" for result in every) else worst.status,
        seconds=median(result.seconds for result in timed),
        megabytes=median(result.megabytes for result in timed),
        cpu_seconds=_median(result.cpu_seconds for result in timed),
        first_seconds=_median(result.first_seconds for result in timed),
        compile_seconds=_median(result.compile_seconds for result in every),
        solve_seconds=_median(result.solve_seconds for result in timed),
        failures=_median(result.failures for result in timed),
        flatzinc_bytes=_median(result.flatzinc_bytes for result in every),
        flatzinc_items=_median(result.flatzinc_items for result in every),
        nonzeros=_median(result.nonzeros for result in every),
        lp_bound=_median(result.lp_bound for result in every),
        objectives=objectives if any(cost is not None for cost in objectives) else (),
        proved=sum(result.proved for result in timed),
    )


def _over(figure: float | None, baseline: float | None) -> float | None:
    return figure / baseline if figure is not None and baseline else None


def _is_finished(row: Row) -> bool:
    """A search for an optimum that was stopped at the limit has no time worth comparing."""
    return (row.proved if row.objectives else row.done) == row.runs


def _with_ratios(row: Row, rows: list[Row]) -> Row:
    names = SUITES[row.suite].baselines if row.suite in SUITES else ()
    baselines = [
        other
        for other in rows
        if (other.suite, other.subject, other.solver) == (row.suite, row.subject, row.solver)
        and other.method in names
    ]
    if not baselines:
        return row
    best = min(baselines, key=lambda other: (not _is_finished(other), other.seconds))
    least_cpu = min(
        (other.cpu_seconds or 0 for other in baselines if _is_finished(other)), default=0
    )
    are_timed = _is_finished(row) and _is_finished(best)
    return replace(
        row,
        ratio=row.seconds / best.seconds if are_timed else None,
        cpu_ratio=_over(row.cpu_seconds, least_cpu) if are_timed else None,
        compile_ratio=_over(row.compile_seconds, best.compile_seconds),
        items_ratio=_over(row.flatzinc_items, best.flatzinc_items),
        nonzeros_ratio=_over(row.nonzeros, best.nonzeros),
    )
