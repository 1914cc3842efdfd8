"""The values that cells hold, and checks of the arguments that name them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import Enum
from functools import wraps
from numbers import Integral
from typing import Any

from .._support.errors import InputError, require
from .._support.numbers import require_printable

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
    require_printable(items, what)
    if isinstance(items, str | bytes | Mapping) or not isinstance(items, Iterable):
        raise InputError(f"{what} must be a list, not {items!r}")
    # A set has no order of its own, and a seed must give the same result in every run.
    ordered = sorted(items, key=repr) if isinstance(items, set | frozenset) else items
    return tuple(map(plain, ordered))


def as_values(items: Any, what: str) -> tuple[Value, ...]:
    values = []
    for value in as_tuple(items, what):
        require_printable(value, what)
        if not isinstance(value, Value | Integral):
            raise InputError(f"{what} holds {value!r}; a value is an integer, a string or an enum")
        values.append(value if isinstance(value, Value) else int(value))
    return tuple(values)


def as_group(items: Any, what: str) -> tuple[Value, ...]:
    values = tuple(dict.fromkeys(as_values(items, what)))
    require(bool(values), f"{what} is empty")
    return values


def require_count(number: object, what: str, least: int = 0) -> None:
    require_printable(number, what)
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


class Checked:
    """The base of frozen dataclasses that check their fields, and tidy them, as they are made.

    `vars` gives the fields alone, from which the class makes an equal instance.
    """

    __slots__ = ("__dict__", "__weakref__", "_derived")

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    def __post_init__(self) -> None:
        self._set(**{name: plain(field) for name, field in vars(self).items()})

    def _set(self, **fields: object) -> None:
        vars(self).update(fields)

    def _known(self) -> dict[str, Any]:
        """What has been derived from the fields so far."""
        if not hasattr(self, "_derived"):
            object.__setattr__(self, "_derived", {})
        return self._derived  # type: ignore[attr-defined, no-any-return]


def derived[C: Checked, T](compute: Callable[[C], T]) -> Callable[[C], T]:
    """Under `@property`, it acts as `cached_property` does, but keeps the value out of `vars`."""

    @wraps(compute)
    def cached(owner: C) -> T:
        known = owner._known()
        if compute.__name__ not in known:
            known[compute.__name__] = compute(owner)
        return known[compute.__name__]  # type: ignore[no-any-return]

    return cached
