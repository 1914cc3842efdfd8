"""Which jobs a command line asks for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from .._library.family import ENCODINGS
from .._runtime.selection import Runtime, select
from .._support.errors import require, require_known
from .jobs import Job
from .matrix import is_linear
from .public_data import DataSet
from .rotating import ROTATE_METHODS
from .suites import START_UP, SUITES, Suite

#: `rotate` picks its own solver.
ANY_MIP = "mip"
_USUAL_SOLVERS = ("gecode", "chuffed")


@dataclass(frozen=True)
class Selection:
    """An empty list leaves the choice to each suite."""

    suites: Sequence[str] = ()
    solvers: Sequence[str] = ()
    methods: Sequence[str] = ()
    subjects: Sequence[str] = ()
    data: Path | None = None
    compile_only: bool = False

    def __post_init__(self) -> None:
        for name in self.suites:
            require_known("suite", name, SUITES)
        known = [way for suite in SUITES.values() for way in (*suite.baselines, *suite.methods)]
        for method in self.methods:
            require_known("method", method, dict.fromkeys([*known, *ENCODINGS, *ROTATE_METHODS]))


def plan_jobs(wanted: Selection) -> list[Job]:
    """The first round. Later rounds repeat its timed jobs with other seeds."""
    jobs = [job for name in wanted.suites or SUITES for job in _jobs(name, wanted)]
    for subject in wanted.subjects:
        require(any(job.subject == subject for job in jobs), f"these suites have no {subject!r}")
    solvers = dict.fromkeys(job.solver for job in jobs if job.solver != ANY_MIP)
    jobs = [job for job in jobs if not wanted.methods or job.method in wanted.methods]
    require(bool(jobs), "these suites have none of these methods")
    jobs = [job for job in jobs if job.compile_only or not wanted.compile_only]
    require(bool(jobs), "these suites have nothing to compile alone")
    return [Job(START_UP, START_UP, solver, START_UP) for solver in solvers] + jobs


def with_runtime(
    choice: str | None, wanted: Selection, jobs: Sequence[Job]
) -> tuple[Runtime, list[Job]]:
    """The runtime, and the jobs that it can run. It may lack an extra solver that nobody named."""
    solvers = dict.fromkeys(job.solver for job in jobs if job.solver != ANY_MIP)
    is_named = bool(wanted.solvers or wanted.suites)
    runtime = select(choice, *([name] for name in solvers if is_named or name in _USUAL_SOLVERS))
    return runtime, [job for job in jobs if job.solver == ANY_MIP or runtime.has(job.solver)]


def _subjects(name: str, wanted: Selection) -> Sequence[str]:
    suite = SUITES[name]
    if not isinstance(suite.subjects, DataSet):
        return [s for s in suite.subjects if s in wanted.subjects or not wanted.subjects]
    found = suite.subjects.instances(wanted.data)
    require(
        bool(found) or not wanted.suites,
        f"the suite {name} needs --data DIR, with files in DIR/{suite.subjects.folder}",
    )
    if wanted.subjects or not found:
        return [subject for subject in found if subject in wanted.subjects]
    return suite.usual(found)


def _solvers(suite: Suite, wanted: Selection) -> Sequence[str]:
    solvers = wanted.solvers or suite.solvers
    if suite.on_one_solver:
        return ["chuffed" if "chuffed" in solvers else solvers[0]]
    if all(map(is_linear, suite.solvers)) and not wanted.suites:
        return list(filter(is_linear, solvers))
    if "cp-sat" in suite.solvers and not wanted.suites:
        return [solver for solver in solvers if "cp-sat" in solver or solver in suite.solvers]
    return solvers


def _jobs(name: str, wanted: Selection) -> Iterator[Job]:
    suite = SUITES[name]
    for subject in _subjects(name, wanted):
        for solver in _solvers(suite, wanted):
            methods = suite.methods_on(solver)
            # Any suite takes an encoding that is asked for by name.
            methods += [m for m in wanted.methods if m in ENCODINGS and m not in methods]
            for method in methods:
                if suite.solves:
                    yield Job(name, subject, solver, method)
                if suite.compiles:
                    yield Job(name, subject, solver, method, compile_only=True)
        if name == "rotating":
            yield from (Job(name, subject, ANY_MIP, method) for method in ROTATE_METHODS)
