"""`stretch-mzn check`."""

from pathlib import Path
from typing import Annotated

import typer

from .._files import write_output
from . import common
from .exits import Exit


def check(
    roster: Annotated[
        Path,
        typer.Argument(
            metavar="ROSTER", help="CSV or .xlsx: a row for each person, a column for each day."
        ),
    ],
    rules: Annotated[Path, typer.Option(metavar="FILE", help="A rules file, or a .dzn instance.")],
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the report as a web page.")
    ] = None,
    rotation: Annotated[
        bool | None,
        typer.Option(
            "--rotation/--no-rotation",
            help="Read the rows as the weeks of one cycle. Default: if they look like it.",
        ),
    ] = None,
    sheet: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The sheet of a workbook. Default: the first."),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The code page of a text file, as cp1250.")
    ] = None,
    as_json: common.JsonOption = False,
) -> None:
    """Judge a roster against rules, and mark the stretches that break them."""
    from .._check.report import judge_roster
    from .._check.roster import read_roster
    from .._output.documents import as_html
    from .._rules.loading import load_rules
    from .._templates import one_line

    common.protect_inputs(html, roster, rules)
    loaded = load_rules(rules)
    report = judge_roster(read_roster(roster, loaded, encoding, sheet), loaded, rotation)
    if html is not None:
        write_output(html, as_html(report.as_sheet()))
    if as_json:
        common.print_json(report.as_json())
    else:
        shown = report.as_sheet()
        common.print_sheet(shown)
        print("", *map(one_line, [*shown.faults, *shown.notes]), f"{shown.title}.", sep="\n")
    if report.violations:
        raise typer.Exit(Exit.FOUND_FAULT)
