"""Runs many trials, and turns their verdicts into a report."""

import re
import time
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, get_args

from .._errors import InputError
from .._files import write_output
from .._jobs import as_finished
from .._runtime.selection import Runtime
from .compare import Status, Trial, Verdict, enumerates, judge
from .files import dump_case
from .model import render_model
from .shrink import shrink

STATUSES: tuple[Status, ...] = get_args(Status)
_MOST_SHRUNK = 3
_SHRINK_SECONDS = 8.0


@dataclass(frozen=True)
class Failure:
    instance: str
    solver: str
    status: Status
    detail: str
    constraint: str
    context: str
    #: The saved model that reproduces it, with its instance file beside it.
    model: str | None = None


@dataclass(frozen=True)
class Report:
    runtime: Runtime
    results: list[tuple[Trial, Verdict]]
    failures: list[Failure]
    seconds: float

    @property
    def solvers(self) -> list[str]:
        return list(dict.fromkeys(trial.solver for trial, _ in self.results))

    @property
    def predicates(self) -> list[str]:
        return list(dict.fromkeys(trial.case.predicate for trial, _ in self.results))

    def tally(self, solver: str, predicate: str | None = None) -> dict[str, int]:
        verdicts = [
            verdict
            for trial, verdict in self.results
            if trial.solver == solver and predicate in (None, trial.case.predicate)
        ]
        statuses = Counter(verdict.status for verdict in verdicts)
        solutions = sum(verdict.solutions for verdict in verdicts)
        return {"runs": len(verdicts), "solutions": solutions} | {s: statuses[s] for s in STATUSES}

    def as_json(self) -> dict[str, Any]:
        versions = self.runtime.solvers
        return {
            "ok": not self.failures,
            "minizinc": self.runtime.version,
            "runtime": self.runtime.name,
            "seconds": round(self.seconds, 1),
            "solvers": {s: {"version": versions.get(s), **self.tally(s)} for s in self.solvers},
            "predicates": {p: {s: self.tally(s, p) for s in self.solvers} for p in self.predicates},
            "failures": list(map(asdict, self.failures)),
        }


def run_campaign(
    runtime: Runtime,
    trials: Sequence[Trial],
    executor: Executor,
    save_in: Path,
    advance: Callable[[], None] = lambda: None,
) -> Report:
    started = time.monotonic()
    verdicts = {}
    for trial, verdict in as_finished(executor, judge, trials):
        verdicts[id(trial)] = verdict
        advance()
    results = [(trial, verdicts[id(trial)]) for trial in trials]
    failed = [result for result in results if result[1].status != "passed"]
    failed.sort(key=lambda result: STATUSES.index(result[1].status))
    failures, shrunk = [], set[str]()
    for trial, verdict in failed:
        # One fault fails many trials, so a few small examples say all that there is to say.
        if (
            verdict.status == "timeout"
            or len(shrunk) >= _MOST_SHRUNK
            or trial.case.predicate in shrunk
        ):
            failures.append(_failure(trial, verdict))
        else:
            shrunk.add(trial.case.predicate)
            failures.append(_saved(*shrink(trial, verdict, _SHRINK_SECONDS), save_in))
    return Report(runtime, results, failures, time.monotonic() - started)


def _failure(trial: Trial, verdict: Verdict) -> Failure:
    case = trial.case
    return Failure(
        case.name, trial.solver, verdict.status, verdict.detail, case.constraint, case.context
    )


def _saved(trial: Trial, verdict: Verdict, folder: Path) -> Failure:
    failure = _failure(trial, verdict)
    stem = re.sub(r"[^\w-]", "_", f"{trial.case.name[:100]}-{trial.solver}")
    model = folder / f"{stem}.mzn"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        write_output(model, render_model(trial.case, minimise=not enumerates(trial.solver)))
        write_output(model.with_suffix(".json"), dump_case(trial.case))
    except (OSError, InputError) as error:
        return replace(failure, detail=f"{failure.detail} (no model was saved: {error})")
    return replace(failure, model=str(model))
