"""Finds the column of names, and parts the names that share a cell."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from ...._support.errors import InputError, require
from ..codes import is_lost, is_number
from ..days.headings import Day
from ..grid import require_size
from ..hints import Layout, Unclear, Unsupported
from ..keywords import IDENTIFIER, NAME, NAME_PART, REMARK, SECTION, fold
from ..sheet import Block, Sheet, without_markup
from .columns import Panel
from .headers import SAMPLE

_OUTSIDE_BRACKETS = r"(?![^()]{0,60}\))"
_SEPARATOR = re.compile(rf"(?:[;/|+&\n、]| (?:and|und|et|och|og) ){_OUTSIDE_BRACKETS}")
_COMMA = re.compile(f",{_OUTSIDE_BRACKETS}")
_WEAK_SEPARATOR = re.compile(r" (?:y|e|en|i|и|-) | ")
_LIST_MARKS = re.compile(r"""^.['"]?|['"]?[]}]$|['"], ?['"]""")

#: Who, the index of the day, the code, and the row and column that say so.
Entry = tuple[str, int, str, tuple[int, int]]


def likeness_to_names(heading: str, cells: Sequence[str]) -> tuple[bool, ...]:
    """Greater for the column that is more likely to hold names."""
    sample = list(filter(None, cells[:500]))
    return (
        NAME.match(heading) and not all(map(is_number, sample)),
        not SECTION.occur_in(heading),
        not IDENTIFIER.occur_in(heading),
        2 * sum(any(map(str.isalpha, cell)) for cell in sample) > len(sample),
    )


def name_column(sheet: Sheet, panel: Panel, rows: list[int], period: int | None) -> int | None:
    if sheet.hints.name_column is not None:
        return sheet.column_named(sheet.hints.name_column, panel.others, "--name-column")
    held = {c: sheet.grid.column(c, rows[:SAMPLE]) for c in panel.others if c != period}
    most, ranks = max((len(set(held[c]) - {""}) for c in held if c in panel.margin), default=0), {}
    for column, cells in held.items():
        heading, distinct, is_left = panel.others[column], set(cells) - {""}, column in panel.margin
        is_headed, *looks = likeness_to_names(heading, cells)
        on_the_right = looks[-1] and not (sheet.codes.count(distinct) or REMARK.occur_in(heading))
        if distinct and (is_left or (on_the_right and all(cells))):
            # People share a team or a grade, but seldom a name.
            is_own = 4 * len(distinct) > 3 * most
            has_no_digit = not any(map(str.isdecimal, "".join(distinct)))
            ranks[column] = (is_headed, is_left, is_own, *looks, len(distinct), has_no_digit)
    return max(ranks, key=ranks.__getitem__, default=None)


def names_in(sheet: Sheet, column: int, headings: Mapping[int, str], rows: list[int]) -> list[str]:
    """With the other half of a name if it has its own column, and an id if namesakes need one."""
    grid = sheet.grid
    parts = [c for c, heading in headings.items() if NAME.match(heading) and abs(c - column) < 2]
    is_split = column in parts and any(NAME_PART.occur_in(headings[c]) for c in parts)
    columns = [grid.column(c, rows) for c in (parts if is_split else [column])]
    for row, cell in zip(rows, grid.column(column, rows), strict=True):
        if is_lost(cell):
            raise InputError(f"the name in {grid.address(row, column)} is {cell!r}; correct it")
    names = [" ".join(" ".join(words).split()) for words in zip(*columns, strict=True)]
    for other, heading in headings.items():
        if other != column and IDENTIFIER.occur_in(heading):
            names = _told_apart(names, grid.column(other, rows), heading)
    return names


def _told_apart(names: list[str], identifiers: list[str], heading: str) -> list[str]:
    pairs = {pair for pair in zip(names, identifiers, strict=True) if all(pair)}
    owners = Counter(name for name, _ in pairs)
    # Numbers that count the lines are no ids: they would make everyone a namesake.
    is_personal = len({number for _, number in pairs}) == len(pairs) and (
        NAME.occur_in(heading) or len(pairs) < len(names) or 2 * len(owners) > len(pairs) + 1
    )
    return [
        f"{name} ({number})" if is_personal and owners[name] > 1 else name
        for name, number in zip(names, identifiers, strict=True)
    ]


def _parted(text: str, separator: re.Pattern[str] | str) -> list[str]:
    parts = text.split(separator) if isinstance(separator, str) else separator.split(text)
    return [" ".join(part.split()) for part in parts if any(map(str.isalnum, part))]


def split_names(
    cells: Collection[str], separator: str | None, usually_one: bool
) -> dict[str, list[str]]:
    """The people in each cell. A comma may part two people, or a surname from a first name."""
    if separator is not None:
        require(bool(separator), "--name-separator is empty")
        return {cell: _parted(cell, separator.replace("\\n", "\n")) for cell in cells}
    # Programs write the names as ['Al', 'Bo'].
    plain = {c: _LIST_MARKS.sub(";", c) if c[:1] in "[{" else without_markup(c) for c in cells}
    people = {cell: _parted(text, _SEPARATOR) for cell, text in plain.items()}
    uses = Counter(name for names in people.values() for name in names)
    if usually_one and max(uses.values(), default=0) < 2:  # then a slash is a part of a name
        people = {cell: _parted(text, ";") for cell, text in plain.items()}
    pieces = {piece: _parted(piece, _COMMA) for names in people.values() for piece in names}
    is_parted = usually_one or any(len(names) > 1 for names in people.values())
    if _commas_part_people(list(pieces.values()), is_parted):
        people = {cell: [n for own in names for n in pieces[own]] for cell, names in people.items()}
    known = {fold(name) for names in people.values() for name in names}

    def further(name: str) -> list[str]:
        parts = _parted(name, _WEAK_SEPARATOR)
        return parts if known.issuperset(map(fold, parts)) else [name]

    return {cell: [n for name in names for n in further(name)] for cell, names in people.items()}


def _commas_part_people(pieces: list[list[str]], may_be_surnames: bool) -> bool:
    alone = {parts[0] for parts in pieces if len(parts) == 1}
    several = [parts for parts in pieces if len(parts) > 1]
    firsts, seconds = {parts[0] for parts in several}, {parts[1] for parts in several}
    is_mixed = 2 * len(firsts & seconds) > len(firsts) * may_be_surnames
    if (firsts | seconds) & alone or is_mixed or any(len(parts) > 2 for parts in several):
        return True
    if not (may_be_surnames or len(firsts) == len(seconds) == len(several)):
        raise Unclear(f"{', '.join(several[0])!r} could be one person or two", name_separator=",")
    return False


def block_of_entries(sheet: Sheet, layout: Layout, days: list[Day], entries: list[Entry]) -> Block:
    """A second code on one day goes on a further row, and is refused when the rows are joined."""
    rows: dict[tuple[str, str], list[str]] = {}
    places: dict[tuple[str, str], dict[int, tuple[int, int]]] = {}
    for name, day, code, place in (entry for entry in entries if not sheet.is_unwanted(entry[0])):
        is_second = (name, "") in rows and rows[name, ""][day] not in ("", code)
        if (key := (name, code if is_second else "")) not in rows:
            require_size((len(rows) + 1) * len(days), len(rows) + 1)
            rows[key], places[key] = [""] * len(days), {}
        if not rows[key][day]:
            rows[key][day], places[key][day] = code, place
    if not rows:
        raise Unsupported("its lines name nobody")
    names, found = [name for name, _ in rows], list(places.values())
    anywhere = entries[-1][-1]  # for a day with no entry
    cells = list(rows.values())
    return Block(layout, sheet.grid, days, names, cells, lambda k, day: found[k].get(day, anywhere))
