"""A roster as CSV or a workbook. In each, a name stays text."""

import csv
import io
import re

from ..._support.errors import require
from ..._support.templates import one_line
from .sheet import Sheet

_WORKBOOK_COLUMNS = 16_384


def _grid(sheet: Sheet) -> list[list[str]]:
    body = (
        [label, *(name or "" for name in row)]
        for label, row in zip(sheet.labels, sheet.rows, strict=True)
    )
    return [[sheet.corner, *(column.label for column in sheet.columns)], *body]


def _not_a_formula(text: str) -> str:
    risky = re.match(r"\s*[=+@-]|[\t\r']", text) and not re.fullmatch(r"-\d*", text)
    return f"'{text}" if risky else text


def as_csv(sheet: Sheet) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_not_a_formula, r) for r in _grid(sheet))
    return text.getvalue()


def as_workbook(sheet: Sheet) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill

    require(len(sheet.columns) < _WORKBOOK_COLUMNS, "the week has more days than Excel has columns")
    fills = {name: PatternFill("solid", fgColor=c.fill[1:]) for name, c in sheet.colours.items()}
    workbook = Workbook(write_only=True)
    worksheet = workbook.create_sheet("roster")
    worksheet.freeze_panes = "B2"
    for number, row in enumerate(_grid(sheet)):
        cells = [WriteOnlyCell(worksheet, one_line(text)) for text in row]
        for column, (text, cell) in enumerate(zip(row, cells, strict=True)):
            cell.data_type = "s"  # openpyxl would take a leading = for a formula
            if not (number and column):
                cell.font = Font(bold=True)
            elif text in fills:
                cell.fill = fills[text]
        worksheet.append(cells)
    data = io.BytesIO()
    workbook.save(data)
    return data.getvalue()
