"""Chooses between the system's MiniZinc, the embedded one and a named executable."""

import glob
import json
import os
import re
import shutil
import subprocess
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from .._support.errors import ToolError
from . import embedded, mends, shipped
from .arguments import read_settings

ENVIRONMENT_VARIABLE = "STRETCH_MZN_RUNTIME"
#: Either will do for `rotate`; the first is preferred.
MIP_SOLVERS = ("highs", "coin-bc")
# MiniZinc lists some solvers even where their libraries are absent, with this version.
_ABSENT = "<unknown version>"
_OLDEST = (2, 6, 0)
_CP_SAT_IDS = (*shipped.SOLVERS, "com.google.ortools.sat", "com.google.or-tools")
#: Where the installers of the MiniZinc bundle put it, as patterns. They leave PATH alone.
_IDE_FOLDERS = (
    "/Applications/MiniZincIDE.app/Contents/Resources",
    "~/Applications/MiniZincIDE.app/Contents/Resources",
    "C:/Program Files/MiniZinc*",
    "$ProgramFiles/MiniZinc*",
    "$LOCALAPPDATA/Programs/MiniZinc*",
    "/snap",
)


@dataclass(frozen=True)
class Solver:
    id: str
    version: str
    #: All of its configuration.
    settings: dict[str, Any]


@dataclass(frozen=True)
class Runtime:
    #: `system`, `embedded`, or the path that the user gave. Other machines resolve it anew.
    name: str
    executable: Path

    @property
    def version(self) -> str:
        return _version(self.executable)

    @property
    def release(self) -> tuple[int, ...]:
        return tuple(map(int, self.version.split(".")))

    @property
    def is_faulty(self) -> bool:
        """Whether it is so old that `auto` passes it over."""
        return self.name != "embedded" and self.release < mends.FIRST_SOUND

    def mends(self, solver: str | None) -> list[Path]:
        """The files to give it beside a model, for this solver or else for its default one."""
        if self.name == "embedded":
            return mends.for_solver(embedded.names_of(_built_in(solver or "default") or ""))
        if solver is None:
            identifier = _default_solver(self.executable)
        else:
            identifier = found.id if (found := self._find(solver)) else ""
        return mends.for_compiler(self.release) + mends.for_solver(identifier)

    @property
    def solvers(self) -> dict[str, str]:
        """The version of each usable solver, under each of its names and tags."""
        return _solvers(self.executable) | dict.fromkeys(self.borrowed, str(shipped.version()))

    @property
    def borrowed(self) -> list[str]:
        """The shipped solvers that it must be shown, as it is native and has none of that name."""
        return list(filter(self._borrows, shipped.SOLVERS))

    def _borrows(self, solver: str) -> bool:
        is_on_offer = self.name != "embedded" and shipped.version() is not None
        return is_on_offer and _known_solver(self.executable, solver) is None

    def argument_for(self, solver: str) -> str:
        """What to write after `--solver`."""
        own = shipped.meant_by(solver)
        return str(shipped.configuration(own)) if own and self._borrows(own) else solver

    def solver(self, name: str) -> Solver:
        """The solver that `--solver name` would run."""
        found = self._find(name)
        if found is None:
            raise _missing(self, [name])
        return found

    def flags(self, solver: str) -> frozenset[str]:
        """The standard flags, such as `-a`, that the solver's configuration lists."""
        if self.name == "embedded" and (known := embedded.flags_of(solver)):
            return known
        return frozenset(self.solver(solver).settings.get("stdFlags", ()))

    def is_cp_sat(self, solver: str) -> bool:
        """Whether CP-SAT does the solving, or finishes it."""
        if self.name == "embedded":
            return bool(shipped.meant_by(solver))
        return self.solver(solver).id in _CP_SAT_IDS

    def has(self, solver: str) -> bool:
        return bool((self.name == "embedded" and embedded.flags_of(solver)) or self._find(solver))

    def _find(self, name: str) -> Solver | None:
        if self.name != "embedded":
            _version(self.executable)
        if not name.endswith(".msc"):
            return _known_solver(self.executable, self.argument_for(name))
        # MiniZinc describes any such file, whether or not it can run the solver.
        built_in = _built_in(name)
        runs = self.has(built_in) if built_in else self.name != "embedded"
        return _describe(self.executable, name) if runs else None

    def __str__(self) -> str:
        return f"MiniZinc {self.version} ({self.name})"


