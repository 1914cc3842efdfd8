"""Makes a failing trial smaller while it still fails."""

import time
from collections.abc import Iterator
from dataclasses import replace

from .case import Case
from .compare import Trial, Verdict, run_once


def shrink(trial: Trial, case: Case, verdict: Verdict, seconds: float) -> tuple[Trial, Verdict]:
    """Mostly the case alone. A fault that needs several cases in one model keeps them."""
    deadline = time.monotonic() + seconds
    if not verdict.company:  # its counts are wrong, which no solver has a part in
        return replace(trial, cases=(case,)), verdict
    trial = replace(trial, cases=verdict.company)
    while True:
        for cases in _smaller(trial.cases, case):
            if time.monotonic() > deadline:
                return trial, verdict
            attempt = replace(trial, cases=cases)
            findings = run_once(attempt)
            faults = (v for v in (*findings.verdicts.values(), findings.trouble) if v)
            if found := next((v for v in faults if v.status == verdict.status), None):
                trial, verdict = attempt, found
                break
        else:
            return trial, verdict


def _smaller(cases: tuple[Case, ...], suspect: Case) -> Iterator[tuple[Case, ...]]:
    if len(cases) == 1:
        plain = replace(cases[0], solutions=None, solutions_by_cost=None)
        yield from (
            (case,) for case in _simpler(plain) if not any(case.call.faults(len(case.places)))
        )
        return
    if suspect in cases:
        yield (suspect,)
    size = len(cases)
    while size := size // 2:
        for start in range(0, len(cases), size):
            yield cases[:start] + cases[start + size :]


def _keep_places(case: Case, places: list[int]) -> Case:
    kept = sorted(set(places))
    domains = [case.domains[variable] for variable in kept]
    return replace(case, domains=domains, places=[kept.index(variable) for variable in places])


def _simpler(case: Case) -> Iterator[Case]:
    """The largest steps come first, since each try costs a run of the solver."""
    places = case.places
    if len(places) > 3:
        yield _keep_places(case, places[: len(places) // 2])
        yield _keep_places(case, places[len(places) // 2 :])
    for call in case.call.smaller():
        yield replace(case, call=call)
    if places:
        yield _keep_places(case, places[:-1])
        yield _keep_places(case, places[1:])
    if case.context != "root":
        yield replace(case, context="root")
    for flag in case.flags:
        yield replace(case, flags=[other for other in case.flags if other != flag])
    if case.optimisation != 1:
        yield replace(case, optimisation=1)
    if case.type != "int" or case.first_index != 1 or case.declared:
        yield replace(case, type="int", first_index=1, declared=[])
    for value in sorted(set().union(*case.domains)):
        domains = [[v for v in domain if v != value] or domain for domain in case.domains]
        if domains != case.domains:
            yield replace(case, domains=domains)
