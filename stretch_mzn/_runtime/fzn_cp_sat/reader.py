"""Reads FlatZinc as MiniZinc writes it, with one item on each line."""

import re
from typing import Any, NamedTuple

from .constraints import CONSTRAINTS
from .model import BOOLEAN, Model, Refusal, Variable, domain_of

_DECLARATION = re.compile(r"(array ?\[.*?\] of )?(var )?([^:]+?) ?: ?(\w+)(.*);")
_STRING = re.compile(r'"(?:\\.|[^"\\])*"')
_OUTPUT = re.compile(r":: ?(?:output_var\b|output_array\(\[(.*?)\]\))")
_GOAL = re.compile(r"solve\b.*\b(?:satisfy|(minimize|maximize) (\S+?)) ?;")
_ARGUMENT = re.compile(r"\[[^]]*\]|\{[^}]*\}|[^,]+")
_CAST = re.compile(r"constraint bool2int\((\w+), ?(\w+)\)")
_FLOAT = re.compile(r"\bfloat\b|\d\.\d|\d[eE][-+]?\d")
_NO_FLOATS = "it has no float variables. Scale them to integers, or use Gecode or HiGHS"
_OTHER_LIBRARY = "Give MiniZinc the model itself, or compile it with --solver cp-sat"


class Output(NamedTuple):
    name: str
    is_boolean: bool
    #: None for a single variable.
    index_sets: str | None
    terms: list[int]


class _Values(dict[str, Any]):
    """What each name stands for, and each literal that has been met."""

    def __missing__(self, text: str) -> Any:
        if text[0] == "[":
            cells = _ARGUMENT.findall(text[1:-1]) if "{" in text else text[1:-1].split(",")
            return [] if text == "[]" else [self[cell] for cell in cells]
        if text[0] == "{":
            value: Any = domain_of(self[f"[{text[1:-1]}]"])
        elif ".." in text:
            low, high = map(int, text.split(".."))
            value = (low, high) if low <= high else ()
        else:
            value = int(text)
        self[text] = value
        return value


class Problem:
    """An integer that has no bounds is given those of `-limit..limit`."""

    def __init__(self, flatzinc: str, limit: int) -> None:
        self.model, self.limit = Model(), limit
        self.outputs: list[Output] = []
        self.unbounded: dict[str, Variable] = {}
        self.objective: Variable | None = None
        self._values = _Values(true=1, false=0)
        casts = _CAST.findall(flatzinc)
        #: A Boolean and its `bool2int` can be one variable, which spares CP-SAT much presolving.
        self._twins = dict(casts) | {number: boolean for boolean, number in casts}
        self._has_goal = False
        for line in flatzinc.split("\n"):
            try:
                self._read(line.strip())
            except (ValueError, TypeError, LookupError) as error:
                if _FLOAT.search(_STRING.sub("", line)):
                    raise Refusal(_NO_FLOATS) from error
                raise Refusal(f"it cannot read `{line[:200]}`") from error
        if not self._has_goal:
            raise Refusal("the FlatZinc has no solve item")

    def _read(self, item: str) -> None:
        if item.startswith("constraint "):
            name, _, rest = item.removeprefix("constraint ").partition("(")
            if name not in CONSTRAINTS:
                is_float = "float" in name
                raise Refusal(_NO_FLOATS if is_float else f"it has no {name}. {_OTHER_LIBRARY}")
            arguments = _ARGUMENT.findall(rest[: rest.index(")")].replace(" ", ""))
            CONSTRAINTS[name](self.model, *map(self._values.__getitem__, arguments))
        elif goal := _GOAL.fullmatch(item):
            self._has_goal = True
            if goal[1]:
                self.objective = self.model.variable(self._values[goal[2]])
                sign = 1 if goal[1] == "minimize" else -1
                fields = f"vars:{self.objective} coeffs:{sign} scaling_factor:{sign}"
                self.model.objective = f"objective{{{fields}}}"
        elif item and not item.startswith(("predicate ", "%")):
            if not (declaration := _DECLARATION.fullmatch(item)):
                raise ValueError(item)
            self._declare(*declaration.groups())

    def _declare(self, is_array: str, is_variable: str, kind: str, name: str, rest: str) -> None:
        if kind.startswith("set of") and is_variable:
            raise Refusal(f"it has no set variables. {_OTHER_LIBRARY}")
        if kind == "float":
            raise Refusal(_NO_FLOATS)
        annotations, _, assigned = (_STRING.sub("", rest) if '"' in rest else rest).partition("=")
        domain = None
        if kind == "bool":
            domain = BOOLEAN
        elif kind != "int" and is_variable:
            domain = self._values[kind.replace(" ", "")]

        twin = self._values.get(self._twins.get(name, ""))
        if assigned:
            value = self._values[assigned.replace(" ", "")]
            if kind != "bool" and domain is not None:
                for term in value if is_array else [value]:
                    self.model.restrict(term, domain)
        elif is_array or not is_variable:
            raise ValueError(name)
        elif domain is None:
            value = self.unbounded[name] = self.model.new((-self.limit, self.limit))
        elif type(twin) is Variable and domain == self.model.domains[twin] == BOOLEAN:
            value = twin
        else:
            value = self.model.new(domain)
        self._values[name] = value
        if shown := _OUTPUT.search(annotations):
            terms = value if is_array else [value]
            self.outputs.append(Output(name, kind == "bool", shown[1], terms))
