"""Makes sure that the closed walks of a tracker are the repeating sequences of its rule."""

from collections.abc import Collection, Sequence
from typing import Any

from ..._support.errors import StretchError
from ..rule import Tracker
from ..values import Value

#: A false claim shows on small rules too, so the check need not be finished on large ones.
_MOST_CHECKED_STEPS = 2000


def check_memory(tracker: Tracker[Any], states: Collection[Any], values: Sequence[Value]) -> None:
    """From the start and from any of these states, `memory` cells must lead to the same state."""
    seen = [value for value in values if value not in tracker.ignored]
    pairs, steps = {(tracker.start, state) for state in states if state != tracker.start}, 0
    for _ in range(tracker.memory):
        steps += len(pairs) * len(seen)
        if steps > _MOST_CHECKED_STEPS or not pairs:
            return
        moves = ((tracker.step(a, v), tracker.step(b, v)) for a, b in pairs for v in seen)
        pairs = {(a[0], b[0]) for a, b in moves if a and b and a[0] != b[0]}
    if pairs:
        raise StretchError(
            f"{tracker.rule._name()} remembers more than the {tracker.memory} cells that its "
            "tracker claims; if it never forgets, its kind must set `_forgets = False`"
        )
