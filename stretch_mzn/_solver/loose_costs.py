"""Finds the conjunctions that only add to the objective, which CP-SAT need only bound from below.

MiniZinc defines a cost such as `5 * (a /\\ b)` both ways. CP-SAT presolves and searches far faster
with one clause, under which the Boolean may be true for nothing. No optimum changes by that, but a
lesser solution may be overcharged, so each is settled before it is printed.
"""

from collections import defaultdict, deque
from collections.abc import Sequence

from .bounds import Call, variables_of
from .model import BOOLEAN, Model, Variable


class LooseCosts:
    def __init__(self, model: Model, calls: list[Call], objective: Variable, sign: int) -> None:
        self._model = model
        #: The places of the calls that define a conjunction which is only charged.
        self.loose: set[int] = set()
        #: Those and the sums that lead from them to the objective, which comes first.
        self._definitions: list[tuple[Variable, Call]] = []

        uses = _uses(calls)
        # For each variable: 1 if it only makes the objective worse as it rises, and -1 as it falls.
        signs = {objective: {sign}}
        waiting = deque([objective])
        while waiting:
            variable = waiting.popleft()
            if len(uses[variable]) != 1 or len(signs[variable]) != 1:
                continue
            [place], [own] = uses[variable], signs[variable]
            match calls[place]:
                case "array_bool_and", [terms, result] if self._is_charge(variable, result, own):
                    self.loose.add(place)
                    uses[variable].clear()
                case "int_lin_eq", [weights, terms, total]:
                    if not self._has_room(variable, own, weights, terms, total):
                        continue
                    factor = _weight_of(variable, weights, terms)
                    for weight, term in zip(weights, terms, strict=True):
                        if type(term) is Variable:
                            uses[term].remove(place)
                            if term != variable:
                                rises = -weight * factor * own > 0
                                signs.setdefault(term, set()).add(1 if rises else -1)
                                waiting.append(term)
                case _:
                    continue
            self._definitions.append((variable, calls[place]))

    def _is_charge(self, variable: Variable, result: int, sign: int) -> bool:
        is_result = type(result) is Variable and result == variable
        return is_result and sign == 1 and self._model.domains[variable] == BOOLEAN

    def _has_room(
        self, variable: Variable, sign: int, weights: list[int], terms: list[int], total: int
    ) -> bool:
        """Whether the equation defines it, and its domain goes as far down as that can take it."""
        factor, domain = _weight_of(variable, weights, terms), self._model.domains[variable]
        if abs(factor) != 1 or len(domain) != 2:
            return False
        best = sign * factor * total + sum(
            min(-sign * factor * weight * end for end in self._model.bounds(term))
            for weight, term in zip(weights, terms, strict=True)
            if type(term) is not Variable or term != variable
        )
        return min(sign * end for end in domain) <= best

    def settled(self, solution: Sequence[int]) -> list[int]:
        """The value of each variable, with every conjunction true only where it must be."""
        values = list(solution)

        def value_of(term: int) -> int:
            return values[term] if type(term) is Variable else term

        for variable, (name, arguments) in reversed(self._definitions if self.loose else []):
            if name == "array_bool_and":
                values[variable] = int(values[variable] and all(map(value_of, arguments[0])))
            else:
                weights, terms, total = arguments
                found = sum(w * value_of(term) for w, term in zip(weights, terms, strict=True))
                values[variable] += (total - found) * _weight_of(variable, weights, terms)
        return values


def _weight_of(variable: Variable, weights: list[int], terms: list[int]) -> int:
    pairs = zip(weights, terms, strict=True)
    return next(weight for weight, term in pairs if type(term) is Variable and term == variable)


def _uses(calls: list[Call]) -> dict[Variable, list[int]]:
    """For each variable, the place of the call for each time that it is named."""
    uses = defaultdict(list)
    for place, call in enumerate(calls):
        for variable in variables_of(call):
            uses[variable].append(place)
    return uses
