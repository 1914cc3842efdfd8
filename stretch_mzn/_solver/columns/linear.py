"""Linear expressions over the cells of the rows, the rows' costs and the master's own variables."""

from collections.abc import Iterable
from math import inf
from typing import NamedTuple

#: A factor for each key. The constant has the key ONE.
type Sum = dict[int, float]
ONE = -1


def added(terms: Iterable[tuple[float, Sum]], constant: float = 0) -> Sum:
    total: Sum = {ONE: constant}
    for factor, term in terms:
        for key, weight in term.items():
            total[key] = total.get(key, 0) + factor * weight
    return {key: weight for key, weight in total.items() if weight}


class Constraint(NamedTuple):
    #: It has no constant.
    terms: Sum
    least: float
    most: float


class Keys:
    """The keys count each choice of each cell, then each row's cost, and then other variables."""

    def __init__(self, rows: int, days: int, choices: int) -> None:
        self.days, self.choices = days, choices
        self.first_cost = rows * days * choices
        self.first_variable = self.first_cost + rows
        self.bounds: dict[int, tuple[float, float]] = {}
        self.bounds |= dict.fromkeys(range(self.first_cost, self.first_variable), (-inf, inf))

    def of_choice(self, row: int, day: int, choice: int) -> int:
        return (row * self.days + day) * self.choices + choice

    def new(self, least: float, most: float) -> int:
        key = self.first_cost + len(self.bounds)
        self.bounds[key] = least, most
        return key

    def range_of(self, terms: Sum) -> tuple[float, float]:
        """A cell makes only one of its choices."""
        least = most = 0.0
        cells: dict[int, tuple[float, float]] = {}
        for key, weight in terms.items():
            if key >= self.first_cost:
                low, high = self.bounds[key] if weight > 0 else self.bounds[key][::-1]
                least, most = least + weight * low, most + weight * high
            elif key == ONE:
                least, most = least + weight, most + weight
            else:
                low, high = cells.get(key // self.choices, (0, 0))
                cells[key // self.choices] = min(low, weight), max(high, weight)
        for low, high in cells.values():
            least, most = least + low, most + high
        return least, most
