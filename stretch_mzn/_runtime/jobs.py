"""Hands independent jobs to any executor: local threads, or a Dask cluster."""

import logging
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Executor, ThreadPoolExecutor, as_completed
from contextlib import contextmanager

from .._support.errors import ToolError


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    # Every embedded worker pays for its own start-up, so more do not help a short run.
    return min(cores or 1, 8)


@contextmanager
def open_executor(jobs: int, scheduler: str | None = None) -> Iterator[Executor]:
    if scheduler is None:
        pool = ThreadPoolExecutor(jobs)
        try:
            yield pool
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
        return
    try:
        from distributed import Client
    except ImportError as error:
        raise ToolError("--scheduler needs Dask: install the `cluster` extra") from error
    # Dask logs a traceback for each lost connection, and then raises an error that says the same.
    logging.disable()
    try:
        client = Client(scheduler, timeout=10)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise ToolError(f"cannot reach the Dask scheduler at {scheduler}: {error}") from error
    with client:
        try:
            yield client.get_executor(pure=False)  # type: ignore[no-untyped-call]
        except Exception as error:
            if isinstance(error, CancelledError) or client.status != "running":
                raise ToolError(f"lost the Dask scheduler at {scheduler}") from error
            raise


def as_finished[Job, Result](
    executor: Executor, work: Callable[[Job], Result], jobs: Iterable[Job]
) -> Iterator[tuple[Job, Result]]:
    futures = {executor.submit(work, job): job for job in jobs}
    try:
        for future in as_completed(futures):
            yield futures[future], future.result()
    finally:
        for future in futures:
            future.cancel()
