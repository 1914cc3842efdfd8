"""Bounds for integers that have none, as far as the constraints imply them. CP-SAT needs some."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from math import inf
from typing import Any

from .model import Model, Variable

#: The name and the arguments of a constraint.
Call = tuple[str, list[Any]]
#: An end is an integer, or is infinite.
Range = tuple[Any, Any]
_BoundsOf = Callable[[int], Range]


def variables_of(call: Call) -> Iterator[Variable]:
    for argument in call[1]:
        for term in argument if isinstance(argument, list) else [argument]:
            if type(term) is Variable:
                yield term


def implied_bounds(
    model: Model, unbounded: Iterable[Variable], calls: list[Call]
) -> dict[Variable, Range]:
    """Each end is set once at most, so this stops even where bounds could be shaved for ever."""
    found: dict[Variable, Range] = dict.fromkeys(unbounded, (-inf, inf))

    def is_open(term: object) -> bool:
        return type(term) is Variable and term in found

    def bounds(term: Any) -> Range:
        return found[term] if is_open(term) else model.bounds(term)

    uses = defaultdict(list)
    for call in calls:
        for term in filter(is_open, variables_of(call)):
            uses[term].append(call)
    relevant = {id(call): call for own in uses.values() for call in own}
    waiting = deque(call for call in calls if id(call) in relevant)
    is_waiting = set(relevant)
    while waiting:
        is_waiting.remove(id(call := waiting.popleft()))
        for term, low, high in _consequences(call, bounds):
            if is_open(term):
                least, most = found[term]
                found[term] = (low if least == -inf else least, high if most == inf else most)
                for other in uses[term] if found[term] != (least, most) else ():
                    if id(other) not in is_waiting:
                        is_waiting.add(id(other))
                        waiting.append(other)
    return found


def _consequences(call: Call, bounds: _BoundsOf) -> Iterator[tuple[Any, Any, Any]]:
    def around_zero(result: int, terms: list[int]) -> tuple[Any, Any, Any]:
        size = max((abs(end) for term in terms for end in bounds(term)), default=0)
        return result, -size, size

    match call:
        case ("int_lin_le" | "int_lin_eq") as name, [weights, terms, total]:
            yield from _at_most(weights, terms, total, bounds)
            if name == "int_lin_eq":
                yield from _at_most([-weight for weight in weights], terms, -total, bounds)
        case ("int_le" | "int_lt" | "int_eq") as name, [a, b]:
            yield from _at_most([1, -1], [a, b], 0, bounds)
            if name == "int_eq":
                yield from _at_most([-1, 1], [a, b], 0, bounds)
        case "int_times", [a, b, result]:
            sizes = [around_zero(result, [term])[2] for term in (a, b)]
            if inf not in sizes:
                yield result, -sizes[0] * sizes[1], sizes[0] * sizes[1]
        case "int_abs" | "int_div" | "int_mod", [a, *_, result]:
            yield around_zero(result, [a])
        case "int_min" | "int_max", [a, b, result]:
            yield around_zero(result, [a, b])
        case "array_int_minimum" | "array_int_maximum", [result, terms]:
            yield around_zero(result, terms)
        case "array_int_element" | "array_var_int_element", [index, terms, result]:
            yield index, 1, len(terms)
            yield around_zero(result, terms)
        case "set_in", [term, (least, *_, most)]:
            yield term, least, most


def _at_most(
    weights: list[int], terms: list[int], total: int, bounds: _BoundsOf
) -> Iterator[tuple[Any, Any, Any]]:
    """Each term is at most the total, less the least that the others can be."""
    parts = [
        (w, term, w * bounds(term)[w < 0]) for w, term in zip(weights, terms, strict=True) if w
    ]
    unlimited = [part for part in parts if part[2] == -inf]
    slack = total - sum(least for _, _, least in parts if least != -inf)
    for weight, term, least in (unlimited or parts) if len(unlimited) <= 1 else ():
        most = (slack if unlimited else slack + least) // abs(weight)
        yield (term, -inf, most) if weight > 0 else (term, -most, inf)
