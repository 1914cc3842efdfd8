"""Reads .xlsx and .xlsb files.

Calamine reads the values quickly. But it gives errors, and formulas that have no value, as empty
cells, and it fills in the whole rectangle up to the farthest cell. So each sheet is surveyed first.
"""

import io
import posixpath
import struct
from collections.abc import Collection, Iterator
from itertools import chain
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from ..grid import MAX_CELLS, MAX_ROWS, Grid, area_of, column_number, require_size
from .patches import Patch, as_text, one_cell, patched

#: The types of the records of .xlsb.
_ROW, _ERRORS, _VALUES, _SHEET, _MERGED = 0, (3, 11), range(2, 12), 156, 176


def read_excel(data: bytes, archive: ZipFile, wanted: Collection[str]) -> Iterator[Grid]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        workbook, parts = CalamineWorkbook.from_filelike(io.BytesIO(data)), _sheet_parts(archive)
        for sheet in workbook.sheets_metadata:
            rows = []
            if sheet.name in (wanted or parts):
                survey = _Survey(archive, parts[sheet.name])
                if survey.height * survey.width > MAX_CELLS or survey.height > MAX_ROWS:
                    require_size(survey.cells if survey.is_xml else MAX_CELLS + 1, survey.height)
                    rows = patched([], chain(_scattered(data, sheet.name), survey.patches))
                elif survey.cells:
                    values = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                    rows = patched([list(map(as_text, row)) for row in values], survey.patches)
            yield Grid.of(rows, sheet.name, sheet.visible != SheetVisibleEnum.Visible)
    except (CalamineError, OSError) as error:  # the latter is a part that ends too soon
        raise ValueError(error) from error


def _scattered(data: bytes, name: str) -> Iterator[Patch]:
    """Far slower than Calamine, but a row at a time."""
    from openpyxl import load_workbook

    sheet: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=True)[name]
    sheet.reset_dimensions()
    for row, values in enumerate(sheet.values):
        yield from ((one_cell(row, c), as_text(v)) for c, v in enumerate(values) if v is not None)


def _sheet_parts(archive: ZipFile) -> dict[str, str]:
    """The member of the archive that holds each sheet."""
    if "xl/workbook.bin" in archive.namelist():
        suffix, ids = "bin", {}
        for kind, body in _records(archive.read("xl/workbook.bin")):
            if kind == _SHEET:
                link, end = _text(body, 8)
                ids[_text(body, end)[0]] = link
    else:
        sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        suffix = "xml"
        ids = {s.attrib["name"]: v for s in sheets for key, v in s.items() if key.endswith("}id")}
    links = ElementTree.fromstring(archive.read(f"xl/_rels/workbook.{suffix}.rels"))
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
    return {name: posixpath.normpath(targets[id])[1:] for name, id in ids.items() if id in targets}


class _Survey:
    """How far the filled cells of a sheet reach, and which are lost or merged."""

    def __init__(self, archive: ZipFile, part: str) -> None:
        self.is_xml = not part.endswith(".bin")
        self.cells = self.height = self.width = 0
        self.patches: list[Patch] = []
        for row, column, lost in (self._in_xml if self.is_xml else self._in_records)(archive, part):
            self.cells += 1
            self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
            if lost:
                self.patches.append((one_cell(row, column), lost))

    def _in_xml(self, archive: ZipFile, part: str) -> Iterator[tuple[int, int, str]]:
        """A row or a cell that gives no address follows the one before it."""
        row = -1
        for _, element in ElementTree.iterparse(archive.open(part)):
            if element.tag.endswith("}mergeCell") and (area := area_of(element.get("ref", ""))):
                self.patches.append((area, None))
            elif element.tag.endswith("}row"):
                row, column = int(element.get("r", row + 2)) - 1, -1
                space = element.tag.removesuffix("row")
                for cell in element:
                    column += 1
                    if address := cell.get("r"):
                        letters = address.rstrip("0123456789")
                        row, column = int(address[len(letters) :]) - 1, column_number(letters)
                    if len(cell) or cell.get("t") == "e":
                        yield row, column, _lost_text(cell, space)
                element.clear()

    def _in_records(self, archive: ZipFile, part: str) -> Iterator[tuple[int, int, str]]:
        row = 0
        for kind, body in _records(archive.read(part)):
            if kind == _ROW:
                (row,) = struct.unpack_from("<I", body)
            elif kind in _VALUES:
                from xlrd import error_text_from_code as errors

                lost = errors.get(body[8], "#N/A") if kind in _ERRORS else ""
                yield row, struct.unpack_from("<I", body)[0], lost
            elif kind == _MERGED:
                top, bottom, left, right = struct.unpack_from("<4I", body)
                self.patches.append(((range(top, bottom + 1), range(left, right + 1)), None))


def _lost_text(cell: ElementTree.Element, space: str) -> str:
    """The error that a cell holds, or its formula if that has no value. Otherwise empty."""
    formula, value = cell.findtext(f"{space}f"), cell.findtext(f"{space}v")
    if cell.get("t") == "e":
        return value if value and value.startswith("#") else "#VALUE!"
    # A formula whose value is the empty text has the type "str".
    has_value = value or cell.get("t") == "inlineStr" or (value == "" and cell.get("t") == "str")
    return "" if formula is None or has_value else f"={formula or '...'}"


def _text(body: bytes, at: int) -> tuple[str, int]:
    """A counted UTF-16 string, and where it ends. A count of -1 is no string."""
    end = at + 4 + 2 * max(0, *struct.unpack_from("<i", body, at))
    return body[at + 4 : end].decode("utf-16-le", errors="replace"), end


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    stream = io.BytesIO(data)

    def number() -> int:
        """Seven bits in each byte, the lowest first. The eighth says that more follow."""
        (byte,) = stream.read(1)
        return byte if byte < 0x80 else byte - 0x80 + (number() << 7)

    while stream.tell() < len(data):
        yield number(), stream.read(number())
