"""What the template of a kind of rule declares: its fields, and the parts that the engine calls."""

import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .._support.errors import require_known
from .._support.templates import call_lines
from .layout import WRAPPERS

_RULE, _ENDS, _PAST = "array[int] of int: rule", "set of int: ends", "array[int] of int: past"
_POSTED = ("array[int] of var int: x", _RULE, _ENDS, _PAST)
_SKIPPING = (*_POSTED, "set of int: skipped")
_CALENDAR = ("set of int: days", "int: period")


class Part(NamedTuple):
    """A function that a kind may define. internal/dispatch.mzn.j2 says what each one means."""

    head: str
    parameters: tuple[str, ...]
    #: The body for a kind that leaves the part out. None where no such kind is ever asked.
    default: str | None = None
    #: Whether a kind that slides gets the days on which its windows begin as well.
    takes_calendar: bool = False

    @property
    def with_calendar(self) -> tuple[str, ...]:
        """The parameters as the dispatch has them, and as a kind that slides does."""
        return self.parameters + _CALENDAR * self.takes_calendar


PARTS = {
    "fits": Part("test", (_RULE,), "stretch_internal_kind(rule) in stretch_internal_ENDS"),
    "reach": Part("function int:", (_RULE,)),
    "machine": Part(
        "function array[int] of int:", (_RULE, _ENDS, "array[int] of int: samples", "int: limit")
    ),
    "simplified": Part("function array[int] of int:", (_RULE, _ENDS, "int: n", _PAST), "rule"),
    "softened": Part(
        "function array[int] of int:",
        (_RULE, "int: under", "int: over"),
        "stretch_internal_unsoftened(rule)",
    ),
    "can_bind": Part("test", (_RULE, "set of int: held"), "true"),
    "is_local": Part("test", (_RULE,), "true"),
    "phases": Part("function int:", (_RULE,), "1"),
    "bounds_and_weights": Part("function array[int] of int:", (_RULE,), "[]"),
    "under_and_over": Part("function array[int] of int:", (_RULE,), "[]"),
    "is_linear": Part("test", (_RULE,), "false"),
    "measure": Part(
        "function int:",
        ("array[int] of int: x", _RULE, _ENDS, _PAST),
        "stretch_internal_measure_by_machine(x, rule, ends, past)",
        takes_calendar=True,
    ),
    "holds": Part(
        "predicate",
        _POSTED,
        "stretch_internal_weight_by_machine(x, rule, ends, past) = 0",
        takes_calendar=True,
    ),
    "charge": Part(
        "function var int:",
        _POSTED,
        "stretch_internal_weight_by_machine(x, rule, ends, past)",
        takes_calendar=True,
    ),
    "holds_skipping": Part("predicate", _SKIPPING),
    "charge_skipping": Part("function var int:", _SKIPPING),
}

#: What a wrapper has unless it says otherwise.
_OF_WRAPPERS = {
    "reach": "stretch_internal_reach(stretch_internal_inner(rule))",
    "can_bind": "stretch_internal_can_bind(stretch_internal_inner(rule), held)",
    "is_local": "false",
    "softened": "stretch_internal_rewrap(\n"
    "  rule, stretch_internal_softened(stretch_internal_inner(rule), under, over)\n)",
}
#: The same for a kind that never forgets. No number of cells decides, so it claims the least.
_OF_UNFORGETTING = {"reach": "1", "is_local": "false"}


