"""One sheet or text file as rows of tidy text, and the names of places in it."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from itertools import zip_longest
from typing import Self

from ..._support.errors import InputError

MAX_CELLS = 5_000_000
MAX_ROWS = 1_100_000

#: Its rows and its columns.
Area = tuple[range, range]


def require_size(cells: int, rows: int) -> None:
    if cells > MAX_CELLS or rows > MAX_ROWS:
        raise InputError(
            f"the roster passes the limit of {MAX_CELLS:,} cells or {MAX_ROWS:,} rows; "
            "if it is small, delete what lies far from it"
        )


def tidy(text: str) -> str:
    """Without stray spaces or invisible characters. Line breaks stay, since they part names."""
    if not text.isascii():
        visible = "".join(char for char in text if unicodedata.category(char) != "Cf")
        text = unicodedata.normalize("NFC", visible)
    return "\n".join(filter(None, (" ".join(line.split()) for line in text.split("\n"))))


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


@cache
def column_number(letters: str) -> int:
    return sum(26**k * (ord(c) - 64) for k, c in enumerate(reversed(letters.upper()))) - 1


def area_of(text: str) -> Area | None:
    """For two corners, such as B3:P40."""
    corners = re.fullmatch(r"([A-Z]{1,3})([1-9]\d{0,6}):([A-Z]{1,3})(\d{1,7})", text.upper())
    if corners is None:
        return None
    left, top, right, bottom = corners.groups()
    return range(int(top) - 1, int(bottom)), range(column_number(left), column_number(right) + 1)


@dataclass(frozen=True)
class Grid:
    #: Row r comes from line or row r + 1 of the file.
    rows: list[list[str]]
    #: Empty for a text file.
    sheet: str = ""
    is_hidden: bool = False
    #: Whether the rows are the columns of the file.
    is_turned: bool = False

    @classmethod
    def of(cls, rows: Iterable[list[str]], sheet: str = "", is_hidden: bool = False) -> Self:
        tidied = cache(tidy)
        return cls([row and list(map(tidied, row)) for row in rows], sheet, is_hidden)

    def turned(self) -> Self:
        height = max(row for row, cells in enumerate(self.rows) if any(cells)) + 1
        require_size(height * max(map(len, self.rows)), height)
        columns = list(map(list, zip_longest(*self.rows[:height], fillvalue="")))
        return replace(self, rows=columns, is_turned=not self.is_turned)

    def within(self, corners: str) -> Self:
        if (area := area_of(corners)) is None:
            raise InputError(f"--range takes two corners, such as B3:P40, not {corners!r}")
        rows, columns = area
        above: list[list[str]] = [[]] * min(rows.start, len(self.rows))
        inside = [
            [""] * min(columns.start, len(row)) + row[columns.start : columns.stop]
            for row in self.rows[rows.start : rows.stop]
        ]
        return replace(self, rows=above + inside)

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def column(self, column: int, rows: Iterable[int]) -> list[str]:
        lines = map(self.rows.__getitem__, rows)
        return [cells[column] if column < len(cells) else "" for cells in lines]

    def title(self, row: int) -> str:
        """The row as one text, in which a merged cell stands once."""
        return " ".join(dict.fromkeys(filter(None, self.rows[row])))

    @property
    def prefix(self) -> str:
        """What names the sheet before an area."""
        return f"{self.sheet}!" if self.sheet else ""

    def in_file(self, place: tuple[int, int]) -> tuple[int, int]:
        return place[::-1] if self.is_turned else place

    def address(self, row: int, column: int) -> str:
        row, column = self.in_file((row, column))
        cell = f"{column_letters(column)}{row + 1}"
        return f"{cell} of sheet {self.sheet!r}" if self.sheet else cell

    def row_name(self, row: int) -> str:
        return f"column {column_letters(row)}" if self.is_turned else f"line {row + 1}"

    def column_name(self, column: int) -> str:
        return f"line {column + 1}" if self.is_turned else f"column {column_letters(column)}"
