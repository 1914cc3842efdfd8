"""The command line. Commands import what they need when they run, so that start-up stays short."""

import io
import os
import signal
import sys
import threading
from contextlib import suppress
from typing import NoReturn

from .._support.errors import StretchError, TimeLimitError
from .exits import Exit
from .passthrough import run_minizinc, split_passthrough

_TRACEBACK_VARIABLE = "STRETCH_MZN_TRACEBACK"


def main() -> NoReturn:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if isinstance(sys.stdout, io.TextIOWrapper):  # a name that the terminal lacks is no error
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        code = _run_command()
        sys.stdout.flush()
    except BaseException as error:  # a library written in Rust panics with no Exception
        code = _report(error)
    # Jobs that are still at work would delay the exit, or outlive it.
    if code == Exit.INTERRUPTED or (code == Exit.BAD_INPUT and threading.active_count() > 1):
        from .._runtime.process import end_all_runs

        end_all_runs()
    sys.exit(code)


def _run_command() -> int | str | None:
    if passthrough := split_passthrough(sys.argv[1:]):
        run_minizinc(*passthrough)
    from typer import Exit as Verdict

    from .app import app

    try:
        return app(prog_name="stretch-mzn")  # type: ignore[no-any-return]
    except SystemExit as leaving:
        # Typer and Rich exit with 1 for troubles of their own, but 1 is the code of a verdict.
        cause = leaving.__context__
        if leaving.code == Exit.FOUND_FAULT and cause and not isinstance(cause, Verdict):
            raise cause from None
        return leaving.code


def _report(error: BaseException) -> int | str | None:
    """Says in one line what went wrong, and gives the exit code."""
    if isinstance(error, SystemExit):
        return error.code
    if isinstance(error, KeyboardInterrupt):
        return Exit.INTERRUPTED
    if isinstance(error, OSError):  # Python would try again to write what is left, and complain
        sys.stdout = None
    if isinstance(error, BrokenPipeError):
        return Exit.BROKEN_PIPE
    message = str(error)
    if os.environ.get(_TRACEBACK_VARIABLE):
        sys.excepthook(type(error), error, error.__traceback__)
    elif not isinstance(error, StretchError):
        cause = f"{type(error).__name__}: {' '.join(message.split())[:300]}"
        message = f"unexpected error ({cause}); set {_TRACEBACK_VARIABLE}=1 to see where"
    with suppress(OSError):
        print(f"stretch-mzn: {message}", file=sys.stderr)
    return Exit.UNDECIDED if isinstance(error, TimeLimitError) else Exit.BAD_INPUT
