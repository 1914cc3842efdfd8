"""`solve`: sequences that obey a set of rules, found by a solver."""

import os
from collections.abc import Iterable
from datetime import timedelta
from typing import Literal, overload

from .._errors import TimeLimitError, ToolError, require
from .._rules.charges import total_cost
from .._rules.spec import Value, check_length, has_costs, without_costs
from .._rules.violations import find_violations
from .options import as_seconds, fixed_encoding
from .rules import Rules, as_domain


class Solution(list[Value]):
    """A sequence that `solve` found: a list of values that also knows its cost."""

    #: What the soft rules charge.
    cost: int = 0
    #: It is proved that no valid sequence costs less.
    optimal: bool = True


@overload
def solve(
    rules: Rules,
    length: int,
    domain: Iterable[Value],
    *,
    all_solutions: Literal[False] = ...,
    solver: str = ...,
    encoding: str | None = ...,
    time_limit: timedelta | float | None = ...,
    runtime: str | os.PathLike[str] | None = ...,
) -> Solution | None: ...
@overload
def solve(
    rules: Rules,
    length: int,
    domain: Iterable[Value],
    *,
    all_solutions: Literal[True],
    solver: str = ...,
    encoding: str | None = ...,
    time_limit: timedelta | float | None = ...,
    runtime: str | os.PathLike[str] | None = ...,
) -> list[Solution]: ...
def solve(
    rules: Rules,
    length: int,
    domain: Iterable[Value],
    *,
    all_solutions: bool = False,
    solver: str = "gecode",
    encoding: str | None = "auto",
    time_limit: timedelta | float | None = None,
    runtime: str | os.PathLike[str] | None = None,
) -> Solution | list[Solution] | None:
    """A valid sequence of least cost over `domain`, or None if there is none.

    With `all_solutions`, a list of all the valid sequences, whatever they cost.

    Raises:
        TimeLimitError: the limit, a timedelta or seconds, came before any sequence, or before the
            whole list. If it only cuts the minimising short, the result is not `optimal`.
    """
    from .._runtime.selection import select
    from .._runtime.solving import Request, run
    from .solve_model import solve_model

    require(isinstance(rules, Rules), f"solve takes Rules, not {rules!r}")
    require(isinstance(solver, str), f"solver must be a name such as 'gecode', not {solver!r}")
    check_length(rules, length)
    values, seconds = as_domain(domain), as_seconds(time_limit)
    posted = without_costs(rules) if all_solutions else rules
    model = solve_model(posted, length, values, fixed_encoding(encoding))
    request = Request(
        model.text,
        solver,
        "all" if all_solutions else "minimum" if has_costs(rules) else "one",
        time_limit=seconds,
    )
    outcome = run(select(runtime, [solver]), request)
    if outcome.status == "error":
        raise ToolError(f"{solver} failed: {outcome.error}")
    found = [Solution(values[number - 1] for number in each["x"]) for each in outcome.solutions]
    if outcome.status != "complete" and (all_solutions or not found):
        if seconds is None:
            raise ToolError(f"{solver} stopped with {len(found)} solutions and no verdict")
        raise TimeLimitError(f"undecided after {seconds:g} s, with {len(found)} solutions so far")
    if any(find_violations(rules, sequence) for sequence in found):
        raise ToolError(f"{solver} gave a sequence that breaks the rules")
    if model.is_feasible and not found:
        raise ToolError(f"{solver} missed every solution; the costs may be too large for it")
    for sequence, reported in zip(found, outcome.solutions, strict=True):
        sequence.cost = total_cost(rules, sequence)
        if reported.get("cost", sequence.cost) != sequence.cost:
            raise ToolError(f"{solver} gave a sequence with the wrong cost")
    proved = outcome.status == "complete"
    least = min((each.cost for each in found), default=0) if proved else model.least
    for sequence in found:
        sequence.optimal = sequence.cost == least
    return found if all_solutions else min(found, key=lambda each: each.cost, default=None)
