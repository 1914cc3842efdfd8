"""The answer of `rotate`."""

from dataclasses import dataclass, field
from typing import Literal

from ..._rules.amounts import Amount
from ..._rules.spec import Value


@dataclass(frozen=True)
class RotatingRoster:
    """What `rotate` found."""

    #: "infeasible" is proved; "unknown" means that the time ran out.
    status: Literal["feasible", "infeasible", "unknown"]
    #: The weeks of the cycle, one for each worker. Empty unless it is feasible.
    roster: list[list[Value]] = field(default_factory=list)
    #: Why there is no roster.
    reason: str = ""
    #: What the soft rules charge for one turn of the cycle. None if there is no roster.
    cost: Amount | None = field(default=None, compare=False)
    #: It is proved that no roster costs less.
    optimal: bool = field(default=False, compare=False)
