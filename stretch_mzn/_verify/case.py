"""One test instance, and its solutions by brute force."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from math import prod
from typing import Any

from .._support.templates import mzn_literal
from .calls import Call, Results
from .flattening import Flattening
from .spelling import Spelling

#: Each context: how it is written round the constraint, and when that is true.
CONTEXTS = {
    "root": ("{call}", lambda holds, b: holds),
    "negated": ("not ({call})", lambda holds, b: not holds),
    "reified": ("{b} <-> ({call})", lambda holds, b: b == holds),
    "implied": ("{b} -> ({call})", lambda holds, b: holds or not b),
    "implying": ("({call}) -> {b}", lambda holds, b: b or not holds),
    # The model calls the par version on each assignment in turn.
    "par": ("{call}", lambda holds, b: holds),
}
TYPES = ("int", "enum", "bool", "bool01", "unbounded")
MAX_ASSIGNMENTS = 2_000_000
_LARGEST_SMALL = 12

#: The variables that have several values, then the results, then `b` if the context has one.
Solution = tuple[int, ...]


@dataclass(frozen=True)
class Case:
    name: str
    call: Call
    #: The domain of each variable.
    domains: list[list[int]]
    #: The variable at each place of `x`, from 0. A variable may stand at several.
    places: list[int]
    #: The domain of each result: `shortest`, `longest` or the cost.
    results: list[int] = field(default_factory=list)
    #: The domain that the library sees. `domains` then narrows it, after the constraint.
    declared: list[int] = field(default_factory=list)
    context: str = "root"
    type: str = "int"
    first_index: int = 1
    encoding: str | None = None
    #: The level of `-O`, and MiniZinc's other flags for flattening.
    optimisation: int = 1
    flags: list[str] = field(default_factory=list)
    #: The number of solutions, where a source other than the definition gives it.
    solutions: int | None = None
    solutions_by_cost: dict[int, int] | None = None

    @property
    def predicate(self) -> str:
        return self.call.predicate

    @property
    def flattening(self) -> Flattening:
        return Flattening(self.optimisation, tuple(self.flags))

    def flattened_by(self, flattening: Flattening) -> Case:
        return self.changed(optimisation=flattening.optimisation, flags=list(flattening.flags))

    @property
    def variable_type(self) -> str:
        return self.type.removesuffix("01")

    @property
    def is_large(self) -> bool:
        return max(len(self.places), len(self.declared)) > _LARGEST_SMALL

    @property
    def has_switch(self) -> bool:
        return "{b}" in CONTEXTS[self.context][0]

    @property
    def constraint(self) -> str:
        return self.call.write(Spelling(first_index=self.first_index))

    @property
    def values(self) -> set[int]:
        return self.call.values.union(self.declared, *self.domains)

    @cached_property
    def free(self) -> list[int]:
        return [variable for variable, domain in enumerate(self.domains) if len(domain) > 1]

    @cached_property
    def result_domains(self) -> list[list[int]]:
        names = self.call.result_names
        return [[0, 1] if name.startswith("used") else self.results for name in names]

    @property
    def solution_domains(self) -> list[list[int]]:
        free = [self.domains[variable] for variable in self.free]
        return free + self.result_domains + ([[0, 1]] if self.has_switch else [])

    @property
    def assignments(self) -> int:
        """The size of the space that brute force goes through."""
        if self.context == "root":
            return prod(map(len, self.domains))
        return prod(map(len, self.solution_domains))

    def sequence(self, solution: Solution) -> list[int]:
        chosen = dict(zip(self.free, solution, strict=False))
        return [chosen.get(variable, self.domains[variable][0]) for variable in self.places]

    @cached_property
    def outcomes(self) -> list[tuple[Solution, Results | None]]:
        """Each assignment of the variables, and the results with which the constraint holds."""
        assignments = product(*(self.domains[variable] for variable in self.free))
        return [(chosen, self.call.results(self.sequence(chosen))) for chosen in assignments]

    @property
    def is_telling(self) -> bool:
        """It has a solution, and its assignments differ in verdict or in results."""
        return bool(self.expected) and len({results for _, results in self.outcomes}) > 1

    def changed(self, **changes: Any) -> Case:
        """A copy that keeps the work of brute force, so its call and its cells must stay."""
        copy = replace(self, **changes)
        vars(copy)["outcomes"] = self.outcomes
        return copy

    def with_results(self, few: bool) -> Case:
        """Every value that a result takes and one each side, or else about two.

        Outside the root, results are free, and each value multiplies the solutions.
        """
        if all(name.startswith("used") for name in self.call.result_names):
            return self
        outcomes = sorted({results for _, results in self.outcomes if results} or {(0,)})
        reached = set[int]().union(*outcomes)
        values = {min(reached) - 1, *reached, max(reached) + 1}
        if few:
            # A cost of 0 says nothing of the weights. The next two show `under` and `over`.
            least = [results for results in outcomes if any(results)][:2] or outcomes
            kept = set[int]().union(*(least if len(least[0]) == 1 else least[-1:]))
            values = kept.union(sorted(values - kept)[: max(0, 2 - len(kept))])
        return self.changed(results=sorted(values))

    @cached_property
    def expected(self) -> frozenset[Solution]:
        """Every solution, by brute force."""
        if self.context == "root":
            allowed = list(map(set, self.result_domains))
            return frozenset(
                variables + results
                for variables, results in self.outcomes
                if results is not None
                and all(map(set.__contains__, allowed, results, strict=False))
            )
        _, is_true = CONTEXTS[self.context]
        return frozenset(
            variables + results + switch
            for variables, holding in self.outcomes
            for results in product(*self.result_domains)
            for switch in ([(0,), (1,)] if self.has_switch else [()])
            if is_true(results == holding, any(switch))  # type: ignore[no-untyped-call]
        )

    @property
    def listings(self) -> Counter[Solution]:
        """How often a solver may list each solution."""
        return Counter(self.expected)

    @property
    def fixes_auxiliaries(self) -> bool:
        """Whether a solution must leave no choice to the variables that the library adds."""
        return self.context == "root"

    def fault_of_rows(self, solution: Solution, cells: Sequence[int]) -> str:
        """What is wrong with the rows that were printed beside a solution. Only a crew has any."""
        return ""

    @property
    def can_be_parked(self) -> bool:
        """Whether it can keep one solution while another case in the model is listed."""
        return bool(self.expected)

    def describe(self, solution: Solution) -> str:
        rest = list(solution[len(self.free) :])
        texts = [f"x = {self.sequence(solution)}"]
        if self.has_switch:
            texts.append(f"b = {mzn_literal(bool(rest.pop()))}")
        names = self.call.result_names
        return ", ".join(texts + [f"{name} = {v}" for name, v in zip(names, rest, strict=True)])
