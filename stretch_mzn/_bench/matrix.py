"""The matrix that a linear solver gets, and the bound of its relaxation."""

import gzip
from importlib.util import find_spec
from pathlib import Path

from .._support.errors import ToolError
from .process import run_timed

_LINEAR_SOLVERS = {"highs", "cbc", "coin-bc", "coinbc", "osicbc", "scip", "gurobi", "cplex"}
# Past this, the interior point method is far quicker than the simplex on a flow.
_MOST_NONZEROS_FOR_SIMPLEX = 30_000


def is_linear(solver: str) -> bool:
    return solver.partition("@")[0].rpartition(".")[2] in _LINEAR_SOLVERS


def can_read_matrices() -> bool:
    return find_spec("highspy") is not None


def read_matrix(
    minizinc: str | Path, solver: str, flat: Path, limit: float, relax: bool
) -> tuple[int, float | None]:
    """The non-zeros of a compiled model and, if asked for and found in time, its LP bound."""
    import highspy

    matrix, packed = flat.with_suffix(".mps"), flat.with_suffix(".mps.gz")
    flags = ["--writeModel", str(matrix), "--solver-time-limit", "1"]
    done, _ = run_timed([minizinc, "--solver", solver, *flags, flat], limit)
    if packed.exists():  # as CBC writes it
        matrix.write_bytes(gzip.decompress(packed.read_bytes()))
    highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    options = {"output_flag": False, "threads": 1, "solve_relaxation": True}
    for name, value in (options | {"time_limit": float(limit)}).items():
        highs.setOptionValue(name, value)
    if highs.readModel(str(matrix)) == highspy.HighsStatus.kError:
        raise ToolError(f"{solver} wrote no matrix: {done.stderr.strip()[-200:]}")
    nonzeros = int(highs.getNumNz())
    if not relax:
        return nonzeros, None
    if nonzeros > _MOST_NONZEROS_FOR_SIMPLEX:
        highs.setOptionValue("solver", "ipm")
        highs.setOptionValue("run_crossover", "choose")
    highs.run()
    is_solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return nonzeros, round(highs.getObjectiveValue(), 2) if is_solved else None
