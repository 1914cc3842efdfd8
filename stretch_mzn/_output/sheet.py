"""A roster as it is shown: a grid of names with some cells marked, and remarks."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from .._rules.spec import Spec, known_values, name_of
from .colours import GREY, Colour, colours_of


@dataclass(frozen=True)
class Sheet:
    title: str
    #: The heading of the first column, and then of each day.
    header: Sequence[str]
    labels: Sequence[str]
    rows: Sequence[Sequence[str]]
    colours: Mapping[str, Colour]
    #: The columns that are at fault, by row.
    marked: Mapping[int, Collection[int]] = field(default_factory=dict)
    faults: Sequence[str] = ()
    notes: Sequence[str] = ()


def shift_colours(rules: Spec) -> dict[str, Colour]:
    off = [rules.rotation.off] if rules.rotation else [] if rules.blank is None else [rules.blank]
    working = (name_of(value) for value in known_values(rules) if value not in off)
    return colours_of(working) | {name_of(value): GREY for value in off}
