"""`solve`: sequences that obey a set of rules, found by a solver."""

import os
from collections.abc import Iterable
from datetime import timedelta
from itertools import product
from typing import Literal, overload

from .._errors import TimeLimitError, ToolError, require
from .._rules.horizon import at_length
from .._rules.kinds import groups_of
from .._rules.spec import Spec, Value, check_length
from .._rules.violations import find_violations
from .options import as_seconds, choose_encoding
from .rules import Rules, as_domain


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
) -> list[Value] | None: ...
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
) -> list[list[Value]]: ...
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
) -> list[Value] | list[list[Value]] | None:
    """A valid sequence over `domain`, or None if there is none; or a list of them all.

    Raises:
        TimeLimitError: the limit, a timedelta or seconds, came before the whole answer.
    """
    from .._runtime.selection import select
    from .._runtime.solving import Request, run

    require(isinstance(rules, Rules), f"solve takes Rules, not {rules!r}")
    require(isinstance(solver, str), f"solver must be a name such as 'gecode', not {solver!r}")
    check_length(rules, length)
    values, seconds = as_domain(domain), as_seconds(time_limit)
    model = _model(at_length(rules, length), length, values, choose_encoding(encoding, solver))
    request = Request(model, solver, "all" if all_solutions else "one", time_limit=seconds)
    outcome = run(select(runtime, [solver]), request)
    if outcome.status == "error":
        raise ToolError(f"{solver} failed: {outcome.error}")
    found = [[values[number - 1] for number in each["x"]] for each in outcome.solutions]
    if outcome.status != "complete" and (all_solutions or not found):
        if seconds is None:
            raise ToolError(f"{solver} stopped with {len(found)} solutions and no verdict")
        raise TimeLimitError(f"undecided after {seconds:g} s, with {len(found)} solutions so far")
    if any(find_violations(rules, sequence) for sequence in found):
        raise ToolError(f"{solver} gave a sequence that breaks the rules")
    return found if all_solutions else next(iter(found), None)


def _model(rules: Spec, length: int, domain: list[Value], encoding: str | None) -> str:
    """Values go in as their numbers in the domain, so no text of the user's reaches MiniZinc."""
    from .._templates import render

    number = {value: k for k, value in enumerate(domain, 1)}
    # Disjoint groups share one call, and so one automaton.
    calls: list[list[tuple[set[int], int, int]]] = []
    for stretch in rules.stretches:
        part = {number[value] for value in stretch.values if value in number}
        call = next((c for c in calls if all(part.isdisjoint(other) for other, *_ in c)), None)
        if call is None:
            calls.append(call := [])
        call.append((part, stretch.min, length + 1 if stretch.max is None else stretch.max))
    return render(
        "models/solve.mzn.j2",
        rules=rules,
        length=length,
        size=len(domain),
        encoding=encoding,
        calls=[list(zip(*call, strict=True)) for call in calls],
        forbid=[
            [number[v] for v in s]
            for pattern in rules.forbid
            for s in product(*groups_of(pattern))
            if all(v in number for v in s)
        ],
    )
