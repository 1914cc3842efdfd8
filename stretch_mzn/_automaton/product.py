"""Builds one automaton, with costs, for all the rules together.

For rules that wrap round, both ends are open, and its closed walks are the repeating sequences.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from .._errors import InputError
from .._rules.spec import Spec, wraps
from .._rules.values import Value
from .trackers import Tracker, trackers_of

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
    costs: list[dict[int, int]]
    #: The states in which a sequence may end, and what that costs.
    accepting: dict[int, int]
    trackers: list[Tracker]
    #: For each state, all that it stands for.
    meanings: list[list[Progress]]

    @property
    def memory(self) -> int:
        """In a cycle, the state after this many cells does not depend on what came before."""
        return max((tracker.memory for tracker in self.trackers), default=1)

    def blame(self) -> str:
        return _blame(self.trackers, [each for alike in self.meanings for each in alike])


def build_product(rules: Spec, domain: Iterable[Value]) -> Automaton:
    trackers = trackers_of(rules)
    symbols = _symbols(trackers, domain)
    limit = min(MAX_STATES, MAX_CELLS // max(1, len(symbols)))
    # With very many rules each state is slow to make, and a refusal should still come at once.
    effort = len(trackers) + max(map(len, rules.forbid), default=1) - 1
    limit = min(limit, _MAX_WORK // max(1, len(symbols) * effort))
    states = [tuple(tracker.start for tracker in trackers)]
    # An empty sequence owes its history nothing, so then no move may lead back to the start.
    numbers = {} if rules.history else {states[0]: 0}
    moves: list[dict[int, int]] = []
    costs: list[dict[int, int]] = []
    for state in states:  # grows as new states are met
        moves.append({})
        costs.append({})
        for symbol, values in enumerate(symbols):
            if (step := _step(trackers, state, values[0])) is not None:
                after, cost = step
                moves[-1][symbol] = numbers.setdefault(after, len(states))
                if numbers[after] == len(states):
                    states.append(after)
                if cost:
                    costs[-1][symbol] = cost
        if len(states) > limit:
            raise InputError(
                f"the automaton of these rules passes the limit of {limit:,} states; "
                f"{_blame(trackers, states)}"
            )
    accepting = {}
    for number, state in enumerate(states):
        if number == 0 or rules.open_end or wraps(rules):
            accepting[number] = 0
        elif None not in (ends := [t.close(own) for t, own in zip(trackers, state, strict=True)]):
            accepting[number] = sum(filter(None, ends))
    return Automaton(symbols, moves, costs, accepting, trackers, [[state] for state in states])


def _symbols(trackers: Sequence[Tracker], domain: Iterable[Value]) -> list[list[Value]]:
    owners = defaultdict(list)
    for number, group in enumerate({group for tracker in trackers for group in tracker.groups}):
        for value in group:
            owners[value].append(number)
    alike = defaultdict(list)
    for value in domain:
        alike[tuple(owners[value])].append(value)
    return list(alike.values())


def _step(
    trackers: Sequence[Tracker], state: Progress, value: Value
) -> tuple[Progress, int] | None:
    after, cost = [], 0
    for tracker, own in zip(trackers, state, strict=True):
        if (step := tracker.step(own, value)) is None:
            return None
        after.append(step[0])
        cost += step[1]
    return tuple(after), cost


def _blame(trackers: Sequence[Tracker], states: Sequence[Progress]) -> str:
    if not trackers:
        return "there are too many values"
    sizes = [len(set(own)) for own in zip(*states, strict=True)]
    largest = trackers[sizes.index(max(sizes))].blame()
    if len(trackers) > max(sizes):
        return f"there are {len(trackers):,} rules, and the largest is {largest}"
    return f"the chief cause is {largest}"
