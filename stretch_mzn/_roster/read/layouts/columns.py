"""Sorts the columns under one header into days, names and the rest."""

from collections.abc import Collection, Iterator
from itertools import pairwise, zip_longest
from typing import NamedTuple

from ..codes import is_number
from ..days.headings import Day, Kind
from ..hints import Unclear
from ..keywords import ASIDE, KEY, NAME, TOTAL, words_of
from ..sheet import Reason, Sheet
from .headers import SAMPLE, Header


class Panel(NamedTuple):
    """Days that share one column of names. Weeks side by side may each have their own."""

    days: dict[int, Day]
    #: The headings of the other columns.
    others: dict[int, str]
    #: Those of them that stand to the left of the days.
    margin: list[int]


class Columns:
    def __init__(self, sheet: Sheet, header: Header, body: list[int]) -> None:
        self._sheet, self._codes, self._body = sheet, sheet.codes, body
        grid, days = sheet.grid, header.line.days
        columns = range(max(len(grid.rows[row]) for row in [*header.rows, *body]))
        lowest_first = [grid.column(column, reversed(header.rows)) for column in columns]
        self._headings = [next(filter(None, texts), "") for texts in lowest_first]
        lines = zip_longest([""] * len(columns), *(grid.rows[row] for row in body), fillvalue="")
        self._held = [set(cells) - {""} for cells in lines]
        coded = (
            c for c in days if self._codes.count(self._held[c]) and not ASIDE.match(days[c].label)
        )
        self._first_code = next(coded, 0)
        if header.rows and header.line.kind == Kind.LABELS:  # the days begin after the names
            names = max(filter(self._holds_names, columns[:4]), default=-1)
            days = {c: day for c, day in days.items() if c > names and not self._is_aside(c)}
        self._days = {c: day for c, day in days.items() if not header.rows or self._is_day(c, day)}
        self._usual = set[str]().union(*(self._held[column] for column in self._days))

    def panels(self) -> Iterator[Panel]:
        stated, starts = sorted(self._days), {0}
        names = set[str]().union(*self._held[: min(stated, default=0)])
        names = {cell for cell in names if cell not in self._codes and not is_number(cell)}
        for column in set(range(stated[0], stated[-1]) if stated else ()).difference(stated):
            held = self._held[column]
            is_headed = NAME.match(self._headings[column]) and not held <= self._usual
            if is_headed or 2 * len(held & names) > len(held):
                alike = [c for c in range(column) if set() < self._held[c] <= self._usual]
                starts.add(max(alike + [c for c in stated if c < column]) + 1)
        for start, stop in pairwise([*sorted(starts), len(self._held)] if stated else []):
            days = self._with_implied(range(start, stop))
            others = {c: self._headings[c] for c in range(start, stop) if c not in days}
            yield Panel(days, others, [column for column in others if column < next(iter(days))])

    def _holds_names(self, column: int) -> bool:
        """Or other facts of people: it begins with words, and has no code or numbered heading."""
        is_worded = all(map(words_of, self._sheet.grid.column(column, self._body[:2])))
        is_numbered = any(map(str.isdecimal, self._headings[column]))
        return is_worded and not (is_numbered or self._codes.count(self._held[column]))

    def _is_day(self, column: int, day: Day) -> bool:
        """Not if its heading only looks like a day, above names or totals."""
        if column == 0:
            return 2 * self._codes.count(self._held[0]) >= len(self._held[0])
        may_head_totals = day.label in self._codes or (
            day.kind == Kind.WEEKDAYS and len(day.label) < 3
        )
        return not (
            self._sheet.is_unwanted(day.label) or (may_head_totals and self._is_sum(column))
        )

    def _with_implied(self, span: range) -> dict[int, Day]:
        """With the days whose headings are no dates, such as the names of holidays."""
        days = {column: day for column, day in self._days.items() if column in span}
        for (left, before), (right, after) in pairwise(list(days.items())):
            # The last day of a month needs its number, since the calendar shows no room for it.
            ends_month = after.number == 1 and before.number in (28, 29, 30)
            number = (before.number or 0) + 1 if ends_month and before.weekday is None else None
            is_label = before.kind == Kind.LABELS
            has_room = ends_month or not before.is_next_to(after)
            for column in range(left + 1, right):
                heading, is_aside = self._headings[column], self._is_aside(column)
                if self._has_shifts(column):
                    is_day = has_room or is_label or not is_aside
                else:
                    is_day = has_room and bool(heading) and not (is_aside and self._held[column])
                if is_day and not (self._is_sum(column) or self._sheet.is_unwanted(heading)):
                    days[column] = Day(
                        heading, {}, number, None, before.above, not (number or is_label)
                    )
        names = next((column for column in span if self._held[column]), min(days))
        for outwards in (range(min(days) - 1, names, -1), range(max(days) + 1, span.stop)):
            for column, heading in ((column, self._headings[column]) for column in outwards):
                if self._sheet.is_kept(heading):
                    days[column] = Day(heading, is_implied=True)
                elif heading and self._has_shifts(column) and not self._is_aside(column):
                    reason = (
                        f"{heading!r} is no day, but shifts stand under it (--skip leaves it out)"
                    )
                    raise Unclear(reason, keep=[heading])
                else:
                    break
        return dict(sorted(days.items()))

    def _has_shifts(self, column: int) -> bool:
        """Whether half of its texts are codes, or stand under days too, and it is no copy."""
        held = {cell for cell in self._held[column] if cell in self._codes or words_of(cell)}
        alike = [cell for cell in held if cell in self._codes or cell in self._usual]
        return 2 * len(alike) >= len(held) > 0 and not self._is_copy(column)

    def _is_copy(self, column: int) -> bool:
        """Whether it repeats a column of the margin, such as the names."""
        margin = self._held[: min(column, *self._days)]
        return self._held[column] in margin and not self._held[column] <= self._usual

    def _is_aside(self, column: int) -> bool:
        heading = self._headings[column]
        is_worded = ASIDE.make_up(heading) or (heading in self._codes and not is_number(heading))
        return is_worded or self._is_sum(column) or self._sheet.is_unwanted(heading)

    def _is_sum(self, column: int) -> bool:
        """Where codes are numbers, its heading or its other numbers must show that it counts."""
        heading, codes = self._headings[column], self._codes
        cells = list(filter(None, self._sheet.grid.column(column, self._body[:SAMPLE])))
        is_headed = (ASIDE if column < self._first_code else TOTAL).occur_in(heading)
        is_headed |= heading in codes and not is_number(heading)
        is_count = is_headed or 2 * codes.count(cells) <= len(cells) >= min(2, len(self._body))
        return bool(cells) and is_count and all(map(codes.is_amount, self._held[column]))

    def leave_out_others(self, panel: Panel, used: Collection[int | None], rows: list[int]) -> None:
        """A code in one of them is a day that would be lost, unless the column is a legend."""
        sheet = self._sheet
        for column, heading in panel.others.items():
            is_count = heading in self._codes and all(map(is_number, self._held[column]))
            is_known = column in used or is_count or self._is_sum(column) or self._is_copy(column)
            if is_known or (heading and sheet.is_unwanted(heading)):
                sheet.account_for(rows, [column])
            elif column < min(panel.days) or (heading and not KEY.match(heading)):
                sheet.lose(rows, [column])
            if column not in used and any(sheet.grid.column(column, rows)):
                sheet.leave_out(sheet.grid.column_name(column), heading, Reason.NO_DAY)
