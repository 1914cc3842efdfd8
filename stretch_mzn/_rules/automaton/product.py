"""Builds one automaton, with costs, for all the rules together.

For rules that wrap round, both ends are open, and its closed walks are the repeating sequences.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import lcm
from typing import Any

from ..._support.errors import InputError
from ..amounts import Amount, exact
from ..rule import Tracker, cost_of_no_cell
from ..spec import Spec, wraps
from ..turns import tracker_of
from ..values import Value
from .cycles import check_memory

MAX_STATES = 20_000
MAX_CELLS = 500_000
_MAX_WORK = 3_000_000

#: The state of each tracker.
Progress = tuple[Any, ...]


@dataclass(frozen=True)
class Automaton:
    """State 0 is the start."""

    #: The values of each symbol. No rule tells the values of one symbol apart.
    symbols: list[list[Value]]
    #: For each state, the next state by symbol.
    moves: list[dict[int, int]]
    #: For each state, the cost of each move that has one.
    costs: list[dict[int, Amount]]
    #: The states in which a sequence may end, and what that costs.
    accepting: dict[int, Amount]
    trackers: list[Tracker[Any]]
    #: For each state, all that it stands for.
    meanings: list[list[Progress]]
    #: The calendars of the rules all come round after this many cells.
    period: int
    #: For each state, the places in that period at which it may stand, from 0.
    places: list[set[int]]

    @property
    def memory(self) -> int:
        """In a cycle, the state after this many cells does not depend on what came before."""
        return max((tracker.memory for tracker in self.trackers), default=1)

    @cached_property
    def turns(self) -> dict[int, list[frozenset[int]]]:
        """The states in which a turn of a cycle may begin, each with some sets of symbols.

        A rule that skips every cell stays in whatever state it has. So a closed walk that keeps
        within one of these sets only repeats a sequence, which another state has already.
        """
        return {
            state: [
                frozenset(
                    s for s, values in enumerate(self.symbols) if values[0] in tracker.ignored
                )
                for tracker, own in zip(self.trackers, self.meanings[state][0], strict=True)
                if tracker.ignored and own != tracker.start
            ]
            for state, places in enumerate(self.places)
            if 0 in places
        }

    def blame(self) -> str:
        return _blame(self.trackers, [each for alike in self.meanings for each in alike])


def build_product(rules: Spec, domain: Iterable[Value], length: int | None = None) -> Automaton:
    """With a length, the automaton of a path need not be right for longer sequences."""
    context = rules._context._replace(length=length)
    trackers = [tracker_of(rule, context) for rule in rules._merged]
    symbols = _symbols(trackers, domain)
    limit = min(MAX_STATES, MAX_CELLS // max(1, len(symbols)))
    # With very many rules each state is slow to make, and a refusal should still come at once.
    limit = min(limit, _MAX_WORK // max(1, len(symbols) * sum(t.effort for t in trackers)))
    states = [tuple(tracker.start for tracker in trackers)]
    # The start stands for the empty sequence. If another would end there at another cost, no move
    # may lead back to it.
    empty = cost_of_no_cell(rules._merged, context)
    is_start_apart = rules.history or _ending(rules, trackers, states[0]) != empty
    numbers = {} if is_start_apart else {states[0]: 0}
    moves: list[dict[int, int]] = []
    costs: list[dict[int, Amount]] = []
    depths = [0]
    for state, depth in zip(states, depths, strict=True):  # both grow as new states are met
        moves.append({})
        costs.append({})
        for symbol, values in enumerate(symbols if wraps(rules) or depth != length else ()):
            if (step := _step(trackers, state, values[0])) is not None:
                after, cost = step
                moves[-1][symbol] = numbers.setdefault(after, len(states))
                if numbers[after] == len(states):
                    states.append(after)
                    depths.append(depth + 1)
                if cost:
                    costs[-1][symbol] = exact(cost)
        if len(states) > limit:
            raise InputError(
                f"the automaton of these rules passes the limit of {limit:,} states; "
                f"{_blame(trackers, states)}"
            )
    accepting: dict[int, Amount] = {} if empty is None else {0: empty}
    for number, state in enumerate(states[1:], 1):
        if (ending := _ending(rules, trackers, state)) is not None:
            accepting[number] = ending
    period = lcm(*(tracker.period for tracker in trackers))
    if wraps(rules):
        at_seam = [state for state, depth in zip(states, depths, strict=True) if not depth % period]
        for tracker, own in zip(trackers, zip(*at_seam, strict=True), strict=True):
            check_memory(tracker, set(own), [values[0] for values in symbols])
    meanings, places = [[state] for state in states], [{depth % period} for depth in depths]
    return Automaton(symbols, moves, costs, accepting, trackers, meanings, period, places)


def _ending(rules: Spec, trackers: Sequence[Tracker[Any]], state: Progress) -> Amount | None:
    """The cost of ending in this state, or None if a rule forbids that."""
    if wraps(rules):
        return 0
    ends = [
        tracker.leave(own) if rules.open_end else tracker.close(own)
        for tracker, own in zip(trackers, state, strict=True)
    ]
    return None if None in ends else exact(sum(filter(None, ends)))


def _symbols(trackers: Sequence[Tracker[Any]], domain: Iterable[Value]) -> list[list[Value]]:
    owners = defaultdict(list)
    groups = {frozenset(group) for tracker in trackers for group in tracker.rule._groups()}
    for number, group in enumerate(groups):
        for value in group:
            owners[value].append(number)
    alike = defaultdict(list)
    for value in domain:
        alike[tuple(owners[value])].append(value)
    return list(alike.values())


def _step(
    trackers: Sequence[Tracker[Any]], state: Progress, value: Value
) -> tuple[Progress, Amount] | None:
    after = []
    cost: Amount = 0
    for tracker, own in zip(trackers, state, strict=True):
        if (step := tracker.step(own, value)) is None:
            return None
        after.append(step[0])
        cost += step[1]
    return tuple(after), cost


def _blame(trackers: Sequence[Tracker[Any]], states: Sequence[Progress]) -> str:
    if not trackers:
        return "there are too many values"
    sizes = [len(set(own)) for own in zip(*states, strict=True)]
    largest = trackers[sizes.index(max(sizes))].rule._blame()
    if len(trackers) > max(sizes):
        return f"there are {len(trackers):,} rules, and the largest is {largest}"
    return f"the chief cause is {largest}"
