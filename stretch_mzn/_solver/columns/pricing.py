"""Builds a network for each group of alike rows, and finds the cheapest sequence of each row."""

from collections import defaultdict
from collections.abc import Callable, Hashable
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..reader import Rule
from . import Floats, Ints, Mask, networks
from .networks import Network
from .rows import Rows

#: A rule that would take a network past this many arcs is left to the master.
MOST_ARCS = 500_000
#: After this many rules of a group have not fitted, the others are not tried.
_MOST_MISFITS = 2
_RANDOM_SEQUENCES = 32
#: Where the rows have more arcs than this in all, two groups are priced at once.
_ARCS_FOR_THREADS, _THREADS = 4_000_000, ThreadPoolExecutor(2)


class Columns(NamedTuple):
    """Some sequences, each for one row."""

    rows: Ints
    #: By sequence and day.
    choices: Ints
    #: What the networks charge for each.
    costs: Floats

    def at(self, index: Any) -> Columns:
        return Columns(*(each[index] for each in self))

    def keep_to(self, allowed: Mask) -> Mask:
        is_kept: Mask = allowed[self.rows[:, None], np.arange(allowed.shape[1]), self.choices].all(
            1
        )
        return is_kept

    def joined(self, other: Columns) -> Columns:
        return Columns(*map(np.concatenate, zip(self, other, strict=True)))


class _Use(NamedTuple):
    """A rule of one row, in the network of all the machines."""

    rule: Rule
    start: int
    owed: int
    #: Equal for rules that may share a network: they have the same future from the middle day on.
    kin: Hashable


class _Group(NamedTuple):
    network: Network
    #: By row, day and choice.
    letters: Ints


class Pricing:
    """`weight_of` gives the factor of a soft rule in its row's cost, or 0 to leave it out."""

    def __init__(self, rows: Rows, weight_of: Callable[[Rule], int]) -> None:
        self._rows, self._groups = rows, list[_Group]()
        #: The rules of each row that every column obeys, or pays for.
        self.taken: list[list[Rule]] = [[] for _ in rows.all]
        #: What a rule on one dated cell charges, as a wish does. It needs no network.
        self._cell_costs = np.zeros(rows.allowed.shape)
        self._fixed_costs = np.zeros(len(rows.all))
        #: Each row's group, and its place in that.
        self._places = np.zeros((len(rows.all), 2), np.int64)
        by_length = defaultdict(list)
        for number, row in enumerate(rows.all):
            by_length[len(row.cells)].append(number)
        for days, numbers in by_length.items():
            self._add_groups(days, numbers, weight_of)
        self._arcs = np.array([group.network.arcs for group in self._groups])[self._places[:, 0]]

    @cached_property
    def dearest(self) -> float:
        """The most that one cell can add to a row's cost."""
        costs = (layer for group in self._groups for layer in group.network.costs)
        return float(max(abs(each).max(initial=0) for each in [self._cell_costs, *costs]))

    def _add_groups(self, days: int, numbers: list[int], weight_of: Callable[[Rule], int]) -> None:
        tables: dict[Hashable, int] = {}
        machines, users, rules = [networks.machine_of([0] * 4, 1, None)], [(0, 0)], []
        for number in numbers:
            for rule in self._rows.all[number].rules:
                weight = None if rule.cost is None else weight_of(rule)
                if rule.machine and weight != 0:
                    # Rows with equal machines share one list, as MiniZinc names it once.
                    place = tables.setdefault((id(rule.machine), rule.width, weight), len(machines))
                    if place == len(machines):
                        machines.append(networks.machine_of(rule.machine, rule.width, weight))
                    users.append((place, rule.start))
                    rules.append((number, rule))
        shared = networks.side_by_side(machines, users, days)
        kins = _kins(shared)
        uses = {number: list[_Use]() for number in numbers}
        for (number, rule), start, owed in zip(
            rules, shared.starts[1:], shared.owed[1:], strict=True
        ):
            use = _Use(rule, start, owed, kins[start])
            if use.kin is None:
                self._add_to_cells(number, use, shared)
            else:
                uses[number].append(use)
        alike = defaultdict(list)
        for number, own in uses.items():
            alike[tuple(use.kin for use in own)].append(number)
        for members in alike.values():
            self._places[members] = [(len(self._groups), k) for k in range(len(members))]
            self._groups.append(self._group(members, [uses[each] for each in members], shared))

    def _add_to_cells(self, number: int, use: _Use, shared: Network) -> None:
        node = use.start
        for day, letters in enumerate(self._rows.letters(use.rule)):
            heads = shared.heads[day][:, node]
            self._cell_costs[number, day] += shared.costs[day][letters, node]
            self._rows.allowed[number, day] &= heads[letters] != shared.dead(day + 1)
            node = int(heads.min())
        self._fixed_costs[number] += use.owed
        self.taken[number].append(use.rule)

    def _group(self, members: list[int], uses: list[list[_Use]], shared: Network) -> _Group:
        """Takes one rule after another while they fit. Sums come last, and the tightest first."""
        days, by_rule = len(shared.heads), list(zip(*uses, strict=True))
        allowed = self._rows.allowed[members, :days]
        day_of = np.broadcast_to(np.arange(days)[:, None], allowed.shape)[allowed]
        network, misfits = networks.unrestricted(days, len(members)), 0
        letters = np.zeros(allowed.shape, np.int64)
        slack = self._slack(uses[0], allowed[0], shared)
        order = sorted(range(len(by_rule)), key=lambda k: (by_rule[k][0].rule.is_sum, slack[k]))
        for same in (by_rule[k] for k in order):
            width = len(shared.heads[0])
            keys = letters * width + [self._rows.letters(use.rule) for use in same]
            pairs, joint = np.unique(np.append(keys[allowed], keys.flat[0]), return_inverse=True)
            occurs = np.zeros((days, len(pairs)), bool)
            occurs[day_of, joint[:-1]] = True
            starts, owed = np.array([(use.start, use.owed) for use in same]).T
            added = shared._replace(starts=starts, owed=owed)
            both = np.column_stack(np.divmod(pairs, width))
            if larger := networks.product(network, added, both, occurs, MOST_ARCS):
                network, letters[allowed] = larger, joint[:-1]
                for number, use in zip(members, same, strict=True):
                    self.taken[number].append(use.rule)
            elif (misfits := misfits + 1) == _MOST_MISFITS:
                break
        return _Group(network, letters)

    def _slack(self, uses: list[_Use], allowed: Mask, shared: Network) -> Ints:
        """For how many days in all some random sequences keep each rule at no cost."""
        generator = np.random.default_rng(0)
        letters = np.array([self._rows.letters(use.rule) for use in uses], np.int64)
        nodes = np.array([[use.start] * _RANDOM_SEQUENCES for use in uses], np.int64)
        is_free, slack = np.ones(nodes.shape, bool), np.zeros(len(uses), np.int64)
        for day, choices in enumerate(allowed if uses else ()):
            drawn = (generator.random((_RANDOM_SEQUENCES, len(choices))) * choices).argmax(axis=1)
            arcs = letters[:, day, drawn], nodes
            nodes = shared.heads[day][arcs]
            is_free &= (shared.costs[day][arcs] == 0) & (nodes != shared.dead(day + 1))
            slack += is_free.sum(axis=1)
        return slack

    def cheapest(
        self, rows: Ints, prices: Floats, scales: Floats, dtype: type = np.float32
    ) -> tuple[Columns, Floats]:
        """The best column of each of these rows, and its value, which is infinite if there is none.

        A column's value is the sum of the prices of its cells, plus its cost times the row's scale.
        """
        cell_costs = self._cell_costs[rows]
        prices = prices + scales[:, None, None] * cell_costs
        choices = np.zeros(prices.shape[:2], np.int64)
        costs, values = self._fixed_costs[rows], scales * self._fixed_costs[rows]
        groups, members = self._places[rows].T

        def price(number: int) -> None:
            group, own = self._groups[number], groups == number
            days = len(group.network.heads)
            found = _shortest_paths(group, members[own], prices[own, :days], scales[own], dtype)
            choices[own, :days] = found[0]
            costs[own] += found[1]
            values[own] += found[2]

        is_large = self._arcs[rows].sum() > _ARCS_FOR_THREADS
        list((_THREADS.map if is_large else map)(price, np.unique(groups)))
        costs += np.take_along_axis(cell_costs, choices[:, :, None], axis=2).sum(axis=(1, 2))
        return Columns(rows, choices, costs), values


