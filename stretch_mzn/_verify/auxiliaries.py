"""Looks for an auxiliary variable that the model's own variables do not fix.

Gecode and Chuffed try just one value for a variable that is not printed, so comparing solutions
cannot show it. Here every variable of the FlatZinc is printed, and the solutions are counted.
"""

import re
import tempfile
from pathlib import Path

from .._errors import ToolError
from .._runtime.selection import Runtime
from .._runtime.solving import execute
from .case import Case
from .model import render_model

_HIDING = re.compile(r"::\s*(var_is_introduced|is_defined_var|output_var|defines_var\(\w+\))")
_DECLARATION = re.compile(r"^(var [^=;\n]*);", re.MULTILINE)


def has_loose_auxiliary(
    runtime: Runtime, case: Case, solutions: int, library: Path, time_limit: float
) -> bool:
    with tempfile.TemporaryDirectory(prefix="stretch-mzn-") as folder:
        model, flat = Path(folder, "model.mzn"), Path(folder, "model.fzn")
        model.write_text(render_model(case, lists_solution=False), encoding="utf-8")
        # A half-reified Boolean is loose by design, and is MiniZinc's, not the library's.
        flags = ["--compile", "--no-half-reifications", "--no-output-ozn", "--fzn", str(flat)]
        execute(runtime, "gecode", [*flags, "-I", str(library), str(model)], time_limit)
        if not flat.exists():
            raise ToolError("MiniZinc wrote no FlatZinc")
        flat.write_text(_DECLARATION.sub(r"\1 :: output_var;", _HIDING.sub("", flat.read_text())))
        flags = ["--num-solutions", str(solutions + 1), "--non-unique"]
        stream = execute(runtime, "gecode", [*flags, str(flat)], time_limit)
    return len(re.findall(r'"type":\s*"solution"', stream)) > solutions
