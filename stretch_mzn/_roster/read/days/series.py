"""Tells whether labels form a series, whatever their language and their script."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from .dates import ENGLISH

_ROMAN = {"I": 1, "V": 5, "X": 10, "L": 50}
_CHINESE_TEN = "十"
_MONTH = "|".join(ENGLISH.months)
_NUMERAL = re.compile(
    rf"(\d\d?:\d\d|\d{{1,9}}|\b[IVXL]{{1,8}}\b|[一二三四五六七八九十]{{1,3}}|(?i:\b(?:{_MONTH})\b))"
)


def repeat_weekly(labels: Sequence[str]) -> bool:
    """Whether they come round after five, six or seven, as weekdays do."""
    week = len(set(labels))
    return 5 <= week <= 7 and week < len(labels) and labels[week:] == labels[:-week]


def count_steadily(labels: Sequence[str]) -> bool:
    """Whether half of them go on from the one before by the same step, amid the same text."""
    moves = [(a, b) for a, b in pairwise(map(_pieces, labels)) if a != b]
    steps = Counter(
        tuple(_value_of(y) - _value_of(x) for x, y in zip(a[1::2], b[1::2], strict=True))
        for a, b in moves
        if a[::2] == b[::2]
    )
    steady = (times for step, times in steps.items() if step.count(0) == len(step) - 1)
    return 2 * max(steady, default=0) >= max(len(moves), 3)


def wording(label: str) -> tuple[str, ...]:
    """The text round its numerals, or nothing if it has none."""
    texts = _pieces(label)[::2]
    return tuple(texts) if len(texts) > 1 else ()


def _pieces(label: str) -> list[str]:
    """Text and numerals by turns."""
    return _NUMERAL.split(unicodedata.normalize("NFKC", label[:60]))


def _value_of(numeral: str) -> int:
    """Of figures, a time in minutes, a Roman or Chinese numeral, or a month."""
    if numeral[0].isdecimal():
        hours, _, minutes = numeral.rpartition(":")
        return 60 * int(hours or 0) + int(minutes)
    if numeral[0] in _ROMAN:
        values = [_ROMAN[letter] for letter in numeral]
        return sum(-a if a < b else a for a, b in pairwise([*values, 0]))
    if numeral.isnumeric():
        tens, ten, units = numeral.rpartition(_CHINESE_TEN)
        value = sum(map(unicodedata.numeric, units))
        return int(value + 10 * (sum(map(unicodedata.numeric, tens)) or 1) if ten else value)
    return ENGLISH.months.get(numeral.lower(), 0)
