"""Tells whether a row or a column names days: by date, by weekday or by number."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import groupby, pairwise
from operator import eq
from typing import NamedTuple

from ..keywords import DAY, NAME, SECTION, SHIFT, TOTAL, WEEK, words_of
from .dates import ORDERS, Readings, bare, read_date
from .languages import ENGLISH, Language, languages

_COUNTED = re.compile(r"(\D{0,12}?)(\d{1,6})(?:[.,]0+)?(\D{0,12})")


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


class DayLine(NamedTuple):
    kind: Kind
    #: By position in the row or column.
    days: dict[int, Day]
    language: Language = ENGLISH

    @property
    def changes(self) -> int:
        """The number of days, where a merged heading counts once."""
        return sum(1 for _ in groupby(day.label for day in self.days.values()))

    @property
    def is_whole_weeks(self) -> bool:
        """Whether five or more weekdays follow each other, with at most the weekends left out."""
        steps = set(pairwise(day.weekday or 0 for day in self.days.values()))
        return len(self.days) >= 5 and all(
            b == (a + 1) % 7 or (a > 3 and b == 0 and a != b) for a, b in steps
        )

    @property
    def is_dense(self) -> bool:
        """Whether the dates follow each other, unlike birthdays or hours such as 7.5."""
        for order in ORDERS:
            days = {
                day.readings[order].ordinal for day in self.days.values() if order in day.readings
            }
            if 2 * sum(day + 1 in days for day in days) >= max(1, len(days) - 1):
                return True
        return False


def read_days(cells: Sequence[str], language: Language | None = None) -> DayLine | None:
    """The days that at least half of the filled cells name. The first may be a heading."""
    filled = {position: cell for position, cell in enumerate(cells) if cell}
    wanted = {cell for cell in set(filled.values()) if not _is_heading(cell)}
    enough = max(1, (sum(cell in wanted for cell in filled.values()) - 1) / 2)
    words = {word for cell in wanted for word in words_of(cell)}
    best = _numbers(filled)
    best = best if best and len(best.days) >= enough else None
    for tongue in [language] if language else languages():
        is_first, before = tongue is (language or ENGLISH), best
        for read, known in ((_dates, tongue.months), (_weekdays, tongue.weekdays)):
            is_apt = (is_first and read is _dates) or not words.isdisjoint(known)
            line = read(filled, tongue) if is_apt else None
            if line and len(line.days) >= enough and _rank(line) > _rank(best):
                best = line
        if (is_first or best is not before) and not _may_be_foreign(filled, wanted, best):
            break
    return best


def _rank(line: DayLine | None) -> tuple[int, ...]:
    return (len(line.days), line.kind, line.is_whole_weeks) if line else ()


def _is_heading(cell: str) -> bool:
    has_digit = any(map(str.isdecimal, cell))
    return TOTAL.occur_in(cell) or (not has_digit and (NAME.match(cell) or SECTION.match(cell)))


def _may_be_foreign(filled: dict[int, str], wanted: set[str], best: DayLine | None) -> bool:
    """Whether enough words are unexplained to be worth loading another language."""
    # "3 mars" counts up as "Day 3" does.
    explained = best.days if best and best.kind != Kind.NUMBERS else {}
    left = {c for position, c in filled.items() if position not in explained and c in wanted}
    worded = {cell for cell in left if words_of(cell) and not _is_plain_word(cell)}
    with_numbers = [words_of(cell) for cell in worded if any(map(str.isdecimal, cell))]
    are_ids = len(set(with_numbers)) == 1 and len("".join(with_numbers[0])) < 3  # as P1, P2
    numbered = 0 if are_ids else len(with_numbers)
    if best is None or not explained:
        short = [cell for cell in filled.values() if cell in worded and len(words_of(cell)) < 3]
        is_week = len(set(short)) >= 4 and len(short) >= max(5, len(filled) / 2)
        return numbered > 1 or (best is None and is_week and _is_periodic(short))
    if best.kind == Kind.DATES:
        return numbered > 0
    if best.language is not ENGLISH and not best.is_whole_weeks:
        return True
    after = range(min(explained), max(explained) + 2)
    return len(worded) > 2 or any(filled.get(position) in worded for position in after)


def _is_periodic(cells: list[str]) -> bool:
    """Or too short to tell. A week may lack its weekend, or have a total."""
    matches = (sum(map(eq, cells, cells[size:])) / (len(cells) - size) for size in range(5, 9))
    return len(cells) < 11 or max(matches) > 0.7


def _is_plain_word(cell: str) -> bool:
    return any(words.occur_in(cell) for words in (DAY, NAME, SECTION, SHIFT, WEEK))


def _dates(filled: dict[int, str], language: Language) -> DayLine | None:
    days = {
        cell: Day(cell, readings, weekday=_weekday_beside_date(cell, language))
        for cell in set(filled.values())
        if (readings := read_date(cell, language))
    }
    placed = {position: days[cell] for position, cell in filled.items() if cell in days}
    line = DayLine(Kind.DATES, placed, language)
    # Without a year or a month's name, 7.5 and 7-15 are more often hours.
    is_doubtful = all(re.fullmatch(r"\d+[.-]\d+", cell) for cell in days)
    return line if days and (line.is_dense or not is_doubtful) else None


def _weekday_beside_date(cell: str, language: Language) -> int | None:
    """Only English, since other languages are not identified beside a date in figures."""
    words = [word for word in words_of(bare(cell)) if len(word) > 2 and language is ENGLISH]
    found = [ENGLISH.weekdays[word] for word in words if word in ENGLISH.weekdays]
    return min(found[0]) if found else None


def _weekdays(filled: dict[int, str], language: Language) -> DayLine | None:
    options = {cell: _weekdays_of(cell, language) for cell in set(filled.values())}
    named = {position: cell for position, cell in filled.items() if options[cell]}
    if len(set(named.values())) < 2 and not any(len(cell) > 2 for cell in named.values()):
        return None
    choices = [options[cell] for cell in named.values()]
    walks = [_walk(choices, start, way) for way in (1, -1) for start in sorted(choices[0])]
    steps, weekdays = min(walks, key=lambda walk: sum(step or 2 for step in walk[0]))
    is_spelled_out = language is ENGLISH and all(len(cell) > 2 for cell in named.values())
    moves = [step for step in steps if step]
    is_regular = len(moves) in (len(steps), len(steps) // 2) and 3 * moves.count(1) >= 2 * len(
        moves
    )
    if not (is_spelled_out or (is_regular and len(moves) >= (1 if language is ENGLISH else 2))):
        return None
    days = {
        position: Day(cell, number=_only_number(cell), weekday=weekday)
        for (position, cell), weekday in zip(named.items(), weekdays, strict=True)
    }
    return DayLine(Kind.WEEKDAYS, days, language)


def _weekdays_of(cell: str, language: Language) -> frozenset[int]:
    words = words_of(bare(cell)) if len(cell) < 40 else ()
    if len(words) > 1 and any(map(str.isdecimal, cell)):  # as in "W2 Mon"
        words = tuple(word for word in words if not WEEK.match(word))
    found = [language.weekdays[word] for word in words if word in language.weekdays]
    strangers = len(words) - len(found) - ("feira" in words or "יום" in words)
    return found[0] if found and strangers <= 0 else frozenset()


def _only_number(cell: str) -> int | None:
    numbers = re.findall(r"\d{1,6}", cell)
    return int(numbers[0]) if len(numbers) == 1 and len(words_of(bare(cell))) < 2 else None


def _walk(choices: list[frozenset[int]], start: int, way: int) -> tuple[list[int], list[int]]:
    """The shortest steps through the week that fit the choices, and the weekdays on the way."""
    steps, weekdays = [], [start]
    for options in choices[1:]:
        step = next(k for k in (1, 0, 2, 3, 4, 5, 6) if (weekdays[-1] + way * k) % 7 in options)
        steps.append(step)
        weekdays.append((weekdays[-1] + way * step) % 7)
    return steps, weekdays


def _numbers(filled: dict[int, str]) -> DayLine | None:
    counted = {
        position: match
        for position, cell in filled.items()
        if len(cell) < 30 and (match := _COUNTED.fullmatch(bare(cell)))
    }
    wordings = {position: words_of(match[0]) for position, match in counted.items()}
    usual = max(Counter(wordings.values()).items(), key=lambda item: item[1], default=[()])[0]
    days = {
        position: Day(filled[position], number=int(match[2]))
        for position, match in counted.items()
        if wordings[position] == usual
    }
    numbers = [number for number, _ in groupby(day.number or 0 for day in days.values())]
    steps = Counter(b - a for a, b in pairwise(numbers))
    is_shuffled = len(numbers) > 4 and len(set(numbers)) == max(numbers) - min(numbers) + 1 == len(
        days
    )
    counts = len(numbers) > 1 and 3 * max(steps[1], steps[-1]) >= 2 * (len(numbers) - 1)
    return DayLine(Kind.NUMBERS, days) if counts or is_shuffled else None
