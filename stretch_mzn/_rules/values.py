"""The values that cells hold, and checks of the arguments that name them."""

from collections.abc import Iterable, Mapping
from enum import Enum
from numbers import Integral
from typing import Any

from .._errors import InputError, require
from .._numbers import require_printable

Value = int | str | Enum


def name_of(value: Value) -> str:
    return str(value.name or value.value) if isinstance(value, Enum) else str(value)


def as_tuple(items: Any, what: str) -> tuple[Any, ...]:
    require_printable(items, what)
    if isinstance(items, str | bytes | Mapping) or not isinstance(items, Iterable):
        raise InputError(f"{what} must be a list, not {items!r}")
    # A set has no order of its own, and a seed must give the same result in every run.
    return tuple(sorted(items, key=repr) if isinstance(items, set | frozenset) else items)


def as_values(items: Any, what: str) -> tuple[Value, ...]:
    values = []
    for value in as_tuple(items, what):
        require_printable(value, what)
        if not isinstance(value, Value | Integral):
            raise InputError(f"{what} holds {value!r}; a value is an integer, a string or an enum")
        values.append(value if isinstance(value, Value) else int(value))  # as from NumPy
    return tuple(values)


def require_count(number: object, what: str, least: int = 0) -> None:
    require_printable(number, what)
    require(
        type(number) is int and number >= least,
        f"{what} must be a whole number of at least {least}, not {number!r}",
    )


def as_group(items: Any, what: str) -> tuple[Value, ...]:
    values = tuple(dict.fromkeys(as_values(items, what)))
    require(bool(values), f"{what} is empty")
    return values


def as_counts(items: Any, what: str) -> tuple[int, ...]:
    numbers = as_tuple(items, what)
    require(bool(numbers), f"{what} is empty")
    for number in numbers:
        require_count(number, f"each entry of {what}")
    return numbers


def label_of(group: Iterable[Value]) -> str:
    return "/".join(map(name_of, group))
