"""Arguments that several functions share."""

import math
from datetime import timedelta

from .._errors import require, require_known
from .._family import ENCODINGS

_LONGEST_SECONDS = 10**6


def as_seconds(time_limit: timedelta | float | None) -> float | None:
    if time_limit is None:
        return None
    seconds = time_limit.total_seconds() if isinstance(time_limit, timedelta) else time_limit
    require(
        isinstance(seconds, int | float) and not math.isnan(seconds) and seconds > 0,
        f"time_limit must be a positive timedelta or number of seconds, not {time_limit!r}",
    )
    return min(seconds, _LONGEST_SECONDS)


def choose_encoding(encoding: str | None, solver: str) -> str | None:
    """Resolves "auto". docs/benchmarks.md has the measurements behind it."""
    if encoding is not None:
        require_known("encoding", encoding, ["auto", *ENCODINGS])
    if encoding != "auto":
        return encoding
    learns = solver.partition("@")[0].rpartition(".")[2].lower() in ("chuffed", "lcg")
    return "adaptive" if learns else "regular"
