"""The names of months and weekdays. Babel has them, but only English comes without a wait."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from ..keywords import words_of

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

    return _language(
        (
            entry
            for context in ("format", "stand-alone")
            for width in ("wide", "abbreviated")
            for entry in get_month_names(width, context, code).items()
        ),
        (
            entry
            for context in ("format", "stand-alone")
            for width in ("wide", "abbreviated", "short", "narrow")
            for entry in get_day_names(width, context, code).items()
        ),
    )


def languages(foreign: bool = True) -> Iterator[Language]:
    """English first. Each of the others is loaded when its turn comes."""
    yield ENGLISH
    if foreign:
        yield from map(_from_babel, _LOCALES.split())
