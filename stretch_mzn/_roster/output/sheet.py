"""A roster as it is shown: a grid of names, and remarks on some of its cells."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from ..._rules.judging import describe, describe_rules, find_charges
from ..._rules.output.colours import GREY, Colour, colours_of
from ..._rules.spec import Spec, Value, as_cycle, known_values, name_of
from ..._rules.wording import weekday_names


class Column(NamedTuple):
    label: str
    when: date | None = None
    #: Monday is 0.
    weekday: int | None = None
    follows_gap: bool = False


class Remark(NamedTuple):
    text: str
    #: The first of its cells, and their number. It may have none.
    row: int = 0
    day: int = 0
    span: int = 0


@dataclass(frozen=True)
class Sheet:
    title: str
    #: The heading of the labels.
    corner: str
    columns: Sequence[Column]
    labels: Sequence[str]
    #: None is a day that the roster does not have for that person.
    rows: Sequence[Sequence[str | None]]
    colours: Mapping[str, Colour]
    #: The name of a day off, if the rules have one.
    off: str | None = None
    #: Whether each row goes on in the next.
    is_rotation: bool = False
    has_years: bool = False
    #: For some shifts, the fewest and the most workers on each day.
    demand: Mapping[str, Sequence[tuple[int, int]]] = field(default_factory=dict)
    rules: Sequence[str] = ()
    faults: Sequence[Remark] = ()
    charges: Sequence[Remark] = ()
    notes: Sequence[str] = ()

    def cells_of(self, remark: Remark) -> Iterator[tuple[int, int]]:
        width = len(self.columns)
        for day in range(remark.day, remark.day + remark.span):
            rows_on = day // width if self.is_rotation else 0
            yield (remark.row + rows_on) % len(self.rows), day % width

    def panels(self, most: int) -> list[range]:
        """The days in parts of at most so many, and of whole weeks if there is room."""
        width = len(self.columns)
        size = width if width <= most else most - most % 7 or most
        return [range(start, min(width, start + size)) for start in range(0, width, size)]


def sheet_of(
    rules: Spec,
    title: str,
    corner: str,
    columns: Sequence[Column],
    labels: Sequence[str],
    rows: Sequence[Sequence[Value | None]],
    **details: Any,
) -> Sheet:
    names = {value: None if value is None else name_of(value) for value in set().union(*rows)}
    off = rules.rotation.off if rules.rotation else rules.blank
    colours = colours_of(name_of(value) for value in known_values(rules) if value != off)
    is_rotation = details.get("is_rotation", False)
    demand = rules.rotation.demand if rules.rotation and is_rotation else {}
    return Sheet(
        title,
        corner,
        columns,
        labels,
        [list(map(names.__getitem__, row)) for row in rows],
        colours if off is None else colours | {name_of(off): GREY},
        None if off is None else name_of(off),
        demand={name_of(shift): days for shift, days in demand.items()},
        rules=describe_rules(as_cycle(rules) if is_rotation else rules),
        **details,
    )


def rotation_sheet(weeks: Sequence[Sequence[Value]], rules: Spec, title: str) -> Sheet:
    days = weekday_names(len(weeks[0]))
    charges = []
    for charge in find_charges(as_cycle(rules), [cell for week in weeks for cell in week]):
        week, day = divmod(charge.start, len(days))
        text = f"From week {week + 1} {days[day]}: {describe(charge)}."
        charges.append(Remark(text, week, day, charge.span))
    columns = [Column(day, weekday=k if len(days) == 7 else None) for k, day in enumerate(days)]
    labels = [str(week) for week in range(1, len(weeks) + 1)]
    return sheet_of(rules, title, "week", columns, labels, weeks, is_rotation=True, charges=charges)
