"""Runs one case on one solver, and judges the answer against brute force."""

import time
from collections import Counter
from dataclasses import dataclass
from operator import mul
from pathlib import Path
from typing import Literal

from .._errors import ToolError
from .._paths import LIBRARY
from .._runtime.selection import locate
from .._runtime.solving import Request, run
from .auxiliaries import has_loose_auxiliary
from .case import Case, Solution
from .model import objective_weights, render_model

Status = Literal["passed", "mismatch", "error", "timeout"]


@dataclass(frozen=True)
class Trial:
    case: Case
    solver: str
    runtime: str
    time_limit: float = 60
    #: None is the packaged library, wherever the worker has it.
    library: Path | None = None

    @property
    def probes_auxiliaries(self) -> bool:
        """The probe costs two more runs, so it is kept to one solver and one context."""
        return self.solver == "gecode" and self.case.context == "root"


@dataclass(frozen=True)
class Verdict:
    status: Status
    solutions: int = 0
    detail: str = ""


def enumerates(solver: str) -> bool:
    mip = ("highs", "coin-bc", "coinbc", "cbc", "scip", "gurobi", "cplex", "xpress", "mip")
    return solver.rpartition(".")[2] not in mip


def judge(trial: Trial) -> Verdict:
    case, listing = trial.case, enumerates(trial.solver)
    expected = set(case.brute_force())
    if case.solutions not in (None, len(expected)):
        detail = f"the file says {case.solutions} solutions, but the definition has {len(expected)}"
        return Verdict("mismatch", detail=detail)
    request = Request(
        render_model(case, minimise=not listing),
        trial.solver,
        "all" if listing else "minimum",
        # One more than expected proves a fault, and stops a library that would never end.
        at_most=len(expected) + 1 if listing else None,
        time_limit=trial.time_limit,
        library=trial.library or LIBRARY,
    )
    runtime, started = locate(trial.runtime), time.monotonic()
    outcome = run(runtime, request)
    # The embedded MiniZinc cannot stop while it compiles, and so may answer late.
    in_time = time.monotonic() - started <= trial.time_limit
    if outcome.status == "error":
        return Verdict("error", detail=outcome.error)
    found = [tuple(solution["solution"]) for solution in outcome.solutions]
    fault = _unsound(case, found, expected)
    if not fault and outcome.status == "complete":
        fault = (_missing if listing else _not_optimal)(case, found, expected)
    if fault:
        return Verdict("mismatch", len(found), fault)
    late = Verdict("timeout", len(found), f"undecided after {trial.time_limit:g} s")
    if outcome.status != "complete" or not in_time:
        return late
    if trial.probes_auxiliaries and found:
        try:
            if has_loose_auxiliary(runtime, case, len(found), request.library, trial.time_limit):
                detail = "duplicate solutions that differ only in an auxiliary variable"
                return Verdict("mismatch", len(found), detail)
        except TimeoutError:
            return late
        except ToolError as error:
            return Verdict("error", len(found), str(error))
    return Verdict("passed", len(found))


def _unsound(case: Case, found: list[Solution], expected: set[Solution]) -> str:
    if extra := set(found) - expected:
        return f"extra solution: {case.describe(min(extra))}"
    if repeated := [solution for solution, times in Counter(found).items() if times > 1]:
        return f"duplicate solution: {case.describe(min(repeated))}"
    return ""


def _missing(case: Case, found: list[Solution], expected: set[Solution]) -> str:
    missing = expected - set(found)
    return f"missing solution: {case.describe(min(missing))}" if missing else ""


def _not_optimal(case: Case, found: list[Solution], expected: set[Solution]) -> str:
    weights = objective_weights(case)

    def objective(solution: Solution) -> int:
        return int(sum(map(mul, weights, solution)))

    best = min(expected, key=objective, default=None)
    if best is None or (found and objective(found[-1]) == objective(best)):
        return ""
    return f"missing optimum: {case.describe(best)}"
