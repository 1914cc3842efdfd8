"""Reads the sheets of a workbook of any kind as grids."""

import io
import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from ...._support.errors import InputError, require, require_known
from ..grid import MAX_CELLS, Grid, column_number, require_size
from .open_document import read_open_document
from .patches import Patch, as_text, patched

_ZIP = b"PK\x03\x04"
#: How .xlsx and .xls files begin.
SIGNATURES = (_ZIP, b"\xd0\xcf\x11\xe0")
_MAX_UNPACKED_BYTES = 300_000_000
_LOCKED = "it has a password; save a copy with none"
#: In the XML of a sheet, the end of a formula or of an error that no value follows.
_NO_VALUE = re.compile(rb'(?:[/:]f>|[<:]f(?: [^>]*)?/>)(?!\s*<(?:\w+:)?v>[^<])|t="e"[^>]*/>')
_DIMENSION = re.compile(rb'dimension ref="\w+:([A-Z]+)(\d+)"')
_FILLED = re.compile(rb'[<:]c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_DAMAGE = (BadZipFile, zlib.error, ParseError, LookupError, ValueError, EOFError, OSError)


def read_workbook(path: Path, data: bytes, wanted: Sequence[str]) -> list[Grid]:
    """The sheets that are wanted, or else all that hold anything."""
    grids, size = {}, 0
    try:
        for grid in _sheets(path, data, wanted):
            grids[grid.sheet], size = grid, size + sum(map(len, grid.rows))
            require_size(size // 2, 0)  # not every sheet need be a part of the roster
    except InputError:
        raise
    except (*_DAMAGE, OverflowError, RuntimeError) as error:
        raise InputError(f"it is not a workbook that can be read: {error}") from error
    for name in wanted:
        require_known("sheet", name, grids)
    named = [replace(grids[name], is_hidden=False) for name in dict.fromkeys(wanted)]
    return named or [grid for grid in grids.values() if grid.rows]


def _sheets(path: Path, data: bytes, wanted: Sequence[str]) -> Iterator[Grid]:
    if not data.startswith(_ZIP):
        return _read_excel(path, data, wanted, may_lack_values=False)
    archive = ZipFile(io.BytesIO(data))
    require(
        sum(entry.file_size for entry in archive.infolist()) <= _MAX_UNPACKED_BYTES,
        f"it unpacks to more than the limit of {_MAX_UNPACKED_BYTES // 10**6} MB",
    )
    if "content.xml" in archive.namelist():
        require(b"encryption-data" not in archive.read("META-INF/manifest.xml"), _LOCKED)
        return read_open_document(archive)
    parts = [
        archive.read(name) for name in archive.namelist() if re.search(r"sheets.*\.xml$", name)
    ]
    for part in parts:
        # Calamine would fill in the whole rectangle before its size can be asked.
        if (stated := _DIMENSION.search(part[:2000])) and _size(
            (b"A", b"1"), stated.groups()
        ) > MAX_CELLS:
            require_size(_size(*_FILLED.findall(part)), 0)
    return _read_excel(path, data, wanted, any(map(_NO_VALUE.search, parts)))


def _size(*addresses: Sequence[bytes]) -> int:
    """Of the least rectangle that has these cells."""
    columns = [column_number(letters.decode()) for letters, _ in addresses] or [0]
    rows = [int(row) for _, row in addresses] or [0]
    return (max(columns) - min(columns) + 1) * (max(rows) - min(rows) + 1)


def _read_excel(
    path: Path, data: bytes, wanted: Sequence[str], may_lack_values: bool
) -> Iterator[Grid]:
    from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetVisibleEnum

    try:
        try:
            workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        except CalamineError:  # it tells the cause only if the file's name gives the format
            workbook = CalamineWorkbook.from_path(path)
        for about in workbook.sheets_metadata:
            rows = []
            if about.name in (wanted or workbook.sheet_names):
                sheet = workbook.get_sheet_by_name(about.name, load_merged_cells=True)
                rows = _rows_of(sheet, _formulas(data, about.name) if may_lack_values else {})
            yield Grid.of(rows, about.name, about.visible != SheetVisibleEnum.Visible)
    except PasswordError as error:
        raise InputError(_LOCKED) from error
    except CalamineError as error:
        raise ValueError(error) from error


def _rows_of(sheet: Any, formulas: dict[tuple[int, int], str]) -> list[list[str]]:
    top, left = sheet.start or (0, 0)
    require_size(sheet.height * (left + sheet.width), top + sheet.height)
    rows: list[list[str]] = [[]] * top
    for row, values in enumerate(sheet.to_python(preserve_errors=True, empty_as_none=True), top):
        # Only an error has a `value`, such as #REF!.
        rows.append([""] * left + [as_text(getattr(cell, "value", cell)) for cell in values])
        for column in range(len(values)) if formulas else ():
            if values[column] is not None:
                formulas.pop((row, left + column), None)
    patches: list[Patch] = [
        ((range(r, r + 1), range(c, c + 1)), f) for (r, c), f in formulas.items()
    ]
    for (top, left), (bottom, right) in sheet.merged_cell_ranges:
        patches.append(((range(top, bottom + 1), range(left, right + 1)), None))
    return patched(rows, patches)


def _formulas(data: bytes, name: str) -> dict[tuple[int, int], str]:
    """Calamine gives a formula with no value as an empty cell, which would read as a day off."""
    from openpyxl import load_workbook

    sheet: Any = load_workbook(io.BytesIO(data), read_only=True)[name]
    sheet.reset_dimensions()
    cells = (cell for row in sheet.iter_rows() for cell in row if cell.data_type in ("f", "e"))
    return {(c.row - 1, c.column - 1): f"={str(c.value or '').lstrip('=') or '...'}" for c in cells}
