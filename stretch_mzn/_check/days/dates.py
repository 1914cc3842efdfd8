"""Reads one cell as a date, in every order that its numbers allow."""

import re
from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from ..hints import DateOrder
from ..keywords import TOTAL, fold, words_of
from .languages import Language

ORDERS = (DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)
LEAP_YEAR = 2000
CLOCK = re.compile(
    r"(?:(?<=\d)t|\b)(\d\d?:\d\d)(?::\d\d(?:\.\d+)?)?( ?[ap]\.?m\b\.?)?"
    r" ?(?:z\b|utc|[+-]\d\d:?\d\d)?"
)
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th|er|o)\b")
_NUMERIC = re.compile(r"(?<!\d)(\d{1,4})[./-] ?(\d\d?)(?:[./-] ?(\d{1,4}))?(?!\d)")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)")
_EAST_ASIAN = re.compile(
    rf"(?:(\d{{4}}) ?(?:年|{fold('년')}) ?)?(\d\d?) ?(?:月|{fold('월')}) ?(\d\d?)"
)


class Date(NamedTuple):
    #: 0 if it is not given.
    year: int
    month: int
    day: int

    @property
    def ordinal(self) -> int:
        return date(self.year or LEAP_YEAR, self.month, self.day).toordinal()


Readings = dict[DateOrder, Date]


@lru_cache(maxsize=1 << 14)
def bare(cell: str) -> str:
    """Folded, without the time of day and the endings of ordinals."""
    return _ORDINAL.sub("", CLOCK.sub("", re.sub("[\u2010-\u2015]", "-", fold(cell)))).strip()


def read_date(cell: str, language: Language) -> Readings:
    """Empty if it is no date. Beside a date in figures there may be a weekday, in any language."""
    is_count = cell.isdecimal() and len(cell) != len("20270131")
    if is_count or len(cell) > 60 or not any(map(str.isdecimal, cell)):
        return {}
    text = bare(cell)
    words = words_of(re.sub(r"\(.*\)", "", text))
    if len(words) > 5 or TOTAL.occur_in(text):
        return {}
    numbers = re.findall(r"\d+", text)
    if fixed := _COMPACT.fullmatch(text) or _EAST_ASIAN.search(text):
        return _valid(dict.fromkeys(ORDERS, (fixed[1] or "", fixed[2], fixed[3])))
    if figures := _NUMERIC.search(text):
        parts = list(filter(None, figures.groups()))
        return _in_figures(parts) if parts == numbers and len(words) < 3 else {}
    months = [language.months[word] for word in words if word in language.months]
    # The weekday comes first, and the Spanish "mar" is both.
    return _with_month(numbers, str(months[-1])) if months else {}


def _in_figures(numbers: list[str]) -> Readings:
    if len(numbers) == 2:
        a, b = numbers
        return _valid(dict(zip(ORDERS, [("", b, a), ("", a, b), ("", a, b)], strict=True)))
    a, b, c = numbers
    if len(a) == 4:
        return _valid(dict.fromkeys(ORDERS, (a, b, c)))
    return _valid(dict(zip(ORDERS, [(c, b, a), (c, a, b), (a, b, c)], strict=True)))


def _with_month(numbers: list[str], month: str) -> Readings:
    if len(numbers) == 1:
        return _valid(dict.fromkeys(ORDERS, ("", month, numbers[0])))
    if len(numbers) != 2:
        return {}
    if 4 in map(len, numbers):
        day, year = sorted(numbers, key=len)
        return _valid(dict.fromkeys(ORDERS, (year, month, day)))
    a, b = numbers
    return _valid(dict(zip(ORDERS, [(b, month, a), (b, month, a), (a, month, b)], strict=True)))


def _valid(candidates: dict[DateOrder, tuple[str, str, str]]) -> Readings:
    readings = {}
    for order, (year, month, day) in candidates.items():
        if len(year) in (0, 2, 4) and len(day) < 3 and len(month) < 3:
            reading = Date(int(year or 0) + 2000 * (len(year) == 2), int(month), int(day))
            with suppress(ValueError):
                if reading.ordinal:
                    readings[order] = reading
    return readings
