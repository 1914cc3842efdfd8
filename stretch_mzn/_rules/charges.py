"""What the soft rules cost, straight from the definition."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from .kinds import Penalty, Price
from .runs import judged_runs
from .spec import Spec
from .values import Value


@dataclass(frozen=True)
class Charge:
    """What one soft rule asks for one stretch."""

    kind: Literal["under", "over", "price"]
    #: The first cell of the stretch, as in `Violation`.
    start: int
    span: int
    values: tuple[Value, ...]
    cost: int
    #: The `min` or `max` of a penalty.
    bound: int | None = None
    #: The stretch fills a repeating sequence.
    endless: bool = field(default=False, kw_only=True)


def find_charges(rules: Spec, x: Sequence[Value]) -> list[Charge]:
    found = [
        *(charge for rule in rules.penalties for charge in _penalties(rules, x, rule)),
        *(charge for rule in rules.prices for charge in _prices(rules, x, rule)),
    ]
    return sorted((charge for charge in found if charge.cost), key=lambda charge: charge.start)


def total_cost(rules: Spec, x: Sequence[Value]) -> int:
    return sum(charge.cost for charge in find_charges(rules, x))


def _penalties(rules: Spec, x: Sequence[Value], rule: Penalty) -> Iterator[Charge]:
    values = tuple(rule.values)
    for start, span, is_open, endless in judged_runs(rules, x, values):
        if rule.max is not None and (endless or span > rule.max):
            cells = span if endless else span - max(rule.max, -start)
            yield Charge("over", start, span, values, rule.over * cells, rule.max, endless=endless)
        elif span < rule.min and not (is_open or endless):
            yield Charge("under", start, span, values, rule._on_ending(span), rule.min)


def _prices(rules: Spec, x: Sequence[Value], rule: Price) -> Iterator[Charge]:
    values = tuple(rule.values)
    for start, span, is_open, endless in judged_runs(rules, x, values):
        if not (is_open or endless):
            yield Charge("price", start, span, values, rule._on_ending(span))
