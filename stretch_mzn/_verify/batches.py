"""Deals cases into batches, and narrows a failing batch down to the cases at fault."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import ceil

from .calls import CREW
from .case import Case
from .compare import Trial, Verdict, enumerates, miscount, run_once
from .flattening import Flattening

# Parking makes the solver's work quadratic in the size of a batch, and branching on
# independent parts makes it exponential for a linear solver.
_MOST_LISTED = 100
_MOST_ON_GECODE = 250
_MOST_LARGE = 35
_MOST_CREWS = 25
_MOST_OPTIMISED = 14
#: From -O4 on, each value of each variable costs a propagation of the whole model.
_MOST_PROBED = 10
#: After a fault, a batch gets this many runs in all.
_PATIENCE = 10


def deal(cases: Iterable[Case], setting: Trial) -> Iterator[Trial]:
    """Trials like `setting` that hold each case once. Neighbours stay together."""
    piles: dict[tuple[str | None, Flattening, str], list[Case]] = defaultdict(list)
    listing = enumerates(setting.solver)
    for case in cases:
        piles[case.encoding, case.flattening, _company(case) if listing else ""].append(case)
    for pile in piles.values():
        batches = ceil(len(pile) / _most_together(pile[0], setting.solver))
        size = ceil(len(pile) / batches)
        for start in range(0, len(pile), size):
            yield replace(setting, cases=tuple(pile[start : start + size]))


def _company(case: Case) -> str:
    """Each solution costs in step with the whole model, so large cases keep to themselves.

    So do crews, whose networks are printed with it.
    """
    if case.predicate == CREW:
        return CREW
    return "large" if case.is_large else "small"


def _most_together(case: Case, solver: str) -> int:
    if case.flattening.probes:
        return _MOST_PROBED
    if not enumerates(solver):
        return _MOST_OPTIMISED
    if case.predicate == CREW:
        return _MOST_CREWS
    if solver == "gecode":
        return _MOST_ON_GECODE
    return _MOST_LARGE if case.is_large else _MOST_LISTED


def judge(trial: Trial) -> list[Verdict]:
    """A verdict for each case."""
    narrowing = _Narrowing(trial)
    together = []
    for k, case in enumerate(trial.cases):
        if detail := miscount(case):
            narrowing.verdicts[k] = Verdict("mismatch", detail=detail)
        elif case.can_be_parked:
            together.append(k)
        else:  # it has no solution to be parked at, and would leave none to the others
            alone = _Narrowing(trial)
            alone.settle([k])
            narrowing.verdicts |= alone.verdicts
    narrowing.settle(together)
    return [narrowing.verdicts.get(k, Verdict("skipped")) for k in range(len(trial.cases))]


class _Narrowing:
    def __init__(self, trial: Trial) -> None:
        self._trial, self._runs = trial, 0
        self.verdicts: dict[int, Verdict] = {}

    def _any_fault(self, places: Iterable[int]) -> bool:
        return any(k in self.verdicts and self.verdicts[k].status != "passed" for k in places)

    def settle(self, places: Sequence[int]) -> None:
        if not places or (self._runs >= _PATIENCE and self._any_fault(self.verdicts)):
            return
        self._runs += 1
        findings = run_once(replace(self._trial, cases=tuple(self._trial.cases[k] for k in places)))
        self.verdicts |= {places[k]: verdict for k, verdict in findings.verdicts.items()}
        rest = [k for k in places if k not in self.verdicts]
        trouble = findings.trouble
        if len(rest) < len(places):
            self.settle(rest)
        elif len(places) > 1:
            self.settle(places[: len(places) // 2])
            self.settle(places[len(places) // 2 :])
        elif trouble:
            self.verdicts[places[0]] = trouble
        # The parts are sound and the whole is not. Only the need for more time is no fault.
        settled = all(k in self.verdicts for k in places)
        if trouble and trouble.status != "timeout" and settled and not self._any_fault(places):
            self.verdicts[rest[0]] = trouble
