"""Reads a list with one line for each shift: who, when and what."""

from dataclasses import replace
from math import inf
from string import digits

from ...._support.errors import require
from ..codes import is_number
from ..days.dates import CLOCK, is_range, read_date
from ..days.headings import LONGEST_STEP, Day, Kind, read_days
from ..days.order import weeks_in_order
from ..grid import column_letters
from ..hints import Layout, Unclear, Unsupported
from ..keywords import ASIDE, END, MONTH, NAME, NO_NAME, SHIFT, TOTAL, WEEK, Keywords
from ..sheet import Block, Reason, Sheet
from .day_column import DayColumn, headings_of
from .headers import SAMPLE
from .names import Entry, block_of_entries, likeness_to_names, names_in, split_names


class ShiftList:
    def __init__(self, sheet: Sheet, when: DayColumn) -> None:
        self._sheet, self._grid, self._when, self._line = sheet, sheet.grid, when, when.line
        self._headings, rows = headings_of(sheet, when.header), list(when.line.days)[:SAMPLE]
        #: The first cells of each other column that has any.
        self._held = {c: sheet.grid.column(c, rows) for c in self._headings if c != when.column}
        self._held = {column: cells for column, cells in self._held.items() if any(cells)}
        self._coded = [
            column
            for column, cells in self._held.items()
            if 4 * sheet.codes.count(cells) >= len(cells) - cells.count("")
            and not (TOTAL.match(self._headings[column]) and is_number(max(cells)))
        ]

    def _headed(self, keywords: Keywords) -> list[int]:
        return [column for column in self._held if keywords.match(self._headings[column])]

    def is_likely(self) -> bool:
        """As against a column for each person, or for each shift."""
        coded, headed, held = self._coded, self._headed(SHIFT), self._held
        if self._sheet.codes.count(self._headings.values()) and not (coded or headed):
            return False
        days = {tuple(day.readings.values()) or day.label for day in self._line.days.values()}
        has_shifts = 0 < len(coded) < len(held)
        repeats = 5 * len(days) <= 4 * len(self._line.days)
        has_names = self._when.header is None or (coded and any(map(self._holds_names, held)))
        return (
            (len(held) > 1 and any(SHIFT.make_up(self._headings[c]) for c in coded))
            or (len(coded) < 3 and not set(coded).issuperset(self._headed(NAME)))
            or (len(coded) < 2 and repeats and (has_shifts or self._line.kind == Kind.DATES))
            or (len(coded) == 1 and bool(has_names))
        )

    def _holds_names(self, column: int) -> bool:
        texts, shifts = set(self._held[column]), self._held[self._coded[0]]
        is_worded = all(len(text) > 1 and text[0].isalpha() for text in texts) and len(texts) > 1
        is_other = ASIDE.occur_in(self._headings[column]) or read_days(self._held[column])
        return is_worded and texts.isdisjoint(shifts) and not is_other

    def read(self) -> Block:
        sheet, grid, when, what = self._sheet, self._grid, self._when, self._shift_column()
        rest = {c: heading for c, heading in self._headings.items() if c not in (when.column, what)}
        who, days = self._name_column(rest), self._days_by_row(what)
        # "Nurse 1" and "Nurse 2" both hold names.
        stem = rest[who].rstrip(digits)
        alike = [c for c, heading in rest.items() if stem and heading.rstrip(digits) == stem]
        rows, codes = list(days), grid.column(what, days)
        if what == when.column:
            codes = ["".join(next(iter(CLOCK.findall(cell.lower())), ())) for cell in codes]
        indices, distinct = self._distinct(days)
        entries: list[Entry] = []
        for column in alike or [who]:
            cells = names_in(sheet, column, rest, rows)
            is_written_once = len(alike) < 2 and sum(map(bool, cells)) == len(set(cells) - {""})
            for index in range(1, len(cells)) if is_written_once else ():
                cells[index] = cells[index] or cells[index - 1]
            people = split_names(set(cells), sheet.hints.name_separator, usually_one=True)
            for row, cell, day, code in zip(rows, cells, indices, codes, strict=True):
                entries += [(name, day, code, (row, what)) for name in people[cell]]
        # With a line for each shift of each day, one with no name is a shift that nobody works.
        is_open = len(rows) == len(distinct) * len(set(codes)) > len(distinct)
        for row in sorted(set(rows).difference(row for *_, (row, _) in entries)):
            sheet.leave_out(grid.row_name(row), "no name", Reason.NO_ROSTER)
            sheet.lose([] if is_open or sheet.is_unwanted("") else [row], [what])
        for column in sorted(self._held.keys() - {who, what, *alike}):
            sheet.leave_out(grid.column_name(column), rest[column], Reason.TEXT)
            if self._has_other_shifts(column, what) and sheet.hints.shift_column is None:
                sheet.lose(rows, [column])
        listed = [c for c, text in self._headings.items() if text or c <= max(who, what)]
        sheet.account_for(rows if when.header is None else [when.header, *rows], listed)
        block = block_of_entries(sheet, Layout.LIST, distinct, entries)
        start = self._flag_for(when.column) if self._longest_line(days) else None
        return replace(block, corner=rest[who], day_heading=when.heading, start_column=start)

    def _flag_for(self, column: int) -> str:
        is_own = list(self._headings.values()).count(self._headings[column]) == 1
        return (is_own and self._headings[column]) or column_letters(column)

    def _has_other_shifts(self, column: int, what: int) -> bool:
        heading, cells, codes = self._headings[column], self._held[column], self._sheet.codes
        is_copy = list(map(codes.meaning, cells)) == list(
            map(codes.meaning, self._held.get(what, ()))
        )
        are_numbers = all(map(codes.is_amount, filter(None, cells)))
        is_count = are_numbers and (ASIDE.occur_in(heading) or codes.count(cells) < len(cells))
        is_aside = is_count or END.occur_in(heading) or self._sheet.is_unwanted(heading)
        return bool(heading or column < what) and not (is_copy or is_aside)

    def _shift_column(self) -> int:
        sheet, headings, headed = self._sheet, self._headings, self._headed(SHIFT)
        if sheet.hints.shift_column is not None:
            return sheet.column_named(sheet.hints.shift_column, headings, "--shift-column")
        coded = [column for column in self._coded if not NAME.match(headings[column])]
        found = sorted(coded, key=lambda c: (c not in headed, END.occur_in(headings[c]))) or headed
        if not found and not CLOCK.search(self._line.labels[0].lower()):
            raise Unsupported(
                "it seems to have a line for each shift, but no column holds their codes"
            )
        return found[0] if found else self._when.column  # then the time of the start is the code

    def _name_column(self, headings: dict[int, str]) -> int:
        if (wanted := self._sheet.hints.name_column) is not None:
            return self._sheet.column_named(wanted, headings, "--name-column")
        ranks, dates = {}, self._line.labels[:SAMPLE]
        for column in sorted(headings.keys() & self._held.keys() - set(self._headed(NO_NAME))):
            cells, is_named = self._held[column], NAME.occur_in(headings[column])
            if is_named or not (
                2 * cells.count("") >= len(cells) or all(map(read_date, filter(None, cells)))
            ):
                # A person comes back on other days, but seldom twice on one.
                once_a_day = 10 * len(set(zip(cells, dates, strict=True))) >= 9 * len(cells)
                is_headed, *looks = likeness_to_names(headings[column], cells)
                fits = once_a_day and (len(set(cells)) < len(cells) or len(cells) < 5)
                ranks[column] = (is_headed, is_named, fits, *looks)
        if not ranks:
            raise Unsupported("it seems to have a line for each shift, but no column of names")
        best = [column for column in ranks if ranks[column] == max(ranks.values())]
        _, is_named, fits, *_ = ranks[best[0]]
        if not (is_named or (fits and len(best) == 1)):
            names = " or ".join(repr(self._flag_for(column)) for column in best)
            raise Unclear(f"the names could be in {names}", name_column=self._flag_for(best[0]))
        return best[0]

    def _days_by_row(self, what: int) -> dict[int, Day]:
        """A line with no date has that of the line above, if each date is written just once."""
        sheet, grid, known, codes = self._sheet, self._grid, self._line.days, self._sheet.codes
        top, days = -1 if self._when.header is None else self._when.header, dict[int, Day]()
        is_grouped = len(set(self._line.labels)) == len(known)
        for row in (row for row in sheet.filled_rows if row != top):
            cell, cells = grid.cell(row, self._when.column), grid.rows[row]
            has_shift = row > top and grid.cell(row, what) in codes
            if row in known or (has_shift and not cell and is_grouped and row - 1 in days):
                days[row] = known.get(row) or days[row - 1]
            elif any(map(TOTAL.match, cells)) and any(map(is_number, cells)):
                sheet.leave_out_row(row, Reason.COUNTS)
            elif has_shift and not sheet.is_unwanted(cell):
                place = grid.address(row, self._when.column)
                raise Unclear(
                    f"{place} ({cell!r}) is no day, but its line has a shift", skip=[cell]
                )
            else:
                sheet.leave_out_row(row, Reason.ASKED if has_shift else Reason.TEXT)
        return days

    def _longest_line(self, days: dict[int, Day]) -> int:
        """A night ends on the next day. A line that lasts longer stands for several shifts."""
        language, longest = self._line.language, 0
        # A column with one date, or with a person's own, is not one of first or last days.
        dated = [c for c, cells in self._held.items() if read_date(max(cells), language)]
        ends = [c for c in dated if END.occur_in(self._headings[c]) or self._goes_with_days(c)]
        for row, day in days.items():
            for until in (self._grid.cell(row, column) for column in ends):
                end = Day(until, read_date(until, language))
                if day.readings and end.readings and not day.is_next_to(end):
                    raise Unsupported(
                        f"{self._grid.row_name(row)} has several days, {day.label} and {until}"
                    )
                longest |= bool(end.readings) and end.readings != day.readings
            if is_range(day.label, language):
                raise Unsupported(f"{self._grid.row_name(row)} has several days, {day.label}")
        return longest

    def _goes_with_days(self, column: int) -> bool:
        """Whether most of its dates lie within a month or so of those of their lines."""
        ends = (read_date(cell, self._line.language) for cell in self._held[column])
        gaps = [
            min(
                (abs(end[o].ordinal - day.readings[o].ordinal) for o in end.keys() & day.readings),
                default=inf,
            )
            for end, day in zip(ends, self._line.days.values(), strict=False)
        ]
        varies = len(set(self._held[column])) > 1 or len(set(self._line.labels)) == 1
        return varies and 2 * sum(gap <= LONGEST_STEP for gap in gaps) > len(gaps)

    def _distinct(self, days: dict[int, Day]) -> tuple[list[int], list[Day]]:
        """For each line the index of its day, and the days."""
        weeks, is_dated = [0] * len(days), self._line.kind == Kind.DATES
        for column in () if is_dated else self._headed(MONTH):
            message = f"its days lack their months; join {self._headings[column]!r} into the dates"
            require(len(set(self._grid.column(column, days))) == 1, message)
        for column in () if is_dated else self._headed(WEEK)[:1]:
            cells = self._grid.column(column, days)
            require(all(map(str.isdecimal, cells)), "its weeks are not all numbers; write dates")
            weeks = weeks_in_order([int(cell[:6]) for cell in cells])
        keys = [(week, day.label) for week, day in zip(weeks, days.values(), strict=True)]
        found = dict(zip(keys, days.values(), strict=True))
        starts_on_sunday = found[keys[0]].weekday == 6
        if not is_dated and all((day.number or 0) <= 7 for day in found.values()):
            for (week, label), day in found.items():
                place = day.number if day.weekday is None else (day.weekday + starts_on_sunday) % 7
                name = f"week {week} {label}" if week else label
                found[week, label] = Day(name, {}, 7 * week + (place or 0), day.weekday)
        indices = {key: index for index, key in enumerate(found)}
        return [indices[key] for key in keys], list(found.values())
