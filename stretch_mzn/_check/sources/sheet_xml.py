"""What only the XML of an .xlsx file tells: how far a sheet reaches, and which cells are lost."""

import posixpath
import re
from collections.abc import Iterator
from html import unescape
from xml.etree import ElementTree
from zipfile import ZipFile

from ..grid import column_number

_PLACE = rb'<(?:\w+:)?c\b[^>]*?\br="([A-Z]{1,3})(\d{1,7})"'
_FILLED = re.compile(_PLACE + rb"[^>/]*>")
_ERROR = re.compile(rb'\bt="e"[^>/]*>')
# A formula whose value is the empty text has the type "str".
_NO_VALUE = re.compile(
    rb"<(?:\w+:)?f\b[^>]*?(?:/>|>([^<]*)</(?:\w+:)?f>)\s*"
    rb"(?:<(?:\w+:)?v ?/>|<(?:\w+:)?v></(?:\w+:)?v>)?\s*</(?:\w+:)?c>"
)
_VALUE = re.compile(rb"\s*(?:<[^>]*f\b[^>]*/>|<[^>]*>[^<]*</(?:\w+:)?f>)?\s*<(?:\w+:)?v>(#[^<]*)")


def sheet_parts(archive: ZipFile) -> dict[str, str]:
    """The member of the archive that holds each sheet. Empty unless it is .xlsx."""
    if "xl/workbook.xml" not in archive.namelist():
        return {}
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    return {
        sheet.get("name", ""): posixpath.normpath(posixpath.join("/xl", targets[link]))[1:]
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id")
    }


def extent(xml: bytes) -> tuple[int, int]:
    """The numbers of rows and of columns."""
    rows, columns = {b"0"}, {b"A"}
    for cell in _FILLED.finditer(xml):
        columns.add(cell[1])
        rows.add(cell[2])
    return max(map(int, rows)), max(column_number(letters.decode()) for letters in columns) + 1


def lost_cells(xml: bytes) -> Iterator[tuple[int, int, str]]:
    """The row, column and text of each error, and of each formula that has no value."""
    for error in _ERROR.finditer(xml):
        value = _VALUE.match(xml, error.end())
        if cell := _cell_around(xml, error.end()):
            yield *_position(cell), value[1].decode(errors="replace") if value else "#VALUE!"
    for formula in _NO_VALUE.finditer(xml):
        cell = _cell_around(xml, formula.start())
        if cell and not (b't="str"' in cell[0] and re.search(rb"v ?/?>\s*<[^<]*$", formula[0])):
            yield *_position(cell), f"={unescape((formula[1] or b'...').decode(errors='replace'))}"


def _cell_around(xml: bytes, end: int) -> re.Match[bytes] | None:
    """The opening tag of a cell that stops here, but for spaces."""
    return _FILLED.match(xml, xml.rfind(b"<", 0, end))


def _position(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[2]) - 1, column_number(cell[1].decode())
