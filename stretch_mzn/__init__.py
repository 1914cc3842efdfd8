"""The stretch family of constraints for MiniZinc, and tools for rosters.

The names in `__all__` are the whole public surface. Importing the package starts no process.
"""

from ._api.models import add_library, instance
from ._api.rotating import rotate
from ._api.rules import Rules
from ._api.solving import Solution, solve
from ._errors import InputError, StretchError, TimeLimitError, ToolError
from ._rotate.result import RotatingRoster
from ._rules.charges import Charge
from ._rules.kinds import Penalty, Price, Rest, Stretch
from ._rules.rotation import Rotation
from ._rules.violations import Violation

__all__ = [
    "Charge",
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
    "Violation",
    "add_library",
    "instance",
    "rotate",
    "solve",
]
