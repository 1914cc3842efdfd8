"""Runs one job in a process of its own, and checks its answer."""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from .._errors import require
from .._files import read_text
from .._paths import INSTANCES, LIBRARY
from .._rules.loading import load_rules
from .._rules.spec import Spec, Value
from .._rules.violations import find_unmet_demand, find_violations
from .._runtime.selection import locate
from .._templates import render
from .jobs import Job, Result
from .plan import ROTATE_METHODS, START_UP, data_files
from .process import Finished, run_timed
from .workloads import SCALING, WORKLOADS, Problem

# Compiling is not what the limit is about, and the largest model takes minutes.
_COMPILE_LIMIT = 900
_WORKFORCE = re.compile(r"(\bnb_workers\s*=|\btemp_req\s*=[^[]*)([^;]*)")
_Arguments = Sequence[str | Path]


@dataclass(frozen=True)
class Settings:
    runtime: str
    time_limit: float
    data: Path | None = None


def measure(settings: Settings, job: Job) -> Result:
    with tempfile.TemporaryDirectory(prefix="stretch-mzn-") as name:
        folder = Path(name)
        if job.method in ROTATE_METHODS:
            return _rotate(settings, job, folder)
        prepare = {"rotating": _rotating_model, "nurses": _nurses}.get(job.suite, _generated)
        arguments, is_right = prepare(settings, job, folder)
        command = [locate(settings.runtime).executable, "--solver", job.solver, *arguments]
        command += ["-I", LIBRARY, "--json-stream", "--statistics"]
        if not job.compile_only:
            command += ["--output-mode", "json", "--random-seed", str(job.seed + 1)]
            return _judge(run_timed(command, settings.time_limit), is_right)
        flat = folder / "model.fzn"
        command += ["--compile", "--no-output-ozn", "--fzn", flat]
        limit = settings.time_limit if job.suite in WORKLOADS else _COMPILE_LIMIT
        result = _judge(done := run_timed(command, limit), is_right)
        if done.code or not flat.exists():
            return result
        return replace(result, status="compiled", flatzinc_bytes=flat.stat().st_size, detail="")


def _judge(done: Finished, is_right: Callable[[Any], bool]) -> Result:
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
    if solutions := done.messages("solution"):
        return replace(
            result, status="solved" if is_right(solutions[-1]["output"]["json"]) else "wrong"
        )
    if any(message["status"] == "UNSATISFIABLE" for message in done.messages("status")):
        return replace(result, status="infeasible" if is_right(None) else "wrong")
    causes = [message["message"] for message in done.messages("error")] + done.stderr.splitlines()
    return replace(result, status="error", detail=[f"exit code {done.code}", *causes][-1][:300])


def _generated(
    settings: Settings, job: Job, folder: Path
) -> tuple[_Arguments, Callable[[Any], bool]]:
    model = folder / "model.mzn"
    if job.suite == START_UP:
        model.write_text("var 1..2: x :: add_to_output;\nconstraint x > 1;\nsolve satisfy;\n")
        return [model], lambda found: bool(found == {"x": 2})
    problem = Problem((WORKLOADS | SCALING)[job.subject], job.seed)
    model.write_text(problem.model(job.method))
    # By default Gecode copies its whole state at every eighth node, which takes gigabytes here.
    flags = []
    if job.solver == "gecode" and not job.compile_only:
        native = ["--fzn-flags", "-c-d 100000 -a-d 100000"]
        flags = ["--c_d", "100000", "--a_d", "100000"] if settings.runtime == "embedded" else native
    return [*flags, model], lambda found: found is not None and problem.is_solved_by(found["x"])


def _is_roster(weeks: list[list[Value]], rules: Spec) -> bool:
    rotation = rules.rotation
    assert rotation is not None
    return (
        list(map(len, weeks)) == [rotation._week_length] * rotation.workers
        and not find_violations(rules, [shift for week in weeks for shift in week])
        and not find_unmet_demand(rotation, weeks)
    )


def _rotating_model(
    settings: Settings, job: Job, _: Path
) -> tuple[_Arguments, Callable[[Any], bool]]:
    data = data_files(settings.data, job.suite)[job.subject]
    rules = load_rules(data)
    assert rules.rotation is not None
    names = list(rules.rotation._ranges)

    def is_right(found: Any) -> bool:
        """A claim of infeasibility is held against the other methods' rosters in the report."""
        weeks = [[names[s - 1] for s in week] for week in found["roster"]] if found else None
        return weeks is None or _is_roster(weeks, rules)

    free = ["--free-search"] * (job.solver != "gecode")
    encoding = ["-D", f'stretch_encoding="{job.method}"']
    return [*free, *encoding, INSTANCES / "rotating_workforce.mzn", data], is_right


def _tenfold(item: re.Match[str]) -> str:
    return item[1] + re.sub(r"\d+", lambda number: str(10 * int(number[0])), item[2])


def _rotate(settings: Settings, job: Job, folder: Path) -> Result:
    file = data_files(settings.data, job.suite)[job.subject]
    if job.method == "rotate-x10":
        # Still .dzn, so that both sizes pay for the same parser.
        scaled = _WORKFORCE.sub(_tenfold, read_text(file))
        (file := folder / file.name).write_text(scaled, encoding="utf-8")
    rules = load_rules(file)
    options = ["--json", "--seed", str(job.seed), "--runtime", settings.runtime]
    command = [sys.executable, "-m", "stretch_mzn", "rotate", str(file), *options]
    done = run_timed([*command, "--time-limit", str(settings.time_limit)], settings.time_limit)
    result = Result("timeout", round(done.seconds, 3), round(done.megabytes, 1))
    if done.killed or done.code == 3:
        return result
    if not done.stdout:
        return replace(result, status="error", detail=done.stderr.strip()[-300:])
    answer = json.loads(done.stdout)
    if answer["status"] == "infeasible":
        return replace(result, status="infeasible")
    return replace(result, status="solved" if _is_roster(answer["roster"], rules) else "wrong")


def _nurses(settings: Settings, job: Job, folder: Path) -> tuple[_Arguments, Callable[[Any], bool]]:
    file = data_files(settings.data, job.suite)[job.subject]
    reader = [sys.executable, str(INSTANCES / "shift_scheduling.py"), str(file)]
    read = subprocess.run(reader, capture_output=True, text=True)
    require(read.returncode == 0, read.stderr.strip())
    (folder / "data.json").write_text(read.stdout)
    # An earlier -I wins, so these empty predicates take the library's place.
    for name in ("stretch_path_partition", "stretch_path_pattern") * (job.method == "no-rules"):
        (folder / f"{name}.mzn").write_text(render("models/no_rules.mzn.j2", name=name))
    return ["-I", folder, INSTANCES / "shift_scheduling.mzn", folder / "data.json"], bool
