"""Runs CP-SAT on a FlatZinc file, and tells a report what it finds."""

import time
from argparse import Namespace
from collections.abc import Callable

from ortools.sat.python import cp_model_helper as engine

from .constraints import table
from .model import Model, Refusal
from .reader import Problem
from .report import COMPLETE, UNSATISFIABLE, Report

#: Integers that have no bounds get the first of these with which nothing can overflow.
_LIMITS = (2**47, 2**39, 2**31 - 1, 2**23, 2**15)
#: After this many repeats with no new solution, it is quicker to forbid the old ones and restart.
_MOST_REPEATS = 500
_SEEDS = 2**31
_TOO_LARGE = "its numbers could overflow 64 bits, so give the variables tighter bounds"


def _parsed(model: Model) -> engine.CpModelProto:
    proto = engine.CpModelProto()
    if not proto.parse_text_format(model.text()):
        raise Refusal(_TOO_LARGE)
    return proto


def _load(flatzinc: str) -> tuple[Problem, engine.CpModelProto]:
    for limit in _LIMITS:
        problem = Problem(flatzinc, limit)
        proto = _parsed(problem.model)
        if not (problem.unbounded and engine.CpSatHelper.validate_model(proto)):
            break
    return problem, proto


class _Listener(engine.SolutionCallback):
    def __init__(self, problem: Problem, report: Report) -> None:
        super().__init__()
        self._problem, self._report = problem, report
        self.best: int | None = None
        self.repeats = 0
        self.found: list[tuple[int, ...]] = []

    def OnSolutionCallback(self) -> None:
        value_of: Callable[[int], int] = self.SolutionIntegerValue
        problem, report = self._problem, self._report
        report.statistics |= {"nodes": self.NumBranches(), "failures": self.NumConflicts()}
        if problem.charges and problem.objective is not None:
            response = self.Response()  # type: ignore[no-untyped-call]
            value_of = problem.charges.settled(response.solution).__getitem__
            objective = value_of(problem.objective)
            if not problem.unbounded:
                report.statistics["objectiveBound"] = round(self.BestObjectiveBound())
            # An earlier solution may have been better than CP-SAT knew.
            if self.best is not None and not problem.is_better(objective, self.best):
                return
            self.best = report.statistics["objective"] = objective
        values = tuple(map(value_of, report.variables))
        if report.add(values):
            self.repeats = 0
            if problem.objective is None:
                self.found.append(values)
        else:
            self.repeats += 1
        if report.is_full or self.repeats >= _MOST_REPEATS:
            self.StopSearch()


def search(options: Namespace, report: Report, deadline: float | None) -> None:
    flatzinc = options.file.read()
    problem, proto = _load(flatzinc)
    optimises = problem.objective is not None
    lists = not optimises and report.most != 1 and (options.all or report.most is not None)
    report.begin(problem, is_listing=lists, shows_each=options.all or options.intermediate)

    settings = engine.SatParameters()
    settings.enumerate_all_solutions = lists
    # Several workers would each miss solutions that another has ruled out.
    settings.num_workers = report.statistics["workers"] = 1 if lists else options.workers
    settings.random_seed = options.seed % _SEEDS
    settings.catch_sigint_signal = False
    # The gap is measured in floats, which cannot tell large objectives apart.
    settings.absolute_gap_limit = 0
    while True:
        if deadline is not None:
            settings.max_time_in_seconds = max(0, deadline - time.monotonic())
        solver, listener = engine.SolveWrapper(), _Listener(problem, report)
        solver.set_parameters(settings)
        solver.add_solution_callback(listener)
        response = solver.solve(proto)  # type: ignore[no-untyped-call]
        if not lists or listener.repeats < _MOST_REPEATS:
            break
        rows = [value for values in listener.found for value in values]
        if report.variables:
            table(problem.model, report.variables, rows, is_forbidden=True)
        else:
            problem.model.clause([])
        proto = _parsed(problem.model)

    status = response.status
    if status == engine.MODEL_INVALID:
        reason = (
            " ".join(engine.CpSatHelper.validate_model(proto).split()) or response.solution_info
        )
        is_too_large = "overflow" in reason or "int64" in reason
        raise Refusal(f"{_TOO_LARGE} ({reason[:200]})" if is_too_large else reason[:200])
    report.statistics |= {"nodes": response.num_branches, "failures": response.num_conflicts}
    # Once the report is full, it has not taken whatever else was found.
    is_exhausted = status == engine.INFEASIBLE or (
        status == engine.OPTIMAL and (optimises or lists) and not report.is_full
    )
    if is_exhausted and problem.unbounded:
        name, variable = next(iter(problem.unbounded.items()))
        low, high = problem.model.bounds(variable)
        report.warning = (
            f"CP-SAT needs bounds, so it searched only {low}..{high} for {name}, and likewise for "
            "any others. It claims nothing beyond that; give them bounds for a proof"
        )
        if deadline is not None:
            settings.max_time_in_seconds = max(0, deadline - time.monotonic())
        # A list of solutions would also have to be shown complete for what is not printed.
        if (lists and report.count) or not _holds_beyond(
            flatzinc, problem, listener.best, settings
        ):
            return
        report.warning = ""
    elif problem.unbounded:
        return
    if optimises and report.count:
        report.statistics["objectiveBound"] = round(response.best_objective_bound)
    if is_exhausted:
        report.verdict = COMPLETE if report.count else UNSATISFIABLE


def _holds_beyond(
    flatzinc: str, searched: Problem, best: int | None, settings: engine.SatParameters
) -> bool:
    """Whether no solution beats the best, or none exists, even outside the guessed bounds."""
    relaxed = Problem(flatzinc, searched.limit, relaxing=True, to_beat=best)
    # Often the objective bounds all the others, and then those values have been searched.
    if not relaxed.unbounded and all(
        searched.model.bounds(variable)[0] <= relaxed.model.bounds(variable)[0]
        and relaxed.model.bounds(variable)[1] <= searched.model.bounds(variable)[1]
        for variable in searched.unbounded.values()
    ):
        return True
    settings.enumerate_all_solutions = False
    solver = engine.SolveWrapper()
    solver.set_parameters(settings)
    response = solver.solve(_parsed(relaxed.model))  # type: ignore[no-untyped-call]
    return bool(response.status == engine.INFEASIBLE)
