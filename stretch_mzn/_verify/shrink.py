"""Makes a failing case smaller while it still fails."""

import time
from collections.abc import Iterator
from dataclasses import replace

from .case import Case
from .compare import Trial, Verdict, judge


def shrink(trial: Trial, verdict: Verdict, seconds: float) -> tuple[Trial, Verdict]:
    deadline = time.monotonic() + seconds
    while True:
        for case in _smaller(replace(trial.case, solutions=None)):
            if time.monotonic() > deadline:
                return trial, verdict
            attempt = replace(trial, case=case)
            if (found := judge(attempt)).status == verdict.status:
                trial, verdict = attempt, found
                break
        else:
            return trial, verdict


def _keep_places(case: Case, places: list[int]) -> Case:
    kept = sorted(set(places))
    domains = [case.domains[variable] for variable in kept]
    return replace(case, domains=domains, places=[kept.index(variable) for variable in places])


def _smaller(case: Case) -> Iterator[Case]:
    """The largest steps come first, since each try costs a run of the solver."""
    places = case.places
    if len(places) > 3:
        yield _keep_places(case, places[: len(places) // 2])
    if places:
        yield _keep_places(case, places[:-1])
        yield _keep_places(case, places[1:])
    for k in range(case.rule_count if case.rule_count > 1 else 0):
        arrays = {name: items[:k] + items[k + 1 :] for name, items in case.arrays.items()}
        yield replace(case, arrays=arrays, indexed=False)
    if case.context != "root":
        yield replace(case, context="root")
    if case.type != "int" or case.first_index != 1 or case.indexed:
        yield replace(case, type="int", first_index=1, indexed=False)
    for value in sorted(set().union(*case.domains)):
        domains = [[v for v in domain if v != value] or domain for domain in case.domains]
        if domains != case.domains:
            yield replace(case, domains=domains)
