"""The model behind `solve`. Values go in as numbers, so no text of the user's reaches MiniZinc."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from math import inf
from typing import NamedTuple

from .._rules.automaton.cheapest import cheapest_walk
from .._rules.automaton.product import build_product
from .._rules.files.as_data import as_data
from .._rules.judging import total_cost
from .._rules.rule import Filling
from .._rules.spec import Spec, Value, at_length, has_costs, only, ruled_values, wraps
from .._support.errors import InputError
from .._support.templates import render


class Model(NamedTuple):
    text: str
    #: No solution costs less.
    least: int
    #: A valid sequence, if one is known already. It is the cheapest, except in a catalog's cycle.
    known: list[Value] | None
    #: It is known already that no sequence is valid.
    is_infeasible: bool


def solve_model(
    rules: Spec,
    length: int,
    domain: Sequence[Value],
    encoding: str | None,
    deadline: float = inf,
    lists_all: bool = False,
) -> Model:
    """It minimises the cost, if the rules have one. No head start is sought past the deadline."""
    values = dict.fromkeys([*domain, *ruled_values(rules), *(rules.history or ())])
    numbers = {value: k for k, value in enumerate(values, 1)}
    rules = at_length(rules, length)
    soft = only(rules, soft=True)._rules if rules.cyclic and length else []
    fillings = list(filter(None, (rule._filling(length) for rule in soft)))
    least, known = _head_start(rules, length, domain, fillings, deadline)
    most = None if known is None else int(total_cost(rules, known))
    text = render(
        "models/solve.mzn.j2",
        length=length,
        size=len(domain),
        encoding=encoding,
        data=as_data(replace(rules, cyclic=False, repeating=wraps(rules)), numbers),
        minimises=has_costs(rules),
        least=least,
        most=most,
        is_settled=most == least and not lists_all,
        guess=[numbers[value] for value in known or ()],
        fillings=[({numbers[v] for v in f.group}, (f.cost or 0) - f.charged) for f in fillings],
    )
    return Model(text, least or 0, None if lists_all else known, least is None)


def _head_start(
    rules: Spec, length: int, domain: Sequence[Value], fillings: Sequence[Filling], deadline: float
) -> tuple[int | None, list[Value] | None]:
    """A lower bound and a sequence, from a shortest walk. A solver would take exponential time.

    There is no bound if there is no walk.
    """

    def can_fill(filling: Filling) -> bool:
        group = [value for value in domain if value in filling.group]
        automaton = build_product(only(rules, soft=False), group)
        return cheapest_walk(automaton, length, True, deadline) is not None

    # The solver gets no help where the automaton is too large, or the time too short.
    with suppress(InputError, TimeoutError):
        automaton = build_product(rules, domain, length)
        if walk := cheapest_walk(automaton, length, wraps(rules), deadline):
            filled = [filling.cost or 0 for filling in fillings if can_fill(filling)]
            return min([walk.cost, *filled]), walk.sequence
        return None, None
    return 0, None
