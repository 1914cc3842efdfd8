"""The constraints that an instance can state: how each is written, judged and made smaller."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from .. import _oracle as meaning
from .._library.family import FAMILY, Predicate
from .._oracle import catalog
from .._oracle.ends import History, line_of
from .._oracle.line import Group, Groups, Spans, Values
from .._oracle.rule import Rules
from .._support.templates import mzn_literal
from .spelling import Spelling

#: Those on one sequence.
PREDICATES = (*FAMILY, "stretch_all", "stretch_count", "stretch_starts")
CREW = "stretch_crew"
ALL_PREDICATES = (*PREDICATES, CREW)

Results = tuple[int, ...]


class Call(ABC):
    predicate: str

    @property
    @abstractmethod
    def result_names(self) -> list[str]:
        """The variables beside x. Those that start with `used` are Booleans."""

    @property
    @abstractmethod
    def values(self) -> set[int]:
        """The values of x that it names."""

    @abstractmethod
    def write(self, spelling: Spelling) -> str: ...

    @abstractmethod
    def results(self, x: Sequence[int]) -> Results | None:
        """The results that x determines, or None if x breaks the constraint."""

    def write_function(self, spelling: Spelling) -> str:
        """Where its one result is that of a function: the call of that function."""
        raise NotImplementedError

    def smaller(self) -> Iterator[Call]:
        return iter(())

    def faults(self, length: int) -> Iterator[str]:
        """Why the library would refuse it on a sequence of this length."""
        return iter(())


@dataclass(frozen=True)
class ArrayCall(Call):
    """A predicate of the family, which takes parallel arrays."""

    predicate: str
    #: The fixed arrays, in the order of the predicate's signature.
    arrays: dict[str, list[Any]]
    open_ends: tuple[bool, ...] = ()
    #: Call the form whose bounds are indexed by value.
    indexed: bool = False

    @property
    def row(self) -> Predicate:
        return FAMILY[self.predicate]

    @property
    def rule_count(self) -> int:
        return len(self.arrays[self.row.arrays[0]])

    @property
    def result_names(self) -> list[str]:
        if self.row.is_function:
            return ["cost"]
        return [name for array in self.row.variable_arrays for name in self._elements(array)]

    @property
    def can_be_indexed(self) -> bool:
        if not self.row.has_indexed_form or self.open_ends or not self.rule_count:
            return False
        first = self.arrays["values"][0]
        return self.arrays["values"] == list(range(first, first + self.rule_count))

    def _elements(self, array: str) -> list[str]:
        return [f"{array}{k + 1}" for k in range(self.rule_count)]

    @property
    def values(self) -> set[int]:
        sets = [*self.arrays.get("parts", ()), *self.arrays.get("next", ())]
        return set(self.arrays.get("values", ())).union(*sets)

    def write(self, spelling: Spelling) -> str:
        is_equated = self.row.is_function and spelling.in_model
        return (f"{spelling.name('cost')} = " if is_equated else "") + self.write_function(spelling)

    def write_function(self, spelling: Spelling) -> str:
        writers: dict[str, Any] = {"values": spelling.values}
        writers["parts"] = writers["next"] = spelling.value_sets
        texts = {name: writers.get(name, mzn_literal)(items) for name, items in self.arrays.items()}
        if self.indexed and spelling.in_model:
            index = spelling.value if spelling.type == "enum" else str
            indices = f"{index(self.arrays['values'][0])}..{index(self.arrays['values'][-1])}"
            texts = {name: f"array1d({indices}, {texts[name]})" for name in ("lmin", "lmax")}
        for array in self.row.variable_arrays:
            elements = ", ".join(map(spelling.name, self._elements(array)))
            texts[array] = f"[{elements}]" if spelling.in_model else array
        listed = ", ".join([spelling.name("x"), *texts.values(), *map(mzn_literal, self.open_ends)])
        return f"{self.predicate}({listed})"

    def results(self, x: Sequence[int]) -> Results | None:
        definition = getattr(catalog, self.predicate)
        answer = definition(x, *self.arrays.values(), *self.open_ends)
        if self.row.is_function:
            return (answer,)
        if self.row.variable_arrays:
            return None if answer is None else tuple(answer)
        return () if answer else None

    def smaller(self) -> Iterator[Call]:
        for k in range(self.rule_count if self.rule_count > 1 else 0):
            arrays = {name: items[:k] + items[k + 1 :] for name, items in self.arrays.items()}
            yield replace(self, arrays=arrays, indexed=False)
        if self.indexed:
            yield replace(self, indexed=False)

    def faults(self, length: int) -> Iterator[str]:
        bounds = zip(self.arrays.get("lmin", ()), self.arrays.get("lmax", ()), strict=True)
        for k, (least, most) in enumerate(bounds, 1):
            if most < min(least, length):
                yield f"lmin[{k}] = {least} exceeds lmax[{k}] = {most}"


@dataclass(frozen=True)
class RuleSetCall(Call):
    predicate = "stretch_all"
    rules: Rules
    has_cost: bool = False
    #: It is written as `stretch_cost(x, rules) = cost`, which means the same.
    is_function: bool = False

    @property
    def result_names(self) -> list[str]:
        return ["cost"] if self.has_cost else []

    @property
    def values(self) -> set[int]:
        return set().union(*groups_of(self.rules))

    def write(self, spelling: Spelling) -> str:
        if self.is_function:
            return f"{self.write_function(spelling)} = {spelling.name('cost')}"
        rules, results = spelling.rules(self.rules), map(spelling.name, self.result_names)
        return f"stretch_all({', '.join([spelling.name('x'), rules, *results])})"

    def write_function(self, spelling: Spelling) -> str:
        return f"stretch_cost({spelling.name('x')}, {spelling.rules(self.rules)})"

    def results(self, x: Sequence[int]) -> Results | None:
        cost = meaning.stretch_all(x, self.rules)
        if cost is None:
            return None
        return (cost,) if self.has_cost else ()

    def smaller(self) -> Iterator[RuleSetCall]:
        return (replace(self, rules=rules) for rules in _fewer(self.rules))

    def faults(self, length: int) -> Iterator[str]:
        line = line_of([0] * length, self.rules)
        return (f"{rule.name}: {fault}" for rule in self.rules for fault in rule.faults(line))


def groups_of(rules: Rules) -> Iterator[Group]:
    """Those that the rules name. A value in a list counts as a group of one."""
    for rule in rules:
        for field in fields(rule):
            argument = getattr(rule, field.name)
            if field.type == Group:
                yield argument
            elif field.type == Groups:
                yield from argument
            elif field.type == Values:
                yield from (frozenset({value}) for value in argument)
            elif field.type == Rules and not rule.is_view:
                yield from groups_of(argument)


def _fewer(rules: Rules) -> Iterator[Rules]:
    """With one rule left out, out of its wrapper or with a shorter past."""
    for k, rule in enumerate(rules):
        stand_ins: list[Rules] = [()]
        if inner := rule.wrapped:
            stand_ins += [] if rule.is_view else [inner]
            stand_ins += [*((replace(rule, rules=r),) for r in _fewer(inner))]  # type: ignore[call-arg]
        if isinstance(rule, History) and len(rule.past) > 1:
            stand_ins.append((History(rule.past[1:]),))
        yield from (rules[:k] + stand_in + rules[k + 1 :] for stand_in in stand_ins)


@dataclass(frozen=True)
class CountCall(Call):
    """`stretch_count`, which equals the variable `cost`."""

    predicate = "stretch_count"
    group: Group
    spans: Spans | None = None

    @property
    def result_names(self) -> list[str]:
        return ["cost"]

    @property
    def values(self) -> set[int]:
        return set(self.group)

    def write(self, spelling: Spelling) -> str:
        return f"{self.write_function(spelling)} = {spelling.name('cost')}"

    def write_function(self, spelling: Spelling) -> str:
        spans = f", {spelling.spans(self.spans)}" if self.spans else ""
        return f"stretch_count({spelling.name('x')}, {spelling.group(self.group)}{spans})"

    def results(self, x: Sequence[int]) -> Results | None:
        return (meaning.stretch_count(x, self.group, self.spans),)


@dataclass(frozen=True)
class StartsCall(Call):
    """`stretch_starts` at some places, under `forall` or `exists`, or summed into `cost`."""

    predicate = "stretch_starts"
    group: Group
    #: From 0, whatever the index set of x.
    places: frozenset[int]
    quantifier: str = "sum"
    negated: bool = False

    @property
    def result_names(self) -> list[str]:
        return ["cost"] if self.quantifier == "sum" else []

    @property
    def values(self) -> set[int]:
        return set(self.group)

    def write(self, spelling: Spelling) -> str:
        indices = mzn_literal({place + spelling.first_index for place in self.places})
        starts = f"stretch_starts({spelling.name('x')}, {spelling.group(self.group)})[i]"
        text = f"{self.quantifier}(i in {indices})({'not ' if self.negated else ''}{starts})"
        return " = ".join([text, *map(spelling.name, self.result_names)])

    def results(self, x: Sequence[int]) -> Results | None:
        starts = meaning.stretch_starts(x, self.group)
        truths = [starts[place] != self.negated for place in self.places]
        if self.quantifier == "sum":
            return (sum(truths),)
        return () if (all if self.quantifier == "forall" else any)(truths) else None

    def smaller(self) -> Iterator[Call]:
        return (replace(self, places=self.places - {place}) for place in self.places)

    def faults(self, length: int) -> Iterator[str]:
        return ("an index lies outside x" for place in self.places if not 0 <= place < length)
