"""Finds the error cells of .xls and .ods files, which the workbook reader gives as empty."""

import io
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from ..._errors import InputError

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def errors_in_xls(data: bytes, name: str) -> Iterator[tuple[int, int, str]]:
    import xlrd

    try:
        book = xlrd.open_workbook(file_contents=data, on_demand=True, logfile=io.StringIO())
        sheet = book.sheet_by_name(name)
    except (xlrd.XLRDError, xlrd.compdoc.CompDocError) as error:
        raise InputError(f"it cannot be read whole ({error}); save it as .xlsx") from error
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                yield (
                    row,
                    column,
                    xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#N/A"),
                )


def errors_in_ods(archive: ZipFile, name: str) -> Iterator[tuple[int, int, str]]:
    xml = archive.read("content.xml")
    if b":formula=" not in xml:
        return
    for table in ElementTree.fromstring(xml).iter(f"{_TABLE}table"):
        row = 0
        for line in table.iter(f"{_TABLE}table-row") if table.get(f"{_TABLE}name") == name else ():
            column = 0
            for cell in line:
                types = [kind for key, kind in cell.items() if key.endswith("}value-type")]
                if "error" in types:
                    yield row, column, "".join(cell.itertext()).strip() or "#VALUE!"
                elif cell.get(f"{_TABLE}formula") and not types and not len(cell):
                    yield row, column, "=" + cell.get(f"{_TABLE}formula", "").partition("=")[2]
                column += int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            row += int(line.get(f"{_TABLE}number-rows-repeated", 1))
