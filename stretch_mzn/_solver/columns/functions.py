"""Finds the variables that one other variable decides, as a cell decides `x[d] = NIGHT`."""

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ..bounds import Call, variables_of
from ..model import Domain, Variable, intervals
from ..reader import Problem
from . import Ints, Mask

#: A variable with more values is never taken value by value.
_MOST_VALUES = 100
RELATIONS = {"eq": operator.eq, "ne": operator.ne, "le": operator.le, "lt": operator.lt}


def lie_in(values: Ints, domain: Domain) -> Mask:
    tests = ((low <= values) & (values <= high) for low, high in intervals(domain))
    return reduce(operator.or_, tests, np.zeros(len(values), bool))


def _dot(weights: list[int], terms: list[Any]) -> Any:
    return sum(map(operator.mul, weights, terms, strict=True))


#: Each gives the last argument of a constraint from the others.
_RESULTS: dict[str, Callable[..., Any]] = {
    **{
        f"{kind}_{name}_reif": relation
        for kind in ("int", "bool")
        for name, relation in RELATIONS.items()
    },
    **{
        f"int_lin_{name}_reif": lambda w, terms, total, r=relation: r(_dot(w, terms), total)
        for name, relation in RELATIONS.items()
    },
    "set_in_reif": lie_in,
    "bool_not": lambda a: 1 - a,
    "array_bool_and": lambda terms: sum(terms) == len(terms),
    "array_bool_or": lambda terms: sum(terms) > 0,
    "bool_clause_reif": lambda plain, negated: sum(plain) + len(negated) > sum(negated),
    "array_int_element": lambda index, table: np.take(table, index - 1, mode="clip"),
    "array_bool_element": lambda index, table: np.take(table, index - 1, mode="clip"),
    "int_max": np.maximum,
    "int_min": np.minimum,
    "int_abs": np.abs,
}


class Function(NamedTuple):
    base: Variable
    #: For each value of the base, in order.
    values: Ints


class Functions:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._found: dict[Variable, Function | None] = {}
        self._listed: dict[Domain, Ints | None] = {}

    def values_of(self, variable: Variable) -> Ints | None:
        """None if they are too many."""
        domain = self._problem.model.domains[variable]
        if domain not in self._listed:
            ranges = [range(low, high + 1) for low, high in intervals(domain)]
            is_small = sum(each.stop - each.start for each in ranges) <= _MOST_VALUES
            self._listed[domain] = np.concatenate(ranges) if is_small else None
        return self._listed[domain]

    def of(self, variable: Variable) -> Function | None:
        """Failing any other, a variable with few values is a function of itself."""
        if variable not in self._found:
            own = self.values_of(variable)
            # This comes first, since definitions may go round in a circle.
            self._found[variable] = None if own is None else Function(variable, own)
            call = self._problem.definitions.get(variable)
            if call and (function := self._evaluated(variable, call)):
                self._found[variable] = function
        return self._found[variable]

    def _evaluated(self, variable: Variable, call: Call) -> Function | None:
        inputs: dict[int, Ints] = {}
        bases = set()
        for other in variables_of(call):
            if other != variable:
                if (function := self.of(other)) is None:
                    return None
                inputs[other] = function.values
                bases.add(function.base)
                if len(bases) > 1:
                    return None
        if not bases or variable in bases:
            return None

        def given(argument: Any) -> Any:
            if isinstance(argument, list):
                return list(map(given, argument))
            return inputs.get(argument, 0) if type(argument) is Variable else argument

        name, arguments = call
        own = [type(each) is Variable and each == variable for each in _flattened(arguments)]
        if sum(own) != 1:
            return None
        if name == "int_lin_eq":
            weights, terms, total = arguments
            factor = weights[own.index(True) - len(weights)]
            values = (total - _dot(weights, given(terms))) * factor if abs(factor) == 1 else None
        else:
            values = (
                _RESULTS[name](*given(arguments[:-1])) if name in _RESULTS and own[-1] else None
            )
        return None if values is None else Function(bases.pop(), np.asarray(values, np.int64))


def _flattened(arguments: list[Any]) -> list[Any]:
    return [term for each in arguments for term in (each if isinstance(each, list) else [each])]
