"""Chooses between the system's MiniZinc, the embedded one and a named executable."""

import json
import os
import re
import shutil
import subprocess
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .._errors import ToolError
from . import embedded

ENVIRONMENT_VARIABLE = "STRETCH_MZN_RUNTIME"
#: Either will do for `rotate`; the first is preferred.
MIP_SOLVERS = ("highs", "coin-bc")
_OLDEST = (2, 6, 0)
_IDE_FOLDERS = (
    "/Applications/MiniZincIDE.app/Contents/Resources",
    "C:/Program Files/MiniZinc",
)


@dataclass(frozen=True)
class Runtime:
    #: `system`, `embedded`, or the path that the user gave. Other machines resolve it anew.
    name: str
    executable: Path

    @property
    def version(self) -> str:
        return _version(self.executable)

    @property
    def solvers(self) -> dict[str, str]:
        """The version of each usable solver, under each of its names and tags."""
        return _solvers(self.executable)

    def has(self, solver: str) -> bool:
        if self.name == "embedded" and solver in embedded.SOLVERS:
            return True
        return solver.partition("@")[0].lower() in self.solvers

    def __str__(self) -> str:
        return f"MiniZinc {self.version} ({self.name})"


def _ask(executable: Path, flag: str) -> str:
    try:
        return subprocess.run(
            [executable, flag],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=60,
            check=True,
        ).stdout.decode(errors="replace")
    except (OSError, subprocess.SubprocessError) as error:
        raise ToolError(f"{executable} does not run as MiniZinc: {error}") from error


@cache
def _version(executable: Path) -> str:
    found = re.search(r"MiniZinc.* version (\d+\.\d+\.\d+)", _ask(executable, "--version"))
    if found is None:
        raise ToolError(f"{executable} is not MiniZinc")
    if tuple(map(int, found[1].split("."))) < _OLDEST:
        raise ToolError(f"{executable} is MiniZinc {found[1]}; 2.6 or later is needed")
    return found[1]


@cache
def _solvers(executable: Path) -> dict[str, str]:
    _version(executable)
    versions: dict[str, str] = {}
    for solver in json.loads(_ask(executable, "--solvers-json")):
        # MiniZinc lists commercial solvers even where their libraries are absent.
        if solver["version"] != "<unknown version>":
            for name in (solver["id"], solver["id"].split(".")[-1], *solver.get("tags", ())):
                versions.setdefault(name.lower(), solver["version"])
    return versions


def system_runtime() -> Runtime | None:
    found = shutil.which("minizinc") or shutil.which("minizinc", path=os.pathsep.join(_IDE_FOLDERS))
    return Runtime("system", Path(found).absolute()) if found else None


def requested(choice: str | os.PathLike[str] | None) -> str:
    return os.fspath(choice or os.environ.get(ENVIRONMENT_VARIABLE) or "auto")


def _serves(runtime: Runtime, needs: Collection[Collection[str]]) -> bool:
    try:
        return bool(runtime.version) and all(any(map(runtime.has, need)) for need in needs)
    except ToolError:
        return False


def locate(choice: str | os.PathLike[str] | None, *needs: Collection[str]) -> Runtime:
    """The runtime for a job. Each need lists solvers of which any one will do."""
    name = requested(choice)
    system = system_runtime() if name in ("auto", "system") else None
    if name == "system":
        if system is None:
            raise ToolError(
                "there is no `minizinc` on PATH; install it, or use the embedded runtime"
            )
        return system
    if name == "auto" and system is not None:
        embedded_serves = all(embedded.SOLVERS.intersection(map(_short, need)) for need in needs)
        if not embedded_serves or _serves(system, needs):
            return system
    if name in ("auto", "embedded"):
        try:
            return Runtime("embedded", embedded.executable())
        except ToolError as error:
            if name == "embedded":
                raise
            wanted = " and ".join(" or ".join(need) for need in needs)
            raise ToolError(
                f"there is no MiniZinc{f' with {wanted}' if wanted else ''} on PATH, and {error}"
            ) from error
    found = shutil.which(os.path.expanduser(name))
    if found is None:
        raise ToolError(f"the runtime {name!r} is not auto, system, embedded or an executable")
    return Runtime(str(Path(found).absolute()), Path(found).absolute())


def _short(solver: str) -> str:
    return solver.partition("@")[0].rpartition(".")[2].lower()


def select(choice: str | os.PathLike[str] | None, *needs: Collection[str]) -> Runtime:
    """As `locate`, but a missing solver is an error."""
    runtime = locate(choice, *needs)
    for need in needs:
        if not any(map(runtime.has, need)):
            raise ToolError(
                f"{runtime} has no solver {' or '.join(need)}; see `stretch-mzn doctor`"
            )
    return runtime
