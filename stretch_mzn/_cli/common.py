"""Options and output that several commands share."""

import json
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from .._files import write_output


def _check_seconds(seconds: float) -> float:
    if not (math.isfinite(seconds) and 0 < seconds <= 10**6):
        raise typer.BadParameter("give a number of seconds above 0 and up to 1000000")
    return seconds


RuntimeOption = Annotated[
    str | None,
    typer.Option(
        "--runtime",
        metavar="WHICH",
        help="auto, system, embedded or the path of an executable. "
        "Default: $STRETCH_MZN_RUNTIME, or auto.",
    ),
]
JsonOption = Annotated[
    bool, typer.Option("--json", help="Print one JSON document and nothing else.")
]
TimeLimitOption = Annotated[
    float, typer.Option(metavar="SECONDS", callback=_check_seconds, help="The limit for one run.")
]
SchedulerOption = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run the jobs on this Dask cluster.")
]
OutputOption = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")
]


def console(stderr: bool = False) -> Console:
    """A console on which users' text stays text. Piped lines are not wrapped."""
    width = None if (sys.stderr if stderr else sys.stdout).isatty() else 200
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=width)


def print_json(document: object) -> None:
    print(json.dumps(document, indent=2))


def deliver(text: str, output: Path | None) -> None:
    if output is None:
        sys.stdout.buffer.write(text.encode())
    else:
        write_output(output, text)


def comma_separated(options: list[str] | None) -> list[str]:
    names = (name.strip() for option in options or () for name in option.split(","))
    return list(dict.fromkeys(filter(None, names)))


@contextmanager
def progress(title: str, total: int, silent: bool) -> Iterator[Callable[[], None]]:
    """Yields a function to call after each job. A log gets a line for each tenth, not a bar."""
    if silent:
        yield lambda: None
    elif sys.stderr.isatty():
        from rich.progress import MofNCompleteColumn, Progress

        columns = (*Progress.get_default_columns(), MofNCompleteColumn())
        with Progress(*columns, console=console(stderr=True), transient=True) as bar:
            task = bar.add_task(title, total=total)
            yield lambda: bar.advance(task)
    else:
        counts = iter(range(1, total + 1))

        def advance() -> None:
            done = next(counts)
            if done * 10 // total > (done - 1) * 10 // total:
                print(f"{title}: {done}/{total}", file=sys.stderr)

        yield advance
