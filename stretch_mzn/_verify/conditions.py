"""Conditions that a model builds from the library's functions: comparisons, and pairs of those."""

import operator
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from .calls import Call, Results
from .spelling import Spelling

COMPARISONS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
}
CONNECTIVES = {"/\\": operator.and_, "xor": operator.xor}


class Condition(Call):
    """It has no result, and its calls are all of one predicate and on the same x."""

    @property
    def calls(self) -> list[Call]:
        return [part for part in vars(self).values() if isinstance(part, Call)]

    @property
    def predicate(self) -> str:  # type: ignore[override]
        return self.calls[0].predicate

    @property
    def result_names(self) -> list[str]:
        return []

    @property
    def values(self) -> set[int]:
        return set().union(*(call.values for call in self.calls))

    def faults(self, length: int) -> Iterator[str]:
        if any(call.predicate != self.predicate for call in self.calls):
            yield "the calls of one condition are all of the same function"
        for call in self.calls:
            yield from call.faults(length)


@dataclass(frozen=True)
class Comparison(Condition):
    """A multiple of a function's result against a number or another result.

    It is false where a function is undefined.
    """

    left: Call
    relation: str
    right: Call | int
    factor: int = 1

    def write(self, spelling: Spelling) -> str:
        factor = "" if self.factor == 1 else f"{self.factor} * "
        right = self.right if isinstance(self.right, int) else self.right.write_function(spelling)
        return f"{factor}{self.left.write_function(spelling)} {self.relation} {right}"

    def results(self, x: Sequence[int]) -> Results | None:
        left = self.left.results(x)
        right = (self.right,) if isinstance(self.right, int) else self.right.results(x)
        if left is None or right is None:
            return None
        return () if COMPARISONS[self.relation](self.factor * left[0], right[0]) else None

    def smaller(self) -> Iterator[Call]:
        return (replace(self, left=call) for call in self.left.smaller())


@dataclass(frozen=True)
class Pair(Condition):
    first: Call
    connective: str
    second: Call

    def write(self, spelling: Spelling) -> str:
        return f"({self.first.write(spelling)}) {self.connective} ({self.second.write(spelling)})"

    def results(self, x: Sequence[int]) -> Results | None:
        truths = (call.results(x) is not None for call in self.calls)
        return () if CONNECTIVES[self.connective](*truths) else None

    def smaller(self) -> Iterator[Call]:
        return iter(self.calls)
