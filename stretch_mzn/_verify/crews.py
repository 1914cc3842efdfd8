"""Instances of `stretch_crew`. Their x is the cover, day after day."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations_with_replacement, product
from math import comb, prod

from .. import _oracle as meaning
from .calls import CREW, Call, Results, RuleSetCall
from .case import Case, Solution
from .spelling import Spelling


@dataclass(frozen=True)
class CrewCall(Call):
    predicate = CREW
    #: What each person obeys.
    each: RuleSetCall
    #: The index sets of the cover.
    days: range
    shifts: range

    @property
    def result_names(self) -> list[str]:
        return self.each.result_names

    @property
    def values(self) -> set[int]:
        return self.each.values.union(self.shifts)

    def write_shifts(self, spelling: Spelling) -> str:
        return f"{spelling.value(self.shifts[0])}..{spelling.value(self.shifts[-1])}"

    def write(self, spelling: Spelling) -> str:
        days = f"{self.days[0]}..{self.days[-1]}"
        cover = f"array2d({days}, {self.write_shifts(spelling)}, {spelling.name('x')})"
        results = map(spelling.name, self.result_names)
        return f"{CREW}({', '.join([cover, spelling.rules(self.each.rules), *results])})"

    def results(self, x: Sequence[int]) -> Results | None:
        raise NotImplementedError("one cover may have several costs")

    def cover_of(self, rows: Sequence[Sequence[int]]) -> list[int]:
        held = Counter(cell for row in rows for cell in enumerate(row))
        return [held[cell] for cell in product(range(len(self.days)), self.shifts)]

    def smaller(self) -> Iterator[Call]:
        return (replace(self, each=each) for each in self.each.smaller())

    def faults(self, length: int) -> Iterator[str]:
        if length != len(self.days) * len(self.shifts):
            yield f"x has {length} cells, and not one for each day and value of the cover"
        if meaning.Repeating() in self.each.rules:
            yield f"{CREW} does not take stretch_repeating"
        yield from self.each.faults(len(self.days))


@dataclass(frozen=True)
class CrewCase(Case):
    call: CrewCall

    @property
    def values(self) -> set[int]:
        return self.call.values

    @cached_property
    def _most_held(self) -> list[dict[int, int]]:
        """For each day, the most people that may hold each value."""
        tops = (max(self.domains[variable]) for variable in self.places)
        return [{value: next(tops) for value in self.call.shifts} for _ in self.call.days]

    @property
    def _choices(self) -> list[list[int]]:
        return [[value for value, most in day.items() if most > 0] for day in self._most_held]

    @property
    def _most_people(self) -> int:
        return max(0, min(sum(day.values()) for day in self._most_held))

    @property
    def assignments(self) -> int:
        rows = prod(map(len, self._choices))
        return comb(rows + self._most_people, rows)

    @cached_property
    def outcomes(self) -> list[tuple[Solution, Results | None]]:
        """One for each way to choose some valid rows, with repeats and in no order."""
        rows = product(*self._choices)
        valid = [row for row in rows if self.call.each.results(row) is not None]
        costs = {row: meaning.stretch_all(row, self.call.each.rules) or 0 for row in valid}
        found: list[tuple[Solution, Results | None]] = []
        for people in range(self._most_people + 1):
            for crew in combinations_with_replacement(valid, people):
                cover = self.call.cover_of(crew)
                held = dict(zip(self.places, cover, strict=True))
                chosen = tuple(held.get(v, self.domains[v][0]) for v in self.free)
                fits = all(number in self.domains[v] for v, number in held.items())
                if fits and self.sequence(chosen) == cover:
                    cost = sum(costs[row] for row in crew)
                    found.append((chosen, (cost,) if self._has_cost else ()))
        return found

    @property
    def _has_cost(self) -> bool:
        return self.call.each.has_cost

    @property
    def variable_type(self) -> str:
        """The variables count people, whatever the type of the values."""
        return "int"

    @property
    def listings(self) -> Counter[Solution]:
        """A solver lists a cover and a cost once for each flow, and rows tell their flow."""
        return Counter(chosen + (results or ()) for chosen, results in self.outcomes)

    @property
    def fixes_auxiliaries(self) -> bool:
        """A cover does not fix its flow."""
        return False

    @property
    def can_be_parked(self) -> bool:
        """Only with nobody in it is the flow sure to be fixed as well."""
        return bool(self.expected) and not any(self.sequence(min(self.expected)))

    def fault_of_rows(self, solution: Solution, cells: Sequence[int]) -> str:
        """What is wrong with the cells that `stretch_rows` gave for a solution, if anything."""
        n = len(self.call.days)
        rows = [list(cells[start : start + n]) for start in range(0, len(cells), n)]
        costs = [meaning.stretch_all(row, self.call.each.rules) for row in rows]
        if self.call.cover_of(rows) != self.sequence(solution):
            fault = "do not add up to the cover"
        elif None in costs:
            fault = "break a rule"
        elif self._has_cost and sum(filter(None, costs)) != solution[-1]:
            fault = "have another cost"
        else:
            return ""
        return f"the rows {rows} {fault}: {self.describe(solution)}"
