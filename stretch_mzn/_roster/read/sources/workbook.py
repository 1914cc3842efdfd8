"""Reads the sheets of a workbook of any kind as grids."""

import io
import struct
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from ...._support.errors import InputError, require, require_known
from ..grid import Grid, require_size
from .excel import read_excel
from .open_document import read_open_document
from .patches import Patch, as_text, one_cell, patched

_ZIP = b"PK\x03\x04"
#: How .xlsx and .xls files begin.
SIGNATURES = (_ZIP, b"\xd0\xcf\x11\xe0")
_MAX_UNPACKED_BYTES = 300_000_000
#: A smaller number is a length of time, and no date of the year 1900.
_FIRST_DATE = 61


def read_workbook(data: bytes, wanted: Sequence[str]) -> list[Grid]:
    """The sheets that are wanted, or else all that hold anything."""
    grids, size = {}, 0
    for grid in _sheets(data, wanted):
        grids[grid.sheet], size = grid, size + sum(map(len, grid.rows))
        require_size(size // 2, 0)  # not every sheet need be a part of the roster
    for name in wanted:
        require_known("sheet", name, grids)
    named = [replace(grids[name], is_hidden=False) for name in dict.fromkeys(wanted)]
    return named or [grid for grid in grids.values() if grid.rows]


def _sheets(data: bytes, wanted: Sequence[str]) -> Iterator[Grid]:
    try:
        if not data.startswith(_ZIP):
            yield from _read_xls(data)
            return
        archive = ZipFile(io.BytesIO(data))
        require(
            sum(entry.file_size for entry in archive.infolist()) <= _MAX_UNPACKED_BYTES,
            f"it unpacks to more than the limit of {_MAX_UNPACKED_BYTES // 10**6} MB",
        )
        is_ods = "content.xml" in archive.namelist()
        yield from read_open_document(archive) if is_ods else read_excel(data, archive, wanted)
    except InputError:
        raise
    except (BadZipFile, zlib.error, ParseError, LookupError, ValueError, OverflowError) as error:
        raise InputError(f"it is not a workbook that can be read: {error}") from error
    except (RuntimeError, EOFError, struct.error) as error:
        raise InputError(f"it is a workbook that is locked or cut short: {error}") from error


def _read_xls(data: bytes) -> Iterator[Grid]:
    import xlrd

    def patches(sheet: Any) -> Iterator[Patch]:
        for row, cells in enumerate(sheet.get_rows()):
            for column, (kind, value) in enumerate((cell.ctype, cell.value) for cell in cells):
                if kind == xlrd.XL_CELL_ERROR:
                    value = xlrd.error_text_from_code.get(value, "#N/A")
                elif kind == xlrd.XL_CELL_BOOLEAN:
                    value = bool(value)
                elif kind == xlrd.XL_CELL_DATE:
                    when = xlrd.xldate_as_datetime(value, book.datemode)
                    value = timedelta(value) if value < _FIRST_DATE else when
                yield one_cell(row, column), as_text(value)
        for top, bottom, left, right in sheet.merged_cells:
            yield (range(top, bottom), range(left, right)), None

    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except (xlrd.XLRDError, xlrd.compdoc.CompDocError, AssertionError) as error:
        raise ValueError(f"{error}; save it as .xlsx") from error
    for sheet in book.sheets():
        yield Grid.of(patched([], patches(sheet)), sheet.name, bool(sheet.visibility))
