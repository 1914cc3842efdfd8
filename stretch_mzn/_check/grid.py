"""Opens a roster file of any kind as rows of text."""

import csv
import io
import json
import re
from collections import Counter
from collections.abc import Collection
from contextlib import suppress
from html.parser import HTMLParser
from pathlib import Path
from typing import NamedTuple

from .._errors import InputError, require
from .._files import decode, read_bytes, unicode_encoding
from .._rules.wording import weekday_names
from .limits import require_size
from .workbook import SIGNATURES, read_workbook

_CODE_PAGES = (
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1257",
    "mac-roman",
    "cp850",
    "cp932",
    "gbk",
)
_DELIMITERS = ",;\t|"


class Grid(NamedTuple):
    #: Row r comes from line or row r + 1 of the file.
    rows: list[list[str]]
    #: What had to be guessed.
    notes: list[str]


def read_grid(path: Path, codes: Collection[str], encoding: str | None, sheet: str | None) -> Grid:
    data = read_bytes(path)
    if data.startswith(SIGNATURES):
        return Grid(*read_workbook(data, path, sheet))
    notes = []
    encoding = encoding or unicode_encoding(data)
    if encoding is None:
        encoding = _code_page(data, codes)
        notes.append(f"The file is not UTF-8, and was read as {encoding}; --encoding sets another.")
    text = decode(data, encoding, path)
    try:
        if re.match(r'\s*\{\s*"', text):
            return Grid(_json_rows(text), notes)
        if re.match(r"\s*<(!doctype|html|table)", text, re.IGNORECASE):
            return Grid(_TableReader(text).rows, notes)
        return Grid(_delimited_rows(text), notes)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _code_page(data: bytes, codes: Collection[str]) -> str:
    """The first code page in which the most of the rules' own codes appear."""
    special = [code.casefold() for code in codes if not code.isascii()]
    scores = {}
    for page in _CODE_PAGES:
        with suppress(UnicodeError):
            text = data.decode(page).casefold()
            scores[page] = sum(code in text for code in special)
    return max(scores, key=scores.__getitem__)


def _delimited_rows(text: str) -> list[list[str]]:
    # Excel's own way to name the delimiter.
    if declared := re.match(r'"?sep=(.)"?.*', text, re.IGNORECASE):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _regularity(text, candidate))
        if _regularity(text, delimiter) < _regularity(text, None):
            delimiter = None
    require_size(text.count(delimiter) if delimiter else len(text) // 3, text.count("\n"))
    if delimiter is None:
        return list(map(_split_aligned, text.split("\n")))
    rows: list[list[str]] = []
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            rows += [row, *[[]] * (reader.line_num - len(rows) - 1)]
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


class _TableReader(HTMLParser):
    def __init__(self, page: str) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._in_cell = False
        require_size(page.count("<td"), page.count("<tr"))
        require(page.lower().count("<table") == 1, "the page must hold exactly one table")
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th") and self.rows:
            self.rows[-1].append("")
            self._in_cell = True

    def handle_endtag(self, tag: str) -> None:
        self._in_cell &= tag not in ("td", "th", "tr", "table")

    def handle_data(self, data: str) -> None:
        if self._in_cell and self.rows[-1]:
            self.rows[-1][-1] += data
