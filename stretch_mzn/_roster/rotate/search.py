"""Solves the flow, and cuts off disconnected answers until one is a roster."""

import os
import random
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

from ..._rules.amounts import Amount
from ..._rules.judging import find_violations, total_cost
from ..._rules.misspellings import refuse_misspellings
from ..._rules.rotation import Rotation, find_unmet_demand
from ..._rules.spec import Spec, as_cycle, check_length, check_periods, has_costs, only
from ..._rules.values import Value, name_of
from ..._rules.wording import weekday_names
from ..._runtime.selection import MIP_SOLVERS, Runtime, select
from ..._runtime.solving import Request, run
from ..._support.errors import InputError, ToolError, require
from .model import flow_model
from .network import Arc, Network, Node, build_network, components, tour
from .reasons import simple_reason
from .result import RotatingRoster
from .splice import splice

MAX_DAYS = 1_000_000
# Most instances need one or two turns, but tight ones would need dozens.
_TURNS_OF_CUTS_ALONE = 2
# MiniZinc lets a MIP solver stop within 1e-8 of its bound, which proves nothing of larger costs.
_LARGEST_PROVED = 10**8


def find_roster(
    rules: Spec, seed: int, time_limit: float | None, runtime: str | os.PathLike[str] | None
) -> RotatingRoster:
    deadline = None if time_limit is None else time.monotonic() + time_limit
    rotation = rules.rotation
    if rotation is None:
        raise InputError("the rules have no [rotation], with the workers and the demand")
    refuse_misspellings(rules, rotation._ranges, "[rotation]")
    require(rules.history is None, "a rotation has no past: leave out the history")
    require(rules.first_day == "Mon", "a rotation begins on a Monday: leave out first_day")
    rules, length = as_cycle(rules), rotation.workers * rotation._week_length
    require(length <= MAX_DAYS, f"the cycle has {length:,} days; the limit is {MAX_DAYS:,}")
    check_periods(rules, rotation._week_length, "a week")
    check_length(rules, length)
    if reason := simple_reason(rules, rotation):
        return RotatingRoster("infeasible", reason=reason)
    plain = build_network(only(rules, soft=False), rotation)
    if reason := _unreachable_demand(plain.arcs, rotation):
        return RotatingRoster("infeasible", reason=reason)
    priced = build_network(rules, rotation) if has_costs(rules) else plain
    search = _Search(rules, select(runtime, MIP_SOLVERS), random.Random(seed), deadline)
    # Any roster comes first, from the smaller network, so that a time limit leaves one in hand.
    found = search.any_roster(plain)
    return search.cheapest(priced, found) if found.cost else found


class _Answer(NamedTuple):
    #: The flow as one roster, if it could be made one.
    roster: RotatingRoster | None
    #: No roster costs less.
    bound: Amount


class _NoFlowError(Exception):
    """No flow is left. The message says what that proves."""


@dataclass(frozen=True)
class _Search:
    rules: Spec
    runtime: Runtime
    generator: random.Random
    deadline: float | None

    def any_roster(self, network: Network) -> RotatingRoster:
        try:
            found = next(filter(None, (a.roster for a in self._answers(network))), None)
        except _NoFlowError as proof:
            return RotatingRoster("infeasible", reason=str(proof))
        return found or RotatingRoster("unknown", reason="the time limit came first")

    def cheapest(self, network: Network, best: RotatingRoster) -> RotatingRoster:
        try:
            for found, bound in self._answers(network):
                best = min(best, found or best, key=lambda each: each.cost or 0)
                if best.cost == bound:
                    return replace(best, optimal=True)
        except _NoFlowError:
            raise ToolError("the solver found a roster, and then said that none exists") from None
        return best

    def _answers(self, network: Network) -> Iterator[_Answer]:
        """One for each turn, until a flow is connected or the time is up."""
        arcs, solver = network.arcs, next(filter(self.runtime.has, MIP_SOLVERS))
        self.generator.shuffle(arcs)  # the solver's answer depends on the order
        cuts = islands if len(islands := components(arcs)) > 1 else []
        for turn in count():
            left = None if self.deadline is None else self.deadline - time.monotonic()
            if left is not None and left <= 0:
                return
            model = flow_model(network, cuts, connected=turn >= _TURNS_OF_CUTS_ALONE)
            request = Request(model, solver, "minimum" if network.unit else "one", time_limit=left)
            outcome = run(self.runtime, request)
            if outcome.status == "error":
                raise ToolError(f"{solver} failed: {outcome.error}")
            if not outcome.solutions:
                if outcome.status != "complete":
                    return
                weeks = "no single cycle of weeks" if cuts else "no mix of weeks"
                raise _NoFlowError(f"{weeks} that obeys the rules meets the demand")
            flow = {arc: n for arc, n in zip(arcs, outcome.solutions[-1]["flow"], strict=True) if n}
            pieces = components(flow)
            cost = sum(arc.cost * weeks for arc, weeks in flow.items())
            proved = outcome.status == "complete" and cost < _LARGEST_PROVED * network.unit
            yield _Answer(self._as_roster(flow, pieces, network.rotation), cost if proved else 0)
            if len(pieces) == 1:
                return
            cuts += pieces

    def _as_roster(
        self, flow: dict[Arc, int], pieces: list[set[Node]], rotation: Rotation
    ) -> RotatingRoster | None:
        cycles = [
            tour({arc: n for arc, n in flow.items() if arc.tail in piece}, self.generator)
            for piece in pieces
        ]
        cycle = splice(cycles, self.rules, rotation._week_length, self.generator)
        if cycle is None:
            return None
        cost = total_cost(self.rules, cycle)
        weeks = _checked(cycle, self.rules, rotation)
        return RotatingRoster("feasible", weeks, cost=cost, optimal=not cost)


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
