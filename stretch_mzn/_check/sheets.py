"""Opens a file, and finds the blocks of the roster on whichever sheets hold them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

from .._errors import InputError, require
from .._files import read_bytes
from .codes import Codes, is_lost, is_number
from .days.captions import month_in, week_number
from .days.languages import languages
from .grid import Grid, require_size
from .hints import Hints
from .keywords import fold
from .layouts.block import Block, Search
from .layouts.choice import find_blocks
from .layouts.day_column import find_day_column
from .layouts.headers import first_day_row
from .sources.text import read_text_rows
from .sources.workbook import SIGNATURES, Source, read_workbook

#: What a sheet scores for naming days, and for holding codes of the rules.
_DAYS, _CODES = 2, 1


@dataclass
class Findings:
    blocks: list[Block] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def find_in_file(path: Path, codes: Codes, hints: Hints) -> Findings:
    data, findings = read_bytes(path), Findings()
    sources: Iterator[Source]
    if data.startswith(SIGNATURES):
        sources = read_workbook(data, list(dict.fromkeys(hints.sheets)))
    else:
        rows, findings.notes = read_text_rows(data, path, codes.names, hints)
        sources = iter([Source(Grid.of(rows))])
        del rows
    try:
        _search_sheets(_searches(sources, codes, hints), hints, findings)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    return findings


def _searches(sources: Iterator[Source], codes: Codes, hints: Hints) -> list[tuple[Search, str]]:
    searches, size = [], 0
    for grid, excess in sources:
        searches.append(
            (Search(grid.within(hints.area) if hints.area else grid, codes, hints), excess)
        )
        size += sum(map(len, grid.rows))
        require_size(size // 2, 0)  # not every sheet need be a part of the roster
    require(bool(searches), "it holds no roster")
    return searches


def _search_sheets(searches: list[tuple[Search, str]], hints: Hints, findings: Findings) -> None:
    is_choice = len(searches) > 1 and not hints.sheets
    promises = [_promise(search) if is_choice else _DAYS + _CODES for search, _ in searches]
    best = [index for index, promise in enumerate(promises) if promise == max(promises)]
    # With no sign of both days and codes on any sheet, the first is read.
    chosen = best if max(promises) == _DAYS + _CODES else best[:1]
    found = {index: _blocks_of(*searches[index], len(searches) > 1) for index in chosen}
    sure = [block for blocks in found.values() for block in blocks]
    for index, (search, excess) in enumerate(searches):
        sheet, blocks = search.grid.sheet, found.get(index, [])
        if not blocks and promises[index] == _DAYS and not excess:
            blocks = _further_days(search, sure)
        if blocks and is_choice and _is_another_version(blocks, findings.blocks):
            blocks = []
            findings.notes.append(
                f"The sheet {sheet!r} has the same people and days as an earlier one, "
                "and was not read; --sheet picks the sheets."
            )
        findings.blocks += blocks
        places = [f"{sheet}: " * (len(searches) > 1) + place for place in search.skipped]
        findings.skipped += places if blocks else [f"sheet {sheet!r}"]


def _blocks_of(search: Search, excess: str, has_siblings: bool) -> list[Block]:
    require(not excess, excess)
    try:
        return find_blocks(search)
    except InputError as error:
        place = f"sheet {search.grid.sheet!r}"
        is_unplaced = has_siblings and place not in str(error)
        raise InputError(f"on {place}, " * is_unplaced + str(error)) from error


def _further_days(search: Search, sure: list[Block]) -> list[Block]:
    """A month with no known code, as when its formulas are lost, is still part of the roster."""
    try:
        blocks = find_blocks(search)
    except InputError:
        return []
    names = {fold(name) for block in sure for name in block.names}
    labels = {day.label for block in sure for day in block.days if day.readings}
    cells = {cell for block in blocks for row in block.rows for cell in row} - {""}
    has_same_people = any(fold(name) in names for block in blocks for name in block.names)
    has_new_days = any(day.label not in labels for block in blocks for day in block.days)
    is_dated = all(day.readings for block in blocks for day in block.days)
    are_shifts = any(map(is_lost, cells)) or (is_dated and not any(map(is_number, cells)))
    return blocks if has_same_people and has_new_days and are_shifts else []


def _promise(search: Search) -> int:
    """How much a sheet looks like a roster, as against a legend, a list of staff or of hours."""
    if not search.filled_rows:
        return -1
    has_codes = search.codes.count(set(chain.from_iterable(search.grid.rows))) > 0
    down = None if (across := first_day_row(search)) else find_day_column(search)
    has_days = across is not None or (down is not None and (down.is_named or down.line.is_dense))
    return _DAYS * has_days + _CODES * has_codes


def _is_another_version(blocks: list[Block], earlier: list[Block]) -> bool:
    names = {fold(name) for block in blocks for name in block.names}
    rivals = [block for block in earlier if not names.isdisjoint(map(fold, block.names))]
    known = {day.label for block in rivals for day in block.days}
    if not all(day.label in known for block in blocks for day in block.days):
        return False
    if all(day.readings for day in blocks[0].days):
        return True
    # Numbers and weekdays are the same in each month and week.
    captions = [block.captions for block in (blocks[0], *rivals)]
    weeks = list(map(week_number, captions))
    if weeks[0] is not None:
        return weeks[0] in weeks[1:]
    above = [block.days[0].above for block in (blocks[0], *rivals)]
    for language in languages():
        months = [
            next(filter(None, (month_in(text, language) for text in (over, *texts))), 0)
            for over, texts in zip(above, captions, strict=True)
        ]
        if all(months):
            return months[0] in months[1:]
    raise InputError(
        f"the sheets {rivals[0].grid.sheet!r} and {blocks[0].grid.sheet!r} have the same "
        "people and no dates; give --sheet once for each sheet to read, in order"
    )
