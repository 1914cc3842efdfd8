"""Builds one automaton for all the rules together.

For cyclic rules both ends are open. Its state then depends only on the last few cells, so the
closed walks of n steps match the valid cycles of `at_length(rules, n)` one to one.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .._errors import require
from .._rules.spec import Spec, Stretch, Value

MAX_STATES = 20_000
MAX_CELLS = 500_000
_MAX_WORK = 3_000_000


class Progress(NamedTuple):
    """What a state remembers."""

    #: The span so far in each group. It is negative for a short one that an open start excuses.
    spans: tuple[int, ...]
    #: The longest run of last cells with which a forbidden sequence begins.
    tail: tuple[Value, ...]
    at_open_start: bool = False


@dataclass(frozen=True)
class Automaton:
    """State 0 is the start."""

    #: The values of each symbol. No rule tells the values of one symbol apart.
    symbols: list[list[Value]]
    #: For each state, the next state by symbol.
    moves: list[dict[int, int]]
    accepting: frozenset[int]
    meanings: list[Progress]


def build_product(rules: Spec, domain: Iterable[Value]) -> Automaton:
    symbols = _symbols(rules, domain)
    stepper = _Stepper(rules)
    limit = min(MAX_STATES, MAX_CELLS // max(1, len(symbols)))
    # With very many rules each state is slow to make, and a refusal should still come at once.
    limit = min(limit, _MAX_WORK // max(1, len(symbols) * (len(rules.stretches) + stepper.longest)))
    meanings = [Progress((0,) * len(rules.stretches), (), rules.open_start or rules.cyclic)]
    numbers = {meanings[0]: 0}
    moves: list[dict[int, int]] = []
    for state in meanings:  # grows as new states are met
        moves.append({})
        for symbol, values in enumerate(symbols):
            if (after := stepper.step(state, values[0])) is not None:
                moves[-1][symbol] = numbers.setdefault(after, len(meanings))
                if len(numbers) > len(meanings):
                    meanings.append(after)
        require(
            len(meanings) <= limit,
            f"the automaton of these rules passes the limit of {limit:,} states; "
            "leave out any `max` that is no real bound",
        )
    accepting = frozenset(q for q, state in enumerate(meanings) if stepper.may_end(state))
    return Automaton(symbols, moves, accepting, meanings)


def _symbols(rules: Spec, domain: Iterable[Value]) -> list[list[Value]]:
    groups = [set(stretch.values) for stretch in rules.stretches]
    in_sequences = {value for sequence in rules.forbid for value in sequence}
    alike: dict[object, list[Value]] = {}
    for value in domain:
        traits = (value if value in in_sequences else None, *(value in group for group in groups))
        alike.setdefault(traits, []).append(value)
    return list(alike.values())


class _Stepper:
    def __init__(self, rules: Spec) -> None:
        self._rules = rules
        self._groups = [(set(stretch.values), stretch) for stretch in rules.stretches]
        self._forbidden = set(map(tuple, rules.forbid))
        self.longest = max(map(len, rules.forbid), default=0)
        require(self.longest <= 1000, "a forbidden sequence is limited to 1,000 cells")
        self._beginnings = {s[:size] for s in self._forbidden for size in range(len(s))}

    def step(self, state: Progress, value: Value) -> Progress | None:
        spans = []
        for (members, rule), span in zip(self._groups, state.spans, strict=True):
            if value not in members:
                if 0 < span < rule.min:
                    return None
                spans.append(0)
            elif abs(span) == rule.max:
                return None
            else:
                spans.append(_longer(rule, span, state.at_open_start))
        cells = (*state.tail, value)
        tails = [cells[i:] for i in range(len(cells))]
        if not self._forbidden.isdisjoint(tails):
            return None
        return Progress(tuple(spans), next(filter(self._beginnings.__contains__, tails), ()))

    def may_end(self, state: Progress) -> bool:
        rules = self._rules
        return rules.open_end or rules.cyclic or not _any_short(rules.stretches, state.spans)


def _longer(rule: Stretch, span: int, at_open_start: bool) -> int:
    excused, span = at_open_start or span < 0, abs(span) + 1
    if rule.max is None and (excused or span >= rule.min):
        return max(1, rule.min)  # nothing more is left to count
    return -span if excused and span < rule.min else span


def _any_short(rules: Sequence[Stretch], spans: Sequence[int]) -> bool:
    return any(0 < span < rule.min for rule, span in zip(rules, spans, strict=True))
