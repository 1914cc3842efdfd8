"""Completes headings from the text above them: a title, a sheet's name or a row of months."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from ..keywords import DAY, WEEK, fold, words_of
from .dates import LEAP_YEAR, ORDERS, Date, Language, bare, languages, read_date
from .headings import Day

#: Spreadsheets count days from here. The range is that of the years 2000 to 2069.
_SERIAL_ZERO, _SERIALS = date(1899, 12, 30), range(36_526, 62_000)
_YEAR = re.compile(r"(?<!\d)20\d\d(?!\d)")
_MONTH_IN_FIGURES = re.compile(
    r"(?<![\d./-])(?:20\d\d[./-](\d\d?)|(\d\d?)[./-]20\d\d)(?![\d./-])|(\d\d?) ?月"
)
_DATE_IN_TEXT = re.compile(
    r"\d{1,4}[./-]\d\d?[./-]\d{2,4}|\d\d?\.? [^\W\d]+\.? \d{4}|[^\W\d]+\.? \d\d?,? \d{4}"
)

Period = Sequence[Day]


def with_dates(periods: Sequence[Period], captions: Sequence[Sequence[str]]) -> Sequence[Period]:
    """The periods with a date for each day, or unchanged if the captions do not give them all."""
    days = [day for period in periods for day in period]
    if all(day.readings or (day.number or 0) in _SERIALS for day in days):
        return [list(map(_from_serial, period)) for period in periods]
    if all(_may_be_day_of_month(day) for day in days):
        # Alone and in one month, numbers order themselves: not worth loading other languages.
        matters = len(periods) > 1 or len({day.above for day in days}) > 1
        for language in languages(foreign=matters):
            dated = [_in_months(p, c, language) for p, c in zip(periods, captions, strict=True)]
            if all(dated):
                # Numbers that run on from one month to another show that "May" was a name.
                runs_on = [day.number for day in days] == list(range(1, len(days) + 1))
                months = {day.readings[ORDERS[0]].month for period in dated for day in period}
                return periods if runs_on and len(months) > 1 else dated
    elif all(day.weekday is not None for day in days):
        dated = [_from_first_day(p, c) for p, c in zip(periods, captions, strict=True)]
        if all(dated):
            return dated
    return periods


def _may_be_day_of_month(day: Day) -> bool:
    is_other = day.weekday is None and day.label[0].isalpha() and not DAY.occur_in(day.label)
    return day.number is not None and not is_other


def week_number(captions: Sequence[str]) -> int | None:
    for caption in captions:
        for word, number in re.findall(r"([^\W\d_]+)[ .#:_-]*(\d\d?)(?![\d./-])", fold(caption)):
            if WEEK.match(word):
                return int(number)
    return None


def _on(day: Day, when: date, has_year: bool = True) -> Day:
    reading = Date(when.year if has_year else 0, when.month, when.day)
    return replace(day, readings=dict.fromkeys(ORDERS, reading))


def _from_serial(day: Day) -> Day:
    return day if day.readings else _on(day, _SERIAL_ZERO + timedelta(day.number or 0))


def month_in(text: str, language: Language) -> int:
    """0 unless the text names one month, and no day of it."""
    figures = {int("".join(found)) for found in _MONTH_IN_FIGURES.findall(text)}
    months = figures or {language.months[w] for w in words_of(text) if w in language.months}
    return months.pop() if len(months) == 1 and not _DATE_IN_TEXT.search(text) else 0


def _in_months(period: Period, captions: Sequence[str], language: Language) -> Period:
    """Empty if the months are not named, or do not fit the numbers and weekdays."""
    months = {text: month_in(text, language) for text in {*captions, *(d.above for d in period)}}
    caption = next((text for text in captions if months[text]), "")
    dated: list[Day] = []
    last = date.min
    for day in period:
        text = day.above if months[day.above] else caption
        year = _YEAR.search(text)
        try:
            when = date(int(year[0]) if year else LEAP_YEAR, months.get(text, 0), day.number or 0)
        except ValueError:
            return []
        has_run_over = when.month == last.month and when.day < 5 and last.day > 25
        if has_run_over or (year and day.weekday not in (None, when.weekday())):
            return []
        dated.append(_on(day, when, bool(year)))
        last = when
    return dated


def _from_first_day(period: Period, captions: Sequence[str]) -> Period:
    """Weekdays under a caption such as "Week of 25 Jan 2027"."""
    found = _DATE_IN_TEXT.search(" | ".join(map(bare, [period[0].above, *captions])))
    readings = read_date(found[0]) if found else {}
    starts = {date(*reading) for reading in readings.values()}
    fitting = [start for start in starts if start.weekday() == period[0].weekday]
    if len(fitting) != 1 or len({day.weekday for day in period}) < len(period):
        return []
    first = period[0].weekday or 0
    return [_on(day, fitting[0] + timedelta(((day.weekday or 0) - first) % 7)) for day in period]
