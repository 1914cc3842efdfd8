"""The ends of a sequence. They stand among the rules."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from .line import Line, Values
from .rule import Rule

ENDS = ("closed", "open_start", "open_end", "open", "history", "history_open", "repeating")


class _End:
    can_skip: ClassVar[bool] = False
    is_end: ClassVar[bool] = True


@dataclass(frozen=True)
class History(_End, Rule):
    name = "stretch_history"
    past: Values


class OpenStart(_End, Rule):
    name = "stretch_open_start"


class OpenEnd(_End, Rule):
    name = "stretch_open_end"


class Repeating(_End, Rule):
    name = "stretch_repeating"


def rules_for(ends: str, past: Sequence[int]) -> list[Rule]:
    """The rules that state one of `ENDS`."""
    stated: dict[Rule, bool] = {
        History(tuple(past)): ends.startswith("history"),
        OpenStart(): ends in ("open_start", "open"),
        OpenEnd(): ends in ("open_end", "open", "history_open"),
        Repeating(): ends == "repeating",
    }
    return [rule for rule, is_stated in stated.items() if is_stated]


def line_of(x: Sequence[int], rules: Sequence[Rule]) -> Line:
    stated = set(map(type, rules))
    past = next((rule.past for rule in rules if isinstance(rule, History)), ())
    return Line(x, past, OpenStart in stated, OpenEnd in stated, Repeating in stated)
