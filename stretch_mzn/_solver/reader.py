"""Reads FlatZinc as MiniZinc writes it, with one item on each line."""

import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from .bounds import Call, implied_bounds, variables_of
from .constraints import CONSTRAINTS
from .loose_costs import LooseCosts
from .model import BOOLEAN, Model, Refusal, Variable, domain_of

_DECLARATION = re.compile(r"(array ?\[.*?\] of )?(var )?([^:]+?) ?: ?(\w+)(.*);")
_STRING_OR_QUOTED_NAME = re.compile(r""""(?:\\.|[^"\\\n])*"|('[^'\n]*')""")
_OUTPUT = re.compile(r":: ?(?:output_var\b|output_array\(\[(.*?)\]\))")
_GOAL = re.compile(r"solve\b.*\b(?:satisfy|(minimize|maximize) +(\S+?)) ?;")
_ARGUMENT = re.compile(r"\[[^]]*\]|\{[^}]*\}|[^,]+")
_CAST = re.compile(r"constraint bool2int\((\w+), ?(\w+)\)")
_DEFINED = re.compile(r"defines_var\((\w+)\)")
#: These define their last argument, though MiniZinc does not always say so.
_DEFINING = ("_reif", "_and", "_or")
_RULES = ("stretch_hard_rule", "stretch_soft_rule")
_FLOAT = re.compile(r"float|\d\.\d|\b\d+[eE][-+]?\d")
_UNREADABLE = (ValueError, TypeError, LookupError)
_NO_FLOATS = "the solver has no float variables. Scale them to integers, or use Gecode or HiGHS"
_OTHER_LIBRARY = "Give MiniZinc the model itself, or compile it with --solver cp-sat"


class Output(NamedTuple):
    name: str
    is_boolean: bool
    #: None for a single variable.
    index_sets: str | None
    terms: list[int]


class Rule(NamedTuple):
    """One rule of a row, with the arguments that `stretch_internal/rows.mzn` describes."""

    cells: list[int]
    values: list[int]
    letters: list[int]
    width: int
    machine: list[int]
    start: int
    is_sum: int
    #: The Boolean that says that a hard rule holds, or the charge of a soft one.
    outcome: int
    cost: int | None = None


class _Values(dict[str, Any]):
    """What each name stands for, and each literal that has been met."""

    def __missing__(self, text: str) -> Any:
        if text[0] == "[":
            cells = _ARGUMENT.findall(text[1:-1]) if "{" in text else text[1:-1].split(",")
            return [] if text == "[]" else list(map(self.__getitem__, cells))
        if text[0] == "{":
            value: Any = domain_of(self[f"[{text[1:-1]}]"])
        elif ".." in text:
            low, high = map(int, text.split(".."))
            value = (low, high) if low <= high else ()
        else:
            value = int(text)
        self[text] = value
        return value


def _as_call(rule: Rule) -> Call:
    if rule.cost is None:
        return "set_in", [rule.outcome, (1, 1)]
    return "int_lin_eq", [[1, -1], [rule.cost, rule.outcome], 0]


def _refusal_of(item: str) -> Refusal:
    return Refusal(_NO_FLOATS if _FLOAT.search(item) else f"it cannot read `{item[:200]}`")


def _each(read: Callable[[str], None], items: Iterable[str]) -> None:
    for item in items:
        try:
            read(item)
        except _UNREADABLE as error:
            raise _refusal_of(item) from error


