"""Finds the labels along the top of a table and down its side, and tells what they are."""

from typing import NamedTuple

from ..days.headings import LONGEST_STEP, DayLine, Kind, read_days
from ..days.series import count_steadily, repeat_weekly
from ..keywords import ASIDE, NAME, Keywords, words_of
from ..sheet import Sheet
from .day_column import DayColumn
from .headers import SAMPLE, labelled_row


class Axis(NamedTuple):
    labels: list[str]
    #: The same as days, where they can be read so.
    line: DayLine | None = None
    #: Down the side: the heading above the labels, and their column.
    heading: str = ""
    column: int = 0

    def says(self, keywords: Keywords) -> bool:
        """Whether most labels have such a word, as "Nurse 1" and "Nurse 2" do."""
        return 4 * sum(map(keywords.occur_in, self.labels)) > 3 * len(self.labels)

    @property
    def is_calendar(self) -> bool:
        """Names may look like days, as "May 3", "1-2" and "Sun Li" do, but do not go on so."""
        line = self.line
        if line is None or line.kind <= Kind.NUMBERS or line.changes < 2:
            return False
        if line.kind == Kind.WEEKDAYS:
            is_spelled = min(map(len, line.labels)) > 1 and 4 * len(line.days) >= 3 * len(
                self.labels
            )
            return line.is_whole_weeks or (line.is_even and is_spelled)
        is_spelled = line.changes > (2 if words_of(line.labels[0]) else 3)
        return line.spacing <= LONGEST_STEP if line.has_years else line.is_even and is_spelled

    @property
    def counts_up(self) -> bool:
        are_days = self.is_calendar or (self.line is not None and self.line.kind == Kind.NUMBERS)
        return are_days or repeat_weekly(self.labels) or count_steadily(self.labels[:SAMPLE])


def find_axes(
    sheet: Sheet, across: tuple[int, DayLine] | None, down: DayColumn | None
) -> tuple[Axis, Axis]:
    """The top and the side."""
    header = across[0] if across and _heads_the_shifts(sheet, *across) else labelled_row(sheet)
    headings = dict(enumerate([] if header is None else sheet.grid.rows[header]))
    margin = _margin(sheet, header)
    sides = []
    for column, cells in margin.items():
        line = down.line if down and down.column == column else read_days(cells)
        sides.append(Axis(list(filter(None, cells)), line, headings.get(column, ""), column))
    if down and down.column not in margin and down.line.kind > Kind.NUMBERS:
        sides.append(Axis(down.line.labels, down.line, down.heading, down.column))
    side = max(sides, key=_fitness, default=Axis([]))
    headings.pop(side.column if side.labels else -1, None)
    labels = [heading for heading in headings.values() if heading and not ASIDE.make_up(heading)]
    return Axis(labels, across[1] if across and across[0] == header else None), side


def _margin(sheet: Sheet, header: int | None) -> dict[int, list[str]]:
    """The columns before the shifts, with their cells from the header down to the last shift."""
    grid, codes = sheet.grid, sheet.codes
    below = [row for row in sheet.filled_rows[:SAMPLE] if header is None or row > header]
    last = max((row for row in below if codes.count(grid.rows[row][1:])), default=len(grid.rows))
    body, margin = [row for row in below if row <= last], dict[int, list[str]]()
    for column in range(max((len(grid.rows[row]) for row in body), default=0)):
        cells = grid.column(column, body)
        are_codes = 2 * codes.count(cells) > sum(map(bool, cells))
        if codes.are_series(cells) or (margin and are_codes):
            break
        if any(cells) and not (margin and codes.count(cells)):
            margin[column] = cells
    return margin


def _heads_the_shifts(sheet: Sheet, row: int, line: DayLine) -> bool:
    """Unlike a title with a date or two in it."""
    rows = (sheet.grid.rows[other] for other in sheet.filled_rows[:SAMPLE] if other > row)
    coded = {c for cells in rows for c, cell in enumerate(cells) if c and cell in sheet.codes}
    return line.changes >= 5 or 3 * len(coded.intersection(line.days)) >= 2 * len(coded)


def _fitness(side: Axis) -> tuple[bool, ...]:
    """Beside a column of names, numbers only count the lines."""
    is_distinct = len(set(side.labels)) == len(side.labels)
    are_names = is_distinct and all(map(words_of, side.labels)) and not ASIDE.occur_in(side.heading)
    return NAME.match(side.heading) and is_distinct, side.is_calendar, are_names, side.counts_up
