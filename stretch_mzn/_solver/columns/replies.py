"""A search with no linear program: each row in turn takes its best reply to all the others.

A constraint that stays broken grows dearer, as in Morris's breakout method (1993). This gives a
first roster at once, and good ones where many alike shifts make the simplex method crawl.
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from . import Floats, Ints
from .master import TOLERANCE
from .pricing import Columns
from .program import Program

#: What a breach costs at first, and how much more after each sweep, by the dearest thing there is.
_FIRST_PRICE, _RISE = 0.2, 0.3
#: Prices fall by these factors after each sweep, and whenever no constraint is broken.
_DECAY, _RELIEF = 0.99, 0.95
#: So much chance in the prices, by the dearest thing there is, chooses among equal replies.
_NOISE = 1e-3


class Replies:
    def __init__(self, program: Program, columns: Columns, generator: np.random.Generator) -> None:
        self._program, self._generator = program, generator
        self._choices, self._costs = columns.choices.copy(), columns.costs.copy()
        allowed, height = program.rows.allowed, len(program.least)
        self._cell_prices = program.objective[: allowed.size].reshape(allowed.shape)
        self._scales = program.objective[allowed.size :][: len(allowed)]
        # Each constraint is measured in its heaviest cell.
        cells, others = np.s_[: program.starts[allowed.size]], np.s_[program.starts[allowed.size] :]
        units = np.ones(height)
        np.maximum.at(units, program.constraints[cells], abs(program.weights[cells]))
        self._weights = program.weights / units[program.constraints]

        # A variable that costs nothing is slack. One with a cost stays at its cheapest, and is the
        # price of breaking its constraints.
        keys, places, weights = (
            program.keys[others],
            program.constraints[others],
            self._weights[others],
        )
        costs, (low, high) = program.objective[keys], program.bounds[:, keys - allowed.size]
        ends = weights * [np.where(costs < 0, high, low), np.where(costs > 0, low, high)]
        self._least = program.least / units - np.bincount(places, ends.max(axis=0), height)
        self._most = program.most / units - np.bincount(places, ends.min(axis=0), height)
        self._prices = np.full(height, inf)
        np.minimum.at(self._prices, places[costs != 0], abs(costs / weights)[costs != 0])
        self._is_hard = self._prices == inf
        self._prices[self._is_hard] = _FIRST_PRICE * program.dearest
        is_chosen = (np.arange(allowed.shape[2]) == self._choices[:, :, None]).ravel()
        chosen = self._weights[cells] * is_chosen[program.keys[cells]]
        self._sums = np.bincount(program.constraints[cells], chosen, height).astype(float)

    def _breaches(self, sums: Floats, places: Ints | slice = np.s_[:]) -> Floats:
        excess: Floats = np.maximum(self._least[places] - sums, sums - self._most[places])
        return excess.clip(min=0)

    def rosters(self) -> Iterator[Ints | None]:
        """After each reply, the roster if it seems the best yet. It ends once nothing moves."""
        rows, best = len(self._choices), inf
        rise = _RISE * self._program.dearest / rows
        is_moving = True
        while is_moving:
            is_moving = bool(self._is_hard.any())
            for row in self._generator.permutation(rows).tolist():
                self._reply(row)
                breaches = self._breaches(self._sums)
                is_broken = self._is_hard & (breaches > TOLERANCE)
                self._prices[is_broken] += rise
                if is_broken.any():
                    yield None
                    continue
                self._prices[self._is_hard] *= _RELIEF
                paid = np.take_along_axis(self._cell_prices, self._choices[:, :, None], axis=2)
                value = paid.sum() + self._scales @ self._costs + self._prices @ breaches
                if is_better := value < best - TOLERANCE:
                    best, is_moving = value, True
                yield self._choices.copy() if is_better else None
            self._prices[self._is_hard] *= _DECAY

    def _reply(self, row: int) -> None:
        """Each cell is priced as if the other cells of its row stayed as they are."""
        program, height = self._program, len(self._sums)
        allowed = program.rows.allowed[row]
        own = slice(*program.starts[[row * allowed.size, (row + 1) * allowed.size]])
        keys, places = program.keys[own] - row * allowed.size, program.constraints[own]
        (days, choices), weights = np.divmod(keys, allowed.shape[1]), self._weights[own]
        before = weights * (self._choices[row, days] == choices)
        _, same_cell = np.unique(days * height + places, return_inverse=True)
        without = self._sums[places] - np.bincount(same_cell, before)[same_cell]
        harm = self._breaches(without + weights, places) - self._breaches(without, places)
        paid = np.bincount(keys, self._prices[places] * harm, allowed.size).reshape(allowed.shape)
        noise = _NOISE * program.dearest * self._generator.random(allowed.shape)
        prices = np.where(allowed, self._cell_prices[row] + paid + noise, inf)
        found, _ = program.pricing.cheapest(np.array([row]), prices[None], self._scales[[row]])
        self._choices[row], self._costs[row] = found.choices[0], found.costs[0]
        after = weights * (self._choices[row, days] == choices)
        self._sums += np.bincount(places, after - before, height)
