"""Counts, samples and filters sequences as walks through an automaton.

automata-lib counts and samples words too, but it has no closed walks and no symbols of several
values, and importing it takes longer than counting at length 1000 does here.
"""

import random
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from ..._support.errors import InputError
from ..spec import Value
from .product import Automaton

_MAX_BITS = 4 * 10**9


def _step_back(automaton: Automaton, ways: list[int]) -> list[int]:
    sizes = list(map(len, automaton.symbols))
    return [
        sum(ways[to] if sizes[s] == 1 else sizes[s] * ways[to] for s, to in moves.items())
        for moves in automaton.moves
    ]


def _ways_by_length(automaton: Automaton, ways: list[int], length: int) -> Iterator[list[int]]:
    """For 0..length steps, the sum of `ways` over the ends of all walks from each state."""
    yield ways
    for _ in range(length):
        yield (ways := _step_back(automaton, ways))


def _indicator(automaton: Automaton, states: Collection[int]) -> list[int]:
    return [int(q in states) for q in range(len(automaton.moves))]


def _count_bits(automaton: Automaton, length: int) -> int:
    """No count of walks of this length needs more."""
    return length * max(1, sum(map(len, automaton.symbols)) - 1).bit_length() + 1


def _require_room(bits: int, automaton: Automaton, length: int) -> None:
    if bits > _MAX_BITS:
        raise InputError(
            f"{len(automaton.moves):,} states at length {length:,} need more than the limit of "
            f"{_MAX_BITS // 8 // 10**6} MB; as for the states, {automaton.blame()}"
        )


def _closed_walks(automaton: Automaton, length: int) -> list[int]:
    """How many walks lead from each state back to it."""
    states = range(len(automaton.moves))
    size = _count_bits(automaton, length - length // 2) // 8 + 1
    _require_room(len(states) ** 2 * (8 * size + 256), automaton, length)

    # One integer holds the counts to all ends side by side, so that one addition moves them all.
    def unpacked(ways: list[int]) -> list[list[int]]:
        rows = (packed.to_bytes(size * len(states), "little") for packed in ways)
        return [
            [int.from_bytes(r[q * size : (q + 1) * size], "little") for q in states] for r in rows
        ]

    half = [1 << 8 * size * q for q in states]
    for _ in range(length // 2):
        half = _step_back(automaton, half)
    out = unpacked(half)
    back = unpacked(_step_back(automaton, half)) if length % 2 else out
    return [sum(out[p][q] * back[q][p] for q in states) for p in states]


def _cycles(automaton: Automaton, length: int) -> list[int]:
    """How many repeating sequences begin in each state.

    Inclusion and exclusion take away the closed walks that only repeat a sequence.
    """

    @cache
    def walks_within(symbols: frozenset[int]) -> list[int]:
        moves = [{s: to for s, to in own.items() if s in symbols} for own in automaton.moves]
        return _closed_walks(replace(automaton, moves=moves), length)

    counts = [0] * len(automaton.moves)
    for state, repeating in automaton.turns.items():
        signs = Counter([frozenset(range(len(automaton.symbols)))])
        for skipped in repeating:
            for symbols, sign in list(signs.items()):
                signs[symbols & skipped] -= sign
        counts[state] = sum(sign * walks_within(symbols)[state] for symbols, sign in signs.items())
    return counts


def count_sequences(automaton: Automaton, length: int, cyclic: bool) -> int:
    if cyclic and length:
        return sum(_cycles(automaton, length))
    ways = _indicator(automaton, automaton.accepting)
    for _ in range(length):
        ways = _step_back(automaton, ways)
    return ways[0]


def _weighted_index(generator: random.Random, weights: Iterable[int]) -> int:
    """`random.choices` would round the weights to floats."""
    weights = list(weights)
    ticket, index = generator.randrange(sum(weights)), 0
    while ticket >= weights[index]:
        ticket -= weights[index]
        index += 1
    return index


def sample_sequence(
    automaton: Automaton, length: int, cyclic: bool, generator: random.Random
) -> list[Value] | None:
    bits = len(automaton.moves) * length * (_count_bits(automaton, length) // 2 + 256)
    _require_room(bits, automaton, length)
    start, ends, repeating = 0, frozenset(automaton.accepting), []
    if cyclic and length:
        if not any(cycles := _cycles(automaton, length)):
            return None
        start = _weighted_index(generator, cycles)
        ends, repeating = frozenset([start]), automaton.turns[start]
    *shorter, whole = _ways_by_length(automaton, _indicator(automaton, ends), length)
    while whole[start]:
        sequence, used, state = [], set(), start
        for ways in reversed(shorter):
            moves = list(automaton.moves[state].items())
            weights = (len(automaton.symbols[symbol]) * ways[to] for symbol, to in moves)
            symbol, state = moves[_weighted_index(generator, weights)]
            sequence.append(generator.choice(automaton.symbols[symbol]))
            used.add(symbol)
        if not any(used <= skipped for skipped in repeating):
            return sequence
    return None


def filter_domains(
    automaton: Automaton, domains: Sequence[Collection[Value]], cyclic: bool
) -> list[list[Value]]:
    """Each state carries a set of marks, as bits. A cycle has one mark for each starting state."""
    states = range(len(automaton.moves))
    bits = len(states) * len(domains) * (64 + len(states) if cyclic else 64)
    _require_room(bits, automaton, len(domains))
    symbol = {value: s for s, values in enumerate(automaton.symbols) for value in values}
    allowed = [{symbol[value] for value in domain} for domain in domains]
    own_marks = [(q in automaton.turns) << q for q in states]
    forward = [own_marks if cyclic else _indicator(automaton, [0])]
    for symbols in allowed[:-1]:
        reached = [0] * len(states)
        for moves, marks in zip(automaton.moves, forward[-1], strict=True):
            for s in symbols.intersection(moves) if marks else ():
                reached[moves[s]] |= marks
        forward.append(reached)
    backward = own_marks if cyclic else _indicator(automaton, automaton.accepting)
    filtered = []
    for i in reversed(range(len(domains))):
        supported, earlier = set(), [0] * len(states)
        for q, marks in enumerate(forward[i]):
            for s in allowed[i].intersection(automaton.moves[q]) if marks else ():
                if shared := marks & backward[automaton.moves[q][s]]:
                    supported.add(s)
                    earlier[q] |= shared
        filtered.append([value for value in domains[i] if symbol[value] in supported])
        backward = earlier
    return filtered[::-1]
