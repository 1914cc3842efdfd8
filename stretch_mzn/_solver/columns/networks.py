"""Machines unrolled over the days, and their products.

A network has a layer of nodes for each day, and an arc from each node for each letter. Its paths
are the sequences that its machines accept, at their exact costs. Each layer's last node is dead.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from . import Ints, Mask

DEAD = -1
#: For a day and the keys of some nodes: the next key or DEAD, and the cost, by letter and node.
type _Step = Callable[[int, Ints], tuple[Ints, Ints]]
#: Before nodes are merged, a product may have this many times the arcs that it may keep.
_MERGING_GAIN = 3


class Network(NamedTuple):
    #: For each day, by letter and node: the node of the next day, and the cost of going there.
    heads: list[Ints]
    costs: list[Ints]
    #: For each of its users: the first node, and what every path from there costs besides.
    starts: Ints
    owed: Ints

    @property
    def arcs(self) -> int:
        return sum(layer.size for layer in self.heads)

    def dead(self, day: int) -> int:
        return self.heads[day].shape[1] - 1 if day < len(self.heads) else 1


class Machine(NamedTuple):
    """By state, and by letter where there is one. A move to DEAD is a breach."""

    moves: Ints
    costs: Ints
    can_end: Mask
    end_costs: Ints


def machine_of(table: Sequence[int], width: int, weight: int | None) -> Machine:
    """Reads a table of the library. Its weights are costs times `weight`, or with None breaches."""
    rows = np.reshape(table, (-1, 2 * width + 2))
    moves, weights, ends = rows[:, :width], rows[:, width + 1 : -1], rows[:, -1]
    if weight is None:
        return Machine(np.where(weights, DEAD, moves), 0 * weights, ends == 0, 0 * ends)
    return Machine(moves, weight * weights, np.ones(len(rows), bool), weight * ends)


def side_by_side(
    machines: Sequence[Machine], users: Sequence[tuple[int, int]], days: int
) -> Network:
    """One network for all the machines. Each user names one of them, and its first state."""
    firsts = np.cumsum([0, *(len(each.moves) for each in machines)])
    moves = np.full((max(each.moves.shape[1] for each in machines), firsts[-1]), DEAD)
    costs = np.zeros_like(moves)
    for first, each in zip(firsts, machines, strict=False):
        own = np.s_[: each.moves.shape[1], first : first + len(each.moves)]
        moves[own], costs[own] = np.where(each.moves < 0, DEAD, each.moves + first).T, each.costs.T
    starts = np.array([firsts[machine] + state for machine, state in users])
    layers, starts, last = _unrolled(lambda _, keys: (moves[:, keys], costs[:, keys]), starts, days)
    can_end = np.concatenate([each.can_end for each in machines])[last]
    end_costs = np.concatenate([each.end_costs for each in machines])[last]
    return _merged(layers, starts, can_end, end_costs)


def product(
    one: Network, other: Network, letters: Ints, allowed: Mask, most_arcs: int
) -> Network | None:
    """Both networks at once, for the same users, or None if that has too many arcs.

    Its letter k is letters[k, 0] to the one and letters[k, 1] to the other, where allowed.
    """

    def step(day: int, keys: Ints) -> tuple[Ints, Ints]:
        a, b = np.divmod(keys, other.dead(day) + 1)
        mine, theirs = (letters[:, :1], a), (letters[:, 1:], b)
        first, second = one.heads[day][mine], other.heads[day][theirs]
        is_live = (first != one.dead(day + 1)) & (second != other.dead(day + 1))
        heads = np.where(
            is_live & allowed[day][:, None], first * (other.dead(day + 1) + 1) + second, DEAD
        )
        return heads, one.costs[day][mine] + other.costs[day][theirs]

    starts = one.starts * (other.dead(0) + 1) + other.starts
    layers, starts, last = _unrolled(step, starts, len(allowed), _MERGING_GAIN * most_arcs)
    if len(layers) < len(allowed):
        return None
    found = _merged(layers, starts, np.ones(len(last), bool), 0 * last)
    found = found._replace(owed=found.owed + one.owed + other.owed)
    return found if found.arcs <= most_arcs else None


def unrestricted(days: int, users: int) -> Network:
    """The network of no rule, with one letter."""
    nothing = np.zeros(users, np.int64)
    return Network([np.array([[0, 1]])] * days, [np.array([[0, 0]])] * days, nothing, nothing)


def _unrolled(
    step: _Step, starts: Ints, days: int, most_arcs: float = np.inf
) -> tuple[list[tuple[Ints, Ints]], Ints, Ints]:
    """The layers as far as they fit, the first nodes, and the keys of the last ones."""
    keys, starts = np.unique(starts, return_inverse=True)
    layers = []
    for day in range(days):
        heads, costs = step(day, keys)
        if (most_arcs := most_arcs - heads.size) < 0:
            break
        is_live = heads != DEAD
        keys, heads[is_live] = np.unique(heads[is_live], return_inverse=True)
        layers.append((heads, costs))
    return layers, starts, keys


def _merged(
    layers: list[tuple[Ints, Ints]], starts: Ints, can_end: Mask, end_costs: Ints
) -> Network:
    """Going back from the end, drops the nodes that lead nowhere and merges those with one future.

    What all paths from a node cost is moved before it, or such nodes would seldom be equal.
    """
    # The entries at the index DEAD stand for the dead node.
    names, owed, dead = np.append(np.where(can_end, 0, 1), 1), np.append(end_costs, 0), 1
    all_heads, all_costs = [], []
    for heads, costs in reversed(layers):
        costs, heads = costs + owed[heads], names[heads]
        is_live = heads != dead
        goes_on = is_live.any(axis=0)
        least = np.where(goes_on, costs.min(axis=0, where=is_live, initial=2**62), 0)
        futures = np.concatenate([heads, np.where(is_live, costs - least, 0)])[:, goes_on]
        kept, classes = _distinct_columns(futures)
        width = len(heads)
        all_heads.append(np.column_stack([kept[:width], np.full(width, dead)]))
        all_costs.append(np.column_stack([kept[width:], np.zeros(width, np.int64)]))
        dead = kept.shape[1]
        names, owed = np.full(len(goes_on) + 1, dead), np.append(least, 0)
        names[:-1][goes_on] = classes
    return Network(all_heads[::-1], all_costs[::-1], names[starts], owed[starts])


_HASH_FACTORS = np.random.default_rng(0).integers(1, 2**62, 4096)


def _distinct_columns(table: Ints) -> tuple[Ints, Ints]:
    """`np.unique` along an axis is far slower than on a hash, so it is only the last resort."""
    hashes = np.resize(_HASH_FACTORS, len(table)) @ table
    _, firsts, classes = np.unique(hashes, return_index=True, return_inverse=True)
    kept = table[:, firsts]
    if np.array_equal(kept[:, classes], table):
        return kept, classes
    return np.unique(table, axis=1, return_inverse=True)
