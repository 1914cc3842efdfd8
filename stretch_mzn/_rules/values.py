"""The values that cells hold, and checks of the arguments that name them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from enum import Enum
from numbers import Integral
from typing import Any

from .._support.errors import InputError, require

Value = int | str | Enum
Group = Sequence[Value]


def name_of(value: Value) -> str:
    return str(value.name or value.value) if isinstance(value, Enum) else str(value)


def label_of(group: Iterable[Value]) -> str:
    return "/".join(map(name_of, group))


def plain(item: Any) -> Any:
    """NumPy's numbers and arrays as Python's own, and anything else as it is."""
    return item.tolist() if hasattr(item, "tolist") and not isinstance(item, Enum) else item


def as_tuple(items: Any, what: str) -> tuple[Any, ...]:
    if isinstance(items, str | bytes | Mapping) or not isinstance(items, Iterable):
        raise InputError(f"{what} must be a list, not {items!r}")
    # A set has no order of its own, and a seed must give the same result in every run.
    ordered = sorted(items, key=repr) if isinstance(items, set | frozenset) else items
    return tuple(map(plain, ordered))


def as_values(items: Any, what: str) -> tuple[Value, ...]:
    values = []
    for value in as_tuple(items, what):
        if not isinstance(value, Value | Integral):
            raise InputError(f"{what} holds {value!r}; a value is an integer, a string or an enum")
        values.append(value if isinstance(value, Value) else int(value))
    return tuple(values)


def as_group(items: Any, what: str) -> tuple[Value, ...]:
    values = tuple(dict.fromkeys(as_values(items, what)))
    require(bool(values), f"{what} is empty")
    return values


def require_count(number: object, what: str, least: int = 0) -> None:
    require(
        type(number) is int and number >= least,
        f"{what} must be a whole number of at least {least}, not {number!r}",
    )


def require_bounds(least: int, most: int | None, owner: str) -> None:
    require_count(least, f"min of {owner}")
    if most is not None:
        require_count(most, f"max of {owner}")
        require(least <= most, f"min {least} of {owner} exceeds max {most}")


def as_counts(items: Any, what: str) -> tuple[int, ...]:
    numbers = as_tuple(items, what)
    require(bool(numbers), f"{what} is empty")
    for number in numbers:
        require_count(number, f"each entry of {what}")
    return numbers


class Frozen:
    """The base of frozen dataclasses that tidy their fields as they are made."""

    def __post_init__(self) -> None:
        self._set(**{name: plain(field) for name, field in vars(self).items()})

    def _set(self, **fields: object) -> None:
        vars(self).update(fields)


def changed[F: Frozen](item: F, **fields: object) -> F:
    """`replace`, for a base class that is no dataclass itself."""
    return replace(item, **fields)  # type: ignore[type-var]
