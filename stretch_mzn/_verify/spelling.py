"""How the parts of a constraint are written, in a model or in an instance file."""

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from math import inf
from typing import Any

from .._oracle.line import Bare, Group, Groups, Spans, Values
from .._oracle.rule import Rule, Rules
from .._support.templates import mzn_literal


@dataclass(frozen=True)
class Spelling:
    type: str = "int"
    first_index: int = 1
    #: Ends every name, so that many instances can share a model.
    suffix: str = ""
    in_model: bool = False

    def name(self, name: str) -> str:
        return name + self.suffix

    def value(self, number: int) -> str:
        if self.type == "enum":
            return f"E{number}"
        return mzn_literal(bool(number) if self.type == "bool" else number)

    def values(self, numbers: Iterable[int]) -> str:
        return f"[{', '.join(map(self.value, numbers))}]"

    def value_set(self, numbers: Iterable[int]) -> str:
        ordered = sorted(numbers)
        if self.type == "bool":  # there are no sets of Booleans
            return mzn_literal(set(ordered))
        if self.in_model and len(ordered) > 2 and ordered[-1] - ordered[0] < len(ordered):
            return f"{self.value(ordered[0])}..{self.value(ordered[-1])}"
        return "{" + ", ".join(map(self.value, ordered)) + "}"

    def value_sets(self, sets: Iterable[Iterable[int]]) -> str:
        listed = ", ".join(map(self.value_set, sets))
        if not listed and self.in_model:  # MiniZinc 2.6 crashes on an untyped [] here
            return f"[{self.value_set([1])} | i in 1..0]"
        return f"[{listed}]"

    def is_bare(self, group: Group) -> bool:
        return isinstance(group, Bare) or (self.type.startswith("bool") and len(group) == 1)

    def group(self, group: Group) -> str:
        return self.value(*group) if self.is_bare(group) else self.value_set(group)

    def groups(self, groups: Groups) -> str:
        if all(map(self.is_bare, groups)):
            return self.values(value for group in groups for value in group)
        return self.value_sets(groups)

    def spans(self, spans: Spans) -> str:
        if len(spans.ranges) > 1 and all(least == most for least, most in spans.ranges):
            return mzn_literal({least for least, _ in spans.ranges})
        endless = {-inf: "", inf: "infinity"}
        ranges = ["..".join(str(endless.get(end, end)) for end in ends) for ends in spans.ranges]
        return ranges[0] if len(ranges) == 1 else " union ".join(f"({text})" for text in ranges)

    @property
    def _of_view(self) -> Spelling:
        """Its rules see Booleans, which only some instances call 0 and 1."""
        return self if self.type == "bool01" else replace(self, type="bool")

    def rules(self, rules: Rules) -> str:
        return " ++ ".join(map(self._rule, rules)) or "[]"

    def _rule(self, rule: Rule) -> str:
        writers: dict[object, Any] = {
            Group: self.group,
            Groups: self.groups,
            Spans: self.spans,
            Values: self.values,
            Rules: self._of_view.rules if rule.is_view else self.rules,
        }
        texts = [writers.get(f.type, mzn_literal)(getattr(rule, f.name)) for f in fields(rule)]
        return rule.name + (f"({', '.join(texts)})" if texts else "")
