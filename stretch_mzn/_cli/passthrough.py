"""`stretch-mzn minizinc ARGS`. It goes round Typer, so that MiniZinc gets arguments as typed."""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from .._errors import ToolError
from .._paths import LIBRARY
from .._runtime.selection import locate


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


def _named_solver(arguments: list[str]) -> str | None:
    solver = None
    for before, argument in zip(["", *arguments], arguments, strict=False):
        if before == "--solver":
            solver = argument
        elif argument.endswith(".mpc") or before == "--param-file":
            # MiniZinc reports a bad file better than we could.
            with suppress(OSError, ValueError, AttributeError):
                settings = json.loads(Path(argument).read_bytes())
                solver = settings.get("solver", settings.get("--solver", solver))
    return solver if isinstance(solver, str) else None


def run_minizinc(arguments: list[str], runtime: str | None) -> NoReturn:
    solver = _named_solver(arguments)
    executable = locate(runtime, *([[solver]] if solver else [])).executable
    # The last -I loses to the user's own. Only a run that reads a model accepts one.
    reads_model = any(a.endswith(".mzn") or a in ("-", "--input-from-stdin") for a in arguments)
    library = ["-I", str(LIBRARY)] if reads_model or any(".mpc" in a for a in arguments) else []
    command = [str(executable), *arguments, *library]
    try:
        if os.name == "nt":
            sys.exit(subprocess.call(command))
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        # Becoming MiniZinc leaves no process of ours between it and the terminal.
        os.execv(executable, command)
    except OSError as error:
        raise ToolError(f"cannot run {executable}: {error.strerror}") from error
