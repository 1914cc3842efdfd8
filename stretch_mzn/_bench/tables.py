"""The summary as tables."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import median

from rich.table import Column, Table

from .jobs import Job, Result
from .plan import START_UP
from .summary import Row


def _table(title: str, words: Sequence[str], numbers: Sequence[str]) -> Table:
    columns = (Column(name, justify="right") for name in numbers)
    return Table(*words, *columns, title=title, title_justify="left", box=None)


def _number(number: float | None, digits: int = 2, unit: int = 1) -> str:
    return "" if number is None else f"{number / unit:,.{digits}f}"


def tables(rows: Sequence[Row], results: Mapping[Job, Result]) -> Iterator[Table]:
    for suite in dict.fromkeys(row.suite for row in rows):
        own = [row for row in rows if row.suite == suite]
        if suite == "rotating":
            yield from _rotating(own, results)
        else:
            yield _methods(suite, own)


def _methods(suite: str, rows: Sequence[Row]) -> Table:
    title = suite if suite == START_UP else f"{suite}: medians, start-up included"
    numbers = [
        "runs",
        "s",
        "/ best baseline",
        "compile s",
        "solve s",
        "MB",
        "FlatZinc kB",
        "failures",
    ]
    table = _table(title, ["subject", "solver", "method", "status"], numbers)
    for row in sorted(
        rows,
        key=lambda row: (row.solver, row.subject.partition("-")[0], len(row.subject), row.subject),
    ):
        table.add_row(
            row.subject,
            row.solver,
            row.method + " (auto)" * row.is_auto,
            row.status,
            f"{row.done}/{row.runs}",
            _number(row.seconds),
            _number(row.ratio),
            _number(row.compile_seconds),
            _number(row.solve_seconds),
            _number(row.megabytes, 0),
            _number(row.flatzinc_bytes, 0, 1000),
            _number(row.failures, 0),
        )
    return table


def _rotating(rows: Sequence[Row], results: Mapping[Job, Result]) -> Iterator[Table]:
    methods = sorted({row.method for row in rows})
    cells = {
        (row.subject, row.method): f"{row.status} {row.done}/{row.runs} {row.seconds:5.1f}"
        for row in rows
    }
    table = _table("rotating: median seconds of the whole process", ["instance"], methods)
    for subject in sorted({row.subject for row in rows}, key=lambda name: (len(name), name)):
        table.add_row(subject, *(cells.get((subject, method), "") for method in methods))
    yield table
    totals = _table("rotating: all runs", ["method"], ["decided, by seed", "median s", "slowest s"])
    for method in methods:
        runs = {j: r for j, r in results.items() if (j.suite, j.method) == ("rotating", method)}
        seeds = sorted({job.seed for job in runs})
        decided = (sum(r.is_done for j, r in runs.items() if j.seed == seed) for seed in seeds)
        seconds = [result.seconds for result in runs.values()]
        numbers = _number(median(seconds), 1), _number(max(seconds), 1)
        totals.add_row(method, ", ".join(map(str, decided)), *numbers)
    yield totals
