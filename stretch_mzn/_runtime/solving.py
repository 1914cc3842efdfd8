"""Runs one generated model, and reports whatever happens."""

import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from .._support.errors import ToolError
from .._support.paths import LIBRARY
from .process import run_minizinc
from .selection import Runtime

#: MiniZinc keeps its own time limit, unless a solver is deaf to it. Then we wait this much longer.
GRACE_SECONDS = 3.0
#: CP-SAT runs its whole portfolio of searches only with this many threads, even on fewer cores.
_CP_SAT_THREADS = 8
_COMPLETE = {"ALL_SOLUTIONS", "UNSATISFIABLE", "OPTIMAL_SOLUTION"}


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
    #: More of MiniZinc's arguments, such as `-O3`.
    flags: Sequence[str] = ()
    #: False runs the model as it would run for someone who has only the library.
    is_mended: bool = True


@dataclass(frozen=True)
class Outcome:
    #: "complete": every solution, the optimum, or a proof that there is none.
    status: Literal["complete", "partial", "error"]
    #: Duplicates are kept, except on CP-SAT.
    solutions: list[dict[str, Any]] = field(default_factory=list)
    statistics: dict[str, Any] = field(default_factory=dict)
    error: str = ""


def run(runtime: Runtime, request: Request) -> Outcome:
    limit = request.time_limit
    arguments = ["-I", str(request.library), *request.flags]
    arguments += ["--json-stream", "--output-mode", "json", "--statistics"]
    if limit is not None:
        # MiniZinc reads a limit of 0 ms as none.
        arguments += ["--time-limit", str(max(1, int(limit * 1000)))]
    try:
        arguments += ["--solver", runtime.argument_for(request.solver)]
        arguments += _solver_flags(runtime, request)
        arguments += map(str, runtime.mends(request.solver) if request.is_mended else ())
        with tempfile.TemporaryDirectory(prefix="stretch-mzn-") as folder:
            model = Path(folder, "model.mzn")
            model.write_text(request.model, encoding="utf-8")
            done = run_minizinc(
                runtime,
                [*arguments, str(model)],
                None if limit is None else limit + GRACE_SECONDS,
                None if "-n" in arguments else request.at_most,
                [folder],
            )
    except ToolError as error:
        return Outcome("error", error=str(error))
    if done.error:
        return Outcome("error", error=done.error)
    solutions = [message["output"].get("json") for message in done.messages("solution")]
    printed = len(re.findall(r'^\{"type": "solution".*\n', done.stdout, re.MULTILINE))
    if None in solutions or len(solutions) < printed:
        return Outcome("error", error="MiniZinc printed a solution that is not JSON")
    return Outcome(
        "complete" if done.statuses & _COMPLETE else "partial",
        solutions if request.goal == "all" else solutions[-1:],
        done.statistics,
    )


def _solver_flags(runtime: Runtime, request: Request) -> list[str]:
    """Those that the request needs, as far as the solver's configuration lists them."""
    listed = runtime.flags(request.solver)
    flags = ["-r", str(request.seed)] if request.seed is not None and "-r" in listed else []
    if request.goal == "all":
        if "-a" not in listed:
            raise ToolError("it cannot list all solutions, since its configuration has no -a")
        # CP-SAT finds a solution again for each value of a variable that is left free.
        flags.append(
            "--no-half-reifications" if runtime.is_cp_sat(request.solver) else "--non-unique"
        )
        counts = request.at_most is not None and "-n" in listed
        return flags + (["-n", str(request.at_most)] if counts else ["-a"])
    # A solver that has to be stopped from outside will then have handed over its best so far.
    if request.goal == "minimum" and request.time_limit is not None and listed & {"-i", "-a"}:
        flags.append("--intermediate-solutions")
    return flags + portfolio_flags(runtime, request.solver)


def portfolio_flags(runtime: Runtime, solver: str) -> list[str]:
    """`-f -p 8` for CP-SAT, or the bundle's runs one fixed search. Other solvers get none."""
    if not runtime.is_cp_sat(solver):
        return []
    listed = runtime.flags(solver)
    wanted = (["-f"], ["-p", str(_CP_SAT_THREADS)])
    return [word for option in wanted if option[0] in listed for word in option]


def execute(runtime: Runtime, solver: str, arguments: list[str], time_limit: float) -> str:
    """MiniZinc's JSON stream, for a run that is not the solving of a model."""
    chosen = ["--solver", runtime.argument_for(solver)]
    done = run_minizinc(runtime, [*chosen, "--json-stream", *arguments], time_limit)
    if done.stopped:
        raise TimeoutError
    if done.code:
        raise ToolError(done.error)
    return done.stdout
