"""The answer of `rotate`."""

from dataclasses import dataclass, field
from typing import Literal

from .._rules.spec import Value


@dataclass(frozen=True)
class RotatingRoster:
    """What `rotate` found."""

    #: "infeasible" is proved; "unknown" means that the time ran out.
    status: Literal["feasible", "infeasible", "unknown"]
    #: The weeks of the cycle, one for each worker. Empty unless it is feasible.
    roster: list[list[Value]] = field(default_factory=list)
    #: Why there is no roster.
    reason: str = ""
