"""`stretch-mzn path`, `doctor` and `install`: getting the library and a MiniZinc in place."""

import shlex
import shutil
from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer

from .._runtime import embedded, mends, shipped
from .._runtime.cache import cache_folder
from .._runtime.selection import MIP_SOLVERS, Runtime, requested, select, system_runtime
from .._support.errors import ToolError
from .._support.paths import LIBRARY
from . import common
from .exits import Exit

_JOBS = {
    "verify": (["gecode"], ["chuffed"]),
    "rotate": (MIP_SOLVERS,),
    **{name: ([name],) for name in shipped.SOLVERS},
}
_MAIN_SOLVERS = ("gecode", "chuffed", *shipped.SOLVERS, *MIP_SOLVERS)


def path() -> None:
    """Print the folder of the MiniZinc library, for `minizinc -I`."""
    print(LIBRARY)


def doctor(runtime: common.RuntimeOption = None, as_json: common.JsonOption = False) -> None:
    """Show which MiniZinc and solvers will be used, and how to get what is missing."""
    jobs = {job: _examine(runtime, needs) for job, needs in _JOBS.items()}
    for name in shipped.SOLVERS:
        if "problem" in jobs[name] and not shipped.version():
            jobs[name]["problem"] = f"not found (optional; {shipped.HOW_TO_GET})"
    folder = None
    with suppress(ToolError):
        folder = shipped.version() and str(shipped.configuration(shipped.STRETCH).parent)
    system = system_runtime()
    facts = {
        "library": str(LIBRARY),
        "runtime": requested(runtime),
        "system": str(system.executable) if system else None,
        "embedded": str(cache_folder()) if embedded.is_cached() else None,
        "graphviz": shutil.which("dot"),
    }
    note = _note_on(system)
    if as_json:
        common.print_json({**facts, "jobs": jobs, "note": note, "solver_folder": folder})
    else:
        absent = {
            "system": "none on PATH (optional; see https://www.minizinc.org)",
            "embedded": "not fetched; it is on first use, given the `embedded` extra",
            "graphviz": "none on PATH; `draw` needs it for SVG (apt install graphviz)",
        }
        for name, fact in facts.items():
            print(f"{name:9} {fact or absent[name]}")
        for job, found in jobs.items():
            solvers = ", ".join(" ".join(item) for item in found.get("solvers", {}).items())
            uses = f"MiniZinc {found.get('minizinc')} ({found.get('runtime')}): {solvers}"
            print(f"{job:9} {found.get('problem', uses)}")
        if folder:
            print(
                f"{'':9} For your own minizinc, set MZN_SOLVER_PATH={shlex.quote(folder)}\n"
                f"{'':9} For the IDE, add that folder to the extra solver search paths in its "
                "preferences"
            )
        if note:
            print(f"{'note':9} {note}")
    if "problem" in jobs["verify"]:
        raise typer.Exit(Exit.BAD_INPUT)


def _note_on(system: Runtime | None) -> str | None:
    with suppress(ToolError):
        if system and system.is_faulty:
            sound = ".".join(map(str, mends.FIRST_SOUND))
            return (
                f"the installed MiniZinc {system.version} is older than {sound}, and can prove a "
                "wrong optimum. So `auto` prefers the embedded one, and where the installed one "
                "does run, it gets --no-half-reifications"
            )
    return None


def _examine(choice: str | None, needs: Sequence[Collection[str]]) -> dict[str, Any]:
    try:
        runtime = select(choice, *needs)
        solvers = {name: runtime.solvers[name] for name in _MAIN_SOLVERS if name in runtime.solvers}
    except ToolError as error:
        return {"problem": f"cannot run: {error}"}
    return {"minizinc": runtime.version, "runtime": runtime.name, "solvers": solvers}


def install(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="Where to put it: the folder of your model.")
    ],
    single_file: Annotated[
        bool, typer.Option("--single-file", help="Write it as one file, stretch_globals.mzn.")
    ] = False,
    force: Annotated[
        bool, typer.Option("--force", help="Replace files of the library that you edited.")
    ] = False,
) -> None:
    """Copy the library into a folder, so that any MiniZinc can run the models there."""
    from .._runtime.install import install_library

    written, removed = install_library(folder, single_file, force)
    if written:
        print(f"Wrote {_count_files(written)} in {folder}")
    if removed:
        print(f"Removed {_count_files(removed)} of the copy that was there")
    if not (written or removed):
        print(f"{folder} is up to date")


def _count_files(names: list[str]) -> str:
    return "1 file" if len(names) == 1 else f"{len(names)} files"