def _ask(executable: Path, *arguments: str, check: bool = True) -> str:
    try:
        return subprocess.run(
            [executable, *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=60,
            check=check,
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
def _listed(executable: Path) -> list[dict[str, Any]]:
    _version(executable)
    try:
        return list(json.loads(_ask(executable, "--solvers-json")))
    except ValueError as error:
        raise ToolError(f"{executable} does not list its solvers as MiniZinc does") from error


def _default_solver(executable: Path) -> str:
    defaults = (each for each in _listed(executable) if each.get("extraInfo", {}).get("isDefault"))
    return next((str(solver["id"]) for solver in defaults), "")


def _solvers(executable: Path) -> dict[str, str]:
    versions: dict[str, str] = {}
    for solver in _listed(executable):
        if solver["version"] != _ABSENT:
            for name in (solver["id"], solver["id"].split(".")[-1], *solver.get("tags", ())):
                versions.setdefault(name.lower(), solver["version"])
    return versions


def _describe(executable: Path, name: str) -> Solver | None:
    """MiniZinc resolves the name: its rules differ between versions, and users set defaults."""
    try:
        settings = json.loads(_ask(executable, "--solver-json", name, check=False))
        found = Solver(settings["id"], settings["version"], settings)
    except ValueError, LookupError, TypeError:
        return None
    return None if found.version == _ABSENT else found


_known_solver = cache(_describe)


def _built_in(name: str) -> str | None:
    """The name of the solver that MiniZinc must have; None for an .msc file that runs a program."""
    if not name.endswith(".msc"):
        return name
    settings = read_settings(Path(name))
    return (
        None
        if settings.get("executable")
        else str(settings.get("id", "")).removesuffix(".msc") or None
    )


def _embedded_has(name: str) -> bool:
    return bool(embedded.flags_of(_built_in(name) or ""))


def _missing(runtime: Runtime, need: Collection[str]) -> ToolError:
    advice = "see `stretch-mzn doctor`"
    for name in need:
        if name.endswith(".msc") and not read_settings(Path(name)):
            advice = "that file is missing, or is no solver configuration"
        elif shipped.meant_by(name) and not shipped.version():
            advice = shipped.HOW_TO_GET
        elif runtime.name == "embedded" and _built_in(name) is None:
            advice = "a solver that is a program of its own needs a native MiniZinc"
    return ToolError(f"{runtime} has no solver {' or '.join(need)}; {advice}")


def _ide_folders() -> Iterator[str]:
    for pattern in _IDE_FOLDERS:
        for folder in sorted(glob.glob(os.path.expanduser(os.path.expandvars(pattern)))):
            if os.path.isabs(folder):  # a name from another system must not match a local folder
                yield from (folder, os.path.join(folder, "bin"))


def system_runtime() -> Runtime | None:
    bundles = os.pathsep.join(_ide_folders())
    found = shutil.which("minizinc") or shutil.which("minizinc", path=bundles)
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
        embedded_serves = all(any(map(_embedded_has, need)) for need in needs)
        if not embedded_serves:
            return system
        if _serves(system, needs):
            with suppress(ToolError):
                if system.is_faulty:
                    return Runtime("embedded", embedded.executable())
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


def select(choice: str | os.PathLike[str] | None, *needs: Collection[str]) -> Runtime:
    """As `locate`, but a missing solver is an error."""
    runtime = locate(choice, *needs)
    for need in needs:
        if not any(map(runtime.has, need)):
            raise _missing(runtime, need)
    return runtime
