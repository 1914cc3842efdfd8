"""The summary as tables."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import median

from rich.table import Column, Table

from .jobs import Job, Result
from .suites import START_UP
from .summary import Row

# The encodings that these solvers get with no setting.
_AUTO = {("gecode", "regular"), ("chuffed", "adaptive")}


def _table(title: str, words: Sequence[str], numbers: Sequence[str]) -> Table:
    columns = (Column(name, justify="right") for name in numbers)
    return Table(*words, *columns, title=title, title_justify="left", box=None)


def _number(number: float | None, digits: int = 2, unit: int = 1) -> str:
    return "" if number is None else f"{number / unit:,.{digits}f}"


def tables(rows: Sequence[Row], results: Mapping[Job, Result]) -> Iterator[Table]:
    for suite in dict.fromkeys(row.suite for row in rows):
        own = [row for row in rows if row.suite == suite]
        yield from _methods(suite, own)
        if suite.endswith("rotating"):
            yield _totals(suite, results)


def _objectives(row: Row) -> str:
    return ", ".join(_number(cost, 0) or "none" for cost in row.objectives)


def _figures(row: Row) -> tuple[dict[str, str], dict[str, str]]:
    """Those of the whole run, and those of the compiled model."""
    run = {
        "status": row.status,
        "runs": f"{row.done}/{row.runs}",
        "s": _number(row.seconds),
        "/ best baseline": _number(row.ratio),
        "CPU s": _number(row.cpu_seconds),
        "CPU ratio": _number(row.cpu_ratio),
        "solve s": "" if row.status == "compiled" else _number(row.solve_seconds),
        "first s": _number(row.first_seconds),
        "MB": _number(row.megabytes, 0),
        "failures": _number(row.failures, 0),
        "cost by seed": _objectives(row),
        "proved": str(row.proved) if row.objectives else "",
    }
    model = {
        "compile s": _number(row.compile_seconds),
        "compile ratio": _number(row.compile_ratio),
        "FlatZinc kB": _number(row.flatzinc_bytes, 0, 1000),
        "items": _number(row.flatzinc_items, 0),
        "items ratio": _number(row.items_ratio),
        "non-zeros": _number(row.nonzeros, 0),
        "non-zeros ratio": _number(row.nonzeros_ratio),
        "LP bound": _number(row.lp_bound, 1),
    }
    return run, model


def _methods(suite: str, rows: Sequence[Row]) -> Iterator[Table]:
    rows = sorted(
        rows,
        key=lambda row: (row.solver, row.subject.partition("-")[0], len(row.subject), row.subject),
    )
    titles = [f"{suite}: medians, start-up included", f"{suite}: the compiled model"]
    for part, title in enumerate([suite] if suite == START_UP else titles):
        figures = [_figures(row)[part] for row in rows]
        filled = [name for name in figures[0] if any(own[name] for own in figures)]
        table = _table(title, ["subject", "solver", "method"], filled)
        for row, own in zip(rows, figures, strict=True):
            method = f"{row.method} (auto)" if (row.solver, row.method) in _AUTO else row.method
            table.add_row(row.subject, row.solver, method, *(own[name] for name in filled))
        if filled:
            yield table


def _totals(suite: str, results: Mapping[Job, Result]) -> Table:
    table = _table(f"{suite}: all runs", ["method"], ["decided, by seed", "median s", "slowest s"])
    for method in sorted({job.method for job in results if job.suite == suite}):
        runs = {j: r for j, r in results.items() if (j.suite, j.method) == (suite, method)}
        seeds = sorted({job.seed for job in runs})
        decided = (sum(r.is_done for j, r in runs.items() if j.seed == seed) for seed in seeds)
        seconds = [result.seconds for result in runs.values()]
        numbers = _number(median(seconds), 1), _number(max(seconds), 1)
        table.add_row(method, ", ".join(map(str, decided)), *numbers)
    return table
