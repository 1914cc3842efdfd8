"""A sheet that is being read, the blocks of a roster in it, and the account of its codes."""

import html
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property, lru_cache
from itertools import product

from ..._rules.runs import as_ranges
from ..._support.errors import InputError
from .codes import Codes
from .days.dates import read_date
from .days.headings import Day
from .grid import Grid, area_of
from .hints import Hints, Layout
from .keywords import REMARK, fold

#: A row and a column.
type Place = tuple[int, int]
#: Tags, and the emphasis of Markdown.
_MARKUP = re.compile(r"</?\w+[^<>]*>|^[*_~`]+(?=.*[*_~`]$)")


class Reason(StrEnum):
    """Why something is left out."""

    ASKED = "because of --skip"
    TEXT = "as titles, notes or legends"
    COUNTS = "as totals"
    NO_DAY = "as not being days"
    NO_ROSTER = "as no part of the roster"


def without_markup(text: str) -> str:
    plain = _MARKUP.sub("", text)
    return html.unescape(plain if plain == text else plain.rstrip("*_~`"))


@lru_cache(maxsize=1 << 16)
def person_key(name: str) -> str:
    """Markup and spaces do not tell people apart. Nor does case, unless names are mere letters."""
    plain = "".join(without_markup(name).split()) or name
    return plain.casefold() if len(plain) > 2 else plain


@dataclass(frozen=True)
class Block:
    """Some people on some days, such as one of several weeks."""

    layout: Layout
    grid: Grid
    days: Sequence[Day]
    #: A name may stand more than once.
    names: Sequence[str]
    rows: Sequence[list[str]]
    #: The place of a cell in the grid, given its row and day here.
    place: Callable[[int, int], Place]
    #: The heading of the names, and that of the days. In a table they are the same cell.
    corner: str = ""
    day_heading: str = ""
    #: The texts above the days, the nearest first.
    captions: Sequence[str] = ()
    #: In a list whose lines end on the next day, the heading or letter of the first dates.
    start_column: str | None = None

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
    #: The places in the file of codes that are not judged, and cannot be a legend's either.
    lost: set[Place] = field(default_factory=set)

    @cached_property
    def filled_rows(self) -> list[int]:
        return [row for row, cells in enumerate(self.grid.rows) if any(cells)]

    def account_for(self, rows: Iterable[int], columns: Iterable[int]) -> None:
        """These cells are judged, or are known to be no shifts."""
        rows, columns = (columns, rows) if self.grid.is_turned else (rows, columns)
        parts = [slice(first, last + 1) for first, last in as_ranges(columns)]
        for cells, part in product(filter(None, map(self.unread.get, rows)), parts):
            cells[part] = [""] * len(cells[part])

    def lose(self, rows: Iterable[int], columns: Iterable[int]) -> None:
        places = (p for p in product(rows, columns) if self.codes.is_held(self.grid.cell(*p)))
        self.lost.update(map(self.grid.in_file, places))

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

    def is_skipped(self, place: Place) -> bool:
        """Whether --skip gives an area that has this place of the file."""
        for label in self.hints.skip:
            area = area_of(label.removeprefix(self.grid.prefix))
            if (
                label.startswith(self.grid.prefix)
                and area
                and place[0] in area[0]
                and place[1] in area[1]
            ):
                self.left_out[label.removeprefix(self.grid.prefix)] = Reason.ASKED
                return True
        return False

    def column_named(self, wanted: str, headings: dict[int, str], flag: str) -> int:
        """The column with this heading, or else this letter (in a turned grid, this line)."""
        letters = {column: self.grid.column_name(column).split()[1] for column in headings}
        for column, label in [*headings.items(), *letters.items()]:
            if fold(label) == fold(wanted):
                return column
        known = ", ".join(map(repr, filter(None, list(headings.values())[:12])))
        raise InputError(f"{flag} {wanted!r} is no column's heading or letter; there are {known}")

    def unplaced(self) -> list[Place]:
        """The codes that are on no person's day, and are neither skipped nor labels."""
        return [
            place for place in sorted({*self._strays(), *self.lost}) if not self.is_skipped(place)
        ]

    def _strays(self) -> Iterator[Place]:
        """A label stands once: beside what it explains, after a word like Key, or before ticks."""
        for row, cells in ((row, cells) for row, cells in self.unread.items() if any(cells)):
            first, *others = filter(None, cells)
            heads_ticks = first in self.codes and bool(others) and not self.codes.count(others)
            is_key, times = heads_ticks or REMARK.occur_in(" ".join(cells)), Counter(cells)
            for column in (c for c, cell in enumerate(cells) if cell and self.codes.is_held(cell)):
                code, ways = cells[column], ((0, -1), (0, 1), (1, 0), (-1, 0))
                *beside, above = (self._unread(row + r, column + c) for r, c in ways)
                is_once = times[code] == 1 and code not in (above, beside[-1])
                if not (is_once and (is_key or any(self._explains(x, code) for x in beside))):
                    yield row, column

    def _unread(self, row: int, column: int) -> str:
        return "".join(self.unread.get(row, [])[column : column + 1])

    def _explains(self, text: str, code: str) -> bool:
        # As in "N, Night", where the rules know both.
        if text in self.codes and not self.codes.is_amount(text):
            return fold(text) != fold(code) and self.codes.meaning(text) == self.codes.meaning(code)
        return bool(text) and not any(when.year for when in read_date(text).values())
