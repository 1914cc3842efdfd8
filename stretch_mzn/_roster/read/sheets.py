"""Opens a file, reads each of its sheets, and finds the tables that make up one roster."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import chain
from math import inf
from pathlib import Path

from ..._support.errors import InputError, require
from ..._support.files import read_bytes
from .codes import Codes, is_lost
from .days.axis import Axis
from .days.headings import LONGEST_STEP
from .grid import Grid
from .hints import Hints, Layout, Unsupported
from .keywords import WHO, words_of
from .layouts.choice import find_blocks
from .sheet import Block, Reason, Sheet
from .sources.text import read_text_rows
from .sources.workbook import SIGNATURES, read_workbook
from .timeline import place_in_time, without_overhang


@dataclass
class Findings:
    sheets: list[Sheet]
    notes: list[str]
    blocks: list[Block] = field(default_factory=list)
    #: The names that stand for another person on each sheet.
    namesakes: set[str] = field(default_factory=set)

    def is_read(self, sheet: Sheet) -> bool:
        return any(block.grid.sheet == sheet.grid.sheet for block in self.blocks)

    @property
    def left_out(self) -> dict[str, Reason]:
        found: dict[str, Reason] = {}
        for sheet in self.sheets:
            prefix = f"{sheet.grid.sheet}: " if len(self.sheets) > 1 else ""
            own = {prefix + place: why for place, why in sheet.left_out.items()}
            found |= (
                own if self.is_read(sheet) else {f"sheet {sheet.grid.sheet!r}": Reason.NO_ROSTER}
            )
        return found


def find_in_file(path: Path, codes: Codes, hints: Hints) -> Findings:
    data, notes = read_bytes(path), list[str]()
    if data.startswith(SIGNATURES):
        grids = read_workbook(path, data, hints.sheets)
    else:
        grids = [Grid.of(read_text_rows(data, hints, notes))]
    found = Findings([], notes)
    for grid in (grid.within(hints.area) if hints.area else grid for grid in grids):
        unread = {row: cells.copy() for row, cells in enumerate(grid.rows) if any(cells)}
        found.sheets.append(Sheet(grid, codes, hints, unread))
    sheets = {sheet.grid.sheet: sheet for sheet in found.sheets}
    blocks = [b for b in _read(found.sheets, hints) if not _is_skipped(b, sheets[b.grid.sheet])]
    found.blocks = _roster_among(blocks, codes, hints) if blocks[1:] else blocks
    require(bool(found.blocks), "it holds no roster")
    for block in (block for block in blocks if not any(block is own for own in found.blocks)):
        sheet = sheets[block.grid.sheet]
        sheet.leave_out(f"the table at {block.locate(0, 0)}", block.names[0], Reason.NO_ROSTER)
        for k, row in enumerate(block.rows if _has_codes(block, codes) else ()):
            places = (block.place(k, day) for day, cell in enumerate(row) if codes.is_held(cell))
            sheet.lost.update(map(block.grid.in_file, places))
    return found


def _is_skipped(block: Block, sheet: Sheet) -> bool:
    cells = ((k, day) for k, row in enumerate(block.rows) for day, cell in enumerate(row) if cell)
    places = (block.place(k, day) for k, day in cells if sheet.codes.is_held(block.rows[k][day]))
    skipped = (sheet.is_skipped(block.grid.in_file(place)) for place in places)
    return bool(sheet.hints.skip) and next(skipped, False) and all(skipped)


def _read(sheets: list[Sheet], hints: Hints) -> list[Block]:
    """A sheet that cannot be read is no fault if others can. Its codes are then not placed."""
    blocks, errors = list[Block](), list[tuple[int, InputError]]()
    for sheet in sheets:
        try:
            blocks += map(without_overhang, find_blocks(sheet))
        except InputError as error:
            if sheet.grid.sheet and f"sheet {sheet.grid.sheet!r}" not in str(error):
                error.args = (f"on sheet {sheet.grid.sheet!r}, {error}",)
            if hints.sheets:
                raise
            errors.append((sheet.codes.count(chain(*sheet.grid.rows)), error))
            sheet.unread.update({row: sheet.grid.rows[row] for row in sheet.unread})
            if not isinstance(error, Unsupported):
                sheet.lose(sheet.filled_rows, range(max(map(len, sheet.grid.rows), default=0)))
    if errors and not any(_has_codes(block, sheets[0].codes) for block in blocks):
        raise max(errors, key=lambda each: each[0])[1]
    return blocks


def _has_codes(block: Block, codes: Codes) -> bool:
    """Under labels that are codes, numbers are totals even if some of them are codes too."""
    labels = block.names, [day.label for day in block.days]
    are_totals = any(codes.count(x) == len(x) for x in labels) and not block.lists_shifts
    are_totals &= all(map(codes.is_amount, block.texts))
    return not are_totals and any(codes.is_held(text) or is_lost(text) for text in block.texts)


def _style(block: Block) -> object:
    """Equal for the tables of one roster."""
    days, is_list = Axis.of_days(block.days), block.layout == Layout.LIST
    # The dates in a list of staff lie far apart, and a list of demand names nobody.
    is_staff = days.line is not None and LONGEST_STEP < days.line.spacing < inf
    has_names = is_list and (WHO.occur_in(block.corner), bool(words_of(block.names[0])), is_staff)
    return days.line and days.line.kind, block.lists_shifts, has_names


def _roster_among(blocks: list[Block], codes: Codes, hints: Hints) -> list[Block]:
    """The fullest table, and those in its style that add people or days, as no draft does."""
    shown = [block for block in blocks if not block.grid.is_hidden]
    sizes = {
        id(b): _has_codes(b, codes) * (1 + sum(map(codes.is_shift, chain(*b.rows)))) for b in shown
    }
    main = max(shown, key=lambda block: sizes[id(block)], default=blocks[0])

    def belongs(block: Block) -> bool:
        """A month of leave has no code, but has the same people."""
        is_leave = block.people & main.people and not all(map(codes.is_amount, block.texts or {""}))
        is_alike = bool(hints.sheets) or (
            _style(block) == _style(main) and codes.count(block.names) < len(block.names)
        )
        return block is main or (is_alike and bool(_has_codes(block, codes) or is_leave))

    alike, days_of = list(filter(belongs, shown)), defaultdict[str, set[int]](set)
    timed = zip(alike, place_in_time(alike, hints).ordinals if alike else (), strict=True)
    repeats = set()
    for block, days in sorted(timed, key=lambda pair: -sizes[id(pair[0])]):
        known = sum(len(days_of[person].intersection(days)) for person in block.people)
        is_declared = hints.sheets if block.grid.sheet != main.grid.sheet else hints.layout
        if 2 * known > len(block.people) * len(set(days)) and not is_declared:
            repeats.add(id(block))
        for person in () if id(block) in repeats else block.people:
            days_of[person].update(days)
    return [block for block in alike if id(block) not in repeats]
