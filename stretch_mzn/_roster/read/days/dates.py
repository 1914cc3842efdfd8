"""Reads one cell as a date, in every order that its numbers allow, and in many languages."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import date
from functools import cache, lru_cache
from itertools import chain, product
from typing import Any, NamedTuple

from ..hints import DateOrder
from ..keywords import TOTAL, fold, words_of

ORDERS = (DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)
LEAP_YEAR = 2000
CLOCK = re.compile(
    r"(?:(?<=\d)t|\b)(\d\d?:\d\d)(?::\d\d(?:\.\d+)?)?( ?[ap]\.?m\b\.?)?"
    r" ?(?:z\b|utc|[+-]\d\d:?\d\d)?"
)
#: 7am, 7h30, 7 am after another number, and the fraction of a spreadsheet's serial number.
_HOUR = re.compile(r"\b\d\d?(?:[ap]m|h\d{0,2})\b|(?<=\d) [ -]*\d\d? [ap]m\b|(?<=^\d{5})[.,]\d+$")
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th|er|o)\b")
_NUMERIC = re.compile(r"(?<!\d)(\d{1,4})[./-] ?(\d\d?)(?:[./-] ?(\d{1,4}))?(?!\d)")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)")
_EAST_ASIAN = re.compile(
    rf"(?:(\d{{4}}) ?(?:年|{fold('년')}) ?)?(\d\d?) ?(?:月|{fold('월')}) ?(\d\d?)"
)
_LOCALES = """de fr es it pt nl sv da nb fi pl cs sk hu ro hr sl sr sr_Latn bg ru uk el tr et lt
    lv ca is ga cy eu id ms th ja zh ko ar he hi de_AT"""
MONTHS = """January February March April May June July August September October November
    December""".split()  # noqa: SIM905
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


class Language(NamedTuple):
    """Keyed by folded words: the names, and how people shorten them."""

    months: Mapping[str, int]
    #: Monday is 0. An initial may stand for several days.
    weekdays: Mapping[str, frozenset[int]]


def _shortened(names: Iterable[tuple[int, str]], shortest: int) -> dict[str, frozenset[int]]:
    whole, begun = defaultdict(set), defaultdict(set)
    for number, name in names:
        for word in words_of(name):
            whole[word].add(number)
            for size in range(shortest, len(word)):
                begun[word[:size]].add(number)
    meanings = {word: whole[word] | begun[word] if len(word) < 2 else whole[word] for word in whole}
    # A word in many names, as the Portuguese "feira", names none.
    return {word: frozenset(found) for word, found in (begun | meanings).items() if len(found) < 5}


def _language(months: Iterable[tuple[int, str]], weekdays: Iterable[tuple[int, str]]) -> Language:
    named = _shortened(((number, name) for number, name in months if name[:1].isalpha()), 3)
    return Language(
        {word: min(found) for word, found in named.items() if len(found) == 1},
        _shortened(weekdays, 1),
    )


ENGLISH = _language(enumerate(MONTHS, 1), [*enumerate(_WEEKDAYS), (2, "Weds"), (3, "R")])


@cache
def _from_babel(code: str) -> Language:
    from babel.dates import get_day_names, get_month_names

    widths = ("wide", "abbreviated", "short", "narrow")
    forms: list[Any] = list(product(widths, ("format", "stand-alone")))
    months = (get_month_names(width, context, code).items() for width, context in forms[:4])
    weekdays = (get_day_names(width, context, code).items() for width, context in forms)
    return _language(chain(*months), chain(*weekdays))


def languages(foreign: bool = True) -> Iterator[Language]:
    """English first. Each of the others is loaded when its turn comes."""
    yield ENGLISH
    if foreign:
        yield from map(_from_babel, _LOCALES.split())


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
    text = _ORDINAL.sub("", CLOCK.sub("", re.sub("[\u2010-\u2015]", "-", fold(cell))))
    # Alone, "1AM" may be the morning of day 1.
    return _HOUR.sub("", text).strip(" -") or text.strip()


def read_date(cell: str, language: Language = ENGLISH) -> Readings:
    """Empty if it is no date. Beside a date in figures there may be a weekday, in any language."""
    is_count = cell.isdecimal() and len(cell) != len("20270131")
    if is_count or len(cell) > 60 or not any(map(str.isdecimal, cell)) or TOTAL.occur_in(cell):
        return {}
    unmarked = re.sub(r"\(.*\)|[*!?]", "", bare(cell)).strip()
    text = unmarked if any(map(str.isdecimal, unmarked)) else bare(cell)
    words, numbers = words_of(text), re.findall(r"\d+", text)
    months = [str(language.months[word]) for word in words if word in language.months]
    if fixed := _COMPACT.fullmatch(text) or _EAST_ASIAN.search(text):
        return _valid([(fixed[1] or "", fixed[2], fixed[3])] * 3)
    if figures := _NUMERIC.search(text):
        a, b, c = figures.groups("")
        dates = [(c, b, a), (c, a, b), (a, b, c) if c else ("", a, b)]
        is_whole = (numbers[:3] == [a, b, c] if c else numbers == [a, b]) and len(words) < 3
        return _valid([(a, b, c)] * 3 if len(a) == 4 else dates) if is_whole else {}
    if not months or len(words) > 5 or len(numbers) not in (1, 2):
        return {}
    # The weekday comes first, and the Spanish "mar" is both.
    month, (day, year, *_) = months[-1], [*sorted(numbers, key=lambda n: len(n) == 4), ""]
    first_is_year = (day, month, year) if len(year) == 2 else (year, month, day)
    return _valid([(year, month, day), (year, month, day), first_is_year])


def is_range(cell: str, language: Language) -> bool:
    """As "1-7 March" and "2027-03-01 to 2027-03-07" are, which read as one date too."""
    text = bare(cell)
    halves = re.split(r" (?:-|to|bis|au|al) | ?\.\. ?|(?<=\d{4})[/-](?=\d\d?[./]|\d{4})", text)
    are_dates = len(halves) == 2 and all(any(map(str.isdecimal, half)) for half in halves)
    is_short = re.fullmatch(r"\d\d?\.?-\d\d?\.? (\w+).*", text)
    return are_dates or bool(is_short and is_short[1] in language.months)


def _valid(candidates: list[tuple[str, str, str]]) -> Readings:
    """Given the year, month and day in each of the orders."""
    readings = {}
    for order, (year, month, day) in zip(ORDERS, candidates, strict=True):
        with suppress(ValueError):
            century = 2000 if len(year) == 2 else 0
            reading = Date(century + int(year or 0), int(month), int(day))
            if len(year) in (0, 2, 4) and len(day) < 3 and reading.ordinal:
                readings[order] = reading
    return readings
