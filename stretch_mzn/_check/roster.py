"""A roster file, read in the terms of a set of rules."""

from collections import Counter
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from .._errors import InputError
from .._rules.spec import Spec, Value
from .codes import Codes
from .grid import read_grid
from .layout import Layout, find_layout


@dataclass(frozen=True)
class Roster:
    #: The heading of the names, or "".
    corner: str
    days: list[str]
    names: list[str]
    rows: list[list[Value]]
    #: How often each code that no rule mentions appears.
    unknown_codes: dict[str, int]
    notes: list[str]


def read_roster(
    path: Path, rules: Spec, encoding: str | None = None, sheet: str | None = None
) -> Roster:
    codes = Codes(rules)
    grid = read_grid(path, codes.names, encoding, sheet)
    try:
        layout = find_layout(grid.rows, codes)
        values, unknown = _values(layout, codes)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    rows = [list(map(values.__getitem__, line.cells)) for line in layout.lines]
    return Roster(
        layout.corner, layout.days, layout.names, rows, unknown, grid.notes + layout.notes
    )


def _values(layout: Layout, codes: Codes) -> tuple[dict[str, Value], dict[str, int]]:
    values: dict[str, Value] = {}
    spellings: dict[str, str] = {}
    unknown = Counter[str]()
    for cell, times in Counter(chain.from_iterable(line.cells for line in layout.lines)).items():
        value = codes.value_of(cell)
        if value is None and not cell:
            raise _blank_cell(layout)
        if value is None:
            value = spellings.setdefault(cell.casefold(), cell)
            unknown[value] += times
        values[cell] = value
    return values, dict(unknown)


def _blank_cell(layout: Layout) -> InputError:
    row = next(row for row, line in enumerate(layout.lines) if "" in line.cells)
    number, cells = layout.lines[row]
    return InputError(
        f"line {number} ({layout.names[row]!r}) has a blank cell on day "
        f"{layout.days[cells.index('')]!r}, and the rules do not say what a blank means; "
        'fill it in, or put a line such as blank = "OFF" at the top of the rules file'
    )
