"""Finds the error cells of .xlsb files, which the workbook reader gives as empty."""

import posixpath
import struct
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

WORKBOOK = "xl/workbook.bin"
_ROW, _ERROR, _FORMULA_ERROR, _SHEET = 0, 3, 11, 156


def errors_in_xlsb(archive: ZipFile, name: str) -> Iterator[tuple[int, int, str]]:
    from xlrd import error_text_from_code

    row = 0
    for kind, body in _records(archive.read(_part(archive, name))):
        if kind == _ROW:
            (row,) = struct.unpack_from("<I", body)
        elif kind in (_ERROR, _FORMULA_ERROR):
            column, _, code = struct.unpack_from("<IIB", body)
            yield row, column, error_text_from_code.get(code, "#N/A")


def _part(archive: ZipFile, name: str) -> str:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.bin.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    parts = {}
    for kind, body in _records(archive.read(WORKBOOK)):
        if kind == _SHEET:
            link, end = _text(body, 8)
            parts[_text(body, end)[0]] = targets.get(link, "")
    return posixpath.normpath(posixpath.join("/xl", parts[name]))[1:]


def _text(body: bytes, at: int) -> tuple[str, int]:
    """A counted UTF-16 string, and where it ends. A count of -1 is no string."""
    end = at + 4 + 2 * max(0, *struct.unpack_from("<i", body, at))
    return body[at + 4 : end].decode("utf-16-le", errors="replace"), end


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(data):
        kind, at = _number(data, at)
        size, at = _number(data, at)
        yield kind, data[at : at + size]
        at += size


def _number(data: bytes, at: int) -> tuple[int, int]:
    """Up to four bytes of seven bits each, the lowest first; the eighth says that more follow."""
    number = 0
    for count, byte in enumerate(data[at : at + 4]):
        number |= (byte & 0x7F) << 7 * count
        if byte < 0x80:
            return number, at + count + 1
    raise EOFError("a record has no end")
