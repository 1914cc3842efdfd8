"""Runs many trials, and turns their verdicts into a report."""

import re
import time
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple, get_args

from .._runtime.jobs import as_finished
from .._runtime.selection import Runtime
from .._support.errors import InputError
from .._support.files import write_output
from .batches import judge
from .calls import ALL_PREDICATES
from .case import Case
from .compare import Status, Trial, Verdict
from .files import dump_cases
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
    #: MiniZinc's arguments for flattening, where they are not the default.
    flags: Sequence[str] = ()


class Result(NamedTuple):
    trial: Trial
    case: Case
    verdict: Verdict


@dataclass(frozen=True)
class Results:
    runtime: Runtime
    results: list[Result]
    failures: list[Failure]
    seconds: float

    @property
    def solvers(self) -> list[str]:
        return list(dict.fromkeys(result.trial.solver for result in self.results))

    @property
    def predicates(self) -> list[str]:
        checked = {result.case.predicate for result in self.results}
        return sorted(checked, key=ALL_PREDICATES.index)

    def tally(self, solver: str, predicate: str | None = None) -> dict[str, int]:
        verdicts = [
            verdict
            for trial, case, verdict in self.results
            if trial.solver == solver and predicate in (None, case.predicate)
        ]
        statuses = Counter(verdict.status for verdict in verdicts)
        solutions = sum(verdict.solutions for verdict in verdicts)
        return {"runs": len(verdicts), "solutions": solutions} | {s: statuses[s] for s in STATUSES}

    def as_json(self) -> dict[str, Any]:
        versions = {name: self.runtime.solver(name).version for name in self.solvers}
        return {
            "ok": not self.failures,
            "minizinc": self.runtime.version,
            "runtime": self.runtime.name,
            "seconds": round(self.seconds, 1),
            "solvers": {s: {"version": versions[s], **self.tally(s)} for s in self.solvers},
            "predicates": {p: {s: self.tally(s, p) for s in self.solvers} for p in self.predicates},
            "failures": list(map(asdict, self.failures)),
        }


def run_campaign(
    runtime: Runtime,
    trials: Sequence[Trial],
    executor: Executor,
    save_in: Path,
    advance: Callable[[], None] = lambda: None,
) -> Results:
    started = time.monotonic()
    verdicts = {}
    for trial, found in as_finished(executor, judge, trials):
        verdicts[id(trial)] = found
        for _ in found:
            advance()
    results = [
        Result(trial, case, verdict)
        for trial in trials
        for case, verdict in zip(trial.cases, verdicts[id(trial)], strict=True)
    ]
    failed = [result for result in results if result.verdict.status not in ("passed", "skipped")]
    failed.sort(key=lambda result: (STATUSES.index(result.verdict.status), len(result.case.places)))
    saved, others, shrunk = [], [], set[str]()
    for trial, case, verdict in failed:
        # One fault fails many cases, so a few small examples say all that there is to say.
        if verdict.status == "timeout" or len(shrunk) >= _MOST_SHRUNK or case.predicate in shrunk:
            others.append(_failure(case, trial.solver, verdict))
        else:
            shrunk.add(case.predicate)
            saved.append(_saved(*shrink(trial, case, verdict, _SHRINK_SECONDS), save_in))
    return Results(runtime, results, saved + others, time.monotonic() - started)


def _failure(case: Case, solver: str, verdict: Verdict) -> Failure:
    what = verdict.status, verdict.detail, case.constraint, case.context
    return Failure(case.name, solver, *what, flags=case.flattening.arguments)


def _saved(trial: Trial, verdict: Verdict, folder: Path) -> Failure:
    failure = _failure(trial.cases[0], trial.solver, verdict)
    if len(trial.cases) > 1:
        detail = f"in one model with {len(trial.cases) - 1} more, and not alone: {failure.detail}"
        failure = replace(failure, detail=detail)
    stem = re.sub(r"[^\w-]", "_", f"{failure.instance[:100]}-{trial.solver}")
    model = folder / f"{stem}.mzn"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        write_output(model, trial.model)
        write_output(model.with_suffix(".json"), dump_cases(trial.cases))
    except (OSError, InputError) as error:
        return replace(failure, detail=f"{failure.detail} (no model was saved: {error})")
    return replace(failure, model=str(model))
