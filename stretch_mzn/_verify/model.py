"""The MiniZinc model of one case or of many."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from .._support.templates import render
from .case import CONTEXTS, Case, Solution
from .spelling import Spelling


@dataclass(frozen=True)
class _Unknown:
    """A variable that is part of a solution."""

    name: str
    domain: list[int]
    spelling: Spelling

    @property
    def number(self) -> str:
        name = self.spelling.name(self.name)
        return {"bool": f"bool2int({name})", "enum": f"number[{name}]"}.get(
            self.spelling.type, name
        )


@dataclass(frozen=True)
class _Part:
    """One case as it stands in a model."""

    case: Case
    spelling: Spelling

    @property
    def extras(self) -> list[_Unknown]:
        case = self.case
        names = case.call.result_names + (["b"] if case.has_switch else [])
        return [
            _Unknown(name, domain, replace(self.spelling, type="bool" if _is_flag(name) else "int"))
            for name, domain in zip(names, case.solution_domains[len(case.free) :], strict=True)
        ]

    @property
    def unknowns(self) -> list[_Unknown]:
        free = [_Unknown(f"v{v + 1}", self.case.domains[v], self.spelling) for v in self.case.free]
        return free + self.extras

    @property
    def par(self) -> _Part:
        """The same under other names, which stand for data."""
        return _Part(self.case, replace(self.spelling, suffix=f"{self.spelling.suffix}_par"))

    @property
    def narrows_late(self) -> bool:
        case = self.case
        return case.context != "par" and (bool(case.declared) or case.type == "unbounded")

    @property
    def cells(self) -> list[str]:
        domains = self.case.domains
        return [
            self.spelling.name(f"v{variable + 1}")
            if len(domains[variable]) > 1 or (self.narrows_late and self.case.declared)
            else self.spelling.value(domains[variable][0])
            for variable in self.case.places
        ]

    @property
    def of_values(self) -> Spelling:
        return replace(self.spelling, type=self.case.type)

    @property
    def constraint(self) -> str:
        written = self.case.call.write(self.of_values)
        return CONTEXTS[self.case.context][0].format(call=written, b=self.spelling.name("b"))

    @property
    def parked(self) -> Solution:
        """The solution that it keeps while another case is listed."""
        return min(self.case.expected)


def _is_flag(name: str) -> bool:
    return name == "b" or name.startswith("used")


def objective_weights(case: Case) -> list[int]:
    """A linear objective over a solution, for solvers that optimise but cannot enumerate."""
    generator = random.Random(case.constraint)
    return [generator.choice((-3, -2, -1, 1, 2, 3)) for _ in case.solution_domains]


def _spelling(cases: Sequence[Case], k: int) -> Spelling:
    """That of the variables."""
    suffix = f"_{k + 1}" if len(cases) > 1 else ""
    return Spelling(cases[k].variable_type, cases[k].first_index, suffix, True)


def rows_name(cases: Sequence[Case], k: int) -> str:
    """Under this name a solution has the cells of a crew's rows."""
    return _spelling(cases, k).name("rows")


def render_model(cases: Sequence[Case], minimise: bool = False) -> str:
    """The cases share an encoding. If there are several, each must have a solution."""
    parts = [_Part(case, _spelling(cases, k)) for k, case in enumerate(cases)]
    columns = zip_longest(*(case.solution_domains for case in cases), fillvalue=[0])
    return render(
        "models/verify.mzn.j2",
        parts=parts,
        predicates=dict.fromkeys(case.predicate for case in cases),
        encoding=cases[0].encoding,
        flags=cases[0].flattening.arguments,
        enum_size=max((max(c.values, default=1) for c in cases if c.type == "enum"), default=0),
        ranges=[(min(map(min, column)), max(map(max, column))) for column in columns],
        weights=[w for case in cases for w in objective_weights(case)] if minimise else None,
    )


def split_solution(
    cases: Sequence[Case], printed: list[int], minimise: bool
) -> dict[int, Solution]:
    """What a printed solution says of each case that it speaks of."""
    if len(cases) > 1 and not minimise:
        k = printed[0] - 1
        return {k: tuple(printed[1 : 1 + len(cases[k].solution_domains)])}
    numbers = iter(printed)
    return {k: tuple(next(numbers) for _ in c.solution_domains) for k, c in enumerate(cases)}
