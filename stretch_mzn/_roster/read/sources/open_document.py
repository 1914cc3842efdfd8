"""Reads .ods files. Calamine would expand every repeated cell, and miss errors and merged cells."""

import re
from collections.abc import Iterator
from datetime import datetime
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from ..grid import Grid
from .patches import Patch, as_text, patched


def read_open_document(archive: ZipFile) -> Iterator[Grid]:
    hidden_styles, top = set(), 0
    patches: list[Patch] = []
    for _, element in iterparse(archive.open("content.xml")):
        tag = _local(element.tag)
        if tag == "style" and any(_fields(part).get("display") == "false" for part in element):
            hidden_styles.add(_fields(element).get("name"))
        elif tag == "table-row":
            height = int(_fields(element).get("number-rows-repeated", 1))
            patches += _patches_in(element, top, height)
            top += height
            element.clear()
        elif tag == "table":
            fields = _fields(element)
            is_hidden = fields.get("style-name") in hidden_styles
            yield Grid.of(patched([], patches), fields.get("name", ""), is_hidden)
            patches, top = [], 0


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _fields(element: Element) -> dict[str, str]:
    return {_local(key): value for key, value in element.items()}


def _patches_in(row: Element, top: int, height: int) -> Iterator[Patch]:
    left = 0
    for cell in row:
        fields = _fields(cell)
        width = int(fields.get("number-columns-repeated", 1))
        if text := _text_of(cell, fields):
            yield (range(top, top + height), range(left, left + width)), text
            down, across = (int(fields.get(f"number-{w}-spanned", 1)) for w in ("rows", "columns"))
            if down * across > 1:  # a banner in column A stays one cell
                yield (range(top, top + down), range(left, left + across if left else 1)), text
        left += width


def _text_of(cell: Element, fields: dict[str, str]) -> str:
    shown = "\n".join(_words(part) for part in cell if _local(part.tag) == "p")
    if "error" in (kind for key, kind in cell.items() if key.endswith("}value-type")):
        return shown or "#VALUE!"
    if "value" in fields:
        return as_text(float(fields["value"]))
    if "date-value" in fields:
        return as_text(datetime.fromisoformat(fields["date-value"]))
    if clock := re.match(r"PT(\d+)H(\d+)M", fields.get("time-value", "")):
        return f"{int(clock[1]):02}:{int(clock[2]):02}"
    if "formula" in fields and "value-type" not in fields and not len(cell):
        return "=" + fields["formula"].partition("=")[2]
    return fields.get("boolean-value", "").upper() or fields.get("string-value") or shown


def _words(part: Element) -> str:
    space = {"s": " ", "tab": " ", "line-break": "\n"}.get(_local(part.tag), "")
    return space + (part.text or "") + "".join(_words(inner) + (inner.tail or "") for inner in part)
