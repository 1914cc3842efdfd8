"""Makes the master smaller. No step raises its optimum, and few lower it."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import product
from math import inf

from .linear import ONE, Constraint, Keys, Sum, added

#: A variable in more constraints than this stays.
_MOST_USES = 5


class Presolved:
    """`links` are sums that are 0. One variable of each is replaced wherever it stands.

    It takes over the constraints and the keys' bounds, and changes them.
    """

    def __init__(
        self, keys: Keys, objective: Sum, constraints: Sequence[Constraint], links: Sequence[Sum]
    ) -> None:
        self.keys, self.objective = keys, dict(objective)
        self.constraints: dict[int, Constraint] = {}
        #: The constraints that have each of the master's own variables.
        self._uses: dict[int, set[int]] = defaultdict(set)
        for number, each in enumerate(constraints):
            self._put(number, each)
        for number, link in enumerate(links, len(constraints)):
            total = -link.pop(ONE, 0)
            self._put(number, Constraint(link, total, total))
            if units := [key for key in self._variables(link) if abs(link[key]) == 1]:
                self._eliminate(units[0], number)
        self._pool_shares()
        waiting = dict.fromkeys(self._uses)
        while waiting:
            key, _ = waiting.popitem()
            if 0 < len(self._uses[key]) <= _MOST_USES:
                near = [
                    k for n in self._uses[key] for k in self._variables(self.constraints[n].terms)
                ]
                if self._substitute(key) or self._project(key):
                    waiting |= dict.fromkeys(near)

    def _substitute(self, key: int) -> bool:
        """Replaces a variable by what an equation says it is, unless that only fills the matrix."""
        for number in self._uses[key]:
            terms, least, most = self.constraints[number]
            is_slack = len(self._uses[key]) == 1 and not self.objective.get(key)
            if (least == most or is_slack) and abs(factor := terms[key]) == 1:
                rest = added([(-factor, terms), (1, {key: 1})], factor * least)
                (low, high), bounds = self.keys.range_of(rest), self.keys.bounds[key]
                if len(self._uses[key]) == 1 or bounds[0] <= low <= high <= bounds[1]:
                    self._eliminate(key, number)
                    return True
        return False

    def _project(self, key: int) -> bool:
        """Fourier and Motzkin's elimination, for a variable that is free and little used."""
        if self.objective.get(key):
            return False
        numbers = list(self._uses[key])
        bounds = Constraint({key: 1}, *self.keys.bounds[key])
        # Each is a sum that is at most 0.
        sides = [
            added([(sign, each.terms)], -sign * end)
            for each in [*(self.constraints[number] for number in numbers), bounds]
            for sign, end in ((1, each.most), (-1, each.least))
            if abs(end) < inf
        ]
        left = []
        for above, below in product(sides, sides):
            if above[key] > 0 > below[key]:
                terms = added([(-below[key], above), (above[key], below)])
                if self.keys.range_of(terms)[1] > 0:
                    most = -terms.pop(ONE, 0)
                    left.append(Constraint(terms, -inf, most))
        if len(left) > max(1, len(numbers) - 1):
            return False
        for number in numbers:
            self._pop(number)
        for number, constraint in zip(numbers, left, strict=False):
            self._put(number, constraint)
        return True

    def _variables(self, terms: Sum) -> list[int]:
        return [key for key in terms if key >= self.keys.first_variable]

    def _put(self, number: int, constraint: Constraint) -> None:
        """Unless it cannot be broken, or is no more than a bound."""
        low, high = self.keys.range_of(constraint.terms)
        match list(constraint.terms.items()):
            case [(key, 1 | -1 as sign)] if key >= self.keys.first_variable:
                ends = max(low, constraint.least), min(high, constraint.most)
                if ends[0] <= ends[1]:
                    self.keys.bounds[key] = ends if sign == 1 else (-ends[1], -ends[0])
                    return
        if low < constraint.least or high > constraint.most:
            self.constraints[number] = constraint
            for key in self._variables(constraint.terms):
                self._uses[key].add(number)

    def _pop(self, number: int) -> Constraint:
        constraint = self.constraints.pop(number)
        for key in self._variables(constraint.terms):
            self._uses[key].discard(number)
        return constraint

    def _eliminate(self, key: int, number: int) -> None:
        """The constraint goes on as the bounds of the variable that it gives."""
        if number not in self.constraints:
            return
        terms, least, most = self._pop(number)
        factor = terms[key]
        rest = {other: weight for other, weight in terms.items() if other != key}
        if weight := self.objective.pop(key, 0):
            for other, own in [*rest.items(), (ONE, -least)]:
                self.objective[other] = self.objective.get(other, 0) - weight * own * factor
        for other in list(self._uses[key]):
            each = self._pop(other)
            ratio = each.terms[key] * factor
            merged = added([(1, each.terms), (-ratio, terms)])
            ends = each.least - ratio * least, each.most - ratio * least
            self._put(other, Constraint(merged, *ends))
        low, high = sorted(factor * end for end in self.keys.bounds[key])
        self._put(number, Constraint(rest, least - high, most - low))

    def _pool_shares(self) -> None:
        """Adds up constraints that share out a cell in the same way, as among a nurse's skills.

        Each says that some variables add up to whether one cell has some value. Where the variables
        of two such constraints play the same parts elsewhere, only their sums matter.
        """
        pools: dict[Hashable, list[tuple[int, list[int]]]] = defaultdict(list)
        for number, (terms, least, most) in self.constraints.items():
            own = self._variables(terms)
            cells = {key // self.keys.choices for key in terms if key < self.keys.first_variable}
            is_share = least == most and len(cells) == 1 and len({terms[key] for key in own}) == 1
            if is_share and all(self.keys.bounds[key] == (0, 1) for key in own):
                parts = sorted((self._part(key, number), key) for key in own)
                pools[tuple(part for part, _ in parts)].append((number, [key for _, key in parts]))
        for (first, kept), *others in pools.values():
            if not others:
                continue
            numbers = [first, *(number for number, _ in others)]
            pooled = [self._pop(number) for number in numbers]
            terms = added((1, each.terms) for each in pooled)
            for key in (key for _, own in others for key in own):
                del terms[key]
                self.objective.pop(key, 0)
                for number in self._uses.pop(key):
                    del self.constraints[number].terms[key]
            for key in kept:
                self.keys.bounds[key] = 0, len(numbers)
            total = sum(each.least for each in pooled)
            self._put(first, Constraint(terms, total, total))

    def _part(self, key: int, besides: int) -> tuple[float, ...]:
        elsewhere = sorted(self._uses[key] - {besides})
        weights = (self.constraints[number].terms[key] for number in [besides, *elsewhere])
        return (self.objective.get(key, 0), len(elsewhere), *elsewhere, *weights)
