"""`stretch-mzn verify`."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .._errors import require, require_known
from .._family import ENCODINGS, FAMILY
from .._jobs import default_jobs, open_executor
from .._paths import INSTANCES
from .._runtime.selection import select
from . import common
from .exits import Exit

if TYPE_CHECKING:
    from .._verify.campaign import Report
    from .._verify.case import Case

_DEFAULT_COUNT = 50
_MOST_LISTED = 10


def verify(
    instances: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[INSTANCE]...", help="Instance files, or folders of them."),
    ] = None,
    predicates: Annotated[
        list[str] | None,
        typer.Option("--predicate", "--predicates", metavar="NAMES", help="Check only these."),
    ] = None,
    encodings: Annotated[
        list[str] | None,
        typer.Option("--encoding", metavar="NAMES", help=f"Some of: {', '.join(ENCODINGS)}."),
    ] = None,
    solvers: Annotated[
        list[str] | None,
        typer.Option(
            "--solvers",
            "--solver",
            metavar="NAMES",
            help="Default: gecode,chuffed, and a sample on highs where it is present.",
        ),
    ] = None,
    seed: Annotated[int, typer.Option(help="The seed of the generated instances.")] = 0,
    count: Annotated[
        int | None,
        typer.Option(
            min=0,
            max=10**6,
            help=f"How many to generate. Default: {_DEFAULT_COUNT}, or none beside instance files.",
        ),
    ] = None,
    size: Annotated[
        int, typer.Option(min=1, max=10**5, help="Roughly the most assignments of an instance.")
    ] = 300,
    library: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Check this copy of the library.")
    ] = None,
    save: Annotated[
        Path, typer.Option(metavar="DIR", help="Where models that reproduce a fault go.")
    ] = Path("stretch-mzn-mismatches"),
    jobs: Annotated[int, typer.Option(min=1, help="Runs at a time.")] = default_jobs(),
    time_limit: common.TimeLimitOption = 60,
    scheduler: common.SchedulerOption = None,
    runtime: common.RuntimeOption = None,
    as_json: common.JsonOption = False,
) -> None:
    """Check that Gecode and Chuffed find exactly the solutions of the definition."""
    from .._verify.campaign import run_campaign
    from .._verify.compare import Trial

    chosen = [name.lower() for name in common.comma_separated(solvers)]
    if library is not None:
        require(any(library.glob("stretch_*.mzn")), f"{library} holds no stretch library")
        library = library.resolve()
    cases = _cases(instances or [], predicates, encodings, seed, count, size)
    names = chosen or ["gecode", "chuffed"]
    found = select(runtime, *([name] for name in names))
    runs = [(case, name) for case in cases for name in names]
    if not chosen and found.has("highs"):
        runs += [(case, "highs") for case in {case.predicate: case for case in cases}.values()]
    trials = [Trial(case, name, found.name, time_limit, library) for case, name in runs]
    with (
        open_executor(jobs, scheduler) as executor,
        common.progress("verify", len(trials), as_json) as advance,
    ):
        report = run_campaign(found, trials, executor, save, advance)
    if as_json:
        common.print_json({"seed": seed, **report.as_json()})
    else:
        _show(report, seed)
    statuses = {failure.status for failure in report.failures}
    if statuses:
        raise typer.Exit(Exit.UNDECIDED if statuses == {"timeout"} else Exit.FOUND_FAULT)


def _cases(
    paths: list[Path],
    predicates: list[str] | None,
    encodings: list[str] | None,
    seed: int,
    count: int | None,
    size: int,
) -> "list[Case]":
    from .._verify.files import load_cases
    from .._verify.generator import generate

    names, encodings = common.comma_separated(predicates), common.comma_separated(encodings)
    for name in names:
        require_known("predicate", name, FAMILY)
    for encoding in encodings:
        require_known("encoding", encoding, ENCODINGS)
    files = [file for p in paths for file in (sorted(p.glob("*.json")) if p.is_dir() else [p])]
    if not paths and count is None:
        files, count = [INSTANCES / "catalog.json"], _DEFAULT_COUNT
    cases = [
        replace(case, encoding=encoding or case.encoding)
        for file in files
        for case in load_cases(file)
        if case.predicate in (names or FAMILY)
        for encoding in encodings or [""]
    ]
    rows = [FAMILY[name] for name in names or FAMILY]
    cases += generate(rows, seed, count or 0, size, encodings or ENCODINGS)
    require(bool(cases), "there is no instance to check")
    return cases


def _show(report: "Report", seed: int) -> None:
    from rich.table import Table

    from .._verify.campaign import STATUSES

    out = common.console()
    for failure in report.failures[:_MOST_LISTED]:
        out.print(f"{failure.status} on {failure.solver}: {failure.instance}", style="bold red")
        lines = [f"{failure.constraint}, {failure.context}", failure.detail]
        for line in lines + [f"reproduced by {failure.model}"] * bool(failure.model):
            out.print(f"  {line}", soft_wrap=True)
    if len(report.failures) > _MOST_LISTED:
        out.print(f"... and {len(report.failures) - _MOST_LISTED} more; --json lists them all")
    by_predicate = Table("predicate", *report.solvers, box=None, title="Runs passed")
    for predicate in report.predicates:
        tallies = (report.tally(solver, predicate) for solver in report.solvers)
        by_predicate.add_row(predicate, *(f"{t['passed']}/{t['runs']}" for t in tallies))
    by_solver = Table("solver", "version", "runs", "solutions", *STATUSES, box=None)
    for solver in report.solvers:
        numbers = map(str, report.tally(solver).values())
        by_solver.add_row(solver, report.runtime.solvers.get(solver, ""), *numbers)
    out.print(by_predicate, "", by_solver, "")
    verdict, colour = ("FAILED", "red") if report.failures else ("PASSED", "green")
    summary = f"{verdict}: {report.runtime}, seed {seed}, {report.seconds:.0f} s"
    out.print(summary, style=f"bold {colour}")
