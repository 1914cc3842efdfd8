"""The cheapest sequence, as a shortest walk through an automaton."""

import time
from collections.abc import Mapping
from math import inf
from typing import NamedTuple

from ..._support.errors import require
from ..amounts import Amount
from ..values import Value
from .product import Automaton

#: Moves to look at, which is some seconds' worth.
_MAX_WORK = 20_000_000


class Cheapest(NamedTuple):
    cost: int
    sequence: list[Value]


def cheapest_walk(
    automaton: Automaton, length: int, closed: bool, deadline: float = inf
) -> Cheapest | None:
    """The costs must be whole. Raises TimeoutError once `time.monotonic` passes the deadline."""
    work = max(1, length * sum(map(len, automaton.moves)))
    require(work <= _MAX_WORK, "the automaton is too large to walk at this length")
    if not (closed and length):
        return _cheapest_from(automaton, length, 0, automaton.accepting, deadline)
    # A walk that may end anywhere costs no more than a closed one, so most starts need no try.
    states = range(len(automaton.moves))
    at_least = _costs_to_go(automaton, length, dict.fromkeys(states, 0), deadline)[-1]
    best = None
    for tries, state in enumerate(sorted(automaton.turns, key=at_least.__getitem__)):
        if at_least[state] >= (inf if best is None else best.cost):
            break
        require(tries * work <= _MAX_WORK, "the automaton is too large to walk at this length")
        found = _cheapest_from(automaton, length, state, {state: 0}, deadline)
        if found and (best is None or found.cost < best.cost):
            best = found
    return best


def _keep(deadline: float) -> None:
    if time.monotonic() > deadline:
        raise TimeoutError


def _costs_to_go(
    automaton: Automaton, length: int, ends: Mapping[int, Amount], deadline: float
) -> list[list[float | Amount]]:
    """For 0..length steps, the least cost from each state."""
    arcs = [
        [(to, costs.get(symbol, 0)) for symbol, to in moves.items()]
        for moves, costs in zip(automaton.moves, automaton.costs, strict=True)
    ]
    layers: list[list[float | Amount]] = [[ends.get(state, inf) for state in range(len(arcs))]]
    for _ in range(length):
        _keep(deadline)
        later = layers[-1]
        layers.append([min([later[to] + cost for to, cost in own], default=inf) for own in arcs])
    return layers


def _cheapest_from(
    automaton: Automaton, length: int, state: int, ends: Mapping[int, Amount], deadline: float
) -> Cheapest | None:
    *shorter, whole = _costs_to_go(automaton, length, ends, deadline)
    if (total := whole[state]) == inf:
        return None
    sequence = []
    for later in reversed(shorter):
        _keep(deadline)
        moves, costs = automaton.moves[state], automaton.costs[state]
        _, symbol = min((later[to] + costs.get(s, 0), s) for s, to in moves.items())
        sequence.append(automaton.symbols[symbol][0])
        state = moves[symbol]
    return Cheapest(int(total), sequence)
