"""The master's constraints as arrays, tied to the networks that price its rows."""

from collections import defaultdict
from collections.abc import Sequence
from math import inf

import numpy as np

from ..reader import Rule
from . import Floats, Ints, Mask
from .linear import ONE, Constraint, Sum, added
from .presolve import Presolved
from .pricing import Columns, Pricing
from .relaxation import Relaxation
from .rows import Rows

#: Any factor is sound, and with a larger one the costs in a network could overflow.
_MOST_FACTOR = 10**6
#: Far more than the relative error of adding up a few million floats.
_ROUNDING = 1e-9


class Program:
    """Its own variables are those that no row decides, such as a shortfall of cover."""

    def __init__(self, rows: Rows, relaxation: Relaxation) -> None:
        self.rows, self.worst, keys = rows, relaxation.worst, relaxation.keys
        factors = _factors(rows, relaxation)
        self.pricing = Pricing(rows, lambda rule: factors[id(rule)])
        everyone, prices = np.arange(len(rows.all)), np.where(rows.allowed, 0, inf)
        (cheapest, values), (dearest, _) = (
            self.pricing.cheapest(everyone, prices, np.full(len(everyone), sign), np.float64)
            for sign in (1.0, -1.0)
        )
        #: The rows that have no sequence.
        self.empty = everyone[values == inf]
        least, most = cheapest.costs.tolist(), dearest.costs.tolist()
        links: list[Sum] = []
        for number, (row, taken) in enumerate(zip(rows.all, self.pricing.taken, strict=True)):
            for rule in (rule for rule in row.rules if not any(rule is each for each in taken)):
                relaxation.add_rule(rule)
            priced = [(rule, rule.cost) for rule in taken if rule.cost is not None]
            cost = added((factors[id(rule)], relaxation.sum_of(term)) for rule, term in priced)
            keys.bounds[keys.first_cost + number] = least[number], most[number]
            links.append(added([(1, cost), (-1, {keys.first_cost + number: 1})]))
        reduced = Presolved(keys, relaxation.objective, relaxation.constraints, links)

        constraints = list(reduced.constraints.values())
        self.least = np.array([each.least for each in constraints], float)
        self.most = np.array([each.most for each in constraints], float)
        self.constant = float(reduced.objective.pop(ONE, 0))
        self._first_cost, size = keys.first_cost, keys.first_cost + len(keys.bounds)
        self.objective = np.zeros(size)
        self.objective[list(reduced.objective)] = list(reduced.objective.values())
        # The entries of the matrix, in order of their keys.
        entries = np.fromiter((key for each in constraints for key in each.terms), np.int64)
        order = np.argsort(entries, kind="stable")
        sizes = [len(each.terms) for each in constraints]
        self.keys, self.constraints = entries[order], np.repeat(np.arange(len(sizes)), sizes)[order]
        self.weights = np.fromiter((w for c in constraints for w in c.terms.values()), float)[order]
        self.starts = np.searchsorted(self.keys, np.arange(size + 1))

        is_used = (np.diff(self.starts) > 0) | (self.objective != 0)
        self.own = keys.first_variable + np.flatnonzero(is_used[keys.first_variable :])
        #: The least and the most of each key that is no cell's.
        self.bounds = np.array(list(keys.bounds.values()), float).T
        self.own_bounds = self.bounds[:, self.own - keys.first_cost]
        #: About the most that one cell or one unit of a variable adds to the objective.
        self.dearest = max(1.0, abs(self.objective).max(), self.pricing.dearest)

    def entries(self, keys: Ints, amounts: Floats) -> tuple[Floats, Ints, Ints, Floats]:
        """Each line of keys, in those amounts, as a column: costs, starts, constraints, weights."""
        flat, height = keys.ravel(), max(1, len(self.least))
        sizes = self.starts[flat + 1] - self.starts[flat]
        places = np.arange(sizes.sum()) + np.repeat(self.starts[flat + 1] - np.cumsum(sizes), sizes)
        source = np.repeat(np.arange(len(flat)), sizes)
        pairs, same = np.unique(
            source // keys.shape[1] * height + self.constraints[places], return_inverse=True
        )
        weights = np.bincount(same, self.weights[places] * amounts.ravel()[source], len(pairs))
        starts = np.searchsorted(pairs, np.arange(len(keys)) * height)
        return (self.objective[keys] * amounts).sum(axis=1), starts, pairs % height, weights

    def keys_of(self, columns: Columns) -> tuple[Ints, Floats]:
        """The keys of each column's cells and of its row's cost, and how much it has of each."""
        _, days, choices = self.rows.allowed.shape
        cells = (columns.rows[:, None] * days + np.arange(days)) * choices + columns.choices
        keys = np.column_stack([cells, self._first_cost + columns.rows])
        return keys, np.column_stack([np.ones(cells.shape), columns.costs])

    def reduced_costs(self, duals: Floats) -> Floats:
        """By key."""
        paid = np.bincount(self.keys, duals[self.constraints] * self.weights, len(self.objective))
        return self.objective - paid

    def priced(
        self, duals: Floats, allowed: Mask, wanted: Mask | None = None, is_proof: bool = False
    ) -> tuple[Columns, float]:
        """The wanted rows' cheapest columns, and the Lagrangian bound less the other rows' part.

        That is a bound under any duals, whatever the simplex method made of them. Only a proof is
        safe against rounding, and it takes about twice as long.
        """
        ends = np.where(duals > 0, self.least, self.most)
        duals = np.where(np.isfinite(ends), duals, 0)
        reduced = self.reduced_costs(duals)
        rows = np.arange(len(allowed)) if wanted is None else np.flatnonzero(wanted)
        prices = np.where(allowed[rows], reduced[: allowed.size].reshape(allowed.shape)[rows], inf)
        scales, own = reduced[allowed.size + rows], reduced[self.own]
        precision = np.float64 if is_proof else np.float32
        columns, values = self.pricing.cheapest(rows, prices, scales, precision)
        counts = abs(own) > (0 if is_proof else _ROUNDING)
        at_best = np.where(own > 0, self.own_bounds[0], self.own_bounds[1])[counts] * own[counts]
        parts = np.concatenate(
            [[self.constant], duals[duals != 0] * ends[duals != 0], at_best, values]
        )
        if not np.isfinite(parts).all():
            return columns, inf if (values == inf).any() else -inf
        return columns, parts.sum() - (self._error(duals, parts) if is_proof else 0)

    def _error(self, duals: Floats, parts: Floats) -> float:
        """More than rounding can have added to the bound, whichever values the keys take."""
        sizes = np.ones(len(self.objective))
        sizes[self._first_cost :] = self.pricing.dearest * (self.rows.days + 1)
        sizes[self.own] = abs(self.own_bounds).max(axis=0)
        paid = np.bincount(self.keys, abs(duals[self.constraints] * self.weights), len(sizes))
        amounts = abs(self.objective) + paid
        return float(_ROUNDING * (amounts[amounts > 0] @ sizes[amounts > 0] + abs(parts).sum()))


