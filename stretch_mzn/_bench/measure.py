"""Runs one job in a process of its own, and checks its answer."""

import tempfile
from dataclasses import replace
from pathlib import Path

from .._library.family import ENCODINGS
from .._runtime.process import Finished
from .._runtime.selection import Runtime, locate
from .._runtime.solving import portfolio_flags
from .._support.errors import ToolError
from .._support.paths import LIBRARY
from .jobs import Job, Result, Settings, Task
from .matrix import can_read_matrices, is_linear, read_matrix
from .process import run_timed
from .public_data import DataSet
from .rotating import ROTATE_METHODS, measure_rotate
from .suites import suite_of
from .workloads import WORKLOADS

# Compiling is not what the limit is about, and the largest model takes minutes.
_COMPILE_LIMIT = 900
# A solver that is stopped at the limit needs a moment to hand over its best solution.
_GRACE_SECONDS = 20
_Command = list[str | Path]


def measure(settings: Settings, job: Job) -> Result:
    with tempfile.TemporaryDirectory(prefix="stretch-mzn-") as name:
        folder = Path(name)
        if job.method in ROTATE_METHODS:
            return measure_rotate(settings, job, folder)
        task, runtime = suite_of(job).prepare(settings, job, folder), locate(settings.runtime)
        command: _Command = [runtime.executable, "--solver", runtime.argument_for(job.solver)]
        command += [*task.files, *runtime.mends(job.solver), "-I", LIBRARY]
        command += ["--json-stream", "--statistics", "--output-mode", "json"]
        if job.method in ENCODINGS:
            command += ["-D", f'stretch_encoding="{job.method}"']
        if job.compile_only:
            return _compile(command, settings, job, task, folder / "model.fzn")
        command += _search_flags(runtime, job)
        if task.optimises:
            command += ["--output-objective", "--time-limit", f"{settings.time_limit * 1000:.0f}"]
            # MiniZinc kills a solver that is a second late, and only what it has printed is kept.
            command += ["--intermediate-solutions", "--output-time"]
        limit = settings.time_limit + _GRACE_SECONDS * task.optimises
        return _judge(*run_timed(command, limit), task)


def _search_flags(runtime: Runtime, job: Job) -> list[str]:
    flags, listed = portfolio_flags(runtime, job.solver), runtime.flags(job.solver)
    if "-r" in listed:
        flags += ["-r", str(job.seed + 1)]
    if job.suite == "rotating" and "chuffed" in job.solver:
        flags.append("-f")
    # By default Gecode copies its whole state at every eighth node, which takes gigabytes here.
    if job.solver == "gecode" and not isinstance(suite_of(job).subjects, DataSet):
        if runtime.name == "embedded":
            return [*flags, "--c_d", "100000", "--a_d", "100000"]
        return [*flags, "--fzn-flags", "-c-d 100000 -a-d 100000"]
    return flags


def _compile(command: _Command, settings: Settings, job: Job, task: Task, flat: Path) -> Result:
    limit = settings.time_limit if job.suite in WORKLOADS else _COMPILE_LIMIT
    done, timing = run_timed([*command, "--compile", "--no-output-ozn", "--fzn", flat], limit)
    result = _judge(done, timing, task)
    if done.code or not flat.exists():
        return result
    result = _with_sizes(result, flat)
    # Later seeds only time the compiler again.
    if job.seed or not is_linear(job.solver) or not can_read_matrices():
        return result
    try:
        nonzeros, bound = read_matrix(command[0], job.solver, flat, limit, task.optimises)
    except ToolError as error:
        return replace(result, detail=str(error))
    return replace(result, nonzeros=nonzeros, lp_bound=bound)


def _with_sizes(result: Result, flat: Path) -> Result:
    with flat.open("rb") as lines:
        items = sum(line.endswith(b";\n") and not line.startswith(b"predicate ") for line in lines)
    size = flat.stat().st_size
    return replace(result, status="compiled", flatzinc_bytes=size, flatzinc_items=items, detail="")


def _judge(done: Finished, result: Result, task: Task) -> Result:
    result = replace(result, failures=done.statistics.get("failures"))
    if (compiling := done.statistics.get("flatTime")) is not None:
        # Solvers differ in whether their own figure includes building the propagators.
        solving = round(result.seconds - compiling, 3)
        result = replace(result, compile_seconds=compiling, solve_seconds=solving)
    if done.stopped:
        return result
    if solutions := done.messages("solution"):
        found = solutions[-1]["output"]["json"]
        first = solutions[0].get("time")
        return replace(
            result,
            status="solved" if task.is_right(found) else "wrong",
            objective=found.get("_objective"),
            proved="OPTIMAL_SOLUTION" in done.statuses,
            first_seconds=None if first is None else first / 1000,
        )
    if "UNSATISFIABLE" in done.statuses:
        return replace(result, status="infeasible" if task.is_right(None) else "wrong")
    if "UNKNOWN" in done.statuses and task.optimises and not done.messages("error"):
        return result
    return replace(result, status="error", detail=done.error[-300:] or "it gave no answer")
