"""Generated rosters whose rows share one `stretch_path`."""

import random
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from .._oracle.catalog import stretch_path
from .planted import Planted, Roster

BASELINES = ("catalog", "windows", "regex")


@dataclass(frozen=True)
class Workload(Planted):
    template = "generated"
    #: The least and the most span of each value.
    bounds: tuple[tuple[int, int], ...]
    first: int = 1
    booleans: bool = False

    @property
    def values(self) -> range:
        return range(self.first, self.first + len(self.bounds))

    @cached_property
    def roster(self) -> Roster:
        generator = random.Random(self.seed)
        return [self._valid_row(generator) for _ in range(self.rows)]

    def _valid_row(self, generator: random.Random) -> list[int]:
        row: list[int] = []
        while left := self.length - len(row):
            k = generator.randrange(len(self.bounds))
            value, (least, most) = self.values[k], self.bounds[k]
            if left < least:  # no room: take the last stretch back
                last = row[-1]
                while row and row[-1] == last:
                    row.pop()
            elif not row or row[-1] != value:
                row += [value] * min(left, generator.randint(least, most))
        return row

    def obeys(self, index: int, row: list[int]) -> bool:
        lmin, lmax = zip(*self.bounds, strict=True)
        return stretch_path(row, self.values, lmin, lmax)

    def catalog_automaton(self) -> tuple[list[list[int]], set[int]]:
        """The table and the accepting states, of which there are 1 + sum(lmax) in all."""
        firsts = list(accumulate((most for _, most in self.bounds[:-1]), initial=2))
        table, accepting = [firsts], {1}
        for k, (least, most) in enumerate(self.bounds):
            for span in range(1, most + 1):
                row = [first if span >= least else 0 for first in firsts]
                row[k] = firsts[k] + span if span < most else 0
                table.append(row)
                if span >= least:
                    accepting.add(len(table))
        return table, accepting


_SHORT = ((2, 7), (2, 5), (3, 4), (2, 3))
WORKLOADS = {
    "short-28": Workload(150, 28, _SHORT),
    "short-364": Workload(150, 364, _SHORT),
    "coupled": Workload(8, 28, _SHORT, coupled=True),
    "unbounded": Workload(1, 1000, ((2, 1000),) * 3),
    "many-values": Workload(20, 100, tuple((2 + v % 2, 4 + v % 3) for v in range(40))),
    "long-spans": Workload(1, 2000, ((50, 200), (60, 180), (70, 190))),
    "long-row": Workload(1, 10_000, ((2, 5),) * 4),
}
THIRTY_VALUES = Workload(10, 90, tuple((2 + v % 6, 4 + v % 6 + v % 6 // 2) for v in range(30)))
MANY_ROWS = {
    "booleans": Workload(600, 28, ((2, 4), (2, 6)), first=0, booleans=True),
    "from-zero": Workload(600, 28, (*_SHORT, (2, 4)), first=0),
}
SCALING = {
    f"{grows}-{thousands}k": Workload(rows, length, _SHORT)
    for thousands in (10, 30, 100)
    for grows, rows, length in (("length", 1, thousands * 1000), ("rows", thousands * 10, 100))
}
