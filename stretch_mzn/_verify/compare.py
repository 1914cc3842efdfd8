"""Runs some cases in one model on one solver, and judges the answer against brute force."""

import time
from collections import Counter
from dataclasses import dataclass, replace
from operator import mul
from pathlib import Path
from typing import Literal

from .._runtime.selection import locate
from .._runtime.solving import Request, run
from .._support.errors import ToolError
from .._support.paths import LIBRARY
from .auxiliaries import has_loose_auxiliary, worth_probing
from .case import Case, Solution
from .model import objective_weights, render_model, rows_name, split_solution

#: "skipped": left unjudged in a batch that had already shown a fault.
Status = Literal["passed", "mismatch", "error", "timeout", "skipped"]


@dataclass(frozen=True)
class Trial:
    #: They share an encoding and the flags for flattening.
    cases: tuple[Case, ...]
    solver: str
    runtime: str
    time_limit: float = 60
    #: None is the packaged library, wherever the worker has it.
    library: Path | None = None
    #: Whether to look for loose auxiliary variables too, which takes two more runs on Gecode.
    probes: bool = False

    @property
    def solutions(self) -> int:
        return sum(case.listings.total() for case in self.cases)

    @property
    def model(self) -> str:
        return render_model(self.cases, minimise=not enumerates(self.solver))


@dataclass(frozen=True)
class Verdict:
    status: Status
    solutions: int = 0
    detail: str = ""
    #: For a fault: the cases that were in the model.
    company: tuple[Case, ...] = ()


@dataclass(frozen=True)
class Findings:
    """What one run shows."""

    #: By the place of the case in the trial.
    verdicts: dict[int, Verdict]
    #: What went wrong for the other cases. Any of them may be the cause.
    trouble: Verdict | None = None


def enumerates(solver: str) -> bool:
    mip = ("highs", "coin-bc", "coinbc", "cbc", "scip", "gurobi", "cplex", "xpress", "mip")
    return solver.rpartition(".")[2] not in mip


def run_once(trial: Trial) -> Findings:
    cases, listing = trial.cases, enumerates(trial.solver)
    request = Request(
        trial.model,
        trial.solver,
        "all" if listing else "minimum",
        # One more than expected proves a fault, and stops a library that would never end.
        at_most=trial.solutions + 1 if listing else None,
        time_limit=trial.time_limit,
        library=trial.library or LIBRARY,
        flags=cases[0].flattening.arguments,
        is_mended=False,
    )
    runtime, started = locate(trial.runtime), time.monotonic()
    outcome = run(runtime, request)
    # The embedded MiniZinc cannot stop while it compiles, and so may answer late.
    in_time = time.monotonic() - started <= trial.time_limit
    if outcome.status == "error":
        return Findings({}, Verdict("error", 0, outcome.error, cases))
    found: list[list[Solution]] = [[] for _ in cases]
    bad_rows: dict[int, str] = {}
    rows_names = [rows_name(cases, k) for k in range(len(cases))]
    for printed in outcome.solutions:
        for k, solution in split_solution(cases, printed["solution"], not listing).items():
            found[k].append(solution)
            if not bad_rows.get(k):
                rows = printed.get(rows_names[k], [])
                bad_rows[k] = cases[k].fault_of_rows(solution, rows)
    complete = outcome.status == "complete"
    verdicts, trouble = {}, None if complete and in_time else _late(trial)
    for k, case in enumerate(cases):
        extra = _extra(case, found[k]) or bad_rows.get(k, "")
        lack = (_missing if listing else _not_optimal)(case, found[k]) if complete else ""
        # Another case, where it is parked, can wipe out the solutions of this one or repeat them.
        if extra or (lack and found[k]):
            verdicts[k] = Verdict("mismatch", len(found[k]), extra or lack, cases)
        elif fault := lack or (_repeated(case, found[k]) if listing else ""):
            trouble = Verdict("mismatch", len(found[k]), fault, cases)
        elif complete and in_time:
            verdicts[k] = Verdict("passed", len(found[k]))
    if trial.probes and (probed := worth_probing(cases)):
        if trouble is None and all(verdict.status == "passed" for verdict in verdicts.values()):
            trouble = _probe(replace(trial, cases=tuple(cases[k] for k in probed)))
            if trouble is None:
                return Findings(verdicts)
        verdicts = {k: v for k, v in verdicts.items() if k not in probed or v.status != "passed"}
    return Findings(verdicts, trouble)


def _late(trial: Trial) -> Verdict:
    return Verdict("timeout", 0, f"undecided after {trial.time_limit:g} s", trial.cases)


def _probe(trial: Trial) -> Verdict | None:
    runtime, library = locate(trial.runtime), trial.library or LIBRARY
    try:
        if has_loose_auxiliary(runtime, trial.model, trial.solutions, library, trial.time_limit):
            detail = "duplicate solutions that differ only in an auxiliary variable"
            return Verdict("mismatch", 0, detail, trial.cases)
    except TimeoutError:
        return _late(trial)
    except ToolError as error:
        return Verdict("error", 0, str(error), trial.cases)
    return None


def miscount(case: Case) -> str:
    """How the definition differs from the counts that came with the case."""
    if case.solutions not in (None, len(case.expected)):
        return (
            f"the file says {case.solutions} solutions, but the definition has {len(case.expected)}"
        )
    if case.solutions_by_cost is not None:
        said = Counter(case.solutions_by_cost)
        counted = Counter(solution[len(case.free)] for solution in case.expected)
        for cost in sorted(said | counted):
            if said[cost] != counted[cost]:
                return (
                    f"the file says {said[cost]} solutions of cost {cost}, "
                    f"but the definition has {counted[cost]}"
                )
    return ""


def _extra(case: Case, found: list[Solution]) -> str:
    extra = set(found) - case.expected
    return f"extra solution: {case.describe(min(extra))}" if extra else ""


def _repeated(case: Case, found: list[Solution]) -> str:
    repeated = Counter(found) - case.listings
    return f"duplicate solution: {case.describe(min(repeated))}" if repeated else ""


def _missing(case: Case, found: list[Solution]) -> str:
    missing = case.expected - set(found)
    return f"missing solution: {case.describe(min(missing))}" if missing else ""


def _not_optimal(case: Case, found: list[Solution]) -> str:
    weights = objective_weights(case)

    def objective(solution: Solution) -> int:
        return int(sum(map(mul, weights, solution, strict=False)))

    best = min(case.expected, key=objective, default=None)
    if best is None or (found and objective(found[-1]) == objective(best)):
        return ""
    return f"missing optimum: {case.describe(best)}"
