"""Arguments that several functions share."""

from datetime import timedelta
from typing import Any

from .._library.family import ENCODINGS
from .._rules.values import plain, require_count
from .._support.errors import require, require_known

_LONGEST_SECONDS = 10**6


def as_seconds(time_limit: timedelta | float | None) -> float | None:
    if time_limit is None:
        return None
    seconds = time_limit.total_seconds() if isinstance(time_limit, timedelta) else plain(time_limit)
    require(
        isinstance(seconds, int | float) and seconds > 0,
        f"time_limit must be a positive timedelta or number of seconds, not {time_limit!r}",
    )
    return float(min(seconds, _LONGEST_SECONDS))


def as_length(length: int, longest: int, call: str) -> int:
    length = plain(length)
    require_count(length, "length")
    require(length <= longest, f"{call}: the length {length:,} passes the limit of {longest:,}")
    return int(length)


def as_seed(seed: object) -> Any:
    """Whatever `random.Random` takes."""
    seed = plain(seed)
    require(
        isinstance(seed, int | float | str | bytes | bytearray | None),
        f"seed must be an integer, not a {type(seed).__name__}",
    )
    return seed


def fixed_encoding(encoding: str | None) -> str | None:
    """The value for `stretch_encoding`. None leaves it unset, and the library suits the solver."""
    if encoding is not None:
        require_known("encoding", encoding, ["auto", *ENCODINGS])
    return None if encoding == "auto" else encoding
