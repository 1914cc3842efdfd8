"""The command line. Commands import what they need when they run, so that start-up stays short."""

import io
import signal
import sys
from contextlib import suppress
from typing import NoReturn

from .._errors import InputError, StretchError, TimeLimitError
from .._numbers import TOO_LONG, is_refusal, require_short_numbers
from .exits import Exit
from .passthrough import run_minizinc, split_passthrough


def main() -> NoReturn:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if isinstance(sys.stdout, io.TextIOWrapper):  # a name that the terminal lacks is no error
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        if passthrough := split_passthrough(sys.argv[1:]):
            run_minizinc(*passthrough)
        _check_numbers(sys.argv[1:])
        from .app import app

        app(prog_name="stretch-mzn")
    except StretchError as error:
        print(f"stretch-mzn: {error}", file=sys.stderr)
        sys.exit(Exit.UNDECIDED if isinstance(error, TimeLimitError) else Exit.BAD_INPUT)
    except ValueError as error:
        if not is_refusal(error):
            raise
        print(f"stretch-mzn: {TOO_LONG}", file=sys.stderr)
        sys.exit(Exit.BAD_INPUT)
    except KeyboardInterrupt:
        _stop_children()
        sys.exit(Exit.INTERRUPTED)
    except SystemExit as leaving:
        if leaving.code == Exit.INTERRUPTED:  # Typer's own answer to Ctrl-C
            _stop_children()
        raise
    sys.exit(Exit.FINE)


def _check_numbers(arguments: list[str]) -> None:
    for before, argument in zip(["", *arguments], arguments, strict=False):
        try:
            require_short_numbers(argument)
        except InputError as error:
            flag = (argument if argument.startswith("--") else before).partition("=")[0][:40]
            raise InputError(f"{flag}: {error}" if flag.startswith("-") else str(error)) from error


def _stop_children() -> None:
    import psutil

    # A job that was just starting may add a child after the first look.
    for _ in range(2):
        children = psutil.Process().children(recursive=True)
        for child in children:
            with suppress(psutil.Error):
                child.kill()
        psutil.wait_procs(children, timeout=0.2)