def _kins(shared: Network) -> dict[int, Hashable]:
    """For each first node, those that it reaches on the middle day, or None if it never forks."""
    starts = np.unique(shared.starts)
    owners, nodes = np.arange(len(starts)), starts
    branches = np.zeros(len(starts), bool)
    kins: list[Hashable] = [()] * len(starts)
    for day, heads in enumerate(shared.heads):
        size = shared.dead(day + 1)
        reached = heads[:, nodes]
        owners, nodes = np.divmod(
            np.unique((owners * size + reached)[reached != size]), max(1, size)
        )
        branches |= np.bincount(owners, minlength=len(starts)) > 1
        if day == (len(shared.heads) - 1) // 2:
            cuts = np.searchsorted(owners, np.arange(1, len(starts)))
            kins = [own.tobytes() for own in np.split(nodes, cuts)]
    return {start: kins[k] if branches[k] else None for k, start in enumerate(starts.tolist())}


def _shortest_paths(
    group: _Group, members: Ints, prices: Floats, scales: Floats, dtype: type
) -> tuple[Ints, Floats, Floats]:
    """The choices, the cost and the value of each member's path. All are priced as one array."""
    network, letters = group.network, group.letters[members]
    count, days, _ = prices.shape
    each = np.arange(count)
    by_letter = np.full((days, len(network.heads[0]), count), np.inf)
    index = (np.arange(days)[:, None] * by_letter.shape[1] + letters) * count + each[:, None, None]
    np.minimum.at(by_letter.ravel(), index.ravel(), prices.ravel())
    by_letter = by_letter.astype(dtype)
    factors: Floats = scales.astype(dtype)
    is_scaled = bool((scales != 1).any())

    to_go = [np.array([[0] * count, [np.inf] * count], dtype)]
    for day in reversed(range(days)):
        arcs = to_go[-1].take(network.heads[day], axis=0)
        arcs += by_letter[day][:, None, :]
        if (costs := network.costs[day]).any():
            own: Floats = costs.astype(dtype)[:, :, None]
            arcs += own * factors if is_scaled else own
        to_go.append(arcs.min(axis=0))

    nodes, paid = network.starts[members], network.owed[members].astype(float)
    values = to_go.pop()[nodes, each] + scales * paid
    path = np.empty((count, days), np.int64)
    for day in range(days):
        heads, costs = network.heads[day][:, nodes], network.costs[day][:, nodes]
        path[:, day] = letter = (to_go.pop()[heads, each] + costs * scales + by_letter[day]).argmin(
            0
        )
        nodes = heads[letter, each]
        paid += costs[letter, each]
    return np.where(letters == path[:, :, None], prices, np.inf).argmin(axis=2), paid, values
