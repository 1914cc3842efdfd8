"""Opens a file, and finds the blocks of the roster on whichever sheets hold them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

from .._errors import InputError, require
from .._files import read_bytes
from .codes import Codes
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
        _search_sheets(sources, codes, hints, findings)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    return findings


def _search_sheets(
    sources: Iterator[Source], codes: Codes, hints: Hints, findings: Findings
) -> None:
    searches: list[Search] = []
    excesses, size = [], 0
    for grid, excess in sources:
        searches.append(Search(grid.within(hints.area) if hints.area else grid, codes, hints))
        excesses.append(excess)
        size += sum(map(len, grid.rows))
        require_size(size // 2, 0)  # not every sheet need be a part of the roster
    require(bool(searches), "it holds no roster")
    promises = (
        [0] * len(searches) if hints.sheets or len(searches) == 1 else list(map(_promise, searches))
    )
    for index, search in enumerate(searches):
        sheet = search.grid.sheet
        # With no sign of days and codes on any sheet, the first is read.
        is_other = not hints.sheets and max(promises) < _DAYS_AND_CODES and bool(findings.blocks)
        if promises[index] < max(promises) or is_other:
            findings.skipped.append(f"sheet {sheet!r}")
            continue
        require(not excesses[index], excesses[index])
        try:
            blocks = find_blocks(search)
        except InputError as error:
            is_placed = len(searches) == 1 or repr(sheet) in str(error)
            raise InputError(f"on sheet {sheet!r}, " * (not is_placed) + str(error)) from error
        if not hints.sheets and _is_another_version(blocks, findings.blocks):
            findings.skipped.append(f"sheet {sheet!r}")
            findings.notes.append(
                f"The sheet {sheet!r} has the same people and days as an earlier one, "
                "and was not read; --sheet picks the sheets."
            )
            continue
        findings.blocks += blocks
        findings.skipped += [f"{sheet}: " * (len(searches) > 1) + place for place in search.skipped]


_DAYS_AND_CODES = 3


def _promise(search: Search) -> int:
    """How much a sheet looks like a roster, as against a legend, a list of staff or of hours."""
    if not search.filled_rows:
        return -1
    has_codes = search.codes.count(set(chain.from_iterable(search.grid.rows))) > 0
    down = None if (across := first_day_row(search)) else find_day_column(search)
    has_days = across is not None or (down is not None and (down.is_named or down.line.is_dense))
    return 2 * has_days + has_codes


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
