"""The MiniZinc model of the flow. Arcs and nodes go in as numbers."""

from collections import defaultdict
from collections.abc import Sequence

from ..._support.templates import render
from .network import Network, Node


def flow_model(network: Network, cuts: Sequence[set[Node]], connected: bool) -> str:
    """`connected` rules out every disconnected flow at once, in a model that is slower."""
    arcs, rotation = network.arcs, network.rotation
    numbered = list(enumerate(arcs, 1))
    leaving, entering, covering = (defaultdict[tuple[int, object], set[int]](set) for _ in range(3))
    for number, arc in numbered:
        leaving[arc.tail].add(number)
        entering[arc.head].add(number)
        covering[arc.tail[0], arc.shift].add(number)
    ranges = {
        (day, shift): (fewest, min(most, rotation.workers))
        for shift, days in rotation._ranges.items()
        for day, (fewest, most) in enumerate(days)
    }
    first_day = {number for number, arc in numbered if arc.tail[0] == 0}
    return render(
        "models/flow.mzn.j2",
        workers=rotation.workers,
        capacity=[ranges[arc.tail[0], arc.shift][1] for arc in arcs],
        leaving=list(leaving.values()),
        entering=[entering[node] for node in leaving],
        first_day=first_day,
        roots={k for k, (day, _) in enumerate(leaving, 1) if day == 0} if connected else None,
        demands=[(covering[cell], *ranges[cell]) for cell in ranges if cell in covering],
        breaks=[{n for n, arc in numbered if arc.shift not in group} for group in network.finite],
        costs=[arc.cost // network.unit for arc in arcs] if network.unit else None,
        cuts=[
            (
                {number for number in first_day if arcs[number - 1].tail in cut},
                {number for number, arc in numbered if arc.tail in cut and arc.head not in cut},
            )
            for cut in cuts
        ],
    )
