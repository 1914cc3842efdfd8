"""Rules as the array of integers that `stretch_all` takes. See stretch_internal/layout.mzn."""

from collections.abc import Iterable, Mapping, Sequence
from enum import Enum
from itertools import chain

from ..._library.layout import KINDS, MARK, VIEWS
from ..._support.errors import InputError, require
from ..rule import LARGEST, Layout
from ..runs import as_ranges
from ..spec import Spec, decoded, ruled_values
from ..values import Value, as_values, name_of, plain
from ..whole_costs import require_whole_costs


def choose_numbers(
    rules: Spec, values: Iterable[Value] | Mapping[Value, int] | None
) -> dict[Value, int]:
    """The integer that stands in a model for each value of the rules and of their history."""
    named = ruled_values(rules)
    if values is None:
        numbers = _own_numbers([*named, *(rules.history or ())])
    elif isinstance(values, Mapping):
        numbers = {value: plain(values[value]) for value in as_values(list(values), "values")}
    else:
        listed = as_values(values, "values")
        require(not isinstance(values, set | frozenset), "values needs an order: give a list")
        numbers = {value: k for k, value in enumerate(listed, 1)}
        require(len(numbers) == len(listed), "values holds a value twice")
    meant = decoded(rules, list(numbers))
    require(len(set(meant)) == len(meant), "values holds two spellings of one value; keep one")
    numbers = dict(zip(meant, numbers.values(), strict=True))
    for value, number in numbers.items():
        require(
            isinstance(number, int) and MARK < number <= LARGEST,
            f"the number for {name_of(value)} is no integer that a model can hold",
        )
    require(len(set(numbers.values())) == len(numbers), "values gives two values the same number")
    for value in named:
        require(value in numbers, f"the rules name {value!r}, but values does not")
    free = max(numbers.values(), default=0) + 1
    return dict.fromkeys(rules.history or (), free) | {v: int(n) for v, n in numbers.items()}


def _own_numbers(values: Sequence[Value]) -> dict[Value, int]:
    """Integers stand for themselves, and the members of an enum for their places in it."""
    if all(type(value) in (int, bool) for value in values):
        return {value: int(value) for value in values if isinstance(value, int)}
    kind = type(values[0])
    if issubclass(kind, Enum) and all(type(value) is kind for value in values):
        places: dict[Value, int] = {member: k for k, member in enumerate(kind, 1)}
        if all(member == k for member, k in places.items() if isinstance(member, int)):
            return places
    raise InputError(
        "say how the model numbers these values: give a list in the order of its enum, "
        "or a dictionary from each value to its integer"
    )


def as_data(rules: Spec, numbers: Mapping[Value, int]) -> list[int]:
    require(
        not rules.cyclic,
        "stretch_all has no `cyclic`; use `repeating`, which differs only where one stretch "
        "fills the sequence",
    )
    require_whole_costs(rules, "as_data")
    layouts = []
    for rule in rules._rules:
        layouts.append(rule._layout(rules._context))
        fits = max([rule._period(), *rule._innermost._numbers()]) <= LARGEST
        require(fits, f"{rule._name()} has a number too large for MiniZinc")
    ends = ("open_start", "open_end", "repeating")
    layouts += [Layout(end, [], []) for end in ends if getattr(rules, end)]
    if rules.history is not None:
        layouts.append(Layout("history", [], [numbers[value] for value in rules.history]))
    return [cell for layout in layouts for cell in _packed(layout, numbers)]


def _packed(layout: Layout, numbers: Mapping[Value, int]) -> list[int]:
    own = list(layout.numbers)
    if layout.inner:
        inner = _packed(layout.inner, {True: 1} if layout.kind in VIEWS else numbers)
        own += [*inner[1:], len(inner)]
    ranges = [
        (g, *ends)
        for g, group in enumerate(layout.groups, 1)
        for ends in as_ranges(numbers[value] for value in group)
    ]
    header = [MARK, KINDS[layout.kind], len(own), len(layout.groups), len(ranges)]
    return [*header, *own, *chain.from_iterable(ranges)]
