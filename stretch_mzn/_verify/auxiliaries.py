"""Looks for an auxiliary variable that the model's own variables do not fix.

Gecode and Chuffed try just one value for a variable that is not printed, so comparing solutions
cannot show it. Here the search goes over every variable of the FlatZinc, and solutions are counted.
"""

import re
import tempfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from .._runtime.selection import Runtime
from .._runtime.solving import execute
from .._support.errors import ToolError
from .case import Case

_DECLARATION = re.compile(r"^var ([^:;\n]*): *(\w+)[^=;\n]*;", re.MULTILINE)
_FEW = 15


def worth_probing(cases: Sequence[Case]) -> list[int]:
    """Those at the root. They are compiled a second time, so of many, only a few of each sort.

    A case that is chosen from a batch is also chosen from any part of that batch.
    """
    seen, chosen = Counter[str](), []
    for k, case in enumerate(cases):
        if case.fixes_auxiliaries and case.expected:
            sort = "long" if len(case.places) > 10 else case.predicate
            seen[sort] += 1
            share = {"long": 3, "stretch_all": 16, "stretch_path": 4}.get(sort, 2)
            if seen[sort] <= share or len(cases) <= _FEW:
                chosen.append(k)
    return chosen


def has_loose_auxiliary(
    runtime: Runtime, model: str, solutions: int, library: Path, time_limit: float
) -> bool:
    with tempfile.TemporaryDirectory(prefix="stretch-mzn-") as folder:
        source, flat = Path(folder, "model.mzn"), Path(folder, "model.fzn")
        source.write_text(model, encoding="utf-8")
        # A half-reified Boolean is loose by design, and is MiniZinc's, not the library's.
        flags = ["--compile", "--no-half-reifications", "--no-output-ozn", "--fzn", str(flat)]
        execute(runtime, "gecode", [*flags, "-I", str(library), str(source)], time_limit)
        if not flat.exists():
            raise ToolError("MiniZinc wrote no FlatZinc")
        flat.write_text(_searching_everything(flat.read_text(encoding="utf-8")), encoding="utf-8")
        flags = ["--num-solutions", str(solutions + 1), "--non-unique"]
        stream = execute(runtime, "gecode", [*flags, str(flat)], time_limit)
    found = len(re.findall(r'"type":\s*"solution"', stream))
    if found < solutions:
        raise ToolError(f"its FlatZinc has {found} solutions, where the model had {solutions}")
    return found > solutions


def _searching_everything(flat: str) -> str:
    names: dict[str, list[str]] = {"int": [], "bool": []}
    for domain, name in _DECLARATION.findall(flat):
        names["bool" if domain == "bool" else "int"].append(name)
    names["int"].sort(key=lambda name: name != "pick")
    searches = ",".join(
        f"{kind}_search([{','.join(listed)}],input_order,indomain_min,complete)"
        for kind, listed in names.items()
    )
    head, _, _ = f"\n{flat}".rpartition("\nsolve ")
    return f"{head}\nsolve :: seq_search([{searches}]) satisfy;\n"
