"""Runs one job in a process of its own, and checks its answer."""

import tempfile
from dataclasses import replace
from pathlib import Path

from .._errors import ToolError
from .._paths import LIBRARY
from .._runtime.selection import locate
from .jobs import Job, Result
from .matrix import can_read_matrices, is_linear, read_matrix
from .process import Finished, run_timed
from .rotating import ROTATE_METHODS, measure_rotate
from .suites import suite_of
from .task import Settings, Task
from .workloads import WORKLOADS

# Compiling is not what the limit is about, and the largest model takes minutes.
_COMPILE_LIMIT = 900
# A solver that is stopped at the limit needs a moment to hand over its best solution.
_GRACE_SECONDS = 20


def measure(settings: Settings, job: Job) -> Result:
    with tempfile.TemporaryDirectory(prefix="stretch-mzn-") as name:
        folder = Path(name)
        if job.method in ROTATE_METHODS:
            return measure_rotate(settings, job, folder)
        task = suite_of(job).prepare(settings, job, folder)
        minizinc = locate(settings.runtime).executable
        command = [minizinc, "--solver", job.solver, *task.arguments]
        command += ["-I", LIBRARY, "--json-stream", "--statistics", "--output-mode", "json"]
        if not job.compile_only:
            command += ["--random-seed", str(job.seed + 1)]
            if task.optimises:
                command += [
                    "--output-objective",
                    "--time-limit",
                    f"{settings.time_limit * 1000:.0f}",
                ]
            limit = settings.time_limit + _GRACE_SECONDS * task.optimises
            return _judge(run_timed(command, limit), task)
        flat = folder / "model.fzn"
        command += ["--compile", "--no-output-ozn", "--fzn", flat]
        limit = settings.time_limit if job.suite in WORKLOADS else _COMPILE_LIMIT
        result = _judge(done := run_timed(command, limit), task)
        if done.code or not flat.exists():
            return result
        result = _with_sizes(result, flat)
        # Later seeds only time the compiler again.
        if job.seed or not is_linear(job.solver) or not can_read_matrices():
            return result
        try:
            nonzeros, bound = read_matrix(minizinc, job.solver, flat, limit, task.optimises)
        except ToolError as error:
            return replace(result, detail=str(error))
        return replace(result, nonzeros=nonzeros, lp_bound=bound)


def _with_sizes(result: Result, flat: Path) -> Result:
    with flat.open("rb") as lines:
        items = sum(line.endswith(b";\n") and not line.startswith(b"predicate ") for line in lines)
    size = flat.stat().st_size
    return replace(result, status="compiled", flatzinc_bytes=size, flatzinc_items=items, detail="")


def _judge(done: Finished, task: Task) -> Result:
    numbers = done.statistics
    result = Result(
        "timeout",
        round(done.seconds, 3),
        round(done.megabytes, 1),
        numbers.get("flatTime"),
        # Solvers differ in whether their own figure includes building the propagators.
        round(done.seconds - numbers["flatTime"], 3) if "flatTime" in numbers else None,
        numbers.get("failures"),
    )
    if done.killed:
        return result
    statuses = {message["status"] for message in done.messages("status")}
    if solutions := done.messages("solution"):
        found = solutions[-1]["output"]["json"]
        return replace(
            result,
            status="solved" if task.is_right(found) else "wrong",
            objective=found.get("_objective"),
            proved="OPTIMAL_SOLUTION" in statuses,
        )
    if "UNSATISFIABLE" in statuses:
        return replace(result, status="infeasible" if task.is_right(None) else "wrong")
    if "UNKNOWN" in statuses and task.optimises and not done.messages("error"):
        return result
    causes = [message["message"] for message in done.messages("error")] + done.stderr.splitlines()
    return replace(result, status="error", detail=[f"exit code {done.code}", *causes][-1][:300])
