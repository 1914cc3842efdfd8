"""`stretch-mzn verify`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .._library.family import ENCODINGS
from .._runtime.jobs import default_jobs, open_executor
from .._runtime.selection import select
from .._support.errors import require
from .._verify import SIZE
from .._verify.flattening import LEVELS, Flattening
from . import common
from .exits import Exit

if TYPE_CHECKING:
    from .._verify.campaign import Results

_MOST_LISTED = 10


def verify(
    instances: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[INSTANCE]...", help="Instance files, or folders of them."),
    ] = None,
    predicates: Annotated[
        list[str] | None,
        typer.Option("--predicate", metavar="NAMES", help="Check only these."),
    ] = None,
    encodings: Annotated[
        list[str] | None,
        typer.Option(
            "--encoding", metavar="NAMES", help=f"Some of: {', '.join(ENCODINGS)}, absent."
        ),
    ] = None,
    optimisation: Annotated[
        int | None,
        typer.Option(
            "--optimisation",
            "-O",
            min=min(LEVELS),
            max=max(LEVELS),
            metavar="LEVEL",
            help="Compile every instance at this level alone. Default: each has its own.",
        ),
    ] = None,
    solvers: Annotated[
        list[str] | None,
        typer.Option(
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
            help="How many to generate, in place of the default run.",
        ),
    ] = None,
    size: Annotated[
        int, typer.Option(min=1, max=10**5, help="Roughly the most solutions of an instance.")
    ] = SIZE,
    sweep: Annotated[
        int | None,
        typer.Option(
            min=0, max=8, metavar="LENGTH", help="Check every small stretch_path up to this length."
        ),
    ] = None,
    corners: Annotated[
        bool, typer.Option("--corners", help="Check every corner in every combination.")
    ] = False,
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
    from .._verify.plan import Plan

    chosen = [
        name if name.endswith(".msc") else name.lower() for name in common.comma_separated(solvers)
    ]
    if library is not None:
        require(any(library.glob("stretch_*.mzn")), f"{library} holds no stretch library")
        library = library.resolve()
    plan = Plan(common.comma_separated(predicates), common.comma_separated(encodings), seed, size)
    is_default = not instances and count is None and sweep is None and not corners
    cases = (
        plan.default() if is_default else plan.chosen(instances or [], count or 0, sweep, corners)
    )
    if optimisation is not None:
        cases = [case.flattened_by(Flattening(optimisation)) for case in cases]
    require(bool(cases), "there is no instance to check")
    names = chosen or ["gecode", "chuffed"]
    found = select(runtime, *([name] for name in names))
    setting = Trial((), "", found.name, time_limit, library)
    trials = plan.trials(
        cases, setting, names, "highs" if not chosen and found.has("highs") else ""
    )
    with (
        open_executor(jobs, scheduler) as executor,
        common.progress("verify", sum(len(trial.cases) for trial in trials), as_json) as advance,
    ):
        report = run_campaign(found, trials, executor, save, advance)
    if as_json:
        common.print_json({"seed": seed, **report.as_json()})
    else:
        _show(report, seed)
    statuses = {failure.status for failure in report.failures}
    if statuses:
        raise typer.Exit(Exit.UNDECIDED if statuses == {"timeout"} else Exit.FOUND_FAULT)


def _show(report: Results, seed: int) -> None:
    from rich.table import Table

    from .._verify.campaign import STATUSES

    out = common.console()
    for failure in report.failures[:_MOST_LISTED]:
        out.print(f"{failure.status} on {failure.solver}: {failure.instance}", style="bold red")
        lines = [", ".join([failure.constraint, failure.context, *failure.flags]), failure.detail]
        if failure.model:
            lines.append(f"reproduced by {failure.model}")
        for line in lines:
            out.print(f"  {line}", soft_wrap=True)
    if len(report.failures) > _MOST_LISTED:
        out.print(f"... and {len(report.failures) - _MOST_LISTED} more; --json lists them all")
    by_predicate = Table("predicate", *report.solvers, box=None, title="Instances passed")
    for predicate in report.predicates:
        tallies = (report.tally(solver, predicate) for solver in report.solvers)
        by_predicate.add_row(predicate, *(f"{t['passed']}/{t['runs']}" for t in tallies))
    by_solver = Table("solver", "version", "instances", "solutions", *STATUSES, box=None)
    for solver in report.solvers:
        numbers = map(str, report.tally(solver).values())
        by_solver.add_row(solver, report.runtime.solver(solver).version, *numbers)
    out.print(by_predicate, "", by_solver, "")
    verdict, colour = ("FAILED", "red") if report.failures else ("PASSED", "green")
    summary = f"{verdict}: {report.runtime}, seed {seed}, {report.seconds:.0f} s"
    out.print(summary, style=f"bold {colour}")
