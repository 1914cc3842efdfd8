"""Says why a model has no solution: which row has no sequence, or what the rows cannot meet."""

import re
from itertools import product

import numpy as np

from ..model import Variable
from ..reader import Problem
from . import Ints
from .networks import DEAD, machine_of
from .program import Program
from .rows import Rows

_MOST_REASONS, _MOST_CELLS = 5, 3
#: With more states than this on one day, it gives up looking for the day.
_MOST_STATES = 100_000


class Names:
    """FlatZinc names only what is printed, and MiniZinc 2.10 no array of several dimensions."""

    def __init__(self, problem: Problem, rows: Rows) -> None:
        self._rows = rows
        self._names: dict[int | None, str] = {}
        for name, _, index_sets, terms in problem.outputs:
            ends = re.findall(r"(-?\d+)\.\.(-?\d+)", index_sets or "")
            indices = product(*(range(int(low), int(high) + 1) for low, high in ends))
            for term, index in zip(terms, indices, strict=False):
                if type(term) is Variable and not name.startswith("X_INTRODUCED_"):
                    self._names.setdefault(term, f"{name}{list(index) if index else ''}")
        # MiniZinc declares the cells of an array in order.
        firsts = [min((c for c in row.cells if c is not None), default=0) for row in rows.all]
        self._numbers = np.argsort(np.argsort(firsts, kind="stable")) + 1

    def of_cell(self, row: int, day: int) -> str:
        cell = self._rows.all[row].cells[day]
        return self._names.get(cell, f"cell {day + 1} of row {self._numbers[row]}")

    def of_row(self, row: int) -> str:
        named = [self._names[cell] for cell in self._rows.all[row].cells if cell in self._names]
        place = f"row {self._numbers[row]} of {len(self._numbers)}"
        return f"{place} ({named[0]} to {named[-1]})" if named else place


def of_rows(problem: Problem, empty: Ints) -> list[str]:
    """For the rows that have no sequence."""
    rows = Rows(problem)
    names, found = Names(problem, rows), []
    for row in empty[:_MOST_REASONS]:
        day = _impassable_day(rows, row)
        where = "" if day is None else f": none gets past day {day + 1}"
        found.append(
            f"No solution, since no sequence keeps the rules of {names.of_row(row)}{where}"
        )
    return found


def _impassable_day(rows: Rows, row: int) -> int | None:
    """Follows all the row's hard rules together, until no state of theirs is left."""
    rules = [rule for rule in rows.all[row].rules if rule.machine and rule.cost is None]
    machines = [(machine_of(rule.machine, rule.width, None), rows.letters(rule)) for rule in rules]
    states = np.array([[rule.start for rule in rules]], np.int64)
    days = len(rows.all[row].cells)
    for day in range(days if rules else 0):
        choices = rows.allowed[row, day]
        moved = [
            machine.moves[own][:, letters[day, choices]].ravel()
            for own, (machine, letters) in zip(states.T, machines, strict=True)
        ]
        states = np.column_stack(moved)
        states = np.unique(states[(states != DEAD).all(axis=1)], axis=0)
        if not 0 < len(states) <= _MOST_STATES:
            return None if len(states) else day
    ends = [machine.can_end[own] for own, (machine, _) in zip(states.T, machines, strict=True)]
    return None if np.all(ends, axis=0).any() else days - 1


def of_master(problem: Problem, program: Program, missed: list[int]) -> list[str]:
    """For the constraints that the master misses."""
    rows, names, found = program.rows, Names(problem, program.rows), []
    for constraint in missed[:_MOST_REASONS]:
        keys = program.keys[program.constraints == constraint]
        places = np.transpose(np.unravel_index(keys[keys < rows.allowed.size], rows.allowed.shape))
        cells = [
            f"{names.of_cell(row, day)} = {rows.values[cell][choice]}"
            for row, day, choice in places[:_MOST_CELLS]
            if (cell := rows.all[row].cells[day]) is not None
        ]
        more = f" and {len(places) - len(cells)} more" if len(places) > len(cells) else ""
        found.append(
            "No solution was found. The rows come nearest by missing a constraint on "
            + (", ".join(cells) + more if cells else "variables that are no cells")
        )
    return found
