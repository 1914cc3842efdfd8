"""Solves the flow, and cuts off disconnected answers until one is a roster."""

import os
import random
import time
from collections.abc import Sequence
from itertools import count

from .._automaton.minimal import build_minimal
from .._errors import InputError, ToolError, require
from .._rules.horizon import at_length
from .._rules.spec import Rotation, Spec, Value, as_cycle, check_length, name_of
from .._rules.violations import find_unmet_demand, find_violations
from .._rules.wording import weekday_names
from .._runtime.selection import MIP_SOLVERS, select
from .._runtime.solving import Request, run
from .model import flow_model
from .network import Arc, components, fold, tour
from .reasons import simple_reason
from .result import RotatingRoster

MAX_DAYS = 1_000_000
MAX_ARCS = 200_000
# Most instances need one or two turns, but tight ones would need dozens.
_TURNS_OF_CUTS_ALONE = 2


def find_roster(
    rules: Spec, seed: int, time_limit: float | None, runtime: str | os.PathLike[str] | None
) -> RotatingRoster:
    deadline = None if time_limit is None else time.monotonic() + time_limit
    rules, rotation = as_cycle(rules), rules.rotation
    if rotation is None:
        raise InputError("the rules have no [rotation], with the workers and the demand")
    length = rotation.workers * rotation._week_length
    require(length <= MAX_DAYS, f"the cycle has {length:,} days; the limit is {MAX_DAYS:,}")
    check_length(rules, length)
    if reason := simple_reason(rules, rotation):
        return RotatingRoster("infeasible", reason=reason)
    arcs = _network(at_length(rules, length), rotation)
    if reason := _unreachable_demand(arcs, rotation):
        return RotatingRoster("infeasible", reason=reason)
    generator = random.Random(seed)
    generator.shuffle(arcs)  # the solver's answer depends on the order
    chosen = select(runtime, MIP_SOLVERS)
    solver = next(filter(chosen.has, MIP_SOLVERS))
    cuts = islands if len(islands := components(arcs)) > 1 else []
    for turn in count():
        left = None if deadline is None else deadline - time.monotonic()
        if left is not None and left <= 0:
            break
        model = flow_model(arcs, rotation, cuts, connected=turn >= _TURNS_OF_CUTS_ALONE)
        outcome = run(chosen, Request(model, solver, time_limit=left))
        if outcome.status == "error":
            raise ToolError(f"{solver} failed: {outcome.error}")
        if not outcome.solutions:
            if outcome.status != "complete":
                break
            weeks = "no single cycle of weeks" if cuts else "no mix of weeks"
            reason = f"{weeks} that obeys the rules meets the demand"
            return RotatingRoster("infeasible", reason=reason)
        flow = {arc: n for arc, n in zip(arcs, outcome.solutions[-1]["flow"], strict=True) if n}
        if len(pieces := components(flow)) == 1:
            return RotatingRoster("feasible", _checked(tour(flow, generator), rules, rotation))
        cuts += pieces
    return RotatingRoster("unknown", reason="the time limit came first")


def _network(rules: Spec, rotation: Rotation) -> list[Arc]:
    automaton = build_minimal(rules, rotation._ranges)
    moves = sum(len(automaton.symbols[symbol]) for each in automaton.moves for symbol in each)
    require(
        moves * rotation._week_length <= MAX_ARCS,
        f"these rules give {moves * rotation._week_length:,} arcs over the week; "
        f"the limit is {MAX_ARCS:,}",
    )
    return fold(automaton, rotation)


def _unreachable_demand(arcs: Sequence[Arc], rotation: Rotation) -> str | None:
    possible = {(arc.tail[0], arc.shift) for arc in arcs}
    for shift, ranges in rotation.demand.items():
        for day, name in enumerate(weekday_names(len(ranges))):
            if ranges[day][0] and (day, shift) not in possible:
                return f"{name_of(shift)} is needed on {name}, but the rules leave no way to it"
    return None if arcs else "no cycle of these shifts obeys the rules"


def _checked(cycle: list[Value], rules: Spec, rotation: Rotation) -> list[list[Value]]:
    days = rotation._week_length
    weeks = [cycle[start : start + days] for start in range(0, len(cycle), days)]
    if (
        len(cycle) != rotation.workers * days
        or find_violations(rules, cycle)
        or find_unmet_demand(rotation, weeks)
    ):
        raise ToolError("the solver's answer breaks the rules or the demand, so it is not shown")
    return weeks
