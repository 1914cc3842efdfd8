"""Weights, sums and costs, which may be decimals and stay exact."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm

from .._support.errors import InputError, require

Amount = int | Fraction
#: A float with more places, such as 0.1 + 0.2, has been rounded and no longer says what was meant.
_MOST_PLACES = 6
#: Below this, a float holds all those places.
_LARGEST_DECIMAL = 10**9


class _ExactDecimal(Fraction):
    """A fraction that prints as the decimal that it is."""

    def __str__(self) -> str:
        whole, part = divmod(int(self * 10**_MOST_PLACES), 10**_MOST_PLACES)
        return f"{whole}.{part:0{_MOST_PLACES}}".rstrip("0")

    __repr__ = __str__

    def __format__(self, form: str, /) -> str:
        return super().__format__(form) if form else str(self)


def exact(amount: Amount) -> Amount:
    """The amount as users see it: an `int` if it is whole."""
    return amount.numerator if amount.denominator == 1 else _ExactDecimal(amount)


def as_amount(number: object, what: str) -> Amount:
    if type(number) is int and number >= 0:
        return number
    if not isinstance(number, float | Decimal | Fraction) or number != number or number < 0:
        raise InputError(f"{what} must be a number of at least 0, not {number!r}")
    require(
        number < _LARGEST_DECIMAL and round(number, _MOST_PLACES) == number,
        f"{what} is {number}, but a decimal has at most {_MOST_PLACES} places and lies below "
        f"{_LARGEST_DECIMAL:,}; round it, or count in a smaller unit such as minutes",
    )
    # A float stands for the decimal that it prints as, not for its binary value.
    return exact(Fraction(str(number)) if isinstance(number, float) else Fraction(number))


def common_unit(amounts: Iterable[Amount]) -> Amount:
    """The greatest amount that goes evenly into each, or 0 if all are 0."""
    distinct = set(amounts)
    numerator = gcd(*(amount.numerator for amount in distinct))
    return exact(Fraction(numerator, lcm(*(amount.denominator for amount in distinct))))
