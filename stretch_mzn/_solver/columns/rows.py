"""Gathers the library's rules into rows: one for each sequence of cells, with all its rules."""

from dataclasses import dataclass, field

import numpy as np

from ..model import Variable
from ..reader import Problem, Rule
from . import Ints, Unsuited
from .functions import Function, Functions


@dataclass
class Row:
    #: None where the cell is known.
    cells: list[Variable | None]
    rules: list[Rule] = field(default_factory=list)


class Rows:
    """A cell's *choice* is the place of its value among those that it can hold, from 0.

    Arrays over cells have the axes row, day and choice, and are padded to the longest of each.
    """

    def __init__(self, problem: Problem) -> None:
        self.functions = functions = Functions(problem)
        self.all: list[Row] = []
        #: Each row and day at which a variable stands.
        self.places: dict[Variable, list[tuple[int, int]]] = {}
        sequences: dict[tuple[tuple[int, bool], ...], list[Rule]] = {}
        for rule in problem.rules:
            key = tuple((term, type(term) is Variable) for term in rule.cells)
            sequences.setdefault(key, []).append(rule)
        # A rule may read Booleans that are made from the cells of another. Those may be constants
        # where the cells are not, so the sequences with the most variables go first.
        for key in sorted(sequences, key=lambda key: -sum(is_open for _, is_open in key)):
            cells = [each and each.base for each in self._read(sequences[key][0])]
            self._row_of(cells).rules += sequences[key]

        self.days = max(len(row.cells) for row in self.all)
        if not self.days:
            raise Unsuited
        self.values = {cell: functions.of(cell).values for cell in self.places}  # type: ignore[union-attr]
        self.choices = max(map(len, self.values.values()), default=1)
        counts = np.ones((len(self.all), self.days), int)
        for cell, places in self.places.items():
            for place in places:
                counts[place] = len(self.values[cell])
        self.allowed = np.arange(self.choices) < counts[:, :, None]
        self._seen: dict[int, Ints] = {}

    def _read(self, rule: Rule) -> list[Function | None]:
        found = [self.functions.of(each) if type(each) is Variable else None for each in rule.cells]
        if any(
            type(each) is Variable and not own for each, own in zip(rule.cells, found, strict=True)
        ):
            raise Unsuited
        return found

    def _row_of(self, cells: list[Variable | None]) -> Row:
        first = next((cell for cell in cells if cell is not None), None)
        for number, _ in self.places.get(first, ()) if first is not None else ():
            own = self.all[number].cells
            if len(own) == len(cells) and all(
                a is None or a == b for a, b in zip(cells, own, strict=True)
            ):
                return self.all[number]
        for day, cell in enumerate(cells):
            if cell is not None:
                self.places.setdefault(cell, []).append((len(self.all), day))
        self.all.append(Row(cells))
        return self.all[-1]

    def letters(self, rule: Rule) -> Ints:
        """What the rule's machine reads, from 0, for each day and choice."""
        if id(rule.cells) not in self._seen:  # the rules of one call share their list
            seen = np.empty((len(rule.cells), self.choices), np.int64)
            for day, function in enumerate(self._read(rule)):
                seen[day] = (
                    np.resize(function.values, self.choices) if function else rule.cells[day]
                )
            self._seen[id(rule.cells)] = seen
        places = np.searchsorted(rule.values, self._seen[id(rule.cells)])
        return np.take(np.subtract(rule.letters, 1), places, mode="clip")

    def assignment(self, choices: Ints) -> dict[Variable, int]:
        """The value of each cell in a roster."""
        return {cell: int(self.values[cell][choices[at[0]]]) for cell, at in self.places.items()}

    def choices_in(self, solution: list[int]) -> Ints:
        """The roster in which each variable has its value in a solution."""
        choices = np.zeros((len(self.all), self.days), np.int64)
        for cell, places in self.places.items():
            for place in places:
                choices[place] = np.searchsorted(self.values[cell], solution[cell])
        return choices
