"""Joins separate cycles of weeks into one, where the rules let that be done by cutting each once.

Two cycles that are cut on the same weekday meet the same demand together as they did apart.
"""

import random
from collections.abc import Iterator, Sequence
from itertools import islice

from ..._rules.amounts import Amount
from ..._rules.judging import find_violations, total_cost
from ..._rules.spec import Spec, Value

#: The cells to judge for one roster, which bounds the time spent here.
_EFFORT = 300_000


def splice(
    cycles: Sequence[list[Value]], rules: Spec, days: int, generator: random.Random
) -> list[Value] | None:
    whole, *others = sorted(cycles, key=len, reverse=True)
    tries = _EFFORT // (len(cycles) * sum(map(len, cycles)))
    for other in others:
        apart = total_cost(rules, whole) + total_cost(rules, other)
        best: tuple[Amount, list[Value]] | None = None
        for joined in islice(_joinings(whole, other, days, generator), tries):
            if not find_violations(rules, joined):
                cost = total_cost(rules, joined)
                if best is None or cost < best[0]:
                    best = cost, joined
                if cost <= apart:
                    break
        if best is None:
            return None
        whole = best[1]
    return whole


def _joinings(
    one: list[Value], other: list[Value], days: int, generator: random.Random
) -> Iterator[list[Value]]:
    ways = len(one) * len(other) // days
    for way in generator.sample(range(ways), min(ways, _EFFORT // len(one))):
        week, here = divmod(way, len(one))
        there = week * days + here % days
        yield one[:here] + other[there:] + other[:there] + one[here:]
