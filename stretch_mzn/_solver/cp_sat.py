"""Runs CP-SAT on a FlatZinc file, and tells a report what it finds."""

import time
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from math import inf
from typing import Any

from ortools.sat.python import cp_model_helper as engine

from .constraints import table
from .model import MOST, Model, Refusal, Variable
from .reader import Problem
from .report import COMPLETE, UNSATISFIABLE, Printer

#: Integers that have no bounds get the first of these with which nothing can overflow.
_LIMITS = (2**47, 2**39, 2**31 - 1, 2**23, 2**15)
#: After this many repeats with no new solution, it is quicker to forbid the old ones and restart.
_MOST_REPEATS = 500
_SEEDS = 2**31
_EXACT_FLOATS = 2**53
#: Little is left to search once the cells are fixed, so the time would all go into presolving.
_COMPLETING: dict[str, Any] = {
    "num_workers": 1,
    "linearization_level": 2,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "max_presolve_iterations": 1,
    "cp_model_use_sat_presolve": False,
    "presolve_inclusion_work_limit": 0,
    "merge_at_most_one_work_limit": 0.0,
    "find_big_linear_overlap": False,
}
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
    def __init__(self, on_solution: Callable[[_Listener], None]) -> None:
        super().__init__()
        self._on_solution = on_solution

    def OnSolutionCallback(self) -> None:
        self._on_solution(self)