class Problem:
    """Where nothing bounds an integer, it may go as far as `limit`.

    With `relaxing`, it is a relaxation that needs no such guess. It leaves out the constraints on
    those integers, and asks for a better objective than `to_beat`.
    """

    def __init__(
        self, flatzinc: str, limit: int, relaxing: bool = False, to_beat: int | None = None
    ) -> None:
        self.model, self.limit = Model(), limit
        self.outputs: list[Output] = []
        #: The variables that have a bound which is only assumed.
        self.unbounded: dict[str, Variable] = {}
        self.objective: Variable | None = None
        #: 1 to minimise, and -1 to maximise.
        self.sign = 1
        self.loose_costs: LooseCosts | None = None
        #: The rules of the rows, which only the library of the solver `stretch` hands over.
        self.rules: list[Rule] = []
        #: All other constraints. If there are rules, those that define a variable are listed twice.
        self.calls: list[Call] = []
        self.definitions: dict[Variable, Call] = {}
        self._has_rules = any(f"predicate {name}(" in flatzinc for name in _RULES)
        self._values = _Values(true=1, false=0)
        self._quoted_names: dict[str, str] = {}
        casts = _CAST.findall(flatzinc)
        #: A Boolean and its `bool2int` can be one variable, which spares CP-SAT much presolving.
        self._twins = dict(casts) | {number: boolean for boolean, number in casts}

        items: dict[str, list[str]] = {"constraint": [], "solve": [], "predicate": []}
        declarations: list[str] = []
        for line in map(str.strip, flatzinc.split("\n")):
            if "'" in line or '"' in line:
                line = _STRING_OR_QUOTED_NAME.sub(self._plain, line)
            if line and line[0] != "%":
                items.get(line.partition(" ")[0], declarations).append(line)
        _each(self._declare, declarations)
        _each(self._constrain, items["constraint"])
        calls = [*self.calls, *map(_as_call, self.rules)]
        if len(items["solve"]) != 1:
            raise Refusal("the FlatZinc must have one solve item")
        _each(self._aim, items["solve"])
        if self.objective is not None and to_beat is not None:
            calls.append(("int_lin_le", [[self.sign], [self.objective], self.sign * to_beat - 1]))
        if self.unbounded:
            self._bound(calls)
        if relaxing:
            guessed = set(self.unbounded.values())
            calls = [call for call in calls if guessed.isdisjoint(variables_of(call))]
            self.model.objective = ""
        elif self.objective is not None:
            self.loose_costs = LooseCosts(self.model, calls, self.objective, self.sign)
        loose = self.loose_costs.loose if self.loose_costs else set[int]()
        for place, call in enumerate(calls):
            try:
                self._post(call, place in loose)
            except _UNREADABLE as error:
                raise _refusal_of(f"constraint {call[0]}(...)") from error

    def _plain(self, found: re.Match[str]) -> str:
        """Strings do not matter, and a quoted name gets one that holds no punctuation."""
        if not found[1]:
            return ""
        name = f"__quoted_{found[1].encode().hex()}"
        self._quoted_names[name] = found[1]
        return name

    def _declare(self, item: str) -> None:
        if not (declaration := _DECLARATION.fullmatch(item)):
            raise ValueError(item)
        is_array, is_variable, kind, name, rest = declaration.groups()
        annotations, _, assigned = rest.partition("=")
        if assigned.strip() == "[]":  # MiniZinc 2.6 leaves an empty array of any type as it is
            kind = "int"
        if kind.startswith("set of") and is_variable:
            raise Refusal(f"the solver has no set variables. {_OTHER_LIBRARY}")
        domain = None
        if kind == "bool":
            domain = BOOLEAN
        elif kind != "int" and is_variable:
            domain = self._values[kind.replace(" ", "")]

        twin = self._values.get(self._twins.get(name, ""))
        if assigned:
            value = self._values[assigned.replace(" ", "")]
            if kind != "bool" and domain is not None:
                terms = value if is_array else [value]
                self.calls += [("set_in", [term, domain]) for term in terms]
        elif is_array or not is_variable:
            raise ValueError(item)
        elif domain is None:
            value = self.unbounded[name] = self.model.new((-self.limit, self.limit))
        elif type(twin) is Variable and domain == self.model.domains[twin] == BOOLEAN:
            value = twin
        else:
            value = self.model.new(domain)
        self._values[name] = value
        if "output_" in annotations and (shown := _OUTPUT.search(annotations)):
            name, terms = self._quoted_names.get(name, name), value if is_array else [value]
            self.outputs.append(Output(name, kind == "bool", shown[1], terms))

    def _constrain(self, item: str) -> None:
        name, _, rest = item.removeprefix("constraint ").partition("(")
        if name not in CONSTRAINTS and name not in _RULES:
            raise Refusal(
                _NO_FLOATS if "float" in name else f"the solver has no {name}. {_OTHER_LIBRARY}"
            )
        text, _, annotations = rest.replace(" ", "").partition(")")
        arguments = _ARGUMENT.findall(text) if "[" in text or "{" in text else text.split(",")
        values = list(map(self._values.__getitem__, arguments))
        if name in _RULES:
            return self.rules.append(Rule(*values))
        # The library hides some equations from an old MiniZinc as absolute values.
        if name == "bool2int" or (name == "int_abs" and self.model.bounds(values[0])[0] >= 0):
            if values[0] is values[1]:
                return None
            name, values = "int_lin_eq", [[1, -1], values, 0]
        self.calls.append(call := (name, values))
        if self._has_rules and (defined := _DEFINED.search(annotations)):
            if type(variable := self._values[defined[1]]) is Variable:
                self.definitions[variable] = call
        elif self._has_rules and name.endswith(_DEFINING) and type(values[-1]) is Variable:
            self.definitions.setdefault(values[-1], call)
        return None

    def _bound(self, calls: list[Call]) -> None:
        implied = implied_bounds(self.model, self.unbounded.values(), calls)
        for name, variable in list(self.unbounded.items()):
            low, high = implied[variable]
            least, most = min(high, 0) - self.limit, max(low, 0) + self.limit
            # Bounds that cross come from constraints that have no solution anyway.
            self.model.domains[variable] = (max(low, least), max(low, min(high, most)))
            if least <= low and high <= most:
                del self.unbounded[name]

    def _post(self, call: Call, is_loose: bool) -> None:
        name, arguments = call
        if is_loose:
            terms, result = arguments
            CONSTRAINTS["bool_clause"](self.model, [result], terms)
        else:
            CONSTRAINTS[name](self.model, *arguments)

    def _aim(self, item: str) -> None:
        if not (goal := _GOAL.fullmatch(item)):
            raise ValueError(item)
        if goal[1]:
            self.objective = self.model.variable(self._values[goal[2]])
            self.sign = sign = 1 if goal[1] == "minimize" else -1
            fields = f"vars:{self.objective} coeffs:{sign} scaling_factor:{sign}"
            self.model.objective = f"objective{{{fields}}}"
