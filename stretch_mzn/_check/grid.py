"""One sheet or text file as rows of tidy text, and the names of places in it."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from itertools import zip_longest
from typing import Self

from .._errors import InputError, require

MAX_CELLS = 5_000_000
MAX_ROWS = 1_100_000


def fits(cells: int, rows: int) -> bool:
    return cells <= MAX_CELLS and rows <= MAX_ROWS


def require_size(cells: int, rows: int) -> None:
    require(
        fits(cells, rows),
        f"the roster passes the limit of {MAX_CELLS:,} cells or {MAX_ROWS:,} rows",
    )


def tidy(text: str) -> str:
    """Without stray spaces or invisible characters. Line breaks stay, since they part names."""
    if not text.isascii():
        visible = "".join(char for char in text if unicodedata.category(char) != "Cf")
        text = unicodedata.normalize("NFC", visible)
    if "\n" in text:
        return "\n".join(filter(None, map(tidy, text.split("\n"))))
    return " ".join(text.split())


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def column_number(letters: str) -> int:
    return sum(26**k * (ord(c) - 64) for k, c in enumerate(reversed(letters.upper()))) - 1


@dataclass(frozen=True)
class Grid:
    #: Row r comes from line or row r + 1 of the file.
    rows: list[list[str]]
    #: Empty for a text file.
    sheet: str = ""
    #: Whether the rows are the columns of the file.
    is_turned: bool = False

    @classmethod
    def of(cls, rows: Iterable[Iterable[str]], sheet: str = "") -> Self:
        tidied = cache(tidy)
        return cls([list(map(tidied, row)) for row in rows], sheet)

    def turned(self) -> Self:
        require_size(len(self.rows) * max(map(len, self.rows)), len(self.rows))
        columns = list(map(list, zip_longest(*self.rows, fillvalue="")))
        return replace(self, rows=columns, is_turned=not self.is_turned)

    def within(self, area: str) -> Self:
        """With nothing outside an area such as B3:P40."""
        corners = re.fullmatch(r"([A-Z]{1,3})([1-9]\d{0,6}):([A-Z]{1,3})(\d{1,7})", area.upper())
        if corners is None:
            raise InputError(f"--range takes two corners, such as B3:P40, not {area!r}")
        left, right = column_number(corners[1]), column_number(corners[3])
        above = int(corners[2]) - 1
        inside = self.rows[above : int(corners[4])]
        rows = [[""] * min(left, len(row)) + row[left : right + 1] for row in inside]
        return replace(self, rows=[[] for _ in self.rows[:above]] + rows)

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def column(self, column: int, rows: Iterable[int]) -> list[str]:
        lines = map(self.rows.__getitem__, rows)
        return [cells[column] if column < len(cells) else "" for cells in lines]

    def address(self, row: int, column: int) -> str:
        if self.is_turned:
            row, column = column, row
        return f"{column_letters(column)}{row + 1}" + f" of sheet {self.sheet!r}" * bool(self.sheet)

    def row_name(self, row: int) -> str:
        return f"column {column_letters(row)}" if self.is_turned else f"line {row + 1}"

    def column_name(self, column: int) -> str:
        return f"line {column + 1}" if self.is_turned else f"column {column_letters(column)}"
