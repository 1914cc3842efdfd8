"""Numbers so long that Python refuses to read or print them, with advice meant for programmers."""

import re

from .errors import InputError

TOO_LONG = "a number has thousands of digits, which is too long"
# Python stops at 4,300 decimal digits, and hexadecimal takes fewer to get there.
_LONG_NUMBER = re.compile(r"(?<![\d_])(?:0x[\dA-Fa-f_]{3500}|\d[\d_]{4300})")
_TOO_LARGE = 10**4300


def require_short_numbers(text: str) -> None:
    """For text that is about to be parsed."""
    if found := _LONG_NUMBER.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise InputError(f"line {line}: {TOO_LONG}" if "\n" in text else TOO_LONG)


def require_printable(value: object, what: str) -> None:
    """For an argument from Python, before any message quotes it."""
    if isinstance(value, int) and abs(value) >= _TOO_LARGE:
        raise InputError(f"{what}: {TOO_LONG}")
