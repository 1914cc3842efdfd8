"""One test instance, and its solutions by brute force."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from math import prod
from typing import Any

from .._definition import DEFINITIONS
from .._family import FAMILY, Predicate
from .._templates import mzn_literal

#: Each Boolean context: how it is written round the constraint, and when that is true.
CONTEXTS = {
    "root": ("{}", lambda holds, b: holds),
    "negated": ("not ({})", lambda holds, b: not holds),
    "reified": ("b <-> ({})", lambda holds, b: b == holds),
    "implied": ("b -> ({})", lambda holds, b: holds or not b),
    "implying": ("({}) -> b", lambda holds, b: b or not holds),
}
TYPES = ("int", "enum", "bool", "unbounded")
MAX_ASSIGNMENTS = 2_000_000

Solution = tuple[int, ...]


@dataclass(frozen=True)
class Case:
    name: str
    predicate: str
    #: The fixed arrays, in the order of the predicate's signature.
    arrays: dict[str, list[Any]]
    #: The domain of each variable. One value makes it a constant.
    domains: list[list[int]]
    #: The variable at each place of `x`, from 0. A variable may stand at several.
    places: list[int]
    open_ends: tuple[bool, ...] = ()
    #: The domain of each result: `shortest`, `longest` or the cost.
    results: list[int] = field(default_factory=list)
    context: str = "root"
    type: str = "int"
    first_index: int = 1
    #: Call the form whose bounds are indexed by value.
    indexed: bool = False
    encoding: str | None = None
    #: The number of solutions, where a source other than the definition gives it.
    solutions: int | None = None

    @property
    def row(self) -> Predicate:
        return FAMILY[self.predicate]

    @property
    def rule_count(self) -> int:
        return len(self.arrays[self.row.arrays[0]])

    @property
    def has_switch(self) -> bool:
        return self.context not in ("root", "negated")

    @property
    def constraint(self) -> str:
        arguments = [
            "x",
            *map(mzn_literal, self.arrays.values()),
            *self.row.variable_arrays,
            *map(mzn_literal, self.open_ends),
        ]
        return f"{self.predicate}({', '.join(arguments)})"

    @property
    def result_domains(self) -> list[list[int]]:
        if self.row.is_function:
            return [self.results]
        return [
            [0, 1] if name == "used" else self.results
            for name in self.row.variable_arrays
            for _ in range(self.rule_count)
        ]

    @property
    def assignments(self) -> int:
        """The size of the space that brute force goes through."""
        return prod(map(len, self.domains + self.result_domains)) * (1 + self.has_switch)

    def sequence(self, solution: Solution) -> list[int]:
        return [solution[variable] for variable in self.places]

    def holds(self, x: list[int], results: Solution) -> bool:
        definition, size = DEFINITIONS[self.predicate], self.rule_count
        if self.row.is_function:
            return definition(x, *self.arrays.values(), *self.open_ends) == results[0]
        arrays = [results[k * size : (k + 1) * size] for k in range(len(self.row.variable_arrays))]
        return bool(definition(x, *self.arrays.values(), *arrays, *self.open_ends))

    def brute_force(self) -> Iterator[Solution]:
        """Each solution: the variables, then the results, then `b` if the context has one."""
        _, is_true = CONTEXTS[self.context]
        switches = [(0,), (1,)] if self.has_switch else [()]
        for variables in product(*self.domains):
            x = self.sequence(variables)
            for results in product(*self.result_domains):
                holds = self.holds(x, results)
                for switch in switches:
                    if is_true(holds, any(switch)):  # type: ignore[no-untyped-call]
                        yield variables + results + switch

    def describe(self, solution: Solution) -> str:
        rest = list(solution[len(self.domains) :])
        text = f"x = {self.sequence(solution)}"
        if self.has_switch:
            text += f", b = {mzn_literal(bool(rest.pop()))}"
        names = ", ".join(self.row.variable_arrays) or "cost"
        return f"{text}, {names} = {rest}" if rest else text