def _factors(rows: Rows, relaxation: Relaxation) -> dict[int, int]:
    """By the id of a soft rule: about what one unit of its cost counts for in the model.

    A network carries one cost, the sum of its rules' costs times these. Any factors give a bound,
    and it is tight if the model adds up a row's costs in the same proportions.
    """
    rules = [rule for row in rows.all for rule in row.rules if rule.cost is not None]
    keys = {id(rule): next(iter(relaxation.sum_of(rule.cost or 0)), ONE) for rule in rules}
    uses = defaultdict(list)
    for constraint in relaxation.constraints:
        for key in constraint.terms:
            if key >= relaxation.keys.first_variable:
                uses[key].append(constraint)

    def factor(key: int, passed: Sequence[Constraint]) -> float:
        if key in relaxation.objective:
            return abs(relaxation.objective[key])
        for each in uses[key]:
            if not any(each is other for other in passed):
                weight = each.terms[key]
                totals = [other for other, own in each.terms.items() if own * weight < 0]
                is_sum = each.least == each.most and len(totals) == 1
                return abs(weight) * (factor(totals[0], [*passed, each]) if is_sum else 1)
        return 0

    def of(rule: Rule) -> int:
        return min(_MOST_FACTOR, int(factor(keys[id(rule)], []))) if keys[id(rule)] != ONE else 1

    found: dict[int, int] = {}
    for row in rows.all:
        own = {id(rule): of(rule) for rule in row.rules if rule.cost is not None}
        found |= own if any(own.values()) else dict.fromkeys(own, 1)
    return found
