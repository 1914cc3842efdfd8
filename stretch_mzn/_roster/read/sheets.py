"""Opens a file, and decides which of its sheets and tables make up the roster.

Only a table that is a roster by itself joins. Counts, lists of staff, wishes and ticks do not.
"""

from dataclasses import dataclass, field, replace
from itertools import chain, combinations
from pathlib import Path

from ..._rules.spec import Value
from ..._support.errors import InputError, require
from ..._support.files import read_bytes
from .codes import Codes, is_lost, is_tick
from .days.headings import Day
from .grid import Grid
from .hints import Hints, Layout
from .keywords import names_wishes, words_of
from .layouts.choice import find_blocks, names_days
from .sheet import Block, NoRosterError, Reason, Sheet, person_key
from .sources.text import read_text_rows
from .sources.workbook import SIGNATURES, read_workbook
from .timeline import place_in_time, without_overhang


@dataclass
class Findings:
    blocks: list[Block] = field(default_factory=list)
    left_out: dict[str, Reason] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    assumed: list[Layout] = field(default_factory=list)


def find_in_file(path: Path, codes: Codes, hints: Hints, found: Findings) -> None:
    data, sheets, grids = read_bytes(path), [], []
    if not data.startswith(SIGNATURES):
        rows, found.notes = read_text_rows(data, path, codes.names, hints)
        grids = [Grid.of(rows)]
        del rows
    try:
        for grid in grids or read_workbook(data, hints.sheets):
            grid = grid.within(hints.area) if hints.area else grid
            unread = {row: cells.copy() for row, cells in enumerate(grid.rows) if any(cells)}
            sheets.append(Sheet(grid, codes, hints, unread))
        _gather(sheets, codes, hints, found)
    except InputError as error:
        found.assumed = [layout for sheet in sheets for layout in sheet.assumed]
        raise type(error)(f"{path}: {error}") from error


def _gather(sheets: list[Sheet], codes: Codes, hints: Hints, found: Findings) -> None:
    visible = [sheet for sheet in sheets if not sheet.grid.is_hidden]
    require(bool(visible), "it holds no roster")
    if len(visible) == 1 or hints.sheets:
        chosen = {sheet.grid.sheet: _read(sheet) for sheet in visible}
    elif not (chosen := _choose(visible)):  # then the likeliest sheet tells what is wrong
        best = max(visible, key=lambda s: (names_days(s), codes.count(chain(*s.grid.rows))))
        chosen = {best.grid.sheet: _read(best)}
    if len(chosen) > 1:
        _compare(chosen, codes, hints, found)
    for sheet in sheets:
        name = sheet.grid.sheet
        if name in chosen:
            sheet.close_account()
            found.blocks += chosen[name]
            prefix = f"{name}: " if len(visible) > 1 else ""
            found.left_out |= {prefix + place: why for place, why in sheet.left_out.items()}
            found.assumed += sheet.assumed
            found.doubts += [prefix + doubt for doubt in sheet.doubts]
        elif sheet.grid.is_hidden and _adds_to(sheet, list(chain(*chosen.values()))):
            _doubt(found, name, "is hidden, and holds shifts")
        else:
            reason = Reason.WISHES if names_wishes(name) else Reason.NO_ROSTER
            found.left_out.setdefault(f"sheet {name!r}", reason)


def _read(sheet: Sheet) -> list[Block]:
    """Its blocks, without any that hold wishes, ticks or counts beside a roster."""
    try:
        blocks = list(map(without_overhang, find_blocks(sheet)))
    except InputError as error:
        place = f"sheet {sheet.grid.sheet!r}"
        is_unplaced = bool(sheet.grid.sheet) and place not in str(error)
        raise type(error)(f"on {place}, {error}" if is_unplaced else str(error)) from error
    rosters, fullest = [], max(block.share_filled for block in blocks)
    for block in blocks:
        is_wishes = any(map(names_wishes, block.captions)) and block.share_filled < 0.6 * fullest
        if blocks[1:] and (is_wishes or _holds_marks(block, sheet.codes)):
            reason = Reason.WISHES if is_wishes else Reason.NO_ROSTER
            sheet.leave_out(f"the table at {block.locate(0, 0)}", block.names[0], reason)
        else:
            rosters.append(block)
    return rosters or blocks


def _holds_marks(block: Block, codes: Codes) -> bool:
    """Whether it is filled with ticks or amounts, of which only some happen to be codes."""
    if block.lists_shifts or not block.texts:
        return False
    are_labels = codes.count(block.names) == len(block.names)
    if all(map(codes.is_amount, block.texts)):
        cells = list(filter(None, chain(*block.rows)))
        return are_labels or sum(map(codes.is_shift, cells)) < len(cells) - codes.count(cells)
    # N may be a night or a no, and a row of X a month of leave.
    is_marked = not codes.count(block.texts) and (block.share_filled < 1 or len(block.texts) > 1)
    is_yes = any(text in ("Y", "Yes") and text not in codes for text in block.texts)
    is_idle = are_labels and not any(map(codes.is_shift, block.texts))
    are_ticks = all(is_tick(text) or (are_labels and codes.is_off(text)) for text in block.texts)
    return are_ticks and (is_marked or is_yes or is_idle)


def _has_shifts(sheet: Sheet) -> bool:
    """Whether it has shifts, and either days or someone with a series of shifts."""
    texts = set(chain.from_iterable(sheet.grid.rows))
    shifts = set(filter(sheet.codes.is_shift, texts))
    held = ([cell for cell in row if cell in shifts] for row in sheet.grid.rows)
    is_yes_or_no = "Y" in texts and shifts == {"N"}
    has_series = not is_yes_or_no and any(len(row) > max(2, len(set(row))) for row in held)
    return bool(shifts) and (has_series or bool(sheet.hints.layout) or names_days(sheet))


