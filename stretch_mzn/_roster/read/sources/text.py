"""Reads a text file as rows: delimited, lined up with spaces, JSON or HTML."""

import csv
import io
import json
import re
from collections import Counter

from ...._rules.wording import weekday_names
from ...._support.errors import InputError, require
from ...._support.files import decode
from ..grid import require_size
from ..hints import Hints
from .page import read_tables

# In a tie the comma loses, since it also stands in names and dates.
_DELIMITERS = "\t;|,"


def read_text_rows(data: bytes, hints: Hints, notes: list[str]) -> list[list[str]]:
    """Adds a note if the encoding had to be guessed."""
    text, encoding = decode(data, hints.encoding)
    if not (hints.encoding or encoding.startswith(("utf", "ascii"))):
        notes.append(f"The file is not UTF-8, and was read as {encoding}; --encoding sets another.")
    if re.match(r'\s*\{\s*"', text):
        return _json_rows(text)
    if re.match(r"\s*<(!|html|table|meta|head|body|div|\?xml)", text, re.IGNORECASE):
        return read_tables(text)
    return _delimited_rows(text, hints.delimiter)


def _delimited_rows(text: str, delimiter: str | None) -> list[list[str]]:
    # Excel's own way to name the delimiter.
    if declared := re.match(r'"?sep=(.)"?.*', text, re.IGNORECASE):
        text, delimiter = text[declared.end() :], delimiter or declared[1]
    if delimiter is not None:
        delimiter = "\t" if delimiter in ("tab", "\\t") else delimiter
        require(
            len(delimiter) == 1 and delimiter not in '"\r\n',
            f"--delimiter takes one character or `tab`, not {delimiter!r}",
        )
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _regularity(text, candidate))
        if _regularity(text, delimiter) < _regularity(text, None):
            delimiter = None
    require_size(text.count(delimiter) if delimiter else len(text) // 3, text.count("\n"))
    if delimiter is None:
        return list(map(_split_aligned, text.split("\n")))
    rows: list[list[str]] = []
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != " ")
    try:
        for row in reader:
            rows.append(row)
            if reader.line_num > len(rows):
                # An open quote swallows the lines below it, and their people.
                swallowed = (part for cell in row for part in cell.split("\n")[1:])
                require(
                    all(part.count(delimiter) < max(3, len(row) - 1) for part in swallowed),
                    f"line {len(rows)} is not CSV; is a quote left open?",
                )
                rows += [[]] * (reader.line_num - len(rows))
    except csv.Error as error:
        raise InputError(
            f"line {len(rows) + 1} is not CSV; is a quote left open? ({error})"
        ) from error
    return rows


def _split_aligned(line: str) -> list[str]:
    """Columns lined up with spaces, as `rotate` prints them."""
    return re.split(r" {2,}", line.strip())


def _regularity(text: str, delimiter: str | None) -> tuple[int, int]:
    """How many of the first lines the delimiter splits alike, and into how many cells."""
    lines = [line for line in re.sub(r'"[^"]*"', "x", text[:200_000]).split("\n", 60)[:60] if line]
    splits = (line.split(delimiter) if delimiter else _split_aligned(line) for line in lines)
    widths = Counter(len(cells) for cells in splits if len(cells) > 1)
    return max(((times, width) for width, times in widths.items()), default=(0, 0))


def _json_rows(text: str) -> list[list[str]]:
    try:
        weeks = json.loads(text).get("roster")
    except (ValueError, RecursionError) as error:
        raise InputError(f"not valid JSON: {error}") from error
    if not (weeks and isinstance(weeks, list) and all(isinstance(week, list) for week in weeks)):
        raise InputError("its `roster` is not a list of weeks")
    require_size(sum(map(len, weeks)), len(weeks))
    body = [[str(number), *map(str, week)] for number, week in enumerate(weeks, 1)]
    return [["week", *weekday_names(len(weeks[0]))], *body]
