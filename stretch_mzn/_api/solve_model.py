"""The model behind `solve`. Values go in as numbers, so no text of the user's reaches MiniZinc."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from .._automaton.cheapest import cheapest_walk
from .._automaton.product import build_product
from .._errors import InputError
from .._rules.as_data import as_data
from .._rules.charges import total_cost
from .._rules.horizon import at_length
from .._rules.spec import Spec, Value, has_costs, ruled_values, without_costs, wraps
from .._templates import render


class Model(NamedTuple):
    text: str
    #: No solution costs less.
    least: int
    #: It is known to have a solution.
    is_feasible: bool


class _Goal(NamedTuple):
    least: int
    most: int
    #: The sequence to try first.
    guess: list[int]
    #: What a catalog's cycle pays beyond a repeating one, if one of these groups fills it.
    filling: list[tuple[set[int], int]]


def solve_model(rules: Spec, length: int, domain: Sequence[Value], encoding: str | None) -> Model:
    """It minimises the cost, if the rules have one."""
    values = dict.fromkeys([*domain, *ruled_values(rules), *(rules.history or ())])
    numbers = {value: k for k, value in enumerate(values, 1)}
    rules = at_length(rules, length)
    goal = _goal(rules, length, domain, numbers) if has_costs(rules) else None
    text = render(
        "models/solve.mzn.j2",
        length=length,
        size=len(domain),
        encoding=encoding,
        data=as_data(_repeated(rules), numbers),
        goal=goal,
    )
    return Model(text, goal.least, bool(goal.guess)) if goal else Model(text, 0, False)


def _repeated(rules: Spec) -> Spec:
    return replace(rules, cyclic=False, repeating=wraps(rules))


def _goal(rules: Spec, length: int, domain: Sequence[Value], numbers: Mapping[Value, int]) -> _Goal:
    """A solver would take exponential time to prove what a shortest walk shows at once."""
    most = sum(r.under * r.min + r.over for r in rules.penalties)
    most = (most + sum(max(r.prices) for r in rules.prices)) * (length + 1)
    fills, bounds, guess = list(_costs_of_filling(rules, length)), [], []
    with suppress(InputError):  # the automaton is too large, so the solver gets no help
        if walk := cheapest_walk(build_product(rules, domain), length, wraps(rules)):
            guess = [numbers[value] for value in walk.sequence]
            most = total_cost(rules, walk.sequence)
            bounds = [walk.cost] + [
                once
                for group, once, _ in fills
                if _can_fill(rules, length, [value for value in domain if value in group])
            ]
    filling = [({numbers[v] for v in group}, once - endless) for group, once, endless in fills]
    return _Goal(min(bounds, default=0), most, guess, filling)


def _costs_of_filling(rules: Spec, length: int) -> Iterator[tuple[Sequence[Value], int, int]]:
    """For each soft rule of a catalog's cycle: its cost if one stretch fills it, and if endless."""
    alone = [Spec(penalties=[rule], cyclic=True) for rule in rules.penalties]
    alone += [Spec(prices=[rule], cyclic=True) for rule in rules.prices]
    for each in alone if rules.cyclic else ():
        group = ruled_values(each)
        x = group[:1] * length
        yield group, total_cost(each, x), total_cost(_repeated(each), x)


def _can_fill(rules: Spec, length: int, group: Sequence[Value]) -> bool:
    return cheapest_walk(build_product(without_costs(rules), group), length, True) is not None
