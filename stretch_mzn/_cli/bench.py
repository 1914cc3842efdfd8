"""`stretch-mzn bench`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from .._runtime.jobs import open_executor
from .._support.errors import ToolError
from .._support.files import write_output
from . import common
from .exits import Exit


def bench(
    suites: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[SUITE]...",
            help="Generated rosters: short-28, short-364, coupled, unbounded, many-values, "
            "long-spans, long-row, thirty-values, many-rows, joint, histories, scaling, windows, "
            "window-bounds, window-growth, totals, total-bounds, total-growth, contracts, "
            "large-numbers, long-rules, slow-cases, listing, crews, crew-growth, cp-sat-staff, "
            "cp-sat-sprint. "
            "With --data: rotating, nurses, shifts, inrc2, "
            "commitment, commitment-path, cp-sat-rotating, cp-sat-shifts, cp-sat-inrc2, "
            "wards-inrc2, wards-shifts. "
            "Default: all of them, which takes hours.",
        ),
    ] = None,
    methods: Annotated[
        list[str] | None,
        typer.Option(
            "--method",
            metavar="NAMES",
            help="Run only these ways to state the rules: default (the library with no setting), "
            "an encoding such as clauses, or a baseline such as catalog.",
        ),
    ] = None,
    subjects: Annotated[
        list[str] | None,
        typer.Option(
            "--subject", metavar="NAMES", help="Run only these instances, such as Instance4."
        ),
    ] = None,
    solvers: Annotated[
        list[str] | None,
        typer.Option("--solver", metavar="NAMES", help="Default: each suite's own."),
    ] = None,
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The folder that holds the public data sets."),
    ] = None,
    repeats: Annotated[
        int, typer.Option(min=1, max=1000, help="How often to run each, with a new seed each time.")
    ] = 3,
    results_file: Annotated[
        Path,
        typer.Option(
            "--results",
            metavar="FILE",
            help="Keeps the results. An interrupted run resumes from it.",
        ),
    ] = Path("stretch-mzn-bench.json"),
    report_only: Annotated[
        bool, typer.Option("--report-only", help="Run nothing, and show the stored results.")
    ] = False,
    compile_only: Annotated[
        bool, typer.Option("--compile-only", help="Measure the compiled models, and solve none.")
    ] = False,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the times as SVG, PNG or PDF.")
    ] = None,
    jobs: Annotated[
        int, typer.Option(min=1, help="Runs at a time. More than one disturbs the times.")
    ] = 1,
    time_limit: common.TimeLimitOption = 30,
    scheduler: common.SchedulerOption = None,
    runtime: common.RuntimeOption = None,
    as_json: common.JsonOption = False,
) -> None:
    """Time the library beside models of the same rules that were written without it."""
    from .._bench import campaign, store
    from .._bench.jobs import DEFAULT, Settings
    from .._bench.matrix import can_read_matrices, is_linear
    from .._bench.plan import Selection, plan_jobs, with_runtime
    from .._bench.plot import FORMATS, draw_plot, require_matplotlib
    from .._bench.suites import START_UP
    from .._bench.summary import summarise
    from .._bench.tables import tables

    form = common.choose_format(None, plot, FORMATS)
    if plot is not None:
        require_matplotlib()
    selection = Selection(
        common.comma_separated(suites),
        [n if n.endswith(".msc") else n.lower() for n in common.comma_separated(solvers)],
        common.comma_separated(methods),
        common.comma_separated(subjects),
        data,
        compile_only,
    )
    if report_only:
        setup, results = store.load_results(results_file)
    else:
        found, planned = with_runtime(runtime, selection, plan_jobs(selection))
        setup = store.describe_setup(found, time_limit)
        stored = store.resume(results_file, setup)
        wanted = [job for first in planned for job in campaign.repeats_of(first, repeats)]
        settings = Settings(found.name, time_limit, data.absolute() if data else None)
        with (
            open_executor(jobs, scheduler) as executor,
            common.progress("bench", len(wanted), as_json) as advance,
        ):
            for _ in campaign.run_rounds(planned, repeats, settings, executor, stored):
                store.save_results(results_file, setup, stored)
                advance()
        results = {job: stored[job] for job in wanted if job in stored}
    rows = summarise(results)
    if as_json:
        common.print_json({**store.as_document(setup, results), "summary": list(map(asdict, rows))})
    else:
        out = common.console()
        for table in tables(rows, results):
            out.print(table, "")
        if any(is_linear(row.solver) for row in rows) and not (report_only or can_read_matrices()):
            out.print("Non-zeros and LP bounds need highspy: install the `bench` extra")
        out.print(f"MiniZinc {setup.get('minizinc')}; raw results are in {results_file}")
    if plot is not None:
        write_output(plot, draw_plot(rows, form))
    if any(row.status == "wrong" for row in rows):
        raise typer.Exit(Exit.FOUND_FAULT)
    # That a baseline or a forced encoding runs out of memory is a result like any other.
    for job, result in results.items():
        if result.status == "error" and job.method in (DEFAULT, START_UP) and not report_only:
            raise ToolError(f"{job.solver} failed on {job.subject}: {result.detail}")
