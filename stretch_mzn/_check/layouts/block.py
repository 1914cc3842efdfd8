"""What every layout is read into, and what the search for it has to hand."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ..._errors import InputError
from ..codes import Codes
from ..days.headings import Day
from ..grid import Grid, column_letters, require_size
from ..hints import Hints, Layout
from ..keywords import fold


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
    #: Whether only shifts are written, so that a day with no entry is a day off.
    lists_shifts: bool = False

    def locate(self, row: int, day: int) -> str:
        return self.grid.address(*self.place(row, day))


@dataclass(frozen=True)
class Search:
    grid: Grid
    codes: Codes
    hints: Hints
    skipped: list[str] = field(default_factory=list)

    @cached_property
    def filled_rows(self) -> list[int]:
        return [row for row, cells in enumerate(self.grid.rows) if any(cells)]

    def skip(self, place: str, label: str = "") -> None:
        shown = " ".join(label.split())
        self.skipped.append(
            f"{place} ({shown[:24]}{'...' * (len(shown) > 24)})" if shown else place
        )

    def skip_row(self, row: int) -> None:
        self.skip(self.grid.row_name(row), next(filter(None, self.grid.rows[row]), ""))

    def is_unwanted(self, label: str) -> bool:
        return bool(self.hints.skip) and fold(label) in map(fold, self.hints.skip)

    def column_named(self, wanted: str, headings: dict[int, str], flag: str) -> int:
        """The column with this heading, or else this letter (in a turned grid, this line)."""
        for column, heading in headings.items():
            if fold(heading) == fold(wanted):
                return column
        for column in headings:
            if wanted.upper() == (
                str(column + 1) if self.grid.is_turned else column_letters(column)
            ):
                return column
        known = ", ".join(map(repr, filter(None, list(headings.values())[:12])))
        raise InputError(f"{flag} {wanted!r} is no column's heading or letter; there are {known}")


#: Who, the index of the day, the code, and the row and column that say so.
Entry = tuple[str, int, str, tuple[int, int]]


def block_of_entries(
    grid: Grid, layout: Layout, days: list[Day], entries: Iterable[Entry]
) -> Block:
    """A second code on one day goes on a further row, and is judged when the rows are joined."""
    layers: dict[str, list[int]] = {}
    names: list[str] = []
    rows: list[list[str]] = []
    places: list[dict[int, tuple[int, int]]] = []
    for name, day, code, place in entries:
        own = layers.setdefault(name, [])
        for row in own:
            if rows[row][day] in ("", code):
                break
        else:
            if len(own) > 3:  # the clash is on record already
                continue
            row = len(rows)
            require_size((row + 1) * len(days), row + 1)
            own.append(row)
            names.append(name)
            rows.append([""] * len(days))
            places.append({})
        rows[row][day] = code
        places[row][day] = place
    return Block(layout, grid, days, names, rows, lambda r, day: places[r][day], lists_shifts=True)
