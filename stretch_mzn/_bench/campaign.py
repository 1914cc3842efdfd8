"""Runs the jobs round by round, so that a slow spell of the machine hits all methods alike."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial

from .._runtime.jobs import as_finished
from .jobs import Job, Result, Settings
from .measure import measure
from .suites import suite_of


def repeats_of(job: Job, repeats: int) -> list[Job]:
    """A size needs one run, and so do the few compilations that take minutes."""
    once = job.compile_only and not suite_of(job).times_compiling
    return [replace(job, seed=seed) for seed in range(1 if once else repeats)]


def run_rounds(
    first_round: Sequence[Job],
    repeats: int,
    settings: Settings,
    executor: Executor,
    results: dict[Job, Result],
) -> Iterator[None]:
    """Adds what `results` lacks, and yields once for each job, whether it ran or not."""
    for seed in range(repeats):
        due = []
        for first in first_round:
            for job in repeats_of(first, repeats)[seed : seed + 1]:
                # A method that has failed on a workload would only spend the whole limit again.
                hopeless = (
                    seed > 0 and not suite_of(job).seeds_search and not results[first].is_done
                )
                if job in results or hopeless:
                    yield
                else:
                    due.append(job)
        for job, result in as_finished(executor, partial(measure, settings), due):
            results[job] = result
            yield
