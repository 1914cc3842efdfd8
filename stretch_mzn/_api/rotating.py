"""`rotate`: a rotating roster."""

import os
from datetime import timedelta

from .._roster.rotate.result import RotatingRoster
from .._support.errors import require
from .options import as_seconds, as_seed
from .rules import Rules


def rotate(
    rules: Rules | str | os.PathLike[str],
    *,
    seed: int = 0,
    time_limit: timedelta | float | None = 60,
    runtime: str | os.PathLike[str] | None = None,
) -> RotatingRoster:
    """A cycle of weeks that meets the demand of `rules.rotation` and obeys the rules.

    Args:
        rules: `Rules` with a rotation, a rules file with `[rotation]`, or a `.dzn` instance.
        seed: other seeds give other rosters, where there are any.
        time_limit: a timedelta or seconds. When it runs out, the status is "unknown".
        runtime: "auto", "system", "embedded" or the path of an executable.
    """
    from .._roster.rotate.search import find_roster

    if isinstance(rules, str | os.PathLike):
        rules = Rules.load(rules)
    require(isinstance(rules, Rules), f"rotate takes Rules or a file, not {rules!r}")
    return find_roster(rules, as_seed(seed), as_seconds(time_limit), runtime)
