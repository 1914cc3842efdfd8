"""Reads the master's constraints from the FlatZinc, with no pattern of any one model.

It takes the constraints that are no part of a rule, and a definition only once it needs that
variable. So the clauses of a rule come in only if that rule is added.
"""

from collections import defaultdict
from math import inf

import numpy as np

from ..bounds import Call, variables_of
from ..model import Variable
from ..reader import Problem, Rule
from .functions import Function, lie_in
from .inequalities import Terms, Unknown, comparison, equation, inequalities
from .linear import ONE, Constraint, Keys, Sum, added
from .rows import Rows


class Relaxation(Terms):
    def __init__(self, problem: Problem, rows: Rows) -> None:
        self._problem, self._rows = problem, rows
        self.keys = Keys(*rows.allowed.shape)
        self.constraints: list[Constraint] = []
        #: How many constraints it could make nothing of.
        self.unknown = 0
        self._sums: dict[Variable, Sum] = {}
        self._choices: dict[Variable, list[Sum]] = {}
        self._guessed = set(problem.unbounded.values())
        #: The inequalities that bound a defined variable on one side, until they are needed.
        self._waiting: dict[tuple[int, bool], list[Sum]] = defaultdict(list)
        self._needed: set[tuple[int, bool]] = set()
        self._posted: set[int] = set()
        #: The constraints on each of the library's own variables that has no definition.
        self._auxiliaries: dict[Variable, list[Call]] = {}

        defining = {id(call): variable for variable, call in problem.definitions.items()}
        of_rules = self._find_auxiliaries(defining)
        self.objective: Sum = {}
        #: No solution has a higher objective.
        self.worst: float = 0
        if problem.objective is not None:
            is_guessed = problem.objective in self._guessed
            ends = (problem.sign * end for end in problem.model.bounds(problem.objective))
            self.worst = inf if is_guessed else max(ends)
            self.objective = added([(problem.sign, self.sum_of(problem.objective))])
            self._need(self.objective, True)
        for call in problem.calls:
            if id(call) in of_rules:
                continue
            defined = defining.get(id(call))
            if defined is None or defined in rows.places:
                self._post(call)
            else:  # its domain may be a constraint
                self.sum_of(defined)
        for first, *others in rows.places.values():
            for other, choice in ((o, k) for o in others for k in range(rows.choices)):
                if rows.allowed[(*first, choice)] or rows.allowed[(*other, choice)]:
                    a, b = (self.keys.of_choice(*place, choice) for place in (first, other))
                    self._add({a: 1, b: -1}, 0, 0)

    def _find_auxiliaries(self, defining: dict[int, Variable]) -> set[int]:
        """Gives the ids of all the constraints that the rules reach, short of their cells."""
        problem, uses = self._problem, defaultdict(list)
        for call in (call for call in problem.calls if id(call) not in defining):
            for variable in variables_of(call):
                uses[variable].append(call)
        sequences = {id(rule.cells): rule.cells for rule in problem.rules}.values()
        seen = {term for cells in sequences for term in cells if type(term) is Variable}
        stack = [rule.outcome for rule in problem.rules if type(rule.outcome) is Variable]
        reached = set()
        while stack:
            if (variable := stack.pop()) in seen:
                continue
            seen.add(variable)
            definition = problem.definitions.get(variable)
            calls = (
                [definition]
                if definition
                else self._auxiliaries.setdefault(variable, uses[variable])
            )
            for call in calls:
                if id(call) not in reached:
                    reached.add(id(call))
                    stack += variables_of(call)
        return reached

    def add_rule(self, rule: Rule) -> None:
        """For a rule that no network has taken."""
        if rule.cost is None:
            self._require(rule.outcome)
        else:
            self._add(added([(1, self.sum_of(rule.cost)), (-1, self.sum_of(rule.outcome))]), 0, 0)

    def _require(self, term: int) -> None:
        """Goes straight to the constraints that make a Boolean true, which spares variables."""
        call = self._problem.definitions.get(term) if type(term) is Variable else None
        if not call or call[1][-1] is not term or self._in_one_cell(term):
            self._add(self.sum_of(term), 1, inf)
        elif call[0] == "array_bool_and":
            for part in call[1][0]:
                self._require(part)
        else:
            self._take((call[0], [*call[1][:-1], 1]))

    def _post(self, call: Call) -> None:
        if id(call) not in self._posted:
            self._posted.add(id(call))
            self._take(call)

    def _take(self, call: Call) -> None:
        if (terms := equation(call, self)) is not None:
            return self._add(terms, 0, 0)
        for terms in self._inequalities(call):
            self._add(terms, -inf, 0)
        return None

    def _inequalities(self, call: Call) -> list[Sum]:
        try:
            return inequalities(call, self)
        except Unknown:
            self.unknown += 1
            return []

    def _add(self, terms: Sum, least: float, most: float) -> None:
        low, high = self.keys.range_of(terms)
        if low < least or high > most:
            constant = terms.get(ONE, 0)
            own = {key: weight for key, weight in terms.items() if key != ONE}
            self.constraints.append(Constraint(own, least - constant, most - constant))
            for is_bounded, wants_less in ((high > most, True), (low < least, False)):
                if is_bounded:
                    self._need(own, wants_less)

    def _need(self, terms: Sum, wants_less: bool) -> None:
        """The sum is pushed one way, so its variables need their definitions on that side."""
        for key, weight in terms.items():
            side = key, (weight > 0) == wants_less
            if key >= self.keys.first_variable and side not in self._needed:
                self._needed.add(side)
                for inequality in self._waiting.pop(side, ()):
                    self._add(inequality, -inf, 0)

    def sum_of(self, term: int) -> Sum:
        if type(term) is not Variable:
            return {ONE: term} if term else {}
        if term not in self._sums:
            if function := self._in_one_cell(term):
                self._sums[term] = self._by_choices(term, function)
            else:
                self._define(term)
        return self._sums[term]

    def _define(self, variable: Variable) -> None:
        bounds = (-inf, inf) if variable in self._guessed else self._problem.model.bounds(variable)
        key = self.keys.new(*bounds)
        self._sums[variable] = {key: 1}
        call = self._problem.definitions.get(variable)
        if call is None:
            for each in self._auxiliaries.get(variable, ()):
                self._post(each)
        elif (others := equation(call, self, without=variable)) is not None:
            _, weights, parts, _, _ = comparison(call)  # type: ignore[misc]
            factor = sum(w for w, part in zip(weights, parts, strict=True) if part is variable)
            # A variable in a circle of definitions is in use already.
            if abs(factor) != 1 or key in others or (key, True) in self._needed:
                return self._add(added([(1, others), (factor, {key: 1})]), 0, 0)
            self._sums[variable] = added([(-factor, others)])
            if variable is not self._problem.objective:
                self._add(self._sums[variable], *bounds)
        else:
            for terms in self._inequalities(call):
                factor = terms.get(key, 0)
                # The variable's own bounds may be too narrow for it, which makes it a constraint.
                relief = min(factor * end for end in bounds) if factor else 0
                rest = {other: weight for other, weight in terms.items() if other != key}
                side = key, factor < 0
                if side in self._needed or not self.keys.range_of(rest)[1] + relief <= 0:
                    self._add(terms, -inf, 0)
                else:
                    self._waiting[side].append(terms)
        return None

    def _in_one_cell(self, variable: Variable) -> Function | None:
        """A plain variable that a condition takes value by value counts as a cell too."""
        function, definitions = self._rows.functions.of(variable), self._problem.definitions
        if function is None or function.base in self._rows.places:
            return function
        name = definitions[variable][0] if variable in definitions else ""
        is_condition = name.endswith(("_reif", "_element"))
        return function if is_condition and function.base not in definitions else None

    def _by_choices(self, variable: Variable, function: Function) -> Sum:
        base, values = function
        choices = self._choices_of(base)
        for choice in np.flatnonzero(~lie_in(values, self._problem.model.domains[variable])):
            for place in self._rows.places.get(base, ()):
                self._rows.allowed[(*place, choice)] = False
        # One of the choices is made, so a value that most of them have needs no terms.
        numbers = values.tolist()
        usual = sorted(numbers)[(len(numbers) - 1) // 2]
        return added(
            ((v - usual, c) for v, c in zip(numbers, choices, strict=True) if v != usual), usual
        )

    def _choices_of(self, base: Variable) -> list[Sum]:
        if base not in self._choices:
            values = self._rows.functions.values_of(base).tolist()  # type: ignore[union-attr]
            if places := self._rows.places.get(base):
                keys = [self.keys.of_choice(*places[0], choice) for choice in range(len(values))]
            else:
                keys = [self.keys.new(0, 1) for _ in values]
            choices: list[Sum] = [{key: 1} for key in keys]
            self._choices[base] = choices
            if not places:
                self._add(dict.fromkeys(keys, 1), 1, 1)
                self._add(
                    added([*zip(values, choices, strict=True), (-1, self.sum_of(base))]), 0, 0
                )
        return self._choices[base]

    def by_value(self, term: int) -> dict[int, Sum] | None:
        if type(term) is not Variable:
            return {term: {ONE: 1}}
        if self._problem.model.bounds(term) == (0, 1):
            return {0: added([(-1, self.sum_of(term))], 1), 1: self.sum_of(term)}
        function = self._rows.functions.of(term)
        if function is None or function.base not in self._rows.places:
            return None
        found: dict[int, Sum] = defaultdict(dict)
        for value, choice in zip(
            function.values.tolist(), self._choices_of(function.base), strict=True
        ):
            found[value] |= choice
        return dict(found)
