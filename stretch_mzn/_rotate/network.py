"""The automaton folded over the week, and the closed walks in it."""

import random
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import networkx

from .._automaton.product import Automaton
from .._rules.spec import Rotation, Value

#: A weekday, and the state in which that day begins.
Node = tuple[int, int]


class Arc(NamedTuple):
    tail: Node
    head: Node
    shift: Value


def fold(automaton: Automaton, rotation: Rotation) -> list[Arc]:
    """The arcs that a closed walk could use."""
    ranges, days = rotation._ranges, rotation._week_length
    arcs = [
        Arc((day, state), ((day + 1) % days, after), shift)
        for day in range(days)
        for state, moves in enumerate(automaton.moves)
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
