"""Runs one generated model through the `minizinc` package, and reports whatever happens."""

import asyncio
import warnings
from collections.abc import Coroutine
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import timedelta
from pathlib import Path
from typing import Any, Literal, TypeVar

from .._errors import ToolError
from .._paths import LIBRARY
from .selection import Runtime

# MiniZinc keeps its own time limit, except when a solver is deaf to it.
_GRACE_SECONDS = 5.0
_T = TypeVar("_T")


@dataclass(frozen=True)
class Request:
    model: str
    solver: str
    goal: Literal["one", "all", "minimum"] = "one"
    #: With the goal "all": stop after this many solutions.
    at_most: int | None = None
    time_limit: float | None = None
    seed: int | None = None
    library: Path = LIBRARY


@dataclass(frozen=True)
class Outcome:
    #: "complete": every solution, the optimum, or a proof that there is none.
    status: Literal["complete", "partial", "error"]
    #: Duplicates are kept.
    solutions: list[dict[str, Any]] = field(default_factory=list)
    statistics: dict[str, Any] = field(default_factory=dict)
    error: str = ""


def run(runtime: Runtime, request: Request) -> Outcome:
    return wait_for(_run(runtime, request))


def wait_for(coroutine: Coroutine[None, None, _T]) -> _T:
    try:
        asyncio.get_running_loop()
    except RuntimeError:
        return asyncio.run(coroutine)
    # This thread's loop is busy, as in Jupyter, so the work goes to another.
    with asyncio.Runner(loop_factory=asyncio.new_event_loop) as runner:
        loop = runner.get_loop()
        task = loop.create_task(coroutine)
        with ThreadPoolExecutor(1) as pool:
            try:
                return pool.submit(loop.run_until_complete, task).result()
            finally:
                loop.call_soon_threadsafe(task.cancel)
                pool.submit(runner.close).result()


def execute(runtime: Runtime, solver: str, arguments: list[str], time_limit: float) -> str:
    """MiniZinc's JSON stream, for a run that is not the solving of a model."""

    async def read() -> str:
        process = await _driver(runtime)._create_process(arguments, solver)
        try:
            stdout, stderr = await asyncio.gather(process.stdout.read(), process.stderr.read())
        except asyncio.CancelledError:
            process.terminate()
            raise
        if await process.wait():
            raise ToolError((stderr + stdout).decode(errors="replace").strip()[-500:])
        return str(stdout.decode(errors="replace"))

    return wait_for(asyncio.wait_for(read(), time_limit))


def _driver(runtime: Runtime) -> Any:
    from .._minizinc import minizinc
    from .warm import WarmDriver

    return (WarmDriver if runtime.name == "embedded" else minizinc.Driver)(runtime.executable)


def _instance(runtime: Runtime, request: Request) -> Any:
    from .._minizinc import minizinc

    class Generated(minizinc.Instance):  # type: ignore[misc]
        """Our own models need no analysis run, which would cost as much as solving them."""

        method = minizinc.Method.MINIMIZE if request.goal == "minimum" else minizinc.Method.SATISFY
        has_output_item = False
        output_type = dict

    # MiniZinc resolves the name, and objects itself to a flag that the solver lacks.
    solver = minizinc.Solver(request.solver, "", request.solver, stdFlags=["-a", "-n"])
    solver._identifier = request.solver
    instance = Generated(solver, driver=_driver(runtime))
    instance.add_string(request.model)
    return instance


def _silence(runtime: Runtime) -> bool:
    """Whether MiniZinc can keep its warnings to itself. For an old one, Python drops the noise."""
    if runtime.name == "embedded" or not runtime.version.startswith(("2.6.", "2.7.", "2.8.")):
        return True
    warnings.filterwarnings("ignore", "included file .* overrides a global|model inconsistency")
    return False


async def _run(runtime: Runtime, request: Request) -> Outcome:
    from .._minizinc import minizinc

    limit = request.time_limit
    results = _instance(runtime, request).solutions(
        all_solutions=request.goal == "all" and request.at_most is None,
        nr_solutions=request.at_most,
        intermediate_solutions=False,
        # MiniZinc reads a limit of 0 ms as none.
        time_limit=None if limit is None else timedelta(seconds=max(limit, 0.002)),
        random_seed=request.seed,
        **{"non-unique": True, "disable-warnings": _silence(runtime), "-I": str(request.library)},
    )
    status = minizinc.Status.UNKNOWN
    solutions: list[dict[str, Any]] = []
    statistics: dict[str, Any] = {}
    try:
        with suppress(TimeoutError):
            async with asyncio.timeout(None if limit is None else limit + _GRACE_SECONDS):
                async for result in results:
                    status = result.status
                    statistics.update(result.statistics)
                    if result.solution is not None:
                        solutions.append(result.solution)
    except (minizinc.MiniZincError, ToolError, OSError) as error:
        return Outcome("error", error=str(error).strip() or "MiniZinc ended without a message")
    complete = status.name in ("ALL_SOLUTIONS", "UNSATISFIABLE", "OPTIMAL_SOLUTION")
    return Outcome("complete" if complete else "partial", solutions, statistics)
