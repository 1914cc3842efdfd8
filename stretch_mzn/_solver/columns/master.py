"""The master: a linear program that mixes columns for each row, and prices better ones."""

from math import inf
from typing import Any

import highspy
import numpy as np

from . import Floats, Ints, Mask, Unsuited
from .pricing import Columns
from .program import Program

#: A constraint may be missed, for this many times the dearest thing in the objective.
PENALTY = 50
#: Prices lie this far towards the duals of the best bound, since the master's own swing wildly.
_SMOOTHING = 0.8
TOLERANCE = 1e-6
#: With more columns than this for each row, the half with the worst reduced costs go.
_MOST_COLUMNS = 20
#: Presolving would lose the basis. Strategy 0 takes the primal method after new columns, which
#: is five times as fast there, and the dual one after fixing cells.
_SETTINGS: dict[str, Any] = {
    "output_flag": False,
    "presolve": "off",
    "threads": 1,
    "simplex_strategy": 0,
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 1,
}


class Master:
    """`allowed` has the choices that are left. Each row needs a first column that keeps to them."""

    def __init__(
        self,
        program: Program,
        allowed: Mask,
        first: Columns,
        duals: Floats,
        penalty: float = PENALTY,
    ) -> None:
        self.program, self.allowed = program, allowed
        #: Its optimum so far, a bound on that with all columns, and the duals that gave the bound.
        self.value, self.bound, self.centre = inf, -inf, duals
        lp: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self._lp = lp
        for name, setting in _SETTINGS.items():
            lp.setOptionValue(name, setting)
        self._height, ones = len(program.least), np.ones(len(allowed))
        ends = np.append(program.least, ones), np.append(program.most, ones)
        lp.addRows(len(ends[0]), *ends, 0, [], [], [])

        #: The constraint of each variable that lets one be missed. Those variables come first.
        self._misses = np.concatenate(
            [np.flatnonzero(np.isfinite(end[: self._height])) for end in ends]
        )
        signs = np.where(np.arange(len(self._misses)) < np.isfinite(program.least).sum(), 1.0, -1.0)
        self._post(
            abs(signs) * penalty * program.dearest, np.arange(len(signs)), self._misses, signs
        )
        own = program.own[:, None]
        self._post(*program.entries(own, np.ones(own.shape)), bounds=program.own_bounds)
        self._first_column = len(signs) + len(own)
        self.columns = first.at(slice(0))
        self._add(first)
        self._solve()

    def charge(self, penalty: float) -> None:
        """Changes what it costs to miss a constraint."""
        count = len(self._misses)
        costs = np.full(count, penalty * self.program.dearest)
        self._lp.changeColsCost(count, np.arange(count), costs)
        self._solve()

    def is_within(self, gap: float) -> bool:
        return self.value - self.bound <= gap * abs(self.value) + TOLERANCE

    def _post(
        self,
        costs: Floats,
        starts: Ints,
        places: Ints,
        weights: Floats,
        bounds: Floats | None = None,
    ) -> None:
        least, most = (np.zeros(len(costs)), np.full(len(costs), inf)) if bounds is None else bounds
        matrix = len(weights), starts, places, weights
        if self._lp.addCols(len(costs), costs, least, most, *matrix) == highspy.HighsStatus.kError:
            raise Unsuited

    def _add(self, columns: Columns) -> None:
        costs, starts, places, weights = self.program.entries(*self.program.keys_of(columns))
        places = np.insert(places, starts, self._height + columns.rows)
        self._post(costs, starts + np.arange(len(starts)), places, np.insert(weights, starts, 1))
        self.columns = self.columns.joined(columns)

    def _solve(self) -> None:
        self._lp.run()
        if self._lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise Unsuited
        solution = self._lp.getSolution()
        self.value = self._lp.getObjectiveValue() + self.program.constant
        self._amounts, self._duals = np.array(solution.col_value), np.array(solution.row_dual)
        if len(self.columns.rows) > _MOST_COLUMNS * len(self.allowed):
            reduced = np.array(solution.col_dual)[self._first_column :]
            self._drop(reduced > max(TOLERANCE, np.median(reduced)))

    def _drop(self, is_dropped: Mask) -> None:
        places = self._first_column + np.flatnonzero(is_dropped)
        self._lp.deleteCols(len(places), places)
        self.columns, self._amounts = self.columns.at(~is_dropped), np.delete(self._amounts, places)

    @property
    def amounts(self) -> Floats:
        """How much it has of each column."""
        return self._amounts[self._first_column :]

    @property
    def missed(self) -> Ints:
        """The constraints that it does not keep."""
        return self._misses[self._amounts[: len(self._misses)] > TOLERANCE]

    def improve(self) -> bool:
        """One round of pricing. False if no column would lower the value."""
        program, duals = self.program, self._duals[: self._height]
        is_open = (self.allowed.sum(axis=2) > 1).any(axis=1)
        settled = self.leaders().at(~is_open)
        for smoothing in (_SMOOTHING, _SMOOTHING / 2, 0):
            prices = smoothing * self.centre + (1 - smoothing) * duals
            found, bound = program.priced(prices, self.allowed, is_open)
            if len(settled.rows):
                bound += self._values(settled, prices).sum()
            if bound > self.bound:
                self.bound, self.centre = bound, prices
            gains = self._duals[self._height + found.rows] - self._values(found, duals)
            if (is_gain := gains > TOLERANCE * program.dearest).any():
                self._add(found.at(is_gain))
                self._solve()
                return True
        return False

    def _values(self, columns: Columns, duals: Floats) -> Floats:
        keys, amounts = self.program.keys_of(columns)
        return (self.program.reduced_costs(duals)[keys] * amounts).sum(axis=1)

    def leaders(self) -> Columns:
        """The column that each row has most of."""
        order = np.lexsort((-self.amounts, self.columns.rows))
        return self.columns.at(order[np.unique(self.columns.rows[order], return_index=True)[1]])

    def fix(self, cells: Mask, choices: Ints) -> None:
        """The cells may no longer have any other choice."""
        self.allowed = only(self.allowed, cells, choices)
        is_out = ~self.columns.keep_to(self.allowed)
        # A column in the basis is only held at 0, or the simplex method would start afresh.
        places = self._first_column + np.flatnonzero(is_out)
        self._lp.changeColsBounds(len(places), places, np.zeros(len(places)), np.zeros(len(places)))
        self._solve()
        basic = self._lp.getBasicVariables()[1] - self._first_column
        is_out = ~self.columns.keep_to(self.allowed)
        is_out[basic[basic >= 0]] = False
        self._drop(is_out)


def only(allowed: Mask, cells: Mask, choices: Ints) -> Mask:
    """What is allowed once some cells are fixed to their choices."""
    is_chosen = np.arange(allowed.shape[2]) == choices[:, :, None]
    return np.where(cells[:, :, None], is_chosen, allowed)
