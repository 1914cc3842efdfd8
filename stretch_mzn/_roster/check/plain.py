"""The gate: a roster is judged only if it is plain, or if the user has said how to read it."""

import re
from collections.abc import Iterator

from ..read.days.axis import Axis
from ..read.days.dates import read_date
from ..read.grid import column_letters
from ..read.hints import Hints, Layout, Unclear
from ..read.keywords import DAY, PEOPLE, PERIOD, SHIFT, WEEK, WHO, fold, words_of
from ..read.roster import Roster
from ..read.sheet import Block, Sheet

#: Only so many words of a name are compared with other names.
_MOST_WORDS = 10


def objections(roster: Roster) -> Iterator[Unclear]:
    """Why the roster is not plain. Each has the flags that declare the reading which was made."""
    found, hints = roster.found, roster.found.sheets[0].hints
    first, people = found.blocks[0], Axis.of_names(roster.names)
    if not (hints.layout or hints.shift_column):
        is_named = hints.date_column or any(_shows_days(block, people) for block in found.blocks)
        is_rotation = hints.may_rotate and WEEK.match(first.corner)
        if not (is_named or is_rotation or roster.timeline.is_dated):
            reason = "it has no calendar, and no header such as Name or Day 1, so --layout must say"
            reason += " if each row is a person (people-down) or each column (people-across)"
            yield Unclear(reason, layout=first.layout)
        elif _are_counted(people) and not _are_called_people(first, people, hints):
            names = ", ".join(people.labels[:3])
            reason = f"{names} could be weeks or days, as no heading such as Name calls them people"
            yield Unclear(reason, layout=first.layout)
    read = [sheet.grid.sheet for sheet in found.sheets if found.is_read(sheet)]
    for sheet in found.sheets:
        if places := sheet.unplaced():
            yield _unplaced(sheet, places, [] if found.is_read(sheet) else read)
    if found.namesakes and not hints.sheets:
        yield Unclear(f"{min(found.namesakes)!r} works on two sheets at once", sheets=read)
    for block in found.blocks:
        if block.start_column is not None and hints.date_column is None:
            yield Unclear("its lines have a first and a last date", date_column=block.start_column)
    yield from _marked_names(roster, found.sheets[0])


def _shows_days(block: Block, people: Axis) -> bool:
    """A heading in the corner stands at both axes, so the labels must not speak against it."""
    days = Axis.of_days(block.days)
    if days.is_timed or people.says(PEOPLE):
        return True
    if block.lists_shifts:
        return WHO.occur_in(block.corner) or any(w.match(block.day_heading) for w in (DAY, SHIFT))
    if _heads_people(block):
        return days.counts_up or not _are_counted(people)
    return days.counts_up and (DAY.make_up(block.day_heading) or WEEK.make_up(block.day_heading))


def _heads_people(block: Block) -> bool:
    """A corner such as "Name/Date" heads both axes, the side first."""
    is_worded = block.layout == Layout.LIST or not any(map(str.isdecimal, block.corner))
    return is_worded and (
        WHO.match(block.corner) or PEOPLE.match("".join(words_of(block.corner)[:1]))
    )


def _are_counted(people: Axis) -> bool:
    are_dates = 2 * sum(map(bool, map(read_date, people.labels))) > len(people.labels)
    return are_dates or people.counts_up or people.says(PERIOD)


def _are_called_people(block: Block, people: Axis, hints: Hints) -> bool:
    """The weeks of a rotation stand for its workers."""
    are_weeks = hints.may_rotate and (WEEK.match(block.corner) or people.says(WEEK))
    is_told = hints.name_column is not None or hints.rotation is not None
    return is_told or are_weeks or _heads_people(block) or people.says(PEOPLE)


def _unplaced(sheet: Sheet, places: list[tuple[int, int]], sheets: list[str]) -> Unclear:
    (row, column), (bottom, _), grid = places[0], places[-1], sheet.grid
    reason = f"{grid.address(row, column)} holds {grid.cell(row, column)!r}, which is not judged"
    if sheets:
        advice = "--sheet reads several sheets, each given in order"
        return Unclear(f"{reason} ({advice})", sheets=sheets)
    left, right = (column_letters(end(c for _, c in places)) for end in (min, max))
    advice = "--keep takes a row for a person, or a column for a day, by its label"
    return Unclear(
        f"{reason} ({advice})", skip=[f"{grid.prefix}{left}{row + 1}:{right}{bottom + 1}"]
    )


def _marked_names(roster: Roster, sheet: Sheet) -> Iterator[Unclear]:
    """As other people, "Ann*", "Ann-late" and "Zoe" would take days out of a stretch."""
    rows = dict(zip(roster.names, roster.rows, strict=True))

    def words_in(name: str) -> list[str]:
        return re.findall(r"[^\W_]+", fold(name) if len(name) > 2 else name)[:_MOST_WORDS]

    def days_of(name: str) -> set[int]:
        off = (None, "", sheet.codes.blank)
        return {day for day, value in enumerate(rows[name]) if value not in off}

    firsts = {tuple(sorted(words_in(name))): name for name in reversed(rows)}
    for name in (name for name in rows if not sheet.is_kept(name)):
        words = words_in(name)
        stems = [words[: k + 1] for k in range(len(words))]
        stems += [words[:k] + words[k + 1 :] for k in range(len(words))]
        for other in {firsts.get(tuple(sorted(stem)), name) for stem in stems if stem} - {name}:
            ours, theirs = days_of(name), days_of(other)
            if ours and theirs and ours.isdisjoint(theirs):
                reason = f"{name!r} could be {other!r}, as they never work on the same day"
                yield Unclear(f"{reason} (if so, spell the name in one way)", keep=[name])
