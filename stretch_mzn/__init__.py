"""The stretch family of constraints for MiniZinc, and tools for rosters.

The names in `__all__` are the whole public surface. Importing the package starts no process.
"""

from ._api.models import add_library, instance
from ._api.rotating import rotate
from ._api.rules import Rules
from ._api.solving import Solution, solve
from ._api.teams import as_data
from ._roster.rotate.result import RotatingRoster
from ._rules.findings import Charge, Violation
from ._rules.kinds.avoid import Avoid
from ._rules.kinds.forbid import Forbid
from ._rules.kinds.gap import Gap
from ._rules.kinds.penalty import Penalty
from ._rules.kinds.price import Price
from ._rules.kinds.rest import Rest
from ._rules.kinds.span import Stretch
from ._rules.kinds.total import Total
from ._rules.kinds.window import Window
from ._rules.rotation import Rotation
from ._support.errors import InputError, StretchError, TimeLimitError, ToolError

__all__ = [
    "Avoid",
    "Charge",
    "Forbid",
    "Gap",
    "InputError",
    "Penalty",
    "Price",
    "Rest",
    "RotatingRoster",
    "Rotation",
    "Rules",
    "Solution",
    "Stretch",
    "StretchError",
    "TimeLimitError",
    "ToolError",
    "Total",
    "Violation",
    "Window",
    "add_library",
    "as_data",
    "instance",
    "rotate",
    "solve",
]
