"""Sorts the columns under one header into days, names and the rest."""

from collections.abc import Collection, Iterator
from itertools import count, pairwise, takewhile, zip_longest
from typing import NamedTuple

from ...._support.errors import InputError
from ..codes import is_number
from ..days.headings import Day, Kind
from ..days.series import wording
from ..keywords import ASIDE, HOLIDAY, NAME, REMARK, TOTAL, words_of
from ..sheet import Reason, Sheet
from .headers import SAMPLE, Header


class Panel(NamedTuple):
    """Days that share one column of names. Weeks side by side may each have their own."""

    days: dict[int, Day]
    #: The headings of the other columns.
    others: dict[int, str]
    #: Those of them that stand to the left of the days.
    margin: list[int]


def _shape(heading: str) -> tuple[bool, bool]:
    return any(map(str.isdecimal, heading)), len(heading) < 3


class Columns:
    def __init__(self, sheet: Sheet, header: Header, body: list[int]) -> None:
        self._sheet, self._codes, self._header, self._body = sheet, sheet.codes, header, body
        grid, days = sheet.grid, header.line.days
        columns = range(max(len(grid.rows[row]) for row in [*header.rows, *body]))
        lowest_first = [grid.column(column, reversed(header.rows)) for column in columns]
        self._headings = [next(filter(None, texts), "") for texts in lowest_first]
        lines = zip_longest([""] * len(columns), *(grid.rows[row] for row in body), fillvalue="")
        self._held = [set(cells) - {""} for cells in lines]
        if header.rows and header.line.kind == Kind.LABELS:  # the days begin after the names
            names = max(filter(self._holds_names, columns[:4]), default=-1)
            days = {column: day for column, day in days.items() if column > names} or days
        self._coded = [column for column in days if self._codes.count(self._held[column])]
        self._usual = set[str]().union(*(self._held[column] for column in self._coded or days))
        self._usual -= {c for c in self._usual if is_number(c) and c not in self._codes}
        self._words = {word for cell in self._usual for word in words_of(cell)}
        self._wordings = {wording(days[column].label) for column in self._coded} - {()}
        self._days = {column: day for column, day in days.items() if self._is_day(column, day)}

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
        """Whether it begins with several different words, and has no code."""
        cells = set(filter(words_of, self._sheet.grid.column(column, self._body[:4])))
        return len(cells) == 4 and not self._codes.count(self._held[column])

    def _is_day(self, column: int, day: Day) -> bool:
        """Not if its heading only looks like a day, above names or totals."""
        held, kind, coded = self._held[column], self._header.line.kind, self._coded
        if self._sheet.is_unwanted(day.label) or not self._header.rows:
            return not self._header.rows
        if column == 0:
            return 2 * self._codes.count(held) >= len(held)
        is_foreign = bool(coded and held) and held.isdisjoint(self._usual)
        is_code = day.label in self._codes and not is_number(day.label)
        are_counts = (is_foreign or is_code) and self._is_sum(column)
        if is_code and is_foreign and column > coded[-1]:  # an entry of a legend
            return False
        if kind != Kind.LABELS:
            return not (are_counts and kind == Kind.WEEKDAYS and len(day.label) < 3)
        if wording(day.label) in self._wordings and not ASIDE.occur_in(day.label):
            return True  # one of the series, on which perhaps nobody works
        is_inside = bool(coded) and coded[0] < column < coded[-1]
        shapes = (_shape(self._headings[other]) for other in coded if other != column)
        is_unlike = _shape(day.label) not in shapes
        are_counts |= is_unlike and not is_inside and self._is_sum(column)
        # One unknown code may be leave, unless its heading too is unlike those above shifts.
        is_filled = all(self._sheet.grid.column(column, self._body[:2]))
        is_filled &= len(self._body) > 1 or is_unlike
        if ASIDE.make_up(day.label) or TOTAL.match(day.label):
            return is_inside and column in coded and not self._are_numbers(column)
        return not (are_counts or (is_foreign and is_filled and not is_inside))

    def _with_implied(self, span: range) -> dict[int, Day]:
        """With the days whose headings are no dates, such as the names of holidays."""
        days = {column: day for column, day in self._days.items() if column in span}
        first, last = min(days), max(days)
        for (left, before), (right, after) in pairwise(list(days.items())):
            # The last day of a month needs its number, since the calendar shows no room for it.
            ends_month = after.number == 1 and before.number in (28, 29, 30)
            number = (before.number or 0) + 1 if ends_month and before.weekday is None else None
            for column in range(left + 1, right):
                if self._is_between(column, ends_month or not before.is_next_to(after)):
                    heading = self._headings[column]
                    days[column] = Day(heading, {}, number, None, before.above, not number)
        names = next((column for column in span if self._held[column]), first)
        for outwards in (range(first - 1, names, -1), range(last + 1, span.stop)):
            for column in outwards:
                lacks_first = column == first - 1 and days[first].number == 2
                if not self._is_at_edge(column, lacks_first or len(days) % 7 == 6):
                    break
                days[column] = Day(self._headings[column], is_implied=True)
        return dict(sorted(days.items()))

    def _is_between(self, column: int, has_room: bool) -> bool:
        heading = self._headings[column]
        has_shifts = self._is_like_days(column) and not self._is_copy(column)
        is_day = has_shifts or (has_room and bool(heading) and not self._is_aside(column))
        return is_day and not (self._is_sum(column) or self._sheet.is_unwanted(heading))

    def _is_at_edge(self, column: int, is_lacking: bool) -> bool:
        heading, is_like = self._headings[column], self._is_like_days(column)
        is_holiday = HOLIDAY.occur_in(heading) and (is_like or not REMARK.match(heading))
        is_day = is_holiday or (is_like and (is_lacking or any(map(str.isdecimal, heading))))
        is_day &= not (self._is_sum(column) or self._is_aside(column))
        return bool(heading) and (is_day or self._sheet.is_kept(heading))

    def _is_like_days(self, column: int) -> bool:
        """Whether at least half of its texts are codes, or are names that stand under days."""
        held = {cell for cell in self._held[column] if cell in self._codes or words_of(cell)}
        words = self._words if self._headings[column] else set()
        alike = [cell for cell in held if cell in self._codes or words >= set(words_of(cell))]
        return 2 * len(alike) >= len(held) > 0

    def _is_copy(self, column: int) -> bool:
        """Whether it repeats a column of the margin, such as the names."""
        margin = self._held[: min(column, *self._days)]
        return self._held[column] in margin and not self._held[column] <= self._usual

    def _is_aside(self, column: int) -> bool:
        """Above nothing but shifts, one word is not enough: "Team day" is no team."""
        heading, has_shifts = self._headings[column], set() < self._held[column] <= self._usual
        is_worded = ASIDE.match(heading) if has_shifts else ASIDE.occur_in(heading)
        is_worded &= not (HOLIDAY.occur_in(heading) or (has_shifts and REMARK.match(heading)))
        return is_worded or heading in self._codes or self._sheet.is_unwanted(heading)

    def _are_numbers(self, column: int) -> bool:
        return bool(self._held[column]) and all(map(self._codes.is_amount, self._held[column]))

    def _is_sum(self, column: int) -> bool:
        cells = list(filter(None, self._sheet.grid.column(column, self._body[:SAMPLE])))
        is_strange = 3 * self._codes.count(cells) <= 2 * len(cells)
        return self._are_numbers(column) and (is_strange or self._is_aside(column))

    def leave_out_others(self, panel: Panel, used: Collection[int | None], rows: list[int]) -> None:
        """One that holds shifts beside the days is refused, since a day would be lost."""
        sheet, first, last, traits = self._sheet, min(panel.days), max(panel.days), 0
        for column, heading in panel.others.items():
            cells = sheet.grid.column(column, rows)
            is_headed = bool(heading) or (column < first and all(cells))
            is_sum = self._is_sum(column) or (column != last + 1 and self._are_numbers(column))
            is_plain = column in used or is_sum or self._is_copy(column) or self._is_aside(column)
            if not is_plain and self._is_like_days(column) and any(cells):
                is_before = column == first - 1 and set(cells) <= self._usual
                is_after = column == last + 1 or (
                    column > last and set(cells) - {""} <= self._usual
                )
                if heading and (is_before or is_after):
                    raise self._no_day(panel, column, rows[cells.index(max(cells))])
                # A column or two may say what a person prefers. More are a table of shifts.
                traits += 1
                is_headed &= traits <= 2 and not any(map(str.isdecimal, heading))
            if is_plain or is_headed:
                sheet.account_for(rows, [column])
            if column not in used and any(cells):
                sheet.leave_out(sheet.grid.column_name(column), heading, Reason.NO_DAY)

    def _no_day(self, panel: Panel, column: int, row: int) -> InputError:
        """The flags that it offers settle all such columns beside the days at once."""

        def may_be_day(other: int) -> bool:
            is_like = self._is_like_days(other) or not self._held[other]
            return is_like and not self._is_aside(other)

        after = takewhile(panel.others.get, count(max(panel.days) + 1))
        beside = [column] if column < min(panel.days) else list(takewhile(may_be_day, after))
        keep, skip = (
            " ".join(f"--{flag} {self._headings[c]!r}" for c in sorted({column, *beside}))
            for flag in ("keep", "skip")
        )
        advice = (
            f"give {keep} if it is one, or" if column in beside else "head it with its day, or give"
        )
        return InputError(
            f"{self._sheet.grid.address(row, column)} looks like a shift, but its heading "
            f"{self._headings[column]!r} is no day; {advice} {skip} to leave it out"
        )
