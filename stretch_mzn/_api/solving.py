"""`solve`: sequences that obey a set of rules, found by a solver."""

import os
import time
from collections.abc import Iterable
from datetime import timedelta
from fractions import Fraction
from itertools import product
from math import inf
from typing import Literal, overload

from .._rules.amounts import Amount, exact
from .._rules.judging import find_violations, total_cost
from .._rules.spec import check_length, has_costs, only
from .._rules.values import Value
from .._rules.whole_costs import cost_denominator, with_whole_costs
from .._support.errors import TimeLimitError, ToolError, require
from .arguments import as_domain
from .options import as_length, as_seconds, fixed_encoding
from .rules import Rules

_LONGEST = 10_000_000
#: However short the limit, a small automaton still gives its cheapest sequence.
_LEAST_WALK_SECONDS = 1.0


class Solution(list[Value]):
    """A sequence that `solve` found: a list of values that also knows its cost."""

    #: What the soft rules charge.
    cost: Amount = 0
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
            whole list. If it only cuts the minimising short, the best sequence so far is
            returned, and `optimal` tells whether it is known to be the cheapest.
    """
    from .._runtime.selection import select
    from .._runtime.solving import Outcome, Request, run
    from .solve_model import solve_model

    require(isinstance(rules, Rules), f"solve takes Rules, not {rules!r}")
    require(isinstance(solver, str), f"solver must be a name such as 'gecode', not {solver!r}")
    seconds, began = as_seconds(time_limit), time.monotonic()
    length = as_length(length, _LONGEST, "solve")
    check_length(rules, length)
    spellings = as_domain(domain, rules)
    values = list(spellings)
    posted = only(rules, soft=False) if all_solutions else with_whole_costs(rules)
    unit = Fraction(1, cost_denominator(rules))  # of the costs in the model
    # What a walk finds takes about as long again to price and to write into the model.
    walk_until = inf if seconds is None else began + max(seconds / 2, _LEAST_WALK_SECONDS)
    model = solve_model(posted, length, values, fixed_encoding(encoding), walk_until, all_solutions)
    selected, outcome = select(runtime, [solver]), Outcome("partial")
    if model.is_infeasible:
        return [] if all_solutions else None
    left = None if seconds is None else seconds - (time.monotonic() - began)
    if left is None or left > 0:
        goal: Literal["all", "minimum", "one"]
        goal = "all" if all_solutions else "minimum" if has_costs(rules) else "one"
        outcome = run(selected, Request(model.text, solver, goal, time_limit=left))
    if outcome.status == "error":
        raise ToolError(f"{solver} failed: {outcome.error}")
    found = [Solution(values[number - 1] for number in each["x"]) for each in outcome.solutions]
    if any(find_violations(rules, sequence) for sequence in found):
        raise ToolError(f"{solver} gave a sequence that breaks the rules")
    for sequence, reported in zip(found, outcome.solutions, strict=True):
        sequence.cost = total_cost(rules, sequence)
        if "cost" in reported and reported["cost"] * unit != sequence.cost:
            raise ToolError(f"{solver} gave a sequence with the wrong cost")
    proved = outcome.status == "complete"
    if model.known is not None:
        if proved and not found:
            raise ToolError(f"{solver} missed every solution; the costs may be too large for it")
        found.append(Solution(model.known))
        found[-1].cost = total_cost(rules, model.known)
    if not proved and (all_solutions or not found):
        if seconds is None:
            raise ToolError(f"{solver} stopped with {len(found)} solutions and no verdict")
        raise TimeLimitError(f"undecided after {seconds:g} s, with {len(found)} solutions so far")
    least = min((each.cost for each in found), default=0) if proved else exact(model.least * unit)
    if all_solutions:
        return [
            _solution(spelt, each.cost, least)
            for each in found
            for spelt in product(*(spellings[value] for value in each))
        ]
    best = min(found, key=lambda each: each.cost, default=None)
    if best is None:
        return None
    return _solution((spellings[value][0] for value in best), best.cost, least)


def _solution(cells: Iterable[Value], cost: Amount, least: Amount) -> Solution:
    solution = Solution(cells)
    solution.cost, solution.optimal = cost, cost == least
    return solution
