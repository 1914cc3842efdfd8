"""Reads the tables of a web page as rows, one table below the other."""

import re
from html.parser import HTMLParser

from ...._support.errors import require
from ..grid import require_size

#: The most that a browser takes.
_LONGEST_SPANS = {"rowspan": 65_534, "colspan": 1000}


def read_tables(page: str) -> list[list[str]]:
    require_size(page.count("<td"), page.count("<tr"))
    reader = _TableReader()
    # A browser takes <![anything]> for a comment, but Python's parser may fail on it.
    reader.feed(re.sub(r"<!\[[^<>]*>?", "", page) + "</table>")
    require(bool(reader.rows), "the page holds no table")
    return reader.rows


class _TableReader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._size = 0
        self._text: list[str] | None = None
        self._spans = (1, 1)
        #: For a column, the text that reaches down into it, and the last row that it reaches.
        self._from_above: dict[int, tuple[str, int]] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("tr", "td", "th"):
            self._end_cell()
        if tag == "br":
            self.handle_data("\n")
        elif tag == "tr":
            self.rows.append([])
            self._fill_from_above()
        elif tag in ("td", "th") and self.rows:
            self._text = []
            self._spans = (_span(dict(attrs), "rowspan"), _span(dict(attrs), "colspan"))

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._end_cell()

    def handle_data(self, data: str) -> None:
        if self._text is not None:
            self._text.append(data)

    def _end_cell(self) -> None:
        if self._text is not None:
            text, row, (height, width) = "".join(self._text), self.rows[-1], self._spans
            self._size += height * width
            require_size(self._size, len(self.rows))
            for _ in range(width):
                if height > 1:
                    self._from_above[len(row)] = (text, len(self.rows) + height - 1)
                row.append(text)
            self._text = None
            self._fill_from_above()

    def _fill_from_above(self) -> None:
        row = self.rows[-1]
        while (above := self._from_above.get(len(row))) and above[1] >= len(self.rows):
            row.append(above[0])


def _span(attributes: dict[str, str | None], name: str) -> int:
    text = attributes.get(name) or ""
    return min(max(1, int(text[:7])), _LONGEST_SPANS[name]) if text.isdecimal() else 1
