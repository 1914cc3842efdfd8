"""Reads a list with one line for each shift: who, when and what."""

from dataclasses import replace
from itertools import chain
from string import digits

from ...._support.errors import InputError, require
from ..codes import is_number
from ..days.dates import CLOCK, read_date
from ..days.headings import Day, Kind, read_days
from ..days.order import weeks_in_order
from ..hints import Layout
from ..keywords import ASIDE, END, MONTH, NAME, NO_NAME, SHIFT, TOTAL, WEEK, Keywords, names_wishes
from ..sheet import Block, NoRosterError, Reason, Sheet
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

    def lists_staff(self) -> bool:
        """Whether it has each name once, so that its days are such as those of contracts."""
        names = (self._held[column] for column in self._headed(NAME))
        return self._line.spacing != 1 and any(len(set(cells)) == len(cells) for cells in names)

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
        is_open |= sheet.is_unwanted("")
        for row in sorted(set(rows).difference(row for *_, (row, _) in entries)):
            sheet.leave_out(grid.row_name(row), "no name", Reason.NO_ROSTER)
            if sheet.codes.is_shift(grid.cell(row, what)) and not is_open:
                advice = "add one, or give --skip '' if nobody works such shifts"
                sheet.doubts.append(f"the shift in {grid.address(row, what)} has no name; {advice}")
        listed = [c for c, text in self._headings.items() if text or c <= max(who, what)]
        sheet.account_for(rows if when.header is None else [when.header, *rows], listed)
        for column in sorted(self._held.keys() - {who, what, *alike}):
            sheet.leave_out(grid.column_name(column), rest[column], Reason.TEXT)
        block = block_of_entries(sheet, Layout.LIST, distinct, entries)
        titles = [grid.title(row) for row in sheet.filled_rows[:3] if row < (when.header or 0)]
        captions = list(filter(names_wishes, [*titles, self._headings[what]]))
        return replace(block, corner=rest[who], captions=captions)

    def _choose(self, what: str, columns: list[int]) -> str:
        names = " or ".join(repr(self._headings[c] or self._grid.column_name(c)) for c in columns)
        return f"the {what}s could be in {names}; choose with --{what}-column"

    def _shift_column(self) -> int:
        sheet, headings, headed = self._sheet, self._headings, self._headed(SHIFT)
        if sheet.hints.shift_column is not None:
            return sheet.column_named(sheet.hints.shift_column, headings, "--shift-column")
        coded = [column for column in self._coded if not NAME.match(headings[column])]
        coded = [column for column in coded if not END.occur_in(headings[column])] or coded
        found = [column for column in coded if column in headed] or coded or headed[:1]
        rows = self._line.days
        meanings = {c: list(map(sheet.codes.meaning, self._grid.column(c, rows))) for c in coded}
        for column in (c for c in coded if meanings[c] != meanings[found[0]]):
            doubt, cells = self._choose("shift", [found[0], column]), self._held[column]
            require(column not in found, doubt)
            if not (ASIDE.occur_in(headings[column]) or "Y" in cells or is_number(max(cells))):
                sheet.doubts.append(doubt)
        if not found and not CLOCK.search(self._line.labels[0].lower()):
            flag = ", or name one with --shift-column" if len(self._held) > 1 else ""
            has_shifts = any(map(sheet.codes.is_shift, chain(*self._held.values())))
            raise (InputError if has_shifts else NoRosterError)(
                "it seems to have one line for each shift, but no column holds a code of the "
                f"rules; add a shift column that gives the code of each line{flag}"
            )
        return found[0] if found else self._when.column  # then the time of the start is the code

    def _name_column(self, headings: dict[int, str]) -> int:
        if (wanted := self._sheet.hints.name_column) is not None:
            return self._sheet.column_named(wanted, headings, "--name-column")
        ranks, dates = {}, self._line.labels[:SAMPLE]
        for column in headings.keys() & self._held.keys() - set(self._headed(NO_NAME)):
            cells, is_named = self._held[column], NAME.occur_in(headings[column])
            is_unfit = 2 * cells.count("") >= len(cells) or all(map(read_date, filter(None, cells)))
            if is_named or not is_unfit:
                # A person comes back on other days, but seldom twice on one.
                once_a_day = 10 * len(set(zip(cells, dates, strict=True))) >= 9 * len(cells)
                is_headed, *looks = likeness_to_names(headings[column], cells)
                recurs = len(set(cells)) < len(cells)
                ranks[column] = (is_headed, is_named, once_a_day, recurs, *looks)
        if not ranks:
            raise NoRosterError("it seems to have one line for each shift, but no column of names")
        best = [column for column in sorted(ranks) if ranks[column] == max(ranks.values())]
        _, is_named, once_a_day, recurs, *_, has_letters = ranks[best[0]]
        groupings = {tuple(map(self._held[c].index, self._held[c])) for c in best}
        is_clear = len(groupings) == 1 and ((once_a_day and recurs) or len(dates) < 5)
        # Numbers beside numbers could as well be the days.
        is_clear &= has_letters or self._when.is_named or self._line.kind != Kind.NUMBERS
        if not (is_named or is_clear):
            raise (InputError if has_letters else NoRosterError)(self._choose("name", best))
        return best[0]

    def _days_by_row(self, what: int) -> dict[int, Day]:
        """A line with no date has that of the line above, if each date is written just once."""
        sheet, grid, known, codes = self._sheet, self._grid, self._line.days, self._sheet.codes
        top, days = -1 if self._when.header is None else self._when.header, dict[int, Day]()
        is_grouped = len(set(self._line.labels)) == len(known)
        ends = [c for c in self._held if END.occur_in(self._headings[c])]
        for row in (row for row in sheet.filled_rows if row != top):
            cell, cells = grid.cell(row, self._when.column), grid.rows[row]
            has_shift = row > top and grid.cell(row, what) in codes
            if row in known or (has_shift and not cell and is_grouped and row - 1 in days):
                days[row] = known.get(row) or days[row - 1]
                for column in ends if sheet.hints.date_column is None else ():
                    self._require_one_day(row, days[row], grid.cell(row, column))
            elif any(map(TOTAL.match, cells)) and any(map(is_number, cells)):
                sheet.leave_out_row(row, Reason.COUNTS)
            elif has_shift and not sheet.is_unwanted(cell):
                raise InputError(
                    f"{grid.address(row, self._when.column)} ({cell!r}) is no day, but its line "
                    f"has a shift; correct it, or leave the line out with --skip {cell!r}"
                )
            else:
                sheet.leave_out_row(row, Reason.ASKED if has_shift else Reason.TEXT)
        return days

    def _require_one_day(self, row: int, start: Day, until: str) -> None:
        """A night ends on the next day. A line that lasts longer stands for several shifts."""
        end = Day(until, read_date(until, self._line.language))
        require(
            not (start.readings and end.readings) or start.is_next_to(end),
            f"{self._grid.row_name(row)} lasts until {until}; write a line for each day, or give "
            "--date-column to judge by the first day alone",
        )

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