class CpSat:
    """It may be run many times, one run after another. Each starts from the best solution so far.

    A *score* is the objective of a model that minimises, and less that of one that maximises.
    """

    def __init__(self, options: Namespace, report: Printer, deadline: float) -> None:
        self._flatzinc, began = options.file.read(), time.monotonic()
        self.problem, self._proto = _load(self._flatzinc)
        self.seconds_to_load = time.monotonic() - began
        self.options, self.report, self.deadline = options, report, deadline
        self._optimises = self.problem.objective is not None
        wants_several = report.most != 1 and (options.all or report.most is not None)
        self.lists = wants_several and not self._optimises
        report.begin(self.problem, self.lists, shows_each=options.all or options.intermediate)
        # Several workers would each miss solutions that another has ruled out.
        report.statistics["workers"] = self._workers = 1 if self.lists else options.workers
        #: The best score that has been found, and the least that there can be.
        self.score: float = inf
        self.bound: float = -inf
        if (objective := self.problem.objective) is not None and not self.problem.unbounded:
            self.bound = min(
                self.problem.sign * end for end in self.problem.model.bounds(objective)
            )
        #: The value of each variable at that score.
        self.solution: list[int] = []
        self._runs = self._repeats = 0
        self._listed: list[int] = []
        self._is_exhausted = False

    @property
    def is_over(self) -> bool:
        has_ended = self._is_exhausted or bool(self.report.verdict) or self.report.is_full
        return has_ended or time.monotonic() >= self.deadline

    def search(self, seconds: float = inf) -> None:
        if self._optimises and self._runs and self.bound > -inf:
            self._proto.objective.domain.clear()
            self._proto.objective.domain.extend([int(self.bound), int(min(self.score, MOST))])
        if self.solution:
            self._proto.clear_solution_hint()
            self._proto.solution_hint.vars.extend(list(range(len(self.solution))))
            self._proto.solution_hint.values.extend(self.solution)
        response = self._run(self._proto, seconds, enumerate_all_solutions=self.lists)
        while self.lists and self._repeats >= _MOST_REPEATS:
            self._forbid_listed()
            response = self._run(self._proto, seconds, enumerate_all_solutions=True)
        # Once the report is full, it has not taken whatever else was found.
        self._is_exhausted = response.status == engine.INFEASIBLE or (
            response.status == engine.OPTIMAL and not self.report.is_full
        )
        if self._is_exhausted and (not self.problem.unbounded or self._guess_did_not_matter()):
            self.learn(self.score)
            self.report.verdict = COMPLETE if self.report.count else UNSATISFIABLE
        elif response.status == engine.FEASIBLE:
            self._learn_own(response.best_objective_bound)

    def complete(self, cells: dict[Variable, int], seconds: float) -> None:
        """Looks for the best solution that has these values."""
        proto = engine.CpModelProto()
        proto.copy_from(self._proto)
        proto.clear_solution_hint()
        for variable, value in cells.items():
            proto.variables[variable].domain.clear()
            proto.variables[variable].domain.extend([value, value])
        self._run(proto, seconds, **_COMPLETING)

    def learn(self, bound: float) -> None:
        """Takes a proof that no score is lower."""
        self.bound = max(self.bound, min(bound, self.score))
        if self._optimises and abs(self.bound) < inf:
            self.report.show_bound(self.problem.sign * int(self.bound))
        if self.bound == inf and not self.report.count:
            self.report.verdict = UNSATISFIABLE
        elif self.bound == self.score and self._optimises:
            self.report.verdict = COMPLETE

    def _learn_own(self, objective_bound: float) -> None:
        if self._optimises and not self.problem.unbounded and abs(objective_bound) < _EXACT_FLOATS:
            self.learn(self.problem.sign * round(objective_bound))

    def _run(
        self, proto: engine.CpModelProto, seconds: float, reports: bool = True, **own: Any
    ) -> Any:
        settings = engine.SatParameters()
        settings.num_workers = self._workers
        settings.random_seed = (self.options.seed + self._runs) % _SEEDS
        settings.catch_sigint_signal = False
        # The gap is measured in floats, which cannot tell large objectives apart.
        settings.absolute_gap_limit = 0
        settings.max_time_in_seconds = max(0, min(seconds, self.deadline - time.monotonic()))
        for name, setting in own.items():
            setattr(settings, name, setting)
        self._runs += 1
        solver = engine.SolveWrapper()
        solver.set_parameters(settings)
        listener = _Listener(partial(self._take, proto is self._proto))
        if reports:
            solver.add_solution_callback(listener)
        response = solver.solve(proto)  # type: ignore[no-untyped-call]
        if response.status == engine.MODEL_INVALID:
            reason = " ".join(engine.CpSatHelper.validate_model(proto).split())
            reason = (reason or response.solution_info)[:200]
            is_too_large = "overflow" in reason or "int64" in reason
            raise Refusal(f"{_TOO_LARGE} ({reason})" if is_too_large else reason)
        self.report.statistics |= {
            "nodes": response.num_branches,
            "failures": response.num_conflicts,
        }
        return response

    def _take(self, is_whole: bool, found: _Listener) -> None:
        problem, report = self.problem, self.report
        report.statistics |= {"nodes": found.NumBranches(), "failures": found.NumConflicts()}
        if problem.loose_costs and problem.objective is not None:
            solution = problem.loose_costs.settled(found.Response().solution)  # type: ignore[no-untyped-call]
            score = problem.sign * solution[problem.objective]
            # An earlier solution may have been better than CP-SAT knew.
            if score < self.score:
                report.statistics["objective"] = problem.sign * score
                report.add(tuple(solution[variable] for variable in report.variables))
                self.score, self.solution = score, solution
                self.learn(self.bound)
            if is_whole:
                self._learn_own(found.BestObjectiveBound())
        elif report.add(values := tuple(map(found.SolutionIntegerValue, report.variables))):
            self._repeats = 0
            self._listed += values
        else:
            self._repeats += 1
        if report.is_full or report.verdict or self._repeats >= _MOST_REPEATS:
            found.StopSearch()

    def _forbid_listed(self) -> None:
        if self.report.variables:
            table(self.problem.model, self.report.variables, self._listed, is_forbidden=True)
        else:
            self.problem.model.clause([])
        self._proto, self._repeats, self._listed = _parsed(self.problem.model), 0, []

    def _guess_did_not_matter(self) -> bool:
        """Whether no solution beats the best, or none exists, even outside the guessed bounds."""
        searched = self.problem
        name, variable = next(iter(searched.unbounded.items()))
        low, high = searched.model.bounds(variable)
        self.report.warning = (
            f"CP-SAT needs bounds, so it searched only {low}..{high} for {name}, and likewise for "
            "any others. It claims nothing beyond that; give them bounds for a proof"
        )
        # A list of solutions would also have to be shown complete for what is not printed.
        if self.lists and self.report.count:
            return False
        best = None if self.score == inf else searched.sign * int(self.score)
        relaxed = Problem(self._flatzinc, searched.limit, relaxing=True, to_beat=best)
        # Often the objective bounds all the others, and then those values have been searched.
        is_searched = not relaxed.unbounded and all(
            searched.model.bounds(each)[0] <= relaxed.model.bounds(each)[0]
            and relaxed.model.bounds(each)[1] <= searched.model.bounds(each)[1]
            for each in searched.unbounded.values()
        )
        if is_searched or self._run(_parsed(relaxed.model), inf, False).status == engine.INFEASIBLE:
            self.report.warning = ""
        return not self.report.warning
