"""`stretch-mzn check`."""

import gc
import shutil
import sys
import textwrap
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .._check.hints import DateOrder, Hints, Layout
from .._files import write_output
from . import common
from .exits import Exit

if TYPE_CHECKING:
    from .._output.sheet import Sheet


def _hint(metavar: str, text: str, *names: str) -> Any:
    panel = "Where the roster is not read as you meant"
    return typer.Option(*names, metavar=metavar, help=text, rich_help_panel=panel)


def check(
    roster: Annotated[
        Path, typer.Argument(metavar="ROSTER", help="CSV or a workbook, in any usual layout.")
    ],
    rules: Annotated[Path, typer.Option(metavar="FILE", help="A rules file, or a .dzn instance.")],
    history: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="An earlier roster, which gives each person's past."),
    ] = None,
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
    as_json: common.JsonOption = False,
    layout: Annotated[Layout | None, _hint("NAME", f"One of {', '.join(Layout)}.")] = None,
    dates: Annotated[DateOrder | None, _hint("ORDER", f"One of {', '.join(DateOrder)}.")] = None,
    sheet: Annotated[list[str] | None, _hint("NAME", "A sheet to read. Repeatable.")] = None,
    history_sheet: Annotated[list[str] | None, _hint("NAME", "The same for --history.")] = None,
    area: Annotated[str | None, _hint("CELLS", "Read only these, as B3:P40.", "--range")] = None,
    name_column: Annotated[str | None, _hint("COLUMN", "Its heading or letter.")] = None,
    date_column: Annotated[str | None, _hint("COLUMN", "Where the days run down.")] = None,
    shift_column: Annotated[str | None, _hint("COLUMN", "In a list of shifts.")] = None,
    name_separator: Annotated[str | None, _hint("TEXT", "What parts the names in a cell.")] = None,
    skip: Annotated[
        list[str] | None, _hint("LABEL", "A row or column to leave out. Repeatable.")
    ] = None,
    keep: Annotated[list[str] | None, _hint("LABEL", "A row that is a person. Repeatable.")] = None,
    delimiter: Annotated[str | None, _hint("CHAR", "What parts the cells, or tab.")] = None,
    encoding: Annotated[str | None, _hint("NAME", "The code page of text, as cp1250.")] = None,
) -> None:
    """Judge a roster against rules, and mark the stretches that break them."""
    from .._check.report import judge_roster
    from .._check.roster import read_roster
    from .._rules.loading import load_rules

    common.protect_inputs(html, roster, rules, history or roster)
    hints = Hints(
        encoding=encoding,
        delimiter=delimiter,
        sheets=sheet or (),
        area=area,
        layout=layout,
        dates=dates,
        name_column=name_column,
        date_column=date_column,
        shift_column=shift_column,
        name_separator=name_separator,
        skip=skip or (),
        keep=keep or (),
    )
    gc.disable()  # it would go through millions of cells again and again, and find no garbage
    loaded = load_rules(rules)
    current = read_roster(roster, loaded, hints)
    earlier_hints = replace(hints, sheets=history_sheet or (), area=None)
    earlier = read_roster(history, loaded, earlier_hints) if history else None
    report = judge_roster(current, loaded, rotation, earlier)
    shown = report.as_sheet() if html or not as_json else None
    if html and shown:
        from .._output.page import as_html

        write_output(html, as_html(shown))
    if as_json:
        common.print_json(report.as_json())
    elif shown:
        _print_report(shown)
    if not report.is_fine:
        raise typer.Exit(Exit.FOUND_FAULT)


def _print_report(sheet: "Sheet") -> None:
    from .._templates import one_line

    width = shutil.get_terminal_size().columns
    common.print_sheet(sheet, width)
    remarks = (remark.text for remarks in (sheet.charges, sheet.faults) for remark in remarks)
    lines = (
        line if line.isprintable() else one_line(line)
        for line in chain(remarks, sheet.notes, [f"{sheet.title}."])
    )
    if sys.stdout.isatty():
        wrapper = textwrap.TextWrapper(width, subsequent_indent="  ", break_on_hyphens=False)
        lines = (wrapper.fill(line) if len(line) > width else line for line in lines)
    print("\n" + "\n".join(lines))
