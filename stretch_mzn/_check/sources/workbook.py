"""Reads the sheets of a workbook as grids."""

import io
import struct
import zlib
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from ..._errors import InputError, require, require_known
from ..grid import MAX_CELLS, Grid, column_letters, fits, require_size
from .binary_sheets import WORKBOOK, errors_in_xlsb
from .error_cells import errors_in_ods, errors_in_xls
from .sheet_xml import extent, lost_cells, sheet_parts

_ZIP = b"PK\x03\x04"
#: How .xlsx and .xls files begin.
SIGNATURES = (_ZIP, b"\xd0\xcf\x11\xe0")
_MAX_UNPACKED_BYTES = 300_000_000
_GLIMPSE = 200


class Source(NamedTuple):
    grid: Grid
    #: Why the grid is only the top left of its sheet, or "".
    excess: str = ""


def read_workbook(data: bytes, names: Sequence[str]) -> Iterator[Source]:
    """The named sheets, or else the visible ones."""
    # openpyxl takes several seconds over a year of 1,000 people.
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        archive = _open_archive(data) if data.startswith(_ZIP) else None
        parts = sheet_parts(archive) if archive else {}
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in names:
            require_known("sheet", name, workbook.sheet_names)
        sheets = workbook.sheets_metadata
        for name in names or [s.name for s in sheets if s.visible == SheetVisibleEnum.Visible]:
            xml = archive.read(parts[name]) if archive and name in parts else b""
            height, width = extent(xml)
            # The reader fills in the whole rectangle, so a far-off cell could take all the memory.
            if not fits(height * width, height):
                yield _glimpse(data, name, height, width)
                continue
            sheet = workbook.get_sheet_by_name(name)
            if not sheet.height:
                continue
            require_size(sheet.total_height * sheet.total_width, sheet.total_height)
            rows = _as_rows(sheet.to_python(skip_empty_area=False))
            _restore(rows, lost_cells(xml) if xml else _errors(data, archive, name))
            _spread_merged(rows, sheet.merged_cell_ranges or ())
            yield Source(Grid.of(rows, name))
    except (CalamineError, BadZipFile, zlib.error, ParseError, KeyError) as error:
        raise InputError(f"it is not a workbook that can be read: {error}") from error
    except (RuntimeError, EOFError, struct.error) as error:
        raise InputError(f"it is a workbook that is locked or cut short: {error}") from error


def _open_archive(data: bytes) -> ZipFile:
    archive = ZipFile(io.BytesIO(data))
    require(
        sum(entry.file_size for entry in archive.infolist()) <= _MAX_UNPACKED_BYTES,
        f"it unpacks to more than the limit of {_MAX_UNPACKED_BYTES // 10**6} MB",
    )
    return archive


def _errors(data: bytes, archive: ZipFile | None, name: str) -> Iterator[tuple[int, int, str]]:
    if archive is None:
        return errors_in_xls(data, name)
    return (errors_in_xlsb if WORKBOOK in archive.namelist() else errors_in_ods)(archive, name)


def _glimpse(data: bytes, name: str, height: int, width: int) -> Source:
    """Enough of a sheet to tell whether it holds a roster."""
    from openpyxl import load_workbook

    sheet = load_workbook(io.BytesIO(data), read_only=True, data_only=True)[name]
    rows = _as_rows(sheet.iter_rows(max_row=_GLIMPSE, max_col=_GLIMPSE, values_only=True))
    return Source(
        Grid.of(rows, name),
        f"the sheet {name!r} reaches to {column_letters(width - 1)}{height}, which passes the "
        f"limit of {MAX_CELLS:,} cells; delete what lies far from the roster",
    )


def _as_rows(values: Iterable[Iterable[object]]) -> list[list[str]]:
    return [[cell if type(cell) is str else _as_text(cell) for cell in row] for row in values]


@lru_cache(maxsize=1 << 16, typed=True)  # typed, since True == 1
def _as_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    if isinstance(value, timedelta):
        return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, time):
        return _as_text(timedelta(hours=value.hour, minutes=value.minute, seconds=value.second))
    return "" if value is None else str(value)


def _restore(rows: list[list[str]], lost: Iterable[tuple[int, int, str]]) -> None:
    for row, column, text in lost:
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    width = max(map(len, rows))
    for cells in rows:
        cells += [""] * (width - len(cells))


def _spread_merged(
    rows: list[list[str]], ranges: Iterable[tuple[tuple[int, int], tuple[int, int]]]
) -> None:
    """A merged cell holds its value only at its top left. A banner in column A stays one cell."""
    for (top, left), (bottom, right) in ranges:
        if top < len(rows) and left < len(rows[top]):
            end = right + 1 if left else 1
            for row in rows[top : bottom + 1]:
                row[left:end] = [rows[top][left]] * len(row[left:end])
