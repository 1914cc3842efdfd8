"""Options and output that several commands share."""

import json
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console

from .._support.errors import require
from .._support.files import write_output

if TYPE_CHECKING:
    from .._roster.output.sheet import Sheet


def _check_seconds(seconds: float) -> float:
    if not (math.isfinite(seconds) and 0 < seconds <= 10**6):
        raise typer.BadParameter("give a number of seconds above 0 and up to 1000000")
    return seconds


RuntimeOption = Annotated[
    str | None,
    typer.Option(
        "--runtime",
        metavar="WHICH",
        help="Which MiniZinc to run: system (the one you installed), embedded (the one that this "
        "package fetches), its path, or auto. Default: $STRETCH_MZN_RUNTIME, or auto.",
    ),
]
JsonOption = Annotated[
    bool, typer.Option("--json", help="Print one JSON document and nothing else.")
]
TimeLimitOption = Annotated[
    float,
    typer.Option(
        metavar="SECONDS", callback=_check_seconds, help="Stop each solver run after this long."
    ),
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
    # Indenting is many times slower, which a long list of violations would show.
    # An exact decimal goes out as the float that prints the same.
    print(json.dumps(document, indent=2 if sys.stdout.isatty() else None, default=float))


def print_sheet(sheet: Sheet, width: int | None = None) -> None:
    from .._roster.output.terminal import as_text

    out = console()
    width = out.width if sys.stdout.isatty() else width
    print(as_text(sheet, bool(out.color_system) and not out.no_color, width), end="")


def deliver(content: str | bytes, output: Path | None) -> None:
    if output is None:
        sys.stdout.buffer.write(content.encode() if isinstance(content, str) else content)
    else:
        write_output(output, content)


def protect_inputs(output: Path | None, *inputs: Path) -> None:
    if output is not None and output.exists():
        for path in filter(Path.exists, inputs):
            require(not output.samefile(path), f"{output} is an input; write to another file")


def choose_format(given: str | None, output: Path | None, formats: list[str]) -> str:
    """The format that is named, or the one that the output's suffix names, or the first."""
    suffix = output.suffix[1:].lower() if output else ""
    aliases = {"": formats[0], "txt": formats[0], "gv": "dot", "htm": "html"}
    chosen = given.lower() if given else aliases.get(suffix, suffix)
    require(chosen in formats, f"cannot write {chosen!r}; use one of {', '.join(formats)}")
    return chosen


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
