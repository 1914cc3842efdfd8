"""What a rule knows of a sequence besides its cells: its ends, its past and its calendar.

Places count from 0 at the first cell, and are negative in the past.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from .values import Value


class Calendar(NamedTuple):
    """The places at which a rule's sequences or windows may begin."""

    #: Those of the first period.
    places: frozenset[int]
    period: int

    def has(self, place: int) -> bool:
        return place % self.period in self.places

    def at_or_before(self, place: int) -> int:
        return place - min((place - own) % self.period for own in self.places)

    def at_or_after(self, place: int) -> int:
        return place + min((own - place) % self.period for own in self.places)


class Context(NamedTuple):
    past: Sequence[Value]
    open_start: bool
    open_end: bool
    #: The sequence is a cycle: either repeating, or cyclic as in the catalog.
    wraps: bool
    repeating: bool
    #: That of the first cell. Monday is 0.
    weekday: int
    #: How many numbered days lie before the first cell, where a row is judged in parts.
    days_before: int = 0
    calendar: Calendar = Calendar(frozenset([0]), period=1)
    #: The number of cells, where an automaton is built for one length.
    length: int | None = None

    def without(self, skipped: Collection[Value]) -> Context:
        return self._replace(past=[value for value in self.past if value not in skipped])

    def one_turn(self) -> Context:
        return self._replace(wraps=False, repeating=False)

    def recent(self, cells: int) -> Sequence[Value]:
        """The last cells of the past, or as many as it has."""
        return self.past[max(0, len(self.past) - cells) :]
