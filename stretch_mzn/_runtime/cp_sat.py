"""Presents the solver in `fzn_cp_sat/` to MiniZinc, if OR-Tools is installed."""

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

ID = "cp-sat"
FLAGS = ("-a", "-f", "-i", "-n", "-p", "-r", "-s", "-t")
HOW_TO_GET = "install this package with its `cp-sat` extra"
_OLDEST = (9, 15)
_FOLDER = Path(__file__).resolve().parent / "fzn_cp_sat"


def is_meant_by(name: str) -> bool:
    return solver_tags(name) == {ID}


@cache
def version() -> str | None:
    """That of OR-Tools, if one that will do is installed."""
    from importlib import metadata

    try:
        found = metadata.version("ortools")
    except metadata.PackageNotFoundError:
        return None
    return found if tuple(map(int, re.findall(r"\d+", found))) >= _OLDEST else None


def configuration() -> Path:
    """An .msc file that is alone in its folder, for the Python that is running."""
    # MiniZinc follows links, so Python would lose its virtual environment if it were named itself.
    command = [sys.executable, "-P", str(_FOLDER / "start.py")]
    if os.name == "nt":
        quoted = " ".join(f'"{word}"'.replace("%", "%%") for word in command)
        in_utf_8 = "" if quoted.isascii() else "@chcp 65001 >nul\r\n"
        name, script = "fzn-cp-sat.bat", f"{in_utf_8}@{quoted} %*\r\n"
    else:
        name, script = "fzn-cp-sat", f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n'
    # It has no tags, which would change what `--solver lcg`, say, gives.
    settings = {
        "id": ID,
        "name": "OR-Tools CP-SAT from PyPI",
        "version": version(),
        "mznlib": str(_FOLDER / "mznlib"),
        "stdFlags": FLAGS,
    }
    digest = hashlib.sha256(os.fsencode(f"{script} {settings}")).hexdigest()[:16]
    folder = cache_folder() / "solvers" / digest
    settings["executable"] = str(folder / name)
    path = folder / "cp-sat.msc"
    try:
        if not (path.is_file() and os.access(folder / name, os.X_OK)):
            folder.mkdir(parents=True, exist_ok=True)
            write_atomically(folder / name, os.fsencode(script), mode=0o755)
            write_atomically(path, os.fsencode(json.dumps(settings, ensure_ascii=False)))
    except OSError as error:
        raise cache_error(error) from error
    return path
