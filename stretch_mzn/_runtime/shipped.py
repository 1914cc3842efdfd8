"""Presents the solvers in `_solver/` to MiniZinc, if OR-Tools is installed."""

import hashlib
import json
import os
import re
import shlex
import sys
from functools import cache
from pathlib import Path

from .._support.files import write_atomically
from .arguments import solver_tags
from .cache import cache_error, cache_folder

CP_SAT, STRETCH = "cp-sat", "stretch"
#: The id and the name of each.
SOLVERS = {CP_SAT: "OR-Tools CP-SAT from PyPI", STRETCH: "Column generation before CP-SAT"}
FLAGS = ("-a", "-f", "-i", "-n", "-p", "-r", "-s", "-t")
HOW_TO_GET = "install this package with its `cp-sat` extra"
_OLDEST = (9, 15)
_FOLDER = Path(__file__).resolve().parent.with_name("_solver")


def meant_by(name: str) -> str | None:
    """The id of the solver that `--solver name` asks for, if it is one of these."""
    return next((each for each in SOLVERS if solver_tags(name) == {each}), None)


@cache
def version() -> str | None:
    """That of OR-Tools, if one that will do is installed."""
    from importlib import metadata

    try:
        found = metadata.version("ortools")
    except metadata.PackageNotFoundError:
        return None
    return found if tuple(map(int, re.findall(r"\d+", found))) >= _OLDEST else None


def configuration(solver: str) -> Path:
    """An .msc file that is alone in its folder, for the Python that is running."""
    # MiniZinc follows links, so Python would lose its virtual environment if it were named itself.
    command = [sys.executable, "-P", str(_FOLDER / "start.py")]
    if os.name == "nt":
        quoted = " ".join(f'"{word}"'.replace("%", "%%") for word in command)
        in_utf_8 = "" if quoted.isascii() else "@chcp 65001 >nul\r\n"
        name, script = f"fzn-{solver}.bat", f"{in_utf_8}@{quoted} %*\r\n"
    else:
        name, script = f"fzn-{solver}", f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n'
    # It has no tags, which would change what `--solver lcg`, say, gives.
    settings = {
        "id": solver,
        "name": SOLVERS[solver],
        "version": version(),
        "mznlib": str(_FOLDER / "mznlib" / solver),
        "stdFlags": FLAGS,
    }
    digest = hashlib.sha256(os.fsencode(f"{script} {settings}")).hexdigest()[:16]
    folder = cache_folder() / "solvers" / digest
    settings["executable"] = str(folder / name)
    path = folder / f"{solver}.msc"
    try:
        if not (path.is_file() and os.access(folder / name, os.X_OK)):
            folder.mkdir(parents=True, exist_ok=True)
            write_atomically(folder / name, os.fsencode(script), mode=0o755)
            write_atomically(path, os.fsencode(json.dumps(settings, ensure_ascii=False)))
    except OSError as error:
        raise cache_error(error) from error
    return path