def _tables_on(sheet: Sheet) -> list[Block]:
    """Its blocks, if it is one sheet of several and may be a part of the roster."""
    name, has_shifts = sheet.grid.sheet, _has_shifts(sheet)
    try:
        is_table = has_shifts or names_days(sheet)
        blocks = _read(sheet) if is_table and not names_wishes(name) else []
    except InputError as error:
        if has_shifts and not isinstance(error, NoRosterError):
            raise InputError(f"{error}. If it is no roster, choose with --sheet") from error
        return []
    asides = (_holds_marks(b, sheet.codes) or any(map(names_wishes, b.captions)) for b in blocks)
    return [] if all(asides) else blocks


def _choose(sheets: list[Sheet]) -> dict[str, list[Block]]:
    tables, codes = {sheet.grid.sheet: _tables_on(sheet) for sheet in sheets}, sheets[0].codes
    sure = [block for block in chain(*tables.values()) if any(map(codes.is_shift, block.texts))]
    people = set[str]().union(*(block.people for block in sure))
    days = {day.label for block in sure for day in block.days if not day.label.isdecimal()}

    def joins(block: Block) -> bool:
        """A month of leave, or one whose formulas are lost, has no shift but is no side table."""
        are_days = 2 * len(days.intersection(block.names)) > len(block.names)
        if are_days and all(day.label in codes for day in block.days):
            return False  # a row of counts for each day
        if block.lists_shifts and not any(map(words_of, block.people)):  # how many work each shift
            return not any(map(words_of, people))
        is_alike = _style_of(block.days[0]) == _style_of(sure[0].days[0])
        is_known = bool(block.people & people or codes.count(block.texts))
        is_month = any(map(is_lost, block.texts)) or (is_known and 2 * block.share_filled >= 1)
        return any(map(codes.is_shift, block.texts)) or (is_alike and is_month)

    return {name: blocks for name, blocks in tables.items() if sure and any(map(joins, blocks))}


def _style_of(day: Day) -> object:
    """Equal for two dates, two weekdays, or two labels with the same words."""
    return bool(day.readings) or day.weekday is not None or words_of(day.label)


def _compare(chosen: dict[str, list[Block]], codes: Codes, hints: Hints, found: Findings) -> None:
    """Sheets that give a person the same days are parts, versions, or wards with namesakes."""
    ordinals = iter(place_in_time(list(chain(*chosen.values())), hints).ordinals)
    times = {name: [next(ordinals) for _ in blocks] for name, blocks in chosen.items()}
    days = {name: set(chain(*time)) for name, time in times.items()}
    people = {name: set[str]().union(*(b.people for b in chosen[name])) for name in chosen}
    shares = {name: blocks[0].share_filled for name, blocks in chosen.items()}
    is_sparse = {name: 2 * share < max(shares.values()) for name, share in shares.items()}

    def entries(name: str) -> dict[tuple[str, int], Value]:
        return {
            (person_key(person), day): codes.meaning(cell)
            for block, time in zip(chosen[name], times[name], strict=True)
            for person, row in zip(block.names, block.rows, strict=True)
            for day, cell in zip(time, row, strict=True)
            if cell
        }

    for a, b in combinations(sorted(chosen, key=is_sparse.__getitem__), 2):
        shared = people[a] & people[b]
        if not (shared and days[a] & days[b] and a in chosen and b in chosen):
            continue
        ours, theirs = entries(a), entries(b)
        namesakes = {key[0] for key, value in theirs.items() if ours.get(key, value) != value}
        if people[b] <= people[a] and days[b] <= days[a] and not hints.sheets:
            is_side = not any(codes.is_shift(text) for block in chosen[b] for text in block.texts)
            is_smaller = is_side or is_sparse[b] or 2 * len(people[b]) < len(people[a])
            require(
                is_smaller or bool(chosen[b][0].days[0].readings),
                f"the sheets {a!r} and {b!r} have the same people and no dates; give --sheet "
                "once for each sheet to read, in order",
            )
            found.left_out[f"sheet {b!r}"] = Reason.NO_ROSTER if is_side else Reason.REPEAT
            if not is_side and any(ours.get(k, codes.blank) != v for k, v in theirs.items()):
                _doubt(found, b, f"gives the people of {a!r} other shifts on the same days")
            del chosen[b]
        elif namesakes and 2 * len(shared) <= len(people[b]):
            for index, block in enumerate(chosen[b]):
                names = [f"{n} ({b})" if person_key(n) in namesakes else n for n in block.names]
                chosen[b][index] = replace(block, names=names)
            found.notes.append(f"Names that work on both {a!r} and {b!r} at once are two people.")
            if sum(not namesakes.isdisjoint(others) for others in people.values()) > 2:
                _doubt(found, b, f"shares names with {a!r}, so it is unclear who is who elsewhere")


def _adds_to(hidden: Sheet, blocks: list[Block]) -> bool:
    """Whether it has shifts for other people or days, unlike a draft or a side table."""
    try:
        tables = [b for b in _tables_on(hidden) if any(map(hidden.codes.is_shift, b.texts))]
    except InputError:
        return True
    known = {text for b in blocks for text in (*b.people, *(day.label for day in b.days))}
    return not all(b.people.union(day.label for day in b.days) <= known for b in tables)


def _doubt(found: Findings, name: str, why: str) -> None:
    found.left_out[f"sheet {name!r}"] = Reason.DOUBT
    found.doubts.append(f"the sheet {name!r} {why}; give --sheet once for each sheet to read")
