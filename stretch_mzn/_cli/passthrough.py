"""`stretch-mzn minizinc ARGS`. It goes round Typer, so that MiniZinc gets arguments as typed."""

import os
import signal
import subprocess
import sys
from typing import NoReturn

from .._runtime import shipped
from .._runtime.arguments import expand, named_solver, reads_model, solves
from .._runtime.checkers import usable_checker
from .._runtime.selection import locate, select
from .._support.errors import ToolError
from .._support.paths import LIBRARY

_SOLVER_PATH = "MZN_SOLVER_PATH"
_LISTS_SOLVERS = {"--solvers", "--solvers-json"}


def _take_runtime(arguments: list[str], runtime: str | None) -> tuple[list[str], str | None]:
    if arguments[:1] == ["--runtime"] and len(arguments) > 1:
        return arguments[2:], arguments[1]
    if arguments and arguments[0].startswith("--runtime="):
        return arguments[1:], arguments[0].partition("=")[2]
    return arguments, runtime


def split_passthrough(arguments: list[str]) -> tuple[list[str], str | None] | None:
    """MiniZinc's arguments and our `--runtime`, if the command is `minizinc`."""
    arguments, runtime = _take_runtime(arguments, None)
    return _take_runtime(arguments[1:], runtime) if arguments[:1] == ["minizinc"] else None


def run_minizinc(arguments: list[str], runtime: str | None) -> NoReturn:
    expanded = expand(arguments)
    solver = named_solver(expanded)
    is_shipped = solver is not None and shipped.meant_by(solver)
    # MiniZinc reports an unknown name well, but not how to get CP-SAT, nor a program that it is
    # unable to start.
    is_checked = is_shipped or (solver and solver.endswith(".msc") and solves(expanded))
    chosen = (select if is_checked else locate)(runtime, *([[solver]] if solver else []))
    if (is_shipped or _LISTS_SOLVERS & set(arguments)) and (borrowed := chosen.borrowed):
        # The name may stand in a parameter file, where it cannot be replaced by a path.
        folders = [os.environ.get(_SOLVER_PATH)]
        folders += [str(shipped.configuration(each).parent) for each in borrowed]
        os.environ[_SOLVER_PATH] = os.pathsep.join(filter(None, folders))
    executable = chosen.executable
    command = [str(executable), *arguments]
    # The last -I loses to the user's own. Only a run that reads a model accepts one.
    if reads_model(expanded):
        command += ["-I", str(LIBRARY)]
        if "--compile-solution-checker" not in arguments:  # that takes one file alone
            command += map(str, chosen.mends(solver))
    if checker := usable_checker(expanded):
        command.append(str(checker))
    try:
        if os.name == "nt":
            # MiniZinc shares the user's console here. Its Ctrl-C to a late solver is not for us.
            signal.signal(signal.SIGINT, lambda *_: None)
            sys.exit(subprocess.call(command))
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        # Becoming MiniZinc leaves no process of ours between it and the terminal.
        os.execv(executable, command)
    except OSError as error:
        raise ToolError(f"cannot run {executable}: {error.strerror}") from error
