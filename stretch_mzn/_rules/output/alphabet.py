"""The automaton of rules over any values at all, as `emit` and `draw` show it."""

from collections.abc import Sequence
from enum import Enum

from ..automaton.minimal import build_minimal
from ..automaton.product import Automaton
from ..spec import Spec, Value, ruled_values


class Free(Enum):
    """Stands for every value that no rule names."""

    other = 0


def whole_automaton(rules: Spec, values: Sequence[Value] = ()) -> Automaton:
    return build_minimal(rules, [*(values or ruled_values(rules)), Free.other])
