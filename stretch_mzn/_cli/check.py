"""`stretch-mzn check`."""

import gc
import shlex
import shutil
import sys
import textwrap
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .._roster.read.hints import DateOrder, Hints, Layout
from .._support.errors import InputError
from .._support.files import write_output
from . import common
from .exits import Exit

if TYPE_CHECKING:
    from .._roster.output.sheet import Sheet


def _hint(metavar: str, text: str, *names: str) -> Any:
    panel = "If the file is not read as you meant"
    return typer.Option(*names, metavar=metavar, help=text, rich_help_panel=panel)


_ROSTER = "The roster: a CSV file, a workbook (.xlsx, .xls or .ods) or a web page."
_ROTATION = (
    "Whether the rows are the weeks of a rotation, which every worker goes through in turn. "
    "Without either flag, the rules and the roster's shape decide."
)
_FIRST_DAY = (
    "The weekday of the roster's first day, such as Mon. Needed only where a rule holds on "
    "certain weekdays and the roster's headings give none."
)
_LAYOUT = (
    "people-down (a row for each person), people-across (a column for each person), list (a line "
    "for each shift), or shifts-down or shifts-across (a row or a column of names for each shift)."
)
_DATES = (
    "The order of day, month and year in a date such as 01/02/27: dmy, mdy or ymd. Or as-written, "
    "to take each heading for the next day, whatever it says."
)
_SKIP = (
    "Leave out the row or column with this name or heading, or stray cells beside the roster, "
    "as in H5:K9. Give it once for each."
)
_KEEP = "Take the row with this name for a person, or the column with this heading for a day."
_SHEET = "Read only this sheet. Give it once for each sheet, in order."


def check(
    roster: Annotated[Path, typer.Argument(metavar="ROSTER", help=_ROSTER)],
    rules: Annotated[Path, typer.Option(metavar="FILE", help="A rules file, or a .dzn instance.")],
    history: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The roster before this one, for stretches that go on."),
    ] = None,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the report as a web page.")
    ] = None,
    rotation: Annotated[bool | None, typer.Option(help=_ROTATION)] = None,
    first_day: Annotated[str | None, typer.Option(metavar="WEEKDAY", help=_FIRST_DAY)] = None,
    as_json: common.JsonOption = False,
    layout: Annotated[Layout | None, _hint("NAME", _LAYOUT)] = None,
    dates: Annotated[DateOrder | None, _hint("ORDER", _DATES)] = None,
    sheet: Annotated[list[str] | None, _hint("NAME", _SHEET)] = None,
    history_sheet: Annotated[list[str] | None, _hint("NAME", "The same for --history.")] = None,
    area: Annotated[str | None, _hint("CELLS", "Read only these, as B3:P40.", "--range")] = None,
    name_column: Annotated[str | None, _hint("COLUMN", "The heading or letter of names.")] = None,
    date_column: Annotated[str | None, _hint("COLUMN", "The same for the days.")] = None,
    shift_column: Annotated[str | None, _hint("COLUMN", "The same for a list's shifts.")] = None,
    name_separator: Annotated[str | None, _hint("TEXT", "What stands between two names.")] = None,
    skip: Annotated[list[str] | None, _hint("LABEL", _SKIP)] = None,
    keep: Annotated[list[str] | None, _hint("LABEL", _KEEP)] = None,
    delimiter: Annotated[str | None, _hint("CHAR", "What stands between cells, or tab.")] = None,
    encoding: Annotated[str | None, _hint("NAME", "The encoding of text, as cp1250.")] = None,
) -> None:
    """Check a roster against rules, and mark the shifts that break them.

    Exits with 0 if no rule is broken, 1 if one is, and 2 if it is not plain how to read the file.
    """
    from .._roster.check.verdict import Check, NotPlain
    from .._rules.files.loading import load_rules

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
        rotation=rotation,
    )
    gc.disable()  # it would go through millions of cells again and again, and find no garbage
    try:
        report = Check(
            roster, load_rules(rules), hints, history, history_sheet or (), first_day
        ).report()
    except NotPlain as refusal:
        command = shlex.join(["stretch-mzn", *sys.argv[1:], *refusal.flags])
        raise InputError(f"{refusal}\nIf that reading is right, run:\n  {command}") from refusal
    shown = report.as_sheet() if html or not as_json else None
    if html and shown:
        from .._roster.output.page import as_html

        write_output(html, as_html(shown))
    if as_json:
        common.print_json(report.as_json())
    elif shown:
        _print_report(shown)
    if not report.is_fine:
        raise typer.Exit(Exit.FOUND_FAULT)


def _print_report(sheet: Sheet) -> None:
    """The last note says what was judged, and shares the last line with the verdict."""
    from .._support.templates import one_line

    width = shutil.get_terminal_size().columns
    common.print_sheet(sheet, width)
    remarks = (remark.text for remarks in (sheet.charges, sheet.faults) for remark in remarks)
    lines = (
        line if line.isprintable() else one_line(line)
        for line in chain(remarks, sheet.notes[:-1], [f"{sheet.title}. {sheet.notes[-1]}"])
    )
    if sys.stdout.isatty():
        wrapper = textwrap.TextWrapper(width, subsequent_indent="  ", break_on_hyphens=False)
        lines = (wrapper.fill(line) if len(line) > width else line for line in lines)
    print("\n" + "\n".join(lines))
