"""Rotating rosters, by the example model and by `rotate`."""

import json
import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._rules.files.loading import load_rules
from .._rules.judging import find_violations
from .._rules.rotation import find_unmet_demand
from .._rules.spec import Spec, Value
from .._support.files import read_text
from .examples import baseline, write_example
from .jobs import Job, Result, Settings, Task
from .process import run_timed
from .public_data import ROTATING

ROTATE_METHODS = ("rotate", "rotate-x10")
_UNDECIDED = 3
_WORKFORCE = re.compile(r"(\bnb_workers\s*=|\btemp_req\s*=[^[]*)([^;]*)")


def _is_roster(weeks: list[list[Value]], rules: Spec) -> bool:
    rotation = rules.rotation
    assert rotation is not None
    return (
        list(map(len, weeks)) == [rotation._week_length] * rotation.workers
        and not find_violations(rules, [shift for week in weeks for shift in week])
        and not find_unmet_demand(rotation, weeks)
    )


def rotating_task(settings: Settings, job: Job, folder: Path) -> Task:
    data = ROTATING.instances(settings.data)[job.subject][0]
    rules = load_rules(data)
    assert rules.rotation is not None
    names = list(rules.rotation._ranges)

    def is_right(found: Any) -> bool:
        """A claim of infeasibility is held against the other methods' rosters in the report."""
        weeks = [[names[s - 1] for s in week] for week in found["roster"]] if found else None
        return weeks is None or _is_roster(weeks, rules)

    model = write_example(folder, "rotating_workforce", baseline("rotating", job.method), [])
    return Task([model, data], is_right)


def _tenfold(item: re.Match[str]) -> str:
    return item[1] + re.sub(r"\d+", lambda number: str(10 * int(number[0])), item[2])


def measure_rotate(settings: Settings, job: Job, folder: Path) -> Result:
    file = ROTATING.instances(settings.data)[job.subject][0]
    if job.method == "rotate-x10":
        # Still .dzn, so that both sizes pay for the same parser.
        scaled = _WORKFORCE.sub(_tenfold, read_text(file))
        (file := folder / file.name).write_text(scaled, encoding="utf-8")
    rules = load_rules(file)
    options = ["--json", "--seed", str(job.seed), "--runtime", settings.runtime]
    command = [sys.executable, "-m", "stretch_mzn", "rotate", str(file), *options]
    command += ["--time-limit", str(settings.time_limit)]
    done, result = run_timed(command, settings.time_limit)
    if done.stopped or done.code == _UNDECIDED:
        return result
    if not done.stdout:
        return replace(result, status="error", detail=done.stderr.strip()[-300:])
    answer = json.loads(done.stdout)
    if answer["status"] == "infeasible":
        return replace(result, status="infeasible")
    return replace(result, status="solved" if _is_roster(answer["roster"], rules) else "wrong")
