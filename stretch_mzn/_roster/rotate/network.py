"""The automaton folded over the week, and the closed walks in it."""

import random
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import networkx

from ..._rules.amounts import Amount, common_unit
from ..._rules.automaton.minimal import build_minimal
from ..._rules.automaton.product import Automaton
from ..._rules.kinds.span import Stretch
from ..._rules.rotation import Rotation
from ..._rules.spec import Spec, Value, at_length, rewritten, span_bounds
from ..._support.errors import InputError, require

MAX_ARCS = 200_000
_MAX_WEIGHT = 10**9

#: A weekday, and the state in which that day begins.
Node = tuple[int, int]


class Arc(NamedTuple):
    tail: Node
    head: Node
    shift: Value
    cost: Amount


class Network(NamedTuple):
    rotation: Rotation
    arcs: list[Arc]
    #: The groups that may not fill the cycle, though the automaton would let them.
    finite: list[Sequence[Value]]
    #: The greatest common divisor of the costs, or 0 if there is none.
    unit: Amount


def build_network(rules: Spec, rotation: Rotation) -> Network:
    days = rotation._week_length
    length = rotation.workers * days
    # Such a max rules out an endless stretch and nothing else, which needs no counting.
    far = [b for b in span_bounds(rules) if b.is_whole_rule and b.least < length <= (b.most or 0)]
    near = rewritten(rules, lambda rule: None if rule._bounds() in far else rule)
    unbounded = (Stretch(bounds.values, bounds.least, name=bounds.name) for bounds in far)
    near = replace(near, stretches=[*near.stretches, *unbounded])
    automaton = build_minimal(at_length(near, length), rotation._ranges)
    size = (days // automaton.period) * sum(
        len(places) * len(automaton.symbols[symbol])
        for moves, places in zip(automaton.moves, automaton.places, strict=True)
        for symbol in moves
    )
    if size > MAX_ARCS:
        raise InputError(
            f"these rules give {size:,} arcs over the week, and the limit is {MAX_ARCS:,}; "
            f"{automaton.blame()}"
        )
    arcs = _fold(automaton, rotation)
    unit = common_unit(arc.cost for arc in arcs)
    require(
        all(arc.cost <= _MAX_WEIGHT * unit for arc in arcs),
        f"the weights differ by more than a factor of {_MAX_WEIGHT:,}, which a solver cannot tell",
    )
    return Network(rotation, arcs, [bounds.values for bounds in far], unit)


def _fold(automaton: Automaton, rotation: Rotation) -> list[Arc]:
    """The arcs that a closed walk could use."""
    ranges, days = rotation._ranges, rotation._week_length
    arcs = [
        Arc((day, state), ((day + 1) % days, after), shift, automaton.costs[state].get(symbol, 0))
        for day in range(days)
        for state, moves in enumerate(automaton.moves)
        if day % automaton.period in automaton.places[state]
        for symbol, after in moves.items()
        for shift in automaton.symbols[symbol]
        if ranges[shift][day][1] > 0
    ]
    island = {node: k for k, nodes in enumerate(components(arcs)) for node in nodes}
    return [arc for arc in arcs if island[arc.tail] == island[arc.head]]


def components(arcs: Iterable[Arc]) -> list[set[Node]]:
    graph: networkx.DiGraph[Node] = networkx.DiGraph()
    graph.add_edges_from((arc.tail, arc.head) for arc in arcs)
    return list(networkx.strongly_connected_components(graph))


def tour(flow: Mapping[Arc, int], generator: random.Random) -> list[Value]:
    """The shifts along an Euler tour of a connected flow, from the start of a week."""
    uses = [arc for arc, weeks in flow.items() for _ in range(weeks)]
    generator.shuffle(uses)
    # A node in the middle of each use makes the tour take them in this shuffled order. Parallel
    # arcs would be used up together, and the roster would repeat one week many times running.
    graph: networkx.DiGraph[Node | int] = networkx.DiGraph()
    graph.add_edges_from((arc.tail, use) for use, arc in enumerate(uses))
    graph.add_edges_from((use, arc.head) for use, arc in enumerate(uses))
    start = next(arc.tail for arc in uses if arc.tail[0] == 0)
    steps = networkx.eulerian_circuit(graph, start)
    return [uses[node].shift for _, node in steps if isinstance(node, int)]
