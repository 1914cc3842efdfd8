"""Which jobs each suite has."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from .._errors import require, require_known
from .._family import ENCODINGS
from .jobs import Job
from .workloads import BASELINES, SCALING, WORKLOADS

START_UP = "start-up"
#: The folder of each suite that reads public data.
DATA_FOLDERS = {"rotating": "rotating-workforce", "nurses": "shift-scheduling"}
SUITES = (*WORKLOADS, "scaling", *DATA_FOLDERS)
ROTATE_METHODS = ("rotate", "rotate-x10")


def data_files(data: Path | None, suite: str) -> dict[str, Path]:
    folder = data / DATA_FOLDERS[suite] if data else None
    files = list(folder.glob("*.dzn" if suite == "rotating" else "*.txt")) if folder else []
    files.sort(key=lambda path: [int(digits) for digits in re.findall(r"\d+", path.stem)])
    return {path.stem: path for path in files}


def plan_jobs(
    suites: Sequence[str], solvers: Sequence[str], methods: Sequence[str], data: Path | None
) -> list[Job]:
    """The first round. Later rounds repeat its timed jobs with other seeds."""
    for suite in suites:
        require_known("suite", suite, SUITES)
    for method in methods:
        require_known("method", method, [*BASELINES, *ENCODINGS, *ROTATE_METHODS, "no-rules"])
    everything = [suite for suite in SUITES if data or suite not in DATA_FOLDERS]
    jobs = [job for suite in suites or everything for job in _jobs(suite, solvers, data)]
    jobs = [job for job in jobs if not methods or job.method in methods]
    require(bool(jobs), "these suites have none of these methods")
    return [Job(START_UP, START_UP, solver, START_UP) for solver in solvers] + jobs


def _jobs(suite: str, solvers: Sequence[str], data: Path | None) -> Iterator[Job]:
    learner = "chuffed" if "chuffed" in solvers else solvers[0]
    if suite in WORKLOADS:
        for solver in solvers:
            # The other encodings are there for learning solvers.
            for method in (*BASELINES, *(ENCODINGS[:1] if solver == "gecode" else ENCODINGS)):
                yield Job(suite, suite, solver, method)
                yield Job(suite, suite, solver, method, compile_only=True)
        return
    if suite == "scaling":
        for method in ENCODINGS[:3]:
            yield from (Job(suite, name, learner, method, compile_only=True) for name in SCALING)
        return
    files = data_files(data, suite)
    require(
        bool(files), f"the suite {suite} needs --data DIR, with files in DIR/{DATA_FOLDERS[suite]}"
    )
    if suite == "rotating":
        for name in files:
            yield from (Job(suite, name, learner, method) for method in ("regular", "clauses"))
            yield from (Job(suite, name, "mip", method) for method in ROTATE_METHODS)
    else:
        largest = max(files, key=lambda name: files[name].stat().st_size)
        for method in ("regular", "no-rules"):
            yield Job(suite, largest, learner, method, compile_only=True)
