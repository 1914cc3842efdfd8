"""A sheet that is being read, the blocks of a roster in it, and the account of its shifts."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from itertools import count, product, takewhile

from ..._rules.runs import as_ranges
from ..._support.errors import InputError
from .codes import Codes
from .days.dates import read_date
from .days.headings import Day
from .grid import Grid, area_of, column_letters
from .hints import Hints, Layout
from .keywords import REMARK, fold


class NoRosterError(InputError):
    """A table does not say who works when. That is no fault, if another table does."""


class Reason(StrEnum):
    """Why something is left out."""

    ASKED = "because of --skip"
    TEXT = "as titles, notes or legends"
    COUNTS = "as totals"
    NO_DAY = "as not being days"
    NO_ROSTER = "as not saying who works when"
    WISHES = "as wishes"
    REPEAT = "as a repeat"
    DOUBT = "although it may hold shifts"


def person_key(name: str) -> str:
    """Letter case does not tell people apart, unless the names are mere letters."""
    return name.casefold() if len(name) > 2 else name


@dataclass(frozen=True)
class Block:
    """Some people on some days, such as one of several weeks."""

    layout: Layout
    grid: Grid
    days: Sequence[Day]
    #: A name may stand more than once.
    names: Sequence[str]
    rows: Sequence[list[str]]
    #: The row and column of a cell in the grid, given its row and day here.
    place: Callable[[int, int], tuple[int, int]]
    #: The heading of the names, or "".
    corner: str = ""
    #: The texts above the days, the nearest first.
    captions: Sequence[str] = ()

    @property
    def lists_shifts(self) -> bool:
        """Whether only shifts are written, so that a day with no entry is a day off."""
        return self.layout not in (Layout.PEOPLE_DOWN, Layout.PEOPLE_ACROSS)

    @cached_property
    def people(self) -> set[str]:
        return set(map(person_key, self.names))

    @cached_property
    def texts(self) -> set[str]:
        return set[str]().union(*self.rows) - {""}

    @cached_property
    def share_filled(self) -> float:
        return 1 - sum(row.count("") for row in self.rows) / (len(self.rows) * len(self.days))

    def locate(self, row: int, day: int) -> str:
        return self.grid.address(*self.place(row, day))


@dataclass(frozen=True)
class Sheet:
    grid: Grid
    codes: Codes
    hints: Hints
    #: The cells that no reader has accounted for, by their row and column in the file.
    unread: dict[int, list[str]]
    left_out: dict[str, Reason] = field(default_factory=dict)
    #: What may be shifts that are not judged, and what to do about it. With any, nothing passes.
    doubts: list[str] = field(default_factory=list)
    #: The layout that it was read in, if nothing proved that.
    assumed: list[Layout] = field(default_factory=list)

    @cached_property
    def filled_rows(self) -> list[int]:
        return [row for row, cells in enumerate(self.grid.rows) if any(cells)]

    def account_for(self, rows: Iterable[int], columns: Iterable[int]) -> None:
        """These cells are judged, or are known to be no shifts."""
        rows, columns = (columns, rows) if self.grid.is_turned else (rows, columns)
        parts = [slice(first, last + 1) for first, last in as_ranges(columns)]
        for cells, part in product(filter(None, map(self.unread.get, rows)), parts):
            cells[part] = [""] * len(cells[part])

    def leave_out(self, place: str, label: str, reason: Reason) -> None:
        shown = " ".join(label.split())
        shown = f" ({shown[:24]}{'...' if len(shown) > 24 else ''})" if shown else ""
        self.left_out[place + shown] = Reason.ASKED if self.is_unwanted(label) else reason

    def leave_out_row(self, row: int, reason: Reason) -> None:
        """Mere text stays on the account, so that a shift in it is still found."""
        label = next(filter(None, self.grid.rows[row]), "")
        self.leave_out(self.grid.row_name(row), label, reason)
        if reason != Reason.TEXT or self.is_unwanted(label):
            self.account_for([row], range(len(self.grid.rows[row])))

    def is_unwanted(self, label: str) -> bool:
        return bool(self.hints.skip) and fold(label) in map(fold, self.hints.skip)

    def is_kept(self, label: str) -> bool:
        return bool(self.hints.keep) and fold(label) in map(fold, self.hints.keep)

    def column_named(self, wanted: str, headings: dict[int, str], flag: str) -> int:
        """The column with this heading, or else this letter (in a turned grid, this line)."""
        letters = {column: self.grid.column_name(column).split()[1] for column in headings}
        for column, label in [*headings.items(), *letters.items()]:
            if fold(label) == fold(wanted):
                return column
        known = ", ".join(map(repr, filter(None, list(headings.values())[:12])))
        raise InputError(f"{flag} {wanted!r} is no column's heading or letter; there are {known}")

    def close_account(self) -> None:
        """Refuses the sheet if a shift is left that is neither judged nor part of a legend."""
        prefix = f"{self.grid.sheet}!" if self.grid.sheet else ""
        strays = list(self._strays())
        for label in self.hints.skip:
            if label.startswith(prefix) and (area := area_of(label.removeprefix(prefix))):
                strays = [(r, c) for r, c in strays if r not in area[0] or c not in area[1]]
                self.left_out[label.removeprefix(prefix)] = Reason.ASKED
        if strays:
            (row, column), (bottom, _) = strays[0], strays[-1]
            left, right = (column_letters(end(c for _, c in strays)) for end in (min, max))
            raise InputError(
                f"{self.grid.address(row, column)} holds the shift {self.unread[row][column]!r}, "
                "but it is not clear whose it is, or on which day; give it a name and a day, or "
                f"leave it out with --skip '{prefix}{left}{row + 1}:{right}{bottom + 1}'"
            )

    def _strays(self) -> Iterator[tuple[int, int]]:
        """A legend has each code once: beside its meaning, after a word like Key, or in a list."""
        for row, cells in ((row, cells) for row, cells in self.unread.items() if any(cells)):
            shifts = [c for c, cell in enumerate(cells) if cell and self.codes.is_shift(cell)]
            onwards = Counter(self.grid.rows[row][shifts[0] :] if shifts else ())
            is_series = any(onwards[cells[column]] > 1 for column in shifts)
            for column in shifts if is_series or not REMARK.occur_in(" ".join(cells)) else ():
                code, ways = cells[column], ((0, -1), (0, 1), (-1, 0), (1, 0))
                left, right, above, below = (self._unread(row + r, column + c) for r, c in ways)
                is_listed = code not in (above, below) and self.codes.count([above, below])
                meanings = [right] if is_series else [right, left, below]
                is_explained = any(self._explains(text, code) for text in meanings)
                is_legend = is_explained or (is_listed and not (left or right))
                if not is_legend or self._recurs_below(row, column):
                    yield row, column

    def _recurs_below(self, row: int, column: int) -> bool:
        below = (self._unread(other, column) for other in count(row + 1))
        return self._unread(row, column) in takewhile(self.codes.__contains__, below)

    def _unread(self, row: int, column: int) -> str:
        return "".join(self.unread.get(row, [])[column : column + 1])

    def _explains(self, text: str, code: str) -> bool:
        if text in self.codes:  # as in "N, Night", where the rules know both
            return fold(text) != fold(code) and self.codes.meaning(text) == self.codes.meaning(code)
        return bool(text) and not any(when.year for when in read_date(text).values())
