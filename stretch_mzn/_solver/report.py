"""Prints solutions, the verdict and statistics in the form that MiniZinc reads."""

import sys
import threading
import time

from .model import Variable
from .reader import Output, Problem

COMPLETE, UNSATISFIABLE, _UNKNOWN = "==========", "=====UNSATISFIABLE=====", "=====UNKNOWN====="


class Printer:
    """The search adds to it in its own threads, and the main one may close it at any moment."""

    def __init__(self, most: int | None, shows_statistics: bool) -> None:
        self.most, self.count, self._shows_statistics = most, 0, shows_statistics
        self.verdict = ""
        self.warning = ""
        #: Why there is no solution. They are printed only if none is found.
        self.reasons: list[str] = []
        self.statistics: dict[str, float] = {}
        #: Those that are printed.
        self.variables: list[Variable] = []
        self._problem: Problem | None = None
        self._seen: set[tuple[int, ...]] | None = None
        self._held_back: tuple[int, ...] | None = None
        self._shows_each = False
        self._started = time.monotonic()
        self._lock = threading.Lock()

    @property
    def is_full(self) -> bool:
        return self.count == self.most

    def begin(self, problem: Problem, is_listing: bool, shows_each: bool) -> None:
        terms = (term for output in problem.outputs for term in output.terms)
        self.variables = sorted({term for term in terms if type(term) is Variable})
        self._problem, self._seen = problem, set() if is_listing else None
        self._shows_each = shows_each or is_listing
        if not is_listing:  # as in MiniZinc, a number of solutions does not cut optimising short
            self.most = 1 if problem.objective is None else None
        self.statistics["initTime"] = round(time.monotonic() - self._started, 3)

    def add(self, values: tuple[int, ...]) -> bool:
        """Whether the solution is taken. One that differs only in what is not printed is not."""
        with self._lock:
            if self.is_full:
                return False
            if self._seen is not None:
                if values in self._seen:
                    return False
                self._seen.add(values)
            self.count += 1
            if self._shows_each:
                self._print(values)
            else:
                self._held_back = values
            return True

    def show_bound(self, bound: int) -> None:
        with self._lock:
            if self._shows_statistics and self.statistics.get("objectiveBound") != bound:
                print(f"%%%mzn-stat: objectiveBound={bound}\n%%%mzn-stat-end", flush=True)
            self.statistics["objectiveBound"] = bound

    def close(self) -> None:
        """The lock is kept, so that nothing is printed after this."""
        self._lock.acquire()
        if self._held_back is not None:
            self._print(self._held_back)
        for warning in filter(None, [self.warning, *([] if self.count else self.reasons)]):
            print(f"Warning: {warning}", file=sys.stderr, flush=True)
        if self.verdict:
            print(self.verdict)
        elif not self.count:
            print(_UNKNOWN)
        if self._shows_statistics:
            seconds = time.monotonic() - self._started - self.statistics.get("initTime", 0)
            figures = self.statistics | {"solutions": self.count, "solveTime": round(seconds, 3)}
            for name, figure in figures.items():
                print(f"%%%mzn-stat: {name}={figure}")
            print("%%%mzn-stat-end")
        sys.stdout.flush()

    def _print(self, values: tuple[int, ...]) -> None:
        assert self._problem is not None
        value_of = dict(zip(self.variables, values, strict=True))
        lines = [_assignment(output, value_of) for output in self._problem.outputs]
        print("".join(lines) + "----------", flush=True)


def _assignment(output: Output, value_of: dict[Variable, int]) -> str:
    values = [value_of[term] if type(term) is Variable else term for term in output.terms]
    cells = ", ".join(
        [("false", "true")[v] for v in values] if output.is_boolean else map(str, values)
    )
    if output.index_sets is None:
        return f"{output.name} = {cells};\n"
    dimensions = output.index_sets.count(",") + 1
    return f"{output.name} = array{dimensions}d({output.index_sets}, [{cells}]);\n"
