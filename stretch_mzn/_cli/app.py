"""The list of commands."""

import os
from typing import Annotated

import typer

from .._runtime.selection import ENVIRONMENT_VARIABLE
from . import automata, bench, check, common, rotate, setup, verify
from .help import Command, Group

app = typer.Typer(
    cls=Group,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    epilog="Exit codes: 0 fine; 1 a mismatch, a violation, or infeasible; "
    "2 bad input or a missing tool; 3 undecided within the time limit.",
)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"stretch-mzn {version('stretch-mzn')}")
        raise typer.Exit


@app.callback()
def _options(
    runtime: common.RuntimeOption = None,
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Print it.")
    ] = False,
) -> None:
    """The stretch family of constraints for MiniZinc, and tools for rosters."""
    if runtime is not None:
        os.environ[ENVIRONMENT_VARIABLE] = runtime


def minizinc() -> None:
    """Run MiniZinc with the library on its include path. All arguments go to MiniZinc."""
    # Listed for the help page; `main` hands the real arguments over before Typer reads them.
    from .passthrough import run_minizinc

    run_minizinc([], None)


for _command in (
    verify.verify,
    minizinc,
    setup.path,
    setup.install,
    setup.doctor,
    check.check,
    automata.emit,
    automata.draw,
    rotate.rotate,
    bench.bench,
):
    app.command(cls=Command)(_command)
