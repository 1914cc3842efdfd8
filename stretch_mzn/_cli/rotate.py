"""`stretch-mzn rotate`."""

import json
import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .._roster.rotate.result import RotatingRoster
from .._rules.spec import Spec, has_costs, ruled_values
from .._rules.wording import counted
from .._support.errors import require
from . import common
from .exits import Exit

if TYPE_CHECKING:
    from .._roster.output.sheet import Sheet

_FORMATS = ["table", "csv", "xlsx", "html", "json"]
_EXITS = {"feasible": Exit.FINE, "infeasible": Exit.FOUND_FAULT, "unknown": Exit.UNDECIDED}


def rotate(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE",
            help="A rules file with a rotation table, or a MiniZinc Challenge .dzn file.",
        ),
    ],
    output: common.OutputOption = None,
    form: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar="NAME",
            help=f"One of {', '.join(_FORMATS)}. By default the suffix of --output, or else table.",
        ),
    ] = None,
    seed: Annotated[int, typer.Option(help="Change it to get another roster.")] = 0,
    time_limit: common.TimeLimitOption = 60,
    runtime: common.RuntimeOption = None,
    as_json: common.JsonOption = False,
) -> None:
    """Build a rotating roster, in which all workers go through one cycle of weeks.

    It obeys the rules, meets each day's demand, and costs the least.

    Exit codes: 0 a roster was found, 1 none exists, 3 the time ran out first.
    """
    from .._roster.rotate.search import find_roster
    from .._rules.files.loading import load_rules

    common.protect_inputs(output, file)
    form = common.choose_format(form, output, _FORMATS)
    require(form != "xlsx" or output is not None, "a workbook needs --output FILE")
    rules = load_rules(file)
    _mention_unused_values(rules)
    result = find_roster(rules, seed, time_limit, runtime)
    cost = _about_cost(result) if has_costs(rules) else ""
    if output is not None and result.roster:
        common.deliver(_document(result, rules, form), output)
    if as_json or (output is None and form == "json"):
        common.print_json(asdict(result))
    elif not result.roster:
        is_report = output is not None or form == "table"
        print(f"{result.status}: {result.reason}", file=sys.stdout if is_report else sys.stderr)
    elif output is not None:
        print(f"feasible: wrote {counted(len(result.roster), 'week')} to {output}{cost}")
    elif form == "table":
        print(f"feasible: a cycle of {counted(len(result.roster), 'week')}{cost}")
        common.print_sheet(_sheet(result, rules))
    else:
        common.deliver(_document(result, rules, form), None)
        if cost:
            print(f"feasible{cost}", file=sys.stderr)
    raise typer.Exit(_EXITS[result.status])


def _about_cost(result: RotatingRoster) -> str:
    return f"; cost {result.cost}, {'' if result.optimal else 'not '}proved optimal"


def _mention_unused_values(rules: Spec) -> None:
    """A misspelt shift would otherwise lose its rule in silence."""
    if rules.rotation is not None:
        unused = [repr(v) for v in ruled_values(rules) if v not in rules.rotation._ranges]
        if unused:
            message = "the rules name shifts that are neither in the demand nor the day off"
            print(f"stretch-mzn: {message}: {', '.join(unused)}", file=sys.stderr)


def _sheet(result: RotatingRoster, rules: Spec) -> Sheet:
    from .._roster.output.sheet import rotation_sheet

    title = f"A rotating roster of {counted(len(result.roster), 'week')}"
    if has_costs(rules):
        title += _about_cost(result)
    return rotation_sheet(result.roster, rules, title)


def _document(result: RotatingRoster, rules: Spec, form: str) -> str | bytes:
    from .._roster.output import documents, page, terminal

    if form == "json":
        return json.dumps(asdict(result), default=float) + "\n"
    sheet = _sheet(result, rules)
    if form == "csv":
        text = documents.as_csv(sheet)
        return text if text.isascii() else f"\ufeff{text}"  # Excel needs the mark to see UTF-8
    if form == "xlsx":
        return documents.as_workbook(sheet)
    return page.as_html(sheet) if form == "html" else terminal.as_text(sheet, coloured=False)