@dataclass
class Kind:
    name: str
    #: The names of its groups and of its numbers, in the order of the layout.
    groups: Sequence[str] = ()
    numbers: Sequence[str] = ()
    #: The names of arrays that hold all further groups and numbers.
    more_groups: str = ""
    more_numbers: str = ""
    soft: bool = False
    #: It judges each window of `reach` cells on its own, so `stretch_on` can pick among them.
    slides: bool = False
    #: It is a bound on a sum, which has its own column in the choice of encoding.
    is_sum: bool = False
    #: False if a cell may matter however long ago it was, as it does to a total.
    forgets: bool = True
    #: `simplified` turns it into rules of other kinds, so it needs no other part.
    reduces: bool = False
    #: What messages call a kind that has no function of its own, after "stretch_".
    shown: str = ""
    #: The parts that the template has defined so far.
    parts: list[str] = field(default_factory=list)

    def parameters(self, part: str) -> tuple[str, ...]:
        return PARTS[part].with_calendar if self.slides else PARTS[part].parameters

    @property
    def wraps(self) -> bool:
        return self.name in WRAPPERS

    def part(self, name: str, caller: Callable[[], str], uses: str = "") -> str:
        """Defines a part. The body has the fields of the rule that `uses` names."""
        self.parts.append(name)
        head = f"{PARTS[name].head} stretch_internal_{self.name}_{name}"
        return self.define(head, self.parameters(name), caller, uses)

    def implied_parts(self) -> str:
        """Defines those that follow from what the kind is, and that its template leaves out."""
        implied = {"fits": self.shape}
        if self.wraps:
            implied |= _OF_WRAPPERS
        if not self.forgets:
            implied |= _OF_UNFORGETTING
        missing = {name: body for name, body in implied.items() if name not in self.parts}
        return "".join("\n" + self.part(name, body.strip) for name, body in missing.items())

    def define(
        self, head: str, parameters: Sequence[str], caller: Callable[[], str], uses: str = ""
    ) -> str:
        """Any function of a `rule` of this kind."""
        body, declared = textwrap.dedent(caller()).strip(), self._declarations()
        for name in uses.split():
            require_known("field", name, declared)
        fields = [f"  {declared[name]};\n" for name in uses.split()]
        if fields and body.startswith("let {\n"):
            body = "let {\n" + "".join(fields) + body.removeprefix("let {\n")
        elif fields:
            body = "let {\n" + "".join(fields) + "} in\n" + textwrap.indent(body, "  ")
        makes_variables = head.startswith(("function var", "function array[int] of var"))
        total = " :: promise_total" if makes_variables else ""
        signature = call_lines(parameters, head, tail=total)
        return f"{signature}{total} =\n{textwrap.indent(body, '  ')};\n"

    def _declarations(self) -> dict[str, str]:
        declared = {
            name: f"set of int: {name} = stretch_internal_group(rule, {place})"
            for place, name in enumerate(self.groups, 1)
        } | {
            name: f"int: {name} = rule[stretch_internal_HEADER + {place}]"
            for place, name in enumerate(self.numbers, 1)
        }
        if name := self.more_groups:
            groups = f"stretch_internal_groups_from(rule, {len(self.groups) + 1})"
            declared[name] = f"array[int] of set of int: {name} = {groups}"
        if name := self.more_numbers:
            places = f"{len(self.numbers) + 1}..{self._number_count}"
            numbers = f"[rule[stretch_internal_HEADER + k] | k in {places}]"
            declared[name] = f"array[int] of int: {name} =\n    {numbers}"
        return declared

    @property
    def _number_count(self) -> str:
        if self.wraps:
            return "stretch_internal_own_numbers(rule)"
        return "rule[1 + stretch_internal_NUMBERS]"

    @property
    def shape(self) -> str:
        """The test that a rule has as many groups and numbers as the fields say."""
        groups = f">= {len(self.groups) + 1}" if self.more_groups else f"= {len(self.groups)}"
        numbers = f"{'>=' if self.more_numbers else '='} {len(self.numbers)}"
        return f"rule[1 + stretch_internal_GROUPS] {groups}\n/\\ {self._number_count} {numbers}"

    def missing_parts(self) -> list[str]:
        needed = ["simplified"] if self.reduces else ["reach", "machine"]
        if self.slides:  # its machine cannot pick the windows that count
            form = "charge" if self.soft else "holds"
            needed += ["measure", form, f"{form}_skipping"]
        return [part for part in needed if part not in self.parts]
