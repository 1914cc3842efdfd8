"""The automaton of rules over any values at all, as `emit` and `draw` show it."""

from enum import Enum

from .._automaton.minimal import build_minimal
from .._automaton.product import Automaton
from .._rules.spec import Spec, ruled_values


class Free(Enum):
    """Stands for every value that no rule names."""

    other = 0


def whole_automaton(rules: Spec) -> Automaton:
    return build_minimal(rules, [*ruled_values(rules), Free.other])
