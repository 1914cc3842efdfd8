"""Reads one sheet of a workbook as rows of text."""

import io
import re
import zipfile
import zlib
from datetime import datetime, time
from functools import cache
from pathlib import Path

from .._errors import InputError, require, require_known
from .limits import require_size

#: How .xlsx and .xls files begin.
SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MAX_UNPACKED_BYTES = 300_000_000
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]+)(\d+)"[^>/]*>')


def read_workbook(data: bytes, path: Path, name: str | None) -> tuple[list[list[str]], list[str]]:
    """The rows, and a note if other sheets were passed over."""
    # openpyxl takes several seconds over a year of 1,000 people.
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        if data.startswith(SIGNATURES[0]):
            _check_extent(data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if name is not None:
            require_known("sheet", name, workbook.sheet_names)
        visible = [
            s.name for s in workbook.sheets_metadata if s.visible == SheetVisibleEnum.Visible
        ]
        sheets = map(workbook.get_sheet_by_name, [name] if name else visible)
        sheet = next((sheet for sheet in sheets if sheet.height), None)
        if sheet is None:
            raise InputError("it holds no roster")
        require_size(sheet.total_height * sheet.total_width, sheet.total_height)
        values = sheet.to_python(skip_empty_area=False)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    except (CalamineError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError) as error:
        raise InputError(f"{path} is not a workbook that can be read: {error}") from error
    as_text = cache(_as_text)
    rows = [[cell if type(cell) is str else as_text(cell) for cell in row] for row in values]
    # A merged cell holds its value only at its top left.
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if top < len(rows) and 0 < left < len(rows[top]):
            for row in rows[top : bottom + 1]:
                row[left : right + 1] = [rows[top][left]] * len(row[left : right + 1])
    passed_over = name is None and len(visible) > 1
    return rows, [f"The sheet {sheet.name!r} was read; --sheet picks another."] * passed_over


def _check_extent(data: bytes) -> None:
    """The reader fills in the whole rectangle, so one far-off cell could take all the memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        require(
            sum(entry.file_size for entry in archive.infolist()) <= _MAX_UNPACKED_BYTES,
            f"it unpacks to more than the limit of {_MAX_UNPACKED_BYTES // 10**6} MB",
        )
        for entry in archive.namelist():
            if "worksheets/" in entry and (cells := _FILLED_CELL.findall(archive.read(entry))):
                letters = max({column for column, _ in cells}, key=lambda c: (len(c), c))
                width = sum(26**k * (letter - 64) for k, letter in enumerate(reversed(letters)))
                height = max(map(int, {row for _, row in cells}))
                require_size(width * height, height)


def _as_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)
