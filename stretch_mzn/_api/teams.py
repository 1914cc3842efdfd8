"""The rules of a whole team, as one parameter of a model."""

from collections.abc import Iterable, Mapping
from itertools import accumulate, chain
from typing import Any

from .._rules.values import Value, as_tuple
from .._support.errors import InputError, require
from .rules import Rules


def as_data(
    team: Iterable[Rules], values: Iterable[Value] | Mapping[Any, int] | None = None
) -> list[int]:
    """An `array[int] of int` from which `stretch_rules_of(team, k)` takes the kth rules, from 1.

    `values` is as in `Rules.as_data`.
    """
    require(not isinstance(team, Rules), "as_data takes a list of rules; for one, call its as_data")
    is_listed = values is None or isinstance(values, Mapping | set | frozenset | str)
    values = values if is_listed else as_tuple(values, "values")
    parts = []
    for number, rules in enumerate(as_tuple(team, "the team"), 1):
        require(isinstance(rules, Rules), f"entry {number} of the team is {rules!r}, not Rules")
        try:
            parts.append(rules.as_data(values))
        except InputError as error:
            raise InputError(f"entry {number} of the team: {error}") from error
    # The size comes first, and then the index at which each rule set ends.
    _, *ends = accumulate(map(len, parts), initial=1 + len(parts))
    return [len(parts), *ends, *chain(*parts)]
