"""Tells whether a row or a column names days: by date, by weekday or by number."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import groupby, pairwise
from statistics import median_low
from typing import NamedTuple

from ..keywords import DAY, NAME, SECTION, SHIFT, TOTAL, WEEK, words_of
from .dates import ENGLISH, ORDERS, Language, Readings, bare, languages, read_date

#: Beside the number of a week there may be its year.
_COUNTED = re.compile(r"(?:20\d\d(?=\W?[^\W\d]))?(\D{0,12}?)(\d{1,6})(?:[.,]0+|\W+20\d\d)?\D{0,12}")
#: Dates that lie further apart are those of birthdays or contracts.
LONGEST_STEP = 35
#: The place of a heading, and the weekdays that it may stand for.
_Choice = tuple[int, frozenset[int]]


class Kind(IntEnum):
    """From the least telling to the most."""

    LABELS = 0
    NUMBERS = 1
    WEEKDAYS = 2
    DATES = 3


@dataclass(frozen=True)
class Day:
    """What the headings say about one day."""

    label: str
    readings: Readings = field(default_factory=dict)
    number: int | None = None
    weekday: int | None = None
    #: The text above the heading, which may name the month.
    above: str = ""
    #: Whether it is a day only by its place among days, as a holiday's name is.
    is_implied: bool = False

    @property
    def kind(self) -> Kind:
        if self.readings or self.weekday is not None:
            return Kind.DATES if self.readings else Kind.WEEKDAYS
        return Kind.LABELS if self.number is None else Kind.NUMBERS

    @property
    def true_weekday(self) -> int | None:
        """That of its date, if it has a year and can be read in only one way."""
        days = {(when.ordinal - 1) % 7 for when in self.readings.values() if when.year}
        return days.pop() if len(days) == 1 else self.weekday

    def is_next_to(self, other: Day) -> bool:
        if orders := self.readings.keys() & other.readings.keys():
            steps = {abs(self.readings[o].ordinal - other.readings[o].ordinal) for o in orders}
            return not steps.isdisjoint({0, 1, 365})  # the last from 31 December, with no year
        if self.weekday is not None and other.weekday is not None:
            return (other.weekday - self.weekday) % 7 < 2
        return (other.number or 0) - (self.number or 0) < 2 and other.number != 2


class DayLine(NamedTuple):
    kind: Kind
    #: By position in the row or column.
    days: dict[int, Day]
    language: Language = ENGLISH

    @property
    def labels(self) -> list[str]:
        return [day.label for day in self.days.values()]

    @property
    def changes(self) -> int:
        """The number of days, where a merged heading counts once."""
        return sum(1 for _ in groupby(self.labels))

    @property
    def has_years(self) -> bool:
        return any(when.year for when in next(iter(self.days.values()), Day("")).readings.values())

    @property
    def is_whole_weeks(self) -> bool:
        """Whether five or more weekdays follow each other, with at most the weekends left out."""
        steps = set(pairwise(day.weekday or 0 for day in self.days.values()))
        is_long = self.kind == Kind.WEEKDAYS and len(self.days) >= 5
        return is_long and all(b == (a + 1) % 7 or (a > 3 and b == 0) for a, b in steps)

    @property
    def spacing(self) -> float:
        """The usual number of days from one date to the next: 1 in a calendar, not in birthdays."""
        spacings = [math.inf]
        for order in ORDERS:
            dates = {day.readings[order] for day in self.days.values() if order in day.readings}
            steps = [b - a for a, b in pairwise(sorted(when.ordinal for when in dates))]
            spacings += [median_low(steps)] if steps else []
        return min(spacings)

    @property
    def is_even(self) -> bool:
        """Whether its weekdays or dates go on steadily, as names such as "May 3" do not."""
        days = self.days.values()
        if self.kind == Kind.WEEKDAYS:
            steps = [(b - a) % 7 for a, b in pairwise(day.weekday or 0 for day in days)]
            has_surnames = all(re.fullmatch(r"\D+ \D+", label) for label in self.labels)
            return len(steps) > 2 or (sum(steps) < 7 and not has_surnames)
        for order in set(ORDERS).intersection(*(day.readings for day in days)) if days else ():
            dates = sorted({day.readings[order].ordinal for day in days})
            # Round the year, without the longest gap, since the dates may pass New Year.
            steps = sorted((b - a) % 366 for a, b in pairwise([dates[-1], *dates]))[:-1] or [1]
            usual = [step for step in steps if step <= min(steps[0] + 6, LONGEST_STEP)]
            if 6 * len(usual) >= 5 * len(steps):
                return True
        return False


def read_days(cells: Sequence[str], language: Language | None = None) -> DayLine | None:
    """The days that at least half of the filled cells name. The first may be a heading."""
    headings = set(filter(_is_heading, set(cells)))
    filled = {position: cell for position, cell in enumerate(cells) if cell}
    filled = {position: cell for position, cell in filled.items() if cell not in headings}
    words = {word for cell in set(filled.values()) for word in words_of(cell)}
    lines, best = [_numbers(filled)], None
    for tongue in [language] if language else languages():
        if tongue is (language or ENGLISH) or not words.isdisjoint(tongue.months):
            lines.append(_dates(filled, tongue))
        if tongue is ENGLISH or not words.isdisjoint(tongue.weekdays):
            lines.append(_weekdays(filled, tongue))
        if lines:
            found = (x for x in [best, *lines] if x and 2 * len(x.days) >= len(filled) - 1)
            best = max(found, key=rank, default=None)
            if not _may_be_foreign(filled, best):
                break
        lines = []
    return best


def rank(line: DayLine) -> tuple[int, ...]:
    """Dates say more than their weekdays or numbers, even if a few cannot be read."""
    return len(line.days) * (4 if line.kind == Kind.DATES else 3), line.kind, line.is_whole_weeks


def _is_heading(cell: str) -> bool:
    return TOTAL.occur_in(cell) or any(words.make_up(cell) for words in (NAME, SECTION, SHIFT))


def _may_be_foreign(filled: dict[int, str], best: DayLine | None) -> bool:
    """Whether enough words are unexplained to be worth loading another language."""
    # "3 mars" counts up as "Day 3" does.
    explained = best.days if best and best.kind != Kind.NUMBERS else {}
    left = {cell for position, cell in filled.items() if position not in explained}
    plain = (DAY, NAME, SECTION, SHIFT, WEEK)
    worded = {c for c in left if words_of(c) and not any(words.occur_in(c) for words in plain)}
    numbered = [words_of(cell) for cell in worded if any(map(str.isdecimal, cell))]
    if len(set(numbered)) == 1 and len("".join(numbered[0])) < 3:  # ids, such as P1 and P2
        numbered = []
    if best is None or not explained:
        may_be_week = best is None and len(filled) >= 5 and 4 <= len(worded) <= 30
        return may_be_week or len(numbered) > 1
    if best.kind == Kind.DATES:
        return bool(numbered)
    return bool(worded) or not (best.language is ENGLISH or best.is_whole_weeks)


def _dates(filled: dict[int, str], language: Language) -> DayLine | None:
    days = {
        cell: Day(cell, readings, weekday=_weekday_beside_date(cell, language))
        for cell in set(filled.values())
        if (readings := read_date(cell, language))
    }
    line = DayLine(Kind.DATES, {p: days[c] for p, c in filled.items() if c in days}, language)
    # Without a year or a month's name, 7.5 and 7-15 are more often hours.
    is_doubtful = all(re.fullmatch(r"\d+[.-]\d+", cell) for cell in days)
    return line if days and (not is_doubtful or line.spacing == 1) else None


def _weekday_beside_date(cell: str, language: Language) -> int | None:
    """Only English, since other languages are not identified beside a date in figures."""
    words = [word for word in words_of(bare(cell)) if len(word) > 2 and language is ENGLISH]
    return next((min(ENGLISH.weekdays[w]) for w in words if w in ENGLISH.weekdays), None)


def _weekdays(filled: dict[int, str], language: Language) -> DayLine | None:
    options = {cell: _weekdays_of(cell, language) for cell in set(filled.values())}
    named = {position: cell for position, cell in filled.items() if options[cell]}
    if not named:
        return None
    choices = [(k, options[cell]) for k, cell in enumerate(filled.values()) if options[cell]]
    walks = [_walk(choices, start, way) for way in (1, -1) for start in sorted(choices[0][1])]
    steps, weekdays = min(walks, key=lambda walk: sum(step or 2 for step in walk[0]))
    moves = list(filter(None, steps))
    has_initials = any(len("".join(words_of(cell))) < 3 for cell in named.values())
    has_notes = all(len(words_of(bare(cell))) > 1 for cell in named.values())
    is_plain = language is ENGLISH and not (has_initials or has_notes) and any(steps or [1])
    is_regular = (
        (len(moves) in (len(steps), len(steps) // 2) or not has_initials)
        and 3 * moves.count(1) >= 2 * len(moves)
        and len(moves) >= (1 if language is ENGLISH else 2)
    )
    days = {
        position: Day(cell, number=_only_number(cell), weekday=weekday)
        for (position, cell), weekday in zip(named.items(), weekdays, strict=True)
    }
    return DayLine(Kind.WEEKDAYS, days, language) if is_plain or is_regular else None


def _weekdays_of(cell: str, language: Language) -> frozenset[int]:
    """Beside the weekday there may be a week, as in "W2 Mon", or a note, as in "Wed (PH)"."""
    words = words_of(re.sub("(?<=[a-z]{3})[ap]m$", "", bare(cell))) if len(cell) < 40 else ()
    if len(words) > 1:
        known = [word for word in words if word in language.weekdays]
        is_initial = len(known) == len(words) and not any(map(str.isdecimal, cell))
        telling = tuple(word for word in known if is_initial or len(word) > 1)
        words = telling if len(words) < 4 else ()
    return language.weekdays.get(words[0], frozenset()) if words else frozenset()


def _only_number(cell: str) -> int | None:
    numbers = re.findall(r"\d{1,6}", bare(cell))
    is_week = len(words_of(cell)) > 1 and WEEK.occur_in(cell)
    return int(numbers[0]) if len(numbers) == 1 and not is_week else None


def _walk(choices: list[_Choice], start: int, way: int) -> tuple[list[int], list[int]]:
    """The shortest steps through the week that fit the choices, and the weekdays on the way."""
    steps, weekdays = [], [start]
    for (before, _), (place, options) in pairwise(choices):
        usual = place - before  # past a holiday's name, the second T of a week is Thursday
        step = next(k for k in (usual, 1, *range(7)) if (weekdays[-1] + way * k) % 7 in options)
        steps.append(1 if step == usual else step)
        weekdays.append((weekdays[-1] + way * step) % 7)
    return steps, weekdays


def _numbers(filled: dict[int, str]) -> DayLine | None:
    """Numbers that count up or down, with the same words before each."""
    counted = {p: match for p, cell in filled.items() if (match := _count_in(bare(cell)))}
    wordings = Counter(words_of(match[1]) for match in counted.values())
    usual = max(wordings, key=wordings.__getitem__, default=())
    days = {
        position: Day(filled[position], number=int(match[2]))
        for position, match in counted.items()
        if words_of(match[1]) == usual
    }
    numbers = [number for number, _ in groupby(day.number or 0 for day in days.values())]
    steps = Counter(b - a for a, b in pairwise(numbers))
    is_shuffled = 4 < len(days) == len(set(numbers)) == max(numbers) - min(numbers) + 1
    counts = len(numbers) > 1 and 3 * max(steps[1], steps[-1]) >= 2 * (len(numbers) - 1)
    are_negative = steps[-1] > 0 and any(match[1].endswith("-") for match in counted.values())
    return DayLine(Kind.NUMBERS, days) if (counts or is_shuffled) and not are_negative else None


def _count_in(text: str) -> re.Match[str] | None:
    """The words before the number, and the number. After "Day 1", any more is a part of the day."""
    first = re.match(r"(\D+)(\d{1,6})", text)
    return first if first and DAY.match(first[1]) else _COUNTED.fullmatch(text)
