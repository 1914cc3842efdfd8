"""The baseline for INRC-II: each nurse's rules as one network, written out without the library."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

Data = dict[str, Any]


class _State(NamedTuple):
    """Spans are counted up to their maximum, past which every day costs the same."""

    shift: int
    span: int
    work: int


class _Arc(NamedTuple):
    shift: int
    cost: int
    #: A node of the next layer.
    head: int


@dataclass(frozen=True)
class Nurse:
    data: Data
    index: int

    @property
    def off(self) -> int:
        return len(self.data["shift_name"]) + 1

    @property
    def start(self) -> _State:
        keys = ("last_shift", "last_span", "last_work")
        return _State(*(self.data[key][self.index] for key in keys))

    def _limits(self, shift: int) -> tuple[int, int, int]:
        """The least and the most span of a shift or of days off, and the weight."""
        if shift == self.off:
            return self.data["min_off"][self.index], self.data["max_off"][self.index], 30
        return self.data["min_span"][shift - 1], self.data["max_span"][shift - 1], 15

    def steps(self, state: _State) -> Iterator[tuple[int, int, _State]]:
        """Each shift that may come next, with its cost and the state after it."""
        banned = self.data["cannot_follow"][state.shift - 1]["set"] if state.work else ()
        min_work, max_work = self.data["min_work"][self.index], self.data["max_work"][self.index]
        for shift in range(1, self.off + 1):
            if shift in banned:
                continue
            span = state.span + 1 if shift == state.shift else 1
            work = 0 if shift == self.off else state.work + 1
            _, most, weight = self._limits(shift)
            cost = (weight if span > most else 0) + (30 if work > max_work else 0)
            if shift != state.shift and state.span:
                least, _, weight = self._limits(state.shift)
                cost += weight * max(0, least - state.span)
            if state.work and not work:
                cost += 30 * max(0, min_work - state.work)
            yield shift, cost, _State(shift, min(span, most + 1), min(work, max_work + 1))


def _layers(nurse: Nurse, days: int) -> list[list[tuple[_Arc, ...]]]:
    """For each day its nodes, each as the arcs that leave it. Nodes with one future are merged."""
    reached = [{nurse.start}]
    for _ in range(days):
        reached.append({after for state in reached[-1] for *_, after in nurse.steps(state)})
    node_of = dict.fromkeys(reached.pop(), 0)
    layers = []
    for states in reversed(reached):
        nodes: dict[tuple[_Arc, ...], int] = {}
        node_of = {
            state: nodes.setdefault(
                tuple(_Arc(s, cost, node_of[after]) for s, cost, after in nurse.steps(state)),
                len(nodes),
            )
            for state in sorted(states)
        }
        layers.append(list(nodes))
    return layers[::-1]


def network(data: Data) -> Data:
    """The data of `inrc2_flow.mzn.j2`, for the data of `inrc2.mzn`. Arcs count from 1."""
    days = 7 * data["weeks"]
    costs: list[int] = []
    arcs_of, arcs_with, arcs_into, arcs_from = [], [], [], []
    for index in range(len(data["nurse_name"])):
        nurse, first = Nurse(data, index), len(costs) + 1
        labelled: list[list[list[int]]] = [[[] for _ in range(nurse.off)] for _ in range(days)]
        into: dict[tuple[int, int], list[int]] = defaultdict(list)
        for day, layer in enumerate(_layers(nurse, days)):
            for node, arcs in enumerate(layer):
                if day:
                    arcs_into.append({"set": into[day, node]})
                    arcs_from.append({"set": [[len(costs) + 1, len(costs) + len(arcs)]]})
                for arc in arcs:
                    costs.append(arc.cost)
                    labelled[day][arc.shift - 1].append(len(costs))
                    into[day + 1, arc.head].append(len(costs))
        arcs_of.append({"set": [[first, len(costs)]]})
        arcs_with.append([[{"set": arcs} for arcs in day] for day in labelled])
    return {
        "arc_cost": costs,
        "arcs_of": arcs_of,
        "arcs_with": arcs_with,
        "arcs_into": arcs_into,
        "arcs_from": arcs_from,
    }
